"""Candidates for the nonlinear parameters: each clue is solved at a place that the data suggest."""

from dataclasses import dataclass

import numpy as np

from protokoll.algebra.evaluation import evaluate
from protokoll.algebra.tree import names_in
from protokoll.basics.arrays import Floats, Mask, floats
from protokoll.solver.problem import FitProblem, Unknown
from protokoll.solver.starting_values.features import Features
from protokoll.solver.starting_values.hints import Clue, Kind, elsewhere
from protokoll.solver.starting_values.inversion import invert
from protokoll.solver.starting_values.roles import Anatomy

DICE = 3
"""The random numbers that go into one guess: for its place, its size and its variant."""


@dataclass(frozen=True)
class Guesser:
    problem: FitProblem
    anatomy: Anatomy
    features: Features

    def guess(self, dice: Floats, held: Floats) -> Floats:
        """Turns dice (candidates, parameters, DICE) into values; `held` overrides them unless it is NaN."""
        unknowns = {unknown.name: unknown for unknown in self.problem.unknowns}
        scope = self.problem.columns
        centres: dict[str, Floats] = {}
        for index, (name, clue) in enumerate(self.anatomy.steps.items()):
            place, size, variant = dice[:, index].T
            inner = [centres[other] for other in names_in(clue.expression) if other in centres]
            if inner:
                # Around the centre of a peak or an edge, the next clue is about its width.
                x = inner[-1] + _sign(place < 0.5) * self.features.distance(size)
            else:
                x = self.features.position(place)
                if clue.kind is Kind.BALANCE:
                    centres[name] = x
            columns, target = self._equation(clue, x, size, variant)
            value = invert(clue.expression, name, target, scope | columns)
            # A clue without a solution leaves the chance that the parameter is a plain number near 1.
            value = np.where(np.isfinite(value), value, 10 ** (3 * variant - 2))
            value = _within_bounds(value, unknowns[name], size)
            scope[name] = np.where(np.isnan(held[..., index]), value, held[..., index])
        return np.column_stack([scope[name] for name in self.anatomy.steps])

    def aliased(self, candidates: Floats) -> Mask:
        """Which candidates oscillate faster than the data can show, without having been told to."""
        scope = self.problem.columns | self._ends() | dict(zip(self.anatomy.steps, candidates.T, strict=True))
        told = {u.name for u in self.problem.unknowns if u.start is not None or u.lower > 0}
        limit = np.pi * self.features.span / self.features.smallest_gap
        aliased = np.zeros(len(candidates), dtype=bool)
        for clue in self.anatomy.advances:
            names = set(names_in(clue.expression))
            if names & set(self.anatomy.steps) and not names & told:
                aliased |= np.abs(evaluate(clue.expression, scope)) * clue.harmonic > limit
        return aliased

    def _equation(
        self, clue: Clue, x: Floats, size: Floats, variant: Floats
    ) -> tuple[dict[str, Floats], Floats]:
        """Where the clue is evaluated, and what it is to equal there."""
        features = self.features
        columns = features.columns_at(x)
        match clue.kind:
            case Kind.BALANCE:
                factor = np.where(np.abs(variant - 0.5) < 0.35, 1, 10 ** (4 * size - 2))
                return columns, _sign(variant < 0.65) * factor
            case Kind.ARGUMENT:
                return columns, _sign(variant < 0.5)
            case Kind.ANGLE:
                return columns, np.pi * (2 * size - 1)
            case Kind.EXPONENT:
                return columns, _sign(variant < 0.6) * 0.2 * 30**size
            case Kind.TERM:
                return columns, _sign(variant < 0.7) * features.y_at(x)
            case Kind.NONE:
                decades = np.interp(size, [0, 0.15, 0.85, 1], [-30, -8, 8, 30])
                return columns, _sign(variant < 0.9) * 10**decades
            case Kind.ADVANCE:
                return self._ends(), features.frequency(size, variant < 0.6) * features.span / clue.harmonic
        here, distance = np.clip(x, features.first, features.last), features.distance(size)
        direction = _sign(here - features.first < features.last - here)
        there = np.clip(here + direction * distance, features.first, features.last)
        return self._between(here, there), _sign(variant < 0.5) * (there - here) / distance

    def _ends(self) -> dict[str, Floats]:
        return self._between(floats(self.features.first), floats(self.features.last))

    def _between(self, here: Floats, there: Floats) -> dict[str, Floats]:
        second = {elsewhere(name): value for name, value in self.features.columns_at(there).items()}
        return self.features.columns_at(here) | second


def _sign(positive: Mask) -> Floats:
    return np.where(positive, 1.0, -1.0)


def _within_bounds(value: Floats, unknown: Unknown, share: Floats) -> Floats:
    lower, upper = unknown.lower, unknown.upper
    if np.isfinite(upper - lower):
        substitute = lower + share * (upper - lower)
    else:
        substitute = lower + np.abs(value - lower) if np.isfinite(lower) else upper - np.abs(value - upper)
    mirrored = np.where((lower <= -value) & (-value <= upper), -value, substitute)
    return np.where((lower <= value) & (value <= upper), value, mirrored)
