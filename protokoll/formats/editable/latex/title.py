"""The title block and the running head."""

from protokoll.formats.editable.latex.inline import InlineWriter
from protokoll.formats.editable.latex.measuring import full_width
from protokoll.formats.editable.latex.page import LINE
from protokoll.formats.editable.latex.pictures import image_picture, store_picture
from protokoll.formats.editable.latex.templating import fill_template
from protokoll.formats.editable.project import ProjectFiles
from protokoll.formats.editable.repeating import as_bare_line
from protokoll.mathematics.latex.escaping import escape
from protokoll.mathematics.latex.matrices import guard_row
from protokoll.nodes.inline import Inline, LineBreak, Span, parts_of, plain_text, span
from protokoll.nodes.walking import find
from protokoll.report.assembly import Document

# Widths in em of the type that each is set in.
_TITLE_LINE = 0.45 * LINE
_FIELD_LINE = 28
_LONGEST_HEAD = 32


def full_title(document: Document) -> Inline:
    """Return the title on one line, with the experiment's code before it."""
    return span(f"{document.code}: " if document.code else "", as_bare_line(document.title))


def write_running_head(document: Document, inline: InlineWriter) -> str:
    """Write the title for the head of each page, cut off if it would reach the other end of the head."""
    title = full_title(document)
    if full_width(title) <= _LONGEST_HEAD:
        return inline.write(inline.short_form(title, LINE) or title)
    text = plain_text(title)[:100]
    while full_width(text) > _LONGEST_HEAD:
        text = text.rpartition(" ")[0] or text[:-1]
    return escape(text + " …")


def write_title(document: Document, inline: InlineWriter, folder: ProjectFiles) -> str:
    """Write the title block. In a handout, its fields are lines to fill in."""
    with inline.holding_footnotes() as footnotes:
        institution = _centred_lines(document.institution, inline, LINE)
        title = _centred_lines(document.title, inline, _TITLE_LINE)
        labels = [guard_row(escape(row.label)) for row in document.fields]
        texts = [inline.write(row.text, _FIELD_LINE) for row in document.fields]
    rows = []
    for label, text, row in zip(labels, texts, document.fields, strict=True):
        if document.variant == "handout":
            text = r"\blankfield"
        elif row.is_prompt:
            text = rf"\missingfield{{{text}}}"
        rows.append((label.ljust(max(map(len, labels))), text))
    is_wide = any(full_width(row.text) > _FIELD_LINE for row in document.fields)
    wraps = is_wide or any(any(find(row.text, LineBreak)) for row in document.fields)
    block = fill_template(
        "title.tex",
        logo=store_picture(image_picture(document.logo), "logo", folder) if document.logo else None,
        institution=institution,
        kind=inline.write(f"{document.kind} {document.code or ''}"),
        title=title,
        column=f"L{{{_FIELD_LINE}em}}" if wraps else "l",
        rows=rows,
    )
    return "\n".join([block, *footnotes])


def _centred_lines(text: Inline, inline: InlineWriter, room: float) -> str:
    r"""Write centred text with \\ for its line breaks, since \newline would push a line to the left."""
    lines: list[list[Inline]] = [[]]
    for part in parts_of(text):
        if isinstance(part, LineBreak):
            lines.append([])
        else:
            lines[-1].append(part)
    written = (guard_row(inline.write(Span(tuple(line)), room)) for line in lines)
    return r" \\ ".join(filter(None, written))
