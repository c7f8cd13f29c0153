"""Rules that differ between courses: division and digit beside repeats, correlations, and the newer keys."""

import math
import re
import statistics

import numpy as np
import pytest
from pytest import approx
from support import evaluated, refusal, run, warning_codes, write

ROOT3 = math.sqrt(3)
TEN = [50.2, 49.9, 50.1, 50.4, 49.8, 50.0, 50.3, 49.7, 50.1, 50.0]
STANDARD_ERROR = statistics.stdev(TEN) / math.sqrt(10)
DRESDEN = ["dresden-bachelor", "dresden-lehramt", "dresden-nebenfach"]


def single(convention="dresden-bachelor", **quantity):
    return evaluated(convention=convention, quantities={"x": quantity})["quantities"]["x"]


@pytest.mark.parametrize("convention", DRESDEN)
def test_dresden_leaves_out_half_a_division_once_repeats_scatter(convention):
    level = 2 if convention.endswith("nebenfach") else 1
    assert single(convention, readings=TEN, division=1)["stat"] == approx(level * STANDARD_ERROR)
    assert single(convention, readings=[50, 50.4], division=1)["stat"] == approx(0.2)
    assert single(convention, readings=[50] * 12, division=1)["stat"] == approx(0.5)


@pytest.mark.parametrize("convention", ["kluge", "mediziner", "gum"])
def test_other_courses_add_both_to_the_scatter(convention):
    digit = 0.01 / ROOT3 if convention == "gum" else 0.01
    found = single(convention, readings=TEN, division=1, digit=0.01)
    assert found["stat"] == approx(math.hypot(STANDARD_ERROR, 0.5, digit))


def test_the_digit_counts_up_to_three_digits_of_scatter_inclusive():
    # Three readings d apart have s = d, and the half range d.
    assert single(readings=[0.97, 1, 1.03], digit=0.01)["stat"] == approx(math.hypot(0.03, 0.01 / ROOT3))
    assert single(readings=[0.96, 1, 1.04], digit=0.01)["stat"] == approx(0.04)


def test_each_row_of_repeats_is_judged_by_itself():
    generator = np.random.default_rng(3)
    rows = [
        [round(float(number), 1) for number in generator.normal(20, spread, count)]
        for spread in (0, 0.05, 0.3, 2)
        for count in (1, 2, 5, 12)
    ]
    digits = generator.choice([0.1, 0.2], len(rows)).tolist()
    expected = []
    for row, digit in zip(rows, digits, strict=True):
        s = statistics.stdev(row) if len(row) > 1 else 0
        scatter = (max(row) - min(row)) / 2 if len(row) < 10 else s / math.sqrt(len(row))
        expected.append(math.hypot(scatter, 0 if s else 0.25, 0 if s > 3 * digit else digit / ROOT3))
    assert single(values=rows, division=0.5, digit=digits)["stat"] == approx(expected)


def test_an_excluded_repeat_counts_nowhere():
    slip = [{"row": 11, "reason": "slipped"}]
    assert single(readings=[*TEN, 90], exclude=slip)["stat"] == approx(STANDARD_ERROR)
    # Nine are left, so the half range holds.
    assert single(readings=TEN, exclude=[{"row": 4, "reason": "slipped"}])["stat"] == approx(0.3)
    # What is left does not scatter, so half a division stands.
    assert single(readings=[50] * 10 + [90], division=1, exclude=slip)["stat"] == approx(0.5)
    lonely = {"readings": [1, 2], "exclude": [{"row": 2, "reason": "slipped"}]}
    assert "one-reading" in warning_codes(evaluated(quantities={"x": lonely}))


def test_paired_readings_exclude_the_same_rows():
    p, q, slip = [1, 2, 3, 4, 9], [2, 1, 5, 4, 0], [{"row": 5, "reason": "slipped"}]
    experiment = {
        "convention": "gum",
        "quantities": {"p": {"readings": p, "exclude": slip}, "q": {"readings": q}},
        "correlations": [{"between": ["p", "q"], "from": "readings"}],
        "formulas": {"d": "p - q"},
    }
    assert "excluded in all" in refusal(experiment)
    experiment["quantities"]["q"]["exclude"] = slip
    differences = [-1, 1, -2, 0]
    assert evaluated(**experiment)["quantities"]["d"]["total"] == approx(statistics.stdev(differences) / 2)


@pytest.mark.parametrize("how", [{"rho": 0.9}, {"covariance": 0.05}, {"from": "readings"}])
def test_lehramt_takes_statistical_parts_as_uncorrelated(how):
    results = evaluated(
        convention="dresden-lehramt",
        quantities={"p": {"readings": [4.7, 5, 5.3]}, "q": {"readings": [2.6, 3, 3.4]}},
        correlations=[{"between": ["p", "q"], **how}],
        formulas={"z": "p - q"},
    )
    assert results["quantities"]["z"]["stat"] == approx(0.5)
    (warning,) = results["warnings"]
    assert warning["code"] == "correlation-ignored" and "uncorrelated" in warning["message"]


