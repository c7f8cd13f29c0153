"""A result's uncertainty in the steps that one would write down by hand."""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass, field
from typing import Literal

import numpy as np

from protokoll.analysis.engine import Analysis
from protokoll.analysis.estimate import Estimate
from protokoll.analysis.steps.formulas import true_sensitivities
from protokoll.analysis.uncertainty.budget import UncertaintyBudget, build_budget
from protokoll.analysis.uncertainty.effects import add_without_noise
from protokoll.analysis.uncertainty.propagation import Propagation
from protokoll.analysis.uncertainty.sums import CovarianceTerm, Operand, Portion, Term
from protokoll.analysis.uncertainty.uncertain import Route
from protokoll.basics.arrays import Floats, floats
from protokoll.definition.model import Formula, Mean, Step, UncertaintyPart

Way = Literal["weights", "tube", "carried", "single", "sample"]
"""How a measured quantity reaches a fit's result. `single` is one value behind all points, or given."""


@dataclass(frozen=True)
class Entrance:
    """One part of a measured quantity, and the way by which it enters a fit's result."""

    name: str
    part: UncertaintyPart
    way: Way


@dataclass(frozen=True, eq=False)
class Derivation:
    """The sum that gives a result's uncertainty on the page."""

    budget: UncertaintyBudget
    basis: Literal["operands", "chain", "sources"]
    """What the terms are for: the values that the formula or mean names (`operands`), its leaves (`chain`),
    or the measured quantities (`sources`).
    """

    chain: Mapping[str, Mapping[str, Floats]] = field(default_factory=dict)
    """For the chain rule: the partial derivatives of each formula in between, and last the result's."""

    totals: Mapping[str, Mapping[str, Floats]] = field(default_factory=dict)
    """What the chain rule makes of them: each formula's total derivatives by its leaves."""

    @property
    def signed_terms(self) -> list[Term]:
        """The terms whose sign matters, since they are added to others with it."""
        signed = [inner for inner in self.budget.signed_sums if len(inner.parts) > 1]
        return [part for inner in signed for part in inner.parts if isinstance(part, Term)]


@dataclass(frozen=True, eq=False)
class CommonInput:
    """A value that both operands of a covariance term depend on, with their sensitivities to it."""

    name: str
    sensitivities: tuple[Floats, Floats]
    uncertainty: Floats


def plan_derivations(analysis: Analysis, steps: Sequence[Step]) -> dict[str, Derivation]:
    """The derivations to print for these steps, by name.

    Each mean gets one, each formula whose uncertainty matters, and each formula that these build on.
    """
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
    """The derivation from the nearest values for which the course's rules give the true uncertainty."""
    named = estimate.named
    if not isinstance(named, Formula | Mean) or not estimate.leaves:
        return Derivation(estimate.budget_by_source, "sources")
    chain = _partial_derivatives(named, analysis) if isinstance(named, Formula) else {}
    if isinstance(named, Mean) or len(chain) > 1:
        direct = _sensitivities_to_members(named, analysis) if isinstance(named, Mean) else chain[named.name]
        stepwise = Derivation(_budget_by(direct, estimate, analysis), "operands")
        if _adds_up(stepwise.budget, estimate) and _needs_only_results(stepwise, estimate, analysis):
            return stepwise
    totals = _total_derivatives(chain)
    budget = _budget_by(totals.get(named.name, estimate.leaves), estimate, analysis)
    if not _adds_up(budget, estimate):
        return Derivation(estimate.budget_by_source, "sources")
    return Derivation(budget, "chain", chain, totals) if len(chain) > 1 else Derivation(budget, "operands")


def common_inputs(term: CovarianceTerm, analysis: Analysis) -> list[CommonInput]:
    """The measured values that account for a covariance, or else the one calculated value that does.

    Empty if the covariance also comes from a correlation between sources, or through a fit or mean.
    """
    return _common_measurements(term, analysis) or _common_result(term, analysis)


def _common_result(term: CovarianceTerm, analysis: Analysis) -> list[CommonInput]:
    """One formula that explains the covariance, as a period is in a frequency and a damping constant."""
    first, second = (_sensitivities_to_formulas(name, analysis) for name in term.names)
    for name in (name for name in first if name in second):
        estimate = analysis.estimates[name]
        uncertainty = analysis.propagation.uncertainty(estimate.uncertain, term.part)
        covariance = first[name] * second[name] * uncertainty**2
        if not estimate.named.is_series and _agree(covariance, term.covariance):
            return [CommonInput(name, (first[name], second[name]), uncertainty)]
    return []


def _sensitivities_to_formulas(name: str, analysis: Analysis) -> dict[str, Floats]:
    """A formula's sensitivities to itself and to each formula behind it, the nearest first."""
    formula = analysis.estimates[name].named
    if not isinstance(formula, Formula):
        return {}
    chain = _partial_derivatives(formula, analysis)
    totals = dict.fromkeys(reversed(chain), floats(0)) | {name: floats(1)}
    for step in totals:
        for operand, sensitivity in chain[step].items():
            if operand in totals:
                totals[operand] = totals[operand] + totals[step] * sensitivity
    return totals


