"""From typed columns to evidence columns. It knows nothing of files."""
