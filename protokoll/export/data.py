"""The results as plain data, in the layout that docs/results.md promises."""

import math
from typing import Any

from protokoll.analysis.budget import Budget
from protokoll.analysis.engine import Analysis
from protokoll.analysis.estimate import Comparison, Estimate
from protokoll.analysis.fitting.graphical import CASES
from protokoll.analysis.fitting.outcome import FitOutcome
from protokoll.basics.arrays import Floats, floats
from protokoll.basics.notices import Notice
from protokoll.definition.conventions import Convention
from protokoll.definition.model import LiteratureRange
from protokoll.definition.presentation.answers import answer_to
from protokoll.definition.schema import FORMAT
from protokoll.notation.estimates import Notation
from protokoll.notation.inline import as_text
from protokoll.notation.wording import Wording

_ROUNDED_ROWS = 1000
_OF_COMPARISON = ("agrees", "difference", "threshold", "sigmas", "relative")


def numbers(values: Floats | float | None) -> Any:
    """A gap, and infinitely many degrees of freedom, are null."""
    plain = None if values is None else floats(values).tolist()
    if isinstance(plain, list):
        return [number + 0.0 if math.isfinite(number) else None for number in plain]
    return None if plain is None or not math.isfinite(plain) else plain + 0.0


def message_of(notice: Notice, convention: Convention) -> str:
    return Wording("en", convention).message(notice)


def results_data(analysis: Analysis, notation: Notation) -> dict[str, Any]:
    convention = analysis.definition.convention
    answered = [(notice, answer_to(notice, analysis.definition)) for notice in analysis.notices]
    return {
        "format": FORMAT,
        "convention": convention.name,
        "results": list(analysis.definition.final),
        "quantities": _quantities(analysis, notation),
        "means": {
            name: {
                "internal": mean.internal,
                "external": mean.external,
                "z2": mean.z2,
                "consistent": mean.consistent,
            }
            for name, mean in analysis.means.items()
            if not mean.mean.is_unnamed
        },
        "fits": {name: _fit(outcome) for name, outcome in analysis.fits.items()},
        "claims": _claims(analysis),
        "warnings": [
            {"code": notice.code, "message": message_of(notice, convention)}
            for notice, answer in answered
            if not answer
        ],
        "accepted": [
            {"code": notice.code, "message": message_of(notice, convention), "reason": answer.reason}
            for notice, answer in answered
            if answer
        ],
    }


def _claims(analysis: Analysis) -> dict[str, Any]:
    if not analysis.definition.claims:
        return {}
    from protokoll.export.claims import Grades

    return Grades(analysis, "en").data()


def _quantities(analysis: Analysis, notation: Notation) -> dict[str, Any]:
    entries = {name: _quantity(estimate, notation) for name, estimate in analysis.by_name.items()}
    for own in analysis.comparisons:
        rows = [_comparison(row) for row in own.rows()]
        by_field = {key: [row[key] for row in rows] for key in _OF_COMPARISON}
        entries[own.name].setdefault("compare", {})[own.other] = by_field if own.theirs.ndim else rows[0]
    return entries


def _comparison(comparison: Comparison | None) -> dict[str, Any]:
    return {key: comparison and getattr(comparison, key) for key in _OF_COMPARISON}


def _printed(estimate: Estimate, notation: Notation, row: int) -> tuple[str | None, str | None, str | None]:
    if math.isnan(estimate.value.flat[row]):
        return None, None, None
    rounded = notation.rounded(estimate, row)
    return f"{rounded.value:f}", f"{rounded.uncertainty:f}", as_text(notation.result(estimate, row))


def _rows(budget: Budget) -> dict[str, Any]:
    return {
        name: {
            "sensitivity": numbers(row.slope),
            **{key: numbers(getattr(row, key)) for key in ("stat", "syst", "total")},
        }
        for name, row in budget.rows.items()
    }


def _quantity(estimate: Estimate, notation: Notation) -> dict[str, Any]:
    value: Any = None
    total: Any = None
    text: Any = None
    if not estimate.value.ndim:
        value, total, text = _printed(estimate, notation, 0)
    elif len(estimate.value) <= _ROUNDED_ROWS:
        rows = [_printed(estimate, notation, row) for row in range(len(estimate.value))]
        value, total, text = map(list, zip(*rows, strict=True))
    is_short = estimate.value.size <= _ROUNDED_ROWS
    entry = {
        "unit": str(estimate.named.unit),
        **{key: numbers(getattr(estimate, key)) for key in ("value", "total", "stat", "syst")},
        "rounded": {"value": value, "total": total},
        "text": text,
        "budget": _rows(estimate.budget) if is_short else {},
        "dominant": estimate.budget.dominant,
        "sources": _rows(estimate.sources) if is_short else {},
    }
    crosses = estimate.budget.crosses
    if crosses and is_short:
        entry["covariances"] = [
            {"between": list(cross.names), "part": cross.part, "term": numbers(cross.amount)}
            for cross in crosses
        ]
    if comparison := estimate.comparison:
        entry["literature"] = _comparison(comparison)
    if isinstance(ends := estimate.named.literature, LiteratureRange):
        entry["literature"]["range"] = [ends.low.value, ends.high.value]
    if estimate.bounds:
        entry["plus"], entry["minus"] = estimate.bounds
    if expansion := estimate.expansion:
        entry |= {
            "dof": numbers(expansion.dof),
            "coverage_factor": numbers(expansion.factor),
            "expanded": numbers(expansion.expanded),
        }
    if simulation := estimate.simulation:
        entry["monte_carlo"] = {
            key: numbers(getattr(simulation, key)) for key in ("mean", "std", "low", "high")
        } | {"linear_ok": simulation.linear_ok}
    return entry


def _fit(outcome: FitOutcome) -> dict[str, Any]:
    quality = outcome.quality
    entry = {
        "method": outcome.fit.method,
        "dof": quality.dof,
        **{
            key: numbers(getattr(quality, key))
            for key in ("chi2", "p_value", "r2", "adjusted_r2", "residual_std")
        },
        "parameters": list(outcome.fit.free),
        "covariance": outcome.covariance.tolist(),
        "correlation": outcome.correlation.tolist(),
        "outside_2sigma": len(quality.outside),
        "outside_probability": quality.outside_probability,
    }
    if outcome.construction:
        entry["case"] = CASES.index(outcome.construction.case) + 1
    return entry
