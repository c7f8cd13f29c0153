"""Peaks and zeros of a trace, with the uncertainty that its noise gives them."""

import math
from dataclasses import replace
from typing import TYPE_CHECKING

import numpy as np

from protokoll.analysis.series.call import OperationCall, Placement, SeriesOutcome
from protokoll.analysis.uncertainty.levels import normal_factor
from protokoll.analysis.uncertainty.propagation import Propagation
from protokoll.analysis.uncertainty.row_maps import selection_map
from protokoll.analysis.uncertainty.sources import Component, adds_by_maximum, estimated_source
from protokoll.analysis.uncertainty.uncertain import Route, Uncertain, add_errors, chain_rule, from_sources
from protokoll.basics.arrays import Floats, Indices, floats
from protokoll.basics.problems import Refusal

_NOISIER = 3
"""The trace's noise counts if it exceeds the stated one by this many of its own standard errors."""

_NOTABLE = 0.3
"""From this share of what the noise gives a position, the allowance for interpolation shows in its digits."""

if TYPE_CHECKING:
    from protokoll.traces.features import TraceFeatures


def find_features(call: OperationCall) -> SeriesOutcome:
    """`peaks(y, x)` and `zeros(y, x)`: their positions, by rising x."""
    propagation, level = call.progress.propagation, normal_factor(call.progress.convention)
    y, x = call.pair()
    rows = _sort_by_x(call, x.value, call.filled_rows(y, x, least=3))
    if call.step.function == "peaks":
        # An instrument's deviation changes slowly from row to row, so it moves no maximum.
        y = y.only(lambda route: route.source.part == "stat" or not route.is_row_wise)
    y, x = y.map_routes(_add_noise_by_gauss), x.map_routes(_add_noise_by_gauss)
    stated = (propagation.uncertainty(y.only(_is_noise), "stat") / level + np.zeros(len(y.value)))[rows]
    features = _search(call, x.value[rows], y.value[rows], stated)

    unstated = _find_unstated_noise(features.noise, features.noise_dof, features.rms_at_features(stated))
    name, signs = call.progress.attribute_scatter(call.named(0).name, beside=call.named(1).name)
    scatter = _make_noise(name, np.full(len(y.value), unstated), features.noise_dof, level)
    noisy = chain_rule(y.value, [(1, y), (signs, scatter)])
    chosen = selection_map(rows, len(y.value))
    from_y = noisy.apply_matrix(features.y_sensitivity @ chosen)
    from_x = x.apply_matrix(features.x_sensitivity @ chosen)
    unresolved = _make_noise(name, features.extra_uncertainty, math.inf, level)
    positions = add_errors(features.positions, from_y, from_x, unresolved)
    if adds_by_maximum("stat", propagation.convention):
        positions = _as_readings(positions, name, propagation)
    placement = _describe_placement(features, rows, stated**2 + unstated**2)
    figures = {"noise": features.noise, "unstated": unstated}
    return SeriesOutcome(positions, figures=figures, placement=placement)


def _search(call: OperationCall, x: Floats, y: Floats, stated: Floats) -> "TraceFeatures":
    """Finds the peaks or zeros in the plain numbers. Raises `Refusal` if there are none."""
    from protokoll.traces import find_peaks, find_zeros

    distance = float(call.value(2, call.named(1), is_distance=True).value) if call.has(2) else None
    if distance is not None and distance < 0:
        raise Refusal("the least distance is negative", "Drop the sign.")
    find, what = (find_peaks, "maximum") if call.step.function == "peaks" else (find_zeros, "change of sign")
    features = find(x, y, stated if stated.any() else None, distance)
    if not len(features.positions):
        remedy = "Plot it. For minima write peaks(-y, x); for another level than zero, zeros(y - level, x)."
        raise Refusal(f"{call.named(0).name} has no {what} that stands out of its noise", remedy)
    return features


def _describe_placement(features: "TraceFeatures", rows: Indices, variances: Floats) -> Placement:
    from_noise = np.sqrt(features.y_sensitivity.power(2) @ variances)
    first, last = np.sort([rows[end] for end in features.windows], axis=0)
    allowance = np.where(features.model_error > _NOTABLE * from_noise, features.model_error, 0)
    steepness = np.abs(features.steepness)
    return Placement(first, last, features.degrees, features.points, steepness, from_noise, allowance)


def _is_noise(route: Route) -> bool:
    return route.is_row_wise and route.source.part == "stat"


def _sort_by_x(call: OperationCall, x: Floats, rows: Indices) -> Indices:
    rows = rows[np.argsort(x[rows], kind="stable")]
    repeated = np.diff(x[rows]) == 0
    if repeated.any():
        first, second = rows[np.argmax(repeated) :][:2] + 1
        cause = f"{call.named(1).name} has the same value in the rows {first} and {second}"
        raise Refusal(cause, "A trace has one y for each x. Pick one sweep, or use index(y) as x.")
    return rows


def _add_noise_by_gauss(route: Route) -> Route:
    """The refinement is a small fit: noise adds in quadrature, whatever a convention does in a formula."""
    return replace(route, source=route.source.added_as("gauss")) if _is_noise(route) else route


def _as_readings(positions: Uncertain, name: str, propagation: Propagation) -> Uncertain:
    """Maximum propagation goes on with the noise of each position as with that of a measured value."""

    def is_averaged(route: Route) -> bool:
        return route.source.is_series and route.source.adding == "gauss"

    uncertainties = propagation.uncertainty(positions.only(is_averaged), "stat") + 0 * positions.value
    component = Component("noise", uncertainties, uncertainties / normal_factor(propagation.convention))
    noise = from_sources(0 * uncertainties, [estimated_source(name, component).added_as("absolute")])
    return add_errors(positions.value, positions.only(lambda route: not is_averaged(route)), noise)


def _find_unstated_noise(noise: float, dof: float, stated: Floats) -> float:
    """What the trace's noise has beyond the stated uncertainty."""
    typical = math.sqrt(np.mean(stated**2)) if len(stated) else 0.0
    if typical and noise <= typical * (1 + _NOISIER / math.sqrt(2 * max(dof, 1))):
        return 0.0
    return math.sqrt(noise**2 - typical**2)


def _make_noise(name: str, deviations: Floats, dof: float, level: float) -> Uncertain:
    """The errors of a series with these standard deviations, attributed to the quantity `name`."""
    component = Component("noise", deviations * level, deviations, dof=floats(max(dof, 1)))
    return from_sources(0 * deviations, [estimated_source(name, component)] if deviations.any() else [])
