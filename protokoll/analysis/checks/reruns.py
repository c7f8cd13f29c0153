"""A fit, a value read from it or a mean, calculated again for many other values of what its rows share.

The rows' own errors and the weights stay as they are.
"""

from abc import ABC, abstractmethod
from collections.abc import Callable, Mapping, Sequence
from functools import cached_property

import numpy as np

from protokoll.algebra.evaluation import differentiate, evaluate
from protokoll.analysis.fitting.outcome import FitOutcome
from protokoll.analysis.fitting.reading import ReadOutcome, given_and_read_axis
from protokoll.analysis.progress import Progress
from protokoll.analysis.steps.formulas import recalculate_formulas, trace_leaves
from protokoll.analysis.steps.means import MeanOutcome
from protokoll.analysis.uncertainty.sources import ErrorSource
from protokoll.analysis.uncertainty.uncertain import Route, Uncertain, from_routes
from protokoll.basics.arrays import Floats, Indices, floats
from protokoll.definition.model import CurveReading

_NEWTON_STEPS = 20
_SETTLED = 1e-5
"""Newton's method stops at a step below this share of the uncertainty."""


class Rerun(ABC):
    """One step as a function of its shared `inputs`. `outputs` are the names of its results."""

    def __init__(self, outputs: Sequence[str], operands: Sequence[str], progress: Progress) -> None:
        self.outputs, self._estimates, self._named = outputs, progress.estimates, progress.named
        leaves = trace_leaves(dict.fromkeys(operands, floats(1)), progress.estimates)
        self._leaves = {name: progress.estimates[name] for name in leaves}
        self._common_errors: dict[str, tuple[str, ErrorSource]] = {}
        for name, leaf in self._leaves.items():
            if leaf.named.is_series and name in progress.measurements:
                for index, source in enumerate(leaf.uncertain.effects):
                    if source.is_common and np.any(source.uncertainty > 0):
                        self._common_errors[f"{name} {index}"] = name, source

    @cached_property
    def inputs(self) -> dict[str, Uncertain]:
        """The uncertain single values behind the step, and each series' common errors in one row each."""
        singles = {name: leaf for name, leaf in self._leaves.items() if not leaf.named.is_series}
        inputs = {name: leaf.uncertain for name, leaf in singles.items() if leaf.total > 0}
        for key, (_, source) in self._common_errors.items():
            pattern = self._patterns[key]
            largest = floats(np.arange(len(pattern)) == np.argmax(pattern))
            inputs[key] = from_routes(0, [Route(source, largest)])
        return inputs

    @property
    def work(self) -> int:
        """About how many numbers one trial takes."""
        return len(self.outputs) * _row_count(len(self.outputs))

    @abstractmethod
    def calculate(self, inputs: Mapping[str, Floats], guess: Floats) -> Floats:
        """The outputs for these inputs. Each is a column with one value for each trial."""

    def _recalculate(
        self, names: Sequence[str], inputs: Mapping[str, Floats], rows: Indices | None = None
    ) -> dict[str, Floats]:
        """The values of these operands in the given rows, when the inputs have these values."""
        values = {
            name: leaf.value[rows] if leaf.named.is_series else inputs.get(name, leaf.value)
            for name, leaf in self._leaves.items()
        }
        for key, (name, _) in self._common_errors.items():
            values[name] = values[name] + inputs[key] * self._patterns[key][rows]
        values = recalculate_formulas(names, self._named, values)
        return {name: values[name] for name in names}

    @cached_property
    def _patterns(self) -> dict[str, Floats]:
        """How each common error is spread over the rows, with 1 in the row where it is largest."""
        patterns = {}
        for key, (name, source) in self._common_errors.items():
            gain_sign = 1 if np.any(source.reading_signs > 0) else -1
            shift = np.nan_to_num(source.common_shift(gain_sign) + 0 * self._leaves[name].value)
            patterns[key] = floats(shift / (shift[np.argmax(np.abs(shift))] or 1))
        return patterns


