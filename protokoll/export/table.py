"""The results as CSV: commas, decimal points, and no text that a spreadsheet would run."""

import csv
import io
from collections.abc import Iterable, Iterator, Sequence

from protokoll.analysis.engine import Analysis
from protokoll.analysis.estimate import Estimate
from protokoll.export.data import numbers
from protokoll.notation.estimates import Notation
from protokoll.notation.inline import as_text

HEADS = ("name", "row", "value", "stat", "syst", "total", "unit", "text", "agrees", "title")


def csv_text(rows: Iterable[Sequence[object]]) -> str:
    buffer = io.StringIO()
    csv.writer(buffer, lineterminator="\n").writerows([_inert(cell) for cell in row] for row in rows)
    return buffer.getvalue()


def _inert(cell: object) -> object:
    if not isinstance(cell, str):
        return cell
    # A German spreadsheet splits at semicolons, so what follows one may start a cell too.
    parts = " ".join(cell.split()).split(";")
    return ";".join(
        f"'{part}" if part.lstrip(' "').startswith(("=", "+", "-", "@")) else part for part in parts
    )


def estimate_rows(estimate: Estimate, notation: Notation) -> Iterator[tuple[object, ...]]:
    named = estimate.named
    columns = [numbers(values) for values in (estimate.value, estimate.stat, estimate.syst, estimate.total)]
    if not estimate.value.ndim:
        verdict = estimate.comparison.agrees if estimate.comparison else None
        agrees = None if verdict is None else str(verdict).lower()
        yield (
            named.name,
            None,
            *columns,
            str(named.unit),
            as_text(notation.result(estimate)),
            agrees,
            named.title,
        )
        return
    unit = str(named.unit)
    for row in range(len(estimate.value)):
        yield (
            named.name,
            row + 1,
            *(column and column[row] for column in columns),
            unit,
            None,
            None,
            named.title,
        )


def results_csv(analysis: Analysis, notation: Notation) -> str:
    named = [estimate for estimate in analysis.estimates.values() if not estimate.named.is_unnamed]
    return csv_text(
        [
            HEADS,
            *(row for estimate in named for row in estimate_rows(estimate, notation)),
        ]
    )
