"""What is known about one name: value, uncertainty, budget and verdicts."""

import math
from collections.abc import Mapping
from dataclasses import dataclass, field, replace

import numpy as np

from protokoll.analysis.uncertainty.budget import (
    UncertaintyBudget,
    build_budget,
    split_by_source,
    split_by_step,
)
from protokoll.analysis.uncertainty.degrees_of_freedom import effective_dof
from protokoll.analysis.uncertainty.effects import ADDITION_NOISE
from protokoll.analysis.uncertainty.levels import coverage_factor, normal_factor, student_factor
from protokoll.analysis.uncertainty.propagation import Propagation
from protokoll.analysis.uncertainty.sources import quadrature
from protokoll.analysis.uncertainty.uncertain import Uncertain
from protokoll.basics.arrays import Floats, floats
from protokoll.basics.units import Unit
from protokoll.definition.model import Literature, LiteratureRange, NamedValue, Quantity, is_over_samples
from protokoll.definition.unit_rules.temperatures import on_celsius_scale


@dataclass(frozen=True, eq=False)
class Expansion:
    """The GUM's expanded uncertainty U = k·u, with k and the effective degrees of freedom behind it."""

    dof: Floats
    factor: Floats
    expanded: Floats


@dataclass(frozen=True)
class Comparison:
    """The verdict on a result against a literature value or another result."""

    difference: float
    threshold: float
    """The two agree if `difference` is below this. It includes the convention's `agreement` factor."""

    result_uncertainties: tuple[float, ...]
    """The result's uncertainties as they enter the criterion."""

    other_uncertainty: float
    """The other value's uncertainty as it enters the criterion."""

    sigmas: float | None
    """The result minus the other value, over the standard uncertainty of that difference."""

    relative: float | None
    """The same difference over the other value's magnitude. None at zero and on the Celsius scale."""

    is_inside: bool = False
    """The other is a range that holds the result."""

    @property
    def agrees(self) -> bool | None:
        """Whether the two agree; None where neither has an uncertainty to judge by."""
        if self.is_inside:
            return True
        if not self.threshold:
            return None
        # On the threshold, rounding noise must not decide.
        return self.difference < self.threshold * (1 - 1e-12)


@dataclass(frozen=True, eq=False)
class Simulation:
    """A Monte Carlo check of one result. `low` and `high` are the ends of its 95 % interval.

    The fields that start with `linear_` are what linear propagation gives for the same inputs.
    """

    trials: int
    mean: float
    std: float
    low: float
    high: float
    linear_std: float
    linear_low: float
    linear_high: float
    tolerance: float
    undefined: int
    """The number of trials in which the result had no value."""

    edges: Floats
    density: Floats
    """The histogram of the trials, between the `edges`."""

    has_student: bool
    """Whether some input was drawn from a t-distribution."""

    @property
    def gap(self) -> float:
        """The larger distance between the ends of the two intervals."""
        return max(abs(self.low - self.linear_low), abs(self.high - self.linear_high))

    @property
    def linear_ok(self) -> bool:
        """Whether the trials confirm the linear interval."""
        return self.gap <= self.tolerance


@dataclass(frozen=True)
class Digits:
    """Significant digits for where there is no uncertainty to round by."""

    result: int = 10
    operand: int = 10
    """The digits where the value is put into formulas: enough for a reader to recompute these."""


@dataclass(frozen=True, eq=False)
class Estimate:
    """A measured or calculated value with its uncertainties, at the convention's level."""

    named: NamedValue
    uncertain: Uncertain
    stat: Floats | None
    syst: Floats | None
    """The two parts are None for a calculated value, unless the convention keeps them apart."""

    total: Floats
    budget_by_source: UncertaintyBudget
    """The budget by measured quantity."""

    budget: UncertaintyBudget
    """The budget by the fit results and means in between, and the measured quantities beside them."""

    leaves: Mapping[str, Floats] = field(default_factory=dict)
    """The sensitivities to the measured values, fit results and means that it is calculated from."""

    expansion: Expansion | None = None
    comparison: Comparison | None = None
    bounds: tuple[float, float] | None = None
    """The asymmetric uncertainty: how far the value can rise, and how far it can fall."""

    simulation: Simulation | None = None
    digits: Digits = field(default_factory=Digits)

    @property
    def value(self) -> Floats:
        """The best estimate: one number, or one for each row."""
        return self.uncertain.value


