"""Slips in adding contributions, in means and fits, and in stating the result."""

import math
from collections.abc import Callable, Iterator
from dataclasses import replace
from functools import partial

import numpy as np

from protokoll.algebra.tree import Call, Expression, rewrite
from protokoll.analysis.causes import by_maximum, quadrature
from protokoll.analysis.combination import Portion
from protokoll.analysis.estimate import Estimate
from protokoll.analysis.fitting.outcome import FitOutcome
from protokoll.analysis.levels import normal_factor
from protokoll.analysis.means import MeanOutcome
from protokoll.analysis.progress import Progress
from protokoll.basics.arrays import Floats, floats
from protokoll.definition.conventions import Convention
from protokoll.definition.model import Definition, Formula, Mean, Named, Step, made_by
from protokoll.grading.changes import (
    Redefined,
    Resized,
    Restated,
    ScaledFitErrors,
    size_of,
    slopes_of,
    under_rules,
)
from protokoll.grading.figures import Figures
from protokoll.grading.recalculation import Recalculation
from protokoll.grading.slips import Kind, Slip, each_and_all

_OTHER_LOGARITHM = {"ln": "log10", "log10": "ln"}


def step_slips(recalculation: Recalculation) -> Iterator[Slip]:
    """All that this calculation has the chance for."""
    analysis = recalculation.analysis
    yield from _of_adding(recalculation)
    for step in recalculation.definition.steps:
        if isinstance(step, Mean) and step.name in analysis.means:
            yield from _of_mean(analysis.means[step.name], recalculation.convention)
        if isinstance(step, Formula):
            yield from _of_logarithms(step)
    for fit in recalculation.definition.fits:
        yield from _of_fit(analysis.fits[fit.name], recalculation.convention)


def _by_operand(estimate: Estimate, portion: Portion, progress: Progress) -> list[Floats]:
    """The contributions of the values that its formula names."""
    assert isinstance(estimate.named, Formula)
    if set(estimate.budget.rows) <= set(estimate.named.uses):
        # The budget also has what an earlier slip did to the derivatives.
        return _by_budget(estimate, portion, progress)
    slopes = slopes_of(estimate.named, progress)
    return [np.abs(slope) * size_of(progress.estimates[name], portion) for name, slope in slopes.items()]


def _by_budget(estimate: Estimate, portion: Portion, _: Progress) -> list[Floats]:
    """The contributions of the measured values and fit results behind it."""
    return [getattr(row, portion) for row in estimate.budget.rows.values()]


def _added(
    names: tuple[str, ...],
    contributions: Callable[[Estimate, Portion, Progress], list[Floats]],
    portions: tuple[Portion, ...],
    is_linear: bool,
) -> Resized:
    def size(estimate: Estimate, portion: Portion, progress: Progress) -> Floats:
        if portion not in portions:
            return size_of(estimate, portion)
        amounts = contributions(estimate, portion, progress)
        return floats(sum(amounts)) if is_linear else quadrature(amounts)

    return Resized(names, size)


def _of_adding(recalculation: Recalculation) -> Iterator[Slip]:
    convention, estimates = recalculation.convention, recalculation.analysis.estimates
    formulas = [step for step in recalculation.definition.steps if isinstance(step, Formula)]
    sums = [item.name for item in formulas if sum(estimates[name].total.any() for name in item.uses) > 1]
    chains = [
        item.name
        for item in formulas
        if item.name in recalculation.results and set(estimates[item.name].budget.rows) - set(item.uses)
    ]
    choices = [convention.portions]
    if convention.separate:
        choices += [("stat",), ("syst",)]
    for names, contributions in ((sums, _by_operand), (chains, _by_budget)):
        for portions in choices:
            is_common = contributions is _by_operand and portions == convention.portions
            linear = partial(_added, contributions=contributions, portions=portions, is_linear=True)
            yield from each_and_all(Kind.LINEAR, names, linear, is_common=is_common)
            squares = partial(_added, contributions=contributions, portions=portions, is_linear=False)
            for kind in _kinds_of_quadrature(names, portions, recalculation):
                yield from each_and_all(kind, names, squares, is_common=is_common)
    if convention.total == "sum" and convention.propagation == "maximum":
        change = under_rules(total="quadrature", propagation="gauss")
        yield Slip(Kind.QUADRATURE, recalculation.results, (change,))
    elif convention.total == "quadrature" and convention.propagation == "gauss":
        yield Slip(Kind.LINEAR, recalculation.results, (under_rules(total="sum", propagation="maximum"),))


