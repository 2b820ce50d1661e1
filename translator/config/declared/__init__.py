"""Reads `fields`, with which a mapping says what a Modbus or SNMP device has."""
