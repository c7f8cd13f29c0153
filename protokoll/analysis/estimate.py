"""What is known about one name: value, uncertainty, budget and verdicts."""

from collections.abc import Mapping
from dataclasses import dataclass, field, replace

import numpy as np

from protokoll.analysis.combination import Combination, Propagation
from protokoll.analysis.levels import coverage_factor, normal_factor, student_factor
from protokoll.analysis.uncertain import Input, Uncertain, quadrature
from protokoll.basics.arrays import Floats, floats
from protokoll.definition.conventions import Convention
from protokoll.definition.model import Literature, Named, Quantity


@dataclass(frozen=True, eq=False)
class BudgetRow:
    source: Input
    slope: Floats | None
    stat: Floats | None
    syst: Floats | None
    total: Floats


@dataclass(frozen=True, eq=False)
class Budget:
    uncertain: Uncertain
    combinations: tuple[Combination, ...]
    rows: Mapping[str, BudgetRow]

    @property
    def dominant(self) -> str | None:
        sizes = {name: float(np.nansum(row.total**2) ** 0.5) for name, row in self.rows.items()}
        return max(sizes, key=sizes.__getitem__) if any(sizes.values()) else None


@dataclass(frozen=True, eq=False)
class Expansion:
    dof: Floats
    factor: Floats
    expanded: Floats


@dataclass(frozen=True)
class Comparison:
    difference: float
    threshold: float
    own: tuple[float, ...]
    """The result's uncertainties as they enter the criterion."""

    theirs: float

    @property
    def agrees(self) -> bool:
        # On the threshold, rounding noise must not decide.
        return self.difference < self.threshold * (1 - 1e-12) or self.difference == 0


@dataclass(frozen=True, eq=False)
class Simulation:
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

    @property
    def linear_ok(self) -> bool:
        gaps = abs(self.low - self.linear_low), abs(self.high - self.linear_high)
        return max(gaps) <= self.tolerance


@dataclass(frozen=True, eq=False)
class Estimate:
    named: Named
    uncertain: Uncertain
    stat: Floats | None
    syst: Floats | None
    total: Floats
    budget: Budget
    leaves: Mapping[str, Floats] = field(default_factory=dict)
    """For a formula: its slopes towards the measured values, fit parameters and means in it."""

    expansion: Expansion | None = None
    comparison: Comparison | None = None
    bounds: tuple[float, float] | None = None
    """Plus and minus."""

    simulation: Simulation | None = None

    @property
    def value(self) -> Floats:
        return self.uncertain.value


def estimate_of(named: Named, uncertain: Uncertain, propagation: Propagation) -> Estimate:
    convention = propagation.convention

    def shaped(size: Floats) -> Floats:
        return np.where(np.isnan(uncertain.value), np.nan, size)

    budget = budget_of(uncertain, propagation)
    total = shaped(quadrature(combination.size for combination in budget.combinations))
    stat = syst = None
    if isinstance(named, Quantity):
        stat, syst = (
            shaped(quadrature(propagation.size_of(source, part) for source in uncertain.effects))
            for part in ("stat", "syst")
        )
    elif convention.separate:
        stat, syst = (shaped(combination.size) for combination in budget.combinations)
    estimate = Estimate(named, uncertain, stat, syst, total, budget)
    if convention.expanded:
        dof = propagation.effective_dof(uncertain, total) + np.zeros(total.shape)
        factor = coverage_factor(convention.confidence, dof)
        estimate = replace(estimate, expansion=Expansion(shaped(dof), shaped(factor), factor * total))
    if named.literature:
        estimate = replace(estimate, comparison=_compared(estimate, named.literature, convention))
    return estimate


def budget_of(uncertain: Uncertain, propagation: Propagation) -> Budget:
    combinations = propagation.combinations(uncertain)
    rows = {}
    for source, effect in uncertain.effects.items():
        shares = [combination.share_of(source.name) + 0 * uncertain.value for combination in combinations]
        stat, syst = shares if propagation.convention.separate else (None, None)
        slope = None if effect.pooled or effect.direct is None else effect.direct + 0 * uncertain.value
        rows[source.name] = BudgetRow(source, slope, stat, syst, quadrature(shares))
    return Budget(uncertain, combinations, rows)


def _compared(estimate: Estimate, literature: Literature, convention: Convention) -> Comparison:
    difference = abs(float(estimate.value) - literature.value)
    difference = 0.0 if difference < 1e-14 * abs(literature.value) else difference
    theirs = literature.uncertainty * (normal_factor(convention) if literature.is_standard else 1)
    own: tuple[float, ...] = (float(estimate.total),)
    if convention.literature == "overlap":
        return Comparison(difference, own[0] + theirs, own, theirs)
    if convention.literature == "en" and estimate.expansion:
        own = (float(estimate.expansion.expanded),)
        theirs *= float(student_factor(convention.confidence, np.inf))
    elif convention.separate:
        own = tuple(float(combination.size) for combination in estimate.budget.combinations)
    return Comparison(difference, float(quadrature(floats([*own, theirs]))), own, theirs)
