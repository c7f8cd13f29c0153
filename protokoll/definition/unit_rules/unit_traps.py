"""Ways of writing that are right on a calculator and wrong where units convert by themselves."""

import math
from collections.abc import Iterator, Mapping
from dataclasses import dataclass

import numpy as np

from protokoll.algebra.evaluation import evaluate
from protokoll.algebra.functions import TRIGONOMETRIC
from protokoll.algebra.tree import (
    Call,
    Expression,
    Name,
    Number,
    as_power,
    children_of,
    factors_of,
    names_in,
    terms_of,
    walk,
)
from protokoll.basics.notices import Notice
from protokoll.basics.units import Unit, symbol_unit
from protokoll.definition.model import Formula, Mean, NamedValue, Quantity
from protokoll.definition.unit_rules.turns import numeric_factor

_DEGREE = math.pi / 180
_LARGEST_RADIANS = 7
"""A little more than a full turn. A larger angle without a unit is probably in degrees."""

_ABOUT_HUNDRED, _BEYOND_HUNDRED = 1.9, 2.5
"""The decades between which a factor or divisor counts as a hundred."""
_MANUAL_FACTORS = {
    "°": (180, 360, 1 / _DEGREE, _DEGREE),
    "′": (60,),
    "″": (3600,),
    "%": (100, 0.01),
    "min": (60, 1 / 60, 30 / math.pi, math.pi / 30),
    "rpm": (60, 1 / 60, 30 / math.pi, math.pi / 30),
    "cpm": (60, 1 / 60),
    "h": (60, 3600, 3.6),
    "d": (24, 86400),
    "Ah": (3600,),
    "Wh": (3600,),
}
"""For each unit, the numbers that someone writes who converts it by hand."""


@dataclass(frozen=True)
class _BareFactor:
    """A factor without any name in it, such as the 1000 in `m/1000`."""

    value: float
    power: float
    """The exponent with which it enters the result."""

    siblings: tuple[tuple[Expression, float], ...]
    """The other factors of its product, with their powers."""

    reaches_result: bool
    """Whether no function lies between it and the result."""


def find_manual_conversions(
    expression: Expression, result: Unit | None, named: Mapping[str, NamedValue]
) -> list[str]:
    """Returns the factors that repeat a conversion of units, as text. `result` is the stated unit."""
    factors = []
    has_pi = any(isinstance(node, Number) and _is_near(node.value, math.pi) for node in walk(expression))
    for bare in _bare_factors(expression, 1, reaches_result=True):
        units = [named[name].unit for factor, _ in bare.siblings for name in _names_with_units(factor)]
        if result and bare.reaches_result:
            units.append(result)
        symbols = {symbol for unit in units for symbol, _ in unit.powers}
        known = [number for symbol in symbols for number in _MANUAL_FACTORS.get(symbol, ())]
        if has_pi and any(unit.turn_exponent for unit in units) and symbols & {"min", "rpm"}:
            known.append(30)  # As in π·n/30.
        if any(_is_near(bare.value, number) for number in known) or _undoes_prefix(bare, result, named):
            factors.append(f"{bare.value:g}")
    return list(dict.fromkeys(factors))


def _is_near(first: float, second: float) -> bool:
    return math.isclose(first, second, rel_tol=5e-3)


def _names_with_units(node: Expression) -> Iterator[str]:
    """Yields the names whose units the node still has. The argument of most functions loses them."""
    if isinstance(node, Name):
        yield node.name
    elif not isinstance(node, Call) or node.function in ("sqrt", "abs"):
        for child in children_of(node):
            yield from _names_with_units(child)


def _bare_factors(node: Expression, power: float, *, reaches_result: bool) -> Iterator[_BareFactor]:
    """Yields each bare number that multiplies a name. `power` is the exponent of the node itself."""
    for term, _ in terms_of(node):
        factors = [(factor, n * power) for factor, n in factors_of(term, through_powers=False)]
        siblings = tuple(entry for entry in factors if names_in(entry[0]))
        for factor, n in factors:
            if not names_in(factor):
                if siblings:
                    yield _BareFactor(abs(float(evaluate(factor, {}))), n, siblings, reaches_result)
            elif raised := as_power(factor):
                yield from _bare_factors(raised[0], n * raised[1], reaches_result=reaches_result)
            elif len(terms_of(factor)) > 1:
                yield from _bare_factors(factor, n, reaches_result=reaches_result)
            else:
                for child in children_of(factor):
                    yield from _bare_factors(child, 1, reaches_result=False)


