"""The claims of one file or of a whole course, checked, and the table of all groups."""

from collections.abc import Sequence
from dataclasses import dataclass, replace
from pathlib import Path

from protokoll.api.experiment import open_experiment
from protokoll.api.results import Caveat, analyse, unanswered_warnings
from protokoll.basics.problems import InputError, Problem
from protokoll.course.discovery import ExperimentFile
from protokoll.course.jobs import check_link, crash_problem, describe_crash
from protokoll.course.summary import GROUP_HEADS, write_csv
from protokoll.definition.language import language_of
from protokoll.definition.loading import Choices
from protokoll.definition.schema import Language
from protokoll.export.claims import HEADS, HINT_HEADS, Grades

_PROBLEMS_SHOWN = 3


@dataclass(frozen=True)
class GradedFile:
    """One group's file, with either the verdicts on its claims or the errors that prevented them."""

    file: ExperimentFile
    title: str
    authors: str
    grades: Grades | None = None
    warnings: tuple[Caveat, ...] = ()
    problems: tuple[Problem, ...] = ()
    language: Language = "en"


def grade_file(file: ExperimentFile, choices: Choices, *, hints: bool) -> GradedFile | None:
    """Check a file's claims. Return None for a supervisor's definition, which the groups' files extend."""
    if file.is_extended and not file.extends_another:
        return None
    choices = replace(choices, include_root=file.folder)
    try:
        check_link(file, choices)
        experiment = open_experiment(file.path, choices)
        definition = experiment._definition
        if file.is_extended and not definition.claims:
            return None
        results = analyse(experiment)
    except InputError as error:
        language = language_of(file.path, choices)
        return GradedFile(file, file.title, file.authors, problems=error.problems, language=language)
    # Hints must show no number. A warning about a result may quote it; one about the input does not.
    warnings = unanswered_warnings(definition.notices, definition) if hints else results.warnings
    grades = Grades(results._analysis, choices.language or "en")
    title, authors = definition.header.title, ", ".join(definition.header.authors)
    return GradedFile(file, title, authors, grades, warnings, language=definition.language)


def grade_guarded(file: ExperimentFile, choices: Choices, *, hints: bool) -> GradedFile | None:
    """Check a file's claims, and catch a crash too, which must not cost the other groups their verdicts."""
    try:
        return grade_file(file, choices, hints=hints)
    except Exception as error:
        problem = crash_problem(file.path, describe_crash(error))
        return GradedFile(file, file.title, file.authors, problems=(problem,))


def write_grades(path: Path, groups: Sequence[GradedFile], *, hints: bool) -> Path:
    """Write a CSV table with one row for each claim. A group without verdicts gets a row that says why."""
    heads = HINT_HEADS if hints else HEADS
    rows: list[tuple[object, ...]] = [(*GROUP_HEADS, *heads)]
    for group in groups:
        group_rows = group.grades.rows(hints=hints) if group.grades else []
        if not group_rows:
            blanks = [None] * (len(heads) - 1)
            group_rows = [(*blanks, _why_no_verdicts(group))]
        rows += [(group.file.label, group.title, group.authors, *row) for row in group_rows]
    return write_csv(path, rows)


def _why_no_verdicts(group: GradedFile) -> str:
    if not group.problems:
        return "No claims."
    shown, others = group.problems[:_PROBLEMS_SHOWN], group.problems[_PROBLEMS_SHOWN:]
    causes = [problem.cause for problem in shown]
    if others:
        causes.append(f"{len(others)} more")
    return f"Not checked: {'; '.join(causes)}"
