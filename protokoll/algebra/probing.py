"""Algebraic properties of an expression, found by putting in arbitrary numbers. No reading takes part."""

import zlib
from collections.abc import Mapping

import numpy as np

from protokoll.algebra.evaluation import differentiate, evaluate
from protokoll.algebra.tree import Expression, names_in
from protokoll.basics.arrays import Floats, floats

PROBES = 24
"""Enough for some of them to lie where a root or logarithm is defined."""


def arbitrary(name: str) -> Floats:
    return np.exp(np.random.default_rng(zlib.crc32(name.encode())).uniform(-1.2, 1.2, PROBES))


def values_for(expression: Expression, known: Mapping[str, Floats]) -> dict[str, Floats]:
    return {name: known[name] if name in known else arbitrary(name) for name in names_in(expression)}


def probed(expression: Expression, known: Mapping[str, Floats]) -> Floats:
    return evaluate(expression, values_for(expression, known)) + np.zeros(PROBES)


def drift(
    expression: Expression, rates: Mapping[str, Floats | float], known: Mapping[str, Floats] | None = None
) -> Floats:
    """How fast the expression changes when its names change at these rates."""
    values = values_for(expression, known or {})
    value, gradient = differentiate(expression, values, rates)
    with np.errstate(all="ignore"):
        return floats(
            sum(slope * rates[name] for name, slope in gradient.items()) + 0 * value + np.zeros(PROBES)
        )


def is_always(found: Floats, wanted: Floats | float) -> bool:
    """Wherever both are defined."""
    with np.errstate(all="ignore"):
        usable = np.isfinite(found - wanted)
        return bool(usable.any() and np.isclose(found, wanted, rtol=1e-8, atol=1e-8)[usable].all())
