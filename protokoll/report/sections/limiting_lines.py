"""Uncertainties from two limiting lines: the graphical method's band, and the systematic tube."""

import math
from decimal import Decimal

from protokoll.analysis.fitting.graphical import CASES, Construction
from protokoll.analysis.fitting.lines import Limits
from protokoll.analysis.fitting.outcome import FitOutcome
from protokoll.analysis.fitting.tube import Tube
from protokoll.basics.arrays import Floats
from protokoll.basics.units import Unit
from protokoll.definition.schema import Correlated
from protokoll.nodes.inline import Inline, Math, joined, span
from protokoll.notation.expressions import fraction, operand
from protokoll.notation.fit_letters import fit_letter
from protokoll.notation.numbers import with_unit, working_digits
from protokoll.notation.rounding import at_place, decimal_of, place_of, significant
from protokoll.notation.symbols import indexed
from protokoll.report.building import Blocks, equation, paragraph
from protokoll.report.context import Context
from protokoll.report.sections.line_sums import line_roles

_LISTED_ROWS = 8


def _limiting_lines(context: Context, outcome: FitOutcome, limits: Limits, roles: tuple[str, str]) -> Blocks:
    """Each slope from the two corners that the line runs through, and each intercept from the first."""
    notation, fit = context.notation, outcome.fit
    x_unit, y_unit, slope_unit = map(notation.size_unit, (fit.x, fit.y, roles[1]))
    steepest, flattest = limits.steepest, limits.flattest
    width, lever = steepest.last[0] - steepest.first[0], abs(steepest.first[0])
    # The digits must do for the difference of the slopes, and for that of the intercepts.
    at_zero = abs(float(steepest.at(0) - flattest.at(0))) / 2
    spreads = [abs(steepest.slope - flattest.slope) / 2, at_zero / max(width, lever)]
    spread = min((size for size in spreads if size > 1e-12 * abs(steepest.slope)), default=1.0)
    sizes = spread * width / (abs(steepest.slope) or spread), spread * width
    to_unit = (y_unit / x_unit).factor_to(slope_unit)
    intercepts = []
    for end, line, values in (
        ("max", steepest, limits.steepest_values),
        ("min", flattest, limits.flattest_values),
    ):
        (x1, y1), (x2, y2) = (
            [context.numerals.decimal(working_digits(*pair)) for pair in zip(corner, sizes, strict=True)]
            for corner in (line.first, line.last)
        )
        legs = _difference(y2, y1, y_unit), _difference(x2, x1, x_unit)
        number = at_place(decimal_of(line.slope * to_unit), place_of(significant(spread * to_unit, 3)))
        amount = with_unit(context.numerals.decimal(number), slope_unit)
        a, b = (indexed(notation.symbol(name), rf"\mathrm{{{end}}}") for name in roles)
        yield equation(b, fraction(*legs), amount)
        height = with_unit(y1, notation.named[fit.y].unit)
        product = rf"{operand(amount)}\cdot {operand(with_unit(x1, x_unit))}"
        found = context.numerals.decimal(_extreme(outcome, limits, values, fit.free.index(roles[0])))
        intercepts.append(
            equation(a, f"{height} - {product}", with_unit(found, notation.named[roles[0]].unit))
        )
    yield from intercepts


def _difference(first: str, second: str, unit: Unit) -> str:
    difference = f"{first} - {operand(second)}"
    return with_unit(f"({difference})", unit) if unit else difference


def _extreme(outcome: FitOutcome, limits: Limits, values: Floats, index: int) -> Decimal:
    """A parameter of one limiting line, to the third digit of its uncertainty."""
    size = abs(float(limits.half_spread[index])) * _is_apart(limits, index)
    place = place_of(significant(size or abs(outcome.curve.values[index]) * 1e-2 or 1, 3))
    return at_place(decimal_of(values[index]), place)


def _is_apart(limits: Limits, index: int) -> bool:
    """Parallel lines differ in their slopes only by rounding."""
    return bool(abs(limits.half_spread[index]) > 1e-12 * abs(limits.steepest_values[index]))


