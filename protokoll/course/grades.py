"""The claims of one file or of a whole course, checked, and the table of all groups."""

from collections.abc import Sequence
from dataclasses import dataclass, replace
from pathlib import Path

from protokoll.api.experiment import Experiment
from protokoll.api.results import Caveat, analyse, caveats
from protokoll.basics.output import write_atomically
from protokoll.basics.problems import InputError, Problem
from protokoll.course.discovery import Found
from protokoll.course.jobs import check_link
from protokoll.definition.loading import Choices, files_for
from protokoll.export.claims import HEADS, HINT_HEADS, Grades
from protokoll.export.table import csv_text


@dataclass(frozen=True)
class Graded:
    """One group's file. Without `grades`, it has problems."""

    found: Found
    title: str = ""
    authors: str = ""
    grades: Grades | None = None
    warnings: tuple[Caveat, ...] = ()
    problems: tuple[Problem, ...] = ()


def grade_file(found: Found, choices: Choices, *, hints: bool) -> Graded | None:
    """None for a supervisor's definition, which is a file that others extend."""
    if found.is_extended:
        return None
    choices = replace(choices, include_root=found.folder)
    try:
        check_link(found, choices)
        experiment = Experiment(found.path, choices, files_for(found.path, choices))
        definition = experiment._definition
        results = analyse(experiment)
    except InputError as error:
        return Graded(found, found.title, problems=error.problems)
    # A doubt about a result may quote its numbers; one about the input does not.
    warnings = caveats(definition.notices, definition) if hints else results.warnings
    grades = Grades(results._analysis, choices.language or "en")
    return Graded(found, definition.header.title, ", ".join(definition.header.authors), grades, warnings)


def write_grades(path: Path, groups: Sequence[Graded], *, hints: bool) -> Path:
    """One row a claim. A group without any, or with a broken file, has a row that says so."""
    heads = HINT_HEADS if hints else HEADS
    rows: list[tuple[object, ...]] = [("file", "experiment", "authors", *heads)]
    for group in groups:
        remark = "No claims." if group.grades else f"Not checked: {group.problems[0].cause}"
        own = group.grades.rows(hints=hints) if group.grades else []
        for row in own or [(*[None] * (len(heads) - 1), remark)]:
            rows.append((group.found.label, group.title, group.authors, *row))
    # The byte-order mark makes Excel read it as UTF-8.
    write_atomically(path, csv_text(rows).encode("utf-8-sig"))
    return path
