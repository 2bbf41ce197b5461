"""Flat files, the workbook and the reports."""
