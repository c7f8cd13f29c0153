"""How well a curve describes its points."""

import math
from dataclasses import dataclass

import numpy as np

from protokoll.analysis.fitting.noise import PointNoise
from protokoll.analysis.fitting.rules import draws_on_totals, level_of_weights
from protokoll.analysis.fitting.solving import SolvedFit
from protokoll.analysis.uncertainty.levels import (
    OUTSIDE_TWO_SIGMA,
    binomial_probability,
    chi2_interval,
    chi2_tail,
)
from protokoll.basics.arrays import Floats
from protokoll.definition.conventions import Convention

_SPARSE_SHARE = 0.2
"""With a larger share of rows that expect under one event, χ² no longer follows its distribution."""

_RESIDUAL_NOISE = 1e-13
"""A residual below this share of the largest y is rounding noise."""


@dataclass(frozen=True)
class Quality:
    """The figures by which a fit is judged. `count` is the number of points used."""

    count: int
    dof: int
    chi2: float | None
    """None if the fit has no weights."""

    p_value: float | None
    """The probability of at least this χ². None where χ² does not follow its distribution."""

    r2: float | None
    adjusted_r2: float | None
    residual_std: float | None
    outside: tuple[int, ...]
    """The 0-based rows that lie more than 2σ from the curve."""

    correlated_tail: float | None = None
    """For points with errors in common, roughly the p-value that their covariance gives."""

    @property
    def reduced_chi2(self) -> float | None:
        """χ² per degree of freedom, if there are both."""
        return self.chi2 / self.dof if self.chi2 is not None and self.dof else None

    @property
    def interval(self) -> tuple[float, float]:
        """Where the reduced χ² is expected, within one standard deviation."""
        return chi2_interval(self.dof)

    @property
    def outside_probability(self) -> float:
        """The probability of exactly this many points outside 2σ."""
        return binomial_probability(len(self.outside), self.count)

    @property
    def outside_tail(self) -> float:
        """The probability of at least this many points outside 2σ."""
        if not self.outside:
            return 1.0
        from scipy.special import bdtrc

        return float(bdtrc(len(self.outside) - 1, self.count, OUTSIDE_TWO_SIGMA))


def assess_fit(solved: SolvedFit, noise: PointNoise, convention: Convention) -> Quality:
    """Calculates χ², R² and the points outside 2σ."""
    used, residuals = solved.points.used, solved.solution.residuals
    y, level = solved.points.y.values[used], level_of_weights(solved.fit, convention)
    count, dof = len(y), solved.dof
    squares = math.fsum(residuals**2)
    residual_std = math.sqrt(squares / dof) if dof else None
    r2 = 1 - squares / math.fsum((y - y.mean()) ** 2) if np.ptp(y) else None
    pulls = _find_pulls(solved, noise, convention)
    if pulls is None:
        scatter = residual_std or math.inf
        chi2, is_far = None, np.abs(residuals) > 2 * scatter
    else:
        chi2, is_far = math.fsum(pulls**2), np.abs(pulls) * level > 2
    is_noise = np.abs(residuals) < _RESIDUAL_NOISE * np.abs(y).max()
    has_p_value = dof and level == 1 and noise.is_independent and not _has_sparse_counts(solved)
    return Quality(
        count=count,
        dof=dof,
        chi2=chi2,
        p_value=chi2_tail(chi2, dof) if chi2 is not None and has_p_value else None,
        r2=r2,
        adjusted_r2=1 - (1 - r2) * (count - 1) / dof if r2 is not None and dof else None,
        residual_std=residual_std,
        outside=tuple(map(int, np.flatnonzero(used)[is_far & ~is_noise])),
    )


def _find_pulls(solved: SolvedFit, noise: PointNoise, convention: Convention) -> Floats | None:
    """Each used row's residual over its uncertainty; None if the points have no uncertainties."""
    fit, points, used = solved.fit, solved.points, solved.points.used
    if fit.method == "graphical" and np.all(points.y.bars[used] > 0):
        # The band takes in the error bars of x, so the points are judged with them too.
        dy, of_x = points.y.bars[used], np.abs(solved.slopes * points.x.bars)[used]
        bars = dy + of_x if draws_on_totals(fit, convention) else np.hypot(dy, of_x)
        return solved.solution.residuals / bars
    if fit.method == "poisson":
        return solved.solution.pulls
    if not points.is_weighted:
        return None
    # Where x and y have a source in common, a point scatters by more or less than its weight says.
    assumed = solved.assumed_spread
    return solved.solution.pulls * (assumed / np.where(noise.spread > 0, noise.spread, assumed))[used]


def _has_sparse_counts(solved: SolvedFit) -> bool:
    if solved.fit.method != "poisson":
        return False
    return bool(np.mean(solved.expected_events[solved.points.used] < 1) > _SPARSE_SHARE)
