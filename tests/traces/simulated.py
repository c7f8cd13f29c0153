"""Simulated traces, each with the true places of its features."""

from dataclasses import dataclass

import numpy as np
from scipy.signal import butter, lfilter

from protokoll.traces import find_peaks, find_zeros


@dataclass
class Trace:
    x: np.ndarray
    y: np.ndarray
    truth: np.ndarray
    find: object
    sigma: np.ndarray | None = None

    def features(self):
        return self.find(self.x, self.y, self.sigma, None)

    def uncertainties(self, features):
        sigma = np.full(len(self.x), features.noise) if self.sigma is None else self.sigma
        return np.sqrt(features.y_sensitivity.power(2) @ sigma**2 + features.extra_uncertainty**2)


def true_places(curve, x, find):
    """The roots of the noise-free curve or of its slope, by halving from a fine grid."""

    def value(t):
        if find is find_zeros:
            return curve(t)
        return curve(t + 1e-5) - curve(t - 1e-5)

    grid = np.linspace(x[0], x[-1], 4001)
    signs = np.sign(value(grid))
    cells = np.flatnonzero((signs[:-1] * signs[1:] < 0) & ((signs[:-1] > 0) | (find is find_zeros)))
    left, right = grid[cells], grid[cells + 1]
    for _ in range(35):
        middle = (left + right) / 2
        before = np.sign(value(middle)) == signs[cells]
        left, right = np.where(before, middle, left), np.where(before, right, middle)
    return left


def sampled(curve, x, noise, find):
    return Trace(x, curve(x) + noise, true_places(curve, x, find), find)


def sine(rng, find, rows=100, noise=0.03, damping=0.0, periods=12, filtered=None, uneven=False):
    """It begins and ends in a valley, so no feature is cut off."""
    x = np.arange(0.5, periods + 0.55, 1 / (rows * rng.uniform(1, 1.03)))
    if uneven:
        x = x + rng.uniform(-0.4, 0.4, len(x)) / rows
    errors = rng.normal(size=len(x) + 500)
    if filtered is not None:
        errors = lfilter(*filtered, errors)
        errors /= errors.std()
    return sampled(lambda t: np.exp(-damping * t) * np.cos(2 * np.pi * t), x, noise * errors[500:], find)


def quantised(rng, find, noise):
    trace = sine(rng, find, rows=300, noise=noise, damping=0.08)
    trace.y = np.round(trace.y / 0.04) * 0.04
    return trace


def clipped(rng, find, rail=0.7, noise=0.02):
    trace = sine(rng, find, noise=noise, damping=0.02)
    trace.y = trace.y.clip(-rail, rail)
    return trace


def beats(rng, find):
    x = np.arange(0.3, 29.4, 0.02)
    return sampled(lambda t: np.cos(6 * t) + 0.7 * np.cos(6.6 * t), x, rng.normal(0, 0.02, len(x)), find)


def franck_hertz(rng, rows, noise):
    def current(u):
        return 0.02 * u**1.5 * (1 + 0.6 * np.cos(2 * np.pi * u / 4.9) + 0.1 * np.sin(4 * np.pi * u / 4.9))

    x = np.linspace(7, 32, rows) + rng.uniform(0, 0.5)
    return sampled(current, x, rng.normal(0, noise, rows), find_peaks)


def bells(x, places, widths, heights):
    return sum(h * np.exp(-(((x - p) / w) ** 2) / 2) for p, w, h in zip(places, widths, heights, strict=True))


def spectrum(rng, stated=1.0, background=200.0):
    places = np.array([90, 300, 520, 800]) + rng.uniform(0, 1)

    def rate(channel):
        lines = bells(channel, places, [3, 10, 16, 28], [20000, 300, 3000, 40])
        return background * np.exp(-channel / 250) + lines

    trace = sampled(rate, np.arange(1024.0), 0, find_peaks)
    trace.y = rng.poisson(trace.y).astype(float)
    trace.sigma = stated * np.sqrt(trace.y) if stated else None
    return trace


def lines(rng, count=12, noise=0.01):
    places = np.linspace(20, 580, count) + rng.uniform(-4, 4, count)
    x = np.arange(600.0)
    y = bells(x, places, rng.uniform(0.7, 1.2, count), rng.uniform(0.2, 3, count))
    return Trace(x, y + 0.1 + rng.normal(0, noise, len(x)), places, find_peaks)


