"""A fit in the evaluation: its method, its parameters and its plot."""

from collections.abc import Mapping, Sequence

import numpy as np

from protokoll.algebra.tree import names_in
from protokoll.analysis.engine import Analysis
from protokoll.analysis.fitting.outcome import NEGLIGIBLE_X, FitOutcome
from protokoll.analysis.fitting.rules import takes_student_factor
from protokoll.basics.units import Unit
from protokoll.definition.model import CurveReading, Fit, Parameter
from protokoll.definition.unit_rules.temperatures import on_celsius_scale
from protokoll.nodes.inline import Inline, Math, Once, Reference, joined, span
from protokoll.nodes.pictures import Drawing
from protokoll.notation.expressions import fraction, operand
from protokoll.notation.fit_letters import fit_letter
from protokoll.notation.numbers import with_unit
from protokoll.notation.rounding import at_place, decimal_of, place_of, significant
from protokoll.notation.symbols import grouped, indexed
from protokoll.plots.fit_plot import has_error_bars
from protokoll.report.building import Blocks, equation, paragraph, sheet, table
from protokoll.report.columns import (
    PRINTED_WHOLE,
    amount_column,
    text_column,
)
from protokoll.report.context import Context
from protokoll.report.sections.fit_contributions import shared_value
from protokoll.report.sections.fit_graphical import describe_best_line, write_points, write_triangle
from protokoll.report.sections.line_sums import (
    line_roles,
    shows_formulas,
    shows_sums,
    write_formulas,
    write_sums,
)
from protokoll.report.sections.series_steps import describe_sizes
from protokoll.report.topics import results_of
from protokoll.solver.minimisation.separation import is_linear

_MOST_RANGES = 30

_ONE_SIGMA = 0.69
"""Just above the confidence level of one standard deviation."""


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
    """Its title; else its axes, with a number where those do not tell it from the others."""
    if fit.title:
        return context.own(fit.title)
    axes = context.axes_of(fit)
    alike = [
        other.name
        for other in context.definition.fits
        if (other.x, other.y, other.scope) == (fit.x, fit.y, fit.scope)
    ]
    if len(alike) == 1:
        return axes
    return context.say("fit.numbered", axes=axes, number=alike.index(fit.name) + 1)


def fit_title(context: Context, outcome: FitOutcome) -> Inline:
    fit = outcome.fit
    key = "heading.graphical" if outcome.construction else "heading.line" if fit.is_line else "heading.curve"
    is_one_of_several = len(context.topic.fits) > 1
    if fit.title or is_one_of_several:
        return context.say("heading.named_fit", kind=context.say(key), name=fit_name(context, fit))
    return context.say(key)


def write_fit(context: Context, outcome: FitOutcome, analysis: Analysis, drawing: Drawing | None) -> Blocks:
    """Its method, plot and values, without a heading."""
    fit, points = outcome.fit, outcome.points
    weight = context.helper_symbol("weight") + "_i"
    sentences = _method(context, outcome, weight, analysis)
    sentences += _scales(context, outcome)
    sentences += describe_range(context, fit)
    sentences += describe_exclusions(context, fit.excluded, "fit.excluded")
    label = f"fig:fit:{fit.name}"
    pointer = "fit.figure_drawn" if outcome.construction else "fit.figure"
    yield paragraph(*sentences, context.say(pointer, figure=Reference(label)) if drawing else None)
    yield from write_points(context, outcome)
    if drawing:
        yield sheet(
            _caption(context, outcome, analysis),
            drawing,
            label,
            *context.labels("", fit.name),
            *context.labels("fig", fit.name),
        )
    if fit.method == "poisson":
        yield from context.explain("poisson")
    elif points.weighting != "none" and not outcome.construction:
        yield from context.explain("weights")
    roles = line_roles(outcome)
    if outcome.construction:
        yield from write_triangle(context, outcome, outcome.construction.triangle, analysis, roles)
        if roles is None:
            yield from _parameters(context, outcome, analysis)
    elif roles and shows_sums(context, outcome):
        yield from write_sums(context, outcome, analysis, roles, weight)
    elif roles and shows_formulas(context, outcome):
        yield from write_formulas(context, outcome, analysis, roles)
    else:
        yield from _parameters(context, outcome, analysis)
    for reading in fit.readings:
        yield from _reading(context, reading, outcome, analysis, roles)
    if context.topic.detail == "results" and not is_only_compared(context, fit):
        # No derivation follows that would state them.
        yield paragraph(*describe_sizes(context, *(analysis.estimates[name] for name in results_of(fit))))


