"""Text to tree. Only arithmetic exists in this grammar, and every name but `pi` is the user's."""

import math
import re
import unicodedata

from protokoll.algebra.functions import FUNCTIONS, SCALES, SPELLINGS
from protokoll.algebra.tree import Call, Expression, Name, Negation, Number, Operation, Operator
from protokoll.basics import limits
from protokoll.basics.numerals import plain
from protokoll.basics.problems import Refusal, quoted, suggestion

_RAISED = "⁰¹²³⁴⁵⁶⁷⁸⁹"
NAME = re.compile(rf"[^\W\d_{_RAISED}][^\W{_RAISED}]*")
CONSTANTS = ("pi", "π")
_TOKEN = re.compile(rf"(?:[0-9]+(?:[.,][0-9]+|\.)?|\.[0-9]+)(?:[eE][+-]?[0-9]+)?|{NAME.pattern}|\S")
_OPERATOR_SPELLINGS = str.maketrans("·⋅×÷", "***/")
_GRAMMAR = "A formula has numbers, names, + - * / ^, round brackets and functions such as sqrt(x)."


def parse_expression(text: str) -> Expression:
    if len(text) > limits.EXPRESSION_CHARACTERS:
        raise _too_large(f"longer than {limits.EXPRESSION_CHARACTERS} characters")
    spelled = plain(text).translate(_OPERATOR_SPELLINGS).replace("**", "^")
    spelled = re.sub(f"⁻?[{_RAISED}]+", lambda m: "^" + plain(unicodedata.normalize("NFKC", m[0])), spelled)
    return _Parser(text, _TOKEN.findall(spelled)).whole()


class _Parser:
    def __init__(self, text: str, tokens: list[str]) -> None:
        self._text = text
        self._pending = ["", *reversed(tokens)]

    def whole(self) -> Expression:
        expression = self._sum(0)
        self._expect("")
        return expression

    def _sum(self, depth: int) -> Expression:
        expression = self._product(depth)
        while operator := self._take("+", "-"):
            depth += 1
            expression = Operation(operator, expression, self._product(depth))
        return expression

    def _product(self, depth: int) -> Expression:
        expression = self._signed(depth)
        while operator := self._take("*", "/"):
            depth += 1
            expression = Operation(operator, expression, self._signed(depth))
        return expression

    def _signed(self, depth: int) -> Expression:
        if depth > limits.EXPRESSION_DEPTH:
            raise _too_large(f"more than {limits.EXPRESSION_DEPTH} operations deep")
        if sign := self._take("+", "-"):
            operand = self._signed(depth + 1)
            return Negation(operand) if sign == "-" else operand
        base = self._atom(depth)
        return Operation("^", base, self._signed(depth + 1)) if self._take("^") else base

    def _atom(self, depth: int) -> Expression:
        token = self._pending[-1]
        if token == "(":
            return self._bracketed(depth)
        if re.match(r"\.?[0-9]", token):
            digits = self._pending.pop().replace(",", ".")
            if not math.isfinite(float(digits)):
                raise Refusal(f"the number {quoted(digits)} is too large", "Check its exponent.")
            return Number(float(digits), digits)
        if not NAME.fullmatch(token):
            raise self._unexpected()
        self._pending.pop()
        following = self._pending[-1]
        # A quantity may be called sin, but `sin x` and `sin^2(x)` mean the function.
        if token in SPELLINGS and (
            following[:1].isalnum() or (following == "^" and self._pending[-3:-2] == ["("])
        ):
            raise Refusal(
                f"{token} needs its bracket at once", f"Write {token}(x), and {token}(x)^2 for its square."
            )
        if following != "(":
            return Number(math.pi, "pi") if token in CONSTANTS else Name(token)
        if token not in SPELLINGS:
            remedy = f"For a product, write {token}*(…). {suggestion(token, [*FUNCTIONS, *SCALES])}"
            raise Refusal(f"unknown function {quoted(token)}", remedy)
        return Call(SPELLINGS[token], self._bracketed(depth))

    def _bracketed(self, depth: int) -> Expression:
        self._pending.pop()
        expression = self._sum(depth + 1)
        self._expect(")")
        return expression

    def _take(self, *operators: Operator) -> Operator | None:
        for operator in operators:
            if self._pending[-1] == operator:
                self._pending.pop()
                return operator
        return None

    def _expect(self, token: str) -> None:
        if self._pending[-1] != token:
            raise self._unexpected()
        self._pending.pop()

    def _unexpected(self) -> Refusal:
        token = self._pending[-1]
        if not token:
            return Refusal(f"{quoted(self._text)} ends too early", "Check its brackets and last operator.")
        remedy = _GRAMMAR
        if token == "(" or token[0].isalnum():
            remedy = "Write * for every product, as in 2*pi*r. A number with a unit belongs under quantities."
        elif token == "=":
            remedy = "Write only the right-hand side."
        return Refusal(f"unexpected {quoted(token)} in {quoted(self._text)}", remedy)


def _too_large(how: str) -> Refusal:
    return Refusal(f"the expression is {how}", "Split it into several formulas.")
