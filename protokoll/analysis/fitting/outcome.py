"""Everything that is known about a finished fit."""

import math
from dataclasses import dataclass

import numpy as np

from protokoll.analysis.fitting.curve import Curve
from protokoll.analysis.fitting.graphical import Construction
from protokoll.analysis.fitting.noise import Noise
from protokoll.analysis.fitting.points import Points
from protokoll.analysis.fitting.quality import Quality
from protokoll.analysis.fitting.tube import Tube
from protokoll.basics.arrays import Floats, floats
from protokoll.basics.notices import Notice
from protokoll.definition.model import Fit

NEGLIGIBLE_X = 0.35
"""Below this ratio of x's effect to y's uncertainty, the parameters' uncertainties change by under 6 %."""


@dataclass(frozen=True)
class Sums:
    """What a straight line is calculated from by hand (Dresden, 3.2.1)."""

    a11: float
    a12: float
    a22: float
    c1: float
    c2: float
    determinant: float


@dataclass(frozen=True, eq=False)
class FitOutcome:
    fit: Fit
    points: Points
    curve: Curve
    feet: Floats
    """For every row, the x at which it pulls on the curve. Only an orthogonal fit moves it."""

    root: Floats
    """A square root of the covariance, which keeps its digits where the parameters nearly cancel."""

    factor: float
    """What the standard errors were multiplied by to reach that level."""

    scale: float | None
    """The part of `factor` that comes from χ², where the errors are scaled."""

    influence: Floats
    residuals: Floats
    """Of the rows that are used."""

    quality: Quality
    tube: Tube | None
    construction: Construction | None
    starts: Floats | None
    """Where the iteration began; None for a fit that is solved directly."""

    noise: Noise
    notices: tuple[Notice, ...]

    @property
    def covariance(self) -> Floats:
        """Of the statistical (or total) parts, at the level of the results."""
        return self.root.T @ self.root

    @property
    def errors(self) -> Floats:
        return np.sqrt(np.diag(self.covariance))

    @property
    def correlation(self) -> Floats:
        return correlation_of(self.covariance)

    def band(self, x: Floats) -> Floats:
        """The half-width of the curve's confidence band."""
        return floats(np.linalg.norm(self.root @ self.curve.jacobian(x), axis=0))

    @property
    def weights(self) -> Floats:
        points = self.points
        return (
            np.ones(points.used.sum()) if points.weighting == "none" else points.y.sigma[points.used] ** -2.0
        )

    @property
    def assumed_spread(self) -> Floats:
        """What each used row's residual was divided by."""
        points = self.points
        assumed = np.ones(len(points.used)) if points.weighting == "none" else points.y.sigma
        if self.fit.method == "orthogonal":
            assumed = np.hypot(assumed, self.curve.slope_by(self.fit.x, self.feet) * points.x.sigma)
        return assumed[points.used]

    @property
    def is_weighted_by_its_noise(self) -> bool:
        """Then the textbook's covariance holds. It does not where x and y have an error in common."""
        points, noise = self.points, self.noise
        if points.weighting == "none":
            return True
        return noise.is_independent and np.allclose(noise.spread[points.used], self.assumed_spread, 1e-6, 0)

    @property
    def neglected_x(self) -> float:
        """The effect of x's uncertainty over y's, as a root mean square, where only y gives the weights."""
        x, y = self.points.x, self.points.y
        if self.fit.method not in ("least-squares", "poisson") or self.points.weighting == "none":
            return 0.0
        ratios = self.curve.slope_by(self.fit.x, self.feet) * x.sigma / np.where(y.sigma > 0, y.sigma, np.inf)
        return math.sqrt(np.mean(ratios[self.points.used] ** 2))

    @property
    def sums(self) -> Sums:
        w, x, y = self.weights, self.points.x.values[self.points.used], self.points.y.values[self.points.used]
        a11, a12, a22, c1, c2 = map(math.fsum, (w, w * x, w * x * x, w * y, w * x * y))
        return Sums(a11, a12, a22, c1, c2, a11 * math.fsum(w * (x - a12 / a11) ** 2))


def correlation_of(covariance: Floats) -> Floats:
    errors = np.sqrt(np.diag(covariance))
    errors = np.where(errors > 0, errors, 1)
    matrix = np.clip(covariance / errors / errors[:, None], -1, 1)
    np.fill_diagonal(matrix, 1)
    return floats(matrix)
