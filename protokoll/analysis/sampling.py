"""Random errors for each route, with the distributions and correlations of their causes."""

import itertools
import math
from collections.abc import Iterator, Sequence
from dataclasses import dataclass, replace
from functools import cache, cached_property

import numpy as np

from protokoll.analysis.causes import Cause, Component, Group, quadrature
from protokoll.analysis.effects import pairing_of
from protokoll.analysis.levels import DIVISORS
from protokoll.analysis.propagation import Propagation
from protokoll.analysis.uncertain import Route, Uncertain
from protokoll.basics.arrays import Floats, floats


@dataclass(frozen=True, eq=False)
class Draw:
    """One random variable: what one component contributes by one route."""

    route: Route
    component: Component
    by_row: Floats
    """One standard deviation of each row's share, with its sign."""

    distribution: str
    dof: float

    @property
    def source(self) -> object:
        return self.component.source or self.component

    @cached_property
    def deviation(self) -> float:
        if _moves_as_one(self.route.cause):
            return float(np.sum(self.by_row))
        return float(np.linalg.norm(self.by_row))


def _moves_as_one(cause: Cause) -> bool:
    return not cause.is_series or cause.adding == "signed" or (cause.is_common and not cause.is_estimated)


def _mover(cause: Cause) -> Group | Cause:
    return cause.group if cause.group and cause.is_common else cause


def opposed_gains(uncertain: Uncertain) -> frozenset[Group | Cause]:
    """The instruments whose gain error is to be drawn against their zero error."""
    effects = [
        (cause, effect) for cause, effect in uncertain.effects.items() if cause.group and _moves_as_one(cause)
    ]
    movers = {_mover(cause) for cause, _ in effects}
    return frozenset(
        mover for mover in movers if pairing_of(item for item in effects if _mover(item[0]) == mover) < 0
    )


def with_common_dof(draws: Sequence[Draw]) -> list[Draw]:
    """What was estimated from the same rows has the fewest degrees of freedom among them."""
    fewest: dict[object, float] = {}
    for draw in draws:
        fewest[draw.source] = min(fewest.get(draw.source, math.inf), draw.dof)
    return [replace(draw, dof=fewest[draw.source]) if math.isfinite(draw.dof) else draw for draw in draws]


def draws_of(route: Route, opposed: frozenset[Group | Cause], propagation: Propagation) -> Iterator[Draw]:
    allows_for_few = propagation.convention.expanded or propagation.convention.student
    cause, weights = route.cause, floats(1) if route.weights is None else route.weights
    if cause.is_common or cause.adding == "signed":
        shift = cause.shift(-1 if _mover(cause) in opposed else 1)
        weights = weights * shift / np.where(cause.size > 0, cause.size, 1)
    for component in cause.components:
        distribution = component.distribution if _moves_as_one(cause) else "normal"
        has_one_estimate = not cause.is_series or cause.is_estimated
        is_student = allows_for_few and has_one_estimate and component.distribution == "normal"
        dof = float(component.dof) if is_student else math.inf
        yield Draw(route, component, np.nan_to_num(weights * component.deviation), distribution, dof)


def correlation_of(draws: Sequence[Draw], propagation: Propagation) -> Floats:
    matrix = np.eye(len(draws))
    links = {frozenset((link.first, link.second)): link for link in propagation.links}
    for (i, first), (j, second) in itertools.combinations(enumerate(draws), 2):
        one, other, rho = first.route.cause, second.route.cause, 0.0
        link = links.get(frozenset((one, other)))
        if first.component is second.component:
            rho = _overlap(first, second)
        elif one.is_common and one.group == other.group and _moves_as_one(one) and _moves_as_one(other):
            rho = float(one.name != other.name or propagation.convention.total != "quadrature")
        elif link and link.covers(first.component) and link.covers(second.component):
            # A correlation between two parts is spread over their components by size.
            rho = float(np.mean(link.rho)) * _overlap(first, second)
            for draw in (first, second):
                covered = (item.deviation for item in draw.route.cause.components if link.covers(item))
                rho *= float(
                    np.linalg.norm(draw.component.deviation) / (np.linalg.norm(quadrature(covered)) or 1)
                )
        matrix[i, j] = matrix[j, i] = rho
    return matrix


