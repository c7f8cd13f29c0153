"""Notices about numbers that can be read, but may not say what was meant."""

from collections.abc import Iterable, Iterator, Sequence
from dataclasses import dataclass, replace
from decimal import Decimal
from typing import Any

from protokoll.basics.measurements import RELATIVE_SIGNS, split_measurement, with_plain_signs
from protokoll.basics.notices import Notice
from protokoll.basics.numerals import PLUS_MINUS, split_numeral, typed_power
from protokoll.basics.units import Unit
from protokoll.definition.documents.document import Place
from protokoll.definition.quantities.amounts import Amount, is_gap, parse_measurement, parse_terms, split_list
from protokoll.definition.quantities.ranges import could_be_repeats
from protokoll.definition.quantities.records import entries_of
from protokoll.definition.quantities.uncertainties import common_terms
from protokoll.definition.schema import QuantitySpec

_FINEST_RATIO = Decimal("1e-7")
"""The smallest relative uncertainty that a student has without typing all the digits."""

_CONCEIVABLE_RATIOS = Decimal("1e-12"), Decimal(100)
"""The bounds outside of which a relative uncertainty is absurd."""


@dataclass(frozen=True)
class _TypedNumber:
    """The absolute value of a number, and the power of ten with which it was written."""

    magnitude: Decimal
    power: int
    has_times_ten: bool
    """True for `2 · 10^-3`, and false for `2e-3`, which reads as one word."""

    @property
    def mantissa(self) -> Decimal:
        return self.magnitude.scaleb(-self.power)

    @property
    def decimals(self) -> int:
        return -int(self.mantissa.as_tuple().exponent)


def first_of_each_kind(notices: Iterable[Notice], name: str) -> tuple[Notice, ...]:
    """Returns one notice of each kind about the value `name`, since a habit shows in every row."""
    first: dict[tuple[str, str | None], Notice] = {}
    for notice in notices:
        first.setdefault((notice.code, notice.phrase), replace(notice, names=(name,)))
    return tuple(first.values())


def notices_about_numbers(
    given: Any, entries: Iterable[tuple[Any, Place]], unit: Unit | None
) -> Iterator[Notice]:
    """Yields notices about a quantity's typed numbers, which must have been read without a fault."""
    if isinstance(given, str):
        yield from _notices_about_list(split_list(given))
    for entry, _ in entries:
        texts = entry if isinstance(entry, list) else [entry]
        if isinstance(entry, str) and entry is not given:
            texts = split_list(entry)
            if could_be_repeats(entry):
                yield Notice("range-as-repeats", (), {"typed": entry})
        for text in texts:
            if isinstance(text, str) and PLUS_MINUS.search(text):
                yield from notices_about_measurement(text, unit)


def notices_about_uncertainties(spec: QuantitySpec, place: Place, unit: Unit) -> Iterator[Notice]:
    """Yields notices about a quantity's uncertainties, which must have been read without a fault."""
    for key in ("stat", "syst", "limit", "division", "digit"):
        given = getattr(spec, key)
        if terms := common_terms(given, place / key):
            yield from notices_about_terms(terms, unit)
        elif isinstance(given, str | list):
            for entry, _ in entries_of(given, place / key):
                if not is_gap(entry):
                    yield from notices_about_terms(parse_terms(entry), unit)
        if isinstance(given, str):
            yield from _notices_about_list(split_list(given))


def notices_about_measurement(text: str, unit: Unit | None) -> Iterator[Notice]:
    """Yields notices about a valid `value ± uncertainty`. `unit` is the stated one for bare numbers."""
    value, uncertainty = parse_measurement(text)
    if uncertainty is None:
        return
    typed = {"typed": with_plain_signs(text)}
    parts = split_measurement(text)
    if uncertainty.reference == "absolute":
        phrase = _shared_power_phrase(parts.value, parts.uncertainty or "")
        if phrase and uncertainty.unit == value.unit:
            yield Notice("power-of-ten", (), typed, phrase)
        if (parts.uncertainty or "").endswith("%"):
            yield Notice("percent-of-percent", (), typed, "doubt.percentage_points")
    elif parts.rest:
        return  # (50 ± 2 %) % says which sign is the unit.
    elif value.unit is not None or unit is not None:
        yield from notices_about_terms([uncertainty], unit if value.unit is None else value.unit)
    elif _may_be_absolute(value, uncertainty):
        yield Notice("percent-of-percent", (), typed, "doubt.percent_without_unit")


