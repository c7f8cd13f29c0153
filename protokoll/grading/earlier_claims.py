"""Going on from the numbers that a student claimed for an earlier step."""

from protokoll.analysis.combination import Portion
from protokoll.analysis.estimate import Estimate
from protokoll.analysis.progress import Progress
from protokoll.basics.arrays import Floats, floats
from protokoll.definition.claim_forms import Claim
from protokoll.definition.model import Named
from protokoll.grading.changes import Change, Resized, Revalued, size_of


def as_claimed(claim: Claim, named: Named) -> tuple[Change, ...]:
    """The changes that put the claimed value and uncertainty in place of the right ones."""
    factor = claim.unit.factor_to(named.unit)
    value = float(claim.value) * factor + (0 if named.is_difference else claim.unit.offset_to(named.unit))
    sizes = [float(size) * factor for size in claim.sizes]
    if claim.form == "relative":
        sizes = [float(claim.sizes[0] * abs(claim.value)) / 100 * factor]

    def size(estimate: Estimate, portion: Portion, _: Progress) -> Floats:
        own = size_of(estimate, portion)
        if claim.form == "parts" and portion != "total":
            return floats(sizes[0] if portion == "stat" else sizes[1])
        if claim.form in ("total", "relative") and estimate.total:
            return own * sizes[0] / estimate.total
        return own

    return Revalued((named.name,), lambda _: floats(value)), Resized((named.name,), size)
