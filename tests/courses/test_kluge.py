"""The worked examples and tables of J. Kluge's short introduction to measurement uncertainties."""

import math
import re
from decimal import Decimal

import numpy as np
import pytest
from pytest import approx
from support import evaluated, refusal

G = [9.81279, 9.83616, 9.76557, 9.78496, 9.84230, 9.75096, 9.72767, 9.84866, 9.74724, 9.76847]
X = [-2.0, -1.5, -1.0, -0.5, 0.0, 0.5, 1.0, 1.5, 2.0]
Y = [-0.62, 0.35, 0.98, 1.4, 1.7, 1.91, 2.09, 2.24, 2.37]
OHM = {
    "convention": "kluge",
    "quantities": {
        "U": {"value": "238.46 ± 7.34", "unit": "V"},
        "I": {"value": "0.9239 ± 0.0081", "unit": "A"},
    },
    "formulas": {"R": {"expr": "U/I", "unit": "Ω"}},
}
STUDENT = """
2 1.83734 13.9677 235.801 10050.4 1.1e6
3 1.32128 4.52654 19.2067 125.641 1320.71
4 1.19688 3.30682 9.21894 32.6164 156.678
5 1.14163 2.86931 6.62021 17.4482 56.8484
6 1.11051 2.64865 5.50708 12.2814 31.8470
7 1.09057 2.51652 4.90406 9.84416 22.0199
8 1.07671 2.42881 4.52997 8.46693 17.1025
9 1.06653 2.36642 4.27663 7.59506 14.2495
10 1.05873 2.31981 4.09426 6.99864 12.4220
11 1.05256 2.28368 3.95694 6.56718 11.1662
12 1.04757 2.25486 3.84994 6.24163 10.2571
13 1.04344 2.23135 3.76428 5.98780 9.57203
14 1.03997 2.21180 3.69419 5.78466 9.03909
15 1.03701 2.19529 3.63580 5.61858 8.61377
16 1.03446 2.18116 3.58642 5.48038 8.26710
17 1.03224 2.16894 3.54413 5.36364 7.97950
18 1.03029 2.15826 3.50750 5.26377 7.73733
19 1.02856 2.14885 3.47547 5.17739 7.53077
20 1.02702 2.14049 3.44723 5.10196 7.35262
21 1.02563 2.13303 3.42215 5.03554 7.19748
22 1.02438 2.12631 3.39973 4.97661 7.06121
23 1.02325 2.12024 3.37956 4.92398 6.94062
24 1.02222 2.11473 3.36132 4.87670 6.83316
25 1.02127 2.10970 3.34475 4.83400 6.73684
26 1.02040 2.10509 3.32963 4.79524 6.65001
27 1.01960 2.10085 3.31578 4.75990 6.57136
28 1.01886 2.09694 3.30305 4.72756 6.49979
29 1.01818 2.09333 3.29130 4.69785 6.43440
30 1.01754 2.08997 3.28043 4.67045 6.37442
31 1.01695 2.08684 3.27033 4.64512 6.31921
32 1.01639 2.08393 3.26094 4.62163 6.26824
33 1.01587 2.08120 3.25218 4.59978 6.22102
34 1.01538 2.07865 3.24399 4.57942 6.17717
35 1.01492 2.07625 3.23631 4.56038 6.13635
36 1.01449 2.07400 3.22910 4.54255 6.09824
37 1.01408 2.07187 3.22231 4.52582 6.06258
38 1.01370 2.06986 3.21592 4.51009 6.02916
39 1.01333 2.06796 3.20988 4.49527 5.99777
40 1.01299 2.06617 3.20417 4.48128 5.96822
50 1.01031 2.05232 3.16051 4.37526 5.74678
100 1.00508 2.02557 3.07755 4.17845 5.34785
1000 1.00050 2.00251 3.00752 4.01708 5.03272
"""


def single(changes=None, **quantity):
    return evaluated(convention={"base": "kluge", **(changes or {})}, quantities={"x": quantity})[
        "quantities"
    ]["x"]


def test_arithmetic_mean_of_five_with_the_largest_deviation():
    found = single(readings=[1.0456, 0.9774, 1.0023, 0.9904, 1.3995])
    assert (found["value"], found["stat"]) == approx((1.08304, 1.3995 - 1.08304))


