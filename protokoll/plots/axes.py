"""Linear and logarithmic axes: where a value lies, where the grid lines are, and what is written on them."""

import math
from collections.abc import Sequence
from dataclasses import dataclass
from decimal import Decimal

import numpy as np
from numpy.typing import ArrayLike

from protokoll.analysis.paper import Scale, Span
from protokoll.basics.arrays import Floats, floats
from protokoll.basics.units import Unit
from protokoll.nodes.inline import Inline, Math
from protokoll.notation.inline import as_text
from protokoll.notation.numbers import Numerals, over_unit, with_unit


@dataclass(frozen=True)
class Labelling:
    ticks: Sequence[tuple[float, Inline]]
    title: str
    """In LaTeX."""


@dataclass(frozen=True)
class LinearAxis:
    scale: Scale

    @property
    def length(self) -> float:
        return 10 * self.scale.cm

    def mm(self, values: ArrayLike) -> Floats:
        return (floats(values) - self.scale.start) / self.scale.per_cm * 10

    def value(self, mm: ArrayLike) -> Floats:
        return self.scale.start + floats(mm) / 10 * self.scale.per_cm

    def grid(self) -> tuple[Floats, Floats, Floats]:
        """Fine, medium and heavy lines."""
        lines = floats(np.arange(self.length + 1))
        return lines[lines % 5 > 0], lines[lines % 10 == 5], lines[lines % 10 == 0]

    def labelling(self, symbol: str, unit: Unit, numerals: Numerals, room: int) -> Labelling:
        """`room` is how many characters fit between two centimetre lines."""
        step, first = Decimal(repr(self.scale.per_cm)).normalize(), self.scale.first_line
        offset = Decimal(0)
        if abs(first) > 20_000:
            offset = ((first + self.scale.cm // 2) * step).quantize(Decimal(1).scaleb(step.adjusted() + 2))
            sign = "-" if offset > 0 else "+"
            symbol = f"({symbol} {sign} {with_unit(numerals.decimal(abs(offset) + 0), unit)})"
        values = [(first + line) * step - offset for line in range(self.scale.cm + 1)]
        size = max(map(abs, values)).adjusted()
        power = 3 * (size // 3) if size > 4 or size < -2 else 0
        # Steps of 2.5 and 5 read better at every second line.
        is_crowded = max(len(f"{value.scaleb(-power):f}") for value in values) > room
        every = 2 if self.scale.cm > 4 and (is_crowded or step.as_tuple().digits == (2, 5)) else 1
        place = Decimal(1).scaleb(min(0, int((step * every).scaleb(-power).normalize().as_tuple().exponent)))
        ticks = [
            (10.0 * line, as_text(numerals.plain(value.scaleb(-power).quantize(place))))
            for line, value in enumerate(values)
            if (first + line) % every == 0
        ]
        return Labelling(ticks, over_unit(symbol, unit, power))


@dataclass(frozen=True)
class LogAxis:
    first: int
    decades: int
    length: float

    @classmethod
    def around(cls, span: Span, length: float) -> "LogAxis":
        first = math.floor(math.log10(span[0]) + 1e-9)
        return cls(first, max(1, math.ceil(math.log10(span[1]) - 1e-9) - first), length)

    def mm(self, values: ArrayLike) -> Floats:
        # What reaches below zero, such as a long error bar, leaves the sheet downwards.
        return floats(
            (np.log10(np.maximum(floats(values), 1e-300)) - self.first) / self.decades * self.length
        )

    def value(self, mm: ArrayLike) -> Floats:
        return floats(10 ** (self.first + floats(mm) / self.length * self.decades))

    def grid(self) -> tuple[Floats, Floats, Floats]:
        decade = self.length / self.decades
        fine: list[float] = []
        for digit in range(1, 10):
            parts = next(
                (n for n in (20, 10, 5, 2) if decade * math.log10(1 + 1 / (n * (digit + 1))) > 0.65), 1
            )
            fine += [digit + part / parts for part in range(1, parts)]
        starts = decade * np.arange(self.decades)[:, None]
        fine_lines, medium = ((starts + decade * np.log10(within)).ravel() for within in (fine, range(2, 10)))
        return fine_lines, medium if decade > 6 else medium[:0], floats(decade * np.arange(self.decades + 1))

    def labelling(self, symbol: str, unit: Unit, numerals: Numerals, room: int) -> Labelling:
        decade = self.length / self.decades
        digits = (1, 2, 3, 4, 6) if decade > 110 else (1, 2, 5) if decade > 40 else (1,)
        powers = range(self.first, self.first + self.decades + 1, math.ceil(10 / decade))
        is_plain = powers[0] >= -4 and powers[-1] <= 5

        def label(digit: int, power: int) -> Inline:
            if is_plain:
                return as_text(numerals.plain(Decimal(digit).scaleb(power)))
            return Math(f"10^{{{power}}}") if digit == 1 else str(digit)

        ticks = [
            (float(self.mm(digit * 10.0**power)), label(digit, power)) for power in powers for digit in digits
        ]
        return Labelling([tick for tick in ticks if tick[0] < self.length + 0.01], over_unit(symbol, unit))


Axis = LinearAxis | LogAxis
