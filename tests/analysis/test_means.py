import math

import GTC
import numpy as np
import pytest
from pytest import approx
from support import evaluated, refusal

ROOT3 = math.sqrt(3)
T_2 = 4.302653
"""Student's factor for 95 % and two degrees of freedom."""


def results(convention="dresden-bachelor", **experiment):
    return evaluated(convention=convention, **experiment)["quantities"]


@pytest.mark.parametrize("as_series", [True, False])
@pytest.mark.parametrize(
    ("convention", "total"),
    [
        *[(f"dresden-{course}", 4) for course in ("bachelor", "lehramt", "nebenfach")],
        ("hannover", 1.2),
        *[(name, 0.8**0.5) for name in ("kluge", "t-faktor", "mediziner", "gum")],
    ],
)
def test_each_course_has_its_rule_for_values_that_disagree(convention, total, as_series):
    quantities = {"x": {"values": [10, None, 20], "stat": [1, 1, 2]}}
    if not as_series:
        quantities = {"a": {"value": "10 ± 1"}, "b": {"value": "20 ± 2"}}
    mean = results(convention, quantities=quantities, means={"m": {"of": list(quantities)}})["m"]
    assert (mean["value"], mean["total"]) == approx((12, total))


@pytest.mark.parametrize(
    ("convention", "factor"),
    [("dresden-bachelor", 1), ("dresden-nebenfach", 2), ("hannover", T_2), ("t-faktor", T_2), ("gum", 1)],
)
def test_arithmetic_mean_of_bare_values_has_their_scatter(convention, factor):
    means = {"m": {"of": "x", "kind": "arithmetic"}}
    mean = results(convention, quantities={"x": {"values": [4, 5, 9]}}, means=means)["m"]
    assert (mean["value"], mean["total"]) == approx((6, factor * math.sqrt(14 / 6)))
    assert mean.get("dof", 2) == approx(2)


@pytest.mark.parametrize(("convention", "total"), [("dresden-bachelor", 2.5), ("hannover", 3.5)])
def test_arithmetic_mean_of_close_values_has_their_uncertainty(convention, total):
    quantities = {"x": {"values": [10, 10.1], "stat": [3, 4]}}
    mean = results(convention, quantities=quantities, means={"m": {"of": "x", "kind": "arithmetic"}})["m"]
    assert (mean["value"], mean["total"]) == approx((10.05, total))


@pytest.mark.parametrize(
    ("correlation", "syst"), [("unknown", 0.44), ("full", 0.44), ("none", math.hypot(0.32, 0.12))]
)
def test_the_systematic_part_is_propagated_but_does_not_weight(correlation, syst):
    found = results(
        instruments={"i": {"correlation": correlation}},
        quantities={"x": {"values": [10, 10.5], "stat": [1, 2], "syst": [0.4, 0.6], "instrument": "i"}},
        means={"m": {"of": "x"}},
    )["m"]
    assert (found["value"], found["stat"], found["syst"]) == approx((10.1, 0.8**0.5, syst))


@pytest.mark.parametrize(
    ("correlation", "syst"), [("unknown", 0.3 * 1.5), ("full", 0), ("none", 0.15 * ROOT3)]
)
def test_a_series_minus_its_own_mean(correlation, syst):
    found = results(
        instruments={"i": {"correlation": correlation}},
        quantities={"x": {"values": [1, 1.1, 0.9, 1.2], "stat": 0.4, "syst": 0.3, "instrument": "i"}},
        means={"m": {"of": "x"}},
        formulas={"d": "x - m"},
    )["d"]
    assert found["value"] == approx([-0.05, 0.05, -0.15, 0.15])
    assert found["stat"] == approx([0.4 * math.sqrt(3 / 4)] * 4)
    assert found["syst"] == approx([syst] * 4)


