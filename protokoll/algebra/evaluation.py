"""Values and exact first derivatives of a tree, for single values and whole arrays alike.

Nothing is raised for a value that is undefined: it comes back as NaN or infinity.
"""

from collections.abc import Collection, Mapping

import numpy as np

from protokoll.algebra.functions import FUNCTIONS
from protokoll.algebra.tree import Call, Expression, Name, Negation, Number, Operator
from protokoll.basics.arrays import Floats, floats

Gradient = dict[str, Floats]
"""The partial derivative by each name."""

_OPERATIONS = {"+": np.add, "-": np.subtract, "*": np.multiply, "/": np.divide, "^": np.power}


def evaluate(expression: Expression, values: Mapping[str, Floats]) -> Floats:
    """Return the value of the expression, given a value for each of its names."""
    return differentiate(expression, values, ())[0]


def differentiate(
    expression: Expression, values: Mapping[str, Floats], by: Collection[str]
) -> tuple[Floats, Gradient]:
    """Return the value, and the derivative by each name of `by` that occurs, in shapes that broadcast."""
    with np.errstate(all="ignore"):
        return _forward(expression, values, by)


def _forward(node: Expression, values: Mapping[str, Floats], by: Collection[str]) -> tuple[Floats, Gradient]:
    """Automatic differentiation in forward mode."""
    match node:
        case Number(number):
            return floats(number), {}
        case Name(name):
            return values[name], {name: floats(1)} if name in by else {}
        case Negation(operand):
            value, gradient = _forward(operand, values, by)
            return -value, {name: -derivative for name, derivative in gradient.items()}
        case Call(function, argument):
            inner, gradient = _forward(argument, values, by)
            outer = FUNCTIONS[function]
            if gradient:
                gradient = _chain_rule(outer.derivative(inner), gradient)
            return outer.value(inner), gradient
    left, left_gradient = _forward(node.left, values, by)
    right, right_gradient = _forward(node.right, values, by)
    value = floats(_OPERATIONS[node.operator](left, right))
    gradient = {}
    if left_gradient:
        gradient = _chain_rule(_partial_by_left(node.operator, left, right), left_gradient)
    if right_gradient:
        by_right = _partial_by_right(node.operator, left, right, value)
        for name, derivative in _chain_rule(by_right, right_gradient).items():
            gradient[name] = gradient[name] + derivative if name in gradient else derivative
    return value, gradient


def _partial_by_left(operator: Operator, left: Floats, right: Floats) -> Floats:
    match operator:
        case "*":
            return right
        case "/":
            return np.divide(1, right)
        case "^":
            return np.where(right == 0, 0, right * np.power(left, right - 1))
    return floats(1)


def _partial_by_right(operator: Operator, left: Floats, right: Floats, value: Floats) -> Floats:
    match operator:
        case "*":
            return left
        case "/":
            return -value / right
        case "^":
            return np.where(value == 0, 0, value * np.log(left))
    return floats(1 if operator == "+" else -1)


def _chain_rule(factor: Floats, gradient: Gradient) -> Gradient:
    return {name: factor * derivative for name, derivative in gradient.items()}
