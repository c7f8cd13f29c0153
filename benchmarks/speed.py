"""The ten-point pendulum against the route by hand and against kafe2go.

Usage: python benchmarks/speed.py [--kafe2go PATH] [--rounds N] [--by-hand SCRIPT]
"""

import argparse
import compileall
import itertools
import os
import random
import shutil
import subprocess
import sys
import tempfile
import time
from pathlib import Path

from in_browser import open_editor
from measuring import PROTOKOLL, Usage, in_turn, measured, peak_megabytes

EXAMPLE = Path(__file__).parents[1] / "experiments/fadenpendel"
TIMES = [11.02, 12.66, 14.21, 15.50, 16.82, 17.91, 19.06, 20.03, 21.08, 21.95]
LENGTHS = [tenths / 10 for tenths in range(3, 13)]
TARGETS = {
    "first build": 0.8,
    "one reading changed": 0.5,
    "watch": 0.15,
    "editor": 0.2,
    "each of 40 reports": 0.1,
    "--help": 0.1,
}
RANDOM = random.Random(1)


def write_readings(folder: Path, times: list[float]) -> None:
    rows = "".join(f"{length:.3f};{seconds:.2f}\n" for length, seconds in zip(LENGTHS, times, strict=True))
    (folder / "pendel.csv").write_text("l / m;t / s\n" + rows)


def change_one_reading(folder: Path) -> None:
    """Never the same twice, so that no formula with its numbers comes from the cache."""
    row = RANDOM.randrange(len(TIMES))
    TIMES[row] += RANDOM.choice([-0.02, -0.01, 0.01, 0.02])
    write_readings(folder, TIMES)


def course_of(count: int, folder: Path) -> Path:
    for group in range(count):
        own = shutil.copytree(EXAMPLE, folder / f"course-{count}" / str(group), dirs_exist_ok=True)
        write_readings(own, [seconds + RANDOM.gauss(0, 0.03) for seconds in TIMES])
    return folder / f"course-{count}"


def run(folder: Path, options: argparse.Namespace) -> None:
    # pip compiles the yardstick's libraries, but not a checkout that it only points to.
    compileall.compile_dir(EXAMPLE.parents[1] / "protokoll", quiet=1)
    shutil.copytree(EXAMPLE, folder, dirs_exist_ok=True)
    os.environ["PROTOKOLL_CACHE"] = str(folder / "cache")
    squares = [(seconds / 10) ** 2 for seconds in TIMES]
    errors = [0.008 * square**0.5 for square in squares]
    (folder / "kafe2.yaml").write_text(f"x_data: {LENGTHS}\ny_data: {squares}\ny_errors: {errors}\n")
    build = [*PROTOKOLL, "build", "fadenpendel.yaml"]

    def first() -> Usage:
        shutil.rmtree(folder / "cache", ignore_errors=True)
        return measured(build, folder)

    def again() -> Usage:
        change_one_reading(folder)
        return measured(build, folder)

    def course() -> Usage:
        usage = measured([*PROTOKOLL, "build", course_of(40, folder), "--jobs", "2"], folder)
        return Usage(usage.seconds / 40, usage.megabytes)

    cases = {
        "by hand": lambda: measured([sys.executable, options.by_hand.resolve(), folder], folder),
        "first build": first,
        "one reading changed": again,
        "watch": lambda: watched(folder),
        "--help": lambda: measured([*PROTOKOLL, "--help"], folder),
        "results": lambda: measured([*PROTOKOLL, "results", "fadenpendel.yaml"], folder),
    }
    if options.kafe2go:
        cases["kafe2go"] = lambda: measured([options.kafe2go, "-s", "kafe2.yaml"], folder)
    with open_editor(EXAMPLE, folder / "edited") as type_reading:
        # Never the same twice, as in `change_one_reading`.
        readings = (f"{14.211 + step / 1000:.3f}" for step in itertools.count())
        cases["editor"] = lambda: type_reading(next(readings))
        usages = in_turn(cases, options.rounds)
    usages["each of 40 reports"] = course()
    for name, usage in usages.items():
        yardstick, target = ("kafe2go", 0.4) if name == "results" else ("by hand", TARGETS.get(name))
        ratio = (
            f"{usage.seconds / usages[yardstick].seconds:.2f} x {yardstick}, target {target}"
            if target and yardstick in usages
            else ""
        )
        print(f"{name:22}{usage.seconds:6.2f} s{usage.megabytes:6.0f} MB   {ratio}", flush=True)
    if options.many:
        usage = measured([*PROTOKOLL, "build", course_of(options.many, folder), "--jobs", "2"], folder)
        print(f"peak over {options.many} reports: {usage.megabytes:.0f} MB")


def watched(folder: Path) -> Usage:
    """From saving the data file to the finished PDF."""
    command = [*PROTOKOLL, "watch", "fadenpendel.yaml"]
    with subprocess.Popen(
        command, cwd=folder, stdout=subprocess.DEVNULL, stderr=subprocess.PIPE, text=True
    ) as watcher:
        builds = (line for line in watcher.stderr if "Watching" in line)
        next(builds)
        started = time.perf_counter()
        change_one_reading(folder)
        next(builds)
        seconds = time.perf_counter() - started
        megabytes = peak_megabytes(watcher.pid)
        watcher.kill()
    return Usage(seconds, megabytes)


if __name__ == "__main__":
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--kafe2go", default=shutil.which("kafe2go"))
    parser.add_argument("--rounds", type=int, default=5)
    parser.add_argument("--by-hand", type=Path, default=Path(__file__).with_name("by_hand.py"))
    parser.add_argument("--many", type=int, default=200, help="reports for the memory check; 0 leaves it out")
    with tempfile.TemporaryDirectory() as scratch:
        run(Path(scratch), parser.parse_args())