def _kinds_of_quadrature(
    names: list[str], portions: tuple[Portion, ...], recalculation: Recalculation
) -> Iterator[Kind]:
    """A plain sum of squares may stand in place of a linear sum, or may leave out a correlation."""
    convention = recalculation.convention
    budgets = [recalculation.analysis.estimates[name].sources for name in names]
    addings = {inner.adding for budget in budgets for key in portions for inner in budget.sums[key].sums()}
    if "absolute" in addings:
        yield Kind.QUADRATURE
    if not all(by_maximum("syst" if portion == "syst" else "stat", convention) for portion in portions):
        has_only_groups = portions == ("syst",) and "absolute" in addings and "signed" not in addings
        if not has_only_groups:
            yield Kind.COVARIANCE


def _with_stat_times(names: tuple[str, ...], factor: float) -> Resized:
    def size(estimate: Estimate, portion: Portion, progress: Progress) -> Floats:
        if portion == "syst":
            return size_of(estimate, portion)
        stat, syst = (progress.propagation.size(estimate.uncertain, part) for part in ("stat", "syst"))
        if portion == "stat":
            return stat * factor
        if progress.propagation.convention.total == "sum":
            return estimate.total + stat * (factor - 1)
        return np.hypot(stat * factor, syst)

    return Resized(names, size)


def _in_place_of(own: Step, other: Step) -> Redefined:
    def change(definition: Definition) -> Definition:
        return replace(definition, steps=tuple(other if step is own else step for step in definition.steps))

    return Redefined(change)


def _of_logarithms(formula: Formula) -> Iterator[Slip]:
    def swapped(node: Expression) -> Expression:
        if isinstance(node, Call) and node.function in _OTHER_LOGARITHM:
            return Call(_OTHER_LOGARITHM[node.function], node.argument)
        return node

    other = replace(formula, numeric=rewrite(formula.numeric, swapped))
    if other.numeric != formula.numeric:
        yield Slip(Kind.LOGARITHM, (formula.name,), (_in_place_of(formula, other),), is_rare=True)


def _of_mean(outcome: MeanOutcome, convention: Convention) -> Iterator[Slip]:
    names = (outcome.mean.name,)
    if outcome.weighted:
        unweighted = _in_place_of(outcome.mean, replace(outcome.mean, weighted=False))
        yield Slip(Kind.UNWEIGHTED, names, (unweighted,), is_common=True)
        if convention.mean == "larger" and outcome.excess:
            yield Slip(Kind.INTERNAL, names, (under_rules(mean="internal"),), is_common=True)
        return
    of_single_value = _with_stat_times(names, math.sqrt(outcome.count))
    yield Slip(Kind.SINGLE_DEVIATION, names, (of_single_value,), is_common=True)
    if outcome.factor != 1:
        without_factor = _with_stat_times(names, 1 / outcome.factor)
        yield Slip(Kind.FACTOR_FORGOTTEN, names, (without_factor,), is_common=True)


