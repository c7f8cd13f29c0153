"""Converts simple LaTeX to HTML and to plain text, which stay searchable.

Simple LaTeX has letters, signs, indices and exponents, but no fractions or roots.
"""

import re
from collections.abc import Iterator
from dataclasses import dataclass
from functools import lru_cache
from html import escape
from itertools import groupby
from typing import Literal

from protokoll.notation.symbols import GREEK

_SPACE, THIN_SPACE = "\u00a0", "\u202f"
"""A line does not break at either of these spaces."""

_RELATIONS = {"=": "=", "<": "<", ">": ">", "approx": "≈", "neq": "≠", "propto": "∝", "sim": "∼", "in": "∈"}
_RELATIONS |= {"leq": "≤", "le": "≤", "geq": "≥", "ge": "≥", "ll": "≪", "gg": "≫"}
_RELATIONS |= {"to": "→", "rightarrow": "→"}
_OPERATORS = {"+": "+", "-": "−", "pm": "±", "times": "×", "cdot": "⋅"}
_SIGNS = {"partial": "∂", "infty": "∞", "ldots": "…", "dots": "…", "sum": "∑", "hbar": "ħ", "ell": "ℓ"}
_SIGNS |= {",": THIN_SPACE, ";": _SPACE, " ": _SPACE, "!": ""} | {sign: sign for sign in "%_&#$"}
_FUNCTION = re.compile("(arc)?(sin|cos|tan)|cot|ln|lg|log|exp|max|min")

_Font = Literal["math", "upright", "text"]
_FONTS: dict[str, _Font] = {"mathrm": "upright", "operatorname": "upright", "text": "text", "mathit": "math"}
_TOKEN = re.compile(r"\\[A-Za-z]+|\\.|.", re.S)
_TOO_NARROW = re.compile("(?<=[]0-9)])\u202f(?![0-9])|\u202f(?=/)|(?<=/)\u202f")
"""Finds the thin spaces between a number and its unit and around a slash, where the font's is too narrow."""

_SUPERSCRIPTS = str.maketrans("0123456789−+", "⁰¹²³⁴⁵⁶⁷⁸⁹⁻⁺")


class _NotSimple(Exception):
    """The LaTeX needs real typesetting."""


@dataclass(frozen=True)
class _Characters:
    text: str
    is_italic: bool = False


@dataclass(frozen=True)
class _Script:
    """An index or an exponent, with its HTML tag."""

    tag: Literal["sub", "sup"]
    content: list["_Piece"]


_Piece = _Characters | _Script


@lru_cache(maxsize=4096)
def as_html(tex: str) -> str | None:
    """Convert LaTeX to HTML, or return None if it is not simple."""
    pieces = _parse(tex)
    return None if pieces is None else _html(pieces)


def as_text(tex: str) -> str:
    """Convert LaTeX to text for a terminal, such as `9.81 m/s²`. What is not simple stays LaTeX."""
    pieces = _parse(tex)
    return tex if pieces is None else re.sub(f"[{_SPACE}{THIN_SPACE}]+", " ", _text(pieces)).replace("⋅", "·")


def _parse(tex: str) -> list[_Piece] | None:
    parser = _Parser(tex)
    try:
        pieces = parser.read_group("math", tight=False)
    except (_NotSimple, IndexError, RecursionError):
        return None
    return None if parser.tokens else pieces


