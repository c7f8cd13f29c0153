"""Long series, many samples, the series functions, and the Monte Carlo check against plain numpy.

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
SAMPLES = """
convention: {convention}
instruments: {{meter: {{limit: 0.1 % + 1 mV}}}}
parts:
  decay:
    samples: {count}/*.csv
    quantities:
      t: {{values: {{column: t}}}}
      U: {{values: {{column: U}}, stat: 0.01, instrument: meter}}
    fits:
      curve: {{x: t, y: U, model: A*exp(-t/tau) + B, parameters: [A, tau, B]}}
    formulas:
      rate: 1/tau
    across:
      means: {{mean_rate: {{of: rate}}}}
"""
TRACE = """
quantities:
  t: {{values: {{file: wave-{rows}.csv, column: t}}}}
  U: {{values: {{file: wave-{rows}.csv, column: U}}, stat: 0.01}}
formulas:
  result: "{expression}"
"""
FUNCTIONS = (
    "mean(U[t > 50 s])",
    "integral(U, t) + at(cumsum(U), t, 33.3 s)*t[2]",
    "max(derivative(smooth(U, 25), t))",
    "peaks(U, t)[3] - zeros(U, t)[2]",
    "argmax(spectrum(U), frequencies(t))*max(histogram(U))",
)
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
    compare(cases)


def samples(folder: Path) -> None:
    generator, cases, t = np.random.default_rng(1), {}, np.linspace(0, 10, 10_000)
    for count in (5, 50):
        (folder / str(count)).mkdir()
        for sample in range(count):
            table = np.column_stack([t, 5 * np.exp(-t / 2) + generator.normal(0.1, 0.01, len(t))])
            path = folder / f"{count}/{sample}.csv"
            np.savetxt(path, table, "%.4f", ",", header="t (s),U (V)", comments="")
        for convention in ("mediziner", "dresden-bachelor"):
            name = f"{convention}-{count}.yaml"
            (folder / name).write_text(SAMPLES.format(count=count, convention=convention))
            cases[f"{count} samples, {convention}"] = partial(measured, [*PROTOKOLL, "build", name], folder)
    compare(cases)


def functions(folder: Path) -> None:
    generator, cases = np.random.default_rng(1), {}
    for rows in (100_000, 1_000_000):
        t = np.linspace(0, 100, rows)
        table = np.column_stack([t, np.sin(t) + generator.normal(0, 0.01, rows)])
        np.savetxt(folder / f"wave-{rows}.csv", table, "%.6f", ",", header="t (s),U (V)", comments="")
        for number, expression in enumerate(FUNCTIONS):
            name = f"wave-{rows}-{number}.yaml"
            (folder / name).write_text(TRACE.format(rows=rows, expression=expression))
            cases[f"{rows:,} rows, {expression}"] = partial(measured, [*PROTOKOLL, "build", name], folder)
    compare(cases)


def compare(cases: dict[str, Callable[[], Usage]]) -> None:
    for name, usage in in_turn(cases, 3).items():
        print(f"{usage.seconds:6.2f} s{usage.megabytes:6.0f} MB  {name}", flush=True)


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
        samples(Path(scratch))
        series(Path(scratch))
        functions(Path(scratch))
