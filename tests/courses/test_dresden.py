"""The worked examples and tables of TU Dresden's introduction to the physics lab."""

import math

import numpy as np
import pytest
from pytest import approx
from support import evaluated

from protokoll.analysis.uncertainty.levels import binomial_probability

ROOT3 = math.sqrt(3)
TEN = [1, 2, 3, 4, 5, 6, 7, 8, 9, 10]


def single(convention="dresden-bachelor", **quantity):
    return evaluated(convention=convention, quantities={"x": quantity})["quantities"]["x"]


@pytest.mark.parametrize(("course", "level"), [("bachelor", 1), ("lehramt", 1), ("nebenfach", 2)])
def test_ten_readings_give_the_standard_error_and_nine_the_half_range(course, level):
    assert single(f"dresden-{course}", readings=TEN)["stat"] == approx(level * math.sqrt(82.5 / 90))
    assert single(f"dresden-{course}", readings=TEN[:9])["stat"] == approx(4)


@pytest.mark.parametrize(("course", "divisor"), [("bachelor", ROOT3), ("lehramt", ROOT3), ("nebenfach", 1)])
def test_single_readings(course, divisor):
    convention = f"dresden-{course}"
    assert single(convention, value=5, division=0.1)["stat"] == approx(0.05)
    assert single(convention, value=5, digit=0.01)["stat"] == approx(0.01 / divisor)
    assert single(convention, value=5, limit=0.3)["syst"] == approx(0.3 / divisor)


def resistance(convention, correlation, **more):
    """50 Ω from U (3 % stat, 2 % syst) and I (4 % stat, 5 % syst)."""
    return evaluated(
        convention=convention,
        instruments={"meter": {"correlation": correlation}},
        quantities={
            "U": {"value": 10, "unit": "V", "stat": 0.3, "syst": 0.2, "instrument": "meter"},
            "I": {"value": 0.2, "unit": "A", "stat": 0.008, "syst": 0.01, "instrument": "meter"},
        },
        formulas={"R": {"expr": "U/I", "unit": "Ω"}},
        **more,
    )["quantities"]["R"]


@pytest.mark.parametrize(("correlation", "percent"), [("none", math.sqrt(29)), ("full", 3), ("unknown", 7)])
def test_relative_forms_of_the_three_correlation_cases(correlation, percent):
    found = resistance("dresden-bachelor", correlation)
    assert (found["value"], found["stat"], found["syst"]) == approx((50, 2.5, percent / 2))
    assert found["total"] == approx(math.hypot(5, percent) / 2)


def test_relative_form_with_a_covariance():
    stated = [{"between": ["U", "I"], "covariance": 0.0012}]
    found = resistance("dresden-bachelor", "none", correlations=stated)
    assert found["stat"] / 50 == approx(math.sqrt(0.03**2 + 0.04**2 - 2 * 0.0012 / (10 * 0.2)))


@pytest.mark.parametrize("correlation", ["none", "full", "unknown"])
def test_teachers_and_minors_always_add_absolute_values(correlation):
    teachers = resistance("dresden-lehramt", correlation)
    assert (teachers["stat"], teachers["syst"]) == approx((2.5, 3.5))
    assert resistance("dresden-nebenfach", correlation)["total"] == approx(50 * 0.14)


@pytest.mark.parametrize(
    ("values", "consistent"), [([10, 11, 10], True), ([10, 11.5, 9], True), ([10, 13, 7], False)]
)
def test_weighted_mean_takes_the_larger_uncertainty(values, consistent):
    sizes = np.array([0.5, 1, 1])
    mean = np.average(values, weights=sizes**-2)
    z2 = np.sum(((values - mean) / sizes) ** 2) / 2
    found = evaluated(quantities={"x": {"values": values, "stat": [0.5, 1, 1]}}, means={"m": {"of": "x"}})
    internal = 6**-0.5
    assert found["means"]["m"] == approx(
        {"internal": internal, "external": internal * z2**0.5, "z2": z2, "consistent": consistent}
    )
    assert found["quantities"]["m"]["value"] == approx(mean)
    assert found["quantities"]["m"]["stat"] == approx(internal * max(1, z2**0.5))


def test_birges_interval_holds_for_z_squared():
    # Z = 1.5 lies within 1 ± 1, but Z² = 2.25 does not.
    found = evaluated(quantities={"x": {"values": [8.5, 10, 11.5], "stat": 1}}, means={"m": {"of": "x"}})
    assert found["means"]["m"]["z2"] == approx(2.25)
    assert found["means"]["m"]["consistent"] is False


@pytest.mark.parametrize(("size", "text"), [(0.02123, "9,812 ± 0,021"), (0.04621, "9,81 ± 0,05")])
@pytest.mark.parametrize("course", ["bachelor", "nebenfach"])
def test_rounded_result(course, size, text):
    assert single(f"dresden-{course}", value=9.812467, stat=size)["text"] == text


def test_a_leading_three_has_two_digits_only_for_physicists():
    assert single("dresden-lehramt", value=9.812467, stat=0.0339)["text"] == "9,812 ± 0,034"
    assert single("dresden-nebenfach", value=9.812467, stat=0.0339)["text"] == "9,81 ± 0,04"


