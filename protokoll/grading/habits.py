"""How people round intermediate values. None of it makes a result wrong."""

import math
from collections.abc import Callable, Iterator
from dataclasses import dataclass, replace
from decimal import Decimal
from functools import cached_property, partial

import numpy as np

from protokoll.algebra.tree import Expression, Number, rewrite
from protokoll.analysis.estimate import Estimate
from protokoll.analysis.measuring.readings import Measurement, Scatter
from protokoll.analysis.progress import Progress
from protokoll.analysis.uncertainty.sources import Component
from protokoll.analysis.uncertainty.sums import CovarianceTerm, Portion, Sum, Term
from protokoll.basics.arrays import Floats, floats
from protokoll.definition.conventions import Rounding
from protokoll.definition.model import Definition, Fit, Formula, Mean, Quantity, values_defined_by
from protokoll.grading.changes import (
    Change,
    DefinitionChange,
    Names,
    ScaledComponents,
    UncertaintyChange,
    ValueChange,
    map_uncertainty,
    scale_scatter,
    uncertainty_of,
)
from protokoll.grading.recalculation import Recalculation
from protokoll.notation.rounding import place_of, round_uncertainty, round_value, significant

Habit = tuple[Change, ...]
"""The changes that make up one way of rounding."""

_ROWS_BY_HAND = 60
"""Nobody works a longer series by hand."""

_LARGEST_SHIFT = 0.5
"""A value that rounding moves by more than this share of its uncertainty has lost digits that matter."""

_LARGEST_LOSS = 0.1
"""How far rounding an uncertainty to one digit may change it, where the course asks for two."""

_NUDGE = 1e-4
"""The share of its uncertainty by which a value is moved to either side of an exact half."""

_TABLE_SHIFT, _TABLE_CHANGE = 0.25, 0.03
"""How far rounding a calculated column may move the value and the uncertainty of a fit or mean of it.

Both are shares of that uncertainty.
"""

_DRAWING_CHANGE = 0.25
"""The share by which the uncertainty from limiting lines may differ between two careful people."""

_DRAWING_SHIFT = 0.5
"""The share of a parameter's uncertainty by which their best lines may differ."""


_TWO_NEAREST = Rounding(two_digits_below=10, uncertainty="nearest", ties="away")
_TWO_UP = Rounding(two_digits_below=10, uncertainty="up", ties="away")


def _map_rows(change: Callable[..., float], *columns: Floats) -> Floats:
    """Apply the function to each row of the columns. Gaps, and zeros in the first one, are kept."""
    rows = np.broadcast_arrays(*columns)
    changed = []
    for row in zip(*(column.flat for column in rows), strict=True):
        is_usable = row[0] and np.isfinite(row).all()
        changed.append(change(*map(float, row)) if is_usable else row[0])
    return floats(changed).reshape(rows[0].shape)


def _rows_to_digits(numbers: Floats, digits: int) -> Floats:
    return _map_rows(lambda number: float(significant(number, digits)), numbers)


@dataclass(frozen=True)
class _Shortening:
    """A way to shorten an uncertainty: by a rule, or to some digits."""

    rule: Rounding | None = None
    digits: int = 3
    largest_loss: float = math.inf
    """An uncertainty that would change by more than this share keeps two digits instead."""

    def _shorten(self, uncertainty: float) -> Decimal:
        if self.rule:
            return round_uncertainty(uncertainty, self.rule)
        return significant(uncertainty, self.digits)

    def uncertainty(self, uncertainty: float) -> float:
        """Return the shortened uncertainty."""
        short = float(self._shorten(uncertainty))
        is_close = abs(short / uncertainty - 1) <= self.largest_loss
        return short if is_close else float(significant(uncertainty, 2))

    def factor(self, uncertainties: Floats) -> Floats:
        """Return the factor by which shortening changes each uncertainty; 1 for a zero or a gap."""
        return np.nan_to_num(_map_rows(self.uncertainty, uncertainties) / uncertainties, nan=1)

    def value(self, value: float, uncertainty: float) -> float:
        """Round a value at the last place of its shortened uncertainty."""
        if not uncertainty:
            return value
        return float(round_value(value, place_of(self._shorten(uncertainty)), self.rule or _TWO_NEAREST))


