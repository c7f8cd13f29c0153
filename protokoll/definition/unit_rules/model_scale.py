"""The temperature scale that a model is fitted in, and which of its parameters are temperatures."""

import re
from collections.abc import Collection, Mapping
from dataclasses import dataclass

from protokoll.algebra.probing import is_always, probed
from protokoll.algebra.scales import from_celsius, is_scale_call, lowered
from protokoll.algebra.tree import Call, Expression, Name, names_in, substitute, walk
from protokoll.basics.units import Unit
from protokoll.definition.model import Named, TemperatureKind
from protokoll.definition.unit_rules.temperatures import (
    Shift,
    calls_for_kelvin,
    is_expansion_about_zero,
    may_be_temperature,
    on_celsius_scale,
    with_calls_as_names,
)

_ENTROPY = re.compile(r"(d|Delta_?|Δ)?S(_.*|\d*)")


@dataclass(frozen=True)
class ModelScale:
    model: Expression
    kinds: Mapping[str, TemperatureKind]
    """Of the parameters that have the dimension of a temperature."""

    in_celsius: bool
    """The model takes x as its distance from 0 °C."""

    lacks_zero: bool = False
    """y is in °C, and the model has nothing that could take up the zero of that scale."""

    celsius_numbers: tuple[str, ...] = ()
    """Parameters that give a temperature by its distance from 0 °C, as t_0 in p_0·(1 - t/t_0)."""


def scale_of(
    model: Expression,
    axes: tuple[Named, Named],
    named: Mapping[str, Named],
    parameters: Mapping[str, Unit],
    inferred: Collection[str],
) -> ModelScale:
    """`named` holds the model's other names, and `inferred` the parameters without a stated unit."""
    x, y = axes
    candidates = [name for name, unit in parameters.items() if unit.is_temperature]
    enclosed = {name for node in walk(model) if is_scale_call(node) for name in names_in(node)}
    kinds: dict[str, TemperatureKind] = {
        name: "absolute" if parameters[name].is_celsius or name in enclosed else "open" for name in candidates
    }
    shift, y_rate = Shift(model, named), int(may_be_temperature(y))
    if not (shift.settled or shift.open or shift.distances or y_rate):
        return ModelScale(model, kinds, in_celsius=False)
    bare = names_in(with_calls_as_names(model)[0])
    free = [name for name in candidates if name not in enclosed]
    moving = shift.moving_parameters(free, y_rate, x.name)
    is_alone = [*shift.settled, *shift.open, *shift.distances] == [x.name]
    is_expansion = is_alone and on_celsius_scale(x) and is_expansion_about_zero(model, x.name)
    if moving is None and is_expansion and not _has_entropy(named, parameters):
        model, bare = substitute(model, {x.name: Call("celsius", Name(x.name))}), ()
        shift = Shift(model, named)
        # A constant that was asked for in kelvin stays the distance from 0 °C.
        free = [name for name in free if name in inferred or parameters[name].is_celsius]
        moving = shift.moving_parameters(free, y_rate, x.name)
    in_celsius = x.name not in bare and Call("celsius", Name(x.name)) in walk(model)
    if moving is not None:
        is_settled = shift.settled or (y_rate and not y.is_open)
        for name in set(candidates) - enclosed:
            is_absolute = is_settled or parameters[name].is_celsius
            kinds[name] = "difference" if name not in moving else "absolute" if is_absolute else "open"
        return ModelScale(model, kinds, in_celsius)
    if shift.distances:
        kinds |= dict.fromkeys(set(candidates) - enclosed, "difference")
        zeros = tuple(name for name in free if in_celsius and _is_zero_of(model, name, x.name))
        model = from_celsius(model) if on_celsius_scale(y) else model
        return ModelScale(model, kinds, in_celsius, celsius_numbers=zeros)
    return ModelScale(model, kinds, in_celsius, on_celsius_scale(y) and not (shift.settled or shift.open))


def _has_entropy(named: Mapping[str, Named], parameters: Mapping[str, Unit]) -> bool:
    """R·T + p₀ and H - T·S are lines too, but in the absolute temperature."""
    units = {name: item.unit for name, item in named.items()}
    units |= {name: unit for name, unit in parameters.items() if _ENTROPY.fullmatch(name)}
    return any(calls_for_kelvin(unit, [name]) for name, unit in units.items())


def _is_zero_of(model: Expression, parameter: str, x: str) -> bool:
    return is_always(probed(lowered(substitute(model, {x: from_celsius(Name(parameter))})), {}), 0)
