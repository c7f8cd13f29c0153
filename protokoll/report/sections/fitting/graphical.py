"""The graphical method in the evaluation: the table of the points, and the slope triangle."""

from decimal import Decimal

import numpy as np

from protokoll.analysis.engine import Analysis
from protokoll.analysis.estimate import Estimate
from protokoll.analysis.fitting.outcome import FitOutcome
from protokoll.analysis.fitting.triangle import TriangleCorners
from protokoll.nodes.inline import Inline, Math
from protokoll.notation.expressions import fraction, operand
from protokoll.notation.fit_letters import corner_indices
from protokoll.notation.rounding import at_place, decimal_of, place_of, significant
from protokoll.notation.symbols import indexed
from protokoll.report.building import Blocks, equation, paragraph, table
from protokoll.report.columns import MOST_PRINTED_ROWS, row_number_column, uncertainties_for_column
from protokoll.report.context import Context
from protokoll.report.sections.common.lookups import is_used_later
from protokoll.report.sections.common.phrases import value_equation
from protokoll.report.sections.fitting.line_sums import intercept_and_slope
from protokoll.report.sections.tables.estimate_columns import estimate_columns, uncertainty_column
from protokoll.report.table_shapes import fold_columns

_NEGLIGIBLE_MISREADING = 0.02
"""The share of a parameter's uncertainty by which its value from the triangle may be off unremarked."""


def _has_points_table(context: Context, outcome: FitOutcome) -> bool:
    """Whether the fit's points get a table, which they do where their bars are total uncertainties."""
    points = outcome.points
    if not outcome.construction or not outcome.construction.on_totals or context.is_brief(outcome.fit):
        return False
    has_bars = points.x.bars[points.used].any() or points.y.bars[points.used].any()
    return bool(has_bars and points.used.sum() <= MOST_PRINTED_ROWS)


def series_in_points_tables(context: Context, analysis: Analysis) -> set[str]:
    """The series that a fit of the topic lists with all their rows and their whole uncertainties."""
    names = set()
    for outcome in (analysis.fits[fit.name] for fit in context.topic.fits):
        points = outcome.points
        if _has_points_table(context, outcome) and points.used.all():
            for axis in (points.x, points.y):
                if np.allclose(axis.bars, axis.estimate.total, atol=0):
                    names.add(axis.estimate.named.name)
    return names


def write_points(context: Context, outcome: FitOutcome) -> Blocks:
    """Writes the table of x, Δx, y and Δy as they are drawn, where the bars are total uncertainties."""
    if not _has_points_table(context, outcome):
        return
    points = outcome.points
    rows = list(map(int, np.flatnonzero(points.used)))
    columns = [row_number_column(rows)]
    for axis in (points.x, points.y):
        columns.append(estimate_columns(context, axis.estimate, rows)[0])
        if axis.bars[rows].any():
            bars = uncertainties_for_column(axis.bars[rows].tolist())
            columns.append(uncertainty_column(context, axis.estimate, "total", bars))
    has_shared = points.x.shared.sensitivities or points.y.shared.sensitivities
    key = "caption.points_own" if has_shared else "caption.points"
    yield table(context.say(key), fold_columns(columns), f"tab:points:{outcome.fit.name}")


def _to_shared_digits(read: float, unrounded: Decimal) -> Decimal:
    """Rounds a value from the triangle to the digits that it shares with the line's own, at least three."""
    exact = decimal_of(read, 12)
    if not exact:
        return exact
    shortest = significant(read, 3)
    for place in range(place_of(unrounded), place_of(shortest)):
        if at_place(exact, place) == at_place(unrounded, place):
            return at_place(exact, place)
    return shortest


def write_triangle(
    context: Context, outcome: FitOutcome, triangle: TriangleCorners, analysis: Analysis
) -> Blocks:
    """Works out the slope from the corners as they are read, and the intercept if the model is a + b·x."""
    fit, notation = outcome.fit, context.notation
    x_unit, y_unit = notation.uncertainty_unit(fit.x), notation.uncertainty_unit(fit.y)

    quantity = context.numerals.quantity

    def amount(number: Decimal, name: str) -> str:
        return quantity(number, notation.named[name].unit)

    axes = notation.symbol(fit.x), notation.symbol(fit.y)
    ends = corner_indices(notation, axes)
    corners = zip(ends, triangle.x, triangle.y, strict=True)
    first, second = (Math(rf"{end}\,({amount(x, fit.x)};\ {amount(y, fit.y)})") for end, x, y in corners)
    yield paragraph(context.say("fit.triangle", first=first, second=second, slope=context.say("term.slope")))
    x1, x2, y1, y2 = (indexed(symbol, end) for symbol in axes for end in ends)
    run, rise = triangle.x[1] - triangle.x[0], triangle.y[1] - triangle.y[0]
    steps = fraction(f"{y2} - {y1}", f"{x2} - {x1}"), fraction(quantity(rise, y_unit), quantity(run, x_unit))
    line = intercept_and_slope(outcome)
    if line is None:
        yield equation(*steps, notation.in_simplest_unit(float(rise / run), y_unit / x_unit))
        return
    intercept, slope = (analysis.estimates[name] for name in line)
    to_slope = (y_unit / x_unit).factor_to(notation.uncertainty_unit(line.slope))
    read_slope = _to_shared_digits(float(rise / run) * to_slope, notation.working_number(slope))
    at_zero = float(triangle.y[0]) - float(read_slope) / to_slope * float(triangle.x[0])
    at_zero *= y_unit.factor_to(notation.uncertainty_unit(line.intercept))
    read_intercept = _to_shared_digits(at_zero, notation.working_number(intercept))
    a, b = map(notation.symbol, line)
    product = rf"{operand(amount(read_slope, line.slope))}\cdot {operand(quantity(triangle.x[0], x_unit))}"
    numbers = f"{amount(triangle.y[0], fit.y)} - {product}"
    yield equation(b, *steps, amount(read_slope, line.slope))
    yield equation(a, rf"{y1} - {b}\,{x1}", numbers, amount(read_intercept, line.intercept))
    yield paragraph(_describe_unrounded(context, [(slope, read_slope), (intercept, read_intercept)]))


def _describe_unrounded(context: Context, parameters: list[tuple[Estimate, Decimal]]) -> Inline | None:
    """States the line's own values where those from the triangle differ. An unused one may be a bit off."""
    notation, values = context.notation, []
    for estimate, read in parameters:
        name, error = estimate.named.name, abs(float(read) - float(estimate.value))
        matters = is_used_later(context, name) or error > _NEGLIGIBLE_MISREADING * float(estimate.total)
        if matters and read != notation.working_number(estimate):
            values.append(value_equation(context, estimate))
    return context.say("fit.unrounded", values=context.listed(values)) if values else None


def describe_best_line(context: Context, outcome: FitOutcome) -> Inline:
    """Says how the program does what the eye would, so that the line can be checked."""
    if outcome.points.weighting == "none":
        return context.say("fit.best_line")
    y = context.notation.symbol(outcome.fit.y)
    uncertainty = context.notation.uncertainty_symbol(y, outcome.points.weighting, "i")
    return context.say("fit.best_line_weighted", size=Math(uncertainty))
