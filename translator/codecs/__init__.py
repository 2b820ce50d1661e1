"""Modbus and SNMP as bytes, for the servers and the drivers alike. No I/O."""
