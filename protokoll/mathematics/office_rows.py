"""A row of nodes, regrouped as Office Math needs it."""

from collections.abc import Sequence
from dataclasses import replace

from protokoll.mathematics.spacing import THIN, roles_in
from protokoll.mathematics.stretches import bracket_of
from protokoll.mathematics.tree import (
    Fenced,
    Group,
    Node,
    Number,
    Place,
    Role,
    Scripts,
    Space,
    Symbol,
    unwrap,
)

PAIRS = {"(": ")", "[": "]", "{": "}", "⟨": "⟩", "⟦": "⟧", "|": "|", "‖": "‖"}
"""The brackets that grow in LibreOffice too, each only on its own side."""

_RAISED = {"′": "′", "″": "″", "‴": "‴", "∘": "°", "°": "°"}
_THIN_SPACE = "\u2009"


def pair_brackets(nodes: Sequence[Node], *, only_sized: bool) -> list[Node]:
    """The outermost pairs. With `only_sized`, just those after \\big and its relatives."""
    paired: list[Node] = []
    openings: list[tuple[int, int]] = []
    for index, (node, role) in enumerate(zip(nodes, roles_in(nodes), strict=True)):
        if role is Role.OPENING and isinstance(node, Symbol):
            openings.append((index, len(paired)))
        elif role is Role.CLOSING and openings and bracket_of(node) not in ("!", "?"):
            opened_at, start = openings.pop()
            opening = paired[start]
            assert isinstance(opening, Symbol)
            if PAIRS.get(opening.text) == bracket_of(node) and (opening.height or not only_sized):
                fenced = Fenced(opening.text, tuple(nodes[opened_at + 1 : index]), bracket_of(node))
                # In a group, it is spaced as plain brackets are.
                whole = Group((fenced,))
                paired[start:] = [replace(node, base=whole) if isinstance(node, Scripts) else whole]
                continue
        paired.append(node)
    return paired


def join_characters(nodes: Sequence[Node]) -> list[Node]:
    """A number becomes one node, even where its last digits carry an index. Primes follow their base."""
    joined: list[Node] = []
    for node in nodes:
        if isinstance(node, Scripts) and (raised := _raised_characters(node)):
            joined += [node.base, Symbol(raised, is_upright=True)]
            continue
        base = node.base if isinstance(node, Scripts) else node
        if isinstance(base, Number) and len(joined) > 1 and isinstance(joined[-2], Number):
            mark = {Symbol(","): ",", Symbol("."): ".", Space(THIN): _THIN_SPACE}.get(joined[-1])
            if mark:
                whole = Number(joined[-2].text + mark + base.text)
                joined[-2:] = [replace(node, base=whole) if isinstance(node, Scripts) else whole]
                continue
        joined.append(node)
    return joined


def _raised_characters(node: Scripts) -> str:
    """Primes and degrees stand high by themselves. As exponents they would be tiny."""
    if node.place is not Place.BESIDE or node.below is not None or node.above is None:
        return ""
    marks = [_RAISED.get(mark.text, "") if isinstance(mark, Symbol) else "" for mark in unwrap(node.above)]
    return "".join(marks) if all(marks) else ""
