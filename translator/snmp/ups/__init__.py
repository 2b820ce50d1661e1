"""What UPS-MIB (RFC 1628) asks of the agent itself, worked out from what a mapping serves."""
