"""Adding up the causes of a result by the convention's rules."""

import itertools
from collections import Counter
from collections.abc import Callable, Iterable, Iterator, Mapping, Sequence
from dataclasses import dataclass, field
from typing import TypeVar

import numpy as np

from protokoll.analysis.causes import Cause, Group, adding_of, by_maximum, quadrature
from protokoll.analysis.combination import Cross, Operand, Portion, Sum, Term, sum_of
from protokoll.analysis.effects import pairing_of
from protokoll.analysis.links import Link
from protokoll.analysis.uncertain import Route, Uncertain, chained
from protokoll.basics.arrays import Floats, floats
from protokoll.definition.conventions import Convention
from protokoll.definition.model import Part

Item = TypeVar("Item")
_ROWS_SPELLED_OUT = 4


@dataclass
class Propagation:
    convention: Convention
    links: list[Link] = field(default_factory=list)
    """Stated correlations, and those that fits and means find between their estimates of scatter."""

    families: Mapping[str, str] = field(default_factory=dict)
    """For each name of a sample, the key that stands for it in all samples of the part."""

    def source_names(self, uncertain: Uncertain) -> dict[str, str]:
        """What each measured quantity behind a value is booked to. Those of several samples count as one."""
        names = list(dict.fromkeys(cause.name for cause in uncertain.effects))
        members = Counter(self.families.get(name) for name in names)
        return {
            name: self.families.get(name, name) if members[self.families.get(name)] > 1 else name
            for name in names
        }

    def combine(self, operands: Sequence[Operand], portion: Portion) -> Sum:
        """The operands must have their recipes applied. Any split of one result gives the same amount."""
        return _Adder(self, operands, portion).whole()

    def size(self, uncertain: Uncertain, portion: Portion) -> Floats:
        whole = Operand("", None, uncertain.with_recipes(uncertain.recipes))
        return self.combine([whole], portion).amount

    def total(self, uncertain: Uncertain) -> Floats:
        return quadrature(self.size(uncertain, portion) for portion in self.convention.portions)

    def covariance(self, first: Uncertain, second: Uncertain) -> Floats:
        """As in statistics, whatever the convention: a correlation that is unknown counts as none."""
        shifts: dict[object, list[Floats]] = {}
        for side, uncertain in enumerate((first, second)):
            for cause, effect in uncertain.effects.items():
                if cause.is_common or cause.adding == "signed":
                    pair = shifts.setdefault(
                        cause.group if cause.is_common else cause, [floats(0), floats(0)]
                    )
                    pair[side] = pair[side] + effect.signed(cause.shift(1))
        causes = {**first.effects, **second.effects}
        pairs = [
            (cause, cause, cause.size**2)
            for cause in causes
            if not cause.is_common and cause.adding != "signed"
        ]
        pairs += [pair for link in self.links for pair in link.both_ways()]
        return floats(_covariance(first, second, pairs) + sum(one * other for one, other in shifts.values()))


def _covariance(first: Uncertain, second: Uncertain, pairs: Iterable[tuple[Cause, Cause, Floats]]) -> Floats:
    total = floats(0)
    for one, other, covariance in pairs:
        if one in first.effects and other in second.effects:
            total = total + first.effects[one].covariance(second.effects[other], covariance)
    return total


