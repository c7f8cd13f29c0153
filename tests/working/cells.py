"""The captions, heads and cells of a table as symbols and values."""

import re

from working.calculator import calculate, number, rounded, with_unit
from working.parser import parse
from working.tokens import normalised
from working.values import Value

READINGS = r"Messwerte von|Wiederholte Messungen|Einzelwerte\."
"""In the caption of a table whose numbers are exact, because the working starts from them."""


def named_in(caption):
    return [parse(tex).name for tex in caption.split("$")[1::2]]


def formula_in(cell):
    """The last formula of a cell, or the cell itself."""
    return cell.split("$")[-2] if "$" in cell else cell.replace(",", "{,}")


def read_head(cell):
    """What is tabulated, and its unit or None."""
    node = parse(formula_in(cell))
    if node.kind == "/" and not node.parts[1].symbols:
        return node.parts
    return node, None


def is_blank(cell):
    return not re.search(r"\d", cell)


def read_cell(cell, unit, is_exact=False):
    """A plain cell is rounded to the decimals of its column, however few digits that leaves."""
    digits = normalised(formula_in(cell)).strip("~ ")
    if not re.fullmatch(r"-?[\d.]+", digits):
        return with_unit(calculate(parse(formula_in(cell))), unit)
    if is_exact:
        return with_unit(Value(float(digits)), unit)
    return with_unit(number(digits) if "$" in cell else rounded(digits), unit)
