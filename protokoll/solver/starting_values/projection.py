"""Variable projection for many candidates at once: the linear parameters follow from the others.

G. H. Golub and V. Pereyra, SIAM J. Numer. Anal. 10 (1973), with the Jacobian of L. Kaufman, BIT 15 (1975).
"""

from dataclasses import dataclass

import numpy as np

from protokoll.algebra.evaluation import evaluate
from protokoll.basics.arrays import Floats, Mask, floats
from protokoll.solver.minimisation.objective import model_at
from protokoll.solver.problem import FitProblem
from protokoll.solver.starting_values.roles import Anatomy

_DEPENDENT = 1e-11
_BLOCK = 30_000
"""Numbers in one array; beyond the processor's cache, everything is several times slower."""


@dataclass(frozen=True)
class Projected:
    """Each array has one row a candidate."""

    parameters: dict[str, Floats]
    pulls: Floats
    chi2: Floats
    """Relative to that of the curve y = 0; infinite where the model is undefined."""
    orthonormal: list[Floats]


class Projection:
    def __init__(self, problem: FitProblem, anatomy: Anatomy) -> None:
        self.problem, self.anatomy = problem, anatomy
        self.names = tuple(anatomy.steps)
        weights = problem.weights
        self.weights = weights / (np.hypot.reduce(problem.y * weights, initial=0) or 1.0)
        self._bounds = {unknown.name: (unknown.lower, unknown.upper) for unknown in problem.unknowns}
        self.lower, self.upper = floats([self._bounds[name] for name in self.names]).T
        # A hair off the rows, where sin(x)/x is defined for x = 0 too.
        self._columns = problem.columns | {problem.x_name: problem.x + 1e-13 * np.ptp(problem.x)}

    def chi2(self, candidates: Floats) -> Floats:
        blocks = min(len(candidates), 1 + len(candidates) * len(self.weights) // _BLOCK)
        return np.concatenate([self.project(block).chi2 for block in np.array_split(candidates, blocks)])

    def allows(self, candidates: Floats) -> Mask:
        return np.asarray(np.all((self.lower <= candidates) & (candidates <= self.upper), axis=1))

    def values(self, candidates: Floats) -> Floats:
        """All parameters, in the order of the unknowns."""
        parameters = self.project(candidates).parameters
        return np.hstack([parameters[name] for name in self.problem.names])

    def project(self, candidates: Floats) -> Projected:
        separation = self.anatomy.separation
        parameters = {name: candidates[:, [index]] for index, name in enumerate(self.names)}
        scope = self._columns | parameters
        basis = {
            name: evaluate(function, scope) * self.weights for name, function in separation.basis.items()
        }
        pulls = (self.problem.y - evaluate(separation.rest, scope)) * self.weights
        pulls = np.broadcast_to(pulls, (len(candidates), len(self.weights)))

        orthonormal, lengths = _orthonormalise(list(basis.values()))
        for name, unit, length in reversed(list(zip(basis, orthonormal, lengths, strict=True))):
            parameters[name] = np.clip(_dot(unit, pulls) / length, *self._bounds[name])
            pulls = pulls - parameters[name] * basis[name]
        chi2 = _dot(pulls, pulls)[:, 0]
        usable = np.isfinite(chi2) & np.isfinite(candidates).all(axis=1)
        return Projected(parameters, pulls, np.where(usable, chi2, np.inf), orthonormal)

    def improve(self, candidates: Floats, iterations: int) -> tuple[Floats, Floats]:
        """Levenberg–Marquardt on all candidates side by side, and the χ² that they reach."""
        candidates, chi2 = candidates.copy(), self.chi2(candidates)
        damping = np.full(len(candidates), 1e-3)
        active = np.flatnonzero(np.isfinite(chi2))
        for _ in range(iterations):
            if not len(active):
                break
            # Three dampings at a time: a step costs less than the Jacobian that it needs.
            dampings = np.maximum(np.outer([0.03, 1, 30], damping[active]), 1e-14)
            trials = candidates[active] + self._steps(candidates[active], dampings)
            trials = np.clip(trials, self.lower, self.upper)
            reached = self.chi2(trials.reshape(-1, len(self.names))).reshape(dampings.shape)
            best = reached.argmin(axis=0), np.arange(len(active))
            gain = 1 - reached[best] / chi2[active]
            better = gain > 0
            candidates[active[better]], chi2[active[better]] = trials[best][better], reached[best][better]
            damping[active] = np.where(better, dampings[best] / 2, damping[active] * 1e3)
            active = active[np.where(better, gain > 1e-7, damping[active] < 1e5)]
        return candidates, chi2

    def _steps(self, candidates: Floats, dampings: Floats) -> Floats:
        projected = self.project(candidates)
        _, gradient = model_at(self.problem, self._columns | projected.parameters, self.names)
        shape = projected.pulls.shape
        jacobian = np.stack([np.broadcast_to(gradient[name] * self.weights, shape) for name in self.names])
        for unit in projected.orthonormal:
            jacobian -= _dot(unit, jacobian) * unit
        norms = _lengths(jacobian)
        jacobian = np.nan_to_num(jacobian / norms).transpose(1, 0, 2)
        normal = jacobian @ jacobian.mT + dampings[..., None, None] * np.eye(len(self.names))
        steps = np.linalg.solve(normal, (jacobian @ projected.pulls[..., None])[None])
        return floats(np.nan_to_num(steps[..., 0] / norms[..., 0].T))


def _orthonormalise(columns: list[Floats]) -> tuple[list[Floats], list[Floats]]:
    """Modified Gram–Schmidt. A dependent column becomes 0 with an infinite length, and so drops out."""
    units: list[Floats] = []
    lengths = []
    for column in columns:
        before = _lengths(column)
        for unit in units:
            column = column - _dot(unit, column) * unit
        length = _lengths(column)
        lengths.append(np.where(length > _DEPENDENT * before, length, np.inf))
        units.append(column / lengths[-1])
    return units, lengths


def _lengths(vectors: Floats) -> Floats:
    return np.sqrt(_dot(vectors, vectors))


def _dot(left: Floats, right: Floats) -> Floats:
    return floats(np.vecdot(left, right))[..., None]
