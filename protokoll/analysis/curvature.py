"""Beyond the tangent: whether linear propagation is safe, and the extremes over the inputs' bounds."""

import itertools
from collections.abc import Mapping

import numpy as np

from protokoll.algebra.evaluation import evaluate
from protokoll.algebra.tree import Call, Expression, Name, Negation, Operation, walk
from protokoll.analysis.estimate import Estimate
from protokoll.analysis.formulas import recalculated
from protokoll.analysis.uncertain import quadrature
from protokoll.basics.arrays import Floats, floats
from protokoll.basics.problems import error_at
from protokoll.definition.model import Formula, Named

_UNSAFE = 0.2
"""The higher-order terms, as a share of the uncertainty, from which the tangent misleads."""

_PAIRS_UP_TO = 20


class _Box:
    """A formula over its uncertain leaves, each in steps of its own uncertainty."""

    def __init__(
        self, estimate: Estimate, estimates: Mapping[str, Estimate], named: Mapping[str, Named]
    ) -> None:
        self._name, self._named = estimate.named.name, named
        self._leaves = {name: estimates[name] for name in estimate.leaves}
        self.axes = [name for name, leaf in self._leaves.items() if leaf.total > 0]

    def values(self, steps: Floats) -> dict[str, Floats]:
        values = {name: leaf.value for name, leaf in self._leaves.items()}
        for index, name in enumerate(self.axes):
            values[name] = values[name] + steps[..., index] * self._leaves[name].total
        recalculated(self._name, self._named, values)
        return values

    def __call__(self, steps: Floats) -> Floats:
        return self.values(steps)[self._name]


def is_nonlinear(estimate: Estimate, estimates: Mapping[str, Estimate], named: Mapping[str, Named]) -> bool:
    box = _Box(estimate, estimates, named)
    if not box.axes:
        return False
    axes = np.eye(len(box.axes))
    first, second = np.triu_indices(len(axes) if len(axes) <= _PAIRS_UP_TO else 0, 1)

    def across(steps: Floats) -> Floats:
        return box(steps) + box(-steps)

    def cubic(steps: Floats) -> Floats:
        """At a point of inflection, only the third order shows the curve."""
        return (box(steps) - box(-steps) - 2 * (box(steps / 2) - box(-steps / 2))) * 2 / 3

    mixed = (across(axes[first] + axes[second]) - across(axes[first] - axes[second])) / 4
    bend = float(quadrature([*(across(axes) / 2 - estimate.value), *mixed, *cubic(axes)]))
    # Curvature shrinks with the step; rounding noise does not.
    nearby = np.random.default_rng(0).uniform(-1e-3, 1e-3, (64, len(axes)))
    noise = float(np.abs([across(nearby) / 2 - estimate.value, cubic(nearby)]).max())
    noise += 1e-15 * abs(float(estimate.value))
    return not np.isfinite(bend) or bend > max(20 * noise, _UNSAFE * float(estimate.total))


def asymmetric_bounds(
    estimate: Estimate, estimates: Mapping[str, Estimate], named: Mapping[str, Named]
) -> tuple[float, float]:
    """How far the largest and the smallest value lie from the result, also where they are not at a corner."""
    from scipy.optimize import minimize

    box, value = _Box(estimate, estimates, named), float(estimate.value)
    count = len(box.axes)
    if not count:
        return 0, 0
    rising = np.sign([estimate.leaves[name] for name in box.axes])
    corners = list(itertools.product((-1, 1), repeat=count)) if count <= 12 else [rising, -rising]
    steps = np.vstack([np.zeros(count), corners, np.random.default_rng(0).uniform(-1, 1, (4000, count))])
    values = box.values(steps)
    results = values[estimate.named.name]
    formulas = [item for name in values if isinstance(item := named[name], Formula)]
    if not np.isfinite(results).all() or any(
        _has_pole(formula.numeric, values, named) for formula in formulas
    ):
        raise error_at(
            estimate.named.location,
            f"formulas.{estimate.named.name}: "
            "the value is undefined or unbounded within the inputs' uncertainties",
            "Remove 'asymmetric', or measure the input near the pole more precisely.",
        )
    spread = float(np.ptp(results)) or 1

    def farthest(sign: int) -> float:
        start = steps[np.argmax(sign * results)]
        found = minimize(
            lambda at: -sign * (float(box(at)) - value) / spread, start, bounds=[(-1, 1)] * count
        )
        return max(0.0, sign * (float(box(floats(found.x))) - value), float(np.max(sign * (results - value))))

    return farthest(1), farthest(-1)


def _has_pole(expression: Expression, values: Mapping[str, Floats], named: Mapping[str, Named]) -> bool:
    divisors: list[Expression] = []
    for node in walk(expression):
        match node:
            case Call("tan" | "cot" as function, argument):
                divisors.append(Call("cos" if function == "tan" else "sin", argument))
            case Call("ln" | "log" | "log10", divisor) | Operation("/", _, divisor):
                divisors.append(divisor)
            case Operation("^", base, exponent) if np.any(evaluate(exponent, values) < 0):
                divisors.append(base)
    # A square touches zero without changing its sign, so each factor is looked at by itself.
    opened: set[str] = set()
    while divisors:
        match divisors.pop():
            case Operation("*", left, right):
                divisors += [left, right]
            case Operation("/" | "^", inner, _) | Negation(inner) | Call("abs" | "sqrt", inner):
                divisors.append(inner)
            case Name(name) if isinstance(formula := named[name], Formula):
                divisors += [] if name in opened else [formula.numeric]
                opened.add(name)
            case factor if (sampled := evaluate(factor, values)).min() <= 0 <= sampled.max():
                return True
    return False
