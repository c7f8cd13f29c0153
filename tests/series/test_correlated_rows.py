"""Means and fits of rows that have errors in common, against hand calculations and NumPy."""

import numpy as np
import pytest
from pytest import approx
from scipy import stats
from support import evaluated, warning_codes

TIMES = np.array([0.0, 10.3, 19.9, 30.2, 39.8, 50.1])


def period(stat):
    quantities = {"t": {"values": TIMES, "stat": stat}}
    found = evaluated(convention="mediziner", quantities=quantities, formulas={"P": "mean(diff(t))"})
    return found["quantities"]["P"]["total"]


def test_a_mean_of_differences_rests_on_the_first_and_last_row():
    assert period(0.3) == approx(0.3 * 2**0.5 / 5)


def test_only_the_scatter_that_differences_leave_unexplained_is_added():
    # Of m differences, s² is expected to be 2u²(m + 1)/m.
    unexplained = np.diff(TIMES).var(ddof=1) - 2 * 0.1**2 * 6 / 5
    assert period(0.1) == approx(np.sqrt(2 * 0.1**2 / 25 + unexplained / 5))


def test_interpolation_takes_a_limit_as_common_only_if_told_so():
    for correlation, expected in (("unknown", 0.1 / 2**0.5), ("full", 0.1)):
        found = evaluated(
            convention="mediziner",
            instruments={"i": {"limit": 0.1, "correlation": correlation}},
            quantities={"t": {"values": [0, 10]}, "y": {"values": [20, 21], "instrument": "i"}},
            formulas={"middle": "at(y, t, 5)"},
        )
        assert found["quantities"]["middle"]["total"] == approx(expected)


X = np.arange(1.0, 6)
BENT = np.array([0.1, -0.1, 0.05, -0.15, 0.1])


def sharing(y, **keys):
    """The covariance of the points is 0.1² everywhere, plus 0.01² on the diagonal."""
    samples = {
        f"s{x:.0f}": {"quantities": {"x": x, "u": {"value": value, "stat": 0.01}}}
        for x, value in zip(X.tolist(), y.tolist(), strict=True)
    }
    # A fit's result is each sample's own, though all of them rest on one series.
    part = {
        "samples": samples,
        "quantities": {"k": {"values": [1, 2, 3, 4]}, "z": {"values": [0.1, -0.1, 0.1, -0.1], "stat": 0.2}},
        "fits": {"level": {"x": "k", "y": "z", "model": "c", "parameters": "c"}},
        "formulas": {"y": "u + c"},
        "across": {"fits": {"f": {"x": "x", "y": "y", "model": "a*x + b", "parameters": "a b", **keys}}},
    }
    return evaluated(convention="kluge", parts={"p": part})


@pytest.mark.parametrize(("factor", "warns"), [(0.999, False), (1.001, True)])
def test_shared_errors_do_not_excuse_the_scatter(factor, warns):
    # The line takes up the shared error, so the residuals follow χ² with the rows' own 0.01.
    squares = np.polyfit(X, BENT, 1, full=True)[1][0]
    size = factor * 0.01 * np.sqrt(stats.chi2.isf(0.01, 3) / squares)
    assert ("chi2-high" in warning_codes(sharing(2 * X + size * BENT))) == warns


def test_scaled_errors_reflect_the_scatter_though_the_stated_errors_are_shared():
    y = 2 * X + 10 * BENT
    found = sharing(y, scale_errors=True)
    assert found["quantities"]["p.a"]["total"] == approx(np.polyfit(X, y, 1, cov=True)[1][0, 0] ** 0.5)
    assert "chi2-high" not in warning_codes(found)


@pytest.mark.parametrize("count", [30, 400])
@pytest.mark.parametrize("noise", [0.1, 0.5])
def test_a_smoothed_series_is_tested_against_its_stated_noise(count, noise):
    x = np.arange(float(count))
    y = x + np.random.default_rng(1).normal(0, noise, count)
    results = evaluated(
        convention="kluge",
        quantities={"x": {"values": x}, "y": {"values": y, "stat": 0.1}},
        fits={"f": {"x": "x", "y": "smooth(y, 3)", "model": "a*x + b", "parameters": "a b"}},
    )
    assert ("chi2-high" in warning_codes(results)) == (noise > 0.1)
