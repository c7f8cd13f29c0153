"""An X-ray line of a few rows: its shape is not noise, and its flanks are not sharp jumps."""

import numpy as np
import pytest
from scipy.special import expit, ndtr

from protokoll.traces import find_peaks, find_zeros

SECONDS = 10


def counted(rng, rate):
    y = rng.poisson(rate * SECONDS) / SECONDS
    return y, np.sqrt(y / SECONDS)


@pytest.mark.parametrize("rows", [9, 14, 24, 32])
def test_a_window_around_a_line_keeps_the_stated_noise(rows):
    rng = np.random.default_rng(0)
    x = np.arange(rows) - rows // 2 + 0.2
    rate = 150 + 1500 * np.exp(-((x / 1.1) ** 2) / 2)
    places, errors = [], []
    for _ in range(60):
        y, sigma = counted(rng, rate)
        found = find_peaks(x, y, sigma, None)
        assert found.noise < 1.5 * sigma.max()
        line = np.argmin(np.abs(found.positions))
        places.append(found.positions[line])
        errors.append(np.sqrt(found.y_sensitivity.power(2) @ sigma**2)[line])
    assert np.mean(errors) == pytest.approx(np.std(places), rel=0.3)


def test_scatter_throughout_a_short_trace_refutes_the_stated_noise():
    rng = np.random.default_rng(0)
    x = np.linspace(-1, 1, 40)
    noises = [find_zeros(x, x + rng.normal(0, 0.05, 40), np.full(40, 0.01), None).noise for _ in range(20)]
    assert np.mean(np.array(noises) > 0.03) >= 0.85
    assert np.median(noises) == pytest.approx(0.05, rel=0.15)


@pytest.mark.parametrize("level", [0.25, 0.5])
@pytest.mark.parametrize("width", [0.01, 0.25, 0.4])
@pytest.mark.parametrize("edge", [ndtr, lambda t: expit(1.7 * t)], ids=["Gaussian", "logistic"])
def test_the_allowance_at_a_steep_flank_is_of_the_size_of_its_error(edge, width, level):
    rng = np.random.default_rng(0)
    x, fine = np.arange(-10.0, 11), np.linspace(-3, 3, 601)
    errors, allowances = [], []
    for place in np.linspace(0, 1, 30, endpoint=False):
        y, sigma = counted(rng, 200 + 4500 * edge((x - place) / width))
        y -= 200 + 4500 * level
        found = find_zeros(x, y, sigma, None)
        steps = np.diff(y)[np.argmax(y > 0) - 2 :][:3]
        if steps[1] > 3 * max(steps[0], steps[2]):
            errors.append(found.positions.item() - place - width * np.interp(level, edge(fine), fine))
            allowances.append(found.model_error.item())
    assert 0.3 < np.linalg.norm(errors) / np.linalg.norm(allowances) < 1.3


def test_a_jump_on_a_slope_may_lie_anywhere_between_its_rows():
    x = np.arange(-30, 30) + 0.5
    found = find_zeros(x, np.sign(x) + 0.3 * x, None, None)
    assert found.model_error == pytest.approx([1 / np.sqrt(12)])


def test_a_broad_weak_peak_beside_a_strong_line_shows_the_stated_noise():
    x = np.arange(400.0)
    rate = 100 + 300 * np.exp(-(((x - 120) / 50) ** 2) / 2) + 5000 * np.exp(-(((x - 330) / 4) ** 2) / 2)
    y, sigma = counted(np.random.default_rng(0), rate)
    found = find_peaks(x, y, sigma, None)
    assert len(found.positions) == 2
    assert found.noise == pytest.approx(np.sqrt(np.mean(found.rms_at_features(sigma) ** 2)), rel=0.2)
