"""Sums, differences, interpolation and smoothing: linear maps of the rows, or close to it."""

from dataclasses import replace

import numpy as np

from protokoll.analysis.series.call import OperationCall, SeriesOutcome
from protokoll.analysis.uncertainty.row_maps import RowMap, RunningSums, accumulate, compose_maps, sparse_map
from protokoll.analysis.uncertainty.uncertain import Uncertain, add_errors, chain_rule
from protokoll.basics.arrays import Floats, Indices, floats
from protokoll.basics.problems import Refusal
from protokoll.basics.units import ZERO_CELSIUS
from protokoll.definition.unit_rules.temperatures import on_celsius_scale

_EDGE = 1e-12
"""How far, relative to the data's extent, rounding may put a place outside them."""


def _summand(call: OperationCall) -> Uncertain:
    """The first argument, ready to be added up: a temperature enters in kelvin, as in any formula."""
    series = call.value(0)
    return replace(series, value=series.value + ZERO_CELSIUS) if on_celsius_scale(call.named(0)) else series


def sum_rows(call: OperationCall) -> SeriesOutcome:
    """`sum(y)`: the sum of all rows but the gaps."""
    series = _summand(call)
    rows = call.filled_rows(series)
    notices = call.gap_notices(rows, len(series.value))
    return SeriesOutcome(series.weighted_sum(floats(~np.isnan(series.value))), notices=notices)


def running_sum(call: OperationCall) -> SeriesOutcome:
    """`cumsum(y)`: the sum up to each row. A gap stays one, and adds nothing."""
    series = _summand(call)
    rows, is_gap = call.filled_rows(series), np.isnan(series.value)
    counts = floats(~is_gap) if is_gap.any() else 1
    filled = chain_rule(np.nan_to_num(series.value), [(counts, series)])
    running = filled.apply_linear(np.cumsum, accumulate)
    running = replace(running, value=np.where(is_gap, np.nan, running.value))
    return SeriesOutcome(running, notices=call.gap_notices(rows, len(is_gap)))


def differences(call: OperationCall) -> SeriesOutcome:
    """`diff(y)`: each row minus the one before, so the result is one row shorter."""
    series = call.value(0)
    call.filled_rows(series, least=2)
    rows = np.arange(len(series.value) - 1)
    return SeriesOutcome(_mix_rows(series, rows, rows + 1, -1, 1))


def _mix_rows(
    series: Uncertain, low: Indices, high: Indices, first: Floats | int, second: Floats | int
) -> Uncertain:
    """The series first · y[low] + second · y[high]."""
    shares = np.stack(np.broadcast_arrays(first, second, low)[:2])
    shape = len(low), len(series.value)
    return series.apply_matrix(sparse_map(np.arange(len(low)), np.stack([low, high]), shares, shape))


def integral(call: OperationCall) -> SeriesOutcome:
    """`integral(y, x)` by the trapezoidal rule, in the order of the rows; so a closed loop gives its area."""
    _, x = call.pair()
    y = _summand(call)
    rows = call.filled_rows(y, x, least=2)
    widths, heights = np.diff(x.value[rows]), (y.value[rows][1:] + y.value[rows][:-1]) / 2
    by_y, by_x = np.zeros((2, len(y.value)))
    by_y[rows] = (np.r_[0, widths] + np.r_[widths, 0]) / 2
    by_x[rows] = np.r_[0, heights] - np.r_[heights, 0]
    area = add_errors(float(widths @ heights), y.weighted_sum(by_y), x.weighted_sum(by_x))
    figures = {"count": len(rows), "first": x.value[rows[0]], "last": x.value[rows[-1]]}
    return SeriesOutcome(area, figures=figures, notices=call.gap_notices(rows, len(y.value)))


def derivative(call: OperationCall) -> SeriesOutcome:
    """`derivative(y, x)`: the slope between a row's two neighbours. At an end, the row stands in for one."""
    y, x = call.pair()
    filled = call.filled_rows(y, x, least=2)
    low, high = np.full((2, len(y.value)), filled[0])
    low[filled], high[filled] = np.r_[filled[0], filled[:-1]], np.r_[filled[1:], filled[-1]]
    rise, run = (_mix_rows(series, low, high, -1, 1) for series in (y, x))
    level = run.value[filled] == 0
    if level.any():
        cause = f"{call.named(1).name} is the same on both sides of row {filled[np.argmax(level)] + 1}"
        raise Refusal(cause, "A slope needs different x; pick rows in which x changes.")
    inverse = np.where(run.value == 0, 0, 1 / run.value)
    slopes = rise.value * inverse
    value = np.where(np.isnan(y.value + x.value), np.nan, slopes)
    return SeriesOutcome(chain_rule(value, [(inverse, rise), (-slopes * inverse, run)]))


