"""A value read from a fitted curve: its height at an x, or the x at which it has a height."""

import math
from dataclasses import dataclass, replace

import numpy as np

from protokoll.analysis.causes import Cause, Component, estimated_cause
from protokoll.analysis.estimate import Estimate, estimate_of
from protokoll.analysis.fitting.ancestry import Ancestry, Output
from protokoll.analysis.fitting.curve import Curve
from protokoll.analysis.fitting.outcome import FitOutcome
from protokoll.analysis.fitting.points import Points
from protokoll.analysis.formulas import leaves_of
from protokoll.analysis.levels import normal_factor
from protokoll.analysis.progress import Progress
from protokoll.analysis.uncertain import Uncertain, chained, elementary
from protokoll.basics.arrays import Floats, floats
from protokoll.basics.notices import Notice
from protokoll.basics.problems import Refusal
from protokoll.definition.model import CurveReading, Named, Quantity


@dataclass(frozen=True, eq=False)
class SampleScatter:
    """What `repeats` adds: the sample scatters as the standards do."""

    one_reading: float
    """The standards' uncertainty at that place, at the level of the results."""

    stated: float
    """The statistical uncertainty that the sample has already."""

    cause: Cause
    """What is missing from that."""


@dataclass(frozen=True, eq=False)
class ReadOutcome:
    estimate: Estimate
    x: float
    lever: float
    """By how much the result moves when the curve is raised by one."""

    output: Output
    sample: SampleScatter | None
    notices: tuple[Notice, ...]


def read_from(
    reading: CurveReading, outcome: FitOutcome, ancestry: Ancestry, progress: Progress
) -> ReadOutcome:
    curve, points, fit = outcome.curve, outcome.points, outcome.fit
    if not curve.is_drawable:
        raise Refusal("a model with a second series in it is no curve to read from", "Use a formula instead.")
    is_solved = reading.given_axis == "y"
    given_axis, found_axis = (axis.estimate.named for axis in (points.x, points.y)[:: -1 if is_solved else 1])
    given, to_axis = _given(reading, given_axis, progress)
    low, high = (float(points.x.values[row]) for row in points.ends)
    x = _solved(curve, float(given.value), low, high) if is_solved else float(given.value)
    slope, y = float(curve.slope_by(fit.x, x)), float(curve.at(x))
    if not math.isfinite(y) or (is_solved and not slope):
        raise Refusal(
            "the curve is undefined or flat at this point", "Choose a value within the measured range."
        )
    to_unit = found_axis.unit.factor_to(reading.unit)
    value = (x if is_solved else y) * to_unit
    value += 0 if reading.is_difference else found_axis.unit.offset_to(reading.unit)
    lever = -to_unit / slope if is_solved else to_unit
    output = _output(reading.name, outcome, x, lever)
    if outcome.tube and outcome.tube.refits:

        def read_again(moved: Curve) -> float:
            change = _solved(moved, y, low, high) - x if is_solved else float(moved.at(x)) - y
            return value + change * to_unit

        shifted = outcome.tube.refits.of(read_again, output.size)
        output = replace(output, tube_size=shifted.size, shifted=shifted)
    slopes = {name: lever * curve.slope_by(name, x) for name in points.others}
    if isinstance(reading.given, str):
        slope_to_given = lever * to_axis * (-1 if is_solved else slope)
        slopes[reading.given] = floats(slopes.get(reading.given, 0) + slope_to_given)
    parts: list[tuple[Floats | float, Uncertain]] = [(1, ancestry.of(output))]
    parts += [(factor, progress.estimates[name].uncertain) for name, factor in slopes.items()]
    sample = _sample_scatter(reading, outcome, given, x, progress)
    if sample:
        scatter = chained(0, [(-lever, elementary(0, [sample.cause]))])
        parts.append((1, scatter.through(reading.name, fit=fit.name)))
    estimate = estimate_of(reading, chained(value, parts), progress.propagation)
    leaves = leaves_of(
        {**dict(zip(fit.free, map(floats, output.gradient), strict=True)), **slopes}, progress.estimates
    )
    notices = [] if _is_among_measured(x, outcome, progress) else [Notice("extrapolated", (reading.name,))]
    if is_solved and not sample and _lacks_scatter(reading.given, given, outcome, progress):
        notices.append(Notice("sample-exact", (reading.name, str(reading.given))))
    return ReadOutcome(replace(estimate, leaves=leaves), x, lever, output, sample, tuple(notices))


def _is_among_measured(x: float, outcome: FitOutcome, progress: Progress) -> bool:
    """Rows outside the fit's range count, and so do those in which a formula for y is undefined."""
    places = outcome.points.x.values
    for name in progress.measured_series(outcome.fit.y):
        places = np.where(np.isnan(progress.estimates[name].value), np.nan, places)
    return bool(np.nanmin(places) <= x <= np.nanmax(places))


