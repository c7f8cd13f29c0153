"""The claims of one file or of a whole course, checked, and the table of all groups."""

from collections.abc import Sequence
from dataclasses import dataclass, replace
from pathlib import Path

from protokoll.api.experiment import opened
from protokoll.api.results import Caveat, analyse, caveats
from protokoll.basics.problems import InputError, Problem
from protokoll.course.discovery import Found
from protokoll.course.jobs import cause_of, check_link, own_fault
from protokoll.course.summary import GROUP_HEADS, write_csv
from protokoll.definition.loading import Choices
from protokoll.export.claims import HEADS, HINT_HEADS, Grades

_PROBLEMS_SHOWN = 3


@dataclass(frozen=True)
class Graded:
    """One group's file. Without `grades`, it has problems."""

    found: Found
    title: str
    authors: str
    grades: Grades | None = None
    warnings: tuple[Caveat, ...] = ()
    problems: tuple[Problem, ...] = ()


def grade_file(found: Found, choices: Choices, *, hints: bool) -> Graded | None:
    """None for a supervisor's definition: others extend it, and it is no group's file with claims itself."""
    if found.is_extended and not found.extends_another:
        return None
    choices = replace(choices, include_root=found.folder)
    try:
        check_link(found, choices)
        experiment = opened(found.path, choices)
        definition = experiment._definition
        if found.is_extended and not definition.claims:
            return None
        results = analyse(experiment)
    except InputError as error:
        return _unchecked(found, error.problems)
    # A doubt about a result may quote its numbers; one about the input does not.
    warnings = caveats(definition.notices, definition) if hints else results.warnings
    grades = Grades(results._analysis, choices.language or "en")
    return Graded(found, definition.header.title, ", ".join(definition.header.authors), grades, warnings)


def grade_guarded(found: Found, choices: Choices, *, hints: bool) -> Graded | None:
    """Even a fault of the program must not cost a course's other groups their verdicts."""
    try:
        return grade_file(found, choices, hints=hints)
    except Exception as error:
        return _unchecked(found, (own_fault(found.path, cause_of(error)),))


def _unchecked(found: Found, problems: tuple[Problem, ...]) -> Graded:
    return Graded(found, found.title, found.authors, problems=problems)


def write_grades(path: Path, groups: Sequence[Graded], *, hints: bool) -> Path:
    """One row a claim. A group without any, or with a broken file, has a row that says so."""
    heads = HINT_HEADS if hints else HEADS
    rows: list[tuple[object, ...]] = [(*GROUP_HEADS, *heads)]
    for group in groups:
        own = group.grades.rows(hints=hints) if group.grades else []
        if not own:
            blanks = [None] * (len(heads) - 1)
            own = [(*blanks, _why_no_verdicts(group))]
        rows += [(group.found.label, group.title, group.authors, *row) for row in own]
    return write_csv(path, rows)


def _why_no_verdicts(group: Graded) -> str:
    if not group.problems:
        return "No claims."
    shown, others = group.problems[:_PROBLEMS_SHOWN], group.problems[_PROBLEMS_SHOWN:]
    causes = [problem.cause for problem in shown]
    if others:
        causes.append(f"{len(others)} more")
    return f"Not checked: {'; '.join(causes)}"
