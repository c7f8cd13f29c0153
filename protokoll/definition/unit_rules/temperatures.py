"""Telling temperatures from temperature differences, which decides whether °C takes its offset.

Move the zero of the temperature scale: a difference stays, a temperature moves along.
"""

import itertools
import re
from collections.abc import Collection, Iterable, Iterator, Mapping, Sequence
from dataclasses import dataclass

import numpy as np

from protokoll.algebra.dimensions import natural_unit
from protokoll.algebra.probing import drift, is_always, probed
from protokoll.algebra.scales import ICE_POINT, from_celsius, is_scale_call
from protokoll.algebra.tree import Call, Expression, Name, degree_in, names_in, rewrite, walk
from protokoll.basics.arrays import Floats, floats
from protokoll.basics.problems import Refusal
from protokoll.basics.units import ZERO_CELSIUS, Unit
from protokoll.definition.model import Named, Quantity, TemperatureKind
from protokoll.definition.names.scopes import local_name

_ENTROPIES = ("J/K", "J/(mol*K)", "J/(kg*K)")
_HEAT_CAPACITY = re.compile(r"[cC](_.*|[A-Za-z]?\d*)")
_MOST_EXCEPTIONS = 3
_ICE = "0 °C"
"""Like the names that stand in for calls, no user's name can look like it."""


def sounds_like_a_difference(name: str) -> bool:
    """Of a quantity's name and title, or a column's name."""
    return bool(re.search(r"^(d_?(T|t|theta|ϑ|θ)|(?i:delta)|Δ)|(?i:differen|änderung|erhöhung)", name))


def stated_kind(difference: bool | None) -> TemperatureKind | None:
    return None if difference is None else "difference" if difference else "absolute"


def common_kind(members: Sequence[Named]) -> TemperatureKind:
    if any(may_be_temperature(member) and not member.is_open for member in members):
        return "absolute"
    return "difference" if any(member.is_difference for member in members) else members[0].temperature


def on_celsius_scale(named: Named) -> bool:
    return named.unit.is_celsius and not named.is_difference


def may_be_temperature(named: Named) -> bool:
    return named.unit.is_temperature and not named.is_difference


def is_ice_point(named: Named) -> bool:
    """A quantity that was written down in order to convert by hand."""
    if not isinstance(named, Quantity) or named.record is None or not may_be_temperature(named):
        return False
    if named.unit.is_celsius:
        return not named.is_series and not np.any(named.record.numbers)
    return bool(np.all(np.abs(named.record.numbers * named.unit.scale - ZERO_CELSIUS) < 0.2))


def calls_for_kelvin(coefficient: Unit, names: Iterable[str]) -> bool:
    """As k, R and an entropy do. A heat capacity has such a unit too, but c·θ is written for °C."""
    has_unit = any(map(coefficient.is_like, _ENTROPIES))
    return has_unit and not any(_HEAT_CAPACITY.fullmatch(local_name(name)) for name in names)


def subsets(names: Sequence[str]) -> Iterator[set[str]]:
    """The small ones, smallest first."""
    for size in range(min(len(names), _MOST_EXCEPTIONS if len(names) < 12 else 1) + 1):
        yield from map(set, itertools.combinations(names, size))


def with_calls_as_names(expression: Expression) -> tuple[Expression, dict[str, Call]]:
    """What `celsius()` and `kelvin()` enclose is settled, so each outermost call counts as one value."""
    calls: dict[Call, str] = {}

    def change(node: Expression) -> Expression:
        if isinstance(node, Call) and is_scale_call(node):
            return Name(calls.setdefault(node, f"{node.function} {len(calls)}"))
        return node

    return rewrite(expression, change), {name: call for call, name in calls.items()}


