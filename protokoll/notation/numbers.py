"""Writes numbers and units in LaTeX, with the decimal mark of the report's language."""

from dataclasses import dataclass
from decimal import Decimal
from fractions import Fraction

from protokoll.basics.units import Unit
from protokoll.notation.rounding import LARGE, at_place, decimal_of, place_of, significant, without_padding

_SIGNS = {"%": r"\%", "Ω": r"\Omega "}


@dataclass(frozen=True)
class Numerals:
    """Writes numbers in LaTeX, with a decimal comma or a decimal point."""

    comma: bool

    def plain(self, number: Decimal) -> str:
        """Write all digits of a number, never with a power of ten, and zero without a sign."""
        text = f"{number or number.copy_abs():f}"
        return text.replace(".", "{,}") if self.comma else text

    def decimal(self, number: Decimal) -> str:
        """Write a rounded number, with a power of ten where there would be a row of zeros."""
        power = number.adjusted()
        has_few_zeros = -5 < power < 6 and place_of(number) < 3
        is_known_to_units = 0 <= power < 10 and place_of(number) <= 0
        if not number or has_few_zeros or is_known_to_units:
            return self.plain(number)
        return rf"{self.plain(number.scaleb(-power))}\cdot 10^{{{power}}}"

    def quantity(self, number: Decimal, unit: Unit) -> str:
        """Write a rounded number with its unit."""
        return with_unit(self.decimal(number), unit)

    def digits(self, number: float, digits: int = 3) -> str:
        """Round a number by `to_digits`, and write it."""
        return self.decimal(to_digits(number, digits))

    def percent(self, share: float, digits: int = 2) -> str:
        """Write a share in per cent: 0.0234 gives 2.3 %."""
        return rf"{self.decimal(significant(100 * share, digits))}\,\%"


def to_digits(number: float, digits: int) -> Decimal:
    """Round to significant digits, but add no zeros, and keep the whole digits of a number below a million.

    With three digits, 0.12345 gives 0.123, 0.5 stays 0.5, and 12345.6 gives 12346.
    """
    exact = decimal_of(number, 12)
    if len(exact.normalize().as_tuple().digits) <= digits:
        return without_padding(exact)
    if abs(exact) < LARGE:
        digits = max(digits, exact.adjusted() + 1)
    return significant(number, digits)


def working_digits(value: float, uncertainty: float) -> Decimal:
    """Round an intermediate value at its uncertainty's third digit, so that one can calculate on with it."""
    if not uncertainty:
        return to_digits(value, 10)
    place = place_of(significant(uncertainty, 3))
    if abs(value) > uncertainty / 100:
        # A value that is not lost in its uncertainty keeps at least four digits.
        place = min(place, decimal_of(value).adjusted() - 3)
    exact = decimal_of(value, 13)
    return exact if place <= place_of(exact) <= 0 else at_place(decimal_of(value), place)


def unit_tex(unit: Unit) -> str:
    """Write a unit on one line: m/s², J/(kg K), s⁻¹."""
    above = [_power(symbol, power) for symbol, power in unit.powers if power > 0]
    below = [_power(symbol, -power) for symbol, power in unit.powers if power < 0]
    if not above or not below:
        return r"\,".join(_power(symbol, power) for symbol, power in unit.powers)
    dividend, divisor = r"\,".join(above), r"\,".join(below)
    return f"{dividend}/{divisor}" if len(below) == 1 else f"{dividend}/({divisor})"


def _power(symbol: str, power: Fraction) -> str:
    letters = "".join(_SIGNS.get(letter, letter) for letter in symbol)
    return rf"\mathrm{{{letters}}}" if power == 1 else rf"\mathrm{{{letters}}}^{{{power}}}"


def with_unit(number: str, unit: Unit) -> str:
    """Append a unit to a number in LaTeX: after a thin space, or directly for °, ′ and ″."""
    space = "" if not unit or str(unit) in ("°", "′", "″") else r"\,"
    return number + space + unit_tex(unit)


def over_unit(symbol: str, unit: Unit, power: int = 0) -> str:
    """Write the head of a column or an axis: T / K, or with a power of ten, T / (10³ K)."""
    scale = f"10^{{{power}}}" if power else ""
    divisor = r"\,".join(filter(None, [scale, unit_tex(unit)]))
    if len(unit.powers) > 1 or (unit.powers and power):
        divisor = f"({divisor})"
    return rf"{symbol}\,/\,{divisor}" if divisor else symbol
