"""Stretches of a formula that stay on one line, and how long they are."""

from collections.abc import Sequence

from protokoll.mathematics.tree import (
    Accent,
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
    Style,
    Styled,
    Symbol,
    Table,
    Text,
)
from protokoll.mathematics.typst_math import write_atom, write_space

Atom = tuple[float, Node, Role]
"""A node with the space before it, in em, and its role."""


def split_at_brackets(atoms: list[Atom]) -> list[list[Atom]]:
    """Put each atom into a list of its own, except that a pair of plain brackets keeps its content."""
    parts: list[list[Atom]] = []
    openings: list[int] = []
    for atom in atoms:
        _, node, role = atom
        parts.append([atom])
        if role is Role.OPENING:
            openings.append(len(parts) - 1)
        elif role is Role.CLOSING and openings and bracket_of(node) not in ("!", "?"):
            start = openings.pop()
            for inner in parts[start + 1 :]:
                parts[start] += inner
            del parts[start + 1 :]
    return parts


def bracket_of(node: Node) -> str:
    """Return the character of a bracket, which may carry scripts."""
    base = node.base if isinstance(node, Scripts) else node
    return base.text if isinstance(base, Symbol) else ""


def write_atoms(atoms: list[Atom], style: Style, *, first_gap: bool = True) -> str:
    """Write atoms for Typst, with or without the space before the first."""
    pieces: list[str] = []
    for gap, node, _ in atoms:
        if pieces or first_gap:
            pieces.append(write_space(gap))
        pieces.append(write_atom(node, style))
    return "".join(pieces)


def estimate_length(nodes: Sequence[Node | None]) -> int:
    """Estimate a width, in characters."""
    total = 0
    for node in nodes:
        match node:
            case Symbol(text) | Number(text) | Text(text):
                total += len(text)
            case Group(children) | Fenced(_, children):
                total += estimate_length(children)
            case Fraction(above, below):
                total += max(estimate_length([above]), estimate_length([below]))
            case Scripts(base, below, above):
                total += estimate_length([base, below or above])
            case Root(body) | Accent(body) | Styled(body) | Coloured(body) | Marked(body):
                total += estimate_length([body])
            case Table(rows):
                total += max(map(estimate_length, rows))
    return total
