"""Values that are made of counted events.

A count's variance is its expected value. The count itself is a poor stand-in for that in a weight:
a count that fell low gets too much weight, and a zero gets all.
"""

from collections.abc import Iterator
from dataclasses import dataclass, replace

import numpy as np

from protokoll.analysis.estimate import Estimate
from protokoll.analysis.progress import Progress
from protokoll.analysis.steps.formulas import recalculate_value
from protokoll.analysis.uncertainty.levels import chi2_tail, normal_factor
from protokoll.analysis.uncertainty.sources import ErrorSource
from protokoll.analysis.uncertainty.uncertain import Uncertain
from protokoll.basics.arrays import Floats, Indices, floats

_NEARLY_LINEAR = 0.2
"""The most that a formula's derivative may change, relative to the count's change. Dead time passes."""

_IMPLAUSIBLE = 0.001
"""Counts whose χ² about a common value is less likely than this are not pooled."""


@dataclass(frozen=True, eq=False)
class Counted:
    """A measured count that a value follows linearly, as a rate or a net count does."""

    source: ErrorSource | None
    """The count's error source; None for whole numbers that were given without an uncertainty."""

    events: Floats
    """The number of events in each row, of all its repeats together."""

    per_event: Floats
    """By how much one more event changes the value."""

    exposure: Floats
    """The events for a measured value of 1: the number of repeats, times the counting time of a rate."""

    rows: Indices | None = None
    """The rows of the source that the value has, if it was picked from a longer series."""

    @property
    def stated(self) -> Floats:
        """The source's uncertainty in each row of the value."""
        if self.source is None:
            return floats(0)
        return self.source.uncertainty if self.rows is None else self.source.uncertainty[self.rows]

    def uncertainty_for(self, events: Floats, level: float) -> Floats:
        """The uncertainty that the source would have if this many events were expected."""
        counted = 0 if self.source is None else self.events
        return np.sqrt(np.maximum(self.stated**2 + (level / self.exposure) ** 2 * (events - counted), 0))


def find_counts(estimate: Estimate, progress: Progress) -> Iterator[Counted]:
    """The counted quantities that this value follows linearly, row by row if it is a series."""
    for name, sensitivity in (estimate.leaves or {estimate.named.name: floats(1)}).items():
        counts = list(_direct_counts(name, progress))
        is_alike = progress.named[name].is_series == estimate.named.is_series
        if counts and is_alike and _is_linear(estimate, name, progress):
            yield from (replace(counted, per_event=sensitivity * counted.per_event) for counted in counts)


def _direct_counts(name: str, progress: Progress) -> Iterator[Counted]:
    """The counts of a name that is a measured count, a histogram, or rows picked from one."""
    measurement, value = progress.measurements.get(name), progress.estimates[name].value
    if measurement and measurement.quantity.counts:
        statistical = next(source for source in measurement.sources if source.part == "stat")
        exposure = measurement.repeats * measurement.quantity.exposure
        events = (measurement.value + measurement.quantity.offset) * exposure
        yield Counted(statistical, events, 1 / exposure + 0 * events, exposure)
    elif name in progress.histograms:
        yield Counted(progress.histograms[name], value, np.ones(len(value)), floats(1))
    elif name in progress.picked:
        series, rows = progress.picked[name]
        rows = rows.reshape(value.shape)
        factor = progress.named[series].unit.factor_to(progress.named[name].unit)
        for whole in find_counts(progress.estimates[series], progress):
            exposure = np.broadcast_to(whole.exposure, whole.events.shape)[rows]
            of_source = rows if whole.rows is None else whole.rows[rows]
            per_event = factor * whole.per_event[rows]
            yield Counted(whole.source, whole.events[rows], per_event, exposure, of_source)


def find_counted_series(name: str, progress: Progress) -> list[str]:
    """The series of counts behind this one, whether or not it follows them linearly."""
    return [leaf for leaf in progress.series_behind(name) if any(_direct_counts(leaf, progress))]


def _is_linear(estimate: Estimate, name: str, progress: Progress) -> bool:
    """Whether the estimate follows its leaf `name` nearly linearly."""
    if estimate.named.name == name:
        return True
    values = {leaf: progress.estimates[leaf].value for leaf in estimate.leaves}
    step = (np.abs(values[name]) + 1) / 100
    ahead = recalculate_value(estimate.named.name, progress.named, {**values, name: values[name] + step})
    tangent = estimate.leaves[name] * step
    # Over a step of 1 %, the secant differs from the tangent by half the change of the derivative.
    is_bent = np.abs(ahead - estimate.value - tangent) > _NEARLY_LINEAR / 200 * np.abs(tangent)
    return not is_bent.any()


def with_expected_counts(
    uncertain: Uncertain, counts: list[Counted], shortfall: Floats, progress: Progress
) -> Uncertain:
    """The value with the uncertainties that its counts would have if it were higher by `shortfall`."""
    level = normal_factor(progress.convention)
    changed: dict[ErrorSource, ErrorSource] = {}
    for counted, events in zip(counts, _expect_events(counts, shortfall), strict=True):
        assert counted.source is not None
        uncertainty = counted.uncertainty_for(events, level)
        if counted.rows is not None:
            of_all_rows = changed.get(counted.source, counted.source).uncertainty.copy()
            of_all_rows[counted.rows] = uncertainty
            uncertainty = of_all_rows
        changed[counted.source] = replace(counted.source, uncertainty=uncertainty)
    return uncertain.map_routes(lambda route: replace(route, source=changed.get(route.source, route.source)))


def _expect_events(counts: list[Counted], shortfall: Floats) -> Iterator[Floats]:
    """For each count, the events to expect so that together they raise the value by `shortfall`.

    A count that is the same in all rows, such as a background, is pooled. The others share what is left,
    each by its variance.
    """
    pooled = [_pool_events(counted) if len(counts) > 1 else None for counted in counts]
    are_all_pooled = all(events is not None for events in pooled)
    starts = []
    for counted, events in zip(counts, pooled, strict=True):
        start = counted.events if events is None else events
        weight = 1 if are_all_pooled or events is None else 0
        starts.append((counted, start, (start + 1) * weight))
    shortfall = shortfall - sum(counted.per_event * (start - counted.events) for counted, start, _ in starts)
    variance = sum(counted.per_event**2 * share for counted, _, share in starts)
    for counted, start, share in starts:
        yield start + shortfall * counted.per_event * share / np.where(variance, variance, 1)


def _pool_events(counted: Counted) -> Floats | None:
    """The events that all rows together expect, if they agree on one rate or on one number."""
    is_present = np.isfinite(counted.events * counted.per_event) & (counted.per_event != 0)
    dof = int(is_present.sum()) - 1
    if dof < 1:
        return None
    events, fits = counted.events[is_present], []
    for exposure in (1 / np.abs(counted.per_event), counted.exposure + 0 * counted.events):
        expected = exposure * events.sum() / exposure[is_present].sum()
        misses = (events - expected[is_present]) ** 2 / np.maximum(expected[is_present], 1e-300)
        fits.append((float(misses.sum()), expected))
    chi2, expected = min(fits, key=lambda fit: fit[0])
    return expected if chi2_tail(chi2, dof) > _IMPLAUSIBLE else None
