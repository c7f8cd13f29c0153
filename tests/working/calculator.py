"""The value of a printed expression."""

import math
import operator

from working.parser import FUNCTIONS
from working.values import Value, total, unit

_CONSTANTS = {"π": math.pi, "e": math.e}
_ZERO_CELSIUS = 273.15


def _add(first, second):
    """Decimals that cancel leave nothing, unlike floats; a root would blow their rest up."""
    result = first + second
    is_noise = abs(result.number) < 1e-14 * abs(first.number)
    return result - Value(result.number, result.dimension) if is_noise else result


_OPERATIONS = {
    "+": _add,
    "-": lambda first, second: _add(first, -second),
    "*": operator.mul,
    "/": operator.truediv,
    "^": operator.pow,
    "negative": operator.neg,
    "abs": abs,
    "root": lambda radicand, degree: radicand ** Value(1 / degree.number),
}


class Unknown(Exception):
    """The page gives no value for this symbol."""


class Scope:
    """The values of symbols."""

    def __init__(self, values=None):
        self._values = values or {}

    def value(self, name):
        if name not in self._values:
            raise Unknown(name)
        return self._values[name]

    def terms(self, summand):
        """A scope for each term of a sum."""
        raise Unknown("∑")


def last_place(digits):
    return 10.0 ** -len(digits.partition(".")[2])


def rounded(digits):
    return Value(float(digits)).widened(last_place(digits) / 2)


def number(digits):
    """The working shortens no number to fewer than three digits, so a shorter one is exact."""
    is_exact = len(digits.replace(".", "").lstrip("-0")) < 3
    return Value(float(digits)) if is_exact else rounded(digits)


def with_unit(value, unit_node):
    """A number with °C alone is a temperature, not a difference."""
    if unit_node is None:
        return value
    if unit_node.text == "°C":
        value += Value(_ZERO_CELSIUS)
    return value * calculate(unit_node)


def calculate(node, scope=None):
    scope = scope or Scope()
    match node.kind:
        case "number":
            return number(node.text)
        case "rounded":
            return rounded(node.text)
        case "unit":
            return unit(node.text)
        case "constant":
            return Value(_CONSTANTS[node.text])
        case "symbol":
            return scope.value(node.text)
        case "function":
            return calculate(node.parts[0], scope).through(FUNCTIONS[node.text])
        case "sum" | "max":
            terms = [calculate(node.parts[0], term) for term in scope.terms(node.parts[0])]
            return total(terms) if node.kind == "sum" else max(terms, key=lambda term: term.number)
        case "*" if node.parts[1].text == "°C":
            return with_unit(calculate(node.parts[0], scope), node.parts[1])
        case "negative" if node.parts[0].kind == "*" and node.parts[0].parts[1].text == "°C":
            degrees, celsius = node.parts[0].parts
            return with_unit(-calculate(degrees, scope), celsius)
        case "^" if node.name:
            return _named_power(node, scope)
    return _OPERATIONS[node.kind](*(calculate(part, scope) for part in node.parts))


def _named_power(node, scope):
    """`T^2` is a quantity of its own where the page gives no `T`."""
    base, exponent = node.parts
    try:
        return calculate(base, scope) ** calculate(exponent)
    except Unknown as unknown:
        try:
            return scope.value(node.name)
        except Unknown:
            raise unknown from None
