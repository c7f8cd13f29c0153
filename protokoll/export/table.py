"""Exports the results as CSV, with commas and decimal points, and no text that a spreadsheet would run."""

import csv
import io
import re
from collections.abc import Iterable, Iterator, Sequence

from protokoll.analysis.engine import Analysis
from protokoll.analysis.estimate import Comparison, Estimate
from protokoll.analysis.steps.comparisons import ResultComparison
from protokoll.export.data import json_numbers
from protokoll.notation.estimates import Notation
from protokoll.notation.simple_latex import as_text

HEADS = ("name", "row", "value", "stat", "syst", "total", "unit", "text", "agrees", "title")


def csv_text(rows: Iterable[Sequence[object]]) -> str:
    """Write rows as CSV. None becomes an empty cell."""
    buffer = io.StringIO()
    csv.writer(buffer, lineterminator="\n").writerows([_defuse(cell) for cell in row] for row in rows)
    return buffer.getvalue()


def _defuse(cell: object) -> object:
    """Put an apostrophe before text that a spreadsheet would take for a formula (CSV injection)."""
    if not isinstance(cell, str):
        return cell
    # A German spreadsheet splits at semicolons, so what follows one may start a cell too.
    parts = " ".join(cell.split()).split(";")
    return ";".join(f"'{part}" if re.match('[ "]*[-=+@]', part) else part for part in parts)


def _verdict(comparisons: Iterable[Comparison | None]) -> str | None:
    """Return `true` if all comparisons that can be judged agree, else `false`, or None if there are none."""
    verdicts = [row.agrees for row in comparisons if row and row.agrees is not None]
    return str(all(verdicts)).lower() if verdicts else None


def estimate_rows(
    estimate: Estimate, notation: Notation, comparisons: Sequence[ResultComparison] = ()
) -> Iterator[tuple[object, ...]]:
    """Yield an estimate's rows under `HEADS`. Those of the `comparisons` that concern others are ignored."""
    name, unit, title = estimate.named.name, str(estimate.named.unit), estimate.named.title
    relevant = [comparison for comparison in comparisons if comparison.name == name]
    columns = [
        json_numbers(values) for values in (estimate.value, estimate.stat, estimate.syst, estimate.total)
    ]
    if not estimate.value.ndim:
        with_others = [row for comparison in relevant for row in comparison.rows()]
        agrees = _verdict([estimate.comparison]) or _verdict(with_others)
        yield name, None, *columns, unit, as_text(notation.result(estimate)), agrees, title
        return
    for row in range(len(estimate.value)):
        cells = [column[row] if column else None for column in columns]
        agrees = _verdict(comparison.at(row) for comparison in relevant)
        yield name, row + 1, *cells, unit, None, agrees, title


def results_csv(analysis: Analysis, notation: Notation) -> str:
    """Return the CSV of all named values, with a line for each single value and each row of a series."""
    rows: list[Sequence[object]] = [HEADS]
    for estimate in analysis.estimates.values():
        if not estimate.named.is_unnamed:
            rows += estimate_rows(estimate, notation, analysis.comparisons)
    return csv_text(rows)
