"""Experiment files and what they refer to, read and validated. Every fault names its file and line."""
