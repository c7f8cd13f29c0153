"""A result's uncertainty in the steps that one would write down by hand."""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass, field
from typing import Literal

import numpy as np

from protokoll.algebra.evaluation import differentiate
from protokoll.algebra.tree import names_in
from protokoll.analysis.budget import Budget, budget_of
from protokoll.analysis.combination import Cross, Operand, Portion, Term
from protokoll.analysis.effects import without_noise
from protokoll.analysis.engine import Analysis
from protokoll.analysis.estimate import Estimate
from protokoll.analysis.propagation import Propagation
from protokoll.analysis.uncertain import Route, Uncertain
from protokoll.basics.arrays import Floats, floats
from protokoll.definition.model import Formula, Mean, Part, Step

Way = Literal["weights", "tube", "carried", "single", "sample"]
"""How a measured quantity reaches a fit's result. `single` is one value behind all points, or a given one."""


@dataclass(frozen=True)
class Entrance:
    name: str
    part: Part
    way: Way


@dataclass(frozen=True, eq=False)
class Derivation:
    """The sum that gives a result's uncertainty on the page."""

    budget: Budget
    basis: Literal["operands", "chain", "sources"]
    """What its terms are: the values that the formula or mean names, those behind the formulas in between,
    or the measured quantities."""

    chain: Mapping[str, Mapping[str, Floats]] = field(default_factory=dict)
    """For the chain rule: the partial derivatives of each formula in between, and last its own."""

    totals: Mapping[str, Mapping[str, Floats]] = field(default_factory=dict)
    """What the chain rule makes of them: each formula's slopes towards the values behind it."""

    @property
    def signed_terms(self) -> list[Term]:
        """Those whose sign matters, since they are added to others with it."""
        sums = [inner for whole in self.budget.sums.values() for inner in whole.sums()]
        signed = [inner for inner in sums if inner.adding == "signed" and len(inner.parts) > 1]
        return [part for inner in signed for part in inner.parts if isinstance(part, Term)]


@dataclass(frozen=True, eq=False)
class CommonInput:
    """A measured or calculated value in both operands of a covariance, with their slopes towards it."""

    name: str
    slopes: tuple[Floats, Floats]
    size: Floats


def plan_derivations(analysis: Analysis, steps: Sequence[Step]) -> dict[str, Derivation]:
    """Of these steps: for each mean, each formula whose uncertainty matters, and each that these build on."""
    wanted, derivations = set(analysis.definition.derived), {}
    printed = {step.name for step in steps}
    for step in reversed(analysis.definition.steps):
        if step.name not in printed:
            continue
        if isinstance(step, Mean) or (isinstance(step, Formula) and step.name in wanted):
            derivation = derivations[step.name] = derivation_of(analysis.estimates[step.name], analysis)
            if derivation.basis == "operands":
                wanted.update(derivation.budget.rows)
    return derivations


def derivation_of(estimate: Estimate, analysis: Analysis) -> Derivation:
    """By the nearest values from which the course's rules give the true amount."""
    named = estimate.named
    if not isinstance(named, Formula | Mean) or not estimate.leaves:
        return Derivation(estimate.sources, "sources")
    chain = _chain_of(named, analysis) if isinstance(named, Formula) else {}
    if len(chain) > 1:
        stepwise = Derivation(_budget_by(chain[named.name], estimate, analysis), "operands")
        if _is_whole(stepwise.budget, estimate) and _needs_only_results(stepwise, estimate, analysis):
            return stepwise
    if isinstance(named, Mean):
        stepwise = Derivation(_budget_by(_shares_of(named, analysis), estimate, analysis), "operands")
        if _is_whole(stepwise.budget, estimate) and _needs_only_results(stepwise, estimate, analysis):
            return stepwise
    totals = _totals_of(chain)
    budget = _budget_by(totals.get(named.name, estimate.leaves), estimate, analysis)
    if not _is_whole(budget, estimate):
        return Derivation(estimate.sources, "sources")
    return Derivation(budget, "chain", chain, totals) if len(chain) > 1 else Derivation(budget, "operands")


def common_inputs(cross: Cross, analysis: Analysis) -> list[CommonInput]:
    """The measured values that account for a covariance, or else the one calculated value that does.

    Empty if it also comes by a link, or by a fit or mean in another way.
    """
    return _common_measurements(cross, analysis) or _common_result(cross, analysis)


def _common_result(cross: Cross, analysis: Analysis) -> list[CommonInput]:
    """As a period is in both a frequency and a damping constant, however it was found."""
    first, second = (_slopes_towards_results(name, analysis) for name in cross.names)
    for name in (name for name in first if name in second):
        estimate = analysis.estimates[name]
        size = analysis.propagation.size(estimate.uncertain, cross.part)
        if not estimate.named.is_series and _agree(first[name] * second[name] * size**2, cross.covariance):
            return [CommonInput(name, (first[name], second[name]), size)]
    return []


def _slopes_towards_results(name: str, analysis: Analysis) -> dict[str, Floats]:
    """From a formula towards itself and each formula behind it, the nearest first."""
    formula = analysis.estimates[name].named
    if not isinstance(formula, Formula):
        return {}
    chain = _chain_of(formula, analysis)
    totals = dict.fromkeys(reversed(chain), floats(0)) | {name: floats(1)}
    for step in totals:
        for operand, slope in chain[step].items():
            if operand in totals:
                totals[operand] = totals[operand] + totals[step] * slope
    return totals


