"""What a fit hands on: its parameters and the values read from its curve, correlated as they are."""

import itertools
import math
from collections.abc import Mapping
from dataclasses import dataclass

import numpy as np

from protokoll.analysis.combination import Propagation
from protokoll.analysis.estimate import Estimate
from protokoll.analysis.fitting.curve import Curve
from protokoll.analysis.fitting.outcome import FitOutcome, correlation_of
from protokoll.analysis.levels import normal_factor
from protokoll.analysis.links import Link
from protokoll.analysis.uncertain import Component, Group, Input, Uncertain, chained, elementary
from protokoll.basics.arrays import Floats, floats
from protokoll.basics.notices import Notice
from protokoll.basics.problems import Refusal, located
from protokoll.definition.model import CurveReading, Named


@dataclass(frozen=True, eq=False)
class _Output:
    named: Named
    value: float
    gradient: Floats
    """Towards the free parameters."""

    stat: float
    syst: float
    operands: list[tuple[Floats | float, Uncertain]]


def outputs_of(
    outcome: FitOutcome, estimates: Mapping[str, Estimate], propagation: Propagation, notices: list[Notice]
) -> dict[str, Uncertain]:
    """Also enters their correlations in `propagation`."""
    fit, curve = outcome.fit, outcome.curve
    free = [parameter for parameter in fit.parameters if parameter.fixed is None]
    systs = outcome.tube.sizes if outcome.tube else np.zeros(len(free))
    outputs = [
        _Output(parameter, curve.values[i], np.eye(len(free))[i], outcome.errors[i], systs[i], [])
        for i, parameter in enumerate(free)
    ]
    for reading in fit.readings:
        with located(reading.location, reading.name):
            outputs.append(_read(reading, outcome, estimates, notices))
    roots = floats([outcome.root @ output.gradient for output in outputs])
    correlation = correlation_of(roots @ roots.T)
    for (i, first), (j, second) in itertools.combinations(enumerate(outputs), 2):
        propagation.links.append(Link(first.named.name, second.named.name, "stat", floats(correlation[i, j])))
    displacement = _displacement(outcome)
    found = {
        item.name: Uncertain(floats(item.fixed), {}) for item in fit.parameters if item.fixed is not None
    }
    for output in outputs:
        weights = np.zeros(len(outcome.points.used))
        weights[outcome.points.used] = output.gradient @ outcome.influence
        own = elementary(output.value, _own_input(output, outcome, propagation))
        found[output.named.name] = chained(
            output.value, [(1, own), (1, displacement.summed(weights)), *output.operands]
        )
    return found


def _displacement(outcome: FitOutcome) -> Uncertain:
    """How the points move against the curve when an input outside the weights changes."""
    points, curve = outcome.points, outcome.curve
    x = outcome.feet
    parts = [(floats(1), points.y.shared), (-curve.slope_by(outcome.fit.x, x), points.x.shared)]
    parts += [(-curve.slope_by(name, x), other.uncertain) for name, other in points.others.items()]
    return chained(np.zeros(len(x)), parts)


def _own_input(output: _Output, outcome: FitOutcome, propagation: Propagation) -> Input:
    convention, tube = propagation.convention, outcome.tube
    level, from_scatter = normal_factor(convention), outcome.points.weighting == "none"
    is_standard = not outcome.construction and (from_scatter or convention.fit_errors == "student")
    deviation = output.stat / (outcome.factor if is_standard else level)
    dof = floats(outcome.quality.dof if from_scatter else math.inf)
    components = [
        Component("fit", floats(output.stat), floats(deviation), dof=dof, source=f"fit {outcome.fit.name}")
    ]
    if tube and output.syst:
        is_signed = tube.correlation == "full" and tube.limits and not isinstance(output.named, CurveReading)
        group = Group("fit", outcome.fit.name, "full" if is_signed else "unknown")
        components.append(Component("tube", floats(output.syst), floats(output.syst / level), group))
    return Input(output.named.name, tuple(components))


def _read(
    reading: CurveReading, outcome: FitOutcome, estimates: Mapping[str, Estimate], notices: list[Notice]
) -> _Output:
    curve, points = outcome.curve, outcome.points
    if not curve.is_drawable:
        raise Refusal("a model with a second series in it is no curve to read from", "Use a formula instead.")
    axes = (points.x, points.y) if reading.given_axis == "x" else (points.y, points.x)
    given_axis, found_axis = (axis.estimate.named for axis in axes)
    if isinstance(reading.given, str):
        source = estimates[reading.given]
        factor = source.named.unit.factor_to(given_axis.unit)
        offset = 0 if given_axis.is_difference else source.named.unit.offset_to(given_axis.unit)
        given = chained(source.value * factor + offset, [(factor, source.uncertain)])
    else:
        given = Uncertain(floats(reading.given), {})
    measured = points.x.values[points.used]
    low, high = float(measured.min()), float(measured.max())
    x = float(given.value) if reading.given_axis == "x" else _solved(curve, float(given.value), low, high)
    slope, y = float(curve.slope_by(curve.fit.x, x)), float(curve.at(x))
    if not math.isfinite(y) or (reading.given_axis == "y" and not slope):
        raise Refusal(
            "the curve is undefined or flat at this point", "Choose a value within the measured range."
        )
    if not low <= x <= high:
        notices.append(Notice("extrapolated", (reading.name,)))
    to_unit = found_axis.unit.factor_to(reading.unit)
    # By how much the result moves when the curve is raised by one.
    lever = to_unit * (1 if reading.given_axis == "x" else -1 / slope)
    value = (y if reading.given_axis == "x" else x) * to_unit
    value += 0 if reading.is_difference else found_axis.unit.offset_to(reading.unit)
    stat, syst = float(outcome.band(floats(x))), 0.0
    if outcome.construction:
        stat = outcome.construction.limits.half_width_at(x) / outcome.construction.divisor
    if tube := outcome.tube:
        syst = tube.limits.half_width_at(x) if tube.limits else tube.size_along(curve.jacobian(x))
    operands: list[tuple[Floats | float, Uncertain]] = [
        (lever * (slope if reading.given_axis == "x" else -1), given)
    ]
    operands += [(lever * curve.slope_by(name, x), other.uncertain) for name, other in points.others.items()]
    return _Output(reading, value, lever * curve.jacobian(x), abs(lever) * stat, abs(lever) * syst, operands)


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
