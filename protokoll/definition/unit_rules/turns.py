"""A turn counts as 1 on its way to Hz, and as 2π where it meets an angle. The formula gets the factor."""

import math
import re
from collections.abc import Collection, Mapping

from protokoll.algebra.dimensions import raw_unit
from protokoll.algebra.evaluation import evaluate
from protokoll.algebra.functions import INVERSE_TRIGONOMETRIC, TRIGONOMETRIC
from protokoll.algebra.tree import (
    Call,
    Expression,
    Number,
    Operation,
    factors_of,
    has_turn_factor,
    map_children,
    names_in,
)
from protokoll.basics.units import Unit, parse_unit, symbol_unit
from protokoll.definition.model import Formula, NamedValue
from protokoll.definition.names.scopes import local_name

_FULL_ANGLE = Operation("*", Number(2.0, "2"), Number(math.pi, "pi"))
_PI_TOLERANCE = 3e-3
"""The relative difference that lets 3.14 pass for π."""

_HERTZ = symbol_unit("Hz")
_RADIUS = re.compile(r"[rR](_.*|\d*)")


def usual_unit_of_turns(expression: Expression, unit: Unit) -> Unit:
    """Corrects a formula's natural unit for 2π: times 2π, Hz become rad/s; over 2π, the reverse."""
    if unit.dimension == _HERTZ.dimension and not unit.turn_exponent:
        if _is_hertz(unit) and _has_factor(expression, 2 * math.pi):
            return parse_unit("rad/s")
        if unit.angle_exponent == 1 and _has_factor(expression, 1 / (2 * math.pi)):
            return _HERTZ
    if not unit.turn_exponent or not has_turn_factor(expression):
        return unit
    if unit.turn_exponent == 1 and unit.dimension in ((), _HERTZ.dimension):
        return parse_unit("rad/s" if unit.dimension else "rad")
    return unit / symbol_unit("U") ** dict(unit.powers).get("U", 0)


def _has_factor(expression: Expression, wanted: float) -> bool:
    """Whether all bare numbers of the product together make this factor."""
    return math.isclose(numeric_factor(expression), wanted, rel_tol=_PI_TOLERANCE)


def numeric_factor(product: Expression) -> float:
    """Returns the absolute value of all the factors of a product that have no name in them."""
    numbers = [(factor, power) for factor, power in factors_of(product) if not names_in(factor)]
    return float(math.prod(abs(evaluate(number, {})) ** power for number, power in numbers))


def _is_hertz(unit: Unit) -> bool:
    return len(unit.powers) == 1 and unit.powers[0][0].endswith("Hz")


def lacks_full_angle(expression: Expression, units: Mapping[str, Unit], result: Unit) -> bool:
    """Whether the units let a turn count as one radian, where mechanics or a frequency call for 2π."""
    if has_turn_factor(expression):
        return False
    natural, operands = raw_unit(expression, units), {name: units[name] for name in names_in(expression)}
    if _counts_cycles(result):
        return _has_plain_angle(natural)
    if result.angle_exponent:
        return _counts_cycles(natural) and natural in operands.values()
    if natural.turn_exponent == result.turn_exponent or natural.angle_exponent:
        return False
    lengths = [name for name, unit in operands.items() if unit.is_like("m")]
    radii = [name for name in lengths if _RADIUS.fullmatch(local_name(name))]
    if len(radii) == 1:
        return True
    # A work in joules may be that of one turn, so only newton metres count as a torque.
    is_rotation = any(unit.is_torque or unit.is_like("kg*m^2") for unit in (*operands.values(), result))
    return not result.turn_exponent and (is_rotation or abs(natural.turn_exponent) > 1)


def takes_angle_for_turns(expression: Expression, operands: Mapping[str, NamedValue], result: Unit) -> bool:
    """Whether a result in U/min or Hz comes from an ω = 2π/T, whose unit 1/s hides the radian."""
    hidden = [name for name, operand in operands.items() if _hides_radian(operand)]
    if not hidden or has_turn_factor(expression) or not (result.turn_exponent or _counts_cycles(result)):
        return False
    units = {name: operand.unit for name, operand in operands.items()}
    if any(unit.is_like("1/s") for name, unit in units.items() if name not in hidden):
        # It may be angular too, as in f·ω/ω₀.
        return False
    revealed = units | {name: units[name] * symbol_unit("rad") for name in hidden}
    return _has_plain_angle(raw_unit(expression, revealed)) and not raw_unit(expression, units).angle_exponent


def _has_plain_angle(unit: Unit) -> bool:
    """Whether the unit has one angle and no turn in it, as rad/s has."""
    return unit.angle_exponent == 1 and not unit.turn_exponent


def _hides_radian(operand: NamedValue) -> bool:
    """Whether this is a formula in 1/s with a factor 2π, and so an angular frequency."""
    unit = operand.unit
    if not isinstance(operand, Formula) or unit.angle_exponent or unit.turn_exponent or _counts_cycles(unit):
        return False
    return unit.is_like("1/s") and _has_factor(operand.expression, 2 * math.pi)


def _counts_cycles(unit: Unit) -> bool:
    """Whether the unit is Hz, with any prefix, or 1/min."""
    return _is_hertz(unit) or unit == symbol_unit("min") ** -1


def with_full_angles(
    expression: Expression, units: Mapping[str, Unit], result: Unit | None, inferred: Collection[str] = ()
) -> Expression:
    """Returns the expression with a factor 2π wherever turns become angles, or angles turns.

    A parameter in `inferred` has no stated unit, so it takes up the factor by itself.
    """
    if not any(unit.turn_exponent for unit in (*units.values(), result or Unit())):
        return expression

    def convert(node: Expression, unit: Unit | None) -> Expression:
        if isinstance(node, Operation) and node.operator in "+-":
            is_angular = unit is not None and (unit.turn_exponent or unit.angle_exponent)
            common = unit if is_angular else raw_unit(node, units)
            return map_children(node, lambda term: convert(term, common))
        inside = symbol_unit("rad") if isinstance(node, Call) and node.function in TRIGONOMETRIC else None
        changed = map_children(node, lambda child: convert(child, inside))
        if unit is None or has_turn_factor(node) or any(name in inferred for name in names_in(node)):
            return changed
        is_angle = isinstance(node, Call) and node.function in INVERSE_TRIGONOMETRIC
        power = (symbol_unit("rad") if is_angle else raw_unit(node, units)).turns_into_angles(unit)
        if not power:
            return changed
        factor = _FULL_ANGLE if abs(power) == 1 else Operation("^", _FULL_ANGLE, Number(float(abs(power))))
        return Operation("*", factor, changed) if power > 0 else Operation("/", changed, factor)

    return convert(expression, result)
