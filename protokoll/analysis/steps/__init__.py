"""Formulas, means and comparisons. Fits are in `fitting`, and series functions in `series`."""
