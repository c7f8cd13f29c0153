"""The commands `build` and `watch`, which write reports."""

import contextlib
import os
import re
import sys
import time
from collections.abc import Iterator, Sequence
from itertools import product
from pathlib import Path
from typing import TYPE_CHECKING, Any

import click

from protokoll.basics.variants import ENGINES, FILE_FORMATS, FOLDER_FORMATS, FORMATS, VARIANTS, Engine, Format
from protokoll.cli.terminal import (
    BAD_INPUT,
    FILE,
    FOLDER,
    WARNED,
    Command,
    loading_options,
    localised,
    say,
    show_how_to_accept,
    show_idle_answers,
    show_missing,
    show_problems,
    show_warnings,
    strict_option,
)

if TYPE_CHECKING:
    from protokoll.course.jobs import Job, JobOutcome

_MOST_WORKERS = 16


def _parse_variants(
    _context: click.Context, _parameter: click.Parameter, given: tuple[str, ...]
) -> tuple[str, ...]:
    words = [word.strip() for text in given for word in text.split(",")]
    if unknown := set(words) - {*VARIANTS, "all"}:
        raise click.BadParameter(f"{min(unknown)!r} is not one of {', '.join(VARIANTS)}, all.")
    if "all" in words:
        return VARIANTS
    return tuple(dict.fromkeys(words)) or ("draft",)


def _parse_shard(_context: click.Context, _parameter: click.Parameter, given: str) -> tuple[int, int]:
    match = re.fullmatch(r"(\d{1,6})/(\d{1,6})", given)
    if not match or not 1 <= int(match[1]) <= int(match[2]):
        raise click.BadParameter("write it like 2/3, for the second of three parts.")
    return int(match[1]), int(match[2])


def _report_options(command: Command) -> Command:
    options = [
        click.option(
            "-o",
            "--output",
            type=FILE,
            metavar="PATH",
            help="A .pdf, .html, .docx or .zip file, or a folder.  [default: output]",
        ),
        click.option(
            "--variant",
            "variants",
            multiple=True,
            callback=_parse_variants,
            metavar="[draft|solution|handout|all]",
            help="May be given several times.  [default: draft]",
        ),
        click.option(
            "--format",
            "output_format",
            type=click.Choice(FORMATS),
            help="latex, typst and docx are for editing further.  [default: pdf]",
        ),
        click.option("--templates", type=FOLDER, metavar="DIR", help="Your own Typst, HTML or CSS."),
        click.option(
            "--engine",
            type=click.Choice(ENGINES),
            help="What makes the PDF.  [default: typst, unless --templates holds HTML or CSS]",
        ),
    ]
    for option in reversed(options):
        command = option(command)
    return loading_options(command)


def _names_a_file(output: Path, output_format: Format | None) -> bool:
    """Whether -o is the report itself, and not the folder to put it in."""
    suffix = "" if output.is_dir() else output.suffix.lower()
    if output_format in FOLDER_FORMATS and suffix in (".tex", ".typ"):
        raise click.UsageError(f"--format {output_format} writes several files; give -o a folder or a .zip.")
    if suffix in FILE_FORMATS and output_format not in (None, FILE_FORMATS[suffix]):
        raise click.UsageError(f"-o ends in {suffix}, but --format is {output_format}.")
    return suffix in FILE_FORMATS or (suffix == ".zip" and output_format in FOLDER_FORMATS)


def _plan_jobs(
    paths: Sequence[Path],
    output: Path,
    variants: Sequence[Any],
    output_format: Format | None,
    templates: Path | None,
    engine: Engine | None,
    options: dict[str, Any],
) -> list["Job"]:
    from protokoll.course.discovery import discover
    from protokoll.course.jobs import FOLDERS, Job
    from protokoll.definition.loading import Choices

    is_file = _names_a_file(output, output_format)
    ending = f"-{output_format}" if output_format in FOLDER_FORMATS else f".{output_format or 'pdf'}"
    jobs = []
    for file, variant in product(discover(paths, output), variants):
        # The groups of one experiment share its handout.
        if variant == "handout" and file.extends_another and file.folder:
            continue
        target = output if is_file else output / FOLDERS[variant] / f"{file.name}{ending}"
        jobs.append(Job(file, variant, target, Choices(**options), templates, engine, output_format))
    if not jobs:
        raise click.UsageError("there is no experiment file here; one has the key 'quantities' or 'extends'.")
    if len({job.target for job in jobs}) < len(jobs):
        raise click.UsageError("several reports would get the same name; give -o a folder.")
    return jobs


@click.command()
@click.argument("paths", nargs=-1, required=True, type=FILE, metavar="FILE_OR_DIR...")
@_report_options
@click.option(
    "-j",
    "--jobs",
    "workers",
    type=click.IntRange(1),
    metavar="N",
    help="Reports to build at once.  [default: one a core]",
)
@click.option(
    "--shard", default="1/1", callback=_parse_shard, metavar="I/N", help="Build only the I-th of N parts."
)
@strict_option
def build(
    paths: tuple[Path, ...],
    output: Path | None,
    variants: tuple[str, ...],
    output_format: Format | None,
    templates: Path | None,
    engine: Engine | None,
    workers: int | None,
    shard: tuple[int, int],
    strict: bool,
    **options: Any,
) -> None:
    """Write the report of each file, or of a whole course's folder.

    Drafts go to output/, solutions to output/solutions/ and handouts to output/handouts/.
    """
    from protokoll.course.jobs import run_job

    output = output or Path("output")
    jobs = _plan_jobs(paths, output, variants, output_format, templates, engine, options)
    if len(paths) == len(variants) == 1 and not paths[0].is_dir() and shard == (1, 1):
        outcomes = [run_job(jobs[0])]
        _show(outcomes[0], alone=True)
    else:
        outcomes = _build_course(jobs, output, workers or _default_workers(), shard)
    if any(outcome.problems for outcome in outcomes):
        click.get_current_context().exit(BAD_INPUT)
    if strict and any(outcome.report and outcome.report.warnings for outcome in outcomes):
        click.get_current_context().exit(WARNED)


