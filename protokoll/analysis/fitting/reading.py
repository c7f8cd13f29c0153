"""A value read from a fitted curve: its height at an x, or the x at which it has a height."""

import math
from collections.abc import Callable
from dataclasses import dataclass, replace

import numpy as np

from protokoll.analysis.estimate import Estimate, conversion_between, estimate_of
from protokoll.analysis.fitting.curve import Curve
from protokoll.analysis.fitting.outcome import FitOutcome
from protokoll.analysis.fitting.points import Points
from protokoll.analysis.fitting.tracing import FitOutput, FitPropagation
from protokoll.analysis.progress import Progress
from protokoll.analysis.steps.formulas import trace_leaves
from protokoll.analysis.uncertainty.levels import normal_factor
from protokoll.analysis.uncertainty.sources import Component, ErrorSource, estimated_source
from protokoll.analysis.uncertainty.uncertain import Uncertain, chain_rule, from_sources
from protokoll.basics.arrays import Floats, floats
from protokoll.basics.notices import Notice
from protokoll.basics.problems import Refusal
from protokoll.definition.model import CurveReading, NamedValue, Quantity

_SEARCH_REACHES = (0, 0.25, 1, 10, 1000)
"""How far beyond the measured range a solution is looked for, in turn, in widths of that range."""

_GRID_POINTS = 2001
_TOKEN_SHARE = 3
"""An instrument's uncertainty below the residuals' scatter divided by this cannot stand for any scatter."""


@dataclass(frozen=True, eq=False)
class SampleScatter:
    """The uncertainty that `repeats` adds to a sample, which scatters as the standards do."""

    one_reading: float
    """The uncertainty of one standard at that place, at the level of the results."""

    stated: float
    """The statistical uncertainty that the sample has already."""

    source: ErrorSource
    """The source for what `stated` lacks of the scatter."""


@dataclass(frozen=True, eq=False)
class ReadOutcome:
    """A value read from a curve, with the `x` at which it was read."""

    estimate: Estimate
    x: float
    sensitivity: float
    """The result's sensitivity to the curve's height: how far it moves when that rises by one."""

    output: FitOutput
    sample: SampleScatter | None
    notices: tuple[Notice, ...]


def read_from_curve(
    reading: CurveReading, outcome: FitOutcome, fit_propagation: FitPropagation, progress: Progress
) -> ReadOutcome:
    """Reads a value with the errors of the fit, of the given value and of the model's other names."""
    curve, fit = outcome.curve, outcome.fit
    if not curve.is_drawable:
        raise Refusal("a model with a second series in it is no curve to read from", "Use a formula instead.")
    is_solved = reading.given_axis == "y"
    given_axis, _ = given_and_read_axis(reading, outcome.points)
    given, to_axis = _convert_given(reading, given_axis, progress)
    value, x, sensitivity, output = _read_value(reading, outcome, float(given.value))
    derivatives = {name: sensitivity * curve.slope_by(name, x) for name in outcome.points.others}
    if isinstance(reading.given, str):
        by_given = sensitivity * to_axis * (-1 if is_solved else float(curve.slope_by(fit.x, x)))
        derivatives[reading.given] = floats(derivatives.get(reading.given, 0) + by_given)
    parts: list[tuple[Floats | float, Uncertain]] = [(1, fit_propagation.trace(output))]
    parts += [(derivative, progress.estimates[name].uncertain) for name, derivative in derivatives.items()]
    sample = _find_sample_scatter(reading, outcome, given, x, progress)
    if sample:
        scatter = chain_rule(0, [(-sensitivity, from_sources(0, [sample.source]))])
        parts.append((1, scatter.label_routes(reading.name, fit=fit.name)))
    estimate = estimate_of(reading, chain_rule(value, parts), progress.propagation)
    by_parameter = dict(zip(fit.free, map(floats, output.gradient), strict=True))
    leaves = trace_leaves(by_parameter | derivatives, progress.estimates)
    notices = [] if _is_among_measured(x, outcome, progress) else [Notice("extrapolated", (reading.name,))]
    if is_solved and not sample and _lacks_scatter(reading.given, given, outcome, progress):
        notices.append(Notice("sample-exact", (reading.name, str(reading.given))))
    return ReadOutcome(replace(estimate, leaves=leaves), x, sensitivity, output, sample, tuple(notices))


