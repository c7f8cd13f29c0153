"""A result as a student writes it down, in any of the notations that a course may ask for."""

import re
from dataclasses import dataclass
from decimal import Decimal
from typing import Literal, TypeAlias

from protokoll.basics.measurements import BRACKETED, with_plain_signs
from protokoll.basics.numerals import DIGITS, PLUS_MINUS
from protokoll.basics.problems import Refusal, quoted
from protokoll.basics.units import Unit, symbol_unit
from protokoll.definition.amounts import Amount, parse_measurement

ClaimForm: TypeAlias = Literal["bare", "total", "parts", "relative", "asymmetric"]

_LARGEST_POWER = 50
_LEFT_SIDE = re.compile(r"^[^=∈≈±(]*[=∈≈]")
_LABEL = re.compile(
    r"_?\s*(?:\((?P<bracketed>stat|zuf|syst?)\.?\)|\{?(?P<bare>stat|zuf|syst?)\b\.?\}?)", re.IGNORECASE
)
_REMARK = re.compile(r"[,;]?\s+(?:\((?:k\s*=|[0-9.,]+\s*(?:%|σ))[^()±]*\)|k\s*=\s*[0-9.,]+)$")
"""What may follow a result: its coverage factor, level or relative uncertainty."""

_UNIT_IN_BRACKETS = re.compile(r"(?<=[0-9)])\s*\[([^][]+)\]$")
_LAST_POWER = re.compile(
    r"([+-]?[0-9]+[.,](?P<first>[0-9]+))±([0-9]+[.,](?P<second>[0-9]+))(\s*(?:[·*×⋅]|\\cdot|\\times)\s*10.*|[eE][+-]?[0-9].*)"
)
_TWO_CONCISE = re.compile(rf"([+-]?{DIGITS})\(([0-9]+)\)\s*\(([0-9]+)\)(.*)")
_SIXTIETHS = re.compile(r"°\s*[0-9.,]+\s*['′’]")
_INSIGNIFICANT = re.compile(r"(?<=[0-9.,])\(([0-9.,]+)\)")
_GROUPED_THOUSANDS = re.compile(r"(?<=[0-9]) (?=[0-9]{3}(?![0-9]))")
_INTERVAL = re.compile(rf"\[\s*([+-]?{DIGITS})\s*;\s*([+-]?{DIGITS})\s*\](.*)")
_TIMES_ONE = re.compile(rf"(.*?)\s*[·*⋅]?\s*\(\s*1±({DIGITS})\s*%\s*\)")
_ASYMMETRIC = re.compile(rf"(?<=[0-9])\s*\+\s*({DIGITS})\s*/?\s*-\s*({DIGITS})")


@dataclass(frozen=True)
class Claim:
    """A result that a student worked out alone. Its numbers keep the digits as typed."""

    text: str
    form: ClaimForm
    unit: Unit
    value: Decimal
    sizes: tuple[Decimal, ...]
    """By form: none; the uncertainty; stat and syst; per cent of the value; plus and minus."""

    has_brackets: bool = False
    """Digits that are not significant stand in brackets."""

    @property
    def absolute_sizes(self) -> tuple[Decimal, ...]:
        """The sizes in the claim's unit, also where they are typed in per cent."""
        if self.form == "relative":
            return (self.sizes[0] * abs(self.value) / 100,)
        return self.sizes


