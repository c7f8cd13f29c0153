"""Partial derivatives for printing. SymPy simplifies them; the user's order of names is then restored."""

import math
from typing import Any

from protokoll.algebra.evaluation import evaluate
from protokoll.algebra.functions import OPERATORS
from protokoll.algebra.parser import parse_expression
from protokoll.algebra.temperature_scales import ICE_POINT
from protokoll.algebra.tree import (
    Call,
    Expression,
    Name,
    Negation,
    Number,
    Operation,
    count_nodes,
    names_in,
    rewrite,
    substitute,
    walk,
)
from protokoll.basics.cache import cached, source_stamp
from protokoll.basics.problems import Refusal

_MAX_NODES = 90
"""A derivative with more nodes than this would not fit a page."""

_MAX_EXPONENT_PRODUCT = 1e5
_MAX_OPERATIONS_TO_COMBINE = 40
"""Only a derivative with fewer operations is also tried over a common denominator."""
_MAX_EXPANDED_POWER = 4
_FRACTION_PENALTY = 6
"""A fraction counts as so many more characters, since nested ones read worse than their length says."""


def derivative(expression: Expression, by: str) -> Expression | None:
    """Return the simplified partial derivative by a name, or None if it is too large to print."""
    if count_nodes(expression) > _MAX_NODES or not _is_tame(expression):
        return None
    # The result comes back as text, which cannot hold 273.15 K or every name. So these become x0, x1, …
    leaves: list[Expression] = [ICE_POINT, *map(Name, names_in(expression))]
    numbered = {leaf: f"x{index}" for index, leaf in enumerate(leaves)}
    plain = rewrite(expression, lambda node: Name(numbered[node]) if node in numbered else node)
    variable = numbered.get(Name(by), "")
    stamp = source_stamp("sympy", __file__)
    text = cached(f"{stamp} {plain!r} {variable}", lambda: _derivative_text(plain, variable))
    try:
        result = substitute(parse_expression(text), {name: leaf for leaf, name in numbered.items()})
    except Refusal:
        return None
    return result if count_nodes(result) <= _MAX_NODES else None


def exponents(expression: Expression) -> dict[str, float] | None:
    """Return each name's exponent in a product of powers, such as {l: 1, T: -2} for `4*l/T^2`; else None."""
    match expression:
        case Name(name):
            return {name: 1}
        case _ if not names_in(expression):
            return {}
        case Negation(operand):
            return exponents(operand)
        case Call("sqrt", argument):
            return exponents(Operation("^", argument, Number(0.5)))
        case Operation("^", base, exponent) if not names_in(exponent):
            inner = exponents(base)
            if inner is not None:
                return {name: power * float(evaluate(exponent, {})) for name, power in inner.items()}
        case Operation("*" | "/", left, right):
            first, second = exponents(left), exponents(right)
            if first is not None and second is not None:
                sign = 1 if expression.operator == "*" else -1
                return {name: first.get(name, 0) + second.get(name, 0) * sign for name in first | second}
    return None


def _is_tame(expression: Expression) -> bool:
    """Whether the exponents are small. SymPy works with exact integers, so it would never finish a tower."""
    powers = filter(None, map(_exponent_of, walk(expression)))
    in_exponents = [node for exponent in powers for node in walk(exponent)]
    numbers = [max(abs(node.value), 1) for node in in_exponents if isinstance(node, Number)]
    return not any(map(_exponent_of, in_exponents)) and math.prod(numbers) < _MAX_EXPONENT_PRODUCT


def _exponent_of(node: Expression) -> Expression | None:
    return node.right if isinstance(node, Operation) and node.operator == "^" else None


def _derivative_text(expression: Expression, by: str) -> str:
    """Differentiate with SymPy, and return the shortest of several equivalent forms."""
    import sympy

    names = names_in(expression)
    symbols = {name: sympy.Symbol(name, real=True) for name in names}
    raw = sympy.diff(_to_sympy(expression, symbols), symbols.get(by, sympy.Dummy()))
    raw = raw.replace(sympy.sign, lambda inner: inner / sympy.Abs(inner, evaluate=False))
    candidates = [raw, sympy.factor_terms(raw)]
    if sympy.count_ops(raw) < _MAX_OPERATIONS_TO_COMBINE:
        above, below = sympy.fraction(sympy.together(raw))
        if all(abs(p.exp) <= _MAX_EXPANDED_POWER for p in above.atoms(sympy.Pow) if p.exp.is_number):
            above = sympy.expand_mul(above)
        candidates.append(sympy.factor_terms(above) / below)
    texts = [_SympyWriter(names).text(candidate) for candidate in candidates]
    return min(texts, key=lambda text: len(text) + _FRACTION_PENALTY * text.count("/"))


