"""Spreadsheets in and out, pages that read offline, and writing without overwriting."""
