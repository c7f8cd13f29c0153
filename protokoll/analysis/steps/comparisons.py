"""Compares two results of the experiment. Their difference is judged, so errors that they share cancel."""

from dataclasses import dataclass

import numpy as np

from protokoll.analysis.estimate import (
    Comparison,
    Estimate,
    deviation_figures,
    estimate_of,
    standard_uncertainty,
)
from protokoll.analysis.progress import Progress
from protokoll.analysis.series.call import in_unit_of
from protokoll.analysis.uncertainty.effects import ADDITION_NOISE, without_noise
from protokoll.analysis.uncertainty.uncertain import chain_rule
from protokoll.basics.arrays import Floats
from protokoll.definition.model import NamedValue


@dataclass(frozen=True, eq=False)
class ResultComparison:
    """The comparison of the result `name` with the result `other`, row by row if one is a series."""

    name: str
    other: str
    difference: Estimate
    other_value: Floats
    """The value of `other` in the unit of `name`."""

    threshold: Floats
    """The two agree if their difference is below this."""

    standard: Floats
    """The standard uncertainty of the difference."""

    is_correlated: bool
    """The difference's uncertainty is neither the linear nor the quadrature sum of the two."""

    named: NamedValue

    def at(self, row: int = 0) -> Comparison | None:
        """The verdict for one row; None for a gap."""
        signed = float(self.difference.value.flat[row])
        if np.isnan(signed):
            return None
        threshold = float(self.threshold.flat[row])
        standard, other = float(self.standard.flat[row]), float(self.other_value.flat[row])
        figures = deviation_figures(signed, standard, other, self.named)
        return Comparison(abs(signed), threshold, (threshold,), 0, *figures)

    def rows(self) -> list[Comparison | None]:
        """The verdict for each row, or the only one for single values."""
        return [self.at(row) for row in range(self.difference.value.size)]


def compare(name: str, other: str, progress: Progress) -> ResultComparison:
    """Propagates the difference of two results. Raises `Refusal` for series of different lengths."""
    progress.require_same_length([name, other])
    first, propagation, convention = progress.estimates[name], progress.propagation, progress.convention
    second = in_unit_of(progress.estimates[other].uncertain, progress.estimates[other].named, first.named)
    gap = without_noise(first.value - second.value, np.abs(second.value), ADDITION_NOISE)
    unit, location = first.named.unit.for_differences, first.named.location
    named = NamedValue(name=f"({name} - {other})", unit=unit, location=location, is_series=bool(gap.ndim))
    difference = estimate_of(named, chain_rule(gap, [(1, first.uncertain), (-1, second)]), propagation)
    threshold = difference.total
    if convention.literature == "en" and difference.expansion:
        threshold = difference.expansion.expanded
    threshold = convention.agreement * threshold
    second_total = propagation.total(second)
    is_correlated = not any(
        np.allclose(difference.total, plain, rtol=1e-6, atol=0, equal_nan=True)
        for plain in (np.hypot(first.total, second_total), first.total + second_total)
    )
    standard = standard_uncertainty(difference, propagation)
    by_row = second.value + 0 * gap
    return ResultComparison(name, other, difference, by_row, threshold, standard, is_correlated, first.named)