class _Adder:
    """Builds the sum for one portion of one result."""

    def __init__(self, propagation: Propagation, operands: Sequence[Operand], portion: Portion) -> None:
        self._convention, self._portion = propagation.convention, portion
        self._result = chained(0, ((operand.factor, operand.uncertain) for operand in operands))
        self._causes = [cause for cause in self._result.effects if portion in (cause.part, "total")]
        self._operands_of: dict[Cause, list[Operand]] = {}
        for operand in operands:
            for cause in operand.uncertain.effects:
                self._operands_of.setdefault(cause, []).append(operand)
        self._rank = {operand: index for index, operand in enumerate(operands)}
        self._by_maximum = by_maximum("syst" if portion == "syst" else "stat", self._convention)
        present = set(self._causes)
        self._links = [link for link in propagation.links if {link.first, link.second} <= present]

    def whole(self) -> Sum:
        if self._by_maximum:
            self._links = []
            return sum_of("absolute", self._readings())
        if self._convention.total == "sum":
            parts = list(self._with_parts_added())
        else:
            parts = list(self._with_corners())
        # What is left links causes that stand in different brackets.
        return sum_of("gauss", parts, self._crosses([], self._links, within_operands=True))

    def _readings(self) -> Iterator[Sum]:
        """Each measured quantity with the total of its parts, as maximum propagation takes it."""
        is_quadrature = self._convention.total == "quadrature"
        for causes in _sorted_by(self._causes, lambda cause: cause if cause.is_estimated else cause.name):
            yield sum_of("gauss" if is_quadrature else "absolute", map(self._alone, causes))

    def _with_corners(self) -> Iterator[Sum]:
        """Groups in quadrature, but those of a tube's two axes linearly, as its corners add them."""
        corners = [route for route in self._result.slopes if route.corner and route.cause in self._causes]
        axis_of = {self._bond(route.cause): route.corner for route in reversed(corners)}
        tubes = [bundle for bundle in self._bundles(corners, self._bond) if self._bond(bundle[0]) in axis_of]
        in_tubes = {cause for bundle in tubes for cause in bundle}
        yield self._in_quadrature([cause for cause in self._causes if cause not in in_tubes])
        for bundle in tubes:
            # The corners already allow for any correlation between the axes.
            self._take_links(bundle)
            axes = _sorted_by(bundle, lambda cause: axis_of[self._bond(cause)])
            yield sum_of("absolute", map(self._in_quadrature, axes), reason="corners")

    def _with_parts_added(self) -> Iterator[Sum]:
        """Where the total is stat + syst, that also holds for an instrument's common error and a tube."""
        routes = [route for route in self._result.slopes if route.fit and route.cause in self._causes]
        bundles = self._bundles(routes, self._bond, lambda cause: cause.name)
        mixed = [bundle for bundle in bundles if not all(map(self._is_independent, bundle))]
        yield self._gauss([cause for bundle in bundles if bundle not in mixed for cause in bundle])
        for bundle in mixed:
            halves = _sorted_by(bundle, self._is_independent)
            yield sum_of("absolute", map(self._in_quadrature, halves), reason="parts")

    def _bundles(self, routes: Sequence[Route], *ties: Callable[[Cause], object]) -> list[list[Cause]]:
        """The causes, in sets that hang together by the fits of these routes or by one of the ties."""
        leader = {cause: cause for cause in self._causes}

        def find(cause: Cause) -> Cause:
            while leader[cause] is not cause:
                cause = leader[cause]
            return cause

        tied = [[route.cause for route in same] for same in _sorted_by(routes, lambda route: route.fit)]
        tied += [same for tie in ties for same in _sorted_by(self._causes, tie)]
        for first, *others in tied:
            for other in others:
                leader[find(other)] = find(first)
        return _sorted_by(self._causes, find)

    def _bond(self, cause: Cause) -> Group | Cause:
        """Its group, if the convention does not add that group in quadrature."""
        if cause.group and adding_of(cause.group, self._convention) != "gauss":
            return cause.group
        return cause

    def _is_independent(self, cause: Cause) -> bool:
        return cause.adding == "gauss" and self._bond(cause) is cause

    def _in_quadrature(self, causes: Sequence[Cause]) -> Sum:
        parts = [self._gauss([cause for cause in causes if self._is_independent(cause)])]
        for bound in _sorted_by([cause for cause in causes if not self._is_independent(cause)], self._bond):
            group = bound[0].group
            together = [cause for cause in bound if cause.is_common and cause.adding == "signed"]
            apart = [self._alone(cause) for cause in bound if cause not in together]
            parts.append(sum_of("absolute", [self._signed(together), *apart], reason=group))
        return sum_of("gauss", parts)

    def _alone(self, cause: Cause) -> Sum:
        if cause.adding == "gauss":
            return self._gauss([cause])
        return self._signed([cause]) if cause.adding == "signed" else self._absolute(cause)

    def _signed(self, causes: Sequence[Cause]) -> Sum:
        pairing = pairing_of((cause, self._result.effects[cause]) for cause in causes)
        terms = []
        for cause in causes:
            for operand in self._operands_of[cause]:
                effect = operand.uncertain.effects[cause]
                size = effect.signed(cause.shift(1))
                if np.any(pairing < 0):
                    size = np.where(pairing < 0, effect.signed(cause.shift(-1)), size)
                terms.append(Term(operand.name, (cause,), operand.slope, size))
        return sum_of("signed", terms, reason=causes[0].group if causes else None)

    def _absolute(self, cause: Cause) -> Sum:
        terms = [
            Term(operand.name, (cause,), operand.slope, operand.uncertain.effects[cause].absolute(cause.size))
            for operand in self._operands_of[cause]
        ]
        if len(terms) == 1:
            return sum_of("absolute", terms)
        # The operands may cancel each other, so the sum goes back to the measured values.
        effect = self._result.effects[cause]
        if effect.is_direct:
            return sum_of("absolute", [Term(cause.name, (cause,), effect.direct, cause.size, True)])
        by_operand = sum_of("absolute", terms)
        if np.allclose(by_operand.amount, effect.absolute(cause.size), rtol=1e-12, atol=0):
            # Nothing cancels, as between different rows of one series.
            return by_operand
        slopes = effect.by_row
        if slopes is None or cause.is_estimated or np.count_nonzero(slopes) > _ROWS_SPELLED_OUT:
            return sum_of("absolute", [Term(cause.name, (cause,), None, effect.absolute(cause.size), True)])
        sizes = np.broadcast_to(cause.size, slopes.shape)
        rows = map(int, np.flatnonzero(slopes))
        return sum_of("absolute", (Term(cause.name, (cause,), slopes[i], sizes[i], True, i) for i in rows))

    def _gauss(self, causes: Sequence[Cause]) -> Sum:
        pairs = [(cause, cause, cause.size**2) for cause in causes]
        if self._convention.total == "sum":
            # The parts of one reading add linearly, as if they were fully correlated.
            for parts in _sorted_by([cause for cause in causes if not cause.is_estimated], lambda c: c.name):
                pairs += [
                    (one, other, one.size * other.size) for one, other in itertools.permutations(parts, 2)
                ]
        links = self._take_links(causes)
        all_pairs = [*pairs, *(pair for link in links for pair in link.both_ways())]
        causes_in: dict[Operand, list[Cause]] = {}
        for cause in causes:
            for operand in self._operands_of[cause]:
                causes_in.setdefault(operand, []).append(cause)
        terms = []
        for operand in sorted(causes_in, key=self._rank.__getitem__):
            variance = _covariance(operand.uncertain, operand.uncertain, all_pairs)
            size = np.sqrt(np.maximum(variance, 0))
            terms.append(Term(operand.name, tuple(causes_in[operand]), operand.slope, size))
        return sum_of("gauss", terms, self._crosses(pairs, links, within_operands=False))

    def _take_links(self, causes: Sequence[Cause]) -> list[Link]:
        among = set(causes)
        taken = [link for link in self._links if {link.first, link.second} <= among]
        self._links = [link for link in self._links if link not in taken]
        return taken

    def _crosses(
        self, pairs: Sequence[tuple[Cause, Cause, Floats]], links: Sequence[Link], *, within_operands: bool
    ) -> list[Cross]:
        """One covariance term for each pair of operands. `pairs` must list both orders."""
        shared_part: Part = "syst" if self._portion == "syst" else "stat"
        found: dict[tuple[Operand, Operand, Part], tuple[Floats, list[Cause]]] = {}

        def add(one: Cause, other: Cause, covariance: Floats, part: Part, is_link: bool) -> None:
            for first, second in itertools.product(self._operands_of[one], self._operands_of[other]):
                if first is second and not within_operands:
                    continue
                if not is_link and self._rank[first] > self._rank[second]:
                    continue
                key = (second, first, part) if (second, first, part) in found else (first, second, part)
                before, shared = found.get(key, (floats(0), []))
                term = first.uncertain.effects[one].covariance(second.uncertain.effects[other], covariance)
                found[key] = before + term, shared + ([] if is_link else [one])

        for one, other, covariance in pairs:
            add(one, other, covariance, shared_part, is_link=False)
        for link in links:
            add(link.first, link.second, link.covariance, link.first.part, is_link=True)
        return [
            Cross((first.name, second.name), part, (first.slope, second.slope), covariance, tuple(shared))
            for (first, second, part), (covariance, shared) in found.items()
        ]


def _sorted_by(items: Iterable[Item], key: Callable[[Item], object]) -> list[list[Item]]:
    """Lists of the items that have the same key, in the order in which they first occur."""
    lists: dict[object, list[Item]] = {}
    for item in items:
        lists.setdefault(key(item), []).append(item)
    return list(lists.values())
