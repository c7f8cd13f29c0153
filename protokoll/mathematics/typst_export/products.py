"""Products as an author types them: `4 pi^2`, where a generated formula has a thin space."""

from dataclasses import replace

from protokoll.mathematics.spacing import THIN, role_of
from protokoll.mathematics.tree import (
    Fenced,
    Fraction,
    Group,
    MathNumber,
    Node,
    Restyled,
    Role,
    Root,
    Scripts,
    Space,
    Symbol,
    base_of,
)


def close_up_factors(node: Node) -> Node:
    """Drop the thin spaces between single letters, and before operators, which bring their own.

    Before a unit, a word or a Δ, the space stays, since it tells the factors apart.
    """
    match node:
        case Group(children) | Fenced(_, children):
            return replace(node, children=_close_up_row(children))
        case Fraction(above, below):
            return replace(node, above=close_up_factors(above), below=close_up_factors(below))
        case Root(body) | Restyled(body):
            return replace(node, body=close_up_factors(body))
        case Scripts(base):
            return replace(node, base=close_up_factors(base))
    return node


def _close_up_row(nodes: tuple[Node, ...]) -> tuple[Node, ...]:
    kept = []
    for index, node in enumerate(nodes):
        if node == Space(THIN) and 0 < index < len(nodes) - 1:
            before, after = nodes[index - 1], nodes[index + 1]
            is_small_number = isinstance(before, MathNumber) and len(before.text) == 1
            is_before_letter = (is_small_number or _is_variable(before)) and _is_variable(after)
            is_function = nodes[index + 2 : index + 3] == (Symbol("(", Role.OPENING),)
            if (is_before_letter and not is_function) or role_of(after) is Role.OPERATOR:
                continue
        kept.append(close_up_factors(node))
    return tuple(kept)


def _is_variable(node: Node) -> bool:
    base = base_of(node)
    return isinstance(base, Symbol) and base.text.isalpha() and not base.is_upright
