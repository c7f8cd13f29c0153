"""Arithmetic with about 32 digits, on pairs of doubles, the same on every platform.

T. J. Dekker, A floating-point technique for extending the available precision, Numer. Math. 18 (1971).
"""

from collections.abc import Mapping
from dataclasses import dataclass

import numpy as np
from numpy.typing import ArrayLike

from protokoll.algebra.functions import FUNCTIONS, OPERATORS
from protokoll.algebra.tree import Call, Expression, Name, Negation, Number
from protokoll.basics.arrays import Floats, floats

_SPLITTER = 2.0**27 + 1
"""Veltkamp's factor, which splits the 53 bits of a double into two halves."""
_LARGEST_MULTIPLIED_POWER = 64


@dataclass(frozen=True)
class DoubleDouble:
    """The number high + low, where high is the nearest double. Both may be arrays."""

    high: Floats
    low: Floats

    @staticmethod
    def of(values: ArrayLike) -> "DoubleDouble":
        """Convert doubles, which is exact."""
        return DoubleDouble(floats(values), np.zeros_like(floats(values)))

    def __neg__(self) -> "DoubleDouble":
        return DoubleDouble(-self.high, -self.low)

    def __add__(self, other: "DoubleDouble") -> "DoubleDouble":
        high, error = _two_sum(self.high, other.high)
        return _renormalise(high, error + (self.low + other.low))

    def __sub__(self, other: "DoubleDouble") -> "DoubleDouble":
        return self + -other

    def __mul__(self, other: "DoubleDouble") -> "DoubleDouble":
        high = self.high * other.high
        (a, b), (c, d) = _split(self.high), _split(other.high)
        error = ((a * c - high) + a * d + b * c) + b * d
        return _renormalise(high, error + (self.high * other.low + self.low * other.high))

    def __truediv__(self, other: "DoubleDouble") -> "DoubleDouble":
        high = self.high / other.high
        return _renormalise(high, (self - other * DoubleDouble.of(high)).high / other.high)

    def __pow__(self, exponent: "DoubleDouble") -> "DoubleDouble":
        if exponent.high.ndim == 0 and float(exponent.high) in range(1, _LARGEST_MULTIPLIED_POWER + 1):
            # Exponentiation by squaring.
            result = self
            for bit in f"{int(exponent.high):b}"[1:]:
                result = result * result * self if bit == "1" else result * result
            return result
        high = np.power(self.high, exponent.high)
        return _renormalise(high, high * exponent.high * self.low / self.high)

    def total(self) -> "DoubleDouble":
        """The sum of all elements."""
        # Rounded to a common coarse grid, the leading parts add up without any error.
        _, exponent = np.frexp(np.max(np.abs(self.high)) * 2 * len(self.high))
        grid = np.ldexp(1.0, exponent)
        leading = (self.high + grid) - grid
        return _renormalise(floats(leading.sum()), floats(((self.high - leading) + self.low).sum()))


def evaluate_precisely(node: Expression, values: Mapping[str, Floats]) -> DoubleDouble:
    """Evaluate a formula. Arithmetic and whole powers keep all digits; a function is as good as a double."""
    match node:
        case Number(number):
            return DoubleDouble.of(number)
        case Name(name):
            return DoubleDouble.of(values[name])
        case Negation(operand):
            return -evaluate_precisely(operand, values)
        case Call(function, argument):
            inner, outer = evaluate_precisely(argument, values), FUNCTIONS[function]
            return _renormalise(outer.value(inner.high), outer.derivative(inner.high) * inner.low)
    left, right = evaluate_precisely(node.left, values), evaluate_precisely(node.right, values)
    result: DoubleDouble = OPERATORS[node.operator](left, right)
    return result


def _two_sum(a: Floats, b: Floats) -> tuple[Floats, Floats]:
    """Knuth's TwoSum: the rounded sum, and its exact rounding error."""
    total = a + b
    part = total - a
    return total, (a - (total - part)) + (b - part)


def _split(value: Floats) -> tuple[Floats, Floats]:
    """Two numbers of half the bits that add up to the value, so that their products are exact."""
    scaled = _SPLITTER * value
    upper = scaled - (scaled - value)
    return upper, value - upper


def _renormalise(value: Floats, correction: Floats) -> DoubleDouble:
    # A correction that overflowed must not spoil a value that plain doubles get right.
    return DoubleDouble(*_two_sum(value, np.where(np.isfinite(correction), correction, 0)))
