"""Site and mapping files, read into a checked model."""
