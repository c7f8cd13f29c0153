"""Dimensional analysis of expressions: checking their units, and finding a natural unit for the result."""

import math
from collections.abc import Iterable, Mapping
from fractions import Fraction

from protokoll.algebra.evaluation import evaluate
from protokoll.algebra.functions import INVERSE_TRIGONOMETRIC
from protokoll.algebra.tree import Call, Expression, Name, Negation, Number, Operation, names_in, rewrite
from protokoll.basics.problems import Refusal
from protokoll.basics.units import KELVIN, ONE, Unit, parse_unit, symbol_unit

_NAMED = ("s", "m", "N", "Pa", "J", "W", "C", "V", "A", "Ω", "F", "H", "T", "N/m")
"""The units with a name of their own, which replace any product of the same dimension."""

_USUAL = (
    *("1/s", "m/s", "m/s^2", "kg", "K", "mol", "m^2", "m^3", "kg/m^3", "kg*m^2", "C/kg", "V/m", "Ω*m"),
    *("W/m^2", "J*s", "Pa*s", "V*s", "J/K", "J/mol", "J/kg", "J/(kg*K)", "J/(mol*K)", "W/(m*K)"),
)
"""Familiar units, which replace a product that needs more symbols."""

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
LARGEST_DENOMINATOR = 100
"""An exponent of a unit is read as a fraction with at most this denominator."""
UNKNOWN_MARK = "?"
"""While units are inferred, the symbol "?a" stands for the unit of the parameter a."""


def natural_unit(expression: Expression, units: Mapping[str, Unit]) -> Unit:
    """Return the unit that the operands suggest. Refuses an expression whose dimensions do not fit."""
    unit = raw_unit(expression, units)
    if isinstance(expression, Call) and expression.function in INVERSE_TRIGONOMETRIC:
        return symbol_unit("rad")
    return tidy_unit(without_idle_angles(unit, [units[name] for name in names_in(expression)]))


def without_idle_angles(unit: Unit, operands: Iterable[Unit], *, has_pi: bool = False) -> Unit:
    """Drop angles that say nothing: 1/ω is in s, not s/rad. With `has_pi`, π is the angle instead."""
    rates = (operand for operand in operands if operand.angle_exponent and operand.is_like("1/s"))
    divides_by_rate = unit.angle_exponent < 0 and any(rates)
    if not unit.dimension or not (divides_by_rate or has_pi):
        return unit
    return unit.keep_symbols(lambda symbol: not symbol_unit(symbol).angle_exponent)


def raw_unit(node: Expression, units: Mapping[str, Unit]) -> Unit:
    """Return the operands' units multiplied out, without tidying. Refuses dimensions that do not fit."""
    match node:
        case Number(unit=unit):
            return unit
        case Name(name):
            return units[name].for_differences
        case Negation(operand) | Call("abs", operand):
            return raw_unit(operand, units)
        case Call("sqrt", argument):
            return _raise_to(merge_symbols(raw_unit(argument, units)), 0.5)
        case Call("celsius" | "kelvin" as function, argument):
            unit = raw_unit(argument, units)
            if not unit.is_temperature:
                cause = f"{function}() needs a temperature, but is given {tidy_unit(unit).description}"
                raise Refusal(cause, "Give that quantity unit: °C or unit: K.")
            return KELVIN
        case Call(function, argument):
            _require_dimensionless(raw_unit(argument, units), f"the argument of {function}")
            return ONE
    left, right = raw_unit(node.left, units), raw_unit(node.right, units)
    if node.operator in "+-":
        _require_addable(node, left, right)
        return left
    if node.operator != "^":
        return left * right if node.operator == "*" else left / right
    _require_dimensionless(right, "an exponent")
    if not left.dimension:
        return ONE
    if names_in(node.right):
        _require_dimensionless(left, "the base of a power with a variable exponent")
    return _raise_to(left, float(evaluate(node.right, {})))


def _raise_to(unit: Unit, exponent: float) -> Unit:
    """The power of a unit. An exponent that is no simple fraction needs a dimensionless base."""
    power = Fraction(exponent).limit_denominator(LARGEST_DENOMINATOR) if math.isfinite(exponent) else None
    if power is None or not math.isclose(power, exponent, rel_tol=1e-12):
        _require_dimensionless(unit, f"the base of the power {exponent:g}")
        return ONE
    if any(abs(n * power) > _LARGEST_POWER for _, n in unit.powers):
        raise Refusal(f"the power {exponent:g} of {unit} is too large", "Check the exponent.")
    return unit**power


def _require_dimensionless(unit: Unit, what: str) -> None:
    if unit.dimension:
        raise Refusal(
            f"{what} must be a plain number, but has the unit {tidy_unit(unit)}",
            f"Divide it by a reference value, such as a quantity {{value: 1, unit: {tidy_unit(unit)}}}.",
        )


