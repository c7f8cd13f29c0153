"""Writes formula trees in LaTeX, in the order of their terms and with no bracket that is not needed."""

import re
from collections.abc import Callable, Iterator
from dataclasses import dataclass
from decimal import Decimal
from itertools import pairwise

from protokoll.algebra.temperature_scales import ICE_POINT
from protokoll.algebra.tree import Call, Expression, Name, Negation, Number, Operation, walk
from protokoll.basics.units import CELSIUS
from protokoll.notation.numbers import Numerals, unit_tex, with_unit
from protokoll.notation.rounding import decimal_of
from protokoll.notation.symbols import is_atom

_FUNCTIONS = {
    "log10": r"\lg",
    "gamma": r"\Gamma",
    "erf": r"\operatorname{erf}",
    **{name: rf"\arc{name[1:]}" for name in ("asin", "acos", "atan")},
    **{name: rf"\operatorname{{ar{name[1:]}}}" for name in ("asinh", "acosh", "atanh")},
}
"""The functions whose LaTeX command is not their name."""

_MOST_NODES_IN_EXPONENT = 6
"""A longer argument is written as exp(…), and not as a power of e."""


def bracketed(tex: str, left: str = "(", right: str = ")") -> str:
    """Put LaTeX between brackets or bars, which grow if it is taller than a line."""
    if left == "|":
        # After a bar, a minus would be spaced like a subtraction.
        tex = re.sub("^-", "{-}", tex)
    is_tall = re.search(r"\\d?frac|\\sqrt|\\left|\\sum", tex)
    return rf"\left{left}{tex}\right{right}" if is_tall else f"{left}{tex}{right}"


def operand(tex: str) -> str:
    """Put a negative number in brackets, so that it can follow an operator."""
    return f"({tex})" if tex.startswith("-") else tex


def fraction(above: str, below: str) -> str:
    """Write a fraction in full size."""
    return rf"\dfrac{{{above}}}{{{below}}}"


