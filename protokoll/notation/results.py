"""A final result as the convention prints it."""

from dataclasses import dataclass
from decimal import Decimal

from protokoll.basics.units import Unit, prefixed
from protokoll.definition.conventions import Convention
from protokoll.definition.model import Part
from protokoll.notation.numbers import Numerals, with_unit
from protokoll.notation.rounding import (
    at_place,
    place_of,
    round_result,
    round_uncertainty,
    round_value,
)


@dataclass(frozen=True)
class ResultForms:
    convention: Convention
    numerals: Numerals

    def dropped_part(self, stat: float, syst: float) -> Part | None:
        """The smaller of two separate parts, if it is left out."""
        split = self.convention.split
        if not stat or not syst or split in ("brackets", "plain"):
            return None
        if split == "drop" or max(stat, syst) > 10 * min(stat, syst) * (1 + 1e-12):
            return "stat" if stat < syst else "syst"
        return None

    def separate(self, value: float, stat: float, syst: float, unit: Unit) -> str:
        """Both parts at the finer one's place. Unless plain, brackets hold insignificant digits."""
        rule = self.convention.rounding
        if not stat or not syst or self.dropped_part(stat, syst):
            return self.merged(value, max(stat, syst), unit)
        places = self._places(stat, syst)
        fine, coarse = min(places), max(places)
        numbers = [
            round_value(value, fine, rule),
            *(round_uncertainty(size, rule, fine) for size in (stat, syst)),
        ]
        # Brackets that open before the decimal mark would read as the concise form.
        power, suffix = self._shared([at_place(numbers[0], coarse), *numbers[1:]], unit)
        centre, first, second = (
            self._bracketed(number.scaleb(-power), place - fine)
            for number, place in zip(numbers, [coarse, *places], strict=True)
        )
        return _enclosed(rf"{centre} \pm {first}_\mathrm{{stat}} \pm {second}_\mathrm{{syst}}", suffix)

    def merged(self, value: float, uncertainty: float, unit: Unit, notation: str | None = None) -> str:
        rounded = round_result(value, uncertainty, self.convention.rounding)
        if not uncertainty:
            return with_unit(
                self.numerals.decimal(rounded.value.normalize() if abs(value) >= 1e6 else rounded.value), unit
            )
        power, suffix = self._shared([rounded.value, rounded.uncertainty], unit)
        centre, size = rounded.value.scaleb(-power), rounded.uncertainty.scaleb(-power)
        plain, notation = self.numerals.plain, notation or self.convention.notation
        if notation == "concise":
            digits = plain(size) if size >= 1 else "".join(map(str, size.as_tuple().digits))
            return f"{plain(centre)}({digits}){suffix}"
        if notation == "relative" and centre and not unit.is_celsius:
            return rf"{plain(centre)}{suffix}\,(1 \pm {self.relative(value, uncertainty)})"
        if notation == "interval":
            return rf"[{plain(centre - size)};\ {plain(centre + size)}]{suffix}"
        return self.plus_minus(rounded.value, rounded.uncertainty, unit)

    def plus_minus(self, value: Decimal, uncertainty: Decimal, unit: Unit) -> str:
        power, suffix = self._shared([value, uncertainty], unit)
        centre, size = (self.numerals.plain(number.scaleb(-power)) for number in (value, uncertainty))
        return _enclosed(rf"{centre} \pm {size}", suffix)

    def interval(self, low: float, high: float, uncertainty: float, unit: Unit) -> str:
        """Both ends at the place of this uncertainty."""
        ends = [round_result(end, uncertainty, self.convention.rounding).value for end in (low, high)]
        power, suffix = self._shared(ends, unit)
        first, last = (self.numerals.plain(end.scaleb(-power)) for end in ends)
        return rf"[{first};\ {last}]{suffix}"

    def raised(self, sizes: list[float]) -> list[float]:
        """Of a total or two separate parts, those that are printed rounded up only by the 5 % rule."""
        rule = self.convention.rounding
        if rule.uncertainty != "nearest-within-5-percent":
            return []
        if len(sizes) == 1 or not all(sizes) or self.dropped_part(*sizes):
            sizes = [max(sizes)]
        place = min(place_of(round_uncertainty(size, rule)) for size in sizes)
        nearest = rule.model_copy(update={"uncertainty": "nearest"})
        return [
            size
            for size in sizes
            if round_uncertainty(size, rule, place) != round_uncertainty(size, nearest, place)
        ]

    def has_brackets(self, stat: float, syst: float) -> bool:
        return len(set(self._places(stat, syst))) > 1

    def _places(self, stat: float, syst: float) -> list[int]:
        """That of the last significant digit of each part."""
        places = [place_of(round_uncertainty(size, self.convention.rounding)) for size in (stat, syst)]
        return [min(places)] * 2 if self.convention.split == "plain" else places

    def asymmetric(self, value: float, plus: float, minus: float, unit: Unit) -> str:
        rule = self.convention.rounding
        if not plus and not minus:
            return self.merged(value, 0, unit)
        place = min(
            place_of(round_uncertainty(size, rule)) for size in (plus, minus) if size > 1e-6 * (plus + minus)
        )
        sizes = (
            round_uncertainty(size if size > 1e-6 * (plus + minus) else 0, rule, place)
            for size in (plus, minus)
        )
        numbers = [round_value(value, place, rule), *sizes]
        power, suffix = self._shared(numbers, unit)
        centre, above, below = (self.numerals.plain(number.scaleb(-power)) for number in numbers)
        return _enclosed(rf"{centre}\ {{+}}{above}/{{-}}{below}", suffix)

    def relative(self, value: float, uncertainty: float) -> str:
        """Two digits; upwards where the course always rounds uncertainties up."""
        rule = self.convention.rounding.model_copy(update={"two_digits_below": 10})
        percent = 100 * uncertainty / abs(value)
        rounded = round_uncertainty(percent, rule) if percent else Decimal(0)
        return rf"{self.numerals.decimal(rounded)}\,\%"

    def _shared(self, numbers: list[Decimal], unit: Unit) -> tuple[int, str]:
        """The power of ten taken out of the numbers, and what follows them."""
        size, place = max(map(abs, numbers)).adjusted(), place_of(numbers[0])
        if self.convention.powers == "prefix":
            power = 3 * max(size // 3, -(-place // 3))
            if (scaled := prefixed(unit, power)) is not None:
                return power, with_unit("", scaled)
        # Zeros that only hold the place would pass for significant digits.
        if place > 0 or size > 5 or size < -3:
            return size, with_unit(rf"\cdot 10^{{{size}}}", unit)
        return 0, with_unit("", unit)

    def _bracketed(self, number: Decimal, count: int) -> str:
        text = self.numerals.plain(number).replace("{,}", ",")
        if count:
            start = [index for index, letter in enumerate(text) if letter.isdigit()][-count:][0]
            text = f"{text[:start]}({text[start:]})"
        return text.replace(",", "{,}")


def _enclosed(numbers: str, suffix: str) -> str:
    return f"({numbers}){suffix}" if suffix else numbers
