"""The worked examples and formulas of FH Hannover's guide to measurement uncertainties."""

import math

import pytest
from pytest import approx
from scipy.stats import linregress
from support import evaluated

GAUSS = {"base": "hannover", "propagation": "gauss"}


def results(convention="hannover", **experiment):
    return evaluated(convention=convention, **experiment)["quantities"]


@pytest.mark.parametrize(
    ("count", "t"),
    {2: 12.71, 3: 4.30, 4: 3.18, 5: 2.78, 6: 2.57, 8: 2.37, 10: 2.26, 15: 2.15, 20: 2.09, 2000: 1.96}.items(),
)
def test_student_table(count, t):
    # For 1 … n, s²/n is (n + 1)/12. The table rounds 2.3646 and 2.1448 twice, and so upwards.
    found = results(quantities={"x": {"readings": list(range(1, count + 1))}})["x"]
    assert found["stat"] / math.sqrt((count + 1) / 12) == approx(t, abs=0.0055)


def test_the_systematic_part_adds_linearly():
    found = results(quantities={"x": {"readings": [1, 2, 3], "limit": 0.5}})["x"]
    assert found["total"] == approx(4.30265 / math.sqrt(3) + 0.5, rel=1e-5)


def test_form_of_a_length():
    assert results(quantities={"l": {"value": "97.5 ± 2.3", "unit": "cm"}})["l"]["text"] == "(97,5 ± 2,3) cm"


def test_power_from_voltage_and_current():
    experiment = {
        "quantities": {"U": {"value": "220 ± 1", "unit": "V"}, "I": {"value": "0.1 ± 0.002", "unit": "A"}},
        "formulas": {"P": {"expr": "U*I", "unit": "W"}},
    }
    power = results(**experiment)["P"]
    assert power["text"] == "(22,00 ± 0,54) W"
    assert power["total"] / power["value"] == approx(0.024545, abs=5e-7)
    assert [power["budget"][name]["total"] for name in "UI"] == approx([0.1, 0.44])
    assert results(GAUSS, **experiment)["P"]["total"] == approx(math.hypot(0.1, 0.44))


@pytest.mark.parametrize(("convention", "percent"), [("hannover", 1.7), (GAUSS, 1.513)])
def test_power_in_a_resistor_keeps_the_factor_two_that_the_guide_loses(convention, percent):
    quantities = {"U": {"value": 12, "stat": "0.1 %"}, "R": {"value": 47, "limit": "1.5 %"}}
    power = results(convention, quantities=quantities, formulas={"P": "U^2/R"})["P"]
    assert 100 * power["total"] / power["value"] == approx(percent, abs=5e-4)


def test_a_root_halves_the_relative_uncertainty():
    assert results(quantities={"x": {"value": "100 ± 4"}}, formulas={"z": "sqrt(x)"})["z"]["total"] == approx(
        0.2
    )


def test_a_line_is_unweighted_and_has_standard_errors():
    x, y = [1, 2, 3, 5, 8], [2.9, 5.2, 6.8, 11.3, 16.6]
    found = evaluated(
        convention="hannover",
        quantities={"x": {"values": x}, "y": {"values": y, "stat": "5 %", "limit": 0.1}},
        fits={"f": {"x": "x", "y": "y", "model": "m*x + b", "parameters": ["m", "b"]}},
    )
    line, m, b = linregress(x, y), found["quantities"]["m"], found["quantities"]["b"]
    assert (m["value"], m["total"]) == approx((line.slope, line.stderr))
    assert (b["value"], b["total"]) == approx((line.intercept, line.intercept_stderr))
    assert found["fits"]["f"]["r2"] == approx(line.rvalue**2)
    assert found["fits"]["f"]["chi2"] is None


def test_a_weighted_mean_averages_the_uncertainties_too():
    mean = results(quantities={"x": {"values": [10, 15], "stat": [1, 2]}}, means={"m": {"of": "x"}})["m"]
    assert (mean["value"], mean["total"]) == approx((11, (1 + 2 / 4) / 1.25))
