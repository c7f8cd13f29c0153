"""Values and exact first derivatives of a tree, for single values and whole arrays alike.

Nothing is raised for a value that is undefined: it comes back as NaN or infinity.
"""

from collections.abc import Collection, Mapping

import numpy as np

from protokoll.algebra.functions import FUNCTIONS
from protokoll.algebra.tree import Call, Expression, Name, Negation, Number, Operator
from protokoll.basics.arrays import Floats, floats

Gradient = dict[str, Floats]


def evaluate(expression: Expression, values: Mapping[str, Floats]) -> Floats:
    return differentiate(expression, values, ())[0]


def differentiate(
    expression: Expression, values: Mapping[str, Floats], by: Collection[str]
) -> tuple[Floats, Gradient]:
    """The value, and the derivative for each name of `by` that occurs, in shapes that broadcast to it."""
    with np.errstate(all="ignore"):
        return _forward(expression, values, by)


def _forward(node: Expression, values: Mapping[str, Floats], by: Collection[str]) -> tuple[Floats, Gradient]:
    match node:
        case Number(number):
            return floats(number), {}
        case Name(name):
            return values[name], {name: floats(1)} if name in by else {}
        case Negation(operand):
            value, gradient = _forward(operand, values, by)
            return -value, {name: -slope for name, slope in gradient.items()}
        case Call(function, argument):
            inner, gradient = _forward(argument, values, by)
            outer = FUNCTIONS[function]
            return outer.value(inner), _chained(outer.slope(inner), gradient) if gradient else {}
    left, left_gradient = _forward(node.left, values, by)
    right, right_gradient = _forward(node.right, values, by)
    value = floats(_OPERATIONS[node.operator](left, right))
    gradient = _chained(_by_left(node.operator, left, right), left_gradient) if left_gradient else {}
    if right_gradient:
        for name, slope in _chained(_by_right(node.operator, left, right, value), right_gradient).items():
            gradient[name] = gradient[name] + slope if name in gradient else slope
    return value, gradient


_OPERATIONS = {"+": np.add, "-": np.subtract, "*": np.multiply, "/": np.divide, "^": np.power}


def _by_left(operator: Operator, left: Floats, right: Floats) -> Floats:
    match operator:
        case "*":
            return right
        case "/":
            return np.divide(1, right)
        case "^":
            return np.where(right == 0, 0, right * np.power(left, right - 1))
    return floats(1)


def _by_right(operator: Operator, left: Floats, right: Floats, value: Floats) -> Floats:
    match operator:
        case "*":
            return left
        case "/":
            return -value / right
        case "^":
            return np.where(value == 0, 0, value * np.log(left))
    return floats(1 if operator == "+" else -1)


def _chained(factor: Floats, gradient: Gradient) -> Gradient:
    return {name: factor * slope for name, slope in gradient.items()}
