"""Whether the numbers that some slips give account for a claim."""

import math
from decimal import Decimal

from protokoll.grading.digits import ClaimDigits, Uncertainties, places_of
from protokoll.grading.marks import Marks
from protokoll.grading.result_numbers import ResultNumbers


class ClaimMatcher:
    """Compares the results of slips with one claim.

    What is already right about the claim needs no explanation, as long as a slip leaves it so.
    """

    def __init__(self, digits: ClaimDigits, right: ResultNumbers, marks: Marks) -> None:
        self._digits, self._claim, self._right, self._marks = digits, digits.claim, right, marks

    def gives_claim(self, numbers: ResultNumbers) -> bool:
        """Whether these numbers account for all that is wrong about the claim."""
        if not self._fits_value(numbers):
            return False
        if self._explains_uncertainties(numbers):
            return True
        # What is left to explain is the value.
        if self._keeps_value(numbers) or self._gives_value(self._right):
            return False
        if self._marks.uncertainty_ok and not self._marks.value_ok:
            return True
        return any(map(self._digits.gives_uncertainties, self._digits.uncertainties_in(numbers)))

    def nearly_gives_claim(self, numbers: ResultNumbers, leeway: float) -> bool:
        """Like `gives_claim`, but the uncertainty may be rounded the wrong way, or off by this share."""
        if not self._fits_value(numbers):
            return False
        if any(map(self._digits.is_near_uncertainties, self._digits.uncertainties_in(numbers))):
            return True
        return self.distance(numbers) < leeway

    def gives_value_alone(self, numbers: ResultNumbers) -> bool:
        """Whether the value is changed into the claimed one, whatever the uncertainty is."""
        return not self._keeps_value(numbers) and self._gives_value(numbers)

    def gives_uncertainty_alone(self, numbers: ResultNumbers) -> bool:
        """Whether the value stays right and the uncertainty is the claimed one, whatever value is claimed."""
        return self._keeps_value(numbers) and self._explains_uncertainties(numbers)

    def distance(self, numbers: ResultNumbers) -> float:
        """The logarithm of the worst ratio to a claimed uncertainty. Infinite if the value is far off."""
        digits, claim = self._digits, self._claim
        difference = abs(digits.value_in(numbers) - float(claim.value)) - _half_digit(claim.value)
        if difference > digits.total_in(numbers):
            return math.inf
        options = digits.uncertainties_in(numbers)
        return min(max(map(_log_distance, option, claim.uncertainties), default=0) for option in options)

    def powers_of_ten(self) -> tuple[int, int]:
        """The powers of ten by which the claimed value and the claimed uncertainty are off."""
        digits, claim = self._digits, self._claim
        return (
            _power_between(float(claim.value), digits.value_in(self._right)),
            _power_between(float(sum(claim.uncertainties)), sum(digits.uncertainties_in(self._right)[0])),
        )

    def _keeps_value(self, numbers: ResultNumbers) -> bool:
        return math.isclose(numbers.value, self._right.value, rel_tol=1e-9)

    def _gives_value(self, numbers: ResultNumbers) -> bool:
        return self._digits.gives_value(self._digits.value_in(numbers), self._digits.total_in(numbers))

    def _fits_value(self, numbers: ResultNumbers) -> bool:
        if self._keeps_value(numbers):
            return self._marks.value_ok
        return self._gives_value(numbers)

    def _explains_uncertainties(self, numbers: ResultNumbers) -> bool:
        options = zip(*map(self._digits.uncertainties_in, (numbers, self._right)), strict=False)
        return any(self._fit(option, right) and self._fit_better(option, right) for option, right in options)

    def _fit(self, uncertainties: Uncertainties, right: Uncertainties) -> bool:
        """A part that the slip changes must be the claimed one. Any other need only be about right."""
        changed = _changed_parts(uncertainties, right)
        for index, uncertainty in enumerate(uncertainties):
            fits = self._digits.gives_uncertainty if index in changed else self._digits.is_near_uncertainty
            if not fits(index, uncertainty):
                return False
        return True

    def _fit_better(self, uncertainties: Uncertainties, right: Uncertainties) -> bool:
        """Whether the uncertainties account for something about the claim that the right ones do not."""
        digits = self._digits
        fault = digits.rounding_fault([right])
        if fault and not digits.rounding_fault([uncertainties]):
            return True
        if fault == "digits" and digits.is_near_uncertainties(right):
            # With digits missing, any trifle would tip the last one.
            return False
        changed = _changed_parts(uncertainties, right)
        return any(not digits.gives_uncertainty(index, right[index]) for index in changed)


def _changed_parts(uncertainties: Uncertainties, right: Uncertainties) -> list[int]:
    return [index for index, part in enumerate(uncertainties) if not math.isclose(part, right[index])]


def _half_digit(typed: Decimal) -> float:
    """Half a unit of the typed number's last digit."""
    return 0.5 * 10.0 ** places_of(typed)[-1]


def _log_distance(uncertainty: float, typed: Decimal) -> float:
    """The logarithm of the ratio of the two, beyond what rounding at the typed last digit accounts for."""
    if not uncertainty and not typed:
        return 0
    if not uncertainty or not typed:
        return math.inf
    lowest, highest = float(typed) - _half_digit(typed), float(typed) + _half_digit(typed)
    nearest = min(max(uncertainty, lowest), highest)
    return abs(math.log(uncertainty / nearest))


def _power_between(claimed: float, right: float) -> int:
    if not claimed or not right:
        return 0
    return round(math.log10(abs(claimed)) - math.log10(abs(right)))
