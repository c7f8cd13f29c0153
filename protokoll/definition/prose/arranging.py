"""Arranging pieces as blocks. Paragraphs end at blocks, and labels and captions find their block."""

import re
from dataclasses import replace
from typing import Literal

from protokoll.definition.prose.floats import make_figure
from protokoll.definition.prose.pieces import (
    Caption,
    LabelMark,
    ParagraphEnd,
    Piece,
    Unnumbered,
    concatenate,
    is_blank,
    is_inline,
    split_labels,
    split_line,
    trim,
)
from protokoll.nodes.blocks import Block, Equation, Figure, FigurePanel, Heading, Paragraph, Table
from protokoll.nodes.inline import Inline, Styled, parts_of, span
from protokoll.nodes.walking import find, rewrite

_TYPED_NUMBER = re.compile(r"(?:\d{1,2}(?:\.\d{1,2})*[.)]?|\(?[a-z]\)|[IVX]+\.|[A-Z](?:\.\d+)+)\s")
_CAPTION_STARTS = {
    "table": re.compile(r"(?:(?:Table|Tabelle|Tab\.)(?:\s?[\d.]+)?)?:(?: |$)"),
    "figure": re.compile(r"(?:Figure|Fig\.|Abbildung|Abb\.)(?:\s?[\d.]+)?:(?: |$)"),
}


def make_heading(pieces: list[Piece], level: int) -> list[Piece]:
    """Return the heading, followed by the pieces that a heading cannot hold."""
    text, outside = split_line(pieces)
    labels, outside = split_labels(outside)
    first = parts_of(text)[0]
    while isinstance(first, Styled):
        first = parts_of(first.content)[0]
    has_own_number = isinstance(first, str) and _TYPED_NUMBER.match(first)
    is_numbered = not has_own_number and Unnumbered() not in outside
    heading = Heading(text, level, is_numbered=is_numbered, labels=labels) if text else ParagraphEnd()
    return [heading, *outside]


def normalise_levels(blocks: tuple[Block, ...]) -> tuple[Block, ...]:
    """Renumber the headings' levels, so that the highest is 1 and none is left out."""
    levels = sorted({heading.level for heading in find(blocks, Heading)})

    def renumber(node: object) -> object:
        return replace(node, level=levels.index(node.level) + 1) if isinstance(node, Heading) else node

    return rewrite(blocks, renumber) if levels else blocks


def arrange(pieces: list[Piece]) -> tuple[Block, ...]:
    """Return the blocks that these pieces make."""
    arrangement = _Arrangement()
    for piece in pieces:
        arrangement.add(piece)
    return arrangement.finish()


