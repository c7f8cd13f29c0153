"""The steps of a calculation: formulas, means, fits and series functions."""
