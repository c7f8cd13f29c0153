"""Comparing the digits of a claim with unrounded numbers. A place is a power of ten: 0.25 ends at −2."""

from collections.abc import Sequence
from decimal import ROUND_CEILING, ROUND_FLOOR, Decimal
from functools import cached_property
from itertools import starmap
from typing import Literal, TypeAlias

from protokoll.analysis.estimate import conversion_between
from protokoll.definition.claims.forms import Claim
from protokoll.definition.model import NamedValue
from protokoll.grading.result_numbers import ResultNumbers
from protokoll.notation.results import ResultForms
from protokoll.notation.rounding import at_place, decimal_of, place_of, round_uncertainty, round_value

Uncertainties: TypeAlias = tuple[float, ...]
"""One number for each uncertainty that a claim states: none, one, or two."""

RoundingFault: TypeAlias = Literal["digits", "direction", "place", "last_digit"]
"""The uncertainty has the wrong number of "digits" or is rounded in the wrong "direction"; the value ends at
the wrong "place" or has a wrongly rounded "last_digit"."""

_JUST_BELOW = 1 - 1e-6
"""A factor that steps below a threshold of the rule: 0.30 has its two digits rightly if it was 0.297."""


def places_of(number: Decimal) -> range:
    """Return the places at which a typed number may end. For 1400 these are 0, 1 and 2."""
    place = place_of(number)
    if place == 0 and number:
        return range(place_of(number.normalize()) + 1)
    return range(place, place + 1)


