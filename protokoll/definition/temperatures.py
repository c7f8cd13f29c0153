"""Telling temperatures from temperature differences, which decides whether °C takes its offset.

Move the zero of the temperature scale: a difference stays, a temperature moves along.
"""

import itertools
from collections.abc import Collection, Mapping

import numpy as np

from protokoll.algebra.evaluation import evaluate
from protokoll.algebra.tree import Expression, degree_in, names_in
from protokoll.basics.arrays import floats
from protokoll.definition.model import Named, Quantity

_LARGEST_STEP = 100
"""Beside a value in °C, a kelvin value below this is a step, not a temperature."""


def on_celsius_scale(named: Named) -> bool:
    return named.unit.is_celsius and not named.is_difference


def temperatures_among(operands: Mapping[str, Named]) -> set[str]:
    beside_celsius = any(map(on_celsius_scale, operands.values()))

    def is_step(named: Named) -> bool:
        if not isinstance(named, Quantity) or named.record is None or named.unit.is_celsius:
            return False
        return beside_celsius and np.nanmax(np.abs(named.record.numbers)) * named.unit.scale < _LARGEST_STEP

    return {
        name
        for name, named in operands.items()
        if named.unit.is_temperature and not named.is_difference and not is_step(named)
    }


def response(expression: Expression, moved: Collection[str]) -> int | None:
    """0 if the result ignores a common shift of these names, 1 if it follows, else None."""
    probe = _probe(expression)
    before = evaluate(expression, probe)
    after = evaluate(expression, {name: value + (name in moved) for name, value in probe.items()})
    usable = np.isfinite(before) & np.isfinite(after)
    for step in (0, 1):
        if usable.any() and np.allclose(after[usable] - step, before[usable], rtol=1e-9, atol=1e-12):
            return step
    return None


def moving_parameters(
    model: Expression, moved: Collection[str], candidates: Collection[str], step: int
) -> set[str] | None:
    """The parameters that must move along for the model to mean the same on every scale."""
    sizes = range(min(len(candidates), 3) + 1)
    for chosen in (group for size in sizes for group in itertools.combinations(candidates, size)):
        if response(model, {*moved, *chosen}) == step:
            return set(chosen)
    return None


def is_expansion_about_zero(expression: Expression, name: str) -> bool:
    """Whether it is of the kind a + b·θ + c·θ², which people write for θ in °C."""
    if degree_in(expression, frozenset([name])) not in (1, 2):
        return False
    return bool(np.any(np.abs(evaluate(expression, {**_probe(expression), name: floats(0)})) > 0))


def _probe(expression: Expression) -> dict[str, np.ndarray]:
    # These properties are algebraic, so arbitrary numbers show them as well as the readings would.
    steps = np.arange(1, 9)
    return {name: 1 + (steps * (i + 2) ** 0.5 * np.e) % 1 for i, name in enumerate(names_in(expression))}
