"""Commands that become one node without math-core: spaces, dots, function names, brackets of fixed size."""

import re

from protokoll.mathematics.commands import FUNCTIONS_WITH_LIMITS, FUNCTIONS_WITHOUT_LIMITS, command_table
from protokoll.mathematics.errors import MathError
from protokoll.mathematics.spacing import MEDIUM, THICK, THIN, WORD_SPACE, role_of_character
from protokoll.mathematics.tokens import Reader
from protokoll.mathematics.tree import Decoration, Group, Marked, Node, Role, ScriptPlace, Space, Symbol

_POINTS_PER_EM = 11
_WIDEST = 20
"""The widest space, in em. A wider one would push a formula off the page."""

_EM_PER_UNIT = {"em": 1, "ex": 0.43, "mu": 1 / 18} | {
    unit: points / _POINTS_PER_EM
    for unit, points in {"pt": 1, "bp": 1, "px": 1, "pc": 12, "mm": 2.845, "cm": 28.45, "in": 72.27}.items()
}
_LENGTH = re.compile(rf"([-+]?(?:[0-9]+[.,]?[0-9]*|[.,][0-9]+))({'|'.join(_EM_PER_UNIT)})?")
_SPACES = {
    THIN: (r"\,", r"\thinspace"),
    MEDIUM: (r"\:", r"\>", r"\medspace"),
    THICK: (r"\;", r"\thickspace"),
    -THIN: (r"\!", r"\negthinspace"),
    -MEDIUM: (r"\negmedspace",),
    -THICK: (r"\negthickspace",),
    WORD_SPACE: ("~", "\\ ", "\\\n", "\\\t", r"\space", r"\nobreakspace"),
    0.5: (r"\enspace", r"\enskip"),
    1: (r"\quad",),
    2: (r"\qquad",),
}


def _spaced_arrow(arrow: str) -> Node:
    return Group((Space(THICK), Symbol(arrow), Space(THICK)), Role.RELATION)


LEAVES: dict[str, Node] = {
    **{command: Space(width) for width, names in _SPACES.items() for command in names},
    **dict.fromkeys([r"\ldots", r"\dots", r"\dotsc", r"\dotso"], Symbol("…", Role.INNER)),
    **dict.fromkeys([r"\cdots", r"\dotsb", r"\dotsm", r"\dotsi"], Symbol("⋯", Role.INNER)),
    **{sign: Symbol(sign, is_upright=True) for sign in '%#"°µ‰′″'},
    r"\lvert": Symbol("|", Role.OPENING),
    r"\rvert": Symbol("|", Role.CLOSING),
    r"\lVert": Symbol("‖", Role.OPENING),
    r"\rVert": Symbol("‖", Role.CLOSING),
    r"\bot": Symbol("⊥"),
    r"\colon": Symbol(":", Role.PUNCTUATION),
    r"\bmod": Symbol("mod", Role.BINARY, is_upright=True),
    r"\iff": _spaced_arrow("⟺"),
    r"\implies": _spaced_arrow("⟹"),
    r"\impliedby": _spaced_arrow("⟸"),
    r"\mathstrut": Marked(Symbol("("), Decoration.VPHANTOM),
    r"\strut": Marked(Symbol("(", height=1.2), Decoration.VPHANTOM),
}

_MORE_WITHOUT_LIMITS = "arcctg arctg ch cosec cotg ctg cth erf sgn sh tg"
_MORE_WITH_LIMITS = "argmax argmin injlim plim projlim"
_WITHOUT_LIMITS = (*FUNCTIONS_WITHOUT_LIMITS, *_MORE_WITHOUT_LIMITS.split())
_WITH_LIMITS = (*FUNCTIONS_WITH_LIMITS, *_MORE_WITH_LIMITS.split())
FUNCTIONS = {
    **{"\\" + name: (name, ScriptPlace.BESIDE) for name in _WITHOUT_LIMITS},
    **{"\\" + name: (name, ScriptPlace.LIMITS_IN_DISPLAY) for name in _WITH_LIMITS},
    r"\liminf": ("lim\u202finf", ScriptPlace.LIMITS_IN_DISPLAY),
    r"\limsup": ("lim\u202fsup", ScriptPlace.LIMITS_IN_DISPLAY),
}
"""The printed name of each function, and where its scripts go."""

_NAMED_BRACKETS = (
    "{:{ }:} lbrace:{ rbrace:} lbrack:[ rbrack:] langle:⟨ rangle:⟩ |:‖ vert:| lvert:| rvert:| Vert:‖ lVert:‖ "
    "rVert:‖ lceil:⌈ rceil:⌉ lfloor:⌊ rfloor:⌋ backslash:\\ uparrow:↑ downarrow:↓ updownarrow:↕ Uparrow:⇑ "
    "Downarrow:⇓ Updownarrow:⇕ llbracket:⟦ rrbracket:⟧ lgroup:⟮ rgroup:⟯ mid:|"
)
_BRACKETS = command_table(_NAMED_BRACKETS)
_BRACKETS |= {bracket: bracket for bracket in "()[]|/⟨⟩‖"}
_HEIGHTS = {r"\big": 1.2, r"\Big": 1.8, r"\bigg": 2.4, r"\Bigg": 3.0}
_SIDES = {"l": Role.OPENING, "r": Role.CLOSING, "m": Role.RELATION}


def read_sized_bracket(command: str, delimiter: str) -> Node:
    """Make the bracket after \\middle, or after \\big and its relatives."""
    if delimiter == ".":
        return Space(0)
    if delimiter not in _BRACKETS:
        raise MathError(f"no bracket after {command}")
    bracket = _BRACKETS[delimiter]
    if command == r"\middle":
        return Symbol(bracket, stretches=True)
    role = _SIDES.get(command[-1]) or role_of_character(bracket)
    return Symbol(bracket, role, height=_HEIGHTS[command.rstrip("lrm")])


def read_length(command: str, reader: Reader) -> float:
    """Take the length after a command such as \\hspace or \\kern, and return it in em."""
    reader.accept("*")
    if reader.peek_visible() == "{":
        typed = reader.argument(command)
    else:
        typed = ""
        while reader and typed[-2:] not in _EM_PER_UNIT:
            typed += reader.take().strip()
    length = _LENGTH.fullmatch(typed.replace(" ", "").replace("{,}", ","))
    if length is None:
        raise MathError(f"no length after {command}")
    # Without a unit, it is in em, as mathtext had it.
    width = float(length[1].replace(",", ".")) * _EM_PER_UNIT[length[2] or "em"]
    if abs(width) > _WIDEST:
        raise MathError(f"{command} is wider than {_WIDEST} em")
    return width


def read_limits(reader: Reader, usual: ScriptPlace) -> ScriptPlace:
    """Take the \\limits or \\nolimits after an operator, and say where its scripts go."""
    if reader.accept(r"\limits"):
        return ScriptPlace.LIMITS
    return ScriptPlace.BESIDE if reader.accept(r"\nolimits") else usual
