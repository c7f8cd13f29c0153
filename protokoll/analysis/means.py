"""Weighted and arithmetic means, with internal and external uncertainty and Birge's test.

The weights, both uncertainties and the test see only what differs from value to value. What moves
all values together is carried around them.
"""

import math
from collections.abc import Callable, Sequence
from dataclasses import dataclass, replace
from typing import Literal

import numpy as np

from protokoll.analysis.causes import Cause, Component, estimated_cause
from protokoll.analysis.counts import counts_in, with_expected_counts
from protokoll.analysis.estimate import Estimate, estimate_of
from protokoll.analysis.formulas import leaves_of
from protokoll.analysis.levels import chi2_interval, chi2_tail, normal_factor, scatter_factor
from protokoll.analysis.progress import Progress
from protokoll.analysis.uncertain import Route, Uncertain, chained, elementary, shared_by_all
from protokoll.basics.arrays import Floats, floats
from protokoll.basics.notices import Notice
from protokoll.basics.problems import error_at
from protokoll.definition.model import Mean, subject_of

Basis = Literal["internal", "external", "propagated", "weighted-average", "scatter"]
_UNLIKELY = 0.05
_COUNT_ITERATIONS = 30


@dataclass(frozen=True, eq=False)
class MeanOutcome:
    mean: Mean
    values: Floats
    sizes: Floats
    """The uncertainties behind the weights: statistical where the parts are kept apart, else total."""

    weights: Floats
    weighted: bool
    of_counts: bool
    """The sizes are those of the expected counts."""

    internal: float
    external: float
    basis: Basis
    factor: float
    """What the standard error of an arithmetic mean was multiplied by."""

    level: float
    """That factor for very many values. Birge's test takes this one, since it allows for few by itself."""

    own: Uncertain
    """The part that the sizes stand for, before any excess."""

    common: Uncertain
    """What moves all values together."""

    excess: Cause | None
    """The scatter that the values' uncertainties do not account for."""

    @property
    def count(self) -> int:
        return int(np.count_nonzero(self.weights))

    @property
    def z2(self) -> float | None:
        return (self.external * (self.level / self.factor) / self.internal) ** 2 if self.internal else None

    @property
    def interval(self) -> tuple[float, float]:
        return chi2_interval(self.count - 1)

    @property
    def consistent(self) -> bool | None:
        return None if self.z2 is None else self.interval[0] <= self.z2 <= self.interval[1]


@dataclass(frozen=True, eq=False)
class _Values:
    """What is averaged: one series, or several single values."""

    members: Sequence[Estimate]
    factors: Sequence[float]
    """To the mean's unit."""

    numbers: Floats
    own: Sequence[Uncertain]
    common: Sequence[Uncertain]

    def by_member(self, numbers: Floats) -> Sequence[Floats]:
        return [numbers] if self.members[0].value.ndim else list(map(floats, numbers))

    def averaged(self, pieces: Sequence[Uncertain], shares: Floats) -> Uncertain:
        if self.members[0].value.ndim:
            return pieces[0].summed(shares * self.factors[0])
        return chained(0, zip(shares * self.factors, pieces, strict=True))


