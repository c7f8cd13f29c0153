"""Atoms as Typst source, and what must stand between them so that Typst reads and spaces them rightly."""

import re
from collections.abc import Sequence
from dataclasses import dataclass
from enum import Enum, auto

from protokoll.mathematics.spacing import MEDIUM, THICK, THIN, WORD_SPACE
from protokoll.mathematics.tree import MathStyle, Role

NOTHING = '""'
_SPACES = {THIN: "thin", MEDIUM: "med", THICK: "thick", 1: "quad", 2: "wide"}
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
    """Whether Typst prints a blank of the source beside it, as it does beside a string or a bar."""

    space_before: float = 0
    """The space that the author asked for, in em."""


def spell_space(width: float) -> str:
    """Spell a space that is given in em, by its name if it has one."""
    return _SPACES.get(width) or f"#h({round(width, 3):g}em)"


def join_tokens(tokens: Sequence[Token], style: MathStyle, final_space: float = 0) -> str:
    """Join tokens, with blanks where they help the reader and change nothing in print."""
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


def _between(left: Token, right: Token, style: MathStyle) -> str:
    """Return the source that goes between two tokens."""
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
    """Spell the space that the author asked for. TeX adds it to a sign's own space; Typst replaces that."""
    width = right.space_before
    # The style file splits a string at its groups of digits, after which it may no longer show a blank.
    is_shown = any(token.shows_blanks and not _DIGIT_GAP.search(token.source) for token in (left, right))
    if abs(width - WORD_SPACE) < 0.01 and automatic is None and is_shown:
        return " "
    if right.role is Role.BINARY:
        # After a space, Typst would take a minus for a sign.
        return f" {spell_space(width)} {NOTHING} "
    if automatic and width < 1:
        width += automatic
    return f" {spell_space(width)} "


def _automatic_space(left: Role, right: Role, style: MathStyle) -> float | None:
    """Return the space in em that Typst puts between two roles, or None if the source's blanks decide."""
    if right is Role.PUNCTUATION:
        return 0
    if left is Role.PUNCTUATION and style.is_full_size:
        return THIN
    if left is Role.OPENING or right is Role.CLOSING or left is right is Role.RELATION:
        return 0
    if Role.RELATION in (left, right) and style.is_full_size:
        return THICK
    if Role.BINARY in (left, right) and style.is_full_size:
        return MEDIUM
    if left is Role.OPERATOR and right in (Role.OPENING, Role.INNER):
        return 0
    return THIN if Role.OPERATOR in (left, right) else None


def _reads_better_close(left: Token, right: Token, style: MathStyle) -> bool:
    """Whether two tokens are typed without a blank, as in `f(x)`, `-1` and `i+1`.

    No such pair makes a shorthand, a longer name or a call.
    """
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
    if not style.is_full_size and left.source in ("+", "-", "=", ","):
        return bool(_STARTS_OPERAND.match(right.source))
    return not style.is_full_size and right.source in ("+", "-", "=") and left.role is Role.ORDINARY
