"""What counts as a feature, and what does not."""

import numpy as np
import pytest
from simulated import bells, sine, spectrum

from protokoll.traces import find_peaks, find_zeros

BOTH = pytest.mark.parametrize("find", [find_peaks, find_zeros])


def places(find, y, least_distance=None):
    return find(np.arange(float(len(y))), np.array(y, dtype=float), None, least_distance).positions


@BOTH
@pytest.mark.parametrize("value", [0.0, 3.0])
@pytest.mark.parametrize("rows", [3, 7, 500])
def test_a_constant_has_no_features(find, value, rows):
    features = find(np.arange(float(rows)), np.full(rows, value), np.zeros(rows), None)
    assert features.positions.shape == features.extra_uncertainty.shape == (0,)
    assert features.y_sensitivity.shape == features.x_sensitivity.shape == (0, rows)


@BOTH
def test_pure_noise_hardly_ever_has_any(find):
    rng = np.random.default_rng(0)
    traces = []
    for _ in range(6):
        traces += [rng.normal(size=100), rng.normal(size=1000), rng.poisson(2, 500)]
        traces.append(np.round(rng.normal(0.2, 0.4, 500)))
    assert sum(len(places(find, y)) for y in traces) <= 1


@BOTH
@pytest.mark.parametrize("seed", range(3))
def test_a_dying_oscillation_ends_without_false_or_skipped_features(find, seed):
    trace = sine(np.random.default_rng(seed), find, rows=40, damping=0.15, periods=50, noise=0.02)
    found = trace.features().positions
    assert found[-1] > 18
    assert found == pytest.approx(trace.truth[: len(found)], abs=0.15)


@pytest.mark.parametrize("factor", [0.1, 10])
def test_a_wrong_sigma_leaves_the_count(factor):
    assert len(spectrum(np.random.default_rng(0), stated=factor).features().positions) == 4


def test_noise_that_sets_in_late_adds_no_peaks():
    trace = sine(np.random.default_rng(0), find_peaks)
    assert len(places(find_peaks, np.r_[np.full(2000, -1.0), trace.y])) == len(trace.truth)


def test_a_weak_line_on_a_broad_hump_is_a_peak_of_its_own():
    y = bells(np.arange(1000), [500, 300], [120, 2], [1, 0.3]) + np.random.default_rng(0).normal(
        0, 0.01, 1000
    )
    assert places(find_peaks, y) == pytest.approx([300, 500], abs=3)


@pytest.mark.parametrize(
    ("y", "peaks", "zeros"),
    [
        ([1, 3, 1], [1], []),
        ([-1, 0, 1], [], [1]),
        ([5, 4, 2, 1, 2, 4, 5], [], []),
        ([9, 4, 1, 0, 1, 4, 9], [], []),
        ([0, 0, 1, 1, 1, 0, 0], [3], []),
        ([-2, -1, 0, 0, 0, 1, 2], [], [3]),
        ([0, 1, 0, -1, 0, 1, 0], [1, 5], [2, 4]),
        ([-1, -1, -1, 1, 1, 1] * 2 + [-1, -1, -1], [4, 10], [2.5, 5.5, 8.5, 11.5]),
    ],
)
def test_small_tables(y, peaks, zeros):
    assert places(find_peaks, y) == pytest.approx(peaks, abs=0.2)
    assert places(find_zeros, y) == pytest.approx(zeros, abs=0.2)


def test_touching_zero_in_noise_is_no_sign_change():
    y = np.sin(np.arange(1000) / 30) ** 2 + np.random.default_rng(0).normal(0, 0.02, 1000)
    assert len(places(find_zeros, y)) == 0


def test_a_long_rest_at_zero_leaves_the_crossing_open():
    y = np.r_[np.full(50, -1.0), np.zeros(99), np.ones(50)]
    features = find_zeros(np.arange(199.0), y, None, None)
    assert features.positions == pytest.approx([99])
    assert features.extra_uncertainty == pytest.approx([100 / np.sqrt(12)])


def test_the_higher_peak_wins_within_the_least_distance():
    y = bells(np.arange(300), [50, 80, 110, 220], [4] * 4, [1, 2, 1.5, 0.5])
    assert places(find_peaks, y) == pytest.approx([50, 80, 110, 220], abs=0.01)
    assert places(find_peaks, y, 40) == pytest.approx([80, 220], abs=0.01)


def test_bouncing_counts_net_within_the_least_distance():
    y = np.repeat([-1, 1, -1, 1, -1, 1, -1], [100, 5, 5, 100, 5, 100, 100])
    assert len(places(find_zeros, y)) == 6
    assert places(find_zeros, y, 20) == pytest.approx([104.5, 314.5])


@BOTH
def test_a_long_trace_keeps_its_sensitivities_sparse(find):
    x = np.arange(60_000.0)
    y = -np.cos(2 * np.pi * x / 20) + np.random.default_rng(0).normal(0, 0.03, len(x))
    features = find(x, y, None, None)
    assert len(features.positions) == (3000 if find is find_peaks else 6000)
    assert features.y_sensitivity.nnz < 2 * len(x)
