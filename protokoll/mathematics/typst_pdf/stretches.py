"""Stretches of a formula that stay on one line of the PDF, and how long they are."""

from collections.abc import Sequence

from protokoll.mathematics.spacing import Atom, closes_pair
from protokoll.mathematics.tree import (
    Accent,
    Coloured,
    Fenced,
    Fraction,
    Group,
    Marked,
    MathNumber,
    MathStyle,
    MathText,
    Matrix,
    Node,
    Restyled,
    Role,
    Root,
    Scripts,
    Symbol,
)
from protokoll.mathematics.typst_pdf.writer import write_atom, write_space


def split_at_brackets(atoms: list[Atom]) -> list[list[Atom]]:
    """Put each atom into a list of its own, except that a pair of plain brackets keeps its content."""
    parts: list[list[Atom]] = []
    openings: list[int] = []
    for atom in atoms:
        parts.append([atom])
        if atom.role is Role.OPENING:
            openings.append(len(parts) - 1)
        elif openings and closes_pair(atom.node, atom.role):
            start = openings.pop()
            for inner in parts[start + 1 :]:
                parts[start] += inner
            del parts[start + 1 :]
    return parts


def write_stretch(atoms: list[Atom], style: MathStyle) -> str:
    """Write atoms for Typst, without the space before the first."""
    first, *others = atoms
    rest = "".join(write_space(atom.gap) + write_atom(atom.node, style) for atom in others)
    return write_atom(first.node, style) + rest


def stretch_length(atoms: list[Atom]) -> int:
    """Estimate the width of atoms side by side, in characters."""
    return estimate_length([atom.node for atom in atoms])


def estimate_length(nodes: Sequence[Node | None]) -> int:
    """Estimate the width of nodes side by side, in characters."""
    total = 0
    for node in nodes:
        match node:
            case Symbol(text) | MathNumber(text) | MathText(text):
                total += len(text)
            case Group(children) | Fenced(_, children):
                total += estimate_length(children)
            case Fraction(above, below):
                total += max(estimate_length([above]), estimate_length([below]))
            case Scripts(base, below, above):
                total += estimate_length([base, below or above])
            case Root(body) | Accent(body) | Restyled(body) | Coloured(body) | Marked(body):
                total += estimate_length([body])
            case Matrix(rows):
                total += max(map(estimate_length, rows))
    return total