class MeanRerun(Rerun):
    """The rerun of a mean."""

    def __init__(self, outcome: MeanOutcome, progress: Progress) -> None:
        super().__init__([outcome.mean.name], outcome.mean.members, progress)
        self._outcome, self._shares = outcome, outcome.weights / outcome.weights.sum()

    @cached_property
    def _rows(self) -> tuple[Indices, Floats]:
        """The rows that stand for the series, and their shares of the mean."""
        used = np.flatnonzero(self._shares)
        misses = self._outcome.values[used] - self._estimates[self.outputs[0]].value
        chosen, stands_for = _choose_representatives(self._shares[used], misses, _row_count(1))
        return used[chosen], self._shares[used][chosen] * stands_for

    def calculate(self, inputs: Mapping[str, Floats], guess: Floats) -> Floats:
        """The weighted sum of the moved values, without the offset between units."""
        mean = self._outcome.mean
        factors = [self._named[name].unit.factor_to(mean.unit) for name in mean.members]
        if len(mean.members) == 1:
            rows, shares = self._rows
            series = self._recalculate(mean.members, inputs, rows)[mean.members[0]]
            return floats(series @ shares[:, None] * factors[0] + 0 * guess)
        values = self._recalculate(mean.members, inputs)
        terms = zip(self._shares * factors, mean.members, strict=True)
        return floats(sum(factor * values[name] for factor, name in terms) + 0 * guess)


class FitRerun(Rerun):
    """The rerun of a fit, whose outputs are its free parameters."""

    def __init__(self, outcome: FitOutcome, progress: Progress) -> None:
        self._outcome, self._names = outcome, [outcome.fit.x, outcome.fit.y, *outcome.points.others]
        super().__init__(outcome.fit.free, self._names, progress)

    @cached_property
    def _rows(self) -> tuple[Indices, Floats, Floats]:
        """The rows that stand for the series, the roots of their weights, and an uncorrelated basis."""
        outcome, used = self._outcome, np.flatnonzero(self._outcome.points.used)
        jacobian = outcome.curve.jacobian(outcome.adjusted_x)[:, used]
        leverage = np.abs(np.sum(outcome.influence * jacobian, axis=0))
        order = np.argsort(outcome.adjusted_x[used], kind="stable")
        count = _row_count(len(self.outputs))
        places, stands_for = _choose_representatives(leverage[order], outcome.residuals[order], count)
        chosen, spread = order[places], outcome.assumed_spread[used][order[places]]
        root_weights = np.sqrt(stands_for) / np.where(spread > 0, spread, np.inf)
        weighted = (jacobian[:, chosen] * root_weights).T
        norms = np.linalg.norm(weighted, axis=0) + 1e-300
        basis = np.linalg.pinv(np.linalg.qr(weighted / norms, mode="r")) / norms[:, None]
        return used[chosen], root_weights, basis

    def calculate(self, inputs: Mapping[str, Floats], guess: Floats) -> Floats:
        """The parameters that fit the moved points, by Gauss–Newton steps from `guess`."""
        fit, (rows, root_weights, basis) = self._outcome.fit, self._rows
        values = {**self._outcome.curve.known, **self._recalculate(self._names, inputs, rows)}
        shape = len(guess), len(rows)

        def normal_equations(parameters: Floats) -> tuple[Floats, Floats]:
            columns = {name: parameters[:, [index]] for index, name in enumerate(fit.free)}
            curve, derivatives = differentiate(fit.numeric, values | columns, fit.free)
            weighted = [np.broadcast_to(derivatives[name] * root_weights, shape) for name in fit.free]
            jacobian, residuals = np.stack(weighted, axis=-1), (values[fit.y] - curve) * root_weights
            projection = (jacobian @ basis).swapaxes(1, 2)
            return projection @ jacobian, np.einsum("tpr,tr->tp", projection, residuals)

        uncertainties = floats([self._estimates[name].total for name in fit.free])
        solution = _solve_by_newton(normal_equations, guess, uncertainties)
        is_defined = np.isfinite(np.broadcast_to(values[fit.x] + values[fit.y], shape)).all(axis=1)
        return np.where(is_defined[:, None], solution, np.nan)


