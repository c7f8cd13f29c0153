"""Breaking a formula into lines, since LibreOffice never does. Widths are in em."""

from collections.abc import Sequence
from dataclasses import dataclass, replace
from enum import IntEnum
from functools import lru_cache

from protokoll.formats.editable.word.measuring import row_width
from protokoll.mathematics.office_rows import join_characters, pair_brackets
from protokoll.mathematics.spacing import role_of, roles_in
from protokoll.mathematics.tree import (
    Coloured,
    Fenced,
    Fraction,
    Group,
    Marked,
    Node,
    Role,
    Root,
    Scripts,
    Space,
    Style,
    Styled,
    Symbol,
    Table,
    Text,
    unwrap,
)

Nodes = tuple[Node, ...]
NOTHING = Group(())
"""Beside a plus or a minus at the edge of a line, it keeps that from becoming a sign."""

_HANG = 1.5
_NARROWEST_LINE = 3
_NARROWEST_PART = 0.4
"""The inside of a root or of brackets is not broken to less than this share of the line."""

_LONG_TEXT = 16
_WORD_SPACE = Space(1 / 4)
_WHOLE_INLINE = 17
_WHOLE_RESULT = 28


class Break(IntEnum):
    """Places where a line may break, the best first."""

    STATEMENT = 0
    RELATION = 1
    SUM = 2
    PRODUCT = 3
    ANYWHERE = 4


@dataclass(frozen=True)
class Line:
    """A line of a formula, and how far it is moved in."""

    nodes: Nodes
    indent: float = 0

    @property
    def end(self) -> float:
        """Its estimated right edge."""
        return self.indent + row_width(self.nodes)


def nodes_of(node: Node) -> Nodes:
    """A formula as a row."""
    while isinstance(node, Styled):
        node = node.body
    return tuple(join_characters(unwrap(node)))


def split(nodes: Nodes, rank: Break) -> list[Nodes]:
    """At the places of this rank outside brackets. Each stretch but the first starts with its sign."""
    stretches: list[list[Node]] = [[]]
    previous: Role | None = None
    roles = roles_in(nodes)
    enclosed = _enclosed(roles) if rank < Break.ANYWHERE else set()
    for index, (node, role) in enumerate(zip(nodes, roles, strict=True)):
        has_content = any(item != NOTHING and not isinstance(item, Space) for item in stretches[-1])
        if has_content and index not in enclosed and _rank_before(node, role, previous) == rank:
            stretches.append([])
        stretches[-1].append(node)
        previous = role or previous
    return [tuple(stretch) for stretch in stretches]


def _enclosed(roles: Sequence[Role | None]) -> set[int]:
    """The places between a pair of plain brackets."""
    enclosed: set[int] = set()
    openings = []
    for index, role in enumerate(roles):
        if role is Role.OPENING:
            openings.append(index)
        elif role is Role.CLOSING and openings:
            enclosed.update(range(openings.pop() + 1, index + 1))
    return enclosed


def _rank_before(node: Node, role: Role | None, previous: Role | None) -> Break | None:
    if previous in (Role.RELATION, Role.BINARY, Role.OPENING) or role in (Role.PUNCTUATION, Role.CLOSING):
        return None
    if isinstance(node, Space):
        return Break.STATEMENT if node.width >= 1 or node == _WORD_SPACE else None
    if role is Role.RELATION:
        return Break.RELATION
    if role is Role.BINARY:
        return Break.SUM if isinstance(node, Symbol) and node.text in "+−±∓" else Break.PRODUCT
    return Break.SUM if previous is Role.PUNCTUATION else Break.ANYWHERE


def _as_line(stretch: Nodes) -> Nodes:
    """A stretch that now opens a line."""
    while len(stretch) > 1 and isinstance(stretch[0], Space):
        stretch = stretch[1:]
    return (NOTHING, *stretch) if role_of(stretch[0]) in (Role.BINARY, Role.RELATION) else stretch


def break_lines(nodes: Nodes, room: float) -> list[Line]:
    """At the best places that make it fit. A line may stay too wide."""
    return list(_break_at(nodes, round(room, 1), Break.STATEMENT))


