"""Random errors for each route, with the distributions and correlations of their sources."""

import itertools
import math
from collections.abc import Iterable, Iterator, Sequence
from dataclasses import dataclass, replace
from functools import cache, cached_property

import numpy as np

from protokoll.analysis.uncertainty.correlations import SourceCorrelation
from protokoll.analysis.uncertainty.effects import choose_gain_sign
from protokoll.analysis.uncertainty.grouping import group_by
from protokoll.analysis.uncertainty.levels import DIVISORS
from protokoll.analysis.uncertainty.propagation import Propagation
from protokoll.analysis.uncertainty.sources import Component, ErrorGroup, ErrorSource, quadrature
from protokoll.analysis.uncertainty.uncertain import Route, Uncertain
from protokoll.basics.arrays import Floats, floats

_Opposed = frozenset[ErrorGroup | ErrorSource]
"""The inputs whose gain error is drawn with the opposite sign of their zero error."""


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
    def data_key(self) -> object:
        """Draws with the same key were estimated from the same data, and share their degrees of freedom."""
        return self.component.data_key or self.component

    @cached_property
    def deviation(self) -> float:
        """The standard deviation of the variable. It has a sign where all rows move as one."""
        if _moves_as_one(self.route.source):
            return float(np.sum(self.by_row))
        return float(np.linalg.norm(self.by_row))


def _moves_as_one(source: ErrorSource) -> bool:
    """Whether one random number moves all rows of the source."""
    return not source.is_series or source.adding == "signed" or (source.is_common and not source.is_estimated)


def find_opposed_gains(uncertain: Uncertain) -> _Opposed:
    """The inputs for which the gain error is worse for this result when it opposes the zero error."""
    moving = uncertain.only(lambda route: route.source.group and _moves_as_one(route.source))
    by_input = group_by(moving.effects.items(), lambda pair: pair[0].shared_input)
    return frozenset(key for key, effects in by_input.items() if choose_gain_sign(effects) < 0)


def make_draws(routes: Iterable[Route], opposed: _Opposed, propagation: Propagation) -> list[Draw]:
    """The random variables of these routes. Those from the same data get their fewest degrees of freedom."""
    draws = [draw for route in routes for draw in _draws_of_route(route, opposed, propagation)]
    by_data = group_by(draws, lambda draw: draw.data_key)
    fewest = {key: min(draw.dof for draw in members) for key, members in by_data.items()}
    return [replace(draw, dof=fewest[draw.data_key]) if math.isfinite(draw.dof) else draw for draw in draws]


def _draws_of_route(route: Route, opposed: _Opposed, propagation: Propagation) -> Iterator[Draw]:
    """One random variable for each component of the route's source."""
    allows_for_few = propagation.convention.expanded or propagation.convention.student
    source, weights = route.source, floats(1) if route.weights is None else route.weights
    if source.shifts_all_rows:
        shift = source.common_shift(-1 if source.shared_input in opposed else 1)
        weights = weights * shift / np.where(source.uncertainty > 0, source.uncertainty, 1)
    for component in source.components:
        distribution = component.distribution if _moves_as_one(source) else "normal"
        has_one_estimate = not source.is_series or source.is_estimated
        is_student = allows_for_few and has_one_estimate and component.distribution == "normal"
        dof = float(component.dof) if is_student else math.inf
        yield Draw(route, component, np.nan_to_num(weights * component.deviation), distribution, dof)


def correlate_draws(draws: Sequence[Draw], propagation: Propagation) -> Floats:
    """The correlation matrix of these random variables."""
    matrix = np.eye(len(draws))
    correlations = {correlation.pair: correlation for correlation in propagation.correlations}
    for (i, first), (j, second) in itertools.combinations(enumerate(draws), 2):
        a, b, rho = first.route.source, second.route.source, 0.0
        correlation = correlations.get(frozenset((a, b)))
        if first.component is second.component:
            rho = _overlap(first, second)
        elif a.is_common and a.group == b.group and _moves_as_one(a) and _moves_as_one(b):
            rho = float(a.name != b.name or propagation.convention.total != "quadrature")
        elif correlation and correlation.covers(first.component) and correlation.covers(second.component):
            rho = float(np.mean(correlation.rho)) * _overlap(first, second)
            rho = rho * _share_of(first, correlation) * _share_of(second, correlation)
        matrix[i, j] = matrix[j, i] = rho
    return matrix