def _method(context: Context, outcome: FitOutcome, weight: str, analysis: Analysis) -> list[Inline]:
    """How the curve is found, and which uncertainties have a say in that."""
    fit, points, notation = outcome.fit, outcome.points, context.notation
    slots: dict[str, Inline | int] = {
        "equation": Reference(f"eq:model:{fit.name}"),
        "count": outcome.quality.count,
    }
    if fit.method == "graphical":
        return [context.say("fit.graphical", **slots), Once(describe_best_line(context, outcome))]
    if fit.method == "poisson":
        counted, expected = (indexed(fit_letter(notation, role), "i") for role in ("count", "expected"))
        likelihood = Math(rf"\sum ({expected} - {counted}\,\ln {expected})")
        sentences = [
            context.say(
                "fit.poisson", sum=likelihood, counted=Math(counted), expected=Math(expected), **slots
            )
        ]
    elif fit.method == "orthogonal":
        sentences = [context.say("fit.orthogonal", **slots)]
    else:
        sentences = [context.say("fit.line" if fit.is_line else "fit.curve", **slots)]
    is_standard = points.weighting == "stat" and takes_student_factor(fit, context.convention)
    if fit.method == "least-squares" and is_standard:
        deviation, y = (
            indexed(item, "i") for item in (context.helper_symbol("deviation"), notation.symbol(fit.y))
        )
        weights = Math(f"{weight} = 1/{deviation}^2")
        sentences.append(
            context.say("fit.weights_deviation", weights=weights, deviation=Math(deviation), y=Math(y))
        )
    elif fit.method == "least-squares":
        size = notation.size_symbol(
            notation.symbol(fit.y), "stat" if points.weighting == "stat" else "total", "i"
        )
        sentences.append(
            context.say(f"fit.weights_{points.weighting}", weights=Math(f"{weight} = 1/({size})^2"))
        )
    elif fit.method == "orthogonal" and is_standard:
        sentences.append(context.say("fit.weights_standard"))
    if points.weighting == "total" and any(cause.part == "syst" for cause in points.y.own.effects):
        sentences.append(Once(context.say("fit.weights_independent")))
    if points.weighting != "none" and (common := _common_parts(context, outcome, analysis)):
        sentences.append(context.say("fit.weights_own", names=context.symbols(common)))
    return [*sentences, *_unused_uncertainties(context, outcome)]


def _unused_uncertainties(context: Context, outcome: FitOutcome) -> list[Inline]:
    """About an uncertainty that the report derives and the fit does not use."""
    fit, points = outcome.fit, outcome.points
    if points.weighting == "none":
        stated = [
            Math(context.notation.delta(axis.estimate.named.name, "stat"))
            for axis in (points.x, points.y)
            if axis.sigma[points.used].any()
        ]
        return [context.say("fit.in_scatter", sizes=context.listed(stated))] if stated else []
    if fit.method == "orthogonal" or not outcome.neglected_x or not outcome.is_weighted_by_its_noise:
        return []
    x, y = (Math(context.notation.delta(name, points.weighting)) for name in (fit.x, fit.y))
    if outcome.neglected_x > NEGLIGIBLE_X:
        # A warning says how much that matters.
        return [context.say("fit.x_left_out", x=x)]
    return [
        context.say("fit.x_negligible", x=x, y=y, share=Math(context.numerals.percent(outcome.neglected_x)))
    ]


