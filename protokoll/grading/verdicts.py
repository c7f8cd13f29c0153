"""The verdict on each claim: its marks, and what explains it if it is wrong."""

from collections.abc import Mapping
from dataclasses import dataclass, replace
from functools import partial
from typing import Literal, TypeAlias

from protokoll.analysis.engine import Analysis
from protokoll.definition.claims.forms import Claim
from protokoll.grading.digits import ClaimDigits
from protokoll.grading.earlier_claims import EarlierClaims
from protokoll.grading.habits import RoundingHabits
from protokoll.grading.marks import ClaimMarker, Marks
from protokoll.grading.matching import ClaimMatcher
from protokoll.grading.recalculation import Recalculation
from protokoll.grading.search import SlipSearch, without_redundant
from protokoll.grading.slips import Explanation
from protokoll.grading.tolerance import Tolerance
from protokoll.notation.results import ResultForms

Allowance: TypeAlias = Literal["none", "rounded", "drawn"]
"""What it takes for a claim to be right: nothing, rounding on the way, or the leeway of a drawing."""

Explained: TypeAlias = Literal["both", "value", "uncertainty"]
"""Which numbers of the claim its explanations give."""


@dataclass(frozen=True, kw_only=True)
class Verdict(Marks):
    """The marks of one claim, with the slips or earlier claims that explain it."""

    name: str
    claim: Claim
    allowance: Allowance = "none"
    explanations: tuple[Explanation, ...] = ()
    """Each explanation alone gives the claimed numbers. For a right claim, they are mere alternatives."""

    explained: Explained = "both"
    follows_from: tuple[str, ...] = ()
    """Earlier claims that are wrong, and from which this one follows rightly."""

    @property
    def slip_codes(self) -> list[str]:
        """The public codes of all slips in the explanations, each once."""
        return list(dict.fromkeys(slip.kind.code for slips in self.explanations for slip in slips))


def judge_claims(analysis: Analysis, forms: ResultForms) -> list[Verdict]:
    """Return a verdict for each claim, in the order of the file.

    They are judged in the order of the calculation, since one claim may build on another.
    """
    claims = analysis.definition.claims
    verdicts: dict[str, Verdict] = {}
    for name in analysis.estimates:
        if name in claims:
            verdicts[name] = _Judge(name, analysis, forms, verdicts).judge()
    return [verdicts[name] for name in claims]


class _Judge:
    def __init__(
        self, name: str, analysis: Analysis, forms: ResultForms, earlier: Mapping[str, Marks]
    ) -> None:
        self._name, self._claim = name, analysis.definition.claims[name]
        self._recalculation = Recalculation(analysis, [name])
        self._tolerance = Tolerance(name, self._recalculation, RoundingHabits(self._recalculation))
        self._digits = ClaimDigits(self._claim, analysis.definition.named[name], forms)
        self._earlier = EarlierClaims(name, self._recalculation, earlier)

    def judge(self) -> Verdict:
        """Mark the claim in stages, each of which allows more and takes more runs of the engine."""
        marker = ClaimMarker(self._digits, self._tolerance)
        marks = marker.mark([self._tolerance.right])
        if marks.is_right:
            return self._verdict(marks)

        allowed = list(self._tolerance.usual)
        carried_on = self._earlier.result_from_right_claims()
        if carried_on and self._tolerance.is_near(carried_on):
            allowed.append(carried_on)
        marks = marker.mark(allowed)
        if marks.is_right:
            return self._verdict(marks, "rounded")

        marks = marker.mark_leniently(allowed)
        allowance: Allowance = "none"
        if marks.is_right:
            allowance = "drawn" if self._tolerance.drawn else "rounded"
        return self._explain(self._verdict(marks, allowance))

    def _verdict(self, marks: Marks, allowance: Allowance = "none") -> Verdict:
        return Verdict(name=self._name, claim=self._claim, allowance=allowance, **vars(marks))

    def _explain(self, verdict: Verdict) -> Verdict:
        """Add the explanations, trying them from the simplest to the most far-fetched."""
        matcher = ClaimMatcher(self._digits, self._tolerance.right, verdict)
        search = SlipSearch(self._name, self._recalculation, matcher)
        candidates = self._earlier.keep_plausible(search.singles(matcher.gives_claim))
        has_no_wrong_number = verdict.numbers_ok or (verdict.value_ok and self._claim.form == "bare")
        if has_no_wrong_number:
            return replace(verdict, explanations=tuple(candidates))

        if follows_from := self._earlier.wrong_claims_behind(self._digits):
            # The slip is in the earlier step, and not in stating this one.
            candidates = [slips for slips in candidates if not slips[0].is_in_statement]
            return replace(verdict, explanations=tuple(candidates), follows_from=follows_from)

        # Beside a usual slip that fits, further candidates would only add chance matches.
        if all(slip.is_rare for (slip,) in candidates):
            is_near = partial(matcher.nearly_gives_claim, leeway=self._tolerance.uncertainty_leeway)
            further = [*search.singles(is_near), *search.pairs()]
            candidates = self._earlier.keep_plausible(without_redundant([*candidates, *further]))
        if candidates or verdict.value_ok:
            return replace(verdict, explanations=tuple(candidates))

        if candidates := search.singles(matcher.gives_value_alone):
            return replace(verdict, explanations=tuple(candidates), explained="value")
        if verdict.uncertainty_ok:
            return verdict
        candidates = search.singles(matcher.gives_uncertainty_alone)
        return replace(verdict, explanations=tuple(candidates), explained="uncertainty")
