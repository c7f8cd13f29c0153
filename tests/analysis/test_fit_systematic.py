"""The shift method and linear propagation of systematic errors, against refits with NumPy and SciPy."""

import math

import numpy as np
import pytest
from pytest import approx
from scipy.optimize import curve_fit, minimize
from support import evaluated, refusal, warning_codes

X = np.array([1.0, 2, 3, 5, 6, 8])
Y = np.array([2.9, 5.1, 6.8, 11.2, 13.1, 16.8])
DECAY = np.array([4.05, 3.2, 2.7, 1.8, 1.52, 0.99])
DX, DY, STAT = 0.05 + 0.02 * X, 0.04 + 0.002 * X**2, 0.1 + 0.02 * X
COURSES = ["dresden-bachelor", "dresden-lehramt", "hannover", "kluge", "t-faktor", "mediziner", "gum"]


def experiment(rule, base="dresden-bachelor", x=X, y=Y, dx=DX, dy=DY, formulas=None, **fit):
    return {
        "convention": {"base": base, "fit_systematic": rule},
        "quantities": {
            "x": {"values": x.tolist(), "syst": dx.tolist()},
            "y": {"values": y.tolist(), "stat": STAT.tolist(), "syst": dy.tolist()},
        },
        "fits": {"f": {"x": "x", "y": "y", "model": "a + b*x", "parameters": "a b", **fit}},
        "formulas": formulas or {},
    }


def found(keys, names, part="syst"):
    quantities = evaluated(**keys)["quantities"]
    return [quantities[name][part] for name in names]


def line(x, y):
    return np.polyfit(x, y, 1, w=1 / STAT)[::-1]


def by_shifts(result, x=X, y=Y, dx=DX, dy=DY):
    return np.hypot(result(x, y + dy) - result(x, y - dy), result(x + dx, y) - result(x - dx, y)) / 2


def test_a_line_is_fitted_four_more_times():
    assert found(experiment("shift"), "ab") == approx(by_shifts(line))


@pytest.mark.parametrize("seed", range(8))
def test_shifted_lines_of_any_sign_and_order(seed):
    random = np.random.default_rng(seed)
    x = random.permutation(X) - random.uniform(0, 6)
    y = random.normal(0, 3) + random.normal(0, 3) * x + random.normal(0, STAT)
    dx, dy = random.uniform(0.01, 0.1, (2, len(X)))
    assert found(experiment("shift", x=x, y=y, dx=dx, dy=dy), "ab") == approx(by_shifts(line, x, y, dx, dy))


def test_a_shifted_curve_and_what_is_read_from_it():
    def results(x, y):
        (a, b), _ = curve_fit(lambda x, a, b: a * np.exp(-x / b), x, y, (5, 5), STAT, xtol=1e-13, ftol=1e-13)
        return np.array([a, b, a * math.exp(-4 / b), b * math.log(a / 2)])

    keys = experiment("shift", y=DECAY, model="a*exp(-x/b)", read={"u": {"x": 4}, "v": {"y": 2}})
    assert found(keys, "abuv") == approx(by_shifts(results, y=DECAY), rel=1e-5)


def test_shifted_counts_keep_their_likelihood():
    counts = np.array([61.0, 40, 33, 12, 11, 3])

    def most_likely(x, y):
        def cost(p):
            expected = p[0] * np.exp(-x / p[1])
            return np.sum(expected - y * np.log(expected))

        return minimize(cost, (90, 2.5), method="Nelder-Mead", options={"xatol": 1e-9, "fatol": 1e-13}).x

    keys = experiment("shift", model="a*exp(-x/b)", method="poisson")
    keys["quantities"]["y"] = {"values": counts.tolist(), "counts": True, "syst": "3 %"}
    assert found(keys, "ab") == approx(by_shifts(most_likely, y=counts, dy=0.03 * counts), rel=1e-4)


def test_a_formula_of_both_parameters_follows_the_refits():
    def root(x, y):
        a, b = line(x, y)
        return a + 4 * b

    assert found(experiment("shift", formulas={"c": "a + 4*b"}), "c") == approx([by_shifts(root)])


def test_an_excluded_row_is_not_shifted():
    def without_last(x, y):
        return np.polyfit(x[:-1], y[:-1], 1, w=1 / STAT[:-1])[::-1]

    keys = experiment("shift", exclude=[{"row": 6, "reason": "overload"}])
    assert found(keys, "ab") == approx(by_shifts(without_last))


def test_differences_are_shifted_by_their_own_systematic_part():
    keys = experiment("shift", formulas={"d": "y - z"})
    keys["instruments"] = {"meter": {"limit": 0.1 * math.sqrt(3)}}
    keys["quantities"] = {
        "x": {"values": X.tolist()},
        "y": {"values": (2 * Y).tolist(), "stat": STAT.tolist(), "instrument": "meter"},
        "z": {"values": Y.tolist(), "instrument": "meter"},
    }
    keys["fits"]["f"]["y"] = "d"
    # The correlation is unknown, so the two limits add up.
    assert found(keys, "ab") == approx([0.2, 0])


