"""Names, types and enumerations from MIB files. Nothing is ever downloaded."""
