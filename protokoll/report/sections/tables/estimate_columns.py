"""A series with its uncertainties as columns of a table."""

from collections.abc import Sequence
from dataclasses import replace
from decimal import Decimal

import numpy as np

from protokoll.analysis.estimate import Estimate
from protokoll.definition.model import Quantity
from protokoll.nodes.blocks import Column
from protokoll.notation.rounding import at_place, decimal_of, place_of, round_to_digits, round_uncertainty
from protokoll.report.columns import uncertainties_for_column, values_for_column
from protokoll.report.context import Context
from protokoll.report.sections.tables.layout import Rows, numbers_in

_LARGEST_COUNT = 10**9
_ALIGNED_DIGITS = 6

_SIMILAR_WITHIN = 30
"""Values whose uncertainties differ by less than this factor are printed to the same decimal place."""


def estimate_columns(context: Context, estimate: Estimate, rows: Rows) -> list[Column]:
    """Columns with enough digits to calculate on: the values end at their uncertainty's third digit."""
    notation, named, rows = context.notation, estimate.named, _filled(estimate, rows)
    totals = [float(total) for total in numbers_in(rows, estimate.total) if total]
    if totals and max(totals) < _SIMILAR_WITHIN * min(totals):
        values = values_for_column(numbers_in(rows, estimate.value), float(np.median(totals)))
    elif not totals and not isinstance(named, Quantity):
        values = _exact_values(context, estimate, rows)
    else:
        values = [None if row is None else notation.working_number(estimate, row) for row in rows]
    columns = [context.number_column(notation.symbol(named.name), named.unit, values)]
    for portion in _portions(context, estimate):
        numbers = uncertainties_for_column(numbers_in(rows, getattr(estimate, portion)))
        columns.append(uncertainty_column(context, estimate, portion, numbers))
    return columns


def rounded_columns(context: Context, estimate: Estimate, rows: Rows) -> list[Column]:
    """Columns with each row rounded as a result is. Parts that are kept apart each have their own digits."""
    notation, named, rule = context.notation, estimate.named, context.convention.rounding
    rows, portions = _filled(estimate, rows), _portions(context, estimate)
    values = [None if row is None else notation.rounded(estimate, row).value for row in rows]
    if not np.any(estimate.total > 0) and not isinstance(named, Quantity):
        values = _exact_values(context, estimate, rows)

    def rounded(portion: str, row: int | None, value: Decimal | None) -> Decimal | None:
        if row is None or value is None:
            return None
        uncertainty = float(getattr(estimate, portion).flat[row])
        # Rounded up to the value's place, a small part would grow tenfold or more.
        place = None if len(portions) > 1 else place_of(value)
        return round_uncertainty(uncertainty, rule, place) if uncertainty else Decimal(0)

    columns = [context.number_column(notation.symbol(named.name), named.unit, values)]
    for portion in portions:
        numbers = [rounded(portion, row, value) for row, value in zip(rows, values, strict=True)]
        columns.append(uncertainty_column(context, estimate, portion, numbers))
    return columns


def _exact_values(context: Context, estimate: Estimate, rows: Rows) -> list[Decimal | None]:
    """Rounds values without uncertainty: to one decimal place if all are short, else to equal digits."""
    digits, rule = estimate.named.digits or estimate.digits.result, context.convention.rounding
    whole = [None if row is None else decimal_of(float(estimate.value.flat[row]), 12) for row in rows]
    present = [number for number in whole if number]
    are_counts = all(abs(number) < _LARGEST_COUNT and number == int(number) for number in present)
    are_short = all(len(number.normalize().as_tuple().digits) <= digits for number in present)
    if (are_counts or are_short) and not estimate.named.digits:
        place = min((place_of(number) for number in present), default=0)
        if all(number.adjusted() - place <= max(digits, _ALIGNED_DIGITS) for number in present) or are_counts:
            return [None if number is None else at_place(number, min(place, 0)) for number in whole]
    return [None if number is None else round_to_digits(float(number), digits, rule) for number in whole]


def _filled(estimate: Estimate, rows: Rows) -> list[int | None]:
    """The rows, with a gap where the series has no value."""
    return [None if row is None or np.isnan(estimate.value.flat[row]) else row for row in rows]


def _portions(context: Context, estimate: Estimate) -> list[str]:
    """The portions of the uncertainty (stat and syst, or total) that are not zero in all rows."""
    portions = context.convention.portions
    return [portion for portion in portions if np.any(getattr(estimate, portion) > 0)]


def uncertainty_column(
    context: Context, estimate: Estimate, portion: str, numbers: Sequence[Decimal | None]
) -> Column:
    """The column for one portion of a series' uncertainties, which stays beside that of its values."""
    head = context.notation.delta(estimate.named.name, portion)
    column = context.number_column(head, estimate.named.unit.for_differences, numbers)
    return replace(column, is_uncertainty=True)