class ClaimDigits:
    """A claim, with the rules by which it should have been rounded.

    The methods ending in `_in` convert to the claim's unit, and the others take numbers in that unit.
    """

    def __init__(self, claim: Claim, named: NamedValue, forms: ResultForms) -> None:
        self.claim, self._forms = claim, forms
        self._rule = self._uncertainty_rule = forms.convention.rounding
        if claim.form == "relative":
            self._uncertainty_rule = self._rule.model_copy(update={"two_digits_below": 10})
        conversion = conversion_between(named.unit, claim.unit, is_difference=named.is_difference)
        self._factor, self._offset = conversion

    def value_in(self, numbers: ResultNumbers) -> float:
        """Return the value of these numbers, in the claim's unit."""
        return numbers.value * self._factor + self._offset

    def total_in(self, numbers: ResultNumbers) -> float:
        """Return the total uncertainty of these numbers, in the claim's unit."""
        return numbers.total * self._factor

    def uncertainties_in(self, numbers: ResultNumbers) -> list[Uncertainties]:
        """Return what the claim's uncertainties may stand for, the course's own choice first."""
        converted, form = numbers.map_uncertainties(lambda u: u * self._factor), self.claim.form
        if form == "bare":
            return [()]
        if form == "parts":
            return [(converted.stat, converted.syst)]
        if form == "asymmetric":
            return [(converted.plus, converted.minus)]
        options = [converted.total]
        if converted.expanded:
            options.append(converted.expanded)
        if self._forms.convention.separate and self._forms.dropped_part(converted.stat, converted.syst):
            options.insert(0, max(converted.stat, converted.syst))
        if form == "relative":
            options = [100 * option / (abs(self.value_in(numbers)) or 1) for option in options]
        return [(option,) for option in options]

    def gives_value(self, value: float, total: float) -> bool:
        """Whether the value, rounded by the rule at the claim's place, is the claimed one."""
        place = self._value_place(total)
        typed = self.claim.value
        if place > place_of(typed) and typed != at_place(typed, place):
            # Surplus digits depend on every rounding on the way.
            return abs(typed - decimal_of(value)) < Decimal(1).scaleb(place)
        return round_value(value, place, self._rule) == typed

    def is_near_value(self, value: float, total: float) -> bool:
        """Like `gives_value`, but the claim may have been rounded the wrong way."""
        place = self._value_place(total)
        if self.gives_value(value, total):
            return True
        is_coarse = bool(total) and place > decimal_of(total).adjusted()
        return not is_coarse and _is_rounded_either_way(self.claim.value, value, place)

    def _value_place(self, total: float) -> int:
        """The claim's last place, but none finer than the uncertainty's second digit.

        Zeros at its end hold the place as far as the right uncertainty, or the claimed one, lets them.
        """
        places = places_of(self.claim.value)
        if not total:
            return places[-1]
        first = decimal_of(total).adjusted()
        coarsest = first if self._place_of_uncertainties is None else max(first, self._place_of_uncertainties)
        return max(places[0], min(places[-1], coarsest), first - 1)

    @cached_property
    def _place_of_uncertainties(self) -> int | None:
        """The place at which the claimed absolute uncertainties end, if there are any."""
        if self.claim.form == "relative":
            return None
        places = (max(self._last_places(typed)) for typed in self.claim.uncertainties if typed)
        return min(places, default=None)

    def gives_uncertainty(self, index: int, uncertainty: float) -> bool:
        """Whether the uncertainty, rounded by the rule at the claim's place, is the claim's at this index."""
        typed = self.claim.uncertainties[index]
        if not uncertainty or not typed:
            return not uncertainty and not typed
        place = _uncertainty_place(typed, uncertainty, most_digits=3)
        if len(typed.normalize().as_tuple().digits) > 2:
            return _is_rounded_either_way(typed, uncertainty, place)
        return round_uncertainty(uncertainty, self._uncertainty_rule, place) == typed

    def gives_uncertainties(self, uncertainties: Uncertainties) -> bool:
        """Whether `gives_uncertainty` holds for each of the claim's uncertainties."""
        return all(starmap(self.gives_uncertainty, enumerate(uncertainties)))

    def is_near_uncertainty(self, index: int, uncertainty: float) -> bool:
        """Like `gives_uncertainty`, but the claim may have been rounded either way."""
        typed = self.claim.uncertainties[index]
        if not uncertainty or not typed:
            return not uncertainty and not typed
        place = _uncertainty_place(typed, uncertainty, most_digits=2)
        return _is_rounded_either_way(typed, uncertainty, place)

    def is_near_uncertainties(self, uncertainties: Uncertainties) -> bool:
        """Whether `is_near_uncertainty` holds for each of the claim's uncertainties."""
        return all(starmap(self.is_near_uncertainty, enumerate(uncertainties)))

    def is_nearer_to_expanded(self, numbers: ResultNumbers) -> bool:
        """Whether the claim means the expanded uncertainty rather than the standard one."""
        if not numbers.expanded or self.claim.form not in ("total", "relative"):
            return False
        (standard,), (expanded,) = self.uncertainties_in(numbers)[-2:]
        return float(self.claim.uncertainties[0]) > (standard + expanded) / 2

    def claimed_unrounded(self) -> list[Uncertainties]:
        """What the claimed uncertainties may have been before rounding, if nothing else is known."""
        typed = tuple(map(float, self.claim.uncertainties))
        return [typed, tuple(uncertainty * _JUST_BELOW for uncertainty in typed)]

    def rounding_fault(self, candidates: Sequence[Uncertainties]) -> RoundingFault | None:
        """Return how the claimed uncertainties break the rule, or None if any candidate rounds to them."""
        faults = set(map(self._fault_against, candidates))
        if None in faults:
            return None
        return "direction" if "direction" in faults else "digits"

    def _fault_against(self, uncertainties: Uncertainties) -> RoundingFault | None:
        rule = self._uncertainty_rule
        rounded = {exact: round_uncertainty(exact, rule) for exact in uncertainties if exact}
        finest = min(map(place_of, rounded.values()), default=0)
        fault: RoundingFault | None = None
        for typed, uncertainty in zip(self.claim.uncertainties, uncertainties, strict=True):
            if not uncertainty:
                continue
            allowed = [rounded[uncertainty]]
            if len(uncertainties) > 1:
                # Of two uncertainties, the larger may also end at the place of the smaller.
                allowed.append(round_uncertainty(uncertainty, rule, finest))
            at_its_place = [number for number in allowed if place_of(number) in places_of(typed)]
            if not at_its_place:
                return "digits"
            if typed not in at_its_place:
                fault = "direction"
        return fault

    def ends_with_uncertainty(self, total: float) -> bool:
        """Whether the value ends at the place of a claimed uncertainty, or else at that of the right one."""
        claim = self.claim
        places = {place for typed in filter(None, claim.uncertainties) for place in self._last_places(typed)}
        if claim.form == "relative":
            absolute = float(claim.absolute_uncertainties[0])
            places = set(map(self._place_by_rule, filter(None, (absolute, total))))
        elif not places and total:
            places = {self._place_by_rule(total)}
        return not places or not places.isdisjoint(places_of(claim.value))

    def _place_by_rule(self, uncertainty: float) -> int:
        return place_of(round_uncertainty(uncertainty, self._rule))

    def _last_places(self, uncertainty: Decimal) -> list[int]:
        """The places at which a typed uncertainty may end. Trailing zeros count if the rule wants them."""
        places = places_of(uncertainty)
        if len(self.claim.uncertainties) > 1:
            return list(places)
        by_rule = [self._place_by_rule(float(uncertainty) * factor) for factor in (1, _JUST_BELOW)]
        return [place for place in by_rule if place in places] or list(places)


def _uncertainty_place(typed: Decimal, uncertainty: float, *, most_digits: int) -> int:
    """The typed number's last place, but within the first digits of the unrounded uncertainty."""
    first = decimal_of(uncertainty).adjusted()
    return min(first, max(places_of(typed)[-1], first - most_digits + 1))


def _is_rounded_either_way(typed: Decimal, number: float, place: int) -> bool:
    """Whether the typed number lies between the number rounded down and rounded up at this place."""
    exact = decimal_of(number, 12)
    return at_place(exact, place, ROUND_FLOOR) <= typed <= at_place(exact, place, ROUND_CEILING)
