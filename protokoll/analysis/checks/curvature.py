"""Checks whether linear propagation is safe, and finds a result's extremes within its inputs' bounds."""

import itertools
from collections.abc import Mapping

import numpy as np

from protokoll.algebra.evaluation import evaluate
from protokoll.algebra.tree import Call, Expression, Name, Negation, Operation, walk
from protokoll.analysis.checks.replay import Replay
from protokoll.analysis.estimate import Estimate
from protokoll.analysis.progress import Progress
from protokoll.analysis.steps.formulas import recalculate_formulas
from protokoll.analysis.uncertainty.sources import quadrature
from protokoll.analysis.uncertainty.uncertain import Uncertain
from protokoll.basics.arrays import Floats, Indices, Mask, floats
from protokoll.basics.problems import error_at
from protokoll.definition.model import Formula, NamedValue, Quantity

_UNSAFE = 0.2
"""The higher-order terms, as a share of the uncertainty, from which the tangent misleads."""

_PAIRS_UP_TO = 20
"""With more inputs than this, the mixed second derivatives are left out."""

_ROWS_CHECKED = 500
"""A long series has this many rows checked evenly, and as many at each end of the relative uncertainties."""

_ROWS_REPLAYED = 10
"""About this many rows are checked where each step runs fits or means again."""


_TINY_STEP = 1e-3
_NOISE_PROBES = 64
_NOISE_MARGIN = 20
"""Curvature counts if it is this many times what so many probes with tiny steps show as rounding noise."""

_CORNERS_UP_TO = 12
_RANDOM_STARTS = 4000
"""The search for extremes starts from the best of so many random points and the corners.

Beyond `_CORNERS_UP_TO` inputs, only the two corners that the sensitivities point to are tried.
"""


class _Neighbourhood:
    """Evaluates some rows of a formula with its leaves moved, in steps of one uncertainty each.

    The `axes` are the leaves that have an uncertainty. If they are `correlated`, independent steps are mixed
    so that the leaves move with their correlations.
    """

    def __init__(
        self,
        name: str,
        leaves: Mapping[str, Uncertain],
        progress: Progress,
        rows: Indices,
        replay: Replay | None,
        *,
        correlated: bool,
    ) -> None:
        self._name, self._leaves, self.rows, self._replay = name, leaves, rows, replay
        self._named = progress.named
        self._step_sizes: dict[str, Floats] = {}
        for key, leaf in leaves.items():
            total = progress.estimates[key].total if key in self._named else progress.propagation.total(leaf)
            self._step_sizes[key] = self.at_rows(total)
        self._deviations: dict[str, Floats] = {}
        self.axes = [name for name, uncertainty in self._step_sizes.items() if np.any(uncertainty > 0)]
        self._mixing = self._factor_correlations(progress) if correlated else None

    def at_rows(self, numbers: Floats) -> Floats:
        """The numbers of the chosen rows. A single value is repeated for each."""
        return numbers[self.rows] if numbers.ndim else np.full(len(self.rows), numbers)

    def _factor_correlations(self, progress: Progress) -> Floats | None:
        """The symmetric root of each row's correlation matrix; None if the leaves are independent."""
        covariance = progress.propagation.covariance
        leaves = [self._leaves[name].as_sampled() for name in self.axes]
        ties = [_correlating_inputs(leaf, progress) for leaf in leaves]
        pairs = [(i, j) for i, j in itertools.combinations(range(len(leaves)), 2) if ties[i] & ties[j]]
        if not pairs:
            return None
        deviations = [np.sqrt(self.at_rows(covariance(leaf, leaf))) for leaf in leaves]
        self._deviations = {self.axes[index]: deviations[index] for pair in pairs for index in pair}
        matrices = np.tile(np.eye(len(leaves)), (len(self.rows), 1, 1))
        for i, j in pairs:
            rho = self.at_rows(covariance(leaves[i], leaves[j])) / deviations[i] / deviations[j]
            matrices[:, i, j] = matrices[:, j, i] = np.clip(np.nan_to_num(rho), -1, 1)
        variances, directions = np.linalg.eigh(matrices)
        scaled = directions * np.sqrt(np.maximum(variances, 0))[:, None, :]
        return floats(scaled @ directions.swapaxes(1, 2))

    def keep_proportions(self) -> None:
        """Undoes a course's unequal enlarging of correlated leaves, so that what they share still cancels."""
        deviations = self._deviations.items()
        if ratios := [self._step_sizes[name] / np.where(u > 0, u, np.nan) for name, u in deviations]:
            factor = np.nan_to_num(np.fmin.reduce(ratios))
            self._step_sizes |= {name: factor * deviation for name, deviation in deviations}

    def values(self, steps: Floats) -> dict[str, Floats]:
        """The values of the leaves and formulas, by step and row. Each step has one entry for each axis."""
        moves = steps[:, None, :] if self._mixing is None else np.einsum("rij,sj->sri", self._mixing, steps)
        values = {name: self.at_rows(leaf.value) for name, leaf in self._leaves.items()}
        for index, name in enumerate(self.axes):
            values[name] = values[name] + moves[..., index] * self._step_sizes[name]
        if self._replay:
            values = self._replay.add_curvature(values)
        return recalculate_formulas([self._name], self._named, values)

    def __call__(self, steps: Floats) -> Floats:
        return self.values(steps)[self._name]


