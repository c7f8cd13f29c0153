"""A fit, a value read from it or a mean, calculated again for many other values of what its rows share.

The rows' own errors and the weights stay as they are.
"""

from abc import ABC, abstractmethod
from collections.abc import Callable, Mapping, Sequence
from functools import cached_property

import numpy as np
from numpy.typing import NDArray

from protokoll.algebra.evaluation import differentiate, evaluate
from protokoll.analysis.causes import Cause
from protokoll.analysis.fitting.outcome import FitOutcome
from protokoll.analysis.fitting.reading import ReadOutcome
from protokoll.analysis.formulas import leaves_of, recalculated
from protokoll.analysis.means import MeanOutcome
from protokoll.analysis.progress import Progress
from protokoll.analysis.uncertain import Route, Uncertain
from protokoll.basics.arrays import Floats, floats
from protokoll.definition.model import CurveReading

Rows = NDArray[np.intp]
_NEWTON_STEPS = 20
_SETTLED = 1e-5
"""The last step, as a share of the uncertainty."""


class Rerun(ABC):
    def __init__(self, outputs: Sequence[str], operands: Sequence[str], progress: Progress) -> None:
        self.outputs, self._estimates, self._named = outputs, progress.estimates, progress.named
        leaves = leaves_of(dict.fromkeys(operands, floats(1)), progress.estimates)
        self._leaves = {name: progress.estimates[name] for name in leaves}
        self._common_errors = {
            f"{name} {index}": (name, cause)
            for name, leaf in self._leaves.items()
            for index, cause in enumerate(leaf.uncertain.effects)
            if leaf.named.is_series
            and name in progress.measurements
            and cause.is_common
            and np.any(cause.size > 0)
        }

    @cached_property
    def inputs(self) -> dict[str, Uncertain]:
        """The uncertain single values behind it, and each common error of a series in its largest row."""
        inputs = {
            name: leaf.uncertain
            for name, leaf in self._leaves.items()
            if not leaf.named.is_series and leaf.total > 0
        }
        for key, (_, cause) in self._common_errors.items():
            pattern = self._patterns[key]
            largest = floats(np.arange(len(pattern)) == np.argmax(pattern))
            inputs[key] = Uncertain(floats(0), {Route(cause, largest): floats(1)})
        return inputs

    @property
    def work(self) -> int:
        """About how many numbers one trial takes."""
        return len(self.outputs) * _row_count(len(self.outputs))

    @abstractmethod
    def calculate(self, inputs: Mapping[str, Floats], guess: Floats) -> Floats:
        """Each input is a column with one value for each trial, and so is each output."""

    def _pattern(self, name: str, cause: Cause) -> Floats:
        """How a common error is spread over the rows, with 1 in the row where it is largest."""
        pairing = 1 if np.any(cause.reading_signs > 0) else -1
        shift = np.nan_to_num(cause.shift(pairing) + 0 * self._leaves[name].value)
        return floats(shift / (shift[np.argmax(np.abs(shift))] or 1))

    def _operands(
        self, names: Sequence[str], inputs: Mapping[str, Floats], rows: Rows | None = None
    ) -> dict[str, Floats]:
        values = {
            name: leaf.value[rows] if leaf.named.is_series else inputs.get(name, leaf.value)
            for name, leaf in self._leaves.items()
        }
        for key, (name, _) in self._common_errors.items():
            values[name] = values[name] + inputs[key] * self._patterns[key][rows]
        return {name: recalculated(name, self._named, values) for name in names}

    @cached_property
    def _patterns(self) -> dict[str, Floats]:
        return {key: self._pattern(name, cause) for key, (name, cause) in self._common_errors.items()}


class MeanRerun(Rerun):
    def __init__(self, outcome: MeanOutcome, progress: Progress) -> None:
        super().__init__([outcome.mean.name], outcome.mean.members, progress)
        self._outcome, self._shares = outcome, outcome.weights / outcome.weights.sum()

    @cached_property
    def _rows(self) -> tuple[Rows, Floats]:
        used = np.flatnonzero(self._shares)
        misses = self._outcome.values[used] - self._estimates[self.outputs[0]].value
        chosen, stands_for = _representatives(self._shares[used], misses, _row_count(1))
        return used[chosen], self._shares[used][chosen] * stands_for

    def calculate(self, inputs: Mapping[str, Floats], guess: Floats) -> Floats:
        mean = self._outcome.mean
        factors = [self._named[name].unit.factor_to(mean.unit) for name in mean.members]
        if len(mean.members) == 1:
            rows, shares = self._rows
            series = self._operands(mean.members, inputs, rows)[mean.members[0]]
            return floats(series @ shares[:, None] * factors[0] + 0 * guess)
        values = self._operands(mean.members, inputs)
        terms = zip(self._shares * factors, mean.members, strict=True)
        return floats(sum(factor * values[name] for factor, name in terms) + 0 * guess)


