"""Putting the parts of a Word file together."""

from protokoll.formats.editable.word.body import write_body
from protokoll.formats.editable.word.context import WordContext
from protokoll.formats.editable.word.pages import PageSetup
from protokoll.formats.printed import PrintedFile
from protokoll.report.assembly import Document


def word_file(document: Document) -> PrintedFile:
    """Return the report as a Word file. The same document gives the same bytes."""
    context = WordContext(document)
    body = write_body(context, PageSetup(context))
    content = context.package.save(body, context.footnotes, context.numbering.definitions())
    return PrintedFile(content, tuple(context.complaints))
