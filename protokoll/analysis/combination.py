"""Adding up contributions by the convention's rules.

The sum is kept as a structure, so that the report prints exactly what was calculated.
"""

from collections.abc import Callable, Iterator
from dataclasses import dataclass, field
from functools import cached_property
from typing import Literal, TypeAlias

import numpy as np

from protokoll.analysis.links import Link
from protokoll.analysis.uncertain import Effect, Group, Input, Uncertain, quadrature
from protokoll.basics.arrays import Floats, floats
from protokoll.definition.conventions import Convention
from protokoll.definition.model import Part

Portion: TypeAlias = Literal["stat", "syst", "total"]
Adding: TypeAlias = Literal["gauss", "absolute", "signed"]


@dataclass(frozen=True, eq=False)
class Term:
    """One input's contribution: slope times size."""

    name: str
    portion: Portion | Literal["rest"]
    slope: Floats | None
    """None where many rows of a series act together."""

    size: Floats
    amount: Floats


@dataclass(frozen=True, eq=False)
class Cluster:
    """Terms that add linearly. Clusters add in quadrature."""

    adding: Adding
    terms: tuple[Term, ...]
    group: Group | None = None

    @property
    def size(self) -> Floats:
        total = np.abs(floats(sum(term.amount for term in self.terms)))
        return np.where(total < 1e-14 * np.abs(self.terms[0].amount), 0, total)


@dataclass(frozen=True, eq=False)
class Cross:
    """Twice the product of two slopes and their inputs' covariance."""

    link: Link
    slopes: tuple[Floats | None, Floats | None]
    covariance: Floats
    amount: Floats


@dataclass(frozen=True, eq=False)
class Combination:
    portion: Portion
    clusters: tuple[Cluster, ...]
    crosses: tuple[Cross, ...] = ()

    @cached_property
    def size(self) -> Floats:
        plain = quadrature(cluster.size for cluster in self.clusters)
        if not self.crosses:
            return plain
        variance = plain**2 + sum(cross.amount for cross in self.crosses)
        return np.sqrt(np.where(variance < 1e-15 * plain**2, 0, variance))

    def share_of(self, name: str) -> Floats:
        own = (
            [np.abs(term.amount) for term in cluster.terms if term.name == name] for cluster in self.clusters
        )
        return quadrature(floats(sum(amounts)) for amounts in own)


