"""A fit in the evaluation: its method, its plot and its values."""

from collections.abc import Iterator
from functools import partial

import numpy as np

from protokoll.algebra.tree import names_in
from protokoll.analysis.engine import Analysis
from protokoll.analysis.fitting.outcome import NEGLIGIBLE_X, FitOutcome
from protokoll.analysis.fitting.rules import takes_student_factor
from protokoll.definition.model import Fit
from protokoll.definition.unit_rules.temperatures import on_celsius_scale
from protokoll.nodes.inline import Inline, Math, Once, Reference, joined
from protokoll.nodes.pictures import Drawing
from protokoll.notation.fit_letters import fit_letter
from protokoll.notation.symbols import indexed
from protokoll.plots.fit_plot import has_error_bars
from protokoll.report.building import Blocks, figure, paragraph
from protokoll.report.context import Context
from protokoll.report.sections.common.exclusions import describe_used_rows
from protokoll.report.sections.common.latex import weight_symbol
from protokoll.report.sections.common.phrases import describe_uncertainties
from protokoll.report.sections.fitting.entrances import shared_value
from protokoll.report.sections.fitting.graphical import describe_best_line, write_points, write_triangle
from protokoll.report.sections.fitting.line_sums import (
    intercept_and_slope,
    shows_formulas,
    shows_sums,
    write_line_formulas,
    write_sums,
)
from protokoll.report.sections.fitting.names import fit_kind, is_only_compared
from protokoll.report.sections.fitting.parameters import write_parameters
from protokoll.report.sections.fitting.read_values import write_reading
from protokoll.report.topics import results_of

_ONE_SIGMA = 0.69
"""Just above the confidence level of one standard deviation."""


def write_fit(context: Context, outcome: FitOutcome, analysis: Analysis, drawing: Drawing | None) -> Blocks:
    """Writes a fit's method, plot and values, without a heading."""
    fit, label = outcome.fit, f"fig:fit:{outcome.fit.name}"
    pointer = "fit.figure_drawn" if outcome.construction else "fit.figure"
    yield paragraph(
        _describe_method(context, outcome),
        *_describe_weights(context, outcome, analysis),
        _describe_temperature_scale(context, fit),
        describe_used_rows(context, fit),
        context.say(pointer, figure=Reference(label)) if drawing else None,
    )
    yield from write_points(context, outcome)
    if drawing:
        caption = context.user_text(fit.plot_options.caption) or joined(
            _caption_sentences(context, outcome, analysis)
        )
        yield figure(caption, drawing, label, *context.labels_and_bare_names("fig", fit.name))
    if fit.method == "poisson":
        yield from context.explain("poisson")
    elif outcome.points.weighting != "none" and not outcome.construction:
        yield from context.explain("weights")
    yield from _write_values(context, outcome, analysis)
    for reading in fit.readings:
        yield from write_reading(context, reading, outcome, analysis)
    if context.topic.detail == "results" and not is_only_compared(context, fit):
        # No derivation follows that would state them.
        results = (analysis.estimates[name] for name in results_of(fit))
        yield paragraph(describe_uncertainties(context, *results))


def _write_values(context: Context, outcome: FitOutcome, analysis: Analysis) -> Blocks:
    """Writes the parameters. Those of a + b·x are worked out as by hand where the course asks for that."""
    line = intercept_and_slope(outcome)
    if outcome.construction:
        yield from write_triangle(context, outcome, outcome.construction.triangle, analysis)
        if line is None:
            yield from write_parameters(context, outcome, analysis)
    elif line and shows_sums(context, outcome):
        yield from write_sums(context, outcome, analysis, line)
    elif line and shows_formulas(context, outcome):
        yield from write_line_formulas(context, outcome, analysis, line)
    else:
        yield from write_parameters(context, outcome, analysis)


def _describe_method(context: Context, outcome: FitOutcome) -> Inline:
    """Says how the curve is found."""
    fit = outcome.fit
    say = partial(context.say, equation=Reference(f"eq:model:{fit.name}"), count=outcome.quality.count)
    if fit.method == "graphical":
        return joined([say("fit.graphical"), Once(describe_best_line(context, outcome))])
    if fit.method == "poisson":
        counted, expected = (
            indexed(fit_letter(context.notation, role), "i") for role in ("count", "expected")
        )
        likelihood = Math(rf"\sum ({expected} - {counted}\,\ln {expected})")
        return say("fit.poisson", sum=likelihood, counted=Math(counted), expected=Math(expected))
    if fit.method == "orthogonal":
        return say("fit.orthogonal")
    return say("fit.line" if fit.is_line else "fit.curve")


