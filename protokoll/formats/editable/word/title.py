"""The title block."""

from collections.abc import Iterator
from dataclasses import replace
from math import ceil

from protokoll.formats.editable.word.context import Context
from protokoll.formats.editable.word.grids import Row, grid
from protokoll.formats.editable.word.inline import InlineWriter
from protokoll.formats.editable.word.measuring import cell_widths
from protokoll.formats.editable.word.paragraphs import EM, TEXT_WIDTH, TWIPS_PER_MM, Area, paragraph
from protokoll.formats.editable.word.pictures import at_own_size, write_picture
from protokoll.formats.editable.word.runs import PLAIN, WITHOUT_STYLES, Format, tab
from protokoll.mathematics.office_elements import Element
from protokoll.nodes.inline import Inline, joined, plain_text

_LOGO = (60 * TWIPS_PER_MM, 18 * TWIPS_PER_MM)
_MARGINS = 2 * 140 + EM
_BLANK_WIDTH = 5100
_LEAST_WIDTH = 2800
"""There is room for a name, even where the field holds only a prompt."""


def write_title(context: Context) -> Iterator[Element]:
    """Logo, institution, kind of document, title and the table of names and dates."""
    document, writer = context.document, InlineWriter(context, has_own_type=True)
    if document.logo:
        logo = at_own_size(document.logo, document.language).fitted(*_LOGO)
        description = f"Logo {plain_text(document.institution)}".strip()
        yield paragraph("Figure", [write_picture(context, logo, description)])
    if document.institution:
        yield paragraph("Institution", writer.write(document.institution))
    yield paragraph("Subtitle", writer.write(joined([document.kind, document.code])))
    yield paragraph("Title", replace(writer, look=WITHOUT_STYLES).write(document.title))
    if document.fields:
        yield _fields(context)
        yield paragraph("TableSpace")


def _fields(context: Context) -> Element:
    fields, is_blank = context.document.fields, context.document.variant == "handout"
    left = min(_width([field.label for field in fields]), TEXT_WIDTH // 2)
    right = _BLANK_WIDTH if is_blank else max(_width([field.text for field in fields]), _LEAST_WIDTH)
    right = min(right, TEXT_WIDTH - left)
    rows = []
    for field in fields:
        look = Format("Missing") if field.is_prompt else PLAIN
        writer = InlineWriter(context, right, has_own_type=True, look=look)
        entry = (
            paragraph("TitleBlank", [tab()])
            if is_blank
            else paragraph("TitleEntry", writer.write(field.text))
        )
        label = paragraph("TitleLabel", InlineWriter(context).write(field.label))
        rows.append(Row([[label], [entry]], alignment="bottom" if is_blank else ""))
    return grid("TitleTable", [left, right], rows, Area())


def _width(texts: list[Inline]) -> int:
    return ceil(max(cell_widths(text)[1] for text in texts) * EM) + _MARGINS
