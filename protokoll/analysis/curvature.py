"""Beyond the tangent: whether linear propagation is safe, and the extremes over the inputs' bounds."""

import itertools
from collections.abc import Mapping

import numpy as np
from numpy.typing import NDArray

from protokoll.algebra.evaluation import evaluate
from protokoll.algebra.tree import Call, Expression, Name, Negation, Operation, walk
from protokoll.analysis.causes import quadrature
from protokoll.analysis.estimate import Estimate
from protokoll.analysis.formulas import recalculated
from protokoll.analysis.progress import Progress
from protokoll.analysis.replay import Replay
from protokoll.analysis.uncertain import Uncertain
from protokoll.basics.arrays import Floats, Mask, floats
from protokoll.basics.problems import error_at
from protokoll.definition.model import Formula, Named, Quantity

_UNSAFE = 0.2
"""The higher-order terms, as a share of the uncertainty, from which the tangent misleads."""

_PAIRS_UP_TO = 20
_ROWS_CHECKED = 500
"""Of a longer series: this many spread evenly, and as many at each end of the relative uncertainties."""

_ROWS_REPLAYED = 10


class _Box:
    """A formula over uncertain leaves, in independent steps of one uncertainty each."""

    def __init__(
        self,
        name: str,
        leaves: Mapping[str, Uncertain],
        progress: Progress,
        rows: NDArray[np.intp],
        replay: Replay | None,
        *,
        correlated: bool,
    ) -> None:
        self._name, self._leaves, self._rows, self._replay = name, leaves, rows, replay
        self._named = progress.named
        self._sizes = {
            name: self.at_rows(
                progress.estimates[name].total if name in self._named else progress.propagation.total(leaf)
            )
            for name, leaf in leaves.items()
        }
        self._deviations: dict[str, Floats] = {}
        self.axes = [name for name, size in self._sizes.items() if np.any(size > 0)]
        self._mixing = self._root_of_correlations(progress) if correlated else None

    def at_rows(self, numbers: Floats) -> Floats:
        return numbers[self._rows] if numbers.ndim else np.full(len(self._rows), numbers)

    def _root_of_correlations(self, progress: Progress) -> Floats | None:
        """One matrix for each row; None if the leaves are independent."""
        covariance = progress.propagation.covariance
        leaves = [self._leaves[name].as_sampled() for name in self.axes]
        ties = [_ties(leaf, progress) for leaf in leaves]
        pairs = [(i, j) for i, j in itertools.combinations(range(len(leaves)), 2) if ties[i] & ties[j]]
        if not pairs:
            return None
        sizes = [np.sqrt(self.at_rows(covariance(leaf, leaf))) for leaf in leaves]
        self._deviations = {self.axes[index]: sizes[index] for pair in pairs for index in pair}
        matrices = np.tile(np.eye(len(leaves)), (len(self._rows), 1, 1))
        for i, j in pairs:
            rho = self.at_rows(covariance(leaves[i], leaves[j])) / sizes[i] / sizes[j]
            matrices[:, i, j] = matrices[:, j, i] = np.clip(np.nan_to_num(rho), -1, 1)
        variances, directions = np.linalg.eigh(matrices)
        return floats(
            (directions * np.sqrt(np.maximum(variances, 0))[:, None, :]) @ directions.swapaxes(1, 2)
        )

    def keep_proportions(self) -> None:
        """A course's rules enlarge correlated leaves unequally, so what they share would no longer cancel."""
        ratios = [
            self._sizes[name] / np.where(size > 0, size, np.nan) for name, size in self._deviations.items()
        ]
        if ratios:
            factor = np.nan_to_num(np.fmin.reduce(ratios))
            self._sizes |= {name: factor * size for name, size in self._deviations.items()}

    def values(self, steps: Floats) -> dict[str, Floats]:
        """Each line of `steps` has one entry for each axis, and gives a line with one value for each row."""
        moves = steps[:, None, :] if self._mixing is None else np.einsum("rij,sj->sri", self._mixing, steps)
        values = {name: self.at_rows(leaf.value) for name, leaf in self._leaves.items()}
        for index, name in enumerate(self.axes):
            values[name] = values[name] + moves[..., index] * self._sizes[name]
        if self._replay:
            values = self._replay.curved(values)
        recalculated(self._name, self._named, values)
        return values

    def __call__(self, steps: Floats) -> Floats:
        return self.values(steps)[self._name]


def _leaves_of(estimate: Estimate, progress: Progress) -> dict[str, Uncertain]:
    return {name: progress.estimates[name].uncertain for name in estimate.leaves}


def _ties(leaf: Uncertain, progress: Progress) -> set[object]:
    """What can correlate this leaf with another."""
    ties: set[object] = {cause.group if cause.is_common else cause for cause in leaf.effects}
    links = progress.propagation.links
    return ties | {link for link in links if link.first in leaf.effects or link.second in leaf.effects}


