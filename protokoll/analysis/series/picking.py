"""Rows by number, by a condition or by size, and single values as rows. A picked row is still that row."""

import operator

import numpy as np

from protokoll.analysis.progress import Progress
from protokoll.analysis.row_maps import Indices, selection
from protokoll.analysis.series.call import Call, SeriesOutcome, exact, in_unit_of
from protokoll.analysis.uncertain import Uncertain, stacked
from protokoll.basics.arrays import floats
from protokoll.basics.notices import Notice
from protokoll.basics.problems import Refusal
from protokoll.definition.model import Constant, Quantity, SeriesOperation
from protokoll.definition.quantities.rows import common_length

_EQUAL = 1e-12
"""0.001 s is 1 ms, whatever the conversion makes of its last digit."""

_COMPARISONS = {
    "<": operator.lt,
    "<=": operator.le,
    ">": operator.gt,
    ">=": operator.ge,
    "==": operator.eq,
    "!=": operator.ne,
}


def pick_row(call: Call) -> SeriesOutcome:
    """y[3]."""
    series, row = call.value(0), _row_at(call, 1)
    if np.isnan(series.value[row]):
        raise Refusal(f"row {row + 1} of {call.named(0).name} is a gap", "Pick a row that has a number.")
    return SeriesOutcome(series.row(row), np.array([row]))


def pick_range(call: Call) -> SeriesOutcome:
    """y[2:7], with both ends, and y[2:7:2] for every second row."""
    count = len(call.value(0).value)
    first = _row_at(call, 1) if call.has(1) else 0
    last = _row_at(call, 2) if call.has(2) else count - 1
    stride = call.whole(3) if call.has(3) else 1
    if last < first or stride < 1:
        cause = f"from row {first + 1} to row {last + 1} in steps of {stride}, no row is picked"
        raise Refusal(cause, "Write the lower row first, as in y[2:7].")
    return _picked(call, np.arange(first, last + 1, stride))


def _row_at(call: Call, index: int) -> int:
    """Counted from 0."""
    number, count = call.whole(index), len(call.value(0).value)
    if not 1 <= abs(number) <= count:
        cause = f"there is no row {number}: {call.named(0).name} has {count} rows"
        raise Refusal(cause, f"Rows count from 1 to {count}; -1 is the last.")
    return number - 1 if number > 0 else count + number


def pick_where(call: Call) -> SeriesOutcome:
    """y[t > 5 s]."""
    _, condition = call.pair()
    rows = np.flatnonzero(condition.value == 1)
    if not len(rows):
        raise nothing_meets(call.named(1).name, call.progress)
    return _picked(call, rows)


def nothing_meets(condition: str, progress: Progress) -> Refusal:
    """Says over which values the series in this condition run."""
    estimates, extents, pending = progress.estimates, {}, [condition]
    while pending:
        item = estimates[pending.pop()]
        if isinstance(item.named, SeriesOperation) and item.named.function in (
            *_COMPARISONS,
            "and",
            "or",
            "not",
        ):
            pending += item.named.uses
        elif item.named.is_series:
            low, high = np.nanmin(item.value), np.nanmax(item.value)
            extents[item.named.name] = (
                f"{item.named.name} runs from {low:g} to {high:g} {item.named.unit}".strip()
            )
    return Refusal(f"no row meets the condition {condition}", "; ".join(extents.values()) + ".")


def _picked(call: Call, rows: Indices) -> SeriesOutcome:
    series = call.value(0)
    if np.isnan(series.value[rows]).all():
        raise Refusal("the picked rows are all gaps", "Pick rows that have numbers.")
    return SeriesOutcome(series.mapped(selection(rows, len(series.value))), rows)


def compare_rows(call: Call) -> SeriesOutcome:
    """1 in the rows that meet a comparison, and 0 in the others. A gap meets nothing."""
    names = [index for index in (0, 1) if not isinstance(call.step.arguments[index], Constant)]
    series = [call.named(index) for index in names if call.named(index).is_series]
    common_length({item.name: len(call.progress.estimates[item.name].value) for item in series})
    left, right = (call.value(index, series[0]).value for index in (0, 1))
    gap = left - right
    gap = np.where(np.abs(gap) <= _EQUAL * np.abs(right), 0, gap)
    return exact(np.where(np.isnan(gap), np.nan, _COMPARISONS[call.step.function](gap, 0)))


def combine_conditions(call: Call) -> SeriesOutcome:
    """and, or, not."""
    if call.step.function == "not":
        return exact(1 - call.value(0).value)
    first, second = call.pair()
    return exact((np.minimum if call.step.function == "and" else np.fmax)(first.value, second.value))


def pick_extreme(call: Call) -> SeriesOutcome:
    """min, max, argmin and argmax. Of equal values, the first counts."""
    y, x = call.pair() if call.has(1) else (call.value(0), call.value(0))
    rows = call.filled(y, x)
    row = int(rows[(np.argmax if call.step.function.endswith("max") else np.argmin)(y.value[rows])])
    is_unclear = call.has(1) and _has_rivals(call, y, x, row)
    notices = (Notice("extreme-unclear", (call.step.name, call.named(0).name)),) if is_unclear else ()
    return SeriesOutcome(x.row(row), figures={"row": row + 1}, notices=notices)


def _has_rivals(call: Call, y: Uncertain, x: Uncertain, row: int) -> bool:
    """Whether noise could as well have made a row the extreme that lies beyond the uncertainty of this x."""
    propagation = call.progress.propagation
    noise = propagation.size(y.only(lambda route: route.is_row_wise), "stat") + 0 * y.value
    are_level = np.abs(y.value - y.value[row]) < np.hypot(noise, noise[row])
    return bool(np.any(np.abs(x.value[are_level] - x.value[row]) > propagation.total(x.row(row))))


def count_rows(call: Call) -> SeriesOutcome:
    """Gaps do not count."""
    return exact(float(np.count_nonzero(~np.isnan(call.value(0).value))))


def number_rows(call: Call) -> SeriesOutcome:
    """1, 2, …"""
    return exact(floats(np.arange(len(call.value(0).value)) + 1))


def stack_rows(call: Call) -> SeriesOutcome:
    """Single values as the rows of a series."""
    members = [
        in_unit_of(call.value(index), call.named(index), call.step)
        if call.has(index)
        else exact(np.nan).uncertain
        for index in range(len(call.step.arguments))
    ]
    return SeriesOutcome(stacked(members))


def bare_readings(call: Call) -> SeriesOutcome:
    """A quantity's numbers as they were read, without any uncertainty."""
    quantity = call.progress.named[str(call.step.arguments[0])]
    assert isinstance(quantity, Quantity) and quantity.record is not None
    return exact(quantity.record.numbers - quantity.offset)