def test_a_series_and_two_means_of_it_agree_with_gtc():
    rows = [[1.0, 1.2, 1.1], [1.3, 0.9, 1.0, 1.4], [1.2, 1.15, 1.0, 1.1, 1.3]]
    x, k = [GTC.type_a.estimate(row) for row in rows], GTC.ureal(2, 0.01, 7)

    def mean(items):
        return sum(item / item.v for item in items) / sum(1 / item.v for item in items)

    m, n = mean(x), mean([item**2 for item in x])
    found = results(
        "gum",
        quantities={"x": {"values": rows}, "k": {"value": "2 ± 0.01", "dof": 7}},
        means={"m": {"of": "x"}, "n": {"of": "square"}},
        formulas={"square": "x^2", "y": "k*x/m + n*x", "z": "k*n - m"},
    )
    y, z = [k * item / m + n * item for item in x], k * n - m
    assert (found["z"]["value"], found["z"]["total"], found["z"]["dof"]) == approx((z.x, z.u, z.df))
    for key, attribute in [("value", "x"), ("total", "u"), ("dof", "df")]:
        assert found["y"][key] == approx([getattr(item, attribute) for item in y]), key


@pytest.mark.parametrize("convention", ["dresden-bachelor", "kluge", "gum"])
def test_an_input_that_all_values_share_does_not_average_out(convention):
    found = results(
        convention,
        quantities={"x": {"values": [10, 10, 10, 10], "stat": 0.3}, "k": {"value": "2 ± 0.04"}},
        formulas={"y": "k*x", "back": "m/k"},
        means={"m": {"of": "y"}},
    )
    assert (found["m"]["total"], found["back"]["total"]) == approx((0.5, 0.15))


@pytest.mark.parametrize("convention", ["dresden-bachelor", "kluge", "gum"])
@pytest.mark.parametrize("as_series", [True, False])
@pytest.mark.parametrize("shared", [0.5, 5])
def test_a_shared_input_does_not_hide_the_scatter(convention, as_series, shared):
    quantities, formulas = {"x": {"values": [4, 5, 9]}}, {"y": "k + 2*x"}
    if not as_series:
        quantities = {"a": {"value": 4}, "b": {"value": 5}, "c": {"value": 9}}
        formulas = {f"y_{name}": f"k + 2*{name}" for name in quantities}
    found = results(
        convention,
        quantities={**quantities, "k": {"value": 2, "stat": shared}},
        formulas=formulas,
        means={"m": {"of": list(formulas), "kind": "arithmetic"}},
    )
    assert found["m"]["total"] == approx(math.hypot(2 * math.sqrt(14 / 6), shared))


def test_dresdens_external_uncertainty_comes_on_top_of_a_shared_input():
    found = results(
        quantities={"x": {"values": [10, 16], "stat": 1}, "k": {"value": "0 ± 4"}},
        formulas={"y": "x + k"},
        means={"m": {"of": "y"}},
    )
    assert found["m"]["stat"] == approx(5)


def test_a_mean_of_correlated_values():
    found = results(
        "kluge",
        quantities={"a": {"value": "10 ± 1"}, "b": {"value": "11 ± 2"}},
        correlations=[{"between": ["a", "b"], "rho": 0.5}],
        means={"m": {"of": ["a", "b"]}},
    )
    shares = np.array([0.8, 0.2])
    assert found["m"]["total"] ** 2 == approx(shares @ [[1, 1], [1, 4]] @ shares)


def test_a_formula_budgets_an_independent_mean_as_one_input():
    found = results(
        quantities={"x": {"values": [10, 16], "stat": 1, "syst": 0.5}, "k": {"value": "2 ± 0.1"}},
        means={"m": {"of": "x"}},
        formulas={"y": "k*m"},
    )["y"]
    assert (found["stat"], found["syst"]) == approx((math.hypot(6, 1.3), 1))
    assert found["budget"]["m"] == approx({"sensitivity": 2, "stat": 6, "syst": 1, "total": 37**0.5})
    assert found["dominant"] == "m"


