"""The units in which the readings were written down change no result."""

import numpy as np
import pytest
from pytest import approx
from support import evaluated

CONVENTIONS = [
    *(f"dresden-{course}" for course in ("bachelor", "lehramt", "nebenfach")),
    *("hannover", "kluge", "t-faktor", "mediziner", "gum"),
]
# Units of length, time and temperature, each with its factor and offset from m, s and K.
SI = {"length": ("m", 1, 0), "time": ("s", 1, 0), "heat": ("K", 1, 0)}
OTHERS = [
    {"length": ("nm", 1e9, 0), "time": ("min", 1 / 60, 0), "heat": ("°C", 1, -273.15)},
    {"length": ("km", 1e-3, 0), "time": ("µs", 1e6, 0), "heat": ("mK", 1e3, 0)},
]


def experiment(units):
    def measured(kind, key, numbers, **more):
        unit, factor, offset = units[kind]
        return {key: (np.array(numbers) * factor + offset).tolist(), "unit": unit, **more}

    def fit(x, y, model, parameters, **more):
        specs = {name: {"unit": unit} for name, unit in parameters.items()}
        return {"x": x, "y": y, "model": model, "parameters": specs, **more}

    return {
        "instruments": {"rule": {"catalog": "stahlmassstab", "division": "4 mm"}},
        "quantities": {
            "s": measured("length", "values", [0.31, 0.492, 0.705, 0.893, 1.11, 1.296], instrument="rule"),
            "t": measured("time", "values", [1, 2, 3, 4, 5, 6], stat="10 ms", limit="0.5 %"),
            "T": measured(
                "heat", "values", [353.2, 329.3, 315.3, 306.4, 301.3, 298], stat="0.2 K", limit="0.1 K"
            ),
            "l": measured("length", "readings", [0.995, 0.991, 0.997, 0.993], instrument="rule"),
            "p": measured("time", "value", 2.001, stat="0.1 %", offset="2 ms"),
            "T_1": measured("heat", "value", 310, stat="0.3 K"),
            "T_2": {"value": "37.1 ± 0.2", "unit": "°C"},
        },
        "formulas": {
            "g": {"expr": "4*pi^2*l/p^2", "unit": "m/s^2", "asymmetric": True, "literature": "981 cm/s^2"},
            "speeds": "s/t",
            "step": {"expr": "T_1 - T_0", "unit": "K"},
            "ratio": "T_1/T_2",
        },
        "means": {
            "speed": {"of": "speeds", "unit": "km/h"},
            "T_m": {"of": ["T_1", "T_2"], "unit": "°C"},
            "T_a": {"of": "T", "kind": "arithmetic", "unit": "K"},
        },
        "fits": {
            "line": fit(
                "t",
                "s",
                "s_0 + v*t",
                {"s_0": "cm", "v": "m/s"},
                read={"s_at": {"x": "2500 ms", "unit": "m"}, "t_at": {"y": "l", "unit": "s"}},
            ),
            "both": fit("t", "s", "s_1 + w*t", {"s_1": "m", "w": "m/s"}, method="orthogonal"),
            "cooling": fit(
                "t",
                "T",
                "T_0 + A*exp(-t/tau)",
                {"T_0": "°C", "A": "K", "tau": "s"},
                read={"when": {"y": "T_2", "unit": "s"}, "T_at": {"x": "p", "unit": "°C"}},
            ),
        },
    }


def alike(expected):
    if isinstance(expected, dict):
        return {key: alike(item) for key, item in expected.items()}
    return approx(expected, rel=1e-5) if isinstance(expected, float) else expected


@pytest.mark.parametrize("units", OTHERS, ids=["nm-min-celsius", "km-µs-mK"])
@pytest.mark.parametrize("convention", CONVENTIONS)
def test_results_are_the_same_in_any_unit(convention, units):
    given = experiment(SI)
    first, second = (evaluated(convention=convention, **item) for item in (given, experiment(units)))
    for name in sorted(first["quantities"].keys() - given["quantities"].keys() - {"speeds"}):
        for key in ("value", "total", "stat", "syst", "plus", "minus", "dof", "literature", "text"):
            expected = first["quantities"][name].get(key)
            assert second["quantities"][name].get(key) == alike(expected), (name, key)
    for name, fit in first["fits"].items():
        assert second["fits"][name]["chi2"] == alike(fit["chi2"])
    assert [item["code"] for item in second["warnings"]] == [item["code"] for item in first["warnings"]]


def test_celsius_takes_its_offset_but_differences_and_uncertainties_do_not():
    found = evaluated(
        quantities={"a": {"value": "20 ± 0.3", "unit": "°C"}, "b": {"value": "298.15 ± 0.4", "unit": "K"}},
        formulas={"d": {"expr": "b - a", "unit": "K"}, "q": "a/b"},
        means={"m": {"of": ["a", "b"], "unit": "°C"}},
    )["quantities"]
    assert (found["d"]["value"], found["d"]["total"]) == approx((5, 0.5))
    assert found["q"]["value"] == approx(293.15 / 298.15)
    assert found["m"]["value"] == approx(21.8)


def test_an_angle_in_degrees_has_its_uncertainty_converted_too():
    found = evaluated(quantities={"a": {"value": "60 ± 1.8", "unit": "°"}}, formulas={"y": "sin(a)"})
    assert found["quantities"]["y"]["total"] == approx(0.5 * np.pi / 100)
