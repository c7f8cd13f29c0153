"""Fits over some rows, of expressions and with scaled errors, against NumPy and SciPy."""

import numpy as np
import pytest
from pytest import approx
from scipy.optimize import curve_fit
from support import evaluated, refusal, warning_codes

import protokoll

T = np.arange(1.0, 13)
U = np.array([2.2, 4.1, 5.7, 8.3, 9.9, 12.4, 13.8, 16.1, 9.0, 3.0, -1.0, 0.5])
QUANTITIES = {"t": {"unit": "ms", "values": T}, "U": {"unit": "V", "values": U, "stat": 0.1}, "U_0": "1 V"}


def inputs(convention="kluge", **fit):
    line = {"x": "t", "y": "U", "model": "a*t + b", "parameters": "a b"}
    return {"convention": convention, "quantities": QUANTITIES, "fits": {"f": line | fit}}


@pytest.mark.parametrize(
    "keys",
    [
        {"rows": "2-8"},
        {"rows": ["2-4", "5", "6-8"]},
        {"where": "t > 1 ms and t <= 0.008 s"},
        {"rows": "2-", "where": "t < 8.5"},
        {"exclude": [{"row": 1, "reason": "a"}, {"rows": "9-12", "reason": "b"}]},
        {"x": "t[2:8]", "y": "U[2:8]"},
        {"x": "t[2:8]", "y": "U[2:8]", "model": "a*x + b"},
    ],
)
def test_each_way_to_name_a_range(keys):
    (slope, _), covariance = np.polyfit(T[1:8], U[1:8], 1, w=np.full(7, 10), cov="unscaled")
    results = evaluated(**inputs(**keys))
    found = results["quantities"]["a"]
    assert (found["value"], found["total"]) == approx((slope, covariance[0, 0] ** 0.5))
    assert results["fits"]["f"]["dof"] == 5 and results["fits"]["f"]["p_value"] is not None


@pytest.mark.parametrize(
    ("x", "model", "values"),
    [("1/t", "b + a/t", 1 / T), ("t^2", "a*t^2 + b", T**2), ("t*U_0", "b - a*U_0*(-t)", T)],
)
def test_a_model_writes_its_x_again(x, model, values):
    results = evaluated(**inputs(x=x, model=model, rows="1-8", method="graphical"))
    assert results["quantities"]["a"]["value"] == approx(np.polyfit(values[:8], U[:8], 1)[0])


def test_a_logarithm_may_be_undefined_outside_the_range():
    results = evaluated(**inputs(y="ln(U/U_0)", rows="1-8"))
    assert results["quantities"]["a"]["value"] == approx(np.polyfit(T[:8], np.log(U[:8]), 1, w=U[:8])[0])
    assert not warning_codes(results) & {"gaps-skipped", "nonlinear"}
    assert "undefined in row 11" in refusal(inputs(y="ln(U/U_0)", rows="1-11"))


@pytest.mark.parametrize(
    ("keys", "words"),
    [
        ({"rows": "5-13"}, "no row 13"),
        ({"rows": "5-2"}, "backwards"),
        ({"rows": "3"}, "Widen"),
        ({"where": "t > 1 s"}, "no row meets"),
        ({"where": "t"}, "lacks a comparison"),
        ({"exclude": [{"reason": "r"}]}, "names no row"),
        ({"exclude": [{"rows": "1-99999999", "reason": "r"}]}, "no row 99999999"),
        ({"y": "diff(U)"}, "differ in length"),
    ],
)
def test_refusal(keys, words):
    assert words in refusal(inputs(**keys))


@pytest.mark.parametrize("where", ["fit", "convention"])
def test_scaled_errors_are_those_of_curve_fit(where):
    _, covariance = curve_fit(lambda t, a, b: a * t + b, T[:8], U[:8], sigma=np.full(8, 0.1))
    given = inputs(rows="1-8", scale_errors=True)
    if where == "convention":
        given = inputs({"base": "kluge", "scale_errors": True}, rows="1-8")
    results = evaluated(**given)
    assert np.array(results["fits"]["f"]["covariance"]) == approx(covariance, rel=1e-5)
    assert results["quantities"]["a"]["total"] == approx(covariance[0, 0] ** 0.5, rel=1e-5)
    assert "chi2-high" not in warning_codes(results)


def test_picked_counts_are_still_counts():
    counts = [40, 3, 0, 5, 2, 0, 4, 77]
    quantities = {"i": {"values": range(8)}, "N": {"values": counts, "counts": True}}
    fit = {"x": "i[2:7]", "y": "N[2:7]", "model": "c", "parameters": "c", "method": "poisson"}
    found = evaluated(
        convention="kluge", quantities=quantities, fits={"f": fit}, means={"m": {"of": "N[2:7]"}}
    )
    for name in ("c", "m"):
        assert found["quantities"][name]["value"] == approx(14 / 6)
        assert found["quantities"][name]["total"] == approx(14**0.5 / 6)


def test_the_scatter_of_a_smoothed_series_is_not_trusted():
    given = inputs(y="smooth(U, 3)") | {"quantities": {**QUANTITIES, "U": {"unit": "V", "values": U}}}
    assert "points-correlated" in warning_codes(evaluated(**given))


@pytest.mark.parametrize(
    ("scatter", "codes"), [(1.04, []), (0.92, []), (1.1, ["chi2-high"]), (0.85, ["chi2-low"])]
)
def test_error_bars_that_are_nearly_right_get_no_warning_on_a_long_trace(scatter, codes):
    # The points lie ±scatter off a level line, so χ²/dof is scatter².
    quantities = {
        "x": {"values": list(range(10_000))},
        "y": {"values": [5 + scatter, 5 - scatter] * 5_000, "stat": 1},
    }
    fits = {"f": {"x": "x", "y": "y", "model": "a + b*x", "parameters": ["a", "b"]}}
    results = protokoll.analyse({"convention": "kluge", "quantities": quantities, "fits": fits})
    assert [warning.code for warning in results.warnings] == codes


@pytest.mark.parametrize("y", ["U", "sqrt(U)"])
@pytest.mark.parametrize(("place", "warns"), [(0.9, True), (1, False), (11, False), (12.1, True)])
def test_only_a_value_outside_all_measured_rows_is_extrapolated(y, place, warns):
    results = evaluated(**inputs(y=y, rows="2-8", read={"r": {"x": place}}))
    assert ("extrapolated" in warning_codes(results)) == warns
