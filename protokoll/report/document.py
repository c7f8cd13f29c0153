"""A whole report as HTML: its sections, laid out by the templates."""

import datetime
from dataclasses import dataclass
from pathlib import Path

from markupsafe import Markup

from protokoll.analysis.engine import Analysis
from protokoll.basics.notices import Notice
from protokoll.basics.problems import Problems, quoted
from protokoll.basics.variants import Variant
from protokoll.definition.images import data_uri
from protokoll.definition.model import Definition
from protokoll.notation.inline import as_html
from protokoll.notation.wording import Wording
from protokoll.plots.figures import figures_of
from protokoll.report.sections.discussion import write_discussion
from protokoll.report.sections.evaluation import write_evaluation
from protokoll.report.sections.handout import write_handout
from protokoll.report.sections.introduction import write_introduction
from protokoll.report.sections.procedure import write_procedure
from protokoll.report.sections.supervision import write_supervision
from protokoll.report.sections.uncertainties import write_uncertainties
from protokoll.report.templates import render_template
from protokoll.report.typeset import font_faces, typeset
from protokoll.report.writer import Writer


@dataclass(frozen=True)
class Page:
    html: str
    notices: tuple[Notice, ...]


def report_page(analysis: Analysis, variant: Variant, templates: Path | None, *, for_browser: bool) -> Page:
    writer = _writer(analysis.definition, variant, for_browser)
    figures = figures_of(analysis, writer.notation)
    write_introduction(writer, analysis.estimates)
    write_procedure(writer, analysis)
    write_evaluation(writer, analysis, figures)
    write_uncertainties(writer, analysis, figures)
    write_discussion(writer, analysis)
    if variant == "solution":
        write_supervision(writer, analysis)
    results = {
        name: writer.math(writer.notation.result(analysis.estimates[name]))
        for name in analysis.definition.final
    }
    return _page(writer, results, templates, for_browser)


def handout_page(definition: Definition, templates: Path | None, *, for_browser: bool) -> Page:
    """`definition` must have been loaded without readings."""
    writer = _writer(definition, "handout", for_browser)
    write_handout(writer)
    return _page(writer, {}, templates, for_browser)


def _writer(definition: Definition, variant: Variant, for_browser: bool) -> Writer:
    problems = Problems()
    writer = Writer(definition, variant, for_browser=for_browser)
    for named in definition.named.values():
        is_plain = named.symbol is None and as_html(writer.notation.symbol(named.name)) is not None
        if not is_plain and typeset(symbol := writer.notation.symbol(named.name)) is None:
            remedy = r"Write it in LaTeX, as in T^2, \varphi_0 or U_\mathrm{eff}."
            problems.add(named.location, f"{named.name}: cannot typeset the symbol {quoted(symbol)}", remedy)
    problems.raise_any()
    return writer


def _date_in_words(date: datetime.date, wording: Wording) -> str:
    month, pattern = wording["date.months"].split()[date.month - 1], wording["date.pattern"]
    return pattern.replace("DAY", str(date.day)).replace("YEAR", str(date.year)).replace("MONTH", month)


def _fields(writer: Writer) -> list[tuple[str, str, bool]]:
    """The title block's rows: label, text, and whether the text is a prompt."""
    header, wording = writer.definition.header, writer.wording
    given = {
        "title": None,
        "code": None,
        "date": header.date and _date_in_words(header.date, wording),
        "place": header.place,
        "authors": ", ".join(header.authors),
        "partners": ", ".join(header.partners or ()),
        "supervisor": header.supervisor,
    }
    if writer.variant == "handout":
        return [(wording[f"field.{key}"], "", False) for key in given if key not in ("title", "code")]
    prompted = {key for key in given if key in writer.missing and writer.variant == "draft"}
    return [
        (wording[f"field.{key}"], wording["prompt.field"] if key in prompted else str(text), key in prompted)
        for key, text in given.items()
        if key in prompted or text
    ]


def _page(writer: Writer, results: dict[str, Markup], templates: Path | None, for_browser: bool) -> Page:
    header, is_handout = writer.definition.header, writer.variant == "handout"
    context: dict[str, object] = {
        "language": writer.wording.language,
        "variant": writer.variant,
        "medium": "html" if for_browser else "pdf",
        "kind": writer.wording[f"kind.{writer.variant}"],
        "title": header.title or writer.wording[f"kind.{writer.variant}"],
        "code": header.code,
        "institution": header.institution,
        "logo": header.logo,
        "authors": () if is_handout else header.authors,
        "fields": _fields(writer),
        "sections": {key.removesuffix("_section"): section for key, section in writer.sections.items()},
        "sheets": writer.sheets,
        "results": results,
        "words": {key: writer.wording[f"word.{key}"] for key in ("page", "of", "table", "figure")},
        "fonts": Markup(
            font_faces(lambda path: data_uri("font/ttf", path.read_bytes())) if for_browser else ""
        ),
    }
    return Page(render_template("report.html", context, templates), tuple(writer.notices))
