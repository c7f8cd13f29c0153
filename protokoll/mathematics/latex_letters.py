"""Symbols and words of a formula in LaTeX's alphabets."""

import re
import unicodedata
from collections.abc import Callable, Iterable, Iterator
from itertools import groupby

from protokoll.mathematics.latex_symbols import LATIN_TWINS, command_for, greek_commands, split_alphabet
from protokoll.mathematics.latex_text import escape, is_native
from protokoll.mathematics.text import TEXT_ACCENTS
from protokoll.mathematics.tree import Role, Symbol, Text

Complain = Callable[[str], None]

_ONLY_CAPITALS = {r"\mathcal": r"\mathit", r"\mathbb": r"\mathbf"}
"""These alphabets have no small letters or digits, which are then taken from another."""

_IN_SEQUENCE = re.compile(f".[\u0338{''.join(TEXT_ACCENTS.values())}]?", re.S)
_COMMAND_AT_END = re.compile(r"\\[A-Za-z]+$")


def join(pieces: Iterable[str]) -> str:
    """With a space wherever a letter would otherwise run into the command before it."""
    written: list[str] = []
    for piece in filter(None, pieces):
        if written and piece[0].isalnum() and _COMMAND_AT_END.search(written[-1]):
            written.append(" ")
        written.append(piece)
    return "".join(written)


def write_text(node: Text) -> str:
    """Words in their font."""
    latex = escape(node.text)
    for name in sorted(node.font):
        latex = rf"\text{name}{{{latex}}}"
    return latex if node.font else rf"\text{{{latex}}}"


def write_letters(symbol: Symbol, complain: Complain) -> str:
    """A sign, a letter or a word. What no formula font has is written as text."""
    text = symbol.text
    is_accented = not text.isascii() and all(map(is_native, text)) and text.isalpha() and "µ" not in text
    if is_accented and command_for(text) is None:
        return rf"\textup{{{text}}}" if symbol.is_upright else rf"\textit{{{text}}}"
    letters = list(_in_alphabets(symbol, complain))
    pieces = []
    for alphabet, run in groupby(letters, key=lambda letter: letter[0]):
        latex = join(letter for _, letter in run)
        pieces.append(f"{alphabet}{{{latex}}}" if alphabet else latex)
    if letters and letters[0][0] == r"\text" and symbol.role is not Role.ORDINARY:
        return rf"\math{symbol.role.value}{{{join(pieces)}}}"
    return join(pieces)


def _in_alphabets(symbol: Symbol, complain: Complain) -> Iterator[tuple[str, str]]:
    """The command that must enclose each letter, if any, and the letter."""
    for letter in _IN_SEQUENCE.findall(symbol.text):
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
    alphabet, plain = split_alphabet(letter) or ("", "")
    plain = LATIN_TWINS.get(plain, plain)
    if not alphabet:
        return None
    if not plain.isascii():
        command = command_for(plain)
        if command and "ITALIC" in unicodedata.name(letter) and plain in greek_commands():
            command = _greek(command, is_upright=False)
        is_bold = "BOLD" in unicodedata.name(letter)
        return (r"\boldsymbol" if is_bold else "", command) if command else None
    if alphabet in _ONLY_CAPITALS and not plain.isupper():
        complain(f"LaTeX's {alphabet} has only capitals, so {plain} is set with {_ONLY_CAPITALS[alphabet]}")
        return _ONLY_CAPITALS[alphabet], plain
    if "BOLD" in unicodedata.name(letter) and alphabet in (r"\mathcal", r"\mathfrak", r"\mathsf"):
        return r"\boldsymbol", f"{alphabet}{{{plain}}}"
    return (alphabet, plain) if plain.isalnum() else None
