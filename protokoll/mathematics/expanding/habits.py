"""What students type in a formula although LaTeX has it only in text: Unicode signs, accents, old fonts."""

import unicodedata

from protokoll.mathematics.expanding.aliases import (
    ALIASES,
    CHARACTERS,
    FONT_SWITCHES,
    LOWERED,
    MATH_ACCENTS,
    RAISED,
)
from protokoll.mathematics.expanding.siunitx_units import FREE_STANDING, write_unit
from protokoll.mathematics.text import TEXT_ACCENTS, TEXT_CHARACTERS
from protokoll.mathematics.tokens import Reader, is_digits, join, nesting_change

_KNOWN_IN_MATH = (r"\%", r"\&", r"\#", r"\_", r"\$", r"\{", r"\}", r"\dots", r"\ldots", r"\S", r"\P")
_AS_TEXT = (TEXT_CHARACTERS.keys() | TEXT_ACCENTS.keys()) - {*_KNOWN_IN_MATH, *ALIASES, *MATH_ACCENTS}
_UNIT_WORDS = FREE_STANDING | {r"\per", r"\squared", r"\cubed"}


def replace_character(token: str, reader: Reader, previous: str) -> str | None:
    """Return LaTeX for a character that is typed directly, such as ², ° or ≈."""
    if token in RAISED or token in LOWERED:
        mark, table = ("^", RAISED) if token in RAISED else ("_", LOWERED)
        script = table[token]
        while reader.peek() in table:
            script += table[reader.take()]
        return f"{mark}{{{script}}}"
    if token == "°" and reader.peek() in ("C", "F") and not reader.peek(1).isalpha():
        return rf"{CHARACTERS[token]}\mathrm{{{reader.take()}}}"
    if token == "µ":
        return _replace_micro(reader, previous)
    if token == "√" and (radicand := reader.enclosed("(", ")")) is not None:
        return rf"\sqrt{{{radicand}}}"
    if token == "√" and (reader.peek().isalnum() or reader.peek() == "{"):
        return rf"\sqrt{{{reader.take()}}}" if is_digits(reader.peek()) else r"\sqrt"
    return CHARACTERS.get(token)


def replace_text_habit(token: str, reader: Reader) -> str | None:
    """Return LaTeX for a font switch, for a command of text, or for a unit outside \\si."""
    if token in FONT_SWITCHES:
        reader.skip_space()
        return f"{FONT_SWITCHES[token]}{{{_take_rest_of_group(reader)}}}"
    letter = reader.peek(1) if reader.peek() == "{" else reader.peek()
    if token == r"\"" and letter in tuple("aouAOU"):
        reader.argument(token)
        return unicodedata.normalize("NFC", letter + TEXT_ACCENTS[token])
    if token in MATH_ACCENTS:
        return MATH_ACCENTS[token]
    if token in _AS_TEXT:
        argument = f"{{{reader.argument(token)}}}" if token in TEXT_ACCENTS else ""
        return rf"\text{{{token}{argument}}}"
    if token in _UNIT_WORDS:
        while reader.peek_visible() in _UNIT_WORDS:
            token += reader.take_character()
        return write_unit(token)
    return None


def _replace_micro(reader: Reader, previous: str) -> str:
    """Return LaTeX for the key µ: the prefix in `5 µm`, and the variable in `µ_0` or `µ m g`."""
    if reader.peek() in (r"\mathrm", r"\text"):
        return r"\mathrm{\mu}"
    follows_number = is_digits(previous) or previous in (r"\,", r"\;", "\\ ", "~")
    unit = ""
    while follows_number and reader.peek().isalpha():
        unit += reader.take()
    return rf"\mathrm{{\mu {unit}}}" if unit else r"\mu"


def _take_rest_of_group(reader: Reader) -> str:
    """Take everything up to the end of the present group or cell."""
    taken = []
    depth = 0
    while token := reader.peek():
        depth += nesting_change(token)
        if depth < 0 or (not depth and token in ("&", "\\\\")):
            break
        taken.append(reader.take())
    return join(taken)
