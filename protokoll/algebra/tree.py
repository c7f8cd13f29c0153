"""The syntax tree of a formula, in the order in which it was written."""

from collections.abc import Callable, Iterator, Mapping
from dataclasses import dataclass
from typing import Literal, TypeAlias

from protokoll.basics.units import ONE, Unit

Operator: TypeAlias = Literal["+", "-", "*", "/", "^"]


@dataclass(frozen=True)
class Number:
    value: float
    text: str = ""
    """The digits as typed, or `pi`."""

    unit: Unit = ONE


@dataclass(frozen=True)
class Name:
    name: str


@dataclass(frozen=True)
class Negation:
    operand: "Expression"


@dataclass(frozen=True)
class Operation:
    operator: Operator
    left: "Expression"
    right: "Expression"


@dataclass(frozen=True)
class Call:
    function: str
    argument: "Expression"


Expression: TypeAlias = Number | Name | Negation | Operation | Call


def walk(expression: Expression) -> Iterator[Expression]:
    """Every node, from left to right."""
    pending = [expression]
    while pending:
        node = pending.pop()
        yield node
        match node:
            case Negation(operand) | Call(_, operand):
                pending.append(operand)
            case Operation(_, left, right):
                pending += [right, left]


def names_in(expression: Expression) -> tuple[str, ...]:
    return tuple(dict.fromkeys(node.name for node in walk(expression) if isinstance(node, Name)))


def size_of(expression: Expression) -> int:
    return sum(1 for _ in walk(expression))


def rewrite(expression: Expression, change: Callable[[Expression], Expression]) -> Expression:
    """Apply `change` to every node, leaves first."""
    match expression:
        case Negation(operand):
            expression = Negation(rewrite(operand, change))
        case Operation(operator, left, right):
            expression = Operation(operator, rewrite(left, change), rewrite(right, change))
        case Call(function, argument):
            expression = Call(function, rewrite(argument, change))
    return change(expression)


def substitute(expression: Expression, replacements: Mapping[str, Expression]) -> Expression:
    return rewrite(
        expression, lambda node: replacements.get(node.name, node) if isinstance(node, Name) else node
    )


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