def given_and_read_axis(reading: CurveReading, points: Points) -> tuple[NamedValue, NamedValue]:
    """The series on the axis that the value is given for, and the one on the axis that is read off."""
    x, y = points.x.estimate.named, points.y.estimate.named
    return (y, x) if reading.given_axis == "y" else (x, y)


def _read_value(
    reading: CurveReading, outcome: FitOutcome, given: float
) -> tuple[float, float, float, FitOutput]:
    """The value in its unit, its x, its sensitivity to the curve's height, and the fit's uncertainties."""
    curve, is_solved = outcome.curve, reading.given_axis == "y"
    low, high = (float(outcome.points.x.values[row]) for row in outcome.points.ends)
    x = _solve_for_x(curve, given, low, high) if is_solved else given
    slope, y = float(curve.slope_by(outcome.fit.x, x)), float(curve.at(x))
    if not math.isfinite(y) or (is_solved and not slope):
        remedy = "Choose a value within the measured range."
        raise Refusal("the curve is undefined or flat at this point", remedy)
    _, read_axis = given_and_read_axis(reading, outcome.points)
    to_unit, offset = conversion_between(read_axis.unit, reading.unit, is_difference=reading.is_difference)
    value = (x if is_solved else y) * to_unit + offset
    sensitivity = -to_unit / slope if is_solved else to_unit

    def read_again(moved: Curve) -> float:
        change = _solve_for_x(moved, y, low, high) - x if is_solved else float(moved.at(x)) - y
        return value + change * to_unit

    return value, x, sensitivity, _make_output(reading.name, outcome, x, sensitivity, read_again)


def _is_among_measured(x: float, outcome: FitOutcome, progress: Progress) -> bool:
    """Whether x is within the measured rows, counting those that the fit could not or did not use."""
    places = outcome.points.x.values
    for name in progress.series_behind(outcome.fit.y):
        places = np.where(np.isnan(progress.estimates[name].value), np.nan, places)
    return bool(np.nanmin(places) <= x <= np.nanmax(places))


def _convert_given(reading: CurveReading, axis: NamedValue, progress: Progress) -> tuple[Uncertain, float]:
    """The given value in the axis's unit, and the factor that brought it there."""
    if not isinstance(reading.given, str):
        return Uncertain(floats(reading.given), {}), 1
    given = progress.estimates[reading.given]
    is_difference = axis.is_difference or given.named.is_difference
    factor, offset = conversion_between(given.named.unit, axis.unit, is_difference=is_difference)
    return chain_rule(given.value * factor + offset, [(factor, given.uncertain)]), factor


def _without_shared(sample: Uncertain, points: Points) -> Uncertain:
    """The sample's errors without those of a blank or reference that the standards have too."""
    shared = [points.x.shared, points.y.shared, *(other.uncertain for other in points.others.values())]
    return sample.only(lambda route: not any(route.source in errors.effects for errors in shared))


def _lacks_scatter(name: str | float, given: Uncertain, outcome: FitOutcome, progress: Progress) -> bool:
    """Whether a measured sample has no uncertainty of its own, or far less than the standards' residuals."""
    if not isinstance(name, str):
        return False
    sample, errors = progress.estimates[name], _without_shared(given, outcome.points)
    behind = [sample]
    if sample.total and sample.leaves:
        behind = [progress.estimates[leaf] for leaf in sample.leaves]
    measured = [leaf for leaf in behind if isinstance(leaf.named, Quantity) and not leaf.named.given]
    if not errors.sensitivities:
        return any(not leaf.total for leaf in measured)
    origins = {component.origin for source in errors.effects for component in source.components}
    if not measured or not outcome.noise.scatter or not origins <= {"limit", "digit", "division"}:
        return False
    uncertainty = progress.propagation.total(errors.only(lambda route: not route.source.is_common))
    return bool(uncertainty < (outcome.quality.residual_std or 0) / _TOKEN_SHARE)