def average(mean: Mean, progress: Progress) -> tuple[Estimate, MeanOutcome]:
    propagation = progress.propagation
    values = _values_of(mean, progress)
    sizes, of_counts = _sizes_of(mean, values, progress)
    present = ~np.isnan(values.numbers)
    if mean.weighted and np.any(sizes[present] == 0) and np.any(sizes[present] > 0):
        # A value that has nothing of its own can only be weighted by all that it has.
        whole = [member.uncertain for member in values.members]
        values = replace(values, own=whole, common=[Uncertain(item.value, {}) for item in whole])
        sizes, of_counts = _sizes_of(mean, values, progress)
    weights, weighted = _weights(mean, values.numbers, sizes)
    shares, used = weights / weights.sum(), weights > 0
    count, value = int(used.sum()), math.fsum((shares * values.numbers)[used])
    factor = 1.0 if weighted else float(scatter_factor(propagation.convention, floats(count - 1)))
    outcome = MeanOutcome(
        mean=mean,
        values=values.numbers,
        sizes=sizes,
        weights=weights,
        weighted=weighted,
        of_counts=of_counts,
        internal=float(np.sqrt(np.sum((shares * sizes)[used] ** 2))),
        external=factor * math.sqrt(np.sum((shares * (values.numbers - value) ** 2)[used]) / (count - 1)),
        basis="internal",
        factor=factor,
        level=1.0 if weighted else float(scatter_factor(propagation.convention, floats(math.inf))),
        own=values.averaged(values.own, shares),
        common=values.averaged(values.common, shares),
        excess=None,
    )
    outcome = _by_rule(outcome, progress)
    excess = elementary(0, [outcome.excess] if outcome.excess else []).through(mean.name)
    uncertain = chained(value, [(1, outcome.own), (1, outcome.common), (1, excess)])
    leaves = {}
    if len(mean.members) > 1:
        leaves = leaves_of(dict(zip(mean.members, shares * values.factors, strict=True)), progress.estimates)
    return replace(estimate_of(mean, uncertain, propagation), leaves=leaves), outcome


def doubts_about_mean(outcome: MeanOutcome) -> list[Notice]:
    notices, names, freedom = [], (outcome.mean.name,), outcome.count - 1
    if outcome.mean.weighted and not outcome.weighted:
        notices.append(Notice("mean-unweighted", names))
    if outcome.z2 and chi2_tail(outcome.z2 * freedom, freedom) < _UNLIKELY:
        notices.append(Notice("mean-inconsistent", names, {"z2": outcome.z2, "ratio": math.sqrt(outcome.z2)}))
    return notices


def _values_of(mean: Mean, progress: Progress) -> _Values:
    members = [progress.estimates[name] for name in mean.members]
    factors, numbers = [], []
    for member in members:
        factors.append(member.named.unit.factor_to(mean.unit))
        offset = 0 if mean.is_difference else member.named.unit.offset_to(mean.unit)
        numbers.append(member.value * factors[-1] + offset)
    wholes = [member.uncertain for member in members]
    is_common: Callable[[Route], bool] = _moves_all_rows if members[0].value.ndim else shared_by_all(wholes)
    own = [whole.only(lambda route: not is_common(route)) for whole in wholes]
    common = [whole.only(is_common) for whole in wholes]
    if np.count_nonzero(~np.isnan(np.hstack(numbers))) < 2:
        raise error_at(mean.location, f"{subject_of(mean)}: there are fewer than two values", "Add more.")
    return _Values(members, factors, np.hstack(numbers), own, common)


def _moves_all_rows(route: Route) -> bool:
    return not route.is_row_wise or route.cause.is_common


def _sizes_of(mean: Mean, values: _Values, progress: Progress) -> tuple[Floats, bool]:
    """Each value's own uncertainty, and whether it is that of expected counts."""
    propagation = progress.propagation

    def sizes_of(pieces: Sequence[Uncertain]) -> Floats:
        return np.hstack(
            [
                (propagation.size(piece, propagation.convention.portions[0]) + 0 * piece.value) * factor
                for piece, factor in zip(pieces, values.factors, strict=True)
            ]
        )

    counts = [
        [counted for counted in counts_in(member, progress) if counted.cause in own.effects]
        for member, own in zip(values.members, values.own, strict=True)
    ]
    sizes, centre = sizes_of(values.own), np.nanmean(values.numbers)
    if not mean.weighted or not any(counts):
        return sizes, False
    for _ in range(_COUNT_ITERATIONS):
        shortfalls = values.by_member(centre - values.numbers)
        pieces = zip(values.own, counts, shortfalls, values.factors, strict=True)
        sizes = sizes_of(
            [with_expected_counts(own, found, gap / k, progress) for own, found, gap, k in pieces]
        )
        if np.any(sizes == 0):
            break
        before, centre = centre, np.nansum(values.numbers / sizes**2) / np.nansum(sizes**-2.0)
        if math.isclose(before, centre, rel_tol=1e-12):
            break
    return sizes, True


