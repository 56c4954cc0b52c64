"""Columns as rows of a CSV or XLSX table."""
