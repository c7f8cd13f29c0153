"""Running one fit by the convention's rules."""

import math
from collections.abc import Iterator, Mapping
from dataclasses import replace
from functools import partial

import numpy as np

from protokoll.analysis.fitting.correlated import expectation_of, with_own_scatter
from protokoll.analysis.fitting.curve import Curve
from protokoll.analysis.fitting.graphical import construct
from protokoll.analysis.fitting.noise import Noise, noise_from_scatter, poisson_noise, stated_noise
from protokoll.analysis.fitting.outcome import NEGLIGIBLE_X, FitOutcome, correlation_of
from protokoll.analysis.fitting.points import Points, chosen_rows, points_of
from protokoll.analysis.fitting.quality import Quality, doubts_about_fit, judge
from protokoll.analysis.fitting.rules import departs_from_drawing, draws_on_totals, takes_student_factor
from protokoll.analysis.fitting.shifts import refits_of
from protokoll.analysis.fitting.tube import changes_sign, tube_of
from protokoll.analysis.levels import normal_factor, probability_of, student_factor
from protokoll.analysis.progress import Progress
from protokoll.analysis.propagation import Propagation
from protokoll.basics.arrays import Floats, floats
from protokoll.basics.notices import Notice
from protokoll.basics.problems import Refusal
from protokoll.definition.conventions import Convention
from protokoll.definition.model import Fit
from protokoll.solver import Counts, FitProblem, Solution, Unknown, most_likely, solve, solve_poisson
from protokoll.solver.minimisation.objective import linearise

_SPARSE_SHARE = 0.2
"""With more rows than this that expect under one event, χ² no longer follows its distribution."""


def run_fit(fit: Fit, progress: Progress) -> FitOutcome:
    propagation, convention = progress.propagation, progress.propagation.convention
    points = points_of(fit, progress)
    known = {name: other.value for name, other in points.others.items()}
    known |= {item.name: floats(item.fixed) for item in fit.parameters if item.fixed is not None}
    problem = _problem(fit, points, known)
    counts = _counts(points) if fit.method == "poisson" else None
    solution = solve_poisson(problem, counts) if counts else solve(problem)
    curve = Curve(fit, known, solution.values)
    feet = _feet(problem, curve, points)
    slopes = curve.slope_by(fit.x, feet)
    noise = _noise(curve, points, solution, slopes, progress)
    if fit.method == "poisson":
        points = replace(points, y=replace(points.y, sigma=noise.spread, bars=noise.spread * noise.level))
    quality = _quality(curve, points, solution, noise, slopes, convention)
    scale = _scale(fit, quality, convention)
    if not noise.is_independent and quality.chi2 and quality.dof:
        jacobian = curve.jacobian(feet)[:, points.used]
        expected = expectation_of(noise, points, jacobian, solution.influence, propagation)
        level = _level_of_weights(fit, convention)
        quality = replace(quality, correlated_tail=expected.tail(quality.chi2 * level**2))
        if scale:
            noise = with_own_scatter(noise, fit, points, expected, level, progress)
    factor = _factor(fit, points, quality.dof, convention) * (scale or 1)
    root = _covariance_root(solution, points, noise, propagation) * factor
    construction = None
    if fit.method == "graphical":
        construction = construct(curve, points, draws_on_totals(fit, convention), _follows_edges(fit, points))
        root = root / np.linalg.norm(root, axis=0) * construction.sizes
    if not np.isfinite(root.T @ root).all():
        raise Refusal(
            "the parameters' uncertainties overflow", "Use units in which the numbers are nearer to 1."
        )
    refit = partial(refits_of, curve, points, problem, solution, counts)
    tube = tube_of(curve, points, slopes, solution.influence, convention, refit)
    outcome = FitOutcome(
        fit=fit,
        points=points,
        curve=curve,
        feet=feet,
        root=root,
        factor=factor,
        scale=scale,
        influence=solution.influence,
        residuals=solution.residuals,
        quality=quality,
        tube=tube,
        construction=construction,
        starts=solution.starts,
        noise=noise,
        notices=(),
    )
    return replace(outcome, notices=tuple(_doubts(outcome, problem, solution, progress)))


