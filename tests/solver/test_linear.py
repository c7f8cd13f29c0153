import subprocess
import sys
from fractions import Fraction

import numpy as np
import pytest
import sympy
from numpy.testing import assert_allclose

from protokoll.solver import Unknown


def exact_polynomial(x, y, degree):
    design = sympy.Matrix([[Fraction(value) ** power for power in range(degree + 1)] for value in x])
    inverse = (design.T * design).inv()
    values = inverse * design.T * sympy.Matrix([Fraction(value) for value in y])
    return np.array(values, dtype=float).ravel(), np.array(inverse, dtype=float)


def test_line_by_hand(fit):
    line = fit("a + b*x", [-1, 0, 1], [1, 3, 2], "a b", sigma_y=0.5)
    assert line.linear and line.starts is None
    assert_allclose(line.values, [2, 0.5])
    assert_allclose(line.covariance, [[0.25 / 3, 0], [0, 0.25 / 2]], atol=1e-16)
    assert_allclose(line.residuals, [-0.5, 1, -0.5])
    assert_allclose(line.pulls, [-1, 2, -1])
    assert_allclose(line.influence, [[1 / 3, 1 / 3, 1 / 3], [-0.5, 0, 0.5]], atol=1e-16)
    assert line.chi2 == pytest.approx(6)


def test_weighted_mean(fit):
    mean = fit("a", [1, 1], [10, 20], "a", sigma_y=np.array([1, 2]))
    assert_allclose([mean.values[0], mean.covariance[0, 0]], [12, 0.8])


def test_as_many_points_as_parameters(fit):
    line = fit("a + b*x", [0, 1], [1, 3], "a b", sigma_y=0.1)
    assert_allclose(line.values, [1, 2])
    assert line.chi2 == 0


def test_scaled_shifted_model_with_known_names(fit):
    x, z = np.arange(5.0), np.array([1.0, 4, 2, 8, 5])
    y = 1000 * (-(2 - 3 * x) / 4 + 5 * z + x) - 273.15
    solution = fit("1000*(-(a - b^1*x)/k + z*c + x) - 273.15", x, y, "c a b", k=4, z=z)
    assert solution.linear
    assert_allclose(solution.values, [5, 2, 3])


@pytest.mark.parametrize(
    ("x", "degree", "scatter"),
    [
        (np.arange(-144, -48, 4) / 16, 10, 1),
        (np.arange(21.0), 5, 1e7),
        (1.7e9 + np.arange(20.0), 1, 1),
        (1.7e9 + 600 * np.arange(20.0), 2, 1),
        (1e-30 * np.arange(20.0), 2, 1e40),
    ],
    ids=["high degree", "large residuals", "timestamps", "timestamps squared", "extreme scales"],
)
def test_ill_conditioned_polynomials_match_rational_arithmetic(fit, rng, x, degree, scatter):
    y = scatter * rng.normal(size=len(x))
    powers = range(degree + 1)
    solution = fit(" + ".join(f"b{p}*x^{p}" for p in powers), x, y, [Unknown(f"b{p}") for p in powers])
    values, covariance = exact_polynomial(x, y, degree)
    assert_allclose(solution.values, values, rtol=1e-13)
    assert_allclose(solution.covariance, covariance, rtol=1e-10)


def test_linear_fit_does_not_import_scipy():
    script = """
import sys, numpy
from protokoll.algebra.parser import parse_expression
from protokoll.solver import FitProblem, Unknown, solve
x = numpy.arange(3.0)
solve(FitProblem(parse_expression("a*x"), "x", x, x, (Unknown("a"),), {}))
assert "scipy" not in sys.modules
"""
    subprocess.run([sys.executable, "-c", script], check=True)
