"""The plot of one fit: points, curve, band and tube, or the construction of the graphical method."""

from dataclasses import replace

import numpy as np

from protokoll.analysis.engine import Analysis
from protokoll.analysis.fitting.outcome import FitOutcome
from protokoll.analysis.fitting.paper import Span
from protokoll.analysis.fitting.points import FitAxis as DataAxis
from protokoll.basics.arrays import Floats, floats
from protokoll.basics.units import symbol_unit
from protokoll.definition.model import Definition
from protokoll.nodes.pictures import Drawing
from protokoll.notation.estimates import Notation
from protokoll.notation.fit_letters import fit_letter
from protokoll.plots import styles
from protokoll.plots.composition import PanelContent, PlotContent, compose
from protokoll.plots.construction import SlopeTriangle, SupportPoints
from protokoll.plots.findings import ReadValues, prolongations
from protokoll.plots.fitted_curve import curve_layers, default_legend, fitted_range
from protokoll.plots.graphs import Layer, Polyline
from protokoll.plots.marks import mark_lines
from protokoll.plots.overlays import Overlay, overlays_of
from protokoll.plots.rows import has_rows_outside, row_roles, split_by_role
from protokoll.plots.series import Series, SeriesForm, form_of, style_of
from protokoll.plots.sheets import AxisTitle, log_axes

_NEAR_ORIGIN = 0.25
"""Drawn lines run on to x = 0, where the intercept is read, if that adds at most this share to them."""

_ORIGIN_FOR_RESULT = 1.5
"""The share that is allowed instead if the intercept is a result, or is used further."""

_CROWDING = 1.5
"""Among the residuals and their error bars, lines must lie so many times further apart to be seen."""

_UNDER_TRACE = 2.0
"""Dense residuals hide a line that is closer to zero than so many millimetres."""


def has_error_bars(outcome: FitOutcome) -> bool:
    """Tell whether the fit's plot has error bars. A trace has none, and neither have very many points."""
    return _all_rows(outcome).only(outcome.points.used).has_error_bars


def fit_plot(outcome: FitOutcome, analysis: Analysis, notation: Notation) -> Drawing:
    """Draw the plot that a fit has unless its `plot` is false."""
    fit, points, wording = outcome.fit, outcome.points, notation.wording
    axes = (points.x.estimate.named, points.y.estimate.named)
    rows = replace(_all_rows(outcome), legend=wording["legend.points"])
    roles = row_roles([outcome], points.present)
    series = split_by_role(rows, roles, (fit.x, fit.y), fit.plot_options, wording)
    domain = _drawn_range(outcome, analysis.definition)
    overlays = overlays_of(outcome, domain, notation) if outcome.curve.is_drawable else []
    layers = [*curve_layers(outcome, domain, axes, styles.CURVE, default_legend(outcome, wording)), *overlays]
    construction = outcome.construction
    # A construction's scales are fixed, since its reading accuracy depends on them.
    prolonged = [] if construction else prolongations(outcome, analysis, axes, fit.plot_options, styles.CURVE)
    layers += [*prolonged, ReadValues(outcome, analysis, notation)]
    if construction and construction.case == "support-points" and series[0].has_error_bars:
        layers.append(SupportPoints(outcome, wording["legend.support"]))
    if construction and not log_axes(fit.plot_options)[1]:
        layers.append(SlopeTriangle(outcome, construction.triangle, notation))
    content = PlotContent(
        x_title=AxisTitle(notation.symbol(fit.x), axes[0].unit),
        main=PanelContent(AxisTitle(notation.symbol(fit.y), axes[1].unit), series, layers),
        residuals=_residuals(outcome, series[0], overlays, notation) if fit.plot_options.residuals else None,
        marks=mark_lines(fit.plot_options, axes, analysis),
        x_shown=[floats(domain), *(path.x for path in prolonged)],
        has_tube=any(overlay.style is styles.TUBE for overlay in overlays),
        layout=construction.layout if construction else None,
    )
    return compose(content, fit.plot_options, wording)


def _all_rows(outcome: FitOutcome) -> Series:
    points = outcome.points
    x, y = points.x.values, np.where(points.present, points.y.values, np.nan)
    form = form_of(x[points.present], outcome.fit.plot_options)
    style = style_of(form, 0, 1, int(points.present.sum()))
    series = Series(x, y, _error_bars(points.x, outcome), _error_bars(points.y, outcome), form, style)
    return replace(series, style=styles.under_curve(style)) if series.is_dense else series


def _error_bars(axis: DataAxis, outcome: FitOutcome) -> Floats:
    """Return the uncertainties that weight the fit. Without weights, return those that no tube shows."""
    if outcome.points.weighting != "none":
        return axis.bars
    return axis.estimate.total if axis.estimate.stat is None or not outcome.tube else axis.estimate.stat


def _drawn_range(outcome: FitOutcome, definition: Definition) -> Span:
    """Return the range of x for the curve: the fitted one, or up to x = 0 for a line drawn by ruler."""
    low, high = fitted_range(outcome)
    options = outcome.fit.plot_options
    if not outcome.construction or log_axes(options)[1] or has_rows_outside(outcome):
        return low, high
    sensitivities = zip(outcome.fit.free, outcome.curve.jacobian(0), strict=True)
    in_intercept = [name for name, sensitivity in sensitivities if sensitivity]
    is_result = any(name in definition.discussed or name in definition.users for name in in_intercept)
    reach = (_ORIGIN_FOR_RESULT if is_result else _NEAR_ORIGIN) * (high - low)
    is_origin_wanted = options.x_range is not None and options.x_range[0] <= 0 <= options.x_range[1]
    if is_origin_wanted or max(low, -high) <= reach:
        return min(low, 0), max(high, 0)
    return low, high


def _residuals(
    outcome: FitOutcome, used: Series, overlays: list[Overlay], notation: Notation
) -> PanelContent:
    """Return the panel of residuals: the points and overlays as distances from the curve."""
    curve, is_relative = outcome.curve, log_axes(outcome.fit.plot_options)[1]

    def height_of(x: Floats, distance: Floats) -> Floats:
        # Over several decades, absolute residuals would show only the largest values.
        return 100 * distance / np.abs(curve.at(x)) if is_relative else distance

    x = used.x
    series = replace(
        used, y=height_of(x, used.y - curve.at(x)), dx=0 * x, dy=height_of(x, used.dy), legend=""
    )
    if series.form == "bars":
        form: SeriesForm = "points" if series.has_error_bars else "dots"
        series = replace(series, form=form, style=style_of(form, 0, 1, len(x)))
    elif series.form == "line":
        series = replace(series, style=replace(series.style, width=styles.trace_style(0).width))
    layers: list[Layer] = [Polyline(floats(fitted_range(outcome)), floats([0, 0]), styles.CURVE)]
    hidden_within = _UNDER_TRACE if series.is_dense else 0
    for overlay in overlays:
        visible_from = _CROWDING * max(overlay.visible_from, hidden_within)
        layers.append(replace(overlay, height_of=height_of, visible_from=visible_from))
    unit = symbol_unit("%") if is_relative else outcome.points.y.estimate.named.unit.for_differences
    return PanelContent(AxisTitle(fit_letter(notation, "residual"), unit), [series], layers)