def nonlinear_rows(
    estimate: Estimate, progress: Progress, replay: Replay, needed: Mask | None, least_size: float
) -> list[int]:
    """Rows in which the tangent misleads; a single value is row 0.

    A row's curvature is measured against its own uncertainty, or against `least_size` if that is larger.
    """
    name, leaves = estimate.named.name, _leaves_of(estimate, progress)
    rows, shared = _rows_to_check(estimate, needed), replay.behind(leaves)
    if estimate.named.is_series or not shared:
        rows = _bent(estimate, _Box(name, leaves, progress, rows, None, correlated=True), rows, least_size)
    if shared:
        # Fits and means are run again for every step, so of a series only a few suspects are tried.
        rows = rows[:: len(rows) // _ROWS_REPLAYED + 1]
        box = _Box(name, leaves | shared, progress, rows, replay, correlated=True)
        rows = _bent(estimate, box, rows, least_size)
    return list(map(int, rows))


def _bent(estimate: Estimate, box: _Box, rows: NDArray[np.intp], least_size: float) -> NDArray[np.intp]:
    if not box.axes or not len(rows):
        return rows[:0]
    box.keep_proportions()
    value, axes = box.at_rows(estimate.value), np.eye(len(box.axes))
    first, second = np.triu_indices(len(axes) if len(axes) <= _PAIRS_UP_TO else 0, 1)

    def across(steps: Floats) -> Floats:
        return box(steps) + box(-steps)

    def cubic(steps: Floats) -> Floats:
        """At a point of inflection, only the third order shows the curve."""
        return (box(steps) - box(-steps) - 2 * (box(steps / 2) - box(-steps / 2))) * 2 / 3

    mixed = (across(axes[first] + axes[second]) - across(axes[first] - axes[second])) / 4
    bend = quadrature([*(across(axes) / 2 - value), *mixed, *cubic(axes)])
    is_bent = ~(bend <= _UNSAFE * np.maximum(box.at_rows(estimate.total), least_size))
    if is_bent.any():
        # Curvature shrinks with the step; rounding noise does not.
        nearby = np.random.default_rng(0).uniform(-1e-3, 1e-3, (64, len(axes)))
        noise = np.abs([across(nearby) / 2 - value, cubic(nearby)]).max(axis=(0, 1)) + 1e-15 * np.abs(value)
        is_bent &= ~(bend <= 20 * noise)
    return np.extract(is_bent, rows)


def _rows_to_check(estimate: Estimate, needed: Mask | None) -> NDArray[np.intp]:
    values, totals = np.atleast_1d(estimate.value), np.atleast_1d(estimate.total)
    rows = np.flatnonzero(~np.isnan(values))
    rows = rows if needed is None else rows[needed[rows]]
    if len(rows) <= 3 * _ROWS_CHECKED:
        return rows
    by_size = rows[np.argsort(totals[rows] / np.abs(values[rows]))]
    evenly = rows[:: len(rows) // _ROWS_CHECKED]
    return np.unique(np.r_[evenly, by_size[:_ROWS_CHECKED], by_size[-_ROWS_CHECKED:]])


def asymmetric_bounds(estimate: Estimate, progress: Progress, replay: Replay) -> tuple[float, float]:
    """How far the largest and the smallest value lie from the result, also where they are not at a corner."""
    from scipy.optimize import minimize

    named = progress.named
    # Measured values each have their bounds, but the results of a fit cannot all be at theirs at once.
    has_fit_results = any(not isinstance(named[leaf], Quantity) for leaf in estimate.leaves)
    leaves, row = _leaves_of(estimate, progress), np.zeros(1, dtype=np.intp)
    box = _Box(estimate.named.name, leaves, progress, row, replay, correlated=has_fit_results)
    value = float(estimate.value)
    count = len(box.axes)
    if not count:
        return 0, 0
    rising = np.sign([estimate.leaves[name] for name in box.axes])
    corners = list(itertools.product((-1, 1), repeat=count)) if count <= 12 else [rising, -rising]
    steps = np.vstack([np.zeros(count), corners, np.random.default_rng(0).uniform(-1, 1, (4000, count))])
    values = box.values(steps)
    results = values[estimate.named.name][:, 0]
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

    def result_at(step: Floats) -> float:
        return float(box(step[None, :])[0, 0])

    def farthest(sign: int) -> float:
        start = steps[np.argmax(sign * results)]
        found = minimize(lambda at: -sign * (result_at(at) - value) / spread, start, bounds=[(-1, 1)] * count)
        return max(0.0, sign * (result_at(floats(found.x)) - value), float(np.max(sign * (results - value))))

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
