"""Text to tree. This grammar has only arithmetic and rows of series. Every name but `pi` is the user's."""

import math
import re
import unicodedata

from protokoll.algebra.functions import FUNCTIONS, SCALES, SPELLINGS
from protokoll.algebra.series import (
    COMPARISONS,
    SERIES_FUNCTIONS,
    Argument,
    SeriesCall,
    WithUnit,
    is_condition,
    series_call,
    text_of,
)
from protokoll.algebra.tree import Call, Expression, Name, Negation, Number, Operation, Operator
from protokoll.basics import limits
from protokoll.basics.numerals import plain
from protokoll.basics.problems import Refusal, quoted, suggestion

_RAISED = "⁰¹²³⁴⁵⁶⁷⁸⁹"
NAME = re.compile(rf"[^\W\d_{_RAISED}][^\W{_RAISED}]*")
DOTTED_NAME = re.compile(rf"{NAME.pattern}(?:\.[^\W{_RAISED}]+)*")
"""With the part and sample that it belongs to."""

CONSTANTS = ("pi", "π")

_NUMBER = re.compile(r"(?:[0-9]+(?:[.,][0-9]+|\.)?|\.[0-9]+)(?:[eE][+-]?[0-9]+)?")
_TOKEN = re.compile(rf"{_NUMBER.pattern}|{DOTTED_NAME.pattern}|[<>=!]=|\S")
_OPERATOR_SPELLINGS = str.maketrans({"·": "*", "⋅": "*", "×": "*", "÷": "/", "≤": "<=", "≥": ">=", "≠": "!="})
_OTHER_CONJUNCTIONS = ("&", "|", "und", "oder")
_ENDS_OF_ARGUMENT = ("", ",", ")", "]", "and", "or", *_OTHER_CONJUNCTIONS, *COMPARISONS)
_GRAMMAR = "A formula has numbers, names, + - * / ^, round brackets and functions such as sqrt(x)."
_CONDITION = "Write it like t > 5 s and t <= 9 s, with < <= > >= == or !=."


def parse_expression(text: str) -> Expression:
    """The tree of a formula. Raises `Refusal`."""
    return _Parser(text).whole()


def parse_condition(text: str) -> SeriesCall:
    """The tree of a condition such as `t > 5 s`. Raises `Refusal`."""
    return _Parser(text).whole_condition()


