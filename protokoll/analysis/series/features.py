"""Peaks and zeros of a trace, with the uncertainty that its noise gives them."""

import math
from dataclasses import replace

import numpy as np

from protokoll.analysis.causes import Component, by_maximum, estimated_cause
from protokoll.analysis.levels import normal_factor
from protokoll.analysis.propagation import Propagation
from protokoll.analysis.row_maps import Indices, selection
from protokoll.analysis.series.call import Call, Placement, SeriesOutcome
from protokoll.analysis.uncertain import Route, Uncertain, chained, elementary
from protokoll.basics.arrays import Floats, floats
from protokoll.basics.problems import Refusal

_NOISIER = 3
"""By this many of its own standard errors must the trace's noise exceed the stated one to count."""

_NOTABLE = 0.3
"""From this share of what the noise gives a position, the allowance for interpolation shows in its digits."""


def find_features(call: Call) -> SeriesOutcome:
    """peaks(y, x) and zeros(y, x), by rising x."""
    from protokoll.traces import find_peaks, find_zeros

    propagation, is_peaks = call.progress.propagation, call.step.function == "peaks"
    level = normal_factor(propagation.convention)
    y, x = call.pair()
    rows = _by_rising_x(call, x.value, call.filled(y, x, least=3))
    if is_peaks:
        # An instrument's deviation changes slowly from row to row, so it moves no maximum.
        y = y.only(lambda route: route.cause.part == "stat" or not route.is_row_wise)
    y, x = y.rerouted(_averaging), x.rerouted(_averaging)
    noise = y.only(lambda route: route.is_row_wise and route.cause.part == "stat")
    stated = (propagation.size(noise, "stat") / level + np.zeros(len(y.value)))[rows]
    distance = float(call.value(2, call.named(1), is_size=True).value) if call.has(2) else None
    if distance is not None and distance < 0:
        raise Refusal("the least distance is negative", "Drop the sign.")
    find = find_peaks if is_peaks else find_zeros
    found = find(x.value[rows], y.value[rows], stated if stated.any() else None, distance)
    if not len(found.positions):
        what = "maximum" if is_peaks else "change of sign"
        remedy = "Plot it. For minima write peaks(-y, x); for another level than zero, zeros(y - level, x)."
        raise Refusal(f"{call.named(0).name} has no {what} that stands out of its noise", remedy)

    unstated = _unstated(found.noise, found.noise_dof, found.at_each(stated))
    name, signs = call.progress.scattering_series(call.named(0).name, beside=call.named(1).name)
    scatter = _estimated(name, np.full(len(y.value), unstated), found.noise_dof, level)
    noisy = chained(y.value, [(1, y), (signs, scatter)])
    chosen = selection(rows, len(y.value))
    parts = [noisy.mapped(found.by_y @ chosen), x.mapped(found.by_x @ chosen)]
    parts.append(_estimated(name, found.unresolved, math.inf, level))
    positions = chained(found.positions, ((1, part) for part in parts))
    if by_maximum("stat", propagation.convention):
        positions = _as_readings(positions, name, propagation)
    from_noise = np.sqrt(found.by_y.power(2) @ (stated**2 + unstated**2))
    ends = np.sort([rows[end] for end in found.windows], axis=0)
    placement = Placement(
        first=ends[0],
        last=ends[1],
        degrees=found.degrees,
        points=found.points,
        steepness=np.abs(found.steepness),
        from_noise=from_noise,
        allowance=np.where(found.interpolation > _NOTABLE * from_noise, found.interpolation, 0),
    )
    return SeriesOutcome(positions, figures={"noise": found.noise, "unstated": unstated}, placement=placement)


def _by_rising_x(call: Call, x: Floats, rows: Indices) -> Indices:
    rows = rows[np.argsort(x[rows], kind="stable")]
    if (repeated := np.diff(x[rows]) == 0).any():
        first, second = rows[np.argmax(repeated) :][:2] + 1
        cause = f"{call.named(1).name} has the same value in the rows {first} and {second}"
        raise Refusal(cause, "A trace has one y for each x. Pick one sweep, or use index(y) as x.")
    return rows


def _averaging(route: Route) -> Route:
    """The refinement is a small fit: noise adds in quadrature, whatever a convention does in a formula."""
    if route.is_row_wise and route.cause.part == "stat":
        return replace(route, cause=route.cause.added_as("gauss"))
    return route


def _as_readings(positions: Uncertain, name: str, propagation: Propagation) -> Uncertain:
    """Maximum propagation goes on with the noise of each position as with that of a measured value."""

    def is_noise(route: Route) -> bool:
        return route.cause.is_series and route.cause.adding == "gauss"

    sizes = propagation.size(positions.only(is_noise), "stat") + 0 * positions.value
    component = Component("noise", sizes, sizes / normal_factor(propagation.convention))
    noise = elementary(0 * sizes, [estimated_cause(name, component).added_as("absolute")])
    return chained(positions.value, [(1, positions.only(lambda route: not is_noise(route))), (1, noise)])


def _unstated(noise: float, dof: float, stated: Floats) -> float:
    """What the trace's noise has beyond the stated uncertainty."""
    typical = math.sqrt(np.mean(stated**2)) if len(stated) else 0.0
    if typical and noise <= typical * (1 + _NOISIER / math.sqrt(2 * max(dof, 1))):
        return 0.0
    return math.sqrt(noise**2 - typical**2)


def _estimated(name: str, deviations: Floats, dof: float, level: float) -> Uncertain:
    component = Component("noise", deviations * level, deviations, dof=floats(max(dof, 1)))
    return elementary(0 * deviations, [estimated_cause(name, component)] if deviations.any() else [])