def test_weighted_mean():
    quantities = {
        "g": {"values": [9.81, 9.79, 9.80, 9.60], "stat": [0.03, 0.11, 0.04, 0.70], "unit": "m/s^2"}
    }
    for rounding, text in [("one-digit-up", "(9,81 ± 0,03) m/s²"), ("din-1333", "(9,805 ± 0,024) m/s²")]:
        convention = {"base": "kluge", "rounding": rounding}
        mean = evaluated(convention=convention, quantities=quantities, means={"m": {"of": "g"}})[
            "quantities"
        ]["m"]
        assert (mean["value"], mean["total"]) == approx((9.805424275180432, 0.023435233683447708), rel=1e-12)
        assert mean["text"] == text


def test_three_estimates_from_ten_readings():
    plain = single(readings=G)
    assert (plain["value"], plain["stat"]) == approx((9.788478, 0.013794759858567901), rel=1e-12)
    assert single({"student": True}, readings=G)["stat"] == approx(0.01460, abs=5e-6)
    assert single(readings=G, estimate="max-deviation")["stat"] == approx(0.060808)


def test_the_recipe_for_one_value():
    found = single(readings=[1, 2, 3, 4, 5, 6], offset=0.25, limit=0.3, division=0.2)
    assert (found["value"], found["total"]) == approx((3.25, math.sqrt(7 / 12 + 0.3**2 + 0.1**2)))


@pytest.mark.parametrize("sigmas", [1, 2, 3, 4, 5])
def test_student_table(sigmas):
    printed = {int(row.split()[0]): Decimal(row.split()[sigmas]) for row in STUDENT.strip().splitlines()}
    rows = [list(range(count)) for count in printed]
    found = single({"student": True, "sigmas": sigmas}, values=rows)["stat"]
    for (count, t), stat in zip(printed.items(), found, strict=True):
        # For consecutive whole numbers, s²/n is (n + 1)/12. The table cuts 17.10257 off.
        assert stat / math.sqrt((count + 1) / 12) == approx(float(t), abs=0.7 * 10 ** t.as_tuple().exponent)


@pytest.mark.parametrize(("sigmas", "percent"), [(1, 68.26895), (2, 95.44997), (3, 99.73002)])
def test_levels_of_the_normal_distribution(sigmas, percent):
    assert single({"confidence": percent / 100}, value=100, counts=True)["stat"] == approx(
        10 * sigmas, rel=1e-5
    )


@pytest.mark.parametrize(
    ("changes", "value", "text"),
    [
        ({}, "6.3279 ± 0.057", "6,33 ± 0,06"),
        ({}, "36.03 ± 0.41", "36,0 ± 0,5"),
        ({}, "6.3279 ± 0.134", "6,33 ± 0,14"),
        ({}, "36.003 ± 0.148", "36,00 ± 0,15"),
        ({}, "15.437 ± 0.297", "15,44 ± 0,30"),
        ({"notation": "concise"}, "6.33 ± 0.06", "6,33(6)"),
        ({"notation": "concise"}, "36.0 ± 2.5", "36,0(2,5)"),
        ({"notation": "concise"}, "6.33 ± 0.14", "6,33(14)"),
        ({"notation": "concise"}, "15.437 ± 0.297", "15,44(30)"),
    ],
)
def test_rounding_and_the_concise_form(changes, value, text):
    assert single(changes, value=value)["text"] == text


@pytest.mark.parametrize(
    ("notation", "text"),
    [("concise", "1,054571800(13)·10⁻³⁴Js"), ("plus-minus", "(1,054571800±0,000000013)·10⁻³⁴Js")],
)
def test_plancks_constant(notation, text):
    found = single({"notation": notation}, value=1.0545718e-34, stat=1.3e-42, unit="J s")
    assert found["text"].replace(" ", "") == text


def test_uncorrelated_resistance():
    found = evaluated(**OHM)["quantities"]["R"]
    assert (found["value"], found["total"]) == approx((258.102, 8.26055), rel=2e-6)
    assert found["text"] == "(258 ± 9) Ω"


def test_the_printed_covariance_is_impossible():
    assert "-1.83" in refusal({**OHM, "correlations": [{"between": ["U", "I"], "covariance": -0.109}]})


def test_half_of_the_printed_covariance_adds_half_of_the_printed_term():
    found = evaluated(**OHM, correlations=[{"between": ["U", "I"], "covariance": -0.0545}])
    assert found["quantities"]["R"]["total"] ** 2 == approx(8.26055**2 + 238.46 / 0.9239**3 * 0.109, rel=2e-6)


