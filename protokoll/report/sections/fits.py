"""A fit in the evaluation: its method, its parameters and its plot."""

import itertools
import math

import numpy as np
from markupsafe import Markup

from protokoll.algebra.tree import names_in
from protokoll.analysis.engine import Analysis
from protokoll.analysis.fitting.outcome import FitOutcome
from protokoll.analysis.fitting.points import takes_student_factor
from protokoll.basics.arrays import floats
from protokoll.basics.units import ONE, Unit
from protokoll.definition.temperatures import on_celsius_scale
from protokoll.notation.expressions import fraction, operand
from protokoll.notation.numbers import with_unit
from protokoll.notation.symbols import indexed
from protokoll.plots.figures import Drawing
from protokoll.plots.panel import MOST_ERROR_BARS
from protokoll.report.blocks import Cell
from protokoll.report.columns import PRINTED_WHOLE, Column, sizes_for_column, text_column
from protokoll.report.writer import Writer


def line_roles(outcome: FitOutcome) -> tuple[str, str] | None:
    """Intercept and slope, if the model is a + b·x with no factor but those of units."""
    if not outcome.fit.is_line or len(outcome.fit.free) != 2:
        return None
    x, y = (axis.estimate.named.unit.of_differences for axis in (outcome.points.x, outcome.points.y))
    units = {item.name: item.unit.of_differences for item in outcome.fit.parameters}
    jacobian = dict(zip(outcome.fit.free, outcome.curve.jacobian(floats([0, 1])), strict=True))
    values = dict(zip(outcome.fit.free, outcome.curve.values, strict=True))
    for intercept, slope in itertools.permutations(outcome.fit.free):
        if units[intercept].dimension != y.dimension or units[slope].dimension != (y / x).dimension:
            continue
        to_y, per_x = units[intercept].factor_to(y), units[slope].factor_to(y / x)
        slopes = [jacobian[intercept] / to_y, jacobian[slope] / per_x]
        a, b = values[intercept] * to_y, values[slope] * per_x
        is_plain = np.allclose(slopes, [[1, 1], [0, 1]], rtol=1e-12, atol=1e-14)
        heights = outcome.curve.at(floats([0, 1]))
        if is_plain and np.allclose(heights, [a, a + b], rtol=1e-9, atol=1e-12 * (abs(a) + abs(b))):
            return intercept, slope
    return None


def fit_title(writer: Writer, outcome: FitOutcome) -> Markup:
    fit = outcome.fit
    key = "heading.graphical" if outcome.construction else "heading.line" if fit.is_line else "heading.curve"
    is_one_of_several = len(writer.definition.fits) > 1
    if fit.title or is_one_of_several:
        return writer.say("heading.named_fit", kind=writer.say(key), name=fit.title or fit.name)
    return writer.say(key)


def write_fit(writer: Writer, outcome: FitOutcome, analysis: Analysis, drawing: Drawing | None) -> None:
    fit, points, notation = outcome.fit, outcome.points, writer.notation
    writer.heading(fit_title(writer, outcome))
    figure = writer.sheet(drawing, _caption(writer, outcome)) if drawing else None
    weight = writer.helper_symbol("weight") + "_i"
    size = notation.size_symbol(
        notation.symbol(fit.y), "stat" if points.weighting == "stat" else "total", "i"
    )
    slots = {"equation": writer.references[f"model {fit.name}"], "count": outcome.quality.count}
    method = fit.method if fit.method != "least-squares" else "line" if fit.is_line else "curve"
    has_weights = fit.method in ("least-squares", "graphical")
    sentences = [writer.say(f"fit.{method}", **slots)]
    if has_weights:
        weights = writer.math(f"{weight} = 1/({size})^2")
        sentences.append(writer.say(f"fit.weights_{points.weighting}", weights=weights))
    if points.weighting != "none" and _has_common_part(outcome):
        sentences.append(writer.say("fit.weights_own"))
    if (
        points.weighting == "stat"
        and takes_student_factor(fit, writer.convention)
        and fit.method != "poisson"
    ):
        sentences.append(writer.say("fit.weights_standard"))
    sentences += _scales(writer, outcome)
    for row, reason in sorted(fit.excluded.items())[:PRINTED_WHOLE]:
        sentences.append(writer.say("fit.excluded", row=row + 1, reason=reason.rstrip(".")))
    writer.paragraph(*sentences, figure and writer.say("fit.figure", figure=figure))
    if fit.method == "poisson":
        writer.explain("poisson")
    elif points.weighting != "none":
        writer.explain("weights")
    roles = line_roles(outcome)
    if outcome.construction:
        _triangle(writer, outcome, analysis, roles)
    elif roles and fit.method == "least-squares":
        _sums(writer, outcome, analysis, roles, weight)
    else:
        _parameters(writer, outcome, analysis)
    for reading in fit.readings:
        axis = fit.x if reading.given_axis == "x" else fit.y
        given = (
            with_unit(writer.numerals.digits(reading.given, 12), notation.named[axis].unit)
            if isinstance(reading.given, float)
            else (f"{notation.symbol(reading.given)} = {notation.value(analysis.estimates[reading.given])}")
        )
        found = f"{notation.symbol(reading.name)} = {notation.value(analysis.estimates[reading.name])}"
        writer.paragraph(
            writer.say(
                f"fit.read_{reading.given_axis}",
                given=writer.math(f"{notation.symbol(axis)} = {given}"),
                found=writer.math(found),
            )
        )


