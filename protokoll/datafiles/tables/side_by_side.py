"""Separating tables that stand side by side at different heights, so that each has a grid of its own."""

import re
from dataclasses import replace
from itertools import pairwise

from protokoll.basics import limits
from protokoll.datafiles.headers.unit_cells import is_unit_cell
from protokoll.datafiles.text.cells import COMMENT, EMPTY, NUMBER, TEXT, is_blank, kind_at
from protokoll.datafiles.text.grid import Grid, too_large

_MOST_TABLES = 50
_MOST_PATTERNS = 2000
_HEADER_ROWS = 100
_ROWS_UP_TO_A_NAME = 5


def split_side_by_side(grid: Grid) -> list[Grid]:
    """Cut the grid between columns where one side has a header in a row in which the other has values.

    Each part keeps the numbers of its columns and lines.
    """
    patterns = set(grid.patterns)
    # A table of its own leaves cells empty, or has its header beside the values of another.
    may_be_several = any(EMPTY in pattern.rstrip(EMPTY) for pattern in patterns)
    may_be_several |= any(NUMBER + TEXT in pattern for pattern in patterns)
    if not may_be_several or grid.is_lined_up or len(patterns) > _MOST_PATTERNS:
        return [grid]
    groups = _columns_by_table(grid, patterns)
    if len(groups) < 2:
        return [grid]
    if len(groups) > _MOST_TABLES:
        raise too_large(grid.file, f"{_MOST_TABLES} tables side by side")
    cuts = [_cut_between(left[-1], right[0], patterns) for left, right in pairwise(groups)]
    bounds = [0, *cuts, max(map(len, patterns))]
    if len(grid.lines) * sum(bounds) > limits.TABLE_CELLS:  # each part has empty cells to its left
        raise too_large(grid.file, f"{limits.TABLE_CELLS:,} cells in its tables side by side")
    return [_part(grid, start, stop) for start, stop in pairwise(bounds)]


def _columns_by_table(grid: Grid, patterns: set[str]) -> list[list[int]]:
    """Return the indices of the named columns, in one list for each table."""
    named = _named_columns(grid)
    first, *strips = _strips(grid, sorted({*named, *_constants_beside(named, patterns)}), patterns)
    groups = [first]
    for strip in strips:
        if _are_apart(groups[-1], strip, patterns) or _differ_in_header(grid, groups[-1], strip):
            groups.append(strip)
        else:
            groups[-1] += strip
    return groups


def _named_columns(grid: Grid) -> list[int]:
    """Return the columns in which text stands over two numbers."""
    written = [pattern for pattern in grid.patterns if not is_blank(pattern)]
    named: set[int] = set()
    for upper, middle, lower in set(zip(written, written[1:], written[2:], strict=False)):
        if TEXT in upper:
            stacks = enumerate(zip(upper, middle, lower, strict=False))
            named.update(index for index, kinds in stacks if kinds == (TEXT, NUMBER, NUMBER))
    return sorted(named)


def _constants_beside(named: list[int], patterns: set[str]) -> list[int]:
    """Return the value columns of lists like `Masse;200` that start beside a header, after a gap."""
    if not named:
        return []
    headers = [pattern for pattern in patterns if kind_at(pattern, named[0]) == TEXT]
    starts = {match.start() for pattern in headers for match in re.finditer(r"\.tn", pattern)}
    return [start + 2 for start in starts if start > named[-1] and _is_empty(start, patterns)]


def _strips(grid: Grid, named: list[int], patterns: set[str]) -> list[list[int]]:
    """Return the named columns in groups, each of which surely belongs to one table."""
    first_rows = dict(zip(reversed(grid.patterns), reversed(range(len(grid.patterns))), strict=True))
    strips = [named[:1]]
    for left, right in pairwise(named):
        is_apart = any(_is_empty(index, patterns) for index in range(left + 1, right))
        if is_apart or any(_starts_later(grid, first_rows, *pair) for pair in ((left, right), (right, left))):
            strips.append([])
        strips[-1].append(right)
    return strips


def _is_empty(index: int, patterns: set[str]) -> bool:
    """Whether the column is empty in all rows with numbers. Titles may stand between two tables."""
    return all(kind_at(pattern, index) == EMPTY for pattern in patterns if NUMBER in pattern)


def _starts_later(grid: Grid, first_rows: dict[str, int], index: int, neighbour: int) -> bool:
    """Whether the column is empty down to a name, beside which the neighbour already has values."""
    filled = [pattern for pattern in first_rows if kind_at(pattern, index) != EMPTY and pattern != COMMENT]
    top = min(first_rows[pattern] for pattern in filled)
    opening = [kind_at(pattern, index) for pattern in grid.patterns[top : top + _ROWS_UP_TO_A_NAME]]
    beside = [kind_at(pattern, neighbour) for pattern in grid.patterns[max(top - 1, 0) : top + 1]]
    return opening[0] == TEXT and NUMBER in opening and beside in ([TEXT, NUMBER], [NUMBER, NUMBER])


def _are_apart(left: list[int], right: list[int], patterns: set[str]) -> bool:
    """Whether some row has text on one side and only values on the other, or none has values on both."""
    share_a_row = False
    for pattern in patterns:
        sides = [{kind_at(pattern, index) for index in side} for side in (left, right)]
        has_only_values = any(NUMBER in side and TEXT not in side for side in sides)
        if has_only_values and any(TEXT in side for side in sides):
            return True
        share_a_row |= all(NUMBER in side for side in sides)
    return not share_a_row


def _differ_in_header(grid: Grid, left: list[int], right: list[int]) -> bool:
    """Whether the row of units of one side is the row of names of the other."""
    for row, (above, pattern) in enumerate(pairwise(grid.patterns[:_HEADER_ROWS]), 1):
        for units, names in ((left, right), (right, left)):
            is_named_above = all(kind_at(above, index) == TEXT for index in units)
            starts_here = all(kind_at(above, i) == EMPTY and kind_at(pattern, i) == TEXT for i in names)
            if is_named_above and starts_here and any(is_unit_cell(grid.cell(row, index)) for index in units):
                return True
    return False


def _cut_between(left: int, right: int, patterns: set[str]) -> int:
    """Return where to cut: at the first empty column, so that labels stay with their table."""
    return next((index for index in range(left + 1, right) if _is_empty(index, patterns)), right)


def _part(grid: Grid, start: int, stop: int) -> Grid:
    """Return a grid with only the cells from `start` up to `stop`, which keep their indices."""
    lines = []
    for row, line in enumerate(grid.lines):
        if grid.patterns[row] == COMMENT:
            lines.append(line)
            continue
        cells = [cell if start <= index < stop else "" for index, cell in enumerate(grid.cells(row)[:stop])]
        lines.append(grid.separator.join(_quote_cell(cell, grid.separator) for cell in cells))
    return replace(grid, lines=lines)


def _quote_cell(cell: str, separator: str) -> str:
    if separator in cell or '"' in cell:
        return '"' + cell.replace('"', '""') + '"'
    return cell
