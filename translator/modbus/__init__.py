"""Modbus TCP: a unit for each device, answered from memory."""
