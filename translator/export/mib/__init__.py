"""SMIv2 modules for all that is served under `private`."""
