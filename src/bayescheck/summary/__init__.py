"""The counts and shares that the terminal, the workbook and the reports all show."""
