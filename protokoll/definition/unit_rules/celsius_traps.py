"""Places where a value in °C enters in kelvin, though its Celsius number may be meant."""

from collections.abc import Iterator, Mapping
from typing import Literal

import numpy as np

from protokoll.algebra.dimensions import natural_unit
from protokoll.algebra.probing import agree_at_probes, evaluate_at_probes
from protokoll.algebra.tree import Call, Expression, Name, Negation, Operation, factors_of, names_in, terms_of
from protokoll.basics.units import KELVIN, ONE, Unit
from protokoll.definition.model import NamedValue, Parameter, Quantity
from protokoll.definition.unit_rules.temperatures import (
    ZeroShift,
    calls_for_kelvin,
    is_ice_point,
    on_celsius_scale,
    with_calls_as_names,
)

_Trap = tuple[Literal["celsius-as-kelvin", "celsius-sum"], str]
"""The code of a notice, and the key of the value in °C that it is about."""

_Factors = list[tuple[Expression, float]]
"""The factors of a product, each with its exponent."""


class CelsiusTraps:
    """Searches a formula, or with `is_model` a fit's model, for values in °C that may be misread."""

    def __init__(self, named: Mapping[str, NamedValue], *, is_model: bool) -> None:
        self._named, self._is_model = named, is_model
        self._units = {name: value.unit for name, value in named.items()}

    def find(self, node: Expression, *, beside_constant: bool = False) -> Iterator[_Trap]:
        """Yields each trap in the node. `beside_constant` says that it is added to a term without °C."""
        celsius = self._celsius_in(node)
        if not celsius or isinstance(node, Name):
            return
        if self._adds_ice_point(node):
            yield "celsius-as-kelvin", celsius[0]
        elif self._is_difference(node) or self._is_temperature(node):
            return  # It means the same on every scale.
        elif isinstance(node, Call | Negation):
            yield from self.find(node.argument if isinstance(node, Call) else node.operand)
        elif isinstance(node, Operation) and node.operator in "+-":
            terms = terms_of(node)
            has_constant = any(not self._celsius_in(term) for term, _ in terms)
            traps: list[_Trap] = []
            for term, sign in terms:
                traps += self.find(term, beside_constant=has_constant and sign > 0)
            if not traps and self._unit(node).is_temperature:
                traps.append(("celsius-sum", celsius[0]))
            yield from traps
        else:
            yield from self._find_in_product(node, beside_constant=beside_constant)

    def _celsius_in(self, node: Expression) -> list[str]:
        """Returns the keys of the values in °C, outside of `celsius()` and `kelvin()`."""
        names = names_in(with_calls_as_names(node)[0])
        return [name for name in names if name in self._named and on_celsius_scale(self._named[name])]

    def _unit(self, node: Expression) -> Unit:
        return natural_unit(node, self._units)

    def _adds_ice_point(self, node: Expression) -> bool:
        """Whether the node adds 273.15 K by hand to a temperature in °C, which converts by itself."""
        added = [term for term, sign in terms_of(node) if sign > 0]
        values = [self._named[term.name] for term in added if isinstance(term, Name)]
        has_zero = any(is_ice_point(value) and not value.unit.is_celsius for value in values)
        return has_zero and any(self._celsius_in(term) and self._is_temperature(term) for term in added)

    def _is_temperature(self, node: Expression) -> bool:
        return self._unit(node).is_temperature and ZeroShift(node, self._named).differences_for(1) is not None

    def _is_difference(self, node: Expression) -> bool:
        return agree_at_probes(ZeroShift(node, self._named).rate(), 0)

    def _find_in_product(self, node: Expression, *, beside_constant: bool) -> Iterator[_Trap]:
        factors = factors_of(node)
        if factors == [(node, 1)]:
            # It is a power that cannot be split into factors.
            assert isinstance(node, Operation)
            yield from (trap for side in (node.left, node.right) for trap in self.find(side))
            return
        temperatures = [(factor, power) for factor, power in factors if self._depends_on_zero(factor)]
        others = [entry for entry in factors if entry not in temperatures]
        has_coefficient = len(temperatures) == 1 and self._has_coefficient(
            temperatures[0][1], others, beside_constant=beside_constant
        )
        if has_coefficient or any(self._is_offset_divisor(*entry, factors) for entry in temperatures):
            yield "celsius-as-kelvin", self._celsius_in(temperatures[0][0])[0]
        for factor, power in factors:
            is_temperature = (factor, power) in temperatures
            if not is_temperature or not (power < 0 or self._is_mean(factor, others)):
                yield from self.find(factor)

    def _depends_on_zero(self, factor: Expression) -> bool:
        """Whether a factor is in °C or kelvin, has a value in °C in it, and is no difference."""
        if not self._celsius_in(factor) or not self._unit(factor).is_temperature:
            return False
        return not self._is_difference(factor)

    def _is_offset_divisor(self, factor: Expression, power: float, factors: _Factors) -> bool:
        """Whether it is a divisor like B + θ in Magnus's formula, with a constant that occurs only there."""
        others = [entry for entry in factors if entry[0] != factor]
        terms = terms_of(factor)
        if power > 0 or len(terms) != 2 or any(sign < 0 for _, sign in terms):
            return False
        if self._is_mean(factor, [(other, -exponent) for other, exponent in others]):
            return False
        elsewhere = {name for other, _ in others for name in names_in(other)}
        names = [term.name for term, _ in terms if isinstance(term, Name)]
        return any(self._is_constant(self._named[name]) and name not in elsewhere for name in names)

    def _is_constant(self, value: NamedValue) -> bool:
        if isinstance(value, Quantity):
            return value.is_bare_value and not value.is_difference
        return self._is_fitted(value.name)

    def _is_mean(self, total: Expression, others: _Factors) -> bool:
        """Whether `total` is a sum of temperatures that a number beside it divides by their count."""
        count = ZeroShift(total, self._named).rate()
        numbers = [evaluate_at_probes(other, {}) ** power for other, power in others if not names_in(other)]
        return not agree_at_probes(count, 1) and any(agree_at_probes(count * number, 1) for number in numbers)

    def _has_coefficient(self, power: float, others: _Factors, *, beside_constant: bool) -> bool:
        """Whether the other factors make θ to this power a term of a series in °C, as in R₀·(1 + α·θ)."""
        if power != 1 and not (power in (2, 3) and beside_constant):
            return False
        divisors = [other for other, exponent in others if exponent < 0 and self._unit(other).is_temperature]
        if divisors:
            return any(self._suggests_celsius(other, beside_constant=beside_constant) for other in divisors)
        per_kelvin, has_parameter = ONE, False
        for other, exponent in others:
            if _involves_temperature(self._unit(other)) and float(exponent).is_integer():
                per_kelvin *= self._unit(other) ** int(exponent)
                has_parameter = has_parameter or any(map(self._is_fitted, names_in(other)))
        if not per_kelvin:
            return all(self._is_plain_number(other) and abs(exponent) == 1 for other, exponent in others)
        if _involves_temperature(per_kelvin * KELVIN ** int(power)):
            return False
        names = [other.name for other, _ in others if isinstance(other, Name)]
        return has_parameter or not calls_for_kelvin(per_kelvin, names)

    def _is_plain_number(self, factor: Expression) -> bool:
        return (isinstance(factor, Name) or not names_in(factor)) and not self._unit(factor).dimension

    def _is_fitted(self, name: str) -> bool:
        return self._is_model and isinstance(self._named[name], Parameter)

    def _suggests_celsius(self, divisor: Expression, *, beside_constant: bool) -> bool:
        """Whether θ over this divisor is like 1 + θ/T₀ or θ/(1 K), and no ratio of two temperatures."""
        if not isinstance(divisor, Name):
            return False
        value = self._named[divisor.name]
        if isinstance(value, Quantity) and value.record and np.all(value.record.numbers == 1):
            return True
        return beside_constant and not on_celsius_scale(value)


def _involves_temperature(unit: Unit) -> bool:
    return any(base == "[temperature]" for base, _ in unit.dimension)
