"""The check of JCGM 101: sample the inputs and compare the result's 95 % interval with the linear one."""

import itertools
import math
from collections.abc import Iterator, Mapping, Sequence
from dataclasses import dataclass
from functools import cache

import numpy as np

from protokoll.analysis.combination import Propagation
from protokoll.analysis.estimate import Estimate, Simulation
from protokoll.analysis.formulas import recalculated
from protokoll.analysis.levels import DIVISORS, coverage_factor
from protokoll.analysis.uncertain import Component, Input, Pooled, quadrature
from protokoll.basics import limits
from protokoll.basics.arrays import Floats, floats
from protokoll.basics.problems import error_at
from protokoll.definition.model import Definition, Formula
from protokoll.definition.schema import MonteCarloSpec

_CHUNK = 32_768
_KEPT_AT_ONCE = 20_000_000
_COVERAGE = 0.95
_TOLERANCE = 0.1
"""Of the standard uncertainty. JCGM 101 takes half a unit in its first or second digit, which
jumps tenfold at a change of unit; this lies between the two."""


@dataclass(frozen=True, eq=False)
class _Draw:
    """One random variable."""

    key: Input | Pooled
    component: Component
    deviation: float
    distribution: str
    dof: float

    @property
    def source(self) -> Input:
        return self.key.series if isinstance(self.key, Pooled) else self.key


def simulate(
    definition: Definition, spec: MonteCarloSpec, estimates: Mapping[str, Estimate], propagation: Propagation
) -> Iterator[tuple[str, Simulation]]:
    batch = max(1, _KEPT_AT_ONCE // spec.trials)
    if spec.trials * len(estimates) * math.ceil(len(definition.final) / batch) > limits.SAMPLES:
        cause = f"monte_carlo: this would draw more than {limits.SAMPLES} samples"
        raise error_at(
            estimates[definition.final[0]].named.location, cause, "Use fewer trials, or name fewer results."
        )
    for start in range(0, len(definition.final), batch):
        results = [estimates[name] for name in definition.final[start : start + batch]]
        leaves = {
            name: estimates[name]
            for result in results
            for name in (result.leaves if isinstance(result.named, Formula) else [result.named.name])
        }
        keys = dict.fromkeys(key for leaf in leaves.values() for key in leaf.uncertain.slopes)
        draws = [draw for key in keys for draw in _draws(key, propagation)]
        correlation = _correlation(draws, propagation)
        sampler = _Sampler(draws, correlation, np.random.default_rng(spec.seed))
        samples = np.empty((len(results), spec.trials))
        for done in range(0, spec.trials, _CHUNK):
            errors = sampler.errors(min(_CHUNK, spec.trials - done))
            values = {name: _shifted(leaf, errors) for name, leaf in leaves.items()}
            for row, result in zip(samples, results, strict=True):
                row[done : done + _CHUNK] = recalculated(result.named.name, definition.named, values)
        for row, result in zip(samples, results, strict=True):
            yield result.named.name, _judged(result, row, draws, correlation)


def _draws(key: Input | Pooled, propagation: Propagation) -> Iterator[_Draw]:
    allows_for_few = propagation.convention.expanded or propagation.convention.student
    for component in (key.series if isinstance(key, Pooled) else key).components:
        if not isinstance(key, Pooled):
            dof = float(component.dof) if allows_for_few and component.distribution == "normal" else math.inf
            yield _Draw(key, component, float(component.deviation), component.distribution, dof)
        elif component.group and component.group.correlation == "full":
            yield _Draw(
                key,
                component,
                float(np.sum(key.weights * component.deviation)),
                component.distribution,
                math.inf,
            )
        else:
            yield _Draw(
                key, component, float(np.linalg.norm(key.weights * component.deviation)), "normal", math.inf
            )


def _correlation(draws: Sequence[_Draw], propagation: Propagation) -> Floats:
    matrix = np.eye(len(draws))
    links = {(frozenset((link.first, link.second)), link.part): link for link in propagation.links}
    for (i, first), (j, second) in itertools.combinations(enumerate(draws), 2):
        group, rho = first.component.group, 0.0
        link = links.get((frozenset((first.source.name, second.source.name)), first.component.part))
        if group and group == second.component.group and group.correlation == "full":
            rho = float(first.source is not second.source or first.component is second.component)
            rho = rho or float(propagation.convention.separate)
        elif first.component is second.component:
            rho = _overlap(first, second)
        elif link and link.covers(first.component) and link.covers(second.component):
            # A correlation between two parts is spread over their components by size.
            rho = float(np.mean(link.rho)) * _overlap(first, second)
            for draw in (first, second):
                whole = quadrature(item.deviation for item in draw.source.components if link.covers(item))
                rho *= float(np.linalg.norm(draw.component.deviation) / np.linalg.norm(whole))
        matrix[i, j] = matrix[j, i] = rho
    return matrix


def _overlap(first: _Draw, second: _Draw) -> float:
    """How far two sums over the rows of a series are the same sum."""
    if not isinstance(first.key, Pooled) or not isinstance(second.key, Pooled):
        return 1
    product = np.sum(
        first.key.weights * first.component.deviation * second.key.weights * second.component.deviation
    )
    return float(product / ((first.deviation * second.deviation) or 1))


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

    def errors(self, count: int) -> dict[Input | Pooled, Floats]:
        normals = self._mixing @ self._generator.standard_normal((len(self._linked), count))
        linked = dict(zip(self._linked, normals, strict=True))
        spreads: dict[object, Floats] = {}
        errors: dict[Input | Pooled, Floats] = {}
        for index, draw in enumerate(self._draws):
            if index in linked:
                sample = _from_normal(draw.distribution, linked[index])
            elif draw.distribution == "normal":
                sample = self._generator.standard_normal(count)
            else:
                sample = _from_flat(draw.distribution, self._generator.uniform(-1, 1, count))
            if math.isfinite(draw.dof):
                # JCGM 101, 6.4.9: a mean of few readings follows Student's distribution.
                source = draw.component.source or draw.component
                if source not in spreads:
                    spreads[source] = np.sqrt(draw.dof / self._generator.chisquare(draw.dof, count))
                sample = sample * spreads[source]
            sample *= draw.deviation
            errors[draw.key] = errors[draw.key] + sample if draw.key in errors else sample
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


def _shifted(leaf: Estimate, errors: Mapping[Input | Pooled, Floats]) -> Floats:
    value = leaf.value
    for key, slope in leaf.uncertain.slopes.items():
        value = value + (errors[key] if slope == 1 else slope * errors[key])
    return value


def _judged(result: Estimate, samples: Floats, draws: Sequence[_Draw], correlation: Floats) -> Simulation:
    trials, finite = len(samples), np.isfinite(samples)
    samples = samples if finite.all() else samples[finite]
    if len(samples) < trials / 10:
        cause = f"{result.named.name} is undefined in more than 90 % of the Monte Carlo trials"
        raise error_at(
            result.named.location, cause, "Check the inputs' uncertainties, or turn monte_carlo off."
        )
    loadings = floats([float(result.uncertain.slopes.get(draw.key, 0)) * draw.deviation for draw in draws])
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
