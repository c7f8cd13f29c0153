"""Written atoms of a formula, and what must stand between them so that Typst reads and spaces them right."""

import re
from collections.abc import Sequence
from dataclasses import dataclass
from enum import Enum, auto

from protokoll.mathematics.spacing import MEDIUM, THICK, THIN
from protokoll.mathematics.tree import Role, Style

NOTHING = '""'
_SPACES = {THIN: "thin", MEDIUM: "med", THICK: "thick", 1: "quad", 2: "wide"}
_WORD_SPACE = 1 / 3
_NO_SPACE = "#h(0pt)"
_DIGIT_GAP = re.compile(r"\d ")
_STARTS_OPERAND = re.compile(r'[\w"(]')


class Form(Enum):
    """How a token binds in Typst's syntax."""

    SIMPLE = auto()
    """A letter, name, number or string: it can be a script without brackets."""

    CLOSED = auto()
    """A call, a pair of brackets or an escape: it can carry scripts."""

    SCRIPTED = auto()
    FRACTION = auto()
    LOOSE = auto()
    """Anything else, such as a line break."""


@dataclass(frozen=True)
class Token:
    """An atom as Typst source."""

    source: str
    form: Form
    role: Role = Role.ORDINARY
    shows_blanks: bool = False
    """Beside a string or a bar, Typst prints a blank of the source, unless a sign brings its own space."""

    space_before: float = 0
    """What the author asked for, in em."""


def spell_space(width: float) -> str:
    """A space that is given in em."""
    return _SPACES.get(width) or f"#h({round(width, 3):g}em)"


def join_tokens(tokens: Sequence[Token], style: Style, final_space: float = 0) -> str:
    """With blanks where they help the reader and change nothing."""
    parts = []
    previous: Token | None = None
    for token in tokens:
        if previous is not None:
            parts.append(_between(previous, token, style))
        elif token.space_before:
            parts.append(spell_space(token.space_before) + " ")
        parts.append(token.source)
        previous = token
    if final_space:
        parts.append(" " + spell_space(final_space))
    return "".join(parts).strip(" ")


def _between(left: Token, right: Token, style: Style) -> str:
    automatic = _automatic_space(left.role, right.role, style)
    if right.space_before:
        return _written_space(left, right, automatic)
    if Form.LOOSE in (left.form, right.form):
        return "" if left.source == "&" and right.role is Role.RELATION else " "
    if _reads_better_close(left, right, style):
        return ""
    if automatic is not None or not (left.shows_blanks or right.shows_blanks):
        return " "
    if Form.FRACTION in (left.form, right.form):
        return " thin "
    is_apart = left.source.endswith(('"', "\\|")) or right.source.startswith(('"', "\\|"))
    if is_apart or (left.source.endswith(")") and left.form is Form.CLOSED):
        return ""
    return f" {_NO_SPACE} "


def _written_space(left: Token, right: Token, automatic: float | None) -> str:
    """In Typst it replaces a sign's own space, to which TeX adds it."""
    width = right.space_before
    # The style file splits a string at its groups of digits, after which it may no longer show a blank.
    is_shown = any(token.shows_blanks and not _DIGIT_GAP.search(token.source) for token in (left, right))
    if abs(width - _WORD_SPACE) < 0.01 and automatic is None and is_shown:
        return " "
    if right.role is Role.BINARY:
        # After a space, Typst would take a minus for a sign.
        return f" {spell_space(width)} {NOTHING} "
    if automatic and width < 1:
        width += automatic
    return f" {spell_space(width)} "


def _automatic_space(left: Role, right: Role, style: Style) -> float | None:
    """What Typst puts between atoms of these classes. None leaves it to the blanks of the source."""
    is_large = style < Style.SCRIPT
    if right is Role.PUNCTUATION:
        return 0
    if left is Role.PUNCTUATION and is_large:
        return THIN
    if left is Role.OPENING or right is Role.CLOSING or left is right is Role.RELATION:
        return 0
    if Role.RELATION in (left, right) and is_large:
        return THICK
    if Role.BINARY in (left, right) and is_large:
        return MEDIUM
    if left is Role.OPERATOR and right in (Role.OPENING, Role.INNER):
        return 0
    return THIN if Role.OPERATOR in (left, right) else None


def _reads_better_close(left: Token, right: Token, style: Style) -> bool:
    """As in `f(x)`, `-1` and `i+1`. No pair here makes a shorthand, a longer name or a call."""
    if right.source in (",", ";", "\\,", "\\;"):
        return True
    if left.source == "-" and left.role is not Role.BINARY:
        return bool(_STARTS_OPERAND.match(right.source))
    if left.source in ("\\(", "\\[") and not right.source.startswith(("(", "[", "{")):
        return True
    if right.source.startswith(("\\)", "\\]")):
        return True
    if Form.FRACTION in (left.form, right.form):
        return False
    if right.source == "\\/":
        return left.role in (Role.ORDINARY, Role.INNER)
    if left.source == "\\/":
        return bool(_STARTS_OPERAND.match(right.source))
    if right.source in ("°", "!"):
        return left.form is Form.SIMPLE and left.source[-1].isalnum()
    if right.source.startswith("(") and left.form is Form.SIMPLE:
        is_plain_call = right.form is Form.CLOSED and not re.search(r"[,;:&\\]|^\(\)", right.source)
        is_letter = len(left.source) == 1 and left.source.isalpha()
        return is_letter or (left.role is Role.OPERATOR and is_plain_call)
    if style >= Style.SCRIPT and left.source in ("+", "-", "=", ","):
        return bool(_STARTS_OPERAND.match(right.source))
    return style >= Style.SCRIPT and right.source in ("+", "-", "=") and left.role is Role.ORDINARY
