"""Finding the slips, or pairs of slips, that reproduce a claim."""

import itertools
import math
from collections.abc import Callable, Iterable

from protokoll.grading.derivative_slips import derivative_slips
from protokoll.grading.figures import Figures
from protokoll.grading.input_slips import input_slips
from protokoll.grading.matching import Matcher
from protokoll.grading.recalculation import Recalculation
from protokoll.grading.slips import Explanation, Slip, changes_of
from protokoll.grading.step_slips import statement_slips, step_slips

_PAIRS_TRIED = 60
_NEAR_PAIR = math.log(1.5)
"""A pair is not tried if it is expected to miss the claimed uncertainty by more."""


def known_slips(recalculation: Recalculation) -> list[Slip]:
    """All that this calculation has the chance for, but those in stating its result."""
    return [*input_slips(recalculation), *derivative_slips(recalculation), *step_slips(recalculation)]


def effects_of(slips: Iterable[Slip], name: str, recalculation: Recalculation) -> dict[Slip, Figures]:
    """What each slip alone makes of this result. One that changes nothing is left out."""
    effects = {}
    for slip in slips:
        figures = recalculation.under(*slip.changes).get(name)
        if figures and recalculation.right[name].differs_from(figures):
            effects[slip] = figures
    return effects


class Search:
    """For one claim. Making it runs the engine once for each known slip."""

    def __init__(self, name: str, recalculation: Recalculation, matcher: Matcher) -> None:
        self._name, self._recalculation, self._matcher = name, recalculation, matcher
        named = recalculation.definition.named[name]
        in_statement = statement_slips(named, *matcher.powers_of_ten(), recalculation.convention)
        self._effects = effects_of([*known_slips(recalculation), *in_statement], name, recalculation)

    def singles(self) -> list[Explanation]:
        """Those that give the claim as they stand."""
        return self._singles(self._matcher.gives_claim)

    def near_singles(self, leeway: float) -> list[Explanation]:
        """Those that give the claim if it was rounded the wrong way, or by this share on the way."""
        return self._singles(lambda figures: self._matcher.nearly_gives_claim(figures, leeway))

    def of_value_alone(self) -> list[Explanation]:
        """Those that give the claimed value, whatever they make of the uncertainty."""
        return self._singles(self._matcher.gives_value_alone)

    def of_uncertainty_alone(self) -> list[Explanation]:
        """Those that give the claimed uncertainty, and leave the value as it should be."""
        return self._singles(self._matcher.gives_uncertainty_alone)

    def pairs(self) -> list[Explanation]:
        """Those that give the claim together. There are too many to run all."""
        found = []
        for pair in self._promising_pairs()[:_PAIRS_TRIED]:
            figures = self._recalculation.under(*changes_of(pair)).get(self._name)
            if figures and self._matcher.gives_claim(figures):
                found.append(pair)
        return distinct(found)

    def _singles(self, fits: Callable[[Figures], bool]) -> list[Explanation]:
        return distinct((slip,) for slip, figures in self._effects.items() if fits(figures))

    def _promising_pairs(self) -> list[Explanation]:
        """The nearest first, as judged by what each of the two does alone."""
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


def _predict(right: Figures, one: Figures, other: Figures) -> list[Figures]:
    """What two slips may give together, from what each gives alone."""
    value = _as_factors(right.value, one.value, other.value)
    return [
        Figures(value, *map(together, right.sizes, one.sizes, other.sizes))
        for together in (_as_factors, _as_terms, _as_squares)
    ]


def _as_factors(right: float, one: float, other: float) -> float:
    return one * other / right if right else one + other


def _as_terms(right: float, one: float, other: float) -> float:
    return max(one + other - right, 0)


def _as_squares(right: float, one: float, other: float) -> float:
    return math.sqrt(_as_terms(right**2, one**2, other**2))


def _exclude_each_other(first: Slip, second: Slip) -> bool:
    """Two forms of one slip at one place are no pair."""
    return first.kind.code == second.kind.code and not set(first.names).isdisjoint(second.names)


def distinct(found: Iterable[Explanation]) -> list[Explanation]:
    """Without one that says the same as another, or the same of more places."""
    kept: list[Explanation] = []
    for explanation in sorted(found, key=_count_places):
        if not any(_covers(explanation, earlier) for earlier in kept):
            kept.append(explanation)
    return kept


def _count_places(slips: Explanation) -> int:
    return sum(len(slip.names) for slip in slips)


def _covers(wider: Explanation, narrower: Explanation) -> bool:
    if len(wider) != len(narrower):
        return False
    return all(
        one.kind.code == other.kind.code and set(other.names) <= set(one.names)
        for one, other in zip(wider, narrower, strict=True)
    )
