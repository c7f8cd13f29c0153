"""A recursive-descent parser for formulas and conditions. Every name but `pi` is the user's.

disjunction = conjunction {"or" conjunction}
conjunction = comparison {"and" comparison}
comparison  = "not" comparison | "(" disjunction ")" | argument {("<" | "==" | …) argument}
argument    = number unit | sum
sum         = product {("+" | "-") product}
product     = signed {("*" | "/") signed}
signed      = ("+" | "-") signed | atom {"[" rows "]"} ["^" signed]
atom        = number | name | function "(" sum ")" | series function "(" arguments ")" | "(" sum ")"
"""

import math
import re

from protokoll.algebra.functions import FUNCTIONS, SCALES, SPELLINGS
from protokoll.algebra.series import (
    COMPARISONS,
    SERIES_FUNCTIONS,
    Argument,
    NumberWithUnit,
    SeriesCall,
    is_condition,
    series_call,
    text_of,
)
from protokoll.algebra.tree import Call, Expression, Name, Negation, Number, Operation, Operator
from protokoll.basics import limits
from protokoll.basics.numerals import normalise_signs, superscript_as_power
from protokoll.basics.problems import Refusal, quoted, suggestion

_SUPERSCRIPTS = "⁰¹²³⁴⁵⁶⁷⁸⁹"
NAME = re.compile(rf"[^\W\d_{_SUPERSCRIPTS}][^\W{_SUPERSCRIPTS}]*")
DOTTED_NAME = re.compile(rf"{NAME.pattern}(?:\.[^\W{_SUPERSCRIPTS}]+)*")
"""A name that may have its part and sample before it, as in `pendulum.long.T`."""

CONSTANTS = ("pi", "π")

_NUMBER = re.compile(r"(?:[0-9]+(?:[.,][0-9]+|\.)?|\.[0-9]+)(?:[eE][+-]?[0-9]+)?")
_TOKEN = re.compile(rf"{_NUMBER.pattern}|{DOTTED_NAME.pattern}|[<>=!]=|\S")
_OPERATOR_SPELLINGS = str.maketrans({"·": "*", "⋅": "*", "×": "*", "÷": "/", "≤": "<=", "≥": ">=", "≠": "!="})
_WRONG_CONJUNCTIONS = ("&", "|", "und", "oder")
_ENDS_OF_ARGUMENT = ("", ",", ")", "]", "and", "or", *_WRONG_CONJUNCTIONS, *COMPARISONS)
_GRAMMAR_REMEDY = "A formula has numbers, names, + - * / ^, round brackets and functions such as sqrt(x)."
_CONDITION_REMEDY = "Write it like t > 5 s and t <= 9 s, with < <= > >= == or !=."


def parse_expression(text: str) -> Expression:
    """The tree of a formula. Raises `Refusal`."""
    return _Parser(text).parse_formula()


def parse_condition(text: str) -> SeriesCall:
    """The tree of a condition such as `t > 5 s`. Raises `Refusal`."""
    return _Parser(text).parse_condition()


