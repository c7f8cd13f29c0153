"""Values that are made of counted events.

A count's variance is its expected value. The count itself is a poor stand-in for that in a weight:
a count that fell low gets too much weight, and a zero gets all.
"""

from collections.abc import Iterator
from dataclasses import dataclass, replace

import numpy as np

from protokoll.analysis.causes import Cause
from protokoll.analysis.estimate import Estimate
from protokoll.analysis.formulas import recalculated
from protokoll.analysis.levels import chi2_tail, normal_factor
from protokoll.analysis.progress import Progress
from protokoll.analysis.row_maps import Indices
from protokoll.analysis.uncertain import Uncertain
from protokoll.basics.arrays import Floats, floats

_NEARLY_LINEAR = 0.2
"""The most that a formula's slope may change, relative to the change of the count. Dead time passes."""

_IMPLAUSIBLE = 0.001


@dataclass(frozen=True, eq=False)
class Counted:
    """A measured count that a value follows linearly, as a rate or a net count does."""

    cause: Cause | None
    """None for whole numbers that were given without an uncertainty."""

    events: Floats
    """All repeats of a row together."""

    per_event: Floats
    """By how much one more event changes the value."""

    exposure: Floats
    """The events for a measured value of 1: the number of repeats, times the counting time of a rate."""

    rows: Indices | None = None
    """The rows of the cause that the value has, if it was picked from a longer series."""

    @property
    def stated(self) -> Floats:
        """The size of the cause, in each row of the value."""
        if self.cause is None:
            return floats(0)
        return self.cause.size if self.rows is None else self.cause.size[self.rows]

    def expecting(self, events: Floats, level: float) -> Floats:
        """That size if this many events are expected."""
        counted = 0 if self.cause is None else self.events
        return np.sqrt(np.maximum(self.stated**2 + (level / self.exposure) ** 2 * (events - counted), 0))


def counts_in(estimate: Estimate, progress: Progress) -> Iterator[Counted]:
    """The counted quantities that this value follows linearly, row by row if it is a series."""
    for name, slope in (estimate.leaves or {estimate.named.name: floats(1)}).items():
        found = list(_own_counts(name, progress))
        is_alike = progress.named[name].is_series == estimate.named.is_series
        if found and is_alike and _is_linear(estimate, name, progress):
            yield from (replace(counted, per_event=slope * counted.per_event) for counted in found)


def _own_counts(name: str, progress: Progress) -> Iterator[Counted]:
    """Of a measured count, a histogram, or rows that were picked from one."""
    measurement, value = progress.measurements.get(name), progress.estimates[name].value
    if measurement and measurement.quantity.counts:
        cause = next(cause for cause in measurement.causes if cause.part == "stat")
        exposure = measurement.repeats * measurement.quantity.exposure
        events = (measurement.value + measurement.quantity.offset) * exposure
        yield Counted(cause, events, 1 / exposure + 0 * events, exposure)
    elif name in progress.histograms:
        yield Counted(progress.histograms[name], value, np.ones(len(value)), floats(1))
    elif name in progress.picked:
        source, rows = progress.picked[name]
        rows, factor = (
            rows.reshape(value.shape),
            progress.named[source].unit.factor_to(progress.named[name].unit),
        )
        for whole in counts_in(progress.estimates[source], progress):
            exposure = np.broadcast_to(whole.exposure, whole.events.shape)[rows]
            of_cause = rows if whole.rows is None else whole.rows[rows]
            yield Counted(whole.cause, whole.events[rows], factor * whole.per_event[rows], exposure, of_cause)


def counted_series(name: str, progress: Progress) -> list[str]:
    """The series of counts behind this one, whether or not it follows them linearly."""
    return [leaf for leaf in progress.measured_series(name) if any(_own_counts(leaf, progress))]


def _is_linear(estimate: Estimate, name: str, progress: Progress) -> bool:
    if estimate.named.name == name:
        return True
    values = {leaf: progress.estimates[leaf].value for leaf in estimate.leaves}
    step = (np.abs(values[name]) + 1) / 100
    ahead = recalculated(estimate.named.name, progress.named, {**values, name: values[name] + step})
    tangent = estimate.leaves[name] * step
    # Over a step of 1 %, the secant differs from the tangent by half the change of the slope.
    is_bent = np.abs(ahead - estimate.value - tangent) > _NEARLY_LINEAR / 200 * np.abs(tangent)
    return not is_bent.any()


def with_expected_counts(
    uncertain: Uncertain, counts: list[Counted], shortfall: Floats, progress: Progress
) -> Uncertain:
    """With the uncertainty that the counts would have if the value were higher by `shortfall`."""
    level = normal_factor(progress.propagation.convention)
    pooled = [_pooled(counted) if len(counts) > 1 else None for counted in counts]
    starts = [counted.events if own is None else own for counted, own in zip(counts, pooled, strict=True)]
    shortfall = shortfall - sum(
        counted.per_event * (start - counted.events) for counted, start in zip(counts, starts, strict=True)
    )
    # The counts that differ from row to row share what is left, each by its variance.
    are_all_pooled = all(own is not None for own in pooled)
    shares = [
        (start + 1) * (are_all_pooled or own is None) for start, own in zip(starts, pooled, strict=True)
    ]
    variance = sum(counted.per_event**2 * share for counted, share in zip(counts, shares, strict=True))
    changed: dict[Cause, Cause] = {}
    for counted, start, share in zip(counts, starts, shares, strict=True):
        assert counted.cause is not None
        missing = shortfall * counted.per_event * share / np.where(variance, variance, 1)
        size = counted.expecting(start + missing, level)
        if counted.rows is not None:
            size, picked = changed.get(counted.cause, counted.cause).size.copy(), size
            size[counted.rows] = picked
        changed[counted.cause] = replace(counted.cause, size=size)
    return uncertain.rerouted(lambda route: replace(route, cause=changed.get(route.cause, route.cause)))


def _pooled(counted: Counted) -> Floats | None:
    """The events that all rows together expect, if they agree on one rate or on one number."""
    is_present = np.isfinite(counted.events * counted.per_event) & (counted.per_event != 0)
    freedom = int(is_present.sum()) - 1
    if freedom < 1:
        return None
    events, fits = counted.events[is_present], []
    for exposure in (1 / np.abs(counted.per_event), counted.exposure + 0 * counted.events):
        expected = exposure * events.sum() / exposure[is_present].sum()
        misses = (events - expected[is_present]) ** 2 / np.maximum(expected[is_present], 1e-300)
        fits.append((float(misses.sum()), expected))
    chi2, expected = min(fits, key=lambda fit: fit[0])
    return expected if chi2_tail(chi2, freedom) > _IMPLAUSIBLE else None
