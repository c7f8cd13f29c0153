"""What the form of a model says about the size of its nonlinear parameters.

A curve does something worth measuring where the two sides of a sum are alike, and where the argument of a
function is or changes by about 1. Each such place is an equation for a parameter, in any scale or spelling.
"""

from collections.abc import Iterator
from dataclasses import dataclass
from enum import Enum, auto

from protokoll.algebra.tree import (
    Call,
    Expression,
    Name,
    Negation,
    Number,
    Operation,
    names_in,
    substitute,
    walk,
)
from protokoll.solver.minimisation.separation import Separation


class Kind(Enum):
    BALANCE = auto()
    """The ratio of two summands, which is 1 where they cancel."""
    RISE = auto()
    """The change of a function's argument between two places."""
    ARGUMENT = auto()
    ADVANCE = auto()
    """The change of an oscillation's angle between two places."""
    ANGLE = auto()
    EXPONENT = auto()
    TERM = auto()
    """A summand of the model that no linear parameter scales."""
    NONE = auto()
    """The parameter itself, about which nothing is known."""


@dataclass(frozen=True)
class Clue:
    kind: Kind
    expression: Expression
    harmonic: int = 1
    """2 for an oscillation that is squared, and so repeats twice as often."""


def elsewhere(name: str) -> str:
    """What a name that varies by row is called at the second place of a change."""
    return f"{name}'"


def find_clues(separation: Separation, varying: frozenset[str]) -> list[Clue]:
    """Inner before outer ones."""
    parts = [*separation.basis.values(), separation.rest]
    clues = [clue for part in parts for clue in _clues(part, varying, 1)]
    return clues + [Clue(Kind.TERM, term) for term in summands(separation.rest)]


def plan(clues: list[Clue], names: tuple[str, ...]) -> dict[str, Clue]:
    """A clue for each name, in an order in which each has no other name left open."""
    steps: dict[str, Clue] = {}
    while left := [name for name in names if name not in steps]:
        choices = [([name for name in names_in(clue.expression) if name in left], clue) for clue in clues]
        choices = [choice for choice in choices if choice[0]] or [(left[:1], Clue(Kind.NONE, Name(left[0])))]
        # What has a centre is measured from there; its change across a pole would say nothing.
        centres = {name for name, clue in steps.items() if clue.kind is Kind.BALANCE}
        (name, *others), clue = min(
            choices,
            key=lambda choice: (
                len(choice[0]),
                choice[1].kind is Kind.RISE and not centres.isdisjoint(names_in(choice[1].expression)),
            ),
        )
        steps[name] = Clue(Kind.NONE, Name(name)) if others else clue
    return steps


def summands(node: Expression) -> list[Expression]:
    match node:
        case Operation("+" | "-", left, right):
            return summands(left) + summands(right)
    return [node]


def change_of(node: Expression, varying: frozenset[str]) -> Expression:
    """The value elsewhere minus the value here, without the constant summands."""
    if not _varies(node, varying):
        return Number(0.0)
    match node:
        case Negation(operand):
            return Negation(change_of(operand, varying))
        case Operation("+" | "-" as operator, left, right):
            return Operation(operator, change_of(left, varying), change_of(right, varying))
        case Operation("*", left, right) if not _varies(left, varying):
            return Operation("*", left, change_of(right, varying))
        case Operation("*" | "/" as operator, left, right) if not _varies(right, varying):
            return Operation(operator, change_of(left, varying), right)
    return Operation("-", substitute(node, {name: Name(elsewhere(name)) for name in varying}), node)


def _clues(node: Expression, varying: frozenset[str], harmonic: int) -> Iterator[Clue]:
    if not _varies(node, varying):
        return
    match node:
        case Negation(operand):
            yield from _clues(operand, varying, harmonic)
        case Call("abs", argument):
            yield from _clues(argument, varying, 2)
        case Call("sin" | "cos", argument):
            for term in summands(argument):
                yield from _clues(term, varying, 1)
            yield Clue(Kind.ADVANCE, change_of(argument, varying), harmonic)
            yield Clue(Kind.ANGLE, argument)
        case Call("sqrt", argument):
            yield from _clues(argument, varying, 1)
        case Call(_, argument):
            yield from _argument_clues(argument, varying)
        case Operation("^", base, exponent) if not _varies(base, varying):
            yield from _argument_clues(Operation("*", exponent, Call("ln", base)), varying)
        case Operation("^", base, exponent):
            yield Clue(Kind.EXPONENT, exponent)
            yield from _clues(base, varying, 2 if isinstance(exponent, Number) and exponent.value == 2 else 1)
        case Operation("+" | "-" as operator, left, right):
            yield from _clues(left, varying, 1)
            yield from _clues(right, varying, 1)
            yield Clue(Kind.BALANCE, Operation("/", left, right if operator == "-" else Negation(right)))
        case Operation(_, left, right):
            yield from _clues(left, varying, harmonic)
            yield from _clues(right, varying, harmonic)


def _argument_clues(argument: Expression, varying: frozenset[str]) -> Iterator[Clue]:
    yield from _clues(argument, varying, 1)
    yield Clue(Kind.RISE, change_of(argument, varying))
    yield Clue(Kind.ARGUMENT, argument)


def _varies(node: Expression, varying: frozenset[str]) -> bool:
    return any(isinstance(part, Name) and part.name in varying for part in walk(node))
