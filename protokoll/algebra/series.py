"""What a formula does with a whole series: its functions, picked rows and conditions.

To the rest of the algebra such a call is just a name, since it is calculated in a step of its own.
"""

from dataclasses import dataclass
from typing import NamedTuple, TypeAlias

from protokoll.algebra.tree import Call, Expression, Name, Negation, Number
from protokoll.basics.problems import Refusal

_LONGEST_TEXT = 20_000
"""A chain of comparisons repeats its middle, so nested ones would grow without bound."""


class Signature(NamedTuple):
    """`example` shows how a series function is called."""

    fewest: int
    most: int
    example: str


SERIES_FUNCTIONS = {
    **{name: Signature(1, 1, f"{name}(y)") for name in ("sum", "count", "min", "max", "mean", "std")},
    **{name: Signature(1, 1, f"{name}(y)") for name in ("diff", "cumsum", "index", "spectrum")},
    **{name: Signature(2, 2, f"{name}(y, x)") for name in ("argmax", "argmin", "integral", "derivative")},
    **{name: Signature(2, 3, f"{name}(y, x)") for name in ("peaks", "zeros")},
    **{name: Signature(1, 2, f"{name}(y)") for name in ("histogram", "bins")},
    "at": Signature(3, 3, "at(y, x, 2.5 s)"),
    "smooth": Signature(2, 2, "smooth(y, 5)"),
    "frequencies": Signature(1, 1, "frequencies(t)"),
}
COMPARISONS = ("<=", ">=", "==", "!=", "<", ">")
CONDITIONS = (*COMPARISONS, "and", "or", "not")


@dataclass(frozen=True)
class WithUnit:
    """A number and its unit, as typed."""

    text: str


Argument: TypeAlias = Expression | WithUnit | None
"""None is the open end of a range."""


@dataclass(frozen=True)
class SeriesCall(Name):
    """A series function, a condition, or `row`, `rows` or `where` for what stands in square brackets."""

    function: str
    arguments: tuple[Argument, ...]


def series_call(function: str, *arguments: Argument) -> SeriesCall:
    """The call, named by its text."""
    first, *others = map(text_of, arguments)
    if function in ("row", "rows", "where"):
        series = first if isinstance(arguments[0], Name) else f"({first})"
        text = f"{series}[{':'.join(others)}]"
    elif function in CONDITIONS and others:
        text = f"({first} {function} {others[0]})" if function == "or" else f"{first} {function} {others[0]}"
    else:
        text = f"{function}({', '.join([first, *others])})"
    if len(text) > _LONGEST_TEXT:
        raise Refusal("the expression is too long", "Split it into several formulas.")
    return SeriesCall(text, function, arguments)


def is_condition(argument: Argument) -> bool:
    """Whether it is true or false in each row."""
    return isinstance(argument, SeriesCall) and argument.function in CONDITIONS


_BINDING = {"+": 1, "-": 1, "*": 2, "/": 2, "^": 4}
_OF_SIGN = 3


def text_of(argument: Argument, binding: int = 0) -> str:
    """As one would type it. Beside an operator that binds this tightly, it may need brackets."""
    match argument:
        case None:
            return ""
        case WithUnit(text) | Name(text):
            return text
        case Number(value, text):
            return text or repr(value)
        case Call(function, inner):
            return f"{function}({text_of(inner)})"
        case Negation(inner):
            text, own = "-" + text_of(inner, _OF_SIGN), 1
        case _:
            own = _BINDING[argument.operator]
            left = text_of(argument.left, own + (argument.operator == "^"))
            sign = f" {argument.operator} " if own == 1 else argument.operator
            text = left + sign + text_of(argument.right, own + 1)
    return f"({text})" if own < binding else text
