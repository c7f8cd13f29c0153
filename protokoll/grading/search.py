"""Finding the slips, or pairs of slips, that reproduce a claim."""

import itertools
import math
from collections.abc import Callable, Iterable

from protokoll.grading.derivative_slips import derivative_slips
from protokoll.grading.input_slips import input_slips
from protokoll.grading.matching import ClaimMatcher
from protokoll.grading.recalculation import Recalculation
from protokoll.grading.result_numbers import ResultNumbers
from protokoll.grading.slips import Explanation, Slip, changes_of
from protokoll.grading.step_slips import statement_slips, step_slips

_PAIRS_TRIED = 60
_NEAR_PAIR = math.log(1.5)
"""A pair is not tried if it is expected to miss the claimed uncertainty by more."""


def known_slips(recalculation: Recalculation) -> list[Slip]:
    """Return every slip that is possible in this calculation, except those in stating its result."""
    return [*input_slips(recalculation), *derivative_slips(recalculation), *step_slips(recalculation)]


def effects_of(slips: Iterable[Slip], name: str, recalculation: Recalculation) -> dict[Slip, ResultNumbers]:
    """Return what each slip alone makes of this result. A slip that changes nothing is left out."""
    effects = {}
    for slip in slips:
        numbers = recalculation.run_with(*slip.changes).get(name)
        if numbers and recalculation.right[name].differs_from(numbers):
            effects[slip] = numbers
    return effects


class SlipSearch:
    """The search for explanations of one claim. Creating it runs the engine once for each known slip."""

    def __init__(self, name: str, recalculation: Recalculation, matcher: ClaimMatcher) -> None:
        self._name, self._recalculation, self._matcher = name, recalculation, matcher
        named = recalculation.definition.named[name]
        in_statement = statement_slips(named, *matcher.powers_of_ten(), recalculation.convention)
        self._effects = effects_of([*known_slips(recalculation), *in_statement], name, recalculation)

    def singles(self, fits: Callable[[ResultNumbers], bool]) -> list[Explanation]:
        """Return the single slips whose numbers pass this test of the matcher."""
        return without_redundant((slip,) for slip, numbers in self._effects.items() if fits(numbers))

    def pairs(self) -> list[Explanation]:
        """Return the pairs of slips that reproduce the claim. Only the most promising pairs are run."""
        explanations = []
        for pair in self._promising_pairs()[:_PAIRS_TRIED]:
            numbers = self._recalculation.run_with(*changes_of(pair)).get(self._name)
            if numbers and self._matcher.gives_claim(numbers):
                explanations.append(pair)
        return without_redundant(explanations)

    def _promising_pairs(self) -> list[Explanation]:
        """The pairs that may come near the claim, judged by what each slip does alone; the nearest first."""
        right = self._recalculation.right[self._name]
        usual = [slip for slip in self._effects if not slip.is_rare]
        distances: dict[Explanation, float] = {}
        for first, second in itertools.combinations(usual, 2):
            if _exclude_each_other(first, second):
                continue
            predictions = _predict(right, self._effects[first], self._effects[second])
            distance = min(map(self._matcher.distance, predictions))
            if distance < _NEAR_PAIR:
                distances[first, second] = distance
        return sorted(distances, key=lambda pair: distances[pair])


def _predict(right: ResultNumbers, first: ResultNumbers, second: ResultNumbers) -> list[ResultNumbers]:
    """What two slips may give together, from what each gives alone."""
    value = _combine_as_factors(right.value, first.value, second.value)
    return [
        ResultNumbers(value, *map(combine, right.uncertainties, first.uncertainties, second.uncertainties))
        for combine in (_combine_as_factors, _combine_linearly, _combine_in_quadrature)
    ]


def _combine_as_factors(right: float, first: float, second: float) -> float:
    return first * second / right if right else first + second


def _combine_linearly(right: float, first: float, second: float) -> float:
    return max(first + second - right, 0)


def _combine_in_quadrature(right: float, first: float, second: float) -> float:
    return math.sqrt(_combine_linearly(right**2, first**2, second**2))


def _exclude_each_other(first: Slip, second: Slip) -> bool:
    """Two forms of one slip at one place are no pair."""
    return first.kind.code == second.kind.code and not set(first.names).isdisjoint(second.names)


def without_redundant(explanations: Iterable[Explanation]) -> list[Explanation]:
    """Drop each explanation that says the same as another, or the same of more places."""
    kept: list[Explanation] = []
    for explanation in sorted(explanations, key=_count_places):
        if not any(_covers(explanation, earlier) for earlier in kept):
            kept.append(explanation)
    return kept


def _count_places(slips: Explanation) -> int:
    return sum(len(slip.names) for slip in slips)


def _covers(wider: Explanation, narrower: Explanation) -> bool:
    """Whether the wider explanation has the same slips as the narrower one, at the same places or more."""
    return len(wider) == len(narrower) and all(
        wide.kind.code == narrow.kind.code and set(narrow.names) <= set(wide.names)
        for wide, narrow in zip(wider, narrower, strict=True)
    )
