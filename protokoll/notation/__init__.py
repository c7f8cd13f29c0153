"""Rounding, numbers, units and formulas as text. LaTeX is the one form that all outputs start from."""