def _undoes_prefix(bare: _BareFactor, result: Unit | None, named: Mapping[str, NamedValue]) -> bool:
    """Whether the number takes an operand to SI units, or the result from them to its own."""
    if not 0 < bare.value < math.inf:
        return False
    decades = math.log10(bare.value)
    # A hundred may well be a number of swings or sheets, unless the stated unit calls for it.
    is_beyond_hundred = abs(decades) >= _BEYOND_HUNDRED
    if abs(decades) < _ABOUT_HUNDRED or (result is None and not is_beyond_hundred):
        return False
    of_operands: list[float] = []
    for factor, power in bare.siblings:
        if isinstance(factor, Name) or len(terms_of(factor)) > 1:
            of_operands += [power * math.log10(named[name].unit.scale) for name in _names_with_units(factor)]
    is_result_in_si = result is not None and result.scale == 1
    suspects = list(of_operands) if is_beyond_hundred or is_result_in_si else []
    if result is not None and bare.reaches_result:
        suspects.append(sum(dict.fromkeys(of_operands)) - math.log10(result.scale))
        if is_beyond_hundred:
            suspects.append(-math.log10(result.scale))
    # The tolerance of 0.002 decades is half a per cent, as in `_is_near`.
    return any(abs(bare.power * decades - suspect) < 2e-3 for suspect in suspects)


def notices_about_angles(
    expression: Expression, owner: str, named: Mapping[str, NamedValue]
) -> Iterator[Notice]:
    """Yields a notice for each value without a unit in sin, cos or tan that is too large for radians."""
    for node in walk(expression):
        if isinstance(node, Call) and node.function in TRIGONOMETRIC:
            for angle in dict.fromkeys(_degrees_in(node.argument, named, visited=set())):
                if isinstance(angle, str):
                    yield Notice("angle-without-unit", (angle,))
                else:
                    details = {"number": f"{angle:g}"}
                    yield Notice("angle-without-unit", (owner,), details, "doubt.bare_number")


def _degrees_in(
    node: Expression, named: Mapping[str, NamedValue], visited: set[str]
) -> Iterator[str | float]:
    """Yields the keys and numbers that seem to be degrees, looking through sums, halves and doubles.

    A product of several names is a phase, which may be large. A π or a small factor may be a conversion.
    """
    for term, _ in terms_of(node):
        numbers = [factor for factor, _ in factors_of(term) if not names_in(factor)]
        if any(isinstance(part, Number) and part.text == "pi" for number in numbers for part in walk(number)):
            continue
        variables = [(factor, power) for factor, power in factors_of(term) if names_in(factor)]
        scale = numeric_factor(term)
        if not variables and scale > _LARGEST_RADIANS:
            yield scale
        if scale < 0.1 or len(variables) != 1 or variables[0][1] != 1:
            continue
        angle = variables[0][0]
        if isinstance(angle, Name):
            yield from _degrees_behind(named[angle.name], named, visited)
        elif len(terms_of(angle)) > 1:
            yield from _degrees_in(angle, named, visited)


def _degrees_behind(
    value: NamedValue, named: Mapping[str, NamedValue], visited: set[str]
) -> Iterator[str | float]:
    """Follows a value without a unit back through means and formulas, each only once."""
    if value.name in visited or value.unit not in (Unit(), symbol_unit("Skt")):
        return
    visited.add(value.name)
    if isinstance(value, Quantity):
        if value.record and np.nanmax(np.abs(value.record.numbers)) > _LARGEST_RADIANS:
            yield value.name
    elif isinstance(value, Mean):
        for member in value.members:
            yield from _degrees_behind(named[member], named, visited)
    elif isinstance(value, Formula):
        factors = _bare_factors(value.expression, 1, reaches_result=True)
        multipliers = [bare.value for bare in factors if bare.reaches_result and bare.power == 1]
        if any(_is_near(number, known) for number in multipliers for known in (180, 360, 1 / _DEGREE)):
            yield value.name
        else:
            yield from _degrees_in(value.expression, named, visited)
