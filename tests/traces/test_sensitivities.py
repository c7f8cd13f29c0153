"""The stated slopes are those of the positions themselves."""

import numpy as np
import pytest
from simulated import NOISY

KINDS = [
    "peaks, uneven",
    "zeros, uneven",
    "peaks, 6 rows a period",
    "peaks, heavy noise",
    "zeros, heavy noise",
    "peaks, square",
    "zeros, square",
    "resonance",
]


@pytest.mark.parametrize("kind", KINDS)
def test_the_slopes_match_finite_differences(kind):
    rng = np.random.default_rng(1)
    trace = NOISY[kind](rng)
    features = trace.features()
    nudge = 1e-8 * rng.normal(size=len(trace.x))
    by_y = trace.find(trace.x, trace.y + nudge, None, None).positions - features.positions
    by_x = trace.find(trace.x + nudge, trace.y, None, None).positions - features.positions
    assert by_y == pytest.approx(features.y_sensitivity @ nudge, rel=1e-3, abs=1e-13)
    assert by_x == pytest.approx(features.x_sensitivity @ nudge, rel=1e-3, abs=1e-13)
    assert features.x_sensitivity.sum(axis=1) == pytest.approx(1)


@pytest.mark.parametrize("kind", KINDS)
def test_units_and_the_origin_of_x_do_not_matter(kind):
    trace = NOISY[kind](np.random.default_rng(2))
    moved = trace.find(1e-6 * (trace.x + 1000), 1e-12 * trace.y, None, None)
    assert 1e6 * moved.positions - 1000 == pytest.approx(trace.features().positions, abs=1e-7)
