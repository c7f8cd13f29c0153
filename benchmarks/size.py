"""Long series with a formula and a fit, and the Monte Carlo check against plain numpy.

Usage: python benchmarks/size.py
"""

import os
import tempfile
import time
from collections.abc import Callable
from functools import partial
from pathlib import Path

import numpy as np
from measuring import PROTOKOLL, Usage, in_turn, measured

import protokoll

SERIES = """
quantities:
  t: {{values: {{file: {rows}.csv, column: t}}, limit: 0.01 %}}
  s: {{values: {{file: {rows}.csv, column: s}}, stat: 0.01, limit: 1 mm}}
formulas:
  q: s^2
  D: b/2
fits:
  line: {{x: t, y: q, model: a + b*t, parameters: [a, b]}}
"""
TRIALS = 10**6
SAMPLED = {
    "convention": "gum",
    "monte_carlo": {"trials": TRIALS},
    "quantities": {f"x{n}": {"value": n + 1, "stat" if n % 2 else "limit": 0.01} for n in range(10)},
    "formulas": {"y": "x0*x1/x2 + sin(x3)*x4 - sqrt(x5*x6) + x7^2/(x8 + x9)"},
}


def series(folder: Path) -> None:
    generator, cases = np.random.default_rng(1), {}
    for rows in (10, 100_000, 1_000_000):
        t = np.linspace(1, 100, rows)
        table = np.column_stack([t, np.sqrt(1 + t / 2) + generator.normal(0, 0.01, rows)])
        np.savetxt(folder / f"{rows}.csv", table, "%.6f", ",", header="t (s),s (m)", comments="")
        (folder / f"{rows}.yaml").write_text(SERIES.format(rows=rows))
        cases[f"{rows:,} rows"] = partial(measured, [*PROTOKOLL, "build", f"{rows}.yaml"], folder)
    for name, usage in in_turn(cases, 3).items():
        print(f"{name:22}{usage.seconds:6.2f} s{usage.megabytes:6.0f} MB", flush=True)


def plain_numpy() -> None:
    generator = np.random.default_rng(1)
    x = [
        generator.normal(n + 1, 0.01, TRIALS) if n % 2 else generator.uniform(n + 0.99, n + 1.01, TRIALS)
        for n in range(10)
    ]
    y = x[0] * x[1] / x[2] + np.sin(x[3]) * x[4] - np.sqrt(x[5] * x[6]) + x[7] ** 2 / (x[8] + x[9])
    y.mean(), y.std(), np.quantile(y, [0.025, 0.975])


def timed(work: Callable[[], object]) -> Usage:
    started = time.perf_counter()
    work()
    return Usage(time.perf_counter() - started, 0)


def monte_carlo(folder: Path) -> None:
    # First, while this process is small: a child's peak starts from its parent's.
    (folder / "sampled.yaml").write_text(repr(SAMPLED))
    peak = measured([*PROTOKOLL, "results", "sampled.yaml"], folder).megabytes
    ours = partial(protokoll.analyse, protokoll.load(SAMPLED))
    usages = in_turn({"ours": partial(timed, ours), "numpy": partial(timed, plain_numpy)}, 7)
    print(
        f"Monte Carlo: {usages['ours'].seconds:.2f} s, {peak:.0f} MB; numpy {usages['numpy'].seconds:.2f} s"
    )


if __name__ == "__main__":
    with tempfile.TemporaryDirectory() as scratch:
        os.environ["PROTOKOLL_CACHE"] = scratch
        monte_carlo(Path(scratch))
        series(Path(scratch))