def notices_about_terms(terms: Sequence[Amount], unit: Unit | None) -> Iterator[Notice]:
    """Yields a notice if a relative amount's sign is also the quantity's unit, as `2 %` for a value in %."""
    if not any(term.relative_sign == str(unit) for term in terms):
        return
    if str(unit) == "%":
        yield Notice("percent-of-percent")
    else:
        yield Notice("percent-of-percent", (), {"sign": str(unit)}, "doubt.share_of_share")


def _notices_about_list(entries: Sequence[str]) -> Iterator[Notice]:
    """Yields a notice for `1.60 1.62 1.59 · 10^-19`, where the power of ten holds for the last alone."""
    numbers = [number for entry in entries if (number := _parse_typed_number(entry))]
    if len(numbers) < 2:
        return
    *others, last = numbers
    if not last.has_times_ten or any(other.power for other in others):
        return
    low, high = min(other.magnitude for other in others) / 2, max(other.magnitude for other in others) * 2
    if low <= last.mantissa <= high and not low <= last.magnitude <= high:
        yield Notice("power-of-ten", (), {"typed": entries[-1]}, "doubt.power_of_last")


def _may_be_absolute(value: Amount, uncertainty: Amount) -> bool:
    """Whether `50 ± 1 %` also makes sense as (50 ± 1) %, as `1.5 ± 2 %` and `220 ± 2 %` do not."""
    if uncertainty.relative_sign is None:
        return False
    power = RELATIVE_SIGNS[uncertainty.relative_sign]
    typed_number = uncertainty.number.scaleb(RELATIVE_SIGNS["%"] - power)
    return typed_number < abs(value.number) <= 10**-power


def _parse_typed_number(text: str) -> _TypedNumber | None:
    split = split_numeral(text)
    return _TypedNumber(abs(split[0].number), *typed_power(text)) if split else None


def _shared_power_phrase(value_text: str, uncertainty_text: str) -> str | None:
    """Returns the key of a sentence if only one of the two has a power of ten that seems meant for both."""
    value, uncertainty = _parse_typed_number(value_text), _parse_typed_number(uncertainty_text)
    if not (value and uncertainty and value.magnitude and uncertainty.magnitude):
        return None
    if bool(value.power) == bool(uncertainty.power) or not _seems_shared(value, uncertainty):
        return None
    return "warning.power-of-ten" if uncertainty.power else "doubt.power_of_value"


def _seems_shared(value: _TypedNumber, uncertainty: _TypedNumber) -> bool:
    """Whether the two mantissas make a likelier value and uncertainty than the two numbers as typed."""
    ratio = uncertainty.magnitude / value.magnitude
    last_digit = Decimal(1).scaleb(value.power - value.decimals)
    is_sound_pair = last_digit <= uncertainty.magnitude and ratio < 1
    if not is_sound_pair and not _CONCEIVABLE_RATIOS[0] < ratio < _CONCEIVABLE_RATIOS[1]:
        return True
    if uncertainty.mantissa >= value.mantissa:
        return False
    ends_alike = uncertainty.decimals == value.decimals
    if value.power < 0:
        # 1.2e-3 ± 0.002 is a result that is compatible with zero.
        return ends_alike and ratio >= 1
    if ends_alike and uncertainty.decimals > 0:
        return True
    if is_sound_pair:
        return False
    if not _FINEST_RATIO <= ratio < 1:
        return True
    if value.power:
        return uncertainty.magnitude < 1 and value.decimals > 0
    # Nobody writes 0.02e-3 for a number that stands alone.
    return uncertainty.mantissa < 1 or (ends_alike and uncertainty.has_times_ten)
