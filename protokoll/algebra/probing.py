"""Algebraic properties of an expression, found by putting in arbitrary numbers. No reading takes part."""

import zlib
from collections.abc import Mapping

import numpy as np

from protokoll.algebra.evaluation import differentiate, evaluate
from protokoll.algebra.tree import Expression, names_in
from protokoll.basics.arrays import Floats, floats

PROBE_COUNT = 24
"""How many numbers are tried: enough for some to lie where a root or logarithm is defined."""


def probe_values(name: str) -> Floats:
    """Return pseudo-random numbers between 0.3 and 3.3, always the same ones for the same name."""
    return np.exp(np.random.default_rng(zlib.crc32(name.encode())).uniform(-1.2, 1.2, PROBE_COUNT))


def probe_scope(expression: Expression, known: Mapping[str, Floats]) -> dict[str, Floats]:
    """Return a value for each name in the expression: the known one, or else arbitrary numbers."""
    return {name: known[name] if name in known else probe_values(name) for name in names_in(expression)}


def evaluate_at_probes(expression: Expression, known: Mapping[str, Floats]) -> Floats:
    """Evaluate the expression at every probe, with arbitrary numbers for the names that are not known."""
    return evaluate(expression, probe_scope(expression, known)) + np.zeros(PROBE_COUNT)


def rate_of_change(
    expression: Expression, rates: Mapping[str, Floats | float], known: Mapping[str, Floats] | None = None
) -> Floats:
    """Return how fast the expression changes at every probe when its names change at these rates."""
    values = probe_scope(expression, known or {})
    value, gradient = differentiate(expression, values, rates)
    with np.errstate(all="ignore"):
        total = sum(derivative * rates[name] for name, derivative in gradient.items())
        # Adding 0 · value makes the rate undefined wherever the value is.
        return floats(total + 0 * value + np.zeros(PROBE_COUNT))


def agree_at_probes(actual: Floats, wanted: Floats | float) -> bool:
    """Whether the two agree at all probes at which both are defined, and there is such a probe."""
    with np.errstate(all="ignore"):
        usable = np.isfinite(actual - wanted)
        return bool(usable.any() and np.isclose(actual, wanted, rtol=1e-8, atol=1e-8)[usable].all())
