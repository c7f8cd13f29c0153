"""Whether the figures that some slips give account for a claim."""

import math
from decimal import Decimal

from protokoll.grading.digits import ClaimDigits, Sizes, places_of
from protokoll.grading.figures import Figures
from protokoll.grading.marks import Marks


class Matcher:
    """For one claim. What is already right about it needs no explanation, as long as a slip leaves it so."""

    def __init__(self, digits: ClaimDigits, right: Figures, marks: Marks) -> None:
        self._digits, self._claim, self._right, self._marks = digits, digits.claim, right, marks

    def gives_claim(self, figures: Figures) -> bool:
        """Whether they account for all that is wrong about it."""
        if not self._fits_value(figures):
            return False
        if self._explains_sizes(figures):
            return True
        # What is left to explain is the value.
        if self._keeps_value(figures) or self._gives_value(self._right):
            return False
        if self._marks.uncertainty_ok and not self._marks.value_ok:
            return True
        return any(map(self._digits.gives_sizes, self._digits.sizes_in(figures)))

    def nearly_gives_claim(self, figures: Figures, leeway: float) -> bool:
        """The uncertainty may be rounded the wrong way, or be off by this share."""
        if not self._fits_value(figures):
            return False
        if any(map(self._digits.is_near_sizes, self._digits.sizes_in(figures))):
            return True
        return self.distance(figures) < leeway

    def gives_value_alone(self, figures: Figures) -> bool:
        """Whatever their uncertainty is."""
        return not self._keeps_value(figures) and self._gives_value(figures)

    def gives_uncertainty_alone(self, figures: Figures) -> bool:
        """With the value as it should be, whatever the claimed one is."""
        return self._keeps_value(figures) and self._explains_sizes(figures)

    def distance(self, figures: Figures) -> float:
        """The logarithm of the worst ratio to a claimed uncertainty. Infinite if the value is far off."""
        digits, claim = self._digits, self._claim
        difference = abs(digits.value_in(figures) - float(claim.value)) - _half_digit(claim.value)
        if difference > digits.total_in(figures):
            return math.inf
        return min(
            max(map(_size_distance, sizes, claim.sizes), default=0) for sizes in digits.sizes_in(figures)
        )

    def powers_of_ten(self) -> tuple[int, int]:
        """Those by which the claimed value and the claimed uncertainty are off."""
        right_value, right_sizes = self._digits.value_in(self._right), self._digits.sizes_in(self._right)[0]
        return (
            _power_between(float(self._claim.value), right_value),
            _power_between(float(sum(self._claim.sizes)), sum(right_sizes)),
        )

    def _keeps_value(self, figures: Figures) -> bool:
        return math.isclose(figures.value, self._right.value, rel_tol=1e-9)

    def _gives_value(self, figures: Figures) -> bool:
        return self._digits.gives_value(self._digits.value_in(figures), self._digits.total_in(figures))

    def _fits_value(self, figures: Figures) -> bool:
        if self._keeps_value(figures):
            return self._marks.value_ok
        return self._gives_value(figures)

    def _explains_sizes(self, figures: Figures) -> bool:
        options = zip(self._digits.sizes_in(figures), self._digits.sizes_in(self._right), strict=False)
        return any(self._fit(sizes, right) and self._fit_better(sizes, right) for sizes, right in options)

    def _fit(self, sizes: Sizes, right: Sizes) -> bool:
        """A part that the slip changes must be the claimed one. Any other need only be about right."""
        changed = _changed_parts(sizes, right)
        for index, size in enumerate(sizes):
            fits = self._digits.gives_size if index in changed else self._digits.is_near_size
            if not fits(index, size):
                return False
        return True

    def _fit_better(self, sizes: Sizes, right: Sizes) -> bool:
        """Whether they account for something that the right ones do not."""
        digits = self._digits
        fault = digits.size_fault([right])
        if fault and not digits.size_fault([sizes]):
            return True
        if fault == "digits" and digits.is_near_sizes(right):
            # With digits missing, any trifle would tip the last one.
            return False
        return any(not digits.gives_size(index, right[index]) for index in _changed_parts(sizes, right))


def _changed_parts(sizes: Sizes, right: Sizes) -> list[int]:
    return [index for index, size in enumerate(sizes) if not math.isclose(size, right[index])]


def _half_digit(typed: Decimal) -> float:
    return 0.5 * 10.0 ** places_of(typed)[-1]


def _size_distance(size: float, typed: Decimal) -> float:
    """Beyond what rounding at the typed number's last digit accounts for."""
    if not size and not typed:
        return 0
    if not size or not typed:
        return math.inf
    lowest, highest = float(typed) - _half_digit(typed), float(typed) + _half_digit(typed)
    nearest = min(max(size, lowest), highest)
    return abs(math.log(size / nearest))


def _power_between(claimed: float, right: float) -> int:
    if not claimed or not right:
        return 0
    return round(math.log10(abs(claimed)) - math.log10(abs(right)))