class _Parser:
    def __init__(self, text: str) -> None:
        if len(text) > limits.EXPRESSION_CHARACTERS:
            raise _too_large(f"longer than {limits.EXPRESSION_CHARACTERS} characters")
        spelled = plain(text).translate(_OPERATOR_SPELLINGS).replace("**", "^")
        spelled = re.sub(
            f"⁻?[{_RAISED}]+", lambda m: "^" + plain(unicodedata.normalize("NFKC", m[0])), spelled
        )
        tokens = list(_TOKEN.finditer(spelled))[::-1]
        self._text, self._spelled = text, spelled
        self._pending = ["", *(token[0] for token in tokens)]
        self._starts = [len(spelled), *(token.start() for token in tokens)]

    def whole(self) -> Expression:
        expression = self._sum(0)
        self._expect("")
        return expression

    def whole_condition(self) -> SeriesCall:
        condition = self._either(0)
        self._expect("")
        return self._as_condition(condition)

    def _either(self, depth: int) -> Argument:
        """A condition, or else a plain argument."""
        found = self._both(depth)
        while self._skip("or"):
            depth += 1
            found = series_call("or", self._as_condition(found), self._as_condition(self._both(depth)))
        return found

    def _both(self, depth: int) -> Argument:
        found = self._comparison(depth)
        while self._skip("and"):
            depth += 1
            found = series_call("and", self._as_condition(found), self._as_condition(self._comparison(depth)))
        return found

    def _comparison(self, depth: int) -> Argument:
        _check_depth(depth)
        if self._skip("not"):
            return series_call("not", self._as_condition(self._comparison(depth + 1)))
        if self._opens_condition():
            self._pending.pop()
            inner = self._either(depth + 1)
            self._expect(")")
            return inner
        found = left = self._argument(depth)
        while self._pending[-1] in COMPARISONS:
            depth += 1
            operator, right = self._pending.pop(), self._argument(depth)
            # 1 s < t < 5 s is two comparisons.
            comparison = series_call(operator, left, right)
            found = series_call("and", found, comparison) if is_condition(found) else comparison
            left = right
        return found

    def _opens_condition(self) -> bool:
        """Whether a round bracket follows that holds a comparison, other than one that picks rows."""
        if self._pending[-1] != "(":
            return False
        round_ones = square_ones = 0
        for token in reversed(self._pending):
            round_ones += (token == "(") - (token == ")")
            square_ones += (token == "[") - (token == "]")
            if not round_ones:
                break
            if token in COMPARISONS and not square_ones:
                return True
        return False

    def _as_condition(self, argument: Argument) -> SeriesCall:
        if not isinstance(argument, SeriesCall) or not is_condition(argument):
            raise Refusal(f"{quoted(self._text)} lacks a comparison", _CONDITION)
        return argument

    def _argument(self, depth: int) -> Argument:
        """Only here, where nothing else can be meant, may a number have a unit."""
        ahead = self._pending[:-4:-1]
        number, following, *_ = [*ahead[ahead[0] in ("+", "-") :], "", ""]
        has_unit = following not in _ENDS_OF_ARGUMENT and (following[0].isalnum() or following in "°%‰")
        if not _NUMBER.fullmatch(number) or not has_unit:
            return self._sum(depth)
        start, brackets = self._starts[len(self._pending) - 1], 0
        while self._pending[-1] and (brackets or self._pending[-1] not in _ENDS_OF_ARGUMENT):
            token = self._pending.pop()
            brackets += (token == "(") - (token == ")")
        return WithUnit(self._spelled[start : self._starts[len(self._pending) - 1]].strip())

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
        _check_depth(depth)
        if sign := self._take("+", "-"):
            operand = self._signed(depth + 1)
            return Negation(operand) if sign == "-" else operand
        base = self._atom(depth)
        while self._skip("["):
            depth += 1
            base = self._picked(base, depth)
        return Operation("^", base, self._signed(depth + 1)) if self._take("^") else base

    def _picked(self, series: Expression, depth: int) -> SeriesCall:
        """What follows an opening square bracket."""
        bounds = [None if self._pending[-1] == ":" else self._either(depth + 1)]
        while len(bounds) < 3 and self._skip(":"):
            bounds.append(None if self._pending[-1] in (":", "]") else self._sum(depth + 1))
        self._expect("]")
        if len(bounds) > 1:
            return series_call("rows", series, *bounds)
        # A fit's `rows` are written 2-4, which here would be row -2.
        if span := re.fullmatch(r"(\d+) - (\d+)", text_of(bounds[0])):
            raise Refusal(f"[{span[1]}-{span[2]}] is no range of rows", f"Write [{span[1]}:{span[2]}].")
        return series_call("where" if is_condition(bounds[0]) else "row", series, bounds[0])

    def _atom(self, depth: int) -> Expression:
        token = self._pending[-1]
        if token == "(":
            return self._bracketed(depth)
        if re.match(r"\.?[0-9]", token):
            digits = self._pending.pop().replace(",", ".")
            if not math.isfinite(float(digits)):
                raise Refusal(f"the number {quoted(digits)} is too large", "Check its exponent.")
            return Number(float(digits), digits)
        if not DOTTED_NAME.fullmatch(token):
            raise self._unexpected()
        self._pending.pop()
        following = self._pending[-1]
        # A quantity may be called sin, but `sin x` and `sin^2(x)` mean the function.
        has_bare_argument = following[:1].isalnum() and following not in _ENDS_OF_ARGUMENT
        if token in SPELLINGS and (has_bare_argument or (following == "^" and self._pending[-3:-2] == ["("])):
            raise Refusal(
                f"{token} needs its bracket at once", f"Write {token}(x), and {token}(x)^2 for its square."
            )
        if following != "(":
            return Number(math.pi, "pi") if token in CONSTANTS else Name(token)
        if token in SERIES_FUNCTIONS:
            return self._series_function(token, depth)
        if token not in SPELLINGS:
            raise Refusal(f"unknown function {quoted(token)}", _function_like(token))
        return Call(SPELLINGS[token], self._bracketed(depth))

    def _series_function(self, function: str, depth: int) -> SeriesCall:
        before = list(self._pending)
        self._pending.pop()
        arguments = [self._argument(depth + 1)]
        while self._skip(","):
            arguments.append(self._argument(depth + 1))
        self._expect(")")
        signature = SERIES_FUNCTIONS[function]
        commas = [token for token in before[len(self._pending) :] if re.match(r"\d+,\d", token)]
        if commas and len(arguments) < signature.most:
            remedy = "Put a space after a comma between arguments, and write a decimal point here."
            raise Refusal(f"{quoted(commas[0])} in {function}(…) may be one number or two", remedy)
        if not signature.fewest <= len(arguments) <= signature.most:
            remedy = f"Write it like {signature.example}."
            if signature.most == 1:
                remedy += " To make a series of single values, list their names under 'values'."
            raise Refusal(f"{function}(…) cannot take {len(arguments)} argument(s)", remedy)
        return series_call(function, *arguments)

    def _skip(self, token: str) -> bool:
        is_next = self._pending[-1] == token
        if is_next:
            self._pending.pop()
        return is_next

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
        if token in _OTHER_CONJUNCTIONS:
            remedy = "Join conditions with 'and' or 'or', as in y[t > 5 s and t <= 9 s]."
        elif token == "(" or token[0].isalnum():
            remedy = "Write * for every product, as in 2*pi*r. A number with a unit belongs under quantities."
        elif token == "=":
            remedy = "Write only the right-hand side. In a condition, write == for 'equal'."
        elif token in COMPARISONS:
            remedy = "A condition picks rows, as in y[t > 5 s and t <= 9 s], or stands under a fit's 'where'."
        elif token == "[":
            remedy = "Square brackets pick rows, as in y[3]. Group with round ones."
        return Refusal(f"unexpected {quoted(token)} in {quoted(self._text)}", remedy)


