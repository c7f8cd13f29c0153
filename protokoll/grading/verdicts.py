"""Whether a claim's value, uncertainty and rounding are right, and what explains it if they are not."""

import math
from collections.abc import Sequence
from dataclasses import dataclass, replace
from typing import Literal, TypeAlias

from protokoll.analysis.engine import Analysis
from protokoll.definition.claim_forms import Claim
from protokoll.grading.digits import ClaimDigits, RoundingFault, Sizes
from protokoll.grading.figures import Figures
from protokoll.grading.habits import Habits
from protokoll.grading.recalculation import Recalculation
from protokoll.grading.search import Explanation, Search
from protokoll.grading.tolerance import Tolerance
from protokoll.notation.results import ResultForms

Allowance: TypeAlias = Literal["none", "usual", "lenient", "drawn"]
"""What it takes for a claim to be right: nothing, rounding on the way, or the leeway of a drawing."""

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

    explains_value: bool = True
    """Else they give only the claimed uncertainty."""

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
    """In the file's order."""
    return [
        _Judge(name, claim, analysis, forms).verdict() for name, claim in analysis.definition.claims.items()
    ]


class _Judge:
    def __init__(self, name: str, claim: Claim, analysis: Analysis, forms: ResultForms) -> None:
        self._name, self._claim = name, claim
        self._recalculation = Recalculation(analysis, [name])
        self._habits = Habits(self._recalculation)
        self._tolerance = Tolerance(name, self._recalculation, self._habits)
        self._right = self._tolerance.right
        self._digits = ClaimDigits(claim, analysis.definition.named[name], forms)

    def verdict(self) -> Verdict:
        exact = self._judged([self._right])
        if exact.is_right:
            return exact
        usual = self._judged(self._tolerance.usual)
        if usual.is_right:
            return replace(usual, allowance="usual")
        verdict = self._judged([*self._tolerance.usual, *self._tolerance.lenient], with_mixtures=True)
        if verdict.is_right:
            verdict = replace(verdict, allowance="drawn" if self._tolerance.drawn else "lenient")
        return self._explained(verdict)

    def _judged(self, allowed: Sequence[Figures], *, with_mixtures: bool = False) -> Verdict:
        """Value and uncertainty may each come from any of these figures."""
        digits, claim = self._digits, self._claim
        total = digits.total_in(self._right)
        values = [digits.value_in(figures) for figures in allowed]
        sizes = [option for figures in allowed for option in digits.sizes_in(figures)]
        if with_mixtures and self._may_be_a_mixture(values, sizes):
            value, nearest_sizes = self._nearest_mixture()
            values.append(value)
            sizes += nearest_sizes
        near_values = [value for value in values if digits.is_near_value(value, total)]
        near_sizes = [option for option in sizes if digits.is_near_sizes(option)]
        faults: list[RoundingFault] = []
        if fault := digits.size_fault(near_sizes or digits.own_sizes()):
            faults.append(fault)
        if not digits.ends_with_uncertainty(total):
            faults.append("place")
        elif near_values and not any(digits.gives_value(value, total) for value in near_values):
            faults.append("last_digit")
        uncertainty_ok = not total if claim.form == "bare" else bool(near_sizes)
        return Verdict(self._name, claim, bool(near_values), uncertainty_ok, tuple(faults))

    def _may_be_a_mixture(self, values: Sequence[float], sizes: Sequence[Sizes]) -> bool:
        """Mixtures take many runs, so they are tried only where they could change the verdict."""
        digits, claim = self._digits, self._claim
        total = digits.total_in(self._right)
        is_value_open = not any(digits.gives_value(value, total) for value in values)
        off = abs(float(claim.value) - digits.value_in(self._right))
        if is_value_open and (not total or off < _BEYOND_ROUNDING * total):
            return True
        if digits.size_fault([option for option in sizes if digits.is_near_sizes(option)]) is None:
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
            self._name,
            self._recalculation,
            self._habits,
            self._digits,
            verdict.value_ok,
            verdict.uncertainty_ok,
        )
        found = search.singles()
        is_about_right = verdict.value_ok and (verdict.uncertainty_ok or self._claim.form == "bare")
        if is_about_right or any(map(search.is_convincing, found)):
            return replace(verdict, explanations=tuple(found))
        found = [*(found or search.near_singles()), *search.pairs()]
        if found or verdict.value_ok or verdict.uncertainty_ok:
            return replace(verdict, explanations=tuple(found))
        return replace(verdict, explanations=tuple(search.of_uncertainty_alone()), explains_value=False)


def _clamped(number: float, low: float, high: float) -> float:
    return min(max(number, low), high)
