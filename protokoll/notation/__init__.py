"""Rounding, and numbers, units and formulas as text. All are written in LaTeX first, whatever the output."""
