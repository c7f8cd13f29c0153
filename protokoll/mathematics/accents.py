"""The accents that a formula may have, and the characters that draw them."""

from typing import NamedTuple


class AccentMark(NamedTuple):
    """How one accent is drawn: as a `character` by itself, or as a `combining` one after its letter."""

    character: str
    combining: str = ""
    function: str = ""
    """Typst's function for the accent. Without one, Typst's `accent` is given the combining character."""

    name: str = ""
    """Typst's name for the combining character, which an author would type in its place."""

    is_wide: bool = False
    is_below: bool = False


ACCENTS = {
    r"\hat": AccentMark("ˆ", "\u0302", name="hat"),
    r"\check": AccentMark("ˇ", "\u030c", name="caron"),
    r"\breve": AccentMark("˘", "\u0306", name="breve"),
    r"\acute": AccentMark("´", "\u0301", name="acute"),
    r"\grave": AccentMark("`", "\u0300", name="grave"),
    r"\tilde": AccentMark("˜", "\u0303", name="tilde"),
    r"\bar": AccentMark("¯", "\u0304", name="macron"),
    r"\vec": AccentMark("\u20d7", "\u20d7", name="arrow"),
    r"\dot": AccentMark("˙", "\u0307", name="dot"),
    r"\ddot": AccentMark("¨", "\u0308", name="dot.double"),
    r"\dddot": AccentMark("\u20db", "\u20db", name="dot.triple"),
    r"\ddddot": AccentMark("\u20dc", "\u20dc", name="dot.quad"),
    r"\mathring": AccentMark("˚", "\u030a", name="circle"),
    r"\widehat": AccentMark("\u0302", "\u0302", name="hat", is_wide=True),
    r"\widetilde": AccentMark("\u0303", "\u0303", name="tilde", is_wide=True),
    r"\widecheck": AccentMark("\u030c", "\u030c", name="caron", is_wide=True),
    r"\overrightarrow": AccentMark("→", "\u20d7", name="arrow", is_wide=True),
    r"\overleftarrow": AccentMark("←", "\u20d6", name="arrow.l", is_wide=True),
    r"\overleftrightarrow": AccentMark("↔", "\u20e1", name="arrow.l.r", is_wide=True),
    r"\utilde": AccentMark("\u0330", "\u0330", is_wide=True, is_below=True),
    r"\underrightarrow": AccentMark("→", "\u20ef", is_wide=True, is_below=True),
    r"\underleftarrow": AccentMark("←", "\u20ee", is_wide=True, is_below=True),
    r"\underleftrightarrow": AccentMark("↔", "\u034d", is_wide=True, is_below=True),
    r"\overline": AccentMark("\u0332", "\u0304", "overline", is_wide=True),
    r"\overbrace": AccentMark("⏞", function="overbrace", is_wide=True),
    r"\overbracket": AccentMark("⎴", function="overbracket", is_wide=True),
    r"\overparen": AccentMark("⏜", function="overparen", is_wide=True),
    r"\underline": AccentMark("\u0332", function="underline", is_wide=True, is_below=True),
    r"\underbrace": AccentMark("⏟", function="underbrace", is_wide=True, is_below=True),
    r"\underbracket": AccentMark("⎵", function="underbracket", is_wide=True, is_below=True),
    r"\underparen": AccentMark("⏝", function="underparen", is_wide=True, is_below=True),
}
BRACES = (r"\overbrace", r"\underbrace", r"\overbracket", r"\underbracket")
"""These take a script as a label above or below them."""

PRIMES = {"′": "'", "″": "''", "‴": "'''"}
"""Each prime as it is typed in LaTeX and in Typst."""

NEGATION = "\u0338"
"""The combining stroke that \\not puts through a sign."""
