"""What the claims for the steps on the way tell about the claim for a result."""

from collections.abc import Iterable, Mapping

from protokoll.analysis.estimate import Estimate, conversion_between
from protokoll.analysis.progress import Progress
from protokoll.analysis.uncertainty.sums import Portion
from protokoll.basics.arrays import Floats, floats
from protokoll.grading.changes import Change, UncertaintyChange, ValueChange, uncertainty_of
from protokoll.grading.digits import ClaimDigits
from protokoll.grading.marks import Marks
from protokoll.grading.recalculation import Recalculation
from protokoll.grading.result_numbers import ResultNumbers
from protokoll.grading.slips import Explanation, changes_of

_CONTRADICTION = 0.1
"""A slip that moves a rightly claimed step by this share of its uncertainty was hardly made."""


class EarlierClaims:
    """The claims, already marked, for the intermediate values on which one result depends."""

    def __init__(self, result: str, recalculation: Recalculation, marks: Mapping[str, Marks]) -> None:
        self._result, self._recalculation = result, recalculation
        self._marks = {name: marks[name] for name in marks if name in recalculation.names}

    def result_from_right_claims(self) -> ResultNumbers | None:
        """Return what comes of calculating on with those claimed numbers that are right, if there are any."""
        return self._result_of(name for name, marks in self._marks.items() if marks.numbers_ok)

    def wrong_claims_behind(self, digits: ClaimDigits) -> tuple[str, ...]:
        """Return the names of the wrong claims, if the claim for the result follows rightly from them."""
        wrong = [name for name, marks in self._marks.items() if not marks.numbers_ok]
        if not wrong:
            # A value that is rounded far too coarsely spoils the result too.
            wrong = [name for name, marks in self._marks.items() if not marks.rounding_ok]
        numbers = self._result_of(self._marks) if wrong else None
        if numbers is None:
            return ()
        fits_value = digits.is_near_value(digits.value_in(numbers), digits.total_in(numbers))
        fits_uncertainties = any(map(digits.is_near_uncertainties, digits.uncertainties_in(numbers)))
        return tuple(wrong) if fits_value and fits_uncertainties else ()

    def keep_plausible(self, explanations: list[Explanation]) -> list[Explanation]:
        """Drop explanations that would have spoilt a rightly claimed step, unless none would be left."""
        plausible = [slips for slips in explanations if not self._contradicts_a_right_claim(slips)]
        return plausible or explanations

    def _contradicts_a_right_claim(self, slips: Explanation) -> bool:
        with_slips = self._recalculation.run_with(*changes_of(slips))
        for name, marks in self._marks.items():
            right, spoilt = self._recalculation.right[name], with_slips.get(name)
            if marks.is_right and (spoilt is None or right.differs_from(spoilt, _CONTRADICTION)):
                return True
        return False

    def _result_of(self, names: Iterable[str]) -> ResultNumbers | None:
        """The result from the claims for these names; None without any, or if it cannot be calculated."""
        changes = [change for name in names for change in self._as_claimed(name)]
        return self._recalculation.run_with(*changes).get(self._result) if changes else None

    def _as_claimed(self, name: str) -> tuple[Change, ...]:
        """The changes that put the claimed value and uncertainty in place of the right ones."""
        definition = self._recalculation.definition
        claim, named = definition.claims[name], definition.named[name]
        factor, offset = conversion_between(claim.unit, named.unit, is_difference=named.is_difference)
        value = float(claim.value) * factor + offset
        claimed = [float(uncertainty) * factor for uncertainty in claim.absolute_uncertainties]
        if self._marks[name].is_expanded:
            # It is the standard uncertainty that is propagated.
            right = self._recalculation.right[name]
            claimed = [uncertainty * right.total / right.expanded for uncertainty in claimed]

        def claimed_uncertainty(estimate: Estimate, portion: Portion, _: Progress) -> Floats:
            current = uncertainty_of(estimate, portion)
            if claim.form == "parts" and portion != "total":
                return floats(claimed[0] if portion == "stat" else claimed[1])
            if claim.form in ("total", "relative") and estimate.total:
                return current * claimed[0] / estimate.total
            return current

        return ValueChange((name,), lambda _: floats(value)), UncertaintyChange((name,), claimed_uncertainty)