def estimate_of(named: NamedValue, uncertain: Uncertain, propagation: Propagation) -> Estimate:
    """Adds up a value's uncertainties and budgets, and compares it with its literature value."""
    convention = propagation.convention

    def with_gaps(uncertainty: Floats) -> Floats:
        return np.where(np.isnan(uncertain.value), np.nan, uncertainty)

    row_names = propagation.budget_row_names(uncertain)
    operands = split_by_source(uncertain, uncertain.prescribed_results, row_names)
    budget = by_source = build_budget(operands, uncertain.value, propagation)
    if any(route.via for route in uncertain.sensitivities) and not is_over_samples(named):
        budget = build_budget(split_by_step(uncertain), uncertain.value, propagation)
    uncertainties = [propagation.uncertainty(uncertain, portion) for portion in convention.portions]
    total = with_gaps(quadrature(uncertainties))
    stat = syst = None
    if convention.separate:
        stat, syst = map(with_gaps, uncertainties)
    elif isinstance(named, Quantity):
        stat, syst = (with_gaps(propagation.uncertainty(uncertain, part)) for part in ("stat", "syst"))
    estimate = Estimate(named, uncertain, stat, syst, total, by_source, budget)
    if convention.expanded:
        dof = effective_dof(uncertain, total, propagation.correlations) + np.zeros(total.shape)
        factor = coverage_factor(convention.confidence, dof)
        estimate = replace(estimate, expansion=Expansion(with_gaps(dof), with_gaps(factor), factor * total))
    if isinstance(named.literature, LiteratureRange):
        estimate = replace(estimate, comparison=_compare_with_range(estimate, named.literature, propagation))
    elif named.literature:
        estimate = replace(estimate, comparison=_compare_with_value(estimate, named.literature, propagation))
    return estimate


def _compare_with_range(estimate: Estimate, ends: LiteratureRange, propagation: Propagation) -> Comparison:
    """Outside the range, its nearest end counts as an exact reference."""
    value = float(estimate.value)
    comparison = _compare_with_value(estimate, ends.nearest_end(value), propagation)
    if comparison.difference and not ends.low.value <= value <= ends.high.value:
        return comparison
    relative = None if on_celsius_scale(estimate.named) else 0.0
    return replace(comparison, difference=0.0, sigmas=0.0, relative=relative, is_inside=True)


def _compare_with_value(estimate: Estimate, literature: Literature, propagation: Propagation) -> Comparison:
    convention = propagation.convention
    difference = abs(float(estimate.value) - literature.value)
    difference = 0.0 if difference < ADDITION_NOISE * abs(literature.value) else difference
    level = normal_factor(convention)
    of_literature = literature.uncertainty * level if literature.is_standard else literature.uncertainty
    of_result: tuple[float, ...] = (float(estimate.total),)
    signed = math.copysign(difference, float(estimate.value) - literature.value)
    standard = math.hypot(standard_uncertainty(estimate, propagation), of_literature / level)
    figures = deviation_figures(signed, standard, literature.value, estimate.named)
    if convention.literature == "overlap":
        threshold = convention.agreement * (of_result[0] + of_literature)
        return Comparison(difference, threshold, of_result, of_literature, *figures)
    if convention.literature == "en" and estimate.expansion:
        of_result = (float(estimate.expansion.expanded),)
        of_literature *= float(student_factor(convention.confidence, np.inf))
    elif convention.separate:
        of_result = (float(estimate.stat or 0), float(estimate.syst or 0))
    threshold = convention.agreement * float(quadrature(floats([*of_result, of_literature])))
    return Comparison(difference, threshold, of_result, of_literature, *figures)


def standard_uncertainty(estimate: Estimate, propagation: Propagation) -> Floats:
    """The uncertainty without the factor for the course's level, which a fit's standard errors never had."""
    level = normal_factor(propagation.convention)
    if propagation.convention.fit_errors != "standard":
        return estimate.total / level
    sensitivities = {}
    for route, sensitivity in estimate.uncertain.sensitivities.items():
        is_standard = route.role == "weights" and route.source.is_estimated
        sensitivities[route] = sensitivity if is_standard else sensitivity / level
    return propagation.total(Uncertain(estimate.value, sensitivities)) + 0 * estimate.total


def conversion_between(unit: Unit, wanted: Unit, *, is_difference: bool) -> tuple[float, float]:
    """The factor and the offset that bring a value to the wanted unit. A difference takes no offset."""
    return unit.factor_to(wanted), 0 if is_difference else unit.offset_to(wanted)


def deviation_figures(
    difference: float, standard: float, other: float, named: NamedValue
) -> tuple[float | None, float | None]:
    """A difference in standard uncertainties, and as a share of the other value."""
    sigmas = difference / standard if standard else None
    relative = difference / abs(other) if other and not on_celsius_scale(named) else None
    return sigmas, relative
