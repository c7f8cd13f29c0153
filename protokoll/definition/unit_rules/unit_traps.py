"""Ways of writing that are right on a calculator and wrong where units convert by themselves."""

import math
from collections.abc import Iterator, Mapping
from dataclasses import dataclass

import numpy as np

from protokoll.algebra.evaluation import evaluate
from protokoll.algebra.functions import OF_ANGLES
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
from protokoll.definition.model import Formula, Mean, Named, Quantity

_DEGREE = math.pi / 180
_LARGEST_RADIANS = 7
_REPEATED_BY = {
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
class _Literal:
    value: float
    power: float
    """With which it enters the result."""

    siblings: tuple[tuple[Expression, float], ...]
    """The other factors of its product, with their powers."""

    reaches_result: bool
    """No function lies between it and the result."""


def conversions_by_hand(expression: Expression, result: Unit | None, named: Mapping[str, Named]) -> list[str]:
    """The factors that repeat a unit's work. `result` is the unit that was asked for."""
    found = []
    has_pi = any(isinstance(node, Number) and _is_near(node.value, math.pi) for node in walk(expression))
    for literal in _literals(expression, 1, reaches_result=True):
        units = [named[name].unit for factor, _ in literal.siblings for name in _in_units_of(factor)]
        units += [result] if result and literal.reaches_result else []
        symbols = {symbol for unit in units for symbol, _ in unit.powers}
        known = [number for symbol in symbols for number in _REPEATED_BY.get(symbol, ())]
        if has_pi and any(unit.turns for unit in units) and symbols & {"min", "rpm"}:
            known.append(30)
        if any(_is_near(literal.value, number) for number in known) or _undoes_prefix(literal, result, named):
            found.append(f"{literal.value:g}")
    return list(dict.fromkeys(found))


def _is_near(first: float, second: float) -> bool:
    return math.isclose(first, second, rel_tol=5e-3)


def _in_units_of(node: Expression) -> Iterator[str]:
    """The names whose units are still in it, which the argument of a function has lost."""
    if isinstance(node, Name):
        yield node.name
    elif not isinstance(node, Call) or node.function in ("sqrt", "abs"):
        for child in children_of(node):
            yield from _in_units_of(child)


def _literals(node: Expression, power: float, *, reaches_result: bool) -> Iterator[_Literal]:
    for term, _ in terms_of(node):
        factors = [(factor, n * power) for factor, n in factors_of(term, through_powers=False)]
        siblings = tuple(entry for entry in factors if names_in(entry[0]))
        for factor, n in factors:
            if not names_in(factor):
                if siblings:
                    yield _Literal(abs(float(evaluate(factor, {}))), n, siblings, reaches_result)
            elif raised := as_power(factor):
                yield from _literals(raised[0], n * raised[1], reaches_result=reaches_result)
            elif len(terms_of(factor)) > 1:
                yield from _literals(factor, n, reaches_result=reaches_result)
            else:
                for child in children_of(factor):
                    yield from _literals(child, 1, reaches_result=False)


def _undoes_prefix(literal: _Literal, result: Unit | None, named: Mapping[str, Named]) -> bool:
    """Whether the number takes an operand to SI units, or the result from them to its own."""
    if not 0 < literal.value < math.inf:
        return False
    size, decades = abs(math.log10(literal.value)), literal.power * math.log10(literal.value)
    # A hundred may well be a number of swings or sheets, unless the stated unit calls for it.
    if size < 1.9 or (size < 2.5 and result is None):
        return False
    operands = [
        power * math.log10(named[name].unit.scale)
        for factor, power in literal.siblings
        for name in _in_units_of(factor)
        if isinstance(factor, Name) or len(terms_of(factor)) > 1
    ]
    wanted = list(operands) if size >= 2.5 or (result is not None and result.scale == 1) else []
    if result is not None and literal.reaches_result:
        wanted.append(sum(dict.fromkeys(operands)) - math.log10(result.scale))
        wanted += [-math.log10(result.scale)] * (size >= 2.5)
    return any(abs(decades - other) < 2e-3 for other in wanted)


def bare_angles(expression: Expression, owner: str, named: Mapping[str, Named]) -> Iterator[Notice]:
    """Numbers without a unit that go into sin, cos or tan, and are too large for radians."""
    for node in walk(expression):
        if isinstance(node, Call) and node.function in OF_ANGLES:
            for angle in dict.fromkeys(_angles_in(node.argument, named, set())):
                if isinstance(angle, str):
                    yield Notice("angle-without-unit", (angle,))
                else:
                    yield Notice(
                        "angle-without-unit", (owner,), {"number": f"{angle:g}"}, "doubt.bare_number"
                    )


def _angles_in(node: Expression, named: Mapping[str, Named], seen: set[str]) -> Iterator[str | float]:
    """Through sums, halves and doubles. A product of several names is a phase, which may be large."""
    for term, _ in terms_of(node):
        factors = factors_of(term)
        numbers = [(factor, power) for factor, power in factors if not names_in(factor)]
        others = [entry for entry in factors if entry not in numbers]
        factor = math.prod(abs(evaluate(number, {})) ** power for number, power in numbers)
        has_pi = any(isinstance(part, Number) and part.text == "pi" for n, _ in numbers for part in walk(n))
        if not others and not has_pi and factor > _LARGEST_RADIANS:
            yield float(factor)
        if has_pi or factor < 0.1 or len(others) != 1 or others[0][1] != 1:
            continue
        angle = others[0][0]
        if isinstance(angle, Name):
            yield from _angles_behind(named[angle.name], named, seen)
        elif len(terms_of(angle)) > 1:
            yield from _angles_in(angle, named, seen)


def _angles_behind(item: Named, named: Mapping[str, Named], seen: set[str]) -> Iterator[str | float]:
    if item.name in seen or item.unit not in (Unit(), symbol_unit("Skt")):
        return
    seen.add(item.name)
    if (
        isinstance(item, Quantity)
        and item.record
        and np.nanmax(np.abs(item.record.numbers)) > _LARGEST_RADIANS
    ):
        yield item.name
    elif isinstance(item, Mean):
        for member in item.members:
            yield from _angles_behind(named[member], named, seen)
    elif isinstance(item, Formula):
        literals = _literals(item.expression, 1, reaches_result=True)
        raised = [literal.value for literal in literals if literal.reaches_result and literal.power == 1]
        if any(_is_near(value, known) for value in raised for known in (180, 360, 1 / _DEGREE)):
            yield item.name
        else:
            yield from _angles_in(item.expression, named, seen)
