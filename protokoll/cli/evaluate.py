"""The commands that evaluate without writing a report."""

from pathlib import Path
from typing import Any

import click

import protokoll
from protokoll.basics.notices import Notice
from protokoll.basics.variants import VARIANTS
from protokoll.cli.terminal import (
    BAD_INPUT,
    FILE,
    WARNED,
    loading_options,
    show_how_to_accept,
    show_idle_answers,
    show_missing,
    show_problems,
    show_warnings,
    strict_option,
)


def _analysed(file: Path, options: dict[str, Any]) -> "protokoll.Results":
    from protokoll.definition.presentation.answers import idle_answers

    evaluated = protokoll.analyse(protokoll.load(file, **options))
    show_warnings(file, evaluated.warnings)
    show_how_to_accept(evaluated.warnings)
    show_idle_answers(idle_answers(evaluated._notices, evaluated._analysis.definition))
    return evaluated


@click.command()
@click.argument("file", type=FILE)
@click.option(
    "--format",
    "output_format",
    type=click.Choice(["text", "json", "csv", "latex"]),
    default="text",
    show_default=True,
)
@loading_options
@strict_option
def results(file: Path, output_format: Any, strict: bool, **options: Any) -> None:
    """Print the numbers alone."""
    evaluated = _analysed(file, options)
    click.echo(evaluated.export(output_format), nl=False)
    click.get_current_context().exit(WARNED if strict and evaluated.warnings else 0)


@click.command()
@click.argument("file", type=FILE)
@click.option(
    "-o", "--output", type=FILE, metavar="DIR", help="The folder to write to.  [default: output/NAME]"
)
@click.option(
    "--format", "output_format", type=click.Choice(["pdf", "svg", "png"]), default="pdf", show_default=True
)
@loading_options
def figures(file: Path, output: Path | None, output_format: Any, **options: Any) -> None:
    """Write the report's figures as files of their own."""
    written = _analysed(file, options).save_figures(output or Path("output", file.stem), output_format)
    click.echo("\n".join(f"Wrote {path}" for path in written) or "This experiment has no figure.")


@click.command()
@click.argument("files", nargs=-1, required=True, type=FILE)
@click.option(
    "--variant",
    type=click.Choice(VARIANTS),
    default="draft",
    help="A handout needs no readings.",
)
@loading_options
@strict_option
def check(files: tuple[Path, ...], variant: str, strict: bool, **options: Any) -> None:
    """Validate and evaluate files without rendering them."""
    from protokoll.api.experiment import opened
    from protokoll.api.results import caveats
    from protokoll.definition.loading import Choices
    from protokoll.definition.presentation.answers import idle_answers
    from protokoll.report.checklist import missing_parts

    code = 0
    for file in files:
        try:
            experiment = opened(file, Choices(**options, with_readings=variant != "handout"))
            notices = _notices_of(experiment, variant)
        except protokoll.InputError as error:
            show_problems(error.problems)
            code = BAD_INPUT
            continue
        warnings = caveats(notices, experiment._definition)
        show_warnings(file, warnings)
        show_how_to_accept(warnings)
        show_idle_answers(idle_answers(notices, experiment._definition) if variant != "handout" else ())
        click.echo(f"{file}: valid")
        if variant == "draft":
            show_missing(list(missing_parts(experiment._definition).values()))
        code = code or (WARNED if strict and warnings else 0)
    click.get_current_context().exit(code)


def _notices_of(experiment: "protokoll.Experiment", variant: str) -> tuple[Notice, ...]:
    """Each variant has other tables and texts, so a reference may hold in one and not in another."""
    from protokoll.report.assembly import assemble_handout, assemble_report

    if variant == "handout":
        return assemble_handout(experiment._definition).notices
    evaluated = protokoll.analyse(experiment)
    if variant == "draft":
        return evaluated._notices
    return assemble_report(evaluated._analysis, "solution").notices