@dataclass
class Propagation:
    convention: Convention
    links: list[Link] = field(default_factory=list)

    def syst_shares(self, source: Input) -> dict[Group, Floats]:
        shares: dict[Group, Floats] = {}
        for component in source.components:
            if (group := component.group) is None:
                continue
            if group not in shares:
                shares[group] = component.amount
            elif self._adds_linearly(group):
                shares[group] = shares[group] + component.amount
            else:
                shares[group] = np.hypot(shares[group], component.amount)
        return shares

    def _adds_linearly(self, group: Group) -> bool:
        if self.convention.separate:
            return self._syst_by_maximum or group.correlation != "none"
        return self.convention.total == "sum"

    @property
    def _syst_by_maximum(self) -> bool:
        rules = self.convention
        return rules.propagation == "maximum" or (rules.separate and rules.systematic == "maximum")

    def size_of(self, source: Input, portion: Portion) -> Floats:
        if portion == "stat":
            return source.stat
        shares = self.syst_shares(source).values()
        is_linear = self.convention.total == "sum" or (self.convention.separate and self._syst_by_maximum)
        syst = floats(sum(map(np.abs, shares))) if is_linear else quadrature(shares)
        return syst if portion == "syst" else self.total_of(source.stat, syst)

    def total_of(self, stat: Floats, syst: Floats) -> Floats:
        return floats(stat + syst if self.convention.total == "sum" else np.hypot(stat, syst))

    def combinations(self, uncertain: Uncertain) -> tuple[Combination, ...]:
        """The two parts where the convention keeps them apart, else the total."""
        portions: tuple[Portion, ...] = ("stat", "syst") if self.convention.separate else ("total",)
        return tuple(self.combine(uncertain, portion) for portion in portions)

    def total(self, uncertain: Uncertain) -> Floats:
        return quadrature(combination.size for combination in self.combinations(uncertain))

    def combine(self, uncertain: Uncertain, portion: Portion) -> Combination:
        effects = uncertain.effects
        if self.convention.propagation == "maximum" or (portion == "syst" and self._syst_by_maximum):
            terms = [
                _term(source, portion, effect, self.size_of(source, portion), "absolute")
                for source, effect in effects.items()
            ]
            return Combination(portion, tuple(_cluster("absolute", terms)))
        clusters: list[Cluster] = []
        grouped: dict[Group, list[Term]] = {}
        for source, effect in effects.items():
            shares = {} if portion == "stat" else self.syst_shares(source)
            bound = {group: adding for group in shares if (adding := self._adding(group)) != "gauss"}
            for group, adding in bound.items():
                grouped.setdefault(group, []).append(_term(source, "syst", effect, shares[group], adding))
            if not bound:
                clusters += _cluster(
                    "gauss", [_term(source, portion, effect, self.size_of(source, portion), "gauss")]
                )
                continue
            free = [share for group, share in shares.items() if group not in bound]
            size = quadrature([*free, *([source.stat] if portion == "total" else [])])
            label: Portion | Literal["rest"] = "syst" if portion == "syst" else "rest" if free else "stat"
            clusters += _cluster("gauss", [_term(source, label, effect, size, "gauss")])
        for group, terms in grouped.items():
            clusters += _cluster(self._adding(group), terms, group)
        return Combination(portion, tuple(clusters), tuple(self._crosses(effects, portion)))

    def _adding(self, group: Group) -> Adding:
        if group.correlation == "full" and self.convention.total != "sum":
            return "signed"
        return "absolute" if group.correlation == "unknown" and self.convention.separate else "gauss"

    def linked_size(self, link: Link, source: Input) -> Floats:
        if link.scatter_only:
            return quadrature(component.amount for component in source.components if link.covers(component))
        return self.size_of(source, link.part)

    def _crosses(self, effects: dict[Input, Effect], portion: Portion) -> Iterator[Cross]:
        by_name = {source.name: source for source in effects}
        for link in self.links:
            if link.first in by_name and link.second in by_name and portion in (link.part, "total"):
                first, second = by_name[link.first], by_name[link.second]
                covariance = link.rho * self.linked_size(link, first) * self.linked_size(link, second)
                amount = 2 * effects[first].product(effects[second], covariance)
                if np.any(amount != 0):
                    yield Cross(link, (_slope(effects[first]), _slope(effects[second])), covariance, amount)

    def effective_dof(self, uncertain: Uncertain, total: Floats) -> Floats:
        """Welch and Satterthwaite (JCGM 100, G.2b), with inputs from the same data as one source."""
        variances: dict[object, Floats] = {}
        dofs: dict[object, Floats] = {}
        sources: dict[tuple[str, Part], object] = {}
        scale = np.where(total > 0, total, np.nanmax(total, initial=0) or 1)
        through_sums, typical = floats(0), scale.max()
        for source, effect in uncertain.effects.items():
            for component in source.components:
                if total.ndim and effect.pooled:
                    # Each row of the result depends on all rows of this input.
                    size = component.amount / typical / component.dof**0.25
                    through_sums = through_sums + effect.fourth_powers(size) * (typical / scale) ** 4
                elif np.isfinite(component.dof).any():
                    key = sources[source.name, component.part] = component.source or component
                    variances[key] = variances.get(key, 0) + (effect.by_row * component.amount / scale) ** 2
                    dofs[key] = component.dof
        for cross in self._crosses(uncertain.effects, "total"):
            shared = sources.get((cross.link.first, cross.link.part))
            if shared and shared == sources.get((cross.link.second, cross.link.part)):
                variances[shared] = variances[shared] + cross.amount / scale**2
        reduce: Callable[[Floats], Floats] = floats if total.ndim else lambda rows: floats(rows.sum())
        inverse = floats(
            through_sums + sum(reduce(square**2 / dofs[key]) for key, square in variances.items())
        )
        return floats(np.divide(1, inverse, out=np.full(inverse.shape, np.inf), where=inverse > 0))


def _slope(effect: Effect) -> Floats | None:
    return None if effect.pooled else effect.direct


def _term(
    source: Input, portion: Portion | Literal["rest"], effect: Effect, size: Floats, adding: Adding
) -> Term:
    amount = {"gauss": effect.gauss, "absolute": effect.absolute, "signed": effect.signed}[adding](size)
    return Term(source.name, portion, _slope(effect), size, amount)


def _cluster(adding: Adding, terms: list[Term], group: Group | None = None) -> list[Cluster]:
    present = tuple(term for term in terms if np.any(term.size != 0))
    return [Cluster(adding, present, group)] if present else []
