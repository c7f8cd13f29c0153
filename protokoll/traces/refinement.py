"""Placing features between the rows, each by a polynomial in the widest window that it fits."""

from dataclasses import dataclass, fields, replace

import numpy as np

from protokoll.basics.arrays import Floats, Mask, floats
from protokoll.traces.features import Located, joined
from protokoll.traces.noise import Noise
from protokoll.traces.polynomials import Polynomials, Roots
from protokoll.traces.windows import Indices, Windows

# The derivative that passes through zero at each kind of feature.
ZERO = 0
PEAK = 1
# A window that the polynomial does not fit shrinks to this share.
_SHRINKING = 0.7
# Two further terms that gain this much in χ² show a misfit; noise gains it in 1 % of windows.
_MISFIT_GAIN = 9.2
# The residuals may exceed the noise by this factor in variance, plus so many standard deviations of χ².
_TOLERATED_VARIANCE = 1.5
_TOLERATED_DEVIATIONS = 4.0
# Slope or curvature must be this many times their error for the position to be linear in the noise.
_FIRM = 5.0
# Beyond this many, the noise is so small that a slight misfit would matter.
_STRONG = 12.0
# Below this many, the polynomial has found no feature at all.
_PRESENT = 2.0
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
class Candidates:
    """What the search knows of each feature. Places are rows."""

    labels: Indices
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

    def take(self, which: Mask | Indices) -> "Candidates":
        return Candidates(*(getattr(self, field.name)[which] for field in fields(self)))


def refine(
    x: Floats, y: Floats, noise: Noise, candidates: Candidates, derivative: int
) -> tuple[list[Located], Indices]:
    """The features that a polynomial places, and the labels of those too flat for that.

    The degree is three above the derivative's, so that a lopsided feature is not biased.
    """
    degree = derivative + 3
    rows = np.arange(len(x))
    placed, flat = [], [candidates.labels[:0]]
    while len(candidates.labels):
        windows = _windows(candidates, degree + 1, len(x))
        fit = _Fit(x, y, noise, candidates, windows, derivative)
        smallest = windows.sizes <= degree + 1
        fits = fit.fits()
        # A feature that the search has narrowed down to a few rows needs no further proof.
        pinned = candidates.high - candidates.low <= degree
        present = fit.roots.found & (pinned | (fit.firmness > _PRESENT))
        done = present & fits
        lost = ~done & (smallest | (fits & ~pinned))
        placed.append(fit.located().take(np.flatnonzero(done)))
        flat.append(candidates.labels[lost])

        centres = candidates.centres
        moves = present & ~pinned & (derivative == PEAK)
        centres = np.where(moves, np.interp(fit.roots.positions, x, rows), centres)
        candidates = replace(
            candidates,
            centres=centres,
            before=_SHRINKING * np.minimum(candidates.before, windows.sizes),
            after=_SHRINKING * np.minimum(candidates.after, windows.sizes),
        ).take(~done & ~lost)
    return placed, np.concatenate(flat)


def refine_crossings(x: Floats, y: Floats, noise: Noise, candidates: Candidates) -> Located:
    """Where the trace lingers at the level, the middle of that stretch is taken."""
    placed, flat = refine(x, y, noise, candidates, ZERO)
    if len(flat):
        placed.append(_bridged(x, candidates.take(np.isin(candidates.labels, flat))))
    return joined(placed)


def _windows(candidates: Candidates, fewest: int, count: int) -> Windows:
    fewest = min(fewest, count)
    first = np.ceil(candidates.centres - candidates.before).astype(np.intp)
    last = np.floor(candidates.centres + candidates.after).astype(np.intp)
    smallest = np.round(candidates.centres - (fewest - 1) / 2).astype(np.intp).clip(0, count - fewest)
    return Windows(first.clip(0, smallest), last.clip(smallest + fewest - 1, count - 1))


