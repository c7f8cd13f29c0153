"""Letters and signs that the report's own fonts do not have."""

import re
import unicodedata
from collections.abc import Iterator
from functools import lru_cache

from protokoll.basics.notices import Notice
from protokoll.basics.problems import Location
from protokoll.basics.typesetter import TypesettingError, TypstJob, typeset

_UNUSUAL = re.compile("[^\x00-\u017fΑ-ω\u2010-\u2030⁰⁴-⁹⁻₀-₉€→−≈≤≥⋅]")
_MOST_TRIED = 40
_MOST_LISTED = 5


def find_missing_letters(text: str, location: Location) -> Iterator[Notice]:
    """Yields one notice if the fonts lack letters of this text, at the line of the first such letter."""
    unusual = [letter for letter in dict.fromkeys(_UNUSUAL.findall(text)) if _is_visible(letter)]
    if missing := [letter for letter in unusual[:_MOST_TRIED] if not _has_glyph(letter)]:
        if location.line:
            location = Location(location.file, location.line + text.count("\n", 0, text.index(missing[0])))
        codes = ", ".join(f"U+{ord(letter):04X}" for letter in missing[:_MOST_LISTED])
        yield Notice("missing-letters", details={"letters": codes, "place": location.short})


def _is_visible(letter: str) -> bool:
    """Whether Unicode counts it as a letter, number, punctuation mark or symbol."""
    return unicodedata.category(letter)[0] in "LNPS"


@lru_cache(maxsize=1024)
def _has_glyph(letter: str) -> bool:
    """Whether Typst can print the letter.

    The trial is an archival PDF, since only that refuses a missing glyph.
    """
    options = {"pdf_standards": "a-2b", "timestamp": 0}
    try:
        typeset(TypstJob(f"\\u{{{ord(letter):x}}}", options=options))
    except TypesettingError:
        return False
    return True
