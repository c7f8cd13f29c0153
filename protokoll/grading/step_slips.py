"""Slips in adding contributions, in means and fits, and in stating the result."""

import math
from collections.abc import Callable, Iterator
from dataclasses import replace
from functools import partial

import numpy as np

from protokoll.algebra.tree import Call, Expression, rewrite
from protokoll.analysis.estimate import Estimate
from protokoll.analysis.fitting.outcome import FitOutcome
from protokoll.analysis.fitting.rules import takes_student_factor
from protokoll.analysis.progress import Progress
from protokoll.analysis.steps.formulas import true_sensitivities
from protokoll.analysis.steps.means import MeanOutcome
from protokoll.analysis.uncertainty.levels import normal_factor
from protokoll.analysis.uncertainty.sources import adds_by_maximum
from protokoll.analysis.uncertainty.sums import Portion
from protokoll.basics.arrays import Floats, floats
from protokoll.definition.conventions import Convention
from protokoll.definition.model import Definition, Formula, Mean, NamedValue, Step, values_defined_by
from protokoll.grading.changes import (
    DefinitionChange,
    ScaledFitErrors,
    StatementChange,
    UncertaintyChange,
    add_contributions,
    map_uncertainty,
    uncertainty_of,
    under_rules,
)
from protokoll.grading.recalculation import Recalculation
from protokoll.grading.result_numbers import ResultNumbers
from protokoll.grading.slips import Slip, SlipKind, slips_at

_OTHER_LOGARITHM = {"ln": "log10", "log10": "ln"}


def step_slips(recalculation: Recalculation) -> Iterator[Slip]:
    """Yield every slip in a sum, logarithm, mean or fit that is possible in this calculation."""
    analysis = recalculation.analysis
    yield from _adding_slips(recalculation)
    for step in recalculation.definition.steps:
        if isinstance(step, Mean) and step.name in analysis.means:
            yield from _mean_slips(analysis.means[step.name], recalculation.convention)
        if isinstance(step, Formula):
            yield from _logarithm_slips(step)
    for fit in recalculation.definition.fits:
        yield from _fit_slips(analysis.fits[fit.name], recalculation.convention)


def _operand_contributions(estimate: Estimate, portion: Portion, progress: Progress) -> list[Floats]:
    """The contributions to a formula's uncertainty from its direct operands."""
    assert isinstance(estimate.named, Formula)
    if set(estimate.budget.rows) <= set(estimate.named.uses):
        # The budget also has what an earlier slip did to the derivatives.
        return _budget_contributions(estimate, portion, progress)
    return [
        np.abs(sensitivity) * uncertainty_of(progress.estimates[name], portion)
        for name, sensitivity in true_sensitivities(estimate.named, progress.estimates).items()
    ]


def _budget_contributions(estimate: Estimate, portion: Portion, _: Progress) -> list[Floats]:
    """The contributions to an estimate's uncertainty from the measured values and fit results behind it."""
    return [getattr(row, portion) for row in estimate.budget.rows.values()]


def _adding_slips(recalculation: Recalculation) -> Iterator[Slip]:
    """Contributions are added linearly in place of quadrature, or the reverse, or without covariance."""
    convention, estimates = recalculation.convention, recalculation.analysis.estimates
    sums, chains = [], []
    for formula in recalculation.formulas:
        if sum(estimates[name].total.any() for name in formula.uses) > 1:
            sums.append(formula.name)
        # A student may also add the contributions of the measured values directly, past earlier steps.
        indirect = set(estimates[formula.name].budget.rows) - set(formula.uses)
        if formula.name in recalculation.results and indirect:
            chains.append(formula.name)
    choices = [convention.portions]
    if convention.separate:
        choices += [("stat",), ("syst",)]
    for names, contributions in ((sums, _operand_contributions), (chains, _budget_contributions)):
        for portions in choices:
            is_common = contributions is _operand_contributions and portions == convention.portions
            add = partial(add_contributions, contributions=contributions, portions=portions)
            yield from slips_at(SlipKind.LINEAR, names, partial(add, is_linear=True), is_common=is_common)
            for kind in _kinds_of_quadrature(names, portions, recalculation):
                yield from slips_at(kind, names, partial(add, is_linear=False), is_common=is_common)
    if convention.total == "sum" and convention.propagation == "maximum":
        change = under_rules(total="quadrature", propagation="gauss")
        yield Slip(SlipKind.QUADRATURE, recalculation.results, (change,))
    elif convention.total == "quadrature" and convention.propagation == "gauss":
        yield Slip(SlipKind.LINEAR, recalculation.results, (under_rules(total="sum", propagation="maximum"),))


