"""The text from the title to the last section, divided where a page must end."""

from collections.abc import Iterator

from protokoll.formats.editable.word.blocks import write_block, write_heading
from protokoll.formats.editable.word.context import Context
from protokoll.formats.editable.word.figures import write_figure
from protokoll.formats.editable.word.grids import separated
from protokoll.formats.editable.word.pages import Pages, sheet_area
from protokoll.formats.editable.word.paragraphs import Area, paragraph
from protokoll.formats.editable.word.runs import run
from protokoll.formats.editable.word.title import write_title
from protokoll.mathematics.office_elements import Element, element
from protokoll.nodes.blocks import Block, Contents, Divider, Figure, Heading, OwnText
from protokoll.nodes.pictures import Placement
from protokoll.nodes.walking import find


def write_body(context: Context, pages: Pages) -> Element:
    """A full-page figure is a section of its own, since it has other margins or is turned."""
    sections: list[tuple[Placement, list[Element]]] = [("inline", list(write_title(context)))]
    contents_headings = [
        section.heading for section in context.document.sections if any(find(section.blocks, Contents))
    ]
    is_page_ended = False
    for block in _with_sheets_postponed(context):
        if _ends_page(block):
            is_page_ended = True
            continue
        if isinstance(block, Figure) and block.page != "inline":
            sections.append((block.page, write_figure(context, block, sheet_area(block.page))))
        else:
            if sections[-1][0] != "inline":
                sections.append(("inline", []))
            text = sections[-1][1]
            if is_page_ended and text:
                text.append(paragraph("Separator", [run(element("w:br", type="page"))]))
            if isinstance(block, Heading) and block in contents_headings and not block.number:
                text.append(write_heading(context, block, "TOCHeading"))
            else:
                text += write_block(context, block, Area())
        is_page_ended = False
    return _joined(sections, pages)


def _joined(sections: list[tuple[Placement, list[Element]]], pages: Pages) -> Element:
    body = element("w:body")
    for placement, blocks in sections[:-1]:
        # The break has a paragraph of its own, so that it is not deleted with a prompt.
        end = paragraph("Separator", (), pages.section(placement))
        body.extend(separated([*blocks, end]))
    placement, blocks = sections[-1]
    body.extend([*separated(blocks), pages.section(placement)])
    return body


def _outermost_blocks(context: Context) -> Iterator[Block]:
    for section in context.document.sections:
        yield section.heading
        for block in section.blocks:
            if isinstance(block, OwnText) and not block.is_framed:
                yield from block.blocks
            else:
                yield block


def _with_sheets_postponed(context: Context) -> Iterator[Block]:
    """A sheet would leave the page before it part empty, so it waits until a page ends anyway.

    If a figure comes first, or the author has placed the sheet, it waits only for the next heading.
    """
    blocks = list(_outermost_blocks(context))
    placed = {
        figure.anchor for text in find(context.document.sections, OwnText) for figure in find(text, Figure)
    }
    waiting: list[Figure] = []
    is_hurried = False
    for index, block in enumerate(blocks):
        if isinstance(block, Figure) and block.page != "inline":
            waiting.append(block)
            stop = next(filter(_stops_sheets, blocks[index:]), None)
            is_hurried = is_hurried or block.anchor in placed or not (stop is None or _ends_page(stop))
            continue
        if waiting and (_stops_sheets(block) or (is_hurried and isinstance(block, Heading | Divider))):
            yield from waiting
            waiting, is_hurried = [], False
        yield block
    yield from waiting


def _stops_sheets(block: Block) -> bool:
    """A sheet must not pass another figure, since Word numbers them in their order."""
    if isinstance(block, Figure):
        return block.page == "inline"
    return _ends_page(block) or any(find(block, Figure))


def _ends_page(block: Block) -> bool:
    return isinstance(block, Divider) and block.ends_page
