"""The units of fit parameters that nobody stated."""

import math
from collections.abc import Collection, Mapping
from fractions import Fraction

from protokoll.algebra.dimensions import (
    hides_seconds,
    merged,
    raw_unit,
    tidied,
    without_idle_angles,
    without_plain,
)
from protokoll.algebra.evaluation import evaluate
from protokoll.algebra.functions import OF_ANGLES, SCALES
from protokoll.algebra.tree import (
    Call,
    Expression,
    Name,
    Negation,
    Number,
    Operation,
    factors_of,
    has_full_angle,
    names_in,
    rewrite,
    terms_of,
    walk,
)
from protokoll.basics.units import KELVIN, ONE, Unit, symbol_unit


def with_plain_bases(model: Expression, units: Mapping[str, Unit], unknown: Collection[str]) -> Expression:
    """Write a power law or logarithm of x in metres as (x/m)^n or ln(x/m)."""

    def divided(base: Expression) -> Expression:
        if any(name in unknown for name in names_in(base)) or not (unit := raw_unit(base, units)).dimension:
            return base
        return Operation("/", base, Number(1, unit=unit))

    def change(node: Expression) -> Expression:
        if isinstance(node, Operation) and node.operator == "^" and names_in(node.right):
            return Operation("^", divided(node.left), node.right)
        if isinstance(node, Call) and node.function in ("ln", "log10"):
            return Call(node.function, divided(node.argument))
        return node

    return rewrite(model, change)


def infer_units(
    model: Expression, result: Unit, x: Unit, units: Mapping[str, Unit], unknown: Collection[str]
) -> dict[str, Unit]:
    """Units for the unknown names that give the model the unit `result`. What stays open gets none."""
    symbols = {**units, **{name: symbol_unit(f"?{name}") for name in unknown}}
    constraints = _Constraints(symbols, x)
    # Each term is held against the result by itself, so that an intercept gets just that unit.
    terms = [constraints.unit_of(term) / result.of_differences for term, _ in terms_of(model)]
    solved: dict[str, Unit] = {}
    for equation in [*constraints.sums, *constraints.arguments, *terms]:
        equation = _resolved(equation, solved)
        for symbol, power in equation.powers:
            if symbol[0] == "?":
                solved[symbol] = (equation / symbol_unit(symbol) ** power) ** (-1 / power)
                break
    found = {}
    for name in unknown:
        unit = Unit(tuple(entry for entry in _resolved(symbols[name], solved).powers if entry[0][0] != "?"))
        unit = without_idle_angles(unit, units.values(), has_pi=_stands_beside_pi(name, model))
        found[name] = _as_written(unit, result, x)
    return found


def _stands_beside_pi(name: str, model: Expression) -> bool:
    for node in walk(model):
        factors = [factor for factor, _ in factors_of(node)]
        if Name(name) in factors and any(has_full_angle(item) and not names_in(item) for item in factors):
            return True
    return False


def _as_written(unit: Unit, y: Unit, x: Unit) -> Unit:
    """A slope keeps the units of its axes, as V/mA does, where they do not cancel."""
    y, x = y.of_differences, x.of_differences
    if not unit / y or not unit / x:
        return x if unit / y else y
    slopes = (y / x**power for power in (1, 2, 3, 4, 5, Fraction(1, 2)))
    slope = next((found for found in slopes if not unit / found), None)
    if slope is None:
        return tidied(unit)
    if not slope.dimension:
        # Degrees per turn or per cent per degree say more than a bare number.
        return tidied(slope) if without_plain(slope) else slope
    return slope if slope == merged(slope) and not hides_seconds(slope) else tidied(slope)


def _resolved(unit: Unit, solved: Mapping[str, Unit]) -> Unit:
    result = ONE
    for symbol, power in unit.powers:
        result *= (_resolved(solved[symbol], solved) if symbol in solved else symbol_unit(symbol)) ** power
    return result


class _Constraints:
    """Collects the units that must come out as one: of functions' arguments, and of the terms of sums."""

    def __init__(self, units: Mapping[str, Unit], x: Unit) -> None:
        self._units, self._x = units, x
        self.arguments: list[Unit] = []
        self.sums: list[Unit] = []

    def unit_of(self, node: Expression) -> Unit:
        """In terms of the unknown ones."""
        match node:
            case Number() | Name():
                return raw_unit(node, self._units)
            case Negation(operand) | Call("abs", operand):
                return self.unit_of(operand)
            case Call("sqrt", argument):
                return self.unit_of(argument) ** Fraction(1, 2)
            case Call(function, argument) if function in SCALES:
                self.sums.append(self.unit_of(argument) / KELVIN)
                return KELVIN
            case Call(function, argument) if function in OF_ANGLES and has_full_angle(argument):
                # In 2π·x/P + φ, π is the first term's angle, so that term takes no unit from the phase.
                for term, _ in terms_of(argument):
                    self._add_argument(term, is_angle=not has_full_angle(term))
                return ONE
            case Call(function, argument):
                self._add_argument(argument, is_angle=function in OF_ANGLES)
                return ONE
        if node.operator == "^":
            if not names_in(node.right) and math.isfinite(exponent := float(evaluate(node.right, {}))):
                return self.unit_of(node.left) ** Fraction(exponent).limit_denominator(100)
            self._add_argument(node.left)
            self._add_argument(node.right)
            return ONE
        left, right = self.unit_of(node.left), self.unit_of(node.right)
        if node.operator in "+-":
            self.sums.append(left / right)
            return left
        return left * right if node.operator == "*" else left / right

    def _add_argument(self, argument: Expression, *, is_angle: bool = False) -> None:
        """A width or period along an axis in ° or % gets that unit, unless the argument is that angle."""
        unit = self.unit_of(argument)
        of_axis = () if is_angle or self._x.dimension else dict(self._x.powers)
        kept = Unit(tuple(entry for entry in unit.powers if entry[0] in of_axis))
        self.arguments.append(without_plain(unit) * kept)
