"""A folder for each device protocol, and what they share."""