class Shift:
    """How an expression answers when the zero of the temperature scale is moved."""

    def __init__(self, expression: Expression, named: Mapping[str, Named]) -> None:
        opaque, calls = with_calls_as_names(expression)
        self._expression = rewrite(opaque, lambda node: Name(_ICE) if node == ICE_POINT else node)
        names = names_in(self._expression)
        operands = [named[name] for name in names if name in named and may_be_temperature(named[name])]
        self.open = [item.name for item in operands if item.is_open and not is_ice_point(item)]
        """In kelvin, and so a temperature or a difference."""

        self.settled = [item.name for item in operands if item.name not in self.open]
        self.settled += [name for name in names if name == _ICE or name.startswith("kelvin ")]
        self.distances = [name for name in names if name in calls and calls[name].function == "celsius"]

    def rate(self, steps: Collection[str] = (), also: Collection[str] = ()) -> Floats:
        """With `steps` taken as differences, and with the names in `also` moved too."""
        moved = [*self.settled, *(name for name in self.open if name not in steps), *also]
        return drift(self._expression, dict.fromkeys(moved, 1))

    def steps_for(self, rate: int) -> set[str] | None:
        """The fewest open values that must be differences for this rate; None if there is no way."""
        return next((steps for steps in subsets(self.open) if is_always(self.rate(steps), rate)), None)

    def moving_parameters(self, candidates: Sequence[str], rate: int, x: str) -> set[str] | None:
        """The parameters that must move along for a model to mean the same on every scale."""
        for steps in (set(), set(self.open) - {x}):
            for chosen in subsets(candidates):
                if is_always(self.rate(steps, chosen), rate):
                    return chosen
        return None


@dataclass(frozen=True)
class Typed:
    """A formula whose result has the dimension of a temperature."""

    expression: Expression
    kind: TemperatureKind
    doubtful_steps: tuple[str, ...] = ()
    """Values in kelvin that decide the kind, and of which nobody has said what they are."""

    is_sum_of_temperature: bool = False
    """It moves along with the zero, as a mean or a corrected reading does."""


def typed(expression: Expression, named: Mapping[str, Named], unit: Unit | None) -> Typed:
    shift, wants_celsius = Shift(expression, named), bool(unit and unit.is_celsius)
    operands = [named[name] for name in names_in(expression)]
    as_temperature, as_difference = shift.steps_for(1), shift.steps_for(0)
    if shift.settled and as_temperature is not None and as_difference is not None:
        doubtful = tuple(sorted(as_temperature ^ as_difference))
        is_celsius_sum = wants_celsius and any(map(on_celsius_scale, operands))
        is_temperature = is_celsius_sum or len(as_temperature) < len(as_difference)
        return Typed(expression, "absolute" if is_temperature else "difference", doubtful, is_temperature)
    if shift.settled:
        return Typed(
            expression, "absolute" if as_difference is None else "difference", (), as_temperature is not None
        )
    if shift.open and as_difference != set():
        is_calculated = all(named[name].temperature == "calculated" for name in shift.open)
        return Typed(expression, "calculated" if is_calculated else "open")
    if wants_celsius and not is_always(shift.rate(also=shift.distances), 0):
        return Typed(from_celsius(expression), "absolute")
    is_of_differences = shift.open or shift.distances or any(item.is_difference for item in operands)
    return Typed(expression, "difference" if is_of_differences else "calculated")


def has_celsius_in(expression: Expression, named: Mapping[str, Named]) -> bool:
    """Outside of `celsius()` and `kelvin()`."""
    opaque = with_calls_as_names(expression)[0]
    return ICE_POINT in walk(opaque) or any(
        name in named and on_celsius_scale(named[name]) for name in names_in(opaque)
    )


def check_scale_calls(expression: Expression, named: Mapping[str, Named]) -> None:
    for node in walk(expression):
        if not isinstance(node, Call) or node.function != "celsius" or set(names_in(node)) - set(named):
            continue
        if typed(node.argument, named, None).kind == "difference":
            remedy = "A difference is the same number on both scales, so leave celsius() out."
            raise Refusal("celsius() is given a temperature difference", remedy)


def offsets_of(named: Iterable[Named]) -> dict[str, float]:
    """What takes each value to kelvin."""
    return {item.name: ZERO_CELSIUS for item in named if on_celsius_scale(item)}


def has_temperature_unit(node: Expression, units: Mapping[str, Unit]) -> bool:
    return natural_unit(node, units).is_temperature


def is_expansion_about_zero(expression: Expression, name: str) -> bool:
    """Whether it is of the kind a + b·θ + c·θ², which people write for θ in °C."""
    if degree_in(expression, frozenset([name])) not in (1, 2):
        return False
    return bool(np.any(np.abs(probed(expression, {name: floats(0)})) > 0))
