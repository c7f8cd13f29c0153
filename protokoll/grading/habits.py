"""How people round intermediate values. None of it makes a result wrong."""

import math
from collections.abc import Callable, Collection, Iterator
from dataclasses import dataclass, replace

import numpy as np

from protokoll.algebra.tree import Expression, Number, rewrite
from protokoll.analysis.causes import Component
from protokoll.analysis.combination import Portion
from protokoll.analysis.estimate import Estimate
from protokoll.analysis.progress import Progress
from protokoll.analysis.readings import Measurement
from protokoll.basics.arrays import Floats, floats
from protokoll.definition.conventions import Rounding
from protokoll.definition.model import Definition, Formula, Quantity, made_by
from protokoll.grading.changes import (
    Change,
    Redefined,
    Rederived,
    Resized,
    Revalued,
    ScaledComponents,
    Slopes,
    size_of,
    slopes_of,
)
from protokoll.grading.recalculation import Recalculation
from protokoll.notation.rounding import place_of, round_uncertainty, round_value, significant

Habit = tuple[Change, ...]

_ROWS_BY_HAND = 200
"""Nobody works a longer series by hand."""

_LARGEST_SHIFT = 0.5
"""Of its uncertainty. A value that rounding moves further has lost digits that matter."""

_LARGEST_LOSS = 0.1
"""How far rounding an uncertainty to one digit may change it, where the course asks for two."""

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


@dataclass(frozen=True)
class _Shortening:
    """A way to shorten an uncertainty: by a rule, or to some digits."""

    rule: Rounding | None = None
    digits: int = 3
    largest_loss: float = math.inf

    def size(self, size: float) -> float:
        short = float(round_uncertainty(size, self.rule) if self.rule else significant(size, self.digits))
        return short if abs(short / size - 1) <= self.largest_loss else float(significant(size, 2))

    def factor(self, sizes: Floats) -> Floats:
        return np.nan_to_num(_each(self.size, sizes) / sizes, nan=1)

    def value(self, value: float, size: float) -> float:
        """At the last place of the shortened uncertainty."""
        if not size:
            return value
        short = round_uncertainty(size, self.rule) if self.rule else significant(size, self.digits)
        return float(round_value(value, place_of(short), self.rule or _TWO_NEAREST))


class Habits:
    """The ways in which this calculation may be rounded on the way."""

    def __init__(self, recalculation: Recalculation) -> None:
        self._recalculation, self._rule = recalculation, recalculation.convention.rounding
        by_hand = [item for item in recalculation.estimates if item.value.size <= _ROWS_BY_HAND]
        self._all = [item.named.name for item in by_hand]
        self._intermediates = {name for name in self._all if name in recalculation.definition.users}
        self._intermediates |= {name for name in self._all if name not in recalculation.results}
        self._by_rule = _Shortening(self._rule)
        # Where a course rounds every uncertainty up, that holds on the way too.
        self._two_digits = _Shortening(self._rule.model_copy(update={"two_digits_below": 10}))
        self.usual = list(self._usual(self._all))
        """What most people do, at every step alike."""

        self.lenient = list(self._lenient())
        """Coarser, but not wrong."""

    def at_single_places(self) -> Iterator[list[Habit]]:
        """For each step, the usual habits at that step alone."""
        for name in self._all:
            yield list(self._usual([name]))

    def _usual(self, names: Collection[str]) -> Iterator[Habit]:
        between = self._intermediates.intersection(names)
        if between:
            for shortening in dict.fromkeys([self._by_rule, _Shortening(_TWO_NEAREST), _Shortening()]):
                yield self._as_results(between, shortening)
            yield (_to_digits(between, 4),)
        yield self._components(names), self._contributions(names)
        yield (self._relative(names),)

    def _lenient(self) -> Iterator[Habit]:
        between = self._intermediates
        one_digit = _Shortening(
            self._rule.model_copy(update={"two_digits_below": 1}), largest_loss=_LARGEST_LOSS
        )
        yield self._as_results(between, _Shortening(_TWO_UP))
        yield self._as_results(between, one_digit)
        yield (_to_digits(between, 3),)
        for shortening in (self._by_rule, self._two_digits):
            yield self._components(self._all), *self._as_results(between, shortening)
            yield *self._as_results(between, shortening), self._relative(self._all)
        yield (self._deviations(),)
        yield from ((self._short_constants(digits),) for digits in (3, 4))

    def drawn(self) -> list[Habit]:
        """The extremes of what a careful person may read from a drawing, if any line is drawn by eye."""
        fits = [fit for fit in self._recalculation.definition.fits if fit.method == "graphical"]
        return [
            habit
            for fit in fits
            for item in made_by(fit)
            for sign in (1, -1)
            for habit in _drawn(item.name, sign)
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

    def _components(self, names: Collection[str]) -> Change:
        def factor(component: Component, _: Measurement) -> Floats:
            return self._two_digits.factor(component.amount)

        return ScaledComponents(names, factor, self._recalculation.convention)

    def _deviations(self) -> Change:
        """The standard deviation is rounded before it is divided by √n."""

        def factor(component: Component, measurement: Measurement) -> Floats | float:
            if component.origin != "scatter":
                return 1
            deviations = [
                row.deviation if row and row.estimator == "std" else 0 for row in measurement.scatters
            ]
            return _Shortening(digits=2).factor(floats(deviations)).reshape(component.amount.shape)

        return ScaledComponents(self._all, factor, self._recalculation.convention)

    def _contributions(self, names: Collection[str]) -> Change:
        def slopes(formula: Formula, progress: Progress) -> Slopes:
            return {
                name: slope * self._two_digits.factor(np.abs(slope) * progress.estimates[name].total)
                for name, slope in slopes_of(formula, progress).items()
            }

        return Rederived(names, slopes)

    def _relative(self, names: Collection[str]) -> Change:
        def size(estimate: Estimate, portion: Portion, _: Progress) -> Floats:
            own = size_of(estimate, portion)
            return own * self._two_digits.factor(own / np.abs(estimate.value))

        return Resized(names, size)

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


def _with_short_record(quantity: Quantity, digits: int) -> Quantity:
    if quantity.kind != "constant" or quantity.record is None:
        return quantity
    numbers = _each(lambda number: float(significant(number, digits)), quantity.record.numbers)
    return replace(quantity, record=replace(quantity.record, numbers=numbers))


def _to_digits(names: Collection[str], digits: int) -> Change:
    def value(estimate: Estimate) -> Floats:
        return _if_harmless(
            _each(lambda number: float(significant(number, digits)), estimate.value), estimate
        )

    return Revalued(names, value)


def _if_harmless(short: Floats, estimate: Estimate) -> Floats:
    """An exact value has no uncertainty to judge by; `Tolerance` checks the effect on the result."""
    is_harmless = np.abs(short - estimate.value) <= _LARGEST_SHIFT * estimate.total
    return np.where(is_harmless | (estimate.total == 0), short, estimate.value)


def _drawn(name: str, sign: int) -> Iterator[Habit]:
    yield (Revalued((name,), lambda estimate: estimate.value + sign * _DRAWING_SHIFT * estimate.total),)
    yield (
        Resized(
            (name,), lambda estimate, portion, _: size_of(estimate, portion) * (1 + sign * _DRAWING_SIZE)
        ),
    )
