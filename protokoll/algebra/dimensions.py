"""Units of expressions: checking them, and finding the natural one."""

import math
from collections.abc import Iterable, Mapping
from fractions import Fraction

from protokoll.algebra.evaluation import evaluate
from protokoll.algebra.functions import INVERSE_ANGLES
from protokoll.algebra.tree import (
    Call,
    Expression,
    Name,
    Negation,
    Number,
    Operation,
    names_in,
    rewrite,
)
from protokoll.basics.problems import Refusal
from protokoll.basics.units import KELVIN, ONE, Unit, parse_unit, symbol_unit

_NAMED = ("s", "m", "N", "Pa", "J", "W", "C", "V", "A", "Ω", "F", "H", "T", "N/m")
_USUAL = (
    *(
        "1/s",
        "m/s",
        "m/s^2",
        "kg",
        "K",
        "mol",
        "m^2",
        "m^3",
        "kg/m^3",
        "kg*m^2",
        "C/kg",
        "V/m",
        "Ω*m",
        "W/m^2",
    ),
    *("J*s", "Pa*s", "V*s", "J/K", "J/mol", "J/kg", "J/(kg*K)", "J/(mol*K)", "W/(m*K)"),
)
"""They replace a product that needs more symbols."""

_BASE_UNITS = {
    "[length]": "m",
    "[time]": "s",
    "[mass]": "kg",
    "[current]": "A",
    "[temperature]": "K",
    "[substance]": "mol",
    "[luminosity]": "cd",
}
_PREFIXES = ("", "m", "k", "µ", "M", "n")
_LARGEST_POWER = 24


def natural_unit(expression: Expression, units: Mapping[str, Unit]) -> Unit:
    """The unit that the operands suggest. Refuses an expression whose dimensions do not fit."""
    if isinstance(expression, Call) and expression.function in INVERSE_ANGLES:
        raw_unit(expression, units)
        return symbol_unit("rad")
    unit = raw_unit(expression, units)
    return tidied(without_idle_angles(unit, [units[name] for name in names_in(expression)]))


def without_idle_angles(unit: Unit, operands: Iterable[Unit], *, has_pi: bool = False) -> Unit:
    """1/ω is a time, not one per radian. Beside π, which is the angle, a frequency has none either."""
    is_of_rate = unit.angles < 0 and any(item.angles and item.is_like("1/s") for item in operands)
    if not unit.dimension or not (is_of_rate or has_pi):
        return unit
    return Unit(tuple(entry for entry in unit.powers if not symbol_unit(entry[0]).angles))


def raw_unit(node: Expression, units: Mapping[str, Unit]) -> Unit:
    """The operands' units multiplied out, with nothing tidied away."""
    match node:
        case Number(unit=unit):
            return unit
        case Name(name):
            return units[name].of_differences
        case Negation(operand) | Call("abs", operand):
            return raw_unit(operand, units)
        case Call("sqrt", argument):
            return _raised(merged(raw_unit(argument, units)), 0.5)
        case Call("celsius" | "kelvin" as function, argument):
            if not (unit := raw_unit(argument, units)).is_temperature:
                cause = f"{function}() needs a temperature, but is given {tidied(unit).described}"
                raise Refusal(cause, "Give that quantity unit: °C or unit: K.")
            return KELVIN
        case Call(function, argument):
            _require_plain(raw_unit(argument, units), f"the argument of {function}")
            return ONE
    left, right = raw_unit(node.left, units), raw_unit(node.right, units)
    if node.operator in "+-":
        _require_alike(node, left, right)
        return left
    if node.operator != "^":
        return left * right if node.operator == "*" else left / right
    _require_plain(right, "an exponent")
    if not left.dimension:
        return ONE
    if names_in(node.right):
        _require_plain(left, "the base of a power with a variable exponent")
    return _raised(left, float(evaluate(node.right, {})))


def _raised(unit: Unit, exponent: float) -> Unit:
    power = Fraction(exponent).limit_denominator(100) if math.isfinite(exponent) else None
    if power is None or not math.isclose(power, exponent, rel_tol=1e-12):
        _require_plain(unit, f"the base of the power {exponent:g}")
        return ONE
    if any(abs(n * power) > _LARGEST_POWER for _, n in unit.powers):
        raise Refusal(f"the power {exponent:g} of {unit} is too large", "Check the exponent.")
    return unit**power


def _require_plain(unit: Unit, what: str) -> None:
    if unit.dimension:
        raise Refusal(
            f"{what} must be a plain number, but has the unit {tidied(unit)}",
            f"Divide it by a reference value, such as a quantity {{value: 1, unit: {tidied(unit)}}}.",
        )


