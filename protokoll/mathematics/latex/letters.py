"""Symbols and words of a formula in LaTeX's alphabets."""

import re
import unicodedata
from collections.abc import Callable, Iterable, Iterator
from itertools import groupby

from protokoll.mathematics.latex.escaping import escape, is_native
from protokoll.mathematics.latex.symbols import LATIN_TWINS, command_for, greek_commands, split_alphabet
from protokoll.mathematics.text import TEXT_ACCENTS
from protokoll.mathematics.tree import Role, Symbol

Complain = Callable[[str], None]
"""A function that is told what LaTeX cannot show as the report has it."""


_ONLY_CAPITALS = {r"\mathcal": r"\mathit", r"\mathbb": r"\mathbf"}
"""These alphabets have no small letters or digits, which are then taken from another."""

_LETTER_WITH_ACCENT = re.compile(f".[\u0338{''.join(TEXT_ACCENTS.values())}]?", re.S)
_COMMAND_AT_END = re.compile(r"\\[A-Za-z]+$")


def join_latex(pieces: Iterable[str]) -> str:
    """Join LaTeX, with a space wherever a letter or a digit would follow a command directly."""
    written: list[str] = []
    for piece in filter(None, pieces):
        if written and piece[0].isalnum() and _COMMAND_AT_END.search(written[-1]):
            written.append(" ")
        written.append(piece)
    return "".join(written)


def write_letters(symbol: Symbol, complain: Complain) -> str:
    """Write a sign, a letter or a word. What no formula font has is written as text."""
    text = symbol.text
    is_accented = not text.isascii() and all(map(is_native, text)) and text.isalpha() and "µ" not in text
    if is_accented and command_for(text) is None:
        return rf"\textup{{{text}}}" if symbol.is_upright else rf"\textit{{{text}}}"
    letters = list(_in_alphabets(symbol, complain))
    pieces = []
    for alphabet, run in groupby(letters, key=lambda letter: letter[0]):
        latex = join_latex(letter for _, letter in run)
        pieces.append(f"{alphabet}{{{latex}}}" if alphabet else latex)
    if letters and letters[0][0] == r"\text" and symbol.role is not Role.ORDINARY:
        return rf"\math{symbol.role.value}{{{join_latex(pieces)}}}"
    return join_latex(pieces)


def _in_alphabets(symbol: Symbol, complain: Complain) -> Iterator[tuple[str, str]]:
    """Yield for each letter the command that must enclose it, if any, and its LaTeX."""
    for letter in _LETTER_WITH_ACCENT.findall(symbol.text):
        letter = LATIN_TWINS.get(letter, letter)
        command = command_for(letter)
        if letter.isascii() and letter.isalnum():
            yield r"\mathrm" if symbol.is_upright else "", letter
        elif command and (letter in greek_commands() or letter == "µ"):
            yield "", _greek(command, is_upright=symbol.is_upright)
        elif command and letter in "′″" and symbol.is_upright:
            yield "", f"{{}}^{{{command}}}"
        elif command:
            yield "", command
        elif len(letter) == 1 and (styled := _styled(letter, complain)):
            yield styled
        elif letter.isspace():
            yield "", r"\,"
        else:
            yield r"\text", escape(letter)


def _greek(command: str, *, is_upright: bool) -> str:
    name = command[1:]
    if name[0].isupper():
        return command if is_upright else rf"\var{name}"
    return rf"\up{name}" if is_upright else command


def _styled(letter: str, complain: Complain) -> tuple[str, str] | None:
    """Return the alphabet's command and the LaTeX for a letter such as 𝐅 or ℝ, if LaTeX has it."""
    alphabet, plain = split_alphabet(letter) or ("", "")
    plain = LATIN_TWINS.get(plain, plain)
    if not alphabet:
        return None
    name = unicodedata.name(letter)
    if not plain.isascii():
        command = command_for(plain)
        if not command:
            return None
        if "ITALIC" in name and plain in greek_commands():
            command = _greek(command, is_upright=False)
        return (r"\boldsymbol", command) if "BOLD" in name else ("", command)
    if alphabet in _ONLY_CAPITALS and not plain.isupper():
        complain(f"LaTeX's {alphabet} has only capitals, so {plain} is set with {_ONLY_CAPITALS[alphabet]}")
        return _ONLY_CAPITALS[alphabet], plain
    if "BOLD" in name and alphabet in (r"\mathcal", r"\mathfrak", r"\mathsf"):
        return r"\boldsymbol", f"{alphabet}{{{plain}}}"
    return (alphabet, plain) if plain.isalnum() else None
