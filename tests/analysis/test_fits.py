"""Fit parameters, and what is calculated from them, against GTC, SciPy and refitting."""

import math

import GTC
import numpy as np
import pytest
from pytest import approx
from scipy import optimize, stats
from support import evaluated, refusal

X = np.array([1.0, 2, 3, 5, 6, 8])
Y = np.array([3.1, 4.8, 7.2, 10.9, 13.3, 16.8])
DY = np.array([0.1, 0.2, 0.15, 0.3, 0.2, 0.4])
DECAY = np.array([8.77, 7.09, 5.70, 3.88, 3.22, 2.36])


def experiment(y=Y, dy=DY, quantities=None, formulas=None, convention="gum", **fit):
    measured = {"values": y.tolist(), **({} if dy is None else {"stat": dy.tolist()})}
    return {
        "convention": convention,
        "quantities": {"x": {"values": X.tolist()}, "y": measured, **(quantities or {})},
        "formulas": formulas or {},
        "fits": {"f": {"x": "x", "y": "y", "model": "a + b*x", "parameters": "a b", **fit}},
    }


def pairs(given, *names):
    found = evaluated(**given)["quantities"]
    return np.array([(found[name]["value"], found[name]["total"]) for name in names])


def of_gtc(*items):
    return approx(np.array([(item.x, item.u) for item in items]))


def gtc_line():
    return GTC.type_a.line_fit_wls(X.tolist(), Y.tolist(), DY.tolist()).a_b


def test_the_covariance_goes_into_formulas():
    a, b = gtc_line()
    assert pairs(experiment(formulas={"r": "-a/b"}), "a", "b", "r") == of_gtc(a, b, -a / b)


def test_one_fit_is_one_source_of_degrees_of_freedom():
    a, b = GTC.type_a.line_fit(X.tolist(), Y.tolist()).a_b
    expected = a + b * GTC.ureal(4, 0.05, 6)
    given = experiment(dy=None, quantities={"k": {"value": "4 ± 0.05", "dof": 6}}, formulas={"z": "a + b*k"})
    found = evaluated(**given)["quantities"]["z"]
    assert (found["total"], found["dof"]) == approx((expected.u, expected.df))


def test_quality_of_a_weighted_fit():
    a, b = gtc_line()
    residuals = Y - a.x - b.x * X
    chi2, r2 = np.sum((residuals / DY) ** 2), 1 - np.sum(residuals**2) / (6 * Y.var())
    found = evaluated(**experiment())["fits"]["f"]
    expected = {"dof": 4, "chi2": chi2, "p_value": stats.chi2.sf(chi2, 4), "r2": r2}
    assert {key: found[key] for key in expected} == approx(expected)
    assert 1 - found["adjusted_r2"] == approx((1 - r2) * 5 / 4)


def test_reading_at_x_and_at_y():
    a, b = gtc_line()
    read = {"p": {"x": 4}, "q": {"x": "k"}, "r": {"y": 9}, "s": {"y": "k"}}
    k, formulas = GTC.ureal(7, 0.1), {"d": "q - p", "e": "r*b"}
    given = experiment(quantities={"k": {"value": "7 ± 0.1"}}, formulas=formulas, read=read)
    expected = of_gtc(a + 4 * b, a + b * k, (9 - a) / b, (k - a) / b, b * (k - 4), 9 - a)
    assert pairs(given, *"pqrsde") == expected


def decay(x, a, b, c):
    return c + a * np.exp(-x / b)


def test_a_curve_and_its_inverse():
    values, covariance = optimize.curve_fit(decay, X, DECAY, (10, 4, 1), DY / 5, absolute_sigma=True)
    errors = np.sqrt(np.diag(covariance))
    a, b, c = items = [GTC.ureal(*pair, independent=False) for pair in zip(values, errors, strict=True)]
    for i, j in [(0, 1), (0, 2), (1, 2)]:
        GTC.set_correlation(covariance[i, j] / errors[i] / errors[j], items[i], items[j])
    read = {"p": {"x": 4}, "q": {"y": 5}}
    found = pairs(experiment(DECAY, DY / 5, model="c + a*exp(-x/b)", parameters="a b c", read=read), *"abcpq")
    expected = [a, b, c, c + a * GTC.exp(-4 / b), -b * GTC.log((5 - c) / a)]
    assert found == approx(np.array([(item.x, item.u) for item in expected]), rel=1e-4)


@pytest.mark.parametrize(("height", "cause"), [(9, "more than one x"), (-5, "never reaches")])
def test_a_curve_must_have_one_solution(height, cause):
    given = experiment(2 + (X - 4) ** 2, model="a + b*(x - 4)^2", read={"r": {"y": height}})
    assert cause in refusal(given)