class _Parser:
    """Reads LaTeX by recursive descent. `tight` is set in indices and exponents, where signs get no space."""

    def __init__(self, tex: str) -> None:
        tokens = _TOKEN.findall(tex.replace(r"^\circ", "°").replace(r"^{\circ}", "°"))
        self.tokens: list[str] = ["}", *reversed(tokens)]
        """The unread tokens, with the next one last. The added brace lets the whole be read as a group."""

    def read_group(self, font: _Font, *, tight: bool) -> list[_Piece]:
        """Read up to the closing brace."""
        pieces: list[_Piece] = []
        while (token := self.tokens.pop()) != "}":
            if font == "text" or token not in "_^":
                pieces += self._read_atom(token, font, tight=tight, after_operand=_ends_in_operand(pieces))
            elif token == "^":
                pieces.append(_Script("sup", self._read_argument(font, tight=True)))
            elif pieces and isinstance(pieces[-1], _Script):
                raise _NotSimple
            else:
                pieces.append(_Script("sub", self._read_argument(font, tight=True)))
        return pieces

    def _read_argument(self, font: _Font, *, tight: bool) -> list[_Piece]:
        while (token := self.tokens.pop()) == " ":
            pass
        return self._read_atom(token, font, tight=tight, after_operand=False)

    def _read_atom(self, token: str, font: _Font, *, tight: bool, after_operand: bool) -> list[_Piece]:
        word = token.removeprefix("\\")
        if token == "{":
            # A lone sign in braces, as the decimal comma {,}, gets no space.
            return self.read_group(font, tight=tight or self.tokens[-2] == "}")
        if word in _FONTS:
            return self._read_argument(_FONTS[word], tight=tight)
        if token.isspace():
            return [_Characters(_SPACE)] if font == "text" else []
        if font != "text" and (word in _RELATIONS or word in _OPERATORS):
            sign = _RELATIONS.get(word) or _OPERATORS[word]
            space = THIN_SPACE if word == "cdot" else _SPACE
            is_unary = word in _OPERATORS and not after_operand
            return [_Characters(sign if tight or is_unary else space + sign + space)]
        if token == "," and not tight and font != "text":
            return [_Characters("," + THIN_SPACE)]
        if _FUNCTION.fullmatch(word):
            following = next(token for token in reversed(self.tokens) if token != " ")
            before = THIN_SPACE if after_operand else ""
            after = "" if following in "(^_" else THIN_SPACE
            return [_Characters(before + word + after)]
        return [_character(token, font)]


def _ends_in_operand(pieces: list[_Piece]) -> bool:
    """Tell whether a minus after these pieces would subtract, and not be a number's sign."""
    if not pieces:
        return False
    return isinstance(pieces[-1], _Script) or pieces[-1].text[-1:] not in f"([{_SPACE}{THIN_SPACE}"


def _character(token: str, font: _Font) -> _Characters:
    """Convert a letter, digit or sign. In a formula, all letters but Greek capitals are italic."""
    if token[0] != "\\" and token not in "}&~":
        is_italic = font == "math" and token.isalpha() and not "Α" <= token <= "Ω"
        return _Characters(token.replace("'", "′"), is_italic)
    word = token[1:]
    if word in GREEK:
        return _Characters(GREEK[word], is_italic=font == "math" and word.islower())
    if word in _SIGNS:
        return _Characters(_SIGNS[word], is_italic=word == "hbar")
    raise _NotSimple


def _merge_characters(pieces: list[_Piece]) -> Iterator[_Piece]:
    """Join neighbouring characters of the same slant."""
    for is_italic, run in groupby(pieces, lambda piece: getattr(piece, "is_italic", None)):
        if is_italic is None:
            yield from run
        else:
            text = "".join(piece.text for piece in run if isinstance(piece, _Characters))
            yield _Characters(text, is_italic)


def _html(pieces: list[_Piece]) -> str:
    html = ""
    for piece in _merge_characters(pieces):
        if isinstance(piece, _Script):
            html += f"<{piece.tag}>{_html(piece.content)}</{piece.tag}>"
            continue
        text = escape(_TOO_NARROW.sub(_SPACE, piece.text))
        if piece.is_italic:
            # An italic f overhangs its neighbours, so the style sheet gives it room.
            text = f'<i class="f">{text}</i>' if text[0] == "f" else f"<i>{text}</i>"
        html += text
    return html


def _text(pieces: list[_Piece]) -> str:
    text = ""
    for piece in pieces:
        if isinstance(piece, _Characters):
            text += piece.text
        elif piece.tag == "sub":
            # After a number, an index such as "stat" is a word of its own.
            separator = " " if text[-1:].isdigit() or text.endswith(")") else "_"
            text += separator + _text(piece.content)
        else:
            exponent = _text(piece.content)
            is_whole = re.fullmatch(r"[−+]?\d+", exponent)
            text += exponent.translate(_SUPERSCRIPTS) if is_whole else f"^({exponent})"
    return text
