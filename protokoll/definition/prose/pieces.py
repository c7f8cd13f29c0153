"""What a text is cut into, before it is arranged as blocks: nodes, and marks that act on their neighbours."""

import re
from collections.abc import Callable, Iterable
from dataclasses import dataclass
from itertools import groupby
from typing import TypeAlias, TypeGuard

from protokoll.nodes.blocks import Block, Equation, Panel, Table
from protokoll.nodes.inline import Inline, LineBreak, Math, joined, parts_of, span

_SPACES = re.compile(r"[ \t\n]+")
_SPACES_AT_FIXED_SPACE = re.compile(" ?([\u00a0\u202f\u2003]) ?")


@dataclass(frozen=True)
class Raw:
    """Source that no rule has claimed. It may still be Markdown."""

    text: str


@dataclass(frozen=True)
class Label:
    """Names the block before it."""

    name: str


@dataclass(frozen=True)
class Unnumbered:
    """`{-}` in a heading."""


@dataclass(frozen=True)
class ParagraphEnd:
    """What follows starts a new paragraph."""


@dataclass(frozen=True)
class Caption:
    """LaTeX's `\\caption`, until it has found its figure or table."""

    text: Inline
    is_of_panel: bool = False
    kind: str = ""
    """`figure` or `table`, if `\\captionof` names it."""


Piece: TypeAlias = Inline | Block | Panel | Raw | Label | Unnumbered | ParagraphEnd | Caption


def is_inline(piece: Piece) -> TypeGuard[Inline]:
    """Whether the piece can stand within a line."""
    return isinstance(piece, Inline)


def is_blank(piece: Piece) -> bool:
    """Whether the piece only keeps others apart."""
    if isinstance(piece, str):
        return not piece.strip()
    return isinstance(piece, LineBreak | ParagraphEnd)


def concatenate(parts: Iterable[Inline]) -> Inline:
    """The parts in a row, with each run of white space as one space."""
    flat = (item for part in parts for item in parts_of(part))
    row: list[Inline] = []
    for is_text, run in groupby(flat, lambda item: isinstance(item, str)):
        if is_text:
            text = _SPACES.sub(" ", "".join(map(str, run)))
            row.append(_SPACES_AT_FIXED_SPACE.sub(r"\1", text))
        else:
            row.extend(run)
    return span(*row)


def trim(inline: Inline) -> Inline:
    """Without spaces and line breaks at its ends, and without spaces around its line breaks."""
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


def wrap(pieces: Iterable[Piece], around: Callable[[Inline], Inline]) -> list[Piece]:
    """Wraps each run of inline pieces. A block among them, such as an equation, stays as it is."""
    wrapped: list[Piece] = []
    for is_run, run in groupby(pieces, is_inline):
        if not is_run:
            wrapped.extend(run)
            continue
        content = concatenate(filter(is_inline, run))
        wrapped.append(content if is_blank(content) else around(content))
    return wrapped


def split_line(pieces: Iterable[Piece]) -> tuple[Inline, list[Piece]]:
    """For a place that holds one line: that line, and the pieces that must stand outside it."""
    line: list[Inline] = []
    others: list[Piece] = []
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
            others.append(piece)
    return trim(concatenate(line)), others


def split_labels(pieces: Iterable[Piece]) -> tuple[tuple[str, ...], list[Piece]]:
    """The names of the labels, and the other pieces."""
    names: list[str] = []
    others: list[Piece] = []
    for piece in pieces:
        if isinstance(piece, Label):
            names.append(piece.name)
        else:
            others.append(piece)
    return tuple(names), others
