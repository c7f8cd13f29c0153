"""Weighted and arithmetic means, with internal and external uncertainty and Birge's test.

The weights, both uncertainties and the test see only the values' *own* errors, which differ from value to
value. The *common* errors move all values together, and are propagated around the weights.
"""

import math
from collections.abc import Sequence
from dataclasses import dataclass, replace
from typing import Literal

import numpy as np

from protokoll.analysis.estimate import Estimate, conversion_between, estimate_of
from protokoll.analysis.measuring.counts import find_counts, with_expected_counts
from protokoll.analysis.progress import Progress
from protokoll.analysis.steps.formulas import trace_leaves
from protokoll.analysis.uncertainty.levels import chi2_interval, chi2_tail, normal_factor, scatter_factor
from protokoll.analysis.uncertainty.sources import Component, ErrorSource, estimated_source
from protokoll.analysis.uncertainty.uncertain import (
    Route,
    Uncertain,
    add_errors,
    chain_rule,
    from_sources,
    make_shared_test,
)
from protokoll.basics.arrays import Floats, floats
from protokoll.basics.notices import Notice
from protokoll.basics.problems import error_at
from protokoll.definition.model import Mean, subject_of

Basis = Literal["internal", "external", "propagated", "weighted-average", "scatter"]
"""Which figure the mean's own uncertainty is."""

_UNLIKELY = 0.05
"""Values whose χ² about their mean is less likely than this are reported as inconsistent."""

_COUNT_ITERATIONS = 30


@dataclass(frozen=True, eq=False)
class MeanOutcome:
    """How a mean was found. A gap among the `values` has the weight zero."""

    mean: Mean
    values: Floats
    uncertainties: Floats
    """The uncertainties behind the weights: statistical where the parts are kept apart, else total."""

    weights: Floats
    weighted: bool
    of_counts: bool
    """The uncertainties behind the weights are those of the expected counts."""

    internal: float
    external: float
    """The mean's uncertainty from the values' uncertainties (internal) and from their scatter."""

    basis: Basis
    factor: float
    """What the standard error of an arithmetic mean was multiplied by."""

    level: float
    """`factor` for very many values. Birge's test takes this one, since it allows for few by itself."""

    own: Uncertain
    """The mean's errors from the values' own errors, without any excess."""

    common: Uncertain
    """The mean's errors from what moves all values together."""

    excess: ErrorSource | None
    """The source for the scatter that the values' uncertainties do not account for."""

    @property
    def count(self) -> int:
        """The number of values that were averaged."""
        return int(np.count_nonzero(self.weights))

    @property
    def z2(self) -> float | None:
        """The square of Birge's ratio, external over internal; None if the values have no uncertainty."""
        return (self.external * (self.level / self.factor) / self.internal) ** 2 if self.internal else None

    @property
    def interval(self) -> tuple[float, float]:
        """Where `z2` is expected, within one standard deviation."""
        return chi2_interval(self.count - 1)

    @property
    def consistent(self) -> bool | None:
        """Whether the values pass Birge's test; None if it cannot be made."""
        return None if self.z2 is None else self.interval[0] <= self.z2 <= self.interval[1]


@dataclass(frozen=True, eq=False)
class _Values:
    """What is averaged: one series, or several single values."""

    members: Sequence[Estimate]
    factors: Sequence[float]
    """For each member, the factor to the mean's unit."""

    numbers: Floats
    own: Sequence[Uncertain]
    common: Sequence[Uncertain]

    def by_member(self, numbers: Floats) -> Sequence[Floats]:
        """Splits one number for each value into one array for each member."""
        return [numbers] if self.members[0].value.ndim else list(map(floats, numbers))

    def average(self, pieces: Sequence[Uncertain], shares: Floats) -> Uncertain:
        """The weighted sum of errors that are given for each member, in the mean's unit."""
        if self.members[0].value.ndim:
            return pieces[0].weighted_sum(shares * self.factors[0])
        return chain_rule(0, zip(shares * self.factors, pieces, strict=True))


