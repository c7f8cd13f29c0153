"""Formulas broken into lines by their estimated widths, since LaTeX does not break a display by itself."""

from collections.abc import Iterator, Sequence
from dataclasses import replace
from enum import IntEnum
from itertools import pairwise, zip_longest
from textwrap import wrap

from protokoll.mathematics.latex_quantities import is_power_of_ten, is_unit
from protokoll.mathematics.latex_rows import Row, flatten, row_of
from protokoll.mathematics.latex_widths import row_width
from protokoll.mathematics.spacing import roles_in
from protokoll.mathematics.tree import (
    Coloured,
    Fenced,
    Fraction,
    Group,
    Marked,
    Node,
    Number,
    Role,
    Root,
    Scripts,
    Space,
    Style,
    Styled,
    Symbol,
    Table,
    Text,
)

Line = tuple[Row, ...]
"""The cells between the & signs."""


class _Rank(IntEnum):
    """Places to break, the best first. Within brackets, all of them are worse."""

    STATEMENT = 0
    RELATION = 1
    SUM = 2
    PRODUCT = 3
    IN_BRACKETS = 4
    ANYWHERE = 100


_INDENT = Space(1)
_COLUMN_GAP = Space(2)
_WIDEST_LEFT = 0.3
"""The share of the line that a left side may take beside lines that must be broken."""

_NARROWEST = 8
"""In em. Nothing is broken to less."""


def width_of(row: Sequence[Node], style: Style = Style.DISPLAY) -> float:
    """In em, after an alignment point."""
    return row_width(row, style, Role.ORDINARY)