def _overlap(first: Draw, second: Draw) -> float:
    """How far two sums over the rows of a series are the same sum."""
    as_one = [_moves_as_one(draw.route.cause) for draw in (first, second)]
    if any(as_one):
        return float(all(as_one))
    return float(np.sum(first.by_row * second.by_row) / ((first.deviation * second.deviation) or 1))


class Sampler:
    """Correlated variables go through a Gaussian copula, so that each keeps its distribution."""

    def __init__(self, draws: Sequence[Draw], correlation: Floats, generator: np.random.Generator) -> None:
        self._draws, self._generator = draws, generator
        self._linked = [index for index, row in enumerate(correlation) if np.count_nonzero(row) > 1]
        latent = correlation[np.ix_(self._linked, self._linked)]
        shapes = [draws[index].distribution for index in self._linked]
        for (i, first), (j, second) in itertools.combinations(enumerate(shapes), 2):
            if 0 < abs(latent[i, j]) < 1 and not first == second == "normal":
                latent[i, j] = latent[j, i] = np.interp(latent[i, j], *_reached_correlations(first, second))
        values, vectors = np.linalg.eigh(latent)
        mixing = vectors * np.sqrt(np.where(values < 1e-12, 0, values))
        self._mixing = mixing / np.linalg.norm(mixing, axis=1, keepdims=True)

    def errors(self, count: int) -> dict[Route, Floats]:
        normals = self._mixing @ self._generator.standard_normal((len(self._linked), count))
        linked = dict(zip(self._linked, normals, strict=True))
        spreads: dict[object, Floats] = {}
        errors: dict[Route, Floats] = {}
        for index, draw in enumerate(self._draws):
            if index in linked:
                sample = _from_normal(draw.distribution, linked[index])
            elif draw.distribution == "normal":
                sample = self._generator.standard_normal(count)
            else:
                sample = _from_flat(draw.distribution, self._generator.uniform(-1, 1, count))
            if math.isfinite(draw.dof):
                # JCGM 101, 6.4.9: a mean of few readings follows Student's distribution.
                if draw.source not in spreads:
                    spreads[draw.source] = np.sqrt(draw.dof / self._generator.chisquare(draw.dof, count))
                sample = sample * spreads[draw.source]
            sample *= draw.deviation
            errors[draw.route] = errors[draw.route] + sample if draw.route in errors else sample
        return errors


def _from_flat(distribution: str, flat: Floats) -> Floats:
    """With mean zero and standard deviation one, from a sample that is even between -1 and 1."""
    if distribution == "triangular":
        flat = np.sign(flat) * (1 - np.sqrt(1 - np.abs(flat)))
    elif distribution == "arcsine":
        flat = np.sin(flat * math.pi / 2)
    return floats(flat * DIVISORS[distribution])


def _from_normal(distribution: str, normal: Floats) -> Floats:
    if distribution == "normal":
        return normal
    from scipy.special import erf

    return _from_flat(distribution, erf(normal / math.sqrt(2)))


@cache
def _reached_correlations(first: str, second: str) -> tuple[Floats, Floats]:
    """Reshaping weakens a correlation. This tabulates what is left, and the normal variables' own."""
    nodes = np.linspace(-6, 6, 81)
    weights = np.exp(-(nodes**2) / 2) / np.exp(-(nodes**2) / 2).sum()
    latent = np.sin(np.linspace(-math.pi / 2, math.pi / 2, 101))
    one, other = _from_normal(first, nodes), _from_normal(second, nodes)
    reached = [
        (weights * one)
        @ _from_normal(second, np.add.outer(r * nodes, math.sqrt(1 - r * r) * nodes))
        @ weights
        for r in latent
    ]
    return floats(reached) / math.sqrt(weights @ one**2 * (weights @ other**2)), latent