def _describe_weights(context: Context, outcome: FitOutcome, analysis: Analysis) -> Iterator[Inline | None]:
    """Says which uncertainties give the weights, and which have no say in the fit."""
    fit, points, y = outcome.fit, outcome.points, context.notation.symbol(outcome.fit.y)
    if fit.method == "graphical":
        return
    is_standard = points.weighting == "stat" and takes_student_factor(fit, context.convention)
    if fit.method == "least-squares" and is_standard:
        deviation = Math(indexed(context.letter("deviation"), "i"))
        weights = Math(f"{weight_symbol(context)} = 1/{deviation.tex}^2")
        yield context.say(
            "fit.weights_deviation", weights=weights, deviation=deviation, y=Math(indexed(y, "i"))
        )
    elif fit.method == "least-squares":
        label = "stat" if points.weighting == "stat" else "total"
        uncertainty = context.notation.uncertainty_symbol(y, label, "i")
        weights = Math(f"{weight_symbol(context)} = 1/({uncertainty})^2")
        yield context.say(f"fit.weights_{points.weighting}", weights=weights)
    elif fit.method == "orthogonal" and is_standard:
        yield context.say("fit.weights_standard")
    if points.weighting == "total" and any(source.part == "syst" for source in points.y.own.effects):
        yield Once(context.say("fit.weights_independent"))
    if points.weighting != "none" and (common := _common_parts(context, outcome, analysis)):
        yield context.say("fit.weights_own", names=context.symbols(common))
    yield _describe_unused_uncertainties(context, outcome)


def _describe_unused_uncertainties(context: Context, outcome: FitOutcome) -> Inline | None:
    """Accounts for an uncertainty that the report derives and the fit does not use."""
    fit, points = outcome.fit, outcome.points
    if points.weighting == "none":
        axes = [axis for axis in (points.x, points.y) if axis.sigma[points.used].any()]
        stated = context.listed(
            Math(context.notation.delta(axis.estimate.named.name, "stat")) for axis in axes
        )
        return context.say("fit.in_scatter", sizes=stated) if axes else None
    if fit.method == "orthogonal" or not outcome.neglected_x or not outcome.is_weighted_by_its_noise:
        return None
    x, y = (Math(context.notation.delta(name, points.weighting)) for name in (fit.x, fit.y))
    if outcome.neglected_x > NEGLIGIBLE_X:
        # A warning says how much that matters.
        return context.say("fit.x_left_out", x=x)
    share = Math(context.numerals.percent(outcome.neglected_x))
    return context.say("fit.x_negligible", x=x, y=y, share=share)


def _describe_temperature_scale(context: Context, fit: Fit) -> Inline | None:
    """Says on which scale the values in °C enter, unless the model is the same on both."""
    if fit.in_celsius:
        return context.say("fit.in_celsius", name=context.symbol(fit.x))
    named = context.definition.named
    celsius = [name for name in (fit.y, *names_in(fit.model)) if on_celsius_scale(named[name])]
    if not celsius or any(map(on_celsius_scale, fit.parameters)):
        return None
    return context.say("fit.in_kelvin", names=context.symbols(celsius))


def _common_parts(context: Context, outcome: FitOutcome, analysis: Analysis) -> list[str]:
    """The values and instruments that add to the uncertainty of y, but not to the weights."""
    y = outcome.points.y
    if outcome.points.weighting == "total":
        sources = [*y.shared.effects, *y.systematic.effects]
    else:
        sources = [source for source in y.shared.effects if source.part == "stat"]
    booked = analysis.propagation.budget_row_names(y.estimate.uncertain)
    measured = [booked[source.name] for source in sources]
    return list(dict.fromkeys(shared_value(context, outcome, name, analysis) or name for name in measured))


def _caption_sentences(context: Context, outcome: FitOutcome, analysis: Analysis) -> Iterator[Inline]:
    """The caption of the fit's plot, where the user has given none."""
    fit, points, model = outcome.fit, outcome.points, Reference(f"eq:model:{outcome.fit.name}")
    key = f"caption.{fit_kind(outcome)}"
    yield context.say(key, x=context.symbol(fit.x), y=context.symbol(fit.y), equation=model)
    if not has_error_bars(outcome):
        yield context.say("caption.no_bars")
    elif fit.method == "poisson":
        is_root = points.counted and np.all(points.counted.per_event == 1) and outcome.noise.level == 1
        yield context.say("caption.bars_expected" if is_root else "caption.bars_expected_scaled")
    elif points.weighting != "none":
        yield _describe_bars(context, points.weighting)
        common = _common_parts(context, outcome, analysis)
        if common and not (outcome.construction and outcome.construction.on_totals):
            yield context.say("caption.bars_own", names=context.symbols(common))
    if fit.plot_options.residuals:
        is_linear = fit.plot_options.paper in ("mm", "plain")
        key = "caption.residuals" if is_linear else "caption.relative_residuals"
        yield context.say(key, symbol=Math(fit_letter(context.notation, "residual")))
    if fit.plot_options.zoom:
        yield context.say("caption.zoom")


def _describe_bars(context: Context, weighting: str) -> Inline:
    """Says what the error bars are, with their level unless that is one standard deviation."""
    convention, is_stat = context.convention, weighting == "stat"
    if convention.expanded or convention.confidence < _ONE_SIGMA:
        return context.say("caption.bars_stat" if is_stat else "caption.bars_total")
    level = Math(rf"{context.numerals.digits(100 * convention.confidence, 6)}\,\%")
    key = "caption.bars_stat_level" if is_stat else "caption.bars_total_level"
    return context.say(key, level=joined([context.say("term.level"), level]))
