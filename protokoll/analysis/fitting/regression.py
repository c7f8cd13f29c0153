"""Runs one fit by the convention's rules, from its points to the covariance of its parameters."""

import math
from dataclasses import replace

import numpy as np

from protokoll.analysis.fitting.correlated import add_independent_scatter, expect_chi2
from protokoll.analysis.fitting.graphical import Construction, construct_band
from protokoll.analysis.fitting.noise import PointNoise, find_noise
from protokoll.analysis.fitting.notices import check_fit
from protokoll.analysis.fitting.outcome import FitOutcome, correlation_matrix
from protokoll.analysis.fitting.points import collect_points
from protokoll.analysis.fitting.quality import Quality, assess_fit
from protokoll.analysis.fitting.rules import level_of_weights, takes_student_factor
from protokoll.analysis.fitting.solving import SolvedFit, solve_fit
from protokoll.analysis.fitting.tube import build_tube
from protokoll.analysis.progress import Progress
from protokoll.analysis.uncertainty.levels import normal_factor, probability_of, student_factor
from protokoll.analysis.uncertainty.propagation import Propagation
from protokoll.basics.arrays import Floats, floats
from protokoll.basics.problems import Refusal
from protokoll.definition.conventions import Convention
from protokoll.definition.model import Fit


def run_fit(fit: Fit, progress: Progress) -> FitOutcome:
    """Solves the fit, and finds its quality, covariance, tube and notices. Raises `Refusal`."""
    convention = progress.convention
    solved = solve_fit(fit, collect_points(fit, progress))
    noise = find_noise(solved, progress)
    if fit.method == "poisson":
        solved = _with_expected_error_bars(solved, noise)
    quality = assess_fit(solved, noise, convention)
    scale = _find_scale(fit, quality, convention)
    if not noise.is_independent:
        quality, noise = _allow_for_correlation(solved, quality, noise, progress, is_scaled=bool(scale))
    factor = _find_level_factor(solved, convention)
    if scale:
        factor *= scale
    covariance_factor = _propagate_noise(solved, noise, progress.propagation) * factor
    construction = construct_band(solved, convention) if fit.method == "graphical" else None
    outcome = FitOutcome(
        **vars(solved),
        covariance_factor=_finish_covariance_factor(covariance_factor, construction),
        factor=factor,
        scale=scale,
        influence=solved.solution.influence,
        residuals=solved.solution.residuals,
        quality=quality,
        tube=build_tube(solved, convention),
        construction=construction,
        starts=solved.solution.starts,
        noise=noise,
    )
    return replace(outcome, notices=tuple(check_fit(outcome, progress)))


def _with_expected_error_bars(solved: SolvedFit, noise: PointNoise) -> SolvedFit:
    """The points of a Poisson fit take their uncertainties from the expected counts, not their own."""
    y = replace(solved.points.y, sigma=noise.spread, bars=noise.spread * noise.level)
    return replace(solved, points=replace(solved.points, y=y))


def _find_scale(fit: Fit, quality: Quality, convention: Convention) -> float | None:
    """√(χ²/dof) in standard deviations, if the errors are to be scaled. Without weights they are already."""
    if not fit.scales_errors or fit.method == "graphical" or not quality.reduced_chi2:
        return None
    return math.sqrt(quality.reduced_chi2) * level_of_weights(fit, convention)


def _allow_for_correlation(
    solved: SolvedFit, quality: Quality, noise: PointNoise, progress: Progress, *, is_scaled: bool
) -> tuple[Quality, PointNoise]:
    """For points with errors in common: judges χ² by their covariance, and prepares the noise for scaling."""
    if not quality.chi2 or not quality.dof:
        return quality, noise
    expected = expect_chi2(solved, noise, progress.propagation)
    level = level_of_weights(solved.fit, progress.convention)
    if is_scaled:
        noise = add_independent_scatter(solved, noise, expected, level, progress)
    return replace(quality, correlated_tail=expected.tail(quality.chi2 * level**2)), noise


def _find_level_factor(solved: SolvedFit, convention: Convention) -> float:
    """The factor that brings the standard errors to the level at which the convention states parameters."""
    if takes_student_factor(solved.fit, convention):
        return float(student_factor(probability_of(convention), solved.dof or math.inf))
    if solved.fit.method == "graphical" or convention.fit_errors != "level":
        return 1
    # Stated uncertainties are already at the convention's level; the scatter is one standard deviation.
    is_standard = not solved.points.is_weighted or solved.fit.method == "poisson"
    return normal_factor(convention) if is_standard else 1


def _finish_covariance_factor(matrix: Floats, construction: Construction | None) -> Floats:
    """Gives the covariance factor the graphical method's uncertainties, and refuses an overflow."""
    if construction:
        # The correlations stay those of least squares, but the limiting lines set the uncertainties.
        matrix = matrix / np.linalg.norm(matrix, axis=0) * construction.uncertainties
    if not np.isfinite(matrix.T @ matrix).all():
        remedy = "Use units in which the numbers are nearer to 1."
        raise Refusal("the parameters' uncertainties overflow", remedy)
    return matrix


def _propagate_noise(solved: SolvedFit, noise: PointNoise, propagation: Propagation) -> Floats:
    """A matrix R for which RᵀR is the covariance that the points' errors give the parameters."""
    points, influence = solved.points, solved.solution.influence
    if noise.is_independent:
        return floats(np.linalg.qr((influence * noise.spread[points.used]).T, mode="r"))
    parameters = [noise.propagate(points.in_all_rows(sensitivities), 1) for sensitivities in influence]
    covariance = floats([[propagation.covariance(a, b) for a in parameters] for b in parameters])
    variances, directions = np.linalg.eigh(correlation_matrix(covariance))
    return floats((directions * np.sqrt(np.maximum(variances, 0))).T * np.sqrt(np.diag(covariance)))
