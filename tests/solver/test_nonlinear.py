import numpy as np
import pytest
from numpy.testing import assert_allclose
from scipy.optimize import curve_fit

from protokoll.solver import Unknown

X = np.linspace(0, 10, 200)
DECAY = "A*exp(-x/tau) + c"
SINE = "A*sin(w*x + phi)"
TWO_PEAKS = "A*exp(-(x - a)^2) + B*exp(-(x - b)^2)"


@pytest.fixture
def noise(rng):
    return 0.01 * rng.normal(size=len(X))


def test_agrees_with_curve_fit(fit, noise):
    y, sigma = 3 * np.exp(-X / 2) + 1 + noise, 0.01 + 0.001 * X
    values, covariance = curve_fit(
        lambda x, a, tau, c: a * np.exp(-x / tau) + c, X, y, [3, 2, 1], sigma, absolute_sigma=True
    )
    solution = fit(DECAY, X, y, [Unknown("A", 2), Unknown("tau", 1), Unknown("c", 0)], sigma)
    assert not solution.linear
    assert_allclose(solution.starts, [2, 1, 0])
    assert_allclose(solution.values, values, rtol=1e-7)
    assert_allclose(solution.covariance, covariance, rtol=1e-4)
    assert_allclose(solution.pulls, solution.residuals / sigma)


def test_influence_predicts_the_effect_of_a_changed_reading(fit):
    y = 3 * np.exp(-X / 2) + 1
    before, after = (fit(DECAY, X, data, "A tau c", 0.1) for data in (y, y + 1e-6 * (X[7] == X)))
    assert_allclose((after.values - before.values) / 1e-6, before.influence[:, 7], rtol=1e-4)


def test_as_many_points_as_parameters(fit):
    assert_allclose(fit(DECAY, [0, 1, 2], [5, 3, 2], "A tau c").values, [4, 1 / np.log(2), 1])


def test_starts_choose_the_peak(fit, noise):
    y = np.exp(-((X - 2) ** 2)) + 3 * np.exp(-((X - 8) ** 2)) + noise
    solution = fit("A*exp(-(x - a)^2)", X, y, [Unknown("A"), Unknown("a", 2.5)])
    assert_allclose(solution.values, [1, 2], rtol=0.01)


def test_starts_choose_the_order_of_like_peaks(fit, noise):
    y = np.exp(-((X - 3) ** 2)) + 2 * np.exp(-((X - 6) ** 2)) + noise
    solution = fit(TWO_PEAKS, X, y, [Unknown("A"), Unknown("a", 6.5), Unknown("B"), Unknown("b")])
    assert_allclose(solution.values, [2, 6, 1, 3], rtol=0.01)


@pytest.mark.parametrize(
    ("unknowns", "expected"),
    [
        ([Unknown("A"), Unknown("w"), Unknown("phi")], [2, 12, -2]),
        ([Unknown("A", -1), Unknown("w"), Unknown("phi")], [-2, 12, np.pi - 2]),
        ([Unknown("A"), Unknown("w"), Unknown("phi", lower=0, upper=7)], [2, 12, 2 * np.pi - 2]),
        ([Unknown("A", 1), Unknown("w", 11), Unknown("phi", 0)], [2, 12, -2]),
    ],
    ids=["conventional", "negative start", "bounded phase", "start in a side lobe"],
)
def test_choice_among_equivalent_sines(fit, noise, unknowns, expected):
    assert_allclose(fit(SINE, X, 2 * np.sin(12 * X - 2) + noise, unknowns).values, expected, rtol=0.01)


@pytest.mark.parametrize("tau", [Unknown("tau", 0), Unknown("tau", 1e-9), Unknown("tau", None, 0, 100)])
def test_useless_starts_and_idle_bounds_do_no_harm(fit, tau):
    solution = fit(DECAY, X, 3 * np.exp(-X / 2) + 1, [Unknown("A", 1), tau, Unknown("c", 1)])
    assert_allclose(solution.values, [3, 2, 1], rtol=1e-12)


def test_slit_pattern_measured_at_its_centre(fit):
    x = np.arange(-20.0, 21)
    assert_allclose(fit("A*(sin(b*x)/(b*x))^2", x, 5 * np.sinc(x / 7) ** 2, "A b").values, [5, np.pi / 7])


def test_known_name_with_one_value_a_row(fit, rng):
    z = rng.uniform(1, 2, len(X))
    assert_allclose(fit("A*exp(-k*x/z)", X, 3 * np.exp(-0.4 * X / z), "A k", z=z).values, [3, 0.4])


def test_narrow_peak_in_many_rows(fit, rng):
    x = np.linspace(0, 10, 100_000)
    y = np.exp(-(((x - 4) / 0.01) ** 2)) + 0.1 * rng.normal(size=len(x))
    solution = fit("A*exp(-((x - m)/s)^2) + c", x, y, "A m s c", 0.1)
    assert np.all(np.abs(solution.values - [1, 4, 0.01, 0]) < 4 * np.sqrt(np.diag(solution.covariance)))


def test_slit_pattern_with_few_points_a_fringe(fit):
    x = np.arange(-8.0, 8) + 0.3
    assert_allclose(
        fit("A*(sin(b*x)/(b*x))^2", x, 5 * np.sinc(0.55 * x) ** 2, "A b").values, [5, 0.55 * np.pi]
    )
