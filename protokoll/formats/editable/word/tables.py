"""Tables in the manner of booktabs."""

from collections.abc import Iterator
from dataclasses import replace

from protokoll.formats.editable.word.captions import write_caption
from protokoll.formats.editable.word.context import WordContext
from protokoll.formats.editable.word.grids import GridRow, grid
from protokoll.formats.editable.word.inline import RunWriter
from protokoll.formats.editable.word.measuring import text_width
from protokoll.formats.editable.word.paragraphs import (
    TWIPS_PER_MM,
    Area,
    aligned_to,
    keep_with_next,
    paragraph,
)
from protokoll.formats.editable.word.table_layout import (
    BLOCK_GAP,
    CELL_MARGIN,
    TablePart,
    content_of,
    has_only_simple_math,
    lay_out_table,
    number_widths,
)
from protokoll.mathematics.office.elements import Element, element
from protokoll.nodes.blocks import Cell, Column, Table
from protokoll.nodes.inline import plain_text

_ROWS_ON_ONE_PAGE = 14
_ROWS_KEPT_TOGETHER = 2
"""So many rows stay on one page at the start and at the end of a longer table."""

_EM_SPACE = "\u2003"
_BLANK_HEIGHT = round(8 * TWIPS_PER_MM)
_LONG_CELL = 400
"""A row with a cell of more characters may be split between pages."""


def write_table(context: WordContext, table: Table, area: Area) -> Iterator[Element]:
    """Write the caption, the table, and a paragraph as the space after it, which a Word table cannot have."""
    if table.number:
        yield write_caption(context, table, area)
    parts = lay_out_table(table.columns, area.width, is_blank=table.is_blank)
    if len(parts) > 1:
        cause = "a table too wide for the page is split in the Word file, with its first column repeated"
        context.complain(cause, plain_text(table.caption or table.columns[0].head))
    for part in parts:
        if rows := _rows(context, table, part):
            yield grid("FormTable" if table.is_blank else "ReportTable", part.widths, rows, area)
        yield paragraph("TableSpace")


def _rows(context: WordContext, table: Table, part: TablePart) -> list[GridRow]:
    columns = [
        _ColumnWriter(context, column, width, part)
        for column, width in zip(part.columns, part.widths, strict=True)
    ]
    rows = []
    if any(column.head for column in part.columns):
        rows.append(GridRow([[column.write_head()] for column in columns], is_head=True))
    count = len(part.columns[0].cells)
    for index in range(count):
        cells = [column.cells[index] for column in part.columns]
        row = GridRow(
            [[column.write(cell)] for column, cell in zip(columns, cells, strict=True)],
            is_footer=table.has_footer and index == count - 1,
            may_split=any(len(plain_text(cell.content)) > _LONG_CELL for cell in cells),
        )
        rows.append(replace(row, least_height=_BLANK_HEIGHT) if table.is_blank else row)
    for index, row in enumerate(rows[:-1]):
        is_near_edge = index < _ROWS_KEPT_TOGETHER or index >= len(rows) - _ROWS_KEPT_TOGETHER
        if (count <= _ROWS_ON_ONE_PAGE or is_near_edge) and not row.may_split:
            for (content,) in row.cells:
                keep_with_next(content)
    return rows


class _ColumnWriter:
    """Writes a column.

    An indent lines up its numbers, since Word's decimal tab knows only the system's mark.
    """

    def __init__(self, context: WordContext, column: Column, width: int, part: TablePart) -> None:
        self._head = column.head
        self._part, self._side = part, column.align
        self._gap = BLOCK_GAP if column.opens_block else 0
        room = width - 2 * CELL_MARGIN - self._gap
        self._writer = RunWriter(context, room, math_as_text=has_only_simple_math(column))
        self._mark: float | None = None
        if column.align == "decimal" and not column.is_even:
            before, after = number_widths(column, part.em)
            self._mark = max(0, room - (before + after) * part.em) / 2 + before * part.em

    def write_head(self) -> Element:
        runs = replace(self._writer, math_as_text=True).write(self._head)
        return self._paragraph(runs, self._side, self._gap)

    def write(self, cell: Cell) -> Element:
        runs = self._writer.write(content_of(cell))
        if self._side == "left" and plain_text(cell.content).startswith(_EM_SPACE):
            # The further lines of an indented entry stay indented.
            hanging = element("w:ind", left=self._gap + self._part.em, hanging=self._part.em)
            return paragraph(self._part.style, runs, aligned_to("left"), hanging)
        if not cell.before_mark or self._mark is None:
            return self._paragraph(runs, self._side, self._gap)
        start = round(self._mark - text_width(cell.before_mark) * self._part.em)
        return self._paragraph(runs, "left", self._gap + start)

    def _paragraph(self, runs: list[Element], side: str, left: int) -> Element:
        alignment = aligned_to(side) if side in ("left", "right") else None
        indent = element("w:ind", left=left) if left else None
        return paragraph(self._part.style, runs, alignment, indent)
