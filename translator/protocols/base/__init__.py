"""What every driver is built on: one client, one command path and one scheduler."""
