"""What a formula does with a whole series: its functions, picked rows and conditions.

To the rest of the algebra such a call is just a name, since it is calculated in a step of its own.
"""

from dataclasses import dataclass
from typing import NamedTuple, TypeAlias

from protokoll.algebra.tree import Call, Expression, Name, Negation, Number
from protokoll.basics.problems import Refusal

_LONGEST_TEXT = 20_000
"""A chain of comparisons repeats its middle, so nested ones would grow without bound."""


class _Signature(NamedTuple):
    """The fewest and most arguments of a series function, and an example of a call."""

    fewest: int
    most: int
    example: str


SERIES_FUNCTIONS = {
    **{name: _Signature(1, 1, f"{name}(y)") for name in ("sum", "count", "min", "max", "mean", "std")},
    **{name: _Signature(1, 1, f"{name}(y)") for name in ("diff", "cumsum", "index", "spectrum")},
    **{name: _Signature(2, 2, f"{name}(y, x)") for name in ("argmax", "argmin", "integral", "derivative")},
    **{name: _Signature(2, 3, f"{name}(y, x)") for name in ("peaks", "zeros")},
    **{name: _Signature(1, 2, f"{name}(y)") for name in ("histogram", "bins")},
    "at": _Signature(3, 3, "at(y, x, 2.5 s)"),
    "smooth": _Signature(2, 2, "smooth(y, 5)"),
    "frequencies": _Signature(1, 1, "frequencies(t)"),
}
COMPARISONS = ("<=", ">=", "==", "!=", "<", ">")
CONDITIONS = (*COMPARISONS, "and", "or", "not")


@dataclass(frozen=True)
class NumberWithUnit:
    """An argument that is a number with its unit, as typed: `2.5 s`."""

    text: str


Argument: TypeAlias = Expression | NumberWithUnit | None
"""None is the open end of a range."""


@dataclass(frozen=True)
class SeriesCall(Name):
    """A series function, a condition, or a choice of rows in square brackets.

    For the last, `function` is "row" in `y[3]`, "rows" in `y[2:4]`, and "where" in `y[t > 5 s]`.
    """

    function: str
    arguments: tuple[Argument, ...]


def series_call(function: str, *arguments: Argument) -> SeriesCall:
    """Build a call. Its name is its text in a standard spelling, so that equal calls get the same name."""
    first, *others = map(text_of, arguments)
    if function in ("row", "rows", "where"):
        series = first if isinstance(arguments[0], Name) else f"({first})"
        text = f"{series}[{':'.join(others)}]"
    elif function in CONDITIONS and others:
        text = f"{first} {function} {others[0]}"
        if function == "or":
            text = f"({text})"
    else:
        text = f"{function}({', '.join([first, *others])})"
    if len(text) > _LONGEST_TEXT:
        raise Refusal("the expression is too long", "Split it into several formulas.")
    return SeriesCall(text, function, arguments)


def is_condition(argument: Argument) -> bool:
    """Whether the argument is a comparison, or comparisons joined by `and`, `or` or `not`."""
    return isinstance(argument, SeriesCall) and argument.function in CONDITIONS


_PRECEDENCE = {"+": 1, "-": 1, "*": 2, "/": 2, "^": 4}
_SIGN_PRECEDENCE = 3


def text_of(argument: Argument, outer_precedence: int = 0) -> str:
    """Write an argument as one would type it, in brackets if the operator around it binds more tightly."""
    match argument:
        case None:
            return ""
        case NumberWithUnit(text) | Name(text):
            return text
        case Number(value, text):
            return text or repr(value)
        case Call(function, inner):
            return f"{function}({text_of(inner)})"
        case Negation(inner):
            text, precedence = "-" + text_of(inner, _SIGN_PRECEDENCE), _PRECEDENCE["-"]
        case _:
            precedence = _PRECEDENCE[argument.operator]
            # Only a power groups from the right, so (a^b)^c keeps its brackets.
            left = text_of(argument.left, precedence + 1 if argument.operator == "^" else precedence)
            sign = f" {argument.operator} " if argument.operator in "+-" else argument.operator
            text = left + sign + text_of(argument.right, precedence + 1)
    return f"({text})" if precedence < outer_precedence else text
