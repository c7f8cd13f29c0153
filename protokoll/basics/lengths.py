"""Lengths on paper."""

MM_PER_POINT = 25.4 / 72