class _Arrangement:
    """Takes pieces one by one. It holds back a paragraph or figure until it is known to be complete."""

    def __init__(self) -> None:
        self._blocks: list[Block] = []
        self._last_heading: int | None = None
        self._line: list[Inline] = []
        self._has_text = False
        self._labels: list[str] = []
        self._panels: list[FigurePanel] = []
        self._waiting: tuple[Inline, list[str]] | None = None
        """The last paragraph as a caption, with its labels. It becomes one if a table comes next."""

        self._awaited: type[Table | Figure] = Table
        """The kind of block that the caption waits for, which is a figure after `\\captionof{figure}`."""

    def add(self, piece: Piece) -> None:
        if is_inline(piece):
            if not is_blank(piece):
                self._start_text()
            self._line.append(piece)
        elif isinstance(piece, LabelMark):
            self._labels.append(piece.name)
        elif isinstance(piece, FigurePanel):
            self._end_paragraph()
            self._panels.append(piece)
        elif isinstance(piece, Block | Caption | ParagraphEnd):
            self._end_figure()
            self._end_paragraph()
            if isinstance(piece, Caption):
                self._add_caption(piece)
            elif isinstance(piece, Block):
                self._add_block(piece)

    def finish(self) -> tuple[Block, ...]:
        self.add(ParagraphEnd())
        self._settle_waiting()
        return tuple(self._blocks)

    def _start_text(self) -> None:
        """Begin a paragraph. The labels before its first word belong to the block before it."""
        if not self._has_text:
            self._end_figure()
            self._label_last(self._labels)
            self._labels, self._has_text = [], True

    def _add_block(self, block: Block) -> None:
        is_awaited = isinstance(block, self._awaited)
        if self._waiting and is_awaited and isinstance(block, Table | Figure) and not block.caption:
            caption, labels = self._waiting
            block = replace(block, caption=caption, labels=(*block.labels, *labels))
            self._blocks.pop()
            self._waiting = None
        self._settle_waiting()
        if isinstance(block, Heading):
            self._last_heading = len(self._blocks)
        if isinstance(block, Equation) and self._blocks and isinstance(self._blocks[-1], Paragraph):
            self._blocks[-1] = replace(self._blocks[-1], leads_on=True)
        self._blocks.append(block)

    def _settle_waiting(self) -> None:
        """Leave a waiting caption as a paragraph. Its labels then name the section."""
        if self._waiting:
            self._label_block(self._last_heading, self._waiting[1])
        self._waiting, self._awaited = None, Table

    def _end_figure(self) -> None:
        if self._panels:
            self._label_panel()
            self._add_block(make_figure(tuple(self._panels)))
            self._panels = []

    def _label_panel(self) -> None:
        last = self._panels[-1]
        self._panels[-1] = replace(last, labels=(*last.labels, *self._labels))
        self._labels = []

    def _end_paragraph(self) -> None:
        """Add the gathered text as a paragraph, or as the caption of the figure or table before it."""
        if self._panels:
            self._label_panel()
        text, labels = trim(concatenate(self._line)), self._labels
        self._line, self._labels, self._has_text = [], [], False
        if not text:
            self._label_last(labels)
            return
        last = self._blocks[-1] if self._blocks else None
        table_caption, figure_caption = _caption_in(text, "table"), _caption_in(text, "figure")
        if isinstance(last, Figure) and _accepts_caption(last) and figure_caption:
            self._blocks[-1] = _with_caption(last, figure_caption, labels)
        elif isinstance(last, Table) and not last.caption and table_caption:
            self._blocks[-1] = replace(last, caption=table_caption, labels=(*last.labels, *labels))
        else:
            self._add_block(Paragraph(text))
            if table_caption:
                self._waiting = (table_caption, labels)
            else:
                self._label_block(self._last_heading, labels)

    def _add_caption(self, caption: Caption) -> None:
        last = self._blocks[-1] if self._blocks else None
        if isinstance(last, Figure | Table) and not last.caption and caption.kind in ("", last.kind):
            self._blocks[-1] = replace(last, caption=caption.text)
        elif caption.text:
            self._add_block(Paragraph(caption.text))
            self._waiting = (caption.text, [])
            self._awaited = Figure if caption.kind == "figure" else Table

    def _label_last(self, labels: list[str]) -> None:
        """Give the labels to the last block if that can be referred to, and else to the section."""
        if self._waiting:
            self._waiting[1].extend(labels)
        elif self._blocks and isinstance(self._blocks[-1], Figure | Table | Equation):
            self._label_block(len(self._blocks) - 1, labels)
        else:
            self._label_block(self._last_heading, labels)

    def _label_block(self, index: int | None, labels: list[str]) -> None:
        if index is None or not labels:
            return
        block = self._blocks[index]
        if isinstance(block, Equation):
            rows = list(block.rows)
            numbered = next((position for position, row in enumerate(rows) if row.is_numbered or row.tag), 0)
            row = rows[numbered]
            rows[numbered] = replace(row, labels=(*row.labels, *labels), is_numbered=not row.tag)
            self._blocks[index] = replace(block, rows=tuple(rows))
        elif isinstance(block, Heading | Figure | Table):
            self._blocks[index] = replace(block, labels=(*block.labels, *labels))


def _accepts_caption(figure: Figure) -> bool:
    """Whether a line after the figure can still become its caption."""
    return not figure.caption or (len(figure.panels) == 1 and not figure.panels[0].caption)


def _with_caption(figure: Figure, caption: Inline, labels: list[str]) -> Figure:
    panels = figure.panels
    if figure.caption:
        panels = (replace(panels[0], caption=figure.caption),)
    return replace(figure, caption=caption, panels=panels, labels=(*figure.labels, *labels))


def _caption_in(text: Inline, kind: Literal["table", "figure"]) -> Inline:
    """Return what follows "Tabelle:" or "Abbildung 2:" at the text's start, or else an empty text."""
    first, *rest = parts_of(text)
    if isinstance(first, Styled) and first.style in ("bold", "italic"):
        first, *rest = parts_of(span(first.content, *rest))
    start = _CAPTION_STARTS[kind].match(first) if isinstance(first, str) else None
    return trim(span(start.string[start.end() :], *rest)) if start else ""
