"""The text of a claim to its numbers and unit."""

import re
from decimal import Decimal

from protokoll.basics.measurements import BRACKETED
from protokoll.basics.problems import Refusal, quoted
from protokoll.basics.units import Unit, symbol_unit
from protokoll.definition.claims.forms import Claim, ClaimForm
from protokoll.definition.claims.spellings import sides_of, spelling_of, without_markup
from protokoll.definition.quantities.amounts import Amount, parse_measurement
from protokoll.definition.quantities.records import converted

_LARGEST_POWER = 50
_STARTS_WITH_NUMBER = re.compile(r"[\s(\[+-]*[.,]?[0-9]")
_SIXTIETHS = re.compile(r"°\s*[0-9.,]+\s*['′’]")
_SECONDS_OF_ARC = re.compile(r"[\"″”]|''")


def parse_claim(text: str, unit: Unit) -> Claim:
    """`unit` is that of the result, and holds unless the text has one. Raises `Refusal`."""
    text = without_markup(text)
    sides = [side for side in sides_of(text) if _STARTS_WITH_NUMBER.match(side)]
    if not sides:
        remedy = "Write the result as in your report, like (9,86 ± 0,07) m/s² or 9,86(7)."
        raise Refusal(f"{quoted(text)} is not a number", remedy)
    # Each side has to be the result in some form, or else the last one could be any number.
    claims = [_parse_side(side, text, unit) for side in sides]
    with_uncertainty = [claim for claim in claims if claim.sizes]
    return (with_uncertainty or claims)[-1]


def _parse_side(side: str, text: str, unit: Unit) -> Claim:
    spelling = spelling_of(side)
    value, sizes = _amounts(spelling.text, text)
    if any(item.number and abs(item.number.adjusted()) > _LARGEST_POWER for item in (value, *sizes)):
        raise Refusal(f"{quoted(text)} has a number that is too large or too small", "Check the exponents.")
    if spelling.has_syst_first:
        sizes.reverse()
    if _SIXTIETHS.search(spelling.text):
        finest = symbol_unit("″" if _SECONDS_OF_ARC.search(spelling.text) else "′")
        value, *sizes = (_in_sixtieths(amount, finest) for amount in (value, *sizes))
    own_unit = unit if value.unit is None else value.unit
    own_unit.factor_to(unit)  # It refuses a unit of another kind.
    sizes = [_in_points(size, value, unit) for size in sizes]
    if len(sizes) == 1 and sizes[0].reference == "reading":
        return Claim(text, "relative", own_unit, value.number, (sizes[0].number,))
    if any(size.reference != "absolute" for size in sizes):
        raise Refusal(f"cannot read {quoted(text)}", "Give the uncertainties in the unit of the value.")
    numbers = tuple(_beside_value(size, value.number, own_unit) for size in sizes)
    forms: tuple[ClaimForm, ...] = ("bare", "total", "asymmetric" if spelling.is_asymmetric else "parts")
    return Claim(text, forms[len(numbers)], own_unit, value.number, numbers, spelling.has_brackets)


def _amounts(spelled: str, text: str) -> tuple[Amount, list[Amount]]:
    if spelled.count("±") > 2:
        raise Refusal(f"{quoted(text)} has too many uncertainties", "Write value ± stat ± syst.")
    if spelled.count("±") < 2:
        value, size = parse_measurement(spelled)
        return value, [size] if size else []
    inner, after = spelled, ""
    if (bracketed := BRACKETED.fullmatch(spelled)) and bracketed[1].count("±") == 2:
        inner, after = bracketed.groups()
    centre, *typed_sizes = inner.split("±")
    (value, first), (last_value, second) = (
        parse_measurement(f"({centre}±{size}){after}") for size in typed_sizes
    )
    # A value without a unit has the last one that follows it.
    if last_value.unit is not None:
        value = last_value
    return value, [size for size in (first, second) if size]


def _in_sixtieths(amount: Amount, finest: Unit) -> Amount:
    """12°30′ as 750′, whose digits can be judged."""
    if amount.unit is None:
        return amount
    return Amount(Decimal(f"{amount.size_in(finest):.6f}".rstrip("0").rstrip(".")), finest)


def _in_points(size: Amount, value: Amount, unit: Unit) -> Amount:
    """For a result in per cent, `45 ± 2 %` means two percentage points."""
    if size.relative_sign == "%" == str(unit) and value.unit is None:
        return Amount(size.number)
    return size


def _beside_value(size: Amount, value: Decimal, unit: Unit) -> Decimal:
    """The uncertainty in the value's unit."""
    if size.unit is None or size.unit == unit:
        return size.number
    number = converted(size.number, size.unit.factor_to(unit))
    # In 48.3 kΩ ± 1400 Ω, the zeros only hold the place.
    is_whole = size.number.as_tuple().exponent == 0
    is_finer = int(number.as_tuple().exponent) < int(value.as_tuple().exponent)
    if is_whole and is_finer and number.quantize(value) == number:
        return number.quantize(value)
    return number
