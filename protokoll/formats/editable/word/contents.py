"""The table of contents: a field, filled as far as can be known without laying out the pages."""

from dataclasses import replace

from protokoll.basics.typesetter import typeset
from protokoll.formats.editable.word.context import WordContext
from protokoll.formats.editable.word.fields import field, field_end, field_start
from protokoll.formats.editable.word.inline import RunWriter
from protokoll.formats.editable.word.paragraphs import paragraph
from protokoll.formats.editable.word.runs import run, tab
from protokoll.formats.typst_source import report_source
from protokoll.mathematics.office.elements import Element, element
from protokoll.nodes.blocks import Contents
from protokoll.report.assembly import Document

_INSTRUCTION = r'TOC \o "1-2" \h \z \u'
_PAGES_ARE_THE_PDFS = (
    "the table of contents in the Word file has the page numbers of the PDF; "
    "right-click it and update it when the text is finished"
)


def write_contents(context: WordContext, contents: Contents) -> list[Element]:
    """Write the table of contents. It is not marked for updating, or Word would ask a question on opening."""
    if not contents.entries:
        return []
    context.complain(_PAGES_ARE_THE_PDFS)
    writer = RunWriter(context, math_as_text=True, is_in_link=True)
    paragraphs = []
    for entry, page in zip(contents.entries, _pages_in_pdf(context.document, contents), strict=True):
        name = context.targets.name_of(entry.anchor)
        runs = [run(entry.number), tab()] if entry.number else []
        runs += [*writer.write(entry.text), tab(), *field(rf"PAGEREF {name} \h", str(page))]
        paragraphs.append(paragraph(f"TOC{entry.level}", [element("w:hyperlink", *runs, anchor=name)]))
    paragraphs[0][1:1] = field_start(_INSTRUCTION)
    paragraphs.append(paragraph("Separator", [field_end()]))
    # Within this control, Word offers its button for updating.
    gallery = element("w:docPartObj", element("w:docPartGallery", val="Table of Contents"))
    return [element("w:sdt", element("w:sdtPr", gallery), element("w:sdtContent", *paragraphs))]


def _pages_in_pdf(document: Document, contents: Contents) -> list[int]:
    """Return the page of each entry in the PDF, which is the best guess at its page in Word."""
    job = report_source(document, None)
    pages = "".join(f"counter(page).at(<{entry.anchor}>).first()," for entry in contents.entries)
    outcome = typeset(replace(job, source=f"{job.source}\n#context metadata(({pages}))", reads_metadata=True))
    return next(entry for entry in outcome.metadata if isinstance(entry, list))