def _of_fit(outcome: FitOutcome, convention: Convention) -> Iterator[Slip]:
    fit, count = outcome.fit, int(outcome.points.used.sum())
    names, outputs = fit.free, tuple(item.name for item in made_by(fit))
    if outcome.construction:
        doubled = Resized(outputs, lambda estimate, portion, _: 2 * size_of(estimate, portion))
        yield Slip(Kind.NOT_HALVED, names, (doubled,), is_common=True)
        if outcome.construction.divisor != 1:
            undivided = _with_stat_times(outputs, outcome.construction.divisor)
            yield Slip(Kind.BAND_NOT_DIVIDED, names, (undivided,), is_common=True)
        return
    level_factor = outcome.factor / (outcome.scale or 1)
    if not math.isclose(level_factor, 1):
        standard_errors = ScaledFitErrors(fit.name, 1 / level_factor)
        yield Slip(Kind.FACTOR_FORGOTTEN, names, (standard_errors,), is_common=True)
    if convention.fit_errors == "student":
        with_normal_factor = ScaledFitErrors(fit.name, normal_factor(convention) / level_factor)
        yield Slip(Kind.OTHER_FACTOR, names, (with_normal_factor,), is_rare=True)
    elif not convention.expanded:
        yield Slip(Kind.FACTOR_NOT_ASKED, names, (under_rules(fit_errors="student"),))
    if outcome.points.weighting != "none" and fit.method == "least-squares":
        yield Slip(Kind.UNWEIGHTED_FIT, names, (under_rules(fit_weights="none"),), is_common=True)
    if outcome.points.weighting == "none":
        change = _with_stat_times(outputs, math.sqrt(outcome.quality.dof / count))
        yield Slip(Kind.FIT_POPULATION, names, (change,), is_rare=True)
    else:
        other = replace(fit, scales_errors=not fit.scales_errors)
        kind = Kind.NOT_SCALED if fit.scales_errors else Kind.SCALED
        yield Slip(kind, names, (_in_place_of(fit, other),), is_common=True, is_rare=True)
    if convention.separate or convention.fit_weights != "total":
        yield Slip(Kind.SYST_LEFT_OUT, names, (Resized(outputs, _without_syst),))


def _without_syst(estimate: Estimate, portion: Portion, progress: Progress) -> Floats:
    return floats(0) if portion == "syst" else progress.propagation.size(estimate.uncertain, "stat")


def statement_slips(
    named: Named, value_power: int, size_power: int, convention: Convention
) -> Iterator[Slip]:
    """Those of the last line. The powers of ten are those by which the claim is off."""

    def slip(kind: Kind, change: Callable[[Figures], Figures], *, is_rare: bool = False) -> Slip:
        return Slip(kind, (named.name,), (Restated(change),), is_rare=is_rare)

    def times(figures: Figures, of_value: int, of_sizes: int) -> Figures:
        resized = figures.resized(lambda size: size * 10.0**of_sizes)
        return replace(resized, value=figures.value * 10.0**of_value)

    def as_relative(figures: Figures) -> Figures:
        return figures.resized(lambda size: size / (abs(figures.value) or math.nan))

    if value_power:
        yield slip(Kind.PREFIX_OF_RESULT, partial(times, of_value=value_power, of_sizes=value_power))
        yield slip(Kind.PREFIX_OF_RESULT, partial(times, of_value=value_power, of_sizes=0), is_rare=True)
    if size_power:
        yield slip(Kind.PREFIX_OF_UNCERTAINTY, partial(times, of_value=0, of_sizes=size_power), is_rare=True)
    if str(named.unit) == "°":
        yield slip(Kind.RESULT_IN_RADIANS, lambda own: Figures(*map(math.radians, own.numbers)))
    yield slip(Kind.RELATIVE, as_relative, is_rare=True)
    yield slip(Kind.PARTS_SWAPPED, lambda own: replace(own, stat=own.syst, syst=own.stat), is_rare=True)
    if convention.separate:
        yield slip(Kind.PARTS_LINEAR, lambda own: replace(own, total=own.stat + own.syst))
    if convention.expanded:
        yield slip(Kind.COVERAGE_FACTOR, lambda own: replace(own, expanded=2 * own.total))