def _leaves_of(estimate: Estimate, progress: Progress) -> dict[str, Uncertain]:
    return {name: progress.estimates[name].uncertain for name in estimate.leaves}


def _correlating_inputs(leaf: Uncertain, progress: Progress) -> set[object]:
    """The inputs and correlations by which this leaf can be correlated with another."""
    inputs = (source.shared_input for source in leaf.effects)
    return {*inputs, *progress.propagation.correlations_with(leaf.effects)}


def find_nonlinear_rows(
    estimate: Estimate, progress: Progress, replay: Replay, needed: Mask | None, least_uncertainty: float
) -> list[int]:
    """The rows in which linear propagation misleads; a single value is row 0.

    A row's curvature is measured against its own uncertainty, or against `least_uncertainty` if that is
    larger.
    """
    name, leaves = estimate.named.name, _leaves_of(estimate, progress)
    rows, shared = _rows_to_check(estimate, needed), replay.shared_inputs(leaves)
    if estimate.named.is_series or not shared:
        around = _Neighbourhood(name, leaves, progress, rows, None, correlated=True)
        rows = _keep_curved_rows(estimate, around, least_uncertainty)
    if shared:
        # Fits and means are run again for every step, so of a series only a few suspects are tried.
        rows = rows[:: len(rows) // _ROWS_REPLAYED + 1]
        around = _Neighbourhood(name, leaves | shared, progress, rows, replay, correlated=True)
        rows = _keep_curved_rows(estimate, around, least_uncertainty)
    return list(map(int, rows))


def _keep_curved_rows(estimate: Estimate, around: _Neighbourhood, least_uncertainty: float) -> Indices:
    """The neighbourhood's rows in which the second and third order, by finite differences, are too large."""
    if not around.axes or not len(around.rows):
        return around.rows[:0]
    around.keep_proportions()
    value, axes = around.at_rows(estimate.value), np.eye(len(around.axes))
    paired_axes = len(axes) if len(axes) <= _PAIRS_UP_TO else 0
    first, second = np.triu_indices(paired_axes, 1)

    def both_ways(steps: Floats) -> Floats:
        return around(steps) + around(-steps)

    def cubic(steps: Floats) -> Floats:
        """At a point of inflection, only the third order shows the curve."""
        return (around(steps) - around(-steps) - 2 * (around(steps / 2) - around(-steps / 2))) * 2 / 3

    mixed = (both_ways(axes[first] + axes[second]) - both_ways(axes[first] - axes[second])) / 4
    bend = quadrature([*(both_ways(axes) / 2 - value), *mixed, *cubic(axes)])
    is_bent = ~(bend <= _UNSAFE * np.maximum(around.at_rows(estimate.total), least_uncertainty))
    if is_bent.any():
        # Curvature shrinks with the step; rounding noise does not.
        nearby = np.random.default_rng(0).uniform(-_TINY_STEP, _TINY_STEP, (_NOISE_PROBES, len(axes)))
        noise = np.abs([both_ways(nearby) / 2 - value, cubic(nearby)]).max(axis=(0, 1))
        is_bent &= ~(bend <= _NOISE_MARGIN * (noise + 1e-15 * np.abs(value)))
    return np.extract(is_bent, around.rows)


def _rows_to_check(estimate: Estimate, needed: Mask | None) -> Indices:
    values, totals = np.atleast_1d(estimate.value), np.atleast_1d(estimate.total)
    rows = np.flatnonzero(~np.isnan(values))
    rows = rows if needed is None else rows[needed[rows]]
    if len(rows) <= 3 * _ROWS_CHECKED:
        return rows
    by_precision = rows[np.argsort(totals[rows] / np.abs(values[rows]))]
    evenly = rows[:: len(rows) // _ROWS_CHECKED]
    return np.unique(np.r_[evenly, by_precision[:_ROWS_CHECKED], by_precision[-_ROWS_CHECKED:]])


def find_asymmetric_bounds(estimate: Estimate, progress: Progress, replay: Replay) -> tuple[float, float]:
    """How far the largest and the smallest value lie from the result, also where they are not at a corner."""
    from scipy.optimize import minimize

    # Measured values each have their bounds, but the results of a fit cannot all be at theirs at once.
    has_fit_results = any(not isinstance(progress.named[leaf], Quantity) for leaf in estimate.leaves)
    leaves, row = _leaves_of(estimate, progress), np.zeros(1, dtype=np.intp)
    around = _Neighbourhood(estimate.named.name, leaves, progress, row, replay, correlated=has_fit_results)
    value, count = float(estimate.value), len(around.axes)
    if not count:
        return 0, 0
    rising = np.sign([estimate.leaves[name] for name in around.axes])
    corners = list(itertools.product((-1, 1), repeat=count)) if count <= _CORNERS_UP_TO else [rising, -rising]
    inside = np.random.default_rng(0).uniform(-1, 1, (_RANDOM_STARTS, count))
    steps = np.vstack([np.zeros(count), corners, inside])
    values = around.values(steps)
    _require_bounded(estimate.named, values, progress.named)
    results = values[estimate.named.name][:, 0]
    spread = float(np.ptp(results)) or 1

    def change_at(step: Floats) -> float:
        return float(around(step[None, :])[0, 0]) - value

    def farthest(sign: int) -> float:
        start = steps[np.argmax(sign * results)]
        optimum = minimize(lambda step: -sign * change_at(step) / spread, start, bounds=[(-1, 1)] * count)
        return max(0.0, sign * change_at(floats(optimum.x)), float(np.max(sign * (results - value))))

    return farthest(1), farthest(-1)


def _require_bounded(
    result: NamedValue, values: Mapping[str, Floats], named: Mapping[str, NamedValue]
) -> None:
    """Raises `InputError` if the result is undefined at these sampled values, or has a pole between them."""
    formulas = (step for step in map(named.get, values) if isinstance(step, Formula))
    poles = (_has_pole(formula.numeric, values, named) for formula in formulas)
    if not np.isfinite(values[result.name]).all() or any(poles):
        raise error_at(
            result.location,
            f"formulas.{result.name}: the value is undefined or unbounded within the inputs' uncertainties",
            "Remove 'asymmetric', or measure the input near the pole more precisely.",
        )


def _has_pole(expression: Expression, values: Mapping[str, Floats], named: Mapping[str, NamedValue]) -> bool:
    """Whether a divisor or the argument of a logarithm reaches zero within these sampled values."""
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
    expanded: set[str] = set()
    while divisors:
        match divisors.pop():
            case Operation("*", left, right):
                divisors += [left, right]
            case Operation("/" | "^", inner, _) | Negation(inner) | Call("abs" | "sqrt", inner):
                divisors.append(inner)
            case Name(name) if isinstance(formula := named[name], Formula):
                if name not in expanded:
                    divisors.append(formula.numeric)
                expanded.add(name)
            case factor:
                sampled = evaluate(factor, values)
                if sampled.min() <= 0 <= sampled.max():
                    return True
    return False
