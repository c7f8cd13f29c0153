import numpy as np
import pytest
from numpy.testing import assert_allclose
from scipy.optimize import least_squares


def test_pearson_points_with_york_weights(fit):
    x = [0.0, 0.9, 1.8, 2.6, 3.3, 4.4, 5.2, 6.1, 6.5, 7.4]
    y = [5.9, 5.4, 4.4, 4.6, 3.5, 3.7, 2.8, 2.8, 2.4, 1.5]
    weight_x = np.array([1000, 1000, 500, 800, 200, 80, 60, 20, 1.8, 1])
    weight_y = np.array([1, 1.8, 4, 8, 20, 20, 70, 70, 100, 500])
    line = fit("a + b*x", x, y, "a b", weight_y**-0.5, weight_x**-0.5)
    assert_allclose(line.values, [5.47991022, -0.480533407], rtol=1e-8)
    assert line.chi2 == pytest.approx(11.866353, rel=1e-7)
    assert_allclose(line.residuals, y - np.polyval(line.values[::-1], x))


def test_curve_agrees_with_fitting_every_true_x(fit, rng):
    true_x = np.linspace(0, 6, 25)
    x, y = true_x + 0.1 * rng.normal(size=25), 2 * np.sin(1.3 * true_x) + 0.1 * rng.normal(size=25)
    full = least_squares(
        lambda p: np.r_[y - p[0] * np.sin(p[1] * p[2:]), x - p[2:]] / 0.1,
        np.r_[2, 1.3, true_x],
        jac="cs",
        ftol=1e-15,
        xtol=1e-15,
    )
    solution = fit("A*sin(w*x)", x, y, "A w", 0.1, 0.1)
    assert_allclose(solution.values, full.x[:2], rtol=1e-7)
    assert_allclose(solution.covariance, np.linalg.inv(full.jac.T @ full.jac)[:2, :2], rtol=1e-5)
    assert solution.chi2 == pytest.approx(2 * full.cost, rel=1e-9)


def test_exact_y_is_a_regression_of_x_on_y(fit, rng):
    y = np.linspace(1, 9, 12)
    x = 2 * np.log(y / 3) + 0.05 * rng.normal(size=12)
    tau, intercept = np.polyfit(np.log(y), x, 1)
    assert_allclose(fit("A*exp(x/tau)", x, y, "A tau", 0, 0.05).values, [np.exp(-intercept / tau), tau])


def test_exact_x_is_an_ordinary_regression(fit, rng):
    x, y = np.arange(8.0), np.arange(8.0) + rng.normal(size=8)
    assert_allclose(fit("b*x + a", x, y, "b a", 1, 0).values, np.polyfit(x, y, 1))


def test_offset_in_x_leaves_the_slope(fit, rng):
    x, y = np.arange(20.0), np.arange(20.0) + rng.normal(size=20)
    direction = np.linalg.svd(np.c_[x - x.mean(), y - y.mean()])[2][0]
    slope = fit("a + b*x", x + 1.7e9, y, "a b", 1, 1).values[1]
    assert slope == pytest.approx(direction[1] / direction[0], rel=1e-6)
