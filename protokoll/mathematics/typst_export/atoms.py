"""A row of a formula, regrouped into the atoms that an author would type in Typst.

LaTeX's braces are dropped, groups of digits become one number, the letters of a unit one word, and two
brackets a pair.
"""

import re
from collections.abc import Iterator, Sequence
from dataclasses import replace

from protokoll.mathematics.spacing import BARS, THIN, WORD_SPACE, role_of, roles_in
from protokoll.mathematics.tree import (
    DECIMAL_COMMA,
    EMPTY,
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
    ScriptPlace,
    Scripts,
    Slot,
    Space,
    Symbol,
    base_of,
    with_base,
)

PAIRS = {"(": ")", "[": "]", "{": "}", "|": "|", "‖": "‖", "⟨": "⟩", "⌊": "⌋", "⌈": "⌉"}

_UNIT_LETTERS = re.compile("[A-Za-zÀ-ÖØ-öø-ÿµμΩ°][A-Za-zÀ-ÖØ-öø-ÿµμΩ°/0-9]*")
_SLASH = Symbol("/")
_WITHIN_NUMBERS: dict[Node, str] = {Space(THIN): " ", DECIMAL_COMMA: ","}
_SIGN_ROLES = (Role.BINARY, Role.RELATION, Role.PUNCTUATION)
_SPACED_ROLES = (*_SIGN_ROLES, Role.OPERATOR)


def atoms_of(nodes: Sequence[Node], style: MathStyle) -> list[Node]:
    """Regroup a row as it is best typed. What stands within its atoms is left as it is."""
    match nodes:
        case [Restyled(body, inner_style)] if inner_style is style:
            return atoms_of([body], style)
        case [Group(children, Role.ORDINARY)] if len(children) > 1:
            return atoms_of(children, style)
    atoms = [atom for node in nodes for atom in _flatten(node, style)]
    for regroup in (_drop_needless_atoms, _join_digits, _join_words, _join_slashes, _pair_brackets):
        atoms = regroup(atoms)
    return atoms


def is_tall(node: Node | None) -> bool:
    """Whether the node is much higher than a line, so that its size and that of brackets round it matter."""
    match node:
        case Fraction() | Matrix():
            return True
        case Symbol(text, role, _, height):
            return height > 0 or (role is Role.OPERATOR and len(text) == 1)
        case Group(children) | Fenced(_, children):
            return any(map(is_tall, children))
        case Scripts(base, below, above):
            return node.place is ScriptPlace.LIMITS or any(map(is_tall, (base, below, above)))
        case Root(body) | Accent(body) | Restyled(body) | Coloured(body) | Marked(body):
            return is_tall(body)
    return False


def _flatten(node: Node, style: MathStyle) -> Iterator[Node]:
    """Dissolve the groups and styles that change nothing, and make spaces of the blanks around a text."""
    match node:
        case Restyled(body, inner_style) if inner_style is style:
            yield from _flatten(body if role_of(body) is Role.ORDINARY else Group((body,)), style)
        case Group(children, Role.ORDINARY) if children and not _shields_a_sign(children):
            for child in children:
                yield from _flatten(child, style)
        case Scripts(Group((only,), Role.ORDINARY)) if role_of(only) not in _SPACED_ROLES:
            yield node if isinstance(only, Scripts) else replace(node, base=only)
        case MathText(text, font) if not font & {"tt"} and text.strip(" ") != text:
            if text.startswith(" "):
                yield Space(WORD_SPACE)
            if text.strip(" "):
                yield MathText(text.strip(" "), font)
                if text.endswith(" "):
                    yield Space(WORD_SPACE)
        case _:
            yield node


def _shields_a_sign(children: Sequence[Node]) -> bool:
    """Whether a group starts or ends with a sign, whose space its braces take away, as in `{=}`."""
    return role_of(children[0]) in _SIGN_ROLES or role_of(children[-1]) in _SIGN_ROLES


