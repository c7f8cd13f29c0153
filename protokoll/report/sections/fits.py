"""A fit in the evaluation: its method, its parameters and its plot."""

from collections.abc import Mapping, Sequence

from protokoll.algebra.tree import names_in
from protokoll.analysis.engine import Analysis
from protokoll.analysis.fitting.outcome import FitOutcome
from protokoll.analysis.fitting.points import takes_student_factor
from protokoll.basics.arrays import floats
from protokoll.basics.units import Unit
from protokoll.definition.model import Fit, Parameter
from protokoll.definition.scopes import local_name
from protokoll.definition.temperatures import on_celsius_scale
from protokoll.nodes.inline import Inline, Math, Once, Reference, joined, span
from protokoll.nodes.pictures import Drawing
from protokoll.notation.expressions import fraction, operand
from protokoll.notation.numbers import with_unit
from protokoll.notation.symbols import indexed
from protokoll.plots.fit_plot import has_error_bars
from protokoll.report.building import Blocks, equation, paragraph, sheet, table
from protokoll.report.columns import (
    PRINTED_WHOLE,
    amount_column,
    text_column,
)
from protokoll.report.context import Context
from protokoll.report.sections.line_sums import line_roles, shows_sums, write_sums
from protokoll.report.topics import results_of

_MOST_RANGES = 30


def is_only_compared(context: Context, fit: Fit) -> bool:
    """Whether the report goes on with a rival model of the same series, and with nothing of this one."""
    definition = context.definition

    def is_continued(other: Fit) -> bool:
        names = results_of(other)
        return bool(other.readings) or any(
            name in definition.users or name in definition.discussed for name in names
        )

    rivals = [other for other in context.topic.fits if _points_of(other) == _points_of(fit)]
    return not is_continued(fit) and any(map(is_continued, rivals))


def _points_of(fit: Fit) -> tuple[object, ...]:
    return fit.x, fit.y, set(fit.excluded), fit.rows, fit.where


def fit_name(context: Context, fit: Fit) -> Inline:
    """Its title; else its axes, or its key where those do not tell it from the others."""
    if fit.title:
        return context.own(fit.title)
    if sum((other.x, other.y) == (fit.x, fit.y) for other in context.definition.fits) > 1:
        return local_name(fit.name)
    return context.say("word.over", y=context.symbol(fit.y), x=context.symbol(fit.x))


def fit_title(context: Context, outcome: FitOutcome) -> Inline:
    fit = outcome.fit
    key = "heading.graphical" if outcome.construction else "heading.line" if fit.is_line else "heading.curve"
    is_one_of_several = len(context.topic.fits) > 1
    if fit.title or is_one_of_several:
        return context.say("heading.named_fit", kind=context.say(key), name=fit_name(context, fit))
    return context.say(key)


def write_fit(context: Context, outcome: FitOutcome, analysis: Analysis, drawing: Drawing | None) -> Blocks:
    """Its method, plot and values, without a heading."""
    fit, points, notation = outcome.fit, outcome.points, context.notation
    weight = context.helper_symbol("weight") + "_i"
    size = notation.size_symbol(
        notation.symbol(fit.y), "stat" if points.weighting == "stat" else "total", "i"
    )
    slots: dict[str, Inline | int] = {
        "equation": Reference(f"eq:model:{fit.name}"),
        "count": outcome.quality.count,
    }
    method = fit.method if fit.method != "least-squares" else "line" if fit.is_line else "curve"
    has_weights = fit.method in ("least-squares", "graphical")
    sentences = [context.say(f"fit.{method}", **slots)]
    if has_weights:
        weights = Math(f"{weight} = 1/({size})^2")
        sentences.append(context.say(f"fit.weights_{points.weighting}", weights=weights))
    if points.weighting != "none" and _has_common_part(outcome):
        sentences.append(context.say("fit.weights_own"))
    if (
        points.weighting == "stat"
        and takes_student_factor(fit, context.convention)
        and fit.method != "poisson"
    ):
        sentences.append(context.say("fit.weights_standard"))
    sentences += _scales(context, outcome)
    sentences += describe_range(context, fit)
    sentences += describe_exclusions(context, fit.excluded, "fit.excluded")
    label = f"fig:fit:{fit.name}"
    yield paragraph(*sentences, context.say("fit.figure", figure=Reference(label)) if drawing else None)
    if drawing:
        yield sheet(
            _caption(context, outcome),
            drawing,
            label,
            *context.labels("", fit.name),
            *context.labels("fig", fit.name),
        )
    if fit.method == "poisson":
        yield from context.explain("poisson")
    elif points.weighting != "none":
        yield from context.explain("weights")
    roles = line_roles(outcome)
    if outcome.construction:
        yield from _triangle(context, outcome, analysis, roles)
    elif roles and shows_sums(context, outcome):
        yield from write_sums(context, outcome, analysis, roles, weight)
    else:
        yield from _parameters(context, outcome, analysis)
    for reading in fit.readings:
        axis = fit.x if reading.given_axis == "x" else fit.y
        given = (
            with_unit(context.numerals.digits(reading.given, 12), notation.named[axis].unit)
            if isinstance(reading.given, float)
            else (f"{notation.symbol(reading.given)} = {notation.value(analysis.estimates[reading.given])}")
        )
        found = f"{notation.symbol(reading.name)} = {notation.value(analysis.estimates[reading.name])}"
        yield paragraph(
            context.say(
                f"fit.read_{reading.given_axis}",
                given=Math(f"{notation.symbol(axis)} = {given}"),
                found=Math(found),
            )
        )


