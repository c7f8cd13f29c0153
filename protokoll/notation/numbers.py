"""Numbers and units in LaTeX, with the decimal mark of the report's language."""

from dataclasses import dataclass
from decimal import Decimal
from fractions import Fraction

from protokoll.basics.units import Unit
from protokoll.notation.rounding import at_place, decimal_of, place_of, significant

_SIGNS = {"%": r"\%", "Ω": r"\Omega "}


@dataclass(frozen=True)
class Numerals:
    comma: bool

    def plain(self, number: Decimal) -> str:
        text = f"{number if number else number.copy_abs():f}"
        return text.replace(".", "{,}") if self.comma else text

    def decimal(self, number: Decimal) -> str:
        """With a power of ten where there would be a row of zeros."""
        power = number.adjusted()
        if (
            not number
            or (-5 < power < 6 and place_of(number) < 3)
            or (0 <= power < 10 and place_of(number) <= 0)
        ):
            return self.plain(number)
        return rf"{self.plain(number.scaleb(-power))}\cdot 10^{{{power}}}"

    def digits(self, number: float, digits: int = 3) -> str:
        return self.decimal(to_digits(number, digits))

    def percent(self, share: float, digits: int = 2) -> str:
        return rf"{self.decimal(significant(100 * share, digits))}\,\%"


def to_digits(number: float, digits: int) -> Decimal:
    """What is exact with fewer digits gets no zeros added, and whole digits are kept."""
    short = decimal_of(number, 12)
    if len(short.normalize().as_tuple().digits) <= digits:
        return short.normalize() if abs(short) >= 10**6 else short
    return significant(number, max(digits, short.adjusted() + 1) if short.adjusted() < 6 else digits)


def working_digits(value: float, uncertainty: float) -> Decimal:
    """An intermediate value, with the uncertainty's third digit, so that recalculating gives the result."""
    if not uncertainty:
        return to_digits(value, 10)
    size = significant(uncertainty, 3)
    place = (
        min(place_of(size), decimal_of(value).adjusted() - 3)
        if abs(value) > uncertainty / 100
        else place_of(size)
    )
    short = decimal_of(value, 13)
    return short if place <= place_of(short) <= 0 else at_place(decimal_of(value), place)


def unit_tex(unit: Unit) -> str:
    """On one line: m/s², J/(kg K), s⁻¹."""
    above = [_power(symbol, power) for symbol, power in unit.powers if power > 0]
    below = [_power(symbol, -power) for symbol, power in unit.powers if power < 0]
    if not above:
        return r"\,".join(_power(symbol, power) for symbol, power in unit.powers)
    product = r"\,".join(below)
    return r"\,".join(above) + ("" if not below else f"/{product}" if len(below) == 1 else f"/({product})")


def _power(symbol: str, power: Fraction) -> str:
    letters = "".join(_SIGNS.get(letter, letter) for letter in symbol)
    return rf"\mathrm{{{letters}}}" + ("" if power == 1 else f"^{{{power}}}")


def with_unit(number: str, unit: Unit) -> str:
    if not unit:
        return number
    return number + ("" if str(unit) in ("°", "′", "″") else r"\,") + unit_tex(unit)


def over_unit(symbol: str, unit: Unit, power: int = 0) -> str:
    """The head of a column or an axis: T / K."""
    divisor = r"\,".join(filter(None, [f"10^{{{power}}}" if power else "", unit_tex(unit)]))
    if len(unit.powers) + bool(power) > 1:
        divisor = f"({divisor})"
    return rf"{symbol}\,/\,{divisor}" if divisor else symbol