_OTHER_WORDS = {
    **dict.fromkeys(("avg", "average", "mittel", "mittelwert"), "mean"),
    **dict.fromkeys(("stdev", "stddev", "stabw"), "std"),
    **dict.fromkeys(("len", "length", "size", "anzahl"), "count"),
    **dict.fromkeys(("interp", "interpolate"), "at"),
    **dict.fromkeys(("trapz", "trapezoid", "integrate"), "integral"),
    **dict.fromkeys(("fft", "rfft"), "spectrum"),
    **dict.fromkeys(("find_peaks", "maxima"), "peaks"),
    "gradient": "derivative",
}


def _function_like(word: str) -> str:
    """The remedy for an unknown word before a round bracket."""
    bare = word.lower().removeprefix("np.")
    if (function := _OTHER_WORDS.get(bare, bare)) in SERIES_FUNCTIONS:
        return f"Did you mean {SERIES_FUNCTIONS[function].example}?"
    known = suggestion(word, [*FUNCTIONS, *SCALES, *SERIES_FUNCTIONS], listed=50)
    return f"For a product, write {word}*(…); for a row, {word}[3]. {known}"


def _check_depth(depth: int) -> None:
    if depth > limits.EXPRESSION_DEPTH:
        raise _too_large(f"more than {limits.EXPRESSION_DEPTH} operations deep")


def _too_large(how: str) -> Refusal:
    return Refusal(f"the expression is {how}", "Split it into several formulas.")
