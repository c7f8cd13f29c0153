"""Among parameter values that give the same curve, those that a reader expects.

Sign changes, phase shifts and exchanges are proposed blindly, and kept if the curve stays as it is.
"""

from itertools import combinations

import numpy as np

from protokoll.algebra.evaluation import differentiate
from protokoll.algebra.tree import names_in
from protokoll.basics.arrays import Floats, floats
from protokoll.solver.problem import FitProblem
from protokoll.solver.starting_values.features import Features
from protokoll.solver.starting_values.projection import Projection
from protokoll.solver.starting_values.roles import Anatomy

_COMPARED_ROWS = 200
_MOST_SIGNS = 8

Values = dict[str, float]


def conventional(problem: FitProblem, anatomy: Anatomy, values: Floats) -> Floats | None:
    """Better-looking values for the same curve, or None if these are the best."""
    chooser = _Chooser(problem, anatomy)
    original = dict(zip(problem.names, values, strict=True))
    current = original
    pairs = list(combinations(anatomy.groups, 2))
    for _ in anatomy.steps:
        before = current
        for phase in anatomy.phases or [None]:
            current = chooser.with_best_signs(current, phase)
        for first, second in pairs:
            current = chooser.in_order(current, first, second)
        if current is before:
            break
    return None if current is original else floats([current[name] for name in problem.names])


class _Chooser:
    def __init__(self, problem: FitProblem, anatomy: Anatomy) -> None:
        self._problem = problem.ordinary(Features(problem, problem.y).rows(_COMPARED_ROWS))
        self._anatomy = anatomy
        self._projection = Projection(self._problem, anatomy)
        self._unknowns = {unknown.name: unknown for unknown in problem.unknowns}
        self._starts = {u.name: u.start for u in problem.unknowns if u.start is not None}
        self._shapes = [name for name in anatomy.steps if name not in anatomy.phases]
        basis = anatomy.separation.basis
        self._amplitudes = [name for name in basis if problem.varying.intersection(names_in(basis[name]))]

    def with_best_signs(self, current: Values, phase: str | None) -> Values:
        """Signs as those of the starts or else positive, shapes before amplitudes; then the nearest phase."""
        wrong = self._wrong_signs(current, self._shapes)[:_MOST_SIGNS]
        flips = [names for count in range(4) for names in combinations(wrong, count)]
        proposals = [current | {name: -current[name] for name in names} for names in flips]
        if phase:
            proposals += [
                values | {phase: angle} for values in proposals for angle in self._angles(values, phase)
            ]

        def oddness(values: Values) -> tuple[int, int, float]:
            return (
                len(self._wrong_signs(values, self._shapes)),
                len(self._wrong_signs(values, self._amplitudes)),
                abs(values[phase] - self._starts.get(phase, 0)) if phase else 0,
            )

        return min([current, *self._equivalent(current, proposals[1:])], key=oddness)

    def in_order(self, current: Values, first: tuple[str, ...], second: tuple[str, ...]) -> Values:
        """Like terms nearest to their starts, or else ascending in the order of the parameters."""
        own = [name for name in first if name not in second], [name for name in second if name not in first]
        if not own[0] or len(own[0]) != len(own[1]):
            return current
        pairs = list(zip(*own, strict=True))
        exchanged = current | {a: current[b] for pair in pairs for a, b in (pair, pair[::-1])}
        leading = min(pairs[0], key=self._problem.names.index)

        def oddness(values: Values) -> list[float]:
            distances = [
                sum((values[name] - self._starts[name]) ** 2 for name in names if name in self._starts)
                for names in (*pairs, self._amplitudes)
            ]
            return [*distances, values[leading]]

        return min([current, *self._equivalent(current, [exchanged])], key=oddness)

    def _wrong_signs(self, values: Values, names: list[str]) -> list[str]:
        return [name for name in names if (values[name] < 0) != (self._starts.get(name, 0) < 0)]

    def _angles(self, values: Values, phase: str) -> list[float]:
        """The phase and its mirror image, shifted by quarter turns, within half a turn of its start or 0."""
        scope = self._problem.columns | {name: floats(value) for name, value in values.items()}
        slope = differentiate(self._anatomy.phases[phase], scope, (phase,))[1][phase]
        turn, unknown = 2 * np.pi / np.max(np.abs(slope)), self._unknowns[phase]
        top = min(max(self._starts.get(phase, 0) + turn / 2, unknown.lower + turn), unknown.upper)
        angles = np.add.outer([values[phase], -values[phase]], np.arange(4) * turn / 4).ravel()
        return list(angles - turn * np.ceil((angles - top) / turn))

    def _equivalent(self, current: Values, proposals: list[Values]) -> list[Values]:
        """The proposals that are within bounds and give the same curve, with their linear parameters."""
        projection = self._projection
        candidates = floats([[values[name] for name in projection.names] for values in (current, *proposals)])
        projected = projection.project(candidates)
        same = (
            np.linalg.norm(projected.pulls - projected.pulls[0], axis=1)
            <= 1e-4 * projected.chi2[0] ** 0.5 + 1e-11
        )
        same &= projection.allows(candidates)
        same &= np.any(candidates != candidates[0], axis=1)
        return [
            {name: column[row, 0] for name, column in projected.parameters.items()}
            for row in np.flatnonzero(same)
        ]
