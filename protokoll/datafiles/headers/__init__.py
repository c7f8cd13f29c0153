"""The names and units of a table's columns."""
