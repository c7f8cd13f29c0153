"""How a table is made to fit the line: its text wraps first, and only then does its type shrink."""

import math
import re
from collections.abc import Sequence
from dataclasses import dataclass

from protokoll.formats.editable.typst.context import EM, Context
from protokoll.formats.editable.typst.markup import markup, standalone
from protokoll.nodes.inline import Inline, LineBreak, Link, Styled, parts_of, span

BLOCK_GAP = 1.4
"""In em, between the blocks of a folded table."""

_TYPE_SIZE = 0.955
_PADDING = 2 * 0.55 * _TYPE_SIZE * EM + 0.1
_SIZE_WHEN_WRAPPED = 0.9
_WIDEST_BLANK = 60.0
_OVERLONG = re.compile(r"(\S{10})\S{30,}")
"""The style lets such a word break after each ten letters."""

_MEASURED = f"#set text(size: {_TYPE_SIZE}em, hyphenate: false);"


@dataclass(frozen=True)
class Fit:
    widths: tuple[float | None, ...]
    """In millimetres. None is a column as wide as its content."""

    size: float = 1
    """The factor for the type."""


def measured_markup(cells: Sequence[Inline], context: Context, *, is_wrapped: bool = False) -> str:
    """A column, as the ruler is asked for its width."""
    if is_wrapped:
        cells = [word for cell in cells for word in _words(standalone(cell))]
    stacked = "".join(f"[{markup(standalone(cell), context)}]," for cell in dict.fromkeys(cells))
    return f"{_MEASURED}#stack({stacked})"


def _words(node: Inline) -> list[Inline]:
    """What stays together when a line breaks wherever it can."""
    words: list[Inline] = [""]
    for part in parts_of(node):
        pieces: list[Inline] = [part]
        if isinstance(part, str):
            pieces = list(_OVERLONG.sub(r"\1", part).split(" "))
        elif isinstance(part, LineBreak):
            pieces = ["", ""]
        elif isinstance(part, Styled):
            pieces = [Styled(part.style, word) for word in _words(part.content)]
        elif isinstance(part, Link):
            pieces = _words(part.content)
        words[-1:] = [span(words[-1], pieces[0]), *pieces[1:]]
    return words


def fit_columns(full: Sequence[float], least: Sequence[float], room: float) -> Fit:
    """For a table that is too wide. The widths are those of the content, unbroken and word by word."""
    full, least = ([width + _PADDING for width in widths] for widths in (full, least))
    size = math.floor(100 * min(_SIZE_WHEN_WRAPPED, room / sum(least))) / 100 or 0.01
    if sum(full) * size <= room:
        return Fit((None,) * len(full), min(0.95, math.floor(100 * room / sum(full)) / 100))
    share = (room / size - sum(least)) / (sum(full) - sum(least))
    widths = (
        None if high - low < 0.5 else math.floor(10 * size * (low + share * (high - low))) / 10
        for low, high in zip(least, full, strict=True)
    )
    return Fit(tuple(widths), size)


def fits(full: Sequence[float], room: float) -> bool:
    """Whether columns with content of these widths fit as they are."""
    return sum(full) + _PADDING * len(full) <= room


def widen_empty_columns(full: Sequence[float], is_empty: Sequence[bool], room: float) -> Fit:
    """They share the spare room: equally, as far as their heads allow, and no wider than a hand needs."""
    widths = [width + _PADDING for width in full]
    empty = sorted(width for width, is_wanted in zip(widths, is_empty, strict=True) if is_wanted)
    rest = room - sum(widths) + sum(empty)
    while len(empty) > 1 and empty[-1] > rest / len(empty):
        rest -= empty.pop()
    share = math.floor(min(rest / len(empty), _WIDEST_BLANK))
    pairs = zip(widths, is_empty, strict=True)
    return Fit(tuple(share if is_wanted and width < share else None for width, is_wanted in pairs))
