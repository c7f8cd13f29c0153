"""Formulas against GTC and against hand calculations."""

import itertools
import math
import random

import GTC
import numpy as np
import pytest
from pytest import approx
from support import evaluated, refusal

NAMES = "abcd"
# Each form is defined for every real argument.
FORMS = [
    "({} + {})",
    "({} - {})",
    "({} * {})",
    "({} / (2 + cos({})))",
    "((1.5 + sin({})) ** atan({}))",
    "sqrt(1 + ({})**2)",
    "log(2 + tanh({}))",
    "log10(1 + ({})**2)",
    "exp(-sin({}))",
    "asin(sin({})/2)",
    "acos(cos({})/2)",
    "tan(sin({}))",
    "sinh(cos({}))",
    "cosh(atan({}))",
]


def random_formula(rng, depth=3):
    if not depth:
        return rng.choice(NAMES)
    form = rng.choice(FORMS[:5] if depth == 3 else FORMS)
    return form.format(*(random_formula(rng, depth - 1) for _ in range(form.count("{}"))))


def random_case(seed):
    rng = random.Random(seed)
    quantities = {name: {"value": rng.uniform(0.5, 3), "stat": rng.uniform(0.001, 0.02)} for name in NAMES}
    return rng, quantities, f"{random_formula(rng)} + a*b/c"


def by_gtc(formula, inputs):
    return eval(formula, {**vars(GTC), **inputs})


def results(convention="dresden-bachelor", **experiment):
    return evaluated(convention=convention, **experiment)["quantities"]


@pytest.mark.parametrize("seed", range(20))
def test_random_formulas_with_degrees_of_freedom(seed):
    rng, quantities, formula = random_case(seed)
    for name in "abc":
        quantities[name]["dof"] = rng.randint(2, 20)
    inputs = {
        name: GTC.ureal(q["value"], q["stat"], q.get("dof", math.inf)) for name, q in quantities.items()
    }
    expected, found = (
        by_gtc(formula, inputs),
        results("gum", quantities=quantities, formulas={"y": formula})["y"],
    )
    assert (found["value"], found["total"], found["dof"]) == approx((expected.x, expected.u, expected.df))
    assert found["expanded"] == approx(GTC.rp.k_factor(math.floor(expected.df)) * expected.u, rel=1e-5)
    for name, row in found["budget"].items():
        assert row["sensitivity"] == approx(GTC.rp.sensitivity(expected, inputs[name]))


@pytest.mark.parametrize("seed", range(20, 40))
def test_random_formulas_with_correlations_and_an_intermediate_result(seed):
    rng, quantities, formula = random_case(seed)
    matrix = np.corrcoef(np.random.default_rng(seed).normal(size=(4, 6)))
    inputs = {name: GTC.ureal(q["value"], q["stat"], independent=False) for name, q in quantities.items()}
    stated = []
    for (i, first), (j, second) in itertools.combinations(enumerate(NAMES), 2):
        GTC.set_correlation(float(matrix[i, j]), inputs[first], inputs[second])
        stated.append({"between": [first, second], "rho": float(matrix[i, j])})
    outer = random_formula(rng)
    found = results(
        rng.choice(["gum", "kluge", "dresden-bachelor", "t-faktor"]),
        quantities=quantities,
        correlations=stated,
        formulas={"z": f"y*{outer}", "y": formula},
    )["z"]
    expected = by_gtc(f"({formula})*{outer}", inputs)
    assert (found["value"], found["total"]) == approx((expected.x, expected.u))


@pytest.mark.parametrize("seed", range(40, 48))
def test_random_formulas_of_paired_readings(seed):
    _, quantities, formula = random_case(seed)
    noise = np.random.default_rng(seed).normal(0, 0.01, (4, 6)).cumsum(axis=0)
    readings = {
        name: (quantities[name]["value"] + row).tolist() for name, row in zip(NAMES, noise, strict=True)
    }
    paired = GTC.type_a.multi_estimate_real([readings[name] for name in "abc"])
    inputs = {**dict(zip("abc", paired, strict=True)), "d": GTC.type_a.estimate(readings["d"])}
    expected = by_gtc(f"{formula} + d", inputs)
    found = results(
        "gum",
        quantities={name: {"readings": row} for name, row in readings.items()},
        correlations=[{"between": ["a", "b", "c"], "from": "readings"}],
        formulas={"y": f"{formula} + d"},
    )["y"]
    assert (found["value"], found["total"], found["dof"]) == approx((expected.x, expected.u, expected.df))


