"""The 1σ intervals contain the truth in 68 % of simulated experiments."""

import math

import numpy as np
import pytest

from protokoll.solver import Unknown

EXPERIMENTS = 1000
ONE_SIGMA = math.erf(1 / math.sqrt(2))
SAMPLING_ERROR = math.sqrt(ONE_SIGMA * (1 - ONE_SIGMA) / EXPERIMENTS)


@pytest.mark.parametrize(
    ("model", "truth", "sigma_x"),
    [
        ("a + b*x", {"a": 1, "b": 2}, None),
        ("A*exp(-x/tau) + c", {"A": 5, "tau": 2, "c": 0.3}, None),
        ("a + b*x", {"a": 1, "b": 2}, 0.1),
    ],
    ids=["line", "decay", "orthogonal"],
)
def test_coverage(fit, curve, rng, model, truth, sigma_x):
    x = np.linspace(0, 10, 15)
    exact, sigma_y = curve(model, x, truth), 0.05 + 0.005 * x
    unknowns = [Unknown(name, 1.2 * value) for name, value in truth.items()]
    covered = []
    for _ in range(EXPERIMENTS):
        measured = rng.normal(x, sigma_x or 0), rng.normal(exact, sigma_y)
        solution = fit(model, *measured, unknowns, sigma_y, sigma_x)
        covered.append(
            np.abs(solution.values - list(truth.values())) <= np.sqrt(np.diag(solution.covariance))
        )
    shares = np.mean(covered, axis=0)
    assert shares == pytest.approx(ONE_SIGMA, abs=3 * SAMPLING_ERROR)
