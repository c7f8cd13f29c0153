"""Confidence levels and the distributions behind them."""

import math
from statistics import NormalDist

import numpy as np

from protokoll.basics.arrays import Floats, floats
from protokoll.definition.conventions import Convention

DIVISORS = {"rectangular": math.sqrt(3), "triangular": math.sqrt(6), "arcsine": math.sqrt(2)}
"""What the half-width of each distribution is divided by to give its standard deviation."""

OUTSIDE_TWO_SIGMA = 0.05
"""The chance to lie outside 2σ. It is not 0.0455, because Dresden's table uses this figure."""

_LONGEST_SERIES = 100
_LARGEST_IN_SERIES = 1000
"""Up to these degrees of freedom and this χ², `chi2_tail` adds up a finite series."""


def student_factor(probability: float, dof: Floats | float) -> Floats:
    """The two-sided quantile of Student's distribution."""
    normal = NormalDist().inv_cdf((1 + probability) / 2)
    if np.all(np.isinf(dof)):
        return np.full(np.shape(dof), normal)
    from scipy.special import stdtrit

    return np.where(np.isinf(dof), normal, stdtrit(np.where(np.isinf(dof), 1, dof), (1 + probability) / 2))


def probability_of(convention: Convention) -> float:
    """The convention's level as a probability, such as 0.6827 for one standard deviation."""
    return math.erf(convention.sigmas / math.sqrt(2)) if convention.sigmas else convention.confidence


def normal_factor(convention: Convention) -> float:
    """What a known standard deviation is multiplied by to reach the convention's level."""
    if convention.expanded:
        return 1
    return convention.sigmas or float(student_factor(convention.confidence, math.inf))


def scatter_factor(convention: Convention, dof: Floats) -> Floats:
    """What an estimated standard deviation is multiplied by to reach the convention's level."""
    if convention.student and not convention.expanded:
        return student_factor(probability_of(convention), dof)
    return floats(normal_factor(convention))


def coverage_factor(probability: float, dof: Floats) -> Floats:
    """Student's factor for effective degrees of freedom, which are rounded down (JCGM 100, G.4.1)."""
    return student_factor(probability, np.maximum(np.floor(dof * (1 + 1e-12)), 1))


def chi2_tail(chi2: float, dof: int) -> float:
    """The probability of at least this χ²."""
    if dof > _LONGEST_SERIES or not 0 < chi2 < _LARGEST_IN_SERIES:
        from scipy.special import chdtrc

        return float(chdtrc(dof, chi2))
    # The finite sums of Abramowitz and Stegun, 26.4.4 and 26.4.5, spare a small fit the slow import.
    half, first_power = chi2 / 2, dof % 2 / 2
    powers = (first_power + index for index in range(dof // 2))
    terms = sum(half**power / math.gamma(power + 1) for power in powers)
    for_odd_dof = math.erfc(math.sqrt(half)) if dof % 2 else 0
    return min(1.0, math.exp(-half) * terms + for_odd_dof)


def chi2_interval(dof: int) -> tuple[float, float]:
    """Where χ² per degree of freedom is expected, within one standard deviation."""
    return max(0.0, 1 - math.sqrt(2 / dof)), 1 + math.sqrt(2 / dof)


def binomial_probability(hits: int, trials: int, chance: float = OUTSIDE_TWO_SIGMA) -> float:
    """The probability of exactly this many hits."""
    log_ways = math.lgamma(trials + 1) - math.lgamma(hits + 1) - math.lgamma(trials - hits + 1)
    return math.exp(log_ways + hits * math.log(chance) + (trials - hits) * math.log1p(-chance))
