"""The title block."""

from collections.abc import Iterator
from dataclasses import replace
from math import ceil

from protokoll.formats.editable.word.context import WordContext
from protokoll.formats.editable.word.grids import GridRow, grid
from protokoll.formats.editable.word.inline import RunWriter
from protokoll.formats.editable.word.measuring import measure_text
from protokoll.formats.editable.word.paragraphs import EM, TEXT_WIDTH, TWIPS_PER_MM, Area, paragraph
from protokoll.formats.editable.word.pictures import at_natural_size, write_picture
from protokoll.formats.editable.word.runs import PLAIN, WITHOUT_STYLES, RunFormat, tab
from protokoll.mathematics.office.elements import Element
from protokoll.nodes.inline import Inline, joined, plain_text

_LOGO = (60 * TWIPS_PER_MM, 18 * TWIPS_PER_MM)
_MARGINS = 2 * 140 + EM
_BLANK_WIDTH = 5100
_LEAST_WIDTH = 2800
"""The least width of a field, which leaves room for a name even where it holds only a prompt."""


def write_title(context: WordContext) -> Iterator[Element]:
    """Write the logo, the institution, the kind of document, the title and the table of names and dates."""
    document, writer = context.document, RunWriter(context, math_as_text=True)
    if document.logo:
        logo = at_natural_size(document.logo, document.language).fitted(*_LOGO)
        description = f"Logo {plain_text(document.institution)}".strip()
        yield paragraph("Figure", [write_picture(context, logo, description)])
    if document.institution:
        yield paragraph("Institution", writer.write(document.institution))
    yield paragraph("Subtitle", writer.write(joined([document.kind, document.code])))
    yield paragraph("Title", replace(writer, look=WITHOUT_STYLES).write(document.title))
    if document.fields:
        yield _fields(context)
        yield paragraph("TableSpace")


def _fields(context: WordContext) -> Element:
    fields, is_blank = context.document.fields, context.document.variant == "handout"
    left = min(_width([field.label for field in fields]), TEXT_WIDTH // 2)
    right = _BLANK_WIDTH if is_blank else max(_width([field.text for field in fields]), _LEAST_WIDTH)
    right = min(right, TEXT_WIDTH - left)
    rows = []
    for field in fields:
        look = RunFormat("Missing") if field.is_prompt else PLAIN
        writer = RunWriter(context, right, math_as_text=True, look=look)
        if is_blank:
            entry = paragraph("TitleBlank", [tab()])
        else:
            entry = paragraph("TitleEntry", writer.write(field.text))
        label = paragraph("TitleLabel", RunWriter(context).write(field.label))
        rows.append(GridRow([[label], [entry]], alignment="bottom" if is_blank else ""))
    return grid("TitleTable", [left, right], rows, Area())


def _width(texts: list[Inline]) -> int:
    return ceil(max(measure_text(text).line for text in texts) * EM) + _MARGINS
