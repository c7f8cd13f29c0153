"""The functions that a formula may call, each with its derivative, and its operators."""

import math
from collections.abc import Callable
from operator import add, mul, sub, truediv
from typing import Any, NamedTuple

import numpy as np

from protokoll.basics.arrays import Floats


class _Function(NamedTuple):
    value: Callable[[Floats], Floats]
    derivative: Callable[[Floats], Floats]


FUNCTIONS = {
    "sqrt": _Function(np.sqrt, lambda x: 0.5 / np.sqrt(x)),
    "exp": _Function(np.exp, np.exp),
    "ln": _Function(np.log, lambda x: 1 / x),
    "log10": _Function(np.log10, lambda x: 1 / (x * math.log(10))),
    "abs": _Function(np.abs, lambda x: x / np.abs(x)),
    "sin": _Function(np.sin, np.cos),
    "cos": _Function(np.cos, lambda x: -np.sin(x)),
    "tan": _Function(lambda x: _quotient(np.sin(x), np.cos(x)), lambda x: 1 / np.cos(x) ** 2),
    "cot": _Function(lambda x: _quotient(np.cos(x), np.sin(x)), lambda x: -1 / np.sin(x) ** 2),
    "asin": _Function(np.arcsin, lambda x: 1 / np.sqrt(1 - x * x)),
    "acos": _Function(np.arccos, lambda x: -1 / np.sqrt(1 - x * x)),
    "atan": _Function(np.arctan, lambda x: 1 / (1 + x * x)),
    "sinh": _Function(np.sinh, np.cosh),
    "cosh": _Function(np.cosh, np.sinh),
    "tanh": _Function(np.tanh, lambda x: 1 / np.cosh(x) ** 2),
    "coth": _Function(lambda x: 1 / np.tanh(x), lambda x: -1 / np.sinh(x) ** 2),
    "asinh": _Function(np.arcsinh, lambda x: 1 / np.sqrt(x * x + 1)),
    "acosh": _Function(np.arccosh, lambda x: 1 / np.sqrt(x * x - 1)),
    "atanh": _Function(np.arctanh, lambda x: 1 / (1 - x * x)),
    "erf": _Function(lambda x: _special("erf", x), lambda x: 2 / math.sqrt(math.pi) * np.exp(-x * x)),
    "gamma": _Function(lambda x: _special("gamma", x), lambda x: _gamma_derivative(x)),
    "factorial": _Function(lambda x: _special("gamma", x + 1), lambda x: _gamma_derivative(x + 1)),
}
OPERATORS: dict[str, Callable[[Any, Any], Any]] = {"+": add, "-": sub, "*": mul, "/": truediv, "^": pow}
"""The arithmetic for number types that define Python's operators, such as SymPy's."""

TRIGONOMETRIC = ("sin", "cos", "tan", "cot")
INVERSE_TRIGONOMETRIC = ("asin", "acos", "atan")
SCALES = ("celsius", "kelvin")
"""The functions for temperature scales, which are written out as arithmetic before any calculation."""

SPELLINGS = (
    {name: name for name in (*FUNCTIONS, *SCALES)}
    | {f"arc{name[1:]}": name for name in (*INVERSE_TRIGONOMETRIC, "asinh", "acosh", "atanh")}
    | {"arsinh": "asinh", "arcosh": "acosh", "artanh": "atanh", "log": "ln", "lg": "log10"}
)
"""Each name that may be typed for a function, with the name that the tree uses."""


def _special(name: str, x: Floats) -> Floats:
    """Call a function of `scipy.special`, which is slow to import and seldom needed."""
    from scipy import special

    return np.asarray(getattr(special, name)(x))


def _gamma_derivative(x: Floats) -> Floats:
    return _special("gamma", x) * _special("digamma", x)


def _quotient(numerator: Floats, denominator: Floats) -> Floats:
    # cos 90° is 6e-17 in floating point, and tan 90° must not pass as 1.6e16.
    return np.where(np.abs(denominator) < 1e-15, np.nan, numerator / denominator)