def test_lehramt_keeps_what_goes_back_to_the_same_values():
    x, y = [1, 2, 3, 4], [2.1, 3.9, 6.2, 7.8]
    found = evaluated(
        convention="dresden-lehramt",
        quantities={"x": {"values": x}, "y": {"values": y, "stat": 0.2}, "w": {"values": y}},
        fits={"f": {"x": "x", "y": "y", "model": "a + b*x", "parameters": ["a", "b"]}},
        formulas={"centre": "a + 2.5*b", "apart": "mean(w) - mean(x)", "same": "mean(3*w) - mean(w)"},
    )["quantities"]
    errors = [statistics.stdev(series) / 2 for series in (x, y)]
    assert found["centre"]["stat"] == approx(0.2 / math.sqrt(4))
    assert found["apart"]["stat"] == approx(math.hypot(*errors))
    assert found["same"]["stat"] == approx(2 * errors[1])


@pytest.mark.parametrize(
    ("base", "threshold"), [("kluge", 0.05), ("mediziner", 0.07), ("gum", 1.959964 * 0.05)]
)
@pytest.mark.parametrize("factor", [0.5, 3])
def test_agreement_scales_the_threshold_against_the_literature(base, threshold, factor):
    reference = {"value": 10, "uncertainty": 0.04}
    found = single({"base": base, "agreement": factor}, value=10.12, stat=0.03, literature=reference)
    assert found["literature"]["threshold"] == approx(factor * threshold)
    assert found["literature"]["agrees"] is (factor == 3)
    assert (found["literature"]["sigmas"], found["total"]) == approx((2.4, 0.03))


def test_agreement_holds_for_ranges_own_results_and_series():
    found = evaluated(
        convention={"base": "kluge", "agreement": 3},
        quantities={
            "p": {"value": 10.12, "stat": 0.03, "literature": "9-10", "compare": "q"},
            "q": {"value": 10, "stat": 0.04},
            "y": {"values": [10.1, 10.2], "stat": 0.03, "compare": "q"},
        },
    )["quantities"]
    assert (found["p"]["literature"]["threshold"], found["p"]["literature"]["agrees"]) == (
        approx(0.09),
        False,
    )
    assert (found["p"]["compare"]["q"]["threshold"], found["p"]["compare"]["q"]["agrees"]) == (
        approx(0.15),
        True,
    )
    assert found["y"]["compare"]["q"]["agrees"] == [True, False]


@pytest.mark.parametrize(
    ("base", "level"), [("dresden-bachelor", 1), ("kluge", 1), ("gum", 1), ("dresden-nebenfach", 2)]
)
def test_a_digit_as_the_full_width(base, level):
    found = single({"base": base, "digit": "full-width"}, value=5, digit=0.01)
    assert found["stat"] == approx(level * 0.01 / math.sqrt(12))


def test_a_digit_as_the_full_width_leaves_limits_alone_and_is_sampled_within_half_a_digit():
    convention = {"base": "gum", "digit": "full-width"}
    assert single(convention, value=5, digit=0.01, limit="3 digits")["syst"] == approx(0.03 / ROOT3)
    results = evaluated(
        convention=convention,
        quantities={"x": {"value": 5, "digit": 1}},
        formulas={"y": "2*x"},
        monte_carlo=True,
    )
    sampled = results["quantities"]["y"]["monte_carlo"]
    assert (sampled["low"], sampled["high"]) == approx((9.05, 10.95), abs=0.01)


@pytest.mark.parametrize(
    ("stat", "syst", "digits"),
    [(0.00129, 0.03123, ["9.8125", "0.0013", "0.0312"]), (0.05, 0.046, ["9.81", "0.05", "0.05"])],
)
def test_plain_parts_have_no_brackets_and_are_never_dropped(stat, syst, digits):
    convention = {"base": "dresden-bachelor", "split": "plain"}
    printed = single(convention, value=9.812467, stat=stat, syst=syst)["text"]
    assert re.findall(r"[\d.]+", printed.replace(",", ".")) == digits and "(" not in printed


@pytest.mark.parametrize(("exact", "rounded"), [(0.00834, "0.008"), (0.00424, "0.005"), (0.0042, "0.004")])
def test_dresden_rounds_down_by_at_most_five_per_cent(exact, rounded):
    assert single(value=1, stat=exact)["rounded"]["total"] == rounded


def test_fit_tube_over_a_base_with_fit_systematic_wins(tmp_path):
    write(tmp_path / "shift.yaml", "base: dresden-bachelor\nfit_systematic: shift\n")
    assert "shifting" in run("conventions", tmp_path / "shift.yaml").stdout
    for flag in (True, False):
        told = run(
            "conventions", write(tmp_path / "own.yaml", f"base: shift.yaml\nfit_tube: {flag}\n")
        ).stdout
        assert "shifting" not in told and ("systematic tube" in told) is flag


def test_the_command_tells_each_key(tmp_path):
    keys = "base: dresden-lehramt\nagreement: 3\ndigit: full-width\nsplit: plain\nscale_errors: true\n"
    told = " ".join(run("conventions", write(tmp_path / "own.yaml", keys)).stdout.split())
    usual = run("conventions", "kluge").stdout
    for phrase in ("3·√(ΣΔ²)", "√12", "± stat ± syst", "χ²/dof", "unless repeats scatter", "uncorrelated"):
        assert phrase in told and phrase not in usual