def _kinds_of_quadrature(
    names: list[str], portions: tuple[Portion, ...], recalculation: Recalculation
) -> Iterator[SlipKind]:
    """A plain sum of squares may stand in place of a linear sum, or may leave out a correlation."""
    convention = recalculation.convention
    budgets = [recalculation.analysis.estimates[name].budget_by_source for name in names]
    sums = [budget.sums[portion] for budget in budgets for portion in portions]
    addings = {inner.adding for whole in sums for inner in whole.sums()}
    if "absolute" in addings:
        yield SlipKind.QUADRATURE
    if not all(adds_by_maximum("syst" if portion == "syst" else "stat", convention) for portion in portions):
        has_only_groups = portions == ("syst",) and "absolute" in addings and "signed" not in addings
        if not has_only_groups:
            yield SlipKind.COVARIANCE


def _scale_stat(names: tuple[str, ...], factor: float) -> UncertaintyChange:
    """The change that multiplies the statistical uncertainty of these names by a factor."""

    def new_uncertainty(estimate: Estimate, portion: Portion, progress: Progress) -> Floats:
        if portion == "syst":
            return uncertainty_of(estimate, portion)
        stat, syst = (progress.propagation.uncertainty(estimate.uncertain, part) for part in ("stat", "syst"))
        if portion == "stat":
            return stat * factor
        if progress.propagation.convention.total == "sum":
            return estimate.total + stat * (factor - 1)
        return np.hypot(stat * factor, syst)

    return UncertaintyChange(names, new_uncertainty)


def _replace_step(old: Step, new: Step) -> DefinitionChange:
    def change(definition: Definition) -> Definition:
        return replace(definition, steps=tuple(new if step is old else step for step in definition.steps))

    return DefinitionChange(change)


def _logarithm_slips(formula: Formula) -> Iterator[Slip]:
    def swap_logarithm(node: Expression) -> Expression:
        if isinstance(node, Call) and node.function in _OTHER_LOGARITHM:
            return Call(_OTHER_LOGARITHM[node.function], node.argument)
        return node

    changed = replace(formula, numeric=rewrite(formula.numeric, swap_logarithm))
    if changed.numeric != formula.numeric:
        yield Slip(SlipKind.LOGARITHM, (formula.name,), (_replace_step(formula, changed),), is_rare=True)


def _mean_slips(outcome: MeanOutcome, convention: Convention) -> Iterator[Slip]:
    """A mean ignores its weights, or has the wrong kind of uncertainty."""
    names = (outcome.mean.name,)
    if outcome.weighted:
        unweighted = _replace_step(outcome.mean, replace(outcome.mean, weighted=False))
        yield Slip(SlipKind.UNWEIGHTED, names, (unweighted,), is_common=True)
        if convention.mean == "larger" and outcome.excess:
            yield Slip(SlipKind.INTERNAL, names, (under_rules(mean="internal"),), is_common=True)
        return
    of_single_value = _scale_stat(names, math.sqrt(outcome.count))
    yield Slip(SlipKind.SINGLE_DEVIATION, names, (of_single_value,), is_common=True)
    if outcome.factor != 1:
        without_factor = _scale_stat(names, 1 / outcome.factor)
        yield Slip(SlipKind.FACTOR_FORGOTTEN, names, (without_factor,), is_common=True)


def _fit_slips(outcome: FitOutcome, convention: Convention) -> Iterator[Slip]:
    """The slips in a calculated fit, or those in reading the limiting lines of a drawn one."""
    names, outputs = outcome.fit.free, tuple(output.name for output in values_defined_by(outcome.fit))
    if not outcome.construction:
        yield from _fit_confidence_slips(outcome, convention)
        yield from _weight_slips(outcome, outputs, convention)
        return
    doubled = map_uncertainty(outputs, lambda uncertainty: 2 * uncertainty)
    yield Slip(SlipKind.NOT_HALVED, names, (doubled,), is_common=True)
    if outcome.construction.divisor != 1:
        undivided = _scale_stat(outputs, outcome.construction.divisor)
        yield Slip(SlipKind.BAND_NOT_DIVIDED, names, (undivided,), is_common=True)


