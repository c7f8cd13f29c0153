"""What the pages say about a fit is true, and enough to recalculate it."""

import re

import numpy as np
import pytest
from pytest import approx
from report.pages import words_in
from scipy.optimize import curve_fit
from scipy.stats import t as student

import protokoll

X = [1.0, 2.0, 3.0, 4.0, 5.0, 6.0]
Y = [1.88, 4.0, 5.98, 7.91, 9.83, 12.05]
LINE = {"x": "x", "y": "y", "model": "a + b*x", "parameters": "a b"}
NUMBER = r"-?\d+(?:\.\d+)?"


@pytest.fixture
def page(tmp_path):
    """The words of the English report, with plain numbers."""

    def words(convention, x=None, y=None, fits=None, **keys):
        quantities = {
            "x": {"values": X, **(x or {})},
            "y": {"values": Y, **(y or {})},
            **keys.pop("more", {}),
        }
        experiment = {"language": "en", "convention": convention, "quantities": quantities}
        results = protokoll.analyse({**experiment, "fits": fits or {"f": LINE}, **keys})
        protokoll.render(results, tmp_path / "report.html")
        return words_in(tmp_path / "report.html").replace("−", "-")

    return words


def numbers_after(text, start, count):
    return [float(number) for number in re.findall(NUMBER, text.split(start, 1)[1])[:count]]


def ungrouped(text):
    return re.sub(r"(?<=\.\d{3})(?: |\\,)(?=\d)", "", text.replace("\u202f", ""))


def test_the_four_refits_are_printed(page):
    text = page(
        {"base": "dresden-bachelor", "fit_systematic": "shift"}, {"syst": "2 %"}, {"stat": 0.1, "syst": "1 %"}
    )
    slope = np.polyfit(X, Y, 1)[0]
    table = re.sub(r"(?<=\.\d{3}) (?=\d\d? )", "", text.split("shifted readings")[1])
    printed = numbers_after(table, " b ", 4)
    assert printed == approx([slope * 1.01, slope * 0.99, slope / 1.02, slope / 0.98], abs=1e-5)
    assert "tube" not in text


@pytest.mark.parametrize("seed", range(6))
def test_the_triangle_is_read_as_on_paper(page, seed):
    random = np.random.default_rng(seed)
    x = np.round(np.sort(random.uniform(5, 95, 6)), 1)
    y = np.round(random.uniform(-40, 40) + random.choice([-1, 1]) * random.uniform(1.2, 1.7) * x, 1)
    text = page("dresden-nebenfach", {"values": x.tolist()}, {"values": y.tolist(), "limit": 2})
    x1, y1, x2, y2 = numbers_after(text, "The points A (", 4)
    assert x[0] <= x1 < x2 <= x[-1]
    assert x2 - x1 > 0.7 * np.ptp(x)
    # On a page of millimetre paper, a square is at most 1 here.
    assert [y1, y2] == approx(np.polyval(np.polyfit(x, y, 1), [x1, x2]), abs=0.26)
    # It is at least 0.2, and nothing is read finer than to a tenth of one.
    assert all(number * 100 == approx(round(number * 100)) for number in (x1, y1, x2, y2))
    assert "least squares" not in text
    assert "The points with their total uncertainties" in text


def test_a_star_marks_only_what_no_fit_uses(page):
    excluded = {**LINE, "exclude": [{"row": 2, "reason": "overload"}]}
    other = {"x": "x", "y": "w", "model": "c*x", "parameters": "c"}
    more = {"z": {"values": [1.1, 2.2, 2.9, 4.1, 5.2, 5.9]}}
    text = page("mediziner", fits={"f": excluded, "g": other}, more=more, formulas={"w": "2*z"})
    assert re.findall(r"([\d.]+)\*", text) == ["4.0"]
    assert "Rows marked *" in page("mediziner", fits={"f": excluded})


