"""Refusing a minimum so shallow that an infinite value of a parameter fits as well."""

from dataclasses import replace

import numpy as np

from protokoll.basics.arrays import floats
from protokoll.solver import refusals
from protokoll.solver.minimisation.objective import linearise
from protokoll.solver.problem import FitProblem, Solution
from protokoll.solver.starting_values.projection import VariableProjection
from protokoll.solver.starting_values.roles import ParameterRoles

_FAR = 1000
"""Stands in for infinity, in units of the parameter's value or uncertainty, whichever is larger."""


def require_finite_intervals(problem: FitProblem, roles: ParameterRoles, solution: Solution) -> None:
    """Refuse if χ² rises by less than one variance when a nonlinear parameter is moved far away.

    The linear parameters are fitted again there, as in a profile likelihood.
    """
    if not problem.dof or not solution.chi2:
        return
    variance = solution.chi2 / problem.dof
    if problem.sigma_y is not None:
        variance = min(variance, 1)
    sigma_y = 1 / linearise(problem, solution.values).weights
    projection = VariableProjection(replace(problem, sigma_y=sigma_y, sigma_x=None), roles)
    indices = [problem.names.index(name) for name in projection.names]
    best = solution.values[indices]
    distances = _FAR * np.maximum(np.abs(best), np.sqrt(variance * np.diag(solution.covariance)[indices]))
    limit = projection.chi2(best[None])[0] * (1 + variance / solution.chi2)

    unbounded = []
    for name, step in zip(projection.names, np.diag(distances), strict=True):
        # An angle comes round again, however well it is determined.
        if name not in roles.phases and name not in roles.frequencies:
            far = floats([best + step, best - step])
            if np.any(projection.within_bounds(far) & (projection.chi2(far) < limit)):
                unbounded.append(name)
    if unbounded:
        raise refusals.runs_off(problem, unbounded)
