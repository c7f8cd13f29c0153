"""One cause is one input, under every convention. The expected values follow from a common gain of 1 %."""

import math

import numpy as np
import pytest
from scipy import sparse
from support import evaluated

from protokoll.analysis.uncertainty.propagation import Propagation
from protokoll.analysis.uncertainty.sources import Component, estimated_source
from protokoll.analysis.uncertainty.uncertain import chain_rule, from_sources, stack_values
from protokoll.definition.conventions import shipped_names
from protokoll.definition.loading import Choices, files_for, load_definition

X = [1, 2, 3, 4, 5, 6]
CONVERTS_LIMITS = ("dresden-bachelor", "dresden-lehramt", "gum")
ADDS_ABSOLUTE_VALUES = ("dresden-lehramt", "dresden-nebenfach", "hannover")


def with_common_gain(convention, **more):
    def series(slope):
        return {"values": [slope * x for x in X], "stat": 1e-7, "instrument": "meter"}

    def line(y, slope):
        return {"x": "x", "y": y, "model": f"{slope}*x", "parameters": [slope]}

    return evaluated(
        convention=convention,
        instruments={"meter": {"limit": "1 %", "correlation": "full"}},
        quantities={
            "x": {"values": X},
            "u": series(2),
            "v": series(2 + 1e-9),
            "sample": {"value": 7, "instrument": "meter"},
        },
        fits={"f": line("u", "b"), "g": line("v", "c")},
        **more,
    )["quantities"]


@pytest.mark.parametrize("convention", shipped_names())
def test_a_common_gain_neither_averages_down_nor_shrinks_in_a_mean(convention):
    results = with_common_gain(convention, means={"m": {"of": ["b", "c"]}})
    expected = 0.02 / (math.sqrt(3) if convention in CONVERTS_LIMITS else 1)
    assert [results[name]["total"] for name in "bcm"] == pytest.approx([expected] * 3, rel=1e-4)


@pytest.mark.parametrize("convention", shipped_names())
def test_a_common_gain_cancels_in_a_calibration_unless_the_rules_forbid_it(convention):
    unknown = with_common_gain(convention, formulas={"unknown": "sample/b"})["unknown"]
    uncancelled = 0.07 / (math.sqrt(3) if convention in CONVERTS_LIMITS else 1)
    assert unknown["total"] == pytest.approx(uncancelled * (convention in ADDS_ABSOLUTE_VALUES), abs=1e-5)
    assert (set(unknown["budget"]), set(unknown["sources"])) == ({"sample", "b"}, {"sample", "u"})


def standards(**reading):
    results = evaluated(
        convention="gum",
        quantities={"x": {"values": X}, "y": {"values": [2.1, 3.9, 6.2, 7.8, 10.1, 11.9]}},
        fits={"f": {"x": "x", "y": "y", "model": "a + b*x", "parameters": "a b", "read": {"r": reading}}},
    )
    return results["quantities"]["r"]


@pytest.mark.parametrize("repeats", [1, 4])
def test_an_unknown_scatters_as_the_standards_do(repeats):
    # The textbook's formula for inverse prediction, as in DIN 32645.
    x, y = np.array(X), np.array([2.1, 3.9, 6.2, 7.8, 10.1, 11.9])
    b, a = np.polyfit(x, y, 1)
    scatter = math.sqrt(np.sum((y - a - b * x) ** 2) / 4)
    lever = (9 - y.mean()) ** 2 / (b**2 * np.sum((x - x.mean()) ** 2))
    found = standards(y=9, repeats=repeats)
    assert found["total"] == pytest.approx(scatter / b * math.sqrt(1 / repeats + 1 / 6 + lever))
    assert found["dof"] == pytest.approx(4)


def against_a_blank(**reading):
    return evaluated(
        convention="gum",
        quantities={
            "x": {"values": X},
            "signal": {"values": [2 * x + 1 for x in X], "stat": 0.1},
            "sample": 2 * float(np.mean(X)) + 1,
            "blank": "1 ± 0.08",
        },
        formulas={"y": "signal - blank", "y_s": "sample - blank"},
        fits={
            "f": {"x": "x", "y": "y", "model": "a + b*x", "parameters": "a b"}
            | {"read": {"r": {"y": "y_s", **reading}}}
        },
    )


