"""Formulas as trees: parsing, evaluating, differentiating, and finding units. No input is run as code."""