def _to_sympy(node: Expression, symbols: dict[str, Any], *, in_exponent: bool = False) -> Any:
    import sympy

    match node:
        case Number(value, text):
            if text == "pi":
                return sympy.pi
            # Whole numbers and halves take part in the simplification.
            if abs(value) < 1e6 and float(2 * value).is_integer():
                return sympy.Rational(round(2 * value), 2)
            # As a symbol, a number such as 2.1 stays as the user typed it.
            return sympy.Float(value) if in_exponent else sympy.Symbol(text or repr(value), positive=True)
        case Name(name):
            return symbols[name]
        case Negation(operand):
            return -_to_sympy(operand, symbols, in_exponent=in_exponent)
        case Call("log10", argument):
            return sympy.log(_to_sympy(argument, symbols)) / sympy.log(10)
        case Call(function, argument):
            return getattr(sympy, {"abs": "Abs"}.get(function, function))(_to_sympy(argument, symbols))
    is_power = node.operator == "^" and not names_in(node.right)
    left = _to_sympy(node.left, symbols, in_exponent=in_exponent)
    right = _to_sympy(node.right, symbols, in_exponent=in_exponent or is_power)
    return OPERATORS[node.operator](left, right)


class _SympyWriter:
    """Writes SymPy's tree in the grammar of formulas, with numbers first and names in the user's order."""

    def __init__(self, names: tuple[str, ...]) -> None:
        self._rank = {name: index for index, name in enumerate(names)}

    def text(self, node: Any) -> str:
        """Return the text of a SymPy expression, with "?" for anything that the grammar lacks."""
        if node.is_Add:
            terms = sorted(node.args, key=lambda term: (term.could_extract_minus_sign(), self._order(term)))
            first, *others = map(self.text, terms)
            return first + "".join(text if text[0] == "-" else f"+{text}" for text in others)
        if node.is_Mul or _is_divisor(node):
            return self._product(node)
        if node.is_Pow and 2 * node.exp == 1:
            return f"sqrt({self.text(node.base)})"
        if node.is_Pow:
            return f"({self.text(node.base)})^({self.text(node.exp)})"
        if node.is_Function:
            name = {"log": "ln", "Abs": "abs"}.get(type(node).__name__, type(node).__name__)
            return f"{name}({self.text(node.args[0])})"
        if node.is_Float:
            return f"{float(node):.12g}"
        if node.is_Symbol or node.is_Rational:
            return str(node)
        # Anything else that SymPy may come up with must not pass as a user's name.
        return {"pi": "pi", "E": "exp(1)"}.get(str(node), "?")

    def _order(self, node: Any) -> tuple[int, int]:
        """Constants come first, then names and products, then sums, then functions."""
        ranks = [self._rank[symbol.name] for symbol in node.free_symbols if symbol.name in self._rank]
        if not ranks:
            return 0, 0
        base = node.base if node.is_Pow else node
        if base.is_Symbol or node.is_Mul:
            return 1, min(ranks)
        return (3 if base.is_Function else 2), min(ranks)

    def _product(self, node: Any) -> str:
        coefficient, factors = node.as_coeff_mul()
        coefficient *= math.prod(factor for factor in factors if factor.is_Float)
        above, below = map(self._unless_one, abs(coefficient).as_numer_denom())
        for factor in sorted((factor for factor in factors if not factor.is_Float), key=self._order):
            if _is_divisor(factor):
                below.append(f"({self.text(factor.base**-factor.exp)})")
            else:
                above.append(f"({self.text(factor)})")
        product = "*".join(above) or "1"
        if below:
            product += f"/({'*'.join(below)})"
        return f"-({product})" if coefficient < 0 else product

    def _unless_one(self, number: Any) -> list[str]:
        """The number as a list of factors, which is empty if it is 1 within rounding."""
        return [self.text(number)] if abs(float(number) - 1) > 1e-14 else []


def _is_divisor(node: Any) -> bool:
    return bool(node.is_Pow and node.exp.is_number and node.exp.is_negative)
