"""`celsius()` and `kelvin()`, and their plain arithmetic."""

from protokoll.algebra.functions import SCALES
from protokoll.algebra.tree import Call, Expression, Number, Operation, rewrite
from protokoll.basics.units import KELVIN, ZERO_CELSIUS

ICE_POINT = Number(ZERO_CELSIUS, str(ZERO_CELSIUS), KELVIN)


def is_scale_call(node: Expression) -> bool:
    return isinstance(node, Call) and node.function in SCALES


def from_celsius(distance: Expression) -> Expression:
    """The temperature that lies this far above 0 °C."""
    return Operation("+", distance, ICE_POINT)


def without_zero(temperature: Expression) -> Expression:
    """The reverse of `from_celsius`; any other expression stays."""
    match temperature:
        case Operation("+", distance, zero) if zero == ICE_POINT:
            return distance
    return temperature


def lowered(expression: Expression) -> Expression:
    """Without the two functions, for operands that are all in kelvin."""

    def change(node: Expression) -> Expression:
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

    return rewrite(expression, change)