def test_pearsons_coefficient():
    found = evaluated(
        convention="kluge",
        quantities={
            "a": {"readings": [-0.92, -0.57, -0.93, -0.82, -0.45, 0.76, 0.78, 0.93, 0.37, 0.48]},
            "b": {"readings": [-2.61, -2.01, -2.58, -2.46, -1.91, 0.45, 0.37, 0.6, -0.51, 0.03]},
        },
        correlations=[{"between": ["a", "b"], "from": "readings"}],
        formulas={"s": "a + b"},
    )["quantities"]
    a, b, s = (found[name]["total"] for name in "abs")
    assert (s**2 - a**2 - b**2) / (2 * a * b) == approx(0.9973191674611042, rel=1e-12)


def regression(model="a*exp(-x) + b*x + c", parameters="a b c", formulas=None, **y):
    return {
        "convention": "kluge",
        "quantities": {"x": {"values": X}, "y": {"values": Y, **y}},
        "fits": {"f": {"x": "x", "y": "y", "model": model, "parameters": parameters}},
        "formulas": formulas or {},
    }


def test_unweighted_regression():
    found = evaluated(**regression())
    parameters, fit = [found["quantities"][name] for name in "abc"], found["fits"]["f"]
    assert [p["value"] for p in parameters] == approx([-0.29753859388168, 0.20723109234542, 1.99394192185951])
    assert [p["total"] for p in parameters] == approx([0.00111616484911, 0.00199756440406, 0.00259653381727])
    r2 = 0.9999900825958234
    assert (fit["r2"], fit["adjusted_r2"]) == approx((r2, r2 - (1 - r2) * 2 / 6), abs=1e-12)
    upper = np.triu_indices(3)
    assert 1e6 * np.array(fit["covariance"])[upper] == approx(
        [1.24582397, 1.97394809, -2.57063648, 3.99026355, -4.07304971, 6.74198786]
    )
    assert np.array(fit["correlation"])[upper] == approx([1, 0.885332884, -0.886989219, 1, -0.785280724, 1])


def test_weighted_regression_needs_positive_uncertainties():
    printed = [-2.18, -1.28, -0.71, -0.32, 0.1, 0.3, 0.71, 1.28, 2.19]
    assert "negative" in refusal(regression(stat=printed))
    found = evaluated(**regression(stat=[abs(size) for size in printed]))["quantities"]
    assert [found[name]["value"] for name in "abc"] == approx([-0.302228302, 0.197896258, 2.001193430])


@pytest.mark.parametrize(
    ("model", "parameters"),
    [
        ("a*x + 2*b*x", "a b"),
        ("a*(x + 1) + b*x + c", "a b c"),
        ("a*(x + 1) + b*(x + 2) + c*(x + 3)", "a b c"),
    ],
)
def test_dependent_basis_functions_are_refused_by_name(model, parameters):
    message = refusal(regression(model, parameters))
    assert all(re.search(rf"\b{name}(,| and)|(,|and) {name}\b", message) for name in parameters.split())


@pytest.mark.parametrize(
    ("model", "basis"),
    [
        ("a*exp(-x) + b*x + b*pi", lambda x: [np.exp(-x), x + np.pi]),
        ("a*(x + 1)^2 + b*(x + 2)^2", lambda x: [(x + 1) ** 2, (x + 2) ** 2]),
        ("a*(x + 1) + b*(x + 2)", lambda x: [x + 1, x + 2]),
    ],
)
def test_independent_basis_functions(model, basis):
    found = evaluated(**regression(model, "a b"))["quantities"]
    expected = np.linalg.lstsq(np.transpose(basis(np.array(X))), Y, rcond=None)[0]
    assert [found[name]["value"] for name in "ab"] == approx(expected)


def test_a_ratio_of_parameters_equals_the_substituted_parameter():
    experiments = regression("a*x + b", "a b", {"c": "b/a"}), regression("a*(x + c)", "a c")
    for experiment in experiments:
        experiment["quantities"]["x"]["values"] = [x + 5 for x in X]
    (a, b), covariance = np.polyfit(np.add(X, 5), Y, 1, cov=True)
    gradient = np.array([-b / a**2, 1 / a])
    for experiment in experiments:
        ratio = evaluated(**experiment)["quantities"]["c"]
        assert (ratio["value"], ratio["total"]) == approx(
            (b / a, math.sqrt(gradient @ covariance @ gradient))
        )
