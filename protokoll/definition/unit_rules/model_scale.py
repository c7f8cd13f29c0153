"""The temperature scale that a model is fitted in, and which of its parameters are temperatures."""

import re
from collections.abc import Collection, Mapping
from dataclasses import dataclass

import numpy as np

from protokoll.algebra.probing import agree_at_probes, evaluate_at_probes
from protokoll.algebra.temperature_scales import expand_scale_calls, from_celsius, is_scale_call
from protokoll.algebra.tree import Call, Expression, Name, degree_in, names_in, substitute, walk
from protokoll.basics.arrays import floats
from protokoll.basics.units import Unit
from protokoll.definition.model import NamedValue, TemperatureKind
from protokoll.definition.unit_rules.temperatures import (
    ZeroShift,
    calls_for_kelvin,
    may_be_temperature,
    on_celsius_scale,
    with_calls_as_names,
)

_Kinds = dict[str, TemperatureKind]
_ENTROPY = re.compile(r"(d|Delta_?|Δ)?S(_.*|\d*)")


@dataclass(frozen=True)
class ModelScale:
    """A fit's model with the conversions of its temperature scale written in."""

    model: Expression
    kinds: _Kinds
    """The kind of each parameter that has the dimension of a temperature."""

    in_celsius: bool
    """Whether the model takes x as its distance from 0 °C."""

    lacks_zero: bool = False
    """Whether y is in °C, and the model has nothing that could take up the zero of that scale."""

    celsius_numbers: tuple[str, ...] = ()
    """The parameters that give a temperature by its distance from 0 °C, as t_0 in p_0·(1 - t/t_0) does."""

    def gives_temperature(self, parameter: str) -> bool:
        """Whether this parameter stands for a temperature, and so is best given in °C beside data in °C."""
        return self.kinds.get(parameter) == "absolute" or parameter in self.celsius_numbers


def find_model_scale(
    model: Expression,
    axes: tuple[NamedValue, NamedValue],
    operands: Mapping[str, NamedValue],
    parameters: Mapping[str, Unit],
    inferred: Collection[str],
) -> ModelScale:
    """Finds the scale of a model, by asking which parameters must move with the zero for the curve to stay.

    If none can, a polynomial in an x in °C is taken to mean the Celsius number. `inferred` are the
    parameters without a stated unit.
    """
    x, y = axes
    kinds, undecided = _initial_kinds(model, parameters)
    shift, y_rate = ZeroShift(model, operands), int(may_be_temperature(y))
    if not (shift.scale_dependent or y_rate):
        return ModelScale(model, kinds, in_celsius=False)
    movable, celsius_x = undecided, Call("celsius", Name(x.name))
    moving = shift.find_moving_parameters(movable, y_rate, x.name)
    if moving is None and _is_celsius_polynomial(model, x, shift) and not _has_entropy(operands, parameters):
        model = substitute(model, {x.name: celsius_x})
        shift = ZeroShift(model, operands)
        # A constant that was asked for in kelvin stays the distance from 0 °C.
        movable = [name for name in undecided if name in inferred or parameters[name].is_celsius]
        moving = shift.find_moving_parameters(movable, y_rate, x.name)
    in_celsius = celsius_x in walk(model) and x.name not in names_in(with_calls_as_names(model)[0])
    if moving is not None:
        kinds |= {name: "difference" for name in undecided if name not in moving}
        if shift.temperatures or (y_rate and not y.is_open):
            kinds |= dict.fromkeys(moving, "absolute")
        return ModelScale(model, kinds, in_celsius)
    if shift.celsius_calls:
        kinds |= dict.fromkeys(undecided, "difference")
        zeros = tuple(name for name in movable if in_celsius and _is_zero_of(model, name, x.name))
        model = from_celsius(model) if on_celsius_scale(y) else model
        return ModelScale(model, kinds, in_celsius, celsius_numbers=zeros)
    lacks_zero = on_celsius_scale(y) and not (shift.temperatures or shift.ambiguous)
    return ModelScale(model, kinds, in_celsius, lacks_zero)


def _initial_kinds(model: Expression, units: Mapping[str, Unit]) -> tuple[_Kinds, list[str]]:
    """Returns the kinds that units and scale calls give the parameters, and those outside of such calls."""
    enclosed = {name for node in walk(model) if is_scale_call(node) for name in names_in(node)}
    kinds: _Kinds = {}
    for name, unit in units.items():
        if unit.is_temperature:
            kinds[name] = "absolute" if unit.is_celsius or name in enclosed else "open"
    return kinds, [name for name in kinds if name not in enclosed]


def _is_celsius_polynomial(model: Expression, x: NamedValue, shift: ZeroShift) -> bool:
    """Whether the model is like a + b·x + c·x², and x in °C is its only temperature."""
    is_only_x = shift.scale_dependent == [x.name] and on_celsius_scale(x)
    if not is_only_x or degree_in(model, frozenset([x.name])) not in (1, 2):
        return False
    return bool(np.any(np.abs(evaluate_at_probes(model, {x.name: floats(0)})) > 0))


def _has_entropy(operands: Mapping[str, NamedValue], parameters: Mapping[str, Unit]) -> bool:
    """Whether the model has a factor such as R or S. R·T + p₀ and H - T·S are lines too, but in kelvin."""
    units = {name: operand.unit for name, operand in operands.items()}
    units |= {name: unit for name, unit in parameters.items() if _ENTROPY.fullmatch(name)}
    return any(calls_for_kelvin(unit, [name]) for name, unit in units.items())


def _is_zero_of(model: Expression, parameter: str, x: str) -> bool:
    """Whether the model vanishes where the Celsius number of x equals this parameter."""
    at_parameter = substitute(model, {x: from_celsius(Name(parameter))})
    return agree_at_probes(evaluate_at_probes(expand_scale_calls(at_parameter), {}), 0)
