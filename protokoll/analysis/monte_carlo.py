"""The check of JCGM 101: sample the inputs and compare the result's 95 % interval with the linear one."""

import itertools
import math
from collections.abc import Iterator, Mapping, Sequence
from dataclasses import dataclass
from functools import cache, cached_property

import numpy as np

from protokoll.analysis.causes import Cause, Component, Group, quadrature
from protokoll.analysis.effects import pairing_of
from protokoll.analysis.estimate import Estimate, Simulation
from protokoll.analysis.formulas import recalculated
from protokoll.analysis.levels import DIVISORS, coverage_factor
from protokoll.analysis.progress import Progress
from protokoll.analysis.propagation import Propagation
from protokoll.analysis.replay import Replay
from protokoll.analysis.uncertain import Route, Uncertain
from protokoll.basics import limits
from protokoll.basics.arrays import Floats, floats
from protokoll.basics.problems import error_at
from protokoll.definition.model import Definition, Formula
from protokoll.definition.schema import MonteCarloSpec

_CHUNK = 32_768
_KEPT_AT_ONCE = 20_000_000
_PILOT = 2000
_NEGLIGIBLE = 0.002
"""Of the uncertainty: the mean change of a trial that can be left out. Sampling noise is larger."""

_COVERAGE = 0.95
_TOLERANCE = 0.1
"""Of the standard uncertainty. JCGM 101 takes half a unit in its first or second digit, which
jumps tenfold at a change of unit; this lies between the two."""


@dataclass(frozen=True, eq=False)
class _Draw:
    """One random variable: what one component contributes by one route."""

    route: Route
    component: Component
    by_row: Floats
    """One standard deviation of each row's share, with its sign."""

    distribution: str
    dof: float

    @cached_property
    def deviation(self) -> float:
        if _moves_as_one(self.route.cause):
            return float(np.sum(self.by_row))
        return float(np.linalg.norm(self.by_row))