def describe_range(context: Context, fit: Fit) -> list[Inline]:
    """Nothing for a fit of all rows."""
    sentences = []
    if fit.rows:
        spans = [_span(context, first, last) for first, last in fit.rows]
        sentences.append(context.say("fit.rows", rows=context.listed(spans)))
    if fit.where:
        sentences.append(context.say("fit.where", condition=context.symbol(fit.where)))
    return sentences


def _span(context: Context, first: int, last: int | None) -> Inline:
    if last is None:
        return context.say("word.onwards", first=first)
    return str(first) if first == last else context.say("word.range", first=first, last=last)


def describe_exclusions(
    context: Context, excluded: Mapping[int, str], key: str, **slots: Inline
) -> list[Inline]:
    """One sentence for all rows that are left out for the same reason. `key` is that for a single row."""
    by_reason: dict[str, list[int]] = {}
    for row, reason in sorted(excluded.items()):
        by_reason.setdefault(reason, []).append(row + 1)
    sentences = []
    for reason, rows in list(by_reason.items())[:PRINTED_WHOLE]:
        text = context.own(reason)
        text = text.rstrip(".") if isinstance(text, str) else text
        if len(rows) == 1:
            sentences.append(context.say(key, row=rows[0], reason=text, **slots))
        else:
            sentences.append(context.say(f"{key}_rows", rows=_ranges(context, rows), reason=text, **slots))
    return sentences


def _ranges(context: Context, rows: Sequence[int]) -> Inline:
    """1 bis 8, 11 und 12."""
    runs: list[list[int]] = []
    for row in rows:
        if runs and runs[-1][-1] == row - 1:
            runs[-1].append(row)
        else:
            runs.append([row])
    items: list[Inline] = []
    for run in runs[:_MOST_RANGES]:
        items += [context.say("word.range", first=run[0], last=run[-1])] if len(run) > 2 else map(str, run)
    if rest := sum(map(len, runs[_MOST_RANGES:])):
        items.append(context.say("word.further", count=rest))
    return context.listed(items)


def _scales(context: Context, outcome: FitOutcome) -> list[Inline]:
    """On which scale the values in °C enter, unless the model is the same on both."""
    fit, named = outcome.fit, context.definition.named
    if fit.in_celsius:
        return [context.say("fit.in_celsius", name=context.symbol(fit.x))]
    celsius = [name for name in (fit.y, *names_in(fit.model)) if on_celsius_scale(named[name])]
    if not celsius or any(on_celsius_scale(parameter) for parameter in fit.parameters):
        return []
    return [context.say("fit.in_kelvin", names=context.symbols(celsius))]


def _has_common_part(outcome: FitOutcome) -> bool:
    """Whether the table of y shows more than what the weights are made from."""
    y = outcome.points.y
    if outcome.points.weighting == "total":
        return bool(y.shared.slopes or y.systematic.slopes)
    return any(cause.part == "stat" for cause in y.shared.effects)


def _caption(context: Context, outcome: FitOutcome) -> Inline:
    fit, points = outcome.fit, outcome.points
    if fit.sheet.caption:
        return context.own(fit.sheet.caption)
    key = "caption.graphical" if outcome.construction else "caption.line" if fit.is_line else "caption.curve"
    sentences = [
        context.say(
            key,
            x=context.symbol(fit.x),
            y=context.symbol(fit.y),
            equation=Reference(f"eq:model:{fit.name}"),
        )
    ]
    if not has_error_bars(outcome):
        sentences.append(context.say("caption.no_bars"))
    elif fit.method == "poisson":
        sentences.append(context.say("caption.bars_expected"))
    elif points.weighting != "none":
        is_standard = context.convention.fit_errors == "student" and not outcome.construction
        sentences.append(
            context.say("caption.bars_standard" if is_standard else f"caption.bars_{points.weighting}")
        )
        if _has_common_part(outcome) and not (outcome.construction and outcome.construction.on_totals):
            sentences.append(context.say("caption.bars_own"))
    if fit.sheet.residuals:
        sentences.append(
            context.say(
                "caption.residuals" if fit.sheet.paper in ("mm", "plain") else "caption.relative_residuals"
            )
        )
    if fit.sheet.zoom:
        sentences.append(context.say("caption.zoom"))
    return joined(sentences)


