"""How each accent is drawn."""

from typing import NamedTuple


class Mark(NamedTuple):
    """An accent as a character of its own, and as Typst makes it."""

    character: str
    combining: str = ""
    function: str = ""
    """Typst's function for it. Without one, `combining` is set as an accent."""

    is_wide: bool = False
    is_below: bool = False


MARKS = {
    r"\hat": Mark("ˆ", "\u0302"),
    r"\check": Mark("ˇ", "\u030c"),
    r"\breve": Mark("˘", "\u0306"),
    r"\acute": Mark("´", "\u0301"),
    r"\grave": Mark("`", "\u0300"),
    r"\tilde": Mark("˜", "\u0303"),
    r"\bar": Mark("¯", "\u0304"),
    r"\vec": Mark("\u20d7", "\u20d7"),
    r"\dot": Mark("˙", "\u0307"),
    r"\ddot": Mark("¨", "\u0308"),
    r"\dddot": Mark("\u20db", "\u20db"),
    r"\ddddot": Mark("\u20dc", "\u20dc"),
    r"\mathring": Mark("˚", "\u030a"),
    r"\widehat": Mark("\u0302", "\u0302", is_wide=True),
    r"\widetilde": Mark("\u0303", "\u0303", is_wide=True),
    r"\widecheck": Mark("\u030c", "\u030c", is_wide=True),
    r"\overrightarrow": Mark("→", "\u20d7", is_wide=True),
    r"\overleftarrow": Mark("←", "\u20d6", is_wide=True),
    r"\overleftrightarrow": Mark("↔", "\u20e1", is_wide=True),
    r"\utilde": Mark("\u0330", "\u0330", is_wide=True, is_below=True),
    r"\underrightarrow": Mark("→", "\u20ef", is_wide=True, is_below=True),
    r"\underleftarrow": Mark("←", "\u20ee", is_wide=True, is_below=True),
    r"\underleftrightarrow": Mark("↔", "\u034d", is_wide=True, is_below=True),
    r"\overline": Mark("\u0332", "\u0304", "overline", is_wide=True),
    r"\overbrace": Mark("⏞", function="overbrace", is_wide=True),
    r"\overbracket": Mark("⎴", function="overbracket", is_wide=True),
    r"\overparen": Mark("⏜", function="overparen", is_wide=True),
    r"\underline": Mark("\u0332", function="underline", is_wide=True, is_below=True),
    r"\underbrace": Mark("⏟", function="underbrace", is_wide=True, is_below=True),
    r"\underbracket": Mark("⎵", function="underbracket", is_wide=True, is_below=True),
    r"\underparen": Mark("⏝", function="underparen", is_wide=True, is_below=True),
}
