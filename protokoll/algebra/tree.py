"""The syntax tree of a formula, in the order in which it was written."""

import math
from collections.abc import Callable, Iterator, Mapping
from dataclasses import dataclass
from typing import Literal, TypeAlias

from protokoll.basics.units import ONE, Unit

Operator: TypeAlias = Literal["+", "-", "*", "/", "^"]

_TURN_FACTORS = (math.pi, 2 * math.pi, math.pi / 30, 30 / math.pi, 360)
"""The numbers that convert between turns and angles. π/30 leads from rpm to rad/s."""


@dataclass(frozen=True)
class Number:
    """A constant. Only one that the program inserts, such as 273.15 K, has a unit."""

    value: float
    text: str = ""
    """The digits as typed, or `pi`."""

    unit: Unit = ONE


@dataclass(frozen=True)
class Name:
    """A reference to a quantity or a parameter."""

    name: str


@dataclass(frozen=True)
class Negation:
    """A minus sign before an operand."""

    operand: "Expression"


@dataclass(frozen=True)
class Operation:
    """One of + - * / ^ with its two operands."""

    operator: Operator
    left: "Expression"
    right: "Expression"


@dataclass(frozen=True)
class Call:
    """A function of one argument, such as `sqrt(x)`. `functions.py` lists them."""

    function: str
    argument: "Expression"


Expression: TypeAlias = Number | Name | Negation | Operation | Call


def walk(expression: Expression) -> Iterator[Expression]:
    """Yield every node, each before its operands, from left to right."""
    pending = [expression]
    while pending:
        node = pending.pop()
        yield node
        pending += children_of(node)[::-1]


def names_in(expression: Expression) -> tuple[str, ...]:
    """The names in the expression, each once, in the order of their first use."""
    return tuple(dict.fromkeys(node.name for node in walk(expression) if isinstance(node, Name)))


def count_nodes(expression: Expression) -> int:
    """The number of nodes in the tree, as a measure of its size."""
    return sum(1 for _ in walk(expression))


def children_of(node: Expression) -> tuple[Expression, ...]:
    """The direct operands of a node; none for a number or a name."""
    match node:
        case Negation(operand) | Call(_, operand):
            return (operand,)
        case Operation(_, left, right):
            return left, right
    return ()


def map_children(node: Expression, change: Callable[[Expression], Expression]) -> Expression:
    """Return the node with `change` applied to each of its direct operands."""
    match node:
        case Negation(operand):
            return Negation(change(operand))
        case Operation(operator, left, right):
            return Operation(operator, change(left), change(right))
        case Call(function, argument):
            return Call(function, change(argument))
    return node


def rewrite(expression: Expression, change: Callable[[Expression], Expression]) -> Expression:
    """Apply `change` to every node, leaves first."""
    return change(map_children(expression, lambda child: rewrite(child, change)))


def substitute(expression: Expression, replacements: Mapping[str, Expression]) -> Expression:
    """Return the expression with these names replaced by other expressions."""
    if isinstance(expression, Name):
        return replacements.get(expression.name, expression)
    return map_children(expression, lambda child: substitute(child, replacements))


def terms_of(node: Expression, sign: int = 1) -> list[tuple[Expression, int]]:
    """The terms of a sum, each with its sign: `a - b` gives [(a, 1), (b, -1)]."""
    match node:
        case Operation("+" | "-" as operator, left, right):
            return terms_of(left, sign) + terms_of(right, sign if operator == "+" else -sign)
        case Negation(operand):
            return terms_of(operand, -sign)
    return [(node, sign)]


def as_power(node: Expression) -> tuple[Expression, float] | None:
    """The base and exponent of a square root, or of names raised to a typed number; else None."""
    match node:
        case Call("sqrt", argument):
            return argument, 0.5
        case Operation("^", base, Number(exponent)) if names_in(base):
            return base, exponent
        case Operation("^", base, Negation(Number(exponent))) if names_in(base):
            return base, -exponent
    return None


def factors_of(node: Expression, *, through_powers: bool = True) -> list[tuple[Expression, float]]:
    """The factors of a product with their exponents, ignoring signs: `-a/b^2` gives [(a, 1), (b, -2)].

    Without `through_powers`, a power or root stays one factor.
    """
    parts: list[tuple[Expression, float]]
    if isinstance(node, Operation) and node.operator in "*/":
        parts = [(node.left, 1), (node.right, 1 if node.operator == "*" else -1)]
    elif isinstance(node, Negation):
        parts = [(node.operand, 1)]
    elif through_powers and (power := as_power(node)):
        parts = [power]
    else:
        return [(node, 1)]
    factors = []
    for part, outer in parts:
        inner_factors = factors_of(part, through_powers=through_powers)
        factors += [(factor, inner * outer) for factor, inner in inner_factors]
    return factors


def has_turn_factor(expression: Expression) -> bool:
    """Whether the expression has a factor for a whole turn, such as pi, 6.28 or 360."""
    numbers = [node.value for node in walk(expression) if isinstance(node, Number)]
    return any(math.isclose(number, factor, rel_tol=3e-3) for number in numbers for factor in _TURN_FACTORS)


def degree_in(expression: Expression, names: frozenset[str]) -> int | None:
    """The degree as a polynomial in these names together, as written; None if it is no polynomial."""
    match expression:
        case Number():
            return 0
        case Name(name):
            return int(name in names)
        case Negation(operand):
            return degree_in(operand, names)
        case Call(_, argument):
            return 0 if degree_in(argument, names) == 0 else None
    left, right = degree_in(expression.left, names), degree_in(expression.right, names)
    if left is None or right is None:
        return None
    match expression:
        case Operation("+" | "-"):
            return max(left, right)
        case Operation("*"):
            return left + right
        case Operation("^", _, Number(exponent)) if exponent.is_integer() and exponent >= 0:
            return left * int(exponent)
        case Operation("/") if right == 0:
            return left
    return 0 if left == right == 0 else None
