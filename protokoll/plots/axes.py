"""Linear and logarithmic axes: where a value lies, where the grid lines are, and what is written on them."""

import math
from collections.abc import Sequence
from dataclasses import dataclass, replace
from decimal import Decimal

import numpy as np
from numpy.typing import ArrayLike

from protokoll.basics.arrays import Floats, floats
from protokoll.basics.units import Unit
from protokoll.mathematics.digit_groups import group_decimals, group_whole
from protokoll.nodes.inline import Inline, Math
from protokoll.notation.numbers import Numerals, over_unit, with_unit
from protokoll.plots.lettering import text_width

_NOISE = 1e-6
_THIN_SPACE = "\u202f"
_LABEL_GAP = 2.2
_LINE_HEIGHT = 4.5
_FARTHEST_LINE = 20_000
"""Further from zero, labels would differ only in their last digits, so an offset is taken off."""

_CLOSEST_LINES = 0.65
_LABELLED_DIGITS = ((1, 1.2, 1.5, 2, 2.5, 3, 4, 5, 6, 8), (1, 2, 3, 4, 6), (1, 2, 5), (1,))
_CLOSEST_LOG_LABELS = 10


@dataclass(frozen=True)
class Labelling:
    """The numbers along an axis, each with its distance from the start in millimetres, and the title."""

    ticks: Sequence[tuple[float, Inline]]
    title: str
    """In LaTeX."""

    @property
    def width(self) -> float:
        """Of its widest number, in millimetres."""
        return max((text_width(text) for _, text in self.ticks), default=0)