def _drop_needless_atoms(nodes: list[Node]) -> list[Node]:
    """Drop each empty group that is no operand of a sign, and add up neighbouring spaces."""
    kept: list[Node] = []
    for index, node in enumerate(nodes):
        if node == EMPTY:
            neighbours = [*nodes[max(index - 1, 0) : index], *nodes[index + 1 : index + 2]]
            is_after_operand = index > 0 and isinstance(nodes[index - 1], MathNumber)
            if is_after_operand or not any(role_of(neighbour) is Role.BINARY for neighbour in neighbours):
                continue
        if isinstance(node, Space) and kept and isinstance(kept[-1], Space):
            kept[-1] = Space(kept[-1].width + node.width)
        else:
            kept.append(node)
    return [node for node in kept if node != Space(0)]


def _join_digits(nodes: list[Node]) -> list[Node]:
    """Make one number of digits that the parser left apart at a thin space or a decimal comma."""
    joined: list[Node] = []
    for node in nodes:
        match base_of(node), joined[-2:]:
            case MathNumber(last), [MathNumber(first), between] if between in _WITHIN_NUMBERS:
                if first[-1].isdigit() and last[0].isdigit():
                    node = with_base(node, MathNumber(first + _WITHIN_NUMBERS[between] + last))
                    del joined[-2:]
        joined.append(node)
    return joined


def _join_slashes(nodes: list[Node]) -> list[Node]:
    """Replace a slash between thin spaces, as in the head of a column, by the style file's `per`."""
    joined: list[Node] = []
    for node in nodes:
        joined.append(node)
        if joined[-3:] == [Space(THIN), _SLASH, Space(THIN)]:
            joined[-3:] = [Slot("per")]
    return joined


def _join_words(nodes: list[Node]) -> list[Node]:
    """Join upright letters: `m`, `/` and `s` become `m/s`, and `P` and `3` become `P3`."""
    joined: list[Node] = []
    for node in nodes:
        letters = _unit_letters(base_of(node))
        is_beside = not isinstance(node, Scripts) or node.place is ScriptPlace.BESIDE
        if (
            letters
            and is_beside
            and joined[-1:] == [_SLASH]
            and len(joined) > 1
            and _unit_letters(joined[-2])
        ):
            joined.pop()
            letters = "/" + letters
        elif isinstance(node, MathNumber) and node.text.isascii() and node.text.isdigit():
            letters = node.text
        if letters and is_beside and joined and _unit_letters(joined[-1]):
            node = with_base(node, Symbol(_unit_letters(joined.pop()) + letters, is_upright=True))
        joined.append(node)
    return joined


def _unit_letters(node: Node) -> str:
    """Return the letters of an upright symbol that may be part of a unit, and else an empty string."""
    match node:
        case Symbol(text, Role.ORDINARY, is_upright=True) if _UNIT_LETTERS.fullmatch(text):
            return text
    return ""


def _pair_brackets(nodes: list[Node]) -> list[Node]:
    """Pair plain brackets. Typst lets every pair grow, so those round something tall stay single."""
    paired: list[Node] = []
    openings: list[int] = []
    for node, role in zip(nodes, roles_in(nodes), strict=True):
        bracket = _plain_bracket(base_of(node))
        if role is Role.OPENING and bracket in PAIRS and isinstance(node, Symbol):
            openings.append(len(paired))
        elif role is Role.CLOSING and bracket in PAIRS.values() and openings:
            start = openings.pop()
            opening, content = _plain_bracket(paired[start]), tuple(paired[start + 1 :])
            # On a pair, an index would hang much lower than on its closing bracket.
            has_index = isinstance(node, Scripts) and node.below is not None and bracket not in BARS
            if PAIRS[opening] == bracket and not has_index and not any(map(is_tall, content)):
                del paired[start:]
                node = with_base(node, Fenced(opening, content, bracket))
            elif opening in BARS and bracket in BARS:
                paired[start] = Symbol(opening, Role.OPENING)
                node = with_base(node, Symbol(bracket, Role.CLOSING))
        paired.append(node)
    return paired


def _plain_bracket(node: Node) -> str:
    return node.text if isinstance(node, Symbol) and not node.height and not node.stretches else ""
