"""Printed LaTeX as a tree. A product without a dot binds more tightly than `/`, as in `2 mm / 4 s`."""

import math
from dataclasses import dataclass

from working.symbols import covariance, indexed
from working.tokens import tokens_of, upright

FUNCTIONS = {
    "sin": math.sin,
    "cos": math.cos,
    "tan": math.tan,
    "arcsin": math.asin,
    "arccos": math.acos,
    "arctan": math.atan,
    "sinh": math.sinh,
    "cosh": math.cosh,
    "tanh": math.tanh,
    "exp": math.exp,
    "ln": math.log,
    "lg": math.log10,
}
_CLOSING = {"(": ")", "[": "]", "{": "}"}
_ENDS_A_PRODUCT = {"", "+", "-", "*", "/", "=", ",", ")", "]", "}"}


class Unreadable(Exception):
    pass


@dataclass(frozen=True)
class Node:
    """A number, unit, constant or symbol with its `text`, or an operation with its `parts`."""

    kind: str
    parts: tuple = ()
    text: str = ""

    def walk(self):
        yield self
        for part in self.parts:
            yield from part.walk()

    @property
    def symbols(self):
        return {node.text for node in self.walk() if node.kind == "symbol"}

    @property
    def name(self):
        """None unless this can name a quantity, as `x` and `T^2` can."""
        if self.kind == "^" and [part.kind for part in self.parts] == ["symbol", "number"]:
            return "^".join(part.text for part in self.parts)
        return self.text if self.kind == "symbol" else None


def symbol(name):
    return Node("symbol", text=name)


def parse_steps(tex):
    """The parts between the equals signs."""
    parser = _Parser(tex)
    steps = [parser.expression()]
    while parser.accept("="):
        steps.append(parser.expression())
    parser.expect("")
    return steps


def parse(tex):
    parser = _Parser(tex)
    node = parser.expression()
    parser.expect("")
    return node


class _Parser:
    def __init__(self, tex):
        self._tex, self._tokens = tex, ["", "", *reversed(tokens_of(tex))]
        self._between_bars = False

    def _peek(self):
        """The next token that is no space."""
        return next(token for token in reversed(self._tokens) if token != "~")

    def _take(self):
        while self._tokens[-1] == "~":
            self._tokens.pop()
        return self._tokens.pop() if self._tokens[-1] else ""

    def accept(self, *tokens):
        return self._take() if self._peek() in tokens else None

    def expect(self, token):
        if (found := self._take()) != token:
            raise Unreadable(f"{found!r} where {token!r} belongs in {self._tex}")

    def expression(self):
        node = Node("negative", (self._term(),)) if self.accept("-") else self._term()
        while sign := self.accept("+", "-"):
            node = Node(sign, (node, self._term()))
        return node

    def _term(self):
        node = self._product()
        while sign := self.accept("*", "/"):
            other = self._product()
            node = _quotient(node, other) if sign == "/" else Node("*", (node, other))
        return node

    def _product(self):
        node = self._power()
        while self._peek() not in _ENDS_A_PRODUCT and not (self._peek() == "|" and self._between_bars):
            node = Node("*", (node, self._power()))
        return node

    def _power(self):
        node = self._atom()
        return Node("^", (node, self._atom())) if self.accept("^") else node

    def _enclosed(self, closing):
        outer, self._between_bars = self._between_bars, closing == "|"
        node = self.expression()
        self.expect(closing)
        self._between_bars = outer
        return node

    def _atom(self):
        token = self._take()
        word = upright(token) or token.removeprefix("\\")
        if token[:1].isdigit():
            return Node("number", text=token)
        if token in _CLOSING:
            node = self._enclosed(_CLOSING[token])
            return symbol(indexed(node.name, self._index())) if node.name and self._peek() == "_" else node
        if token == "|":
            return Node("abs", (self._enclosed("|"),))
        if token == r"\frac":
            return _quotient(self._atom(), self._atom())
        if token == r"\sqrt":
            degree = self._enclosed("]") if self.accept("[") else Node("number", text="2")
            return Node("root", (self._atom(), degree))
        if token == "∑" or word == "max":
            return Node("sum" if token == "∑" else "max", (self._term(),))
        if word in FUNCTIONS:
            exponent = self._atom() if self.accept("^") else None
            node = Node("function", (self._atom(),), word)
            return Node("^", (node, exponent)) if exponent else node
        if token in ("π", r"\mathrm{e}"):
            return Node("constant", text=word)
        if word == "cov":
            self.expect("(")
            return symbol(covariance(*self._names(")")))
        if token == r"\mathrm{d}" and (self._tokens[-1].isalpha() or self._tokens[-1] == "("):
            return symbol(f"d {self._name(self._atom())}")
        if token == "%" or upright(token):
            return Node("unit", text=word)
        return symbol(self._symbol(token))

    def _symbol(self, token):
        if token == "∂":
            return f"∂{self._name(self._atom())}"
        if token == "Δ":
            return self._share(f"Δ{self._name(self._atom())}")
        if token == r"\bar":
            return indexed(f"bar {self._name(self._atom())}", self._index())
        if not token.isalpha():
            raise Unreadable(f"{token!r} is unexpected in {self._tex}")
        while self.accept("'", "′"):
            token += "′"
        if token == "u" and self._tokens[-2:] == ["{", "_"] and _starts_symbol(self._tokens[-3]):
            del self._tokens[-2:]
            name, *parts = self._names("}")
            return self._share(indexed(f"Δ{name}", ",".join(parts)))
        index = self._index()
        if token in "uUf" and self._tokens[-1] == "(":
            name = self._name(self._atom())
            if token == "U":
                # Beside a voltage, the expanded uncertainty has an index.
                return f"U({name})"
            return self._share(indexed(f"Δ{name}" if token == "u" else f"f({name})", index))
        return indexed(token, index)

    def _share(self, name):
        return f"{name}[{';'.join(self._names(']'))}]" if self.accept("[") else name

    def _names(self, closing):
        names = [self._name(self._power())]
        while self.accept(","):
            names.append(self._name(self._power()))
        self.expect(closing)
        return names

    def _name(self, node):
        if not (node.name or node.text):
            raise Unreadable(f"a symbol is missing in {self._tex}")
        return node.name or node.text

    def _index(self):
        if not self.accept("_"):
            return ""
        index, depth = "", 0
        while token := self._take():
            depth += {"{": 1, "}": -1}.get(token, 0)
            index += "" if token in "{}" else upright(token) or token
            if not depth:
                break
        return index


def _starts_symbol(token):
    return token == "(" or (token.isalpha() and token != "i")


def _quotient(above, below):
    """A derivative is a symbol of its own."""
    if all(part.kind == "symbol" and part.text.startswith(("∂", "d ")) for part in (above, below)):
        return symbol(f"{above.text}/{below.text}")
    return Node("/", (above, below))
