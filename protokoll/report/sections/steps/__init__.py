"""How formulas, series functions and means give their values."""