def _reading(
    context: Context,
    reading: CurveReading,
    outcome: FitOutcome,
    analysis: Analysis,
    roles: tuple[str, str] | None,
) -> Blocks:
    """With its formula, where the model is a + b·x."""
    fit, notation, estimates = outcome.fit, context.notation, analysis.estimates
    axis = fit.x if reading.given_axis == "x" else fit.y
    if isinstance(reading.given, str):
        symbol, amount = notation.symbol(reading.given), notation.value(estimates[reading.given])
        given = f"{notation.symbol(axis)} = {symbol} = {amount}"
    else:
        symbol = notation.symbol(axis)
        amount = with_unit(context.numerals.digits(reading.given, 12), notation.named[axis].unit)
        given = f"{symbol} = {amount}"
    name, value = notation.symbol(reading.name), notation.value(estimates[reading.name])
    # With °C, the numbers as they are printed would not give the result.
    involved = [fit.x, fit.y, reading.name, *([reading.given] if isinstance(reading.given, str) else [])]
    if roles is None or any(notation.named[item].unit.is_celsius for item in involved):
        key = "fit.read_x" if reading.given_axis == "x" else "fit.read_y"
        yield paragraph(context.say(key, given=Math(given), found=Math(f"{name} = {value}")))
        return
    a, b = map(notation.symbol, roles)
    intercept, slope = (notation.value(estimates[role]) for role in roles)
    if reading.given_axis == "x":
        yield paragraph(context.say("fit.line_at", given=Math(given)))
        steps = rf"{a} + {b}\,{grouped(symbol)}", rf"{intercept} + {operand(slope)}\cdot {operand(amount)}"
    else:
        yield paragraph(context.say("fit.line_solved", given=Math(given), x=context.symbol(fit.x)))
        steps = fraction(f"{symbol} - {a}", b), fraction(f"{amount} - {operand(intercept)}", slope)
    yield equation(name, *steps, value)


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


def _common_parts(context: Context, outcome: FitOutcome, analysis: Analysis) -> list[str]:
    """The values and instruments by which the table of y shows more than what the weights are made from."""
    y = outcome.points.y
    if outcome.points.weighting == "total":
        causes = [*y.shared.effects, *y.systematic.effects]
    else:
        causes = [cause for cause in y.shared.effects if cause.part == "stat"]
    booked = analysis.propagation.source_names(y.estimate.uncertain)
    sources = [booked[cause.name] for cause in causes]
    return list(dict.fromkeys(shared_value(context, outcome, name, analysis) or name for name in sources))


def _caption(context: Context, outcome: FitOutcome, analysis: Analysis) -> Inline:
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
        is_root = points.counted and np.all(points.counted.per_event == 1) and outcome.noise.level == 1
        sentences.append(context.say("caption.bars_expected" if is_root else "caption.bars_expected_scaled"))
    elif points.weighting != "none":
        sentences.append(_describe_bars(context, points.weighting))
        common = _common_parts(context, outcome, analysis)
        if common and not (outcome.construction and outcome.construction.on_totals):
            sentences.append(context.say("caption.bars_own", names=context.symbols(common)))
    if fit.sheet.residuals:
        sentences.append(
            context.say(
                "caption.residuals" if fit.sheet.paper in ("mm", "plain") else "caption.relative_residuals",
                symbol=Math(fit_letter(context.notation, "residual")),
            )
        )
    if fit.sheet.zoom:
        sentences.append(context.say("caption.zoom"))
    return joined(sentences)


def _describe_bars(context: Context, weighting: str) -> Inline:
    """With their level, unless that is the one standard deviation which a reader takes them for."""
    convention, is_stat = context.convention, weighting == "stat"
    if convention.expanded or convention.confidence < _ONE_SIGMA:
        return context.say("caption.bars_stat" if is_stat else "caption.bars_total")
    level = Math(rf"{context.numerals.digits(100 * convention.confidence, 6)}\,\%")
    key = "caption.bars_stat_level" if is_stat else "caption.bars_total_level"
    return context.say(key, level=joined([context.say("term.level"), level]))