def _parameters(context: Context, outcome: FitOutcome, analysis: Analysis) -> Blocks:
    """How they were found, and their values. Those of a model that is only compared are rounded at once."""
    fit, notation = outcome.fit, context.notation
    sentences: list[Inline] = []
    if outcome.iterated and not outcome.construction:
        sentences.append(Once(context.say("fit.by_iteration")))
    elif not fit.is_line:
        sentences.append(Once(context.say("fit.by_decomposition")))
    if context.is_referred_to(f"tab:parameters:{fit.name}"):
        yield paragraph(*sentences)
        yield from _parameter_table(context, outcome, analysis)
        return
    starts = [
        Math(f"{notation.symbol(item.name)} = {_amount(context, item.start, item.unit)}")
        for item in fit.parameters
        if outcome.iterated and item.start is not None
    ]
    if starts:
        sentences.append(context.say("fit.starts", values=context.listed(starts)))
    values = []
    for item in fit.parameters:
        estimate, constraint = analysis.estimates[item.name], _constraint(context, item)
        amount = notation.result(estimate) if is_only_compared(context, fit) else notation.value(estimate)
        value = Math(f"{notation.symbol(item.name)} = {amount}")
        remark = joined([context.own(item.title) if context.definition.parts else None, constraint], ", ")
        values.append(span(value, " (", remark, ")") if remark else value)
    yield paragraph(*sentences, context.say("fit.values", values=context.listed(values)))


def _parameter_table(context: Context, outcome: FitOutcome, analysis: Analysis) -> Blocks:
    fit, notation = outcome.fit, context.notation
    columns = [
        text_column(context.say("head.parameter"), [context.titled(item.name) for item in fit.parameters]),
        amount_column(
            context.say("head.value"),
            [notation.value(analysis.estimates[item.name]) for item in fit.parameters],
        ),
    ]
    starts = {item.name: item.start for item in fit.parameters if outcome.iterated and item.start is not None}

    if starts:
        amounts = [
            _amount(context, starts[item.name], item.unit) if item.name in starts else None
            for item in fit.parameters
        ]
        columns.append(amount_column(context.say("head.start"), amounts))
    rules = [_constraint(context, item) for item in fit.parameters]
    if any(rules):
        columns.append(text_column(context.say("head.constraint"), [rule or "–" for rule in rules]))
    yield table(context.say("caption.parameters"), columns, f"tab:parameters:{fit.name}")


def _amount(context: Context, number: float, unit: Unit) -> str:
    return with_unit(context.numerals.digits(number, 4), unit)


def _constraint(context: Context, parameter: Parameter) -> Inline:
    if parameter.fixed is not None:
        return context.say("origin.fixed")
    bounds = ((r"\geq", parameter.lower), (r"\leq", parameter.upper))
    stated = [
        Math(f"{sign} {_amount(context, bound, parameter.unit)}")
        for sign, bound in bounds
        if bound is not None
    ]
    return joined(stated, ", ")


def _triangle(
    context: Context, outcome: FitOutcome, analysis: Analysis, roles: tuple[str, str] | None
) -> Blocks:
    fit, notation, points = outcome.fit, context.notation, outcome.points
    x = floats([points.x.values[points.used].min(), points.x.values[points.used].max()])
    y = outcome.curve.at(x)
    x_unit, y_unit = (axis.estimate.named.unit for axis in (points.x, points.y))
    x1, x2, y1, y2 = (indexed(notation.symbol(name), end) for name in (fit.x, fit.y) for end in "12")
    across = (with_unit(context.numerals.digits(end, 6), x_unit) for end in x)
    up = (with_unit(context.numerals.digits(end, 5), y_unit) for end in y)
    corners = [Math(rf"({a};\ {b})") for a, b in zip(across, up, strict=True)]
    yield paragraph(
        context.say("fit.triangle", first=corners[0], second=corners[1], slope=context.say("term.slope"))
    )
    legs = fraction(notation.size(y[1] - y[0], y_unit, 5), notation.size(x[1] - x[0], x_unit, 5))
    if roles is None:
        slope = notation.reduced((y[1] - y[0]) / (x[1] - x[0]), y_unit.of_differences / x_unit.of_differences)
        yield equation(fraction(f"{y2} - {y1}", f"{x2} - {x1}"), legs, slope)
        yield from _parameters(context, outcome, analysis)
        return
    intercept, slope = (notation.symbol(name) for name in roles)
    lever = [notation.value(analysis.estimates[roles[1]]), notation.size(x[0], x_unit, 6)]
    put_in = rf"{notation.size(y[0], y_unit, 5)} - {operand(lever[0])}\cdot {operand(lever[1])}"
    yield equation(
        slope, fraction(f"{y2} - {y1}", f"{x2} - {x1}"), legs, notation.value(analysis.estimates[roles[1]])
    )
    yield equation(intercept, rf"{y1} - {slope}\,{x1}", put_in, notation.value(analysis.estimates[roles[0]]))