def test_fits_keep_the_order_of_the_file_and_hide_their_keys(page):
    fits = {"zebra": LINE, "aardvark": {**LINE, "model": "c*x", "parameters": "c"}}
    text = page("kluge", y={"stat": 0.1}, fits=fits, formulas={"d": "2*c", "e": "2*b"})
    assert text.index("y = a + b") < text.index("y = c")
    assert "no. 2" in text
    assert "zebra" not in text
    assert "aardvark" not in text


def test_an_earlier_fit_may_build_on_a_later_one():
    fits = {
        "f": {**LINE, "model": "a + c*x", "parameters": "a"},
        "g": {**LINE, "model": "c*x", "parameters": "c"},
    }
    results = protokoll.analyse(
        {"quantities": {"x": {"values": X}, "y": {"values": Y}}, "fits": fits}
    ).to_dict()
    slope = np.dot(X, Y) / np.dot(X, X)
    assert results["quantities"]["a"]["value"] == approx(np.mean(Y) - slope * np.mean(X))


def test_the_neglected_uncertainty_of_x_is_named(page):
    text = page("dresden-bachelor", {"stat": 0.01}, {"stat": 0.1})
    assert numbers_after(text, "square is only", 1) == approx([100 * np.polyfit(X, Y, 1)[0] * 0.1], abs=0.5)


def test_the_covariance_names_the_square_of_students_factor(page):
    text = page("t-faktor", y={"stat": 0.1}, formulas={"c": "a/b"})
    assert numbers_after(text, "t_p^2 =", 1) == approx([student.ppf(0.975, 4) ** 2], abs=1e-3)


def test_chi2_follows_from_the_printed_residuals_where_the_axes_share_a_reading(page):
    fit = {**LINE, "y": "q"}
    text = page("kluge", {"stat": 0.05}, {"stat": 0.05}, fits={"f": fit}, formulas={"q": "y + x"})
    rows = np.reshape(numbers_after(text, "Residuals and their", 18), (6, 3))
    assert numbers_after(text, "With χ2 =", 1) == approx([np.sum((rows[:, 1] / rows[:, 2]) ** 2)], rel=0.02)


def test_the_letters_of_a_fit_give_way(page):
    more = dict.fromkeys(("r", "f", "J", "W", "n"), 1)
    text = page("kluge", y={"stat": 0.1}, fits={"g": {**LINE, "model": "a*x^b"}}, more=more)
    assert "χ2/ν" in text
    assert r"\mathcal{J}^\mathrm{T}\,\mathcal{W}" in text
    assert "residuals ε" in text
    assert "Levenberg–Marquardt" in text


def test_the_stated_start_and_the_method_with_bounds_are_named(page):
    fit = {**LINE, "model": "a*x^b", "parameters": {"a": {"start": 2.5}, "b": {"start": 1.25, "min": 0}}}
    text = page("kluge", y={"stat": 0.1}, fits={"f": fit})
    assert "trust-region method. The search starts from a = 2.5 and b = 1.25" in text


def test_points_outside_two_sigma_get_a_verdict(page):
    assert "no sign of outliers" in page(
        "dresden-bachelor", y={"values": [*Y[:2], 6.25, *Y[3:]], "stat": 0.1}
    )
    inside = page("dresden-bachelor", y={"stat": 0.1})
    assert numbers_after(inside, "binomial distribution expects in", 1) == approx([100 * 0.95**6], abs=0.05)
    assert "more than chance would give" in page("dresden-bachelor", y={"stat": 0.02})


def test_one_degree_of_freedom_is_singular(page):
    text = page("kluge", {"values": X[:3]}, {"values": Y[:3], "stat": 0.1})
    assert "f = 1 degree of freedom" in text


@pytest.mark.parametrize("convention", ["hannover", "t-faktor", "mediziner", "gum", "kluge"])
def test_no_other_course_gets_dresdens_methods(page, convention):
    fits = {"f": LINE, "g": {**LINE, "model": "c*x", "parameters": "c"}}
    text = page(convention, {"limit": 0.2}, {"stat": 0.1, "limit": 0.3}, fits=fits)
    assert not re.search("tube|binomial|expected range|A_{11}|limiting", text)
    assert ("adjusted" in text) == (convention == "kluge")
    assert ("χ2/f" in text.split("Caveats")[0]) == (convention in ("kluge", "gum"))


