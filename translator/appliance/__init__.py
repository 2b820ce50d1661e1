"""Setting a box up, backing it up and restoring it: the work behind those commands."""