def _scales(writer: Writer, outcome: FitOutcome) -> list[Markup]:
    """On which scale the values in °C enter, unless the model is the same on both."""
    fit, named = outcome.fit, writer.definition.named
    if fit.in_celsius:
        return [writer.say("fit.in_celsius", name=writer.symbol(fit.x))]
    celsius = [name for name in (fit.y, *names_in(fit.model)) if on_celsius_scale(named[name])]
    if not celsius or any(on_celsius_scale(parameter) for parameter in fit.parameters):
        return []
    return [writer.say("fit.in_kelvin", names=writer.listed(map(writer.symbol, celsius)))]


def _has_common_part(outcome: FitOutcome) -> bool:
    """Whether the table of y shows more than what the weights are made from."""
    y = outcome.points.y
    if outcome.points.weighting == "total":
        return bool(y.shared.slopes or y.systematic.slopes)
    return any(cause.part == "stat" for cause in y.shared.effects)


def _caption(writer: Writer, outcome: FitOutcome) -> Markup:
    fit, points = outcome.fit, outcome.points
    if fit.sheet.caption:
        return Markup.escape(fit.sheet.caption)
    key = "caption.graphical" if outcome.construction else "caption.line" if fit.is_line else "caption.curve"
    sentences = [
        writer.say(
            key,
            x=writer.symbol(fit.x),
            y=writer.symbol(fit.y),
            equation=writer.references[f"model {fit.name}"],
        )
    ]
    if points.used.sum() > MOST_ERROR_BARS:
        sentences.append(writer.say("caption.no_bars"))
    elif fit.method == "poisson":
        sentences.append(writer.say("caption.bars_expected"))
    elif points.weighting != "none":
        is_standard = writer.convention.fit_errors == "student" and not outcome.construction
        sentences.append(
            writer.say("caption.bars_standard" if is_standard else f"caption.bars_{points.weighting}")
        )
        if _has_common_part(outcome) and not (outcome.construction and outcome.construction.on_totals):
            sentences.append(writer.say("caption.bars_own"))
    if fit.sheet.residuals:
        sentences.append(
            writer.say(
                "caption.residuals" if fit.sheet.paper in ("mm", "plain") else "caption.relative_residuals"
            )
        )
    return Markup(" ").join(sentences)


def sum_units(outcome: FitOutcome) -> tuple[Unit, Unit, Unit]:
    """Of the weights, of x and of y."""
    x, y = (axis.estimate.named.unit.of_differences for axis in (outcome.points.x, outcome.points.y))
    return ONE if outcome.points.weighting == "none" else y**-2, x, y


def sum_digits(outcome: FitOutcome) -> int:
    """Enough for the determinant, which is a difference of nearly equal numbers."""
    sums = outcome.sums
    return min(15, 6 + max(0, round(math.log10(sums.a11 * sums.a22 / sums.determinant))))


def _sums(
    writer: Writer, outcome: FitOutcome, analysis: Analysis, roles: tuple[str, str], weight: str
) -> None:
    notation, sums, fit, digits = writer.notation, outcome.sums, outcome.fit, sum_digits(outcome)
    w_unit, x_unit, y_unit = sum_units(outcome)
    x, y = (indexed(notation.symbol(name), "i") for name in (fit.x, fit.y))
    w = "" if outcome.points.weighting == "none" else rf"{weight}\,"
    entries = [
        ("A_{11}", rf"\sum {weight}" if w else "n", sums.a11, w_unit),
        ("A_{12}", rf"\sum {w}{x}", sums.a12, w_unit * x_unit),
        ("A_{22}", rf"\sum {w}{x}^2", sums.a22, w_unit * x_unit**2),
        ("C_1", rf"\sum {w}{y}", sums.c1, w_unit * y_unit),
        ("C_2", rf"\sum {w}{x}\,{y}", sums.c2, w_unit * x_unit * y_unit),
        ("D", r"A_{11}\,A_{22} - A_{12}^2", sums.determinant, w_unit**2 * x_unit**2),
    ]
    if writer.variant == "solution" and outcome.quality.count <= PRINTED_WHOLE:
        _table_of_sums(
            writer, outcome, [(term.removeprefix(r"\sum "), unit) for _, term, _, unit in entries[:5]]
        )
    columns = [
        text_column(writer.say("head.symbol"), [writer.math(symbol) for symbol, *_ in entries], "center"),
        text_column(writer.say("head.definition"), [writer.math(term) for _, term, *_ in entries]),
        text_column(
            writer.say("head.value"),
            [writer.math(notation.size(number, unit, digits)) for *_, number, unit in entries],
        ),
    ]
    table = writer.table(writer.say("caption.sums"), columns)
    writer.paragraph(
        writer.say(
            "fit.sums",
            table=table,
            slope=writer.say("term.slope"),
            intercept=writer.say("term.intercept"),
        )
    )
    intercept, slope = roles
    for name, formula in ((slope, r"C_2\,A_{11} - C_1\,A_{12}"), (intercept, r"C_1\,A_{22} - C_2\,A_{12}")):
        writer.equation(
            notation.symbol(name), fraction(formula, "D"), notation.value(analysis.estimates[name])
        )


