"""The records and names that all other packages share."""
