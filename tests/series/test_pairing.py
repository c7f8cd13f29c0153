"""Which arithmetic means are correlated through their scatter, against NumPy's covariance."""

import numpy as np
import pytest
from pytest import approx
from support import evaluated

T = np.arange(0, 12.6, 0.02)
DRIFTING = np.sin(2 * np.pi * T * (1 + T / 100)) * (1 + T / 10) + T / 5
TRACE = {"t": {"values": T}, "y": {"values": DRIFTING}}


def sizes(first, second):
    """The uncertainty of the means' sum: as found, if they are paired, and if they are not."""
    formulas = {"high": "peaks(y, t)", "low": "peaks(-y, t)", "a": first, "b": second}
    formulas["p"] = "mean(a) + mean(b)"
    found = evaluated(convention="mediziner", quantities=TRACE, formulas=formulas)["quantities"]
    covariance = np.cov(found["a"]["value"], found["b"]["value"]) / len(found["a"]["value"])
    return found["p"]["total"], np.sqrt(covariance.sum()), np.sqrt(np.trace(covariance))


@pytest.mark.parametrize(
    ("first", "second"),
    [
        ("high[2:9]", "at(y, t, high[2:9])"),
        ("at(y, t, high[2:9])", "at(y, t, low[1:8])"),
        ("high[2:9]", "at(y, t, low[1:8]) - at(y, t, high[2:9])"),
        ("y[2:9]", "smooth(y, 3)[2:9]"),
        ("t[2:9]", "at(y, t, t[2:9])"),
        ("t[1:8] + y[11:18]", "y[11:18]"),
    ],
)
def test_picked_rows_stay_paired(first, second):
    found, paired, apart = sizes(first, second)
    assert found == approx(paired, rel=1e-3) and found != approx(apart, rel=0.01)


@pytest.mark.parametrize(
    ("first", "second"),
    [
        ("high[1:5]", "high[6:10]"),
        ("at(y, t, high[1:5])", "at(y, t, low[6:10])"),
        ("y[1:8]", "y[9:16]"),
        ("at(y, t, t[1:8])", "at(y, t, t[9:16])"),
    ],
)
def test_different_stretches_are_not_paired(first, second):
    found, paired, apart = sizes(first, second)
    assert found == approx(apart, rel=1e-3) and found != approx(paired, rel=0.01)
