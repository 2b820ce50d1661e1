"""A device's raw bytes: recording them, masking their secrets, and their file."""
