"""Each kind of block as paragraphs and tables."""

import re
from collections.abc import Iterable, Iterator
from dataclasses import replace

from protokoll.formats.editable.word.contents import write_contents
from protokoll.formats.editable.word.context import Context
from protokoll.formats.editable.word.equations import write_display, write_result, write_steps
from protokoll.formats.editable.word.fields import is_counted_by_word
from protokoll.formats.editable.word.figures import write_figure
from protokoll.formats.editable.word.grids import Row, grid
from protokoll.formats.editable.word.inline import InlineWriter
from protokoll.formats.editable.word.measuring import formula_width
from protokoll.formats.editable.word.numbering import LIST_HANGING, LIST_INDENT, LIST_LEVELS
from protokoll.formats.editable.word.paragraphs import (
    Area,
    justified,
    keep_with_next,
    paragraph,
    set_property,
)
from protokoll.formats.editable.word.runs import WITHOUT_STYLES, run, tab
from protokoll.formats.editable.word.tables import write_table
from protokoll.mathematics.office_elements import Element, element
from protokoll.nodes.blocks import (
    Bibliography,
    Block,
    Code,
    Contents,
    Divider,
    Equation,
    Figure,
    Heading,
    ItemList,
    Lines,
    Note,
    OwnText,
    Paragraph,
    Quote,
    Result,
    Steps,
    Table,
)
from protokoll.nodes.inline import Inline, Math, Styled, parts_of, span
from protokoll.nodes.walking import find

_QUOTE_INDENT = 480
_TEXT_INDENTS = {
    "BodyText": (0, 0),
    "Quote": (_QUOTE_INDENT, _QUOTE_INDENT),
    "ListContinue": (LIST_INDENT, 0),
}
"""Left and right, as in styles.xml."""

_WIDE_FORMULA = 7
"""In em."""

_FRAME_MARGIN = 180
_LONG_FRAME = 1200
"""Characters from which a framed text may be split between pages."""

_NOTE_STYLES = {"prompt": "Prompt", "warning": "Warning", "explanation": "Explanation"}
_DEEPEST_HEADING = 6
_NUMBERED_LEVELS = 3


def write_blocks(context: Context, blocks: Iterable[Block], area: Area) -> list[Element]:
    """One after the other."""
    return [written for block in blocks for written in write_block(context, block, area)]


def write_block(context: Context, block: Block, area: Area) -> Iterable[Element]:
    """Its paragraphs and tables. Ends of pages are the body's business, and become rules here."""
    match block:
        case Heading():
            return [write_heading(context, block)]
        case Paragraph():
            return [_text(context, block, area)]
        case Equation():
            return write_display(context, block, area)
        case Steps():
            return write_steps(context, block, area)
        case Table():
            return write_table(context, block, area)
        case Figure():
            return write_figure(context, block, area)
        case Result():
            return write_result(context, block, area)
        case Note(role, label, text):
            style = _NOTE_STYLES[role]
            words = span(Styled("bold", f"{label}:"), " ", text)
            return [area.paragraph(style, InlineWriter(context, area.width_in(style)).write(words))]
        case Lines(count):
            return [area.paragraph("WritingLine", [tab()]) for _ in range(count)]
        case ItemList():
            return _list(context, block, area)
        case Quote(blocks):
            return write_blocks(context, blocks, area.indented(_QUOTE_INDENT, _QUOTE_INDENT, "Quote"))
        case Code(text):
            lines = map(InlineWriter(context).clean, text.expandtabs(4).splitlines())
            return [area.paragraph("Code", [run(line)]) for line in lines]
        case Divider():
            return [area.paragraph("Rule")]
        case OwnText(blocks, is_framed=True):
            return _framed(context, blocks, area)
        case OwnText(blocks):
            return write_blocks(context, blocks, area)
        case Contents():
            return write_contents(context, block)
        case Bibliography():
            return _sources(context, block)
    raise TypeError(f"a {type(block).__name__} has not been resolved")


def write_heading(context: Context, heading: Heading, style: str = "") -> Element:
    """Word numbers it by its style."""
    text, own_style = heading.text, f"Heading{min(heading.level, _DEEPEST_HEADING)}"
    if not is_counted_by_word(heading) and heading.level <= _NUMBERED_LEVELS:
        own_style += "Unnumbered"
        text = span(f"{heading.number}\u2002", text) if heading.number else text
    runs = InlineWriter(context, has_own_type=True, look=WITHOUT_STYLES).write(text)
    return paragraph(style or own_style, context.targets.bookmarked(heading.anchor, runs))


def _text(context: Context, block: Paragraph, area: Area, style: str = "") -> Element:
    made = paragraph(style or area.text_style, InlineWriter(context, area.width).write(_trimmed(block.text)))
    if not style and (area.left, area.right) != _TEXT_INDENTS[area.text_style]:
        set_property(made, element("w:ind", left=area.left, right=area.right))
    # An equation cannot be broken, and justifying the line before a wide one would tear holes into it.
    if any(formula_width(formula) > _WIDE_FORMULA for formula in find(block.text, Math)):
        set_property(made, justified("left"))
    if block.leads_on:
        keep_with_next(made)
    return made


def _trimmed(text: Inline) -> Inline:
    """A remark that was left out leaves its space behind. Unlike other formats, Word would show it."""
    parts = [re.sub("  +", " ", part) if isinstance(part, str) else part for part in parts_of(span(text))]
    if isinstance(parts[0], str):
        parts[0] = parts[0].lstrip(" ")
    return span(*parts)


def _list(context: Context, block: ItemList, area: Area) -> Iterator[Element]:
    level = min(area.list_level, LIST_LEVELS - 1)
    inner = replace(area.indented(LIST_INDENT, 0, "ListContinue"), list_level=level + 1)
    style = "ListBullet" if block.start is None else "ListNumber"
    number = context.numbering.add_list(block.start, level)
    for index, item in enumerate(block.items):
        # Only a paragraph can carry the mark.
        first, rest = Paragraph(""), item
        if item and isinstance(item[0], Paragraph):
            first, rest = item[0], item[1:]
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
        yield from write_blocks(context, rest, inner)


def _framed(context: Context, blocks: tuple[Block, ...], area: Area) -> list[Element]:
    """A table of one cell, since a border of paragraphs could not enclose lists and equations."""
    content = write_blocks(context, blocks, Area(area.width - 2 * _FRAME_MARGIN))
    length = sum(len(text) for block in content for text in block.itertext())
    row = Row([content], may_split=length > _LONG_FRAME or not all(map(_is_low, blocks)))
    return [grid("SafetyFrame", [area.width], [row], area), paragraph("TableSpace")]


def _is_low(block: Block) -> bool:
    """Word cuts off a row that must not be split and is higher than the page."""
    return isinstance(block, Paragraph) or (isinstance(block, ItemList) and len(block.items) < 12)


def _sources(context: Context, block: Bibliography) -> Iterator[Element]:
    for source in block.sources:
        number = [run("["), *context.targets.counter("source", source), run("]"), tab()]
        yield paragraph("Bibliography", [*number, *InlineWriter(context).write(source.text)])
