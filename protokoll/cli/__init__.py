"""The command line. Each command imports what it needs late, so that `--help` is instant."""

import gc
import os
import sys

import click

from protokoll.basics.stopping import unwind_when_stopped
from protokoll.basics.version import __version__
from protokoll.cli.build import build, watch
from protokoll.cli.edit import edit
from protokoll.cli.evaluate import check, figures, results
from protokoll.cli.grade import grade
from protokoll.cli.init import init
from protokoll.cli.lookup import conventions, data, instruments, schema
from protokoll.cli.terminal import Commands


@click.group(cls=Commands, context_settings={"help_option_names": ["-h", "--help"], "max_content_width": 100})
@click.version_option(__version__, prog_name="protokoll", message="%(prog)s %(version)s")
def protokoll() -> None:
    """Turn a YAML file and its measurements into a complete physics lab report.

    New here? 'protokoll edit' opens a form in the browser. In the terminal, 'protokoll init' writes a
    starter, and 'protokoll build experiment.yaml' makes its PDF.

    Exit codes: 0 done, 1 a warning under --strict, 2 bad input.
    """


for command in (
    edit,
    init,
    build,
    watch,
    results,
    figures,
    check,
    grade,
    data,
    instruments,
    conventions,
    schema,
):
    protokoll.add_command(command)


def main() -> None:
    """Set the process up for a quick run, and run the command line."""
    # The matrices here are tiny; threads only cost start-up time and compete with --jobs.
    for variable in ("OPENBLAS_NUM_THREADS", "OMP_NUM_THREADS"):
        os.environ.setdefault(variable, "1")
    # Imports and page layout make millions of objects that live on; looking for cycles among them is wasted.
    gc.set_threshold(1_000_000)
    for stream in (sys.stdout, sys.stderr):
        if hasattr(stream, "reconfigure"):
            stream.reconfigure(encoding="utf-8", errors="replace")
    unwind_when_stopped()
    try:
        protokoll(prog_name="protokoll")
    finally:
        gc.freeze()