def diffraction(rng):
    x = np.linspace(-4.9, 4.9, 1000)
    return sampled(lambda t: np.sinc(t - 0.0123) ** 2, x, rng.normal(0, 0.001, len(x)), find_peaks)


def resonance(rng):
    x = np.array([0.3, 0.5, 0.7, 0.8, 0.88, 0.94, 1.0, 1.05, 1.12, 1.25, 1.5, 2.0]) + rng.uniform(-0.03, 0.03)
    return sampled(lambda f: 1 / np.hypot(1 - f**2, 0.25 * f), x, rng.normal(0, 0.04, 12), find_peaks)


def table(rng, find):
    x = np.arange(7.0) + rng.uniform(-0.5, 0.5)
    if find is find_zeros:
        return sampled(lambda t: np.exp(t / 4) - 2, x, rng.normal(0, 0.03, 7), find)
    return sampled(lambda t: bells(t, [3], [1.3], [1]), x, rng.normal(0, 0.02, 7), find)


def square(rng, find, noise=0.03):
    x = np.arange(0.2, 10.7, 1 / rng.uniform(60, 70))
    y = np.where((x - 0.5) % 1 < 0.4, 1.0, -1.0) + rng.normal(0, noise, len(x))
    rises = np.arange(0.5, 10.7)
    truth = rises[:-1] + 0.2 if find is find_peaks else np.sort(np.r_[rises, rises[:-1] + 0.4])
    return Trace(x, y, truth, find)


def slow_crossing(rng):
    x = np.linspace(0, 1, 2000)
    return sampled(lambda t: 1 - 2.3 * np.exp(-2 * t), x, rng.normal(0, 1, len(x)), find_zeros)


def for_both(name, make, **options):
    return {
        f"{find.__name__[5:]}, {name}": lambda rng, find=find: make(rng, find, **options)
        for find in (find_peaks, find_zeros)
    }


NOISY = {
    **for_both("sine", sine),
    **for_both("6 rows a period", sine, rows=6, noise=0.02),
    **for_both("15 rows a period", sine, rows=15, noise=0.05),
    **for_both("2000 rows a period", sine, rows=2000, noise=0.3, periods=4),
    **for_both("heavy noise", sine, noise=0.4),
    **for_both("damped", sine, damping=0.4, noise=0.005, periods=8),
    **for_both("uneven", sine, rows=30, uneven=True),
    **for_both("first-order filter", sine, rows=400, filtered=([1], [1, -0.8])),
    **for_both("steep filter", sine, rows=400, filtered=butter(4, 0.15)),
    **for_both("quantised", quantised, noise=0.015),
    **for_both("clipped", clipped),
    **for_both("beats", beats),
    **for_both("square", square),
    **for_both("7 rows", table),
    "Franck-Hertz, 30 rows": lambda rng: franck_hertz(rng, 30, 0.01),
    "Franck-Hertz, 150 rows": lambda rng: franck_hertz(rng, 150, 0.02),
    "Franck-Hertz, 2000 rows": lambda rng: franck_hertz(rng, 2000, 0.05),
    "spectrum": spectrum,
    "spectrum, no sigma": lambda rng: spectrum(rng, stated=0),
    "spectrum, empty channels": lambda rng: spectrum(rng, background=3),
    "narrow lines": lines,
    "crowded lines": lambda rng: lines(rng, count=35),
    "diffraction": diffraction,
    "resonance": resonance,
    "slow crossing": slow_crossing,
}

CLEAN = {
    **for_both("sine", sine, noise=0),
    **for_both("6 rows a period", sine, rows=6, noise=0),
    **for_both("damped", sine, rows=20, damping=0.5, noise=0),
    **for_both("quantised", quantised, noise=0),
    **for_both("clipped", clipped, noise=0),
    **for_both("square", square, noise=0),
    "narrow lines": lambda rng: lines(rng, noise=0),
}


def pulls_of(make, runs):
    """The share of runs with the right count, and their errors in units of the stated uncertainty."""
    pulls = []
    for seed in range(runs):
        trace = make(np.random.default_rng(seed))
        features = trace.features()
        if len(features.positions) == len(trace.truth):
            pulls.append((features.positions - trace.truth) / trace.uncertainties(features))
    return len(pulls) / runs, np.concatenate([[], *pulls])
