"""Table columns: numbers lined up on the decimal mark, and long tables folded or cut to an excerpt."""

import math
from collections.abc import Iterator, Sequence
from dataclasses import dataclass, replace
from decimal import Decimal
from typing import Literal

from markupsafe import Markup

from protokoll.notation.inline import as_text
from protokoll.notation.numbers import Numerals
from protokoll.notation.rounding import at_place, decimal_of, place_of, significant
from protokoll.report.blocks import Cell

PRINTED_WHOLE = 60
_EXCERPT = (12, 3)
_FOLD_FROM = 14
_BLOCK_GAP = 1.5
_LINE = 44
"""The text's width in em of the table's font."""

_EM = {",": 0.25, ".": 0.25, "−": 0.685}
"""Widths in STIX; a digit has 0.5."""


@dataclass(frozen=True)
class Column:
    head: Cell
    cells: Sequence[Cell]

    @property
    def width(self) -> float:
        """A rough guess in em, to decide how many columns fit."""
        widths = (0.5 * len(cell.content.striptags()) + cell.pad_left + cell.pad_right for cell in self.cells)
        return max(0.42 * len(self.head.content.striptags()), *widths, 1) + 1.5


def text_column(head: Markup, texts: Sequence[Markup], align: Literal["left", "center"] = "left") -> Column:
    return Column(Cell(head, align), [Cell(text, align) for text in texts])


def shown_rows(count: int) -> list[int | None]:
    """None stands for the rows that an excerpt leaves out."""
    if count <= PRINTED_WHOLE:
        return list(range(count))
    return [*range(_EXCERPT[0]), None, *range(count - _EXCERPT[1], count)]


def shared_power(numbers: Sequence[Decimal | None]) -> int:
    """The power of ten to move into the head, if the numbers would be mostly zeros."""
    present = [number for number in numbers if number]
    size = max((number.adjusted() for number in present), default=0)
    has_padding = size > 5 and place_of(max(present, key=abs).normalize()) > 2
    return size if size < -4 or size > 11 or has_padding else 0


def aligned(
    numbers: Sequence[Decimal | None], numerals: Numerals, power: int = 0, gap: str = "–"
) -> list[Cell]:
    def parts(number: Decimal) -> tuple[str, float, float]:
        number = number.scaleb(-power) if number else number if not power else Decimal(0)
        text = as_text(numerals.plain(number) if abs(number.adjusted()) < 13 else numerals.decimal(number))
        cut = next((index for index, letter in enumerate(text) if letter in ",. "), len(text))
        before, after = (sum(_EM.get(letter, 0.5) for letter in part) for part in (text[:cut], text[cut:]))
        return text, before, after

    split = [None if number is None else parts(number) for number in numbers]
    left = max((item[1] for item in split if item), default=0)
    right = max((item[2] for item in split if item), default=0)
    return [
        Cell(Markup.escape(gap))
        if item is None
        else Cell(Markup.escape(item[0]), "center", round(left - item[1], 3), round(right - item[2], 3))
        for item in split
    ]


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


def fitted_to_page(index: Column, columns: Sequence[Column], *, fold: bool = True) -> Iterator[list[Column]]:
    """Tables no wider than the page. A long, narrow one is folded into blocks side by side."""
    groups: list[list[Column]] = [[index]]
    for column in columns:
        if len(groups[-1]) > 1 and sum(item.width for item in groups[-1]) + column.width > _LINE:
            groups.append([index])
        groups[-1].append(column)
    for group in groups:
        count = len(index.cells)
        blocks = min(int(_LINE // (sum(item.width for item in group) + _BLOCK_GAP)), math.ceil(count / 10))
        if not fold or count < _FOLD_FROM or blocks < 2:
            yield group
            continue
        height = math.ceil(count / blocks)
        padding = [Cell(Markup())] * height
        yield [
            _spaced(
                Column(column.head, [*column.cells[start : start + height], *padding][:height]),
                _BLOCK_GAP if start and column is index else 0,
            )
            for start in range(0, count, height)
            for column in group
        ]


def _spaced(column: Column, gap: float) -> Column:
    head, *cells = (replace(cell, pad_left=cell.pad_left + gap) for cell in (column.head, *column.cells))
    return Column(head, cells)


def is_too_wide(columns: Sequence[Column]) -> bool:
    return sum(column.width for column in columns) > _LINE
