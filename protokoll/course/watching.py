"""Waiting for a handful of files to change.

Their time stamps are polled: that works on network drives and with editors that replace a file,
and it catches a change made during a build, which event-based watchers that start afterwards miss.
"""

import time
from collections.abc import Callable, Iterable
from pathlib import Path

_INTERVAL = 0.05
Stamps = dict[Path, tuple[int, int] | None]


def _stamps(files: Iterable[Path]) -> Stamps:
    def stamp(file: Path) -> tuple[int, int] | None:
        try:
            status = file.stat()
        except OSError:
            return None
        return status.st_mtime_ns, status.st_size

    return {file: stamp(file) for file in files}


def repeat_on_change(build: Callable[[], set[Path]]) -> None:
    """`build` returns the files that it depends on. This never returns."""
    seen: Stamps = {}
    while True:
        started = time.time_ns()
        after = _stamps(build() | seen.keys())
        finished = time.time_ns()
        # A file first met in this build counts as changed if it was written while the build ran.
        seen = {
            file: seen.get(file, None if stamp and started < stamp[0] < finished else stamp)
            for file, stamp in after.items()
        }
        while (current := _stamps(seen)) == seen:
            time.sleep(_INTERVAL)
        # An editor may write in several steps.
        while current != seen:
            time.sleep(_INTERVAL)
            seen, current = current, _stamps(current)
