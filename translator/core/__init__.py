"""Fields, values, the store and the command gate. No I/O."""