def _require_addable(node: Operation, left: Unit, right: Unit) -> None:
    verb = "add" if node.operator == "+" else "subtract"
    if left.dimension != right.dimension:
        remedy = "Check the formula and each quantity's unit. A number with a unit belongs under quantities."
        if {left, right} == {KELVIN, ONE}:
            remedy = (
                "Leave out 273.15: °C converts by itself, and celsius(t) gives the Celsius number. "
                "Other temperatures belong under quantities."
            )
        raise Refusal(
            f"cannot {verb} {tidy_unit(left).description} and {tidy_unit(right).description}", remedy
        )
    for unit, other in ((left, node.right), (right, node.left)):
        if unit == symbol_unit("°") and isinstance(other, Number) and other.text != "pi" and other.value:
            raise Refusal(
                f"cannot {verb} degrees and the plain number {other.text}, which would count as radians",
                "Define the angle under quantities with unit: °, or write it with pi.",
            )


def merge_symbols(unit: Unit) -> Unit:
    """Keep only the first symbol for each dimension: cm·m becomes cm²."""
    first: dict[object, Unit] = {}

    def first_of_its_dimension(symbol: str) -> Unit:
        return first.setdefault(symbol_unit(symbol).dimension or symbol, symbol_unit(symbol))

    return unit.replace_symbols(first_of_its_dimension)


def without_dimensionless(unit: Unit) -> Unit:
    """Drop the symbols that have no dimension, such as rad and %. Those of unknown units stay."""
    return unit.keep_symbols(lambda symbol: symbol[0] == UNKNOWN_MARK or bool(symbol_unit(symbol).dimension))


def tidy_unit(unit: Unit) -> Unit:
    """Return the unit as a student would name it: V/mA is kΩ, kg·m/s² is N, and V/cm stays."""
    if _is_single_symbol(unit):
        return unit
    if not unit.dimension:
        return ONE
    unit = merge_symbols(unit)
    has_idle_radian = len(unit.powers) > 2 and "rad" in dict(unit.powers)
    if has_idle_radian or sum(power > 0 for _, power in unit.powers) > 1:
        unit = without_dimensionless(unit)
    is_torque = {symbol[-1] for symbol, _ in unit.powers} == {"N", "m"}
    if _is_single_symbol(unit) or unit != without_dimensionless(unit) or is_torque:
        return unit
    name = next(filter(unit.is_like, _NAMED), None)
    if name is None:
        return _tidy_unnamed(unit)
    if [abs(power) for _, power in unit.powers] in ([1], [1, 1]):
        for prefix in _PREFIXES:
            if math.isclose(parse_unit(prefix + name).scale, unit.scale):
                return parse_unit(prefix + name)
    return parse_unit(name)


def _is_single_symbol(unit: Unit) -> bool:
    """Whether the unit has at most one symbol, and that is not a reciprocal of hertz."""
    return len(unit.powers) < 2 and not hides_seconds(unit)


def hides_seconds(unit: Unit) -> bool:
    """Whether hertz stands where seconds read better, as in m·Hz, 1/Hz and J/Hz, but not V/Hz or Hz/T."""
    hertz = [power for symbol, power in unit.powers if symbol.endswith("Hz")]
    if not hertz:
        return False
    if len(unit.powers) == 1:
        return hertz[0] < 0
    is_product = sum((power > 0) == (hertz[0] > 0) for _, power in unit.powers) > 1
    return is_product or unit.is_like("J*s")


def _tidy_unnamed(unit: Unit) -> Unit:
    """A familiar unit or base units, if they need fewer symbols or the unit has a fractional power."""
    usual = next((parse_unit(text) for text in _USUAL if unit.is_like(text)), None)
    if hides_seconds(unit):
        return usual or merge_symbols(unit.replace_symbols(_hertz_as_seconds))
    in_base_units = Unit(tuple((_BASE_UNITS[base], power) for base, power in unit.dimension))
    for candidate in (usual, in_base_units):
        if candidate and len(candidate.powers) < len(unit.powers):
            return candidate
    if all(power.denominator == 1 for _, power in unit.powers):
        return unit
    return usual or in_base_units


def _hertz_as_seconds(symbol: str) -> Unit:
    return symbol_unit("s") ** -1 if symbol.endswith("Hz") else symbol_unit(symbol)


def numeric_form(
    expression: Expression,
    units: Mapping[str, Unit],
    result: Unit,
    offsets: Mapping[str, float],
    offset: float,
) -> Expression:
    """Return the expression for plain numbers: operands are converted to SI, and the result to its unit.

    `offsets` has the zero of each operand's scale in SI, such as 273.15 for °C, and `offset` the result's.
    """

    def in_si(node: Expression) -> Expression:
        match node:
            case Operation("-", Operation("+", Name() as celsius, Number(a)), Number(b)) if a == b:
                # Adding 273.15 and taking it away again would cost the Celsius number its last digits.
                return celsius
            case Number(value, unit=unit) if unit:
                return Number(value * unit.scale)
            case Name(name):
                scale = units[name].scale
                scaled = node if scale == 1 else Operation("*", Number(scale), node)
                return Operation("+", scaled, Number(offsets[name])) if offsets.get(name) else scaled
        return node

    numeric = rewrite(expression, in_si)
    numeric = Operation("-", numeric, Number(offset)) if offset else numeric
    return numeric if result.scale == 1 else Operation("/", numeric, Number(result.scale))
