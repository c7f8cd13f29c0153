"""The pieces into which a text is cut: nodes, and marks that act on their neighbours."""

import re
from collections.abc import Callable, Iterable
from dataclasses import dataclass
from itertools import groupby
from typing import TypeAlias, TypeGuard

from protokoll.nodes.blocks import Block, Equation, FigurePanel, Table
from protokoll.nodes.inline import Inline, LineBreak, Math, Styled, TextStyle, joined, parts_of, span

_SPACES = re.compile(r"[ \t\n]+")
_SPACES_AT_FIXED_SPACE = re.compile(" ?([\u00a0\u202f\u2003]) ?")


@dataclass(frozen=True)
class RawText:
    """Source that no rule has claimed. It may still be Markdown."""

    text: str


@dataclass(frozen=True)
class LabelMark:
    r"""A `\label` or `{#name}`, until it has found the block that it names."""

    name: str


@dataclass(frozen=True)
class Unnumbered:
    """The mark `{-}`, which takes the number from its heading."""


@dataclass(frozen=True)
class ParagraphEnd:
    """A mark after which a new paragraph starts."""


@dataclass(frozen=True)
class Caption:
    """LaTeX's `\\caption`, until it has found its figure or table."""

    text: Inline
    is_of_panel: bool = False
    kind: str = ""
    """`figure` or `table`, if `\\captionof` names it."""


Piece: TypeAlias = Inline | Block | FigurePanel | RawText | LabelMark | Unnumbered | ParagraphEnd | Caption


def is_inline(piece: Piece) -> TypeGuard[Inline]:
    """Whether the piece can stand within a line."""
    return isinstance(piece, Inline)


def is_blank(piece: Piece) -> bool:
    """Whether the piece only keeps others apart."""
    if isinstance(piece, str):
        return not piece.strip()
    return isinstance(piece, LineBreak | ParagraphEnd)


def concatenate(parts: Iterable[Inline]) -> Inline:
    """Join the parts, with one space for each stretch of white space."""
    flat = (node for part in parts for node in parts_of(part))
    row: list[Inline] = []
    for is_text, run in groupby(flat, lambda node: isinstance(node, str)):
        if is_text:
            text = _SPACES.sub(" ", "".join(map(str, run)))
            row.append(_SPACES_AT_FIXED_SPACE.sub(r"\1", text))
        else:
            row.extend(run)
    return span(*row)


def trim(inline: Inline) -> Inline:
    """Remove the spaces and line breaks at the ends, and the spaces around line breaks."""
    parts = list(parts_of(inline))
    for index, part in enumerate(parts):
        if isinstance(part, str):
            if index == 0 or isinstance(parts[index - 1], LineBreak):
                part = part.lstrip(" ")
            if index == len(parts) - 1 or isinstance(parts[index + 1], LineBreak):
                part = part.rstrip(" ")
            parts[index] = part
    filled = [index for index, part in enumerate(parts) if not is_blank(part)]
    return span(*parts[filled[0] : filled[-1] + 1]) if filled else ""


def wrap_inline(pieces: Iterable[Piece], around: Callable[[Inline], Inline]) -> list[Piece]:
    """Apply `around` to each stretch of inline pieces. A block among them stays as it is."""
    wrapped: list[Piece] = []
    for is_run, run in groupby(pieces, is_inline):
        if not is_run:
            wrapped.extend(run)
            continue
        content = concatenate(filter(is_inline, run))
        wrapped.append(content if is_blank(content) else around(content))
    return wrapped


def with_style(style: TextStyle, pieces: Iterable[Piece]) -> list[Piece]:
    """Return the pieces with their text in a style such as bold."""
    return wrap_inline(pieces, lambda content: Styled(style, content))


def split_line(pieces: Iterable[Piece]) -> tuple[Inline, list[Piece]]:
    """Return the pieces as one line, as for a caption or cell, and those that must stand outside it."""
    line: list[Inline] = []
    outside: list[Piece] = []
    for piece in pieces:
        if is_inline(piece):
            line.append(piece)
        elif isinstance(piece, ParagraphEnd):
            line.append(" ")
        elif isinstance(piece, Equation):
            rows = (Math(" ".join(cell.tex for cell in row.cells)) for row in piece.rows)
            line.append(joined(rows, LineBreak()))
        elif isinstance(piece, Table) and len(piece.columns) == 1 and not piece.caption:
            # This is how table generators break the line in a cell.
            (column,) = piece.columns
            cells = (span(cell.before_mark, cell.content) for cell in column.cells)
            line.append(joined([column.head, *cells], LineBreak()))
        else:
            outside.append(piece)
    return trim(concatenate(line)), outside


def split_labels(pieces: list[Piece]) -> tuple[tuple[str, ...], list[Piece]]:
    """Return the names of the labels, and the other pieces."""
    names = tuple(piece.name for piece in pieces if isinstance(piece, LabelMark))
    return names, [piece for piece in pieces if not isinstance(piece, LabelMark)]
