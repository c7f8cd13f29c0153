"""Measured quantities: their numbers as typed or read from files, and their uncertainties."""