@lru_cache(maxsize=1024)
def _break_at(nodes: Nodes, room: float, rank: Break) -> Sequence[Line]:
    """At places of this rank and worse. Nested parts are tried many times, hence the cache."""
    if row_width(nodes) <= room or room < _NARROWEST_LINE:
        return [Line(nodes)]
    if rank is Break.STATEMENT:
        nodes = _with_words_apart(nodes)
    if rank is Break.PRODUCT and (stacked := _break_inside(nodes, room)):
        return [Line(stacked)]
    if rank is Break.ANYWHERE and (opened := _without_groups(nodes)) != nodes:
        return break_lines(opened, room)
    hang = _HANG if rank > Break.RELATION else 0
    stretches = _split_anywhere(nodes) if rank is Break.ANYWHERE else split(nodes, rank)
    lines: list[Line] = []
    is_open = False
    for stretch in stretches:
        if is_open and (longer := replace(lines[-1], nodes=lines[-1].nodes + stretch)).end <= room:
            lines[-1] = longer
            continue
        indent = hang if lines else 0
        start = _as_line(stretch) if lines else stretch
        if rank is Break.ANYWHERE:
            broken = [Line(_break_inside(start, room - indent) or start)]
        else:
            broken = list(_break_at(start, room - indent, Break(rank + 1)))
        lines += [replace(line, indent=line.indent + indent) for line in broken]
        # Beside a root of several lines, what follows would seem to belong to the middle one.
        is_open = broken[0].nodes == start
    return lines


def _split_anywhere(nodes: Nodes) -> list[Nodes]:
    """Before any sign, even within brackets. Only a row without signs is split between its atoms."""
    starts = [index for index, role in enumerate(roles_in(nodes)) if role in (Role.BINARY, Role.RELATION)]
    starts = [index for index in starts if index > 1]
    if not starts:
        return split(nodes, Break.ANYWHERE)
    return [nodes[start:end] for start, end in zip([0, *starts], [*starts, len(nodes)], strict=True)]


def _without_groups(nodes: Nodes) -> Nodes:
    opened: list[Node] = []
    for node in nodes:
        opened += nodes_of(node) or [node]
    return tuple(opened)


def _with_words_apart(nodes: Nodes) -> Nodes:
    apart: list[Node] = []
    for node in nodes:
        if not isinstance(node, Text) or len(node.text) <= _LONG_TEXT:
            apart.append(node)
            continue
        first, *others = node.text.split(" ")
        apart.append(replace(node, text=first))
        for word in others:
            apart += [_WORD_SPACE, replace(node, text=word)]
    return tuple(apart)


def _break_inside(nodes: Nodes, room: float) -> Nodes | None:
    """Stack the content of the widest root, fraction or pair of brackets, if that makes the row fit."""
    if row_width(nodes) <= room:
        return None
    paired = pair_brackets(nodes, only_sized=False)
    widths = [row_width([node]) for node in paired]
    index = widths.index(max(widths))
    own_room = room - (row_width(paired) - widths[index])
    if own_room < _NARROWEST_PART * room:
        return None
    paired[index] = _narrowed(paired[index], own_room)
    return tuple(paired) if row_width(paired) <= room else None


def _narrowed(node: Node, room: float) -> Node:
    def inner_room(*parts: Node) -> float:
        return room - (row_width([node]) - max(row_width(unwrap(part)) for part in parts))

    match node:
        case Root(body) | Coloured(body) | Marked(body) | Styled(body):
            return replace(node, body=_stacked(body, inner_room(body)))
        case Fenced(_, children):
            body = Group(children)
            return replace(node, children=(_stacked(body, inner_room(body)),))
        case Fraction(above, below):
            own = inner_room(above, below)
            return replace(node, above=_stacked(above, own), below=_stacked(below, own))
        case Scripts(base):
            return replace(node, base=_narrowed(base, inner_room(base)))
        case Group((only,)):
            return replace(node, children=(_narrowed(only, room),))
    return node


def _stacked(node: Node, room: float) -> Node:
    lines = break_lines(nodes_of(node), room)
    if len(lines) == 1:
        return Group(lines[0].nodes)
    return Table(tuple((Group(line.nodes),) for line in lines), "l", (), Style.DISPLAY)


def split_inline(nodes: Nodes, room: float) -> list[Nodes]:
    """The pieces of a formula in running text, between which a line may end. A short one stays whole."""
    is_result = any(isinstance(node, Symbol) and node.text == "±" for node in nodes)
    if row_width(nodes, Style.TEXT) <= min(room, _WHOLE_RESULT if is_result else _WHOLE_INLINE):
        return [nodes]
    pieces: list[Nodes] = []
    for stretch in split(nodes, Break.RELATION):
        if pieces and row_width(pieces[-1] + stretch) <= min(room, _WHOLE_INLINE):
            pieces[-1] += stretch
        else:
            start = _as_line(stretch) if pieces else stretch
            pieces += [line.nodes for line in break_lines(start, min(room, _WHOLE_RESULT))]
    return pieces