def _common_measurements(cross: Cross, analysis: Analysis) -> list[CommonInput]:
    inputs = []
    for name in dict.fromkeys(cause.name for cause in cross.causes):
        first, second = (
            floats(1) if operand == name else analysis.estimates[operand].leaves.get(name)
            for operand in cross.names
        )
        if first is None or second is None or name not in analysis.measurements:
            return []
        shared = analysis.estimates[name].uncertain.only(lambda route: route.cause in cross.causes)
        inputs.append(CommonInput(name, (first, second), analysis.propagation.total(shared)))
    covariance = sum(item.slopes[0] * item.slopes[1] * item.size**2 for item in inputs)
    return inputs if _agree(floats(covariance), cross.covariance) else []


def _shares_of(mean: Mean, analysis: Analysis) -> dict[str, Floats]:
    """The slopes of a mean of single values towards these."""
    weights = analysis.means[mean.name].weights
    return {
        name: floats(weight / weights.sum() * analysis.estimates[name].named.unit.factor_to(mean.unit))
        for name, weight in zip(mean.members, weights, strict=True)
    }


def _chain_of(formula: Formula, analysis: Analysis) -> dict[str, dict[str, Floats]]:
    estimates, needed, chain = analysis.estimates, {formula.name}, {}
    for step in reversed(analysis.definition.steps):
        if isinstance(step, Formula) and step.name in needed:
            values = {name: estimates[name].value for name in names_in(step.expression)}
            _, gradient = differentiate(step.numeric, values, values)
            chain[step.name] = {
                name: np.where(np.isfinite(slope), slope, 0)
                for name, slope in gradient.items()
                if estimates[name].uncertain.slopes
            }
            needed.update(chain[step.name])
    return dict(reversed(chain.items()))


def _totals_of(chain: Mapping[str, Mapping[str, Floats]]) -> dict[str, dict[str, Floats]]:
    """What cancels is exactly zero here, so that no rounding noise is printed."""
    totals: dict[str, dict[str, Floats]] = {}
    for name, slopes in chain.items():
        ways: dict[str, list[Floats]] = {}
        for operand, slope in slopes.items():
            for leaf, inner in totals.get(operand, {operand: floats(1)}).items():
                ways.setdefault(leaf, []).append(slope * inner)
        totals[name] = {
            leaf: without_noise(floats(sum(found)), floats(sum(map(np.abs, found))))
            for leaf, found in ways.items()
        }
    return totals


def _budget_by(slopes: Mapping[str, Floats], estimate: Estimate, analysis: Analysis) -> Budget:
    named, recipes = estimate.named, estimate.uncertain.recipes
    operands = [
        Operand(name, slope, analysis.estimates[name].uncertain.with_recipes(recipes))
        for name, slope in slopes.items()
        if analysis.estimates[name].uncertain.slopes
    ]
    if isinstance(named, Mean) and (excess := analysis.means[named.name].excess):
        operands.append(
            Operand(named.name, None, estimate.uncertain.only(lambda route: route.cause is excess))
        )
    return budget_of(operands, estimate.value, analysis.propagation)


def _agree(first: Floats, second: Floats) -> bool:
    """In every row but the gaps."""
    return bool(np.all(np.isclose(first, second, rtol=1e-6, atol=0) | np.isnan(first) | np.isnan(second)))


def _is_whole(budget: Budget, estimate: Estimate) -> bool:
    sources = estimate.sources.sums
    return all(_agree(whole.amount, sources[portion].amount) for portion, whole in budget.sums.items())


def _needs_only_results(derivation: Derivation, estimate: Estimate, analysis: Analysis) -> bool:
    """Whether each formula in between enters with its whole uncertainty, and at most a plain covariance."""
    estimates, budget, signed = analysis.estimates, derivation.budget, derivation.signed_terms
    between = {name for name in budget.rows if isinstance(estimates[name].named, Formula)}

    def is_plain(term: Term, portion: Portion) -> bool:
        if term.is_total_derivative:
            return False
        if term.name not in between:
            return True
        size = term.size if term in signed else np.abs(term.size)
        return _agree(size + 0 * estimate.value, getattr(estimates[term.name], portion))

    if not all(is_plain(term, portion) for portion, whole in budget.sums.items() for term in whole.terms()):
        return False
    return all(common_inputs(cross, analysis) for cross in budget.crosses if between & set(cross.names))


def entrances_of(estimate: Estimate, fit: str, propagation: Propagation) -> dict[Entrance, float]:
    """What each measured quantity contributes to a result of this fit; with its sign if it has one."""
    uncertain = estimate.uncertain.with_recipes(estimate.uncertain.recipes)
    booked = propagation.source_names(uncertain)
    pieces: dict[Entrance, dict[Route, Floats]] = {}
    for route, slope in uncertain.slopes.items():
        way: Way = (route.role or "sample") if route.fit == fit else "single"
        pieces.setdefault(Entrance(booked[route.cause.name], route.cause.part, way), {})[route] = slope
    amounts = {}
    for entrance, slopes in pieces.items():
        piece = Uncertain(uncertain.value, slopes)
        whole = propagation.combine([Operand(entrance.name, None, piece)], entrance.part)
        terms = list(whole.terms())
        amounts[entrance] = float(terms[0].amount if len(terms) == 1 else whole.amount)
    return amounts
