"""The command `grade`, which checks results that students worked out by hand."""

from pathlib import Path
from typing import TYPE_CHECKING, Any

import click

from protokoll.basics.problems import Problem
from protokoll.cli.terminal import (
    BAD_INPUT,
    FILE,
    WARNED,
    loading_options,
    printable,
    say,
    show_problems,
    show_warnings,
)

if TYPE_CHECKING:
    from protokoll.course.grades import GradedFile


@click.command()
@click.argument("paths", nargs=-1, required=True, type=FILE, metavar="FILE_OR_DIR...")
@click.option("--hints", is_flag=True, help="For the student: name the step to look at, and show no number.")
@click.option(
    "-o",
    "--output",
    type=FILE,
    metavar="PATH",
    help="A .csv file or a folder for the table of all groups.  [default for several files: output]",
)
@loading_options
@click.option("--strict", is_flag=True, help="Exit with 1 unless every file has claims and all are right.")
def grade(paths: tuple[Path, ...], hints: bool, output: Path | None, strict: bool, **options: Any) -> None:
    """Check the results under 'claims' by the course's rules, and name the slips behind wrong ones."""
    from protokoll.course.discovery import discover
    from protokoll.course.grades import grade_file, grade_guarded, write_grades
    from protokoll.definition.loading import Choices

    is_alone = len(paths) == 1 and not paths[0].is_dir()
    grade_one = grade_file if is_alone else grade_guarded
    target = output or Path("output")
    groups = []
    for file in discover(paths, target):
        if group := grade_one(file, Choices(**options), hints=hints):
            _show(group, hints=hints, is_alone=is_alone)
            groups.append(group)
    if not groups:
        raise click.UsageError("there is no group's file here; one has the key 'quantities' or 'extends'.")
    if output or not is_alone:
        table = write_grades(_table_path(target, hints), groups, hints=hints)
        click.echo(f"Wrote {table}")
    if unchecked := [str(group.file.path) for group in groups if group.problems]:
        if not is_alone:
            say("Not checked: " + ", ".join(unchecked), "red")
        click.get_current_context().exit(BAD_INPUT)
    if strict and not all(group.grades and group.grades.are_right for group in groups):
        click.get_current_context().exit(WARNED)


def _table_path(output: Path, hints: bool) -> Path:
    if output.suffix.lower() == ".csv" and not output.is_dir():
        return output
    return output / ("hints.csv" if hints else "grades.csv")


def _show(group: "GradedFile", *, hints: bool, is_alone: bool) -> None:
    path = group.file.path
    show_problems(group.problems, group.language)
    if group.grades is None:
        return
    if is_alone and not group.grades.verdicts:
        remedy = "Add the result that you worked out, as in claims: {g: 9.86 ± 0.07}."
        show_problems([Problem(str(path), None, "there is nothing under 'claims'", remedy)], group.language)
        click.get_current_context().exit(BAD_INPUT)
    show_warnings(path, group.warnings, group.language)
    text = group.grades.text(hints=hints) or "No claims."
    if not is_alone:
        title = f"{path} ({group.authors})" if group.authors else str(path)
        text = "\n  ".join([title, *text.splitlines()]) + "\n"
    click.echo(printable(text))
