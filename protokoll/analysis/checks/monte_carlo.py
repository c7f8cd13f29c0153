"""The check of JCGM 101: sample the inputs and compare the result's 95 % interval with the linear one."""

import math
from collections.abc import Iterator, Mapping, Sequence

import numpy as np

from protokoll.analysis.checks.replay import Replay
from protokoll.analysis.checks.sampling import Draw, Sampler, correlate_draws, find_opposed_gains, make_draws
from protokoll.analysis.estimate import Estimate, Simulation
from protokoll.analysis.progress import Progress
from protokoll.analysis.steps.formulas import recalculate_formulas
from protokoll.analysis.uncertainty.grouping import group_by
from protokoll.analysis.uncertainty.levels import coverage_factor
from protokoll.analysis.uncertainty.uncertain import Route, Uncertain
from protokoll.basics import limits
from protokoll.basics.arrays import Floats, floats
from protokoll.basics.problems import error_at
from protokoll.definition.model import Definition, Formula
from protokoll.definition.schema import MonteCarloSpec

_CHUNK = 32_768
"""This many trials are drawn at a time."""

_KEPT_AT_ONCE = 20_000_000
"""The most samples, trials times results, that are held in memory."""

_PILOT = 2000
"""The number of trials that show whether fits and means have to be run again in each."""

_NEGLIGIBLE = 0.002
"""A mean change of the trials below this share of the uncertainty is lost in the sampling noise."""

_COVERAGE = 0.95
_TOLERANCE = 0.1
"""How far the intervals' ends may differ, as a share of the standard uncertainty.

JCGM 101 takes half a unit in its first or second digit, which jumps tenfold at a change of unit; this lies
between the two.
"""

_LEAST_DEFINED = 10
"""At least one trial in this many must have a value."""

_QUANTILES = (0.0005, 0.025, 0.975, 0.9995)
"""The ends of the histogram, and between them those of the 95 % interval."""

_INTERVAL_SIGMAS = 3.92
_QUANTILE_ERROR = 2.67
"""A normal distribution's 95 % interval is 3.92 σ wide, and each end has the standard error 2.67 σ/√n."""

_BINS = 80


