"""Turning the cells of one column into numbers. `extraction.extract_column` is the entry point."""