class RoundingHabits:
    """The ways in which this calculation may be rounded on the way."""

    def __init__(self, recalculation: Recalculation) -> None:
        self._recalculation, self._rule = recalculation, recalculation.convention.rounding
        by_hand = (estimate for estimate in recalculation.estimates if estimate.value.size <= _ROWS_BY_HAND)
        self._by_hand = [estimate.named.name for estimate in by_hand]
        users, results = recalculation.definition.users, recalculation.results
        self._intermediates = {name for name in self._by_hand if name in users or name not in results}
        self._by_rule = _Shortening(self._rule)
        self._shortenings = list(dict.fromkeys([self._by_rule, _Shortening(_TWO_NEAREST), _Shortening()]))
        # Where a course rounds every uncertainty up, that holds on the way too.
        self._two_digits = _Shortening(self._rule.model_copy(update={"two_digits_below": 10}))

    # Runs of the engine are cached by the identity of their changes, so these lists are made only once.
    @cached_property
    def usual(self) -> list[Habit]:
        """The habits that most people have, applied at every step alike."""
        formulas = {formula.name for formula in self._recalculation.formulas}.intersection(self._by_hand)
        components = self._round_components(self._by_hand, self._two_digits)
        return [
            *self._result_habits(self._intermediates),
            (components, _round_contributions(formulas, self._two_digits)),
            (_round_relative(self._by_hand, self._two_digits),),
        ]

    @cached_property
    def lenient(self) -> list[Habit]:
        """The habits that are coarser, but not wrong."""
        one_digit = self._rule.model_copy(update={"two_digits_below": 1})
        return [
            _round_as_results(self._intermediates, _Shortening(_TWO_UP)),
            _round_as_results(self._intermediates, _Shortening(one_digit, largest_loss=_LARGEST_LOSS)),
            (_round_values(self._intermediates, digits=3),),
            *((_round_constants(digits),) for digits in (3, 4)),
        ]

    @cached_property
    def drawn(self) -> list[list[Habit]]:
        """For each result of a line that is drawn by eye, the extremes of what a careful person reads."""
        fits = [fit for fit in self._recalculation.definition.fits if fit.method == "graphical"]
        names = [output.name for fit in fits for output in values_defined_by(fit)]
        return [list(_extremes(name, _DRAWING_SHIFT, _DRAWING_CHANGE)) for name in names]

    def _result_habits(self, names: Names) -> list[Habit]:
        """These values are rounded like final results, in each usual way, or else to four digits."""
        if not names:
            return []
        return [*(_round_as_results(names, way) for way in self._shortenings), (_round_values(names, 4),)]

    def choices(self) -> Iterator[list[Habit]]:
        """Yield, for each number that is written down on the way, the ways in which it may be rounded.

        A student may pick one habit from each list, independently of the others.
        """
        analysis = self._recalculation.analysis
        two_digits = dict.fromkeys([self._two_digits, _Shortening(_TWO_NEAREST)])
        for name in self._by_hand:
            estimate, measurement = analysis.estimates[name], analysis.measurements.get(name)
            if name in self._intermediates:
                yield [*self._result_habits([name]), *self._tie_habits(name)]
            if not estimate.total.any():
                continue
            yield [(_round_relative([name], way),) for way in two_digits]
            if measurement and len(measurement.components) > 1:
                yield [(self._round_components([name], way),) for way in two_digits]
            if measurement and any(measurement.scatters):
                yield [(self._round_deviations([name]),)]
            if isinstance(estimate.named, Formula) and len(estimate.budget_by_source.rows) > 1:
                yield [(_round_contributions([name], way),) for way in two_digits]
            if estimate.budget.covariance_terms:
                yield [(_round_with_covariance(name, way),) for way in (self._by_rule, *two_digits)]
        for name in self._results_of_calculated_columns():
            yield list(_extremes(name, _TABLE_SHIFT, _TABLE_CHANGE))

    def _tie_habits(self, name: str) -> Iterator[Habit]:
        """A value that lies at an exact half may be rounded either way."""
        estimate = self._recalculation.analysis.estimates[name]
        up, down = _shifted(estimate, _NUDGE), _shifted(estimate, -_NUDGE)
        for shortening in self._shortenings:
            above, below = (_map_rows(shortening.value, value, estimate.total) for value in (up, down))
            if np.array_equal(above, below, equal_nan=True):
                continue
            for share in (_NUDGE, -_NUDGE):
                nudge = ValueChange((name,), partial(_shifted, share=share))
                yield nudge, *_round_as_results([name], shortening)

    def _results_of_calculated_columns(self) -> Iterator[str]:
        """The results of fits and means of calculated columns, whose roundings no few runs can cover."""
        definition = self._recalculation.definition
        for step in definition.steps:
            operands = (definition.named[name] for name in step.uses if name in self._by_hand)
            has_column = any(isinstance(operand, Formula) and operand.is_series for operand in operands)
            if isinstance(step, Fit | Mean) and has_column:
                yield from (output.name for output in values_defined_by(step))

    def _round_components(self, names: Names, shortening: _Shortening) -> Change:
        """Each component of a measured quantity's uncertainty is rounded before they are combined."""

        def factor(component: Component, _: Measurement) -> Floats:
            return shortening.factor(component.uncertainty)

        return ScaledComponents(names, factor, self._recalculation.convention)

    def _round_deviations(self, names: Names) -> Change:
        """The standard deviation is rounded before it is divided by √n."""

        def factor(row: Scatter) -> float:
            return float(_Shortening(digits=2).factor(floats(row.deviation))) if row.estimator == "std" else 1

        return scale_scatter(names, factor, self._recalculation.convention)


