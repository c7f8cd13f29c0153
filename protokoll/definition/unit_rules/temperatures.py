"""Tells temperatures from temperature differences, which decides whether °C takes its offset.

The test is to move the zero of the temperature scale: a difference stays, and a temperature moves along.
"""

import itertools
import re
from collections.abc import Collection, Iterable, Iterator, Mapping, Sequence
from dataclasses import dataclass

import numpy as np

from protokoll.algebra.probing import agree_at_probes, rate_of_change
from protokoll.algebra.temperature_scales import ICE_POINT, from_celsius, is_scale_call
from protokoll.algebra.tree import Call, Expression, Name, names_in, rewrite, walk
from protokoll.basics.arrays import Floats
from protokoll.basics.problems import Refusal
from protokoll.basics.units import ZERO_CELSIUS, Unit
from protokoll.definition.model import NamedValue, Quantity, TemperatureKind
from protokoll.definition.names.scopes import local_name

_ENTROPIES = ("J/K", "J/(mol*K)", "J/(kg*K)")
_HEAT_CAPACITY = re.compile(r"[cC](_.*|[A-Za-z]?\d*)")
_LARGEST_SUBSET = 3
_MANY_NAMES = 12
_ICE_POINT_TOLERANCE = 0.2
"""In kelvin. It lets 273 K count as well as 273.15 K."""
_ICE_POINT_NAME = "0 °C"
"""Stands in for 273.15 K in an expression. No user's name can look like it."""


def sounds_like_a_difference(name: str) -> bool:
    """Whether the name or title of a quantity or column suggests a difference, as `dT` and `Delta` do."""
    return bool(re.search(r"^(d_?(T|t|theta|ϑ|θ)|(?i:delta)|Δ)|(?i:differen|änderung|erhöhung)", name))


def common_kind(members: Sequence[NamedValue]) -> TemperatureKind:
    """Returns the kind of temperature that a mean or a stack of these values has."""
    if any(may_be_temperature(member) and not member.is_open for member in members):
        return "absolute"
    return "difference" if any(member.is_difference for member in members) else members[0].temperature


def on_celsius_scale(value: NamedValue) -> bool:
    """Whether the value is a temperature in °C, and so needs 273.15 K added to be in kelvin."""
    return value.unit.is_celsius and not value.is_difference


def may_be_temperature(value: NamedValue) -> bool:
    """Whether the value has the dimension of a temperature, and is not known to be a difference."""
    return value.unit.is_temperature and not value.is_difference


def is_ice_point(value: NamedValue) -> bool:
    """Whether this is a quantity of 0 °C or 273.15 K, as someone defines it to convert by hand."""
    if not isinstance(value, Quantity) or value.record is None or not may_be_temperature(value):
        return False
    if value.unit.is_celsius:
        return not value.is_series and not np.any(value.record.numbers)
    return bool(np.all(np.abs(value.record.numbers * value.unit.scale - ZERO_CELSIUS) < _ICE_POINT_TOLERANCE))


def calls_for_kelvin(coefficient: Unit, names: Iterable[str]) -> bool:
    """Whether a factor with this unit and these names multiplies an absolute temperature.

    k, R and an entropy do. A heat capacity has such a unit too, but c·θ is written for °C.
    """
    has_unit = any(map(coefficient.is_like, _ENTROPIES))
    return has_unit and not any(_HEAT_CAPACITY.fullmatch(local_name(name)) for name in names)


def small_subsets(names: Sequence[str]) -> Iterator[set[str]]:
    """Yields the subsets with few members, smallest first. Of many names, only single ones are tried."""
    largest = _LARGEST_SUBSET if len(names) < _MANY_NAMES else 1
    for count in range(largest + 1):
        yield from map(set, itertools.combinations(names, count))


def with_calls_as_names(expression: Expression) -> tuple[Expression, dict[str, Call]]:
    """Puts a stand-in name for each outermost `celsius()` and `kelvin()`, and returns the calls by name.

    The scale of what these enclose is settled, so each counts as one value.
    """
    calls: dict[Call, str] = {}

    def change(node: Expression) -> Expression:
        if isinstance(node, Call) and is_scale_call(node):
            return Name(calls.setdefault(node, f"{node.function} {len(calls)}"))
        return node

    return rewrite(expression, change), {name: call for call, name in calls.items()}


