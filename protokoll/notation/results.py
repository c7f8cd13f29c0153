"""Writes a final result with its uncertainty, in the form that the convention asks for."""

import math
from dataclasses import dataclass
from decimal import Decimal

from protokoll.basics.units import Unit, with_si_prefix
from protokoll.definition.conventions import Convention
from protokoll.definition.model import UncertaintyPart
from protokoll.notation.numbers import Numerals, with_unit
from protokoll.notation.rounding import (
    LARGE,
    at_place,
    place_of,
    round_result,
    round_uncertainty,
    round_value,
)

_DOMINANT_RATIO = 10
"""Under `split: auto`, a part of the uncertainty is dropped if the other is over this many times larger."""

_NEGLIGIBLE_SIDE = 1e-6
"""A side of an asymmetric uncertainty counts as zero up to this share of both sides."""


@dataclass(frozen=True)
class ResultForms:
    """Rounds a value and its uncertainty by the convention's rule, and writes them with the unit in LaTeX."""

    convention: Convention
    numerals: Numerals

    def dropped_part(self, stat: float, syst: float) -> UncertaintyPart | None:
        """Return which of two separate parts is too small to be printed, or None if neither is."""
        split = self.convention.split
        if not stat or not syst or split in ("brackets", "plain"):
            return None
        if split == "drop" or max(stat, syst) > _DOMINANT_RATIO * min(stat, syst) * (1 + 1e-12):
            return "stat" if stat < syst else "syst"
        return None

    def with_parts(self, value: float, stat: float, syst: float, unit: Unit) -> str:
        """Write value ± stat ± syst, all down to the last place of the finer part.

        Digits that are not significant stand in brackets, unless the convention has `split: plain`.
        """
        if not stat or not syst or self.dropped_part(stat, syst):
            return self.with_total(value, max(stat, syst), unit)
        rule, places = self.convention.rounding, self._last_places(stat, syst)
        fine, coarse = min(places), max(places)
        centre = round_value(value, fine, rule)
        parts = [round_uncertainty(part, rule, fine) for part in (stat, syst)]
        # Brackets that open before the decimal mark would read as the concise form.
        power, suffix = self._shared_power([at_place(centre, coarse), *parts], unit)
        value_tex, stat_tex, syst_tex = (
            self._bracket_last_digits(number.scaleb(-power), place - fine)
            for number, place in zip([centre, *parts], [coarse, *places], strict=True)
        )
        return _enclose(rf"{value_tex} \pm {stat_tex}_\mathrm{{stat}} \pm {syst_tex}_\mathrm{{syst}}", suffix)

    def with_total(self, value: float, uncertainty: float, unit: Unit, notation: str | None = None) -> str:
        """Write a value with a single uncertainty. `notation` takes the place of the convention's."""
        rounded = round_result(value, uncertainty, self.convention.rounding)
        if not uncertainty:
            number = rounded.value.normalize() if abs(value) >= LARGE else rounded.value
            return self.numerals.quantity(number, unit)
        power, suffix = self._shared_power([rounded.value, rounded.uncertainty], unit)
        centre, half_width = rounded.value.scaleb(-power), rounded.uncertainty.scaleb(-power)
        plain, notation = self.numerals.plain, notation or self.convention.notation
        if notation == "concise":
            digits = plain(half_width) if half_width >= 1 else "".join(map(str, half_width.as_tuple().digits))
            return f"{plain(centre)}({digits}){suffix}"
        if notation == "relative" and centre and not unit.is_celsius:
            return rf"{plain(centre)}{suffix}\,(1 \pm {self.relative(value, uncertainty)})"
        if notation == "interval":
            return rf"[{plain(centre - half_width)};\ {plain(centre + half_width)}]{suffix}"
        return self.plus_minus(rounded.value, rounded.uncertainty, unit)

    def plus_minus(self, value: Decimal, uncertainty: Decimal, unit: Unit) -> str:
        """Write (value ± uncertainty) and the unit, for numbers that are rounded already."""
        (centre, half_width), suffix = self._write_scaled([value, uncertainty], unit)
        return _enclose(rf"{centre} \pm {half_width}", suffix)

    def interval(self, low: float, high: float, uncertainty: float, unit: Unit) -> str:
        """Write [low; high], with both ends rounded like a value that has this uncertainty."""
        ends = [round_result(end, uncertainty, self.convention.rounding).value for end in (low, high)]
        (first, last), suffix = self._write_scaled(ends, unit)
        return rf"[{first};\ {last}]{suffix}"

    def asymmetric(self, value: float, plus: float, minus: float, unit: Unit) -> str:
        """Write a value with different uncertainties upwards and downwards: 1.2 +0.3/−0.1."""
        if not plus and not minus:
            return self.with_total(value, 0, unit)
        rule = self.convention.rounding
        sides = [side if side > _NEGLIGIBLE_SIDE * (plus + minus) else 0 for side in (plus, minus)]
        place = min(place_of(round_uncertainty(side, rule)) for side in sides if side)
        numbers = [round_value(value, place, rule), *(round_uncertainty(side, rule, place) for side in sides)]
        (centre, above, below), suffix = self._write_scaled(numbers, unit)
        return _enclose(rf"{centre}\ {{+}}{above}/{{-}}{below}", suffix)

    def relative(self, value: float, uncertainty: float) -> str:
        """Write the relative uncertainty in per cent, rounded to two digits in the course's direction."""
        rule = self.convention.rounding.model_copy(update={"two_digits_below": 10})
        percent = 100 * uncertainty / abs(value)
        rounded = round_uncertainty(percent, rule) if percent else Decimal(0)
        return rf"{self.numerals.decimal(rounded)}\,\%"

    def raised_by_five_percent_rule(self, uncertainties: list[float]) -> list[float]:
        """Return those printed uncertainties that are rounded up only because of the 5 % rule.

        `uncertainties` is either the total, or the statistical and the systematic part.
        """
        rule = self.convention.rounding
        if rule.uncertainty != "nearest-within-5-percent":
            return []
        if len(uncertainties) == 1 or not all(uncertainties) or self.dropped_part(*uncertainties):
            uncertainties = [max(uncertainties)]
        place = min(place_of(round_uncertainty(part, rule)) for part in uncertainties)
        nearest = rule.model_copy(update={"uncertainty": "nearest"})
        return [
            part
            for part in uncertainties
            if round_uncertainty(part, rule, place) != round_uncertainty(part, nearest, place)
        ]

    def has_brackets(self, stat: float, syst: float) -> bool:
        """Tell whether these two parts end at different places, so that some digits stand in brackets."""
        return len(set(self._last_places(stat, syst))) > 1

    def _last_places(self, stat: float, syst: float) -> list[int]:
        """Return the place of the last significant digit of each part."""
        places = [place_of(round_uncertainty(part, self.convention.rounding)) for part in (stat, syst)]
        return [min(places)] * 2 if self.convention.split == "plain" else places

    def _write_scaled(self, numbers: list[Decimal], unit: Unit) -> tuple[list[str], str]:
        """Write the numbers without their shared power of ten, and return the suffix that restores it."""
        power, suffix = self._shared_power(numbers, unit)
        return [self.numerals.plain(number.scaleb(-power)) for number in numbers], suffix

    def _shared_power(self, numbers: list[Decimal], unit: Unit) -> tuple[int, str]:
        """Choose the power of ten to take out of the numbers. Return it, and the suffix with the unit."""
        magnitude, place = max(map(abs, numbers)).adjusted(), place_of(numbers[0])
        if self.convention.powers == "prefix":
            power = 3 * max(magnitude // 3, math.ceil(place / 3))
            if (scaled := with_si_prefix(unit, power)) is not None:
                return power, with_unit("", scaled)
        # Zeros that only hold the place would pass for significant digits.
        if place > 0 or not -3 <= magnitude <= 5:
            return magnitude, with_unit(rf"\cdot 10^{{{magnitude}}}", unit)
        return 0, with_unit("", unit)

    def _bracket_last_digits(self, number: Decimal, count: int) -> str:
        text = self.numerals.plain(number).replace("{,}", ",")
        if count:
            digit_positions = [index for index, character in enumerate(text) if character.isdigit()]
            start = min(digit_positions[-count:])
            text = f"{text[:start]}({text[start:]})"
        return text.replace(",", "{,}")


def _enclose(numbers: str, suffix: str) -> str:
    return f"({numbers}){suffix}" if suffix else numbers