def simulate(
    definition: Definition, spec: MonteCarloSpec, progress: Progress, replay: Replay
) -> Iterator[tuple[str, Simulation]]:
    """The name and Monte Carlo check of each final result. Raises `InputError` if that is too much work."""
    results = [progress.estimates[name] for name in definition.final]
    batch = max(1, _KEPT_AT_ONCE // spec.trials)
    if spec.trials * len(progress.estimates) * math.ceil(len(results) / batch) > limits.SAMPLES:
        cause = f"monte_carlo: this would draw more than {limits.SAMPLES} samples"
        raise error_at(results[0].named.location, cause, "Use fewer trials, or name fewer results.")
    alike = group_by(results, lambda result: find_opposed_gains(result.uncertain.as_sampled()))
    for members in alike.values():
        for start in range(0, len(members), batch):
            yield from _Batch(members[start : start + batch], spec, progress, replay).run()


class _Batch:
    """Results that are calculated from the same samples. Their opposed gains must be the same."""

    def __init__(
        self, results: Sequence[Estimate], spec: MonteCarloSpec, progress: Progress, replay: Replay
    ) -> None:
        self._results, self._spec, self._named, self._replay = results, spec, progress.named, replay
        leaves: dict[str, Uncertain] = {}
        for result in results:
            names = result.leaves if isinstance(result.named, Formula) else [result.named.name]
            leaves |= {name: progress.estimates[name].uncertain for name in names}
        self._shared = replay.shared_inputs(leaves)
        self._leaves = {name: leaf.as_sampled() for name, leaf in (leaves | self._shared).items()}
        routes = dict.fromkeys(route for leaf in self._leaves.values() for route in leaf.sensitivities)
        opposed = find_opposed_gains(results[0].uncertain.as_sampled())
        self._draws = make_draws(routes, opposed, progress.propagation)
        self._correlation = correlate_draws(self._draws, progress.propagation)

    def run(self) -> Iterator[tuple[str, Simulation]]:
        trials, is_replayed = self._spec.trials, self._needs_replay()
        if is_replayed:
            trials = min(trials, limits.SAMPLES // self._replay.work(self._leaves))
        for samples, result in zip(self._sample(trials, is_replayed=is_replayed), self._results, strict=True):
            yield result.named.name, _summarise(result, samples, self._draws, self._correlation)

    def _needs_replay(self) -> bool:
        """Whether running fits and means again changes the trials. That is slow, and seldom does."""
        if not self._shared:
            return False
        change = self._sample(_PILOT, is_replayed=True) - self._sample(_PILOT, is_replayed=False)
        uncertainties = floats([result.total for result in self._results])
        return not np.all(np.abs(change).mean(axis=1) <= _NEGLIGIBLE * uncertainties)

    def _sample(self, trials: int, *, is_replayed: bool) -> Floats:
        """One line of trials for each result. Each call starts from the same seed."""
        sampler = Sampler(self._draws, self._correlation, np.random.default_rng(self._spec.seed))
        names = [result.named.name for result in self._results]
        samples = np.empty((len(names), trials))
        for done in range(0, trials, _CHUNK):
            errors = sampler.errors(min(_CHUNK, trials - done))
            values = {name: _add_sampled_errors(leaf, errors) for name, leaf in self._leaves.items()}
            values = self._replay.add_curvature(values) if is_replayed else values
            values = recalculate_formulas(names, self._named, values)
            for line, name in zip(samples, names, strict=True):
                line[done : done + _CHUNK] = values[name]
        return samples


def _add_sampled_errors(leaf: Uncertain, errors: Mapping[Route, Floats]) -> Floats:
    value = leaf.value
    for route, sensitivity in leaf.sensitivities.items():
        value = value + (errors[route] if sensitivity == 1 else sensitivity * errors[route])
    return value


def _summarise(result: Estimate, samples: Floats, draws: Sequence[Draw], correlation: Floats) -> Simulation:
    """The figures of one result's trials, beside the linear ones. It may sort `samples` in place."""
    trials, finite = len(samples), np.isfinite(samples)
    samples = samples if finite.all() else samples[finite]
    if len(samples) < trials / _LEAST_DEFINED:
        cause = f"{result.named.name} is undefined in more than 90 % of the Monte Carlo trials"
        remedy = "Check the inputs' uncertainties, or turn monte_carlo off."
        raise error_at(result.named.location, cause, remedy)
    linear_std, half_width, has_student = _propagate_linearly(result, draws, correlation)
    value, mean, std = float(result.value), float(samples.mean()), float(samples.std(ddof=1))
    samples.sort()
    first, low, high, last = (float(samples[round(q * (len(samples) - 1))]) for q in _QUANTILES)
    # Three standard errors of an end keep sampling noise from failing a linear model.
    sampling_noise = 3 * _QUANTILE_ERROR * (high - low) / _INTERVAL_SIGMAS / math.sqrt(len(samples))
    rounding_noise = 1e-13 * abs(value)
    width = max(high - low, 1e-12 * abs(value)) or 1.0
    margin = width / 50
    edges = np.linspace(max(first, low - width) - margin, min(last, high + width) + margin, _BINS + 1)
    return Simulation(
        trials=trials,
        mean=mean,
        std=std,
        low=low,
        high=high,
        linear_std=linear_std,
        linear_low=value - half_width,
        linear_high=value + half_width,
        tolerance=_TOLERANCE * linear_std + (sampling_noise + rounding_noise),
        undefined=trials - len(samples),
        edges=edges,
        density=np.diff(np.searchsorted(samples, edges)) / (len(samples) * (edges[1] - edges[0])),
        has_student=has_student,
    )


def _propagate_linearly(
    result: Estimate, draws: Sequence[Draw], correlation: Floats
) -> tuple[float, float, bool]:
    """The linear standard uncertainty, the 95 % interval's half-width, and whether Student's t enters."""
    sensitivities = result.uncertain.as_sampled().sensitivities
    terms = floats([float(sensitivities.get(draw.route, 0)) * draw.deviation for draw in draws])
    variance = max(0.0, float(terms @ correlation @ terms))
    # The effective degrees of freedom, after Welch and Satterthwaite.
    pools = group_by(range(len(draws)), lambda index: (draws[index].data_key, draws[index].dof))
    inverse_dof = 0.0
    for (_, dof), pool in pools.items():
        share = terms[pool] @ correlation[np.ix_(pool, pool)] @ terms[pool] / (variance or 1)
        inverse_dof += float(share**2 / dof)
    factor = float(coverage_factor(_COVERAGE, floats(1 / inverse_dof if inverse_dof else math.inf)))
    has_student = any(term and math.isfinite(draw.dof) for draw, term in zip(draws, terms, strict=True))
    return math.sqrt(variance), math.sqrt(variance) * factor, has_student
