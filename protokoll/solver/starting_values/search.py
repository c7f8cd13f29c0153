"""Starting values: thousands of guesses are screened on a few rows, and the best are improved."""

import numpy as np

from protokoll.basics.arrays import Floats, Indices, Mask, floats
from protokoll.solver import refusals
from protokoll.solver.minimisation.objective import evaluate_model, residuals_at
from protokoll.solver.problem import FitProblem
from protokoll.solver.starting_values.data_shape import DataShape
from protokoll.solver.starting_values.guesses import DRAWS, Guesser
from protokoll.solver.starting_values.projection import VariableProjection
from protokoll.solver.starting_values.roles import ParameterRoles

_SCREENED_ROWS = 200
"""All guesses are compared on so many rows."""
_RANKED_ROWS = 3000
"""The best guesses are improved and ranked on so many rows."""
_GUESSES = 400
"""The first guesses for each nonlinear parameter, counting at most four parameters."""
_GENERATIONS = 3
_SURVIVORS = 16
_ITERATIONS = 30
"""The Levenberg–Marquardt steps for the guesses that survive."""
_REVISIONS = 3
_FINALISTS = 4
_SAME_MINIMUM = 1e-5
"""Candidates whose χ² differ by less than this share count as one."""


def search_starts(problem: FitProblem, roles: ParameterRoles, held: dict[str, float]) -> Floats:
    """Return a few rows of starting values for all parameters, the best first.

    The parameters in `held` are not guessed: every guess begins with their given values.
    """
    search = _Search(problem, roles)
    given = floats([[held.get(name, np.nan) for name in roles.hints]])
    candidates, chi2 = search.explore(given)
    if not len(candidates):
        raise refusals.undefined(problem, search.undefined_rows(given))
    if len(roles.hints) > 2 and not held:
        candidates = search.revise(candidates, chi2)
    return search.ranking.all_parameters(candidates[:_FINALISTS])


class _Search:
    """An evolutionary search with a fixed seed. In a row of `held` values, NaN marks those to guess."""

    def __init__(self, problem: FitProblem, roles: ParameterRoles) -> None:
        self._problem, self._roles = problem, roles
        shape = DataShape(problem, problem.y)
        self._guesser = Guesser(problem, roles, shape)
        self.ranking = self._projection_on(shape.sample_rows(_RANKED_ROWS))
        self._screening = self._projection_on(shape.sample_rows(_SCREENED_ROWS))
        self._random = np.random.default_rng(0)
        self._dimension = len(roles.hints)

    def _projection_on(self, rows: Indices) -> VariableProjection:
        return VariableProjection(self._problem.ordinary_subset(rows), self._roles)

    def explore(self, held: Floats) -> tuple[Floats, Floats]:
        """Return distinct minima and their χ², the best first. The rows of `held` share the guesses."""
        guesses = np.vstack([self._evolve(row, len(held)) for row in held])
        candidates, chi2 = self._improve(self._screening, guesses, _ITERATIONS)
        if len(candidates) and len(self.ranking.weights) > len(self._screening.weights):
            return self._improve(self.ranking, candidates[: 2 * _FINALISTS], _ITERATIONS // 2)
        return candidates, chi2

    def revise(self, candidates: Floats, chi2: Floats) -> Floats:
        """Guess each part of the best candidate anew, from its residuals. This finds a weak second peak."""
        problem, roles = self._problem, self._roles
        parts = [group for group in roles.groups if 1 < len(group) < self._dimension]
        parts += [(name,) for name in roles.hints]
        released = np.array([[name in part for name in roles.hints] for part in parts])
        for _ in range(_REVISIONS):
            residuals = np.nan_to_num(residuals_at(problem, self.ranking.all_parameters(candidates[:1])[0]))
            self._guesser = Guesser(problem, roles, DataShape(problem, residuals))
            revised, revised_chi2 = self.explore(np.where(released, np.nan, candidates[0]))
            before = chi2[0]
            candidates, chi2 = _rank_distinct(np.vstack([candidates, revised]), np.r_[chi2, revised_chi2])
            if chi2[0] > 0.99 * before:  # A gain below 1 % is not worth another round.
                break
        return candidates

    def undefined_rows(self, held: Floats) -> Mask:
        """Return the rows at which the model is undefined for the most guesses."""
        problem, roles = self._problem, self._roles
        guesses = self._guesser.guess(self._random.random((_SURVIVORS, self._dimension, DRAWS)), held)
        scope = problem.columns | dict.fromkeys(roles.separation.basis, floats(1))
        scope |= dict(zip(roles.hints, guesses.T[..., None], strict=True))
        failures = np.sum(~np.isfinite(problem.y - evaluate_model(problem, scope, ())[0]), axis=0)
        return np.asarray(failures == failures.max())

    def _evolve(self, held: Floats, runs: int) -> Floats:
        """The best of the first guesses, which keep the variety, and the best of their descendants.

        The effort is divided by the number of `runs` that share it, and only a single run breeds.
        """
        if not np.isnan(held).any():
            return held[None]
        count = _GUESSES * min(self._dimension, 4) // runs
        survivors = max(_SURVIVORS // runs, 2)
        draws = self._random.random((count, self._dimension, DRAWS))
        chi2 = self._screening.chi2(self._guesser.guess(draws, held))
        founders = draws[np.argsort(chi2)[:survivors]]
        for _ in range(_GENERATIONS if runs == 1 else 0):
            parents = draws[np.argsort(chi2)[: 3 * survivors]]
            children = self._mutate(parents[self._random.integers(len(parents), size=count // 3)])
            draws = np.concatenate([draws, children])
            chi2 = np.r_[chi2, self._screening.chi2(self._guesser.guess(children, held))]
        best = draws[np.argsort(chi2)[: 2 * survivors]]
        return np.unique(self._guesser.guess(np.concatenate([founders, best]), held), axis=0)

    def _mutate(self, draws: Floats) -> Floats:
        """Shift the draws of 1.5 parameters on average, by Gaussian steps of widths from 0.005 to 1.

        Draws, unlike parameters, all have the same scale, so one mutation suits every model.
        """
        widths = 10 ** self._random.uniform(-2.3, 0, draws.shape)
        changed = self._random.random((*draws.shape[:2], 1)) < 1.5 / self._dimension
        return floats((draws + changed * widths * self._random.normal(size=draws.shape)) % 1)

    def _improve(self, projection: VariableProjection, guesses: Floats, steps: int) -> tuple[Floats, Floats]:
        candidates, chi2 = projection.improve(guesses, steps)
        # An alias fits exactly as well as its slower twin, and must lose even where both leave only rounding.
        penalised = np.where(self._guesser.aliased(candidates), 4 * chi2 + 1e-12, chi2)
        return _rank_distinct(candidates, penalised)


def _rank_distinct(candidates: Floats, chi2: Floats) -> tuple[Floats, Floats]:
    """Sort by χ², and drop candidates that are undefined or repeat the minimum before them."""
    order = np.argsort(chi2)[: np.isfinite(chi2).sum()]
    order = order[np.diff(chi2[order], prepend=-np.inf) > _SAME_MINIMUM * chi2[order]]
    return candidates[order], chi2[order]
