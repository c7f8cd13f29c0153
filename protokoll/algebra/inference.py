"""Inferring the units of fit parameters from the model and the units of the data."""

import math
from collections.abc import Collection, Mapping
from fractions import Fraction

from protokoll.algebra.dimensions import (
    LARGEST_DENOMINATOR,
    UNKNOWN_MARK,
    hides_seconds,
    merge_symbols,
    raw_unit,
    tidy_unit,
    without_dimensionless,
    without_idle_angles,
)
from protokoll.algebra.evaluation import evaluate
from protokoll.algebra.functions import SCALES, TRIGONOMETRIC
from protokoll.algebra.tree import (
    Call,
    Expression,
    Name,
    Negation,
    Number,
    Operation,
    factors_of,
    has_turn_factor,
    names_in,
    rewrite,
    terms_of,
    walk,
)
from protokoll.basics.units import KELVIN, ONE, Unit, symbol_unit


def with_dimensionless_bases(
    model: Expression, units: Mapping[str, Unit], unknown: Collection[str]
) -> Expression:
    """Write a power law or logarithm of x in metres as (x/m)^n or ln(x/m)."""

    def over_its_unit(base: Expression) -> Expression:
        if any(name in unknown for name in names_in(base)):
            return base
        unit = raw_unit(base, units)
        return Operation("/", base, Number(1, unit=unit)) if unit.dimension else base

    def change(node: Expression) -> Expression:
        if isinstance(node, Operation) and node.operator == "^" and names_in(node.right):
            return Operation("^", over_its_unit(node.left), node.right)
        if isinstance(node, Call) and node.function in ("ln", "log10"):
            return Call(node.function, over_its_unit(node.argument))
        return node

    return rewrite(model, change)


def infer_units(
    model: Expression, result: Unit, x: Unit, units: Mapping[str, Unit], unknown: Collection[str]
) -> dict[str, Unit]:
    """Return units for the unknown names that give the model the unit `result`.

    `x` is the unit of the independent variable. Where the model leaves a unit open, it is taken as 1.
    """
    symbols = {**units, **{name: symbol_unit(UNKNOWN_MARK + name) for name in unknown}}
    constraints = _Constraints(symbols, x)
    # Each term is held against the result by itself, so that an intercept gets just that unit.
    terms = [constraints.unit_of(term) / result.for_differences for term, _ in terms_of(model)]
    solved = _eliminate([*constraints.sums, *constraints.arguments, *terms])
    inferred = {}
    for name in unknown:
        unit = _substitute_solved(symbols[name], solved).keep_symbols(lambda s: s[0] != UNKNOWN_MARK)
        unit = without_idle_angles(unit, units.values(), has_pi=_stands_beside_pi(name, model))
        inferred[name] = _in_axis_units(unit, result.for_differences, x.for_differences)
    return inferred


def _eliminate(equations: list[Unit]) -> dict[str, Unit]:
    """Gaussian elimination on exponents: each unit must equal 1, and is solved for its first unknown."""
    solved: dict[str, Unit] = {}
    for equation in equations:
        equation = _substitute_solved(equation, solved)
        for symbol, power in equation.powers:
            if symbol[0] == UNKNOWN_MARK:
                solved[symbol] = (equation / symbol_unit(symbol) ** power) ** (-1 / power)
                break
    return solved


def _stands_beside_pi(name: str, model: Expression) -> bool:
    """Whether the name is a factor in a product with π or the like, as f is in 2*pi*f*t."""
    for node in walk(model):
        factors = [factor for factor, _ in factors_of(node)]
        constants = (factor for factor in factors if not names_in(factor))
        if Name(name) in factors and any(map(has_turn_factor, constants)):
            return True
    return False


def _in_axis_units(unit: Unit, y: Unit, x: Unit) -> Unit:
    """A slope keeps the units of its axes, as V/mA does, where they do not cancel."""
    for axis in (y, x):
        if unit / axis == ONE:
            return axis
    slopes = (y / x**power for power in (1, 2, 3, 4, 5, Fraction(1, 2)))
    slope = next((slope for slope in slopes if unit / slope == ONE), None)
    if slope is None:
        return tidy_unit(unit)
    if not slope.dimension:
        # Degrees per turn or per cent per degree say more than a bare number.
        return tidy_unit(slope) if without_dimensionless(slope) else slope
    return slope if slope == merge_symbols(slope) and not hides_seconds(slope) else tidy_unit(slope)


def _substitute_solved(unit: Unit, solved: Mapping[str, Unit]) -> Unit:
    def solution(symbol: str) -> Unit:
        return _substitute_solved(solved[symbol], solved) if symbol in solved else symbol_unit(symbol)

    return unit.replace_symbols(solution)


class _Constraints:
    """Collects the units that must equal 1: of functions' arguments, and of the ratios of terms in a sum."""

    def __init__(self, units: Mapping[str, Unit], x: Unit) -> None:
        self._units, self._x = units, x
        self.arguments: list[Unit] = []
        self.sums: list[Unit] = []

    def unit_of(self, node: Expression) -> Unit:
        """Return the node's unit in terms of the unknown units, and note the constraints within it."""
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
            case Call(function, argument) if function in TRIGONOMETRIC and has_turn_factor(argument):
                # In 2π·x/P + φ, π is the first term's angle, so that term takes no unit from the phase.
                for term, _ in terms_of(argument):
                    self._add_argument(term, is_angle=not has_turn_factor(term))
                return ONE
            case Call(function, argument):
                self._add_argument(argument, is_angle=function in TRIGONOMETRIC)
                return ONE
        if node.operator == "^":
            exponent = math.nan if names_in(node.right) else float(evaluate(node.right, {}))
            if math.isfinite(exponent):
                return self.unit_of(node.left) ** Fraction(exponent).limit_denominator(LARGEST_DENOMINATOR)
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
        axis_symbols = () if is_angle or self._x.dimension else dict(self._x.powers)
        kept = unit.keep_symbols(lambda symbol: symbol in axis_symbols)
        self.arguments.append(without_dimensionless(unit) * kept)
