"""The rows of a display as lines, aligned with each other by their estimated widths in em."""

from collections.abc import Sequence
from dataclasses import replace
from itertools import chain

from protokoll.formats.editable.word.breaking import NOTHING, Break, Line, Nodes, break_lines, split
from protokoll.formats.editable.word.measuring import row_width
from protokoll.mathematics.spacing import role_of
from protokoll.mathematics.tree import Role, Space

_COLUMN_GAP = 2.0
_WIDEST_LEFT = 0.3
"""The share of the line that a left side may take beside lines that must be broken."""


def align_rows(rows: Sequence[Sequence[Nodes]], room: float) -> list[list[Line]]:
    """The lines of each row. Its cells are flush right and flush left in turn, as in LaTeX's `align`."""
    padded = _padded(rows)
    if any(row_width(left) + row_width(right) > room for left, right in padded):
        padded = [
            _as_pair(row, [_COLUMN_GAP * (index % 2 == 0) for index in range(len(row))]) for row in rows
        ]
    return _align_pairs(padded, room)


def break_row(nodes: Nodes, room: float) -> list[Line]:
    """A row by itself. If it must be broken, its relations stand below each other."""
    left, *others = split(nodes, Break.RELATION)
    if row_width(nodes) <= room or not others or len(split(nodes, Break.STATEMENT)) > 1:
        return break_lines(nodes, room)
    return _align_pairs([(left, (NOTHING, *chain(*others)))], room)[0]


def _padded(rows: Sequence[Sequence[Nodes]]) -> list[tuple[Nodes, Nodes]]:
    """Further columns are lined up by the spaces before them."""
    widths = [[row_width(_carried_on(cell)) for cell in row] for row in rows]
    count = max(map(len, rows))
    columns = [max(own[index] for own in widths if index < len(own)) for index in range(count)]
    pairs = []
    for row, own in zip(rows, widths, strict=True):
        gaps = [0.0] * len(row)
        for index in range(2, len(row), 2):
            gaps[index] = _COLUMN_GAP + sum(columns[index - 1 : index + 1]) - sum(own[index - 1 : index + 1])
        pairs.append(_as_pair(row, gaps))
    return pairs


def _as_pair(row: Sequence[Nodes], gaps: Sequence[float]) -> tuple[Nodes, Nodes]:
    right: Nodes = ()
    for cell, gap in zip(row[1:], gaps[1:], strict=True):
        right += (Space(gap), *cell) if gap else cell
    if row[0] and role_of(row[0][-1]) is Role.RELATION:
        # In `a =& b`, the relation belongs to the side that is broken at relations.
        return row[0][:-1], (NOTHING, row[0][-1], *right)
    return row[0], _carried_on(right)


def _carried_on(nodes: Nodes) -> Nodes:
    """A cell that starts with a sign has its left operand in another cell, or in the row above."""
    first = next((node for node in nodes if not isinstance(node, Space)), NOTHING)
    return (NOTHING, *nodes) if role_of(first) in (Role.RELATION, Role.BINARY) else nodes


def _align_pairs(pairs: Sequence[tuple[Nodes, Nodes]], room: float) -> list[list[Line]]:
    lefts = [row_width(left) for left, _ in pairs]
    axis = max(lefts)
    if axis + max(row_width(right) for _, right in pairs) > room:
        narrow = [width for width in lefts if width <= _WIDEST_LEFT * room]
        axis = max(narrow) if len(narrow) == len(lefts) else max([*narrow, _COLUMN_GAP])
    rows = []
    for (left, right), width in zip(pairs, lefts, strict=True):
        lines = [replace(line, indent=line.indent + axis) for line in break_lines(right, room - axis)]
        if width <= axis:
            first = lines[0].nodes
            lines[0] = Line(left + (first[1:] if left and first[:1] == (NOTHING,) else first), axis - width)
        elif right and width + row_width(right) > room:
            lines = break_lines(left, room) + lines
        else:
            lines = break_lines(left + right, room)
        rows.append(lines)
    return rows
