"""Whether a claim's value, uncertainty and rounding are right, and what explains it if they are not."""

import math
from collections.abc import Mapping, Sequence
from dataclasses import dataclass, replace
from typing import Literal, TypeAlias

from protokoll.analysis.engine import Analysis
from protokoll.definition.claim_forms import Claim
from protokoll.grading.changes import Restated
from protokoll.grading.digits import ClaimDigits, RoundingFault, Sizes
from protokoll.grading.earlier_claims import as_claimed
from protokoll.grading.figures import Figures
from protokoll.grading.habits import Habits
from protokoll.grading.recalculation import Recalculation
from protokoll.grading.search import Explanation, Search, differ, distinct
from protokoll.grading.tolerance import Tolerance
from protokoll.notation.results import ResultForms

Allowance: TypeAlias = Literal["none", "usual", "lenient", "drawn"]
"""What it takes for a claim to be right: nothing, rounding on the way, or the leeway of a drawing."""

Explained: TypeAlias = Literal["both", "value", "uncertainty"]
"""Which numbers of the claim its explanations give."""

_LEAST_LEEWAY = 0.03
"""By this share, rounding on the way may move an uncertainty that has a slip in it."""

_CONTRADICTION = 0.1
"""A slip that moves a rightly claimed step by this share of its uncertainty was hardly made."""

_BEYOND_ROUNDING = 2
"""No rounding on the way changes an uncertainty by this factor, or moves a value by so many of them."""


@dataclass(frozen=True)
class Verdict:
    """On one claim."""

    name: str
    claim: Claim
    value_ok: bool
    uncertainty_ok: bool
    rounding_faults: tuple[RoundingFault, ...]
    allowance: Allowance = "none"
    explanations: tuple[Explanation, ...] = ()
    """Each of them alone gives the claimed numbers. For a claim that is right, they are mere alternatives."""

    explained: Explained = "both"
    follows_from: tuple[str, ...] = ()
    """Earlier claims that are wrong, and from which this one follows rightly."""

    is_expanded: bool = False
    """The claimed uncertainty is the expanded one."""

    @property
    def rounding_ok(self) -> bool:
        return not self.rounding_faults

    @property
    def is_right(self) -> bool:
        return self.value_ok and self.uncertainty_ok and self.rounding_ok

    @property
    def slip_codes(self) -> list[str]:
        return list(dict.fromkeys(slip.kind.code for slips in self.explanations for slip in slips))


def judge_claims(analysis: Analysis, forms: ResultForms) -> list[Verdict]:
    """In the file's order. They are judged in that of the calculation, since one may build on another."""
    claims, verdicts = analysis.definition.claims, dict[str, Verdict]()
    for name in analysis.estimates:
        if name in claims:
            verdicts[name] = _Judge(name, analysis, forms, verdicts).verdict()
    return [verdicts[name] for name in claims]


