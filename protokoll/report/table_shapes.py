"""Tables that are too wide are split, and long narrow ones folded, by their number of characters.

That gives every format the same tables. A template still has to shrink one that turns out too wide.
"""

import math
from collections.abc import Sequence
from dataclasses import replace

from protokoll.nodes.blocks import Cell, Column
from protokoll.nodes.inline import Math, plain_text

_LINE = 82
"""How many characters of a table a line holds."""

_SHRUNK_LINE = 92
"""And in slightly smaller type, which is better than a second table for one column."""

_SMALLEST_LINE = 108
"""And in the smallest type that reads well."""

_COLUMN_GAP = 3
_FOLD_FROM = 6
_BLOCK_ROWS = 5
_NARROW_BLOCK_ROWS = 2


def _length(column: Column) -> int:
    """In characters. Text can wrap, so its longest word counts."""
    texts: list[str] = []
    for cell in column.cells:
        text = cell.before_mark + plain_text(cell.content)
        can_wrap = column.align != "decimal" and not isinstance(cell.content, Math)
        texts += text.split(" ") if can_wrap else [text]
    return max(map(len, [*texts, *plain_text(column.head).split(" ")])) + _COLUMN_GAP


def is_crowded(columns: Sequence[Column]) -> bool:
    return sum(map(_length, columns)) > _LINE


def is_legible(columns: Sequence[Column]) -> bool:
    return sum(map(_length, columns)) <= _SMALLEST_LINE


def split_columns(columns: Sequence[Column]) -> list[list[Column]]:
    """Groups that each fit a line, and each start with the first column."""
    if sum(map(_length, columns)) <= _SHRUNK_LINE:
        return [list(columns)]
    first, *others = columns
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
    """The rows of a long table in blocks side by side, as far as there is room."""
    count = len(columns[0].cells)
    room = _LINE // (sum(map(_length, columns)) + _COLUMN_GAP)
    blocks = min(room, math.ceil(count / (_BLOCK_ROWS if len(columns) > 2 else _NARROW_BLOCK_ROWS)))
    if count < _FOLD_FROM or blocks < 2:
        return list(columns)
    height = math.ceil(count / blocks)
    padding = (Cell(),) * height
    return [
        replace(
            column,
            cells=(column.cells[start : start + height] + padding)[:height],
            opens_block=start > 0 and column is columns[0],
        )
        for start in range(0, count, height)
        for column in columns
    ]
