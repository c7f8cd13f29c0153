"""Looking beyond the tangent: whether linear propagation is safe, and the extremes over the inputs' bounds."""

import itertools
from collections.abc import Mapping

import numpy as np

from protokoll.algebra.evaluation import evaluate
from protokoll.algebra.tree import Call, Expression, Operation, walk
from protokoll.analysis.estimate import Estimate
from protokoll.analysis.formulas import recalculated
from protokoll.analysis.uncertain import quadrature
from protokoll.basics.arrays import Floats, floats
from protokoll.basics.problems import error_at
from protokoll.definition.model import Formula, Named

_UNSAFE = 0.2
"""The second-order terms, as a share of the uncertainty, from which the tangent misleads."""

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

    def bend(step: float) -> float:
        def across(directions: Floats) -> Floats:
            return box(step * directions) + box(-step * directions)

        mixed = (across(axes[first] + axes[second]) - across(axes[first] - axes[second])) / 4
        return float(quadrature([*(across(axes) / 2 - estimate.value), *mixed]))

    whole, half, quarter = bend(1), bend(0.5), bend(0.25)
    # Curvature shrinks with the step; rounding noise does not.
    is_real = whole > 1.3 * half > 1.7 * quarter > 0 or whole > 1e-6 * abs(float(estimate.value)) > 0
    return not np.isfinite(whole) or (is_real and whole > _UNSAFE * float(estimate.total))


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
    if not np.isfinite(results).all() or any(_has_pole(formula.numeric, values) for formula in formulas):
        raise error_at(
            estimate.named.location,
            f"formulas.{estimate.named.name}: the value is undefined or unbounded within the inputs' uncertainties",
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


def _has_pole(expression: Expression, values: Mapping[str, Floats]) -> bool:
    divisors: list[Expression] = []
    for node in walk(expression):
        if isinstance(node, Call) and node.function in ("tan", "cot"):
            divisors.append(Call("cos" if node.function == "tan" else "sin", node.argument))
        elif (
            isinstance(node, Operation) and node.operator == "^" and np.any(evaluate(node.right, values) < 0)
        ):
            divisors.append(node.left)
        elif isinstance(node, Operation) and node.operator == "/":
            divisors.append(
                node.right.left
                if isinstance(node.right, Operation) and node.right.operator == "^"
                else node.right
            )
    return any((sampled := evaluate(divisor, values)).min() <= 0 <= sampled.max() for divisor in divisors)