def refitted(model, y, k, moved):
    """The parameters, and what the points' own and the input's uncertainty leave in them."""

    def fit(value):
        x, heights = moved(value, X, y)
        return optimize.curve_fit(
            lambda at, a, b: model(at, a, b, value), x, heights, (3, 3), DY, absolute_sigma=True, xtol=1e-14
        )

    values, covariance = fit(k)
    slopes = (fit(k + 1e-3)[0] - fit(k - 1e-3)[0]) / 2e-3
    return np.transpose([values, np.hypot(np.sqrt(np.diag(covariance)), 0.1 * slopes)])


@pytest.mark.parametrize(
    ("text", "model", "y"),
    [
        ("a + b*(x - k)", lambda x, a, b, k: a + b * (x - k), Y),
        ("a + b*k^2*x", lambda x, a, b, k: a + b * k**2 * x, Y),
        ("a + b*x^k", lambda x, a, b, k: a + b * x**k, 3 + 2 * X**1.5),
        ("k + a*exp(-x/b)", lambda x, a, b, k: decay(x, a, b, k), decay(X, 10, 4, 1.5)),
    ],
)
def test_an_uncertain_quantity_in_the_model(text, model, y):
    found = pairs(experiment(y, quantities={"k": {"value": "1.5 ± 0.1"}}, model=text), "a", "b")
    assert found == approx(refitted(model, y, 1.5, lambda k, x, y: (x, y)), rel=1e-4)


@pytest.mark.parametrize(
    ("u", "v", "moved"),
    [
        ("x", "k*y", lambda k, x, y: (x, k * y)),
        ("x", "y - k", lambda k, x, y: (x, y - k)),
        ("k*x", "y", lambda k, x, y: (k * x, y)),
        ("x + k", "k*y", lambda k, x, y: (x + k, k * y)),
    ],
)
def test_an_uncertain_quantity_that_all_rows_share(u, v, moved):
    given = experiment(quantities={"k": {"value": "1 ± 0.1"}}, formulas={"u": u, "v": v}, model="a + b*u")
    given["fits"]["f"] |= {"x": "u", "y": "v"}
    assert pairs(given, "a", "b") == approx(refitted(lambda x, a, b, k: a + b * x, Y, 1, moved), rel=1e-4)


def test_a_quantity_in_the_model_cancels_where_it_should():
    a, b = gtc_line()
    given = experiment(
        quantities={"k": {"value": "2 ± 0.3"}}, formulas={"z": "b*k"}, model="a + b*k*x", read={"p": {"x": 4}}
    )
    assert pairs(given, "z", "p") == of_gtc(b, a + 4 * b)


def test_a_shared_systematic_part_stays_systematic():
    given = experiment(
        quantities={"k": {"value": 1, "syst": 0.05}}, formulas={"v": "k*y"}, convention="dresden-bachelor"
    )
    given["fits"]["f"]["y"] = "v"
    found, b = evaluated(**given)["quantities"]["b"], gtc_line()[1]
    assert (found["stat"], found["syst"]) == approx((b.u, 0.05 * b.x))


def test_one_fit_uses_the_results_of_another():
    a, b = gtc_line()
    w = [5.2, 7.9, 11.1, 17.2, 19.8, 26.1]
    given = experiment(quantities={"w": {"values": w, "stat": 0.2}}, formulas={"z": "c + a"})
    given["fits"] = {"g": {"x": "x", "y": "w", "model": "c + b*x + a", "parameters": "c"}, **given["fits"]}
    c = GTC.ureal(np.mean(w), 0.2 / math.sqrt(6)) - b * float(X.mean()) - a
    assert pairs(given, "c", "z") == of_gtc(c, c + a)


@pytest.mark.parametrize("fixed", [{"fixed": 1}, {"start": 1, "fixed": True}])
def test_a_fixed_parameter_is_exact_and_costs_no_freedom(fixed):
    given, weight = experiment(parameters={"a": fixed, "b": {}}), np.sum((X / DY) ** 2)
    expected = [(1, 0), (np.sum(X * (Y - 1) / DY**2) / weight, weight**-0.5)]
    assert pairs(given, "a", "b") == approx(np.array(expected))
    assert evaluated(**given)["fits"]["f"]["dof"] == 5


@pytest.mark.parametrize(("bound", "sign"), [({"min": 0}, 1), ({"max": 0}, -1)])
def test_a_bound_picks_one_of_two_solutions(bound, sign):
    given = experiment(model="a + b^2*x", parameters={"a": {}, "b": bound})
    assert pairs(given, "b") == of_gtc(sign * GTC.sqrt(gtc_line()[1]))


def test_a_parameter_on_its_bound_is_no_result():
    assert "b ends at its 'max'" in refusal(experiment(parameters={"a": {}, "b": {"max": 1.5}}))


def test_gaps_and_excluded_rows_are_left_out():
    given = experiment(formulas={"v": "ln(y)"}, exclude=[{"row": 2, "reason": "probe slipped"}])
    given["quantities"]["y"]["values"][1:4:2] = [-1, None]
    given["fits"]["f"]["y"] = "v"
    rows = [0, 2, 4, 5]
    expected = GTC.type_a.line_fit_wls(*(column[rows].tolist() for column in (X, np.log(Y), DY / Y))).a_b
    assert pairs(given, "a", "b") == of_gtc(*expected)


