"""`build` and `watch`."""

import contextlib
import os
import re
import sys
import time
from collections.abc import Iterator, Sequence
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
    say,
    show_how_to_accept,
    show_idle_answers,
    show_missing,
    show_problems,
    show_warnings,
    strict_option,
)

if TYPE_CHECKING:
    from protokoll.course.jobs import Job, Outcome


def _variants(
    _context: click.Context, _parameter: click.Parameter, given: tuple[str, ...]
) -> tuple[str, ...]:
    words = [word.strip() for text in given for word in text.split(",")]
    if unknown := set(words) - {*VARIANTS, "all"}:
        raise click.BadParameter(f"{min(unknown)!r} is not one of {', '.join(VARIANTS)}, all.")
    return VARIANTS if "all" in words else tuple(dict.fromkeys(words)) or ("draft",)


def _shard(_context: click.Context, _parameter: click.Parameter, given: str) -> tuple[int, int]:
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
            callback=_variants,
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


def _plan(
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
    jobs = [
        Job(
            found,
            variant,
            output if is_file else output / FOLDERS[variant] / f"{found.name}{ending}",
            Choices(**options),
            templates,
            engine,
            output_format,
        )
        for found in discover(paths, output)
        for variant in variants
        # The groups of one experiment share its handout.
        if not (variant == "handout" and found.extends_another and found.folder)
    ]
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
    "--shard", default="1/1", callback=_shard, metavar="I/N", help="Build only the I-th of N parts."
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
    jobs = _plan(paths, output, variants, output_format, templates, engine, options)
    if len(paths) == len(variants) == 1 and not paths[0].is_dir() and shard == (1, 1):
        outcomes = [run_job(jobs[0])]
        _show(outcomes[0], alone=True)
    else:
        outcomes = _build_course(jobs, output, workers or _cores(), shard)
    has_warnings = any(outcome.report and outcome.report.warnings for outcome in outcomes)
    code = (
        BAD_INPUT
        if any(outcome.problems for outcome in outcomes)
        else WARNED
        if strict and has_warnings
        else 0
    )
    click.get_current_context().exit(code)


def _cores() -> int:
    return min(16, len(os.sched_getaffinity(0)) if hasattr(os, "sched_getaffinity") else os.cpu_count() or 1)


def _show(outcome: "Outcome", *, alone: bool, prefix: str = "") -> None:
    path = outcome.job.found.path
    show_problems(outcome.problems)
    if outcome.report:
        show_warnings(path, outcome.report.warnings)
        show_how_to_accept(outcome.report.warnings if alone else ())
        show_idle_answers(outcome.report._idle_answers)
        for written in dict.fromkeys([outcome.report.path, outcome.job.download]):
            click.echo(f"{prefix}Wrote {written}")
        show_missing(outcome.report.missing if alone else ())
    elif not alone:
        reason = "Failed" if outcome.problems else "Skipped, as it has no readings and others extend it"
        click.echo(f"{prefix}{reason}: {path} ({outcome.job.variant})")


def _with_progress(outcomes: Iterator["Outcome"], count: int) -> list["Outcome"]:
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


def _build_course(jobs: list["Job"], output: Path, workers: int, shard: tuple[int, int]) -> list["Outcome"]:
    from protokoll.course.jobs import FOLDERS
    from protokoll.course.summary import write_index, write_table
    from protokoll.course.workers import run_all

    part, parts = shard
    files = list(dict.fromkeys(job.found.path for job in jobs))[part - 1 :: parts]
    own = [job for job in jobs if job.found.path in files]
    with contextlib.closing(run_all(own, workers)) as running:
        outcomes = _with_progress(running, len(own)) if own else []
    broken = [outcome.job for outcome in outcomes if outcome.problems]
    if all(job.target != output for job in jobs):
        # Every shard writes the whole index, so that their folders can simply be merged.
        if handouts := [job for job in jobs if job.variant == "handout" and job not in broken]:
            click.echo(f"Wrote {write_index(output / FOLDERS['handout'], handouts)}")
        if any(outcome.rows for outcome in outcomes):
            folder = (
                output / FOLDERS["solution" if any(job.variant == "solution" for job in jobs) else "draft"]
            )
            table = folder / ("results.csv" if parts == 1 else f"results-{part}.csv")
            click.echo(f"Wrote {write_table(table, outcomes)}")
    click.echo(f"Built {sum(bool(outcome.report) for outcome in outcomes)} reports.")
    if broken:
        say("Failed: " + ", ".join(sorted({str(job.found.path) for job in broken})), "red")
    return outcomes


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

    jobs = _plan([file], output or Path("output"), variants, output_format, templates, engine, options)

    def rebuild() -> Stamps:
        started, files = time.monotonic(), stamps_of([file, *(templates.rglob("*") if templates else ())])
        for job in jobs:
            _show(outcome := run_guarded(job), alone=True)
            files = outcome.files | files
        say(f"Took {time.monotonic() - started:.1f} s. Watching for changes …")
        return files

    with contextlib.suppress(KeyboardInterrupt):
        repeat_on_change(rebuild)
