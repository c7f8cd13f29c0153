"""How a table is made to fit the line: its text wraps first, and only then does its type shrink."""

import math
import re
from collections.abc import Sequence
from dataclasses import dataclass
from itertools import compress

from protokoll.formats.editable.repeating import without_references
from protokoll.formats.editable.table_rules import blank_column_width
from protokoll.formats.editable.typst.context import EM, TypstContext
from protokoll.formats.editable.typst.markup import markup
from protokoll.nodes.inline import Inline, LineBreak, Link, Styled, parts_of, span

BLOCK_GAP = 1.4
"""The em between the blocks of a folded table."""

_TYPE_SIZE = 0.955
_PADDING = 2 * 0.55 * _TYPE_SIZE * EM + 0.1
_LARGEST_SHRUNK, _SIZE_WHEN_WRAPPED, _SMALLEST_SIZE = 0.95, 0.9, 0.01
_LEAST_GAIN = 0.5
"""A column that wrapping would narrow by fewer millimetres keeps its natural width."""
_WIDEST_BLANK = 60.0
_OVERLONG = re.compile(r"(\S{10})\S{30,}")
"""The style lets a word this long break after each ten letters."""

_MEASURED = f"#set text(size: {_TYPE_SIZE}em, hyphenate: false);"


@dataclass(frozen=True)
class ColumnFit:
    """The widths of a table's columns and the size of its type."""

    widths: tuple[float | None, ...]
    """Each column's width in millimetres, or None to make it as wide as its content."""

    size: float = 1
    """The factor by which the type is scaled."""


def markup_to_measure(cells: Sequence[Inline], context: TypstContext, *, is_wrapped: bool = False) -> str:
    """Return markup that is as wide as a column of these cells, or with `is_wrapped`, as its widest word."""
    if is_wrapped:
        cells = [word for cell in cells for word in _words(without_references(cell))]
    stacked = "".join(f"[{markup(without_references(cell), context)}]," for cell in dict.fromkeys(cells))
    return f"{_MEASURED}#stack({stacked})"


def _words(node: Inline) -> list[Inline]:
    """Split text into what stays together when a line breaks wherever it can."""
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


def fit_columns(full: Sequence[float], least: Sequence[float], room: float) -> ColumnFit:
    """Fit a table that is too wide. `full` has each column's unbroken width, and `least` its widest word."""
    full = [width + _PADDING for width in full]
    least = [width + _PADDING for width in least]
    size = max(math.floor(100 * min(_SIZE_WHEN_WRAPPED, room / sum(least))) / 100, _SMALLEST_SIZE)
    if sum(full) * size <= room:
        return ColumnFit((None,) * len(full), min(_LARGEST_SHRUNK, math.floor(100 * room / sum(full)) / 100))
    # Each column gets this share of what it lacks to stay on one line.
    share = (room / size - sum(least)) / (sum(full) - sum(least))
    widths = (
        None if high - low < _LEAST_GAIN else math.floor(10 * size * (low + share * (high - low))) / 10
        for low, high in zip(least, full, strict=True)
    )
    return ColumnFit(tuple(widths), size)


def fits(full: Sequence[float], room: float) -> bool:
    """Whether columns with content of these widths fit as they are."""
    return sum(full) + _PADDING * len(full) <= room


def widen_empty_columns(full: Sequence[float], is_empty: Sequence[bool], room: float) -> ColumnFit:
    """Share the spare room among the empty columns, but make none wider than handwriting needs."""
    widths = [width + _PADDING for width in full]
    share = math.floor(min(blank_column_width(compress(widths, is_empty), room - sum(widths)), _WIDEST_BLANK))
    pairs = zip(widths, is_empty, strict=True)
    return ColumnFit(tuple(share if is_blank and width < share else None for width, is_blank in pairs))
