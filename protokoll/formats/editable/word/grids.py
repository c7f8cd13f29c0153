"""The elements of a Word table, whether it holds data or only lays something out."""

from collections.abc import Iterable, Sequence
from dataclasses import dataclass

from protokoll.formats.editable.word.paragraphs import Area, paragraph
from protokoll.mathematics.office.elements import Element, element, qualified

_FIRST_ROW, _LAST_ROW, _NO_BANDS = 0x20, 0x40, 0x600


@dataclass(frozen=True)
class GridRow:
    """One row of a Word table. Each cell is a sequence of paragraphs and tables."""

    cells: Sequence[Sequence[Element]]
    is_head: bool = False
    """Whether it is a head, which is repeated on each page."""

    is_footer: bool = False
    may_split: bool = False
    least_height: int = 0
    alignment: str = ""
    """The vertical alignment (top, center or bottom), or an empty string for that of the style."""


def grid(style: str, widths: Sequence[int], rows: Sequence[GridRow], area: Area) -> Element:
    """Make a table of fixed column widths, centred in the area."""
    has_head, has_footer = rows[0].is_head, rows[-1].is_footer
    indent = None
    if area.left != area.right:
        indent = element("w:tblInd", w=area.left + (area.width - sum(widths)) // 2, type="dxa")
    flags = _NO_BANDS
    if has_head:
        flags |= _FIRST_ROW
    if has_footer:
        flags |= _LAST_ROW
    look = element(
        "w:tblLook",
        val=f"{flags:04X}",
        firstRow=int(has_head),
        lastRow=int(has_footer),
        firstColumn=0,
        lastColumn=0,
        noHBand=1,
        noVBand=1,
    )
    properties = element(
        "w:tblPr",
        element("w:tblStyle", val=style),
        element("w:tblW", w=sum(widths), type="dxa"),
        element("w:jc", val="center" if indent is None else "left"),
        indent,
        element("w:tblLayout", type="fixed"),
        look,
    )
    columns = element("w:tblGrid", *(element("w:gridCol", w=width) for width in widths))
    return element("w:tbl", properties, columns, *(_row(row, widths) for row in rows))


def _row(row: GridRow, widths: Sequence[int]) -> Element:
    properties = element("w:trPr")
    if not row.may_split:
        properties.append(element("w:cantSplit"))
    if row.least_height:
        properties.append(element("w:trHeight", val=row.least_height, hRule="atLeast"))
    if row.is_head:
        properties.append(element("w:tblHeader"))
    table_row = element("w:tr", properties if len(properties) else None)
    for content, width in zip(row.cells, widths, strict=True):
        alignment = element("w:vAlign", val=row.alignment) if row.alignment else None
        cell_properties = element("w:tcPr", element("w:tcW", w=width, type="dxa"), alignment)
        table_row.append(element("w:tc", cell_properties, *with_separators(content)))
    return table_row


def _is_table(block: Element) -> bool:
    return block.tag == qualified("w:tbl")


def with_separators(blocks: Iterable[Element]) -> list[Element]:
    """Add the paragraphs that Word needs between two tables, and at the end of a cell or of the text."""
    kept: list[Element] = []
    for block in blocks:
        if kept and _is_table(kept[-1]) and _is_table(block):
            kept.append(paragraph("TableSpace"))
        kept.append(block)
    if not kept or _is_table(kept[-1]):
        kept.append(paragraph("Separator"))
    return kept
