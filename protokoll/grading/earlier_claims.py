"""What the claims for the steps on the way tell about the claim for a result."""

from collections.abc import Iterable, Mapping

from protokoll.analysis.combination import Portion
from protokoll.analysis.estimate import Estimate
from protokoll.analysis.progress import Progress
from protokoll.basics.arrays import Floats, floats
from protokoll.grading.changes import Change, Resized, Revalued, size_of
from protokoll.grading.digits import ClaimDigits
from protokoll.grading.figures import Figures
from protokoll.grading.marks import Marks
from protokoll.grading.recalculation import Recalculation
from protokoll.grading.slips import Explanation, changes_of

_CONTRADICTION = 0.1
"""A slip that moves a rightly claimed step by this share of its uncertainty was hardly made."""


class EarlierClaims:
    """Those of the marked claims on which one result depends."""

    def __init__(self, result: str, recalculation: Recalculation, marks: Mapping[str, Marks]) -> None:
        self._result, self._recalculation = result, recalculation
        self._marks = {name: own for name, own in marks.items() if name in recalculation.names}

    def result_of_sound_ones(self) -> Figures | None:
        """What comes of calculating on with the claimed numbers that are right."""
        return self._result_of(name for name, marks in self._marks.items() if marks.numbers_ok)

    def at_fault_for(self, digits: ClaimDigits) -> tuple[str, ...]:
        """The wrong claims from which the result's follows rightly, if it does."""
        wrong = [name for name, marks in self._marks.items() if not marks.numbers_ok]
        if not wrong:
            # A value that is rounded far too coarsely spoils the result too.
            wrong = [name for name, marks in self._marks.items() if not marks.rounding_ok]
        figures = self._result_of(self._marks) if wrong else None
        if figures is None:
            return ()
        fits_value = digits.is_near_value(digits.value_in(figures), digits.total_in(figures))
        fits_sizes = any(map(digits.is_near_sizes, digits.sizes_in(figures)))
        return tuple(wrong) if fits_value and fits_sizes else ()

    def keep_plausible(self, found: list[Explanation]) -> list[Explanation]:
        """Without those that would have spoilt a step that is claimed rightly, unless none is left then."""
        plausible = [slips for slips in found if not self._spoils_a_right_one(slips)]
        return plausible or found

    def _spoils_a_right_one(self, slips: Explanation) -> bool:
        with_slips = self._recalculation.under(*changes_of(slips))
        for name, marks in self._marks.items():
            right, own = self._recalculation.right[name], with_slips.get(name)
            if marks.is_right and (own is None or right.differs_from(own, _CONTRADICTION)):
                return True
        return False

    def _result_of(self, names: Iterable[str]) -> Figures | None:
        """None if there are no such claims, or if it cannot be calculated from them."""
        changes = [change for name in names for change in self._as_claimed(name)]
        return self._recalculation.under(*changes).get(self._result) if changes else None

    def _as_claimed(self, name: str) -> tuple[Change, ...]:
        """The changes that put the claimed value and uncertainty in place of the right ones."""
        definition = self._recalculation.definition
        claim, named = definition.claims[name], definition.named[name]
        factor = claim.unit.factor_to(named.unit)
        offset = 0 if named.is_difference else claim.unit.offset_to(named.unit)
        value = float(claim.value) * factor + offset
        sizes = [float(size) * factor for size in claim.absolute_sizes]
        if self._marks[name].is_expanded:
            # It is the standard uncertainty that is propagated.
            right = self._recalculation.right[name]
            sizes = [size * right.total / right.expanded for size in sizes]

        def size(estimate: Estimate, portion: Portion, _: Progress) -> Floats:
            own = size_of(estimate, portion)
            if claim.form == "parts" and portion != "total":
                return floats(sizes[0] if portion == "stat" else sizes[1])
            if claim.form in ("total", "relative") and estimate.total:
                return own * sizes[0] / estimate.total
            return own

        return Revalued((name,), lambda _: floats(value)), Resized((name,), size)
