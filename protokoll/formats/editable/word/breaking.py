"""Breaking a formula into lines, since LibreOffice never does. Widths are in em."""

from collections.abc import Sequence
from dataclasses import dataclass, replace
from functools import lru_cache

from protokoll.formats.editable.word.measuring import row_width
from protokoll.mathematics import tree
from protokoll.mathematics.breaking import NARROWEST_PART, STATEMENT_GAP, BreakRank, is_sum_sign, split_texts
from protokoll.mathematics.office.rows import join_characters, pair_brackets
from protokoll.mathematics.spacing import SPACED_SIGNS, role_of, roles_in
from protokoll.mathematics.tree import EMPTY, MathStyle, Node, Role, Row, symbol_text, unwrap

_HANG = 1.5
"""The indent of a line that continues a sum or a product."""

_NARROWEST_LINE = 3

_LONG_TEXT = 16
_WORD_SPACE = tree.Space(1 / 4)
_WHOLE_INLINE = 17
_WHOLE_RESULT = 28
"""In running text, a formula up to `_WHOLE_INLINE` wide stays whole, and one with a ± up to this width."""


@dataclass(frozen=True)
class FormulaLine:
    """One line of a formula, and how far it is indented."""

    nodes: Row
    indent: float = 0

    @property
    def end(self) -> float:
        """The estimated position of its right edge."""
        return self.indent + row_width(self.nodes)


def nodes_of(node: Node) -> Row:
    """Return the nodes that stand side by side in a formula."""
    while isinstance(node, tree.Restyled):
        node = node.body
    return tuple(join_characters(unwrap(node)))


def split_at(nodes: Row, rank: BreakRank) -> list[Row]:
    """Split at the places of this rank outside brackets. Each stretch but the first starts with its sign."""
    stretches: list[list[Node]] = [[]]
    previous: Role | None = None
    roles = roles_in(nodes)
    enclosed = _enclosed(roles) if rank < BreakRank.LAST_RESORT else set()
    for index, (node, role) in enumerate(zip(nodes, roles, strict=True)):
        has_content = not all(kept == EMPTY or isinstance(kept, tree.Space) for kept in stretches[-1])
        if has_content and index not in enclosed and _rank_before(node, role, previous) == rank:
            stretches.append([])
        stretches[-1].append(node)
        previous = role or previous
    return [tuple(stretch) for stretch in stretches]


def _enclosed(roles: Sequence[Role | None]) -> set[int]:
    """Return the indices that lie between a pair of plain brackets."""
    enclosed: set[int] = set()
    openings = []
    for index, role in enumerate(roles):
        if role is Role.OPENING:
            openings.append(index)
        elif role is Role.CLOSING and openings:
            enclosed.update(range(openings.pop() + 1, index + 1))
    return enclosed


def _rank_before(node: Node, role: Role | None, previous: Role | None) -> BreakRank | None:
    if previous in (Role.RELATION, Role.BINARY, Role.OPENING) or role in (Role.PUNCTUATION, Role.CLOSING):
        return None
    if isinstance(node, tree.Space):
        return BreakRank.STATEMENT if node.width >= STATEMENT_GAP or node == _WORD_SPACE else None
    if role is Role.RELATION:
        return BreakRank.RELATION
    if role is Role.BINARY:
        return BreakRank.SUM if is_sum_sign(node) else BreakRank.PRODUCT
    return BreakRank.SUM if previous is Role.PUNCTUATION else BreakRank.LAST_RESORT


def _as_line_start(stretch: Row) -> Row:
    """Prepare a stretch to start a line: drop its spaces, and give a leading sign an empty operand."""
    while len(stretch) > 1 and isinstance(stretch[0], tree.Space):
        stretch = stretch[1:]
    return (EMPTY, *stretch) if role_of(stretch[0]) in SPACED_SIGNS else stretch


def break_lines(nodes: Row, room: float) -> list[FormulaLine]:
    """Break a row at the best places that make it fit. A line that cannot be broken stays too wide."""
    return list(_break_at(nodes, round(room, 1), BreakRank.STATEMENT))


