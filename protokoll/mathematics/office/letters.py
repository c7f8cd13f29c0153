"""A simple formula as formatted text, for places where an equation would not follow the type around it."""

import unicodedata
from collections.abc import Sequence
from dataclasses import dataclass, replace
from typing import Literal

from protokoll.mathematics.office.rows import join_characters
from protokoll.mathematics.office.writer import is_variable
from protokoll.mathematics.spacing import THICK, space_out
from protokoll.mathematics.tree import (
    Group,
    MathNumber,
    MathStyle,
    MathText,
    Node,
    Restyled,
    Role,
    ScriptPlace,
    Scripts,
    Symbol,
    unwrap,
)

Position = Literal["baseline", "subscript", "superscript"]
_MOST_UNBROKEN = 12
"""A formula of more atoms may break after a relation or a comma."""

_IN_TEXT_FONTS = str.maketrans({"⋅": "·", "∗": "*", "∣": "|"})


@dataclass(frozen=True)
class Letters:
    """Characters that share one slant and one vertical position."""

    text: str
    is_italic: bool = False
    position: Position = "baseline"


class _NotSimpleError(Exception):
    """The formula needs two dimensions."""


def as_letters(node: Node) -> list[Letters] | None:
    """Return the formula as text, or None if it has a part that text cannot show, such as a fraction."""
    try:
        pieces = _row(unwrap(node), "baseline")
    except _NotSimpleError:
        return None
    joined: list[Letters] = []
    for piece in pieces:
        if joined and replace(joined[-1], text=piece.text) == piece:
            joined[-1] = replace(piece, text=joined[-1].text + piece.text)
        elif piece.text:
            joined.append(piece)
    return joined


def _row(nodes: Sequence[Node], position: Position) -> list[Letters]:
    style = MathStyle.TEXT if position == "baseline" else MathStyle.SCRIPT
    atoms, final = space_out(join_characters(nodes), style)
    pieces = []
    previous = None
    for gap, node, role in atoms:
        may_break = previous in (Role.RELATION, Role.PUNCTUATION) and len(atoms) > _MOST_UNBROKEN
        pieces.append(Letters(_space(gap, may_break=may_break), position=position))
        pieces += _letters(node, position)
        previous = role
    return [*pieces, Letters(_space(final, may_break=False), position=position)]


def _space(width: float, *, may_break: bool) -> str:
    if width <= 0:
        return ""
    if may_break:
        return " "
    return "\u202f" if width < THICK else "\u00a0" * round(width / THICK)


def _letters(node: Node, position: Position) -> list[Letters]:
    match node:
        case Symbol(text):
            plain = unicodedata.normalize("NFC", text).translate(_IN_TEXT_FONTS)
            return [Letters(plain, is_variable(node), position)]
        case MathNumber(text):
            return [Letters(text.replace("\u2009", "\u202f"), position=position)]
        case MathText(text, font) if font <= {"it"}:
            return [Letters(text, bool(font), position)]
        case Group(children):
            return _row(children, position)
        case Restyled(body):
            return _row(unwrap(body), position)
        case Scripts(base, below, None, ScriptPlace.BESIDE) if below is not None and position == "baseline":
            return [*_row(unwrap(base), position), *_row(unwrap(below), "subscript")]
        case Scripts(base, None, above, ScriptPlace.BESIDE) if above is not None and position == "baseline":
            return [*_row(unwrap(base), position), *_row(unwrap(above), "superscript")]
    raise _NotSimpleError
