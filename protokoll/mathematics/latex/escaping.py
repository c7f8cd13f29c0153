"""Text as LaTeX that pdflatex and lualatex both print as it is."""

import re
import unicodedata
from collections.abc import Callable

from protokoll.mathematics.latex.symbols import LATIN_TWINS, command_for
from protokoll.mathematics.text import TEXT_ACCENTS

STAND_IN = r"\missingcharacter"
"""The preamble's command that prints the hexadecimal code of a character that the fonts lack."""

# Both engines have these in every face of Latin Modern, pdflatex through the encodings T1 and TS1.
_NATIVE = re.compile("(?![ĦħĲĳĸĿŀŉŦŧ])[ -~¡-¬®-žƒȘ-ț‐‑–—‖‘’‚“”„†‡•…‰‹›€℃№←↑→↓]")
_SPECIALS = {
    **{sign: "\\" + sign for sign in "&%$#_{}"},
    "\\": r"\textbackslash{}",
    "^": r"\textasciicircum{}",
    "~": r"\textasciitilde{}",
    '"': r"\textquotedbl{}",
    "'": r"\textquotesingle{}",
    "`": r"\textasciigrave{}",
    "<": r"\textless{}",
    ">": r"\textgreater{}",
    "|": r"\textbar{}",
}
_SPACES = {
    "\u00a0": "~",
    "\u202f": r"\,",
    "\u2009": r"\,",
    "\u2002": r"\enspace{}",
    "\u2007": r"\enspace{}",
    "\u2003": r"\quad{}",
    "\u00ad": r"\-",
    "\u200b": r"\allowbreak{}",
}
_DEFINITIONS = {
    "−": r"\textminus",
    "μ": r"\textmu",
    "‒": r"\textendash",
    "―": r"\textemdash",
    "′": r"\ensuremath{'}",
    "″": r"\ensuremath{''}",
    "‴": r"\ensuremath{'''}",
    "⁄": "/",
    "ʼ": "’",
    **LATIN_TWINS,
}
# lualatex has no cedilla to put under any letter.
_ACCENTS = {mark: command for command, mark in TEXT_ACCENTS.items() if command != r"\c"}
_SCRIPTS = {"<super>": r"\textsuperscript", "<sub>": r"\textsubscript"}
_LIGATURES = ("--", "–-", ",,", "<<", ">>", "‘‘", "’’", "!‘", "?‘")
_PIECE = re.compile(
    f"(?P<accented>[A-Za-z][{''.join(_ACCENTS)}])|(?P<raised>[¹²³]*[⁰⁴-⁻][⁰¹²³⁴-⁻]*)|(?P<lowered>[₀-₋]+)"
    r"|(?P<apostrophe>(?<=[^\W\d_])'(?=[^\W\d_]))|.",
    re.S,
)
_REPLACEMENT_CHARACTER = "\ufffd"


def is_native(character: str) -> bool:
    """Whether pdflatex and lualatex both print the character without having it declared."""
    return bool(_NATIVE.fullmatch(character))


def _can_be_typed(character: str) -> bool:
    """Whether it may stand in the source. lualatex stops at U+FFFD, and Overleaf edits no file with emoji."""
    return character < _REPLACEMENT_CHARACTER and unicodedata.category(character)[0] in "LNPS"


def stand_in(character: str) -> str:
    """Return the LaTeX that prints the code of a character that has no definition."""
    return f"{STAND_IN}{{{ord(character):04X}}}"


def escape(text: str, missing: Callable[[str], str] = stand_in) -> str:
    """Return the text as LaTeX. A character that is not native stays, and the preamble must declare it.

    `missing` writes a character that can be neither typed nor defined.
    """
    text = "".join(filter(_takes_room, unicodedata.normalize("NFC", text)))
    pieces = []
    for piece in _PIECE.finditer(text):
        pieces.append(_escape_piece(piece, missing))
        if text[piece.end() - 1 : piece.end() + 1] in _LIGATURES:
            # An empty group would not keep lualatex from joining the two.
            pieces.append(r"\/")
    return "".join(pieces)


def concatenate(first: str, second: str) -> str:
    """Join two pieces of LaTeX text so that they form no ligature where they meet."""
    meeting = first[-1:] + second[:1]
    is_double_bracket = any(
        first.endswith(_SPECIALS[sign]) and second.startswith(_SPECIALS[sign]) for sign in "<>"
    )
    return rf"{first}\/{second}" if meeting in _LIGATURES or is_double_bracket else first + second


def escape_for_pdf(text: str) -> str:
    """Escape text for a bookmark or the PDF's properties, which hyperref writes in Unicode without a font."""
    pieces = []
    for character in " ".join(text.split()):
        if is_native(character):
            pieces.append(_SPECIALS.get(character, character))
        elif character.isprintable():
            pieces.append(rf"\unichar{{{ord(character)}}}")
    return "".join(pieces).replace("--", "-{}-")


def definition_of(character: str) -> str | None:
    """Return the LaTeX text for a character that is not native, or None if it cannot be shown."""
    if character in _DEFINITIONS:
        return _DEFINITIONS[character]
    if command := command_for(character):
        return rf"\ensuremath{{{command}}}"
    kind, *codes = unicodedata.decomposition(character).split() or [""]
    parts = unicodedata.normalize("NFD", character)
    if len(parts) == 2 and parts[0].isascii() and parts[1] in _ACCENTS:
        return f"{_ACCENTS[parts[1]]}{{{parts[0]}}}"
    if not kind.startswith("<"):
        return None
    plain = _spell_out("".join(chr(int(code, 16)) for code in codes))
    if plain is None or kind not in (*_SCRIPTS, "<compat>", "<fraction>", "<font>", "<square>", "<wide>"):
        return None
    if kind == "<fraction>":
        # On the line, its digits would run into a whole number before it.
        above, _, below = plain.partition("/")
        return rf"\textsuperscript{{{above}}}/\textsubscript{{{below}}}"
    return f"{_SCRIPTS[kind]}{{{plain}}}" if kind in _SCRIPTS else plain


def _spell_out(text: str) -> str | None:
    """Write text with native characters and commands alone, or return None if that is not possible."""
    pieces = []
    for character in text:
        piece = _SPECIALS.get(character, character) if is_native(character) else definition_of(character)
        if piece is None:
            return None
        pieces.append(piece + "{}" if re.search(r"\\[a-z]+$", piece) else piece)
    return "".join(pieces)


def _takes_room(character: str) -> bool:
    is_invisible = unicodedata.category(character) == "Cf" or "\ufe00" <= character <= "\ufe0f"
    return character in _SPACES or not is_invisible


def _escape_piece(piece: re.Match[str], missing: Callable[[str], str]) -> str:
    text = piece[0]
    if piece["accented"]:
        return f"{_ACCENTS[text[1]]}{{{text[0]}}}"
    if piece["raised"] or piece["lowered"]:
        command = _SCRIPTS["<super>" if piece["raised"] else "<sub>"]
        return f"{command}{{{unicodedata.normalize('NFKC', text)}}}"
    if piece["apostrophe"]:
        return text
    if text in _SPECIALS or text in _SPACES:
        return _SPECIALS.get(text) or _SPACES[text]
    if text.isspace() or unicodedata.category(text) == "Cc":
        return " "
    if _can_be_typed(text):
        return text
    return definition_of(text) or missing(text)
