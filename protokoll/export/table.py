"""The results as CSV: commas, decimal points, and no text that a spreadsheet would run."""

import csv
import io
from collections.abc import Iterable, Iterator, Sequence

from protokoll.analysis.comparisons import OwnComparison
from protokoll.analysis.engine import Analysis
from protokoll.analysis.estimate import Comparison, Estimate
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


def _verdict(comparisons: Iterable[Comparison | None]) -> str | None:
    verdicts = [item.agrees for item in comparisons if item and item.agrees is not None]
    return str(all(verdicts)).lower() if verdicts else None


def estimate_rows(
    estimate: Estimate, notation: Notation, comparisons: Sequence[OwnComparison] = ()
) -> Iterator[tuple[object, ...]]:
    """`comparisons` may hold those of other names too."""
    named = estimate.named
    compared = [own for own in comparisons if own.name == named.name]
    columns = [numbers(values) for values in (estimate.value, estimate.stat, estimate.syst, estimate.total)]
    if not estimate.value.ndim:
        agrees = _verdict([estimate.comparison]) or _verdict(row for own in compared for row in own.rows())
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
            _verdict(own.at(row) for own in compared),
            named.title,
        )


def results_csv(analysis: Analysis, notation: Notation) -> str:
    named = [estimate for estimate in analysis.estimates.values() if not estimate.named.is_unnamed]
    return csv_text(
        [
            HEADS,
            *(row for estimate in named for row in estimate_rows(estimate, notation, analysis.comparisons)),
        ]
    )
