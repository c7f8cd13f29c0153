"""Partial derivatives for printing. SymPy simplifies them; the user's order of names is then restored."""

import math
import operator
from collections import Counter
from collections.abc import Iterator
from functools import partial, reduce
from typing import Any

from protokoll.algebra.evaluation import evaluate
from protokoll.algebra.parser import parse_expression
from protokoll.algebra.scales import ICE_POINT
from protokoll.algebra.tree import (
    Call,
    Expression,
    Name,
    Negation,
    Number,
    Operation,
    names_in,
    rewrite,
    size_of,
    substitute,
    walk,
)
from protokoll.basics.cache import cached, source_stamp
from protokoll.basics.problems import Refusal

LARGEST = 90
"""A derivative with more nodes than this would not fit a page."""

_OPERATORS = {
    "+": operator.add,
    "-": operator.sub,
    "*": operator.mul,
    "/": operator.truediv,
    "^": operator.pow,
}


def derivative(expression: Expression, by: str) -> Expression | None:
    """None where it is too large to print."""
    if size_of(expression) > LARGEST or not _is_tame(expression):
        return None
    # The text of a derivative has neither units nor every kind of name, so both go through it numbered.
    leaves: list[Expression] = [ICE_POINT, *map(Name, names_in(expression))]
    numbered = {leaf: f"x{index}" for index, leaf in enumerate(leaves)}
    plain = rewrite(expression, lambda node: Name(numbered[node]) if node in numbered else node)
    variable = numbered.get(Name(by), "")
    stamp = source_stamp("sympy", __file__)
    text = cached(f"{stamp} {plain!r} {variable}", lambda: _derivative_text(plain, variable))
    try:
        found = substitute(parse_expression(text), {name: leaf for leaf, name in numbered.items()})
    except Refusal:
        return None
    return found if size_of(found) <= LARGEST else None


def exponents(expression: Expression) -> dict[str, float] | None:
    """For a product of powers of names, each name's exponent."""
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
            return inner and {name: power * float(evaluate(exponent, {})) for name, power in inner.items()}
        case Operation("*" | "/" as sign, left, right):
            above, below = exponents(left), exponents(right)
            if above is not None and below is not None:
                return {
                    name: above.get(name, 0) + below.get(name, 0) * (1 if sign == "*" else -1)
                    for name in above | below
                }
    return None


def with_one_fraction(expression: Expression) -> Expression:
    """Products and quotients over one fraction bar, with the numbers first."""

    def factors(node: Expression, above: bool) -> Iterator[tuple[Expression, bool]]:
        if isinstance(node, Operation) and node.operator in "*/":
            yield from factors(node.left, above)
            yield from factors(node.right, above == (node.operator == "*"))
        elif node != Number(1, "1"):
            yield node, above

    def product(nodes: list[Expression]) -> Expression:
        nodes.sort(key=lambda node: (not isinstance(node, Number), node == Number(math.pi, "pi")))
        powers = [
            node if n == 1 else Operation("^", node, Number(float(n), str(n)))
            for node, n in Counter(nodes).items()
        ]
        return reduce(partial(Operation, "*"), powers) if powers else Number(1, "1")

    def change(node: Expression) -> Expression:
        found = list(factors(node, above=True))
        above, below = ([factor for factor, side in found if side == wanted] for wanted in (True, False))
        return Operation("/", product(above), product(below)) if below else node

    return rewrite(expression, change)


def _is_tame(expression: Expression) -> bool:
    """SymPy works with exact integers, so a tower of powers would never finish."""
    powers = [node.right for node in walk(expression) if isinstance(node, Operation) and node.operator == "^"]
    numbers = [
        max(abs(node.value), 1) for power in powers for node in walk(power) if isinstance(node, Number)
    ]
    has_tower = any(
        isinstance(node, Operation) and node.operator == "^" for power in powers for node in walk(power)
    )
    return not has_tower and math.prod(numbers) < 1e5


