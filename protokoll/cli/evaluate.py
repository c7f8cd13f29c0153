"""The commands that evaluate without writing a report."""

from collections.abc import Iterator, Sequence
from contextlib import contextmanager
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


def _show_error(error: "protokoll.InputError", file: Path, options: dict[str, Any]) -> None:
    """Print the faults of an experiment in its language."""
    from protokoll.definition.language import language_of
    from protokoll.definition.loading import Choices

    show_problems(error.problems, language_of(file, Choices(**options)))


@contextmanager
def _ending_on_error(file: Path, options: dict[str, Any]) -> Iterator[None]:
    try:
        yield
    except protokoll.InputError as error:
        _show_error(error, file, options)
        raise click.exceptions.Exit(BAD_INPUT) from None


def _analyse_aloud(file: Path, options: dict[str, Any]) -> "protokoll.Results":
    """Analyse an experiment, and print its warnings."""
    evaluated = protokoll.analyse(protokoll.load(file, **options))
    _show_notices(file, evaluated._notices, evaluated._experiment)
    return evaluated


def _show_notices(
    file: Path, notices: Sequence[Notice], experiment: "protokoll.Experiment", *, is_handout: bool = False
) -> bool:
    """Print the warnings and the needless entries of `accept`. Return whether there is a warning."""
    from protokoll.api.results import unanswered_warnings
    from protokoll.definition.presentation.answers import idle_answers

    definition = experiment._definition
    warnings = unanswered_warnings(notices, definition)
    show_warnings(file, warnings, definition.language)
    show_how_to_accept(warnings)
    if not is_handout:
        show_idle_answers(idle_answers(notices, definition))
    return bool(warnings)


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
    with _ending_on_error(file, options):
        evaluated = _analyse_aloud(file, options)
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
    folder = output or Path("output", file.stem)
    with _ending_on_error(file, options):
        written = _analyse_aloud(file, options).save_figures(folder, output_format)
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
    code = 0
    for file in files:
        try:
            has_warnings = _check_file(file, variant, options)
        except protokoll.InputError as error:
            _show_error(error, file, options)
            code = BAD_INPUT
            continue
        if strict and has_warnings:
            code = max(code, WARNED)
    click.get_current_context().exit(code)


def _check_file(file: Path, variant: str, options: dict[str, Any]) -> bool:
    """Say that a file is valid, and return whether it has a warning."""
    from protokoll.api.experiment import open_experiment
    from protokoll.definition.loading import Choices
    from protokoll.report.checklist import missing_parts

    is_handout = variant == "handout"
    experiment = open_experiment(file, Choices(**options, with_readings=not is_handout))
    has_warnings = _show_notices(file, _notices_of(experiment, variant), experiment, is_handout=is_handout)
    click.echo(f"{file}: valid")
    if variant == "draft":
        show_missing(list(missing_parts(experiment._definition).values()))
    return has_warnings


def _notices_of(experiment: "protokoll.Experiment", variant: str) -> tuple[Notice, ...]:
    """Return the notices of one variant: a reference may hold in one variant and not in another."""
    from protokoll.report.assembly import assemble_handout, assemble_report

    if variant == "handout":
        return assemble_handout(experiment._definition).notices
    evaluated = protokoll.analyse(experiment)
    if variant == "draft":
        return evaluated._notices
    return assemble_report(evaluated._analysis, "solution").notices
