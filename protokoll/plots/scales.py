"""Chooses the axis for a span of values: one that the data fill, and that is easy to read."""

import math

from protokoll.analysis.fitting.paper import Span, usual_steps, widen_span
from protokoll.definition.schema import Paper
from protokoll.plots.axes import ROUND_MANTISSAS, ROUNDING_NOISE, SLACK, LinearAxis, LogAxis, PlotAxis

_LEAST_FILL = 0.8
"""The share of an axis that the data should take up."""

_SHORTEST = 30
"""An axis of up to so many millimetres need not be filled."""
_ENDINGS = ((2, 10), (2, 5), (2, 1), (0, 10), (0, 5), (1, 1))
"""Pairs of a margin beyond the data and a multiple at which the paper may end, in mm. The best is first."""

_FLUSH_ENDINGS = ((0, 10), (0, 5))

CLEARANCE = 2
"""The millimetres between the frame and a pale marker, which the frame would swallow."""

_PLAIN_MARGIN = 2.0
_PLAIN_ORIGIN = 0.1
"""Plain paper starts at zero if that takes no more than this share of it."""


_LEAST_LOG_RATIO = 1.5
"""A shorter logarithmic axis would have too few labels."""


def axis_for(
    span: Span,
    room: float,
    paper: Paper,
    *,
    is_log: bool,
    is_flush: bool = False,
    pale: Span | None = None,
    overhang: float = 0,
) -> PlotAxis:
    """Choose an axis of at most `room` millimetres. With `is_flush` it has no margin, as a trace needs none.

    `pale` is the span of the pale markers. They stay clear of the ends, even if the axis must cross zero for
    that. Millimetre paper may then exceed its room by `overhang`, since a coarser scale would halve the plot.
    """
    longest = room + overhang if paper == "mm" else room
    linear_axis = plain_axis if paper == "plain" else millimetre_axis
    for length in (room, room - CLEARANCE, room - 2 * CLEARANCE):
        axis = log_axis(span, length) if is_log else linear_axis(span, length, is_flush=is_flush)
        if pale:
            low, high = axis.mm(pale)
            before, after = (math.ceil(CLEARANCE - gap - SLACK) for gap in (low, axis.length - high))
            if before > 0 or after > 0:
                axis = axis.extend(max(before, 0), max(after, 0))
        if axis.length <= longest + SLACK:
            break
    return axis


def millimetre_axis(span: Span, room: float, *, is_flush: bool = False) -> LinearAxis:
    """Choose the finest scale of 1, 2, 2.5 or 5 × 10ⁿ per centimetre that fits, and cut off unused paper."""
    span = widen_span(span)
    for step in usual_steps((span[1] - span[0]) / room * 10):
        # From here on, all is in millimetres from zero.
        low, high = (end / step * 10 for end in span)
        tightest = _round_outwards(low, high, 0, 1)
        if tightest[1] - tightest[0] <= room:
            break
    choices = []
    for margin, multiple in _FLUSH_ENDINGS if is_flush else _ENDINGS:
        start, end = _round_outwards(low, high, margin, multiple)
        with_origin = (min(start, 0), max(end, 0))
        choices += [(start, end)] if is_flush else [with_origin, (start, end)]
    longest = min(room, max((high - low) / _LEAST_FILL, _SHORTEST))
    start, end = next(((start, end) for start, end in choices if end - start <= longest), tightest)
    return LinearAxis(step, start / 10, end / 10)


def zoom_axes(main: PlotAxis, zoom: Span, room: float, paper: Paper) -> tuple[PlotAxis, PlotAxis]:
    """Return the main x axis and that of its enlarged range, both of the same length."""
    if isinstance(main, LogAxis):
        return main, log_axis(zoom, main.length)
    if paper == "plain":
        return main, plain_axis(zoom, main.length, is_flush=True)
    # Millimetre paper cannot stretch, so the shorter axis gets more of it.
    enlarged = millimetre_axis(zoom, main.length, is_flush=True)
    finest = millimetre_axis(zoom, room, is_flush=True)
    if enlarged.step >= main.step > finest.step:
        return main.extend(0, finest.length - main.length), finest
    spare = main.length - enlarged.length
    # Equally on both sides, from a heavy line if possible, and not beyond the main axis.
    start = 10 * enlarged.first
    before = start - round((start - spare / 2) / 10) * 10
    lowest, highest = enlarged.mm(main.value([0, main.length]))
    before = min(
        max(before, math.ceil(main.length - highest - ROUNDING_NOISE)), math.floor(ROUNDING_NOISE - lowest)
    )
    before = min(max(before, 0), spare)
    return main, enlarged.extend(before, spare - before)


def _round_outwards(low: float, high: float, margin: float, multiple: int) -> tuple[int, int]:
    """Add a margin to both ends, and round them outwards to a multiple. Neither end crosses zero."""
    start = math.floor((low - margin) / multiple + ROUNDING_NOISE) * multiple
    end = math.ceil((high + margin) / multiple - ROUNDING_NOISE) * multiple
    start = max(start, 0) if low >= 0 else start
    end = min(end, 0) if high <= 0 else end
    return start, end


def plain_axis(span: Span, length: float, *, is_flush: bool = False) -> LinearAxis:
    """Make an axis of exactly this length that ends just beyond the data. Plain paper takes any scale."""
    low, high = widen_span(span)
    margin = (high - low) * _PLAIN_MARGIN / (length - 2 * _PLAIN_MARGIN)
    start = 0 if 0 <= low <= _PLAIN_ORIGIN * high else low - margin
    end = 0 if _PLAIN_ORIGIN * low <= high <= 0 else high + margin
    if is_flush:
        start, end = low, high
    # A long axis would look busy with as many lines a centimetre as a short one needs.
    least_step = (end - start) / length * min(12, length / 7)
    steps = (step for step in usual_steps(least_step) if not f"{step:e}".startswith("2.5"))
    step = next(step for step in steps if step >= least_step)
    return LinearAxis(step, start / step, end / step, length * step / (end - start))


def log_axis(span: Span, length: float) -> LogAxis:
    """Make a logarithmic axis of this length, from a round value below the data to one above."""
    low, high = span
    widening = math.sqrt(max(1, _LEAST_LOG_RATIO * low / high))
    low, high = low / widening, high * widening
    powers = range(math.floor(math.log10(low)) - 1, math.ceil(math.log10(high)) + 1)
    # Whole decades are the easiest to read, so they are worth a little paper.
    for mantissas, least_fill in (((1,), 0.9), ((1, 2, 5), 0.85), (ROUND_MANTISSAS, 0)):
        ends = [float(f"{mantissa}e{power}") for power in powers for mantissa in mantissas]
        start = max(end for end in ends if end <= low * (1 + ROUNDING_NOISE))
        end = min(end for end in ends if end >= high * (1 - ROUNDING_NOISE))
        if math.log(high) - math.log(low) >= least_fill * (math.log(end) - math.log(start)):
            break
    return LogAxis(start, end, length)


def residual_axis(largest: float, room: float) -> LinearAxis:
    """Choose an axis for residuals up to ± `largest`, with at least a centimetre to either side of zero."""
    longest_half = max(10, room // 2)
    largest = largest or 1
    step = next(
        step for step in usual_steps(largest / longest_half * 10) if largest / step * 10 <= longest_half
    )
    half = min(longest_half, max(10, math.ceil((largest / step * 10 + 1) / 5) * 5))
    return LinearAxis(step, -half / 10, half / 10)
