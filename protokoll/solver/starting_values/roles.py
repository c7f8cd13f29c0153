"""The roles that the parameters play in a nonlinear model."""

from collections.abc import Collection, Iterable
from dataclasses import dataclass

from protokoll.algebra.tree import Expression, Operation, names_in, walk
from protokoll.solver.minimisation.separation import Separation, is_linear, linear_subset, separate
from protokoll.solver.problem import FitProblem
from protokoll.solver.starting_values.hints import (
    HintKind,
    StartHint,
    assign_hints,
    change_of,
    find_hints,
    summands,
)


@dataclass(frozen=True)
class ParameterRoles:
    """Which parameters of a model are linear, which are phases or frequencies, and which belong together."""

    separation: Separation
    """The linear parameters, with their basis functions."""
    hints: dict[str, StartHint]
    """Each nonlinear parameter with its hint, in the order in which they can be guessed."""
    oscillations: list[StartHint]
    """The phase advance of each sine or cosine."""
    phases: dict[str, Expression]
    """The parameters that only shift an angle, each with that angle."""
    groups: list[tuple[str, ...]]
    """The nonlinear parameters of each summand or angle, such as the position and width of one peak."""

    @property
    def frequencies(self) -> set[str]:
        """The parameters that set how fast an angle advances."""
        return {name for hint in self.oscillations for name in names_in(hint.expression)} & set(self.hints)


def find_roles(problem: FitProblem) -> ParameterRoles:
    """Work out the roles from the form of the model alone."""
    separation = separate(problem.model, linear_subset(problem.model, problem.names))
    nonlinear = [name for name in problem.names if name not in separation.basis]
    all_hints = find_hints(separation, problem.varying)
    hints = assign_hints(all_hints, nonlinear)
    oscillations = [hint for hint in all_hints if hint.kind is HintKind.PHASE_ADVANCE]
    phases = {}
    for angle in (hint.expression for hint in all_hints if hint.kind is HintKind.ANGLE):
        in_advance = names_in(change_of(angle, problem.varying))
        for name in names_in(angle):
            if name in nonlinear and is_linear(angle, [name]) and name not in in_advance:
                phases[name] = angle
    return ParameterRoles(separation, hints, oscillations, phases, _groups(problem, hints, phases.values()))


def _groups(
    problem: FitProblem, nonlinear: Collection[str], angles: Iterable[Expression]
) -> list[tuple[str, ...]]:
    sums = [node for node in walk(problem.model) if isinstance(node, Operation) and node.operator in "+-"]
    terms = [term for node in sums for term in summands(node)]
    varying_terms = [names for names in map(names_in, [*terms, *angles]) if problem.varying & set(names)]
    groups = [tuple(name for name in nonlinear if name in names) for names in varying_terms]
    return list(dict.fromkeys(filter(None, groups)))
