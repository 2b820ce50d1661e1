"""What UPS-MIB (RFC 1628) asks of the gateway itself, worked out from what a mapping serves."""
