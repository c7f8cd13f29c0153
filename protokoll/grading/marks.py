"""Whether a claim's value, uncertainty and rounding are right, given the numbers that count as right."""

import math
from collections.abc import Sequence
from dataclasses import dataclass

from protokoll.grading.digits import ClaimDigits, RoundingFault, Uncertainties
from protokoll.grading.result_numbers import ResultNumbers
from protokoll.grading.tolerance import Tolerance

_BEYOND_ROUNDING = 2
"""No rounding on the way changes an uncertainty by this factor, or moves a value by so many of them."""


@dataclass(frozen=True, kw_only=True)
class Marks:
    """The three judgements on one claim."""

    value_ok: bool
    uncertainty_ok: bool
    rounding_faults: tuple[RoundingFault, ...]
    is_expanded: bool
    """Whether the claimed uncertainty is the expanded one."""

    @property
    def rounding_ok(self) -> bool:
        """Whether the claim keeps the course's rules of rounding."""
        return not self.rounding_faults

    @property
    def numbers_ok(self) -> bool:
        """Whether value and uncertainty are right, so that at most the rounding is wrong."""
        return self.value_ok and self.uncertainty_ok

    @property
    def is_right(self) -> bool:
        """Whether value, uncertainty and rounding are all right."""
        return self.numbers_ok and self.rounding_ok


class ClaimMarker:
    """Marks one claim. Its value and its uncertainty may each match another of the allowed results."""

    def __init__(self, digits: ClaimDigits, tolerance: Tolerance) -> None:
        self._digits, self._claim, self._tolerance = digits, digits.claim, tolerance
        self._right = tolerance.right
        self._total = digits.total_in(self._right)

    def mark(self, allowed: Sequence[ResultNumbers]) -> Marks:
        """Mark against the allowed results. One of these rounded the wrong way is a fault of rounding."""
        values = [self._digits.value_in(numbers) for numbers in allowed]
        return self._marks(values, self._near_uncertainties(allowed))

    def mark_leniently(self, allowed: Sequence[ResultNumbers]) -> Marks:
        """Mark with coarse habits and mixtures of the usual ones allowed too.

        These must give the uncertainty by the course's rounding, since two allowances on top of each other
        would pass almost anything.
        """
        digits, coarse = self._digits, self._tolerance.lenient
        values = [digits.value_in(numbers) for numbers in (*allowed, *coarse)]
        uncertainties = self._near_uncertainties(allowed)
        for numbers in coarse:
            uncertainties += filter(digits.gives_uncertainties, digits.uncertainties_in(numbers))
        # Mixtures take many runs, so they are tried only where they could change the marks.
        if self._may_mend_value(values) or self._may_mend_uncertainties(uncertainties):
            values.append(self._nearest_mixed_value())
            uncertainties += filter(digits.gives_uncertainties, self._nearest_mixed_uncertainties())
        return self._marks(values, uncertainties)

    def _near_uncertainties(self, allowed: Sequence[ResultNumbers]) -> list[Uncertainties]:
        options = [option for numbers in allowed for option in self._digits.uncertainties_in(numbers)]
        return list(filter(self._digits.is_near_uncertainties, options))

    def _marks(self, allowed_values: Sequence[float], uncertainties: Sequence[Uncertainties]) -> Marks:
        """Mark the claim, given the allowed values and those allowed uncertainties that are near its own."""
        values = [value for value in allowed_values if self._digits.is_near_value(value, self._total)]
        uncertainty_ok = not self._total if self._claim.form == "bare" else bool(uncertainties)
        faults = self._uncertainty_fault(values, uncertainties), self._value_fault(values)
        return Marks(
            value_ok=bool(values),
            uncertainty_ok=uncertainty_ok,
            rounding_faults=tuple(filter(None, faults)),
            is_expanded=uncertainty_ok and self._digits.is_nearer_to_expanded(self._right),
        )

    def _uncertainty_fault(
        self, values: Sequence[float], uncertainties: Sequence[Uncertainties]
    ) -> RoundingFault | None:
        if values and uncertainties:
            return self._digits.rounding_fault(uncertainties)
        # A wrong result has another uncertainty, so nothing tells which way that was rounded.
        return self._digits.rounding_fault([*uncertainties, *self._digits.claimed_unrounded()])

    def _value_fault(self, values: Sequence[float]) -> RoundingFault | None:
        if not self._digits.ends_with_uncertainty(self._total):
            return "place"
        if values and not self._any_gives_value(values):
            return "last_digit"
        return None

    def _any_gives_value(self, values: Sequence[float]) -> bool:
        return any(self._digits.gives_value(value, self._total) for value in values)

    def _may_mend_value(self, values: Sequence[float]) -> bool:
        """Whether the claimed value is not yet explained, but near enough for rounding to explain it."""
        if self._any_gives_value(values):
            return False
        difference = abs(float(self._claim.value) - self._digits.value_in(self._right))
        return not self._total or difference < _BEYOND_ROUNDING * self._total

    def _may_mend_uncertainties(self, uncertainties: Sequence[Uncertainties]) -> bool:
        """Whether a claimed uncertainty is not yet explained, but near enough for rounding to explain it."""
        if self._digits.rounding_fault(uncertainties) is None:
            return False
        for right_option in self._digits.uncertainties_in(self._right):
            for typed, right in zip(self._claim.uncertainties, right_option, strict=True):
                if typed and right and abs(math.log(float(typed) / right)) < math.log(_BEYOND_ROUNDING):
                    return True
        return False

    def _nearest_mixed_value(self) -> float:
        lowest, highest = map(self._digits.value_in, self._tolerance.extremes)
        return _clamp(float(self._claim.value), lowest, highest)

    def _nearest_mixed_uncertainties(self) -> list[Uncertainties]:
        lowest, highest = map(self._digits.uncertainties_in, self._tolerance.extremes)
        nearest = []
        for low, high in zip(lowest, highest, strict=False):
            nearest += [tuple(map(_clamp, typed, low, high)) for typed in self._digits.claimed_unrounded()]
        return nearest


def _clamp(number: float, low: float, high: float) -> float:
    return min(max(number, low), high)
