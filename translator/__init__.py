"""A gateway from equipment makers' protocols to SNMP and Modbus TCP."""

__version__ = "0.1.0"
