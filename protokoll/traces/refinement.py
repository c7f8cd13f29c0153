"""Placing features between the rows, each by a polynomial in the widest window that it fits."""

from dataclasses import dataclass, replace

import numpy as np

from protokoll.basics.arrays import Floats, Indices, Mask, floats
from protokoll.traces.features import Estimates, join_estimates
from protokoll.traces.noise import TraceNoise
from protokoll.traces.polynomials import Polynomials, Roots
from protokoll.traces.quantisation import SQRT_12
from protokoll.traces.records import Records
from protokoll.traces.windows import Windows

# The derivative that passes through zero at each kind of feature.
ZERO = 0
PEAK = 1
# The degree exceeds the order of that derivative by this much, so that a lopsided feature is not biased.
_EXTRA_DEGREES = 3
# A window that the polynomial does not fit shrinks to this share.
_SHRINKING = 0.7
# Two further terms that gain this much in χ² show a misfit; noise gains it in 1 % of windows.
_MISFIT_GAIN = 9.2
# The residuals may exceed the noise by this factor in variance, plus so many standard deviations of χ².
_TOLERATED_VARIANCE = 1.5
_TOLERATED_DEVIATIONS = 4.0
# Slope or curvature must be this many times their error for the position to be linear in the noise.
_FIRM_SIGNIFICANCE = 5.0
# Beyond this many, the noise is so small that a slight misfit would matter.
_STRONG_SIGNIFICANCE = 12.0
# Below this many, the polynomial has found no feature at all.
_MIN_SIGNIFICANCE = 2.0
# A shift between two degrees is a model error only beyond so many standard deviations of its noise.
_CHANCE_SHIFT = 2.0
# Interpolations converge slowly on narrow lines, so the error exceeds the step to the next degree.
_SLOW_CONVERGENCE = 2.0
# On Gaussian lines the error in rows is about this multiple of the highest terms' share.
_ALIASING = 0.2
# A step this many times those on both sides of it is a jump, which may lie anywhere between its rows.
_JUMP = 3.0
# The error at a jump falls by e for each such share of rounding, as simulated on Gaussian and logistic edges.
_ROUNDED = 0.1


@dataclass(frozen=True, eq=False)
class Candidates(Records):
    """What the search knows of each feature before it is refined. Places and distances are in rows."""

    labels: Indices
    """A number that identifies each candidate while others are dropped."""
    centres: Floats
    before: Floats
    """How many rows the widest window reaches back from the centre."""
    after: Floats
    low: Indices
    """The feature lies between this row and `high`."""
    high: Indices
    falling: Floats
    """+1 if the derivative falls through zero, and −1 if it rises."""
    levels: Floats
    """For a crossing, the value of y that is crossed."""


def refine(
    x: Floats, y: Floats, noise: TraceNoise, candidates: Candidates, derivative: int
) -> tuple[list[Estimates], Indices]:
    """Shrink each candidate's window until a polynomial fits it, and take the root of this derivative.

    Returns the estimates of each round, and the labels of the candidates that are too flat to be placed.
    """
    degree = derivative + _EXTRA_DEGREES
    placed, flat = [], [candidates.labels[:0]]
    while len(candidates.labels):
        fit = _LocalFit(x, y, noise, candidates, derivative)
        smallest = fit.windows.sizes <= degree + 1
        adequate = fit.is_adequate()
        # A feature that the search has narrowed down to a few rows needs no further proof.
        pinned = candidates.high - candidates.low <= degree
        present = fit.roots.exists & (pinned | (fit.significance > _MIN_SIGNIFICANCE))
        done = present & adequate
        lost = ~done & (smallest | (adequate & ~pinned))
        placed.append(fit.estimates().take(np.flatnonzero(done)))
        flat.append(candidates.labels[lost])

        # A peak's next, smaller window is centred on where this fit has put it.
        moves = present & ~pinned & (derivative == PEAK)
        centres = np.where(moves, np.interp(fit.roots.positions, x, np.arange(len(x))), candidates.centres)
        candidates = replace(
            candidates,
            centres=centres,
            before=_SHRINKING * np.minimum(candidates.before, fit.windows.sizes),
            after=_SHRINKING * np.minimum(candidates.after, fit.windows.sizes),
        ).take(~done & ~lost)
    return placed, np.concatenate(flat)


def refine_crossings(x: Floats, y: Floats, noise: TraceNoise, candidates: Candidates) -> Estimates:
    """Place all crossings. Where the trace lingers at the level, the middle of that stretch is taken."""
    placed, flat = refine(x, y, noise, candidates, ZERO)
    if len(flat):
        placed.append(_stretch_midpoints(x, candidates.take(np.isin(candidates.labels, flat))))
    return join_estimates(placed)