@pytest.mark.parametrize("seed", range(50, 58))
def test_maximum_propagation_adds_the_absolute_components(seed):
    _, quantities, formula = random_case(seed)
    inputs = {name: GTC.ureal(q["value"], q["stat"] + 0.01) for name, q in quantities.items()}
    expected = by_gtc(formula, inputs)
    limited = {name: {**quantity, "limit": 0.01} for name, quantity in quantities.items()}
    found = results("hannover", quantities=limited, formulas={"y": formula})["y"]
    assert found["total"] == approx(sum(GTC.component(expected, item) for item in inputs.values()))


def test_a_formula_over_a_series_with_a_gap_and_a_single_value():
    quantities = {"x": {"values": [1, None, 3], "stat": [0.1, 0.2, 0.3]}, "k": {"value": "2 ± 0.15"}}
    found = results(quantities=quantities, formulas={"y": "k*x"})["y"]
    assert found["value"] == [2, None, 6]
    assert found["stat"] == [approx(0.25), None, approx(0.75)]


@pytest.mark.parametrize("convention", ["dresden-bachelor", "dresden-nebenfach", "gum"])
def test_an_input_cancels_through_other_formulas_and_units(convention):
    found = results(
        convention,
        quantities={"l": {"value": "0.37 ± 0.01", "limit": 0.02, "unit": "m"}},
        formulas={"inch": {"expr": "l", "unit": "inch"}, "d": "inch - l", "q": "inch/l"},
    )
    assert found["d"]["total"] == found["q"]["total"] == 0


def grouped(convention, formula):
    sizes = {"a": ("full", 1), "b": ("full", 3), "c": ("unknown", 2), "d": ("unknown", 4)}
    sizes |= {"e": ("none", 3), "f": ("none", 4)}
    return results(
        convention,
        instruments={kind: {"correlation": kind} for kind in ("full", "unknown", "none")},
        quantities={
            name: {"value": 9, "syst": size, "instrument": kind} for name, (kind, size) in sizes.items()
        },
        formulas={"y": formula},
    )["y"]["total"]


@pytest.mark.parametrize(
    ("convention", "formula", "square"),
    [
        ("dresden-bachelor", "a - b + c - d + e - f", 2**2 + 6**2 + 25),
        ("dresden-bachelor", "a + b + c + d + e + f", 4**2 + 6**2 + 25),
        ("dresden-bachelor", "3*a - b", 0),
        ("dresden-bachelor", "b - d", 25),
        ("dresden-lehramt", "a - b + c - d + e - f", 17**2),
        ("gum", "a - b + c - d + e - f", 2**2 + 20 + 25),
        ("kluge", "a + b + c + d + e + f", 4**2 + 20 + 25),
    ],
)
def test_groups_of_systematic_parts(convention, formula, square):
    assert grouped(convention, formula) ** 2 == approx(square)


def test_a_common_scale_error_leaves_a_ratio_but_a_part_with_another_cause_stays():
    found = results(
        instruments={"rule": {"limit": "1 %", "correlation": "full"}},
        quantities={
            "a": {"value": 8, "instrument": "rule", "syst": 0.2},
            "b": {"value": 2, "instrument": "rule"},
        },
        formulas={"q": "a/b"},
    )
    assert found["a"]["syst"] == approx(math.hypot(0.08 / math.sqrt(3), 0.2))
    assert found["q"]["syst"] == approx(0.1)


@pytest.mark.parametrize(("part", "stat", "syst"), [("stat", 13, 5), ("syst", 25, 3)])
def test_a_correlation_acts_on_its_own_part(part, stat, syst):
    found = results(
        quantities={"a": {"value": 1, "stat": 3, "syst": 1}, "b": {"value": 1, "stat": 4, "syst": 2}},
        correlations=[{"between": ["a", "b"], "part": part, "rho": 0.5}],
        formulas={"d": "a - b"},
    )["d"]
    assert (found["stat"] ** 2, found["syst"] ** 2) == approx((stat, syst))