class _Judge:
    def __init__(
        self, name: str, analysis: Analysis, forms: ResultForms, earlier: Mapping[str, Verdict]
    ) -> None:
        self._name, self._claim = name, analysis.definition.claims[name]
        self._named = analysis.definition.named
        self._recalculation = Recalculation(analysis, [name])
        self._tolerance = Tolerance(name, self._recalculation, Habits(self._recalculation))
        self._right = self._tolerance.right
        self._digits = ClaimDigits(self._claim, self._named[name], forms)
        self._earlier = [item for item in earlier.values() if item.name in self._recalculation.names]

    def verdict(self) -> Verdict:
        exact = self._judged([self._right])
        if exact.is_right:
            return exact
        sound = [item for item in self._earlier if item.value_ok and item.uncertainty_ok]
        usual = [*self._tolerance.usual, *self._going_on_from(sound)]
        verdict = self._judged(usual)
        if verdict.is_right:
            return replace(verdict, allowance="usual")
        verdict = self._judged(usual, self._tolerance.lenient)
        if verdict.is_right:
            verdict = replace(verdict, allowance="drawn" if self._is_drawn() else "lenient")
        return self._explained(verdict)

    def _is_drawn(self) -> bool:
        return any(fit.method == "graphical" for fit in self._recalculation.definition.fits)

    def _going_on_from(self, earlier: Sequence[Verdict]) -> list[Figures]:
        """The result from the numbers of these claims, if there are any and it can be calculated."""
        changes = [change for item in earlier for change in as_claimed(item.claim, self._named[item.name])]
        figures = self._recalculation.under(*changes).get(self._name) if changes else None
        return [figures] if figures else []

    def _judged(self, usual: Sequence[Figures], lenient: Sequence[Figures] | None = None) -> Verdict:
        """Value and uncertainty may each come from any of these figures.

        With `lenient` ones, mixtures count too. Those must give the uncertainty by the course's rounding,
        since two allowances on top of each other would pass almost anything.
        """
        digits, claim = self._digits, self._claim
        total = digits.total_in(self._right)
        values = [digits.value_in(figures) for figures in (*usual, *(lenient or ()))]
        sizes = [item for figures in usual for item in digits.sizes_in(figures) if digits.is_near_sizes(item)]
        further = [item for figures in lenient or () for item in digits.sizes_in(figures)]
        sizes += filter(digits.gives_sizes, further)
        if lenient is not None and self._may_be_a_mixture(values, sizes):
            value, further = self._nearest_mixture()
            values.append(value)
            sizes += filter(digits.gives_sizes, further)
        values = [value for value in values if digits.is_near_value(value, total)]
        faults: list[RoundingFault] = []
        # A wrong value has another uncertainty, so nothing tells which way that was rounded.
        if fault := digits.size_fault(sizes if sizes and values else [*sizes, *digits.own_sizes()]):
            faults.append(fault)
        if not digits.ends_with_uncertainty(total):
            faults.append("place")
        elif values and not any(digits.gives_value(value, total) for value in values):
            faults.append("last_digit")
        uncertainty_ok = not total if claim.form == "bare" else bool(sizes)
        is_expanded = uncertainty_ok and digits.is_nearer_to_expanded(self._right)
        return Verdict(
            self._name, claim, bool(values), uncertainty_ok, tuple(faults), is_expanded=is_expanded
        )

    def _may_be_a_mixture(self, values: Sequence[float], sizes: Sequence[Sizes]) -> bool:
        """Mixtures take many runs, so they are tried only where they could change the verdict."""
        digits, claim = self._digits, self._claim
        total = digits.total_in(self._right)
        is_value_open = not any(digits.gives_value(value, total) for value in values)
        off = abs(float(claim.value) - digits.value_in(self._right))
        if is_value_open and (not total or off < _BEYOND_ROUNDING * total):
            return True
        if digits.size_fault(sizes) is None:
            return False
        ratios = [
            float(typed) / size
            for option in digits.sizes_in(self._right)
            for typed, size in zip(claim.sizes, option, strict=True)
            if typed and size
        ]
        return any(abs(math.log(ratio)) < math.log(_BEYOND_ROUNDING) for ratio in ratios)

    def _nearest_mixture(self) -> tuple[float, list[Sizes]]:
        """The numbers between the extremes that come nearest to the claim."""
        digits = self._digits
        low, high = self._tolerance.extremes
        value = _clamped(float(self._claim.value), digits.value_in(low), digits.value_in(high))
        sizes = [
            tuple(map(_clamped, typed, least, most))
            for least, most in zip(digits.sizes_in(low), digits.sizes_in(high), strict=False)
            for typed in digits.own_sizes()
        ]
        return value, sizes

    def _explained(self, verdict: Verdict) -> Verdict:
        search = Search(
            self._name, self._recalculation, self._digits, verdict.value_ok, verdict.uncertainty_ok
        )
        found = self._in_keeping_with_earlier(search.singles())
        if verdict.value_ok and (verdict.uncertainty_ok or self._claim.form == "bare"):
            return replace(verdict, explanations=tuple(found))
        if follows_from := self._follows_from():
            # The slip is in the earlier step, and not in stating this one.
            found = [slips for slips in found if not isinstance(slips[0].changes[0], Restated)]
            return replace(verdict, explanations=tuple(found), follows_from=follows_from)
        if not any(map(search.is_convincing, found)):
            further = [*search.near_singles(self._leeway()), *search.pairs()]
            found = self._in_keeping_with_earlier(distinct([*found, *further]))
        if found or verdict.value_ok:
            return replace(verdict, explanations=tuple(found))
        if found := search.of_value_alone():
            return replace(verdict, explanations=tuple(found), explained="value")
        found = [] if verdict.uncertainty_ok else search.of_uncertainty_alone()
        return replace(verdict, explanations=tuple(found), explained="uncertainty")

    def _leeway(self) -> float:
        """How far the usual rounding on the way moves the uncertainty, as a share of it."""
        total = self._right.total
        shares = (abs(figures.total / total - 1) for figures in self._tolerance.usual if total)
        return max([_LEAST_LEEWAY, *shares])

    def _follows_from(self) -> tuple[str, ...]:
        wrong = tuple(item.name for item in self._earlier if not (item.value_ok and item.uncertainty_ok))
        for figures in self._going_on_from(self._earlier) if wrong else ():
            digits = self._digits
            fits_value = digits.is_near_value(digits.value_in(figures), digits.total_in(figures))
            if fits_value and any(map(digits.is_near_sizes, digits.sizes_in(figures))):
                return wrong
        return ()

    def _in_keeping_with_earlier(self, found: list[Explanation]) -> list[Explanation]:
        """Without those that would have spoilt a step that is claimed rightly, unless none is left then."""

        def spoils(slips: Explanation, name: str) -> bool:
            changes = (change for slip in slips for change in slip.changes)
            right, own = self._recalculation.right[name], self._recalculation.under(*changes).get(name)
            return own is None or differ(right, own, _CONTRADICTION)

        sound = [item.name for item in self._earlier if item.is_right]
        return [slips for slips in found if not any(spoils(slips, name) for name in sound)] or found


def _clamped(number: float, low: float, high: float) -> float:
    return min(max(number, low), high)