class _Fit:
    def __init__(
        self, x: Floats, y: Floats, noise: Noise, candidates: Candidates, windows: Windows, derivative: int
    ) -> None:
        self._x, self._y, self._noise = x, y, noise
        self._candidates, self._windows, self._derivative = candidates, windows, derivative
        self._degree = derivative + 3
        self._polynomials = Polynomials(x, y, windows, candidates.levels, self._degree + 2)
        self._degrees = np.minimum(self._degree, windows.sizes - 1)
        self.roots = self._roots(self._polynomials, self._degrees)
        # A weak feature cannot carry the terms for its asymmetry, and its noise outweighs their effect.
        plain = (self.firmness < _FIRM) & (self._gain(self._degree - 1) < _MISFIT_GAIN)
        plain &= (windows.sizes > self._degree + 1) & (not noise.orderly)
        # A strong one takes the two terms of the test too, since a bias can hide below the test's limit.
        rich = (self.firmness > _STRONG) & (windows.sizes > self._degree + 4)
        if plain.any() or rich.any():
            self._degrees = self._degrees - 2 * plain + 2 * rich
            self.roots = self._roots(self._polynomials, self._degrees)

    @property
    def firmness(self) -> Floats:
        errors = self._error(self._windows, self.roots.steepness_by_y)
        return np.where(self.roots.found, np.abs(self.roots.steepness) / errors, 0.0)

    def fits(self) -> Mask:
        windows = self._windows
        dof = np.maximum(windows.sizes - self._degrees - 1, 1)
        tolerated = _TOLERATED_VARIANCE * dof + _TOLERATED_DEVIATIONS * np.sqrt(2 * dof)
        scatters = self._misfit() > tolerated * self._noise.correlation.single**2
        bends = self._gain(self._degree + 1) > _MISFIT_GAIN
        fits = ~scatters & ~bends
        if self._noise.orderly:
            # A table's noise is overrated, which would hide a misfit in a window that spans all its shape.
            fits &= windows.sizes <= self._degree + 1 + len(self._x) // 8
        return np.asarray(fits | (windows.sizes <= self._degree + 1))

    def located(self) -> Located:
        windows, roots = self._windows, self.roots
        return Located(
            labels=self._candidates.labels,
            positions=roots.positions,
            by_y=windows.matrix(roots.by_y, len(self._x)),
            by_x=windows.matrix(roots.by_x, len(self._x)),
            unresolved=np.maximum(self._model_error(), self._jump_error()),
            misfit=self._misfit(),
            dof=floats(windows.sizes - self._degrees - 1),
            slopes=roots.steepness,
            slope_errors=self._error(windows, roots.steepness_by_y),
            degrees=self._degrees,
        )

    def _roots(self, polynomials: Polynomials, degrees: Indices) -> Roots:
        x, candidates = self._x, self._candidates
        near = np.interp(candidates.centres, np.arange(len(x)), x)
        limits = x[candidates.low], x[candidates.high]
        return polynomials.roots(degrees, self._derivative, candidates.falling, near, limits)

    def _error(self, windows: Windows, by_y: Floats) -> Floats:
        variances = windows.sum((by_y * self._noise.deviations[windows.rows]) ** 2)
        return floats(np.maximum(self._noise.correlation.lasting * np.sqrt(variances), np.finfo(float).tiny))

    def _gain(self, lowest: int) -> Floats:
        """What this term and the next gain in χ²."""
        gain = np.zeros(len(self._windows.sizes))
        for degree in (lowest, lowest + 1):
            error = self._error(self._windows, self._polynomials.terms[degree])
            gain += (self._polynomials.amounts[degree] / error) ** 2
        return gain

    def _misfit(self) -> Floats:
        variances = self._windows.mean(self._noise.deviations[self._windows.rows] ** 2)
        return self.roots.residual_squares / variances

    def _model_error(self) -> Floats:
        """From how far the position moves with two more terms, and the rows that these need."""
        windows, count = self._windows, len(self._x)
        short = windows.sizes < self._degree + 3
        wider = Windows(np.maximum(windows.first - short, 0), np.minimum(windows.last + short, count - 1))
        polynomials = Polynomials(self._x, self._y, wider, self._candidates.levels, self._degree + 4)
        richer = self._roots(polynomials, np.minimum(self._degrees + 2, wider.sizes - 1))
        change = wider.matrix(richer.by_y, count) - windows.matrix(self.roots.by_y, count)
        chance = change.power(2) @ (self._noise.deviations * self._noise.correlation.lasting) ** 2
        if self._noise.orderly:
            # A table's noise is overrated, and would excuse any shift.
            chance = 0.0
        shifts = np.where(richer.found, richer.positions - self.roots.positions, 0.0)
        errors = np.sqrt(np.maximum(shifts**2 - _CHANCE_SHIFT**2 * chance, 0))
        if not short.any():
            return floats(errors)
        spacing = (self._x[windows.last] - self._x[windows.first]) / (windows.sizes - 1)
        # With no second opinion, only the spacing of the rows is known.
        unchecked = (wider.sizes <= self._degrees + 1) | ~richer.found
        coarse = np.maximum(_SLOW_CONVERGENCE * errors, spacing * self._aliasing(polynomials))
        return floats(np.select([~short, unchecked], [errors, spacing / np.sqrt(12) / self._degrees], coarse))

    def _aliasing(self, polynomials: Polynomials) -> Floats:
        """The error, in rows, of a peak so narrow that no polynomial follows it."""
        if self._derivative != PEAK:
            return np.zeros(len(self._degrees))
        # Terms that hardly fall off with their degree stand for many more that the rows cannot show.
        sizes = [np.hypot(*polynomials.amounts[lowest : lowest + 2]) for lowest in (1, 3, 5)]
        noise = self._error(polynomials.windows, polynomials.terms[0])
        highest = np.sqrt(np.maximum(sizes[2] ** 2 - _MISFIT_GAIN * noise**2, 0))
        return floats(_ALIASING * np.minimum(highest / np.hypot(sizes[0], sizes[1]).clip(noise), 1))

    def _jump_error(self) -> Floats:
        x, y = self._x, self._y
        if self._derivative != ZERO:
            return np.zeros(len(self._degrees))
        rows = (np.searchsorted(x, self.roots.positions) - 1).clip(0, len(x) - 2)
        slopes = np.abs(np.diff(y) / np.diff(x))
        beside = np.maximum(slopes[np.abs(rows - 1)], slopes[np.minimum(rows + 1, len(x) - 2)])
        above_noise = np.abs(y[rows + 1] - y[rows]) > 2 * _JUMP * self._noise.deviations[rows]
        jumps = (slopes[rows] > _JUMP * beside) & above_noise & (self._windows.sizes <= 2 * self._degree)
        anywhere = (x[rows + 1] - x[rows]) / np.sqrt(12)
        return floats(np.where(jumps, anywhere * np.exp(-self._rounding(rows) / _ROUNDED), 0.0))

    def _rounding(self, rows: Indices) -> Floats:
        """How much of the step after each row shows in both steps beside it: 0 for a true jump."""
        around = (rows[:, None] + np.arange(-2, 4)).clip(0, len(self._x) - 1)
        steps = np.diff(self._y[around])
        widths = np.diff(self._x[around])
        slopes = np.sign(steps[:, 2:3]) * steps / np.where(widths > 0, widths, np.inf)
        # Neither a slope that goes on further out nor noise says where the jump lies.
        chance = _CHANCE_SHIFT * np.sqrt(2) * self._noise.deviations[rows] / widths[:, 2]
        beside = (slopes[:, [1, 3]] - slopes[:, [0, 4]].clip(0) - chance[:, None]).clip(0)
        return floats(np.sqrt(beside.prod(axis=1)) / slopes[:, 2].clip(np.finfo(float).tiny))


def _bridged(x: Floats, candidates: Candidates) -> Located:
    """Crossings in the middle of the stretch that holds them, and anywhere within it."""
    windows = Windows(candidates.low, candidates.high)
    ends = (windows.rows == windows.spread(windows.first)) | (windows.rows == windows.spread(windows.last))
    widths = x[windows.last] - x[windows.first]
    nothing = np.zeros(len(widths))
    return Located(
        labels=candidates.labels,
        positions=x[windows.first] + widths / 2,
        by_y=windows.matrix(np.zeros(len(ends)), len(x)),
        by_x=windows.matrix(ends / 2, len(x)),
        unresolved=widths / np.sqrt(12),
        misfit=nothing,
        dof=nothing,
        slopes=-candidates.falling * np.inf,
        slope_errors=nothing,
        degrees=nothing.astype(np.intp),
    )
