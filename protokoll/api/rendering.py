"""Writing a report."""

from dataclasses import dataclass
from pathlib import Path

from protokoll.api.experiment import Experiment, PathLike, Source, load, opened
from protokoll.api.results import Caveat, Results, analyse, caveats
from protokoll.basics.notices import Notice
from protokoll.basics.output import write_atomically
from protokoll.basics.problems import Location, error_at
from protokoll.basics.variants import VARIANTS, Variant
from protokoll.definition.loading import Choices
from protokoll.report.checklist import missing_parts
from protokoll.report.pdf import Printer, print_pdf


@dataclass(frozen=True)
class Report:
    """What `render` wrote."""

    path: Path
    warnings: tuple[Caveat, ...]
    missing: tuple[str, ...]
    """What a draft still needs from its author."""


def render(
    source: Results | Experiment | Source,
    path: PathLike,
    *,
    variant: Variant = "draft",
    templates: PathLike | None = None,
) -> Report:
    """Write the report to `path`, which ends in .pdf or .html. It is written whole or not at all.

    A path or a dict is loaded and analysed first. Raises `InputError`.
    """
    if variant not in VARIANTS:
        raise ValueError(f"variant must be draft, solution or handout, not {variant!r}")
    if Path(path).suffix.lower() not in (".pdf", ".html"):
        raise ValueError(f"path must end in .pdf or .html, not {str(path)!r}")
    if not isinstance(source, Results | Experiment):
        source = opened(source, Choices(with_readings=False)) if variant == "handout" else load(source)
    return rendered(source, Path(path), variant, None if templates is None else Path(templates), print_pdf)


def rendered(
    source: Results | Experiment, path: Path, variant: Variant, templates: Path | None, printer: Printer
) -> Report:
    from protokoll.report.document import handout_page, report_page

    if templates and not templates.is_dir():
        raise error_at(Location(str(templates)), "there is no such folder of templates", "Check its name.")
    for_browser = path.suffix.lower() == ".html"
    if variant == "handout":
        definition = (source._experiment if isinstance(source, Results) else source)._without_readings()
        page = handout_page(definition, templates, for_browser=for_browser)
        notices, attachments, date = list(page.notices), dict[str, bytes](), None
    else:
        analysis = (source if isinstance(source, Results) else analyse(source))._analysis
        definition, page = (
            analysis.definition,
            report_page(analysis, variant, templates, for_browser=for_browser),
        )
        notices, attachments, date = (
            [*analysis.notices, *page.notices],
            dict(definition.attachments),
            definition.header.date,
        )
    content = page.html.encode()
    if not for_browser:
        printed = printer(page.html, attachments, date)
        content = printed.content
        notices += [Notice("layout", details={"message": message}) for message in printed.log]
    write_atomically(path, content)
    missing = missing_parts(definition).values() if variant == "draft" else ()
    return Report(path, caveats(notices, definition.convention), tuple(missing))
