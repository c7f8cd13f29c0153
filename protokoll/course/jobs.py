"""One report to build, and what came of it. Both cross process borders."""

import gc
from dataclasses import dataclass, field, replace
from pathlib import Path

from protokoll.api.experiment import Experiment
from protokoll.api.rendering import Report, render
from protokoll.api.results import Results, analyse
from protokoll.basics.problems import InputError, Location, Problem, error_at
from protokoll.basics.variants import FOLDER_FORMATS, Engine, Format, Variant
from protokoll.course.discovery import Found
from protokoll.definition.documents.files import Stamps
from protokoll.definition.loading import Choices, files_for
from protokoll.export.table import estimate_rows

FOLDERS: dict[Variant, str] = {"draft": "", "solution": "solutions", "handout": "handouts"}


@dataclass(frozen=True)
class Job:
    found: Found
    variant: Variant
    target: Path
    choices: Choices
    templates: Path | None
    engine: Engine | None
    file_format: Format | None = None

    @property
    def download(self) -> Path:
        """The one file that holds its report: for a folder, the zip beside it."""
        if self.file_format in FOLDER_FORMATS and self.target.suffix.lower() != ".zip":
            return self.target.with_name(f"{self.target.name}.zip")
        return self.target


@dataclass(frozen=True)
class Outcome:
    job: Job
    report: Report | None = None
    problems: tuple[Problem, ...] = ()
    rows: list[tuple[object, ...]] = field(default_factory=list)
    """Its final results, for the course's table."""

    files: Stamps = field(default_factory=dict)
    """What it read, or tried to."""


def check_link(found: Found, choices: Choices) -> None:
    """Refuses a file that was found in a folder, but lies outside it."""
    allowed = filter(None, (found.folder, choices.root))
    if found.folder and not any(found.path.resolve().is_relative_to(root.resolve()) for root in allowed):
        raise error_at(
            Location(str(found.path)), "this link leads out of the folder", "Put the file itself there."
        )


def run_job(job: Job) -> Outcome:
    found = job.found
    choices = replace(job.choices, include_root=found.folder, with_readings=job.variant != "handout")
    files = files_for(found.path, choices)
    try:
        check_link(found, choices)
        experiment = Experiment(found.path, choices, files)
        definition = experiment._definition
        if definition.missing and found.is_extended and job.variant != "handout":
            return Outcome(job)
        source: Experiment | Results = experiment if job.variant == "handout" else analyse(experiment)
        report = render(
            source,
            job.target,
            variant=job.variant,
            templates=job.templates,
            engine=job.engine,
            format=job.file_format,
        )
    except InputError as error:
        return Outcome(job, problems=error.problems, files=files.wanted)
    rows = []
    if isinstance(source, Results):
        header, analysis = definition.header, source._analysis
        for name in definition.final:
            (row,) = estimate_rows(analysis.estimates[name], source._notation, analysis.comparisons)
            rows.append((found.label, header.title, ", ".join(header.authors), row[0], *row[2:-1]))
    return Outcome(job, report, rows=rows, files=files.wanted)


def run_guarded(job: Job) -> Outcome:
    """Even a fault of the program must not stop a course's other files, or end `watch`."""
    try:
        return run_job(job)
    except Exception as error:
        return failed(job, cause_of(error))
    finally:
        free_memory()


def free_memory() -> None:
    """A laid-out document is one big cycle. Freeing it after each build keeps a long run's memory flat."""
    gc.collect()
    if not gc.get_freeze_count():
        gc.freeze()  # What is left after the first job is the libraries; later sweeps can skip them.


def failed(job: Job, cause: str) -> Outcome:
    """The outcome of a job that the program itself could not finish."""
    return Outcome(job, problems=(own_fault(job.found.path, cause),))


def cause_of(error: Exception) -> str:
    """For one that no input should raise."""
    return f"protokoll itself failed ({type(error).__name__}: {error})"[:300]


def own_fault(path: Path, cause: str) -> Problem:
    """A problem with this file that is not its author's."""
    remedy = "This is a fault of the program or a lack of memory. Please report it with this file."
    return Problem(str(path), None, cause, remedy)
