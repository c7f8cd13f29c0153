"""Estimated widths of what stands within a line, in em."""

import re
from collections.abc import Iterator

from protokoll.formats.editable.latex.formulas import parse_row
from protokoll.formats.editable.latex.inline import with_breaks
from protokoll.mathematics.latex.widths import BOLD, TYPEWRITER, row_width, text_width
from protokoll.mathematics.tree import MathStyle
from protokoll.nodes import inline
from protokoll.nodes.inline import Inline, parts_of

_FOOTNOTE_MARK = 0.8


def full_width(node: Inline) -> float:
    """Estimate the width of the longest line, if lines end only at the text's own line breaks."""
    widths = [0.0]
    for part in parts_of(node):
        if isinstance(part, inline.LineBreak):
            widths.append(0)
        widths[-1] += sum(width for width, _ in _pieces(part))
    return max(widths)


def least_width(node: Inline) -> float:
    """Estimate the width of the longest word or formula."""
    longest = word = 0.0
    for width, may_break in _pieces(node):
        word += width
        longest = max(longest, word)
        if may_break:
            word = 0
    return longest


def _pieces(node: Inline, style: str = "") -> Iterator[tuple[float, bool]]:
    """Yield the width of each piece, and whether a line may end after it."""
    factor = BOLD if style == "bold" else 1
    match node:
        case str():
            for word in re.split("(?<=[ \u200b])", with_breaks(node)):
                width = max(text_width(word), TYPEWRITER * len(word)) if style == "code" else text_width(word)
                yield factor * width, word.endswith((" ", "\u200b"))
        case inline.Math():
            yield factor * row_width(parse_row(node), MathStyle.TEXT), False
        case inline.Span(parts):
            for part in parts:
                yield from _pieces(part, style)
        case inline.Styled():
            yield from _pieces(node.content, node.style if node.style in ("bold", "code") else style)
        case inline.Link():
            yield from _pieces(node.content, "code" if node.content == node.address else style)
        case inline.Jump() | inline.Cited():
            yield from _pieces(node.content, style)
        case inline.Footnote():
            yield _FOOTNOTE_MARK, False
        case inline.LineBreak():
            yield 0, True
