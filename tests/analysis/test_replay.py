"""Sampling and the check for curvature follow what the rows of a fit or mean share, beyond the tangent."""

import re

import numpy as np
import pytest
from scipy.optimize import curve_fit
from support import evaluated, warning_codes

import protokoll
from protokoll.basics import limits
from protokoll.definition.conventions import shipped_names

SAMPLED = {"monte_carlo": {"trials": 50_000}}
CURVED = {"nonlinear", "linear-check-failed"}


def calibration(rows=6, **more):
    """k is uncertain by 8 %, and cancels in every result."""
    x = np.linspace(1, 6, rows)
    signal = 2 * x + np.random.default_rng(rows).normal(0, 0.02, rows)
    return {
        "convention": "gum",
        "quantities": {
            "x": {"values": x.tolist()},
            "U": {"values": signal.tolist(), "stat": 0.02},
            "k": "2 ± 0.16",
            "U_s": "7 ± 0.002",
        },
        "formulas": {
            "y": "U/k",
            "y_s": "U_s/k",
            "ratio": "y/x",
            "residual": "(y - a - b*x)*k",
            "slope": "b*k",
            "x_s": "(y_s - a)/b",
            "mean_slope": "m*k",
            "both_slopes": "both*k",
        },
        "fits": {
            "line": {"x": "x", "y": "y", "model": "a + b*x", "parameters": ["a", "b"]}
            | {"read": {"x_r": {"y": "y_s"}}}
        },
        "means": {"m": {"of": "ratio"}, "both": {"of": ["b", "m"]}},
        "results": ["slope", "x_s", "x_r", "mean_slope", "both_slopes"],
    } | more


@pytest.mark.parametrize("rows", [6, 40, 3000])
def test_a_factor_that_cancels_leaves_no_trace_in_the_samples(rows):
    results = evaluated(**calibration(rows, **SAMPLED))
    for name in results["results"]:
        entry = results["quantities"][name]
        assert entry["monte_carlo"]["std"] == pytest.approx(entry["total"], rel=0.02), name
        assert entry["monte_carlo"]["mean"] == pytest.approx(entry["value"], abs=0.03 * entry["total"]), name
    assert not warning_codes(results) & CURVED


@pytest.mark.parametrize("convention", shipped_names())
def test_a_factor_that_cancels_is_not_called_curved(convention):
    assert "nonlinear" not in warning_codes(evaluated(**calibration(convention=convention)))


def test_a_slope_is_as_skewed_as_the_factor_makes_it():
    results = evaluated(**calibration(results=["b", "m"], **SAMPLED))["quantities"]
    for name in "bm":
        value, sampled = results[name]["value"], results[name]["monte_carlo"]
        ends = value / (1 + 1.96 * 0.08), value / (1 - 1.96 * 0.08)
        assert (sampled["low"], sampled["high"]) == pytest.approx(ends, rel=0.004)
        assert not sampled["linear_ok"]


def test_curvature_inside_a_model_is_found():
    def codes(k):
        quantities = {"x": {"values": [1, 2, 3]}, "y": {"values": [2.1, 3.9, 6.1], "stat": 0.1}, "k": k}
        fits = {"line": {"x": "x", "y": "y", "model": "b*k*x", "parameters": ["b"]}}
        return warning_codes(
            evaluated(convention="gum", quantities=quantities, fits=fits, formulas={"r": "2*b"})
        )

    assert "nonlinear" in codes("1 ± 0.3")
    assert "nonlinear" not in codes("1 ± 0.1")


@pytest.mark.parametrize("sign", [1, -1])
def test_a_gain_error_on_x_cancels_with_the_sample(sign):
    x = sign * np.arange(1.0, 7)
    results = evaluated(
        convention="gum",
        instruments={"meter": {"limit": "5 %", "correlation": "full"}},
        quantities={
            "x": {"values": x.tolist(), "instrument": "meter"},
            "y": {"values": (2 * x).tolist(), "stat": 0.001},
            "x_s": {"value": 3 * sign, "instrument": "meter"},
        },
        fits={"line": {"x": "x", "y": "y", "model": "b*x", "parameters": ["b"], "read": {"r": {"x": "x_s"}}}},
        formulas={"y_s": "b*x_s"},
        **SAMPLED,
    )
    for name in ("r", "y_s"):
        sampled = results["quantities"][name]["monte_carlo"]
        assert sampled["std"] == pytest.approx(3 * 0.001 / np.linalg.norm(x), rel=0.02)
    assert not warning_codes(results) & CURVED


def test_a_curve_is_sampled_as_scipy_refits_it():
    t = np.linspace(0, 6, 25)
    signal = 5 * np.exp(-t / 2) + 1
    results = evaluated(
        convention="gum",
        quantities={
            "t": {"values": t.tolist()},
            "U": {"values": signal.tolist(), "stat": 1e-4},
            "U_0": "1 ± 0.3",
        },
        formulas={"y": "U - U_0"},
        fits={"decay": {"x": "t", "y": "y", "model": "A*exp(-t/tau)", "parameters": ["A", "tau"]}},
        results=["tau"],
        **SAMPLED,
    )
    ends = [
        curve_fit(lambda t, height, tau: height * np.exp(-t / tau), t, signal - ground, (5, 2))[0][1]
        for ground in (1 + 1.96 * 0.3, 1 - 1.96 * 0.3)
    ]
    sampled = results["quantities"]["tau"]["monte_carlo"]
    assert (sampled["low"], sampled["high"]) == pytest.approx(ends, rel=0.02)


def test_costly_refits_get_fewer_trials_and_the_report_says_so(monkeypatch, tmp_path):
    monkeypatch.setattr(limits, "SAMPLES", 32 * 40_000)
    protokoll.render(calibration(results=["slope"], language="en", **SAMPLED), tmp_path / "report.html")
    text = re.sub(r"<[^>]*>|\s", "", (tmp_path / "report.html").read_text(encoding="utf-8"))
    assert "drawn40000times" in text


def test_students_factor_does_not_bend_a_calibration():
    t = [20.0, 22.1, 23.9, 26.0, 28.1, 29.9]
    results = evaluated(
        convention="t-faktor",
        instruments={"probe": {"limit": "0.5 + 1 %", "correlation": "full"}},
        quantities={
            "t": {"values": t, "stat": 0.1, "instrument": "probe"},
            "t_x": {"value": 25, "stat": 0.1, "instrument": "probe"},
            "R": {"values": [100 + 0.39 * x for x in t], "stat": 0.05},
            "R_x": "110 ± 0.05",
        },
        formulas={"miss": "(R_x - a)/b - t_x"},
        fits={"line": {"x": "t", "y": "R", "model": "a + b*t", "parameters": ["a", "b"]}},
    )
    assert "nonlinear" not in warning_codes(results)