def _require_alike(node: Operation, left: Unit, right: Unit) -> None:
    verb = "add" if node.operator == "+" else "subtract"
    if left.dimension != right.dimension:
        remedy = "Check the formula and each quantity's unit. A number with a unit belongs under quantities."
        if {left, right} == {KELVIN, ONE}:
            remedy = (
                "Leave out 273.15: °C converts by itself, and celsius(t) gives the Celsius number. "
                "Other temperatures belong under quantities."
            )
        raise Refusal(f"cannot {verb} {tidied(left).described} and {tidied(right).described}", remedy)
    for unit, other in ((left, node.right), (right, node.left)):
        if unit == symbol_unit("°") and isinstance(other, Number) and other.text != "pi" and other.value:
            raise Refusal(
                f"cannot {verb} degrees and the plain number {other.text}, which would count as radians",
                "Define the angle under quantities with unit: °, or write it with pi.",
            )


def merged(unit: Unit) -> Unit:
    """One symbol for each dimension: cm·m becomes cm²."""
    first: dict[object, str] = {}
    result = ONE
    for symbol, power in unit.powers:
        result *= symbol_unit(first.setdefault(symbol_unit(symbol).dimension or symbol, symbol)) ** power
    return result


def without_plain(unit: Unit) -> Unit:
    return Unit(
        tuple(entry for entry in unit.powers if entry[0][0] == "?" or symbol_unit(entry[0]).dimension)
    )


def tidied(unit: Unit) -> Unit:
    """As a student would name it: V/mA is kΩ, kg·m/s² is N, and V/cm stays."""
    if len(unit.powers) < 2 and not hides_seconds(unit):
        return unit
    if not unit.dimension:
        return ONE
    unit = merged(unit)
    has_idle_radian = len(unit.powers) > 2 and "rad" in dict(unit.powers)
    if has_idle_radian or sum(power > 0 for _, power in unit.powers) > 1:
        unit = without_plain(unit)
    is_torque = {symbol[-1] for symbol, _ in unit.powers} == {"N", "m"}
    if (len(unit.powers) < 2 and not hides_seconds(unit)) or unit != without_plain(unit) or is_torque:
        return unit
    named = next((name for name in _NAMED if unit.is_like(name)), None)
    if named is None:
        return _without_a_name(unit)
    is_simple = [abs(power) for _, power in unit.powers] in ([1], [1, 1])
    candidates = (parse_unit(prefix + named) for prefix in _PREFIXES if is_simple)
    return next((found for found in candidates if math.isclose(found.scale, unit.scale)), parse_unit(named))


def hides_seconds(unit: Unit) -> bool:
    """As m·Hz, 1/Hz and J/Hz do. In V/Hz or Hz/T, hertz names what was measured."""
    hertz = [power for symbol, power in unit.powers if symbol.endswith("Hz")]
    if not hertz:
        return False
    if len(unit.powers) == 1:
        return hertz[0] < 0
    is_product = sum((power > 0) == (hertz[0] > 0) for _, power in unit.powers) > 1
    return is_product or unit.is_like("J*s")


def _without_a_name(unit: Unit) -> Unit:
    in_base_units = Unit(tuple((_BASE_UNITS[base], power) for base, power in unit.dimension))
    usual = next((found for found in map(parse_unit, _USUAL) if found.dimension == unit.dimension), None)
    is_whole = all(power.denominator == 1 for _, power in unit.powers)
    if hides_seconds(unit):
        return usual or _with_seconds(unit)
    shorter = (found for found in (usual, in_base_units) if found and len(found.powers) < len(unit.powers))
    return next(shorter, unit if is_whole else usual or in_base_units)


def _with_seconds(unit: Unit) -> Unit:
    result = ONE
    for symbol, power in unit.powers:
        result *= symbol_unit("s") ** -power if symbol.endswith("Hz") else symbol_unit(symbol) ** power
    return merged(result)


def numeric_form(
    expression: Expression,
    units: Mapping[str, Unit],
    result: Unit,
    offsets: Mapping[str, float],
    offset: float,
) -> Expression:
    """The expression for plain numbers: each operand goes to SI, and the result to its unit."""

    def in_si(node: Expression) -> Expression:
        match node:
            case Operation("-", Operation("+", Name() as name, Number(added)), Number(taken)) if (
                added == taken
            ):
                # The Celsius number keeps all its digits.
                return name
        if isinstance(node, Number) and node.unit:
            return Number(node.value * node.unit.scale)
        if not isinstance(node, Name):
            return node
        scale = units[node.name].scale
        scaled = node if scale == 1 else Operation("*", Number(scale), node)
        return Operation("+", scaled, Number(offsets[node.name])) if offsets.get(node.name) else scaled

    numeric = rewrite(expression, in_si)
    numeric = Operation("-", numeric, Number(offset)) if offset else numeric
    return numeric if result.scale == 1 else Operation("/", numeric, Number(result.scale))
