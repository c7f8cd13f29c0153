"""The one `#show` rule, which gives the style the title and what else belongs to this report."""

import textwrap

from protokoll.formats.editable.typst.context import TypstContext
from protokoll.formats.editable.typst.escaping import string_literal
from protokoll.formats.editable.typst.figures import store_picture
from protokoll.formats.editable.typst.markup import content
from protokoll.formats.editable.typst.wrapping import (
    INDENT,
    indented,
    on_one_line,
    wrap,
    write_array,
    write_call,
)
from protokoll.nodes.inline import LineBreak, plain_text
from protokoll.nodes.walking import find
from protokoll.report.assembly import Document
from protokoll.report.title import TitleRow

_LONGEST_HEAD = 64
_USUAL_WORDS = {
    "de": {"page": "Seite", "of": "von", "table": "Tabelle", "figure": "Abbildung", "section": "Abschnitt"},
    "en": {"page": "Page", "of": "of", "table": "Table", "figure": "Figure", "section": "Section"},
}
"""What Typst and the style say by themselves. A course may have other words."""

_SUPPLEMENT_RULES = {
    "table": "#show figure.where(kind: table): set figure",
    "figure": "#show figure.where(kind: image): set figure",
    "section": "#set heading",
}


def write_show_rule(document: Document, context: TypstContext) -> str:
    """Write the rule that applies the style, and then a rule for each word that the course has changed."""
    usual, words = _USUAL_WORDS[document.language], document.words
    arguments = [f"lang: {string_literal(document.language)}", f"kind: {content(document.kind, context)}"]
    if document.code:
        arguments.append(f"code: {content(document.code, context)}")
    arguments.append(f"title: {content(document.title, context)}")
    if short_title := _short_title(document):
        arguments.append(f"short-title: {content(short_title, context)}")
    if document.institution:
        arguments.append(f"institution: {content(document.institution, context)}")
    if document.logo:
        arguments.append(f"logo: image({string_literal(store_picture(document.logo, 'logo', context))})")
    if document.authors:
        arguments.append(f"authors: {write_array(list(map(string_literal, document.authors)))}")
    if document.fields:
        rows = (indented(_field(row, context)) for row in document.fields)
        arguments.append("\n".join(["fields: (", *rows, ")"]))
    if (words["page"], words["of"]) != (usual["page"], usual["of"]):
        arguments.append(
            f"page-words: {write_array([string_literal(words['page']), string_literal(words['of'])])}"
        )
    lines = [write_call("#show: report.with", arguments, context.columns)]
    for key, rule in _SUPPLEMENT_RULES.items():
        if words[key] != usual[key]:
            lines.append(on_one_line(f"{rule}(supplement: {content(words[key], context)})"))
    return "\n".join(lines)


def _short_title(document: Document) -> str:
    """Return a short title for the head of each page, or an empty string if the title itself will do."""
    title = plain_text(document.title)
    prefix = f"{document.code}: " if document.code else ""
    room = max(_LONGEST_HEAD - len(prefix), _LONGEST_HEAD // 4)
    if len(title) <= room and not any(find(document.title, LineBreak)):
        return ""
    return textwrap.shorten(title, room, placeholder=" …")


def _field(row: TitleRow, context: TypstContext) -> str:
    value = ("missing" if row.is_prompt else "") + content(row.text, context)
    return wrap(f"({content(row.label, context)}, {value}),", context.columns - 2 * len(INDENT), INDENT)
