"""Formulas for Typst: inline, or as the cells of a display. Both need the definitions of equations.typ."""

from functools import lru_cache

from protokoll.mathematics.mathml import parse
from protokoll.mathematics.spacing import Atom, space_out
from protokoll.mathematics.tree import EMPTY, Group, MathStyle, Node, Restyled, Role, Symbol, unwrap
from protokoll.mathematics.typst_pdf.pieces import write_cell
from protokoll.mathematics.typst_pdf.stretches import (
    estimate_length,
    split_at_brackets,
    stretch_length,
    write_stretch,
)
from protokoll.mathematics.typst_pdf.writer import write_atom, write_in_style, write_row, write_space

_WIDE = 14
"""From this many characters, an inline formula may break after a relation.

Kept whole, it would loosen a line.
"""

_LONG = 36
"""From this many, it may also break after a plus or a minus."""

_TOO_LONG = 45
"""From this many, it may break inside brackets too, or after any operator."""


@lru_cache(maxsize=4096)
def as_typst(tex: str) -> str:
    """Return an inline equation, valid in markup and in code. Only a wide one can break across lines."""
    node = parse(tex)
    length = min(len(tex), estimate_length([node]))
    is_result = r"\pm" in tex
    shortest_broken = _WIDE if _has_relation(node) and not is_result else _LONG
    if length < shortest_broken:
        return f"${write_row(unwrap(node), MathStyle.TEXT)}$"
    if isinstance(node, Restyled):
        return f"${write_in_style(_write_long(node.body, node.style, length), node.style)}$"
    return f"${_write_long(node, MathStyle.TEXT, length)}$"


@lru_cache(maxsize=4096)
def as_breakable(tex: str) -> str:
    """Return Typst code for one cell of a display, which `laid-out` in equations.typ can break into lines."""
    return write_cell(parse(tex))


def _has_relation(node: Node) -> bool:
    return any(isinstance(child, Symbol) and child.role is Role.RELATION for child in unwrap(node))


def _write_long(node: Node, style: MathStyle, whole_length: int) -> str:
    """Write an inline formula with places at which Typst may end a line."""
    atoms, final = space_out(unwrap(node), style)
    parts = _split(atoms, style)
    pieces = []
    length = 0
    is_after_break = False
    for index, part in enumerate(parts):
        gap, first, role = part[0]
        length += stretch_length(part)
        # A weak space vanishes at the end of a line.
        pieces.append(f"#h({gap:.3f}em,weak:true);" if is_after_break else write_space(gap))
        is_candidate = 0 < index < len(parts) - 1 and (whole_length >= _LONG or role is Role.RELATION)
        is_after_break = is_candidate and _may_break(part, parts[index + 1][0], length)
        if is_after_break:
            # Typst breaks after a binary sign, and would space it unless there is a space already.
            pieces.append(f'#h(0.001em);class("binary",{write_atom(first, style)})')
            length = 0
        else:
            pieces.append(write_stretch(part, style))
    return "".join(pieces) + write_space(final)


def _split(atoms: list[Atom], style: MathStyle) -> list[list[Atom]]:
    """Split into parts that stay together: single atoms, and brackets that are not too long."""
    parts = []
    for part in split_at_brackets(atoms):
        gap, first, _ = part[0]
        if stretch_length(part) < _TOO_LONG:
            parts.append(part)
        elif len(part) > 1:
            parts += [[atom] for atom in part]
        elif isinstance(first, Group) and first.role is Role.ORDINARY:
            inner, final = space_out(first.children, style)
            parts += [[Atom(gap, EMPTY, Role.ORDINARY)], *_split(inner, style)]
            parts.append([Atom(final, EMPTY, Role.ORDINARY)])
        else:
            parts.append(part)
    return parts


def _may_break(part: list[Atom], following: Atom, length: int) -> bool:
    """Whether a line may end after this part, `length` characters after the last such place."""
    _, node, role = part[0]
    gap, _, next_role = following
    if len(part) > 1 or not isinstance(node, Symbol) or gap <= 0 or next_role is Role.RELATION:
        return False
    if role is Role.RELATION or (role is Role.BINARY and node.text in ("+", "−")):
        return True
    # A value stays with its uncertainty and its power of ten, as long as there is other choice.
    if role is Role.PUNCTUATION:
        return length >= _LONG / 2
    return role is Role.BINARY and length >= _LONG