class _Parser:
    """Has a method for each rule of the grammar. `depth` counts the operations so far, to limit the tree."""

    def __init__(self, text: str) -> None:
        if len(text) > limits.EXPRESSION_CHARACTERS:
            raise _too_large(f"longer than {limits.EXPRESSION_CHARACTERS} characters")
        normalised = normalise_signs(text).translate(_OPERATOR_SPELLINGS).replace("**", "^")
        normalised = re.sub(f"⁻?[{_SUPERSCRIPTS}]+", superscript_as_power, normalised)
        tokens = list(_TOKEN.finditer(normalised))[::-1]
        self._text, self._normalised = text, normalised
        # The tokens are a stack, with the next one on top and "" for the end of the text.
        self._pending = ["", *(token[0] for token in tokens)]
        self._starts = [len(normalised), *(token.start() for token in tokens)]

    @property
    def _next(self) -> str:
        return self._pending[-1]

    @property
    def _position(self) -> int:
        """Where the next token starts in the normalised text."""
        return self._starts[len(self._pending) - 1]

    def parse_formula(self) -> Expression:
        """Read the whole text as a formula."""
        expression = self._sum(0)
        self._expect("")
        return expression

    def parse_condition(self) -> SeriesCall:
        """Read the whole text as a condition."""
        condition = self._disjunction(0)
        self._expect("")
        return self._as_condition(condition)

    def _disjunction(self, depth: int) -> Argument:
        """A condition, or else a plain argument."""
        result = self._conjunction(depth)
        while self._skip("or"):
            depth += 1
            left = self._as_condition(result)
            result = series_call("or", left, self._as_condition(self._conjunction(depth)))
        return result

    def _conjunction(self, depth: int) -> Argument:
        result = self._comparison(depth)
        while self._skip("and"):
            depth += 1
            left = self._as_condition(result)
            result = series_call("and", left, self._as_condition(self._comparison(depth)))
        return result

    def _comparison(self, depth: int) -> Argument:
        _check_depth(depth)
        if self._skip("not"):
            return series_call("not", self._as_condition(self._comparison(depth + 1)))
        if self._opens_condition():
            self._pending.pop()
            inner = self._disjunction(depth + 1)
            self._expect(")")
            return inner
        result = left = self._argument(depth)
        while self._next in COMPARISONS:
            depth += 1
            operator, right = self._pending.pop(), self._argument(depth)
            # 1 s < t < 5 s is two comparisons.
            comparison = series_call(operator, left, right)
            result = series_call("and", result, comparison) if is_condition(result) else comparison
            left = right
        return result

    def _opens_condition(self) -> bool:
        """Whether a round bracket follows that holds a comparison, other than one that picks rows."""
        if self._next != "(":
            return False
        open_round = open_square = 0
        for token in reversed(self._pending):
            open_round += (token == "(") - (token == ")")
            open_square += (token == "[") - (token == "]")
            if not open_round:
                break
            if token in COMPARISONS and not open_square:
                return True
        return False

    def _as_condition(self, argument: Argument) -> SeriesCall:
        if not isinstance(argument, SeriesCall) or not is_condition(argument):
            raise Refusal(f"{quoted(self._text)} lacks a comparison", _CONDITION_REMEDY)
        return argument

    def _argument(self, depth: int) -> Argument:
        """An argument of a series function or comparison. Only there may a number have a unit."""
        ahead = [*reversed(self._pending[-3:]), ""]
        number, following = ahead[1:3] if ahead[0] in ("+", "-") else ahead[:2]
        has_unit = following not in _ENDS_OF_ARGUMENT and (following[0].isalnum() or following in "°%‰")
        if not _NUMBER.fullmatch(number) or not has_unit:
            return self._sum(depth)
        start, brackets = self._position, 0
        while self._next and (brackets or self._next not in _ENDS_OF_ARGUMENT):
            token = self._pending.pop()
            brackets += (token == "(") - (token == ")")
        return NumberWithUnit(self._normalised[start : self._position].strip())

    def _sum(self, depth: int) -> Expression:
        expression = self._product(depth)
        while operator := self._take_operator("+", "-"):
            depth += 1
            expression = Operation(operator, expression, self._product(depth))
        return expression

    def _product(self, depth: int) -> Expression:
        expression = self._signed(depth)
        while operator := self._take_operator("*", "/"):
            depth += 1
            expression = Operation(operator, expression, self._signed(depth))
        return expression

    def _signed(self, depth: int) -> Expression:
        _check_depth(depth)
        if sign := self._take_operator("+", "-"):
            operand = self._signed(depth + 1)
            return Negation(operand) if sign == "-" else operand
        base = self._atom(depth)
        while self._skip("["):
            depth += 1
            base = self._row_choice(base, depth)
        return Operation("^", base, self._signed(depth + 1)) if self._take_operator("^") else base

    def _row_choice(self, series: Expression, depth: int) -> SeriesCall:
        """The row, range or condition that follows an opening square bracket."""
        bounds = [None if self._next == ":" else self._disjunction(depth + 1)]
        while len(bounds) < 3 and self._skip(":"):
            bounds.append(None if self._next in (":", "]") else self._sum(depth + 1))
        self._expect("]")
        if len(bounds) > 1:
            return series_call("rows", series, *bounds)
        # A fit's `rows` are written 2-4, which here would be row -2.
        if span := re.fullmatch(r"(\d+) - (\d+)", text_of(bounds[0])):
            raise Refusal(f"[{span[1]}-{span[2]}] is no range of rows", f"Write [{span[1]}:{span[2]}].")
        return series_call("where" if is_condition(bounds[0]) else "row", series, bounds[0])

    def _atom(self, depth: int) -> Expression:
        token = self._next
        if token == "(":
            return self._bracketed(depth)
        if re.match(r"\.?[0-9]", token):
            digits = self._pending.pop().replace(",", ".")
            if not math.isfinite(float(digits)):
                raise Refusal(f"the number {quoted(digits)} is too large", "Check its exponent.")
            return Number(float(digits), digits)
        if not DOTTED_NAME.fullmatch(token):
            raise self._unexpected()
        return self._name_or_call(depth)

    def _name_or_call(self, depth: int) -> Expression:
        token = self._pending.pop()
        following = self._next
        # A quantity may be called sin, but `sin x` and `sin^2(x)` mean the function.
        has_bare_argument = following[:1].isalnum() and following not in _ENDS_OF_ARGUMENT
        has_power_before_bracket = following == "^" and self._pending[-3:-2] == ["("]
        if token in SPELLINGS and (has_bare_argument or has_power_before_bracket):
            raise Refusal(
                f"{token} needs its bracket at once", f"Write {token}(x), and {token}(x)^2 for its square."
            )
        if following != "(":
            return Number(math.pi, "pi") if token in CONSTANTS else Name(token)
        if token in SERIES_FUNCTIONS:
            return self._series_function(token, depth)
        if token not in SPELLINGS:
            raise Refusal(f"unknown function {quoted(token)}", _remedy_for_function(token))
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
        """Consume the next token if it is this one, and say whether it was."""
        is_next = self._next == token
        if is_next:
            self._pending.pop()
        return is_next

    def _bracketed(self, depth: int) -> Expression:
        self._pending.pop()
        expression = self._sum(depth + 1)
        self._expect(")")
        return expression

    def _take_operator(self, *operators: Operator) -> Operator | None:
        for operator in operators:
            if self._skip(operator):
                return operator
        return None

    def _expect(self, token: str) -> None:
        if not self._skip(token):
            raise self._unexpected()

    def _unexpected(self) -> Refusal:
        """The refusal for the next token, with a remedy for what was probably meant."""
        token = self._next
        if not token:
            return Refusal(f"{quoted(self._text)} ends too early", "Check its brackets and last operator.")
        remedy = _GRAMMAR_REMEDY
        if token in _WRONG_CONJUNCTIONS:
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