@lru_cache(maxsize=1024)
def _break_at(nodes: Row, room: float, rank: BreakRank) -> Sequence[FormulaLine]:
    """Break at places of this rank and worse. Nested parts are tried many times, hence the cache."""
    if row_width(nodes) <= room or room < _NARROWEST_LINE:
        return [FormulaLine(nodes)]
    if rank is BreakRank.STATEMENT:
        nodes = tuple(split_texts(nodes, _WORD_SPACE, lambda text: len(text.text) > _LONG_TEXT))
    if rank is BreakRank.PRODUCT and (stacked := _break_inside(nodes, room)):
        return [FormulaLine(stacked)]
    if rank is BreakRank.LAST_RESORT and (opened := _without_groups(nodes)) != nodes:
        return break_lines(opened, room)
    hang = _HANG if rank > BreakRank.RELATION else 0
    stretches = _split_anywhere(nodes) if rank is BreakRank.LAST_RESORT else split_at(nodes, rank)
    lines: list[FormulaLine] = []
    may_extend = False
    for stretch in stretches:
        if may_extend and (longer := replace(lines[-1], nodes=lines[-1].nodes + stretch)).end <= room:
            lines[-1] = longer
            continue
        indent = hang if lines else 0
        start = _as_line_start(stretch) if lines else stretch
        if rank is BreakRank.LAST_RESORT:
            broken = [FormulaLine(_break_inside(start, room - indent) or start)]
        else:
            broken = list(_break_at(start, room - indent, BreakRank(rank + 1)))
        lines += [replace(line, indent=line.indent + indent) for line in broken]
        # Beside a root of several lines, what follows would seem to belong to the middle one.
        may_extend = broken[0].nodes == start
    return lines


def _split_anywhere(nodes: Row) -> list[Row]:
    """Split before any sign, even within brackets. Only a row without signs is split between its atoms."""
    starts = [index for index, role in enumerate(roles_in(nodes)) if role in SPACED_SIGNS]
    starts = [index for index in starts if index > 1]
    if not starts:
        return split_at(nodes, BreakRank.LAST_RESORT)
    return [nodes[start:end] for start, end in zip([0, *starts], [*starts, len(nodes)], strict=True)]


def _without_groups(nodes: Row) -> Row:
    opened: list[Node] = []
    for node in nodes:
        opened += nodes_of(node) or [node]
    return tuple(opened)


def _break_inside(nodes: Row, room: float) -> Row | None:
    """Stack the content of the widest root, fraction or pair of brackets, if that makes the row fit."""
    if row_width(nodes) <= room:
        return None
    paired = pair_brackets(nodes, only_sized=False)
    widths = [row_width([node]) for node in paired]
    index = widths.index(max(widths))
    inner_room = room - (row_width(paired) - widths[index])
    if inner_room < NARROWEST_PART * room:
        return None
    paired[index] = _with_stacked_content(paired[index], inner_room)
    return tuple(paired) if row_width(paired) <= room else None


def _with_stacked_content(node: Node, room: float) -> Node:
    """Return the node with its content on several lines, as far as it has any that can be broken."""

    def inner_room(*parts: Node) -> float:
        return room - (row_width([node]) - max(row_width(unwrap(part)) for part in parts))

    match node:
        case tree.Root(body) | tree.Coloured(body) | tree.Marked(body) | tree.Restyled(body):
            return replace(node, body=_stack(body, inner_room(body)))
        case tree.Fenced(_, children):
            body = tree.Group(children)
            return replace(node, children=(_stack(body, inner_room(body)),))
        case tree.Fraction(above, below):
            part_room = inner_room(above, below)
            return replace(node, above=_stack(above, part_room), below=_stack(below, part_room))
        case tree.Scripts(base):
            return replace(node, base=_with_stacked_content(base, inner_room(base)))
        case tree.Group((only,)):
            return replace(node, children=(_with_stacked_content(only, room),))
    return node


def _stack(node: Node, room: float) -> Node:
    """Return the node broken to this width, as a table of lines if it needs several."""
    lines = break_lines(nodes_of(node), room)
    if len(lines) == 1:
        return tree.Group(lines[0].nodes)
    return tree.Matrix(tuple((tree.Group(line.nodes),) for line in lines), "l", (), MathStyle.DISPLAY)


def split_inline(nodes: Row, room: float) -> list[Row]:
    """Split a formula in running text into pieces between which a line may end. A short one stays whole."""
    is_result = any(symbol_text(node) == "±" for node in nodes)
    if row_width(nodes, MathStyle.TEXT) <= min(room, _WHOLE_RESULT if is_result else _WHOLE_INLINE):
        return [nodes]
    pieces: list[Row] = []
    for stretch in split_at(nodes, BreakRank.RELATION):
        if pieces and row_width(pieces[-1] + stretch) <= min(room, _WHOLE_INLINE):
            pieces[-1] += stretch
        else:
            start = _as_line_start(stretch) if pieces else stretch
            pieces += [line.nodes for line in break_lines(start, min(room, _WHOLE_RESULT))]
    return pieces
