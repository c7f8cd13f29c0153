"""Examples of JCGM 100 and of its Monte Carlo supplement, JCGM 101."""

import math

import pytest
from pytest import approx
from support import evaluated

SAMPLED = {"trials": 200_000, "seed": 1}


def results(confidence=0.95, **experiment):
    return evaluated(convention={"base": "gum", "confidence": confidence}, **experiment)["quantities"]


@pytest.mark.parametrize(("distribution", "square"), [("rectangular", 3), ("triangular", 6), ("arcsine", 2)])
def test_type_b_evaluation(distribution, square):
    found = results(quantities={"x": {"value": 1, "limit": 0.4, "distribution": distribution}})["x"]
    assert (found["total"], found["dof"]) == (approx(0.4 / math.sqrt(square)), None)
    assert found["coverage_factor"] == approx(1.96, abs=5e-4)


def test_effective_degrees_of_freedom_g_4_1():
    inputs = {"a": ("0.25 %", 9), "b": ("0.57 %", 4), "c": ("0.82 %", 14)}
    quantities = {name: {"value": 1, "stat": stat, "dof": dof} for name, (stat, dof) in inputs.items()}
    found = results(quantities=quantities, formulas={"y": "100*a*b*c"})["y"]
    assert (round(found["total"], 2), round(found["dof"], 1), round(found["expanded"], 1)) == (
        1.03,
        19.0,
        2.2,
    )


def test_end_gauge_h_1():
    found = results(
        0.99,
        quantities={
            "l_s": {"value": 50.000623, "unit": "mm", "stat": "25 nm", "dof": 18},
            "d": {"value": 215, "unit": "nm", "stat": 9.7, "dof": 25.6},
            "alpha": {"value": 11.5e-6, "stat": 1.2e-6},
            "theta": {"value": -0.1, "stat": 0.41},
            "d_alpha": {"value": 0, "limit": 1e-6, "dof": 50},
            "d_theta": {"value": 0, "limit": 0.05, "dof": 2},
        },
        formulas={"l": {"expr": "l_s + d - l_s*(d_alpha*theta + alpha*d_theta)", "unit": "mm"}},
    )["l"]
    assert found["rounded"] == {"value": "50.000838", "total": "0.000032"}
    budget = [1e6 * found["budget"][name]["total"] for name in ("l_s", "d", "d_alpha", "d_theta")]
    assert budget == approx([25, 9.7, 2.9, 16.6], abs=0.05)
    assert found["dof"] == approx(16.7, abs=0.1)
    assert found["coverage_factor"] == approx(2.92, abs=0.005)
    assert found["expanded"] == approx(93e-6, rel=0.01)


def test_resistance_and_reactance_h_2():
    expressions = {"R": "V/I*cos(phi)", "X": "V/I*sin(phi)", "Z": "V/I"}
    found = results(
        quantities={
            "V": {"readings": [5.007, 4.994, 5.005, 4.990, 4.999], "unit": "V"},
            "I": {"readings": [19.663, 19.639, 19.640, 19.685, 19.678], "unit": "mA"},
            "phi": {"readings": [1.0456, 1.0438, 1.0468, 1.0428, 1.0433], "unit": "rad"},
        },
        correlations=[{"between": ["V", "I", "phi"], "from": "readings"}],
        formulas={name: {"expr": expression, "unit": "Ω"} for name, expression in expressions.items()},
    )
    assert [found[name]["value"] for name in "RXZ"] == approx([127.732, 219.847, 254.260], abs=5e-4)
    assert [found[name]["total"] for name in "RXZ"] == approx([0.071, 0.295, 0.236], abs=1e-3)
    assert [found[name]["dof"] for name in "RXZ"] == approx([4, 4, 4])


def test_thermometer_h_3():
    readings = "21.521 22.012 22.512 23.003 23.507 23.999 24.513 25.002 25.503 26.010 26.511"
    corrections = "-0.171 -0.169 -0.166 -0.159 -0.164 -0.165 -0.156 -0.157 -0.159 -0.161 -0.160"
    fit = {"x": "t", "y": "b", "model": "y1 + y2*(t - 20)", "parameters": "y1 y2", "read": {"at": {"x": 30}}}
    found = evaluated(
        convention={"base": "gum", "notation": "concise"},
        language="en",
        quantities={"t": {"values": readings}, "b": {"values": corrections}},
        fits={"f": fit},
        formulas={"b30": "y1 + 10*y2"},
    )
    texts = [found["quantities"][name]["text"] for name in ("y1", "y2", "b30", "at")]
    assert texts == ["−0.1712(29)", "0.00218(67)", "−0.1494(41)", "−0.1494(41)"]
    assert [found["quantities"][name]["dof"] for name in ("b30", "at")] == approx([9, 9])
    assert found["fits"]["f"]["correlation"][0][1] == approx(-0.930, abs=5e-4)
    assert found["fits"]["f"]["residual_std"] == approx(0.0035, abs=5e-5)


@pytest.mark.parametrize(("last", "end", "linear_ok"), [(1, 3.88, True), (10, 17.0, False)])
def test_sum_of_rectangular_inputs_9_2(last, end, linear_ok):
    sizes = {"a": 1, "b": 1, "c": 1, "d": last}
    quantities = {name: {"value": 0, "limit": size * math.sqrt(3)} for name, size in sizes.items()}
    found = results(quantities=quantities, formulas={"y": "a + b + c + d"}, monte_carlo=SAMPLED)["y"]
    sampled = found["monte_carlo"]
    assert (sampled["low"], sampled["high"]) == approx((-end, end), rel=0.01)
    assert sampled["linear_ok"] is linear_ok


def test_mass_calibration_9_3():
    found = results(
        quantities={
            "m": {"value": "100000 ± 0.05"},
            "d": {"value": "1.234 ± 0.02"},
            "air": {"value": 1.2, "limit": 0.1},
            "weight": {"value": 8000, "limit": 1000},
            "reference": {"value": 8000, "limit": 50},
        },
        formulas={"y": "(m + d)*(1 + (air - 1.2)*(1/weight - 1/reference)) - 100000"},
        monte_carlo=SAMPLED,
    )["y"]
    assert (found["total"], found["monte_carlo"]["std"]) == approx((0.0539, 0.0754), abs=4e-4)
    assert found["monte_carlo"]["linear_ok"] is False


def test_comparison_loss_9_4():
    quantities = {name: {"value": "0 ± 0.005"} for name in "ab"}
    found = results(quantities=quantities, formulas={"y": "a^2 + b^2"}, monte_carlo=SAMPLED)["y"]
    assert found["total"] == 0
    assert (found["monte_carlo"]["mean"], found["monte_carlo"]["std"]) == approx((50e-6, 50e-6), rel=0.015)
    assert found["monte_carlo"]["linear_ok"] is False


def test_en_compares_expanded_uncertainties():
    quantity = {"value": "10 ± 0.3", "dof": 4, "literature": {"value": 11.1, "uncertainty": 0.4}}
    found = results(quantities={"x": quantity})["x"]["literature"]
    assert found["threshold"] == approx(math.hypot(2.7764 * 0.3, 1.96 * 0.4), rel=1e-4)
    assert found["agrees"] is True
