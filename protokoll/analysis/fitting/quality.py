"""How well a curve describes its points."""

import math
from collections.abc import Iterator
from dataclasses import dataclass

import numpy as np

from protokoll.analysis.levels import OUTSIDE_TWO_SIGMA, binomial_probability, chi2_interval, chi2_tail
from protokoll.basics.arrays import Floats, Mask
from protokoll.basics.notices import Notice

_UNLIKELY = 0.01
_HARMLESS_CHI2 = (0.8, 1.1)
"""With thousands of points, even such a χ²/dof is improbable, though the error bars are nearly right."""


@dataclass(frozen=True)
class Quality:
    count: int
    dof: int
    chi2: float | None
    """None without weights."""

    p_value: float | None
    """None too where the weights are not standard deviations."""

    r2: float | None
    adjusted_r2: float | None
    residual_std: float | None
    outside: tuple[int, ...]
    """The 0-based rows that lie more than 2σ from the curve."""

    correlated_tail: float | None = None
    """Where the points have errors in common: about how likely so large a χ² is with their covariance."""

    @property
    def reduced_chi2(self) -> float | None:
        return self.chi2 / self.dof if self.chi2 is not None and self.dof else None

    @property
    def interval(self) -> tuple[float, float]:
        return chi2_interval(self.dof)

    @property
    def outside_probability(self) -> float:
        return binomial_probability(len(self.outside), self.count)

    @property
    def outside_tail(self) -> float:
        """The probability of at least this many points outside 2σ."""
        if not self.outside:
            return 1.0
        from scipy.special import bdtrc

        return float(bdtrc(len(self.outside) - 1, self.count, OUTSIDE_TWO_SIGMA))


def judge(
    y: Floats, residuals: Floats, pulls: Floats | None, used: Mask, parameters: int, level: float
) -> Quality:
    """`level` is the number of standard deviations that the weights stand for."""
    count, dof = len(y), len(y) - parameters
    squares, spread = math.fsum(residuals**2), math.fsum((y - y.mean()) ** 2)
    residual_std = math.sqrt(squares / dof) if dof else None
    r2 = 1 - squares / spread if np.ptp(y) else None
    chi2 = None if pulls is None else math.fsum(pulls**2)
    is_noise = np.abs(residuals) < 1e-13 * np.abs(y).max()
    far = np.abs(residuals) > 2 * (residual_std or math.inf) if pulls is None else np.abs(pulls) * level > 2
    return Quality(
        count=count,
        dof=dof,
        chi2=chi2,
        p_value=chi2_tail(chi2, dof) if chi2 is not None and dof and level == 1 else None,
        r2=r2,
        adjusted_r2=1 - (1 - r2) * (count - 1) / dof if r2 is not None and dof else None,
        residual_std=residual_std,
        outside=tuple(map(int, np.flatnonzero(used)[far & ~is_noise])),
    )


def doubts_about_fit(name: str, quality: Quality) -> Iterator[Notice]:
    details = {"fit": name}
    if not quality.dof:
        yield Notice("no-freedom", details=details)
    elif quality.p_value is not None and not _UNLIKELY < quality.p_value < 1 - _UNLIKELY / 2:
        reduced = quality.reduced_chi2 or 0.0
        if not _HARMLESS_CHI2[0] < reduced < _HARMLESS_CHI2[1]:
            yield Notice("chi2-high" if reduced > 1 else "chi2-low", details={**details, "reduced": reduced})
    elif quality.correlated_tail is not None and quality.correlated_tail < _UNLIKELY:
        yield Notice("chi2-high", details={**details, "reduced": quality.reduced_chi2 or 0.0})
    elif len(quality.outside) > quality.count * OUTSIDE_TWO_SIGMA and quality.outside_tail < _UNLIKELY:
        yield Notice("many-outside", details={**details, "count": len(quality.outside), "of": quality.count})