class FitRerun(Rerun):
    def __init__(self, outcome: FitOutcome, progress: Progress) -> None:
        self._outcome, self._names = outcome, [outcome.fit.x, outcome.fit.y, *outcome.points.others]
        super().__init__(outcome.fit.free, self._names, progress)

    @cached_property
    def _rows(self) -> tuple[Rows, Floats, Floats]:
        """With the roots of their weights, and a basis in which the parameters are uncorrelated."""
        outcome, used = self._outcome, np.flatnonzero(self._outcome.points.used)
        jacobian = outcome.curve.jacobian(outcome.feet)[:, used]
        leverage = np.abs(np.sum(outcome.influence * jacobian, axis=0))
        order = np.argsort(outcome.feet[used], kind="stable")
        count = _row_count(len(self.outputs))
        places, stands_for = _representatives(leverage[order], outcome.residuals[order], count)
        chosen, spread = order[places], outcome.assumed_spread[order[places]]
        roots = np.sqrt(stands_for) / np.where(spread > 0, spread, np.inf)
        weighted = (jacobian[:, chosen] * roots).T
        norms = np.linalg.norm(weighted, axis=0) + 1e-300
        return used[chosen], roots, np.linalg.pinv(np.linalg.qr(weighted / norms, mode="r")) / norms[:, None]

    def calculate(self, inputs: Mapping[str, Floats], guess: Floats) -> Floats:
        fit, (rows, roots, basis) = self._outcome.fit, self._rows
        values = {**self._outcome.curve.known, **self._operands(self._names, inputs, rows)}
        shape = len(guess), len(rows)

        def normal_equations(parameters: Floats) -> tuple[Floats, Floats]:
            columns = {name: parameters[:, [index]] for index, name in enumerate(fit.free)}
            curve, slopes = differentiate(fit.numeric, values | columns, fit.free)
            jacobian = np.stack([np.broadcast_to(slopes[name] * roots, shape) for name in fit.free], axis=-1)
            projection = (jacobian @ basis).swapaxes(1, 2)
            return projection @ jacobian, np.einsum("tpr,tr->tp", projection, (values[fit.y] - curve) * roots)

        sizes = floats([self._estimates[name].total for name in fit.free])
        found = _by_newton(normal_equations, guess, sizes)
        is_defined = np.isfinite(np.broadcast_to(values[fit.x] + values[fit.y], shape)).all(axis=1)
        return np.where(is_defined[:, None], found, np.nan)


class ReadingRerun(Rerun):
    def __init__(self, read: ReadOutcome, outcome: FitOutcome, progress: Progress) -> None:
        reading = read.estimate.named
        assert isinstance(reading, CurveReading)
        self._read, self._reading, self._curve = read, reading, outcome.curve
        self._names = [*outcome.fit.free, *outcome.points.others]
        self._names += [reading.given] if isinstance(reading.given, str) else []
        super().__init__([reading.name], self._names, progress)

    def calculate(self, inputs: Mapping[str, Floats], guess: Floats) -> Floats:
        read, reading, fit = self._read, self._reading, self._curve.fit
        values = {**self._curve.known, **self._operands(self._names, inputs)}
        is_solved = reading.given_axis == "y"
        given_axis, found_axis = (
            self._named[name] for name in ((fit.y, fit.x) if is_solved else (fit.x, fit.y))
        )
        to_unit, height = found_axis.unit.factor_to(reading.unit), self._curve.at(read.x)
        moved = 0 * guess
        if isinstance(reading.given, str):
            given = self._estimates[reading.given]
            moved = moved + (values[reading.given] - given.value) * given.named.unit.factor_to(
                given_axis.unit
            )
        if not is_solved:
            curve = evaluate(fit.numeric, values | {fit.x: read.x + moved})
            return floats(read.estimate.value + (curve - height) * to_unit)

        def equation(found: Floats) -> tuple[Floats, Floats]:
            x = read.x + (found - read.estimate.value) / to_unit
            curve, slopes = differentiate(fit.numeric, values | {fit.x: x}, [fit.x])
            return (slopes[fit.x] / to_unit + 0 * x)[..., None], height + moved - curve

        return _by_newton(equation, guess, read.estimate.total)


def _row_count(parameters: int) -> int:
    """Of a longer series, this many rows stand for the rest. They only have to show the curvature."""
    return max(16, 3 * parameters)


def _representatives(leverage: Floats, misses: Floats, count: int) -> tuple[Rows, Floats]:
    """From each stretch of equal leverage, the row that misses least, and how many it stands for."""
    if len(leverage) <= count:
        return np.arange(len(leverage)), np.ones(len(leverage))
    stretches = np.floor((np.cumsum(leverage) - leverage / 2) / leverage.sum() * count)
    members = [np.flatnonzero((stretches == stretch) & (leverage > 0)) for stretch in range(count)]
    members = [rows for rows in members if len(rows)]
    chosen = np.array([rows[np.argmin(np.abs(misses[rows]) / leverage[rows])] for rows in members])
    return chosen, floats([leverage[rows].sum() for rows in members]) / leverage[chosen]


def _by_newton(system: Callable[[Floats], tuple[Floats, Floats]], guess: Floats, sizes: Floats) -> Floats:
    """`system` gives each trial's matrix and right side. A trial that does not settle keeps its guess."""
    found = guess
    for _ in range(_NEWTON_STEPS):
        matrix, miss = system(found)
        is_regular = np.isfinite(np.linalg.slogdet(matrix).logabsdet)
        matrix = np.where(is_regular[:, None, None], matrix, np.eye(guess.shape[1]))
        step = np.where(is_regular[:, None], np.linalg.solve(matrix, miss[..., None])[..., 0], np.nan)
        found = found + step
        is_moving = np.any(np.abs(step) > _SETTLED * sizes + 1e-13 * np.abs(found), axis=1)
        if not is_moving.any():
            break
    return np.where(is_moving[:, None] | ~np.isfinite(found.sum(axis=1, keepdims=True)), guess, found)