def _weights(mean: Mean, values: Floats, sizes: Floats) -> tuple[Floats, bool]:
    present = ~np.isnan(values)
    if not mean.weighted or not np.any(sizes[present] > 0):
        return floats(present), False
    if (exact := present & (sizes == 0)).any():
        row = int(np.argmax(exact))
        which = mean.members[row] if len(mean.members) > 1 else f"row {row + 1} of {mean.members[0]}"
        cause = f"means.{mean.name}: {which} has no uncertainty to weight it with"
        raise error_at(mean.location, cause, "Give it a 'stat', or use kind: arithmetic.")
    return np.where(present, sizes, np.inf) ** -2.0, True


def _by_rule(outcome: MeanOutcome, progress: Progress) -> MeanOutcome:
    """With the size that the convention gives the values' own part, and the scatter beyond it."""
    convention = progress.propagation.convention
    names_the_size = convention.propagation == "maximum" or convention.mean == "weighted-average"
    if outcome.internal and names_the_size and not convention.separate:
        outcome, expected = _named_outright(outcome, progress)
    else:
        outcome, expected = _propagated(outcome, progress)
    takes_scatter = convention.mean == "larger" or not outcome.internal or not outcome.weighted
    if not takes_scatter or outcome.external <= expected:
        return outcome
    basis = outcome.basis
    if basis != "propagated":
        basis = "external" if outcome.internal else "scatter"
    return replace(outcome, basis=basis, excess=_excess(outcome, expected, progress))


def _named_outright(outcome: MeanOutcome, progress: Progress) -> tuple[MeanOutcome, float]:
    """These rules state the mean's uncertainty, so the contributions are scaled to it."""
    propagation, name = progress.propagation, outcome.mean.name
    basis: Basis = "internal"
    size = outcome.internal
    if propagation.convention.mean == "weighted-average" or not outcome.weighted:
        basis, size = (
            "weighted-average",
            float(np.nansum(outcome.weights * outcome.sizes) / outcome.weights.sum()),
        )
    own = outcome.own.through(name)
    factor = size / (float(propagation.total(own)) or size)
    own = own.rerouted(lambda route: route.resized(factor))
    return replace(outcome, basis=basis, own=own, common=outcome.common.through(name)), size


def _propagated(outcome: MeanOutcome, progress: Progress) -> tuple[MeanOutcome, float]:
    """Also returns how much of the external uncertainty the values' own uncertainties account for."""
    propagation = progress.propagation
    carried = float(propagation.size(outcome.own, propagation.convention.portions[0]))
    if outcome.of_counts or math.isclose(carried, outcome.internal, rel_tol=1e-9):
        return outcome, carried
    expected = carried
    if propagation.convention.propagation == "gauss":
        # Correlated values scatter less than `carried` suggests, and differences of neighbours more.
        apart = float(np.nansum(outcome.weights * outcome.sizes**2) / outcome.weights.sum()) - carried**2
        expected = math.sqrt(max(apart, 0) / (outcome.count - 1))
    return replace(outcome, basis="propagated"), expected


def _excess(outcome: MeanOutcome, expected: float, progress: Progress) -> Cause:
    convention, members = progress.propagation.convention, outcome.mean.members
    in_quadrature = math.sqrt(outcome.external**2 - expected**2)
    size = outcome.external - expected if convention.propagation == "maximum" else in_quadrature
    level = normal_factor(convention) if outcome.weighted else outcome.factor
    component = Component("mean", floats(size), floats(in_quadrature / level), dof=floats(outcome.count - 1))
    if len(members) > 1:
        return estimated_cause(outcome.mean.name, component)
    if not outcome.weighted:
        # Means of the same rows share their degrees of freedom, as readings taken together do.
        component = replace(component, source=("rows", len(outcome.weights)))
    return estimated_cause(progress.scattering_series(members[0])[0], component)
