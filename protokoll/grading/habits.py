"""How people round intermediate values. None of it makes a result wrong."""

import math
from collections.abc import Callable, Collection, Iterator
from dataclasses import dataclass, replace
from decimal import Decimal
from functools import partial

import numpy as np

from protokoll.algebra.tree import Expression, Number, rewrite
from protokoll.analysis.causes import Component
from protokoll.analysis.combination import Cross, Portion, Sum, Term
from protokoll.analysis.estimate import Estimate
from protokoll.analysis.progress import Progress
from protokoll.analysis.readings import Measurement
from protokoll.basics.arrays import Floats, floats
from protokoll.definition.conventions import Rounding
from protokoll.definition.model import Definition, Fit, Formula, Mean, Quantity, made_by
from protokoll.grading.changes import (
    Change,
    Redefined,
    Resized,
    Revalued,
    ScaledComponents,
    size_of,
)
from protokoll.grading.recalculation import Recalculation
from protokoll.notation.rounding import place_of, round_uncertainty, round_value, significant

Habit = tuple[Change, ...]

_ROWS_BY_HAND = 60
"""Nobody works a longer series by hand."""

_LARGEST_SHIFT = 0.5
"""Of its uncertainty. A value that rounding moves further has lost digits that matter."""

_LARGEST_LOSS = 0.1
"""How far rounding an uncertainty to one digit may change it, where the course asks for two."""

_NUDGE = 1e-4
_TABLE_SHIFT, _TABLE_SIZE = 0.25, 0.03
"""What the rounding of a calculated column may do to a fit or mean of it, in parts of its uncertainty."""

_DRAWING_SIZE = 0.25
"""How far the limiting lines that two careful people draw may differ."""

_DRAWING_SHIFT = 0.5
"""The same for the line itself, in parts of a parameter's uncertainty."""


_TWO_NEAREST = Rounding(two_digits_below=10, uncertainty="nearest", ties="away")
_TWO_UP = Rounding(two_digits_below=10, uncertainty="up", ties="away")


def _each(change: Callable[..., float], *columns: Floats) -> Floats:
    """Row by row, leaving zeros and gaps as they are."""
    rows = np.broadcast_arrays(*columns)
    changed = [
        change(*map(float, row)) if row[0] and np.isfinite(row).all() else row[0]
        for row in zip(*(column.flat for column in rows), strict=True)
    ]
    return floats(changed).reshape(rows[0].shape)


def _each_to_digits(numbers: Floats, digits: int) -> Floats:
    return _each(lambda number: float(significant(number, digits)), numbers)


@dataclass(frozen=True)
class _Shortening:
    """A way to shorten an uncertainty: by a rule, or to some digits."""

    rule: Rounding | None = None
    digits: int = 3
    largest_loss: float = math.inf

    def _shorten(self, size: float) -> Decimal:
        return round_uncertainty(size, self.rule) if self.rule else significant(size, self.digits)

    def size(self, size: float) -> float:
        short = float(self._shorten(size))
        return short if abs(short / size - 1) <= self.largest_loss else float(significant(size, 2))

    def factor(self, sizes: Floats) -> Floats:
        return np.nan_to_num(_each(self.size, sizes) / sizes, nan=1)

    def value(self, value: float, size: float) -> float:
        """At the last place of the shortened uncertainty."""
        if not size:
            return value
        return float(round_value(value, place_of(self._shorten(size)), self.rule or _TWO_NEAREST))


