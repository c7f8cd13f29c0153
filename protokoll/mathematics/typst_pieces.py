"""A displayed formula as the pieces from which equations.typ makes its lines."""

from collections.abc import Sequence
from dataclasses import replace
from enum import IntEnum

from protokoll.mathematics.spacing import THICK, role_of, space_out
from protokoll.mathematics.stretches import Atom, bracket_of, estimate_length, split_at_brackets, write_atoms
from protokoll.mathematics.tree import (
    Accent,
    Coloured,
    Effect,
    Fenced,
    Fraction,
    Group,
    Marked,
    Node,
    Number,
    Role,
    Root,
    Scripts,
    Slot,
    Space,
    Style,
    Styled,
    Symbol,
    Text,
    unwrap,
)
from protokoll.mathematics.typst_math import write_row, write_space

_LONG_PART = 16
"""Characters from which the inside of a root, a fraction or brackets may break."""

_DEEPEST_PART = 5
_WORD_SPACE = 1 / 3
_SUM_SIGNS = ("+", "−", "±", "∓")


class Break(IntEnum):
    """Places where a line may break, the best first. equations.typ knows them by number."""

    STATEMENT = 0
    RELATION = 1
    SUM = 2
    PRODUCT = 3


def write_cell(node: Node) -> str:
    """Write one cell of a display."""
    if isinstance(node, Styled) and node.style is Style.DISPLAY:
        node = node.body
    nodes = list(unwrap(node))
    after = Role.ORDINARY if _carries_on(nodes) else None
    if len(nodes) > 1 and role_of(nodes[-1]) is Role.RELATION:
        # In `a =& b`, the next cell follows the relation.
        nodes.append(Space(THICK))
    return _write_pieces(nodes, Style.DISPLAY, 0, after)


def _carries_on(nodes: Sequence[Node]) -> bool:
    """Whether a cell starts with an operator whose left side is in another cell, or in the row above."""
    first = next((node for node in nodes if not isinstance(node, Space)), None)
    if first is None:
        return False
    if isinstance(first, Symbol) and first.text in ("−", "±", "∓"):
        return first is not nodes[0]
    return role_of(first) in (Role.RELATION, Role.BINARY)


def _write_pieces(nodes: Sequence[Node], style: Style, depth: int, after: Role | None = None) -> str:
    atoms, final = space_out(_split_words(nodes), style, after)
    pieces = []
    stretch = ""
    previous: Role | None = None
    for part in split_at_brackets(atoms):
        gap = part[0][0]
        container = _write_container(part, style, depth + 1) if depth < _DEEPEST_PART else None
        place = _find_break(part[0], previous, is_container=container is not None)
        if place is None:
            stretch += write_space(gap)
        else:
            pieces += [_as_equation(stretch), f"(rank:{place.value},gap:{gap:.3f}em)"]
            stretch = ""
        if container is None:
            stretch += write_atoms(part, style, first_gap=False)
        else:
            pieces += [_as_equation(stretch), container]
            stretch = ""
        previous = part[-1][2]
    pieces.append(_as_equation(stretch + write_space(final)))
    return f"({''.join(piece + ',' for piece in pieces if piece)})"


def _as_equation(stretch: str) -> str:
    return f"${stretch}$" if stretch else ""


def _split_words(nodes: Sequence[Node]) -> list[Node]:
    """Make a long text into words with spaces between them, where it can break."""
    split: list[Node] = []
    for node in nodes:
        if isinstance(node, Group) and any(map(_is_long_text, unwrap(node))) and node.role is Role.ORDINARY:
            split += _split_words(node.children)
        elif isinstance(node, Text) and _is_long_text(node):
            for index, word in enumerate(node.text.split(" ")):
                if index:
                    split.append(Space(_WORD_SPACE))
                if word:
                    split.append(replace(node, text=word))
        else:
            split.append(node)
    return split


def _is_long_text(node: Node) -> bool:
    return isinstance(node, Text) and len(node.text) > _LONG_PART


def _find_break(atom: Atom, previous: Role | None, *, is_container: bool) -> Break | None:
    """Say how good a place it is to break before this atom."""
    gap, node, role = atom
    if role is Role.RELATION and previous is not Role.RELATION:
        return Break.STATEMENT if gap >= 1 and previous else Break.RELATION
    if previous in (None, Role.RELATION, Role.BINARY, Role.OPERATOR) or role is Role.PUNCTUATION:
        return None
    if gap >= 1 or (isinstance(node, Text) and gap == _WORD_SPACE):
        return Break.STATEMENT
    if role is Role.BINARY:
        return Break.SUM if isinstance(node, Symbol) and node.text in _SUM_SIGNS else Break.PRODUCT
    if previous is Role.PUNCTUATION:
        return Break.SUM
    return Break.PRODUCT if is_container else None


def _write_container(atoms: list[Atom], style: Style, depth: int) -> str | None:
    """Write a long root, fraction or pair of brackets so that its content can be set on several lines."""
    first, last = atoms[0][1], atoms[-1][1]
    if isinstance(first, Number | Text) or (len(atoms) == 1 and isinstance(first, Symbol)):
        return None
    if estimate_length([node for _, node, _ in atoms]) < _LONG_PART:
        return None
    if len(atoms) == 1:
        parts: list[str] = []
        hollow = _hollow_out(first, style, depth, parts)
        if not parts:
            return None
        names = ",".join(f"p{index}" for index in range(len(parts)))
        return f"(wrap:({names})=>${write_row([hollow], style)}$,parts:({','.join(parts)},))"
    if not isinstance(first, Symbol) or not bracket_of(last):
        return None
    slot = Slot("p0")
    tall: Node = Fenced(first.text, (slot,), bracket_of(last))
    if isinstance(last, Scripts):
        tall = replace(last, base=tall)
    content = _write_pieces(_restore_spaces(atoms, style)[1:-1], style, depth)
    plain = write_row([first, slot, last], style)
    return f"(wrap:p0=>${plain}$,tall:p0=>${write_row([tall], style)}$,parts:({content},))"


def _restore_spaces(atoms: list[Atom], style: Style) -> list[Node]:
    """Return the nodes of these atoms, with the spaces that the author put between them."""
    automatic, _ = space_out([node for _, node, _ in atoms], style)
    nodes: list[Node] = []
    for (gap, node, _), (usual, _, _) in zip(atoms, automatic, strict=True):
        if nodes and gap != usual:
            nodes.append(Space(gap - usual))
        nodes.append(node)
    return nodes


def _hollow_out(node: Node, style: Style, depth: int, parts: list[str]) -> Node:
    """Replace what can be broken by slots, and add the pieces for each slot to `parts`."""

    def take(nodes: Sequence[Node], own: Style) -> Slot:
        parts.append(_write_pieces(nodes, own, depth))
        return Slot(f"p{len(parts) - 1}")

    match node:
        case Root(body):
            return replace(node, body=take(unwrap(body), style))
        case Fenced(_, children) if not any(isinstance(c, Symbol) and c.stretches for c in children):
            return replace(node, children=(take(children, style),))
        case Group(children, Role.ORDINARY):
            return take(children, style)
        case Fraction(above, below, True) if style is Style.DISPLAY:
            return Fraction(take(unwrap(above), Style.TEXT), take(unwrap(below), Style.TEXT))
        case Scripts(base) | Accent(base):
            return replace(node, base=_hollow_out(base, style, depth, parts))
        case Styled(body, own) if own <= Style.TEXT:
            return Styled(_hollow_out(body, own, depth, parts), own)
        case Coloured(body) | Marked(body, Effect.BOXED):
            return replace(node, body=take(unwrap(body), style))
    return node
