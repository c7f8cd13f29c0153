"""The errors that move the points of a fit one by one, and so make its statistical uncertainty."""

import math
from dataclasses import dataclass, replace

import numpy as np

from protokoll.analysis.causes import Cause, Component, estimated_cause
from protokoll.analysis.effects import Effect
from protokoll.analysis.fitting.points import Points, without_factor
from protokoll.analysis.fitting.rules import takes_student_factor
from protokoll.analysis.levels import normal_factor
from protokoll.analysis.progress import Progress
from protokoll.analysis.propagation import Propagation
from protokoll.analysis.row_maps import RunningSums
from protokoll.analysis.uncertain import Route, Uncertain, chained, elementary
from protokoll.basics.arrays import Floats, floats
from protokoll.definition.model import Fit


@dataclass(frozen=True, eq=False)
class Noise:
    displacement: Uncertain
    """How far each point is moved off the curve, in y."""

    spread: Floats
    """Its size in each row, before the fit's factor."""

    scatter: Cause | None = None
    """The uncertainty of the points, where the fit estimates it from their scatter."""

    is_independent: bool = True
    """Whether the rows are, so that `spread` says everything."""

    is_standardised: bool = False
    """Whether repeats and counts enter without their factor."""

    level: float = 1
    """What the displacement is divided by to give `spread`."""

    def summed(self, weights: Floats, factor: float) -> Uncertain:
        """For a result that has these slopes towards the points."""

        def resized(route: Route) -> Route:
            cause, ratio = route.cause, floats(1 / self.level)
            if self.is_standardised and not cause.is_estimated and cause.part == "stat":
                ratio = without_factor(cause) / np.where(cause.size > 0, cause.size, 1)
            return route if np.all(factor * ratio == 1) else route.resized(factor * ratio)

        return self.displacement.summed(weights).rerouted(resized)


def scatter_of(
    fit: Fit, size: Floats, deviation: Floats, dof: float, rows: bytes, progress: Progress
) -> Uncertain:
    """A scatter of y that no stated uncertainty describes, booked to the measured series behind y."""
    name, signs = progress.scattering_series(fit.y, beside=fit.x)
    component = Component("fit", size, deviation, dof=floats(dof), source=("fit", name, rows))
    return chained(0 * size, [(signs, elementary(0, [estimated_cause(name, component)]))])


def noise_from_scatter(fit: Fit, points: Points, deviation: float, dof: int, progress: Progress) -> Noise:
    spread = np.full(len(points.used), deviation)
    scatter = scatter_of(fit, spread, spread, dof or math.inf, points.used.tobytes(), progress)
    return Noise(scatter, spread, next(iter(scatter.effects)))


def stated_noise(fit: Fit, points: Points, slopes: Floats, propagation: Propagation) -> Noise:
    """`slopes` are the curve's. Least squares takes x as exact, but for what x and y have in common."""
    x, y = points.x, points.y
    related = set(y.own.effects)
    related |= {
        other for link in propagation.links for one, other, _ in link.both_ways() if one in y.own.effects
    }
    of_x = x.own if fit.method == "orthogonal" else x.own.only(lambda route: route.cause in related)
    displacement = chained(0 * y.values, [(1, y.own), (-slopes, of_x)]).rerouted(_by_gauss)
    is_standardised = points.weighting == "stat" and takes_student_factor(fit, propagation.convention)
    spread = np.hypot(y.sigma, slopes * x.sigma if fit.method == "orthogonal" else 0)
    if not related.isdisjoint(of_x.effects):
        apart = propagation.covariance(y.own, y.own)
        if fit.method == "orthogonal":
            apart = apart + slopes**2 * propagation.covariance(x.own, x.own)
        together = np.maximum(propagation.covariance(displacement, displacement), 0)
        spread = spread * np.sqrt(together / apart)
    is_independent = all(map(_reaches_one_row_each, displacement.effects.values()))
    return Noise(displacement, spread, None, is_independent, is_standardised)


def _reaches_one_row_each(effect: Effect) -> bool:
    """Picked rows and the results of samples stay independent; differences of neighbours do not."""
    if effect.matrix is None:
        return True
    if isinstance(effect.matrix, RunningSums):
        return False
    return bool(np.bincount(effect.matrix.indices[effect.matrix.data != 0]).max(initial=0) <= 1)


def poisson_noise(fit: Fit, points: Points, expected: Floats, progress: Progress) -> Noise:
    """Each count scatters by the root of the number of events that the fit expects, not of its own."""
    counted, convention = points.counted, progress.propagation.convention
    assert counted is not None
    level = normal_factor(convention)
    wanted = counted.expecting(expected, level)
    stated = counted.stated
    slopes = dict(points.y.own.slopes)
    for route in slopes:
        if route.cause is counted.cause:
            slopes[route] = slopes[route] * wanted / np.where(stated > 0, stated, np.inf)
    # A count of zero has no uncertainty to rescale.
    lacking = np.nan_to_num(np.where(stated > 0, 0, wanted * np.abs(counted.per_event * counted.exposure)))
    scatter = scatter_of(fit, lacking, lacking / level, math.inf, b"", progress)
    displacement = chained(0 * expected, [(1, Uncertain(0 * expected, slopes)), (1, scatter)]).rerouted(
        _by_gauss
    )
    spread = np.sqrt(progress.propagation.covariance(displacement, displacement)) / level
    return Noise(displacement, spread, level=level)


def _by_gauss(route: Route) -> Route:
    """Least squares adds the rows in quadrature, whatever a convention does in a formula."""
    return replace(route, cause=route.cause.added_as("gauss"))
