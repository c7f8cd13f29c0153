"""Running one fit by the convention's rules."""

import math
from collections.abc import Mapping

import numpy as np

from protokoll.analysis.combination import Propagation
from protokoll.analysis.estimate import Estimate
from protokoll.analysis.fitting.curve import Curve
from protokoll.analysis.fitting.graphical import construct
from protokoll.analysis.fitting.outcome import FitOutcome, correlation_of
from protokoll.analysis.fitting.points import Points, points_of
from protokoll.analysis.fitting.quality import doubts_about_fit, judge
from protokoll.analysis.fitting.tube import tube_of
from protokoll.analysis.levels import normal_factor, probability_of, student_factor
from protokoll.basics.arrays import Floats, floats
from protokoll.basics.notices import Notice
from protokoll.basics.problems import Refusal
from protokoll.definition.conventions import Convention
from protokoll.definition.model import Fit
from protokoll.solver import FitProblem, Unknown, solve
from protokoll.solver.objective import linearise

_NEGLIGIBLE = 0.35
"""Below this ratio of x's effect to y's uncertainty, the parameters' uncertainties change by under 6 %."""


def run_fit(
    fit: Fit, estimates: Mapping[str, Estimate], propagation: Propagation, notices: list[Notice]
) -> FitOutcome:
    convention = propagation.convention
    points = points_of(fit, estimates, propagation)
    used, weighted = points.used, points.weighting != "none"
    known = {name: other.value for name, other in points.others.items()}
    known |= {item.name: floats(item.fixed) for item in fit.parameters if item.fixed is not None}
    problem = _problem(fit, points, known)
    solution = solve(problem)
    curve = Curve(fit, known, solution.values)
    feet = _feet(problem, curve, points)
    x, y = points.x.values[used], points.y.values[used]
    dx, dy = points.x.sigma[used], points.y.sigma[used]
    slopes = curve.slope_by(fit.x, feet)[used]
    on_totals = fit.method == "graphical" and convention.band == "totals"
    pulls = solution.pulls
    if weighted and fit.method == "graphical":
        # The band takes in the error bars of x, so the points are judged with them too.
        pulls = solution.residuals / (dy + np.abs(slopes) * dx if on_totals else np.hypot(dy, slopes * dx))
    is_standard = convention.fit_errors == "student" and fit.method != "graphical"
    level = 1 if is_standard else normal_factor(convention)
    quality = judge(y, solution.residuals, pulls if weighted else None, used, len(fit.free), level)
    spread = np.hypot(dy, slopes * dx if fit.method == "orthogonal" else 0) if weighted else 1
    root = floats(np.linalg.qr((solution.influence * spread).T, mode="r"))
    construction, factor = None, 1.0
    if fit.method == "graphical":
        construction = construct(curve, x, y, dx, dy, on_totals, points.correlation == "full")
        root = root / np.linalg.norm(root, axis=0) * construction.sizes
    else:
        factor = _factor(convention, weighted, quality.dof)
        root = root * factor * (1 if weighted else math.sqrt(solution.chi2 / quality.dof))
    if not np.isfinite(root.T @ root).all():
        raise Refusal(
            "the parameters' uncertainties overflow", "Use units in which the numbers are nearer to 1."
        )
    tube = None
    if convention.fit_tube and convention.fit_weights != "total":
        tube = tube_of(
            curve, x, points.x.syst[used], points.y.syst[used], slopes, solution.influence, points.correlation
        )
    if (
        fit.method == "least-squares"
        and weighted
        and (ratio := math.sqrt(np.mean((slopes * dx / dy) ** 2))) > _NEGLIGIBLE
    ):
        notices.append(Notice("x-uncertainty", (fit.x, fit.y), {"fit": fit.name, "ratio": ratio}))
    if gaps := sorted(set(np.flatnonzero(~points.present)) - set(fit.excluded)):
        notices.append(
            Notice("gaps-skipped", details={"fit": fit.name, "count": len(gaps), "row": int(gaps[0]) + 1})
        )
    notices += doubts_about_fit(fit.name, quality)
    if np.any(np.triu(np.abs(correlation_of(root.T @ root)), 1) > 1 - 1e-11):
        notices.append(Notice("parameters-entangled", (fit.x,), {"fit": fit.name}))
    return FitOutcome(
        fit,
        points,
        curve,
        feet,
        root,
        factor,
        solution.influence,
        solution.residuals,
        quality,
        tube,
        construction,
        not solution.linear,
    )


def _problem(fit: Fit, points: Points, known: Mapping[str, Floats]) -> FitProblem:
    used = points.used
    unknowns = tuple(
        Unknown(
            item.name,
            item.start,
            -math.inf if item.lower is None else item.lower,
            math.inf if item.upper is None else item.upper,
        )
        for item in fit.parameters
        if item.fixed is None
    )
    is_orthogonal = fit.method == "orthogonal" and points.x.sigma[used].any()
    return FitProblem(
        model=fit.numeric,
        x_name=fit.x,
        x=points.x.values[used],
        y=points.y.values[used],
        unknowns=unknowns,
        known={name: value[used] if value.ndim else value for name, value in known.items()},
        sigma_y=None if points.weighting == "none" else points.y.sigma[used],
        sigma_x=points.x.sigma[used] if is_orthogonal else None,
    )


def _feet(problem: FitProblem, curve: Curve, points: Points) -> Floats:
    x, y = points.x, points.y
    if problem.sigma_x is None or curve.fit.is_line:
        return x.values
    local, shift = linearise(problem, curve.values), np.zeros(len(x.values))
    # What y's uncertainty leaves of a pull lies along x, on the side where the curve is nearer.
    share_of_x = np.sqrt(np.maximum(1 - (y.sigma[points.used] * local.weights) ** 2, 0))
    shift[points.used] = problem.sigma_x * local.pulls * share_of_x
    ahead, behind = (np.abs(y.values - curve.at(x.values + side * shift)) for side in (1, -1))
    return x.values + np.where((ahead <= behind) | np.isnan(behind), shift, -shift)


def _factor(convention: Convention, weighted: bool, dof: int) -> float:
    if convention.fit_errors == "student":
        return float(student_factor(probability_of(convention), dof or math.inf))
    # Stated uncertainties are already at the convention's level; the scatter is one standard deviation.
    return normal_factor(convention) if convention.fit_errors == "level" and not weighted else 1
