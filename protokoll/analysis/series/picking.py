"""Picks rows by number, condition or extreme, and stacks single values. A picked row keeps its errors."""

import operator

import numpy as np

from protokoll.analysis.progress import Progress
from protokoll.analysis.series.call import OperationCall, SeriesOutcome, exact_outcome, in_unit_of
from protokoll.analysis.uncertainty.row_maps import selection_map
from protokoll.analysis.uncertainty.uncertain import Uncertain, from_sources, stack_values
from protokoll.basics.arrays import Indices, floats
from protokoll.basics.notices import Notice
from protokoll.basics.problems import Refusal
from protokoll.definition.model import Quantity, SeriesOperation

_EQUAL = 1e-12
"""The relative difference that counts as none: 0.001 s is 1 ms, whatever a conversion rounds."""

_COMPARISONS = {
    "<": operator.lt,
    "<=": operator.le,
    ">": operator.gt,
    ">=": operator.ge,
    "==": operator.eq,
    "!=": operator.ne,
}

CONNECTIVES = ("and", "or", "not")


def pick_row(call: OperationCall) -> SeriesOutcome:
    """`y[3]`: one row, as a single value."""
    series, row = call.value(0), _row_at(call, 1)
    if np.isnan(series.value[row]):
        raise Refusal(f"row {row + 1} of {call.named(0).name} is a gap", "Pick a row that has a number.")
    return SeriesOutcome(series.row(row), np.array([row]))


def pick_range(call: OperationCall) -> SeriesOutcome:
    """`y[2:7]`: a range of rows with both ends, or every second of them for `y[2:7:2]`."""
    count = len(call.value(0).value)
    first = _row_at(call, 1) if call.has(1) else 0
    last = _row_at(call, 2) if call.has(2) else count - 1
    stride = call.whole_number(3) if call.has(3) else 1
    if last < first or stride < 1:
        cause = f"from row {first + 1} to row {last + 1} in steps of {stride}, no row is picked"
        raise Refusal(cause, "Write the lower row first, as in y[2:7].")
    return _pick(call, np.arange(first, last + 1, stride))


def _row_at(call: OperationCall, index: int) -> int:
    """The 0-based row that an argument names. Users count from 1, and from -1 backwards."""
    number, count = call.whole_number(index), len(call.value(0).value)
    if not 1 <= abs(number) <= count:
        cause = f"there is no row {number}: {call.named(0).name} has {count} rows"
        raise Refusal(cause, f"Rows count from 1 to {count}; -1 is the last.")
    return number - 1 if number > 0 else count + number


def pick_where(call: OperationCall) -> SeriesOutcome:
    """`y[t > 5 s]`: the rows that meet a condition."""
    _, condition = call.pair()
    rows = np.flatnonzero(condition.value == 1)
    if not len(rows):
        raise explain_unmet_condition(call.named(1).name, call.progress)
    return _pick(call, rows)


def explain_unmet_condition(condition: str, progress: Progress) -> Refusal:
    """The refusal for a condition that no row meets. It says over which values its series run."""
    extents, pending = {}, [condition]
    while pending:
        estimate = progress.estimates[pending.pop()]
        named = estimate.named
        if isinstance(named, SeriesOperation) and named.function in (*_COMPARISONS, *CONNECTIVES):
            pending += named.uses
        elif named.is_series:
            low, high = np.nanmin(estimate.value), np.nanmax(estimate.value)
            extents[named.name] = f"{named.name} runs from {low:g} to {high:g} {named.unit}".strip()
    return Refusal(f"no row meets the condition {condition}", "; ".join(extents.values()) + ".")


def _pick(call: OperationCall, rows: Indices) -> SeriesOutcome:
    series = call.value(0)
    if np.isnan(series.value[rows]).all():
        raise Refusal("the picked rows are all gaps", "Pick rows that have numbers.")
    return SeriesOutcome(series.apply_matrix(selection_map(rows, len(series.value))), rows)


def compare_rows(call: OperationCall) -> SeriesOutcome:
    """1 in the rows that meet a comparison, and 0 in the others. A gap meets nothing."""
    series = [call.progress.named[name] for name in call.step.uses if call.progress.named[name].is_series]
    call.progress.require_same_length(call.step.uses)
    left, right = (call.value(index, series[0]).value for index in (0, 1))
    gap = left - right
    gap = np.where(np.abs(gap) <= _EQUAL * np.abs(right), 0, gap)
    return exact_outcome(np.where(np.isnan(gap), np.nan, _COMPARISONS[call.step.function](gap, 0)))


def combine_conditions(call: OperationCall) -> SeriesOutcome:
    """`and`, `or` and `not` of conditions, row by row."""
    if call.step.function == "not":
        return exact_outcome(1 - call.value(0).value)
    first, second = call.pair()
    combine = np.minimum if call.step.function == "and" else np.fmax
    return exact_outcome(combine(first.value, second.value))


def pick_extreme(call: OperationCall) -> SeriesOutcome:
    """`min`, `max`, `argmin` and `argmax`: the extreme y, or its x. Of equal values, the first counts."""
    y, x = call.pair() if call.has(1) else (call.value(0), call.value(0))
    rows = call.filled_rows(y, x)
    find = np.argmax if call.step.function.endswith("max") else np.argmin
    row = int(rows[find(y.value[rows])])
    is_unclear = call.has(1) and _has_rivals(call, y, x, row)
    notices = (Notice("extreme-unclear", (call.step.name, call.named(0).name)),) if is_unclear else ()
    return SeriesOutcome(x.row(row), figures={"row": row + 1}, notices=notices)


def _has_rivals(call: OperationCall, y: Uncertain, x: Uncertain, row: int) -> bool:
    """Whether noise could as well have made a row the extreme that lies beyond the uncertainty of this x."""
    propagation = call.progress.propagation
    noise = propagation.uncertainty(y.only(lambda route: route.is_row_wise), "stat") + 0 * y.value
    are_level = np.abs(y.value - y.value[row]) < np.hypot(noise, noise[row])
    return bool(np.any(np.abs(x.value[are_level] - x.value[row]) > propagation.total(x.row(row))))


def count_rows(call: OperationCall) -> SeriesOutcome:
    """`count(y)`: the number of rows that are no gaps."""
    return exact_outcome(float(np.count_nonzero(~np.isnan(call.value(0).value))))


def number_rows(call: OperationCall) -> SeriesOutcome:
    """`index(y)`: the row numbers 1, 2, …"""
    return exact_outcome(floats(np.arange(len(call.value(0).value)) + 1))


def stack_rows(call: OperationCall) -> SeriesOutcome:
    """Single values as the rows of a series. One that is not given becomes a gap."""
    members = [from_sources(np.nan, [])] * len(call.step.arguments)
    for index in filter(call.has, range(len(members))):
        members[index] = in_unit_of(call.value(index), call.named(index), call.step)
    return SeriesOutcome(stack_values(members))


def bare_readings(call: OperationCall) -> SeriesOutcome:
    """A quantity's numbers as they were read, without any uncertainty."""
    quantity = call.progress.named[str(call.step.arguments[0])]
    assert isinstance(quantity, Quantity) and quantity.record is not None
    return exact_outcome(quantity.record.numbers - quantity.offset)