def parse_claim(text: str, unit: Unit) -> Claim:
    """`unit` is that of the result, and holds unless the text has one. Raises `Refusal`."""
    spelled = _LEFT_SIDE.sub("", PLUS_MINUS.sub("±", with_plain_signs(text))).strip()
    spelled = _UNIT_IN_BRACKETS.sub(r" \1", _REMARK.sub("", spelled))
    labels = [(found["bracketed"] or found["bare"]).lower() for found in _LABEL.finditer(spelled)]
    spelled = _GROUPED_THOUSANDS.sub("", _LABEL.sub("", spelled))
    has_brackets = "±" in spelled and bool(_INSIGNIFICANT.search(spelled))
    if has_brackets:
        # Beside ±, brackets cannot be the concise form.
        spelled = _INSIGNIFICANT.sub(r"\1", spelled)
    spelled, is_asymmetric = _as_plus_minus(spelled)
    value, sizes = _amounts(spelled, text)
    if len(sizes) == 2 and labels and labels[0].startswith("sys"):
        sizes.reverse()
    if any(item.number and abs(item.number.adjusted()) > _LARGEST_POWER for item in (value, *sizes)):
        raise Refusal(f"{quoted(text)} has a number that is too large or too small", "Check the exponents.")
    if _SIXTIETHS.search(spelled):
        finest = symbol_unit("″" if re.search(r"[\"″”]|''", spelled) else "′")
        value, *sizes = (_in_sixtieths(amount, finest) for amount in (value, *sizes))
    own_unit = unit if value.unit is None else value.unit
    own_unit.factor_to(unit)
    sizes = [_in_points(size, value, unit) for size in sizes]
    if len(sizes) == 1 and sizes[0].reference == "reading":
        return Claim(text, "relative", own_unit, value.number, (sizes[0].number,))
    if any(size.reference != "absolute" for size in sizes):
        raise Refusal(f"cannot read {quoted(text)}", "Give the uncertainties in the unit of the value.")
    numbers = tuple(_in_unit(size, own_unit) for size in sizes)
    forms: tuple[ClaimForm, ...] = ("bare", "total", "asymmetric" if is_asymmetric else "parts")
    return Claim(text, forms[len(numbers)], own_unit, value.number, numbers, has_brackets)


def _as_plus_minus(spelled: str) -> tuple[str, bool]:
    """The other notations, written with ±. Also returns whether the two sizes are plus and minus."""
    if interval := _INTERVAL.fullmatch(spelled):
        low, high = sorted(Decimal(end.replace(",", ".")) for end in interval.groups()[:2])
        return f"({(low + high) / 2:f}±{(high - low) / 2:f}){interval[3]}", False
    if relative := _TIMES_ONE.fullmatch(spelled):
        return f"{relative[1]}±{relative[2]} %", False
    if concise := _TWO_CONCISE.fullmatch(spelled):
        place = -len(re.split("[.,]|$", concise[1], maxsplit=1)[1])
        stat, syst = (Decimal(digits).scaleb(place) for digits in concise.groups()[1:3])
        return f"({concise[1]}±{stat:f}±{syst:f}){concise[4]}", False
    if (power := _LAST_POWER.fullmatch(spelled)) and len(power["first"]) == len(power["second"]):
        # Both numbers end at one place, so the power of ten is meant for both.
        return f"({power[1]}±{power[3]}){power[5]}", False
    if "±" not in spelled and _ASYMMETRIC.search(spelled):
        return _ASYMMETRIC.sub(r"±\1±\2", spelled), True
    return spelled, False


def _amounts(spelled: str, text: str) -> tuple[Amount, list[Amount]]:
    if spelled.count("±") > 2:
        raise Refusal(f"{quoted(text)} has too many uncertainties", "Write value ± stat ± syst.")
    if spelled.count("±") < 2:
        value, size = parse_measurement(spelled)
        return value, [size] if size else []
    bracketed = BRACKETED.fullmatch(spelled)
    inner, after = bracketed.groups() if bracketed and bracketed[1].count("±") == 2 else (spelled, "")
    centre, *typed_sizes = inner.split("±")
    pairs = [parse_measurement(f"({centre}±{size}){after}") for size in typed_sizes]
    # A unit at the very end holds for all three numbers.
    return pairs[-1][0], [size for _, size in pairs if size]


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


def _in_unit(size: Amount, unit: Unit) -> Decimal:
    if size.unit is None or size.unit == unit:
        return size.number
    return size.number * Decimal(repr(size.unit.factor_to(unit))).normalize()
