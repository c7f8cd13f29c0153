"""What χ² to expect of points that have errors in common.

A fit follows an error that its points share, so that error leaves little or nothing in the residuals.
"""

from dataclasses import dataclass, replace

import numpy as np

from protokoll.analysis.fitting.noise import Noise, scatter_of
from protokoll.analysis.fitting.points import Points
from protokoll.analysis.progress import Progress
from protokoll.analysis.propagation import Propagation
from protokoll.analysis.uncertain import chained
from protokoll.basics.arrays import Floats, floats
from protokoll.definition.model import Fit

_FEW_POINTS = 60
"""Up to this many, the points' whole covariance is written out."""

_ROUNDING = 1e-9
"""Of χ², for each point."""


@dataclass(frozen=True)
class Expectation:
    chi2: float
    dof: float
    """Of the scaled χ² distribution with the same mean and variance (Satterthwaite)."""

    def tail(self, chi2: float) -> float:
        from scipy.special import chdtrc

        return float(chdtrc(self.dof, chi2 / self.chi2 * self.dof))


def expectation_of(
    noise: Noise, points: Points, jacobian: Floats, influence: Floats, propagation: Propagation
) -> Expectation:
    """`jacobian` and `influence` have one row for each parameter, and one column for each used point."""
    displacement, used = noise.displacement, points.used
    sizes = np.sqrt(np.maximum(propagation.covariance(displacement, displacement)[used], 0))
    sizes = np.where(sizes > 0, sizes, np.inf)

    def times_correlation(rows: Floats) -> Floats:
        sums = (displacement.summed(points.in_all_rows(row / sizes)) for row in rows)
        return floats([propagation.covariance(displacement, item)[used] / sizes for item in sums])

    # In units of the error bars, the residuals are (1 − curve · pull) times the points' errors.
    spread = np.where(noise.spread > 0, noise.spread, points.y.sigma)[used]
    curve, pull, count = (jacobian / spread).T, influence * spread, len(spread)
    least = _ROUNDING * count
    if count <= _FEW_POINTS:
        leaving = np.eye(count) - curve @ pull
        covariance = times_correlation(leaving) @ leaving.T
        if (mean := float(np.trace(covariance))) > least:
            return Expectation(mean, mean**2 / float(np.sum(covariance**2)))
        return Expectation(least, 1)
    followed = times_correlation(pull)
    mean = count - 2 * np.trace(followed @ curve) + np.trace(followed @ pull.T @ (curve.T @ curve))
    # No correlation gives χ² a longer tail than one degree of freedom does.
    return Expectation(max(float(mean), least), 1)


def with_own_scatter(
    noise: Noise, fit: Fit, points: Points, expected: Expectation, level: float, progress: Progress
) -> Noise:
    """For scaled errors. Shared errors cannot cause the scatter, so they alone must not stand for it.

    Each point gets as much independent error as brings the expected χ² up to the degrees of freedom.
    """
    dof = int(points.used.sum()) - len(fit.free)
    lacking = 1 - expected.chi2 / dof
    if lacking < _ROUNDING:
        return noise
    size = np.nan_to_num(noise.spread) * np.sqrt(lacking)
    scatter = scatter_of(fit, size, size / level, dof, points.used.tobytes(), progress)
    return replace(
        noise, displacement=chained(noise.displacement.value, [(1, noise.displacement), (1, scatter)])
    )
