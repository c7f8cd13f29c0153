"""The features (peaks or zeros) that were found in a trace, and the account of their uncertainty."""

from dataclasses import dataclass
from typing import Any

import numpy as np

from protokoll.basics.arrays import Floats, Indices, floats
from protokoll.traces.fading import without_stragglers
from protokoll.traces.noise import TraceNoise
from protokoll.traces.quantisation import SQRT_12
from protokoll.traces.records import Records

# With fewer degrees of freedom in the residuals, the differences over the whole trace tell the noise better.
_ENOUGH_DOF = 30


@dataclass(frozen=True, eq=False)
class TraceFeatures:
    """The peaks or zeros of a trace, with all that is needed to propagate their uncertainty."""

    positions: Floats
    """The x of each feature, in ascending order; may be empty."""
    y_sensitivity: Any
    """The sensitivity of each position to each row's y, as a `csr_array` of features × rows."""
    x_sensitivity: Any
    """The sensitivity of each position to each row's x. For each feature these add up to 1."""
    noise: float
    """The standard deviation of one y as the trace shows it, or 0 if it cannot be told.

    If the noise varies along the trace and no sigma is stated, this is the noise at the quietest feature.
    """
    noise_dof: float
    extra_uncertainty: Floats
    """A standard uncertainty in x for what independent noise of that size, or the stated sigma, leaves out:
    coarse sampling, the error of the refinement's model, and noise that is correlated or locally larger."""
    model_error: Floats
    """The part of that uncertainty which is not noise: the trace's course between the rows is unknown."""
    degrees: Indices
    """The degree of the polynomial that placed each feature; 0 for the middle of a flat stretch."""
    points: Indices
    """How many rows that polynomial was fitted to."""
    steepness: Floats
    """The polynomial's slope at a crossing, or its curvature at a peak."""

    @property
    def windows(self) -> tuple[Indices, Indices]:
        """The first and the last row from which each feature was placed."""
        rows, starts = self.x_sensitivity.indices, self.x_sensitivity.indptr[:-1]
        return np.minimum.reduceat(rows, starts), np.maximum.reduceat(rows, starts)

    def rms_at_features(self, deviations: Floats) -> Floats:
        """Average the rows' standard deviations at each feature, as for `noise`, so that the two compare."""
        return _local_rms(self.x_sensitivity, deviations)


def _local_rms(x_sensitivity: Any, deviations: Floats) -> Floats:
    """The root mean square of the deviations around each feature, weighted by the rows' influence on it."""
    weights = x_sensitivity.power(2)
    return floats(np.sqrt(weights @ deviations**2 / weights.sum(axis=1)))


@dataclass(frozen=True, eq=False)
class Estimates(Records):
    """Features as the refinement places them, in no particular order. See `TraceFeatures` for the fields."""

    labels: Indices
    """Which of the candidates each one is."""
    positions: Floats
    y_sensitivity: Any
    x_sensitivity: Any
    model_error: Floats
    """The standard uncertainty in x from coarse sampling and from the choice of the polynomial."""
    misfit: Floats
    """The sum of the squared residuals, in units of the noise expected there."""
    dof: Floats
    steepness: Floats
    """The trace's slope at a crossing, and its curvature at a peak."""
    steepness_errors: Floats
    degrees: Indices
    """The degree of the polynomial; 0 where none was fitted."""


def join_estimates(parts: list[Estimates]) -> Estimates:
    """Return the estimates of all parts, in the order of their labels."""
    whole = Estimates.concatenate(parts)
    return whole.take(np.argsort(whole.labels))


def no_features(noise: TraceNoise) -> TraceFeatures:
    """Return the result for a trace in which nothing stands out from the noise."""
    from scipy.sparse import csr_array

    matrix, empty, counts = csr_array((0, len(noise.deviations))), np.empty(0), np.empty(0, dtype=np.intp)
    rms = float(np.sqrt(np.mean(noise.deviations**2))) * noise.correlation.per_row if noise.dof else 0.0
    return TraceFeatures(empty, matrix, matrix, rms, noise.dof, empty, empty, counts, counts, empty)


def summarise(estimates: Estimates, noise: TraceNoise, sigma: Floats | None) -> TraceFeatures:
    """Sort the features, drop faint stragglers, and work out the noise and the extra uncertainties."""
    if len(estimates.labels) == 0:
        return no_features(noise)
    estimates = estimates.take(np.argsort(estimates.positions))
    errors = np.sqrt(estimates.y_sensitivity.power(2) @ noise.deviations**2) * noise.correlation.long_run
    errors = np.hypot(errors, estimates.model_error)
    estimates = estimates.take(without_stragglers(estimates.positions, errors))

    factor, dof = _noise_factor(estimates, noise)
    local = factor * _local_rms(estimates.x_sensitivity, noise.deviations)
    deviation = float(local.min() if sigma is None else np.sqrt(np.mean(local**2)))
    deviation = max(deviation, noise.step / SQRT_12) if dof else 0.0

    # The caller propagates independent noise, of one size or as stated. That can fall short of the truth.
    missing_variance = np.zeros(len(local))
    is_correlated = noise.correlation.long_run > 1
    if is_correlated or (sigma is None and not noise.is_uniform):
        weights = estimates.y_sensitivity.power(2)
        true_factor = noise.correlation.long_run if is_correlated else factor
        covered = deviation**2 * floats(weights.sum(axis=1)) if sigma is None else weights @ sigma**2
        missing_variance = np.maximum(floats(weights @ noise.deviations**2) * true_factor**2 - covered, 0)
    return TraceFeatures(
        positions=estimates.positions,
        y_sensitivity=estimates.y_sensitivity,
        x_sensitivity=estimates.x_sensitivity,
        noise=deviation,
        noise_dof=dof,
        extra_uncertainty=np.sqrt(estimates.model_error**2 + missing_variance),
        model_error=estimates.model_error,
        degrees=estimates.degrees,
        points=estimates.dof.astype(np.intp) + estimates.degrees + 1,
        steepness=estimates.steepness,
    )


def _noise_factor(estimates: Estimates, noise: TraceNoise) -> tuple[float, float]:
    """The factor from `noise.deviations` to one row's true noise, and its degrees of freedom."""
    dof = float(estimates.dof.sum())
    if noise.is_measured and dof >= min(_ENOUGH_DOF, max(noise.dof, 1)):
        return float(np.sqrt(estimates.misfit.sum() / dof)), dof
    return noise.correlation.per_row, noise.dof