DECAY = {**LINE, "model": "a*exp(-b*x)"}
COUNTS = [812, 655, 549, 430, 371, 290]


def decay_rate(x, y=COUNTS):
    """By SciPy, with the weights of counts."""
    return curve_fit(lambda x, a, b: a * np.exp(-b * x), x, y, [1000, 0.2], np.sqrt(y), xtol=1e-13)[0][1]


def test_a_found_start_is_described_and_does_not_repeat_the_result(page):
    counts = {"values": COUNTS, "counts": True}
    text = page("kluge", y=counts, fits={"f": DECAY})
    assert "An automatic search gives the starting values. This search tries" in text
    assert "to start from" not in text
    text = page("kluge", y=counts, fits={"f": {**DECAY, "method": "poisson"}})
    assert "It starts from an ordinary least-squares fit" in text
    assert "show the root of the expected count" in text


def test_the_share_of_an_unknown_error_on_a_curve_is_worked(page):
    text = page("t-faktor", {"limit": 0.01}, {"values": COUNTS, "counts": True}, {"f": DECAY}, results=["b"])
    rising = (np.array(X) - 1) / 5
    changes = [
        abs(decay_rate(X + 0.01 * share) - decay_rate(X - 0.01 * share)) / 2 for share in (1 - rising, rising)
    ]
    printed = numbers_after(ungrouped(text).split("this gives for b")[1].split(r"\right|")[2], "=", 3)
    assert printed == approx([*changes, sum(changes)], rel=0.03)
    assert "correlation" not in text
    assert "Nothing is rescaled" in text


def test_the_share_of_a_common_error_is_worked_and_headed_as_a_contribution(page):
    text = page(
        "gum",
        {"syst": "1 %"},
        {"values": COUNTS, "counts": True},
        {"f": {**DECAY, "systematic": "full"}},
        results=["b"],
    )
    equation = ungrouped(text).split("The change of b is the sum over the points:")[1]
    assert numbers_after(equation.split(r"\sum")[1], "=", 1) == approx(
        [-0.01 * decay_rate(np.array(X))], rel=0.01
    )
    assert "Contribution to" in text
    assert "standard error" not in text


def test_a_sum_and_then_a_root_is_said_as_it_is_done(page):
    fit = {**DECAY, "model": "a*exp(-b*x) + c"}
    counts, more = {"values": COUNTS, "counts": True}, {"c": "30 ± 9"}
    text = page("t-faktor", {"limit": 0.05}, counts, {"f": fit}, more=more, formulas={"d": "1/b"})
    assert "of the points are added; what comes from c joins them in quadrature" in text


def test_what_the_weights_leave_out_is_named(page):
    keys = {"more": {"c": "0.5 ± 0.1"}, "formulas": {"q": "y - c"}}
    text = page("kluge", y={"stat": 0.1}, fits={"f": {**LINE, "y": "q"}}, **keys)
    assert "The part from c, which all points share, does not count" in text
    assert "They leave out the part from c" in text


def test_a_weighted_line_has_formulas_without_dresdens_letters(page):
    text = ungrouped(page("mediziner", y={"stat": 0.1}))
    weight = 1 / 0.1**2
    stated = text.split("The sums")[1].split("give:")[0]
    sums = [float(number) for number in re.findall(rf"= ({NUMBER})", stated)]
    assert sums == approx([6 * weight, sum(X) * weight, np.dot(X, X) * weight])
    assert r"\sqrt{\dfrac{\sum w_i}{D}}" in text


def test_a_report_of_results_states_the_uncertainties_of_all_parameters(page):
    text = ungrouped(page("kluge", y={"stat": 0.1}, detail="results", formulas={"c": "2*b"}))
    errors = np.sqrt(np.diag(np.polyfit(X, Y, 1, w=[10] * 6, cov="unscaled")[1]))
    assert numbers_after(text, "The uncertainties are", 2) == approx(errors[::-1], rel=0.005)