def _make_output(
    name: str, outcome: FitOutcome, x: float, sensitivity: float, read_again: Callable[[Curve], float]
) -> FitOutput:
    """The uncertainties that band and tube have at x. `read_again` reads the value from a refitted curve."""
    jacobian, tube = outcome.curve.jacobian(x), outcome.tube
    band = float(outcome.band(floats(x)))
    if outcome.construction:
        band = outcome.construction.limits.half_width_at(x) / outcome.construction.divisor
    output = FitOutput(name, sensitivity * jacobian, abs(sensitivity) * band, None)
    if not tube or not tube.prescribes_uncertainties:
        return output
    if tube.refits:
        shifted = tube.refits.evaluate(read_again, output.uncertainty)
        return replace(output, tube_uncertainty=shifted.uncertainty, shifted=shifted)
    half_width = tube.limits.half_width_at(x) if tube.limits else tube.uncertainty_along(jacobian)
    return replace(output, tube_uncertainty=abs(sensitivity) * half_width)


def _find_sample_scatter(
    reading: CurveReading, outcome: FitOutcome, given: Uncertain, x: float, progress: Progress
) -> SampleScatter | None:
    """What the sample's uncertainty lacks of the scatter that a mean of `repeats` standards would have."""
    if reading.repeats is None:
        return None
    one_reading, deviation, component = _scatter_of_standards(outcome, x, progress)
    name, stated = reading.name, 0.0
    if reading.given_axis == "y":
        name = reading.given if isinstance(reading.given, str) else name
        stated = float(progress.propagation.uncertainty(_without_shared(given, outcome.points), "stat"))
    wanted = one_reading / math.sqrt(reading.repeats)
    missing = math.sqrt(max(wanted**2 - stated**2, 0))
    if progress.convention.propagation == "maximum":
        missing = max(wanted - stated, 0)
    missing_deviation = missing * deviation / (one_reading or 1)
    component = replace(component, uncertainty=floats(missing), deviation=floats(missing_deviation))
    return SampleScatter(one_reading, stated, estimated_source(name, component))


def _scatter_of_standards(
    outcome: FitOutcome, x: float, progress: Progress
) -> tuple[float, float, Component]:
    """One standard's uncertainty and standard deviation at x, and a component that has their dof."""
    points, scatter, level = outcome.points, outcome.noise.scatter, normal_factor(progress.convention)
    spread, places = points.y.sigma, points.x.values[points.used]
    if points.weighting == "total":
        spread = progress.propagation.uncertainty(points.y.own, "stat") + 0 * spread
    order = np.argsort(places)
    stated = float(np.interp(x, places[order], spread[points.used][order]))
    component = Component("fit", floats(0), floats(0))
    if points.is_weighted and stated:
        return stated * outcome.factor, stated * outcome.factor / level, component
    # The standards state no scatter, so their residuals tell it.
    deviation = outcome.quality.residual_std or 0.0
    factor = outcome.factor if scatter and not outcome.construction else level
    return deviation * factor, deviation, scatter.components[0] if scatter else component


def _solve_for_x(curve: Curve, y: float, low: float, high: float) -> float:
    """The one x at which the curve has this height: within the measured range, else the nearest."""
    from scipy.optimize import brentq

    width = (high - low) or abs(high) or 1
    for reach in _SEARCH_REACHES:
        grid = np.linspace(low - reach * width, high + reach * width, _GRID_POINTS)
        misses, roots = curve.at(grid) - y, []
        for i in np.flatnonzero(np.sign(misses[:-1]) * np.sign(misses[1:]) < 0):
            root = brentq(lambda x: float(curve.at(x)) - y, grid[i], grid[i + 1], xtol=1e-15 * width)
            # A change of sign across a pole is no solution.
            if abs(curve.at(root) - y) <= abs(misses[i]):
                roots.append(root)
        roots += list(grid[misses == 0])
        if len(roots) > 1:
            cause = f"the curve has the value {y:g} at more than one x ({roots[0]:.4g}, {roots[1]:.4g})"
            raise Refusal(cause, "Write the solution that you mean as a formula of the parameters.")
        if roots:
            return float(roots[0])
    raise Refusal(f"the curve never reaches {y:g}", "Check the value and its unit.")
