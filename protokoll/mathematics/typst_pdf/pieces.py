"""A displayed formula as the pieces from which equations.typ makes the lines of the PDF.

A piece is a stretch that stays whole, a place to break with its rank, or a container: a root, a fraction or a
pair of brackets whose content is made of pieces again.
"""

from collections.abc import Sequence
from dataclasses import replace

from protokoll.mathematics.breaking import STATEMENT_GAP, BreakRank, is_stretching, is_sum_sign, split_texts
from protokoll.mathematics.spacing import (
    SPACED_SIGNS,
    THICK,
    WORD_SPACE,
    Atom,
    bracket_of,
    role_of,
    space_out,
)
from protokoll.mathematics.tree import (
    Accent,
    Coloured,
    Decoration,
    Fenced,
    Fraction,
    Group,
    Marked,
    MathNumber,
    MathStyle,
    MathText,
    Node,
    Restyled,
    Role,
    Root,
    Row,
    Scripts,
    Slot,
    Space,
    Symbol,
    unwrap,
    with_base,
)
from protokoll.mathematics.typst_pdf.stretches import split_at_brackets, stretch_length, write_stretch
from protokoll.mathematics.typst_pdf.writer import write_row, write_space

_LONG_PART = 16
"""From this many characters, a text or the inside of a root, a fraction or brackets may break."""

_DEEPEST_PART = 5
_SLOT, _SECOND_SLOT = Slot("p0"), Slot("p1")


def write_cell(node: Node) -> str:
    """Write one cell of a display."""
    if isinstance(node, Restyled) and node.style is MathStyle.DISPLAY:
        node = node.body
    nodes = list(unwrap(node))
    after = Role.ORDINARY if _carries_on(nodes) else None
    if len(nodes) > 1 and role_of(nodes[-1]) is Role.RELATION:
        # In `a =& b`, the next cell follows the relation.
        nodes.append(Space(THICK))
    return _write_pieces(nodes, MathStyle.DISPLAY, 0, after)


def _carries_on(nodes: Sequence[Node]) -> bool:
    """Whether a cell starts with an operator whose left side is in another cell, or in the row above."""
    first = next((node for node in nodes if not isinstance(node, Space)), None)
    if first is None:
        return False
    if isinstance(first, Symbol) and first.text in ("−", "±", "∓"):
        return first is not nodes[0]
    return role_of(first) in SPACED_SIGNS


def _write_pieces(nodes: Sequence[Node], style: MathStyle, depth: int, after: Role | None = None) -> str:
    atoms, final = space_out(_split_long_texts(nodes), style, after)
    pieces = []
    stretch = ""
    previous: Role | None = None
    for part in split_at_brackets(atoms):
        gap = part[0].gap
        container = _write_container(part, style, depth + 1) if depth < _DEEPEST_PART else None
        rank = _find_break(part[0], previous, is_container=container is not None)
        if rank is None:
            stretch += write_space(gap)
        else:
            pieces += [_as_equation(stretch), f"(rank:{rank.value},gap:{gap:.3f}em)"]
            stretch = ""
        if container is None:
            stretch += write_stretch(part, style)
        else:
            pieces += [_as_equation(stretch), container]
            stretch = ""
        previous = part[-1].role
    pieces.append(_as_equation(stretch + write_space(final)))
    return f"({''.join(piece + ',' for piece in pieces if piece)})"


def _as_equation(stretch: str) -> str:
    return f"${stretch}$" if stretch else ""


def _split_long_texts(nodes: Sequence[Node]) -> list[Node]:
    """Make a long text into words with spaces between them, where it can break."""
    split: list[Node] = []
    for node in nodes:
        if isinstance(node, Group) and any(map(_is_long_text, unwrap(node))) and node.role is Role.ORDINARY:
            split += _split_long_texts(node.children)
        elif isinstance(node, MathText) and _is_long_text(node):
            words = split_texts([node], Space(WORD_SPACE), _is_long_text)
            split += [word for word in words if word != MathText("", node.font)]
        else:
            split.append(node)
    return split