def test_a_repeated_fit_gives_its_own_share_and_the_others(page):
    again = {**LINE, "model": "c + d*x + k", "parameters": "c d"}
    fits, more = {"f": {**LINE, "model": "a + b*x + k"}, "g": again}, {"k": "1 ± 0.3"}
    text = page(
        "gum", y={"stat": 0.1}, fits=fits, more=more, detail="short", formulas={"e": "a/b", "h": "c/d"}
    )
    text = ungrouped(text).split("by the same method as above")[1]
    own = np.sqrt(np.polyfit(X, Y, 1, w=[10] * 6, cov="unscaled")[1][1, 1])
    assert numbers_after(text, "=", 1) == approx([own], rel=0.005)
    assert numbers_after(text, "own part", 2) == approx([0.3, np.hypot(own, 0.3)], rel=0.005)


@pytest.mark.parametrize(("model", "has_caveat"), [("a + b*x^2", False), ("a*x^b", True)])
def test_r_squared_has_a_caveat_where_the_model_is_not_linear(page, model, has_caveat):
    text = page("kluge", y={"stat": 0.1}, fits={"f": {**LINE, "model": model}})
    assert "coefficient of determination" in text
    assert ("suits only linear models" in text) == has_caveat


def test_typed_series_share_a_table_only_if_something_relates_them(page):
    fit = {**LINE, "exclude": [{"row": 2, "reason": "overload"}]}
    text = page("mediziner", fits={"f": fit}, more={"z": {"values": [3, 1, 4, 1, 5, 9]}})
    assert "Series of x and y. Rows marked *" in text
    assert "Series of z." in text


def test_a_poisson_fit_of_a_histogram_tabulates_no_root_of_the_counts(page):
    events = np.random.default_rng(1).poisson(4, 200).tolist()
    fit = {
        "x": "z",
        "y": "H",
        "model": "a*b^z*exp(-b)/factorial(z)",
        "parameters": "a b",
        "method": "poisson",
    }
    keys = {"more": {"N": {"values": events}}, "formulas": {"z": "bins(N)", "H": "histogram(N)"}}
    assert "u(H)" not in page("gum", fits={"f": fit}, **keys)
    assert "u(H)" in page("gum", fits={"f": {**fit, "method": "least-squares", "rows": "2-8"}}, **keys)


def test_a_marks_band_and_a_means_axis_are_named(page):
    plots = {"p": {"x": "x", "y": "y", "marks": {"edge": {"x": "k"}}}}
    assert "uncertainty of the mark" in page("kluge", more={"k": "3 ± 0.3"}, plots=plots)
    text = page("kluge", y={"stat": 0.1}, means={"m": {"of": "y"}})
    assert "yi 1 2 3 4 5 6 i values mean" in text


def test_samples_with_a_common_error_get_its_terms_and_its_tube(tmp_path):
    x, y = np.array([1.0, 2.0, 4.0]), [2.1, 3.9, 8.05]
    samples = {
        f"s{index}": {"quantities": {"x": {"value": float(one)}, "y": {"value": other}}}
        for index, (one, other) in enumerate(zip(x, y, strict=True))
    }
    quantities = {"x": {"instrument": "meter"}, "y": {"stat": 0.1}}
    part = {"samples": samples, "quantities": quantities, "across": {"fits": {"f": LINE}, "results": ["b"]}}
    instruments = {"meter": {"limit": "10 %", "correlation": "full"}}
    experiment = {"language": "en", "convention": "dresden-bachelor", "instruments": instruments}
    protokoll.render(protokoll.analyse({**experiment, "parts": {"p": part}}), tmp_path / "report.html")
    text = ungrouped(words_in(tmp_path / "report.html").replace("−", "-"))
    *factors, change = numbers_after(text.split("sum over the points:")[1].split(r"\sum")[1], "=", 7)
    assert factors[1::2] == approx(0.1 * x / np.sqrt(3), rel=1e-3)
    assert np.dot(factors[::2], factors[1::2]) == approx(change, rel=0.01)
    assert change == approx(-0.1 / np.sqrt(3) * np.polyfit(x, y, 1)[0], rel=0.005)
    assert "systematic tube" in text
