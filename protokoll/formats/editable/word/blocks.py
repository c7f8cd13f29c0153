"""Each kind of block as paragraphs and tables."""

import re
from collections.abc import Iterable, Iterator
from dataclasses import replace

from protokoll.formats.editable.word.contents import write_contents
from protokoll.formats.editable.word.context import WordContext
from protokoll.formats.editable.word.equations import write_display, write_result, write_steps
from protokoll.formats.editable.word.fields import is_counted_by_word
from protokoll.formats.editable.word.figures import write_figure
from protokoll.formats.editable.word.grids import GridRow, grid
from protokoll.formats.editable.word.inline import RunWriter
from protokoll.formats.editable.word.measuring import formula_width
from protokoll.formats.editable.word.numbering import LIST_HANGING, LIST_INDENT, LIST_LEVELS
from protokoll.formats.editable.word.paragraphs import (
    Area,
    aligned_to,
    keep_with_next,
    paragraph,
    set_property,
)
from protokoll.formats.editable.word.runs import WITHOUT_STYLES, run, tab
from protokoll.formats.editable.word.tables import write_table
from protokoll.mathematics.office.elements import Element, element
from protokoll.nodes import blocks
from protokoll.nodes.blocks import Block
from protokoll.nodes.inline import Inline, Math, Styled, parts_of, span
from protokoll.nodes.numbering import DEEPEST_NUMBERED
from protokoll.nodes.walking import find

_QUOTE_INDENT = 480
_TEXT_INDENTS = {
    "BodyText": (0, 0),
    "Quote": (_QUOTE_INDENT, _QUOTE_INDENT),
    "ListContinue": (LIST_INDENT, 0),
}
"""The left and right indents of the styles for running text, as in styles.xml."""

_WIDE_FORMULA = 7
"""A paragraph with a formula of more than this many em is not justified."""

_FRAME_MARGIN = 180
_LONG_FRAME = 1200
"""A framed text with more characters may be split between pages."""

_LONG_LIST = 12

_NOTE_STYLES = {"prompt": "Prompt", "warning": "Warning", "explanation": "Explanation"}
_DEEPEST_HEADING = 6


def _write_blocks(context: WordContext, children: Iterable[Block], area: Area) -> list[Element]:
    """Return the paragraphs and tables of all these blocks."""
    return [written for block in children for written in write_block(context, block, area)]


def write_block(context: WordContext, block: Block, area: Area) -> Iterable[Element]:
    """Return the paragraphs and tables of one block. An end of a page that gets here becomes a rule."""
    match block:
        case blocks.Heading():
            return [write_heading(context, block)]
        case blocks.Paragraph():
            return [_text(context, block, area)]
        case blocks.Equation():
            return write_display(context, block, area)
        case blocks.Steps():
            return write_steps(context, block, area)
        case blocks.Table():
            return write_table(context, block, area)
        case blocks.Figure():
            return write_figure(context, block, area)
        case blocks.ResultBlock():
            return write_result(context, block, area)
        case blocks.Note(role, label, text):
            style = _NOTE_STYLES[role]
            words = span(Styled("bold", f"{label}:"), " ", text)
            return [area.paragraph(style, RunWriter(context, area.width_in(style)).write(words))]
        case blocks.AnswerLines(count):
            return [area.paragraph("WritingLine", [tab()]) for _ in range(count)]
        case blocks.ItemList():
            return _list(context, block, area)
        case blocks.Quote(children):
            return _write_blocks(context, children, area.indented(_QUOTE_INDENT, _QUOTE_INDENT, "Quote"))
        case blocks.Code(text):
            lines = map(RunWriter(context).clean, text.expandtabs(4).splitlines())
            return [area.paragraph("Code", [run(line)]) for line in lines]
        case blocks.Divider():
            return [area.paragraph("Rule")]
        case blocks.UserText(children, is_framed=True):
            return _framed(context, children, area)
        case blocks.UserText(children):
            return _write_blocks(context, children, area)
        case blocks.Contents():
            return write_contents(context, block)
        case blocks.Bibliography():
            return _sources(context, block)
    raise TypeError(f"a {type(block).__name__} has not been resolved")


