"""Table columns: which rows and digits they show, with numbers lined up on the decimal mark."""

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
from protokoll.notation.rounding import at_place, decimal_of, place_of, significant

PRINTED_WHOLE = 60
TRACE_FROM = 300
"""An excerpt of so many rows says nothing; a plot does."""

_EXCERPT = (12, 3)
_LARGEST_PLAIN_POWER = 12
_THIN_SPACE = "\u202f"
_AMOUNT = re.compile(r"(-?)(\d+)(?:(\{,\}|\.)(\d+))?(.*)")


def text_column(head: Inline, texts: Sequence[Inline], align: Literal["left", "center"] = "left") -> Column:
    return Column(head, tuple(map(Cell, texts)), align)


def amount_column(head: Inline, amounts: Sequence[str | None]) -> Column:
    """Numbers in LaTeX, each perhaps with its unit, aligned on the decimal mark. None is a dash."""
    return Column(head, tuple(_cells(amounts)), "decimal")


def extended(column: Column, last: Inline) -> Column:
    """With one more row."""
    return replace(column, cells=(*column.cells, Cell(last)))


def amount_cell(amount: str | None, *, is_grouped: bool = False) -> Cell:
    """A number in LaTeX, split at its decimal mark. With `is_grouped`, even four digits form groups."""
    number = _AMOUNT.fullmatch(amount or "")
    if number is None:
        return Cell(Math(amount) if amount else "–")
    sign, whole, mark, decimals, rest = number.groups("")
    whole = group_whole(whole, _THIN_SPACE, always=is_grouped)
    decimals = group_decimals(decimals, _THIN_SPACE)
    # The empty group keeps the space before a multiplication sign.
    after = span(mark.strip("{}") + decimals, Math("{}" + rest) if rest else "")
    return Cell(after, sign.replace("-", "−") + whole)


def _cells(amounts: Sequence[str | None]) -> list[Cell]:
    """If one number has groups before its decimal mark, all get them, so that their digits line up."""
    is_grouped = any(_THIN_SPACE in amount_cell(amount).before_mark for amount in amounts)
    return [amount_cell(amount, is_grouped=is_grouped) for amount in amounts]


def shown_rows(count: int) -> list[int | None]:
    """None stands for the rows that an excerpt leaves out."""
    if count <= PRINTED_WHOLE:
        return list(range(count))
    return [*range(_EXCERPT[0]), None, *range(count - _EXCERPT[1], count)]


def row_number_column(rows: Iterable[int | None], starred: Container[int] = ()) -> Column:
    """Headed i and counted from 1. None stands for the rows that an excerpt leaves out."""
    cells = (Cell("…") if row is None else Cell("*" if row in starred else "", str(row + 1)) for row in rows)
    return Column(Math("i"), tuple(cells), "decimal")


def shared_power(numbers: Sequence[Decimal | None]) -> int:
    """The power of ten to move into the head, if the numbers would be mostly zeros."""
    present = [number for number in numbers if number]
    size = max((number.adjusted() for number in present), default=0)
    has_padding = size > 5 and place_of(max(present, key=abs).normalize()) > 2
    return size if size < -4 or size > 11 or has_padding else 0


def aligned_cells(numbers: Sequence[Decimal | None], numerals: Numerals, power: int = 0) -> list[Cell]:
    """In units of this power of ten. None is a dash."""

    def tex(number: Decimal) -> str:
        if power:
            number = number.scaleb(-power) if number else Decimal(0)
        is_plain = abs(number.adjusted()) <= _LARGEST_PLAIN_POWER
        return numerals.plain(number) if is_plain else numerals.decimal(number)

    return _cells([None if number is None else tex(number) for number in numbers])


def values_for_column(values: Sequence[float | None], uncertainty: float) -> list[Decimal | None]:
    """All at the place of this uncertainty's third digit, or of their own last digit."""
    exact = [None if value is None else decimal_of(value, 12) for value in values]
    finest = min((place_of(number) for number in exact if number is not None), default=0)
    place = max(finest, place_of(significant(uncertainty, 3))) if uncertainty else finest
    is_large = any(number and number.adjusted() > 5 for number in exact)
    return [
        None if number is None else at_place(number, place if is_large else min(place, 0)) for number in exact
    ]


def sizes_for_column(
    sizes: Sequence[float | None], digits: int = 3, *, even: bool = False
) -> list[Decimal | None]:
    """All at one decimal place where they are of one size, else each with its own digits."""
    present = [abs(size) for size in sizes if size and math.isfinite(size)]
    if not present:
        return [None if size is None or math.isnan(size) else Decimal(0) for size in sizes]
    place = place_of(significant(max(present), digits))
    is_even = even or min(present) >= max(present) / 10
    exact = [decimal_of(size, 12) for size in present]
    place = max(place, min(0, *(place_of(number) for number in exact))) if is_even else place

    def rounded(size: float) -> Decimal:
        if is_even:
            return at_place(decimal_of(size), min(place, 0) if max(present) < 1e6 else place)
        short = decimal_of(size, 12)
        return short if len(short.as_tuple().digits) <= digits else significant(size, digits)

    return [
        None if size is None or math.isnan(size) else rounded(size) if size else Decimal(0) for size in sizes
    ]