def average(mean: Mean, progress: Progress) -> tuple[Estimate, MeanOutcome]:
    """Calculates a mean, and gives it its uncertainty by the convention's rule."""
    propagation = progress.propagation
    values = _collect_values(mean, progress)
    uncertainties, of_counts = _own_uncertainties(mean, values, progress)
    present = ~np.isnan(values.numbers)
    if mean.weighted and np.any(uncertainties[present] == 0) and np.any(uncertainties[present] > 0):
        # A value that has nothing of its own can only be weighted by all that it has.
        whole = [member.uncertain for member in values.members]
        values = replace(values, own=whole, common=[Uncertain(errors.value, {}) for errors in whole])
        uncertainties, of_counts = _own_uncertainties(mean, values, progress)
    weights, weighted = _find_weights(mean, values.numbers, uncertainties)
    shares, used = weights / weights.sum(), weights > 0
    count, value = int(used.sum()), math.fsum((shares * values.numbers)[used])
    factor = 1.0 if weighted else float(scatter_factor(propagation.convention, floats(count - 1)))
    outcome = MeanOutcome(
        mean=mean,
        values=values.numbers,
        uncertainties=uncertainties,
        weights=weights,
        weighted=weighted,
        of_counts=of_counts,
        internal=float(np.sqrt(np.sum((shares * uncertainties)[used] ** 2))),
        external=factor * math.sqrt(np.sum((shares * (values.numbers - value) ** 2)[used]) / (count - 1)),
        basis="internal",
        factor=factor,
        level=1.0 if weighted else float(scatter_factor(propagation.convention, floats(math.inf))),
        own=values.average(values.own, shares),
        common=values.average(values.common, shares),
        excess=None,
    )
    outcome = _apply_rule(outcome, progress)
    excess = from_sources(0, [outcome.excess] if outcome.excess else []).label_routes(mean.name)
    uncertain = add_errors(value, outcome.own, outcome.common, excess)
    leaves = {}
    if len(mean.members) > 1:
        sensitivities = dict(zip(mean.members, shares * values.factors, strict=True))
        leaves = trace_leaves(sensitivities, progress.estimates)
    return replace(estimate_of(mean, uncertain, propagation), leaves=leaves), outcome


def check_mean(outcome: MeanOutcome) -> list[Notice]:
    """The notices that a mean could not be weighted, or that its values scatter too much."""
    notices, names, dof = [], (outcome.mean.name,), outcome.count - 1
    if outcome.mean.weighted and not outcome.weighted:
        notices.append(Notice("mean-unweighted", names))
    if outcome.z2 and chi2_tail(outcome.z2 * dof, dof) < _UNLIKELY:
        notices.append(Notice("mean-inconsistent", names, {"z2": outcome.z2, "ratio": math.sqrt(outcome.z2)}))
    return notices


def _collect_values(mean: Mean, progress: Progress) -> _Values:
    members = [progress.estimates[name] for name in mean.members]
    factors, numbers = [], []
    for member in members:
        factor, offset = conversion_between(member.named.unit, mean.unit, is_difference=mean.is_difference)
        factors.append(factor)
        numbers.append(member.value * factor + offset)
    wholes = [member.uncertain for member in members]
    is_common = _moves_all_rows if members[0].value.ndim else make_shared_test(wholes)
    own = [whole.only(lambda route: not is_common(route)) for whole in wholes]
    common = [whole.only(is_common) for whole in wholes]
    if np.count_nonzero(~np.isnan(np.hstack(numbers))) < 2:
        raise error_at(mean.location, f"{subject_of(mean)}: there are fewer than two values", "Add more.")
    return _Values(members, factors, np.hstack(numbers), own, common)


def _moves_all_rows(route: Route) -> bool:
    return not route.is_row_wise or route.source.is_common


def _own_uncertainties(mean: Mean, values: _Values, progress: Progress) -> tuple[Floats, bool]:
    """Each value's own uncertainty, and whether it is that of expected counts.

    The expected counts depend on the mean, so for counts the two are found by iteration.
    """
    propagation, portion = progress.propagation, progress.convention.portions[0]

    def add_up(errors: Sequence[Uncertain]) -> Floats:
        by_member = [propagation.uncertainty(member, portion) + 0 * member.value for member in errors]
        return np.hstack([u * factor for u, factor in zip(by_member, values.factors, strict=True)])

    counts = [
        [counted for counted in find_counts(member, progress) if counted.source in own.effects]
        for member, own in zip(values.members, values.own, strict=True)
    ]
    uncertainties, centre = add_up(values.own), np.nanmean(values.numbers)
    if not mean.weighted or not any(counts):
        return uncertainties, False
    for _ in range(_COUNT_ITERATIONS):
        expected, shortfalls = [], values.by_member(centre - values.numbers)
        for own, of_member, gap, factor in zip(values.own, counts, shortfalls, values.factors, strict=True):
            expected.append(with_expected_counts(own, of_member, gap / factor, progress))
        uncertainties = add_up(expected)
        if np.any(uncertainties == 0):
            break
        before, centre = centre, np.nansum(values.numbers / uncertainties**2) / np.nansum(uncertainties**-2.0)
        if math.isclose(before, centre, rel_tol=1e-12):
            break
    return uncertainties, True


