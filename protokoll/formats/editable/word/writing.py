"""Putting the parts of a Word file together."""

from protokoll.formats.editable.word.body import write_body
from protokoll.formats.editable.word.context import Context
from protokoll.formats.editable.word.pages import Pages
from protokoll.formats.printed import Printed
from protokoll.report.assembly import Document


def word_file(document: Document) -> Printed:
    """The same document gives the same bytes. The complaints say what could not be shown faithfully."""
    context = Context(document)
    body = write_body(context, Pages(context))
    content = context.package.save(body, context.footnotes, context.numbering.definitions())
    return Printed(content, tuple(context.complaints))
