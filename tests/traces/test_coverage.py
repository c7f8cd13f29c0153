"""The count is right, and the truth lies within the stated uncertainty as often as it should."""

import numpy as np
import pytest
from simulated import CLEAN, NOISY, pulls_of, sine

from protokoll.traces import find_peaks, find_zeros

# These have too few rows to tell noise from shape, so their uncertainty is only a rough one.
COARSE = [
    "peaks, 7 rows",
    "zeros, 7 rows",
    "resonance",
    "Franck-Hertz, 30 rows",
    "narrow lines",
    "crowded lines",
]
RESOLVED = [kind for kind in NOISY if kind not in COARSE]
RUNS = 3


@pytest.fixture(scope="module")
def outcomes():
    return {kind: pulls_of(make, RUNS) for kind, make in NOISY.items()}


@pytest.mark.parametrize("kind", NOISY)
def test_each_feature_is_found_once_and_near_its_place(outcomes, kind):
    right, pulls = outcomes[kind]
    assert right == 1
    # The bound on χ² is wide for the kinds with few features.
    assert np.mean(pulls**2) < 1.5 + 4 * np.sqrt(2 / len(pulls))


@pytest.mark.parametrize("kind", RESOLVED)
def test_the_uncertainty_is_not_overstated(outcomes, kind):
    pulls = outcomes[kind][1]
    assert np.mean(pulls**2) > 0.8 - 2.5 * np.sqrt(2 / len(pulls))


@pytest.mark.parametrize("zeros", [False, True])
def test_the_coverage_is_that_of_a_normal_distribution(outcomes, zeros):
    kinds = [kind for kind in RESOLVED if kind.startswith("zeros") == zeros]
    pulls = np.abs(np.concatenate([outcomes[kind][1] for kind in kinds]))
    assert np.mean(pulls < 1) == pytest.approx(0.68, abs=0.06)
    assert np.mean(pulls < 2) == pytest.approx(0.95, abs=0.03)


@pytest.mark.parametrize("kind", CLEAN)
def test_without_noise_the_error_of_the_model_is_covered(kind):
    right, pulls = pulls_of(CLEAN[kind], 1)
    assert right == 1
    assert np.abs(pulls).max() < 2.5


@pytest.mark.parametrize("find", [find_peaks, find_zeros])
def test_damping_does_not_bias_the_places(find):
    pulls = pulls_of(lambda rng: sine(rng, find, damping=0.4, noise=0.005, periods=8), 10)[1]
    assert abs(pulls.mean()) < 0.4


def test_a_pendulums_peaks_give_its_period():
    time = np.arange(0, 60, 0.01)
    voltage = -np.exp(-time / 80) * np.cos(2 * np.pi * time / 1.6344)
    voltage += np.random.default_rng(0).normal(0, 0.02, len(time))
    peaks = find_peaks(time, voltage, None, None)
    errors = np.sqrt(peaks.y_sensitivity.power(2).sum(axis=1) * peaks.noise**2 + peaks.extra_uncertainty**2)
    numbers = np.arange(37)
    line = np.polyfit(numbers, peaks.positions, 1, w=1 / errors)
    assert line[0] == pytest.approx(1.6344, rel=3e-4)
    assert 18 < np.sum(((np.polyval(line, numbers) - peaks.positions) / errors) ** 2) < 60
    assert peaks.noise == pytest.approx(0.02, rel=0.05)
    assert peaks.noise_dof > 1000
