"""The functions that a formula may call, each with its derivative."""

import math
from collections.abc import Callable
from typing import NamedTuple

import numpy as np

from protokoll.basics.arrays import Floats


class Function(NamedTuple):
    value: Callable[[Floats], Floats]
    slope: Callable[[Floats], Floats]


FUNCTIONS = {
    "sqrt": Function(np.sqrt, lambda x: 0.5 / np.sqrt(x)),
    "exp": Function(np.exp, np.exp),
    "ln": Function(np.log, lambda x: 1 / x),
    "log10": Function(np.log10, lambda x: 1 / (x * math.log(10))),
    "abs": Function(np.abs, lambda x: x / np.abs(x)),
    "sin": Function(np.sin, np.cos),
    "cos": Function(np.cos, lambda x: -np.sin(x)),
    "tan": Function(lambda x: _quotient(np.sin(x), np.cos(x)), lambda x: 1 / np.cos(x) ** 2),
    "cot": Function(lambda x: _quotient(np.cos(x), np.sin(x)), lambda x: -1 / np.sin(x) ** 2),
    "asin": Function(np.arcsin, lambda x: 1 / np.sqrt(1 - x * x)),
    "acos": Function(np.arccos, lambda x: -1 / np.sqrt(1 - x * x)),
    "atan": Function(np.arctan, lambda x: 1 / (1 + x * x)),
    "sinh": Function(np.sinh, np.cosh),
    "cosh": Function(np.cosh, np.sinh),
    "tanh": Function(np.tanh, lambda x: 1 / np.cosh(x) ** 2),
    "coth": Function(lambda x: 1 / np.tanh(x), lambda x: -1 / np.sinh(x) ** 2),
    "asinh": Function(np.arcsinh, lambda x: 1 / np.sqrt(x * x + 1)),
    "acosh": Function(np.arccosh, lambda x: 1 / np.sqrt(x * x - 1)),
    "atanh": Function(np.arctanh, lambda x: 1 / (1 - x * x)),
    "erf": Function(lambda x: _special("erf", x), lambda x: 2 / math.sqrt(math.pi) * np.exp(-x * x)),
    "gamma": Function(lambda x: _special("gamma", x), lambda x: _gamma_slope(x)),
    "factorial": Function(lambda x: _special("gamma", x + 1), lambda x: _gamma_slope(x + 1)),
}
OF_ANGLES = ("sin", "cos", "tan", "cot")
SCALES = ("celsius", "kelvin")
"""They are written out as arithmetic before anything is calculated."""

INVERSE_ANGLES = ("asin", "acos", "atan")
SPELLINGS = (
    {name: name for name in (*FUNCTIONS, *SCALES)}
    | {f"arc{name[1:]}": name for name in (*INVERSE_ANGLES, "asinh", "acosh", "atanh")}
    | {"arsinh": "asinh", "arcosh": "acosh", "artanh": "atanh", "log": "ln", "lg": "log10"}
)


def _special(name: str, x: Floats) -> Floats:
    from scipy import special

    return np.asarray(getattr(special, name)(x))


def _gamma_slope(x: Floats) -> Floats:
    return _special("gamma", x) * _special("digamma", x)


def _quotient(above: Floats, below: Floats) -> Floats:
    # cos 90° is 6e-17 in floating point, and tan 90° must not pass as 1.6e16.
    return np.where(np.abs(below) < 1e-15, np.nan, above / below)
