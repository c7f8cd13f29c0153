"""Variable projection for many candidates at once: the linear parameters follow from the others.

G. H. Golub and V. Pereyra, SIAM J. Numer. Anal. 10 (1973), with the Jacobian of L. Kaufman, BIT 15 (1975).
"""

from dataclasses import dataclass

import numpy as np

from protokoll.algebra.evaluation import evaluate
from protokoll.basics.arrays import Floats, Mask, floats
from protokoll.solver.minimisation.objective import evaluate_model
from protokoll.solver.problem import FitProblem
from protokoll.solver.starting_values.roles import ParameterRoles

_RANK_TOLERANCE = 1e-11
"""A column is dependent if orthogonalisation leaves less than this share of its length."""
_BLOCK_SIZE = 30_000
"""The most numbers in one array; beyond the processor's cache, everything is several times slower."""
_FIRST_DAMPING, _MIN_DAMPING, _MAX_DAMPING = 1e-3, 1e-14, 1e5
_DAMPING_FACTORS = (0.03, 1, 30)
"""Three dampings are tried at a time, since a step costs less than the Jacobian that it needs."""
_MIN_GAIN = 1e-7
"""A candidate has converged once a step lowers its χ² by less than this share."""


@dataclass(frozen=True)
class LinearFits:
    """The best linear parameters for many candidates. Each array has one row for each candidate."""

    parameters: dict[str, Floats]
    pulls: Floats
    chi2: Floats
    """χ² as a share of that of the curve y = 0; infinite where the model is undefined."""
    orthonormal: list[Floats]
    """The weighted basis functions, made orthonormal."""


class VariableProjection:
    """χ² as a function of the nonlinear parameters alone.

    A candidate is a row of values for the nonlinear parameters, in the order of `names`.
    """

    def __init__(self, problem: FitProblem, roles: ParameterRoles) -> None:
        self.problem, self.roles = problem, roles
        self.names = tuple(roles.hints)
        weights = problem.weights
        self.weights = weights / (np.hypot.reduce(problem.y * weights, initial=0) or 1.0)
        self._bounds = {unknown.name: (unknown.lower, unknown.upper) for unknown in problem.unknowns}
        self.lower, self.upper = floats([self._bounds[name] for name in self.names]).T
        # x is moved very slightly, so that sin(x)/x is defined in a row with x = 0 too.
        self._columns = problem.columns | {problem.x_name: problem.x + 1e-13 * np.ptp(problem.x)}

    def chi2(self, candidates: Floats) -> Floats:
        """Return the least χ² of each candidate, in the scale of `LinearFits.chi2`."""
        blocks = min(len(candidates), 1 + len(candidates) * len(self.weights) // _BLOCK_SIZE)
        return np.concatenate([self.project(block).chi2 for block in np.array_split(candidates, blocks)])

    def within_bounds(self, candidates: Floats) -> Mask:
        """Which candidates keep all bounds of the nonlinear parameters."""
        return np.asarray(np.all((self.lower <= candidates) & (candidates <= self.upper), axis=1))

    def all_parameters(self, candidates: Floats) -> Floats:
        """Complete each candidate with its linear parameters, in the order of the unknowns."""
        parameters = self.project(candidates).parameters
        return np.hstack([parameters[name] for name in self.problem.names])

    def project(self, candidates: Floats) -> LinearFits:
        """Fit the linear parameters for each candidate, and clip them to their bounds."""
        separation = self.roles.separation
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
        return LinearFits(parameters, pulls, np.where(usable, chi2, np.inf), orthonormal)

    def improve(self, candidates: Floats, iterations: int) -> tuple[Floats, Floats]:
        """Run Levenberg–Marquardt on all candidates side by side. Returns them and their χ²."""
        candidates, chi2 = candidates.copy(), self.chi2(candidates)
        damping = np.full(len(candidates), _FIRST_DAMPING)
        active = np.flatnonzero(np.isfinite(chi2))
        for _ in range(iterations):
            if not len(active):
                break
            dampings = np.maximum(np.outer(_DAMPING_FACTORS, damping[active]), _MIN_DAMPING)
            trials = candidates[active] + self._damped_steps(candidates[active], dampings)
            trials = np.clip(trials, self.lower, self.upper)
            reached = self.chi2(trials.reshape(-1, len(self.names))).reshape(dampings.shape)
            best = reached.argmin(axis=0), np.arange(len(active))
            gain = 1 - reached[best] / chi2[active]
            better = gain > 0
            candidates[active[better]], chi2[active[better]] = trials[best][better], reached[best][better]
            damping[active] = np.where(better, dampings[best] / 2, damping[active] * 1e3)
            active = active[np.where(better, gain > _MIN_GAIN, damping[active] < _MAX_DAMPING)]
        return candidates, chi2

    def _damped_steps(self, candidates: Floats, dampings: Floats) -> Floats:
        """The step for each damping and candidate, in the shape (dampings, candidates, parameters)."""
        fits = self.project(candidates)
        _, gradient = evaluate_model(self.problem, self._columns | fits.parameters, self.names)
        shape = fits.pulls.shape
        jacobian = np.stack([np.broadcast_to(gradient[name] * self.weights, shape) for name in self.names])
        for unit in fits.orthonormal:
            jacobian -= _dot(unit, jacobian) * unit
        norms = _lengths(jacobian)
        jacobian = np.nan_to_num(jacobian / norms).transpose(1, 0, 2)
        normal = jacobian @ jacobian.mT + dampings[..., None, None] * np.eye(len(self.names))
        steps = np.linalg.solve(normal, (jacobian @ fits.pulls[..., None])[None])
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
        lengths.append(np.where(length > _RANK_TOLERANCE * before, length, np.inf))
        units.append(column / lengths[-1])
    return units, lengths


def _lengths(vectors: Floats) -> Floats:
    return np.sqrt(_dot(vectors, vectors))


def _dot(left: Floats, right: Floats) -> Floats:
    """The dot product along the last axis, which is kept for broadcasting."""
    return floats(np.vecdot(left, right))[..., None]
