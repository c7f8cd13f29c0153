"""Finding the slips, or pairs of slips, that reproduce a claim."""

import itertools
import math
from collections.abc import Callable, Iterable, Iterator, Sequence
from dataclasses import dataclass
from decimal import Decimal
from functools import cached_property

from protokoll.grading.derivative_slips import derivative_slips
from protokoll.grading.digits import ClaimDigits, places_of
from protokoll.grading.figures import Figures
from protokoll.grading.input_slips import input_slips
from protokoll.grading.recalculation import Recalculation
from protokoll.grading.slips import Slip
from protokoll.grading.step_slips import statement_slips, step_slips

Explanation = tuple[Slip, ...]
"""One slip, or two that were made together."""

_PAIRS_TRIED = 60
_NEAR_PAIR = math.log(1.5)
_IDLE = 1e-4
"""A slip that changes no figure by this share of the uncertainty has no effect."""


def known_slips(recalculation: Recalculation) -> list[Slip]:
    """All that this calculation has the chance for, but those in stating its result."""
    return [*input_slips(recalculation), *derivative_slips(recalculation), *step_slips(recalculation)]


def differ(first: Figures, second: Figures, share: float = _IDLE) -> bool:
    """Whether any figure differs by more than this share of the first's uncertainty."""
    scale = share * (first.total or abs(first.value))
    pairs = zip(vars(first).values(), vars(second).values(), strict=True)
    return any(abs(one - other) > scale for one, other in pairs)


@dataclass
class Search:
    """For one claim. What is already right about it needs no explanation, as long as a slip leaves it so."""

    name: str
    recalculation: Recalculation
    digits: ClaimDigits
    is_value_right: bool
    are_sizes_right: bool

    def singles(self) -> list[Explanation]:
        """Those that give the claim as they stand."""
        return self._singles(self.gives_claim)

    def is_convincing(self, single: Explanation) -> bool:
        """Whether it is a usual slip. Then further candidates would only add chance matches."""
        (slip,) = single
        return not slip.is_rare

    def near_singles(self, leeway: float) -> list[Explanation]:
        """Those that give the claim if it was rounded the wrong way, or by this share on the way."""

        def is_near(figures: Figures) -> bool:
            is_beside = any(map(self.digits.is_near_sizes, self.digits.sizes_in(figures)))
            return self._fits_value(figures) and (is_beside or self._distance(figures) < leeway)

        return self._singles(is_near)

    def of_value_alone(self) -> list[Explanation]:
        """Those that give the claimed value, whatever they make of the uncertainty."""
        return self._singles(lambda figures: not self._keeps_value(figures) and self._fits_value(figures))

    def of_uncertainty_alone(self) -> list[Explanation]:
        """Those that give the claimed uncertainty, and leave the value as it should be."""
        return self._singles(lambda figures: self._keeps_value(figures) and self._gives_sizes(figures))

    def _singles(self, fits: Callable[[Figures], bool]) -> list[Explanation]:
        return distinct((slip,) for slip, figures in self._effects.items() if fits(figures))

    def pairs(self) -> list[Explanation]:
        """Only the most promising are run, as judged by what each of the two does alone."""
        usual = [slip for slip in self._effects if not slip.is_rare]
        distances = {
            pair: self._predicted_distance(*pair)
            for pair in itertools.combinations(usual, 2)
            if not _exclude_each_other(*pair)
        }
        promising = sorted(
            (pair for pair in distances if distances[pair] < _NEAR_PAIR), key=distances.__getitem__
        )
        found: list[Explanation] = []
        for first, second in promising[:_PAIRS_TRIED]:
            figures = self.recalculation.under(*first.changes, *second.changes).get(self.name)
            if figures and self.gives_claim(figures):
                found.append((first, second))
        return distinct(found)

    @cached_property
    def _right(self) -> Figures:
        return self.recalculation.right[self.name]

    @cached_property
    def _effects(self) -> dict[Slip, Figures]:
        """What each slip alone makes of the result, if anything."""
        claim, digits = self.digits.claim, self.digits
        value_power = _power_between(float(claim.value), digits.value_in(self._right))
        size_power = _power_between(float(sum(claim.sizes)), sum(digits.sizes_in(self._right)[0]))
        in_statement = statement_slips(
            self.recalculation.definition.named[self.name],
            value_power,
            size_power,
            self.recalculation.convention,
        )
        effects = {}
        for slip in (*known_slips(self.recalculation), *in_statement):
            figures = self.recalculation.under(*slip.changes).get(self.name)
            if figures and differ(self._right, figures):
                effects[slip] = figures
        return effects

    def _keeps_value(self, figures: Figures) -> bool:
        return math.isclose(figures.value, self._right.value, rel_tol=1e-9)

    def _fits_value(self, figures: Figures) -> bool:
        if self._keeps_value(figures):
            return self.is_value_right
        return self.digits.gives_value(self.digits.value_in(figures), self.digits.total_in(figures))

    def _gives_sizes(self, figures: Figures) -> bool:
        """A part that is about right needs no more than to be left alone."""
        digits = self.digits
        for sizes, right in zip(digits.sizes_in(figures), digits.sizes_in(self._right), strict=False):
            changed = [index for index, size in enumerate(sizes) if not math.isclose(size, right[index])]
            kept = [index for index in range(len(sizes)) if index not in changed]
            explains_digits = digits.size_fault([right]) and not digits.size_fault([sizes])
            explains_size = any(not digits.gives_size(index, right[index]) for index in changed)
            if digits.size_fault([right]) == "digits" and digits.is_near_sizes(right):
                # With digits missing, any trifle would tip the last one.
                explains_size = False
            explains = explains_digits or explains_size
            if (
                explains
                and all(digits.gives_size(index, sizes[index]) for index in changed)
                and all(digits.is_near_size(index, sizes[index]) for index in kept)
            ):
                return True
        return False

    def gives_claim(self, figures: Figures) -> bool:
        """Whether these figures account for what is wrong about the claim."""
        if not self._fits_value(figures):
            return False
        if self._gives_sizes(figures):
            return True
        digits = self.digits
        explains_value = not self._keeps_value(figures) and not digits.gives_value(
            digits.value_in(self._right), digits.total_in(self._right)
        )
        if not explains_value:
            return False
        needs_no_sizes = self.are_sizes_right and not self.is_value_right
        return needs_no_sizes or any(map(digits.gives_sizes, digits.sizes_in(figures)))

    def _distance(self, figures: Figures) -> float:
        """From the claim, as the logarithm of the worst ratio."""
        claim, digits = self.digits.claim, self.digits
        of_sizes = min(
            max(
                (_size_distance(size, typed) for size, typed in zip(sizes, claim.sizes, strict=True)),
                default=0,
            )
            for sizes in digits.sizes_in(figures)
        )
        off = abs(digits.value_in(figures) - float(claim.value)) - _half_digit(claim.value)
        return of_sizes if off <= digits.total_in(figures) else math.inf

    def _predicted_distance(self, first: Slip, second: Slip) -> float:
        one, other = self._effects[first], self._effects[second]
        return min(map(self._distance, _predictions(self._right, one, other)))


