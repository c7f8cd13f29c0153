"""Checking results that a student worked out alone, and finding the slips behind wrong ones."""
