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


def solve_for(node: Expression, name: str, target: Floats, scope: Mapping[str, Floats]) -> Floats:
    """Return the value of `name` at which `node` equals the target, by undoing one operation at a time.

    Where only the sign of the target forbids a solution, its magnitude is matched.
    """
    match node:
        case Name():
            return target
        case Negation(operand):
            return solve_for(operand, name, -target, scope)
        case Call(function, argument):
            # Near 0, the other functions are roughly their own argument.
            return solve_for(argument, name, _INVERSES.get(function, floats)(target), scope)
        case Operation(_, left, right) if name not in names_in(right):
            return solve_for(left, name, _left_operand(node, target, evaluate(right, scope)), scope)
        case Operation(_, left, right) if name not in names_in(left):
            return solve_for(right, name, _right_operand(node, target, evaluate(left, scope)), scope)
    return _solve_as_power_law(node, name, target, scope)


def _left_operand(node: Operation, result: Floats, right: Floats) -> Floats:
    """The left operand for which the operation gives this result."""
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
    """The right operand for which the operation gives this result."""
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


def _solve_as_power_law(node: Expression, name: str, target: Floats, scope: Mapping[str, Floats]) -> Floats:
    """For a name that occurs twice: Newton's method on logarithms, which is exact for a power law."""
    guess = np.ones_like(target)
    for _ in range(_NEWTON_STEPS):
        value, gradient = differentiate(node, {**scope, name: guess}, (name,))
        guess = guess * np.abs(target / value) ** (value / (guess * gradient[name]))
    return guess
