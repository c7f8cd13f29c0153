"""Comparing the digits of a claim with unrounded numbers."""

from collections.abc import Sequence
from decimal import ROUND_CEILING, ROUND_FLOOR, Decimal
from functools import cached_property
from typing import Literal, TypeAlias

from protokoll.definition.claims.forms import Claim
from protokoll.definition.conventions import Convention
from protokoll.definition.model import Named
from protokoll.grading.figures import Figures
from protokoll.notation.results import ResultForms
from protokoll.notation.rounding import at_place, decimal_of, place_of, round_uncertainty, round_value

Sizes: TypeAlias = tuple[float, ...]
RoundingFault: TypeAlias = Literal["digits", "direction", "place", "last_digit"]

_JUST_BELOW = 1 - 1e-6
"""0.30 has its two digits rightly if it was 0.297 before."""


def places_of(number: Decimal) -> range:
    """Where a typed number may end. In 1400, the zeros may only hold the place."""
    place = place_of(number)
    if place == 0 and number:
        return range(place_of(number.normalize()) + 1)
    return range(place, place + 1)


class ClaimDigits:
    """A claim, with the rules by which it should have been rounded. Its methods work in the claim's unit."""

    def __init__(self, claim: Claim, named: Named, forms: ResultForms) -> None:
        self.claim, self._forms = claim, forms
        self._convention: Convention = forms.convention
        self._rule = self._size_rule = forms.convention.rounding
        if claim.form == "relative":
            self._size_rule = self._rule.model_copy(update={"two_digits_below": 10})
        self._factor = named.unit.factor_to(claim.unit)
        self._offset = 0 if named.is_difference else named.unit.offset_to(claim.unit)

    def value_in(self, figures: Figures) -> float:
        return figures.value * self._factor + self._offset

    def total_in(self, figures: Figures) -> float:
        return figures.total * self._factor

    def sizes_in(self, figures: Figures) -> list[Sizes]:
        """What the claim's uncertainties may stand for, the course's own choice first."""
        own, form = figures.resized(lambda size: size * self._factor), self.claim.form
        if form == "bare":
            return [()]
        if form == "parts":
            return [(own.stat, own.syst)]
        if form == "asymmetric":
            return [(own.plus, own.minus)]
        sizes = [own.total]
        if own.expanded:
            sizes.append(own.expanded)
        if self._convention.separate and self._forms.dropped_part(own.stat, own.syst):
            sizes.insert(0, max(own.stat, own.syst))
        if form == "relative":
            sizes = [100 * size / (abs(self.value_in(figures)) or 1) for size in sizes]
        return [(size,) for size in sizes]

    def gives_value(self, value: float, total: float) -> bool:
        """Whether it is the claimed value, when rounded by the rule at the claim's place."""
        place = self._value_place(total)
        typed = self.claim.value
        if place > place_of(typed) and typed != at_place(typed, place):
            # Surplus digits depend on every rounding on the way.
            return abs(typed - decimal_of(value)) < Decimal(1).scaleb(place)
        return round_value(value, place, self._rule) == typed

    def is_near_value(self, value: float, total: float) -> bool:
        """The same, but it may have been rounded the wrong way."""
        place = self._value_place(total)
        if self.gives_value(value, total):
            return True
        is_coarse = bool(total) and place > decimal_of(total).adjusted()
        return not is_coarse and _lies_beside(self.claim.value, value, place)

    def _value_place(self, total: float) -> int:
        """The claim's last place, but none finer than the uncertainty's second digit.

        Zeros at its end hold the place as far as the right uncertainty, or the claimed one, lets them.
        """
        places = places_of(self.claim.value)
        if not total:
            return places[-1]
        first = decimal_of(total).adjusted()
        coarsest = first if self._place_of_sizes is None else max(first, self._place_of_sizes)
        return max(places[0], min(places[-1], coarsest), first - 1)

    @cached_property
    def _place_of_sizes(self) -> int | None:
        """Where the claimed uncertainties end."""
        if self.claim.form == "relative":
            return None
        return min((max(self._last_places(size)) for size in self.claim.sizes if size), default=None)

    def gives_size(self, index: int, size: float) -> bool:
        """Whether it is that uncertainty of the claim, when rounded the course's way at the claim's place."""
        typed = self.claim.sizes[index]
        if not size or not typed:
            return not size and not typed
        place = _size_place(typed, size, 3)
        if len(typed.normalize().as_tuple().digits) > 2:
            return _lies_beside(typed, size, place)
        return round_uncertainty(size, self._size_rule, place) == typed

    def gives_sizes(self, sizes: Sizes) -> bool:
        return all(self.gives_size(index, size) for index, size in enumerate(sizes))

    def is_near_size(self, index: int, size: float) -> bool:
        """The same, but it may have been rounded either way."""
        typed = self.claim.sizes[index]
        if not size or not typed:
            return not size and not typed
        return _lies_beside(typed, size, _size_place(typed, size, 2))

    def is_near_sizes(self, sizes: Sizes) -> bool:
        return all(self.is_near_size(index, size) for index, size in enumerate(sizes))

    def is_nearer_to_expanded(self, figures: Figures) -> bool:
        """Whether the claim means the expanded uncertainty rather than the standard one."""
        if not figures.expanded or self.claim.form not in ("total", "relative"):
            return False
        (standard,), (expanded,) = self.sizes_in(figures)[-2:]
        return float(self.claim.sizes[0]) > (standard + expanded) / 2

    def own_sizes(self) -> list[Sizes]:
        """What the claimed uncertainties may have been before rounding, if nothing else is known."""
        typed = tuple(map(float, self.claim.sizes))
        return [typed, tuple(size * _JUST_BELOW for size in typed)]

    def size_fault(self, candidates: Sequence[Sizes]) -> RoundingFault | None:
        """None if the course's rule makes the claimed uncertainties of any of these."""
        faults = {self._size_fault(sizes) for sizes in candidates}
        if None in faults:
            return None
        return "direction" if "direction" in faults else "digits"

    def _size_fault(self, sizes: Sizes) -> RoundingFault | None:
        rule = self._size_rule
        own = {size: round_uncertainty(size, rule) for size in sizes if size}
        finest = min(map(place_of, own.values()), default=0)
        fault: RoundingFault | None = None
        for typed, size in zip(self.claim.sizes, sizes, strict=True):
            if not size:
                continue
            allowed = [own[size]] if len(sizes) == 1 else [own[size], round_uncertainty(size, rule, finest)]
            at_its_place = [number for number in allowed if place_of(number) in places_of(typed)]
            if not at_its_place:
                return "digits"
            if typed not in at_its_place:
                fault = "direction"
        return fault

    def ends_with_uncertainty(self, total: float) -> bool:
        """Whether the value ends at the place of a claimed uncertainty, or else at that of the right one."""
        claim = self.claim
        places = {place for size in claim.sizes if size for place in self._last_places(size)}
        if claim.form == "relative":
            absolute = float(claim.absolute_sizes[0])
            places = {place_of(round_uncertainty(size, self._rule)) for size in (absolute, total) if size}
        elif not places and total:
            places = {place_of(round_uncertainty(total, self._rule))}
        return not places or not places.isdisjoint(places_of(claim.value))

    def _last_places(self, size: Decimal) -> list[int]:
        """Zeros at the end of a whole number count as far as the rule wants digits."""
        places = places_of(size)
        if len(self.claim.sizes) > 1:
            return list(places)
        by_rule = [place_of(round_uncertainty(float(size) * k, self._rule)) for k in (1, _JUST_BELOW)]
        return [place for place in by_rule if place in places] or list(places)


def _size_place(typed: Decimal, size: float, most_digits: int) -> int:
    """The typed number's last place, but within the first digits of the size."""
    first = decimal_of(size).adjusted()
    return min(first, max(places_of(typed)[-1], first - most_digits + 1))


def _lies_beside(typed: Decimal, number: float, place: int) -> bool:
    """Whether it lies between the number rounded down and rounded up."""
    exact = decimal_of(number, 12)
    return at_place(exact, place, ROUND_FLOOR) <= typed <= at_place(exact, place, ROUND_CEILING)
