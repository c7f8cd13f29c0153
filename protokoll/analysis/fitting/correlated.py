"""What χ² to expect of points that have errors in common.

A fit follows an error that its points share, so that error leaves little or nothing in the residuals.
"""

from dataclasses import dataclass, replace

import numpy as np

from protokoll.analysis.fitting.noise import PointNoise, make_scatter
from protokoll.analysis.fitting.solving import SolvedFit
from protokoll.analysis.progress import Progress
from protokoll.analysis.uncertainty.propagation import Propagation
from protokoll.analysis.uncertainty.uncertain import add_errors
from protokoll.basics.arrays import Floats, floats

_FEW_POINTS = 60
"""Up to this many points, their whole covariance matrix is written out."""

_ROUNDING = 1e-9
"""The rounding error of χ² for each point."""


@dataclass(frozen=True)
class ExpectedChi2:
    """The distribution of χ² for correlated points. `chi2` is its mean."""

    chi2: float
    dof: float
    """The degrees of freedom of a scaled χ² distribution with the same mean and variance (Satterthwaite)."""

    def tail(self, chi2: float) -> float:
        """The probability of at least this χ²."""
        from scipy.special import chdtrc

        return float(chdtrc(self.dof, chi2 / self.chi2 * self.dof))


def expect_chi2(solved: SolvedFit, noise: PointNoise, propagation: Propagation) -> ExpectedChi2:
    """The distribution of χ² that follows from the covariance of the weighted residuals."""
    points, displacement, used = solved.points, noise.displacement, solved.points.used
    deviations = np.sqrt(np.maximum(propagation.covariance(displacement, displacement)[used], 0))
    deviations = np.where(deviations > 0, deviations, np.inf)

    def times_correlation(matrix: Floats) -> Floats:
        """`matrix` times the points' correlation matrix, which is never written out."""
        sums = (displacement.weighted_sum(points.in_all_rows(row / deviations)) for row in matrix)
        return floats([propagation.covariance(displacement, total)[used] / deviations for total in sums])

    # In units of the error bars, the residuals are (1 − jacobian · influence) times the points' errors.
    spread = np.where(noise.spread > 0, noise.spread, points.y.sigma)[used]
    jacobian = (solved.curve.jacobian(solved.adjusted_x)[:, used] / spread).T
    influence, count = solved.solution.influence * spread, len(spread)
    least = _ROUNDING * count
    if count <= _FEW_POINTS:
        to_residuals = np.eye(count) - jacobian @ influence
        covariance = times_correlation(to_residuals) @ to_residuals.T
        if (mean := float(np.trace(covariance))) > least:
            return ExpectedChi2(mean, mean**2 / float(np.sum(covariance**2)))
        return ExpectedChi2(least, 1)
    followed = times_correlation(influence)
    of_curve = np.trace(followed @ influence.T @ (jacobian.T @ jacobian))
    mean = count - 2 * np.trace(followed @ jacobian) + of_curve
    # No correlation gives χ² a longer tail than one degree of freedom does.
    return ExpectedChi2(max(float(mean), least), 1)


def add_independent_scatter(
    solved: SolvedFit, noise: PointNoise, expected: ExpectedChi2, level: float, progress: Progress
) -> PointNoise:
    """Gives each point as much independent error as brings the expected χ² up to the degrees of freedom.

    Scaled errors need this: shared errors cannot cause the scatter, so they alone must not stand for it.
    """
    lacking = 1 - expected.chi2 / solved.dof
    if lacking < _ROUNDING:
        return noise
    extra, rows = np.nan_to_num(noise.spread) * np.sqrt(lacking), solved.points.used.tobytes()
    scatter = make_scatter(solved.fit, extra, level, progress, solved.dof, rows)
    return replace(noise, displacement=add_errors(noise.displacement.value, noise.displacement, scatter))
