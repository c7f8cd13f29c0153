"""What the pages say about a fit is true, and enough to recalculate it."""

import re

import numpy as np
import pytest
from pytest import approx
from report.pages import words_in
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


def test_the_four_refits_are_printed(page):
    text = page(
        {"base": "dresden-bachelor", "fit_systematic": "shift"}, {"syst": "2 %"}, {"stat": 0.1, "syst": "1 %"}
    )
    slope = np.polyfit(X, Y, 1)[0]
    ungrouped = re.sub(r"(?<=\.\d{3}) (?=\d\d? )", "", text.split("shifted readings")[1])
    printed = numbers_after(ungrouped, " b ", 4)
    assert printed == approx([slope * 1.01, slope * 0.99, slope / 1.02, slope / 0.98], abs=1e-5)
    assert "tube" not in text


@pytest.mark.parametrize("seed", range(6))
def test_the_triangle_is_read_as_on_paper(page, seed):
    random = np.random.default_rng(seed)
    x = np.round(np.sort(random.uniform(5, 95, 6)), 1)
    y = np.round(random.uniform(-40, 40) + random.choice([-1, 1]) * random.uniform(1.2, 1.7) * x, 1)
    text = page("dresden-nebenfach", {"values": x.tolist()}, {"values": y.tolist(), "limit": 2})
    x1, y1, x2, y2 = numbers_after(text, "The points (", 4)
    assert x[0] <= x1 < x2 <= x[-1]
    assert x2 - x1 > 0.7 * np.ptp(x)
    # On a page of millimetre paper, a square is at most 1 here.
    assert [y1, y2] == approx(np.polyval(np.polyfit(x, y, 1), [x1, x2]), abs=0.26)
    assert all(number * 10 == approx(round(number * 10)) for number in (x1, y1, x2, y2))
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
    assert numbers_after(text, "on average only", 1) == approx([100 * np.polyfit(X, Y, 1)[0] * 0.1], abs=0.5)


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
    assert "no sign of outliers" in page("dresden-bachelor", y={"stat": 0.1})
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
