"""The errors that move the points of a fit one by one, and so make its statistical uncertainty."""

import math
from dataclasses import dataclass

import numpy as np

from protokoll.analysis.fitting.points import uncertainty_without_factor
from protokoll.analysis.fitting.rules import takes_student_factor
from protokoll.analysis.fitting.solving import SolvedFit
from protokoll.analysis.progress import Progress
from protokoll.analysis.uncertainty.effects import SourceEffect
from protokoll.analysis.uncertainty.levels import normal_factor
from protokoll.analysis.uncertainty.propagation import Propagation
from protokoll.analysis.uncertainty.row_maps import RunningSums
from protokoll.analysis.uncertainty.sources import Component, ErrorSource, estimated_source
from protokoll.analysis.uncertainty.uncertain import Route, Uncertain, add_errors, chain_rule, from_sources
from protokoll.basics.arrays import Floats, floats
from protokoll.definition.model import Fit

_LEAST_SCATTER = 1e-15
"""The scatter, relative to the largest parameter, that stands in for none in the graphical method."""


@dataclass(frozen=True, eq=False)
class PointNoise:
    """The random errors of a fit's points, seen as displacements in y."""

    displacement: Uncertain
    """How far each point is moved off the curve, in y."""

    spread: Floats
    """The uncertainty of the displacement in each row, before the fit's factor."""

    scatter: ErrorSource | None = None
    """The source for the points' uncertainty, where the fit estimates that from their scatter."""

    is_independent: bool = True
    """Whether the rows are independent of each other, so that `spread` says everything."""

    is_standardised: bool = False
    """Whether repeats and counts enter without their factor for the level."""

    level: float = 1
    """What the displacement's uncertainty is divided by to give `spread`."""

    def propagate(self, sensitivities: Floats, factor: float) -> Uncertain:
        """The error of a result that has these sensitivities to the points, times the fit's factor."""

        def rescale(route: Route) -> Route:
            source, ratio = route.source, floats(1 / self.level)
            if self.is_standardised and not source.is_estimated and source.part == "stat":
                stated = np.where(source.uncertainty > 0, source.uncertainty, 1)
                ratio = uncertainty_without_factor(source) / stated
            return route if np.all(factor * ratio == 1) else route.rescaled(factor * ratio)

        return self.displacement.weighted_sum(sensitivities).map_routes(rescale)


def find_noise(solved: SolvedFit, progress: Progress) -> PointNoise:
    """The points' errors: from the expected counts, from stated uncertainties, or else from the residuals."""
    if solved.fit.method == "poisson":
        return _poisson_noise(solved, progress)
    if solved.points.is_weighted:
        return _stated_noise(solved, progress.propagation)
    return _noise_from_residuals(solved, progress)


def make_scatter(
    fit: Fit, scatter: Floats, level: float, progress: Progress, dof: float = math.inf, rows: bytes = b""
) -> Uncertain:
    """A scatter of y that no stated uncertainty describes, attributed to the measured series behind y.

    `scatter` is `level` standard deviations. Those that are estimated from the same `rows` of that series
    share their degrees of freedom.
    """
    name, signs = progress.attribute_scatter(fit.y, beside=fit.x)
    component = Component("fit", scatter, scatter / level, dof=floats(dof), data_key=("fit", name, rows))
    return chain_rule(0 * scatter, [(signs, from_sources(0, [estimated_source(name, component)]))])


def _noise_from_residuals(solved: SolvedFit, progress: Progress) -> PointNoise:
    used, dof = solved.points.used, solved.dof
    deviation = math.sqrt(solved.solution.chi2 / dof) if dof else 0.0
    if solved.fit.method == "graphical":
        # The limiting lines set the uncertainty, also for points that lie exactly on the line.
        deviation, dof = deviation or _LEAST_SCATTER * float(np.abs(solved.curve.values).max() or 1), 0
    spread = np.full(len(used), deviation)
    scatter = make_scatter(solved.fit, spread, 1, progress, dof or math.inf, used.tobytes())
    return PointNoise(scatter, spread, next(iter(scatter.effects)))


def _stated_noise(solved: SolvedFit, propagation: Propagation) -> PointNoise:
    """Least squares takes x as exact, but for the errors that x shares with y or that correlate with y's."""
    fit, x, y = solved.fit, solved.points.x, solved.points.y
    related = set(y.own.effects)
    for correlation in propagation.correlations:
        related |= {second for first, second, _ in correlation.both_ways() if first in y.own.effects}
    of_x = x.own if fit.method == "orthogonal" else x.own.only(lambda route: route.source in related)
    # A fit adds the rows in quadrature, whatever a convention does in a formula.
    displacement = chain_rule(0 * y.values, [(1, y.own), (-solved.slopes, of_x)]).added_as("gauss")
    spread = solved.assumed_spread
    if not related.isdisjoint(of_x.effects):
        apart = propagation.covariance(y.own, y.own)
        if fit.method == "orthogonal":
            apart = apart + solved.slopes**2 * propagation.covariance(x.own, x.own)
        together = np.maximum(propagation.covariance(displacement, displacement), 0)
        spread = spread * np.sqrt(together / apart)
    is_independent = all(map(_reaches_one_row_each, displacement.effects.values()))
    is_standardised = solved.points.weighting == "stat" and takes_student_factor(fit, propagation.convention)
    return PointNoise(displacement, spread, None, is_independent, is_standardised)


def _reaches_one_row_each(effect: SourceEffect) -> bool:
    """Whether no row of the source moves two points. Differences of neighbours fail this."""
    if effect.matrix is None:
        return True
    if isinstance(effect.matrix, RunningSums):
        return False
    return bool(np.bincount(effect.matrix.indices[effect.matrix.data != 0]).max(initial=0) <= 1)


def _poisson_noise(solved: SolvedFit, progress: Progress) -> PointNoise:
    """Each count scatters by the root of the number of events that the fit expects, not of its own."""
    counted, expected = solved.points.counted, solved.expected_events
    assert counted is not None
    level = normal_factor(progress.convention)
    wanted, stated = counted.uncertainty_for(expected, level), counted.stated
    sensitivities = dict(solved.points.y.own.sensitivities)
    for route in sensitivities:
        if route.source is counted.source:
            sensitivities[route] = sensitivities[route] * wanted / np.where(stated > 0, stated, np.inf)
    # A count of zero has no uncertainty to rescale.
    lacking = np.nan_to_num(np.where(stated > 0, 0, wanted * np.abs(counted.per_event * counted.exposure)))
    scatter = make_scatter(solved.fit, lacking, level, progress)
    rescaled = Uncertain(0 * expected, sensitivities)
    displacement = add_errors(rescaled.value, rescaled, scatter).added_as("gauss")
    spread = np.sqrt(progress.propagation.covariance(displacement, displacement)) / level
    return PointNoise(displacement, spread, level=level)
