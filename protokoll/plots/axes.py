"""Linear and logarithmic axes: where a value lies, where the grid lines are, and what is written on them."""

import math
from collections.abc import Sequence
from dataclasses import dataclass, replace
from decimal import Decimal
from itertools import product

import numpy as np
from numpy.typing import ArrayLike

from protokoll.basics.arrays import Floats, floats
from protokoll.basics.units import Unit
from protokoll.mathematics.digit_groups import group_decimals, group_whole
from protokoll.nodes.inline import Inline, Math
from protokoll.notation.numbers import Numerals, over_unit
from protokoll.notation.rounding import place_of
from protokoll.notation.simple_latex import THIN_SPACE
from protokoll.plots.lettering import text_width

SLACK = 0.01
"""What lies less than so many millimetres beyond an edge counts as lying on it."""

ROUNDING_NOISE = 1e-6
"""Keeps a float that should be a whole number from being rounded up or down to the next one."""

ROUND_MANTISSAS = (1, 1.2, 1.5, 2, 2.5, 3, 4, 5, 6, 8)
"""Where a logarithmic axis may end or have a label, within each decade."""

_LABELLED_MANTISSAS = (ROUND_MANTISSAS, (1, 2, 3, 4, 6), (1, 2, 5), (1,))
_MOST_STEPS_FROM_ZERO = 20_000
"""Further from zero, labels would differ only in their last digits, so an offset is taken off."""

# The least millimetres between two labels, between two fine lines, and between the ticks of a log axis.
_LABEL_GAP = 2.2
_CLOSEST_LINES = 0.65
_CLOSEST_X_TICKS, _CLOSEST_Y_TICKS = 10, 9


@dataclass(frozen=True)
class Labelling:
    """What is written along an axis: its numbers, and its title in LaTeX."""

    ticks: Sequence[tuple[float, Inline]]
    """Each number, after its distance from the axis's start in millimetres."""

    title: str

    @property
    def width(self) -> float:
        """The width of the widest number, in millimetres."""
        return max((text_width(text) for _, text in self.ticks), default=0)


