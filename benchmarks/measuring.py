"""Time and peak memory of whole processes. Linux only."""

import os
import statistics
import subprocess
import sys
import time
from collections.abc import Callable
from pathlib import Path
from typing import NamedTuple

PROTOKOLL = [sys.executable, "-m", "protokoll"]


class Usage(NamedTuple):
    seconds: float
    megabytes: float
    """Of the largest single process, children included."""


def measured(command: list, folder: Path) -> Usage:
    started = time.perf_counter()
    process = subprocess.Popen(command, cwd=folder, stdout=subprocess.DEVNULL, stderr=subprocess.DEVNULL)
    _, status, resources = os.wait4(process.pid, 0)
    process.returncode = os.waitstatus_to_exitcode(status)
    if process.returncode:
        sys.exit(f"failed in {folder}: {' '.join(map(str, command))}")
    return Usage(time.perf_counter() - started, resources.ru_maxrss / 1024)


def peak_megabytes(pid: int) -> float:
    """Of a process that is still running."""
    status = Path(f"/proc/{pid}/status").read_text()
    return int(status.partition("VmHWM:")[2].split()[0]) / 1024


def in_turn(cases: dict[str, Callable[[], Usage]], rounds: int) -> dict[str, Usage]:
    """Medians over rounds in which each case runs once, so that a busy moment hits all alike."""
    runs = [{name: case() for name, case in cases.items()} for _ in range(rounds)]
    return {
        name: Usage(
            statistics.median(run[name].seconds for run in runs), max(run[name].megabytes for run in runs)
        )
        for name in cases
    }
