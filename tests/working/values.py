"""Numbers with a dimension and with the play that the rounding of printed digits leaves them."""

import math
from dataclasses import dataclass, field
from functools import cache

import pint

_FLOAT_NOISE = 1e-9


class Senseless(Exception):
    """No calculator could do this, such as adding metres to seconds."""


@dataclass(frozen=True)
class Value:
    """In SI units. `roundings` holds how far each rounded number can move it, with its sign.

    So a number that enters twice, as a weight does in a weighted mean, does not widen the play twice.
    """

    number: float
    dimension: dict = field(default_factory=dict)
    roundings: dict = field(default_factory=dict)

    @property
    def play(self):
        return sum(map(abs, self.roundings.values()))

    def __str__(self):
        dimension = " ".join(f"{name}^{power:g}" for name, power in self.dimension.items())
        return f"{self.number:.9g} ± {self.play:.2g} {dimension}".strip()

    def __neg__(self):
        return Value(-self.number, self.dimension, _combined(self.roundings, -1))

    def __add__(self, other):
        if self.dimension != other.dimension:
            raise Senseless(f"{self} and {other} differ in dimension")
        return Value(
            self.number + other.number, self.dimension, _combined(self.roundings, 1, other.roundings)
        )

    def __sub__(self, other):
        return self + -other

    def __mul__(self, other):
        roundings = _combined(self.roundings, other.number, other.roundings, self.number)
        product = Value(self.number * other.number, _dimension(self.dimension, 1, other.dimension), roundings)
        return product.widened(self.play * other.play)

    def __truediv__(self, other):
        return self * other ** Value(-1)

    def __pow__(self, exponent):
        if exponent.dimension:
            raise Senseless(f"the exponent {exponent} has a dimension")
        if exponent.play and not self.dimension:
            return (self.through(math.log) * exponent).through(math.exp)
        power = exponent.number
        return self._mapped(lambda number: math.pow(number, power), _dimension(self.dimension, power))

    def __abs__(self):
        return self._mapped(abs, self.dimension)

    def through(self, function):
        """A function of a pure number, such as the sine."""
        if self.dimension:
            raise Senseless(f"the argument {self} has a dimension")
        return self._mapped(function, {})

    def widened(self, play):
        if not play:
            return self
        return Value(self.number, self.dimension, {**self.roundings, object(): play})

    def agrees_with(self, other):
        """Whether the roundings can explain the difference."""
        if self.dimension != other.dimension:
            return False
        noise = _FLOAT_NOISE * max(abs(self.number), abs(other.number))
        return abs(self.number - other.number) <= self.play + other.play + noise

    def _mapped(self, function, dimension):
        """The chord over the play carries the roundings on, and the curvature adds to them."""
        try:
            middle = function(self.number)
        except (ValueError, OverflowError) as error:
            raise Senseless(f"{self} is outside a function's domain") from error
        play = self.play
        if not play:
            return Value(middle, dimension)
        below, above = (_or_else(function, self.number + shift, middle) for shift in (-play, play))
        roundings = _combined(self.roundings, (above - below) / (2 * play))
        return Value(middle, dimension, roundings).widened(abs((above + below) / 2 - middle))


def _or_else(function, number, fallback):
    try:
        return function(number)
    except ValueError:
        return fallback


def _combined(first, factor, second=None, second_factor=1):
    result = {key: factor * size for key, size in first.items()}
    for key, size in (second or {}).items():
        result[key] = result.get(key, 0) + second_factor * size
    return result


def _dimension(first, factor, second=None):
    powers = {name: round(power, 6) for name, power in _combined(first, factor, second).items()}
    return {name: power for name, power in powers.items() if power}


def total(values):
    first, *others = values
    return sum(others, first)


@cache
def _registry():
    units = pint.UnitRegistry()
    units.define("Skt = 1")
    return units


@cache
def unit(name):
    """One of this unit. A degree Celsius is a step of one kelvin here."""
    try:
        one = _registry().Quantity(1, {"°": "degree", "°C": "kelvin"}.get(name, name)).to_base_units()
    except pint.PintError as error:
        raise Senseless(f"{name} is no unit") from error
    return Value(float(one.magnitude), dict(one.dimensionality))
