"""The check of a column, and the steel that it needs."""