class Habits:
    """The ways in which this calculation may be rounded on the way."""

    def __init__(self, recalculation: Recalculation) -> None:
        self._recalculation, self._rule = recalculation, recalculation.convention.rounding
        by_hand = [item for item in recalculation.estimates if item.value.size <= _ROWS_BY_HAND]
        self._all = [item.named.name for item in by_hand]
        users, results = recalculation.definition.users, recalculation.results
        self._intermediates = {name for name in self._all if name in users or name not in results}
        self._by_rule = _Shortening(self._rule)
        self._shortenings = list(dict.fromkeys([self._by_rule, _Shortening(_TWO_NEAREST), _Shortening()]))
        # Where a course rounds every uncertainty up, that holds on the way too.
        self._two_digits = _Shortening(self._rule.model_copy(update={"two_digits_below": 10}))
        self.usual = list(self._usual())
        """What most people do, at every step alike."""

        self.lenient = list(self._lenient())
        """Coarser, but not wrong."""

        self.drawn = self._drawn()
        """For each result of a line that is drawn by eye, the extremes of what a careful person reads."""

    def _usual(self) -> Iterator[Habit]:
        named = self._recalculation.definition.named
        formulas = [name for name in self._all if isinstance(named[name], Formula)]
        yield from self._of_results(self._intermediates)
        yield self._components(self._all, self._two_digits), self._contributions(formulas, self._two_digits)
        yield (self._relative(self._all, self._two_digits),)

    def _of_results(self, names: Collection[str]) -> list[Habit]:
        if not names:
            return []
        return [*(self._as_results(names, item) for item in self._shortenings), (_to_digits(names, 4),)]

    def _lenient(self) -> Iterator[Habit]:
        between = self._intermediates
        one_digit = self._rule.model_copy(update={"two_digits_below": 1})
        yield self._as_results(between, _Shortening(_TWO_UP))
        yield self._as_results(between, _Shortening(one_digit, largest_loss=_LARGEST_LOSS))
        yield (_to_digits(between, 3),)
        yield from ((self._short_constants(digits),) for digits in (3, 4))

    def choices(self) -> Iterator[list[Habit]]:
        """For each number that is written down on the way, how it may be rounded. They can be mixed."""
        analysis = self._recalculation.analysis
        two_digits = dict.fromkeys([self._two_digits, _Shortening(_TWO_NEAREST)])
        for name in self._all:
            estimate, measurement = analysis.estimates[name], analysis.measurements.get(name)
            if name in self._intermediates:
                yield [*self._of_results([name]), *self._ties(name)]
            if not estimate.total.any():
                continue
            yield [(self._relative([name], item),) for item in two_digits]
            if measurement and len(measurement.components) > 1:
                yield [(self._components([name], item),) for item in two_digits]
            if measurement and any(measurement.scatters):
                yield [(self._deviations([name]),)]
            if isinstance(estimate.named, Formula) and len(estimate.sources.rows) > 1:
                yield [(self._contributions([name], item),) for item in two_digits]
            if estimate.budget.crosses:
                yield [(self._beside_covariance(name, item),) for item in (self._by_rule, *two_digits)]
        for name in self._from_calculated_columns():
            yield list(_moved(name, _TABLE_SHIFT, _TABLE_SIZE))

    def _ties(self, name: str) -> Iterator[Habit]:
        """An exact half may go either way."""
        estimate, shares = self._recalculation.analysis.estimates[name], (_NUDGE, -_NUDGE)
        for shortening in self._shortenings:
            up, down = (
                _each(shortening.value, _shifted(estimate, share), estimate.total) for share in shares
            )
            if np.array_equal(up, down, equal_nan=True):
                continue
            for share in shares:
                yield Revalued((name,), partial(_shifted, share=share)), *self._as_results([name], shortening)

    def _from_calculated_columns(self) -> Iterator[str]:
        """Results of fits and means. No few runs cover all the ways to round a column."""
        definition = self._recalculation.definition
        for step in definition.steps:
            operands = (definition.named[name] for name in step.uses if name in self._all)
            has_column = any(isinstance(item, Formula) and item.is_series for item in operands)
            if isinstance(step, Fit | Mean) and has_column:
                yield from (item.name for item in made_by(step))

    def _drawn(self) -> list[list[Habit]]:
        fits = [fit for fit in self._recalculation.definition.fits if fit.method == "graphical"]
        return [
            list(_moved(item.name, _DRAWING_SHIFT, _DRAWING_SIZE)) for fit in fits for item in made_by(fit)
        ]

    @staticmethod
    def _as_results(names: Collection[str], shortening: _Shortening) -> Habit:
        """Value and uncertainty are written down as if they were final."""

        def value(estimate: Estimate) -> Floats:
            short = _each(shortening.value, estimate.value, estimate.total)
            return _if_harmless(short, estimate)

        def size(estimate: Estimate, portion: Portion, _: Progress) -> Floats:
            return _each(shortening.size, size_of(estimate, portion))

        return Revalued(names, value), Resized(names, size)

    def _components(self, names: Collection[str], shortening: _Shortening) -> Change:
        def factor(component: Component, _: Measurement) -> Floats:
            return shortening.factor(component.amount)

        return ScaledComponents(names, factor, self._recalculation.convention)

    def _deviations(self, names: Collection[str]) -> Change:
        """The standard deviation is rounded before it is divided by √n."""

        def factor(component: Component, measurement: Measurement) -> Floats | float:
            if component.origin != "scatter":
                return 1
            deviations = [
                row.deviation if row and row.estimator == "std" else 0 for row in measurement.scatters
            ]
            return _Shortening(digits=2).factor(floats(deviations)).reshape(component.amount.shape)

        return ScaledComponents(names, factor, self._recalculation.convention)

    @staticmethod
    def _contributions(names: Collection[str], shortening: _Shortening) -> Change:
        def shortened(term: Term) -> Term:
            return replace(term, size=term.size * shortening.factor(np.abs(term.amount)))

        return Resized(names, partial(_summed_anew, of_term=shortened))

    @staticmethod
    def _relative(names: Collection[str], shortening: _Shortening) -> Change:
        def size(estimate: Estimate, portion: Portion, _: Progress) -> Floats:
            own = size_of(estimate, portion)
            return own * shortening.factor(own / np.abs(estimate.value))

        return Resized(names, size)

    @staticmethod
    def _beside_covariance(name: str, shortening: _Shortening) -> Change:
        """Uncertainties and covariances are rounded each by itself, which matters where they cancel."""

        def of_term(term: Term) -> Term:
            return replace(term, size=term.size * shortening.factor(np.abs(term.size)))

        def of_cross(cross: Cross) -> Cross:
            factor = _Shortening(digits=2).factor(np.abs(cross.covariance))
            return replace(cross, covariance=cross.covariance * factor)

        return Resized((name,), partial(_summed_anew, of_term=of_term, of_cross=of_cross))

    def _short_constants(self, digits: int) -> Change:
        """π as 3.14, and constants of nature as a table has them."""

        def shortened(node: Expression) -> Expression:
            is_pi = isinstance(node, Number) and node.value == math.pi
            return Number(float(significant(math.pi, digits))) if is_pi else node

        def with_short_constants(definition: Definition) -> Definition:
            steps = tuple(
                replace(step, numeric=rewrite(step.numeric, shortened)) if isinstance(step, Formula) else step
                for step in definition.steps
            )
            quantities = tuple(_with_short_record(quantity, digits) for quantity in definition.quantities)
            return replace(definition, steps=steps, quantities=quantities)

        return Redefined(with_short_constants)