def _given(reading: CurveReading, axis: Named, progress: Progress) -> tuple[Uncertain, float]:
    """The given value in the axis's unit, and the factor that brought it there."""
    if not isinstance(reading.given, str):
        return Uncertain(floats(reading.given), {}), 1
    source = progress.estimates[reading.given]
    factor = source.named.unit.factor_to(axis.unit)
    offset = 0 if axis.is_difference or source.named.is_difference else source.named.unit.offset_to(axis.unit)
    return chained(source.value * factor + offset, [(factor, source.uncertain)]), factor


def _own_part(sample: Uncertain, points: Points) -> Uncertain:
    """Without a blank or reference that the standards have too."""
    shared = [points.x.shared, points.y.shared, *(other.uncertain for other in points.others.values())]
    return sample.only(lambda route: not any(route.cause in item.effects for item in shared))


def _lacks_scatter(name: str | float, given: Uncertain, outcome: FitOutcome, progress: Progress) -> bool:
    """Whether a measured sample has no uncertainty of its own, or far less than the standards' residuals."""
    if not isinstance(name, str):
        return False
    sample, own = progress.estimates[name], _own_part(given, outcome.points)
    size = progress.propagation.total(own.only(lambda route: not route.cause.is_common))
    behind = [progress.estimates[leaf] for leaf in sample.leaves] if sample.total else []
    measured = [
        item for item in behind or [sample] if isinstance(item.named, Quantity) and not item.named.given
    ]
    if not own.slopes:
        return any(not item.total for item in measured)
    origins = {component.origin for cause in own.effects for component in cause.components}
    is_token = origins <= {"limit", "digit", "division"} and size < (outcome.quality.residual_std or 0) / 3
    return bool(measured and outcome.noise.scatter and is_token)


def _output(name: str, outcome: FitOutcome, x: float, lever: float) -> Output:
    jacobian, tube = outcome.curve.jacobian(x), outcome.tube
    size = float(outcome.band(floats(x)))
    if outcome.construction:
        size = outcome.construction.limits.half_width_at(x) / outcome.construction.divisor
    tube_size = None
    if tube and tube.gives_sizes and not tube.refits:
        tube_size = abs(lever) * (tube.limits.half_width_at(x) if tube.limits else tube.size_along(jacobian))
    return Output(name, lever * jacobian, abs(lever) * size, tube_size)


def _sample_scatter(
    reading: CurveReading, outcome: FitOutcome, given: Uncertain, x: float, progress: Progress
) -> SampleScatter | None:
    if reading.repeats is None:
        return None
    propagation, points, noise = progress.propagation, outcome.points, outcome.noise
    level = normal_factor(propagation.convention)
    order = np.argsort(points.x.values[points.used])
    spread = points.y.sigma
    if points.weighting == "total":
        spread = propagation.size(points.y.own, "stat") + 0 * spread
    one_reading = float(np.interp(x, points.x.values[points.used][order], spread[points.used][order]))
    component = Component("fit", floats(0), floats(0))
    if points.weighting == "none" or not one_reading:
        # The standards state no scatter, so their residuals tell it.
        deviation = outcome.quality.residual_std or 0.0
        one_reading = deviation * (outcome.factor if noise.scatter and not outcome.construction else level)
        component = noise.scatter.components[0] if noise.scatter else component
    else:
        one_reading *= outcome.factor
        deviation = one_reading / level
    stated = float(propagation.size(_own_part(given, points), "stat")) if reading.given_axis == "y" else 0.0
    wanted = one_reading / math.sqrt(reading.repeats)
    missing = math.sqrt(max(wanted**2 - stated**2, 0))
    if propagation.convention.propagation == "maximum":
        missing = max(wanted - stated, 0)
    component = replace(
        component, amount=floats(missing), deviation=floats(missing * deviation / (one_reading or 1))
    )
    name = reading.given if isinstance(reading.given, str) and reading.given_axis == "y" else reading.name
    return SampleScatter(one_reading, stated, estimated_cause(name, component))


def _solved(curve: Curve, y: float, low: float, high: float) -> float:
    """The one x at which the curve has this height: within the measured range, else the nearest."""
    from scipy.optimize import brentq

    width = (high - low) or abs(high) or 1
    for reach in (0, 0.25, 1, 10, 1000):
        grid = np.linspace(low - reach * width, high + reach * width, 2001)
        miss = curve.at(grid) - y
        between = np.flatnonzero(np.sign(miss[:-1]) * np.sign(miss[1:]) < 0)
        roots = [
            brentq(lambda x: float(curve.at(x)) - y, grid[i], grid[i + 1], xtol=1e-15 * width)
            for i in between
        ]
        # A change of sign across a pole is no solution.
        roots = [
            root for root, i in zip(roots, between, strict=True) if abs(curve.at(root) - y) <= abs(miss[i])
        ]
        roots += list(grid[miss == 0])
        if len(roots) > 1:
            cause = f"the curve has the value {y:g} at more than one x ({roots[0]:.4g}, {roots[1]:.4g})"
            raise Refusal(cause, "Write the solution that you mean as a formula of the parameters.")
        if roots:
            return float(roots[0])
    raise Refusal(f"the curve never reaches {y:g}", "Check the value and its unit.")
