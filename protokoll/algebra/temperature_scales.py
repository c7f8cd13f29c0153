"""The functions `celsius()` and `kelvin()`, and the arithmetic that stands for them."""

from protokoll.algebra.functions import SCALES
from protokoll.algebra.tree import Call, Expression, Number, Operation, rewrite
from protokoll.basics.units import KELVIN, ZERO_CELSIUS

ICE_POINT = Number(ZERO_CELSIUS, str(ZERO_CELSIUS), KELVIN)


def is_scale_call(node: Expression) -> bool:
    """Whether the node is a call of `celsius` or `kelvin`."""
    return isinstance(node, Call) and node.function in SCALES


def from_celsius(distance: Expression) -> Expression:
    """The temperature that lies this far above 0 °C."""
    return Operation("+", distance, ICE_POINT)


def without_ice_point(temperature: Expression) -> Expression:
    """The reverse of `from_celsius`; any other expression stays."""
    match temperature:
        case Operation("+", distance, zero) if zero == ICE_POINT:
            return distance
    return temperature


def expand_scale_calls(expression: Expression) -> Expression:
    """Write `celsius(T)` as T − 273.15 K and `kelvin(T)` as T, and cancel ice points that meet.

    All temperatures in the expression must be in kelvin.
    """

    def expand(node: Expression) -> Expression:
        match node:
            case Call("kelvin", argument):
                return argument
            case Call("celsius", Operation("+", distance, zero)) if zero == ICE_POINT:
                return distance
            case Call("celsius", argument):
                return Operation("-", argument, ICE_POINT)
            case Operation("+", Operation("-", temperature, first), second) if first == second == ICE_POINT:
                return temperature
        return node

    return rewrite(expression, expand)