def _table_of_sums(writer: Writer, outcome: FitOutcome, heads: list[tuple[str, Unit]]) -> None:
    points = outcome.points
    w, x, y = outcome.weights, points.x.values[points.used], points.y.values[points.used]
    labels = [Cell(Markup(row + 1)) for row in np.flatnonzero(points.used)]
    columns = [Column(Cell(writer.math("i")), [*labels, Cell(writer.say("head.sum"))])]
    for (head, unit), terms in zip(heads, (w, w * x, w * x * x, w * y, w * x * y), strict=True):
        if head != "n":
            column = writer.number_column(head, unit, sizes_for_column([*terms, terms.sum()], 6, even=True))
            columns.append(column)
    writer.paragraph(writer.say("fit.terms", table=writer.next_table()))
    writer.table(writer.say("caption.terms"), columns, footer=True)


def _parameters(writer: Writer, outcome: FitOutcome, analysis: Analysis) -> None:
    fit, notation = outcome.fit, writer.notation
    method = "fit.drawn" if outcome.construction else "fit.iterative" if outcome.iterated else "fit.direct"
    writer.paragraph(writer.say(method, table=writer.next_table()))
    columns = [
        text_column(writer.say("head.parameter"), [writer.titled(item.name) for item in fit.parameters]),
        text_column(
            writer.say("head.value"),
            [writer.math(notation.value(analysis.estimates[item.name])) for item in fit.parameters],
        ),
    ]
    starts = {item.name: item.start for item in fit.parameters if outcome.iterated and item.start is not None}

    def amount(number: float, unit: Unit) -> Markup:
        return writer.math(with_unit(writer.numerals.digits(number, 4), unit))

    if starts:
        texts = [
            amount(starts[item.name], item.unit) if item.name in starts else Markup("–")
            for item in fit.parameters
        ]
        columns.append(text_column(writer.say("head.start"), texts))
    rules = [
        writer.say("origin.fixed")
        if item.fixed is not None
        else Markup(", ").join(
            Markup("{}\u00a0{}").format(sign, amount(bound, item.unit))
            for sign, bound in (("≥", item.lower), ("≤", item.upper))
            if bound is not None
        )
        for item in fit.parameters
    ]
    if any(rules):
        columns.append(text_column(writer.say("head.constraint"), [rule or Markup("–") for rule in rules]))
    writer.table(writer.say("caption.parameters"), columns)


def _triangle(writer: Writer, outcome: FitOutcome, analysis: Analysis, roles: tuple[str, str] | None) -> None:
    fit, notation, points = outcome.fit, writer.notation, outcome.points
    x = floats([points.x.values[points.used].min(), points.x.values[points.used].max()])
    y = outcome.curve.at(x)
    x_unit, y_unit = (axis.estimate.named.unit for axis in (points.x, points.y))
    x1, x2, y1, y2 = (indexed(notation.symbol(name), end) for name in (fit.x, fit.y) for end in "12")
    across = (with_unit(writer.numerals.digits(end, 6), x_unit) for end in x)
    up = (with_unit(writer.numerals.digits(end, 5), y_unit) for end in y)
    corners = [writer.math(rf"({a};\ {b})") for a, b in zip(across, up, strict=True)]
    writer.paragraph(
        writer.say("fit.triangle", first=corners[0], second=corners[1], slope=writer.say("term.slope"))
    )
    legs = fraction(notation.size(y[1] - y[0], y_unit, 5), notation.size(x[1] - x[0], x_unit, 5))
    if roles is None:
        slope = notation.size((y[1] - y[0]) / (x[1] - x[0]), y_unit.of_differences / x_unit.of_differences, 5)
        writer.equation(fraction(f"{y2} - {y1}", f"{x2} - {x1}"), legs, slope)
        _parameters(writer, outcome, analysis)
        return
    intercept, slope = (notation.symbol(name) for name in roles)
    lever = [notation.value(analysis.estimates[roles[1]]), notation.size(x[0], x_unit, 6)]
    put_in = rf"{notation.size(y[0], y_unit, 5)} - {operand(lever[0])}\cdot {operand(lever[1])}"
    writer.equation(
        slope, fraction(f"{y2} - {y1}", f"{x2} - {x1}"), legs, notation.value(analysis.estimates[roles[1]])
    )
    writer.equation(intercept, rf"{y1} - {slope}\,{x1}", put_in, notation.value(analysis.estimates[roles[0]]))
