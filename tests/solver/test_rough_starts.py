"""A rough start must not end worse than none, and a deliberate one is kept."""

import numpy as np
import pytest

from protokoll.solver import Unknown

X = np.linspace(0, 10, 120)


@pytest.mark.parametrize("start", [1.0, 2.0, 5.0, 9.0])
def test_a_rough_frequency_ends_where_the_search_does(start, fit, rng):
    y = 2 * np.sin(3.3 * X + 0.4) + 0.05 * rng.normal(size=len(X))
    solution = fit("A*sin(w*x + p)", X, y, [Unknown("A"), Unknown("w", start), Unknown("p")], 0.05)
    assert (abs(solution.values[1]), solution.better_minimum) == (pytest.approx(3.3, abs=0.01), "taken")


def test_a_good_start_is_not_remarked_on(fit, rng):
    y = 2 * np.sin(3.3 * X) + 0.05 * rng.normal(size=len(X))
    assert not fit("A*sin(w*x)", X, y, [Unknown("A"), Unknown("w", 3.25)], 0.05).better_minimum


def test_a_start_that_picks_the_smaller_peak_is_kept(fit, rng):
    y = 5 * np.exp(-((X - 3) ** 2) / 0.2) + 3 * np.exp(-((X - 7) ** 2) / 0.2) + 0.05 * rng.normal(size=len(X))
    solution = fit("A*exp(-(x - m)^2/s)", X, y, [Unknown("A", 3), Unknown("m", 7.1), Unknown("s", 0.3)], 0.05)
    assert (solution.values[1], solution.better_minimum) == (pytest.approx(7, abs=0.02), "left")
