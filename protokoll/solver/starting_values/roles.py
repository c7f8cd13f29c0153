"""The roles that the parameters play in a nonlinear model."""

from dataclasses import dataclass

from protokoll.algebra.tree import Expression, Operation, names_in, walk
from protokoll.solver.minimisation.separation import Separation, is_linear, linear_subset, separate
from protokoll.solver.problem import FitProblem
from protokoll.solver.starting_values.hints import Clue, Kind, change_of, find_clues, plan, summands


@dataclass(frozen=True)
class Anatomy:
    separation: Separation
    steps: dict[str, Clue]
    """The nonlinear parameters, in the order in which they can be guessed."""
    advances: list[Clue]
    """One for each oscillation."""
    phases: dict[str, Expression]
    """The parameters that only shift an angle, each with that angle."""
    groups: list[tuple[str, ...]]
    """The nonlinear parameters of each summand or angle, such as the position and width of one peak."""

    @property
    def frequencies(self) -> set[str]:
        """The parameters that set how fast an angle advances."""
        return {name for clue in self.advances for name in names_in(clue.expression) if name in self.steps}


def dissect(problem: FitProblem) -> Anatomy:
    varying = problem.varying
    separation = separate(problem.model, linear_subset(problem.model, problem.names))
    clues = find_clues(separation, varying)
    steps = plan(clues, tuple(name for name in problem.names if name not in separation.basis))
    phases = {
        name: angle
        for angle in (clue.expression for clue in clues if clue.kind is Kind.ANGLE)
        for name in names_in(angle)
        if name in steps and is_linear(angle, [name]) and name not in names_in(change_of(angle, varying))
    }
    sums = [node for node in walk(problem.model) if isinstance(node, Operation) and node.operator in "+-"]
    terms = [names_in(term) for node in sums for term in summands(node)]
    terms += [names_in(angle) for angle in phases.values()]
    groups = [tuple(name for name in steps if name in term) for term in terms if varying.intersection(term)]
    advances = [clue for clue in clues if clue.kind is Kind.ADVANCE]
    return Anatomy(separation, steps, advances, phases, list(dict.fromkeys(filter(None, groups))))
