"""Places where a value in °C enters in kelvin, though its Celsius number may be meant."""

from collections.abc import Iterator, Mapping
from typing import Literal

import numpy as np

from protokoll.algebra.dimensions import natural_unit
from protokoll.algebra.probing import is_always, probed
from protokoll.algebra.tree import Call, Expression, Name, Negation, Operation, factors_of, names_in, terms_of
from protokoll.basics.units import KELVIN, ONE, Unit
from protokoll.definition.model import Named, Parameter, Quantity
from protokoll.definition.unit_rules.temperatures import (
    Shift,
    calls_for_kelvin,
    is_ice_point,
    on_celsius_scale,
    with_calls_as_names,
)

Trap = Literal["celsius-as-kelvin", "celsius-sum"]


class CelsiusTraps:
    def __init__(self, named: Mapping[str, Named], *, is_model: bool) -> None:
        self._named, self._is_model = named, is_model
        self._units = {name: item.unit for name, item in named.items()}

    def find(self, node: Expression, beside_constant: bool = False) -> Iterator[tuple[Trap, str]]:
        """Each with the value in °C. `beside_constant`: the node is added to a term without one."""
        celsius = self._celsius_in(node)
        if not celsius or isinstance(node, Name):
            return
        if self._adds_ice_point(node):
            yield "celsius-as-kelvin", celsius[0]
        elif self._is_on_any_scale(node):
            return
        elif isinstance(node, Call | Negation):
            yield from self.find(node.argument if isinstance(node, Call) else node.operand)
        elif isinstance(node, Operation) and node.operator in "+-":
            terms = terms_of(node)
            has_constant = any(not self._celsius_in(term) for term, _ in terms)
            inner = [trap for term, sign in terms for trap in self.find(term, has_constant and sign > 0)]
            yield from inner or [("celsius-sum", celsius[0])] * self._unit(node).is_temperature
        else:
            yield from self._in_product(node, beside_constant)

    def _celsius_in(self, node: Expression) -> list[str]:
        names = names_in(with_calls_as_names(node)[0])
        return [name for name in names if name in self._named and on_celsius_scale(self._named[name])]

    def _unit(self, node: Expression) -> Unit:
        return natural_unit(node, self._units)

    def _adds_ice_point(self, node: Expression) -> bool:
        added = [term for term, sign in terms_of(node) if sign > 0]
        names = [self._named[term.name] for term in added if isinstance(term, Name)]
        has_zero = any(is_ice_point(item) and not item.unit.is_celsius for item in names)
        return has_zero and any(self._celsius_in(term) and self._is_temperature(term) for term in added)

    def _is_temperature(self, node: Expression) -> bool:
        return self._unit(node).is_temperature and Shift(node, self._named).steps_for(1) is not None

    def _is_on_any_scale(self, node: Expression) -> bool:
        """A difference, a mean or the like, for which the zero does not matter."""
        return is_always(Shift(node, self._named).rate(), 0) or self._is_temperature(node)

    def _in_product(self, node: Expression, beside_constant: bool) -> Iterator[tuple[Trap, str]]:
        factors = factors_of(node)
        if factors == [(node, 1)]:
            assert isinstance(node, Operation)
            yield from (trap for side in (node.left, node.right) for trap in self.find(side))
            return
        temperatures = [
            (factor, power)
            for factor, power in factors
            if self._celsius_in(factor) and self._unit(factor).is_temperature
            if not is_always(Shift(factor, self._named).rate(), 0)
        ]
        others = [entry for entry in factors if entry not in temperatures]
        has_coefficient = len(temperatures) == 1 and self._has_coefficient(
            temperatures[0][1], others, beside_constant
        )
        if has_coefficient or any(self._is_offset_divisor(*entry, factors) for entry in temperatures):
            yield "celsius-as-kelvin", self._celsius_in(temperatures[0][0])[0]
        for factor, power in factors:
            is_temperature = (factor, power) in temperatures
            if not is_temperature or not (power < 0 or self._is_mean(factor, others)):
                yield from self.find(factor)

    def _is_offset_divisor(
        self, factor: Expression, power: float, factors: list[tuple[Expression, float]]
    ) -> bool:
        """As B + θ in the formulas of Magnus and Antoine: a constant that occurs nowhere else."""
        others = [entry for entry in factors if entry[0] != factor]
        terms = terms_of(factor)
        if power > 0 or len(terms) != 2 or self._is_mean(factor, [(other, -n) for other, n in others]):
            return False
        elsewhere = {name for other, _ in others for name in names_in(other)}
        return any(
            self._is_constant(self._named[term.name]) and term.name not in elsewhere
            for term, _ in terms
            if isinstance(term, Name) and all(sign > 0 for _, sign in terms)
        )

    def _is_constant(self, named: Named) -> bool:
        if isinstance(named, Quantity):
            is_exact = named.stat is None and not (named.syst or named.limits or named.instrument)
            return is_exact and named.kind == "value" and not named.is_difference
        return self._is_fitted(named.name)

    def _is_mean(self, total: Expression, others: list[tuple[Expression, float]]) -> bool:
        """Whether it is a sum of temperatures that the numbers beside it divide by their count."""
        count = Shift(total, self._named).rate()
        numbers = [probed(other, {}) ** power for other, power in others if not names_in(other)]
        return not is_always(count, 1) and any(is_always(count * number, 1) for number in numbers)

    def _has_coefficient(
        self, power: float, others: list[tuple[Expression, float]], beside_constant: bool
    ) -> bool:
        if power != 1 and not (power in (2, 3) and beside_constant):
            return False
        references = [other for other, n in others if n < 0 and self._unit(other).is_temperature]
        if references:
            return any(self._is_reference_for_celsius(other, beside_constant) for other in references)
        per_kelvin, has_parameter = ONE, False
        for other, n in others:
            if (
                any(base == "[temperature]" for base, _ in self._unit(other).dimension)
                and float(n).is_integer()
            ):
                per_kelvin *= self._unit(other) ** int(n)
                has_parameter = has_parameter or any(map(self._is_fitted, names_in(other)))
        if not per_kelvin:
            is_number = (not names_in(other) or isinstance(other, Name) for other, _ in others)
            return all(is_number) and not any(
                self._unit(other).dimension or abs(n) != 1 for other, n in others
            )
        if any(base == "[temperature]" for base, _ in (per_kelvin * KELVIN ** int(power)).dimension):
            return False
        names = [other.name for other, _ in others if isinstance(other, Name)]
        return has_parameter or not calls_for_kelvin(per_kelvin, names)

    def _is_fitted(self, name: str) -> bool:
        return self._is_model and isinstance(self._named[name], Parameter)

    def _is_reference_for_celsius(self, reference: Expression, beside_constant: bool) -> bool:
        """As in 1 + θ/T₀ or θ/(1 K), unlike a ratio of two temperatures."""
        if not isinstance(reference, Name):
            return False
        named = self._named[reference.name]
        is_one = isinstance(named, Quantity) and named.record and np.all(named.record.numbers == 1)
        return bool(is_one) or (beside_constant and not on_celsius_scale(named))