def _round_as_results(names: Names, shortening: _Shortening) -> Habit:
    """Value and uncertainty are written down as if they were final."""

    def value(estimate: Estimate) -> Floats:
        short = _map_rows(shortening.value, estimate.value, estimate.total)
        return _if_harmless(short, estimate)

    return ValueChange(names, value), map_uncertainty(names, partial(_map_rows, shortening.uncertainty))


def _round_contributions(names: Names, shortening: _Shortening) -> Change:
    """Each contribution to a formula's uncertainty is rounded before they are added."""

    def shortened(term: Term) -> Term:
        return replace(term, uncertainty=term.uncertainty * shortening.factor(np.abs(term.contribution)))

    return UncertaintyChange(names, partial(_sum_budget_again, change_term=shortened))


def _round_relative(names: Names, shortening: _Shortening) -> Change:
    """The relative uncertainty is rounded, and the absolute one is calculated from it."""

    def new_uncertainty(estimate: Estimate, portion: Portion, _: Progress) -> Floats:
        exact = uncertainty_of(estimate, portion)
        return exact * shortening.factor(exact / np.abs(estimate.value))

    return UncertaintyChange(names, new_uncertainty)


def _round_with_covariance(name: str, shortening: _Shortening) -> Change:
    """Uncertainties and covariances are rounded each by itself, which matters where they cancel."""

    def change_term(term: Term) -> Term:
        return replace(term, uncertainty=term.uncertainty * shortening.factor(np.abs(term.uncertainty)))

    def change_covariance(term: CovarianceTerm) -> CovarianceTerm:
        factor = _Shortening(digits=2).factor(np.abs(term.covariance))
        return replace(term, covariance=term.covariance * factor)

    new_sum = partial(_sum_budget_again, change_term=change_term, change_covariance=change_covariance)
    return UncertaintyChange((name,), new_sum)


def _round_constants(digits: int) -> Change:
    """π as 3.14, and constants of nature as a table has them."""

    def shortened(node: Expression) -> Expression:
        is_pi = isinstance(node, Number) and node.value == math.pi
        return Number(float(significant(math.pi, digits))) if is_pi else node

    def with_short_constants(definition: Definition) -> Definition:
        steps = tuple(
            replace(step, numeric=rewrite(step.numeric, shortened)) if isinstance(step, Formula) else step
            for step in definition.steps
        )
        quantities = tuple(_round_if_constant(quantity, digits) for quantity in definition.quantities)
        return replace(definition, steps=steps, quantities=quantities)

    return DefinitionChange(with_short_constants)


def _sum_budget_again(
    estimate: Estimate,
    portion: Portion,
    _: Progress,
    change_term: Callable[[Term], Term],
    change_covariance: Callable[[CovarianceTerm], CovarianceTerm] = lambda term: term,
) -> Floats:
    """The sum of the estimate's uncertainty budget, with these changes to its terms."""

    def changed(whole: Sum) -> Sum:
        parts = tuple(changed(part) if isinstance(part, Sum) else change_term(part) for part in whole.parts)
        covariance_terms = tuple(map(change_covariance, whole.covariance_terms))
        return replace(whole, parts=parts, covariance_terms=covariance_terms)

    return changed(estimate.budget.sums[portion]).contribution


def _round_if_constant(quantity: Quantity, digits: int) -> Quantity:
    if quantity.kind != "constant" or quantity.record is None:
        return quantity
    numbers = _rows_to_digits(quantity.record.numbers, digits)
    return replace(quantity, record=replace(quantity.record, numbers=numbers))


def _round_values(names: Names, digits: int) -> Change:
    def value(estimate: Estimate) -> Floats:
        return _if_harmless(_rows_to_digits(estimate.value, digits), estimate)

    return ValueChange(names, value)


def _if_harmless(short: Floats, estimate: Estimate) -> Floats:
    """The rounded value where it stays close. For an exact value, `Tolerance` judges by the result."""
    is_harmless = np.abs(short - estimate.value) <= _LARGEST_SHIFT * estimate.total
    return np.where(is_harmless | (estimate.total == 0), short, estimate.value)


def _shifted(estimate: Estimate, share: float) -> Floats:
    return estimate.value + share * estimate.total


def _extremes(name: str, value_share: float, uncertainty_share: float) -> Iterator[Habit]:
    """Four habits that move the value or the uncertainty up or down, each by its share of the uncertainty."""
    for sign in (1, -1):
        yield (ValueChange((name,), partial(_shifted, share=sign * value_share)),)
        yield (map_uncertainty((name,), partial(np.multiply, 1 + sign * uncertainty_share)),)