class ReadingRerun(Rerun):
    """The rerun of a value that is read from a fitted curve."""

    def __init__(self, read: ReadOutcome, outcome: FitOutcome, progress: Progress) -> None:
        reading = read.estimate.named
        assert isinstance(reading, CurveReading)
        self._read, self._reading, self._curve, self._points = read, reading, outcome.curve, outcome.points
        self._names = [*outcome.fit.free, *outcome.points.others]
        if isinstance(reading.given, str):
            self._names.append(reading.given)
        super().__init__([reading.name], self._names, progress)

    def calculate(self, inputs: Mapping[str, Floats], guess: Floats) -> Floats:
        """The value as read from the moved curve, at the moved given value."""
        read, reading, fit = self._read, self._reading, self._curve.fit
        values = {**self._curve.known, **self._recalculate(self._names, inputs)}
        given_axis, read_axis = given_and_read_axis(reading, self._points)
        to_unit, height = read_axis.unit.factor_to(reading.unit), self._curve.at(read.x)
        moved = 0 * guess
        if isinstance(reading.given, str):
            given = self._estimates[reading.given]
            to_axis = given.named.unit.factor_to(given_axis.unit)
            moved = moved + (values[reading.given] - given.value) * to_axis
        if reading.given_axis == "x":
            curve = evaluate(fit.numeric, values | {fit.x: read.x + moved})
            return floats(read.estimate.value + (curve - height) * to_unit)

        def equation(solution: Floats) -> tuple[Floats, Floats]:
            x = read.x + (solution - read.estimate.value) / to_unit
            curve, derivatives = differentiate(fit.numeric, values | {fit.x: x}, [fit.x])
            return (derivatives[fit.x] / to_unit + 0 * x)[..., None], height + moved - curve

        return _solve_by_newton(equation, guess, read.estimate.total)


def _row_count(parameters: int) -> int:
    """How many rows stand for a longer series. They only have to show the curvature."""
    return max(16, 3 * parameters)


def _choose_representatives(leverage: Floats, misses: Floats, count: int) -> tuple[Indices, Floats]:
    """From each stretch of equal leverage, the row that misses least, and how many it stands for."""
    if len(leverage) <= count:
        return np.arange(len(leverage)), np.ones(len(leverage))
    stretches = np.floor((np.cumsum(leverage) - leverage / 2) / leverage.sum() * count)
    members = [np.flatnonzero((stretches == stretch) & (leverage > 0)) for stretch in range(count)]
    members = [rows for rows in members if len(rows)]
    chosen = np.array([rows[np.argmin(np.abs(misses[rows]) / leverage[rows])] for rows in members])
    return chosen, floats([leverage[rows].sum() for rows in members]) / leverage[chosen]


def _solve_by_newton(
    system: Callable[[Floats], tuple[Floats, Floats]], guess: Floats, uncertainties: Floats
) -> Floats:
    """Solves each trial from `system`'s matrix and right side. One that does not settle keeps its guess."""
    solution = guess
    for _ in range(_NEWTON_STEPS):
        matrix, miss = system(solution)
        is_regular = np.isfinite(np.linalg.slogdet(matrix).logabsdet)
        matrix = np.where(is_regular[:, None, None], matrix, np.eye(guess.shape[1]))
        step = np.where(is_regular[:, None], np.linalg.solve(matrix, miss[..., None])[..., 0], np.nan)
        solution = solution + step
        is_moving = np.any(np.abs(step) > _SETTLED * uncertainties + 1e-13 * np.abs(solution), axis=1)
        if not is_moving.any():
            break
    return np.where(is_moving[:, None] | ~np.isfinite(solution.sum(axis=1, keepdims=True)), guess, solution)
