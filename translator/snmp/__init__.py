"""The SNMP agent: what it serves, to whom, and the notifications that it sends."""
