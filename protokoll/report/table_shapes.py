"""Splits tables that are too wide, and folds long narrow ones, by counting their characters.

That gives every format the same tables. A template still has to shrink one that turns out too wide.
"""

import math
from collections.abc import Sequence
from dataclasses import replace
from itertools import product

from protokoll.nodes.blocks import Cell, Column
from protokoll.nodes.inline import Math, plain_text

_LINE = 82
"""How many characters of a table a line holds."""

_SHRUNK_LINE = 92
"""How many it holds in slightly smaller type, which is better than a second table for one column."""

_SMALLEST_LINE = 108
"""How many it holds in the smallest type that reads well."""

_COLUMN_GAP = 3
_FOLDED_FROM_ROWS = 6
_BLOCK_ROWS = 5
_NARROW_BLOCK_ROWS = 2


def _column_width(column: Column) -> int:
    """Return a column's width in characters, with its gap. Text can wrap, so its longest word counts."""
    texts: list[str] = []
    for cell in column.cells:
        text = cell.before_mark + plain_text(cell.content)
        can_wrap = column.align != "decimal" and not isinstance(cell.content, Math)
        texts += text.split(" ") if can_wrap else [text]
    return max(map(len, [*texts, *plain_text(column.head).split(" ")])) + _COLUMN_GAP


def _width(columns: Sequence[Column]) -> int:
    return sum(map(_column_width, columns))


def is_crowded(columns: Sequence[Column]) -> bool:
    """Tell whether the columns are too wide for a line in the usual type."""
    return _width(columns) > _LINE


def is_legible(columns: Sequence[Column]) -> bool:
    """Tell whether the columns fit on a line in the smallest type that reads well."""
    return _width(columns) <= _SMALLEST_LINE


def split_columns(columns: Sequence[Column]) -> list[list[Column]]:
    """Split columns into tables that each fit on a line, and each start with the first column."""
    if _width(columns) <= _SHRUNK_LINE:
        return [list(columns)]
    first, *others = columns
    # A value stays together with its uncertainties.
    bundles: list[list[Column]] = []
    for column in others:
        if not (column.is_uncertainty and bundles):
            bundles.append([])
        bundles[-1].append(column)
    groups = [[first]]
    for bundle in bundles:
        if len(groups[-1]) > 1 and is_crowded([*groups[-1], *bundle]):
            groups.append([first])
        groups[-1] += bundle
    return groups


def fold_columns(columns: Sequence[Column]) -> list[Column]:
    """Set the rows of a long table in blocks side by side, as far as there is room."""
    count = len(columns[0].cells)
    room = _LINE // (_width(columns) + _COLUMN_GAP)
    rows_per_block = _BLOCK_ROWS if len(columns) > 2 else _NARROW_BLOCK_ROWS
    blocks = min(room, math.ceil(count / rows_per_block))
    if count < _FOLDED_FROM_ROWS or blocks < 2:
        return list(columns)
    height = math.ceil(count / blocks)
    return [
        replace(slice_rows(column, start, height), opens_block=start > 0 and column is columns[0])
        for start, column in product(range(0, count, height), columns)
    ]


def slice_rows(column: Column, start: int, count: int) -> Column:
    """Return so many rows of a column from `start` on, padded with empty cells at its end."""
    cells = column.cells[start : start + count]
    return replace(column, cells=cells + (Cell(),) * (count - len(cells)))
