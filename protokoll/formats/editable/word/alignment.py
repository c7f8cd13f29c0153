"""The rows of a display as lines, aligned with each other by their estimated widths in em."""

from collections.abc import Sequence
from dataclasses import replace
from itertools import chain, zip_longest

from protokoll.formats.editable.word.breaking import FormulaLine, break_lines, split_at
from protokoll.formats.editable.word.measuring import row_width
from protokoll.mathematics.breaking import COLUMN_GAP, WIDEST_LEFT, BreakRank, run_together
from protokoll.mathematics.spacing import SPACED_SIGNS, role_of
from protokoll.mathematics.tree import EMPTY, Role, Row, Space


def align_rows(rows: Sequence[Sequence[Row]], room: float) -> list[list[FormulaLine]]:
    """Return the lines of each row. Cells are flush right and flush left in turn, as in LaTeX's `align`."""
    padded = _pad_columns(rows)
    if any(row_width(left) + row_width(right) > room for left, right in padded):
        padded = [_as_pair(row[0], run_together(row[1:])) for row in rows]
    return _align_pairs(padded, room)


def break_row(nodes: Row, room: float) -> list[FormulaLine]:
    """Return the lines of a row that stands by itself. If it must be broken, its relations are aligned."""
    left, *others = split_at(nodes, BreakRank.RELATION)
    if row_width(nodes) <= room or not others or len(split_at(nodes, BreakRank.STATEMENT)) > 1:
        return break_lines(nodes, room)
    return _align_pairs([(left, (EMPTY, *chain(*others)))], room)[0]


def _pad_columns(rows: Sequence[Sequence[Row]]) -> list[tuple[Row, Row]]:
    """Reduce each row to a left and a right side, in which spaces line up any further columns."""
    widths = [[row_width(_with_left_operand(cell)) for cell in row] for row in rows]
    columns = [max(column) for column in zip_longest(*widths, fillvalue=0.0)]
    pairs = []
    for row, cell_widths in zip(rows, widths, strict=True):
        right: Row = ()
        for index, cell in enumerate(row[1:], start=1):
            if index % 2 == 0:
                beside = slice(index - 1, index + 1)
                right += (Space(COLUMN_GAP.width + sum(columns[beside]) - sum(cell_widths[beside])),)
            right += cell
        pairs.append(_as_pair(row[0], right))
    return pairs


def _as_pair(left: Row, right: Row) -> tuple[Row, Row]:
    if left and role_of(left[-1]) is Role.RELATION:
        # In `a =& b`, the relation belongs to the side that is broken at relations.
        return left[:-1], (EMPTY, left[-1], *right)
    return left, _with_left_operand(right)


def _with_left_operand(nodes: Row) -> Row:
    """Give an empty operand to a leading sign, whose real one is in another cell or in the row above."""
    first = next((node for node in nodes if not isinstance(node, Space)), EMPTY)
    return (EMPTY, *nodes) if role_of(first) in SPACED_SIGNS else nodes


def _align_pairs(pairs: Sequence[tuple[Row, Row]], room: float) -> list[list[FormulaLine]]:
    """Break the right sides to start at one axis. A left side that is too wide for that runs on instead."""
    lefts = [row_width(left) for left, _ in pairs]
    axis = max(lefts)
    if axis + max(row_width(right) for _, right in pairs) > room:
        narrow = [width for width in lefts if width <= WIDEST_LEFT * room]
        axis = max(narrow) if len(narrow) == len(lefts) else max([*narrow, COLUMN_GAP.width])
    rows = []
    for (left, right), width in zip(pairs, lefts, strict=True):
        lines = [replace(line, indent=line.indent + axis) for line in break_lines(right, room - axis)]
        if width <= axis:
            first = lines[0].nodes
            if left and first[:1] == (EMPTY,):
                first = first[1:]
            lines[0] = FormulaLine(left + first, axis - width)
        elif right and width + row_width(right) > room:
            lines = break_lines(left, room) + lines
        else:
            lines = break_lines(left + right, room)
        rows.append(lines)
    return rows
