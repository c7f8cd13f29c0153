"""What is known about one name: value, uncertainty, budget and verdicts."""

import math
from collections.abc import Mapping
from dataclasses import dataclass, field, replace

import numpy as np

from protokoll.analysis.budget import Budget, budget_of, by_source, by_step
from protokoll.analysis.causes import quadrature
from protokoll.analysis.freedom import effective_dof
from protokoll.analysis.levels import coverage_factor, normal_factor, student_factor
from protokoll.analysis.propagation import Propagation
from protokoll.analysis.uncertain import Uncertain
from protokoll.basics.arrays import Floats, floats
from protokoll.definition.model import Literature, LiteratureRange, Named, Quantity, is_over_samples
from protokoll.definition.unit_rules.temperatures import on_celsius_scale


@dataclass(frozen=True, eq=False)
class Expansion:
    dof: Floats
    factor: Floats
    expanded: Floats


@dataclass(frozen=True)
class Comparison:
    difference: float
    threshold: float
    """With the convention's factor of agreement."""

    own: tuple[float, ...]
    """The result's uncertainties as they enter the criterion."""

    theirs: float
    sigmas: float | None
    """Own minus other, over the standard uncertainty of that."""

    relative: float | None
    """Own minus other, over the other's size. None at zero and on the Celsius scale."""

    is_inside: bool = False
    """The other is a range that holds the result."""

    @property
    def agrees(self) -> bool | None:
        """None where neither side has an uncertainty to judge by."""
        if self.is_inside:
            return True
        if not self.threshold:
            return None
        # On the threshold, rounding noise must not decide.
        return self.difference < self.threshold * (1 - 1e-12)


@dataclass(frozen=True, eq=False)
class Simulation:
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
    edges: Floats
    density: Floats
    has_student: bool
    """Whether some input was drawn from a t-distribution."""

    @property
    def gap(self) -> float:
        """The larger distance between the ends of the two intervals."""
        return max(abs(self.low - self.linear_low), abs(self.high - self.linear_high))

    @property
    def linear_ok(self) -> bool:
        return self.gap <= self.tolerance


@dataclass(frozen=True)
class Digits:
    """Significant digits for where there is no uncertainty to round by."""

    result: int = 10
    operand: int = 10
    """Enough to recompute the formulas that it is put into."""


@dataclass(frozen=True, eq=False)
class Estimate:
    named: Named
    uncertain: Uncertain
    stat: Floats | None
    syst: Floats | None
    total: Floats
    sources: Budget
    """By measured quantity."""

    budget: Budget
    """By the fit results and means in between, and the measured quantities that enter beside them."""

    leaves: Mapping[str, Floats] = field(default_factory=dict)
    """Its slopes towards the measured values, fit results and means that it is calculated from."""

    expansion: Expansion | None = None
    comparison: Comparison | None = None
    bounds: tuple[float, float] | None = None
    """Plus and minus."""

    simulation: Simulation | None = None
    digits: Digits = field(default_factory=Digits)

    @property
    def value(self) -> Floats:
        return self.uncertain.value


def estimate_of(named: Named, uncertain: Uncertain, propagation: Propagation) -> Estimate:
    convention = propagation.convention

    def shaped(size: Floats) -> Floats:
        return np.where(np.isnan(uncertain.value), np.nan, size)

    operands = by_source(uncertain, uncertain.recipes, propagation.source_names(uncertain))
    budget = sources = budget_of(operands, uncertain.value, propagation)
    if any(route.via for route in uncertain.slopes) and not is_over_samples(named):
        budget = budget_of(by_step(uncertain, uncertain.recipes), uncertain.value, propagation)
    sizes = [propagation.size(uncertain, portion) for portion in propagation.convention.portions]
    total = shaped(quadrature(sizes))
    stat = syst = None
    if convention.separate:
        stat, syst = map(shaped, sizes)
    elif isinstance(named, Quantity):
        stat, syst = (shaped(propagation.size(uncertain, part)) for part in ("stat", "syst"))
    estimate = Estimate(named, uncertain, stat, syst, total, sources, budget)
    if convention.expanded:
        dof = effective_dof(uncertain, total, propagation.links) + np.zeros(total.shape)
        factor = coverage_factor(convention.confidence, dof)
        estimate = replace(estimate, expansion=Expansion(shaped(dof), shaped(factor), factor * total))
    if isinstance(named.literature, LiteratureRange):
        estimate = replace(estimate, comparison=_compared_with_range(estimate, named.literature, propagation))
    elif named.literature:
        estimate = replace(estimate, comparison=_compared(estimate, named.literature, propagation))
    return estimate


def _compared_with_range(estimate: Estimate, ends: LiteratureRange, propagation: Propagation) -> Comparison:
    """Outside the range, its nearest end counts as an exact reference."""
    value = float(estimate.value)
    comparison = _compared(estimate, ends.nearest_end(value), propagation)
    if comparison.difference and not ends.low.value <= value <= ends.high.value:
        return comparison
    relative = None if on_celsius_scale(estimate.named) else 0.0
    return replace(comparison, difference=0.0, sigmas=0.0, relative=relative, is_inside=True)


def _compared(estimate: Estimate, literature: Literature, propagation: Propagation) -> Comparison:
    convention = propagation.convention
    difference = abs(float(estimate.value) - literature.value)
    difference = 0.0 if difference < 1e-14 * abs(literature.value) else difference
    theirs = literature.uncertainty * (normal_factor(convention) if literature.is_standard else 1)
    own: tuple[float, ...] = (float(estimate.total),)
    signed = math.copysign(difference, float(estimate.value) - literature.value)
    standard = math.hypot(standard_size(estimate, propagation), theirs / normal_factor(convention))
    figures = deviation_figures(signed, standard, literature.value, estimate.named)
    if convention.literature == "overlap":
        return Comparison(difference, convention.agreement * (own[0] + theirs), own, theirs, *figures)
    if convention.literature == "en" and estimate.expansion:
        own = (float(estimate.expansion.expanded),)
        theirs *= float(student_factor(convention.confidence, np.inf))
    elif convention.separate:
        own = (float(estimate.stat or 0), float(estimate.syst or 0))
    threshold = convention.agreement * float(quadrature(floats([*own, theirs])))
    return Comparison(difference, threshold, own, theirs, *figures)


def standard_size(estimate: Estimate, propagation: Propagation) -> Floats:
    """Its uncertainty without the factor for the course's level, which a fit's standard errors never had."""
    level, uncertain = normal_factor(propagation.convention), estimate.uncertain
    if propagation.convention.fit_errors != "standard":
        return estimate.total / level
    slopes = {
        route: slope if route.role == "weights" and route.cause.is_estimated else slope / level
        for route, slope in uncertain.slopes.items()
    }
    return propagation.total(Uncertain(uncertain.value, slopes)) + 0 * estimate.total


def deviation_figures(
    difference: float, standard: float, other: float, named: Named
) -> tuple[float | None, float | None]:
    """A difference in standard uncertainties, and as a share of the other value."""
    has_scale = other and not on_celsius_scale(named)
    return difference / standard if standard else None, difference / abs(other) if has_scale else None
