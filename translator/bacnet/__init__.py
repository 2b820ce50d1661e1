"""The BACnet/IP server. Only `server` may be imported by a site that has no `bacnet`."""
