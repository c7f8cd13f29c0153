"""The graphical method in the evaluation: the table of the points, and the slope triangle."""

from dataclasses import replace
from decimal import Decimal

import numpy as np

from protokoll.analysis.engine import Analysis
from protokoll.analysis.estimate import Estimate
from protokoll.analysis.fitting.outcome import FitOutcome
from protokoll.analysis.fitting.triangle import Triangle
from protokoll.basics.units import Unit
from protokoll.nodes.inline import Inline, Math
from protokoll.notation.expressions import fraction, operand
from protokoll.notation.fit_letters import corner_indices
from protokoll.notation.numbers import with_unit
from protokoll.notation.rounding import at_place, decimal_of, place_of, significant
from protokoll.notation.symbols import indexed
from protokoll.report.building import Blocks, equation, paragraph, table
from protokoll.report.columns import PRINTED_WHOLE, row_number_column, sizes_for_column
from protokoll.report.context import Context
from protokoll.report.sections.estimate_columns import estimate_columns
from protokoll.report.table_shapes import fold_columns

_NEGLIGIBLE_MISREADING = 0.02
"""As a share of a parameter's uncertainty."""


def _has_points_table(context: Context, outcome: FitOutcome) -> bool:
    points = outcome.points
    if not outcome.construction or not outcome.construction.on_totals or context.is_brief(outcome.fit):
        return False
    has_bars = points.x.bars[points.used].any() or points.y.bars[points.used].any()
    return bool(has_bars and points.used.sum() <= PRINTED_WHOLE)


def series_in_points_tables(context: Context, analysis: Analysis) -> set[str]:
    """The series that a fit of the topic lists with all their rows and their whole uncertainties."""
    names = set()
    for outcome in (analysis.fits[fit.name] for fit in context.topic.fits):
        points = outcome.points
        if _has_points_table(context, outcome) and points.used.all():
            whole = (
                axis for axis in (points.x, points.y) if np.allclose(axis.bars, axis.estimate.total, atol=0)
            )
            names |= {axis.estimate.named.name for axis in whole}
    return names


def write_points(context: Context, outcome: FitOutcome) -> Blocks:
    """x, Δx, y and Δy as they are drawn, where the error bars are total uncertainties."""
    if not _has_points_table(context, outcome):
        return
    points, notation = outcome.points, context.notation
    rows = list(map(int, np.flatnonzero(points.used)))
    columns = [row_number_column(rows)]
    for axis in (points.x, points.y):
        name = axis.estimate.named.name
        columns.append(estimate_columns(context, axis.estimate, rows)[0])
        if axis.bars[rows].any():
            sizes = sizes_for_column(axis.bars[rows].tolist())
            column = context.number_column(notation.delta(name), notation.size_unit(name), sizes)
            columns.append(replace(column, is_uncertainty=True))
    key = "caption.points_own" if points.x.shared.slopes or points.y.shared.slopes else "caption.points"
    yield table(context.say(key), fold_columns(columns), f"tab:points:{outcome.fit.name}")


def _as_far_as_it_agrees(read: float, unrounded: Decimal) -> Decimal:
    """With the digits that it shares with the line's own value, and at least three."""
    exact = decimal_of(read, 12)
    if not exact:
        return exact
    shortest = significant(read, 3)
    for place in range(place_of(unrounded), place_of(shortest)):
        if at_place(exact, place) == at_place(unrounded, place):
            return at_place(exact, place)
    return shortest


def write_triangle(
    context: Context,
    outcome: FitOutcome,
    triangle: Triangle,
    analysis: Analysis,
    roles: tuple[str, str] | None,
) -> Blocks:
    """The slope from the corners as they are read, and the intercept if the model is a + b·x."""
    fit, notation = outcome.fit, context.notation
    x_unit, y_unit = notation.size_unit(fit.x), notation.size_unit(fit.y)

    def amount(number: Decimal, unit: Unit) -> str:
        return with_unit(context.numerals.decimal(number), unit)

    axes = notation.symbol(fit.x), notation.symbol(fit.y)
    ends = corner_indices(notation, axes)
    corners = [
        Math(rf"{end}\,({amount(x, notation.named[fit.x].unit)};\ {amount(y, notation.named[fit.y].unit)})")
        for end, x, y in zip(ends, triangle.x, triangle.y, strict=True)
    ]
    yield paragraph(
        context.say("fit.triangle", first=corners[0], second=corners[1], slope=context.say("term.slope"))
    )
    x1, x2, y1, y2 = (indexed(symbol, end) for symbol in axes for end in ends)
    run, rise = triangle.x[1] - triangle.x[0], triangle.y[1] - triangle.y[0]
    steps = fraction(f"{y2} - {y1}", f"{x2} - {x1}"), fraction(amount(rise, y_unit), amount(run, x_unit))
    if roles is None:
        yield equation(*steps, notation.reduced(float(rise / run), y_unit / x_unit))
        return
    intercept, slope = (analysis.estimates[name] for name in roles)
    to_slope = (y_unit / x_unit).factor_to(notation.size_unit(roles[1]))
    read_slope = _as_far_as_it_agrees(float(rise / run) * to_slope, notation.working(slope))
    at_zero = float(triangle.y[0]) - float(read_slope) / to_slope * float(triangle.x[0])
    at_zero *= y_unit.factor_to(notation.size_unit(roles[0]))
    read_intercept = _as_far_as_it_agrees(at_zero, notation.working(intercept))
    a, b = map(notation.symbol, roles)
    product = (
        rf"{operand(amount(read_slope, slope.named.unit))}\cdot {operand(amount(triangle.x[0], x_unit))}"
    )
    yield equation(b, *steps, amount(read_slope, slope.named.unit))
    yield equation(
        a,
        rf"{y1} - {b}\,{x1}",
        f"{amount(triangle.y[0], notation.named[fit.y].unit)} - {product}",
        amount(read_intercept, intercept.named.unit),
    )
    unrounded = [
        Math(f"{symbol} = {notation.value(estimate)}")
        for symbol, estimate, read in ((b, slope, read_slope), (a, intercept, read_intercept))
        if _is_misread(context, estimate, read)
    ]
    if unrounded:
        yield paragraph(context.say("fit.unrounded", values=context.listed(unrounded)))


def _is_misread(context: Context, estimate: Estimate, read: Decimal) -> bool:
    """Whether the triangle's value is not the line's. One that nothing builds on may be slightly off."""
    name, definition = estimate.named.name, context.definition
    if read == context.notation.working(estimate):
        return False
    is_needed = name in definition.discussed or name in definition.users
    return is_needed or abs(float(read) - float(estimate.value)) > _NEGLIGIBLE_MISREADING * float(
        estimate.total
    )


def describe_best_line(context: Context, outcome: FitOutcome) -> Inline:
    """How the program does what the eye would, so that the line can be checked."""
    if outcome.points.weighting == "none":
        return context.say("fit.best_line")
    size = context.notation.size_symbol(context.notation.symbol(outcome.fit.y), outcome.points.weighting, "i")
    return context.say("fit.best_line_weighted", size=Math(size))
