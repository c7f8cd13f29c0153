"""Guesses for the nonlinear parameters: each hint is solved at a place that the data suggest."""

from dataclasses import dataclass

import numpy as np

from protokoll.algebra.evaluation import evaluate
from protokoll.algebra.tree import names_in
from protokoll.basics.arrays import Floats, Mask, floats
from protokoll.solver.problem import FitProblem, Unknown
from protokoll.solver.starting_values.data_shape import DataShape
from protokoll.solver.starting_values.hints import HintKind, StartHint, at_second_point
from protokoll.solver.starting_values.inversion import solve_for
from protokoll.solver.starting_values.roles import ParameterRoles

DRAWS = 3
"""The random numbers between 0 and 1 in one parameter's guess: for its place, its size and its variant."""


@dataclass(frozen=True)
class Guesser:
    """Turns random numbers into plausible values of the nonlinear parameters."""

    problem: FitProblem
    roles: ParameterRoles
    data_shape: DataShape

    def guess(self, draws: Floats, held: Floats) -> Floats:
        """Return a row of values for each row of draws, which have the shape (guesses, parameters, DRAWS).

        `held` has a value for each parameter, which replaces the guess unless it is NaN.
        """
        unknowns = {unknown.name: unknown for unknown in self.problem.unknowns}
        scope = self.problem.columns
        centres: dict[str, Floats] = {}
        for index, (name, hint) in enumerate(self.roles.hints.items()):
            place, size, variant = draws[:, index].T
            known_centres = [centres[earlier] for earlier in names_in(hint.expression) if earlier in centres]
            if known_centres:
                # Around the centre of a peak or an edge, the next hint is about its width.
                x = known_centres[-1] + _sign_from(place < 0.5) * self.data_shape.distance(size)
            else:
                x = self.data_shape.position(place)
                if hint.kind is HintKind.BALANCE:
                    centres[name] = x
            columns, target = self._equation(hint, x, size, variant)
            value = solve_for(hint.expression, name, target, scope | columns)
            # If the hint has no solution, the parameter may still be a plain number, from 0.01 to 10.
            value = np.where(np.isfinite(value), value, 10 ** (3 * variant - 2))
            value = _move_into_bounds(value, unknowns[name], size)
            scope[name] = np.where(np.isnan(held[..., index]), value, held[..., index])
        return np.column_stack([scope[name] for name in self.roles.hints])

    def aliased(self, candidates: Floats) -> Mask:
        """Which candidates oscillate faster than the data can show, without a start or bound that asks it."""
        scope = self.problem.columns | self._ends() | dict(zip(self.roles.hints, candidates.T, strict=True))
        deliberate = {u.name for u in self.problem.unknowns if u.start is not None or u.lower > 0}
        limit = np.pi * self.data_shape.span / self.data_shape.smallest_gap
        aliased = np.zeros(len(candidates), dtype=bool)
        for hint in self.roles.oscillations:
            names = set(names_in(hint.expression))
            if names & set(self.roles.hints) and not names & deliberate:
                aliased |= np.abs(evaluate(hint.expression, scope)) * hint.harmonic > limit
        return aliased

    def _equation(
        self, hint: StartHint, x: Floats, size: Floats, variant: Floats
    ) -> tuple[dict[str, Floats], Floats]:
        """The columns' values at which the hint is evaluated, and the value that it is to have there."""
        shape = self.data_shape
        columns = shape.columns_at(x)
        # `size` and `variant` are uniform between 0 and 1, so `variant < 0.7` holds in 70 % of the guesses.
        match hint.kind:
            case HintKind.BALANCE:
                # Mostly the two summands are equally large; else their ratio is between 0.01 and 100.
                factor = np.where(np.abs(variant - 0.5) < 0.35, 1, 10 ** (4 * size - 2))
                return columns, _sign_from(variant < 0.65) * factor
            case HintKind.ARGUMENT:
                return columns, _sign_from(variant < 0.5)
            case HintKind.ANGLE:
                return columns, np.pi * (2 * size - 1)
            case HintKind.EXPONENT:
                # The magnitude is between 0.2 and 6.
                return columns, _sign_from(variant < 0.6) * 0.2 * 30**size
            case HintKind.TERM:
                return columns, _sign_from(variant < 0.7) * shape.y_at(x)
            case HintKind.UNINFORMED:
                decades = np.interp(size, [0, 0.15, 0.85, 1], [-30, -8, 8, 30])
                return columns, _sign_from(variant < 0.9) * 10**decades
            case HintKind.PHASE_ADVANCE:
                frequency = shape.frequency(size, from_spectrum=variant < 0.6)
                return self._ends(), frequency * shape.span / hint.harmonic
        # A rise: the argument changes by 1 over a plausible distance, towards the farther end of the data.
        here, distance = np.clip(x, shape.first, shape.last), shape.distance(size)
        direction = _sign_from(here - shape.first < shape.last - here)
        there = np.clip(here + direction * distance, shape.first, shape.last)
        return self._between(here, there), _sign_from(variant < 0.5) * (there - here) / distance

    def _ends(self) -> dict[str, Floats]:
        """The columns at the first and the last x."""
        return self._between(floats(self.data_shape.first), floats(self.data_shape.last))

    def _between(self, here: Floats, there: Floats) -> dict[str, Floats]:
        """The columns at two points, as a hint about a change needs them."""
        second = {at_second_point(name): value for name, value in self.data_shape.columns_at(there).items()}
        return self.data_shape.columns_at(here) | second


def _sign_from(positive: Mask) -> Floats:
    return np.where(positive, 1.0, -1.0)


def _move_into_bounds(value: Floats, unknown: Unknown, share: Floats) -> Floats:
    """Replace a value that is out of bounds by its negative, or else by another one within the bounds."""
    lower, upper = unknown.lower, unknown.upper
    if np.isfinite(upper - lower):
        substitute = lower + share * (upper - lower)
    elif np.isfinite(lower):
        substitute = lower + np.abs(value - lower)
    else:
        substitute = upper - np.abs(value - upper)
    mirrored = np.where((lower <= -value) & (-value <= upper), -value, substitute)
    return np.where((lower <= value) & (value <= upper), value, mirrored)
