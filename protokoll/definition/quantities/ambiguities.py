"""Warnings about numbers that can be read, but may not say what was meant."""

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

_FINEST_SHARE = Decimal("1e-7")
"""No student measures more precisely than this without typing the digits."""

_ABSURD_SHARES = Decimal("1e-12"), Decimal(100)


@dataclass(frozen=True)
class _Number:
    """The size of a number, and how it was written."""

    size: Decimal
    power: int
    has_times_ten: bool
    """Unlike `2e-3`, which reads as one word."""

    @property
    def mantissa(self) -> Decimal:
        return self.size.scaleb(-self.power)

    @property
    def decimals(self) -> int:
        return -int(self.mantissa.as_tuple().exponent)


def named_once(slips: Iterable[Notice], name: str) -> tuple[Notice, ...]:
    """The first of each kind, since a slip is usually made in every row."""
    first: dict[tuple[str, str | None], Notice] = {}
    for slip in slips:
        first.setdefault((slip.code, slip.phrase), replace(slip, names=(name,)))
    return tuple(first.values())


def slips_in_numbers(given: Any, entries: Iterable[tuple[Any, Place]], unit: Unit | None) -> Iterator[Notice]:
    """The entries have been read without a fault."""
    if isinstance(given, str):
        yield from _slips_in_list(split_list(given))
    for entry, _ in entries:
        texts = entry if isinstance(entry, list) else [entry]
        if isinstance(entry, str) and entry is not given:
            texts = split_list(entry)
            if could_be_repeats(entry):
                yield Notice("range-as-repeats", (), {"typed": entry})
        for text in texts:
            if isinstance(text, str) and PLUS_MINUS.search(text):
                yield from slips_in_measurement(text, unit)


def slips_in_sizes(spec: QuantitySpec, place: Place, unit: Unit) -> Iterator[Notice]:
    """Of the keys that give an uncertainty, which have been read without a fault."""
    for key in ("stat", "syst", "limit", "division", "digit"):
        given = getattr(spec, key)
        if terms := common_terms(given, place / key):
            yield from slips_in_terms(terms, unit)
        elif isinstance(given, str | list):
            for entry, _ in entries_of(given, place / key):
                if not is_gap(entry):
                    yield from slips_in_terms(parse_terms(entry), unit)
        if isinstance(given, str):
            yield from _slips_in_list(split_list(given))


def slips_in_measurement(text: str, unit: Unit | None) -> Iterator[Notice]:
    """Of a text that `parse_measurement` accepts. `unit` is that of a bare number, if any is stated."""
    value, size = parse_measurement(text)
    if size is None:
        return
    typed = {"typed": with_plain_signs(text)}
    parts = split_measurement(text)
    if size.reference == "absolute":
        if size.unit == value.unit and (phrase := _power_slip(parts.value, parts.uncertainty or "")):
            yield Notice("power-of-ten", (), typed, phrase)
        if (parts.uncertainty or "").endswith("%"):
            yield Notice("percent-of-percent", (), typed, "doubt.percentage_points")
    elif parts.rest:
        return  # (50 ± 2 %) % says which sign is the unit.
    elif value.unit is not None or unit is not None:
        yield from slips_in_terms([size], unit if value.unit is None else value.unit)
    elif _may_be_share(value, size):
        yield Notice("percent-of-percent", (), typed, "doubt.percent_without_unit")


def slips_in_terms(terms: Sequence[Amount], unit: Unit | None) -> Iterator[Notice]:
    """A relative amount whose sign is also the quantity's unit."""
    if not any(term.relative_sign == str(unit) for term in terms):
        return
    if str(unit) == "%":
        yield Notice("percent-of-percent")
    else:
        yield Notice("percent-of-percent", (), {"sign": str(unit)}, "doubt.share_of_share")


def _slips_in_list(entries: Sequence[str]) -> Iterator[Notice]:
    """`1.60 1.62 1.59 · 10^-19`: a unit after the last entry holds for all, but a power of ten does not."""
    numbers = [number for entry in entries if (number := _number(entry))]
    if len(numbers) < 2:
        return
    *others, last = numbers
    if not last.has_times_ten or any(other.power for other in others):
        return
    low, high = min(other.size for other in others) / 2, max(other.size for other in others) * 2
    if low <= last.mantissa <= high and not low <= last.size <= high:
        yield Notice("power-of-ten", (), {"typed": entries[-1]}, "doubt.power_of_last")


def _may_be_share(value: Amount, size: Amount) -> bool:
    """Whether `50 ± 1 %` also makes sense as (50 ± 1) %, as `1.5 ± 2 %` and `220 ± 2 %` do not."""
    if size.relative_sign is None:
        return False
    power = RELATIVE_SIGNS[size.relative_sign]
    typed_size = size.number.scaleb(RELATIVE_SIGNS["%"] - power)
    return typed_size < abs(value.number) <= 10**-power


def _number(text: str) -> _Number | None:
    found = split_numeral(text)
    if found is None:
        return None
    return _Number(abs(found[0].number), *typed_power(text))


def _power_slip(value_text: str, size_text: str) -> str | None:
    """The wording's key, if only one of the two has a power of ten that seems meant for both."""
    value, size = _number(value_text), _number(size_text)
    if not (value and size and value.size and size.size) or bool(value.power) == bool(size.power):
        return None
    if size.power:
        return "warning.power-of-ten" if _seems_shared(value, size) else None
    return "doubt.power_of_value" if _seems_shared(value, size) else None


def _seems_shared(value: _Number, size: _Number) -> bool:
    """Whether the two mantissas make a better pair than the two numbers."""
    share = size.size / value.size
    last_digit = Decimal(1).scaleb(value.power - value.decimals)
    is_sound_pair = last_digit <= size.size and share < 1
    if not is_sound_pair and not _ABSURD_SHARES[0] < share < _ABSURD_SHARES[1]:
        return True
    if size.mantissa >= value.mantissa:
        return False
    ends_alike = size.decimals == value.decimals
    if value.power < 0:
        # 1.2e-3 ± 0.002 is a result that is compatible with zero.
        return ends_alike and share >= 1
    if ends_alike and size.decimals > 0:
        return True
    if is_sound_pair:
        return False
    if not _FINEST_SHARE <= share < 1:
        return True
    if value.power:
        return size.size < 1 and value.decimals > 0
    # Nobody writes 0.02e-3 for a number that stands alone.
    return size.mantissa < 1 or (ends_alike and size.has_times_ten)