def _through_origin(context: Context, outcome: FitOutcome, limits: Limits) -> Blocks:
    """The slopes of y = b·x, each from the corner at the far end."""
    notation, fit, curve = context.notation, outcome.fit, outcome.curve
    x_unit, y_unit, unit = map(notation.size_unit, (fit.x, fit.y, fit.free[0]))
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
    for end, corner, values in zip(
        ("max", "min"), corners, (limits.steepest_values, limits.flattest_values), strict=True
    ):
        x, y = (context.numerals.decimal(working_digits(place, abs(place) * share)) for place in corner)
        yield equation(
            indexed(notation.symbol(fit.free[0]), rf"\mathrm{{{end}}}"),
            fraction(with_unit(y, y_unit), with_unit(x, x_unit)),
            with_unit(context.numerals.decimal(_extreme(outcome, limits, values, 0)), unit),
        )


def _half_differences(
    context: Context, outcome: FitOutcome, limits: Limits, label: str, divisor: float = 1
) -> Blocks:
    """As in Dresden's script, `max` marks the parameters of the steepest line."""
    notation = context.notation
    roles = line_roles(outcome)
    if roles:
        yield from _limiting_lines(context, outcome, limits, roles)
    elif len(outcome.fit.free) == 1:
        yield from _through_origin(context, outcome, limits)
    below = "2", "2"
    if divisor > 1:
        below = rf"2\,\sqrt{{{fit_letter(notation, 'count')}}}", rf"2\,\sqrt{{{outcome.quality.count}}}"
    for name in reversed(roles) if roles else outcome.fit.free:
        index, unit = outcome.fit.free.index(name), notation.size_unit(name)
        steep, flat = (
            _extreme(outcome, limits, values, index)
            for values in (limits.steepest_values, limits.flattest_values)
        )
        extremes = " - ".join(indexed(notation.symbol(name), rf"\mathrm{{{end}}}") for end in ("max", "min"))
        numbers = " - ".join([context.numerals.decimal(steep), operand(context.numerals.decimal(flat))])
        if steep < flat:
            extremes, numbers = f"|{extremes}|", with_unit(f"|{numbers}|", unit)
        elif unit:
            numbers = with_unit(f"({numbers})", unit)
        size = abs(float(limits.half_spread[index])) * _is_apart(limits, index) / divisor
        yield equation(
            notation.delta(name, label),
            fraction(extremes, below[0]),
            fraction(numbers, below[1]),
            notation.size(size, unit),
        )


def _points_outside(context: Context, outcome: FitOutcome, construction: Construction) -> Inline:
    """The check of a band that the error bars gave, and not the points."""
    rows, count = [str(row + 1) for row in construction.outside], outcome.quality.count
    if not rows:
        return context.say("graphical.all_inside")
    share = Math(context.numerals.percent(construction.share_inside))
    inside = context.say("graphical.inside", inside=count - len(rows), count=count, share=share)
    if not construction.on_totals or len(rows) > _LISTED_ROWS:
        return inside
    key = "graphical.outside_row" if len(rows) == 1 else "graphical.outside_rows"
    return joined([inside, context.say(key, rows=context.listed(rows))])


def _ends(context: Context, outcome: FitOutcome, limits: Limits) -> Inline:
    """The band's half-width at its first and last point."""
    halves = [
        abs(limits.upper.first[1] - limits.lower.first[1]) / 2,
        abs(limits.upper.last[1] - limits.lower.last[1]) / 2,
    ]
    first, last = (
        Math(context.notation.size(half, context.notation.size_unit(outcome.fit.y))) for half in halves
    )
    return context.say("graphical.width" if first != last else "graphical.even_width", first=first, last=last)


def _centre(context: Context, outcome: FitOutcome, limits: Limits) -> Inline:
    """The line's height at both ends. With the band's half-height, it gives the corners."""
    unit, heights = context.notation.named[outcome.fit.y].unit, []
    for upper, lower in ((limits.upper.first, limits.lower.first), (limits.upper.last, limits.lower.last)):
        height = working_digits((upper[1] + lower[1]) / 2, abs(upper[1] - lower[1]) / 2)
        heights.append(Math(with_unit(context.numerals.decimal(height), unit)))
    return context.say("graphical.centre", first=heights[0], last=heights[1])


