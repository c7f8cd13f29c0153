"""Least-squares polynomials in many windows at once, and where they or their slopes pass through zero."""

from dataclasses import dataclass

import numpy as np
from numpy.typing import ArrayLike

from protokoll.basics.arrays import Floats, Indices, Mask, floats
from protokoll.traces.windows import Windows

# Enough places to separate the roots of a polynomial of the sixth degree.
_GRID_POINTS = 17
# Bisection finds the root roughly, and Newton's method then reaches the last digit.
_BISECTIONS = 10
_NEWTON_STEPS = 3


@dataclass(frozen=True, eq=False)
class Roots:
    """The root in each window. The sensitivities have a value for each row, the others for each window."""

    exists: Mask
    positions: Floats
    y_sensitivity: Floats
    x_sensitivity: Floats
    steepness: Floats
    """The next higher derivative at the root: the slope at a zero, the curvature at a peak."""
    steepness_sensitivity: Floats
    residual_squares: Floats


class Polynomials:
    """A least-squares polynomial in each window, in discrete orthogonal polynomials (Forsythe's method)."""

    def __init__(self, x: Floats, y: Floats, windows: Windows, levels: Floats, max_degree: int) -> None:
        """Fit y less each window's level. The terms are orthonormal, so one fit serves all degrees."""
        self.windows = windows
        # Each window's x is mapped to t between −1 and 1.
        self._middle = (x[windows.first] + x[windows.last]) / 2
        self._half_width = (x[windows.last] - x[windows.first]) / 2
        self._t = (x[windows.rows] - windows.repeat(self._middle)) / windows.repeat(self._half_width)
        self._y = y[windows.rows] - windows.repeat(levels)
        self.terms = [windows.repeat(windows.sizes**-0.5)]
        # The terms as power series in t, with the axes (term, power, window).
        self._powers = np.zeros((max_degree + 1, max_degree + 1, len(windows.sizes)))
        self._powers[0, 0] = windows.sizes**-0.5
        for degree in range(1, max_degree + 1):
            self._add_term(degree)
        offsets = windows.mean(self._y)
        centred = self._y - windows.repeat(offsets)
        self.coefficients = np.array([windows.sum(term * centred) for term in self.terms])
        self.coefficients[0] = offsets * np.sqrt(windows.sizes)

    def _add_term(self, degree: int) -> None:
        """Append the next orthonormal term, by the three-term recurrence."""
        windows = self.windows
        term = self._t * self.terms[-1]
        powers = np.roll(self._powers[degree - 1], 1, axis=0)
        for lower in range(max(0, degree - 2), degree):
            overlap = windows.sum(term * self.terms[lower])
            term -= windows.repeat(overlap) * self.terms[lower]
            powers -= overlap * self._powers[lower]
        norms = np.sqrt(windows.sum(term**2))
        # A window with too few rows has no such term.
        norms[(windows.sizes <= degree) | (norms == 0)] = np.inf
        self.terms.append(term / windows.repeat(norms))
        self._powers[degree] = powers / norms

    def _residuals(self, used: Mask) -> Floats:
        """The residuals of the fit with the terms that are `used`, a mask of terms × windows."""
        residuals = self._y.copy()
        for coefficient, term in zip(self.coefficients * used, self.terms, strict=True):
            residuals -= self.windows.repeat(coefficient) * term
        return floats(residuals)

    def roots(
        self, degrees: Indices, derivative: int, falling: Floats, near: Floats, limits: tuple[Floats, Floats]
    ) -> Roots:
        """Find where this derivative passes through zero, within the limits and nearest to `near`.

        Each window has its own degree, and its own direction: `falling` is +1 downwards and −1 upwards.
        """
        from numpy.polynomial.polynomial import polyder

        windows = self.windows
        used = np.arange(len(self.terms))[:, None] <= degrees
        fitted = np.einsum("kw,kpw->pw", self.coefficients * used, self._powers)
        low, high = (np.clip((limit - self._middle) / self._half_width, -1, 1) for limit in limits)
        start = (near - self._middle) / self._half_width
        exists, t = _falling_root(falling * polyder(fitted, derivative), low, high, start)
        steepness = _evaluate(polyder(fitted, derivative + 1), t)
        exists &= falling * steepness < 0
        steepness = np.where(exists, steepness, -falling)

        by_power = self._powers.transpose(1, 0, 2)
        t_by_coefficient = -used.astype(float) * _evaluate(polyder(by_power, derivative), t) / steepness
        steepness_by_coefficient = used * _evaluate(polyder(by_power, derivative + 1), t)
        t_by_y = self._combine_terms(t_by_coefficient)
        # Moving a row along x acts like changing its y against the slope. It also changes the row's
        # sensitivity, which acts on its residual.
        sensitivity_powers = np.einsum("kw,kpw->pw", t_by_coefficient, self._powers)
        residuals = self._residuals(used)
        through_residual = residuals * self._slope_at_rows(sensitivity_powers)
        scale = self._half_width ** (derivative + 1)
        return Roots(
            exists=exists,
            positions=self._middle + self._half_width * t,
            y_sensitivity=t_by_y * windows.repeat(self._half_width),
            x_sensitivity=through_residual - t_by_y * self._slope_at_rows(fitted),
            steepness=steepness / scale,
            steepness_sensitivity=self._combine_terms(steepness_by_coefficient / scale),
            residual_squares=windows.sum(residuals**2),
        )

    def _combine_terms(self, coefficients: Floats) -> Floats:
        """The sum of the orthonormal terms with these coefficients, at every row."""
        values = np.zeros(len(self._t))
        for coefficient, term in zip(coefficients, self.terms, strict=True):
            values += self.windows.repeat(coefficient) * term
        return values

    def _slope_at_rows(self, powers: Floats) -> Floats:
        """The derivative by t of each window's power series, at every row, by Horner's scheme."""
        slopes = np.zeros(len(self._t))
        for power in range(len(powers) - 1, 0, -1):
            slopes = slopes * self._t + self.windows.repeat(power * powers[power])
        return slopes


def _evaluate(powers: ArrayLike, t: Floats) -> Floats:
    return floats(np.polynomial.polynomial.polyval(t, floats(powers), tensor=False))


def _falling_root(powers: Floats, low: Floats, high: Floats, near: Floats) -> tuple[Mask, Floats]:
    """Whether each polynomial falls through zero between its limits, and the nearest t at which it does."""
    grid = np.linspace(low, high, _GRID_POINTS)
    values = _evaluate(powers[:, None, :], grid)
    falls = (values[:-1] > 0) & (values[1:] <= 0)
    distances = np.where(falls, np.abs((grid[:-1] + grid[1:]) / 2 - near), np.inf)
    cells = np.argmin(distances, axis=0)
    columns = np.arange(len(cells))
    left, right = grid[cells, columns], grid[cells + 1, columns]
    for _ in range(_BISECTIONS):
        middle = (left + right) / 2
        before = _evaluate(powers, middle) > 0
        left, right = np.where(before, middle, left), np.where(before, right, middle)
    t = (left + right) / 2
    slope_powers = np.polynomial.polynomial.polyder(powers)
    for _ in range(_NEWTON_STEPS):
        slopes = _evaluate(slope_powers, t)
        t = np.clip(t - _evaluate(powers, t) / np.where(slopes < 0, slopes, -np.inf), left, right)
    return np.asarray(falls.any(axis=0) & (low < high)), t
