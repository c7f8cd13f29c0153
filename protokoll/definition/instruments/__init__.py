"""Instruments, and the limits of error that they bring to a quantity."""