@dataclass(frozen=True)
class LinearAxis:
    """It has a heavy line at each multiple of `step`, and runs from `first` to `last` steps."""

    step: float
    first: float
    last: float
    mm_per_step: float = 10

    @property
    def length(self) -> float:
        return round((self.last - self.first) * self.mm_per_step, 3)

    def mm(self, values: ArrayLike) -> Floats:
        """The distances of these values from the start."""
        return (floats(values) / self.step - self.first) * self.mm_per_step

    def value(self, mm: ArrayLike) -> Floats:
        """The values at these distances from the start."""
        return (self.first + floats(mm) / self.mm_per_step) * self.step

    def extended(self, before: float, after: float) -> "LinearAxis":
        """By so many millimetres, at the same scale."""
        return replace(
            self, first=self.first - before / self.mm_per_step, last=self.last + after / self.mm_per_step
        )

    def grid(self) -> tuple[Floats, Floats, Floats]:
        """Fine, medium and heavy lines."""
        whole = math.floor(self.first)
        before = (self.first - whole) * 10
        after = before + self.length / self.mm_per_step * 10
        tenths = np.arange(math.ceil(before - 0.01), math.floor(after + 0.01) + 1)
        lines = floats((tenths - before) / 10 * self.mm_per_step)
        return lines[tenths % 5 > 0], lines[tenths % 10 == 5], lines[tenths % 10 == 0]

    def labelling(
        self, symbol: str, unit: Unit, numerals: Numerals, *, is_across: bool, is_whole: bool = False
    ) -> Labelling:
        """Labels side by side, `is_across`, need more room. An axis that `is_whole` gets no fractions."""
        step = Decimal(repr(self.step)).normalize()
        lines = range(math.ceil(self.first - _NOISE), math.floor(self.last + _NOISE) + 1)
        offset = Decimal(0)
        if abs(lines[0]) > _FARTHEST_LINE:
            offset = (lines[len(lines) // 2] * step).quantize(Decimal(1).scaleb(step.adjusted() + 2))
            sign = "-" if offset > 0 else "+"
            symbol = f"({symbol} {sign} {with_unit(numerals.decimal(abs(offset) + 0), unit)})"
        size = max(abs(line * step - offset) for line in lines).adjusted()
        power = 3 * (size // 3) if size > 4 or size < -2 else 0

        def labelled(every: int) -> Labelling:
            exponent = int((step * every).scaleb(-power).normalize().as_tuple().exponent)
            place = Decimal(1).scaleb(min(0, exponent))
            ticks = []
            for line in lines:
                if line % every == 0:
                    number = (line * step - offset).scaleb(-power).quantize(place)
                    ticks.append(((line - self.first) * self.mm_per_step, _written(number, numerals)))
            return Labelling(ticks, over_unit(symbol, unit, power))

        if is_whole and step % 1:
            whole = labelled(step.as_integer_ratio()[1])
            # One label alone gives no scale.
            if len(whole.ticks) > 1:
                return whole
        each = labelled(1)
        is_crowded = is_across and each.width + _LABEL_GAP > self.mm_per_step
        # Steps of 2.5 read better at every second line.
        is_uneven = step.as_tuple().digits == (2, 5)
        return labelled(2) if len(lines) > 5 and (is_crowded or is_uneven) else each


@dataclass(frozen=True)
class LogAxis:
    """It runs from the value `start` to the value `end`, over `length` millimetres."""

    start: float
    end: float
    length: float

    @property
    def _decade(self) -> float:
        return self.length / (math.log10(self.end) - math.log10(self.start))

    @property
    def _powers(self) -> range:
        return range(math.floor(math.log10(self.start)), math.ceil(math.log10(self.end)) + 1)

    def mm(self, values: ArrayLike) -> Floats:
        """The distances of these values from the start."""
        # What reaches below zero, such as a long error bar, leaves the sheet downwards.
        return floats((np.log10(np.maximum(floats(values), 1e-300)) - math.log10(self.start)) * self._decade)

    def value(self, mm: ArrayLike) -> Floats:
        """The values at these distances from the start."""
        return floats(10 ** (math.log10(self.start) + floats(mm) / self._decade))

    def extended(self, before: float, after: float) -> "LogAxis":
        """By so many millimetres, at the same scale."""
        start, end = self.value([-before, self.length + after])
        return LogAxis(float(start), float(end), self.length + before + after)

    def grid(self) -> tuple[Floats, Floats, Floats]:
        """Fine, medium and heavy lines."""
        fine: list[float] = []
        for digit in range(1, 10):
            for parts in (20, 10, 5, 2, 1):
                if self._decade * math.log10(1 + 1 / (parts * (digit + 1))) > _CLOSEST_LINES:
                    break
            fine += [digit + part / parts for part in range(1, parts)]
        medium = range(2, 10) if self._decade > 6 else ()
        return self._lines(fine), self._lines(medium), self._lines([1])

    def _lines(self, digits: Sequence[float]) -> Floats:
        places = self.mm(np.outer(10.0 ** floats(self._powers), digits).ravel())
        return places[(places > -0.01) & (places < self.length + 0.01)]

    def labelling(
        self, symbol: str, unit: Unit, numerals: Numerals, *, is_across: bool, is_whole: bool = False
    ) -> Labelling:
        """Labels side by side, `is_across`, need more room. An axis that `is_whole` gets no fractions."""
        closest = _CLOSEST_LOG_LABELS if is_across else 2 * _LINE_HEIGHT
        for digits in _LABELLED_DIGITS:
            if self._decade * np.diff(np.log10([*digits, 10])).min() >= closest:
                break
        every = math.ceil(closest / self._decade)
        is_plain = self.start >= 1e-4 and self.end <= 1e5
        has_powers = len(self._lines([1])) > 0
        ticks: list[tuple[float, Inline]] = []
        fractions: list[float] = []
        for power in (power for power in self._powers if power % every == 0):
            for digit in digits:
                place, number = float(self.mm(digit * 10.0**power)), Decimal(str(digit))
                if not -0.01 < place < self.length + 0.01:
                    continue
                if power < 1 and number.scaleb(power) % 1:
                    fractions.append(place)
                if is_plain:
                    ticks.append((place, _written(number.scaleb(power), numerals)))
                elif digit == 1:
                    ticks.append((place, Math(f"10^{{{power}}}")))
                elif has_powers:
                    ticks.append((place, _written(number, numerals)))
                else:
                    ticks.append((place, Math(rf"{numerals.plain(number)}\cdot 10^{{{power}}}")))
        if is_whole and len(ticks) - len(fractions) > 1:
            ticks = [tick for tick in ticks if tick[0] not in fractions]
        return Labelling(ticks, over_unit(symbol, unit))


Axis = LinearAxis | LogAxis


def are_whole(values: Floats) -> bool:
    """Whether there are some, and all are whole numbers."""
    return len(values) > 0 and bool(np.all(values == np.round(values)))


def _written(number: Decimal, numerals: Numerals) -> str:
    whole, _, decimals = f"{abs(number):f}".partition(".")
    text = group_whole(whole, _THIN_SPACE)
    if decimals:
        text += ("," if numerals.comma else ".") + group_decimals(decimals, _THIN_SPACE)
    return f"−{text}" if number < 0 else text
