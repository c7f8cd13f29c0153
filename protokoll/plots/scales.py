"""Which axis suits a span of values: one that the data fill, and that is easy to read."""

import math

from protokoll.analysis.paper import Span, usual_steps, widened
from protokoll.definition.schema import Paper
from protokoll.plots.axes import Axis, LinearAxis, LogAxis

_LEAST_FILL = 0.8
"""The share of an axis that the data should take up."""

_NOISE = 1e-6
_SHORTEST = 30
_ENDINGS = ((2, 10), (2, 5), (2, 1), (0, 10), (0, 5), (1, 1))
"""The margin beyond the data, and the lines on which the paper may end, in mm. The best comes first."""

_FLUSH_ENDINGS = ((0, 10), (0, 5))

CLEARANCE = 2
"""The millimetres between the frame and a pale marker, which the frame would swallow."""

_PLAIN_MARGIN = 2.0
_PLAIN_ORIGIN = 0.1
"""Plain paper starts at zero if that takes no more than this share of it."""

_LOG_ENDS = (1, 1.2, 1.5, 2, 2.5, 3, 4, 5, 6, 8)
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
) -> Axis:
    """At most `room` millimetres long. One that `is_flush` leaves no margin, as a trace needs none.

    The values in `pale` stay clear of its ends, even if it must cross zero for that. Millimetre paper
    may then exceed its room by `overhang`, where the next coarser scale would halve the plot.
    """
    longest = room + (overhang if paper == "mm" else 0)
    for spared in (0, CLEARANCE, 2 * CLEARANCE):
        axis = _axis_on(paper, span, room - spared, is_log, is_flush)
        if pale:
            low, high = axis.mm(pale)
            before, after = (math.ceil(CLEARANCE - gap - 0.01) for gap in (low, axis.length - high))
            if before > 0 or after > 0:
                axis = axis.extended(max(before, 0), max(after, 0))
        if axis.length <= longest + 0.01:
            break
    return axis


def _axis_on(paper: Paper, span: Span, room: float, is_log: bool, is_flush: bool) -> Axis:
    if is_log:
        return log_axis(span, room)
    if paper == "plain":
        return plain_axis(span, room, is_flush=is_flush)
    return millimetre_axis(span, room, is_flush=is_flush)


def millimetre_axis(span: Span, room: float, *, is_flush: bool = False) -> LinearAxis:
    """The finest scale of 1, 2, 2.5 or 5 × 10ⁿ per centimetre that fits, without the unused paper."""
    span = widened(span)
    for step in usual_steps((span[1] - span[0]) / room * 10):
        low, high = (end / step * 10 for end in span)
        tightest = _rounded_outwards(low, high, 0, 1)
        if tightest[1] - tightest[0] <= room:
            break
    choices = []
    for margin, lines in _FLUSH_ENDINGS if is_flush else _ENDINGS:
        start, end = _rounded_outwards(low, high, margin, lines)
        with_origin = (min(start, 0), max(end, 0))
        choices += [(start, end)] if is_flush else [with_origin, (start, end)]
    longest = min(room, max((high - low) / _LEAST_FILL, _SHORTEST))
    start, end = next(((start, end) for start, end in choices if end - start <= longest), tightest)
    return LinearAxis(step, start / 10, end / 10)


def zoom_axes(main: Axis, zoom: Span, room: float, paper: Paper) -> tuple[Axis, Axis]:
    """The main axis and that of its enlarged range, both of one length."""
    if isinstance(main, LogAxis):
        return main, log_axis(zoom, main.length)
    if paper == "plain":
        return main, plain_axis(zoom, main.length, is_flush=True)
    # Millimetre paper cannot stretch, so the shorter axis gets more of it.
    enlarged = millimetre_axis(zoom, main.length, is_flush=True)
    finest = millimetre_axis(zoom, room, is_flush=True)
    if enlarged.step >= main.step > finest.step:
        return main.extended(0, finest.length - main.length), finest
    spare = main.length - enlarged.length
    # Equally on both sides, from a heavy line if possible, and not beyond the main axis.
    start = 10 * enlarged.first
    before = start - round((start - spare / 2) / 10) * 10
    lowest, highest = enlarged.mm(main.value([0, main.length]))
    before = min(max(before, math.ceil(main.length - highest - _NOISE)), math.floor(_NOISE - lowest))
    before = min(max(before, 0), spare)
    return main, enlarged.extended(before, spare - before)


def _rounded_outwards(low: float, high: float, margin: float, lines: int) -> tuple[int, int]:
    """A margin does not cross zero."""
    start = math.floor((low - margin) / lines + _NOISE) * lines
    end = math.ceil((high + margin) / lines - _NOISE) * lines
    return max(start, 0) if low >= 0 else start, min(end, 0) if high <= 0 else end


def plain_axis(span: Span, length: float, *, is_flush: bool = False) -> LinearAxis:
    """Plain paper takes any scale, so the axis has its full length and ends just after the data."""
    low, high = widened(span)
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
    """From a round value below the data to one above."""
    low, high = span
    widening = math.sqrt(max(1, _LEAST_LOG_RATIO * low / high))
    low, high = low / widening, high * widening
    powers = range(math.floor(math.log10(low)) - 1, math.ceil(math.log10(high)) + 1)
    # Whole decades are the easiest to read, so they are worth a little paper.
    for digits, least_fill in (((1,), 0.9), ((1, 2, 5), 0.85), (_LOG_ENDS, 0)):
        ends = [float(f"{digit}e{power}") for power in powers for digit in digits]
        start = max(end for end in ends if end <= low * (1 + _NOISE))
        end = min(end for end in ends if end >= high * (1 - _NOISE))
        if math.log(high) - math.log(low) >= least_fill * (math.log(end) - math.log(start)):
            break
    return LogAxis(start, end, length)


def residual_axis(largest: float, room: float) -> LinearAxis:
    """Symmetric about zero, with at least a centimetre to either side."""
    most = max(10, room // 2)
    largest = largest or 1
    step = next(step for step in usual_steps(largest / most * 10) if largest / step * 10 <= most)
    half = min(most, max(10, math.ceil((largest / step * 10 + 1) / 5) * 5))
    return LinearAxis(step, -half / 10, half / 10)