@dataclass(frozen=True)
class FormulaPrinter:
    """Writes an expression in LaTeX, either with symbols or with the numbers put in."""

    numerals: Numerals
    text_of: Callable[[str], str]
    """Gives what is printed for a name: its symbol, or its number and unit."""

    with_numbers: bool = False
    """Whether `text_of` gives numbers, between which a product needs dots."""

    def tex(self, node: Expression, *, small: bool = False) -> str:
        """Write the expression. `small` is for exponents and symbols, where a fraction takes a slash."""
        match node:
            case Number():
                return self._number(node)
            case Name(name):
                return self.text_of(name)
            case Negation(operand):
                return "-" + self._operand(operand, small)
            case Call():
                return self._call(node, small)
            case Operation("+", left, right) if _is_sum(right):
                return f"{self.tex(left, small=small)} + {self.tex(right, small=small)}"
            case Operation("+" | "-" as sign, left, right):
                return f"{self.tex(left, small=small)} {sign} {self._operand(right, small)}"
            case Operation("^", base, exponent):
                return self._power(base, exponent, small)
            case Operation("/", above, below):
                return self._quotient(above, below, small)
        return self._product(node, small)

    def _number(self, node: Number) -> str:
        if node == ICE_POINT:
            # Temperatures are put in as kelvin, so among numbers 0 °C is written in kelvin too.
            in_kelvin = self.numerals.quantity(Decimal(node.text), node.unit)
            return in_kelvin if self.with_numbers else with_unit("0", CELSIUS)
        if node.unit:
            return unit_tex(node.unit)
        if node.text == "pi":
            return r"\pi"
        return self.numerals.decimal(Decimal(node.text) if node.text else decimal_of(node.value))

    def _call(self, node: Call, small: bool, power: str = "") -> str:
        """Write a function. `power` goes right after its name, as in sin²(x)."""
        inner = self.tex(node.argument, small=small)
        if node.function == "sqrt":
            return rf"\sqrt{{{inner}}}"
        if node.function == "abs":
            return bracketed(inner, "|", "|")
        if node.function == "factorial":
            return f"{inner}!" if is_atom(inner) or inner.isdigit() else f"{bracketed(inner)}!"
        has_few_nodes = len(list(walk(node.argument))) <= _MOST_NODES_IN_EXPONENT
        is_short = has_few_nodes and not re.search(r"sqrt|\^", inner)
        if node.function == "exp" and is_short and not small and not self.with_numbers:
            return rf"\mathrm{{e}}^{{{self.tex(node.argument, small=True)}}}"
        return _FUNCTIONS.get(node.function, rf"\{node.function}") + power + bracketed(inner)

    def _power(self, base: Expression, exponent: Expression, small: bool) -> str:
        power = f"^{{{self.tex(exponent, small=True)}}}"
        is_whole = isinstance(exponent, Number) and exponent.value.is_integer()
        if isinstance(base, Call) and base.function in ("sin", "cos", "tan") and is_whole:
            return self._call(base, small, power)
        tex = self.tex(base, small=small)
        is_bare = isinstance(base, Name | Number) and (is_atom(tex) or re.fullmatch(r"[\d.{,}]+", tex))
        return tex + power if is_bare else bracketed(tex) + power

    def _quotient(self, above: Expression, below: Expression, small: bool) -> str:
        """Write a fraction with its sign in front, and rearranged so that fractions are not stacked."""
        match above:
            case Negation(positive):
                return "-" + self._quotient(positive, below, small)
            case _ if small:
                return self._with_slash(above, below)
            case Operation("/", dividend, divisor):
                return self._quotient(dividend, Operation("*", divisor, below), small)
            case Operation("*", Negation(left), right):
                return "-" + self._quotient(Operation("*", left, right), below, small)
            case Operation("*", left, right) if any(map(_is_fraction, _factors(left))):
                return self._product(Operation("*", left, Operation("/", right, below)), small)
        return fraction(self.tex(above), self.tex(below))

    def _with_slash(self, above: Expression, below: Expression) -> str:
        dividend, divisor = self.tex(above, small=True), self.tex(below, small=True)
        if _is_sum(above):
            dividend = f"({dividend})"
        if isinstance(below, Name | Number):
            is_bare = not re.search(r"[-/]|\\,|\\cdot", divisor)
        else:
            is_bare = isinstance(below, Call) or (isinstance(below, Operation) and below.operator == "^")
        return f"{dividend}/{divisor}" if is_bare else f"{dividend}/({divisor})"

    def _product(self, node: Expression, small: bool) -> str:
        """Join the factors by thin spaces, or by dots where a space would be misread."""
        factors = list(_factors(node))
        tex = self._operand(factors[0], small, may_be_negative=True)
        for previous, factor in pairwise(factors):
            if small and _is_fraction(factor):
                following = bracketed(self.tex(factor, small=True))
            else:
                following = self._operand(factor, small)
            has_word = "mathit" in following + tex
            has_fraction = following.startswith(r"\dfrac") or _is_fraction(previous)
            needs_dot = self.with_numbers or following[0].isdigit() or has_word or has_fraction
            tex += rf"\cdot {following}" if needs_dot else rf"\,{following}"
        return tex

    def _operand(self, node: Expression, small: bool, *, may_be_negative: bool = False) -> str:
        """Write a factor, or what follows a sign, in brackets if it is a sum or negative."""
        tex = self.tex(node, small=small)
        is_compound = isinstance(node, Name) and not self.with_numbers and _is_compound_symbol(tex)
        needs_brackets = _is_sum(node) or is_compound or (tex.startswith("-") and not may_be_negative)
        return bracketed(tex) if needs_brackets else tex


def _is_compound_symbol(symbol: str) -> bool:
    """Tell whether a symbol is itself a sum, quotient or integral, apart from its indices and exponents."""
    return bool(re.search(r"[-+]|/|^\\sum|^\\int", re.sub(r"[_^]\{.*?\}", "", symbol)))


def _is_sum(node: Expression) -> bool:
    return isinstance(node, Operation) and node.operator in "+-"


def _is_fraction(node: Expression) -> bool:
    return isinstance(node, Operation) and node.operator == "/"


def _factors(node: Expression) -> Iterator[Expression]:
    if isinstance(node, Operation) and node.operator == "*":
        yield from _factors(node.left)
        yield from _factors(node.right)
    else:
        yield node
