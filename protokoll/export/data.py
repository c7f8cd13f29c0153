"""Exports the results as plain data for JSON, in the layout that docs/results.md promises."""

import math
from collections.abc import Sequence
from typing import Any

from protokoll.analysis.engine import Analysis
from protokoll.analysis.estimate import Estimate
from protokoll.analysis.fitting.graphical import CASES
from protokoll.analysis.fitting.outcome import FitOutcome
from protokoll.analysis.uncertainty.budget import UncertaintyBudget
from protokoll.basics.arrays import Floats, floats
from protokoll.basics.notices import Notice
from protokoll.definition.conventions import Convention
from protokoll.definition.model import LiteratureRange
from protokoll.definition.presentation.answers import answer_to
from protokoll.definition.schema import FORMAT
from protokoll.notation.estimates import Notation
from protokoll.notation.simple_latex import as_text
from protokoll.notation.wording import Wording

_MOST_DETAILED_ROWS = 1000
"""A longer series is exported without its rounded values, budgets and covariances."""

_MEAN_FIELDS = ("internal", "external", "z2", "consistent")
_COMPARISON_FIELDS = ("agrees", "difference", "threshold", "sigmas", "relative")


def json_numbers(values: Floats | float | None) -> Any:
    """Convert a number or an array for JSON. NaN and infinity become None, and -0.0 becomes 0.0."""
    if values is None:
        return None
    plain = floats(values).tolist()
    if isinstance(plain, list):
        return [number + 0.0 if math.isfinite(number) else None for number in plain]
    return plain + 0.0 if math.isfinite(plain) else None


def message_of(notice: Notice, convention: Convention) -> str:
    """Return a notice's text for the JSON and the API, which is always in English."""
    return Wording("en", convention).message(notice)


def results_data(analysis: Analysis, notation: Notation) -> dict[str, Any]:
    """Return the content of the JSON results."""
    definition = analysis.definition
    warnings, accepted = [], []
    for notice in analysis.notices:
        entry = {"code": notice.code, "message": message_of(notice, definition.convention)}
        if answer := answer_to(notice, definition):
            accepted.append(entry | {"reason": answer.reason})
        else:
            warnings.append(entry)
    return {
        "format": FORMAT,
        "convention": definition.convention.name,
        "results": list(definition.final),
        "quantities": _quantities(analysis, notation),
        "means": {
            name: _fields(outcome, *_MEAN_FIELDS)
            for name, outcome in analysis.means.items()
            if not outcome.mean.is_unnamed
        },
        "fits": {name: _fit(outcome) for name, outcome in analysis.fits.items()},
        "claims": _claims(analysis),
        "warnings": warnings,
        "accepted": accepted,
    }


def _claims(analysis: Analysis) -> dict[str, Any]:
    if not analysis.definition.claims:
        return {}
    from protokoll.export.claims import Grades

    return Grades(analysis, "en").data()


def _quantities(analysis: Analysis, notation: Notation) -> dict[str, Any]:
    entries = {name: _quantity(estimate, notation) for name, estimate in analysis.by_name.items()}
    for compared in analysis.comparisons:
        rows = [_fields(row, *_COMPARISON_FIELDS) for row in compared.rows()]
        by_field = {key: [row[key] for row in rows] for key in _COMPARISON_FIELDS}
        by_other = entries[compared.name].setdefault("compare", {})
        by_other[compared.other] = by_field if compared.other_value.ndim else rows[0]
    return entries


def _rounded(estimate: Estimate, notation: Notation) -> Sequence[Any]:
    """Return the rounded value, the rounded uncertainty and the result's text; for a series, as lists."""

    def of_row(row: int) -> Sequence[str | None]:
        if math.isnan(estimate.value.flat[row]):
            return None, None, None
        rounded = notation.rounded(estimate, row)
        return f"{rounded.value:f}", f"{rounded.uncertainty:f}", as_text(notation.result(estimate, row))

    if not estimate.value.ndim:
        return of_row(0)
    rows = [of_row(row) for row in range(len(estimate.value))]
    return [list(column) for column in zip(*rows, strict=True)]


def _budget_rows(budget: UncertaintyBudget) -> dict[str, Any]:
    return {
        name: {"sensitivity": json_numbers(row.sensitivity), **_number_fields(row, "stat", "syst", "total")}
        for name, row in budget.rows.items()
    }


def _fields(source: object, *fields: str) -> dict[str, Any]:
    """Return these attributes of an object as they are. Without an object, all are None."""
    return {field: None if source is None else getattr(source, field) for field in fields}


def _number_fields(source: object, *fields: str) -> dict[str, Any]:
    """Return those attributes of an object whose names in the JSON are the same."""
    return {field: json_numbers(getattr(source, field)) for field in fields}


def _quantity(estimate: Estimate, notation: Notation) -> dict[str, Any]:
    is_detailed = estimate.value.size <= _MOST_DETAILED_ROWS
    value, total, text = _rounded(estimate, notation) if is_detailed else (None, None, None)
    entry = {
        "unit": str(estimate.named.unit),
        **_number_fields(estimate, "value", "total", "stat", "syst"),
        "rounded": {"value": value, "total": total},
        "text": text,
        "budget": _budget_rows(estimate.budget) if is_detailed else {},
        "dominant": estimate.budget.dominant,
        "sources": _budget_rows(estimate.budget_by_source) if is_detailed else {},
    }
    if estimate.budget.covariance_terms and is_detailed:
        entry["covariances"] = [
            {"between": list(term.names), "part": term.part, "term": json_numbers(term.contribution)}
            for term in estimate.budget.covariance_terms
        ]
    if estimate.comparison:
        entry["literature"] = _fields(estimate.comparison, *_COMPARISON_FIELDS)
    if isinstance(ends := estimate.named.literature, LiteratureRange):
        entry["literature"]["range"] = [ends.low.value, ends.high.value]
    if estimate.bounds:
        entry["plus"], entry["minus"] = estimate.bounds
    if expansion := estimate.expansion:
        entry["dof"] = json_numbers(expansion.dof)
        entry["coverage_factor"] = json_numbers(expansion.factor)
        entry["expanded"] = json_numbers(expansion.expanded)
    if simulation := estimate.simulation:
        entry["monte_carlo"] = _number_fields(simulation, "mean", "std", "low", "high")
        entry["monte_carlo"]["linear_ok"] = simulation.linear_ok
    return entry


def _fit(outcome: FitOutcome) -> dict[str, Any]:
    quality = outcome.quality
    entry = {
        "method": outcome.fit.method,
        "dof": quality.dof,
        **_number_fields(quality, "chi2", "p_value", "r2", "adjusted_r2", "residual_std"),
        "parameters": list(outcome.fit.free),
        "covariance": outcome.covariance.tolist(),
        "correlation": outcome.correlation.tolist(),
        "outside_2sigma": len(quality.outside),
        "outside_probability": quality.outside_probability,
    }
    if outcome.construction:
        entry["case"] = CASES.index(outcome.construction.case) + 1
    return entry