def simulate(
    definition: Definition, spec: MonteCarloSpec, progress: Progress, replay: Replay
) -> Iterator[tuple[str, Simulation]]:
    estimates, batch = progress.estimates, max(1, _KEPT_AT_ONCE // spec.trials)
    if spec.trials * len(estimates) * math.ceil(len(definition.final) / batch) > limits.SAMPLES:
        cause = f"monte_carlo: this would draw more than {limits.SAMPLES} samples"
        raise error_at(
            estimates[definition.final[0]].named.location, cause, "Use fewer trials, or name fewer results."
        )
    alike: dict[frozenset[Group | Cause], list[Estimate]] = {}
    for name in definition.final:
        alike.setdefault(_opposed_gains(estimates[name].uncertain.as_sampled()), []).append(estimates[name])
    for opposed, members in alike.items():
        for start in range(0, len(members), batch):
            yield from _simulated(members[start : start + batch], opposed, spec, progress, replay)


def _simulated(
    results: Sequence[Estimate],
    opposed: frozenset[Group | Cause],
    spec: MonteCarloSpec,
    progress: Progress,
    replay: Replay,
) -> Iterator[tuple[str, Simulation]]:
    named = {name: estimate.named for name, estimate in progress.estimates.items()}
    leaves = {
        name: progress.estimates[name].uncertain
        for result in results
        for name in (result.leaves if isinstance(result.named, Formula) else [result.named.name])
    }
    shared = replay.behind(leaves)
    leaves = {name: leaf.as_sampled() for name, leaf in (leaves | shared).items()}
    routes = dict.fromkeys(route for leaf in leaves.values() for route in leaf.slopes)
    draws = [draw for route in routes for draw in _draws(route, opposed, progress.propagation)]
    correlation = _correlation(draws, progress.propagation)

    def sampled(trials: int, *, is_replayed: bool) -> Floats:
        sampler = _Sampler(draws, correlation, np.random.default_rng(spec.seed))
        samples = np.empty((len(results), trials))
        for done in range(0, trials, _CHUNK):
            errors = sampler.errors(min(_CHUNK, trials - done))
            values = {name: _shifted(leaf, errors) for name, leaf in leaves.items()}
            values = replay.curved(values) if is_replayed else values
            for row, result in zip(samples, results, strict=True):
                row[done : done + _CHUNK] = recalculated(result.named.name, named, values)
        return samples

    is_replayed = False
    if shared:
        # Running fits again is slow, and most often it changes nothing.
        curved, straight = sampled(_PILOT, is_replayed=True), sampled(_PILOT, is_replayed=False)
        sizes = floats([[result.total] for result in results])
        is_replayed = not np.all(np.abs(curved - straight).mean(axis=1, keepdims=True) <= _NEGLIGIBLE * sizes)
    affordable = limits.SAMPLES // replay.work(leaves) if is_replayed else spec.trials
    samples = sampled(min(spec.trials, affordable), is_replayed=is_replayed)
    for row, result in zip(samples, results, strict=True):
        yield result.named.name, _judged(result, row, draws, correlation)


def _moves_as_one(cause: Cause) -> bool:
    return not cause.is_series or cause.adding == "signed" or (cause.is_common and not cause.is_estimated)


def _mover(cause: Cause) -> Group | Cause:
    return cause.group if cause.group and cause.is_common else cause


def _opposed_gains(uncertain: Uncertain) -> frozenset[Group | Cause]:
    """The instruments whose gain error is to be drawn against their zero error."""
    effects = [
        (cause, effect) for cause, effect in uncertain.effects.items() if cause.group and _moves_as_one(cause)
    ]
    movers = {_mover(cause) for cause, _ in effects}
    return frozenset(
        mover for mover in movers if pairing_of(item for item in effects if _mover(item[0]) == mover) < 0
    )


def _draws(route: Route, opposed: frozenset[Group | Cause], propagation: Propagation) -> Iterator[_Draw]:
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
        yield _Draw(route, component, np.nan_to_num(weights * component.deviation), distribution, dof)


def _correlation(draws: Sequence[_Draw], propagation: Propagation) -> Floats:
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


def _overlap(first: _Draw, second: _Draw) -> float:
    """How far two sums over the rows of a series are the same sum."""
    as_one = [_moves_as_one(draw.route.cause) for draw in (first, second)]
    if any(as_one):
        return float(all(as_one))
    return float(np.sum(first.by_row * second.by_row) / ((first.deviation * second.deviation) or 1))


class _Sampler:
    """Correlated variables go through a Gaussian copula, so that each keeps its distribution."""

    def __init__(self, draws: Sequence[_Draw], correlation: Floats, generator: np.random.Generator) -> None:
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
                source = draw.component.source or draw.component, draw.dof
                if source not in spreads:
                    spreads[source] = np.sqrt(draw.dof / self._generator.chisquare(draw.dof, count))
                sample = sample * spreads[source]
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


def _shifted(leaf: Uncertain, errors: Mapping[Route, Floats]) -> Floats:
    value = leaf.value
    for route, slope in leaf.slopes.items():
        value = value + (errors[route] if slope == 1 else slope * errors[route])
    return value


def _judged(result: Estimate, samples: Floats, draws: Sequence[_Draw], correlation: Floats) -> Simulation:
    trials, finite = len(samples), np.isfinite(samples)
    samples = samples if finite.all() else samples[finite]
    if len(samples) < trials / 10:
        cause = f"{result.named.name} is undefined in more than 90 % of the Monte Carlo trials"
        raise error_at(
            result.named.location, cause, "Check the inputs' uncertainties, or turn monte_carlo off."
        )
    slopes = result.uncertain.as_sampled().slopes
    loadings = floats([float(slopes.get(draw.route, 0)) * draw.deviation for draw in draws])
    variance = max(0.0, float(loadings @ correlation @ loadings))
    half_width = math.sqrt(variance) * float(
        coverage_factor(_COVERAGE, _linear_dof(draws, loadings, correlation, variance))
    )
    value, mean, std = float(result.value), float(samples.mean()), float(samples.std(ddof=1))
    samples.sort()
    first, low, high, last = (
        float(samples[round(q * (len(samples) - 1))]) for q in (0.0005, 0.025, 0.975, 0.9995)
    )
    # Three standard errors of a 2.5 % quantile keep sampling noise from failing a linear model.
    noise = 3 * 2.67 * (high - low) / 3.92 / math.sqrt(len(samples)) + 1e-13 * abs(value)
    width = max(high - low, 1e-12 * abs(value)) or 1.0
    edges = np.linspace(max(first, low - width) - width / 50, min(last, high + width) + width / 50, 81)
    return Simulation(
        trials=trials,
        mean=mean,
        std=std,
        low=low,
        high=high,
        linear_std=math.sqrt(variance),
        linear_low=value - half_width,
        linear_high=value + half_width,
        tolerance=_TOLERANCE * math.sqrt(variance) + noise,
        undefined=trials - len(samples),
        edges=edges,
        density=np.diff(np.searchsorted(samples, edges)) / (len(samples) * (edges[1] - edges[0])),
    )


def _linear_dof(draws: Sequence[_Draw], loadings: Floats, correlation: Floats, variance: float) -> Floats:
    sources: dict[tuple[object, float], list[int]] = {}
    for index, draw in enumerate(draws):
        sources.setdefault((draw.component.source or draw.component, draw.dof), []).append(index)
    inverse = sum(
        (loadings[members] @ correlation[np.ix_(members, members)] @ loadings[members] / (variance or 1)) ** 2
        / dof
        for (_, dof), members in sources.items()
    )
    return floats(1 / inverse if inverse else math.inf)
