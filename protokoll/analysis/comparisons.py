"""A result against another of one's own. Their difference is judged, so what they share cancels."""

from dataclasses import dataclass, replace

import numpy as np

from protokoll.analysis.estimate import Comparison, Estimate, deviation_figures, estimate_of, standard_size
from protokoll.analysis.progress import Progress
from protokoll.analysis.series.call import in_unit_of
from protokoll.analysis.uncertain import chained
from protokoll.basics.arrays import Floats
from protokoll.definition.model import Named
from protokoll.definition.quantities.rows import common_length

_SAME = 1e-14


@dataclass(frozen=True, eq=False)
class OwnComparison:
    """Of `name` with `other`, row by row if one of them is a series."""

    name: str
    other: str
    difference: Estimate
    theirs: Floats
    """The other's value in the unit of `name`."""

    threshold: Floats
    standard: Floats
    is_correlated: bool
    named: Named

    def at(self, row: int = 0) -> Comparison | None:
        """None for a gap."""
        signed = float(self.difference.value.flat[row])
        if np.isnan(signed):
            return None
        threshold = float(self.threshold.flat[row])
        figures = deviation_figures(
            signed, float(self.standard.flat[row]), float(self.theirs.flat[row]), self.named
        )
        return Comparison(abs(signed), threshold, (threshold,), 0, *figures)

    def rows(self) -> list[Comparison | None]:
        return [self.at(row) for row in range(self.difference.value.size)]


def compare(name: str, other: str, progress: Progress) -> OwnComparison:
    """Raises `Refusal` for series of different lengths."""
    own, propagation = progress.estimates[name], progress.propagation
    sides = [own, progress.estimates[other]]
    common_length({side.named.name: len(side.value) for side in sides if side.value.ndim})
    theirs = in_unit_of(sides[1].uncertain, sides[1].named, own.named)
    gap = own.value - theirs.value
    gap = np.where(np.abs(gap) < _SAME * np.abs(theirs.value), 0, gap)
    named = Named(name=f"({name} - {other})", unit=own.named.unit.of_differences, location=own.named.location)
    uncertain = chained(gap, [(1, own.uncertain), (-1, theirs)])
    difference = estimate_of(replace(named, is_series=bool(gap.ndim)), uncertain, propagation)
    threshold = difference.total
    if propagation.convention.literature == "en" and difference.expansion:
        threshold = difference.expansion.expanded
    threshold = propagation.convention.agreement * threshold
    apart = np.hypot(own.total, propagation.total(theirs))
    together = own.total + propagation.total(theirs)
    is_plain = any(np.allclose(difference.total, size, 1e-6, 0, equal_nan=True) for size in (apart, together))
    standard = standard_size(difference, propagation)
    return OwnComparison(
        name, other, difference, theirs.value + 0 * gap, threshold, standard, not is_plain, own.named
    )