def test_pearsons_coefficient_covers_the_scatter_but_not_the_resolution():
    found = results(
        "mediziner",
        quantities={
            "a": {"readings": [1, 2, 4], "division": 0.6},
            "b": {"readings": [2, 3, 5], "division": 0.8},
        },
        correlations=[{"between": ["a", "b"], "from": "readings"}],
        formulas={"d": "a - b"},
    )
    assert found["d"]["total"] == approx(0.5)


def test_correlations_that_contradict_each_other_are_refused():
    pairs = [("a", "b", 0.9), ("b", "c", 0.9), ("a", "c", -0.9)]
    stated = [{"between": [first, second], "rho": rho} for first, second, rho in pairs]
    assert "no real data" in refusal(
        {"quantities": {n: {"value": "1 ± 1"} for n in "abc"}, "correlations": stated}
    )


def test_an_undefined_derivative_is_refused_unless_the_input_is_exact():
    experiment = {"quantities": {"x": {"values": [4, 0], "stat": 0.4}}, "formulas": {"y": "sqrt(x)"}}
    assert "derivative by x is undefined in row 2" in refusal(experiment)
    experiment["quantities"]["x"]["stat"] = [0.4, 0]
    assert results(**experiment)["y"]["stat"] == approx([0.1, 0])


@pytest.mark.parametrize(("convention", "level"), [("kluge", 1), ("dresden-nebenfach", 2), ("gum", 1)])
def test_counts_keep_the_uncertainty_of_what_was_counted(convention, level):
    quantities = {
        "N": {"value": 400, "counts": True, "offset": 40},
        "M": {"readings": [90, 100, 104, 106], "counts": True},
    }
    found = results(convention, quantities=quantities)
    assert (found["N"]["value"], found["N"]["total"], found["M"]["total"]) == approx(
        (360, 20 * level, 5 * level)
    )


def bounded(formula, **values):
    quantities = {name: {"value": value} for name, value in values.items()}
    return {"quantities": quantities, "formulas": {"F": {"expr": formula, "asymmetric": True}}}


@pytest.mark.parametrize(
    ("formula", "values", "plus", "minus"),
    [
        ("1/x", {"x": "2 ± 1"}, 0.5, 1 / 6),
        ("sin(x)", {"x": "1.4 ± 0.3"}, 1 - math.sin(1.4), math.sin(1.4) - math.sin(1.1)),
        ("x^2", {"x": "0 ± 2"}, 4, 0),
        ("x*y", {"x": "1 ± 2", "y": "3 ± 1"}, 9, 7),
        ("x^2 + y^2 + z^2", {"x": "0.1 ± 1", "y": "-0.2 ± 1", "z": "0.3 ± 1"}, 4.2, 0.14),
        ("1/(1 + x^2)", {"x": "0.5 ± 1"}, 0.2, 0.8 - 1 / 3.25),
        ("1/2^x", {"x": "0 ± 1"}, 1, 0.5),
    ],
)
def test_asymmetric_bounds(formula, values, plus, minus):
    found = results("t-faktor", **bounded(formula, **values))["F"]
    assert (found["plus"], found["minus"]) == approx((plus, minus), abs=1e-7)


@pytest.mark.parametrize(
    "formula",
    [
        "1/x",
        "x^-2",
        "tan(x + 1.2)",
        "sqrt(x)",
        "1/(3*x^2)",
        "1/(x*x)",
        "1/abs(x)",
        "ln(x^2)",
        "1/-sqrt(x^2/2)",
    ],
)
def test_a_pole_within_the_bounds_is_refused(formula):
    assert "undefined or unbounded" in refusal(bounded(formula, x="0.2 ± 0.5"))


def test_a_pole_is_found_behind_another_formula():
    experiment = bounded("1/area", r="0.2 ± 0.5")
    experiment["formulas"]["area"] = "pi*r^2"
    assert "undefined or unbounded" in refusal(experiment)
