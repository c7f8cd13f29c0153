"""Parses the text of a claim into its numbers and unit."""

import re
from decimal import Decimal

from protokoll.basics.measurements import BRACKETED
from protokoll.basics.problems import Refusal, quoted
from protokoll.basics.units import Unit, symbol_unit
from protokoll.definition.claims.forms import Claim, ClaimForm
from protokoll.definition.claims.spellings import normalise_spelling, sides_of, without_markup
from protokoll.definition.quantities.amounts import Amount, parse_measurement
from protokoll.definition.quantities.records import convert_number

_LARGEST_POWER = 50
_STARTS_WITH_NUMBER = re.compile(r"[\s(\[+-]*[.,]?[0-9]")
_SIXTIETHS = re.compile(r"°\s*[0-9.,]+\s*['′’]")
_SECONDS_OF_ARC = re.compile(r"[\"″”]|''")


def parse_claim(text: str, unit: Unit) -> Claim:
    """Parses a result as a student writes it, or raises `Refusal`. `unit` holds unless the text has one."""
    text = without_markup(text)
    sides = [side for side in sides_of(text) if _STARTS_WITH_NUMBER.match(side)]
    if not sides:
        remedy = "Write the result as in your report, like (9,86 ± 0,07) m/s² or 9,86(7)."
        raise Refusal(f"{quoted(text)} is not a number", remedy)
    # Each side has to be the result in some form, or else the last one could be any number.
    claims = [_parse_side(side, text, unit) for side in sides]
    with_uncertainty = [claim for claim in claims if claim.uncertainties]
    return (with_uncertainty or claims)[-1]


def _parse_side(side: str, text: str, result_unit: Unit) -> Claim:
    """Parses one side of an equation. `text` is the whole claim."""
    spelling = normalise_spelling(side)
    value, uncertainties = _parse_amounts(spelling.text, text)
    powers = [amount.number.adjusted() for amount in (value, *uncertainties) if amount.number]
    if any(abs(power) > _LARGEST_POWER for power in powers):
        raise Refusal(f"{quoted(text)} has a number that is too large or too small", "Check the exponents.")
    if spelling.has_syst_first:
        uncertainties.reverse()
    if _SIXTIETHS.search(spelling.text):
        finest = symbol_unit("″" if _SECONDS_OF_ARC.search(spelling.text) else "′")
        value, *uncertainties = (_in_sixtieths(amount, finest) for amount in (value, *uncertainties))
    unit = value.unit_or(result_unit)
    unit.factor_to(result_unit)  # It refuses a unit of another kind.
    uncertainties = [_as_percentage_points(amount, value, result_unit) for amount in uncertainties]
    if len(uncertainties) == 1 and uncertainties[0].reference == "reading":
        return Claim(text, "relative", unit, value.number, (uncertainties[0].number,))
    if any(amount.reference != "absolute" for amount in uncertainties):
        raise Refusal(f"cannot read {quoted(text)}", "Give the uncertainties in the unit of the value.")
    numbers = tuple(_in_unit_of_value(amount, value.number, unit) for amount in uncertainties)
    by_count: tuple[ClaimForm, ...] = ("bare", "total", "asymmetric" if spelling.is_asymmetric else "parts")
    return Claim(text, by_count[len(numbers)], unit, value.number, numbers, spelling.has_brackets)


def _parse_amounts(spelled: str, text: str) -> tuple[Amount, list[Amount]]:
    """Returns the value and up to two uncertainties of a normalised side. `text` is the whole claim."""
    if spelled.count("±") > 2:
        raise Refusal(f"{quoted(text)} has too many uncertainties", "Write value ± stat ± syst.")
    if spelled.count("±") < 2:
        value, uncertainty = parse_measurement(spelled)
        return value, [uncertainty] if uncertainty else []
    inner, after = spelled, ""
    bracketed = BRACKETED.fullmatch(spelled)
    if bracketed and bracketed[1].count("±") == 2:
        inner, after = bracketed.groups()
    value_text, first_text, second_text = inner.split("±")
    value, first = parse_measurement(f"({value_text}±{first_text}){after}")
    last_value, second = parse_measurement(f"({value_text}±{second_text}){after}")
    # A value without a unit has the last one that follows it.
    if last_value.unit is not None:
        value = last_value
    return value, [uncertainty for uncertainty in (first, second) if uncertainty]


def _in_sixtieths(amount: Amount, finest: Unit) -> Amount:
    """Converts an angle to its finest unit, 12°30′ to 750′, so that its digits can be judged."""
    if amount.unit is None:
        return amount
    return Amount(Decimal(f"{amount.difference_in(finest):.6f}".rstrip("0").rstrip(".")), finest)


def _as_percentage_points(uncertainty: Amount, value: Amount, unit: Unit) -> Amount:
    """Makes the uncertainty in `45 ± 2 %` absolute if the result itself is in per cent."""
    if uncertainty.relative_sign == "%" == str(unit) and value.unit is None:
        return Amount(uncertainty.number)
    return uncertainty


def _in_unit_of_value(uncertainty: Amount, value: Decimal, unit: Unit) -> Decimal:
    """Converts an uncertainty to the value's unit, without zeros that only held the place."""
    if uncertainty.unit is None or uncertainty.unit == unit:
        return uncertainty.number
    number = convert_number(uncertainty.number, uncertainty.unit.factor_to(unit))
    # In 48.3 kΩ ± 1400 Ω, the zeros only hold the place.
    is_whole = uncertainty.number.as_tuple().exponent == 0
    is_finer = int(number.as_tuple().exponent) < int(value.as_tuple().exponent)
    if is_whole and is_finer and number.quantize(value) == number:
        return number.quantize(value)
    return number