def _follows_edges(fit: Fit, points: Points) -> bool:
    """Whether a band of totals is purely systematic. Its edges would drop a statistical part of the slope."""
    parts = {cause.part for axis in (points.x, points.y) for cause in axis.own.effects}
    is_pure = fit.systematic == "full" or (points.correlation == "full" and "stat" not in parts)
    return is_pure and not changes_sign(points)


def _problem(fit: Fit, points: Points, known: Mapping[str, Floats]) -> FitProblem:
    used = points.used
    unknowns = tuple(
        Unknown(
            item.name,
            item.start,
            -math.inf if item.lower is None else item.lower,
            math.inf if item.upper is None else item.upper,
        )
        for item in fit.parameters
        if item.fixed is None
    )
    is_orthogonal = fit.method == "orthogonal" and points.x.sigma[used].any()
    return FitProblem(
        model=fit.numeric,
        x_name=fit.x,
        x=points.x.values[used],
        y=points.y.values[used],
        unknowns=unknowns,
        known={name: value[used] if value.ndim else value for name, value in known.items()},
        sigma_y=None if points.weighting == "none" else points.y.sigma[used],
        sigma_x=points.x.sigma[used] if is_orthogonal else None,
    )


def _counts(points: Points) -> Counts:
    assert points.counted is not None
    return Counts(points.counted.events[points.used], points.counted.per_event[points.used])


def _expected_events(curve: Curve, points: Points) -> Floats:
    assert points.counted is not None
    misses = curve.at(points.x.values) - points.y.values
    return np.maximum(points.counted.events + misses / points.counted.per_event, 0)


def _feet(problem: FitProblem, curve: Curve, points: Points) -> Floats:
    x, y = points.x, points.y
    if problem.sigma_x is None or curve.fit.is_line:
        return x.values
    local, shift = linearise(problem, curve.values), np.zeros(len(x.values))
    # What y's uncertainty leaves of a pull lies along x, on the side where the curve is nearer.
    share_of_x = np.sqrt(np.maximum(1 - (y.sigma[points.used] * local.weights) ** 2, 0))
    shift[points.used] = problem.sigma_x * local.pulls * share_of_x
    ahead, behind = (np.abs(y.values - curve.at(x.values + side * shift)) for side in (1, -1))
    return x.values + np.where((ahead <= behind) | np.isnan(behind), shift, -shift)


def _noise(curve: Curve, points: Points, solution: Solution, slopes: Floats, progress: Progress) -> Noise:
    fit = curve.fit
    if fit.method == "poisson":
        return poisson_noise(fit, points, _expected_events(curve, points), progress)
    if points.weighting != "none":
        return stated_noise(fit, points, slopes, progress.propagation)
    dof = len(solution.residuals) - len(fit.free)
    deviation = math.sqrt(solution.chi2 / dof) if dof else 0.0
    if fit.method == "graphical":
        # The limiting lines set the size, also for points that lie exactly on the line.
        return noise_from_scatter(
            fit, points, deviation or 1e-15 * float(np.abs(curve.values).max() or 1), 0, progress
        )
    return noise_from_scatter(fit, points, deviation, dof, progress)


def _quality(
    curve: Curve, points: Points, solution: Solution, noise: Noise, slopes: Floats, convention: Convention
) -> Quality:
    fit, used = curve.fit, points.used
    level = _level_of_weights(fit, convention)
    pulls = None
    if fit.method == "graphical" and np.all(points.y.bars[used] > 0):
        # The band takes in the error bars of x, so the points are judged with them too.
        dy, of_x = points.y.bars[used], np.abs(slopes * points.x.bars)[used]
        pulls = solution.residuals / (dy + of_x if draws_on_totals(fit, convention) else np.hypot(dy, of_x))
    elif fit.method == "poisson":
        pulls = solution.pulls
    elif points.weighting != "none":
        # Where x and y have a cause in common, a point scatters by more or less than its weight says.
        assumed = np.hypot(points.y.sigma, slopes * points.x.sigma if fit.method == "orthogonal" else 0)
        pulls = solution.pulls * (assumed / np.where(noise.spread > 0, noise.spread, assumed))[used]
    quality = judge(points.y.values[used], solution.residuals, pulls, used, len(fit.free), level)
    if fit.method == "poisson" and np.mean(_expected_events(curve, points)[used] < 1) > _SPARSE_SHARE:
        return replace(quality, p_value=None)
    return quality if noise.is_independent else replace(quality, p_value=None)


