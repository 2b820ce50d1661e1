"""The Modbus RTU slave: on a bus that it shares, and as RTU frames over TCP."""
