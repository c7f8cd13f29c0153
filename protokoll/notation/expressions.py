"""Formula trees in LaTeX, in the order of their terms, with no bracket that is not needed."""

import re
from collections.abc import Callable, Iterator
from dataclasses import dataclass
from decimal import Decimal

from protokoll.algebra.scales import ICE_POINT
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


def bracketed(tex: str, left: str = "(", right: str = ")") -> str:
    if left == "|":
        # After a bar, a minus would be spaced like a subtraction.
        tex = re.sub("^-", "{-}", tex)
    is_tall = re.search(r"\\d?frac|\\sqrt|\\left|\\sum", tex)
    return rf"\left{left}{tex}\right{right}" if is_tall else f"{left}{tex}{right}"


def operand(tex: str) -> str:
    """A number after an operator: in brackets if it is negative."""
    return f"({tex})" if tex.startswith("-") else tex


def fraction(above: str, below: str) -> str:
    return rf"\dfrac{{{above}}}{{{below}}}"


@dataclass(frozen=True)
class Printer:
    numerals: Numerals
    text_of: Callable[[str], str]
    """A name's symbol, or its number and unit."""

    with_numbers: bool = False

    def tex(self, node: Expression, small: bool = False) -> str:
        """`small` is inside an exponent, where a fraction takes a slash."""
        match node:
            case Number():
                return self._number(node)
            case Name(name):
                return self.text_of(name)
            case Negation(operand):
                return "-" + self._factor(operand, small, alone=True)
            case Call():
                return self._call(node, small)
            case Operation("+" | "-" as sign, left, right):
                tail = (
                    self.tex(right, small)
                    if sign == "+" and _is_sum(right)
                    else self._factor(right, small, alone=True)
                )
                return f"{self.tex(left, small)} {sign} {tail}"
            case Operation("^", base, exponent):
                return self._power(base, exponent, small)
        return self._product(node, small)

    def _number(self, node: Number) -> str:
        if node == ICE_POINT:
            # Beside numbers, which go in as kelvin, it is in kelvin too.
            in_kelvin = with_unit(self.numerals.decimal(Decimal(node.text)), node.unit)
            return in_kelvin if self.with_numbers else with_unit("0", CELSIUS)
        if node.unit:
            return unit_tex(node.unit)
        if node.text == "pi":
            return r"\pi"
        return self.numerals.decimal(Decimal(node.text) if node.text else decimal_of(node.value))

    def _call(self, node: Call, small: bool, power: str = "") -> str:
        inner = self.tex(node.argument, small)
        if node.function == "sqrt":
            return rf"\sqrt{{{inner}}}"
        if node.function == "abs":
            return bracketed(inner, "|", "|")
        if node.function == "factorial":
            return f"{inner}!" if is_atom(inner) or inner.isdigit() else f"{bracketed(inner)}!"
        is_short = sum(1 for _ in walk(node.argument)) <= 6 and not re.search(r"sqrt|\^", inner)
        if node.function == "exp" and is_short and not small and not self.with_numbers:
            return rf"\mathrm{{e}}^{{{self.tex(node.argument, small=True)}}}"
        return _FUNCTIONS.get(node.function, rf"\{node.function}") + power + bracketed(inner)

    def _power(self, base: Expression, exponent: Expression, small: bool) -> str:
        power = f"^{{{self.tex(exponent, small=True)}}}"
        is_whole = isinstance(exponent, Number) and exponent.value.is_integer()
        if isinstance(base, Call) and base.function in ("sin", "cos", "tan") and is_whole:
            return self._call(base, small, power)
        tex = self.tex(base, small)
        is_bare = isinstance(base, Name | Number) and (is_atom(tex) or re.fullmatch(r"[\d.{,}]+", tex))
        return (tex if is_bare else bracketed(tex)) + power

    def _product(self, node: Expression, small: bool) -> str:
        match node:
            case Operation("/", Negation(above), below):
                return "-" + self._product(Operation("/", above, below), small)
            case Operation("/", above, below) if small:
                divisor = self.tex(below, small)
                is_bare = isinstance(below, Call) or (isinstance(below, Operation) and below.operator == "^")
                is_bare = is_bare or (
                    isinstance(below, Name | Number) and not re.search(r"[-/]|\\,|\\cdot", divisor)
                )
                dividend = self.tex(above, small)
                dividend = f"({dividend})" if _is_sum(above) else dividend
                return f"{dividend}/{divisor}" if is_bare else f"{dividend}/({divisor})"
            case Operation("/", Operation("/", above, first), second):
                return self._product(Operation("/", above, Operation("*", first, second)), small)
            case Operation("/", Operation("*", Negation(sign), rest), below):
                return "-" + self._product(Operation("/", Operation("*", sign, rest), below), small)
            case Operation("/", Operation("*", left, right), below) if any(map(_is_fraction, _factors(left))):
                return self._product(Operation("*", left, Operation("/", right, below)), small)
            case Operation("/", above, below):
                return fraction(self.tex(above), self.tex(below))
        first, *others = _factors(node)
        tex = self._factor(first, small, leading=True)
        for previous, factor in zip([first, *others], others, strict=False):
            following = self._factor(factor, small)
            needs_dot = self.with_numbers or following[0].isdigit() or "mathit" in following + tex
            needs_dot = needs_dot or following.startswith(r"\dfrac") or _is_fraction(previous)
            tex += rf"\cdot {following}" if needs_dot else rf"\,{following}"
        return tex

    def _factor(self, node: Expression, small: bool, *, leading: bool = False, alone: bool = False) -> str:
        tex = self.tex(node, small)
        is_compound = (
            isinstance(node, Name)
            and not self.with_numbers
            and re.search(r"[-+]|/|^\\sum|^\\int", re.sub(r"[_^]\{.*?\}", "", tex))
        )
        is_slashed = small and _is_fraction(node) and not alone and not leading
        needs = _is_sum(node) or is_compound or is_slashed or (tex.startswith("-") and not leading)
        return bracketed(tex) if needs else tex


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
