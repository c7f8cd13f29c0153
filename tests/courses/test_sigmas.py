"""A deviation in standard uncertainties, where a course states some of them at its level and some not."""

import pytest
from scipy import stats
from support import evaluated

X, Y = [1, 2, 3, 4, 5, 6], [2.1, 3.9, 6.2, 7.8, 10.3, 11.9]


def test_a_fits_standard_error_is_one_sigma_already():
    line = stats.linregress(X, Y)
    results = evaluated(
        convention="hannover",
        quantities={"x": {"values": X}, "y": {"values": Y}, "c": "1.9", "d": "2.0 ± 0.196"},
        fits={"f": {"x": "x", "y": "y", "model": "a + b*x", "parameters": ["a", "b"]}},
        formulas={
            "p": {"expr": "b", "literature": 1.9, "compare": "c"},
            "q": {"expr": "d", "literature": 1.9},
        },
    )["quantities"]
    expected = pytest.approx((line.slope - 1.9) / line.stderr)
    assert results["p"]["literature"]["sigmas"] == expected
    assert results["p"]["compare"]["c"]["sigmas"] == expected
    assert results["q"]["literature"]["sigmas"] == pytest.approx(1, rel=1e-4)
