"""Simple LaTeX as HTML and as plain text, which stay searchable. Fractions and roots are not simple."""

import re
from collections.abc import Iterator
from dataclasses import dataclass
from functools import lru_cache
from html import escape
from itertools import groupby

from protokoll.notation.symbols import GREEK

_RELATIONS = {
    "=": "=",
    "<": "<",
    ">": ">",
    "approx": "≈",
    "leq": "≤",
    "le": "≤",
    "geq": "≥",
    "ge": "≥",
    "neq": "≠",
}
_RELATIONS |= {"ll": "≪", "gg": "≫", "propto": "∝", "sim": "∼", "to": "→", "rightarrow": "→", "in": "∈"}
_OPERATORS = {"+": "+", "-": "−", "pm": "±", "times": "×", "cdot": "⋅"}
_SIGNS = {
    "%": "%",
    "partial": "∂",
    "infty": "∞",
    "ldots": "…",
    "dots": "…",
    "sum": "∑",
    "hbar": "ħ",
    "ell": "ℓ",
}
_SIGNS |= {",": "\u202f", ";": "\u00a0", " ": "\u00a0", "!": "", "_": "_", "&": "&", "#": "#", "$": "$"}
_FUNCTIONS = {
    "sin",
    "cos",
    "tan",
    "cot",
    "ln",
    "lg",
    "log",
    "exp",
    "max",
    "min",
    "arcsin",
    "arccos",
    "arctan",
}
_TOKEN = re.compile(r"\\[A-Za-z]+|\\.|.", re.S)
_TOO_NARROW = re.compile("(?<=[]0-9)])\u202f(?![0-9])|\u202f(?=/)|(?<=/)\u202f")
"""The font's thin space will not do between a number and its unit, or around a slash."""

_RAISED = str.maketrans("0123456789−+", "⁰¹²³⁴⁵⁶⁷⁸⁹⁻⁺")


class _NotSimple(Exception):
    pass


@dataclass(frozen=True)
class _Script:
    tag: str
    content: tuple["_Piece", ...]


_Piece = tuple[str, bool] | _Script
"""Text with whether it is italic, or an index or exponent."""


@lru_cache(maxsize=4096)
def as_html(tex: str) -> str | None:
    """None if it needs real typesetting."""
    pieces = _parsed(tex)
    return None if pieces is None else _html(pieces)


def as_text(tex: str) -> str:
    pieces = _parsed(tex)
    return tex if pieces is None else re.sub("[\u00a0\u202f]+", " ", _text(pieces)).replace("⋅", "·")


def _parsed(tex: str) -> tuple[_Piece, ...] | None:
    tokens = _TOKEN.findall(tex.replace(r"^\circ", "°").replace(r"^{\circ}", "°"))
    try:
        return tuple(_sequence(["}", *reversed(tokens)], "math", tight=False, outermost=True))
    except (_NotSimple, IndexError, RecursionError):
        return None


def _sequence(tokens: list[str], font: str, tight: bool, outermost: bool = False) -> list[_Piece]:
    pieces: list[_Piece] = []
    while (token := tokens.pop()) != "}":
        follows_script = pieces and isinstance(pieces[-1], _Script)
        if token in "_^" and font != "text":
            if follows_script and token == "_":
                raise _NotSimple
            pieces.append(
                _Script("sub" if token == "_" else "sup", tuple(_argument(tokens, font, tight=True)))
            )
        else:
            last = pieces[-1] if pieces else None
            after_operand = follows_script or (
                isinstance(last, tuple) and last[0][-1:] not in "([\u00a0\u202f"
            )
            pieces += _atom(token, tokens, font, tight, bool(after_operand))
    if outermost and tokens:
        raise _NotSimple
    return pieces


def _argument(tokens: list[str], font: str, tight: bool) -> list[_Piece]:
    while (token := tokens.pop()) == " ":
        pass
    return _atom(token, tokens, font, tight, after_operand=False)


def _atom(token: str, tokens: list[str], font: str, tight: bool, after_operand: bool) -> list[_Piece]:
    word = token.removeprefix("\\")
    fonts = {r"\mathrm": "upright", r"\operatorname": "upright", r"\text": "text", r"\mathit": "math"}
    if token == "{":
        return _sequence(tokens, font, tight=tight or tokens[-2] == "}")
    if token in fonts:
        return _argument(tokens, fonts[token], tight)
    if token.isspace():
        return [("\u00a0", False)] if font == "text" else []
    if font != "text" and (word in _RELATIONS or word in _OPERATORS):
        space = (
            ""
            if tight or (word in _OPERATORS and not after_operand)
            else "\u202f"
            if word == "cdot"
            else "\u00a0"
        )
        return [(space + {**_RELATIONS, **_OPERATORS}[word] + space, False)]
    if token == "," and not tight and font != "text":
        return [(",\u202f", False)]
    if token[0] != "\\":
        if token in "}&~":
            raise _NotSimple
        return [
            ("′" if token == "'" else token, font == "math" and token.isalpha() and not "Α" <= token <= "Ω")
        ]
    if word in GREEK:
        return [(GREEK[word], font == "math" and word.islower())]
    if word in _FUNCTIONS:
        bracket_follows = next(following for following in reversed(tokens) if following != " ") in "(^_"
        return [("\u202f" * after_operand + word + ("" if bracket_follows else "\u202f"), False)]
    if word in _SIGNS:
        return [(_SIGNS[word], word == "hbar")]
    raise _NotSimple


def _runs(pieces: tuple[_Piece, ...]) -> Iterator[_Piece]:
    for italic, run in groupby(pieces, lambda piece: piece[1] if isinstance(piece, tuple) else None):
        if italic is None:
            yield from run
        else:
            yield "".join(piece[0] for piece in run if isinstance(piece, tuple)), italic


def _html(pieces: tuple[_Piece, ...]) -> str:
    html = ""
    for piece in _runs(pieces):
        if isinstance(piece, _Script):
            html += f"<{piece.tag}>{_html(piece.content)}</{piece.tag}>"
            continue
        letters, is_italic = piece
        text = escape(_TOO_NARROW.sub("\u00a0", letters))
        if is_italic:
            text = f'<i class="f">{text}</i>' if text[0] == "f" else f"<i>{text}</i>"
        html += text
    return html


def _text(pieces: tuple[_Piece, ...]) -> str:
    text = ""
    for piece in _runs(pieces):
        if isinstance(piece, tuple):
            text += piece[0]
        elif piece.tag == "sub":
            text += (" " if text[-1:].isdigit() or text[-1:] == ")" else "_") + _text(piece.content)
        else:
            inner = _text(piece.content)
            text += inner.translate(_RAISED) if re.fullmatch(r"[−+]?\d+", inner) else f"^({inner})"
    return text