@pytest.mark.parametrize("base", COURSES)
def test_the_shift_adds_to_weights_that_no_longer_hold_it(base):
    is_weighted = base != "hannover"
    weights = 1 / STAT if is_weighted else np.ones(len(X))
    error = math.sqrt(np.polyfit(X, Y, 1, w=weights, cov="unscaled" if is_weighted else True)[1][0, 0])
    # Student's factor for 4 degrees of freedom and 95 %.
    error *= 2.776445 if base == "t-faktor" else 1
    shift = by_shifts(lambda x, y: np.polyfit(x, y, 1, w=weights)[0])
    total = error + shift if base in ("hannover", "t-faktor") else math.hypot(error, shift)
    assert found(experiment("shift", base), "b", "total") == approx([total])


@pytest.mark.parametrize("rule", ["shift", "propagated"])
def test_one_meter_cancels_between_standards_and_sample(rule):
    keys = experiment(rule, read={"c": {"y": "s"}})
    keys["instruments"] = {"meter": {"limit": "2 % + 0.1", "correlation": "full"}}
    keys["quantities"] = {
        "x": {"values": X.tolist()},
        "y": {"values": Y.tolist(), "stat": 0.1, "instrument": "meter"},
        "s": {"value": 9, "instrument": "meter"},
    }
    slope, read = found(keys, "bc")
    assert slope == approx(0.02 / math.sqrt(3) * np.polyfit(X, Y, 1)[0])
    assert read == approx(0, abs=1e-9)


@pytest.mark.parametrize("rule", ["shift", "propagated"])
def test_one_meter_cancels_between_the_axes(rule):
    keys = experiment(rule)
    keys["instruments"] = {"meter": {"limit": "2 %", "correlation": "full"}}
    keys["quantities"] = {
        "x": {"values": X.tolist(), "instrument": "meter"},
        "y": {"values": (3 * X).tolist(), "stat": 0.1, "instrument": "meter"},
    }
    assert found(keys, "b") == approx([0], abs=1e-12)


def test_a_shift_beyond_the_model_is_refused():
    message = refusal(experiment("shift", x=X - 1, model="a + b*sqrt(x)"))
    assert "x shifted by its systematic uncertainty" in message
    assert "fit_systematic: propagated" in message


def shares():
    """Of each row of y and of x in the intercept and the slope."""
    design = np.c_[np.ones(len(X)), X] / STAT[:, None]
    influence = np.linalg.pinv(design) / STAT
    return influence * DY, -influence * line(X, Y)[1] * DX


@pytest.mark.parametrize(
    ("base", "systematic", "over_rows", "over_axes"),
    [
        ("dresden-bachelor", None, lambda rows: np.abs(rows).sum(axis=1), np.hypot),
        ("dresden-bachelor", "full", lambda rows: rows.sum(axis=1), np.hypot),
        ("dresden-bachelor", "none", lambda rows: np.linalg.norm(rows, axis=1), np.hypot),
        ("dresden-lehramt", None, lambda rows: np.abs(rows).sum(axis=1), np.add),
    ],
)
def test_propagated_errors_add_by_the_rule_of_the_course(base, systematic, over_rows, over_axes):
    keys = experiment("propagated", base, **({"systematic": systematic} if systematic else {}))
    assert found(keys, "ab") == approx(over_axes(*map(over_rows, shares())))


@pytest.mark.parametrize("base", ["gum", "kluge", "mediziner"])
def test_propagated_errors_by_gauss(base):
    variances = np.diag(np.polyfit(X, Y, 1, w=1 / STAT, cov="unscaled")[1])[::-1]
    expected = np.sqrt(variances + sum((rows**2).sum(axis=1) for rows in shares()))
    assert found(experiment("propagated", base), "ab", "total") == approx(expected)


def test_the_key_overrules_fit_tube():
    corners = (
        [(X[0] + DX[0], -DY[0]), (X[-1] - DX[-1], DY[-1])],
        [(X[0] - DX[0], DY[0]), (X[-1] + DX[-1], -DY[-1])],
    )
    rise = line(X, Y)[1] * np.ptp(X)
    steep, flat = ((rise + last[1] - first[1]) / (last[0] - first[0]) for first, last in corners)
    keys = experiment("tube")
    keys["convention"]["fit_tube"] = False
    assert found(keys, "b") == approx([(steep - flat) / 2])


@pytest.mark.parametrize(
    ("convention", "fit", "warns"),
    [
        ("dresden-nebenfach", {}, False),
        ("dresden-nebenfach", {"method": "least-squares"}, True),
        ("dresden-nebenfach", {"method": "orthogonal"}, True),
        ("dresden-nebenfach", {"model": "a*x^b"}, True),
        ("dresden-bachelor", {"model": "a*x^b"}, False),
        ({"base": "dresden-bachelor", "fit_method": "graphical"}, {"model": "a*x^b"}, True),
        ({"base": "dresden-bachelor", "fit_method": "graphical"}, {"method": "least-squares"}, False),
    ],
)
def test_a_course_that_draws_warns_of_calculated_fits(convention, fit, warns):
    results = evaluated(**{**experiment("tube", **fit), "convention": convention})
    assert ("not-graphical" in warning_codes(results)) == warns
    assert any("inearis" in warning["message"] for warning in results["warnings"]) == warns