def _level_of_weights(fit: Fit, convention: Convention) -> float:
    """How many standard deviations the uncertainties behind the weights stand for."""
    return (
        1 if takes_student_factor(fit, convention) or fit.method == "poisson" else normal_factor(convention)
    )


def _scale(fit: Fit, quality: Quality, convention: Convention) -> float | None:
    """√(χ²/dof) in standard deviations, where the errors are scaled. Without weights they are already."""
    if not fit.scales_errors or fit.method == "graphical" or not quality.reduced_chi2:
        return None
    return math.sqrt(quality.reduced_chi2) * _level_of_weights(fit, convention)


def _factor(fit: Fit, points: Points, dof: int, convention: Convention) -> float:
    """What brings the standard errors to the level at which the convention states parameters."""
    if fit.method == "graphical":
        return 1
    if convention.fit_errors == "student":
        return float(student_factor(probability_of(convention), dof or math.inf))
    # Stated uncertainties are already at the convention's level; the scatter is one standard deviation.
    is_standard = points.weighting == "none" or fit.method == "poisson"
    return normal_factor(convention) if convention.fit_errors == "level" and is_standard else 1


def _covariance_root(solution: Solution, points: Points, noise: Noise, propagation: Propagation) -> Floats:
    if noise.is_independent:
        return floats(np.linalg.qr((solution.influence * noise.spread[points.used]).T, mode="r"))
    parameters = [noise.summed(points.in_all_rows(slopes), 1) for slopes in solution.influence]
    covariance = floats([[propagation.covariance(one, other) for one in parameters] for other in parameters])
    variances, directions = np.linalg.eigh(correlation_of(covariance))
    return floats((directions * np.sqrt(np.maximum(variances, 0))).T * np.sqrt(np.diag(covariance)))


def _doubts(
    outcome: FitOutcome, problem: FitProblem, solution: Solution, progress: Progress
) -> Iterator[Notice]:
    fit, points = outcome.fit, outcome.points
    details = {"fit": fit.name}
    if departs_from_drawing(fit, progress.propagation.convention):
        yield Notice(
            "not-graphical", details=details, phrase="doubt.calculated_line" if fit.is_line else None
        )
    if (ratio := outcome.neglected_x) > NEGLIGIBLE_X:
        yield Notice("x-uncertainty", (fit.x, fit.y), {**details, "ratio": ratio})
    if points.weighting == "none" and progress.is_made_of_neighbours(fit.y):
        yield Notice("points-correlated", (fit.y,), details)
    if gaps := list(np.flatnonzero(~points.present & chosen_rows(fit, progress))):
        yield Notice("gaps-skipped", details={**details, "count": len(gaps), "row": int(gaps[0]) + 1})
    for notice in doubts_about_fit(fit.name, outcome.quality):
        # Scaling is the course's answer to error bars of the wrong size.
        if not outcome.scale or not notice.code.startswith(("chi2", "many")):
            yield notice
    if np.any(np.triu(np.abs(outcome.correlation), 1) > 1 - 1e-11):
        yield Notice("parameters-entangled", (fit.x,), details)
    if solution.better_minimum:
        phrase = "doubt.better_minimum_left" if solution.better_minimum == "left" else None
        yield Notice("better-minimum", details=details, phrase=phrase)
    if points.counted and fit.method != "poisson":
        likely = most_likely(replace(problem, sigma_x=None), _counts(points), solution.values)
        shifts = np.abs(likely - solution.values) / np.where(outcome.errors > 0, outcome.errors, np.inf)
        if shifts.max() > 0.5:
            yield Notice(
                "counts-biased", (fit.free[np.argmax(shifts)],), {**details, "ratio": float(shifts.max())}
            )