def write_heading(context: WordContext, heading: blocks.Heading, style: str = "") -> Element:
    """Write a heading, which Word numbers by its style. `style` replaces that of its level."""
    text, level_style = heading.text, f"Heading{min(heading.level, _DEEPEST_HEADING)}"
    if not is_counted_by_word(heading) and heading.level <= DEEPEST_NUMBERED:
        level_style += "Unnumbered"
        text = span(f"{heading.number}\u2002", text) if heading.number else text
    runs = RunWriter(context, math_as_text=True, look=WITHOUT_STYLES).write(text)
    return paragraph(style or level_style, context.targets.bookmarked(heading.anchor, runs))


def _text(context: WordContext, block: blocks.Paragraph, area: Area, style: str = "") -> Element:
    runs = RunWriter(context, area.width).write(_without_extra_spaces(block.text))
    written = paragraph(style or area.text_style, runs)
    if not style and (area.left, area.right) != _TEXT_INDENTS[area.text_style]:
        set_property(written, element("w:ind", left=area.left, right=area.right))
    # An equation cannot be broken, and justifying the line before a wide one would tear holes into it.
    if any(formula_width(formula) > _WIDE_FORMULA for formula in find(block.text, Math)):
        set_property(written, aligned_to("left"))
    if block.leads_on:
        keep_with_next(written)
    return written


def _without_extra_spaces(text: Inline) -> Inline:
    """Drop leading and double spaces, which a left-out remark leaves behind and only Word would show."""
    parts = [re.sub("  +", " ", part) if isinstance(part, str) else part for part in parts_of(span(text))]
    if isinstance(parts[0], str):
        parts[0] = parts[0].lstrip(" ")
    return span(*parts)


def _list(context: WordContext, block: blocks.ItemList, area: Area) -> Iterator[Element]:
    level = min(area.list_level, LIST_LEVELS - 1)
    inner = replace(area.indented(LIST_INDENT, 0, "ListContinue"), list_level=level + 1)
    style = "ListBullet" if block.start is None else "ListNumber"
    number = context.numbering.add_list(block.start, level)
    for index, item_blocks in enumerate(block.items):
        # Only a paragraph can carry the mark.
        first, rest = blocks.Paragraph(""), item_blocks
        if item_blocks and isinstance(item_blocks[0], blocks.Paragraph):
            first, rest = item_blocks[0], item_blocks[1:]
        if number is None:
            first = replace(first, text=span(f"{(block.start or 0) + index}. ", first.text))
        opening = _text(context, first, inner, style)
        numbering = element("w:numPr", element("w:ilvl", val=level), element("w:numId", val=number or 0))
        set_property(opening, numbering)
        if (inner.left, inner.right) != (LIST_INDENT * (level + 1), 0):
            set_property(opening, element("w:ind", left=inner.left, right=inner.right, hanging=LIST_HANGING))
        if rest and not first.text:
            keep_with_next(opening)
        yield opening
        yield from _write_blocks(context, rest, inner)


def _framed(context: WordContext, children: tuple[Block, ...], area: Area) -> list[Element]:
    """Write a framed text as a table of one cell.

    A paragraph's border could not enclose lists or equations.
    """
    content = _write_blocks(context, children, Area(area.width - 2 * _FRAME_MARGIN))
    length = sum(len(text) for block in content for text in block.itertext())
    row = GridRow([content], may_split=length > _LONG_FRAME or not all(map(_surely_fits_page, children)))
    return [grid("SafetyFrame", [area.width], [row], area), paragraph("TableSpace")]


def _surely_fits_page(block: Block) -> bool:
    """Whether the block is surely lower than a page. Word cuts off a higher row that must not be split."""
    is_short_list = isinstance(block, blocks.ItemList) and len(block.items) < _LONG_LIST
    return is_short_list or isinstance(block, blocks.Paragraph)


def _sources(context: WordContext, block: blocks.Bibliography) -> Iterator[Element]:
    for source in block.sources:
        number = [run("["), *context.targets.counter("source", source), run("]"), tab()]
        yield paragraph("Bibliography", [*number, *RunWriter(context).write(source.text)])
