"""Whether a claim's value, uncertainty and rounding are right, given the figures that count as right."""

import math
from collections.abc import Sequence
from dataclasses import dataclass

from protokoll.grading.digits import ClaimDigits, RoundingFault, Sizes
from protokoll.grading.figures import Figures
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
    """The claimed uncertainty is the expanded one."""

    @property
    def rounding_ok(self) -> bool:
        return not self.rounding_faults

    @property
    def numbers_ok(self) -> bool:
        """At most the rounding is wrong."""
        return self.value_ok and self.uncertainty_ok

    @property
    def is_right(self) -> bool:
        return self.numbers_ok and self.rounding_ok


class Marker:
    """Marks one claim. Its value and its uncertainty may each come from another of the allowed figures."""

    def __init__(self, digits: ClaimDigits, tolerance: Tolerance) -> None:
        self._digits, self._claim, self._tolerance = digits, digits.claim, tolerance
        self._right = tolerance.right
        self._total = digits.total_in(self._right)

    def mark(self, allowed: Sequence[Figures]) -> Marks:
        """A number that is one of these, rounded the wrong way, has only a fault of rounding."""
        values = [self._digits.value_in(figures) for figures in allowed]
        return self._marks(values, self._sizes_near(allowed))

    def mark_leniently(self, allowed: Sequence[Figures]) -> Marks:
        """Coarse habits and mixtures of the usual ones count too.

        They must give the uncertainty by the course's rounding, since two allowances on top of each other
        would pass almost anything.
        """
        digits, coarse = self._digits, self._tolerance.lenient
        values = [digits.value_in(figures) for figures in (*allowed, *coarse)]
        sizes = self._sizes_near(allowed)
        for figures in coarse:
            sizes += filter(digits.gives_sizes, digits.sizes_in(figures))
        # Mixtures take many runs, so they are tried only where they could change the marks.
        if self._may_mend_value(values) or self._may_mend_sizes(sizes):
            values.append(self._nearest_mixed_value())
            sizes += filter(digits.gives_sizes, self._nearest_mixed_sizes())
        return self._marks(values, sizes)

    def _sizes_near(self, allowed: Sequence[Figures]) -> list[Sizes]:
        options = [sizes for figures in allowed for sizes in self._digits.sizes_in(figures)]
        return [sizes for sizes in options if self._digits.is_near_sizes(sizes)]

    def _marks(self, allowed_values: Sequence[float], sizes: Sequence[Sizes]) -> Marks:
        """`sizes` are the allowed uncertainties that the claimed ones may stand for."""
        values = [value for value in allowed_values if self._digits.is_near_value(value, self._total)]
        uncertainty_ok = bool(sizes)
        if self._claim.form == "bare":
            uncertainty_ok = not self._total
        faults = self._fault_of_sizes(values, sizes), self._fault_of_value(values)
        return Marks(
            value_ok=bool(values),
            uncertainty_ok=uncertainty_ok,
            rounding_faults=tuple(fault for fault in faults if fault),
            is_expanded=uncertainty_ok and self._digits.is_nearer_to_expanded(self._right),
        )

    def _fault_of_sizes(self, values: Sequence[float], sizes: Sequence[Sizes]) -> RoundingFault | None:
        if values and sizes:
            return self._digits.size_fault(sizes)
        # A wrong result has another uncertainty, so nothing tells which way that was rounded.
        return self._digits.size_fault([*sizes, *self._digits.own_sizes()])

    def _fault_of_value(self, values: Sequence[float]) -> RoundingFault | None:
        if not self._digits.ends_with_uncertainty(self._total):
            return "place"
        if values and not self._any_gives_value(values):
            return "last_digit"
        return None

    def _any_gives_value(self, values: Sequence[float]) -> bool:
        return any(self._digits.gives_value(value, self._total) for value in values)

    def _may_mend_value(self, values: Sequence[float]) -> bool:
        if self._any_gives_value(values):
            return False
        difference = abs(float(self._claim.value) - self._digits.value_in(self._right))
        return not self._total or difference < _BEYOND_ROUNDING * self._total

    def _may_mend_sizes(self, sizes: Sequence[Sizes]) -> bool:
        if self._digits.size_fault(sizes) is None:
            return False
        for right_sizes in self._digits.sizes_in(self._right):
            for typed, right in zip(self._claim.sizes, right_sizes, strict=True):
                if typed and right and abs(math.log(float(typed) / right)) < math.log(_BEYOND_ROUNDING):
                    return True
        return False

    def _nearest_mixed_value(self) -> float:
        lowest, highest = map(self._digits.value_in, self._tolerance.extremes)
        return _clamped(float(self._claim.value), lowest, highest)

    def _nearest_mixed_sizes(self) -> list[Sizes]:
        lowest, highest = map(self._digits.sizes_in, self._tolerance.extremes)
        nearest = []
        for low, high in zip(lowest, highest, strict=False):
            nearest += [tuple(map(_clamped, typed, low, high)) for typed in self._digits.own_sizes()]
        return nearest


def _clamped(number: float, low: float, high: float) -> float:
    return min(max(number, low), high)
