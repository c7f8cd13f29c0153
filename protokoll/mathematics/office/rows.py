"""A row of nodes, regrouped as Office Math needs it."""

from collections.abc import Sequence

from protokoll.mathematics.spacing import THIN, bracket_of, closes_pair, roles_in
from protokoll.mathematics.tree import (
    DECIMAL_COMMA,
    Fenced,
    Group,
    MathNumber,
    Node,
    Role,
    ScriptPlace,
    Scripts,
    Space,
    Symbol,
    base_of,
    symbol_text,
    unwrap,
    with_base,
)

PAIRS = {"(": ")", "[": "]", "{": "}", "⟨": "⟩", "⟦": "⟧", "|": "|", "‖": "‖"}
"""The brackets that grow in LibreOffice too, each only on its own side."""

_RAISED = {"′": "′", "″": "″", "‴": "‴", "∘": "°", "°": "°"}
_WITHIN_NUMBERS: dict[Node, str] = {DECIMAL_COMMA: ",", Symbol("."): ".", Space(THIN): "\u2009"}


def pair_brackets(nodes: Sequence[Node], *, only_sized: bool) -> list[Node]:
    r"""Make the outermost pairs of plain brackets grow.

    With `only_sized`, just those after \big and the like.
    """
    paired: list[Node] = []
    openings: list[tuple[int, int]] = []
    for index, (node, role) in enumerate(zip(nodes, roles_in(nodes), strict=True)):
        if role is Role.OPENING and isinstance(node, Symbol):
            openings.append((index, len(paired)))
        elif openings and closes_pair(node, role):
            opened_at, start = openings.pop()
            opening = paired[start]
            assert isinstance(opening, Symbol)
            if PAIRS.get(opening.text) == bracket_of(node) and (opening.height or not only_sized):
                fenced = Fenced(opening.text, tuple(nodes[opened_at + 1 : index]), bracket_of(node))
                # In a group, it is spaced as plain brackets are.
                paired[start:] = [with_base(node, Group((fenced,)))]
                continue
        paired.append(node)
    return paired


def join_characters(nodes: Sequence[Node]) -> list[Node]:
    """Make one node of each number, even if its last digits carry a script. Primes follow their base."""
    joined: list[Node] = []
    for node in nodes:
        if isinstance(node, Scripts) and (raised := _raised_characters(node)):
            joined += [node.base, Symbol(raised, is_upright=True)]
            continue
        match base_of(node), joined[-2:]:
            case MathNumber(last), [MathNumber(first), between] if between in _WITHIN_NUMBERS:
                joined[-2:] = [with_base(node, MathNumber(first + _WITHIN_NUMBERS[between] + last))]
            case _:
                joined.append(node)
    return joined


def _raised_characters(node: Scripts) -> str:
    """Return an exponent of primes or a degree sign as characters, which stand high by themselves.

    As an exponent they would be tiny. Any other script gives an empty string.
    """
    if node.place is not ScriptPlace.BESIDE or node.below is not None or node.above is None:
        return ""
    marks = [_RAISED.get(symbol_text(mark), "") for mark in unwrap(node.above)]
    return "".join(marks) if all(marks) else ""
