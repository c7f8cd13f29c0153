"""Everything that is known about a finished fit."""

import math
from dataclasses import dataclass

import numpy as np

from protokoll.analysis.fitting.graphical import Construction
from protokoll.analysis.fitting.noise import PointNoise
from protokoll.analysis.fitting.quality import Quality
from protokoll.analysis.fitting.solving import SolvedFit
from protokoll.analysis.fitting.tube import Tube
from protokoll.basics.arrays import Floats, floats
from protokoll.basics.notices import Notice

NEGLIGIBLE_X = 0.35
"""Below this ratio of x's effect to y's uncertainty, the parameters' uncertainties change by under 6 %."""


@dataclass(frozen=True)
class LineSums:
    """The sums of the normal equations from which a line is calculated by hand (Dresden, 3.2.1)."""

    a11: float
    a12: float
    a22: float
    c1: float
    c2: float
    determinant: float


@dataclass(frozen=True, eq=False)
class FitOutcome(SolvedFit):
    """A solved fit with its covariance, quality and tube. `estimate_parameters` makes estimates of it."""

    covariance_factor: Floats
    """R with RᵀR = covariance. Unlike that, it keeps its digits where parameters nearly cancel."""

    factor: float
    """What the standard errors were multiplied by to reach the level of the results."""

    scale: float | None
    """The part of `factor` that comes from χ², where the errors are scaled."""

    influence: Floats
    """The sensitivity of each free parameter (first axis) to the y of each used row."""

    residuals: Floats
    """y minus the curve, for the used rows."""

    quality: Quality
    tube: Tube | None
    construction: Construction | None
    starts: Floats | None
    """The starting values of the iteration; None for a fit that is solved directly."""

    noise: PointNoise
    notices: tuple[Notice, ...] = ()

    @property
    def covariance(self) -> Floats:
        """The free parameters' statistical (or total) covariance, at the level of the results."""
        return self.covariance_factor.T @ self.covariance_factor

    @property
    def errors(self) -> Floats:
        """The uncertainty of each free parameter that `covariance` gives."""
        return np.sqrt(np.diag(self.covariance))

    @property
    def correlation(self) -> Floats:
        """The correlation matrix of the free parameters."""
        return correlation_matrix(self.covariance)

    def band(self, x: Floats) -> Floats:
        """The half-width of the curve's confidence band."""
        return floats(np.linalg.norm(self.covariance_factor @ self.curve.jacobian(x), axis=0))

    @property
    def weights(self) -> Floats:
        """1/σ² of y for each used row, or ones in a fit without weights."""
        used = self.points.used
        return self.points.y.sigma[used] ** -2.0 if self.points.is_weighted else np.ones(used.sum())

    @property
    def is_weighted_by_its_noise(self) -> bool:
        """Whether the textbook's covariance (JᵀWJ)⁻¹ holds. It does not where errors are shared."""
        if not self.points.is_weighted:
            return True
        spread, assumed = self.noise.spread[self.points.used], self.assumed_spread[self.points.used]
        return self.noise.is_independent and np.allclose(spread, assumed, rtol=1e-6, atol=0)

    @property
    def neglected_x(self) -> float:
        """The effect of x's uncertainty over y's, as a root mean square, if only y gives the weights."""
        x, y = self.points.x, self.points.y
        if self.fit.method not in ("least-squares", "poisson") or not self.points.is_weighted:
            return 0.0
        ratios = self.slopes * x.sigma / np.where(y.sigma > 0, y.sigma, np.inf)
        return math.sqrt(np.mean(ratios[self.points.used] ** 2))

    @property
    def sums(self) -> LineSums:
        """The sums for the hand calculation of a straight line."""
        w, x, y = self.weights, self.points.x.values[self.points.used], self.points.y.values[self.points.used]
        a11, a12, a22, c1, c2 = map(math.fsum, (w, w * x, w * x * x, w * y, w * x * y))
        return LineSums(a11, a12, a22, c1, c2, a11 * math.fsum(w * (x - a12 / a11) ** 2))


def correlation_matrix(covariance: Floats) -> Floats:
    """The correlation coefficients of a covariance matrix. An exact value correlates with none."""
    errors = np.sqrt(np.diag(covariance))
    errors = np.where(errors > 0, errors, 1)
    matrix = np.clip(covariance / errors / errors[:, None], -1, 1)
    np.fill_diagonal(matrix, 1)
    return floats(matrix)
