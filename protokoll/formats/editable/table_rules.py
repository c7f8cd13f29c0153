"""The rules for tables that hold in every export."""

from collections.abc import Iterable

from protokoll.nodes.inline import Math

_AS_TEX = str.maketrans({"−": "-", ",": "{,}", "\u202f": r"\,"})


def number_as_formula(digits: str, suffix: str = "") -> Math:
    """Return a printed number as a formula, followed by the LaTeX of any unit or power of ten."""
    return Math(digits.translate(_AS_TEX) + suffix.removeprefix("{}"))


def blank_column_width(head_widths: Iterable[float], spare: float) -> float:
    """Return the width of the columns to be filled in by hand, when they share the `spare` room equally.

    A column whose head is wider than that keeps the width of its head, and takes no share.
    """
    widths = sorted(head_widths)
    room = spare + sum(widths)
    while len(widths) > 1 and widths[-1] > room / len(widths):
        room -= widths.pop()
    return room / max(1, len(widths))
