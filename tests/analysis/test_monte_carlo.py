"""Sampling against distributions that are known exactly."""

import math

import pytest
from pytest import approx
from scipy import stats
from support import evaluated, refusal

TRIALS = 200_000


def sampled(formula, quantities, convention="gum", seed=1, **more):
    found = evaluated(
        convention=convention,
        quantities=quantities,
        formulas={"z": formula},
        results=["z"],
        monte_carlo={"trials": TRIALS, "seed": seed},
        **more,
    )
    return found["quantities"]["z"]["monte_carlo"]


@pytest.mark.parametrize(
    ("size", "std", "end"),
    [
        ({"stat": 1}, 1, 1.96),
        ({"limit": 1}, 3**-0.5, 0.95),
        ({"limit": 1, "distribution": "triangular"}, 6**-0.5, 1 - math.sqrt(0.05)),
        ({"limit": 1, "distribution": "arcsine"}, 2**-0.5, math.sin(0.95 * math.pi / 2)),
        ({"stat": 1, "dof": 6}, math.sqrt(6 / 4), 2.447),
    ],
)
def test_distributions(size, std, end):
    found = sampled("x - 5", {"x": {"value": 5, **size}})
    assert found["mean"] == approx(0, abs=0.01)
    assert (found["std"], found["low"], found["high"]) == approx((std, -end, end), rel=0.015)


@pytest.mark.parametrize(("convention", "factor"), [("gum", 2.776), ("t-faktor", 2.776), ("mediziner", 1.96)])
def test_repeats_follow_student_where_the_course_does(convention, factor):
    found = sampled("x - 3", {"x": {"readings": [1, 2, 3, 4, 5]}}, convention)
    assert found["high"] == approx(factor * math.sqrt(0.5), rel=0.02)
    assert found["linear_ok"]


@pytest.mark.parametrize(("convention", "level"), [("dresden-nebenfach", 2), ("hannover", 1.96)])
def test_a_stated_uncertainty_is_brought_to_one_sigma(convention, level):
    assert sampled("2*x", {"x": {"value": "5 ± 1"}}, convention)["std"] == approx(2 / level, rel=0.006)


def test_a_skewed_result_fails_the_check():
    found = sampled("exp(x)", {"x": {"value": "0 ± 0.5"}})
    exact = stats.lognorm(0.5)
    expected = (exact.mean(), exact.std(), *exact.interval(0.95))
    assert (found["mean"], found["std"], found["low"], found["high"]) == approx(expected, rel=0.015)
    assert not found["linear_ok"]


@pytest.mark.parametrize("rho", [-0.8, 0.9])
@pytest.mark.parametrize(
    "shapes",
    [
        ("normal", "normal"),
        ("rectangular", "rectangular"),
        ("normal", "rectangular"),
        ("triangular", "arcsine"),
    ],
    ids="-".join,
)
def test_a_stated_correlation_is_kept_whatever_the_distributions(shapes, rho):
    divisors = {"rectangular": math.sqrt(3), "triangular": math.sqrt(6), "arcsine": math.sqrt(2)}
    quantities = {
        name: {
            "value": 0,
            **({"syst": 1} if shape == "normal" else {"limit": divisors[shape], "distribution": shape}),
        }
        for name, shape in zip("ab", shapes, strict=True)
    }
    found = sampled("a - b", quantities, correlations=[{"between": ["a", "b"], "part": "syst", "rho": rho}])
    assert found["std"] == approx(math.sqrt(2 - 2 * rho), rel=0.01)


def test_a_fully_correlated_instrument_moves_its_readings_together():
    quantities = {"a": {"value": 300, "instrument": "i"}, "b": {"value": 100, "instrument": "i"}}
    found = sampled("a - b - 200", quantities, instruments={"i": {"limit": "1 %", "correlation": "full"}})
    assert (found["std"], found["high"]) == approx((2 / math.sqrt(3), 1.9), rel=0.006)


def test_paired_readings_share_their_students_distribution():
    a, b = [1.0, 2.5, 2.9, 4.4, 5.0, 6.1], [1.2, 2.1, 3.3, 4.0, 5.4, 5.8]
    quantities = {"a": {"readings": a}, "b": {"readings": b}}
    found = sampled("a - b", quantities, correlations=[{"between": ["a", "b"], "from": "readings"}])
    assert (found["low"], found["high"]) == approx(stats.ttest_rel(a, b).confidence_interval(), rel=0.02)
    assert found["linear_ok"]


@pytest.mark.parametrize(("correlation", "variance"), [("none", (4 + 3) / 4), ("full", 4 / 4 + 3)])
def test_a_mean_of_a_series(correlation, variance):
    found = sampled(
        "m",
        {"x": {"values": [5, 6, 5, 6], "stat": 2, "instrument": "i"}},
        instruments={"i": {"limit": 3, "correlation": correlation}},
        means={"m": {"of": "x"}},
    )
    assert (found["mean"], found["std"]) == approx((5.5, math.sqrt(variance)), rel=0.006)


def test_fit_parameters_are_sampled_with_their_covariance():
    # At the centre of the points, a line is as certain as their mean.
    quantities = {"x": {"values": [11, 12, 13, 14]}, "y": {"values": [1.1, 1.8, 3.2, 3.9], "stat": 0.2}}
    fits = {"f": {"x": "x", "y": "y", "model": "a + b*x", "parameters": "a b"}}
    found = sampled("a + 12.5*b", quantities, fits=fits)
    assert (found["mean"], found["std"]) == approx((2.5, 0.1), rel=0.006)
    assert found["linear_ok"]


def test_the_seed_decides_the_numbers():
    first, again, other = (sampled("x^2", {"x": {"value": "5 ± 0.01"}}, seed=seed) for seed in (7, 7, 8))
    assert first == again != other
    assert first["linear_ok"] and other["linear_ok"]


def test_an_exact_result_passes():
    found = sampled("x - x + 2", {"x": {"value": "5 ± 1"}})
    assert found == {"mean": 2, "std": 0, "low": 2, "high": 2, "linear_ok": True}


def test_a_result_that_is_hardly_ever_defined_is_refused():
    experiment = {"quantities": {"x": {"value": "0 ± 100"}}, "formulas": {"z": "asin(x)"}}
    assert "90 %" in refusal({**experiment, "monte_carlo": {"trials": 1000}})
