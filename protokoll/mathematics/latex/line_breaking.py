"""Formulas broken into lines by their estimated widths, since LaTeX does not break a display by itself."""

from collections.abc import Sequence
from dataclasses import replace
from itertools import pairwise, zip_longest
from textwrap import wrap

from protokoll.mathematics import tree
from protokoll.mathematics.breaking import (
    COLUMN_GAP,
    STATEMENT_GAP,
    WIDEST_LEFT,
    BreakRank,
    is_sum_sign,
    run_together,
)
from protokoll.mathematics.latex.quantities import is_power_of_ten, is_unit
from protokoll.mathematics.latex.rows import flatten, row_of
from protokoll.mathematics.latex.widths import row_width
from protokoll.mathematics.spacing import depth_change, roles_in
from protokoll.mathematics.tree import EMPTY, MathStyle, Node, Role, Row

Cells = tuple[Row, ...]
"""One line of a display, as the cells between its & signs."""


_INDENT = tree.Space(1)

_NARROWEST = 8
"""Nothing is broken to less than this many em."""

_BRACKET_PENALTY = BreakRank.LAST_RESORT
"""This is added to a rank for each bracket around the place, which makes it worse than any outside."""

_ANYWHERE = 100
"""The rank of a place between two atoms that have no sign between them."""

_CHUNK_SHARE = 0.8
"""The share of a line that a piece of a long text is cut to, since its letters differ in width."""


def width_of(row: Sequence[Node], style: MathStyle = MathStyle.DISPLAY) -> float:
    """Estimate the width of a row in em, as it is set after an alignment point."""
    return row_width(row, style, Role.ORDINARY)