def _summed_anew(
    estimate: Estimate,
    portion: Portion,
    _: Progress,
    of_term: Callable[[Term], Term],
    of_cross: Callable[[Cross], Cross] = lambda cross: cross,
) -> Floats:
    """The sum of its budget, with these changes to the terms."""

    def changed(whole: Sum) -> Sum:
        parts = tuple(changed(part) if isinstance(part, Sum) else of_term(part) for part in whole.parts)
        return replace(whole, parts=parts, crosses=tuple(map(of_cross, whole.crosses)))

    return changed(estimate.budget.sums[portion]).amount


def _with_short_record(quantity: Quantity, digits: int) -> Quantity:
    if quantity.kind != "constant" or quantity.record is None:
        return quantity
    numbers = _each_to_digits(quantity.record.numbers, digits)
    return replace(quantity, record=replace(quantity.record, numbers=numbers))


def _to_digits(names: Collection[str], digits: int) -> Change:
    def value(estimate: Estimate) -> Floats:
        return _if_harmless(_each_to_digits(estimate.value, digits), estimate)

    return Revalued(names, value)


def _if_harmless(short: Floats, estimate: Estimate) -> Floats:
    """An exact value has no uncertainty to judge by; `Tolerance` checks the effect on the result."""
    is_harmless = np.abs(short - estimate.value) <= _LARGEST_SHIFT * estimate.total
    return np.where(is_harmless | (estimate.total == 0), short, estimate.value)


def _shifted(estimate: Estimate, share: float) -> Floats:
    return estimate.value + share * estimate.total


def _moved(name: str, of_value: float, of_size: float) -> Iterator[Habit]:
    """Its value and its uncertainty, each up and down by a share of the uncertainty."""

    def size(estimate: Estimate, portion: Portion, _: Progress, sign: int) -> Floats:
        return size_of(estimate, portion) * (1 + sign * of_size)

    for sign in (1, -1):
        yield (Revalued((name,), partial(_shifted, share=sign * of_value)),)
        yield (Resized((name,), partial(size, sign=sign)),)
