"""Units that follow a number in running text. The PDF has the same rule in style.typ."""

import re

_BEFORE_UNIT = re.compile(
    r"(?<=\d) (?=%|‰|°C|Ω|(?:[nµμmckMG]?(?:m|s|g|l|A|V|W|N|K|J|F|H|T|Ω|Hz|Pa|eV)|min|h|rad|bar)\b)"
)


def with_units_tied(text: str) -> str:
    """Put a no-break space between each number and its unit, which keeps them on one line."""
    return _BEFORE_UNIT.sub("\u00a0", text)