@dataclass(frozen=True)
class LinearAxis:
    """An axis with a heavy line at each multiple of `step`. It runs from `first` to `last` steps."""

    step: float
    first: float
    last: float
    mm_per_step: float = 10

    @property
    def length(self) -> float:
        """The axis's length in millimetres."""
        return round((self.last - self.first) * self.mm_per_step, 3)

    def mm(self, values: ArrayLike) -> Floats:
        """Convert values to their distances from the axis's start."""
        return (floats(values) / self.step - self.first) * self.mm_per_step

    def value(self, mm: ArrayLike) -> Floats:
        """Convert distances from the axis's start to values."""
        return (self.first + floats(mm) / self.mm_per_step) * self.step

    def extend(self, before: float, after: float) -> "LinearAxis":
        """Return an axis of the same scale that is longer by so many millimetres at each end."""
        first, last = self.first - before / self.mm_per_step, self.last + after / self.mm_per_step
        return replace(self, first=first, last=last)

    def grid(self) -> tuple[Floats, Floats, Floats]:
        """Return the positions of the fine, medium and heavy lines: at tenths, halves and whole steps."""
        # These count in tenths of a step, from the last heavy line before the axis.
        start = (self.first - math.floor(self.first)) * 10
        end = start + self.length / self.mm_per_step * 10
        tenths = np.arange(math.ceil(start - SLACK), math.floor(end + SLACK) + 1)
        lines = floats((tenths - start) / 10 * self.mm_per_step)
        return lines[tenths % 5 > 0], lines[tenths % 10 == 5], lines[tenths % 10 == 0]

    def labelling(
        self, symbol: str, unit: Unit, numerals: Numerals, *, is_horizontal: bool, is_whole: bool = False
    ) -> Labelling:
        """Label each heavy line, or each second one. With `is_whole`, fractions are left out if possible."""
        step = Decimal(repr(self.step)).normalize()
        lines = range(math.ceil(self.first - ROUNDING_NOISE), math.floor(self.last + ROUNDING_NOISE) + 1)
        offset = Decimal(0)
        if abs(lines[0]) > _MOST_STEPS_FROM_ZERO:
            offset = (lines[len(lines) // 2] * step).quantize(Decimal(1).scaleb(step.adjusted() + 2))
            sign = "-" if offset > 0 else "+"
            symbol = f"({symbol} {sign} {numerals.quantity(abs(offset) + 0, unit)})"
        magnitude = max(abs(line * step - offset) for line in lines).adjusted()
        power = 0 if -2 <= magnitude <= 4 else 3 * (magnitude // 3)

        def label_every(stride: int) -> Labelling:
            last_digit = Decimal(1).scaleb(min(0, place_of((step * stride).scaleb(-power).normalize())))
            ticks = []
            for line in lines:
                if line % stride == 0:
                    number = (line * step - offset).scaleb(-power).quantize(last_digit)
                    ticks.append(((line - self.first) * self.mm_per_step, _number_text(number, numerals)))
            return Labelling(ticks, over_unit(symbol, unit, power))

        if is_whole and step % 1:
            whole_only = label_every(step.as_integer_ratio()[1])
            # One label alone gives no scale.
            if len(whole_only.ticks) > 1:
                return whole_only
        complete = label_every(1)
        is_crowded = is_horizontal and complete.width + _LABEL_GAP > self.mm_per_step
        # Steps of 2.5 read better at every second line.
        is_uneven = step.as_tuple().digits == (2, 5)
        return label_every(2) if len(lines) > 5 and (is_crowded or is_uneven) else complete


@dataclass(frozen=True)
class LogAxis:
    """A logarithmic axis from the value `start` to the value `end`, over `length` millimetres."""

    start: float
    end: float
    length: float

    @property
    def _mm_per_decade(self) -> float:
        return self.length / (math.log10(self.end) - math.log10(self.start))

    @property
    def _powers(self) -> range:
        return range(math.floor(math.log10(self.start)), math.ceil(math.log10(self.end)) + 1)

    def mm(self, values: ArrayLike) -> Floats:
        """Convert values to their distances from the axis's start."""
        # What reaches below zero, such as a long error bar, leaves the sheet downwards.
        positive = np.maximum(floats(values), 1e-300)
        return floats((np.log10(positive) - math.log10(self.start)) * self._mm_per_decade)

    def value(self, mm: ArrayLike) -> Floats:
        """Convert distances from the axis's start to values."""
        return floats(10 ** (math.log10(self.start) + floats(mm) / self._mm_per_decade))

    def extend(self, before: float, after: float) -> "LogAxis":
        """Return an axis of the same scale that is longer by so many millimetres at each end."""
        start, end = self.value([-before, self.length + after])
        return LogAxis(float(start), float(end), self.length + before + after)

    def grid(self) -> tuple[Floats, Floats, Floats]:
        """Return the positions of the fine lines, the medium ones at 2 to 9, and the decades' heavy ones."""
        fine: list[float] = []
        for digit in range(1, 10):
            for parts in (20, 10, 5, 2, 1):
                if self._mm_per_decade * math.log10(1 + 1 / (parts * (digit + 1))) > _CLOSEST_LINES:
                    break
            fine += [digit + part / parts for part in range(1, parts)]
        medium = range(2, 10) if self._mm_per_decade > 6 else ()
        return self._lines(fine), self._lines(medium), self._lines([1])

    def _lines(self, mantissas: Sequence[float]) -> Floats:
        positions = self.mm(np.outer(10.0 ** floats(self._powers), mantissas).ravel())
        return positions[(positions > -SLACK) & (positions < self.length + SLACK)]

    def labelling(
        self, symbol: str, unit: Unit, numerals: Numerals, *, is_horizontal: bool, is_whole: bool = False
    ) -> Labelling:
        """Label as many round values as have room. With `is_whole`, fractions are left out if possible."""
        closest = _CLOSEST_X_TICKS if is_horizontal else _CLOSEST_Y_TICKS
        for mantissas in _LABELLED_MANTISSAS:
            if self._mm_per_decade * np.diff(np.log10([*mantissas, 10])).min() >= closest:
                break
        stride = math.ceil(closest / self._mm_per_decade)
        ticks, whole_ticks = [], []
        for power, mantissa in product(self._powers, mantissas):
            position, number = float(self.mm(mantissa * 10.0**power)), Decimal(str(mantissa))
            if power % stride == 0 and -SLACK < position < self.length + SLACK:
                ticks.append((position, self._tick_text(number, power, numerals)))
                if power >= 1 or not number.scaleb(power) % 1:
                    whole_ticks.append(ticks[-1])
        return Labelling(whole_ticks if is_whole and len(whole_ticks) > 1 else ticks, over_unit(symbol, unit))

    def _tick_text(self, mantissa: Decimal, power: int, numerals: Numerals) -> Inline:
        if self.start >= 1e-4 and self.end <= 1e5:
            return _number_text(mantissa.scaleb(power), numerals)
        if mantissa == 1:
            return Math(f"10^{{{power}}}")
        if len(self._lines([1])):
            # A labelled decade nearby tells the power.
            return _number_text(mantissa, numerals)
        return Math(rf"{numerals.plain(mantissa)}\cdot 10^{{{power}}}")


PlotAxis = LinearAxis | LogAxis


def are_whole(values: Floats) -> bool:
    """Tell whether there are values, and all are whole numbers."""
    return len(values) > 0 and bool(np.all(values == np.round(values)))


def _number_text(number: Decimal, numerals: Numerals) -> str:
    """Write a number as plain text, with its digits in groups."""
    whole, _, decimals = f"{abs(number):f}".partition(".")
    text = group_whole(whole, THIN_SPACE)
    if decimals:
        mark = "," if numerals.comma else "."
        text += mark + group_decimals(decimals, THIN_SPACE)
    return f"−{text}" if number < 0 else text
