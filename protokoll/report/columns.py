"""Makes table columns: which rows and digits they show, with numbers lined up on the decimal mark."""

import math
import re
from collections.abc import Container, Iterable, Sequence
from dataclasses import replace
from decimal import Decimal
from typing import Literal

from protokoll.mathematics.digit_groups import group_decimals, group_whole
from protokoll.nodes.blocks import Cell, Column
from protokoll.nodes.inline import Inline, Math, span
from protokoll.notation.numbers import Numerals
from protokoll.notation.rounding import LARGE, at_place, decimal_of, place_of, significant
from protokoll.notation.simple_latex import THIN_SPACE

MOST_PRINTED_ROWS = 60
"""A table of more rows is printed as an excerpt of its first and last ones."""

TRACE_FROM = 300
"""From so many rows on, an excerpt would say nothing, and a plot takes its place."""

_FIRST_ROWS, _LAST_ROWS = 12, 3
_LARGEST_PLAIN_POWER = 12
_NUMBER_PARTS = re.compile(r"(-?)(\d+)(?:(\{,\}|\.)(\d+))?(.*)")


def text_column(head: Inline, texts: Sequence[Inline], align: Literal["left", "center"] = "left") -> Column:
    """Make a column of texts."""
    return Column(head, tuple(map(Cell, texts)), align)


def decimal_column(head: Inline, amounts: Sequence[str | None]) -> Column:
    """Make a column of numbers in LaTeX, perhaps with units, aligned on the decimal mark. None is a dash."""
    return Column(head, tuple(_amount_cells(amounts)), "decimal")


def with_last_cell(column: Column, last: Inline) -> Column:
    """Return the column with one more cell at its end."""
    return replace(column, cells=(*column.cells, Cell(last)))


def decimal_cell(amount: str | None, *, is_grouped: bool = False) -> Cell:
    """Split a number in LaTeX at its decimal mark. With `is_grouped`, even four digits form groups."""
    number = _NUMBER_PARTS.fullmatch(amount or "")
    if number is None:
        return Cell(Math(amount)) if amount else Cell("–")
    sign, whole, mark, decimals, rest = number.groups("")
    whole = group_whole(whole, THIN_SPACE, always=is_grouped)
    decimals = group_decimals(decimals, THIN_SPACE)
    # The empty group keeps the space before a multiplication sign.
    suffix = Math("{}" + rest) if rest else ""
    return Cell(span(mark.strip("{}") + decimals, suffix), sign.replace("-", "−") + whole)


def _amount_cells(amounts: Sequence[str | None]) -> list[Cell]:
    """Make the cells of a column. If one number has groups before its mark, all get them, to line up."""
    is_grouped = any(THIN_SPACE in decimal_cell(amount).before_mark for amount in amounts)
    return [decimal_cell(amount, is_grouped=is_grouped) for amount in amounts]


def shown_rows(count: int) -> list[int | None]:
    """Return which of so many rows a table prints. None stands for those that an excerpt leaves out."""
    if count <= MOST_PRINTED_ROWS:
        return list(range(count))
    return [*range(_FIRST_ROWS), None, *range(count - _LAST_ROWS, count)]


def row_number_column(rows: Iterable[int | None], starred: Container[int] = ()) -> Column:
    """Make the column i, which counts from 1. None stands for the rows that an excerpt leaves out."""
    cells = []
    for row in rows:
        star = "*" if row in starred else ""
        cells.append(Cell("…") if row is None else Cell(star, str(row + 1)))
    return Column(Math("i"), tuple(cells), "decimal")


def shared_power(numbers: Sequence[Decimal | None]) -> int:
    """Return the power of ten to move into a column's head, or 0 unless the numbers would be mostly zeros."""
    nonzero = [number for number in numbers if number]
    magnitude = max((number.adjusted() for number in nonzero), default=0)
    has_padding = magnitude > 5 and place_of(max(nonzero, key=abs).normalize()) > 2
    return magnitude if has_padding or not -4 <= magnitude <= 11 else 0


def aligned_cells(numbers: Sequence[Decimal | None], numerals: Numerals, power: int = 0) -> list[Cell]:
    """Make cells that line up on the decimal mark, in units of this power of ten. None is a dash."""

    def tex(number: Decimal) -> str:
        if power:
            number = number.scaleb(-power) if number else Decimal(0)
        is_plain = abs(number.adjusted()) <= _LARGEST_PLAIN_POWER
        return numerals.plain(number) if is_plain else numerals.decimal(number)

    return _amount_cells([None if number is None else tex(number) for number in numbers])


def values_for_column(values: Sequence[float | None], uncertainty: float) -> list[Decimal | None]:
    """Round all values at the place of the uncertainty's third digit, unless none has so many digits."""
    exact = [None if value is None else decimal_of(value, 12) for value in values]
    place = min((place_of(number) for number in exact if number is not None), default=0)
    if uncertainty:
        place = max(place, place_of(significant(uncertainty, 3)))
    if not any(abs(number) >= LARGE for number in exact if number):
        place = min(place, 0)
    return [None if number is None else at_place(number, place) for number in exact]


def uncertainties_for_column(
    numbers: Sequence[float | None], digits: int = 3, *, even: bool = False
) -> list[Decimal | None]:
    """Round uncertainties or differences for a column. NaN becomes None.

    If they lie within a factor of ten, or with `even`, all end where the largest has so many digits.
    Otherwise each gets so many digits of its own.
    """
    magnitudes = [abs(number) for number in numbers if number and math.isfinite(number)]
    has_one_place = bool(magnitudes) and (even or min(magnitudes) >= max(magnitudes) / 10)
    place = _common_place(magnitudes, digits) if has_one_place else None

    def round_number(number: float | None) -> Decimal | None:
        if number is None or math.isnan(number):
            return None
        if not number or not magnitudes:
            return Decimal(0)
        if place is not None:
            return at_place(decimal_of(number), place)
        exact = decimal_of(number, 12)
        return exact if len(exact.as_tuple().digits) <= digits else significant(number, digits)

    return [round_number(number) for number in numbers]


def _common_place(magnitudes: Sequence[float], digits: int) -> int:
    """Return the place at which the largest has so many digits, without added zeros or lost whole digits."""
    finest = min(0, *(place_of(decimal_of(magnitude, 12)) for magnitude in magnitudes))
    place = max(place_of(significant(max(magnitudes), digits)), finest)
    return min(place, 0) if max(magnitudes) < LARGE else place
