"""Choosing, among parameter values that give the same curve, those that a reader expects.

Sign changes, phase shifts and exchanges of terms are proposed blindly, and kept if the curve stays as it is.
"""

from itertools import combinations

import numpy as np

from protokoll.algebra.evaluation import differentiate
from protokoll.algebra.tree import names_in
from protokoll.basics.arrays import Floats, floats
from protokoll.solver.problem import FitProblem
from protokoll.solver.starting_values.data_shape import DataShape
from protokoll.solver.starting_values.projection import VariableProjection
from protokoll.solver.starting_values.roles import ParameterRoles

_COMPARED_ROWS = 200
_MAX_WRONG_SIGNS = 8
"""Only this many parameters are considered for a change of sign, which bounds the combinations."""
_MAX_FLIPS = 3
"""One proposal changes at most this many signs."""

_Values = dict[str, float]


def conventional_values(problem: FitProblem, roles: ParameterRoles, values: Floats) -> Floats | None:
    """Return more conventional values for the same curve, or None if there are none."""
    symmetries = _Symmetries(problem, roles)
    original = dict(zip(problem.names, values, strict=True))
    current = original
    pairs = list(combinations(roles.groups, 2))
    for _ in roles.hints:
        before = current
        for phase in roles.phases or [None]:
            current = symmetries.with_best_signs(current, phase)
        for first, second in pairs:
            current = symmetries.in_order(current, first, second)
        if current is before:
            break
    return None if current is original else floats([current[name] for name in problem.names])


class _Symmetries:
    """Tries the symmetries of a model. A method returns `current` itself if it finds nothing better."""

    def __init__(self, problem: FitProblem, roles: ParameterRoles) -> None:
        self._problem = problem.ordinary_subset(DataShape(problem, problem.y).sample_rows(_COMPARED_ROWS))
        self._roles = roles
        self._projection = VariableProjection(self._problem, roles)
        self._unknowns = {unknown.name: unknown for unknown in problem.unknowns}
        self._starts = problem.given_starts
        self._shapes = [name for name in roles.hints if name not in roles.phases]
        basis = roles.separation.basis
        self._amplitudes = [name for name in basis if problem.varying.intersection(names_in(basis[name]))]

    def with_best_signs(self, current: _Values, phase: str | None) -> _Values:
        """Prefer the signs of the starts, or else positive ones.

        Shape parameters count first, then amplitudes, then the distance of the phase from its start.
        """
        wrong = self._wrong_signs(current, self._shapes)[:_MAX_WRONG_SIGNS]
        flips = [names for count in range(_MAX_FLIPS + 1) for names in combinations(wrong, count)]
        proposals = [current | {name: -current[name] for name in names} for names in flips]
        if phase:
            for values in proposals.copy():
                proposals += [values | {phase: angle} for angle in self._phase_proposals(values, phase)]

        def penalty(values: _Values) -> tuple[int, int, float]:
            return (
                len(self._wrong_signs(values, self._shapes)),
                len(self._wrong_signs(values, self._amplitudes)),
                abs(values[phase] - self._starts.get(phase, 0)) if phase else 0,
            )

        return min([current, *self._keep_equivalent(current, proposals[1:])], key=penalty)

    def in_order(self, current: _Values, first: tuple[str, ...], second: tuple[str, ...]) -> _Values:
        """Exchange two like terms, such as two peaks, if they come nearer to their starts or else ascend."""
        only_first = [name for name in first if name not in second]
        only_second = [name for name in second if name not in first]
        if not only_first or len(only_first) != len(only_second):
            return current
        pairs = list(zip(only_first, only_second, strict=True))
        exchanged = current | {a: current[b] for a, b in pairs} | {b: current[a] for a, b in pairs}
        leading = min(pairs[0], key=self._problem.names.index)

        def penalty(values: _Values) -> list[float]:
            distances = [
                sum((values[name] - self._starts[name]) ** 2 for name in names if name in self._starts)
                for names in (*pairs, self._amplitudes)
            ]
            return [*distances, values[leading]]

        return min([current, *self._keep_equivalent(current, [exchanged])], key=penalty)

    def _wrong_signs(self, values: _Values, names: list[str]) -> list[str]:
        return [name for name in names if (values[name] < 0) != (self._starts.get(name, 0) < 0)]

    def _phase_proposals(self, values: _Values, phase: str) -> list[float]:
        """The phase and its mirror image, shifted by quarter turns, within half a turn of its start or 0."""
        scope = self._problem.columns | {name: floats(value) for name, value in values.items()}
        angle_per_phase = differentiate(self._roles.phases[phase], scope, (phase,))[1][phase]
        turn, unknown = 2 * np.pi / np.max(np.abs(angle_per_phase)), self._unknowns[phase]
        upper_end = min(max(self._starts.get(phase, 0) + turn / 2, unknown.lower + turn), unknown.upper)
        angles = np.add.outer([values[phase], -values[phase]], np.arange(4) * turn / 4).ravel()
        return list(angles - turn * np.ceil((angles - upper_end) / turn))

    def _keep_equivalent(self, current: _Values, proposals: list[_Values]) -> list[_Values]:
        """The proposals that are within bounds and give the same curve, with their linear parameters."""
        projection = self._projection
        candidates = floats([[values[name] for name in projection.names] for values in (current, *proposals)])
        fits = projection.project(candidates)
        # The curves may differ by a small share of the residuals, or by rounding where those vanish.
        tolerance = 1e-4 * fits.chi2[0] ** 0.5 + 1e-11
        same = np.linalg.norm(fits.pulls - fits.pulls[0], axis=1) <= tolerance
        same &= projection.within_bounds(candidates)
        same &= np.any(candidates != candidates[0], axis=1)
        return [
            {name: column[row, 0] for name, column in fits.parameters.items()} for row in np.flatnonzero(same)
        ]