def test_an_orthogonal_line_agrees_with_yorks_solution():
    # Pearson's points with York's weights.
    x = [0, 0.9, 1.8, 2.6, 3.3, 4.4, 5.2, 6.1, 6.5, 7.4]
    y = [5.9, 5.4, 4.4, 4.6, 3.5, 3.7, 2.8, 2.8, 2.4, 1.5]
    dx = [weight**-0.5 for weight in (1000, 1000, 500, 800, 200, 80, 60, 20, 1.8, 1)]
    dy = [weight**-0.5 for weight in (1, 1.8, 4, 8, 20, 20, 70, 70, 100, 500)]
    quantities = {"x": {"values": x, "stat": dx}, "y": {"values": y, "stat": dy}}
    given = experiment(quantities=quantities, method="orthogonal")
    assert pairs(given, "a", "b") == approx(np.array([(5.4799, 0.2950), (-0.4805, 0.0580)]), abs=1e-4)
    assert evaluated(**given)["fits"]["f"]["chi2"] == approx(11.866, abs=1e-3)


def test_an_orthogonal_curve_agrees_with_fitting_the_true_x_too():
    def pulls(p):
        return np.r_[(DECAY - decay(p[3:], *p[:3])) / 0.03, (X - p[3:]) / 0.04]

    best = optimize.least_squares(pulls, np.r_[10, 4, 1, X], xtol=1e-14, ftol=1e-14)
    errors = np.sqrt(np.diag(np.linalg.inv(best.jac.T @ best.jac)))
    given = experiment(DECAY, 0.03 + 0 * X, model="c + a*exp(-x/b)", parameters="a b c", method="orthogonal")
    given["quantities"]["x"]["stat"] = 0.04
    assert pairs(given, *"abc") == approx(np.transpose([best.x[:3], errors[:3]]), rel=1e-4)


def test_with_an_exact_y_an_orthogonal_fit_is_the_inverse_regression():
    quantities = {"x": {"values": X.tolist(), "stat": DY.tolist()}}
    a, b = GTC.type_a.line_fit_wls(Y.tolist(), X.tolist(), DY.tolist()).a_b
    assert pairs(experiment(dy=None, quantities=quantities, method="orthogonal"), "a", "b") == of_gtc(
        -a / b, 1 / b
    )


def test_students_factor_is_not_applied_twice_to_repeats():
    rows = [[2 * x - 0.3, 2 * x, 2 * x + 0.3] for x in X.tolist()]
    found = pairs(experiment(quantities={"y": {"values": rows}}, convention="t-faktor"), "b")
    assert found[0, 1] == approx(stats.t.ppf(0.975, 4) * 0.3 / math.sqrt(3) / math.sqrt(6 * X.var()))


@pytest.mark.parametrize(
    ("y", "cause"),
    [
        ({"values": Y.tolist(), "stat": [0.1, 0.1, 0, 0.1, 0.1, 0.1]}, "row 3 of y has no uncertainty"),
        ({"values": [1, 2, None, None, None, None]}, "too few"),
    ],
)
def test_points_that_allow_no_fit(y, cause):
    assert cause in refusal(experiment(quantities={"y": y}))


def test_an_orthogonal_peak_takes_its_slopes_at_the_fitted_x():
    def peak(x, a, b, c):
        return a / (1 + ((x - b) / c) ** 2)

    rng = np.random.default_rng(3)
    true = np.linspace(-3, 3, 15)
    x, y = true + rng.normal(0, 0.15, 15), peak(true, 5, 0, 1) + rng.normal(0, 0.1, 15)
    best = optimize.least_squares(
        lambda p: np.r_[(y - peak(p[3:], *p[:3])) / 0.1, (x - p[3:]) / 0.15], np.r_[5, 0, 1, x], ftol=1e-14
    )
    errors = np.sqrt(np.diag(np.linalg.inv(best.jac.T @ best.jac)))
    quantities = {"x": {"values": x.tolist(), "stat": 0.15}, "y": {"values": y.tolist(), "stat": 0.1}}
    model = "a/(1 + ((x - b)/c)^2)"
    given = experiment(quantities=quantities, model=model, parameters="a b c", method="orthogonal")
    assert pairs(given, *"abc")[:, 1] == approx(errors[:3], rel=1e-4)

    # A zero error of x moves the peak, and does nothing else.
    given["quantities"]["k"] = {"value": "0 ± 1"}
    given["formulas"] = {"u": "x + k"}
    given["fits"]["f"] |= {"x": "u", "model": model.replace("x", "u")}
    assert pairs(given, *"abc")[:, 1] == approx(np.hypot(errors[:3], [0, 1, 0]), rel=1e-4)
