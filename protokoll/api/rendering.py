"""Writing a report."""

from collections.abc import Iterable
from dataclasses import dataclass, field
from pathlib import Path
from typing import TYPE_CHECKING

from protokoll.api.experiment import Experiment, PathLike, Source, load, open_experiment
from protokoll.api.results import Caveat, Results, analyse, unanswered_warnings
from protokoll.basics.notices import Notice
from protokoll.basics.output import write_atomically
from protokoll.basics.problems import Location, error_at
from protokoll.basics.variants import (
    ENGINES,
    FILE_FORMATS,
    FOLDER_FORMATS,
    FORMATS,
    VARIANTS,
    Engine,
    Format,
    Variant,
)
from protokoll.definition.loading import Choices
from protokoll.definition.model import Answer
from protokoll.definition.presentation.answers import idle_answers
from protokoll.report.checklist import missing_parts

if TYPE_CHECKING:
    from protokoll.formats.printed import PrintedFile
    from protokoll.report.assembly import Document

_TEMPLATE_SUFFIXES: dict[Engine, set[str]] = {"typst": {".typ"}, "weasyprint": {".html", ".css"}}


@dataclass(frozen=True)
class Report:
    """What `render` wrote."""

    path: Path
    warnings: tuple[Caveat, ...]
    missing: tuple[str, ...]
    """What a draft still needs from its author."""

    _idle_answers: tuple[Answer, ...] = field(default=(), compare=False, repr=False)


def render(
    source: Results | Experiment | Source,
    path: PathLike,
    *,
    variant: Variant = "draft",
    templates: PathLike | None = None,
    engine: Engine | None = None,
    format: Format | None = None,
) -> Report:
    """Write the report to `path`, which ends in .pdf, .html or .docx. It is written whole or not at all.

    With the `format` "latex" or "typst", `path` is a folder, which gets a zip beside it, or only that zip.
    A path or a dict is loaded and analysed first. The `engine` that makes a PDF is Typst, unless
    `templates` holds HTML or CSS. Raises `InputError`.
    """
    from protokoll.report.assembly import assemble_handout, assemble_report

    path = Path(path)
    templates = None if templates is None else Path(templates)
    _check_arguments(variant, templates, engine)
    format = _format_of(path, format)
    if not isinstance(source, Results | Experiment):
        source = (
            open_experiment(source, Choices(with_readings=False)) if variant == "handout" else load(source)
        )
    styled_engines = _engines_styled_by(templates)
    engine = engine or ("weasyprint" if "weasyprint" in styled_engines else "typst")
    sheets_apart = format == "html" or (format == "pdf" and engine == "weasyprint")
    if variant == "handout":
        definition = (source._experiment if isinstance(source, Results) else source)._without_readings()
        document = assemble_handout(definition, sheets_apart=sheets_apart)
    else:
        analysis = (source if isinstance(source, Results) else analyse(source))._analysis
        definition = analysis.definition
        document = assemble_report(analysis, variant, sheets_apart=sheets_apart, can_attach=format != "docx")
    complaints = _write(document, path, format, templates, engine)
    notices = [*document.notices, *layout_notices(complaints)]
    if styled_engines and format == "pdf" and engine not in styled_engines:
        notices.append(Notice("templates-unused", details={"engine": engine}))
    if templates and format not in ("pdf", "html"):
        notices.append(Notice("templates-unused", phrase="doubt.templates_not_exported"))
    missing = missing_parts(definition).values() if variant == "draft" else ()
    idle = idle_answers(notices, definition) if variant != "handout" else ()
    return Report(path, unanswered_warnings(notices, definition), tuple(missing), tuple(idle))


def layout_notices(complaints: Iterable[str]) -> list[Notice]:
    """Turn what an engine has said about its pages into notices."""
    return [Notice("layout", details={"message": text}) for text in complaints]


def _format_of(path: Path, wanted: Format | None) -> Format:
    if wanted not in (*FORMATS, None):
        raise ValueError(f"format must be one of {', '.join(FORMATS)}, not {wanted!r}")
    by_suffix = FILE_FORMATS.get(path.suffix.lower())
    if by_suffix and wanted in (None, by_suffix):
        return by_suffix
    if wanted in FOLDER_FORMATS and not by_suffix:
        return wanted
    if wanted is None:
        raise ValueError(f"path must end in .pdf or .html or .docx, not {str(path)!r}")
    raise ValueError(f"the format {wanted} cannot be written to {str(path)!r}")


def _check_arguments(variant: str, templates: Path | None, engine: str | None) -> None:
    if variant not in VARIANTS:
        raise ValueError(f"variant must be draft, solution or handout, not {variant!r}")
    if engine not in (*ENGINES, None):
        raise ValueError(f"engine must be typst or weasyprint, not {engine!r}")
    if templates and not templates.is_dir():
        raise error_at(Location(str(templates)), "there is no such folder of templates", "Check its name.")


def _engines_styled_by(templates: Path | None) -> set[Engine]:
    """Return the engines for which the folder of templates has a file."""
    files = [*templates.glob("*"), *templates.glob("typst/*")] if templates else []
    present = {path.suffix.lower() for path in files}
    return {engine for engine, suffixes in _TEMPLATE_SUFFIXES.items() if present & suffixes}


def _write(
    document: "Document", path: Path, file_format: Format, templates: Path | None, engine: Engine
) -> tuple[str, ...]:
    """Write the document, and return what the format had to complain about."""
    if file_format not in ("pdf", "html"):
        from protokoll.formats.editable.exporting import write_editable

        return write_editable(document, file_format, path)
    printed = _print(document, templates, engine if file_format == "pdf" else None)
    write_atomically(path, printed.content)
    return printed.complaints


def _print(document: "Document", templates: Path | None, engine: Engine | None) -> "PrintedFile":
    """Make a PDF with this engine, or without one HTML for a browser."""
    if engine == "typst":
        from protokoll.formats.typst_engine import print_with_typst

        return print_with_typst(document, templates)
    from protokoll.formats.html import missing_sections, report_html
    from protokoll.formats.printed import PrintedFile
    from protokoll.formats.weasyprint_engine import print_with_weasyprint

    html = report_html(document, templates, for_browser=engine is None)
    printed = PrintedFile(html.encode())
    if engine is not None:
        printed = print_with_weasyprint(html, document.attachments, document.date)
    return PrintedFile(printed.content, (*missing_sections(document, html), *printed.complaints))
