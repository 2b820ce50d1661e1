"""SNMP values, PDUs, messages and SNMPv3 keys."""
