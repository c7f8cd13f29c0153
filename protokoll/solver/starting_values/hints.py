"""What the form of a model says about the size of its nonlinear parameters.

A curve does something worth measuring where the two sides of a sum are alike, and where the argument of a
function is or changes by about 1. Each such place is an equation for a parameter, in any scale or spelling.
"""

from collections.abc import Iterator
from dataclasses import dataclass
from enum import Enum, auto

from protokoll.algebra.tree import Call, Expression, Name, Negation, Number, Operation, names_in, substitute
from protokoll.solver.minimisation.separation import Separation


class HintKind(Enum):
    """What the expression of a hint stands for, which decides the values that are tried for it."""

    BALANCE = auto()
    """The ratio of two summands, which is 1 where they cancel."""
    RISE = auto()
    """The change of a function's argument between two points."""
    ARGUMENT = auto()
    """The argument of a function."""
    PHASE_ADVANCE = auto()
    """The change of an oscillation's angle between two points."""
    ANGLE = auto()
    """The argument of a sine or cosine."""
    EXPONENT = auto()
    """The exponent of a base that varies by row."""
    TERM = auto()
    """A summand of the model that no linear parameter scales."""
    UNINFORMED = auto()
    """The parameter itself, about which nothing is known."""


@dataclass(frozen=True)
class StartHint:
    """An expression whose rough value is known, so that it can be solved for a parameter in it.

    In `exp(-x/tau)` the argument changes by about 1 over some distance within the data, which gives tau.
    """

    kind: HintKind
    expression: Expression
    harmonic: int = 1
    """2 for an oscillation that is squared, and so repeats twice as often."""


def at_second_point(name: str) -> str:
    """The name that a column has at the second of two points: x becomes x'."""
    return f"{name}'"


def find_hints(separation: Separation, varying: frozenset[str]) -> list[StartHint]:
    """Return all hints that the model gives, those of inner expressions first."""
    parts = [*separation.basis.values(), separation.rest]
    hints = [hint for part in parts for hint in _hints_in(part, varying)]
    return hints + [StartHint(HintKind.TERM, term) for term in summands(separation.rest)]


def assign_hints(hints: list[StartHint], names: list[str]) -> dict[str, StartHint]:
    """Choose a hint for each name, in an order in which each hint contains no name that comes later."""
    assigned: dict[str, StartHint] = {}

    def open_names(hint: StartHint) -> list[str]:
        return [name for name in names_in(hint.expression) if name in names and name not in assigned]

    def difficulty(hint: StartHint) -> tuple[int, bool]:
        # What has a centre is measured from there; its change across a pole would say nothing.
        centres = {name for name in assigned if assigned[name].kind is HintKind.BALANCE}
        crosses_centre = hint.kind is HintKind.RISE and not centres.isdisjoint(names_in(hint.expression))
        return len(open_names(hint)), crosses_centre

    while remaining := [name for name in names if name not in assigned]:
        fallback = StartHint(HintKind.UNINFORMED, Name(remaining[0]))
        hint = min(filter(open_names, hints), key=difficulty, default=fallback)
        name, *others = open_names(hint)
        assigned[name] = StartHint(HintKind.UNINFORMED, Name(name)) if others else hint
    return assigned


def summands(node: Expression) -> list[Expression]:
    """The terms of a sum or difference, without their signs."""
    match node:
        case Operation("+" | "-", left, right):
            return summands(left) + summands(right)
    return [node]


def change_of(node: Expression, varying: frozenset[str]) -> Expression:
    """The value at a second point minus that at the first, in which constant summands have cancelled."""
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
    return Operation("-", substitute(node, {name: Name(at_second_point(name)) for name in varying}), node)


def _hints_in(node: Expression, varying: frozenset[str], harmonic: int = 1) -> Iterator[StartHint]:
    if not _varies(node, varying):
        return
    match node:
        case Negation(operand):
            yield from _hints_in(operand, varying, harmonic)
        case Call("abs", argument):
            yield from _hints_in(argument, varying, harmonic=2)
        case Call("sin" | "cos", argument):
            for term in summands(argument):
                yield from _hints_in(term, varying)
            yield StartHint(HintKind.PHASE_ADVANCE, change_of(argument, varying), harmonic)
            yield StartHint(HintKind.ANGLE, argument)
        case Call("sqrt", argument):
            yield from _hints_in(argument, varying)
        case Call(_, argument):
            yield from _argument_hints(argument, varying)
        case Operation("^", base, exponent) if not _varies(base, varying):
            yield from _argument_hints(Operation("*", exponent, Call("ln", base)), varying)
        case Operation("^", base, exponent):
            yield StartHint(HintKind.EXPONENT, exponent)
            is_square = isinstance(exponent, Number) and exponent.value == 2
            yield from _hints_in(base, varying, harmonic=2 if is_square else 1)
        case Operation("+" | "-" as operator, left, right):
            yield from _hints_in(left, varying)
            yield from _hints_in(right, varying)
            subtrahend = right if operator == "-" else Negation(right)
            yield StartHint(HintKind.BALANCE, Operation("/", left, subtrahend))
        case Operation(_, left, right):
            yield from _hints_in(left, varying, harmonic)
            yield from _hints_in(right, varying, harmonic)


def _argument_hints(argument: Expression, varying: frozenset[str]) -> Iterator[StartHint]:
    yield from _hints_in(argument, varying)
    yield StartHint(HintKind.RISE, change_of(argument, varying))
    yield StartHint(HintKind.ARGUMENT, argument)


def _varies(node: Expression, varying: frozenset[str]) -> bool:
    return not varying.isdisjoint(names_in(node))
