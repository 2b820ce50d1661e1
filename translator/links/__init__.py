"""Serial, TCP, RFC 2217 and UDP links to devices."""