def _windows(candidates: Candidates, fewest: int, count: int) -> Windows:
    """Each candidate's window, with at least `fewest` rows, within a trace of `count` rows."""
    fewest = min(fewest, count)
    first = np.ceil(candidates.centres - candidates.before).astype(np.intp)
    last = np.floor(candidates.centres + candidates.after).astype(np.intp)
    smallest = np.round(candidates.centres - (fewest - 1) / 2).astype(np.intp).clip(0, count - fewest)
    return Windows(first.clip(0, smallest), last.clip(smallest + fewest - 1, count - 1))


class _LocalFit:
    """One polynomial for each candidate in its current window, with a degree that suits its significance."""

    def __init__(
        self, x: Floats, y: Floats, noise: TraceNoise, candidates: Candidates, derivative: int
    ) -> None:
        self._x, self._y, self._noise, self._candidates = x, y, noise, candidates
        self._derivative, self._degree = derivative, derivative + _EXTRA_DEGREES
        self.windows = windows = _windows(candidates, self._degree + 1, len(x))
        self._polynomials = Polynomials(x, y, windows, candidates.levels, self._degree + 2)
        self._degrees = np.minimum(self._degree, windows.sizes - 1)
        self.roots = self._roots(self._polynomials, self._degrees)
        # A weak feature cannot carry the terms for its asymmetry, and its noise outweighs their effect.
        weak = (self.significance < _FIRM_SIGNIFICANCE) & (self._chi2_gain(self._degree - 1) < _MISFIT_GAIN)
        weak &= (windows.sizes > self._degree + 1) & (not noise.is_clean_table)
        # A strong one takes the two terms of the test too, since a bias can hide below the test's limit.
        strong = (self.significance > _STRONG_SIGNIFICANCE) & (windows.sizes > self._degree + 4)
        if weak.any() or strong.any():
            self._degrees = self._degrees - 2 * weak + 2 * strong
            self.roots = self._roots(self._polynomials, self._degrees)

    @property
    def significance(self) -> Floats:
        """The steepness at each root in units of its standard error; 0 without a root."""
        errors = self._standard_error(self.windows, self.roots.steepness_sensitivity)
        return np.where(self.roots.exists, np.abs(self.roots.steepness) / errors, 0.0)

    def is_adequate(self) -> Mask:
        """Which polynomials describe their windows within the noise, or have the smallest window."""
        windows = self.windows
        dof = np.maximum(windows.sizes - self._degrees - 1, 1)
        tolerated = _TOLERATED_VARIANCE * dof + _TOLERATED_DEVIATIONS * np.sqrt(2 * dof)
        scatters = self._misfit() > tolerated * self._noise.correlation.per_row**2
        bends = self._chi2_gain(self._degree + 1) > _MISFIT_GAIN
        adequate = ~scatters & ~bends
        if self._noise.is_clean_table:
            # A table's noise is overrated, which would hide a misfit in a window that spans all its shape.
            adequate &= windows.sizes <= self._degree + 1 + len(self._x) // 8
        return np.asarray(adequate | (windows.sizes <= self._degree + 1))

    def estimates(self) -> Estimates:
        """The position of every candidate by this fit, whether or not the fit is adequate."""
        windows, roots = self.windows, self.roots
        return Estimates(
            labels=self._candidates.labels,
            positions=roots.positions,
            y_sensitivity=windows.matrix(roots.y_sensitivity, len(self._x)),
            x_sensitivity=windows.matrix(roots.x_sensitivity, len(self._x)),
            model_error=np.maximum(self._truncation_error(), self._jump_error()),
            misfit=self._misfit(),
            dof=floats(windows.sizes - self._degrees - 1),
            steepness=roots.steepness,
            steepness_errors=self._standard_error(windows, roots.steepness_sensitivity),
            degrees=self._degrees,
        )

    def _roots(self, polynomials: Polynomials, degrees: Indices) -> Roots:
        x, candidates = self._x, self._candidates
        near = np.interp(candidates.centres, np.arange(len(x)), x)
        limits = x[candidates.low], x[candidates.high]
        return polynomials.roots(degrees, self._derivative, candidates.falling, near, limits)

    def _standard_error(self, windows: Windows, y_sensitivity: Floats) -> Floats:
        """The error from the noise of a value that has these sensitivities to the rows of its window."""
        variances = windows.sum((y_sensitivity * self._noise.deviations[windows.rows]) ** 2)
        return floats(np.maximum(self._noise.correlation.long_run * np.sqrt(variances), np.finfo(float).tiny))

    def _chi2_gain(self, lowest: int) -> Floats:
        """By how much the terms of this degree and the next lower χ²."""
        gain = np.zeros(len(self.windows.sizes))
        for degree in (lowest, lowest + 1):
            error = self._standard_error(self.windows, self._polynomials.terms[degree])
            gain += (self._polynomials.coefficients[degree] / error) ** 2
        return gain

    def _misfit(self) -> Floats:
        """The χ² of each window's fit."""
        variances = self.windows.mean(self._noise.deviations[self.windows.rows] ** 2)
        return self.roots.residual_squares / variances

    def _truncation_error(self) -> Floats:
        """The error from the missing terms, judged by how far two more terms move the position."""
        windows, count = self.windows, len(self._x)
        # A window that is too short for two more terms gets a further row on each side.
        short = windows.sizes < self._degree + 3
        wider = Windows(np.maximum(windows.first - short, 0), np.minimum(windows.last + short, count - 1))
        polynomials = Polynomials(self._x, self._y, wider, self._candidates.levels, self._degree + 4)
        higher = self._roots(polynomials, np.minimum(self._degrees + 2, wider.sizes - 1))
        change = wider.matrix(higher.y_sensitivity, count) - windows.matrix(self.roots.y_sensitivity, count)
        noise_variance = change.power(2) @ (self._noise.deviations * self._noise.correlation.long_run) ** 2
        if self._noise.is_clean_table:
            # A table's noise is overrated, and would excuse any shift.
            noise_variance = 0.0
        shifts = np.where(higher.exists, higher.positions - self.roots.positions, 0.0)
        errors = np.sqrt(np.maximum(shifts**2 - _CHANCE_SHIFT**2 * noise_variance, 0))
        if not short.any():
            return floats(errors)
        spacing = (self._x[windows.last] - self._x[windows.first]) / (windows.sizes - 1)
        # With no second opinion, only the spacing of the rows is known.
        unchecked = (wider.sizes <= self._degrees + 1) | ~higher.exists
        coarse = np.maximum(_SLOW_CONVERGENCE * errors, spacing * self._aliasing_error(polynomials))
        return floats(np.select([~short, unchecked], [errors, spacing / SQRT_12 / self._degrees], coarse))

    def _aliasing_error(self, polynomials: Polynomials) -> Floats:
        """The error, in rows, of a peak so narrow that no polynomial follows it."""
        if self._derivative != PEAK:
            return np.zeros(len(self._degrees))
        # Terms that hardly fall off with their degree stand for many more that the rows cannot show.
        low, middle, high = (np.hypot(*polynomials.coefficients[degree : degree + 2]) for degree in (1, 3, 5))
        noise = self._standard_error(polynomials.windows, polynomials.terms[0])
        excess = np.sqrt(np.maximum(high**2 - _MISFIT_GAIN * noise**2, 0))
        return floats(_ALIASING * np.minimum(excess / np.hypot(low, middle).clip(noise), 1))

    def _jump_error(self) -> Floats:
        """The error of a crossing at a jump, which may lie anywhere between two rows."""
        x, y = self._x, self._y
        if self._derivative != ZERO:
            return np.zeros(len(self._degrees))
        rows = (np.searchsorted(x, self.roots.positions) - 1).clip(0, len(x) - 2)
        slopes = np.abs(np.diff(y) / np.diff(x))
        beside = np.maximum(slopes[np.abs(rows - 1)], slopes[np.minimum(rows + 1, len(x) - 2)])
        above_noise = np.abs(y[rows + 1] - y[rows]) > 2 * _JUMP * self._noise.deviations[rows]
        jumps = (slopes[rows] > _JUMP * beside) & above_noise & (self.windows.sizes <= 2 * self._degree)
        anywhere = (x[rows + 1] - x[rows]) / SQRT_12
        return floats(np.where(jumps, anywhere * np.exp(-self._edge_roundness(rows) / _ROUNDED), 0.0))

    def _edge_roundness(self, rows: Indices) -> Floats:
        """How much of the step after each row shows in both steps beside it: 0 for a true jump."""
        # Five steps, of which the one with index 2 is the supposed jump.
        around = (rows[:, None] + np.arange(-2, 4)).clip(0, len(self._x) - 1)
        steps = np.diff(self._y[around])
        widths = np.diff(self._x[around])
        slopes = np.sign(steps[:, 2:3]) * steps / np.where(widths > 0, widths, np.inf)
        # Neither a slope that goes on further out nor noise says where the jump lies.
        chance = _CHANCE_SHIFT * np.sqrt(2) * self._noise.deviations[rows] / widths[:, 2]
        beside = (slopes[:, [1, 3]] - slopes[:, [0, 4]].clip(0) - chance[:, None]).clip(0)
        return floats(np.sqrt(beside.prod(axis=1)) / slopes[:, 2].clip(np.finfo(float).tiny))


def _stretch_midpoints(x: Floats, candidates: Candidates) -> Estimates:
    """Crossings in the middle of the stretch that holds them, and anywhere within it."""
    windows = Windows(candidates.low, candidates.high)
    ends = (windows.rows == windows.repeat(windows.first)) | (windows.rows == windows.repeat(windows.last))
    widths = x[windows.last] - x[windows.first]
    zeros = np.zeros(len(widths))
    return Estimates(
        labels=candidates.labels,
        positions=x[windows.first] + widths / 2,
        y_sensitivity=windows.matrix(np.zeros(len(ends)), len(x)),
        x_sensitivity=windows.matrix(ends / 2, len(x)),
        model_error=widths / SQRT_12,
        misfit=zeros,
        dof=zeros,
        steepness=-candidates.falling * np.inf,
        steepness_errors=zeros,
        degrees=zeros.astype(np.intp),
    )