def _is_long_text(node: Node) -> bool:
    return isinstance(node, MathText) and len(node.text) > _LONG_PART


def _find_break(atom: Atom, previous: Role | None, *, is_container: bool) -> BreakRank | None:
    """Say how good a place it is to break before this atom."""
    gap, node, role = atom
    if role is Role.RELATION and previous is not Role.RELATION:
        return BreakRank.STATEMENT if gap >= STATEMENT_GAP and previous else BreakRank.RELATION
    if previous in (None, Role.RELATION, Role.BINARY, Role.OPERATOR) or role is Role.PUNCTUATION:
        return None
    if gap >= STATEMENT_GAP or (isinstance(node, MathText) and gap == WORD_SPACE):
        return BreakRank.STATEMENT
    if role is Role.BINARY:
        return BreakRank.SUM if is_sum_sign(node) else BreakRank.PRODUCT
    if previous is Role.PUNCTUATION:
        return BreakRank.SUM
    return BreakRank.PRODUCT if is_container else None


def _write_container(atoms: list[Atom], style: MathStyle, depth: int) -> str | None:
    """Write a long root, fraction or pair of brackets so that its content can be set on several lines."""
    first, last = atoms[0].node, atoms[-1].node
    if isinstance(first, MathNumber | MathText) or (len(atoms) == 1 and isinstance(first, Symbol)):
        return None
    if stretch_length(atoms) < _LONG_PART:
        return None
    if len(atoms) == 1:
        frame, contents = _take_out_contents(first, style)
        if not contents:
            return None
        parts = [_write_pieces(nodes, inner_style, depth) for nodes, inner_style in contents]
        names = ",".join(f"p{index}" for index in range(len(parts)))
        return f"(wrap:({names})=>${write_row([frame], style)}$,parts:({','.join(parts)},))"
    if not isinstance(first, Symbol) or not bracket_of(last):
        return None
    tall = with_base(last, Fenced(first.text, (_SLOT,), bracket_of(last)))
    content = _write_pieces(_restore_spaces(atoms, style)[1:-1], style, depth)
    plain = write_row([first, _SLOT, last], style)
    return f"(wrap:p0=>${plain}$,tall:p0=>${write_row([tall], style)}$,parts:({content},))"


def _restore_spaces(atoms: list[Atom], style: MathStyle) -> list[Node]:
    """Return the nodes of these atoms, with the spaces that the author put between them."""
    automatic, _ = space_out([atom.node for atom in atoms], style)
    nodes: list[Node] = []
    for atom, usual in zip(atoms, automatic, strict=True):
        if nodes and atom.gap != usual.gap:
            nodes.append(Space(atom.gap - usual.gap))
        nodes.append(atom.node)
    return nodes


def _take_out_contents(node: Node, style: MathStyle) -> tuple[Node, list[tuple[Row, MathStyle]]]:
    """Return the node with a slot for each part that can be broken, and those parts with their styles."""
    match node:
        case Root(body) | Coloured(body) | Marked(body, Decoration.BOXED):
            return replace(node, body=_SLOT), [(unwrap(body), style)]
        case Fenced(_, children) if not any(map(is_stretching, children)):
            return replace(node, children=(_SLOT,)), [(children, style)]
        case Group(children, Role.ORDINARY):
            return _SLOT, [(children, style)]
        case Fraction(above, below, True) if style is MathStyle.DISPLAY:
            return Fraction(_SLOT, _SECOND_SLOT), [
                (unwrap(above), MathStyle.TEXT),
                (unwrap(below), MathStyle.TEXT),
            ]
        case Scripts(base) | Accent(base):
            frame, contents = _take_out_contents(base, style)
            return replace(node, base=frame), contents
        case Restyled(body, inner_style) if inner_style.is_full_size:
            frame, contents = _take_out_contents(body, inner_style)
            return Restyled(frame, inner_style), contents
    return node, []