@pytest.mark.parametrize(
    ("split", "text"), [("brackets", "9,812(5) ± 0,0013_stat ± 0,031(2)_syst"), ("drop", "9,812 ± 0,031")]
)
def test_separate_parts(split, text):
    found = single({"split": split}, value=9.812467, stat=0.00129, syst=0.03123)["text"]
    assert found.replace("_", " ") == text.replace("_", " ")


BINOMIAL = """
1 0.95000 0.05000
2 0.90250 0.09500 0.00250
3 0.85738 0.13538 0.00713 0.00013
4 0.81451 0.17148 0.01354 0.00048 0.00001
5 0.77378 0.20363 0.02143 0.00113 0.00003
6 0.73509 0.23213 0.03054 0.00214 0.00008
7 0.69834 0.25728 0.04062 0.00356 0.00019
8 0.66342 0.27933 0.05146 0.00542 0.00036
9 0.63025 0.29854 0.06285 0.00772 0.00061
10 0.59874 0.31512 0.07463 0.01048 0.00096
11 0.56880 0.32931 0.08666 0.01368 0.00144
12 0.54036 0.34128 0.09879 0.01733 0.00205
13 0.51334 0.35123 0.11092 0.02140 0.00282
15 0.46329 0.36576 0.13475 0.03073 0.00485
17 0.41812 0.37411 0.15752 0.04145 0.00764
20 0.35849 0.37735 0.18868 0.05958 0.01333
30 0.21464 0.33890 0.25864 0.12705 0.04514
50 0.07694 0.20249 0.26110 0.21987 0.13598
100 0.00592 0.03116 0.08118 0.13958 0.17814
"""


@pytest.mark.parametrize("row", BINOMIAL.strip().splitlines(), ids=lambda row: row.split()[0])
def test_binomial_table(row):
    count, *printed = map(float, row.split())
    found = [binomial_probability(hits, int(count)) for hits in range(len(printed))]
    assert found == approx(printed, abs=5.01e-6)


def line(x, y, **options):
    fit = {"x": "x", "y": "y", "model": "a + b*x", "parameters": ["a", "b"]}
    return evaluated(quantities={"x": {"values": x}, "y": {"values": y, **options}}, fits={"f": fit})


@pytest.mark.parametrize(
    ("count", "outside", "percent"), [(13, 0, 51.3), (13, 1, 35.1), (13, 3, 2.1), (6, 2, 3.1), (6, 0, 73.5)]
)
def test_points_outside_two_sigma(count, outside, percent):
    # The first and last point are so precise that they hold the line in place.
    x = list(range(count))
    y = [2 * at + (2.1 if 1 <= at <= outside else 1.9 if 0 < at < count - 1 else 0) for at in x]
    found = line(x, y, stat=[0.001, *[1] * (count - 2), 0.001])["fits"]["f"]
    assert found["outside_2sigma"] == outside
    assert 100 * found["outside_probability"] == approx(percent, abs=0.05)


def test_weighted_line_from_the_sums():
    x, y, dy = np.array([[1, 2, 3, 5, 8], [2.9, 5.2, 6.8, 11.3, 16.6], [0.1, 0.2, 0.2, 0.3, 0.5]])
    a11, a12, a22, c1, c2 = (np.sum(term / dy**2) for term in (1, x, x * x, y, x * y))
    d = a11 * a22 - a12**2
    a, b = (c1 * a22 - c2 * a12) / d, (c2 * a11 - c1 * a12) / d
    for scale in (1, 0.4):  # Smaller error bars shrink the uncertainties, whatever the scatter.
        found = line(x.tolist(), y.tolist(), stat=(scale * dy).tolist())
        assert [found["quantities"][name]["value"] for name in "ab"] == approx([a, b])
        assert found["fits"]["f"]["covariance"] == approx(scale**2 * np.array([[a22, -a12], [-a12, a11]]) / d)
        assert found["fits"]["f"]["chi2"] == approx(np.sum(((y - a - b * x) / dy / scale) ** 2))


def test_equal_steps_with_unknown_uncertainties():
    # The residuals 0.1·(1, −2, 1, 1, −2, 1) are orthogonal to every line.
    found = line([0.5, 1, 1.5, 2, 2.5, 3], [2.1, 2.8, 4.1, 5.1, 5.8, 7.1])
    s, n = math.sqrt(0.12 / 4), 6
    assert found["fits"]["f"]["residual_std"] == approx(s)
    assert found["quantities"]["b"]["stat"] == approx(s * math.sqrt(12 / (0.5**2 * n * (n**2 - 1))))
    assert found["quantities"]["a"]["stat"] == approx(s * math.sqrt(2 * (2 * n + 1) / (n * (n - 1))))


@pytest.mark.parametrize(
    ("convention", "threshold"), [("dresden-bachelor", 0.13), ("dresden-nebenfach", 0.19)]
)
def test_comparison_with_the_literature(convention, threshold):
    for distance, agrees in [(threshold - 0.001, True), (threshold, False)]:
        reference = {"value": round(9.8 + distance, 3), "uncertainty": 0.12}
        found = single(convention, value=9.8, stat=0.03, syst=0.04, literature=reference)["literature"]
        wanted = {"agrees": agrees, "difference": distance, "threshold": threshold}
        assert {key: found[key] for key in wanted} == approx(wanted)
