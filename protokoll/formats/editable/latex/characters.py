"""The characters of a finished source that LaTeX must be told about."""

import re
import unicodedata

from protokoll.mathematics.latex.escaping import STAND_IN, definition_of, is_native, stand_in

_MOST_NAMED = 8
_OFTEN_TYPED = "−≈≠≤≥ΔΩαβγδελμπρστφω"
"""These are always declared, since LaTeX would silently leave them out of text that the author adds later."""


def declarations(source: str) -> dict[str, str]:
    """Return the LaTeX that is to print each character of the source that LaTeX does not know."""
    characters = set(source + _OFTEN_TYPED)
    foreign = (character for character in characters if not (character.isascii() or is_native(character)))
    return {character: definition_of(character) or stand_in(character) for character in sorted(foreign)}


def complaint_about_stand_ins(source: str) -> str | None:
    """Return the complaint that names the characters printed as their code, or None if there are none."""
    codes = sorted({int(code, 16) for code in re.findall(re.escape(STAND_IN) + r"\{([0-9A-F]+)\}", source)})
    if not codes:
        return None
    named = [_name(chr(code)) for code in codes[:_MOST_NAMED]]
    if len(codes) > _MOST_NAMED:
        named.append(f"and {len(codes) - _MOST_NAMED} more")
    return f"LaTeX's fonts lack these characters, so a box with the code stands for each: {', '.join(named)}"


def _name(character: str) -> str:
    code = f"U+{ord(character):04X}"
    return f"{character} ({code})" if unicodedata.category(character)[0] in "LNPS" else code
