"""Tables that stand side by side at different heights, each as a grid of its own."""

import re
from dataclasses import replace
from itertools import pairwise

from protokoll.basics import limits
from protokoll.datafiles.headers.unit_cells import is_unit_cell
from protokoll.datafiles.text.cells import COMMENT, EMPTY, NUMBER, SPACES, TAB_RUNS, TEXT, kind_at
from protokoll.datafiles.text.grid import Grid, too_large

_MOST_TABLES = 50
_MOST_PATTERNS = 2000
_HEADER_ROWS = 100
_ROWS_UP_TO_A_NAME = 5


def parted(grid: Grid) -> list[Grid]:
    """The grid, cut between columns where one side has a header in a row in which the other has values.

    Each part keeps the numbers of its columns and lines.
    """
    patterns = set(grid.patterns)
    # A table of its own leaves cells empty, or has its header beside the values of another.
    may_be_several = any(EMPTY in pattern.rstrip(EMPTY) for pattern in patterns)
    may_be_several |= any(NUMBER + TEXT in pattern for pattern in patterns)
    if not may_be_several or grid.separator in (SPACES, TAB_RUNS) or len(patterns) > _MOST_PATTERNS:
        return [grid]
    named = _named_columns(grid)
    named = sorted({*named, *_constants_beside(named, patterns)})
    groups: list[list[int]] = []
    for strip in _strips(grid, named, patterns):
        if groups and not (
            _are_apart(groups[-1], strip, patterns) or _differ_in_header(grid, groups[-1], strip)
        ):
            groups[-1] += strip
        else:
            groups.append(strip)
    if len(groups) < 2:
        return [grid]
    if len(groups) > _MOST_TABLES:
        raise too_large(grid.file, f"{_MOST_TABLES} tables side by side")
    cuts = [_cut_between(left[-1], right[0], patterns) for left, right in pairwise(groups)]
    bounds = [0, *cuts, max(map(len, patterns))]
    if len(grid.lines) * sum(bounds) > limits.TABLE_CELLS:  # each part has empty cells to its left
        raise too_large(grid.file, f"{limits.TABLE_CELLS:,} cells in its tables side by side")
    return [_part(grid, start, stop) for start, stop in pairwise(bounds)]


def _named_columns(grid: Grid) -> list[int]:
    """The columns in which text stands over two numbers."""
    written = [pattern for pattern in grid.patterns if pattern.strip(EMPTY)]
    named: set[int] = set()
    for upper, middle, lower in set(zip(written, written[1:], written[2:], strict=False)):
        if TEXT in upper:
            stacks = enumerate(zip(upper, middle, lower, strict=False))
            named.update(index for index, kinds in stacks if kinds == (TEXT, NUMBER, NUMBER))
    return sorted(named)


def _constants_beside(named: list[int], patterns: set[str]) -> list[int]:
    """The columns of values in lists like `Masse;200` that start beside a header, after an empty column."""
    if not named:
        return []
    headers = [pattern for pattern in patterns if kind_at(pattern, named[0]) == TEXT]
    starts = {found.start() for pattern in headers for found in re.finditer(r"\.tn", pattern)}
    return [start + 2 for start in starts if start > named[-1] and _is_empty(start, patterns)]


def _strips(grid: Grid, named: list[int], patterns: set[str]) -> list[list[int]]:
    """The named columns, in groups that surely belong to one table."""
    first_rows = dict(zip(reversed(grid.patterns), reversed(range(len(grid.patterns))), strict=True))
    strips = [named[:1]]
    for left, right in pairwise(named):
        is_apart = any(_is_empty(index, patterns) for index in range(left + 1, right))
        if is_apart or any(_starts_later(grid, first_rows, *pair) for pair in ((left, right), (right, left))):
            strips.append([])
        strips[-1].append(right)
    return strips


def _is_empty(index: int, patterns: set[str]) -> bool:
    """Titles may stand in the column between two tables."""
    return all(kind_at(pattern, index) == EMPTY for pattern in patterns if NUMBER in pattern)


def _starts_later(grid: Grid, first_rows: dict[str, int], index: int, neighbour: int) -> bool:
    """Whether the column is empty down to a name, beside which the neighbour already has values."""
    top = min(
        row for pattern, row in first_rows.items() if kind_at(pattern, index) != EMPTY and pattern != COMMENT
    )
    opening = [kind_at(pattern, index) for pattern in grid.patterns[top : top + _ROWS_UP_TO_A_NAME]]
    beside = [kind_at(pattern, neighbour) for pattern in grid.patterns[max(top - 1, 0) : top + 1]]
    return opening[0] == TEXT and NUMBER in opening and beside in ([TEXT, NUMBER], [NUMBER, NUMBER])


def _are_apart(left: list[int], right: list[int], patterns: set[str]) -> bool:
    """Whether some row has text on one side and only values on the other, or none has values on both."""
    share_a_row = False
    for pattern in patterns:
        sides = [{kind_at(pattern, index) for index in side} for side in (left, right)]
        if any(TEXT in one and NUMBER in other and TEXT not in other for one, other in (sides, sides[::-1])):
            return True
        share_a_row |= all(NUMBER in side for side in sides)
    return not share_a_row


def _differ_in_header(grid: Grid, left: list[int], right: list[int]) -> bool:
    """Whether the row of units of one side is the row of names of the other."""
    for row, (above, pattern) in enumerate(pairwise(grid.patterns[:_HEADER_ROWS]), 1):
        for units, names in ((left, right), (right, left)):
            is_named_above = all(kind_at(above, index) == TEXT for index in units)
            starts_here = all(
                kind_at(above, index) + kind_at(pattern, index) == EMPTY + TEXT for index in names
            )
            if is_named_above and starts_here and any(is_unit_cell(grid.cell(row, index)) for index in units):
                return True
    return False


def _cut_between(left: int, right: int, patterns: set[str]) -> int:
    """At an empty column, so that a column of labels stays with its table."""
    return next((index for index in range(left + 1, right) if _is_empty(index, patterns)), right)


def _part(grid: Grid, start: int, stop: int) -> Grid:
    lines = []
    for row, line in enumerate(grid.lines):
        if grid.patterns[row] == COMMENT:
            lines.append(line)
            continue
        cells = [cell if start <= index < stop else "" for index, cell in enumerate(grid.cells(row)[:stop])]
        lines.append(grid.separator.join(_quoted(cell, grid.separator) for cell in cells))
    return replace(grid, lines=lines)


def _quoted(cell: str, separator: str) -> str:
    if separator in cell or '"' in cell:
        return '"' + cell.replace('"', '""') + '"'
    return cell
