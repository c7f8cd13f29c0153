"""Solving `expression = target` for one name, for many targets at once. No solution comes back as NaN."""

from collections.abc import Callable, Mapping

import numpy as np

from protokoll.algebra.evaluation import differentiate, evaluate
from protokoll.algebra.tree import Call, Expression, Name, Negation, Operation, names_in
from protokoll.basics.arrays import Floats, floats

_INVERSES: dict[str, Callable[[Floats], Floats]] = {
    "sqrt": np.square,
    "exp": lambda value: np.log(np.abs(value)),
    "ln": np.exp,
    "log10": lambda value: 10**value,
    "abs": np.abs,
}
_NEWTON_STEPS = 4


def invert(node: Expression, name: str, target: Floats, scope: Mapping[str, Floats]) -> Floats:
    """Where only the sign of the target forbids a solution, its magnitude is matched."""
    match node:
        case Name():
            return target
        case Negation(operand):
            return invert(operand, name, -target, scope)
        case Call(function, argument):
            # Near 0, the other functions are roughly their own argument.
            return invert(argument, name, _INVERSES.get(function, floats)(target), scope)
        case Operation(_, left, right) if name not in names_in(right):
            return invert(left, name, _left_operand(node, target, evaluate(right, scope)), scope)
        case Operation(_, left, right) if name not in names_in(left):
            return invert(right, name, _right_operand(node, target, evaluate(left, scope)), scope)
    return _as_power_law(node, name, target, scope)


def _left_operand(node: Operation, result: Floats, right: Floats) -> Floats:
    match node.operator:
        case "+":
            return result - right
        case "-":
            return result + right
        case "*":
            return result / right
        case "/":
            return result * right
    return floats(np.abs(result) ** (1 / right) * np.where(right % 2 == 1, np.sign(result), 1))


def _right_operand(node: Operation, result: Floats, left: Floats) -> Floats:
    match node.operator:
        case "+":
            return result - left
        case "-":
            return left - result
        case "*":
            return result / left
        case "/":
            return left / result
    return floats(np.log(np.abs(result)) / np.log(left))


def _as_power_law(node: Expression, name: str, target: Floats, scope: Mapping[str, Floats]) -> Floats:
    """For a name that occurs twice: Newton's method on logarithms, which is exact for a power law."""
    guess = np.ones_like(target)
    for _ in range(_NEWTON_STEPS):
        value, gradient = differentiate(node, {**scope, name: guess}, (name,))
        guess = guess * np.abs(target / value) ** (value / (guess * gradient[name]))
    return guess