def arrange_rows(rows: Sequence[Cells], room: float) -> list[list[Cells]]:
    """Return the lines of each row of a display. Either all have one cell, or all are aligned."""
    match rows:
        case [(left, right)] if width_of(left + right) <= room:
            return [[(left + right,)]]
    if all(len(row) == 1 and width_of(row[0]) <= room for row in rows):
        return [[row] for row in rows]
    aligned = [_split_at_relation(row[0]) if len(row) == 1 else row for row in rows]
    widths = [max(map(width_of, column)) for column in zip_longest(*aligned, fillvalue=())]
    if sum(widths) + COLUMN_GAP.width * ((len(widths) - 1) // 2) <= room:
        return [[row] for row in aligned]
    pairs = [(row[0], run_together(row[1:])) for row in aligned]
    axis = max(width_of(left) for left, _ in pairs)
    if axis > WIDEST_LEFT * room and axis + max(width_of(right) for _, right in pairs) > room:
        return [_flush_left(left, right, room) for left, right in pairs]
    return [_break_pair(left, right, room - axis) for left, right in pairs]


def break_row(row: Row, room: float, style: MathStyle = MathStyle.DISPLAY) -> list[Row]:
    """Break a row into lines of `room` em, at its best places.

    A line that cannot be broken stays too wide.
    """
    if width_of(row, style) <= room or room < _NARROWEST:
        return [row]
    row = tuple(part for node in row for part in _split_overlong(node, room, style))
    ranks = _break_ranks(row)
    best = min(ranks.values(), default=None)
    if (best is None or best >= BreakRank.PRODUCT) and (stacked := _break_inside(row, room, style)):
        return [stacked]
    if best is None:
        return [row]
    edges = [0, *(index for index, rank in ranks.items() if rank == best), len(row)]
    indent: Row = () if best <= BreakRank.RELATION else (_INDENT,)
    lines: list[Row] = []
    may_extend = False
    for start, end in pairwise(edges):
        stretch = row[start:end]
        if may_extend and width_of(lines[-1] + stretch, style) <= room:
            lines[-1] += stretch
            continue
        line_indent = indent if lines else ()
        if lines and isinstance(stretch[0], tree.Space):
            stretch = stretch[1:]
        broken = break_row(stretch, room - width_of(line_indent), style)
        lines += [line_indent + line for line in broken]
        # Beside a root of several lines, what follows would seem to belong to the middle one.
        may_extend = broken == [stretch]
    return lines


def _split_at_relation(row: Row) -> Cells:
    """Split a row into two cells before its first relation, or leave the left cell empty."""
    ranks = _break_ranks(row)
    if min(ranks.values(), default=None) != BreakRank.RELATION or roles_in(row)[0] is Role.RELATION:
        return (), row
    first = next(index for index, rank in ranks.items() if rank == BreakRank.RELATION)
    return row[:first], row[first:]


def _break_pair(left: Row, right: Row, room: float) -> list[Cells]:
    first, *others = break_row(right, room)
    return [(left, first), *(((), line) for line in others)]


def _flush_left(left: Row, right: Row, room: float) -> list[Cells]:
    """Break a row without aligning it, and indent only what continues it.

    A left side that stood under another row's right side would seem to continue that.
    """
    if left and width_of(left + right) <= room:
        return [((), left + right)]
    first, *others = break_row(left + right, room - _INDENT.width)
    return [((), first if left else (_INDENT, *first)), *(((), (_INDENT, *line)) for line in others)]


def _break_ranks(row: Row) -> dict[int, int]:
    """Return the rank of each place where a line may start, by the index of the node there."""
    roles = roles_in(row, Role.ORDINARY)
    ranks = {}
    depth = 0
    for index, role in enumerate(roles):
        is_final_space = role is None and index == len(row) - 1
        rank = _rank_before(row, roles, index) if any(roles[:index]) and not is_final_space else None
        if rank is not None:
            ranks[index] = min(rank + _BRACKET_PENALTY * depth, _ANYWHERE)
        depth = max(0, depth + depth_change(role))
    return ranks


def _rank_before(row: Row, roles: Sequence[Role | None], index: int) -> int | None:
    """Say how good a place it is to break before this node. A number stays with its unit and power of ten."""
    node, role, before = row[index], roles[index], roles[index - 1]
    following = row[index + 1] if index + 1 < len(row) else None
    if isinstance(node, tree.Space) and node.width >= STATEMENT_GAP:
        return BreakRank.STATEMENT
    if isinstance(node, tree.Space):
        is_within_quantity = is_unit(following) or isinstance(following, tree.MathNumber)
        return None if is_within_quantity and before is not Role.PUNCTUATION else BreakRank.PRODUCT
    if before in (Role.RELATION, Role.BINARY, Role.OPENING) or role in (Role.CLOSING, Role.PUNCTUATION):
        return None
    if role is Role.RELATION:
        return BreakRank.RELATION
    if role is Role.BINARY and not is_sum_sign(node):
        return None if is_power_of_ten(following) else BreakRank.PRODUCT
    if role is Role.BINARY or before is Role.PUNCTUATION:
        return BreakRank.SUM
    is_attached = before is None or (len(row) < 4 and not isinstance(node, tree.MathText | tree.MathNumber))
    return None if is_attached else _ANYWHERE


def _split_overlong(node: Node, room: float, style: MathStyle) -> Row:
    """Cut a sentence or a row of digits that is longer than a line into pieces that are not."""
    width = width_of([node], style)
    if width <= room:
        return (node,)
    if isinstance(node, tree.Group) and node.role is Role.ORDINARY:
        return tuple(part for child in flatten(node.children) for part in _split_overlong(child, room, style))
    if not isinstance(node, tree.MathText | tree.MathNumber):
        return (node,)
    length = max(1, int(_CHUNK_SHARE * len(node.text) * room / width))
    return tuple(replace(node, text=chunk) for chunk in wrap(node.text, length, drop_whitespace=False))


def _break_inside(row: Row, room: float, style: MathStyle) -> Row | None:
    """Put several lines inside the widest root, fraction or brackets. Return None if that does not help."""
    index = max(range(len(row)), key=lambda index: width_of([row[index]], style))
    rest = width_of(row, style) - row_width([row[index]], style)
    if rest > room / 2:
        return None
    stacked = (*row[:index], _with_stacked_content(row[index], room - rest, style), *row[index + 1 :])
    return stacked if width_of(stacked, style) <= room else None


def _with_stacked_content(node: Node, room: float, style: MathStyle) -> Node:
    """Return the node with its content on several lines.

    Each case takes the em of its own frame from `room`.
    """
    match node:
        case tree.Root(body):
            return replace(node, body=_stack(row_of(body), room - 1.3, style))
        case tree.Fraction(above, below):
            above, below = (_stack(row_of(part), room - 0.5, style.of_fractions) for part in (above, below))
            return replace(node, above=above, below=below)
        case tree.Fenced(_, children):
            return replace(node, children=(_stack(flatten(children), room - 1.8, style),))
        case tree.Scripts(base):
            scripts = row_width([node], style) - row_width([base], style)
            return replace(node, base=_with_stacked_content(base, room - scripts, style))
        case tree.Restyled(body, inner_style):
            return replace(node, body=_with_stacked_content(body, room, inner_style))
        case tree.Coloured(body) | tree.Marked(body):
            return replace(node, body=_stack(row_of(body), room - 1, style))
        case tree.Group(children):
            return replace(node, children=(_stack(flatten(children), room - 0.3, style),))
    return node


def _stack(row: Row, room: float, style: MathStyle) -> Node:
    """Return the row as one node, which is a table of aligned lines if the row must be broken."""
    if width_of(row, style) <= room:
        return tree.Group(row)
    lines = break_row(row, room)
    if len(lines) == 1:
        return tree.Group(lines[0])
    return tree.Matrix(tuple((EMPTY, tree.Group(line)) for line in lines), "rl", (0,), MathStyle.DISPLAY)