def _parameters(context: Context, outcome: FitOutcome, analysis: Analysis) -> Blocks:
    """How they were found, and their values. Those of a model that is only compared are rounded at once."""
    fit, notation = outcome.fit, context.notation
    sentences: list[Inline] = []
    starts = _starts(context, outcome)
    if outcome.starts is not None and not outcome.construction:
        sentences += [Once(context.say(_algorithm(fit))), *_describe_start(context, outcome, starts)]
    elif not fit.is_line:
        sentences.append(Once(context.say("fit.by_decomposition")))
    if context.is_referred_to(f"tab:parameters:{fit.name}"):
        yield paragraph(*sentences)
        yield from _parameter_table(context, outcome, starts, analysis)
        return
    values = []
    for item in fit.parameters:
        estimate, constraint = analysis.estimates[item.name], _constraint(context, item)
        amount = notation.result(estimate) if is_only_compared(context, fit) else notation.value(estimate)
        value = Math(f"{notation.symbol(item.name)} = {amount}")
        remark = joined(
            [context.in_sentence(item.title) if context.definition.parts else None, constraint], ", "
        )
        values.append(span(value, " (", remark, ")") if remark else value)
    yield paragraph(*sentences, context.say("fit.values", values=context.listed(values)))


def _algorithm(fit: Fit) -> str:
    if fit.method == "poisson":
        return "fit.by_scoring"
    bounds = [(item.lower, item.upper) for item in fit.parameters if item.fixed is None]
    return "fit.by_iteration" if set(bounds) == {(None, None)} else "fit.by_trust_region"


def _describe_start(context: Context, outcome: FitOutcome, starts: Mapping[str, str]) -> list[Inline]:
    """The starting values that were given, and how the others were found."""
    fit = outcome.fit

    def values(names: Sequence[str]) -> Inline:
        return context.listed(Math(f"{context.notation.symbol(name)} = {starts[name]}") for name in names)

    given = [item.name for item in fit.parameters if item.name in starts and _begins_at(outcome, item)]
    found = [name for name in starts if name not in given]
    sentences = [context.say("fit.starts", values=values(given))] if given else []
    if len(given) == len(fit.free):
        return sentences
    if is_linear(fit.numeric, fit.free):
        return [context.say("fit.starts_simpler")]
    if fit.method == "poisson":
        if any(item.start is not None for item in fit.parameters if item.fixed is None):
            return [context.say("fit.starts_simpler")]
        return [context.say("fit.starts_simpler_searched"), Once(context.say("fit.search"))]
    if len(given) + len(found) == len(fit.free):
        sentences.append(context.say("fit.starts_found", values=values(found)))
    else:
        sentences.append(context.say("fit.starts_others" if given else "fit.starts_searched"))
    return [*sentences, Once(context.say("fit.search"))]


def _begins_at(outcome: FitOutcome, parameter: Parameter) -> bool:
    index = outcome.fit.free.index(parameter.name)
    return outcome.starts is not None and outcome.starts[index] == parameter.start


def _starts(context: Context, outcome: FitOutcome) -> dict[str, str]:
    """Where the iteration began: in full if that was stated, and not where it only repeats the result."""
    if outcome.starts is None or outcome.construction:
        return {}
    amounts, free = {}, [item for item in outcome.fit.parameters if item.fixed is None]
    is_apart = np.any(np.abs(outcome.starts - outcome.curve.values) > outcome.errors)
    for item, start, error in zip(free, outcome.starts, outcome.errors, strict=True):
        if start != item.start and not is_apart:
            continue
        number = decimal_of(start, 12)
        if start and start != item.start:
            # Three digits, and more for a position that lies far from zero beside its uncertainty.
            coarse = place_of(significant(max(error, 1e-9 * abs(start)), 1)) + 1
            number = at_place(number, min(place_of(significant(start, 3)), coarse))
        amounts[item.name] = with_unit(context.numerals.decimal(number), item.unit)
    return amounts


def _parameter_table(
    context: Context, outcome: FitOutcome, starts: Mapping[str, str], analysis: Analysis
) -> Blocks:
    fit, notation = outcome.fit, context.notation
    columns = [
        text_column(context.say("head.parameter"), [context.titled(item.name) for item in fit.parameters]),
        amount_column(
            context.say("head.value"),
            [notation.value(analysis.estimates[item.name]) for item in fit.parameters],
        ),
    ]
    if starts:
        amounts = [starts.get(item.name) for item in fit.parameters]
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
