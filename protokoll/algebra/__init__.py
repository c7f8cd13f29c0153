"""Formulas as checked trees: reading, evaluating, differentiating. Nothing here runs code."""
