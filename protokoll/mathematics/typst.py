"""Formulas for Typst: inline, or as the pieces from which equations.typ makes the lines of a display."""

from collections.abc import Sequence
from dataclasses import replace
from enum import IntEnum
from functools import lru_cache

from protokoll.mathematics.mathml import parse
from protokoll.mathematics.spacing import role_of, space_out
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
    Table,
    Text,
    unwrap,
)
from protokoll.mathematics.typst_math import NOTHING, write_atom, write_row, write_space

Atom = tuple[float, Node, Role]

_LONG_INLINE = 28
"""Characters from which an inline formula may break."""

_LONG_PART = 16
"""Characters from which the inside of a root, a fraction or brackets may break."""

_SUM_SIGNS = ("+", "−", "±", "∓")


class Break(IntEnum):
    """Places where a line may break, the best first. equations.typ knows them by number."""

    STATEMENT = 0
    RELATION = 1
    SUM = 2
    PRODUCT = 3


@lru_cache(maxsize=4096)
def as_typst(tex: str) -> str:
    """Return an inline equation, valid in markup and in code. Only a long one can break across lines."""
    nodes = unwrap(parse(tex))
    if len(tex) < _LONG_INLINE or _length(nodes) < _LONG_INLINE:
        return f'$class("normal",{write_row(nodes, Style.TEXT)})$'
    atoms, final = space_out(nodes, Style.TEXT)
    pieces = []
    stretch = ""
    for part in _split_at_brackets(atoms):
        gap, node, role = part[0]
        if stretch and _may_break_inline(node, role):
            sign = write_atom(node, role, Style.TEXT)
            pieces.append(f'class("normal",{stretch}){write_space(gap)}class("binary",{sign})')
            stretch = ""
        elif pieces and not stretch and gap > 0:
            # A weak space vanishes at the end of a line.
            pieces.append(f"#h({gap:.3f}em,weak:true);")
            stretch = _write_atoms(part, Style.TEXT, first_gap=False)
        else:
            stretch += _write_atoms(part, Style.TEXT)
    return f'${"".join(pieces)}class("normal",{stretch + write_space(final) or NOTHING})$'


def _may_break_inline(node: Node, role: Role) -> bool:
    # A value stays with its uncertainty, and with its power of ten.
    is_sum = role is Role.BINARY and isinstance(node, Symbol) and node.text in ("+", "−")
    return is_sum or role is Role.RELATION


@lru_cache(maxsize=4096)
def as_breakable(tex: str) -> str:
    """Return Typst code for one cell of a display: an array in the form that equations.typ describes."""
    node = parse(tex)
    if isinstance(node, Styled) and node.style is Style.DISPLAY:
        node = node.body
    return _write_pieces(unwrap(node), Style.DISPLAY, is_cell=True)


def _write_pieces(nodes: Sequence[Node], style: Style, *, is_cell: bool = False) -> str:
    nodes = _split_words(nodes)
    atoms, final = space_out(nodes, style)
    if is_cell and nodes and _continues(nodes[0]):
        # As in align, a sign at the start of a cell carries on what stands before it.
        atoms, final = space_out(nodes, style, Role.ORDINARY)
    pieces = []
    stretch = ""
    previous: Role | None = None
    for part in _split_at_brackets(atoms):
        gap, node, role = part[0]
        container = _write_container(part, style)
        place = _find_break(part[0], previous, is_container=container is not None)
        if place is not None:
            pieces += [f"${stretch}$"] if stretch else []
            pieces.append(f"(rank:{place.value},gap:{gap:.3f}em)")
            stretch = ""
        else:
            stretch += write_space(gap)
        if container is None:
            stretch += _write_atoms(part, style, first_gap=False)
        else:
            pieces += [f"${stretch}$"] if stretch else []
            pieces.append(container)
            stretch = ""
        previous = part[-1][2]
    stretch += write_space(final)
    pieces += [f"${stretch}$"] if stretch else []
    return f"({''.join(piece + ',' for piece in pieces)})"


def _continues(node: Node) -> bool:
    return isinstance(node, Symbol | Scripts | Group) and role_of(node) is Role.RELATION


