"""One report to build, and what came of it. Both are pickled, to pass between processes."""

import gc
from dataclasses import dataclass, field, replace
from pathlib import Path

from protokoll.api.experiment import Experiment
from protokoll.api.rendering import Report, render
from protokoll.api.results import Results, analyse
from protokoll.basics.problems import InputError, Location, Problem, error_at
from protokoll.basics.variants import FOLDER_FORMATS, Engine, Format, Variant
from protokoll.course.discovery import ExperimentFile
from protokoll.definition.documents.files import Stamps
from protokoll.definition.language import language_of
from protokoll.definition.loading import Choices, files_for
from protokoll.definition.schema import Language
from protokoll.export.table import estimate_rows

FOLDERS: dict[Variant, str] = {"draft": "", "solution": "solutions", "handout": "handouts"}
"""Where each variant goes, below the output folder."""


@dataclass(frozen=True)
class Job:
    """One variant of one experiment file, to be written to `target`."""

    file: ExperimentFile
    variant: Variant
    target: Path
    choices: Choices
    templates: Path | None
    engine: Engine | None
    file_format: Format | None = None

    @property
    def download(self) -> Path:
        """The single file that holds the report. For a folder, that is the zip beside it."""
        if self.file_format in FOLDER_FORMATS and self.target.suffix.lower() != ".zip":
            return self.target.with_name(f"{self.target.name}.zip")
        return self.target


@dataclass(frozen=True)
class JobOutcome:
    """A job's report or its errors. It has neither if the file was only a definition for others."""

    job: Job
    report: Report | None = None
    problems: tuple[Problem, ...] = ()
    rows: list[tuple[object, ...]] = field(default_factory=list)
    """The final results, as rows of the course's table."""

    files: Stamps = field(default_factory=dict)
    """The files that the job read or tried to read, for `watch`."""

    language: Language = "en"


def check_link(file: ExperimentFile, choices: Choices) -> None:
    """Refuses a file that was found in a folder, but lies outside it."""
    allowed = filter(None, (file.folder, choices.root))
    if file.folder and not any(file.path.resolve().is_relative_to(root.resolve()) for root in allowed):
        raise error_at(
            Location(str(file.path)), "this link leads out of the folder", "Put the file itself there."
        )


def run_job(job: Job) -> JobOutcome:
    """Build one report. Bad input is part of the outcome, and is not raised."""
    file = job.file
    choices = replace(job.choices, include_root=file.folder, with_readings=job.variant != "handout")
    files = files_for(file.path, choices)
    try:
        check_link(file, choices)
        experiment = Experiment(file.path, choices, files)
        definition = experiment._definition
        if definition.missing and file.is_extended and job.variant != "handout":
            return JobOutcome(job)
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
        language = language_of(file.path, choices)
        return JobOutcome(job, problems=error.problems, files=files.wanted, language=language)
    rows = _table_rows(file, source) if isinstance(source, Results) else []
    return JobOutcome(job, report, rows=rows, files=files.wanted, language=definition.language)


def _table_rows(file: ExperimentFile, results: Results) -> list[tuple[object, ...]]:
    analysis, rows = results._analysis, []
    header = analysis.definition.header
    for name in results.final:
        (row,) = estimate_rows(analysis.estimates[name], results._notation, analysis.comparisons)
        key, _row_number, *numbers, _title = row
        rows.append((file.label, header.title, ", ".join(header.authors), key, *numbers))
    return rows


def run_guarded(job: Job) -> JobOutcome:
    """Run a job, and catch a crash too, which must not stop a course's other files or end `watch`."""
    try:
        return run_job(job)
    except Exception as error:
        return crashed_outcome(job, describe_crash(error))
    finally:
        free_memory()


def free_memory() -> None:
    """Free the last document, which is one big reference cycle, so that a long run does not grow."""
    gc.collect()
    if not gc.get_freeze_count():
        gc.freeze()  # What is left after the first job is the libraries; later sweeps can skip them.


def crashed_outcome(job: Job, cause: str) -> JobOutcome:
    """The outcome of a job that the program itself could not finish."""
    return JobOutcome(job, problems=(crash_problem(job.file.path, cause),))


def describe_crash(error: Exception) -> str:
    """Word the cause of an exception that no input should raise."""
    return f"protokoll itself failed ({type(error).__name__}: {error})"[:300]


def crash_problem(path: Path, cause: str) -> Problem:
    """Return an error at this file which says that the fault is the program's."""
    remedy = "This is a fault of the program or a lack of memory. Please report it with this file."
    return Problem(str(path), None, cause, remedy)