def _default_workers() -> int:
    cores = len(os.sched_getaffinity(0)) if hasattr(os, "sched_getaffinity") else os.cpu_count()
    return min(_MOST_WORKERS, cores or 1)


def _show(outcome: "JobOutcome", *, alone: bool, prefix: str = "") -> None:
    """Print what came of a job. The advice for authors is left out unless the job ran `alone`."""
    path = outcome.job.file.path
    show_problems(outcome.problems, outcome.language)
    if outcome.report:
        show_warnings(path, outcome.report.warnings, outcome.language)
        show_how_to_accept(outcome.report.warnings if alone else ())
        show_idle_answers(outcome.report._idle_answers)
        for written in dict.fromkeys([outcome.report.path, outcome.job.download]):
            click.echo(f"{prefix}Wrote {written}")
        show_missing(outcome.report.missing if alone else ())
    elif not alone:
        reason = "Failed" if outcome.problems else "Skipped, as it has no readings and others extend it"
        click.echo(f"{prefix}{reason}: {path} ({outcome.job.variant})")


def _with_progress(outcomes: Iterator["JobOutcome"], count: int) -> list["JobOutcome"]:
    """Wait for all outcomes. A terminal gets a progress bar, and a log gets a line for each."""
    if not sys.stderr.isatty():
        done = []
        for outcome in outcomes:
            done.append(outcome)
            _show(outcome, alone=False, prefix=f"[{len(done)}/{count}] ")
        return done
    with click.progressbar(outcomes, length=count, label="Building", show_pos=True, file=sys.stderr) as bar:
        done = list(bar)
    for outcome in done:
        if not outcome.report or outcome.report.warnings or outcome.report._idle_answers:
            _show(outcome, alone=False)
    return done


def _build_course(
    jobs: list["Job"], output: Path, workers: int, shard: tuple[int, int]
) -> list["JobOutcome"]:
    """Run the jobs of one shard side by side, and write the course's summaries."""
    from protokoll.course.workers import run_all

    part, parts = shard
    files = list(dict.fromkeys(job.file.path for job in jobs))[part - 1 :: parts]
    shard_jobs = [job for job in jobs if job.file.path in files]
    with contextlib.closing(run_all(shard_jobs, workers)) as running:
        outcomes = _with_progress(running, len(shard_jobs)) if shard_jobs else []
    if all(job.target != output for job in jobs):
        table_name = "results.csv" if parts == 1 else f"results-{part}.csv"
        _write_summaries(jobs, outcomes, output, table_name)
    click.echo(f"Built {sum(bool(outcome.report) for outcome in outcomes)} reports.")
    if failed := {str(outcome.job.file.path) for outcome in outcomes if outcome.problems}:
        say("Failed: " + ", ".join(sorted(failed)), "red")
    return outcomes


def _write_summaries(jobs: list["Job"], outcomes: list["JobOutcome"], output: Path, table_name: str) -> None:
    from protokoll.course.jobs import FOLDERS
    from protokoll.course.summary import write_index, write_table

    # Every shard writes the whole index, so that their folders can simply be merged.
    broken = [outcome.job for outcome in outcomes if outcome.problems]
    handouts = [job for job in jobs if job.variant == "handout" and job not in broken]
    if handouts:
        click.echo(f"Wrote {write_index(output / FOLDERS['handout'], handouts)}")
    if any(outcome.rows for outcome in outcomes):
        has_solutions = any(job.variant == "solution" for job in jobs)
        folder = output / FOLDERS["solution"] if has_solutions else output
        click.echo(f"Wrote {write_table(folder / table_name, outcomes)}")


@click.command()
@click.argument("file", type=click.Path(path_type=Path, exists=True, dir_okay=False))
@_report_options
def watch(
    file: Path,
    output: Path | None,
    variants: tuple[str, ...],
    output_format: Format | None,
    templates: Path | None,
    engine: Engine | None,
    **options: Any,
) -> None:
    """Build again whenever the file, its data, texts or images change. Ctrl+C ends it."""
    from protokoll.course.jobs import run_guarded
    from protokoll.course.watching import repeat_on_change
    from protokoll.definition.documents.files import Stamps, stamps_of

    jobs = _plan_jobs([file], output or Path("output"), variants, output_format, templates, engine, options)

    def rebuild() -> Stamps:
        started = time.monotonic()
        template_files = templates.rglob("*") if templates else ()
        files = stamps_of([file, *template_files])
        for job in jobs:
            outcome = run_guarded(job)
            _show(outcome, alone=True)
            files = outcome.files | files
        say(localised(f"Took {time.monotonic() - started:.1f} s. Watching for changes …"))
        return files

    with contextlib.suppress(KeyboardInterrupt):
        repeat_on_change(rebuild)
