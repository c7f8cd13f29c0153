"""Arithmetic with about 32 digits, on pairs of doubles, the same on every platform.

T. J. Dekker, A floating-point technique for extending the available precision, Numer. Math. 18 (1971).
"""

from collections.abc import Mapping
from dataclasses import dataclass

import numpy as np
from numpy.typing import ArrayLike

from protokoll.algebra.functions import FUNCTIONS
from protokoll.algebra.tree import Call, Expression, Name, Negation, Number
from protokoll.basics.arrays import Floats, floats

_SPLITTER = 2.0**27 + 1
_LARGEST_MULTIPLIED_POWER = 64


@dataclass(frozen=True)
class Doubled:
    """The number high + low, where high is the nearest double."""

    high: Floats
    low: Floats

    @staticmethod
    def of(values: ArrayLike) -> "Doubled":
        return Doubled(floats(values), np.zeros_like(floats(values)))

    def __getitem__(self, index: int | slice) -> "Doubled":
        return Doubled(self.high[index], self.low[index])

    def __neg__(self) -> "Doubled":
        return Doubled(-self.high, -self.low)

    def __add__(self, other: "Doubled") -> "Doubled":
        high, error = _two_sum(self.high, other.high)
        return _corrected(high, error + (self.low + other.low))

    def __sub__(self, other: "Doubled") -> "Doubled":
        return self + -other

    def __mul__(self, other: "Doubled") -> "Doubled":
        high = self.high * other.high
        (a, b), (c, d) = _halves(self.high), _halves(other.high)
        error = ((a * c - high) + a * d + b * c) + b * d
        return _corrected(high, error + (self.high * other.low + self.low * other.high))

    def __truediv__(self, other: "Doubled") -> "Doubled":
        high = self.high / other.high
        return _corrected(high, (self - other * Doubled.of(high)).high / other.high)

    def total(self) -> "Doubled":
        """The sum of a series."""
        # Rounded to a common coarse grid, the leading parts add up without any error.
        _, exponent = np.frexp(np.max(np.abs(self.high)) * 2 * len(self.high))
        grid = np.ldexp(1.0, exponent)
        leading = (self.high + grid) - grid
        return _corrected(floats(leading.sum()), floats(((self.high - leading) + self.low).sum()))


def evaluate_doubled(node: Expression, values: Mapping[str, Floats]) -> Doubled:
    """Arithmetic and whole powers carry all digits; a function is as good as its double."""
    match node:
        case Number(number):
            return Doubled.of(number)
        case Name(name):
            return Doubled.of(values[name])
        case Negation(operand):
            return -evaluate_doubled(operand, values)
        case Call(function, argument):
            inner, outer = evaluate_doubled(argument, values), FUNCTIONS[function]
            return _corrected(outer.value(inner.high), outer.slope(inner.high) * inner.low)
    left, right = evaluate_doubled(node.left, values), evaluate_doubled(node.right, values)
    match node.operator:
        case "+":
            return left + right
        case "-":
            return left - right
        case "*":
            return left * right
        case "/":
            return left / right
    return _power(left, right)


def _power(base: Doubled, exponent: Doubled) -> Doubled:
    if exponent.high.ndim == 0 and float(exponent.high) in range(1, _LARGEST_MULTIPLIED_POWER + 1):
        result = base
        for bit in f"{int(exponent.high):b}"[1:]:
            result = result * result * base if bit == "1" else result * result
        return result
    high = np.power(base.high, exponent.high)
    return _corrected(high, high * exponent.high * base.low / base.high)


def _two_sum(a: Floats, b: Floats) -> tuple[Floats, Floats]:
    total = a + b
    part = total - a
    return total, (a - (total - part)) + (b - part)


def _halves(value: Floats) -> tuple[Floats, Floats]:
    scaled = _SPLITTER * value
    upper = scaled - (scaled - value)
    return upper, value - upper


def _corrected(value: Floats, correction: Floats) -> Doubled:
    # A correction that overflowed must not spoil a value that plain doubles get right.
    high, low = _two_sum(value, np.where(np.isfinite(correction), correction, 0))
    return Doubled(high, low)
