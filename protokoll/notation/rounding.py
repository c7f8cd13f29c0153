"""Rounding in decimal arithmetic, once, at the end. The place is chosen apart from the rounding."""

from dataclasses import dataclass
from decimal import ROUND_HALF_EVEN, ROUND_HALF_UP, ROUND_UP, Context, Decimal

from protokoll.definition.conventions import Rounding

_WIDE = Context(prec=800)
_LARGEST_LOSS = Decimal("0.05")
_MODERATE = 10**6
_LARGEST_COUNT = 10**9


@dataclass(frozen=True)
class Rounded:
    value: Decimal
    uncertainty: Decimal


def decimal_of(number: float, digits: int = 15) -> Decimal:
    """Without the noise of binary arithmetic: 0.07000000000000001 must not round up to 0.08."""
    return Decimal(f"{number:.{digits}g}").normalize() + 0 if number else Decimal(0)


def at_place(number: Decimal, place: int, mode: str = ROUND_HALF_UP) -> Decimal:
    """`place` is the power of ten of the last digit kept."""
    rounded = number.quantize(Decimal(1).scaleb(place), mode, _WIDE)
    return rounded if rounded else rounded.copy_abs()


def significant(number: float, digits: int) -> Decimal:
    return Decimal(f"{decimal_of(number):.{digits - 1}e}") if number else Decimal(0)


def place_of(number: Decimal) -> int:
    return int(number.as_tuple().exponent)


def digits_by_rule(uncertainty: float, rule: Rounding) -> int:
    exact = decimal_of(uncertainty, 11)
    return 2 if exact.scaleb(-exact.adjusted()) < Decimal(repr(rule.two_digits_below)) else 1


def round_uncertainty(uncertainty: float, rule: Rounding, place: int | None = None) -> Decimal:
    """At the rule's own place, unless another is given."""
    exact = decimal_of(uncertainty, 11)
    digits = digits_by_rule(uncertainty, rule)
    last = exact.adjusted() - digits + 1 if place is None else place
    rounded = at_place(exact, last, ROUND_UP if rule.uncertainty == "up" else _ties(rule))
    if rule.uncertainty == "nearest-within-5-percent" and exact - rounded > _LARGEST_LOSS * exact:
        rounded = at_place(exact, last, ROUND_UP)
    has_three_digits = place is None and len(rounded.as_tuple().digits) > 2
    return at_place(rounded, last + 1) if has_three_digits else rounded


def round_value(value: float, place: int, rule: Rounding) -> Decimal:
    exact = decimal_of(value)
    if exact.adjusted() - place >= 14:
        # Even the float's last digits are significant here.
        exact = Decimal(repr(float(value)))
    # A tie that a subtraction has blurred is still a tie.
    return at_place(at_place(exact, place - 9), place, _ties(rule))


def round_result(value: float, uncertainty: float, rule: Rounding) -> Rounded:
    if not uncertainty:
        return Rounded(decimal_of(value, 14), Decimal(0))
    rounded = round_uncertainty(uncertainty, rule)
    return Rounded(round_value(value, place_of(rounded), rule), rounded)


def round_to_digits(value: float, digits: int, rule: Rounding) -> Decimal:
    """To just so many significant digits, with zeros added where it has fewer."""
    if not value:
        return Decimal(0)
    rounded = round_value(value, decimal_of(value).adjusted() - digits + 1, rule)
    # 9.996 has become 10.00, which is one digit too many.
    return at_place(rounded, rounded.adjusted() - digits + 1)


def shorten(value: float, digits: int, rule: Rounding) -> Decimal:
    """To so many digits, but no zeros are added, and a moderate number keeps its whole digits."""
    short = decimal_of(value, max(12, digits))
    if len(short.normalize().as_tuple().digits) <= digits:
        return short.normalize() if abs(short) >= _MODERATE else short
    if abs(short) < _LARGEST_COUNT and short == short.to_integral_value():
        return short
    if abs(short) < _MODERATE:
        digits = max(digits, short.adjusted() + 1)
    return round_to_digits(value, digits, rule)


def _ties(rule: Rounding) -> str:
    return ROUND_HALF_EVEN if rule.ties == "even" else ROUND_HALF_UP
