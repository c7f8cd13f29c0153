"""A PDF by Typst. A user's template can load nothing but the pictures and fonts of its folder."""

import re
from collections.abc import Iterator
from dataclasses import replace
from pathlib import Path
from typing import Literal

from protokoll.basics import limits
from protokoll.basics.problems import Location, Refusal, located, quoted
from protokoll.basics.typesetter import TypesettingError, TypstJob, TypstOutput, typeset
from protokoll.formats.printed import PrintedFile, creation_time
from protokoll.formats.templates import TEMPLATE_REMEDY, require_inside, search_path
from protokoll.formats.typst_source import render_typst, report_source
from protokoll.nodes.pictures import Drawing
from protokoll.report.assembly import Document

_PICTURES = (".png", ".jpg", ".jpeg", ".gif", ".webp", ".svg", ".pdf")
_LOADING = re.compile(r"\b(import|include)\b")
_WITHOUT_EVAL = "#let (eval, std, plugin, bibliography) = (none,) * 4;"
"""This disables the functions that can run text as code, and so could make Typst download a package."""

_STUB_PAGE = 90
"""A last page that ends less than this many millimetres from its upper edge has twelve lines or fewer."""

DOTS_PER_INCH = 300
_XML_DECLARATION = b'<?xml version="1.0" encoding="utf-8"?>\n'


def print_with_typst(document: Document, templates: Path | None) -> PrintedFile:
    """Return the report as a PDF, set with the shipped templates or with a course's `templates`."""
    if templates is None:
        return _print_without_stub_page(document)
    job = _job(document, templates)
    with located(Location(str(templates))):
        _refuse_loading(job.source)
        files = {**dict(_template_pictures(templates)), **job.files}
        fonts = _template_fonts(templates)
        job = replace(job, source=_WITHOUT_EVAL + job.source, files=files, font_folder=fonts)
        try:
            return _printed(typeset(job))
        except TypesettingError as error:
            raise Refusal(_explain(error), TEMPLATE_REMEDY) from None


def drawing_file(drawing: Drawing, language: str, file_format: Literal["pdf", "svg", "png"]) -> bytes:
    """Return a plot by itself, as a file that needs no font to be shown."""
    job = render_typst(
        "drawing.typ", {"drawing": drawing, "language": language, "is_opaque": file_format == "png"}
    )
    content = typeset(replace(job, output=file_format, options={"ppi": DOTS_PER_INCH})).pages[0]
    return _XML_DECLARATION + content if file_format == "svg" else content


def _job(document: Document, templates: Path | None, *, is_tight: bool = False) -> TypstJob:
    return replace(
        report_source(document, templates, is_tight=is_tight),
        options={"timestamp": creation_time(document.date)},
        uses_system_fonts=any(notice.code == "missing-letters" for notice in document.notices),
    )


def _print_without_stub_page(document: Document) -> PrintedFile:
    """Print with the shipped templates, slightly tighter if that saves a last page of only a few lines."""
    if document.variant == "handout":
        return _printed(typeset(_job(document, None)))
    usual = typeset(replace(_job(document, None), reads_metadata=True))
    end = _end_of(usual)
    if 1 < end["page"] == end["pages"] and end["millimetres"] < _STUB_PAGE:
        tight = typeset(replace(_job(document, None, is_tight=True), reads_metadata=True))
        if _end_of(tight)["pages"] < end["pages"]:
            return _printed(tight)
    return _printed(usual)


def _end_of(outcome: TypstOutput) -> dict[str, float]:
    """Return the page on which the text ends, how many millimetres down it does, and the number of pages."""
    return next(entry for entry in outcome.metadata if isinstance(entry, dict))


def _printed(outcome: TypstOutput) -> PrintedFile:
    return PrintedFile(outcome.pages[0], outcome.warnings)


def _refuse_loading(text: str) -> None:
    if keyword := _LOADING.search(text):
        line = text[text.rfind("\n", 0, keyword.start()) + 1 :].partition("\n")[0]
        raise Refusal(
            f"a Typst template must not {keyword[0]} anything: {quoted(line.strip())}",
            "Use Jinja's {% include %} for a file of the folder. As a word in text, write it in {{ '…' }}.",
        )


def _template_pictures(templates: Path) -> Iterator[tuple[str, bytes]]:
    for folder in reversed(search_path(templates)):
        for path in sorted(folder.glob("*")):
            is_picture = path.suffix.lower() in _PICTURES and path.is_file()
            if is_picture and path.stat().st_size <= limits.IMAGE_BYTES:
                require_inside(path, templates)
                yield path.name, path.read_bytes()


def _template_fonts(templates: Path) -> Path | None:
    folder = templates / "fonts"
    if not folder.is_dir():
        return None
    for path in (folder, *folder.rglob("*")):
        require_inside(path, templates)
    return folder


def _explain(error: TypesettingError) -> str:
    """Word Typst's error. It quotes the line, whose number is only that in the filled template."""
    lines = re.findall(r"^\s*\d+ │ (.*)", error.diagnostic, re.M)
    message = re.sub(r" ?\(searched at .*\)", "", error.message)
    return f"the template fails: {message}" + (f", in {quoted(lines[0].strip())}" if lines else "")
