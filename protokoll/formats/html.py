"""A whole report as one HTML file, for a browser or for WeasyPrint."""

import base64
from collections.abc import Mapping
from pathlib import Path

from markupsafe import Markup, escape

from protokoll.basics.problems import quoted
from protokoll.formats.fonts import font_faces
from protokoll.formats.html_math import BrowserFormulas, PrintedFormulas
from protokoll.formats.html_view import Viewer, image_address
from protokoll.formats.templates import render_template
from protokoll.nodes.blocks import Figure
from protokoll.nodes.inline import plain_text
from protokoll.nodes.walking import find
from protokoll.report.assembly import Document

_CLASSIC_SECTIONS = ("introduction", "procedure", "evaluation", "uncertainties", "discussion", "supervision")
"""The sections that every template knows, including those that were written before outlines."""


def report_html(document: Document, templates: Path | None, *, for_browser: bool) -> str:
    """Fill the template report.html, whose variables docs/templates.md lists."""
    tree = (document, tuple(document.results.values()))
    view = Viewer(BrowserFormulas(tree) if for_browser else PrintedFormulas(tree), document.words)
    variables = {
        "language": document.language,
        "variant": document.variant,
        "medium": "html" if for_browser else "pdf",
        "kind": document.kind,
        "title": plain_text(document.title),
        "typeset_title": view.markup(document.title),
        "code": document.code,
        "institution": plain_text(document.institution) or None,
        "logo": image_address(document.logo) if document.logo else None,
        "authors": document.authors,
        "fields": [(row.label, view.markup(row.text), row.is_prompt) for row in document.fields],
        "sections": {section.key: view.section(section) for section in document.sections},
        "sheets": [view.block(figure) for figure in find(document.sections, Figure) if figure.is_sheet],
        "results": {name: view.markup(result) for name, result in document.results.items()},
        "words": document.words,
        "fonts": Markup(font_faces(_font_address) if for_browser else ""),
    }
    return render_template("report.html", variables, templates)


def missing_sections(document: Document, html: str) -> tuple[str, ...]:
    """Return a complaint for each section of the outline that a course's template has not printed."""
    unknown = (section.key for section in document.sections if section.key not in _CLASSIC_SECTIONS)
    # Such a template knows no place for this summary, and the solution is whole without it.
    absent = (key for key in unknown if key != "(expected)" and f'id="{escape(key)}"' not in html)
    return tuple(f"the template does not print the section {quoted(key)}" for key in absent)


def render_index(variables: Mapping[str, object], templates: Path | None) -> str:
    """Return the page that lists a course's handouts."""
    return render_template("index.html", variables, templates)


def _font_address(path: Path) -> str:
    return f"data:font/ttf;base64,{base64.b64encode(path.read_bytes()).decode()}"
