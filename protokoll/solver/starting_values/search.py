"""Starting values: thousands of guesses are screened on a few rows, and the best are improved."""

from dataclasses import replace

import numpy as np

from protokoll.basics.arrays import Floats, Mask, floats
from protokoll.solver import refusals
from protokoll.solver.minimisation.objective import model_at, residuals_at
from protokoll.solver.problem import FitProblem
from protokoll.solver.starting_values.candidates import DICE, Guesser
from protokoll.solver.starting_values.features import Features
from protokoll.solver.starting_values.projection import Projection
from protokoll.solver.starting_values.roles import Anatomy

_SCREENED_ROWS = 200
_RANKED_ROWS = 3000
_GUESSES = 400
"""For each nonlinear parameter, up to four of them."""
_GENERATIONS = 3
_SURVIVORS = 16
_ITERATIONS = 30
_REVISIONS = 3
_FINALISTS = 4


def search(problem: FitProblem, anatomy: Anatomy, held: dict[str, float]) -> Floats:
    """Rows of values for all parameters, the best first. Every guess begins at the values that are held."""
    features = Features(problem, problem.y)
    ranking = Projection(problem.ordinary(features.rows(_RANKED_ROWS)), anatomy)
    explorer = _Explorer(Guesser(problem, anatomy, features), ranking)
    given = floats([[held.get(name, np.nan) for name in anatomy.steps]])
    candidates, chi2 = explorer.explore(given)
    if not len(candidates):
        raise refusals.undefined(problem, explorer.undefined_rows(given))
    if len(anatomy.steps) > 2 and not held:
        candidates = _revise(explorer, candidates, chi2)
    return ranking.values(candidates[:_FINALISTS])


def _revise(explorer: "_Explorer", candidates: Floats, chi2: Floats) -> Floats:
    """Guesses one part of the best candidate anew, from its residuals. This finds a weak second peak."""
    problem, anatomy = explorer.guesser.problem, explorer.guesser.anatomy
    parts = [group for group in anatomy.groups if 1 < len(group) < len(anatomy.steps)]
    parts += [(name,) for name in anatomy.steps]
    released = np.array([[name in part for name in anatomy.steps] for part in parts])
    for _ in range(_REVISIONS):
        residuals = np.nan_to_num(residuals_at(problem, explorer.ranking.values(candidates[:1])[0]))
        explorer.guesser = replace(explorer.guesser, features=Features(problem, residuals))
        found, found_chi2 = explorer.explore(np.where(released, np.nan, candidates[0]))
        before = chi2[0]
        candidates, chi2 = _distinct(np.vstack([candidates, found]), np.r_[chi2, found_chi2])
        if chi2[0] > 0.99 * before:
            break
    return candidates


class _Explorer:
    def __init__(self, guesser: Guesser, ranking: Projection) -> None:
        self.guesser, self.ranking = guesser, ranking
        self._screening = Projection(
            guesser.problem.ordinary(guesser.features.rows(_SCREENED_ROWS)), guesser.anatomy
        )
        self._random = np.random.default_rng(0)
        self._size = len(guesser.anatomy.steps)

    def explore(self, held: Floats) -> tuple[Floats, Floats]:
        """Distinct minima and their χ², the best first. Each row of `held` gets its share of the guesses."""
        guesses = np.vstack([self._evolve(row, len(held)) for row in held])
        candidates, chi2 = self._improve(self._screening, guesses, _ITERATIONS)
        if len(candidates) and len(self.ranking.weights) > len(self._screening.weights):
            return self._improve(self.ranking, candidates[: 2 * _FINALISTS], _ITERATIONS // 2)
        return candidates, chi2

    def undefined_rows(self, held: Floats) -> Mask:
        """The rows at which the model is undefined for the most guesses."""
        problem, anatomy = self.guesser.problem, self.guesser.anatomy
        guesses = self.guesser.guess(self._random.random((_SURVIVORS, self._size, DICE)), held)
        scope = problem.columns | dict.fromkeys(anatomy.separation.basis, floats(1))
        scope |= dict(zip(anatomy.steps, guesses.T[..., None], strict=True))
        failures = np.sum(~np.isfinite(problem.y - model_at(problem, scope, ())[0]), axis=0)
        return np.asarray(failures == failures.max())

    def _evolve(self, held: Floats, shares: int) -> Floats:
        """The best of the first guesses, which are varied, and the best of their descendants."""
        if not np.isnan(held).any():
            return held[None]
        count = _GUESSES * min(self._size, 4) // shares
        survivors = max(_SURVIVORS // shares, 2)
        dice = self._random.random((count, self._size, DICE))
        chi2 = self._screening.chi2(self.guesser.guess(dice, held))
        chosen = dice[np.argsort(chi2)[:survivors]]
        for _ in range(_GENERATIONS if shares == 1 else 0):
            parents = dice[np.argsort(chi2)[: 3 * survivors]]
            children = self._mutate(parents[self._random.integers(len(parents), size=count // 3)])
            dice = np.concatenate([dice, children])
            chi2 = np.r_[chi2, self._screening.chi2(self.guesser.guess(children, held))]
        best = dice[np.argsort(chi2)[: 2 * survivors]]
        return np.unique(self.guesser.guess(np.concatenate([chosen, best]), held), axis=0)

    def _mutate(self, dice: Floats) -> Floats:
        """Dice, unlike parameters, all have the same scale, so one mutation suits every model."""
        reach = 10 ** self._random.uniform(-2.3, 0, dice.shape)
        changed = self._random.random((*dice.shape[:2], 1)) < 1.5 / self._size
        return floats((dice + changed * reach * self._random.normal(size=dice.shape)) % 1)

    def _improve(self, projection: Projection, guesses: Floats, iterations: int) -> tuple[Floats, Floats]:
        candidates, chi2 = projection.improve(guesses, iterations)
        # An alias fits exactly as well as its slower twin, and must lose even where both leave only rounding.
        return _distinct(candidates, np.where(self.guesser.aliased(candidates), 4 * chi2 + 1e-12, chi2))


def _distinct(candidates: Floats, chi2: Floats) -> tuple[Floats, Floats]:
    order = np.argsort(chi2)[: np.isfinite(chi2).sum()]
    order = order[np.diff(chi2[order], prepend=-np.inf) > 1e-5 * chi2[order]]
    return candidates[order], chi2[order]