def _split_words(nodes: Sequence[Node]) -> list[Node]:
    """Make a long text into words with spaces between them, where it can break."""
    split: list[Node] = []
    for node in nodes:
        if isinstance(node, Group) and any(map(_is_long_text, unwrap(node))) and node.role is Role.ORDINARY:
            split += _split_words(node.children)
        elif isinstance(node, Text) and _is_long_text(node):
            for index, word in enumerate(node.text.split(" ")):
                split += [Space(1 / 3)] if index else []
                split += [replace(node, text=word)] if word else []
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
    if gap >= 1 or (isinstance(node, Text) and gap == 1 / 3):
        return Break.STATEMENT
    if role is Role.BINARY:
        return Break.SUM if isinstance(node, Symbol) and node.text in _SUM_SIGNS else Break.PRODUCT
    if previous is Role.PUNCTUATION:
        return Break.SUM
    return Break.PRODUCT if is_container else None


def _split_at_brackets(atoms: list[Atom]) -> list[list[Atom]]:
    """Put each atom into a list of its own, except that a pair of plain brackets keeps its content."""
    parts: list[list[Atom]] = []
    openings: list[int] = []
    for atom in atoms:
        _, node, role = atom
        parts.append([atom])
        if role is Role.OPENING:
            openings.append(len(parts) - 1)
        elif role is Role.CLOSING and openings and _bracket_of(node) not in ("!", "?"):
            start = openings.pop()
            parts[start:] = [[inner for part in parts[start:] for inner in part]]
    return parts


def _bracket_of(node: Node) -> str:
    base = node.base if isinstance(node, Scripts) else node
    return base.text if isinstance(base, Symbol) else ""


def _write_atoms(atoms: list[Atom], style: Style, *, first_gap: bool = True) -> str:
    pieces = []
    for gap, node, role in atoms:
        if pieces or first_gap:
            pieces.append(write_space(gap))
        pieces.append(write_atom(node, role, style))
    return "".join(pieces)


def _write_container(atoms: list[Atom], style: Style) -> str | None:
    """Write a long root, fraction or pair of brackets so that its content can be set on several lines."""
    first, last = atoms[0][1], atoms[-1][1]
    if isinstance(first, Number | Text) or (len(atoms) == 1 and isinstance(first, Symbol)):
        return None
    if _length([node for _, node, _ in atoms]) < _LONG_PART:
        return None
    if len(atoms) == 1:
        parts: list[str] = []
        hollow = _hollow_out(first, style, parts)
        if not parts:
            return None
        names = ",".join(f"p{index}" for index in range(len(parts)))
        return f"(wrap:({names})=>${write_row([hollow], style)}$,parts:({','.join(parts)},))"
    if not isinstance(first, Symbol) or not _bracket_of(last):
        return None
    slot = Slot("p0")
    tall: Node = Fenced(first.text, (slot,), _bracket_of(last))
    if isinstance(last, Scripts):
        tall = replace(last, base=tall)
    content = _write_pieces(_restore_spaces(atoms, style)[1:-1], style)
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


def _hollow_out(node: Node, style: Style, parts: list[str]) -> Node:
    """Replace what can be broken by slots, and add the pieces for each slot to `parts`."""

    def take(nodes: Sequence[Node], own: Style) -> Slot:
        parts.append(_write_pieces(nodes, own))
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
            return replace(node, base=_hollow_out(base, style, parts))
        case Styled(body, own) if own <= Style.TEXT:
            return Styled(_hollow_out(body, own, parts), own)
        case Coloured(body) | Marked(body, Effect.BOXED):
            return replace(node, body=take(unwrap(body), style))
    return node


def _length(nodes: Sequence[Node | None]) -> int:
    """Estimate a width, in characters."""
    total = 0
    for node in nodes:
        match node:
            case Symbol(text) | Number(text) | Text(text):
                total += len(text)
            case Group(children) | Fenced(_, children):
                total += _length(children)
            case Fraction(above, below):
                total += max(_length([above]), _length([below]))
            case Scripts(base, below, above):
                total += _length([base, below or above])
            case Root(body) | Accent(body) | Styled(body) | Coloured(body) | Marked(body):
                total += _length([body])
            case Table(rows):
                total += max(map(_length, rows))
    return total
