"""The check of JCGM 101: sample the inputs and compare the result's 95 % interval with the linear one."""

import math
from collections.abc import Iterator, Mapping, Sequence

import numpy as np

from protokoll.analysis.causes import Cause, Group
from protokoll.analysis.estimate import Estimate, Simulation
from protokoll.analysis.formulas import recalculated
from protokoll.analysis.levels import coverage_factor
from protokoll.analysis.progress import Progress
from protokoll.analysis.replay import Replay
from protokoll.analysis.sampling import (
    Draw,
    Sampler,
    correlation_of,
    draws_of,
    opposed_gains,
    with_common_dof,
)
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
        alike.setdefault(opposed_gains(estimates[name].uncertain.as_sampled()), []).append(estimates[name])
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
    named = progress.named
    leaves = {
        name: progress.estimates[name].uncertain
        for result in results
        for name in (result.leaves if isinstance(result.named, Formula) else [result.named.name])
    }
    shared = replay.behind(leaves)
    leaves = {name: leaf.as_sampled() for name, leaf in (leaves | shared).items()}
    routes = dict.fromkeys(route for leaf in leaves.values() for route in leaf.slopes)
    draws = with_common_dof(
        [draw for route in routes for draw in draws_of(route, opposed, progress.propagation)]
    )
    correlation = correlation_of(draws, progress.propagation)

    def sampled(trials: int, *, is_replayed: bool) -> Floats:
        sampler = Sampler(draws, correlation, np.random.default_rng(spec.seed))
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


def _shifted(leaf: Uncertain, errors: Mapping[Route, Floats]) -> Floats:
    value = leaf.value
    for route, slope in leaf.slopes.items():
        value = value + (errors[route] if slope == 1 else slope * errors[route])
    return value


def _judged(result: Estimate, samples: Floats, draws: Sequence[Draw], correlation: Floats) -> Simulation:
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
        has_student=any(load and math.isfinite(draw.dof) for draw, load in zip(draws, loadings, strict=True)),
    )


def _linear_dof(draws: Sequence[Draw], loadings: Floats, correlation: Floats, variance: float) -> Floats:
    sources: dict[tuple[object, float], list[int]] = {}
    for index, draw in enumerate(draws):
        sources.setdefault((draw.source, draw.dof), []).append(index)
    inverse = sum(
        (loadings[members] @ correlation[np.ix_(members, members)] @ loadings[members] / (variance or 1)) ** 2
        / dof
        for (_, dof), members in sources.items()
    )
    return floats(1 / inverse if inverse else math.inf)