def test_a_blank_that_cancels_does_not_count_as_the_samples_scatter():
    found = against_a_blank(repeats=2)["quantities"]["r"]
    assert found["total"] == pytest.approx(0.1 / 2 * math.sqrt(1 / 2 + 1 / 6))
    assert "sample-exact" in {warning["code"] for warning in against_a_blank()["warnings"]}


@pytest.fixture
def propagation():
    source = {"convention": "gum", "quantities": {"x": "1"}}
    return Propagation(load_definition(source, Choices(), files_for(source, Choices())).convention)


def noisy(values, sizes):
    sizes = np.asarray(sizes, dtype=float)
    return from_sources(
        np.asarray(values, dtype=float), [estimated_source("x", Component("fit", sizes, sizes))]
    )


@pytest.mark.parametrize("seed", range(10))
def test_sparse_maps_between_rows_agree_with_dense_matrices(seed, propagation):
    rng = np.random.default_rng(seed)
    sizes, weights = rng.uniform(0.1, 1, 7), rng.normal(size=6)
    picks = sparse.csr_array(rng.normal(size=(6, 7)) * (rng.random((6, 7)) < 0.4))
    neighbours = sparse.csr_array(np.diff(np.eye(7), axis=0))
    series = noisy(rng.normal(size=7), sizes)
    mean = series.weighted_sum(np.full(7, 1 / 7))
    mixed = chain_rule(
        np.zeros(6), [(2, series.apply_matrix(picks)), (1, series.apply_matrix(neighbours)), (-3, mean)]
    )
    dense = (2 * picks + neighbours).toarray() - 3 / 7
    assert propagation.total(mixed) == pytest.approx(np.linalg.norm(dense * sizes, axis=1))
    assert propagation.total(mixed.weighted_sum(weights)) == pytest.approx(
        np.linalg.norm(weights @ dense * sizes)
    )


def test_results_stacked_into_a_series_keep_what_they_share(propagation):
    common = noisy(0, 0.3)
    members = [chain_rule(row, [(1, common), (1, noisy(0, 0.4))]) for row in range(4)]
    series = stack_values(members)
    assert propagation.total(series) == pytest.approx([0.5] * 4)
    assert propagation.total(series.weighted_sum(np.full(4, 0.25))) == pytest.approx(math.hypot(0.3, 0.2))


@pytest.mark.parametrize(
    ("convention", "key", "part"),
    [("dresden-nebenfach", "stat", "total"), ("dresden-bachelor", "syst", "syst")],
)
def test_the_corners_of_a_band_do_not_make_an_end_point_exact(convention, key, part):
    # Absolute values add: the point's own 0.1, and the band's half-height of 0.1.
    results = evaluated(
        convention=convention,
        quantities={"x": {"values": [1, 2, 3, 4]}, "y": {"values": [2.02, 3.97, 6.01, 8.0], key: 0.1}},
        fits={"line": {"x": "x", "y": "y", "model": "a + b*x", "parameters": ["a", "b"]}},
        formulas={"residual": "y - a - b*x"},
    )
    assert results["quantities"]["residual"][part] == pytest.approx([0.2] * 4)


@pytest.mark.parametrize(
    ("sample", "is_warned"),
    [({"digit": 0.001}, True), ({"limit": 0.001}, True), ({"limit": 0.2}, False), ({"stat": 0.001}, False)],
)
def test_a_token_uncertainty_is_no_scatter_of_the_sample(sample, is_warned):
    results = evaluated(
        convention="gum",
        quantities={
            "x": {"values": X},
            "y": {"values": [2.1, 3.9, 6.2, 7.8, 10.1, 11.9]},
            "s": {"value": 9, **sample},
        },
        fits={"f": {"x": "x", "y": "y", "model": "a + b*x", "parameters": "a b", "read": {"r": {"y": "s"}}}},
    )
    assert ("sample-exact" in {warning["code"] for warning in results["warnings"]}) == is_warned


@pytest.mark.parametrize(("stat", "codes"), [(None, ["points-used-twice"]), (0.15, [])])
def test_residuals_of_points_without_uncertainty_get_a_warning(stat, codes):
    results = evaluated(
        convention="gum",
        quantities={"x": {"values": X}, "y": {"values": [2.1, 3.9, 6.2, 7.8, 10.1, 11.9], "stat": stat}},
        fits={"f": {"x": "x", "y": "y", "model": "a + b*x", "parameters": "a b"}},
        formulas={"r": "y - a - b*x"},
    )
    assert [warning["code"] for warning in results["warnings"]] == codes
