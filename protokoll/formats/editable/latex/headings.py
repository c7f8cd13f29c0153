"""Headings, which LaTeX numbers as the report does."""

from functools import reduce

from protokoll.formats.editable.latex.inline import InlineWriter, optional_argument
from protokoll.formats.editable.latex.page import LINE
from protokoll.mathematics.latex.escaping import concatenate, escape_for_pdf
from protokoll.nodes.blocks import Heading
from protokoll.nodes.inline import Inline, parts_of, plain_text

_LEVELS = {1: "section", 2: "subsection", 3: "subsubsection"}
_HEADING_LINE = 0.6 * LINE
"""The width of a heading's line, in em of its larger, bold type."""


def write_heading(heading: Heading, inline: InlineWriter, *, is_listed: bool) -> str:
    """Write a heading. `is_listed` says whether one without a number is in the contents and bookmarks."""
    name, label = _LEVELS.get(heading.level), inline.labels.command(heading)
    short = inline.short_form(heading.text, _HEADING_LINE)
    entry = _entry(heading.text if short is None else short, inline)
    text = inline.write(heading.text, _HEADING_LINE)
    if name is None:
        return rf"\minisec{{{text}}}" + (rf"\phantomsection{label}" if label else "")
    if heading.number or (is_listed and heading.level == 1):
        command = name if heading.number else "addsec"
        if short is None:
            return rf"\{command}{{{entry}}}{label}"
        return rf"\{command}{optional_argument(entry)}{{{text}}}{label}"
    listing = f"\n\\addcontentsline{{toc}}{{{name}}}{{{entry}}}" if is_listed else ""
    return rf"\{name}*{{{text}}}{label}{listing}"


def _entry(text: Inline, inline: InlineWriter) -> str:
    """Write a heading's entry in the contents, with plain text for its bookmark, which holds no formula."""
    pieces = []
    for part in parts_of(text):
        latex, bookmark = inline.write_part(part, _HEADING_LINE), escape_for_pdf(plain_text(part))
        if latex.replace("~", " ").strip() != bookmark:
            latex = rf"\texorpdfstring{{{latex}}}{{{_with_spaces_of(latex, bookmark)}}}"
        pieces.append(latex)
    return reduce(concatenate, pieces, "").strip(" ")


def _with_spaces_of(latex: str, bookmark: str) -> str:
    """Give the bookmark's text the spaces that the LaTeX has at its ends."""
    before = " " if latex.startswith(" ") else ""
    after = " " if latex.endswith(" ") else ""
    return before + bookmark + after
