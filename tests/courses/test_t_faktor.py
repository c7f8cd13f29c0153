"""The worked examples and tables of the script on error analysis with t factors."""

import math

import pytest
from pytest import approx
from support import evaluated

COUNTS = [2, 3, 4, 5, 10, 20, 100, 3000]
WELL = {
    "quantities": {
        "t": {"readings": "2,6 2,2 2,4 2,7 2,5 2,2 2,4 2,5 2,3 2,6", "unit": "s", "limit": 0.01},
        "g": {"value": 9.81, "unit": "m/s^2"},
    },
    "formulas": {"x": {"expr": "g*t^2/2", "unit": "m"}},
}


def results(changes=None, **experiment):
    return evaluated(convention={"base": "t-faktor", **(changes or {})}, **experiment)["quantities"]


def line(x, y, changes=None, **more):
    return evaluated(
        convention={"base": "t-faktor", **(changes or {})},
        quantities={"x": {"values": x}, "y": {"values": y, **more}},
        fits={"f": {"x": "x", "y": "y", "model": "m*x + b", "parameters": ["m", "b"]}},
    )


@pytest.mark.parametrize(
    ("confidence", "column"),
    [
        # The script pads some figures (3.20 for 3.18), and has 1.15 for 1.14 and 1.00 for 1.01.
        (0.683, "1.84 1.32 1.20 1.14 1.06 1.03 1.01 1.00"),
        (0.95, "12.7 4.30 3.2 2.8 2.3 2.1 1.98 1.96"),
        (0.99, "63.7 9.92 5.84 4.6 3.25 2.86 2.63 2.58"),
    ],
)
def test_student_table(confidence, column):
    rows = [list(range(count)) for count in COUNTS]
    found = results({"confidence": confidence}, quantities={"x": {"values": rows}})["x"]["stat"]
    for count, stat, t in zip(COUNTS, found, column.split(), strict=True):
        # For consecutive whole numbers, s²/n is (n + 1)/12.
        assert f"{stat / math.sqrt((count + 1) / 12):.{len(t.split('.')[1])}f}" == t


def test_weighted_mean():
    quantities = {"a": {"value": "32 ± 0.5"}, "b": {"value": "34 ± 2"}}
    mean = results(quantities=quantities, means={"m": {"of": ["a", "b"]}})["m"]
    assert (round(mean["value"], 1), mean["rounded"]["total"]) == (32.1, "0.49")


def test_count_rate():
    found = results(
        quantities={"N": {"value": 400, "counts": True}, "t": {"value": 10}}, formulas={"z": "N/t"}
    )
    assert found["z"]["total"] == approx(1.96 * 20 / 10, rel=1e-4)


@pytest.mark.parametrize(
    ("changes", "quantity", "text"),
    [
        ({"rounding": "one-digit-up"}, {"value": "9.823456 ± 0.481234", "unit": "m/s^2"}, "(9,8 ± 0,5) m/s²"),
        ({"rounding": "one-digit-up"}, {"value": 23, "stat": "0.976 mm", "unit": "cm"}, "(23,00 ± 0,10) cm"),
        ({}, {"value": "30 ± 22e-2"}, "30,00 ± 0,22"),
        ({"notation": "relative"}, {"value": "30 ± 0.22"}, "30,00 (1 ± 0,74 %)"),
        (
            {"rounding": "one-digit-up", "notation": "interval"},
            {"value": "9.823456 ± 0.481234", "unit": "m/s^2"},
            "[9,3; 10,3] m/s²",
        ),
    ],
)
def test_forms_of_a_result(changes, quantity, text):
    assert results(changes, quantities={"x": quantity})["x"]["text"] == text


@pytest.mark.parametrize(
    ("propagation", "texts"),
    [
        ("maximum", ["(17,5 ± 1,5) m/s", "(63,2 ± 5,1) km/h"]),
        ("gauss", ["(17,5 ± 1,3) m/s", "(63,2 ± 4,5) km/h"]),
    ],
)
def test_speed_of_a_train(propagation, texts):
    found = results(
        {"propagation": propagation},
        quantities={"s": {"value": "50 ± 0.5", "unit": "m"}, "t": {"value": "2.85 ± 0.2", "unit": "s"}},
        formulas={"v": {"expr": "s/t", "unit": "m/s"}, "w": {"expr": "s/t", "unit": "km/h"}},
    )
    assert [found[name]["text"] for name in "vw"] == texts


def test_depth_of_a_well_with_the_corrected_standard_deviation():
    found = results(**WELL)
    assert found["t"]["total"] == approx(2.262 * 0.17127 / math.sqrt(10) + 0.01, rel=1e-4)
    assert found["x"]["text"] == "(29,2 ± 3,2) m"
    assert results({"notation": "interval"}, **WELL)["x"]["text"] == "[26,0; 32,4] m"


def test_regression_by_hand():
    found = line([0.95, 2.2, 3.1, 4.0], [0.08, 1.38, 2.41, 3.65])
    m, b = found["quantities"]["m"], found["quantities"]["b"]
    assert (m["text"], b["text"]) == ("1,16 ± 0,24", "−1,10 ± 0,66")
    assert (m["total"] / 4.303, b["total"] / 4.303) == approx((0.055, 0.153), abs=5e-4)
    assert found["fits"]["f"]["residual_std"] == approx(0.124, abs=5e-4)


@pytest.mark.parametrize(("count", "confidence", "t"), [(5, 0.95, 3.18), (12, 0.99, 3.169)])
def test_a_weighted_line_has_two_degrees_of_freedom_fewer_than_points(count, confidence, t):
    x = list(range(count))
    found = line(x, [2 * at + 0.3 * (-1) ** at for at in x], {"confidence": confidence}, stat=0.3)
    standard = 0.3 * math.sqrt(12 / (count * (count**2 - 1)))
    assert found["quantities"]["m"]["total"] == approx(t * standard, rel=1e-3)


def test_back_from_linearised_parameters():
    found = results(
        quantities={
            "b": {"value": "4.753 ± 0.071"},
            "c": {"value": math.log(72.5), "stat": 0.142},
            "m": {"value": "-16700 ± 103.4", "unit": "K"},
            "R": {"value": 8.3145, "unit": "J/(mol K)"},
        },
        formulas={"I": "exp(b)", "D": "exp(c)", "Q": {"expr": "-R*m", "unit": "J/mol"}},
    )
    assert found["I"]["rounded"] == {"value": "115.9", "total": "8.3"}
    assert found["D"]["rounded"]["total"] == "11"
    assert found["Q"]["total"] == approx(859, abs=1)


def test_large_errors_are_asymmetric():
    found = results(
        quantities={"x": {"value": "2 ± 0.5"}}, formulas={"F": {"expr": "x^3", "asymmetric": True}}
    )
    assert (found["F"]["plus"], found["F"]["minus"]) == approx((2.5**3 - 8, 8 - 1.5**3))
