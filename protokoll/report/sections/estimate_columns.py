"""A series with its uncertainties as columns of a table. Among the rows, None stands for those left out."""

from collections.abc import Sequence
from dataclasses import replace
from decimal import Decimal

import numpy as np

from protokoll.analysis.estimate import Estimate
from protokoll.definition.model import Quantity
from protokoll.nodes.blocks import Column
from protokoll.notation.rounding import at_place, decimal_of, place_of, round_to_digits, round_uncertainty
from protokoll.report.columns import sizes_for_column, values_for_column
from protokoll.report.context import Context

Rows = Sequence[int | None]

_LARGEST_COUNT = 10**9
_ALIGNED_DIGITS = 6


def estimate_columns(context: Context, estimate: Estimate, rows: Rows) -> list[Column]:
    """With the digits to calculate on: the values to the uncertainty's third digit."""
    notation, named, rows = context.notation, estimate.named, _filled(estimate, rows)
    totals = [float(estimate.total[row]) for row in rows if row is not None and estimate.total[row]]
    if totals and max(totals) < 30 * min(totals):
        values = values_for_column(
            [None if row is None else estimate.value[row] for row in rows], float(np.median(totals))
        )
    elif not totals and not isinstance(named, Quantity):
        values = _exact_values(context, estimate, rows)
    else:
        values = [None if row is None else notation.working(estimate, row) for row in rows]
    columns = [context.number_column(notation.symbol(named.name), named.unit, values)]
    for portion in _portions(context, estimate):
        sizes = getattr(estimate, portion)
        numbers = sizes_for_column([None if row is None else sizes[row] for row in rows])
        columns.append(_size_column(context, estimate, portion, numbers))
    return columns


def rounded_columns(context: Context, estimate: Estimate, rows: Rows) -> list[Column]:
    """Each row rounded as a result is. Where the parts are kept apart, each has its own digits."""
    notation, named, rule = context.notation, estimate.named, context.convention.rounding
    rows = _filled(estimate, rows)
    values = [None if row is None else notation.rounded(estimate, row).value for row in rows]
    if not np.any(estimate.total > 0) and not isinstance(named, Quantity):
        values = _exact_values(context, estimate, rows)
    columns = [context.number_column(notation.symbol(named.name), named.unit, values)]
    for portion in _portions(context, estimate):
        numbers: list[Decimal | None] = []
        for row, value in zip(rows, values, strict=True):
            size = 0.0 if row is None else float(getattr(estimate, portion).flat[row])
            if value is None or not size:
                numbers.append(None if value is None else Decimal(0))
            else:
                # Rounded up to the value's place, a small part would grow tenfold or more.
                place = None if len(_portions(context, estimate)) > 1 else place_of(value)
                numbers.append(round_uncertainty(size, rule, place))
        columns.append(_size_column(context, estimate, portion, numbers))
    return columns


def _exact_values(context: Context, estimate: Estimate, rows: Rows) -> list[Decimal | None]:
    """All at one place if they end within their digits, and else each with the same number of digits."""
    digits, rule = estimate.named.digits or estimate.digits.result, context.convention.rounding
    whole = [None if row is None else decimal_of(float(estimate.value.flat[row]), 12) for row in rows]
    present = [number for number in whole if number]
    are_counts = all(
        number == number.to_integral_value() and abs(number) < _LARGEST_COUNT for number in present
    )
    are_short = all(len(number.normalize().as_tuple().digits) <= digits for number in present)
    if (are_counts or are_short) and not estimate.named.digits:
        place = min((place_of(number) for number in present), default=0)
        if all(number.adjusted() - place <= max(digits, _ALIGNED_DIGITS) for number in present) or are_counts:
            return [None if number is None else at_place(number, min(place, 0)) for number in whole]
    return [None if number is None else round_to_digits(float(number), digits, rule) for number in whole]


def _filled(estimate: Estimate, rows: Rows) -> list[int | None]:
    return [None if row is None or np.isnan(estimate.value.flat[row]) else row for row in rows]


def _portions(context: Context, estimate: Estimate) -> list[str]:
    portions = context.convention.portions
    return [portion for portion in portions if np.any(getattr(estimate, portion) > 0)]


def _size_column(
    context: Context, estimate: Estimate, portion: str, numbers: Sequence[Decimal | None]
) -> Column:
    head = context.notation.delta(estimate.named.name, portion)
    column = context.number_column(head, estimate.named.unit.of_differences, numbers)
    return replace(column, is_uncertainty=True)