def arrange(rows: Sequence[Line], room: float) -> list[list[Line]]:
    """The lines of each row of a display. Either all have one cell, or all are aligned."""
    if len(rows) == 1 and len(rows[0]) == 2 and width_of(whole := rows[0][0] + rows[0][1]) <= room:
        return [[(whole,)]]
    if all(len(row) == 1 and width_of(row[0]) <= room for row in rows):
        return [[row] for row in rows]
    aligned = [_at_relation(row[0]) if len(row) == 1 else row for row in rows]
    widths = [max(map(width_of, column)) for column in zip_longest(*aligned, fillvalue=())]
    if sum(widths) + _COLUMN_GAP.width * ((len(widths) - 1) // 2) <= room:
        return [[row] for row in aligned]
    pairs = [_as_pair(row) for row in aligned]
    axis = max(width_of(left) for left, _ in pairs)
    if axis > _WIDEST_LEFT * room and axis + max(width_of(right) for _, right in pairs) > room:
        return [_flush_left(left, right, room) for left, right in pairs]
    return [_break_pair(left, right, room - axis) for left, right in pairs]


def break_row(row: Row, room: float, style: Style = Style.DISPLAY) -> list[Row]:
    """A line that cannot be broken stays too wide."""
    if width_of(row, style) <= room or room < _NARROWEST:
        return [row]
    row = tuple(part for node in row for part in _in_chunks(node, room, style))
    ranks = dict(_places(row))
    best = min(ranks.values(), default=None)
    if (best is None or best >= _Rank.PRODUCT) and (stacked := _break_inside(row, room, style)):
        return [stacked]
    if best is None:
        return [row]
    edges = [0, *(index for index, rank in ranks.items() if rank == best), len(row)]
    indent: Row = () if best <= _Rank.RELATION else (_INDENT,)
    lines: list[Row] = []
    is_open = False
    for start, end in pairwise(edges):
        stretch = row[start:end]
        if is_open and width_of(lines[-1] + stretch, style) <= room:
            lines[-1] += stretch
            continue
        own = indent if lines else ()
        if lines and isinstance(stretch[0], Space):
            stretch = stretch[1:]
        broken = break_row(stretch, room - width_of(own), style)
        lines += [own + line for line in broken]
        # Beside a root of several lines, what follows would seem to belong to the middle one.
        is_open = broken == [stretch]
    return lines


def _at_relation(row: Row) -> Line:
    ranks = dict(_places(row))
    if min(ranks.values(), default=None) != _Rank.RELATION or roles_in(row)[0] is Role.RELATION:
        return (), row
    first = next(index for index, rank in ranks.items() if rank == _Rank.RELATION)
    return row[:first], row[first:]


def _as_pair(row: Line) -> tuple[Row, Row]:
    """Where there is no room for columns, all cells after the first run on."""
    right: Row = ()
    for index, cell in enumerate(row[1:]):
        right += (_COLUMN_GAP, *cell) if index % 2 else cell
    return row[0], right


def _break_pair(left: Row, right: Row, room: float) -> list[Line]:
    first, *others = break_row(right, room)
    return [(left, first), *(((), line) for line in others)]


def _flush_left(left: Row, right: Row, room: float) -> list[Line]:
    """Only what continues a row is indented. Under another row's right side, a left side would seem to."""
    if left and width_of(left + right) <= room:
        return [((), left + right)]
    first, *others = break_row(left + right, room - _INDENT.width)
    return [((), first if left else (_INDENT, *first)), *(((), (_INDENT, *line)) for line in others)]


def _places(row: Row) -> Iterator[tuple[int, int]]:
    """The index of each node that may start a line, and its rank."""
    roles = roles_in(row, Role.ORDINARY)
    depth = 0
    for index, role in enumerate(roles):
        has_start = any(earlier is not None for earlier in roles[:index])
        is_last = index == len(row) - 1
        if has_start and not (is_last and role is None) and (rank := _rank(row, roles, index)) is not None:
            yield index, min(rank + _Rank.IN_BRACKETS * depth, _Rank.ANYWHERE)
        if role is Role.OPENING:
            depth += 1
        elif role is Role.CLOSING:
            depth = max(0, depth - 1)


def _rank(row: Row, roles: Sequence[Role | None], index: int) -> _Rank | None:
    node, before = row[index], roles[index - 1]
    following = row[index + 1] if index + 1 < len(row) else None
    if isinstance(node, Space) and node.width >= 1:
        return _Rank.STATEMENT
    if isinstance(node, Space):
        is_within_quantity = is_unit(following) or isinstance(following, Number)
        return None if is_within_quantity and before is not Role.PUNCTUATION else _Rank.PRODUCT
    if before in (Role.RELATION, Role.BINARY, Role.OPENING) or roles[index] in (
        Role.CLOSING,
        Role.PUNCTUATION,
    ):
        return None
    if roles[index] is Role.RELATION:
        return _Rank.RELATION
    if roles[index] is Role.BINARY:
        if isinstance(node, Symbol) and node.text in "+−±∓":
            return _Rank.SUM
        return None if is_power_of_ten(following) else _Rank.PRODUCT
    if before is Role.PUNCTUATION:
        return _Rank.SUM
    is_attached = before is None or (len(row) < 4 and not isinstance(node, Text | Number))
    return None if is_attached else _Rank.ANYWHERE


def _in_chunks(node: Node, room: float, style: Style) -> Row:
    """A sentence or a row of digits that is longer than a line, in pieces that are not."""
    width = width_of([node], style)
    if width <= room:
        return (node,)
    if isinstance(node, Group) and node.role is Role.ORDINARY:
        return tuple(part for child in flatten(node.children) for part in _in_chunks(child, room, style))
    if not isinstance(node, Text | Number):
        return (node,)
    length = max(1, int(0.8 * len(node.text) * room / width))
    return tuple(replace(node, text=chunk) for chunk in wrap(node.text, length, drop_whitespace=False))


def _break_inside(row: Row, room: float, style: Style) -> Row | None:
    """With several lines inside the widest root, fraction or brackets, if that makes the row fit."""
    index = max(range(len(row)), key=lambda index: width_of([row[index]], style))
    rest = width_of(row, style) - row_width([row[index]], style)
    if rest > room / 2:
        return None
    stacked = (*row[:index], _stacked(row[index], room - rest, style), *row[index + 1 :])
    return stacked if width_of(stacked, style) <= room else None


def _stacked(node: Node, room: float, style: Style) -> Node:
    match node:
        case Root(body):
            return replace(node, body=_stack(row_of(body), room - 1.3, style))
        case Fraction(above, below):
            above, below = (_stack(row_of(part), room - 0.5, style.of_fractions) for part in (above, below))
            return replace(node, above=above, below=below)
        case Fenced(_, children):
            return replace(node, children=(_stack(flatten(children), room - 1.8, style),))
        case Scripts(base):
            scripts = row_width([node], style) - row_width([base], style)
            return replace(node, base=_stacked(base, room - scripts, style))
        case Styled(body, own):
            return replace(node, body=_stacked(body, room, own))
        case Coloured(body) | Marked(body):
            return replace(node, body=_stack(row_of(body), room - 1, style))
        case Group(children):
            return replace(node, children=(_stack(flatten(children), room - 0.3, style),))
    return node


def _stack(row: Row, room: float, style: Style) -> Node:
    if width_of(row, style) <= room:
        return Group(row)
    lines = break_row(row, room)
    if len(lines) == 1:
        return Group(lines[0])
    return Table(tuple((Group(()), Group(line)) for line in lines), "rl", (0,), Style.DISPLAY)