def test_an_exact_value_cannot_be_weighted():
    experiment = {"quantities": {"x": {"values": [1, 2], "stat": [0.1, 0]}}, "means": {"m": {"of": "x"}}}
    assert "row 2 of x has no uncertainty" in refusal(experiment)


@pytest.mark.parametrize("times", [[1, 2], [1, 2, 3], [1, 2, 3, 4, 5]])
def test_a_mean_scales_another_series_of_any_length(times):
    experiment = {
        "quantities": {"x": {"values": [[4, 6], [4, 6], [4, 6]], "syst": 0.3}, "t": {"values": times}},
        "means": {"m": {"of": "x"}},
        "formulas": {"s": "m*t"},
    }
    assert results(**experiment)["s"]["syst"] == approx([0.3 * t for t in times])
    # The mean has the variance 1.09/3, of which each row's scatter gives 1/9 with one degree of freedom.
    assert results("gum", **experiment)["s"]["dof"] == approx([(1.09 / 3) ** 2 * 27] * len(times))


def test_a_common_zero_error_does_not_hide_the_scatter():
    found = results(
        "kluge",
        instruments={"i": {"limit": 4, "correlation": "full"}},
        quantities={"x": {"values": [10, 16], "instrument": "i"}},
        means={"m": {"of": "x", "kind": "arithmetic"}},
    )
    assert found["m"]["total"] == approx(5)


@pytest.mark.parametrize("convention", ["hannover", "t-faktor"])
def test_students_factor_does_not_make_two_values_disagree(convention):
    found = evaluated(
        convention=convention,
        quantities={"a": "9.80 ± 0.05", "b": "9.83 ± 0.05"},
        means={"m": {"of": ["a", "b"], "kind": "arithmetic"}},
    )
    # The stated 95 % intervals are 1.96 standard deviations.
    assert found["means"]["m"]["z2"] == approx(0.03**2 / (2 * (0.05 / 1.959964) ** 2))
    assert not found["warnings"]


@pytest.mark.parametrize("varies", [False, True])
def test_a_mean_of_net_counts_has_no_bias(varies):
    rng = np.random.default_rng(3)
    rows = 4000
    distance = rng.uniform(1, 2, rows) if varies else np.ones(rows)
    gross, ground = rng.poisson(8 / distance**2 + 2), rng.poisson(2, rows)
    found = evaluated(
        convention="gum",
        quantities={
            "N": {"values": gross.tolist(), "counts": True},
            "B": {"values": ground.tolist(), "counts": True},
            "r": {"values": distance.tolist()},
        },
        formulas={"net": "(N - B)*r^2"},
        means={"m": {"of": "net"}},
    )
    weights = 1 / ((8 / distance**2 + 4) * distance**4)
    best = np.average((gross - ground) * distance**2, weights=weights)
    mean = found["quantities"]["m"]
    assert mean["total"] == approx(weights.sum() ** -0.5, rel=0.02)
    assert mean["value"] == approx(best, abs=0.1 * mean["total"])
    assert found["means"]["m"]["z2"] == approx(1, abs=0.07)


def test_a_gap_leaves_the_other_rows_paired():
    x, y = np.array([10.2, 10.9, 9.6, 10.5, 9.9]), np.array([5.11, 5.43, 4.82, 5.24, 4.96, 5.3])
    found = results(
        "gum",
        quantities={"x": {"values": [*x, None]}, "y": {"values": y.tolist()}},
        means={"a": {"of": "x", "kind": "arithmetic"}, "b": {"of": "y", "kind": "arithmetic"}},
        formulas={"d": "a - 2*b"},
    )["d"]
    s_x, s_y = x.std(ddof=1), y.std(ddof=1)
    covariance = np.corrcoef(x, y[:5])[0, 1] * s_x * s_y * 5 / (5 * 6)
    assert found["total"] == approx(math.sqrt(s_x**2 / 5 + 4 * s_y**2 / 6 - 4 * covariance))
    assert found["dof"] == approx(4)
