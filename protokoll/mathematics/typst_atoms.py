"""A row of a formula, regrouped into the atoms that an author would type in Typst.

LaTeX's braces go, groups of digits become one number, the letters of a unit one word, and brackets pairs.
"""

import re
from collections.abc import Iterator, Sequence
from dataclasses import replace

from protokoll.mathematics.spacing import BARS, THIN, role_of, roles_in
from protokoll.mathematics.tree import (
    Accent,
    Coloured,
    Fenced,
    Fraction,
    Group,
    Marked,
    Node,
    Number,
    Place,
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

EMPTY = Group(())
WORD_SPACE = Space(1 / 3)
PAIRS = {"(": ")", "[": "]", "{": "}", "|": "|", "‖": "‖", "⟨": "⟩", "⌊": "⌋", "⌈": "⌉"}

_UNIT_LETTERS = re.compile("[A-Za-zÀ-ÖØ-öø-ÿµμΩ°][A-Za-zÀ-ÖØ-öø-ÿµμΩ°/0-9]*")
_SLASH = Symbol("/")
_WITHIN_NUMBERS: dict[Node, str] = {Space(THIN): " ", Symbol(","): ","}
_SPACED_ROLES = (Role.BINARY, Role.RELATION, Role.PUNCTUATION, Role.OPERATOR)


def atoms_of(nodes: Sequence[Node], style: Style) -> list[Node]:
    """The row as it is best typed. What stands within its atoms is left as it is."""
    if len(nodes) == 1 and isinstance(only := nodes[0], Styled) and only.style is style:
        return atoms_of([only.body], style)
    if len(nodes) == 1 and len(unwrap(nodes[0])) > 1:
        return atoms_of(unwrap(nodes[0]), style)
    flat = [atom for node in nodes for atom in _flatten(node, style)]
    return _pair_brackets(_join_slashes(_join_words(_join_digits(_without_idle_atoms(flat)))))


def core_of(node: Node) -> Node:
    """The node without its scripts."""
    return node.base if isinstance(node, Scripts) else node


def is_tall(node: Node | None) -> bool:
    """Whether it is well higher than a line, so that its size and that of brackets round it matter."""
    match node:
        case Fraction() | Table():
            return True
        case Symbol(text, role, _, height):
            return height > 0 or (role is Role.OPERATOR and len(text) == 1)
        case Group(children) | Fenced(_, children):
            return any(map(is_tall, children))
        case Scripts(base, below, above):
            return node.place is Place.LIMITS or any(map(is_tall, (base, below, above)))
        case Root(body) | Accent(body) | Styled(body) | Coloured(body) | Marked(body):
            return is_tall(body)
    return False


def _flatten(node: Node, style: Style) -> Iterator[Node]:
    match node:
        case Styled(body, own) if own is style:
            yield from _flatten(body if role_of(body) is Role.ORDINARY else Group((body,)), style)
        case Group(children, Role.ORDINARY) if children and not _shields_a_sign(children):
            for child in children:
                yield from _flatten(child, style)
        case Scripts(Group((only,), Role.ORDINARY)) if role_of(only) not in _SPACED_ROLES:
            yield node if isinstance(only, Scripts) else replace(node, base=only)
        case Text(text, font) if not font & {"tt"} and text.strip(" ") != text:
            yield from [WORD_SPACE] * text.startswith(" ")
            if text.strip(" "):
                yield Text(text.strip(" "), font)
                yield from [WORD_SPACE] * text.endswith(" ")
        case _:
            yield node


def _shields_a_sign(children: Sequence[Node]) -> bool:
    """As in `{=}`, where the braces take the sign's space away."""
    return role_of(children[0]) in _SPACED_ROLES[:3] or role_of(children[-1]) in _SPACED_ROLES[:3]


def _without_idle_atoms(nodes: list[Node]) -> list[Node]:
    """An empty group matters only beside a sign, and neighbouring spaces are one."""
    kept: list[Node] = []
    for index, node in enumerate(nodes):
        if node == EMPTY:
            neighbours = [*nodes[max(index - 1, 0) : index], *nodes[index + 1 : index + 2]]
            is_after_operand = index > 0 and isinstance(nodes[index - 1], Number)
            if is_after_operand or not any(role_of(other) is Role.BINARY for other in neighbours):
                continue
        if isinstance(node, Space) and kept and isinstance(kept[-1], Space):
            kept[-1] = Space(kept[-1].width + node.width)
        else:
            kept.append(node)
    return [node for node in kept if node != Space(0)]


def _join_digits(nodes: list[Node]) -> list[Node]:
    """The parser leaves a decimal comma apart where the digits after it carry a script."""
    joined: list[Node] = []
    for node in nodes:
        core = core_of(node)
        if isinstance(core, Number) and len(joined) > 1 and joined[-1] in _WITHIN_NUMBERS:
            first = joined[-2]
            if isinstance(first, Number) and first.text[-1].isdigit() and core.text[0].isdigit():
                node = _with_core(node, Number(first.text + _WITHIN_NUMBERS[joined[-1]] + core.text))
                del joined[-2:]
        joined.append(node)
    return joined


def _join_slashes(nodes: list[Node]) -> list[Node]:
    """A slash between thin spaces, as in the head of a column, has a name in the style file."""
    joined: list[Node] = []
    for node in nodes:
        joined.append(node)
        if joined[-3:] == [Space(THIN), _SLASH, Space(THIN)]:
            joined[-3:] = [Slot("per")]
    return joined


def _join_words(nodes: list[Node]) -> list[Node]:
    """`m`, `/` and `s` become `m/s`, and `P` and `3` become `P3`."""
    joined: list[Node] = []
    for node in nodes:
        letters = _letters_of(core_of(node))
        is_beside = not isinstance(node, Scripts) or node.place is Place.BESIDE
        if letters and is_beside and joined[-1:] == [_SLASH] and len(joined) > 1 and _letters_of(joined[-2]):
            joined.pop()
            letters = "/" + letters
        elif isinstance(node, Number) and node.text.isascii() and node.text.isdigit():
            letters = node.text
        if letters and is_beside and joined and _letters_of(joined[-1]):
            node = _with_core(node, Symbol(_letters_of(joined.pop()) + letters, is_upright=True))
        joined.append(node)
    return joined


def _letters_of(node: Node) -> str:
    is_upright = isinstance(node, Symbol) and node.is_upright and node.role is Role.ORDINARY
    return node.text if isinstance(node, Symbol) and is_upright and _UNIT_LETTERS.fullmatch(node.text) else ""


def _with_core(node: Node, core: Node) -> Node:
    return replace(node, base=core) if isinstance(node, Scripts) else core


def _pair_brackets(nodes: list[Node]) -> list[Node]:
    """Typst lets every pair grow. So plain brackets round something tall stay single, to be escaped."""
    paired: list[Node] = []
    openings: list[int] = []
    for node, role in zip(nodes, roles_in(nodes), strict=True):
        bracket = _plain_bracket(core_of(node))
        if role is Role.OPENING and bracket in PAIRS and isinstance(node, Symbol):
            openings.append(len(paired))
        elif role is Role.CLOSING and bracket in PAIRS.values() and openings:
            start = openings.pop()
            opening, content = _plain_bracket(paired[start]), tuple(paired[start + 1 :])
            # On a pair, an index would hang much lower than on its closing bracket.
            has_index = isinstance(node, Scripts) and node.below is not None and bracket not in BARS
            if PAIRS[opening] == bracket and not has_index and not any(map(is_tall, content)):
                del paired[start:]
                node = _with_core(node, Fenced(opening, content, bracket))
            elif opening in BARS and bracket in BARS:
                paired[start] = Symbol(opening, Role.OPENING)
                node = _with_core(node, Symbol(bracket, Role.CLOSING))
        paired.append(node)
    return paired


def _plain_bracket(node: Node) -> str:
    return node.text if isinstance(node, Symbol) and not node.height and not node.stretches else ""