def write_construction(
    context: Context, outcome: FitOutcome, construction: Construction, label: str
) -> Blocks:
    limits, notation, fit = construction.limits, context.notation, outcome.fit
    number = CASES.index(construction.case) + 1
    named = (
        context.say("graphical.on_totals")
        if construction.on_totals
        else context.say(f"graphical.case{number}")
    )
    how = context.say(
        f"graphical.{construction.case}",
        share=Math(context.numerals.percent(construction.share_inside)),
    )
    width = _ends(context, outcome, limits)
    if (
        construction.case in ("support-points", "envelope")
        and outcome.points.x.bars[outcome.points.used].any()
    ):
        width = joined([context.say("graphical.with_x", x=context.symbol(fit.x)), width])
    if layout := construction.layout:
        x, y = (
            Math(notation.size(scale.per_cm / 20, context.notation.size_unit(name)))
            for scale, name in ((layout.x, fit.x), (layout.y, fit.y))
        )
        width = context.say("graphical.half_square", x=x, y=y)
    check = _points_outside(context, outcome, construction) if construction.case == "support-points" else None
    chosen = context.say("graphical.chosen") if fit.case else None
    yield paragraph(named, chosen, how, width, _centre(context, outcome, limits), check)
    count = None
    if not construction.on_totals and not layout:
        root = Math(rf"\sqrt{{{fit_letter(notation, 'count')}}}")
        count = context.say("graphical.root_n" if construction.divisor > 1 else "graphical.few", root=root)
    lines = context.say(_course_of_lines(outcome, construction))
    yield paragraph(lines, count, context.say("graphical.half_difference"))
    yield from _half_differences(context, outcome, limits, label, construction.divisor)


def _course_of_lines(outcome: FitOutcome, construction: Construction) -> str:
    if len(outcome.fit.free) == 1:
        return "graphical.one_parameter"
    if not construction.limits.crossed:
        return "graphical.edges"
    return "graphical.crossed_totals" if construction.on_totals else "graphical.crossed"


def write_tube(context: Context, outcome: FitOutcome, tube: Tube, limits: Limits, label: str) -> Blocks:
    """The systematic tube around a straight line."""
    lines = "one_parameter" if len(outcome.fit.free) == 1 else tube.correlation
    first, last = _tube_ends(context, outcome, tube)
    yield paragraph(
        context.say("tube.around_line", first=first, last=last),
        context.say(f"tube.{lines}"),
        context.say("graphical.half_difference"),
    )
    yield from _half_differences(context, outcome, limits, label)
    yield from context.explain("tube")


def write_by_instrument(context: Context, outcome: FitOutcome, tube: Tube) -> Blocks:
    """Without corners, each measured series gives its own contribution."""
    fit, points = outcome.fit, outcome.points
    sources: dict[Correlated, dict[str, None]] = {}
    for cause in (*points.x.systematic.effects, *points.y.systematic.effects):
        assert cause.group is not None
        correlation = fit.systematic or cause.group.correlation
        sources.setdefault(correlation, {})[cause.name] = None
    sentences = [context.say("tube.by_series")]
    for correlation, names in sources.items():
        if correlation == "unknown" and fit.is_line:
            first, last = _tube_ends(context, outcome, tube)
            sentences.append(
                context.say("tube.series_ends", names=context.symbols(names), first=first, last=last)
            )
        else:
            sentences.append(context.say(f"tube.series_{correlation}", names=context.symbols(names)))
    yield paragraph(*sentences)
    if fit.is_line and "unknown" in sources:
        yield from context.explain("tube")


def _tube_ends(context: Context, outcome: FitOutcome, tube: Tube) -> list[Inline]:
    """The line's first and last point, with the systematic uncertainties there."""
    fit, ends = outcome.fit, [0, -1]
    heights = outcome.curve.at(tube.x[ends])
    fine = abs(heights[1] - heights[0]) * 1e-3

    def coordinate(name: str, value: float, size: float, otherwise: float = 0) -> Math:
        unit = context.definition.named[name].unit
        if not size:
            return Math(with_unit(context.numerals.decimal(working_digits(value, otherwise)), unit))
        rounded = significant(size, 3)
        return Math(
            context.notation.forms.plus_minus(at_place(decimal_of(value), place_of(rounded)), rounded, unit)
        )

    return [
        span(
            "[",
            coordinate(fit.x, tube.x[end], tube.dx[end]),
            "; ",
            coordinate(fit.y, height, tube.dy[end], fine),
            "]",
        )
        for end, height in zip(ends, heights, strict=True)
    ]
