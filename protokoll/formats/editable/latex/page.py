"""The measures that templates/latex/preamble.tex gives to the page. Widths are in em of the body type."""

# LaTeX's "11pt" is 10.95 of TeX's points, of which 72.27 make an inch.
MM_PER_EM = 10.95 * 25.4 / 72.27
LINE = 165 / MM_PER_EM
"""The width of the text, which is 165 mm."""


SAFETY = 0.98
"""The share of a width that is filled, since the widths of its content are only estimated."""

TOLERANCE = 0.01
"""Widths that differ by less count as equal."""
