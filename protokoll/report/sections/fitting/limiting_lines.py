"""Uncertainties from the steepest and the flattest line, for the graphical band and the systematic tube."""

import math
from decimal import Decimal

from protokoll.analysis.fitting.lines import LimitingLines
from protokoll.analysis.fitting.outcome import FitOutcome
from protokoll.basics.arrays import Floats
from protokoll.basics.units import Unit
from protokoll.notation.expressions import fraction, operand
from protokoll.notation.fit_letters import fit_letter
from protokoll.notation.numbers import with_unit, working_digits
from protokoll.notation.rounding import at_place, decimal_of, place_of, significant
from protokoll.report.building import Blocks, equation
from protokoll.report.context import Context
from protokoll.report.sections.common.latex import word_indexed
from protokoll.report.sections.fitting.line_sums import LineParameters, intercept_and_slope

_ROUNDING_ERROR = 1e-12
"""Parallel lines differ in their slopes by less than this share."""


def _slope_resolution(limits: LimitingLines) -> float:
    """The change of slope that the printed digits must resolve, for both the slopes and the intercepts."""
    steepest, flattest = limits.steepest, limits.flattest
    reach = max(steepest.last[0] - steepest.first[0], abs(steepest.first[0]))
    at_zero = abs(float(steepest.at(0) - flattest.at(0))) / 2
    spreads = [abs(steepest.slope - flattest.slope) / 2, at_zero / reach]
    return min((spread for spread in spreads if spread > _ROUNDING_ERROR * abs(steepest.slope)), default=1.0)


def _write_lines(
    context: Context, outcome: FitOutcome, limits: LimitingLines, line: LineParameters
) -> Blocks:
    """Works out each slope from the two corners on that line, and each intercept from the first corner."""
    notation, fit, steepest = context.notation, outcome.fit, limits.steepest
    x_unit, y_unit, slope_unit = map(notation.uncertainty_unit, (fit.x, fit.y, line.slope))
    spread, width = _slope_resolution(limits), steepest.last[0] - steepest.first[0]
    resolution = spread * width / (abs(steepest.slope) or spread), spread * width
    to_unit = (y_unit / x_unit).factor_to(slope_unit)
    intercepts = []
    for end, limiting, values in (
        ("max", steepest, limits.steepest_values),
        ("min", limits.flattest, limits.flattest_values),
    ):
        (x1, y1), (x2, y2) = (
            [context.numerals.decimal(working_digits(*pair)) for pair in zip(corner, resolution, strict=True)]
            for corner in (limiting.first, limiting.last)
        )
        legs = _difference(y2, y1, y_unit), _difference(x2, x1, x_unit)
        number = at_place(decimal_of(limiting.slope * to_unit), place_of(significant(spread * to_unit, 3)))
        amount = context.numerals.quantity(number, slope_unit)
        a, b = (word_indexed(notation.symbol(name), end) for name in line)
        yield equation(b, fraction(*legs), amount)
        height = with_unit(y1, notation.named[fit.y].unit)
        product = rf"{operand(amount)}\cdot {operand(with_unit(x1, x_unit))}"
        number = _rounded_parameter(outcome, limits, values, fit.free.index(line.intercept))
        intercept = context.numerals.quantity(number, notation.named[line.intercept].unit)
        intercepts.append(equation(a, f"{height} - {product}", intercept))
    yield from intercepts


def _difference(first: str, second: str, unit: Unit) -> str:
    """A difference of two numbers in LaTeX, in brackets before their unit."""
    difference = f"{first} - {operand(second)}"
    return with_unit(f"({difference})", unit) if unit else difference


def _rounded_parameter(outcome: FitOutcome, limits: LimitingLines, values: Floats, index: int) -> Decimal:
    """A parameter of one limiting line, to the third digit of its uncertainty."""
    uncertainty = _half_difference(limits, index) or abs(outcome.curve.values[index]) * 1e-2 or 1
    return at_place(decimal_of(values[index]), place_of(significant(uncertainty, 3)))


def _half_difference(limits: LimitingLines, index: int) -> float:
    """Half the difference of one parameter between the two lines, and zero if that is a rounding error."""
    half = abs(float(limits.half_spread[index]))
    return half if half > _ROUNDING_ERROR * abs(limits.steepest_values[index]) else 0.0


def _write_lines_through_origin(context: Context, outcome: FitOutcome, limits: LimitingLines) -> Blocks:
    """Works out the two slopes of y = b·x, each from the corner at the far end."""
    notation, fit, curve = context.notation, outcome.fit, outcome.curve
    x_unit, y_unit, unit = map(notation.uncertainty_unit, (fit.x, fit.y, fit.free[0]))
    if unit.dimension != (y_unit / x_unit).dimension or curve.at(0) != 0:
        return
    if not math.isclose(float(curve.at(1)) * (y_unit / x_unit).factor_to(unit), curve.values[0]):
        return
    is_last = abs(limits.steepest.last[0]) >= abs(limits.steepest.first[0])
    corners = [edge.last if is_last else edge.first for edge in (limits.upper, limits.lower)]
    if not all(x for x, _ in corners):
        return
    share = abs(float(limits.half_spread[0] / curve.values[0])) if curve.values[0] else 1
    corners.sort(key=lambda corner: corner[1] / corner[0], reverse=True)
    extremes = {"max": limits.steepest_values, "min": limits.flattest_values}
    for (end, values), corner in zip(extremes.items(), corners, strict=True):
        x, y = (context.numerals.decimal(working_digits(place, abs(place) * share)) for place in corner)
        yield equation(
            word_indexed(notation.symbol(fit.free[0]), end),
            fraction(with_unit(y, y_unit), with_unit(x, x_unit)),
            context.numerals.quantity(_rounded_parameter(outcome, limits, values, 0), unit),
        )


def write_half_differences(
    context: Context, outcome: FitOutcome, limits: LimitingLines, label: str, divisor: float = 1
) -> Blocks:
    """Works out both lines, and each uncertainty as half their difference, over `divisor`.

    As in Dresden's script, `max` marks the parameters of the steepest line.
    """
    notation, line = context.notation, intercept_and_slope(outcome)
    if line:
        yield from _write_lines(context, outcome, limits, line)
    elif len(outcome.fit.free) == 1:
        yield from _write_lines_through_origin(context, outcome, limits)
    below = "2", "2"
    if divisor > 1:
        below = rf"2\,\sqrt{{{fit_letter(notation, 'count')}}}", rf"2\,\sqrt{{{outcome.quality.count}}}"
    names = (line.slope, line.intercept) if line else outcome.fit.free
    for name in names:
        index, unit = outcome.fit.free.index(name), notation.uncertainty_unit(name)
        steep = _rounded_parameter(outcome, limits, limits.steepest_values, index)
        flat = _rounded_parameter(outcome, limits, limits.flattest_values, index)
        extremes = " - ".join(word_indexed(notation.symbol(name), end) for end in ("max", "min"))
        numbers = " - ".join([context.numerals.decimal(steep), operand(context.numerals.decimal(flat))])
        if steep < flat:
            extremes, numbers = f"|{extremes}|", with_unit(f"|{numbers}|", unit)
        elif unit:
            numbers = with_unit(f"({numbers})", unit)
        steps = fraction(extremes, below[0]), fraction(numbers, below[1])
        uncertainty = notation.uncertainty(_half_difference(limits, index) / divisor, unit)
        yield equation(notation.delta(name, label), *steps, uncertainty)
