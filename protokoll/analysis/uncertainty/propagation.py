"""Adding up the contributions to a result's uncertainty by the convention's rules (docs/methods.md)."""

import itertools
from collections import Counter, defaultdict
from collections.abc import Callable, Collection, Iterable, Iterator, Mapping, Sequence
from dataclasses import dataclass, field, replace
from functools import partial

import numpy as np

from protokoll.analysis.uncertainty.correlations import SourceCorrelation
from protokoll.analysis.uncertainty.effects import choose_gain_sign
from protokoll.analysis.uncertainty.grouping import group_by
from protokoll.analysis.uncertainty.sources import (
    Adding,
    ErrorGroup,
    ErrorSource,
    adds_by_maximum,
    choose_adding,
    quadrature,
)
from protokoll.analysis.uncertainty.sums import CovarianceTerm, Operand, Portion, Sum, Term, build_sum
from protokoll.analysis.uncertainty.uncertain import Route, Uncertain, chain_rule
from protokoll.basics.arrays import Floats, floats
from protokoll.definition.conventions import Convention
from protokoll.definition.model import UncertaintyPart

_Entry = tuple[ErrorSource, ErrorSource, Floats]
"""One entry of the sources' covariance matrix: its row, its column and the covariance."""

_ROWS_SPELLED_OUT = 4
"""Up to this many rows of a series get a term each."""


@dataclass
class Propagation:
    """Turns sensitivities into uncertainties, given the convention and the correlations between sources."""

    convention: Convention
    correlations: list[SourceCorrelation] = field(default_factory=list)
    """Stated correlations, and those that fits and means find between their estimates of scatter."""

    families: Mapping[str, str] = field(default_factory=dict)
    """For each name of a sample, the key that stands for it in all samples of the part."""

    def budget_row_names(self, uncertain: Uncertain) -> dict[str, str]:
        """For each quantity behind a value, the name of its budget row. A part's samples share one."""
        families = {source.name: self.families.get(source.name, source.name) for source in uncertain.effects}
        members = Counter(self.families.get(name) for name in families)
        return {name: families[name] if members[self.families.get(name)] > 1 else name for name in families}

    def combine(self, operands: Sequence[Operand], portion: Portion) -> Sum:
        """The sum of the operands' contributions. Any split of one result into operands gives the same total.

        `Uncertain.as_prescribed` must have been applied to the operands.
        """
        return _SumBuilder(self, operands, portion).build()

    def uncertainty(self, uncertain: Uncertain, portion: Portion) -> Floats:
        """The statistical, systematic or total uncertainty of a value, at the convention's level."""
        return self.combine([Operand("", None, uncertain.as_prescribed())], portion).contribution

    def total(self, uncertain: Uncertain) -> Floats:
        """The whole uncertainty of a value. Parts that the convention keeps apart add in quadrature."""
        return quadrature(self.uncertainty(uncertain, portion) for portion in self.convention.portions)

    def covariance(self, first: Uncertain, second: Uncertain) -> Floats:
        """The covariance as in statistics, whatever the convention. An unknown correlation counts as none."""
        shifts: dict[object, list[Floats]] = defaultdict(lambda: [floats(0), floats(0)])
        for side, uncertain in enumerate((first, second)):
            for source, effect in uncertain.effects.items():
                if source.shifts_all_rows:
                    pair = shifts[source.shared_input]
                    pair[side] = pair[side] + effect.signed_shift(source.common_shift(1))
        sources = first.effects | second.effects
        entries = _variances_of(source for source in sources if not source.shifts_all_rows)
        entries += _entries_of(self.correlations)
        return floats(_covariance(first, second, entries) + sum(a * b for a, b in shifts.values()))

    def correlations_with(self, sources: Collection[ErrorSource]) -> list[SourceCorrelation]:
        """The correlations in which any of these sources takes part."""
        return [known for known in self.correlations if known.first in sources or known.second in sources]


def _among(
    correlations: Iterable[SourceCorrelation], sources: Iterable[ErrorSource]
) -> list[SourceCorrelation]:
    """The correlations that are between two of these sources."""
    present = set(sources)
    return [correlation for correlation in correlations if correlation.pair <= present]


def _variances_of(sources: Iterable[ErrorSource]) -> list[_Entry]:
    return [(source, source, source.uncertainty**2) for source in sources]


def _entries_of(correlations: Iterable[SourceCorrelation]) -> list[_Entry]:
    return [entry for correlation in correlations for entry in correlation.both_ways()]


def _covariance(first: Uncertain, second: Uncertain, entries: Iterable[_Entry]) -> Floats:
    """Σ cᵢ cⱼ cov(xᵢ, xⱼ) over these entries, with cᵢ from the first value and cⱼ from the second."""
    total = floats(0)
    for row, column, covariance in entries:
        if row in first.effects and column in second.effects:
            total = total + first.effects[row].covariance(second.effects[column], covariance)
    return total


