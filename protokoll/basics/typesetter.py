"""Running Typst on a source and files from memory. Typst can read no other file."""

import json
import os
import pickle
import subprocess
import sys
import tempfile
from collections.abc import Mapping
from dataclasses import dataclass, field
from functools import cache
from pathlib import Path
from typing import Any, Literal

_IN_FRESH_PROCESS = "from protokoll.basics.typesetter import _serve; _serve()"
_LARGE_SOURCE = 1000
"""Typst's cache is aged after a source of more than so many characters."""
_EMPTY_RUNS = 5


@dataclass(frozen=True)
class TypstJob:
    """A Typst source, the files that it names, and how to compile it."""

    source: str
    files: Mapping[str, bytes] = field(default_factory=dict)
    output: Literal["pdf", "svg", "png"] = "pdf"
    options: Mapping[str, Any] = field(default_factory=dict)
    """Further arguments of `typst.Compiler.compile`."""

    font_folder: Path | None = None
    uses_system_fonts: bool = False
    """With system fonts, the same source can give other bytes on another machine."""

    reads_metadata: bool = False
    """Whether to return the values of the document's `metadata` elements."""


@dataclass(frozen=True)
class TypstOutput:
    """What Typst made of a job."""

    pages: list[bytes]
    """One image for each page, or the whole PDF as the only entry."""

    warnings: tuple[str, ...]
    metadata: list[Any]


class TypesettingError(Exception):
    """Typst could not compile the source. `diagnostic` is its account of the place."""

    def __init__(self, message: str, diagnostic: str = "") -> None:
        super().__init__(message, diagnostic)
        self.message, self.diagnostic = message, diagnostic


def typeset(job: TypstJob) -> TypstOutput:
    """Compile the job, or raise `TypesettingError`."""
    if _first_process_id() == os.getpid():
        return _typeset_here(job)
    # Typst's threads do not survive a fork, and it would wait for them for ever.
    command = [sys.executable, "-P", "-c", _IN_FRESH_PROCESS]
    answer = subprocess.run(command, input=pickle.dumps(job), capture_output=True, check=True).stdout
    outcome: TypstOutput | TypesettingError = pickle.loads(answer)
    if isinstance(outcome, TypesettingError):
        raise outcome
    return outcome


@cache
def _first_process_id() -> int:
    """The process that started Typst's threads. A forked process inherits the cached ID of its parent."""
    return os.getpid()


def _serve() -> None:
    """The main function of the fresh process: a pickled job comes in, and a pickled outcome goes out."""
    outcome: TypstOutput | TypesettingError
    try:
        outcome = _typeset_here(pickle.load(sys.stdin.buffer))
    except TypesettingError as error:
        outcome = error
    pickle.dump(outcome, sys.stdout.buffer)


def _typeset_here(job: TypstJob) -> TypstOutput:
    import typst

    # From memory, the library takes only files that are valid UTF-8.
    with tempfile.TemporaryDirectory(prefix="protokoll-") as folder:
        for name, content in job.files.items():
            Path(folder, name).write_bytes(content)
        main = Path(folder, "main.typ")
        main.write_bytes(job.source.encode())
        compiler = typst.Compiler(main, font_paths=_fonts(job))
        try:
            pages: Any
            pages, warnings = compiler.compile_with_warnings(format=job.output, pdf_tags=False, **job.options)
            metadata = json.loads(compiler.query("metadata", field="value")) if job.reads_metadata else []
        except typst.TypstError as error:
            raise TypesettingError(error.message, error.diagnostic) from None
        except BaseException as error:
            # A panic in Rust arrives as a class that cannot be imported and is no Exception.
            if type(error).__name__ == "PanicException":
                raise TypesettingError("it is damaged") from None
            raise
        if len(job.source) > _LARGE_SOURCE:
            _age_cache(compiler)
    messages = tuple(dict.fromkeys(warning.message for warning in warnings))
    return TypstOutput(pages if isinstance(pages, list) else [pages], messages, metadata)


def _age_cache(compiler: Any) -> None:
    """Typst keeps its layouts, some 20 MB a report, for ten runs. Empty runs leave only the last two."""
    for _ in range(_EMPTY_RUNS):
        compiler.compile(b" ", format="svg")


def _fonts(job: TypstJob) -> Any:
    import typst

    if job.font_folder is None and not job.uses_system_fonts:
        return _built_in_fonts()
    folders = [] if job.font_folder is None else [job.font_folder]
    return typst.Fonts(include_system_fonts=job.uses_system_fonts, font_paths=folders)


@cache
def _built_in_fonts() -> Any:
    import typst

    return typst.Fonts(include_system_fonts=False)