_FUNCTION_SYNONYMS = {
    **dict.fromkeys(("avg", "average", "mittel", "mittelwert"), "mean"),
    **dict.fromkeys(("stdev", "stddev", "stabw"), "std"),
    **dict.fromkeys(("len", "length", "size", "anzahl"), "count"),
    **dict.fromkeys(("interp", "interpolate"), "at"),
    **dict.fromkeys(("trapz", "trapezoid", "integrate"), "integral"),
    **dict.fromkeys(("fft", "rfft"), "spectrum"),
    **dict.fromkeys(("find_peaks", "maxima"), "peaks"),
    "gradient": "derivative",
}


def _remedy_for_function(word: str) -> str:
    """The remedy for an unknown word before a round bracket."""
    bare = word.lower().removeprefix("np.")
    if (function := _FUNCTION_SYNONYMS.get(bare, bare)) in SERIES_FUNCTIONS:
        return f"Did you mean {SERIES_FUNCTIONS[function].example}?"
    known = suggestion(word, [*FUNCTIONS, *SCALES, *SERIES_FUNCTIONS], listed=50)
    return f"For a product, write {word}*(…); for a row, {word}[3]. {known}"


def _check_depth(depth: int) -> None:
    if depth > limits.EXPRESSION_DEPTH:
        raise _too_large(f"more than {limits.EXPRESSION_DEPTH} operations deep")


def _too_large(how: str) -> Refusal:
    return Refusal(f"the expression is {how}", "Split it into several formulas.")