class _SumBuilder:
    """Builds the `Sum` for the statistical, systematic or total uncertainty of one result."""

    def __init__(self, propagation: Propagation, operands: Sequence[Operand], portion: Portion) -> None:
        self._convention = propagation.convention
        self._part: UncertaintyPart = "syst" if portion == "syst" else "stat"
        self._result = chain_rule(0, ((operand.factor, operand.uncertain) for operand in operands))
        self._sources = [source for source in self._result.effects if portion in (source.part, "total")]
        self._operands_of: dict[ErrorSource, list[Operand]] = {}
        for operand in operands:
            for source in operand.uncertain.effects:
                self._operands_of.setdefault(source, []).append(operand)
        self._rank = {operand: index for index, operand in enumerate(operands)}
        # Each of these must count once, so the bracket that uses one takes it from the list.
        self._unused_correlations = _among(propagation.correlations, self._sources)

    def build(self) -> Sum:
        if adds_by_maximum(self._part, self._convention):
            self._unused_correlations.clear()
            return build_sum("absolute", self._brackets_by_quantity())
        if self._convention.total == "sum":
            brackets = list(self._brackets_adding_parts())
        else:
            brackets = list(self._brackets_adding_corners())
        # What is left correlates sources that stand in different brackets.
        covariance_terms = self._covariance_terms([], self._unused_correlations, within_operands=True)
        return build_sum("gauss", brackets, covariance_terms)

    def _brackets_by_quantity(self) -> Iterator[Sum]:
        """For maximum propagation: one bracket for each measured quantity, with the total of its parts."""
        adding: Adding = "gauss" if self._convention.total == "quadrature" else "absolute"
        by_quantity = group_by(self._sources, lambda source: source if source.is_estimated else source.name)
        for sources in by_quantity.values():
            yield build_sum(adding, map(self._sum_one_source, sources))

    def _brackets_adding_corners(self) -> Iterator[Sum]:
        """One bracket for each tube, whose corners add x and y linearly, and one for all other sources."""
        corners = [
            route for route in self._result.sensitivities if route.corner and route.source in self._sources
        ]
        axis_of = {self._adding_key(route.source): route.corner for route in reversed(corners)}
        clusters = self._find_clusters(corners, self._adding_key)
        tubes = [cluster for cluster in clusters if self._adding_key(cluster[0]) in axis_of]
        in_tubes = set(itertools.chain(*tubes))
        yield self._sum_groups([source for source in self._sources if source not in in_tubes])
        for tube in tubes:
            # The corners already allow for any correlation between the axes.
            self._take_correlations(tube)
            axes = group_by(tube, lambda source: axis_of[self._adding_key(source)])
            yield build_sum("absolute", map(self._sum_groups, axes.values()), reason="corners")

    def _brackets_adding_parts(self) -> Iterator[Sum]:
        """Where the total is stat + syst, a common error or tube adds linearly within its cluster."""
        routes = [
            route for route in self._result.sensitivities if route.fit and route.source in self._sources
        ]
        clusters = self._find_clusters(routes, self._adding_key, lambda source: source.name)
        mixed = [cluster for cluster in clusters if not all(map(self._is_independent, cluster))]
        independent = [cluster for cluster in clusters if cluster not in mixed]
        yield self._sum_by_gauss(list(itertools.chain(*independent)))
        for cluster in mixed:
            halves = group_by(cluster, self._is_independent)
            yield build_sum("absolute", map(self._sum_groups, halves.values()), reason="parts")

    def _find_clusters(
        self, routes: Sequence[Route], *keys: Callable[[ErrorSource], object]
    ) -> list[list[ErrorSource]]:
        """The sources in sets that hang together by a fit of these routes or by an equal key (union-find)."""
        leader = {source: source for source in self._sources}

        def find(source: ErrorSource) -> ErrorSource:
            while leader[source] is not source:
                source = leader[source]
            return source

        by_fit = group_by(routes, lambda route: route.fit)
        tied = [[route.source for route in of_fit] for of_fit in by_fit.values()]
        for key in keys:
            tied += group_by(self._sources, key).values()
        for first, *others in tied:
            for other in others:
                leader[find(other)] = find(first)
        return list(group_by(self._sources, find).values())

    def _adding_key(self, source: ErrorSource) -> ErrorGroup | ErrorSource:
        """Sources with the same key add linearly. It is their group, unless that adds in quadrature."""
        if source.group and choose_adding(source.group, self._convention) != "gauss":
            return source.group
        return source

    def _is_independent(self, source: ErrorSource) -> bool:
        return source.adding == "gauss" and self._adding_key(source) is source

    def _sum_groups(self, sources: Sequence[ErrorSource]) -> Sum:
        """Adds linearly within each group that asks for it, and then everything in quadrature."""
        brackets = [self._sum_by_gauss([source for source in sources if self._is_independent(source)])]
        dependent = [source for source in sources if not self._is_independent(source)]
        for members in group_by(dependent, self._adding_key).values():
            cancelling = self._sum_signed([source for source in members if source.cancels_in_group])
            apart = [self._sum_one_source(source) for source in members if not source.cancels_in_group]
            brackets.append(build_sum("absolute", [cancelling, *apart], reason=members[0].group))
        return build_sum("gauss", brackets)

    def _sum_one_source(self, source: ErrorSource) -> Sum:
        if source.adding == "gauss":
            return self._sum_by_gauss([source])
        return self._sum_signed([source]) if source.adding == "signed" else self._sum_absolute(source)

    def _sum_signed(self, sources: Sequence[ErrorSource]) -> Sum:
        """|Σ cᵢ uᵢ|, for sources that are all off together."""
        gain_sign = choose_gain_sign((source, self._result.effects[source]) for source in sources)
        terms = []
        for source in sources:
            for operand in self._operands_of[source]:
                effect = operand.uncertain.effects[source]
                shift = effect.signed_shift(source.common_shift(1))
                if np.any(gain_sign < 0):
                    shift = np.where(gain_sign < 0, effect.signed_shift(source.common_shift(-1)), shift)
                terms.append(Term(operand.name, (source,), operand.sensitivity, shift))
        return build_sum("signed", terms, reason=sources[0].group if sources else None)

    def _sum_absolute(self, source: ErrorSource) -> Sum:
        """Σ |cᵢ uᵢ| over the rows of one source, with a term for each operand unless these may cancel."""
        terms = []
        for operand in self._operands_of[source]:
            shift = operand.uncertain.effects[source].worst_shift(source.uncertainty)
            terms.append(Term(operand.name, (source,), operand.sensitivity, shift))
        by_operand, effect = build_sum("absolute", terms), self._result.effects[source]
        if len(terms) == 1:
            return by_operand
        # The operands may cancel each other, so the sum goes back to the measured values.
        total_term = partial(Term, source.name, (source,), is_total_derivative=True)
        if effect.is_direct:
            return build_sum("absolute", [total_term(effect.direct, source.uncertainty)])
        worst = effect.worst_shift(source.uncertainty)
        if np.allclose(by_operand.contribution, worst, rtol=1e-12, atol=0):
            # Nothing cancels, as between different rows of one series.
            return by_operand
        by_row = effect.by_row
        if by_row is None or source.is_estimated or np.count_nonzero(by_row) > _ROWS_SPELLED_OUT:
            return build_sum("absolute", [total_term(None, worst)])
        uncertainties = np.broadcast_to(source.uncertainty, by_row.shape)
        rows = map(int, np.flatnonzero(by_row))
        return build_sum("absolute", (total_term(by_row[row], uncertainties[row], row=row) for row in rows))

    def _sum_by_gauss(self, sources: Sequence[ErrorSource]) -> Sum:
        """The law of propagation (JCGM 100, 5.2): a term for each operand, and their covariance terms."""
        entries = _variances_of(sources)
        if self._convention.total == "sum":
            # The parts of one reading add linearly, as if they were fully correlated.
            measured = [source for source in sources if not source.is_estimated]
            for parts in group_by(measured, lambda source: source.name).values():
                for a, b in itertools.permutations(parts, 2):
                    entries.append((a, b, a.uncertainty * b.uncertainty))
        correlations = self._take_correlations(sources)
        all_entries = entries + _entries_of(correlations)
        sources_in: dict[Operand, list[ErrorSource]] = {}
        for source in sources:
            for operand in self._operands_of[source]:
                sources_in.setdefault(operand, []).append(source)
        terms = []
        for operand in sorted(sources_in, key=self._rank.__getitem__):
            variance = _covariance(operand.uncertain, operand.uncertain, all_entries)
            uncertainty = np.sqrt(np.maximum(variance, 0))
            terms.append(Term(operand.name, tuple(sources_in[operand]), operand.sensitivity, uncertainty))
        return build_sum("gauss", terms, self._covariance_terms(entries, correlations, within_operands=False))

    def _take_correlations(self, sources: Sequence[ErrorSource]) -> list[SourceCorrelation]:
        """Removes the correlations among these sources from the unused ones, and returns them."""
        taken = _among(self._unused_correlations, sources)
        self._unused_correlations = [unused for unused in self._unused_correlations if unused not in taken]
        return taken

    def _covariance_terms(
        self, entries: Sequence[_Entry], correlations: Sequence[SourceCorrelation], *, within_operands: bool
    ) -> list[CovarianceTerm]:
        """One covariance term for each pair of operands. `entries` must list both orders of two sources."""
        covariances = [(*entry, self._part, True) for entry in entries]
        for known in correlations:
            covariances.append((known.first, known.second, known.covariance, known.first.part, False))
        terms: dict[tuple[Operand, Operand, UncertaintyPart], CovarianceTerm] = {}
        for row, column, covariance, part, is_shared in covariances:
            for first, second in itertools.product(self._operands_of[row], self._operands_of[column]):
                if first is second and not within_operands:
                    continue
                if is_shared and self._rank[first] > self._rank[second]:
                    continue
                key = (second, first, part) if (second, first, part) in terms else (first, second, part)
                names, sensitivities = (first.name, second.name), (first.sensitivity, second.sensitivity)
                term = terms.get(key, CovarianceTerm(names, part, sensitivities, floats(0), ()))
                added = first.uncertain.effects[row].covariance(second.uncertain.effects[column], covariance)
                sources = (*term.sources, row) if is_shared else term.sources
                terms[key] = replace(term, covariance=term.covariance + added, sources=sources)
        return list(terms.values())
