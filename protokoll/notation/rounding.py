"""Rounds in decimal arithmetic.

A "place" is the power of ten of a number's last digit: that of 9.81 is -2. `Decimal.adjusted()` is
the same for the first digit.
"""

from dataclasses import dataclass
from decimal import ROUND_HALF_EVEN, ROUND_HALF_UP, ROUND_UP, Context, Decimal

from protokoll.definition.conventions import Rounding

LARGE = 10**6
"""From here on, a number may be written with a power of ten, and need not show all its whole digits."""

_LARGEST_COUNT = 10**9
"""A whole number below this may be a count, and is not shortened."""

_WIDE = Context(prec=800)
"""Has enough digits to round any float at any other float's place."""

_LARGEST_LOSS = Decimal("0.05")
"""Under the 5 % rule, an uncertainty is rounded up if rounding down would lose more than this share."""


@dataclass(frozen=True)
class Rounded:
    """A value and its uncertainty, with just the digits that are printed."""

    value: Decimal
    uncertainty: Decimal


def decimal_of(number: float, digits: int = 15) -> Decimal:
    """Convert a float without the noise of its last digits: 0.07000000000000001 must not round up to 0.08.

    The more arithmetic lies behind a number, the fewer `digits` its callers trust.
    """
    # Normalising drops the trailing zeros, and adding 0 restores those before the decimal mark.
    return Decimal(f"{number:.{digits}g}").normalize() + 0 if number else Decimal(0)


def without_padding(number: Decimal) -> Decimal:
    """Drop the trailing zeros of a large number, so that 3000000 is printed as 3·10⁶."""
    return number.normalize() if abs(number) >= LARGE else number


def at_place(number: Decimal, place: int, mode: str = ROUND_HALF_UP) -> Decimal:
    """Round a number so that its last digit is at this place. The result is never -0."""
    rounded = number.quantize(Decimal(1).scaleb(place), mode, _WIDE)
    return rounded or rounded.copy_abs()


def significant(number: float, digits: int) -> Decimal:
    """Round to exactly this many significant digits, whatever the course's rule: 0.5 may give 0.500."""
    return Decimal(f"{decimal_of(number):.{digits - 1}e}") if number else Decimal(0)


def place_of(number: Decimal) -> int:
    """Return the power of ten of the number's last digit."""
    return int(number.as_tuple().exponent)


def digits_by_rule(uncertainty: float, rule: Rounding) -> int:
    """Return whether the rule gives this uncertainty 1 or 2 significant digits."""
    exact = decimal_of(uncertainty, 11)
    return 2 if exact.scaleb(-exact.adjusted()) < Decimal(repr(rule.two_digits_below)) else 1


def round_uncertainty(uncertainty: float, rule: Rounding, place: int | None = None) -> Decimal:
    """Round an uncertainty in the rule's direction, at the rule's place unless `place` is given."""
    exact = decimal_of(uncertainty, 11)
    digits = digits_by_rule(uncertainty, rule)
    last = exact.adjusted() - digits + 1 if place is None else place
    rounded = at_place(exact, last, ROUND_UP if rule.uncertainty == "up" else _tie_mode(rule))
    if rule.uncertainty == "nearest-within-5-percent" and exact - rounded > _LARGEST_LOSS * exact:
        rounded = at_place(exact, last, ROUND_UP)
    # 0.0996 may have become 0.100.
    has_three_digits = place is None and len(rounded.as_tuple().digits) > 2
    return at_place(rounded, last + 1) if has_three_digits else rounded


def round_value(value: float, place: int, rule: Rounding) -> Decimal:
    """Round a value to the nearest number with this last place. The rule decides ties."""
    exact = decimal_of(value)
    if exact.adjusted() - place >= 14:
        # Even the float's last digits are significant here.
        exact = Decimal(repr(float(value)))
    # A tie that a subtraction has blurred is still a tie.
    return at_place(at_place(exact, place - 9), place, _tie_mode(rule))


def round_result(value: float, uncertainty: float, rule: Rounding) -> Rounded:
    """Round the uncertainty by the rule, and the value at the same place."""
    if not uncertainty:
        return Rounded(decimal_of(value, 14), Decimal(0))
    rounded = round_uncertainty(uncertainty, rule)
    return Rounded(round_value(value, place_of(rounded), rule), rounded)


def round_to_digits(value: float, digits: int, rule: Rounding) -> Decimal:
    """Round to exactly this many significant digits, with zeros added. The rule decides ties."""
    if not value:
        return Decimal(0)
    rounded = round_value(value, decimal_of(value).adjusted() - digits + 1, rule)
    # 9.996 has become 10.00, which is one digit too many.
    return at_place(rounded, rounded.adjusted() - digits + 1)


def shorten(value: float, digits: int, rule: Rounding) -> Decimal:
    """Round an exact value to at most this many digits, but keep the whole digits unless it is large."""
    exact = decimal_of(value, max(12, digits))
    if len(exact.normalize().as_tuple().digits) <= digits:
        return without_padding(exact)
    if abs(exact) < _LARGEST_COUNT and exact == exact.to_integral_value():
        return exact
    if abs(exact) < LARGE:
        digits = max(digits, exact.adjusted() + 1)
    return round_to_digits(value, digits, rule)


def _tie_mode(rule: Rounding) -> str:
    return ROUND_HALF_EVEN if rule.ties == "even" else ROUND_HALF_UP