def _find_weights(mean: Mean, values: Floats, uncertainties: Floats) -> tuple[Floats, bool]:
    """The weights, and whether they come from uncertainties. Refuses exact values among uncertain ones."""
    present = ~np.isnan(values)
    if not mean.weighted or not np.any(uncertainties[present] > 0):
        return floats(present), False
    exact = present & (uncertainties == 0)
    if exact.any():
        row = int(np.argmax(exact))
        which = mean.members[row] if len(mean.members) > 1 else f"row {row + 1} of {mean.members[0]}"
        cause = f"means.{mean.name}: {which} has no uncertainty to weight it with"
        raise error_at(mean.location, cause, "Give it a 'stat', or use kind: arithmetic.")
    return np.where(present, uncertainties, np.inf) ** -2.0, True


def _apply_rule(outcome: MeanOutcome, progress: Progress) -> MeanOutcome:
    """Gives the mean's own errors the uncertainty that the convention asks for, and adds any excess."""
    convention = progress.convention
    is_prescribed = convention.propagation == "maximum" or convention.mean == "weighted-average"
    if outcome.internal and is_prescribed and not convention.separate:
        outcome, expected = _scale_to_rule(outcome, progress)
    else:
        outcome, expected = _propagate_own(outcome, progress)
    takes_scatter = convention.mean == "larger" or not outcome.internal or not outcome.weighted
    if not takes_scatter or outcome.external <= expected:
        return outcome
    basis = outcome.basis
    if basis != "propagated":
        basis = "external" if outcome.internal else "scatter"
    return replace(outcome, basis=basis, excess=_make_excess(outcome, expected, progress))


def _scale_to_rule(outcome: MeanOutcome, progress: Progress) -> tuple[MeanOutcome, float]:
    """For rules that state the mean's uncertainty: scales the errors to it, and returns it too."""
    propagation, name = progress.propagation, outcome.mean.name
    basis: Basis = "internal"
    uncertainty = outcome.internal
    if propagation.convention.mean == "weighted-average" or not outcome.weighted:
        basis = "weighted-average"
        uncertainty = float(np.nansum(outcome.weights * outcome.uncertainties) / outcome.weights.sum())
    own = outcome.own.label_routes(name)
    factor = uncertainty / (float(propagation.total(own)) or uncertainty)
    own = own.map_routes(lambda route: route.rescaled(factor))
    return replace(outcome, basis=basis, own=own, common=outcome.common.label_routes(name)), uncertainty


def _propagate_own(outcome: MeanOutcome, progress: Progress) -> tuple[MeanOutcome, float]:
    """For rules that propagate. Also returns the external uncertainty that the own errors explain."""
    propagation = progress.propagation
    carried = float(propagation.uncertainty(outcome.own, propagation.convention.portions[0]))
    if outcome.of_counts or math.isclose(carried, outcome.internal, rel_tol=1e-9):
        return outcome, carried
    expected = carried
    if propagation.convention.propagation == "gauss":
        # Correlated values scatter less than `carried` suggests, and differences of neighbours more.
        mean_variance = float(np.nansum(outcome.weights * outcome.uncertainties**2) / outcome.weights.sum())
        expected = math.sqrt(max(mean_variance - carried**2, 0) / (outcome.count - 1))
    return replace(outcome, basis="propagated"), expected


def _make_excess(outcome: MeanOutcome, expected: float, progress: Progress) -> ErrorSource:
    """A source for what the external uncertainty has beyond the expected one."""
    convention, members = progress.convention, outcome.mean.members
    in_quadrature = math.sqrt(outcome.external**2 - expected**2)
    uncertainty = outcome.external - expected if convention.propagation == "maximum" else in_quadrature
    level = normal_factor(convention) if outcome.weighted else outcome.factor
    dof = floats(outcome.count - 1)
    component = Component("mean", floats(uncertainty), floats(in_quadrature / level), dof=dof)
    if len(members) > 1:
        return estimated_source(outcome.mean.name, component)
    if not outcome.weighted:
        # Means of the same rows share their degrees of freedom, as readings taken together do.
        component = replace(component, data_key=("rows", len(outcome.weights)))
    return estimated_source(progress.attribute_scatter(members[0])[0], component)
