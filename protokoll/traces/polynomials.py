"""Least-squares polynomials in many windows at once, and where they or their slopes pass through zero."""

from dataclasses import dataclass

import numpy as np
from numpy.typing import ArrayLike

from protokoll.basics.arrays import Floats, Mask, floats
from protokoll.traces.windows import Indices, Windows

# Enough places to separate the roots of a polynomial of the sixth degree.
_GRID = 17
# Halving finds the root roughly, and Newton's method then reaches the last digit.
_HALVINGS = 10
_NEWTON_STEPS = 3


@dataclass(frozen=True, eq=False)
class Roots:
    """Each array has one value a window, but those named `by` have one for each of its rows."""

    found: Mask
    positions: Floats
    by_y: Floats
    by_x: Floats
    steepness: Floats
    """The next higher derivative at the root: the slope at a zero, the curvature at a peak."""
    steepness_by_y: Floats
    residual_squares: Floats


class Polynomials:
    def __init__(self, x: Floats, y: Floats, windows: Windows, levels: Floats, highest: int) -> None:
        """Fit y less each window's level. The terms are orthonormal, so one fit serves all degrees."""
        self.windows = windows
        self._middle = (x[windows.first] + x[windows.last]) / 2
        self._half = (x[windows.last] - x[windows.first]) / 2
        self._t = (x[windows.rows] - windows.spread(self._middle)) / windows.spread(self._half)
        self._y = y[windows.rows] - windows.spread(levels)
        self.terms = [windows.spread(windows.sizes**-0.5)]
        # By term, power of t and window.
        self._powers = np.zeros((highest + 1, highest + 1, len(windows.sizes)))
        self._powers[0, 0] = windows.sizes**-0.5
        for degree in range(1, highest + 1):
            self._add_term(degree)
        offsets = windows.mean(self._y)
        centred = self._y - windows.spread(offsets)
        self.amounts = np.array([windows.sum(term * centred) for term in self.terms])
        self.amounts[0] = offsets * np.sqrt(windows.sizes)

    def _add_term(self, degree: int) -> None:
        windows = self.windows
        term = self._t * self.terms[-1]
        powers = np.roll(self._powers[degree - 1], 1, axis=0)
        for lower in range(max(0, degree - 2), degree):
            overlap = windows.sum(term * self.terms[lower])
            term -= windows.spread(overlap) * self.terms[lower]
            powers -= overlap * self._powers[lower]
        norms = np.sqrt(windows.sum(term**2))
        # A window with too few rows has no such term.
        norms[(windows.sizes <= degree) | (norms == 0)] = np.inf
        self.terms.append(term / windows.spread(norms))
        self._powers[degree] = powers / norms

    def residuals(self, degrees: Indices | int) -> Floats:
        residuals = self._y.copy()
        for degree, term in enumerate(self.terms):
            residuals -= self.windows.spread(self.amounts[degree] * (degree <= degrees)) * term
        return floats(residuals)

    def roots(
        self, degrees: Indices, derivative: int, falling: Floats, near: Floats, limits: tuple[Floats, Floats]
    ) -> Roots:
        """Where this derivative falls (+1) or rises (−1) through zero, at the nearest place in the limits."""
        from numpy.polynomial.polynomial import polyder

        windows = self.windows
        used = np.arange(len(self.terms))[:, None] <= degrees
        fitted = np.einsum("kw,kpw->pw", self.amounts * used, self._powers)
        low, high = (np.clip((limit - self._middle) / self._half, -1, 1) for limit in limits)
        start = (near - self._middle) / self._half
        found, t = _falling_root(falling * polyder(fitted, derivative), low, high, start)
        steepness = _value(polyder(fitted, derivative + 1), t)
        found &= falling * steepness < 0
        steepness = np.where(found, steepness, -falling)

        by_power = self._powers.transpose(1, 0, 2)
        by_amount = -used.astype(float) * _value(polyder(by_power, derivative), t) / steepness
        steepness_by_amount = used * _value(polyder(by_power, derivative + 1), t)
        t_by_y = self._at_rows(by_amount)
        # Moving a row along x acts like moving it against the slope, and also turns its residual's lever.
        levers = np.einsum("kw,kpw->pw", by_amount, self._powers)
        residuals = self.residuals(degrees)
        by_x = residuals * self._slope_at_rows(levers) - t_by_y * self._slope_at_rows(fitted)
        scale = self._half ** (derivative + 1)
        return Roots(
            found=found,
            positions=self._middle + self._half * t,
            by_y=t_by_y * windows.spread(self._half),
            by_x=by_x,
            steepness=steepness / scale,
            steepness_by_y=self._at_rows(steepness_by_amount / scale),
            residual_squares=windows.sum(residuals**2),
        )

    def _at_rows(self, amounts: Floats) -> Floats:
        values = np.zeros(len(self._t))
        for amount, term in zip(amounts, self.terms, strict=True):
            values += self.windows.spread(amount) * term
        return values

    def _slope_at_rows(self, powers: Floats) -> Floats:
        slopes = np.zeros(len(self._t))
        for power in range(len(powers) - 1, 0, -1):
            slopes = slopes * self._t + self.windows.spread(power * powers[power])
        return slopes


def _value(powers: ArrayLike, t: Floats) -> Floats:
    return floats(np.polynomial.polynomial.polyval(t, floats(powers), tensor=False))


def _falling_root(powers: Floats, low: Floats, high: Floats, near: Floats) -> tuple[Mask, Floats]:
    grid = np.linspace(low, high, _GRID)
    values = _value(powers[:, None, :], grid)
    falls = (values[:-1] > 0) & (values[1:] <= 0)
    distances = np.where(falls, np.abs((grid[:-1] + grid[1:]) / 2 - near), np.inf)
    cells = np.argmin(distances, axis=0)
    each = np.arange(len(cells))
    left, right = grid[cells, each], grid[cells + 1, each]
    for _ in range(_HALVINGS):
        middle = (left + right) / 2
        before = _value(powers, middle) > 0
        left, right = np.where(before, middle, left), np.where(before, right, middle)
    t = (left + right) / 2
    slope_powers = np.polynomial.polynomial.polyder(powers)
    for _ in range(_NEWTON_STEPS):
        slopes = _value(slope_powers, t)
        t = np.clip(t - _value(powers, t) / np.where(slopes < 0, slopes, -np.inf), left, right)
    return np.asarray(falls.any(axis=0) & (low < high)), t
