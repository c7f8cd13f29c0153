"""What a course gets beside its reports: an index of the handouts, and one table of all results."""

from collections.abc import Sequence
from pathlib import Path

from protokoll.basics.output import write_atomically
from protokoll.course.jobs import Job, JobOutcome
from protokoll.definition.presentation.sentences import shipped_wording
from protokoll.definition.schema import Language
from protokoll.export.table import HEADS, csv_text

GROUP_HEADS = ("file", "experiment", "authors")
"""The columns with which each table of a course begins."""


def write_index(folder: Path, handouts: Sequence[Job]) -> Path:
    """Write the web page that links to all handouts, and return its path."""
    from protokoll.formats.html import render_index

    first = handouts[0]
    language: Language = "en" if (first.choices.language or first.file.language) == "en" else "de"
    entries = [
        {"title": job.file.title, "link": job.download.relative_to(folder).as_posix()} for job in handouts
    ]
    context: dict[str, object] = {
        "language": language,
        "title": shipped_wording(language)["heading.index"],
        "handouts": entries,
    }
    write_atomically(folder / "index.html", render_index(context, first.templates).encode())
    return folder / "index.html"


def write_table(path: Path, outcomes: Sequence[JobOutcome]) -> Path:
    """Write the final results of all files as one CSV table, and return its path."""
    by_file = {outcome.job.file.path: outcome.rows for outcome in outcomes if outcome.rows}
    rows = [row for file in sorted(by_file) for row in by_file[file]]
    name, _row_number, *numbers, _title = HEADS
    return write_csv(path, [(*GROUP_HEADS, name, *numbers), *rows])


def write_csv(path: Path, rows: Sequence[Sequence[object]]) -> Path:
    """Write a table with the byte-order mark that makes Excel read it as UTF-8, and return its path."""
    write_atomically(path, csv_text(rows).encode("utf-8-sig"))
    return path
