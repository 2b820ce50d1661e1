"""Modbus values, exception codes and frames."""