def _fit_confidence_slips(outcome: FitOutcome, convention: Convention) -> Iterator[Slip]:
    """The factor for the level of confidence is forgotten, is the wrong one, or was not asked for."""
    fit, names = outcome.fit, outcome.fit.free
    level_factor = outcome.factor / (outcome.scale or 1)
    if not math.isclose(level_factor, 1):
        standard_errors = ScaledFitErrors(fit.name, 1 / level_factor)
        yield Slip(SlipKind.FACTOR_FORGOTTEN, names, (standard_errors,), is_common=True)
    if takes_student_factor(fit, convention):
        with_normal_factor = ScaledFitErrors(fit.name, normal_factor(convention) / level_factor)
        yield Slip(SlipKind.OTHER_FACTOR, names, (with_normal_factor,), is_rare=True)
    elif not convention.expanded:
        yield Slip(SlipKind.FACTOR_NOT_ASKED, names, (under_rules(fit_errors="student"),))


def _weight_slips(outcome: FitOutcome, outputs: tuple[str, ...], convention: Convention) -> Iterator[Slip]:
    """The weights are ignored, the errors are scaled wrongly, or the systematic part is left out."""
    fit, names = outcome.fit, outcome.fit.free
    if outcome.points.is_weighted and fit.method == "least-squares":
        yield Slip(SlipKind.UNWEIGHTED_FIT, names, (under_rules(fit_weights="none"),), is_common=True)
    if not outcome.points.is_weighted:
        change = _scale_stat(outputs, math.sqrt(outcome.quality.dof / outcome.quality.count))
        yield Slip(SlipKind.FIT_POPULATION, names, (change,), is_rare=True)
    else:
        changed = replace(fit, scales_errors=not fit.scales_errors)
        kind = SlipKind.NOT_SCALED if fit.scales_errors else SlipKind.SCALED
        yield Slip(kind, names, (_replace_step(fit, changed),), is_common=True, is_rare=True)
    if convention.separate or convention.fit_weights != "total":
        yield Slip(SlipKind.SYST_LEFT_OUT, names, (UncertaintyChange(outputs, _without_syst),))


def _without_syst(estimate: Estimate, portion: Portion, progress: Progress) -> Floats:
    return floats(0) if portion == "syst" else progress.propagation.uncertainty(estimate.uncertain, "stat")


def statement_slips(
    named: NamedValue, value_power: int, uncertainty_power: int, convention: Convention
) -> Iterator[Slip]:
    """Yield the slips in writing down the result. The powers of ten are those by which the claim is off."""

    def slip(
        kind: SlipKind, change: Callable[[ResultNumbers], ResultNumbers], *, is_rare: bool = False
    ) -> Slip:
        return Slip(kind, (named.name,), (StatementChange(change),), is_rare=is_rare)

    def wrong_prefix(kind: SlipKind, of_value: int, of_uncertainty: int, *, is_rare: bool = False) -> Slip:
        def change(numbers: ResultNumbers) -> ResultNumbers:
            scaled = numbers.map_uncertainties(lambda uncertainty: uncertainty * 10.0**of_uncertainty)
            return replace(scaled, value=numbers.value * 10.0**of_value)

        return slip(kind, change, is_rare=is_rare)

    def as_relative(numbers: ResultNumbers) -> ResultNumbers:
        return numbers.map_uncertainties(lambda uncertainty: uncertainty / (abs(numbers.value) or math.nan))

    def in_radians(numbers: ResultNumbers) -> ResultNumbers:
        return ResultNumbers(*map(math.radians, numbers.as_tuple))

    def swap_parts(numbers: ResultNumbers) -> ResultNumbers:
        return replace(numbers, stat=numbers.syst, syst=numbers.stat)

    if value_power:
        yield wrong_prefix(SlipKind.PREFIX_OF_RESULT, value_power, value_power)
        yield wrong_prefix(SlipKind.PREFIX_OF_RESULT, value_power, 0, is_rare=True)
    if uncertainty_power:
        yield wrong_prefix(SlipKind.PREFIX_OF_UNCERTAINTY, 0, uncertainty_power, is_rare=True)
    if str(named.unit) == "°":
        yield slip(SlipKind.RESULT_IN_RADIANS, in_radians)
    yield slip(SlipKind.RELATIVE, as_relative, is_rare=True)
    yield slip(SlipKind.PARTS_SWAPPED, swap_parts, is_rare=True)
    if convention.separate:
        yield slip(SlipKind.PARTS_LINEAR, lambda right: replace(right, total=right.stat + right.syst))
    if convention.expanded:
        yield slip(SlipKind.COVERAGE_FACTOR, lambda right: replace(right, expanded=2 * right.total))