def _common_measurements(term: CovarianceTerm, analysis: Analysis) -> list[CommonInput]:
    inputs, covariance = [], floats(0)
    for name in dict.fromkeys(source.name for source in term.sources):
        first, second = (
            floats(1) if operand == name else analysis.estimates[operand].leaves.get(name)
            for operand in term.names
        )
        if first is None or second is None or name not in analysis.measurements:
            return []
        shared = analysis.estimates[name].uncertain.only(lambda route: route.source in term.sources)
        uncertainty = analysis.propagation.total(shared)
        inputs.append(CommonInput(name, (first, second), uncertainty))
        covariance = covariance + first * second * uncertainty**2
    return inputs if _agree(covariance, term.covariance) else []


def _sensitivities_to_members(mean: Mean, analysis: Analysis) -> dict[str, Floats]:
    """The sensitivities of a mean of single values to these values."""
    weights = analysis.means[mean.name].weights
    return {
        name: floats(weight / weights.sum() * analysis.estimates[name].named.unit.factor_to(mean.unit))
        for name, weight in zip(mean.members, weights, strict=True)
    }


def _partial_derivatives(formula: Formula, analysis: Analysis) -> dict[str, dict[str, Floats]]:
    """For the formula and each one behind it, in order: the derivatives by its uncertain operands."""
    estimates, needed, chain = analysis.estimates, {formula.name}, {}
    for step in reversed(analysis.definition.steps):
        if isinstance(step, Formula) and step.name in needed:
            gradient = true_sensitivities(step, estimates)
            uncertain = [name for name in gradient if estimates[name].uncertain.sensitivities]
            chain[step.name] = {name: gradient[name] for name in uncertain}
            needed.update(chain[step.name])
    return dict(reversed(chain.items()))


def _total_derivatives(chain: Mapping[str, Mapping[str, Floats]]) -> dict[str, dict[str, Floats]]:
    """Applies the chain rule. What cancels is exactly zero, so that no rounding noise is printed."""
    totals: dict[str, dict[str, Floats]] = {}
    for name, sensitivities in chain.items():
        ways: dict[str, list[Floats]] = {}
        for operand, sensitivity in sensitivities.items():
            for leaf, inner in totals.get(operand, {operand: floats(1)}).items():
                ways.setdefault(leaf, []).append(sensitivity * inner)
        totals[name] = {leaf: add_without_noise(products) for leaf, products in ways.items()}
    return totals


def _budget_by(
    sensitivities: Mapping[str, Floats], estimate: Estimate, analysis: Analysis
) -> UncertaintyBudget:
    """The estimate's budget with a row for each of these names, and one for a mean's excess scatter."""
    named, prescribed = estimate.named, estimate.uncertain.prescribed_results
    operands = [
        Operand(name, sensitivity, analysis.estimates[name].uncertain.as_prescribed(prescribed))
        for name, sensitivity in sensitivities.items()
        if analysis.estimates[name].uncertain.sensitivities
    ]
    excess = analysis.means[named.name].excess if isinstance(named, Mean) else None
    if excess:
        scatter = estimate.uncertain.only(lambda route: route.source is excess)
        operands.append(Operand(named.name, None, scatter))
    return build_budget(operands, estimate.value, analysis.propagation)


def _agree(first: Floats, second: Floats) -> bool:
    """Whether two numbers or series are the same to six digits, in every row but the gaps."""
    return bool(np.all(np.isclose(first, second, rtol=1e-6, atol=0) | np.isnan(first) | np.isnan(second)))


def _adds_up(budget: UncertaintyBudget, estimate: Estimate) -> bool:
    """Whether this budget gives the estimate's true uncertainty."""
    by_source = estimate.budget_by_source.sums
    return all(
        _agree(whole.contribution, by_source[portion].contribution) for portion, whole in budget.sums.items()
    )


def _needs_only_results(derivation: Derivation, estimate: Estimate, analysis: Analysis) -> bool:
    """Whether each formula in between enters with its whole uncertainty, and at most a plain covariance."""
    estimates, budget, signed = analysis.estimates, derivation.budget, derivation.signed_terms
    between = {name for name in budget.rows if isinstance(estimates[name].named, Formula)}

    def is_plain(term: Term, portion: Portion) -> bool:
        if term.is_total_derivative:
            return False
        if term.name not in between:
            return True
        uncertainty = term.uncertainty if term in signed else np.abs(term.uncertainty)
        return _agree(uncertainty + 0 * estimate.value, getattr(estimates[term.name], portion))

    if not all(is_plain(term, portion) for portion, whole in budget.sums.items() for term in whole.terms()):
        return False
    return all(common_inputs(term, analysis) for term in budget.covariance_terms if between & set(term.names))


def entrances_of(estimate: Estimate, fit: str, propagation: Propagation) -> dict[Entrance, float]:
    """What each measured quantity contributes to a result of this fit; with its sign if it has one."""
    uncertain = estimate.uncertain.as_prescribed()
    row_names = propagation.budget_row_names(uncertain)

    def entrance_of(route: Route) -> Entrance:
        way: Way = (route.role or "sample") if route.fit == fit else "single"
        return Entrance(row_names[route.source.name], route.source.part, way)

    contributions = {}
    for entrance, piece in uncertain.split(entrance_of).items():
        whole = propagation.combine([Operand(entrance.name, None, piece)], entrance.part)
        terms = list(whole.terms())
        contributions[entrance] = float(terms[0].contribution if len(terms) == 1 else whole.contribution)
    return contributions
