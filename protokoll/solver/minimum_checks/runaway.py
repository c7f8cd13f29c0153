"""A minimum so shallow that an infinite value of a parameter fits as well is no result."""

from dataclasses import replace

import numpy as np

from protokoll.basics.arrays import floats
from protokoll.solver import refusals
from protokoll.solver.minimisation.objective import linearise
from protokoll.solver.problem import FitProblem, Solution
from protokoll.solver.starting_values.projection import Projection
from protokoll.solver.starting_values.roles import Anatomy

_FAR = 1000
"""Stands in for infinity, in units of the parameter's value or uncertainty, whichever is larger."""


def require_finite_intervals(problem: FitProblem, anatomy: Anatomy, solution: Solution) -> None:
    """Refuses if χ² has not risen by one variance with a nonlinear parameter far away."""
    freedom = len(problem.x) - len(problem.unknowns)
    if not freedom or not solution.chi2:
        return
    variance = solution.chi2 / freedom
    if problem.sigma_y is not None:
        variance = min(variance, 1)
    sigma_y = 1 / linearise(problem, solution.values).weights
    projection = Projection(replace(problem, sigma_y=sigma_y, sigma_x=None), anatomy)
    indices = [problem.names.index(name) for name in projection.names]
    here = solution.values[indices]
    reach = _FAR * np.maximum(np.abs(here), np.sqrt(variance * np.diag(solution.covariance)[indices]))
    limit = projection.chi2(here[None])[0] * (1 + variance / solution.chi2)

    endless = []
    for name, step in zip(projection.names, np.diag(reach), strict=True):
        # An angle comes round again, however well it is determined.
        if name not in anatomy.phases and name not in anatomy.frequencies:
            far = floats([here + step, here - step])
            if np.any(projection.allows(far) & (projection.chi2(far) < limit)):
                endless.append(name)
    if endless:
        raise refusals.runs_off(problem, endless)