class ZeroShift:
    """How an expression changes when the zero of the temperature scale is moved.

    Its *rate* is its change for a move of one kelvin: 1 for a temperature, and 0 for a difference.
    """

    def __init__(self, expression: Expression, named: Mapping[str, NamedValue]) -> None:
        opaque, calls = with_calls_as_names(expression)
        self._expression = rewrite(opaque, lambda node: Name(_ICE_POINT_NAME) if node == ICE_POINT else node)
        names = names_in(self._expression)
        operands = [named[name] for name in names if name in named and may_be_temperature(named[name])]
        self.ambiguous = [value.name for value in operands if value.is_open and not is_ice_point(value)]
        """The operands in kelvin, which may be temperatures or differences."""

        self.temperatures = [value.name for value in operands if value.name not in self.ambiguous]
        """The operands that surely are temperatures, among them 0 °C and each `kelvin()`."""

        self.temperatures += [name for name in names if name == _ICE_POINT_NAME or name.startswith("kelvin ")]
        self.celsius_calls = [name for name in names if name in calls and calls[name].function == "celsius"]
        """The stand-ins for `celsius()`, which is a distance from 0 °C and so does not move."""

        self.scale_dependent = [*self.temperatures, *self.ambiguous, *self.celsius_calls]

    def rate(self, differences: Collection[str] = (), also: Collection[str] = ()) -> Floats:
        """Returns the rate if these ambiguous operands are differences, and the names in `also` move too."""
        moved = [*self.temperatures, *(name for name in self.ambiguous if name not in differences), *also]
        return rate_of_change(self._expression, dict.fromkeys(moved, 1))

    def differences_for(self, rate: int) -> set[str] | None:
        """Returns the fewest ambiguous operands that must be differences for this rate. None if no way."""
        subsets = small_subsets(self.ambiguous)
        return next((subset for subset in subsets if agree_at_probes(self.rate(subset), rate)), None)

    def find_moving_parameters(self, candidates: Sequence[str], rate: int, x: str) -> set[str] | None:
        """Returns the fewest parameters that must move for a model to have this rate. None if no way."""
        for differences in (set(), set(self.ambiguous) - {x}):
            for moving in small_subsets(candidates):
                if agree_at_probes(self.rate(differences, moving), rate):
                    return moving
        return None


@dataclass(frozen=True)
class TemperatureResult:
    """A formula, and whether its result is a temperature or a difference."""

    expression: Expression
    kind: TemperatureKind
    ambiguous_operands: tuple[str, ...] = ()
    """The operands in kelvin that decide the kind, and of which nobody has said what they are."""

    moves_with_zero: bool = False
    """Whether the result moves along with the zero of the scale, as a mean or a corrected reading does."""


def classify_temperature(
    expression: Expression, named: Mapping[str, NamedValue], unit: Unit | None
) -> TemperatureResult:
    """Finds out whether an expression with the dimension of a temperature is one, or is a difference.

    `unit` is the stated one. If that is °C and the expression gives a Celsius number, 0 °C is added to it.
    """
    shift, wants_celsius = ZeroShift(expression, named), bool(unit and unit.is_celsius)
    operands = [named[name] for name in names_in(expression)]
    as_temperature, as_difference = shift.differences_for(1), shift.differences_for(0)
    kind: TemperatureKind
    if shift.temperatures and as_temperature is not None and as_difference is not None:
        # Both are possible, so the one wins that takes fewer operands for differences.
        is_celsius_sum = wants_celsius and any(map(on_celsius_scale, operands))
        is_temperature = is_celsius_sum or len(as_temperature) < len(as_difference)
        kind = "absolute" if is_temperature else "difference"
        deciding = tuple(sorted(as_temperature ^ as_difference))
        return TemperatureResult(expression, kind, deciding, moves_with_zero=is_temperature)
    if shift.temperatures:
        kind = "absolute" if as_difference is None else "difference"
        return TemperatureResult(expression, kind, moves_with_zero=as_temperature is not None)
    if shift.ambiguous and as_difference != set():
        is_calculated = all(named[name].temperature == "calculated" for name in shift.ambiguous)
        return TemperatureResult(expression, "calculated" if is_calculated else "open")
    if wants_celsius and not agree_at_probes(shift.rate(also=shift.celsius_calls), 0):
        return TemperatureResult(from_celsius(expression), "absolute")
    has_differences = shift.ambiguous or shift.celsius_calls or any(value.is_difference for value in operands)
    return TemperatureResult(expression, "difference" if has_differences else "calculated")


def has_celsius_in(expression: Expression, named: Mapping[str, NamedValue]) -> bool:
    """Whether a temperature in °C, or 0 °C itself, occurs outside of `celsius()` and `kelvin()`."""
    opaque = with_calls_as_names(expression)[0]
    operands = [named[name] for name in names_in(opaque) if name in named]
    return ICE_POINT in walk(opaque) or any(map(on_celsius_scale, operands))


def check_scale_calls(expression: Expression, named: Mapping[str, NamedValue]) -> None:
    """Raises `Refusal` if `celsius()` is given a temperature difference."""
    for node in walk(expression):
        if not isinstance(node, Call) or node.function != "celsius" or set(names_in(node)) - set(named):
            continue
        if classify_temperature(node.argument, named, None).kind == "difference":
            remedy = "A difference is the same number on both scales, so leave celsius() out."
            raise Refusal("celsius() is given a temperature difference", remedy)


def kelvin_offsets(values: Iterable[NamedValue]) -> dict[str, float]:
    """Returns for each of these values that is on the Celsius scale what takes it to kelvin."""
    return {value.name: ZERO_CELSIUS for value in values if on_celsius_scale(value)}
