"""The measures that templates/latex/preamble.tex gives to the page. Widths are in em of the body type."""

MILLIMETRES_PER_EM = 10.95 * 25.4 / 72.27
LINE = 165 / MILLIMETRES_PER_EM

SAFETY = 0.98
"""The share of a width that is filled, since the widths of its content are only estimated."""
