"""The Word file: its text from the title to the last section, divided where a page must end."""

from collections.abc import Iterator

from protokoll.formats.editable.word.blocks import write_block, write_heading
from protokoll.formats.editable.word.context import WordContext
from protokoll.formats.editable.word.figures import write_figure
from protokoll.formats.editable.word.grids import with_separators
from protokoll.formats.editable.word.pages import PageSetup, sheet_area
from protokoll.formats.editable.word.paragraphs import Area, paragraph
from protokoll.formats.editable.word.runs import run
from protokoll.formats.editable.word.title import write_title
from protokoll.formats.printed import PrintedFile
from protokoll.mathematics.office.elements import Element, element
from protokoll.nodes.blocks import Block, Contents, Divider, Figure, Heading, UserText, unpack_texts
from protokoll.nodes.pictures import Placement
from protokoll.nodes.walking import find
from protokoll.report.assembly import Document


def word_file(document: Document) -> PrintedFile:
    """Return the report as a Word file. The same document gives the same bytes."""
    context = WordContext(document)
    body = _write_body(context, PageSetup(context))
    content = context.package.save(body, context.footnotes, context.numbering.definitions())
    return PrintedFile(content, tuple(context.complaints))


def _write_body(context: WordContext, pages: PageSetup) -> Element:
    """Write the body. Each full-page figure gets a Word section, since it has other margins or is turned."""
    sections: list[tuple[Placement, list[Element]]] = [("inline", list(write_title(context)))]
    contents_headings = [
        section.heading for section in context.document.sections if any(find(section.blocks, Contents))
    ]
    is_page_ended = False
    for block in _with_sheets_postponed(context):
        if _ends_page(block):
            is_page_ended = True
            continue
        if isinstance(block, Figure) and block.is_sheet:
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
    return _join_sections(sections, pages)


def _join_sections(sections: list[tuple[Placement, list[Element]]], pages: PageSetup) -> Element:
    """Join the blocks of all Word sections, each followed by its page settings."""
    body = element("w:body")
    for placement, blocks in sections[:-1]:
        # The break has a paragraph of its own, so that it is not deleted with a prompt.
        end = paragraph("Separator", (), pages.section(placement))
        body.extend(with_separators([*blocks, end]))
    placement, blocks = sections[-1]
    body.extend([*with_separators(blocks), pages.section(placement)])
    return body


def _with_sheets_postponed(context: WordContext) -> Iterator[Block]:
    """Yield the blocks, with each full-page figure (a sheet) held back until a page ends anyway.

    In its place it would leave the page before it part empty. If another figure comes before the end of a
    page, or the author has placed the sheet, it waits only for the next heading.
    """
    sections = context.document.sections
    blocks = unpack_texts(block for section in sections for block in (section.heading, *section.blocks))
    typed = tuple(find(sections, UserText))
    placed = {figure.anchor for figure in find(typed, Figure)}
    waiting: list[Figure] = []
    is_hurried = False
    for index, block in enumerate(blocks):
        if isinstance(block, Figure) and block.is_sheet:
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
    """Whether waiting sheets must come before this block.

    They pass no figure, as Word numbers them in order.
    """
    if isinstance(block, Figure):
        return not block.is_sheet
    return _ends_page(block) or any(find(block, Figure))


def _ends_page(block: Block) -> bool:
    return isinstance(block, Divider) and block.ends_page