def _share_of(draw: Draw, correlation: SourceCorrelation) -> float:
    """The draw's share of a correlation, which is spread over a source's components by uncertainty."""
    covered = (component.deviation for component in filter(correlation.covers, draw.route.source.components))
    return float(np.linalg.norm(draw.component.deviation) / (np.linalg.norm(quadrature(covered)) or 1))


def _overlap(first: Draw, second: Draw) -> float:
    """How far two sums over the rows of a series are the same sum."""
    as_one = [_moves_as_one(draw.route.source) for draw in (first, second)]
    if any(as_one):
        return float(all(as_one))
    return float(np.sum(first.by_row * second.by_row) / ((first.deviation * second.deviation) or 1))


class Sampler:
    """Draws random errors. Correlated ones go through a Gaussian copula, so each keeps its distribution."""

    def __init__(self, draws: Sequence[Draw], correlation: Floats, generator: np.random.Generator) -> None:
        self._draws, self._generator = draws, generator
        self._correlated = [index for index, row in enumerate(correlation) if np.count_nonzero(row) > 1]
        latent = correlation[np.ix_(self._correlated, self._correlated)]
        shapes = [draws[index].distribution for index in self._correlated]
        for (i, first), (j, second) in itertools.combinations(enumerate(shapes), 2):
            if 0 < abs(latent[i, j]) < 1 and not first == second == "normal":
                latent[i, j] = latent[j, i] = np.interp(latent[i, j], *_reached_correlations(first, second))
        values, vectors = np.linalg.eigh(latent)
        mixing = vectors * np.sqrt(np.where(values < 1e-12, 0, values))
        self._mixing = mixing / np.linalg.norm(mixing, axis=1, keepdims=True)

    def errors(self, count: int) -> dict[Route, Floats]:
        """For each route, its error in each of `count` new trials."""
        normals = self._mixing @ self._generator.standard_normal((len(self._correlated), count))
        correlated = dict(zip(self._correlated, normals, strict=True))
        spreads: dict[object, Floats] = {}
        errors: dict[Route, Floats] = {}
        for index, draw in enumerate(self._draws):
            if index in correlated:
                sample = _from_normal(draw.distribution, correlated[index])
            elif draw.distribution == "normal":
                sample = self._generator.standard_normal(count)
            else:
                sample = _from_flat(draw.distribution, self._generator.uniform(-1, 1, count))
            if math.isfinite(draw.dof):
                # JCGM 101, 6.4.9: a mean of few readings follows Student's distribution.
                if draw.data_key not in spreads:
                    spreads[draw.data_key] = np.sqrt(draw.dof / self._generator.chisquare(draw.dof, count))
                sample = sample * spreads[draw.data_key]
            sample *= draw.deviation
            errors[draw.route] = errors[draw.route] + sample if draw.route in errors else sample
        return errors


def _from_flat(distribution: str, flat: Floats) -> Floats:
    """Reshapes a sample that is even between -1 and 1 to this distribution, with standard deviation one."""
    if distribution == "triangular":
        flat = np.sign(flat) * (1 - np.sqrt(1 - np.abs(flat)))
    elif distribution == "arcsine":
        flat = np.sin(flat * math.pi / 2)
    return floats(flat * DIVISORS[distribution])


def _from_normal(distribution: str, normal: Floats) -> Floats:
    """Reshapes a standard normal sample to this distribution, keeping the order of its values."""
    if distribution == "normal":
        return normal
    from scipy.special import erf

    return _from_flat(distribution, erf(normal / math.sqrt(2)))


@cache
def _reached_correlations(first: str, second: str) -> tuple[Floats, Floats]:
    """Reshaping weakens a correlation. This tabulates what is left, and the normal variables' correlation."""
    # The expected values are sums over a grid of ±6 σ, with the normal density as weights.
    nodes = np.linspace(-6, 6, 81)
    weights = np.exp(-(nodes**2) / 2) / np.exp(-(nodes**2) / 2).sum()
    latent = np.sin(np.linspace(-math.pi / 2, math.pi / 2, 101))
    x, y, covariances = _from_normal(first, nodes), _from_normal(second, nodes), []
    for rho in latent:
        mixed = np.add.outer(rho * nodes, math.sqrt(1 - rho * rho) * nodes)
        covariances.append((weights * x) @ _from_normal(second, mixed) @ weights)
    return floats(covariances) / math.sqrt(weights @ x**2 * (weights @ y**2)), latent