def interpolate(call: OperationCall) -> SeriesOutcome:
    """`at(y, x, x0)`: the y on the straight line between the two neighbours of x0."""
    y, x = call.pair()
    wanted = call.value(2, call.named(1))
    places = np.atleast_1d(wanted.value)
    low, high = _find_neighbours(call, y.value, x.value, call.filled_rows(y, x, least=2), places)
    width = x.value[high] - x.value[low]
    share = np.nan_to_num(np.clip((places - x.value[low]) / width, 0, 1))
    slope = (y.value[high] - y.value[low]) / width
    height, place = (_mix_rows(series, low, high, 1 - share, share) for series in (y, x))
    value = np.where(np.isnan(places), np.nan, height.value)
    interpolated = chain_rule(value, [(1, height), (-slope, place)])
    if wanted.value.ndim:
        return SeriesOutcome(chain_rule(value, [(1, interpolated), (slope, wanted)]))
    single = chain_rule(value[0], [(1, interpolated.row(0)), (slope[0], wanted)])
    return SeriesOutcome(single, np.r_[low, high])


def _find_neighbours(
    call: OperationCall, y: Floats, x: Floats, rows: Indices, places: Floats
) -> tuple[Indices, Indices]:
    """For each place, the two rows whose x enclose it. Raises `Refusal` if there are none, or several."""
    name, unit = call.named(1).name, call.named(1).unit
    least, most = x[rows].min(), x[rows].max()
    margin = _EDGE * max(abs(least), abs(most))
    outside = (places < least - margin) | (places > most + margin)
    if outside.any():
        cause = f"{places[np.argmax(outside)]:g} {unit}".strip() + " lies outside the data"
        raise Refusal(cause, f"{name} runs from {least:g} to {most:g}. To go beyond that, use a fit.")
    if _is_monotonic(y[rows]) and not _is_monotonic(x[rows]):
        # The curve is read backwards, and sorting by x would mix its branches.
        return _find_only_crossing(name, x, rows, places)
    rows = rows[np.argsort(x[rows], kind="stable")]
    above = np.clip(np.searchsorted(x[rows], np.nan_to_num(places, nan=least)), 1, len(rows) - 1)
    is_repeated = np.r_[False, np.diff(x[rows]) == 0, False]
    unclear = is_repeated[above - 1] | is_repeated[above] | is_repeated[above + 1]
    if unclear.any():
        cause = f"{name} has the same value in several rows next to {places[np.argmax(unclear)]:g}"
        raise Refusal(cause, "Average those rows first, or use a fit.")
    return rows[above - 1], rows[above]


def _is_monotonic(values: Floats) -> bool:
    steps = np.diff(values)
    return bool(np.all(steps > 0) or np.all(steps < 0))


def _find_only_crossing(name: str, x: Floats, rows: Indices, places: Floats) -> tuple[Indices, Indices]:
    """The two successive rows between which an x that rises and falls passes the one place."""
    remedy = f"Pick the rows of one branch, or find each crossing with zeros({name} - level, …)."
    if len(places) > 1:
        raise Refusal(f"{name} rises and falls, so it may reach a value several times", remedy)
    sides = np.sign(x[rows] - places[0])
    hits, changes = np.flatnonzero(sides == 0), np.flatnonzero(sides[:-1] * sides[1:] < 0)
    if len(hits) + len(changes) != 1:
        raise Refusal(f"{name} passes {places[0]:g} {len(hits) + len(changes)} times", remedy)
    before = np.minimum(np.r_[hits, changes], len(rows) - 2)
    return rows[before], rows[before + 1]


def smooth(call: OperationCall) -> SeriesOutcome:
    """The centred moving average over n rows. Towards the ends the window narrows, and stays centred.

    An even n takes n + 1 rows, of which the outer two count half.
    """
    series, width = call.value(0), call.whole_number(1)
    count = len(series.value)
    if not 1 <= width <= count:
        raise Refusal(f"cannot average {width} of {count} rows", f"Give a number from 1 to {count}.")
    rows = np.arange(count)
    outer = np.minimum(width // 2, np.minimum(rows, rows[::-1]))
    inner = np.minimum(outer, (width - 1) // 2)
    # Each window is the difference of two running sums, which start with a row of zeros.
    ends = np.stack([rows + outer + 1, rows + inner + 1, rows - outer, rows - inner])
    shares = np.array([[1], [1], [-1], [-1]]) / (2 * (outer + inner + 1))
    windows = sparse_map(rows, ends, shares, (count, count + 1))
    padding = sparse_map(rows + 1, rows, 1, (count + 1, count))

    def on_column(column: Floats) -> Floats:
        centre = np.nanmean(column)
        return floats(windows @ np.r_[0, np.cumsum(np.nan_to_num(column - centre))] + centre)

    def on_map(matrix: RowMap) -> RowMap:
        running = accumulate(compose_maps(padding, matrix))
        averaged = compose_maps(windows, running)
        if not isinstance(averaged, RunningSums):
            return averaged
        # All weights of a window are positive, though the two sums that make it have different signs.
        return replace(averaged, bound=lambda u: floats(windows @ running.bound(u)))

    smoothed = series.apply_linear(on_column, on_map)
    # A gap has a weight of about 1/width in a window, so a tenth of that is safely above rounding noise.
    has_gap = windows @ np.r_[0, np.cumsum(np.isnan(series.value))] > 0.1 / width
    return SeriesOutcome(replace(smoothed, value=np.where(has_gap, np.nan, smoothed.value)))