def _derivative_text(expression: Expression, by: str) -> str:
    import sympy

    names = names_in(expression)
    symbols = {name: sympy.Symbol(name, real=True) for name in names}
    raw = sympy.diff(_to_sympy(expression, symbols), symbols.get(by, sympy.Dummy()))
    raw = raw.replace(sympy.sign, lambda inner: inner / sympy.Abs(inner, evaluate=False))
    candidates = [raw, sympy.factor_terms(raw)]
    if sympy.count_ops(raw) < 40:
        above, below = sympy.fraction(sympy.together(raw))
        is_small = all(abs(power.exp) <= 4 for power in above.atoms(sympy.Pow) if power.exp.is_number)
        candidates.append(sympy.factor_terms(sympy.expand_mul(above) if is_small else above) / below)
    texts = [_Writer(names).text(candidate) for candidate in candidates]
    # A fraction inside a fraction reads worse than its length says.
    return min(texts, key=lambda text: len(text) + 6 * text.count("/"))


def _to_sympy(node: Expression, symbols: dict[str, Any], in_exponent: bool = False) -> Any:
    import sympy

    match node:
        case Number(value, text):
            if text == "pi":
                return sympy.pi
            if abs(value) < 1e6 and float(2 * value).is_integer():
                return sympy.Rational(round(2 * value), 2)
            # As a symbol, a number such as 2.1 stays as the user typed it.
            return sympy.Float(value) if in_exponent else sympy.Symbol(text or repr(value), positive=True)
        case Name(name):
            return symbols[name]
        case Negation(operand):
            return -_to_sympy(operand, symbols, in_exponent)
        case Call("log10", argument):
            return sympy.log(_to_sympy(argument, symbols)) / sympy.log(10)
        case Call(function, argument):
            return getattr(sympy, {"abs": "Abs"}.get(function, function))(_to_sympy(argument, symbols))
    is_power = node.operator == "^" and not names_in(node.right)
    left, right = (
        _to_sympy(node.left, symbols, in_exponent),
        _to_sympy(node.right, symbols, in_exponent or is_power),
    )
    return _OPERATORS[node.operator](left, right)


class _Writer:
    """Writes SymPy's tree in the grammar of formulas, with numbers first and names in the user's order."""

    def __init__(self, names: tuple[str, ...]) -> None:
        self._rank = {name: index for index, name in enumerate(names)}

    def text(self, node: Any) -> str:
        if node.is_Add:
            terms = sorted(node.args, key=lambda term: (term.could_extract_minus_sign(), self._order(term)))
            return reduce(
                lambda left, right: left + (right if right[0] == "-" else f"+{right}"), map(self.text, terms)
            )
        if node.is_Mul or (node.is_Pow and node.exp.is_number and node.exp.is_negative):
            return self._product(node)
        if node.is_Pow:
            return (
                f"sqrt({self.text(node.base)})"
                if 2 * node.exp == 1
                else f"({self.text(node.base)})^({self.text(node.exp)})"
            )
        if node.is_Function:
            name = {"log": "ln", "Abs": "abs"}.get(type(node).__name__, type(node).__name__)
            return f"{name}({self.text(node.args[0])})"
        if node.is_Float:
            return f"{float(node):.12g}"
        # Anything else that SymPy may come up with must not pass as a user's name.
        return (
            str(node)
            if node.is_Symbol or node.is_Rational or str(node) == "pi"
            else "exp(1)"
            if str(node) == "E"
            else "?"
        )

    def _order(self, node: Any) -> tuple[int, int]:
        base = node.base if node.is_Pow else node
        ranks = [self._rank[symbol.name] for symbol in node.free_symbols if symbol.name in self._rank]
        kind = 0 if not ranks else 1 if base.is_Symbol or node.is_Mul else 3 if base.is_Function else 2
        return kind, min(ranks, default=-1)

    def _product(self, node: Any) -> str:
        coefficient, factors = node.as_coeff_mul()
        coefficient *= math.prod(factor for factor in factors if factor.is_Float)
        numbers = abs(coefficient).as_numer_denom()
        above, below = ([self.text(number)] if abs(float(number) - 1) > 1e-14 else [] for number in numbers)
        for factor in sorted((factor for factor in factors if not factor.is_Float), key=self._order):
            is_divisor = factor.is_Pow and factor.exp.is_number and factor.exp.is_negative
            (below if is_divisor else above).append(
                f"({self.text(factor.base**-factor.exp if is_divisor else factor)})"
            )
        product = "*".join(above or ["1"]) + (f"/({'*'.join(below)})" if below else "")
        return f"-({product})" if coefficient < 0 else product