def _half_digit(typed: Decimal) -> float:
    return 0.5 * 10.0 ** places_of(typed)[-1]


def _size_distance(size: float, typed: Decimal) -> float:
    """Beyond what rounding at the typed number's last digit accounts for."""
    if not size or not typed:
        return math.inf if size or typed else 0
    nearest = min(max(size, float(typed) - _half_digit(typed)), float(typed) + _half_digit(typed))
    return abs(math.log(size / nearest))


def _predictions(right: Figures, one: Figures, other: Figures) -> Iterator[Figures]:
    """What two slips may give together: as factors, as terms of a sum, or as terms of a sum of squares."""
    rows = list(zip(*(vars(figures).values() for figures in (right, one, other)), strict=True))
    as_factors = [first * second / own if own else first + second for own, first, second in rows]
    as_terms = [max(first + second - own, 0) for own, first, second in rows[1:]]
    as_squares = [math.sqrt(max(first**2 + second**2 - own**2, 0)) for own, first, second in rows[1:]]
    for sizes in (as_factors[1:], as_terms, as_squares):
        yield Figures(as_factors[0], *sizes)


def _power_between(claimed: float, right: float) -> int:
    return round(math.log10(abs(claimed)) - math.log10(abs(right))) if claimed and right else 0


def _exclude_each_other(first: Slip, second: Slip) -> bool:
    """Two forms of one slip at one place are no pair."""
    return first.kind.code == second.kind.code and not set(first.names).isdisjoint(second.names)


def distinct(found: Iterable[Explanation]) -> list[Explanation]:
    """Without one that says the same as another, or the same of more places."""
    kept: list[Explanation] = []
    for explanation in sorted(found, key=lambda slips: sum(len(slip.names) for slip in slips)):
        if not any(_covers(explanation, earlier) for earlier in kept):
            kept.append(explanation)
    return kept


def _covers(wider: Sequence[Slip], narrower: Sequence[Slip]) -> bool:
    return len(wider) == len(narrower) and all(
        one.kind.code == other.kind.code and set(other.names) <= set(one.names)
        for one, other in zip(wider, narrower, strict=True)
    )
