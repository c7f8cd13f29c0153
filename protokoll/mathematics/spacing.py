"""The space between atoms, by the rules of The TeXbook, chapter 18 and appendix G."""

import unicodedata
from collections.abc import Sequence
from typing import NamedTuple

from protokoll.mathematics.tree import (
    Coloured,
    Fenced,
    Group,
    MathStyle,
    Node,
    Role,
    Scripts,
    Space,
    Symbol,
    base_of,
    symbol_text,
)

THIN = 3 / 18
MEDIUM = 4 / 18
THICK = 5 / 18
WORD_SPACE = 1 / 3
"""These four widths of a space are in em."""

BARS = ("|", "‖")
INTEGRALS = "∫∬∭⨌∮∯∰∱∲∳⨏"
ARROW_MARGIN = Space(0.5)
"""The space on each side of a label on an arrow."""
SPACED_SIGNS = (Role.BINARY, Role.RELATION)
"""The roles of signs such as + and =, which have space on both sides and at which a line may break."""

_SIGNS = {
    Role.BINARY: "+−±∓×÷⋅·∗⋆∘∙•∩∪⊎⊓⊔∨∧∖≀⋄⊕⊖⊗⊘⊙◯†‡⨿⊞⊟⊠⊡⊚⊛⊝⊜⋉⋊⋋⋌⋏⋎⊻⊼⊽⋒⋓∔∸⊺⋇⊍⊌⩕⩞◁▷",
    Role.OPERATOR: f"∑∏∐{INTEGRALS}⋀⋁⋂⋃⨀⨁⨂⨄⨆⨅⨉",
    Role.OPENING: "([{⟨⌈⌊⟦⌜⌞⟮",
    Role.CLOSING: ")]}⟩⌉⌋⟧⌝⌟⟯!?",
    Role.PUNCTUATION: ",;",
    Role.INNER: "…⋯⋱⋰",
    Role.RELATION: ":⌢⌣",
    Role.ORDINARY: "|‖/∕\\∞∂∇∀∃∄∅¬∠∡∢∟⊤⋮√∆∎∁℘♯⊾⊿∿~◻◼▽△⅁⁄϶",
}
_ROLES = {sign: role for role, signs in _SIGNS.items() for sign in signs}

# Rows are the left atom, columns the right, both in the order of Role. A space that is coded by a letter
# (thin, medium, thick) vanishes in scripts.
_TABLE = ["01mk000t", "110k000t", "mm00m00m", "kk00k00k", "00000000", "01mk000t", "tt0ttttt", "t1mkt0tt"]
_WIDTHS = {"0": 0.0, "1": THIN, "t": THIN, "m": MEDIUM, "k": THICK}
_GAPS = {
    (left, right): (_WIDTHS[code], code.isalpha())
    for left, row in zip(Role, _TABLE, strict=True)
    for right, code in zip(Role, row, strict=True)
}
"""The width of the space between two roles, and whether it vanishes in scripts."""

_BEFORE_SIGN = (None, Role.BINARY, Role.OPERATOR, Role.RELATION, Role.OPENING, Role.PUNCTUATION)
_AFTER_SIGN = (Role.RELATION, Role.CLOSING, Role.PUNCTUATION)
"""Beside these roles, a binary operator lacks an operand and becomes an ordinary sign, as in x = −1."""


class Atom(NamedTuple):
    """A node of a row, with the space before it in em and its role among its neighbours."""

    gap: float
    node: Node
    role: Role


def role_of_character(text: str) -> Role:
    """Classify a character, which may carry a negating stroke."""
    first = text[0]
    if first in _ROLES:
        return _ROLES[first]
    is_sign = unicodedata.category(first) == "Sm" and first < "\U0001d400"
    return Role.RELATION if is_sign or "←" <= first <= "⇿" else Role.ORDINARY


def role_of(node: Node) -> Role:
    """Classify a node without regard to its neighbours."""
    if isinstance(node, Symbol | Group):
        return node.role
    if isinstance(node, Scripts):
        return role_of(node.base)
    if isinstance(node, Coloured):
        return role_of(node.body)
    return Role.INNER if isinstance(node, Fenced) else Role.ORDINARY


def depth_change(role: Role | None) -> int:
    """Return 1 for an opening bracket, −1 for a closing one, and 0 for anything else."""
    return (role is Role.OPENING) - (role is Role.CLOSING)


def bracket_of(node: Node) -> str:
    """Return the character of a bracket, which may carry scripts."""
    return symbol_text(base_of(node))


def closes_pair(node: Node, role: Role | None) -> bool:
    """Whether the node is a closing bracket. TeX gives ! and ? that role too, but they close nothing."""
    return role is Role.CLOSING and bracket_of(node) not in ("!", "?")


def roles_in(nodes: Sequence[Node], after: Role | None = None) -> list[Role | None]:
    """Classify the nodes of a row among their neighbours: a minus may be a sign, a bar may open or close.

    Spaces have no role. `after` is the role of what stands before the row.
    """
    roles: list[Role | None] = []
    previous = after
    last = -1
    open_bars = 0
    for index, node in enumerate(nodes):
        if isinstance(node, Space):
            roles.append(None)
            continue
        role = role_of(node)
        if role is Role.BINARY and previous in _BEFORE_SIGN:
            role = Role.ORDINARY
        elif role is Role.ORDINARY and _is_bar(node):
            may_open = isinstance(node, Symbol) and (previous in _BEFORE_SIGN or not open_bars)
            if may_open and any(_is_bar(nodes[later]) for later in range(index + 1, len(nodes))):
                role = Role.OPENING
                open_bars += 1
            elif open_bars:
                role = Role.CLOSING
                open_bars -= 1
        if previous is Role.BINARY and role in _AFTER_SIGN:
            roles[last] = Role.ORDINARY
        roles.append(role)
        previous = role
        last = index
    if previous is Role.BINARY and last >= 0:
        roles[last] = Role.ORDINARY
    return roles


def _is_bar(node: Node) -> bool:
    base = base_of(node)
    return isinstance(base, Symbol) and base.text in BARS and not base.stretches


def space_out(nodes: Sequence[Node], style: MathStyle, after: Role | None = None) -> tuple[list[Atom], float]:
    """Return the atoms of a row, and the space after the last in em. `after` is as in `roles_in`."""
    atoms = []
    gap = 0.0
    previous = after
    is_small = not style.is_full_size
    for node, role in zip(nodes, roles_in(nodes, after), strict=True):
        if role is None:
            assert isinstance(node, Space)
            gap += node.width
            continue
        if previous is not None:
            width, vanishes = _GAPS[previous, role]
            if not (vanishes and is_small):
                gap += width
        atoms.append(Atom(gap, node, role))
        gap = 0.0
        previous = role
    return atoms, gap
