"""The page of one fit: points, curve, band and tube, or the construction of the graphical method."""

from collections.abc import Callable
from dataclasses import dataclass, replace

import numpy as np

from protokoll.analysis.fitting.graphical import Construction
from protokoll.analysis.fitting.lines import Limits
from protokoll.analysis.fitting.outcome import FitOutcome
from protokoll.analysis.fitting.points import Axis as DataAxis
from protokoll.analysis.paper import Scale, scale_for
from protokoll.basics.arrays import Floats, floats
from protokoll.basics.units import Unit, symbol_unit
from protokoll.nodes.inline import Math
from protokoll.nodes.pictures import Drawing, Label, Style
from protokoll.notation.estimates import Notation
from protokoll.notation.symbols import indexed
from protokoll.plots import styles
from protokoll.plots.axes import LinearAxis
from protokoll.plots.panel import MOST_ERROR_BARS, Panel
from protokoll.plots.sheets import GridPage, grid_page, log_axes, span_of


@dataclass(frozen=True, eq=False)
class _Overlay:
    """Something drawn along the curve, as its distance from the curve."""

    x: Floats
    offsets: tuple[Floats, ...]
    style: Style
    label: str


def error_bars(axis: DataAxis, outcome: FitOutcome) -> Floats:
    """What weights the fit; without weights, whatever is known."""
    if outcome.points.weighting != "none":
        return axis.bars
    return axis.estimate.total if axis.estimate.stat is None or not outcome.tube else axis.estimate.stat


def curve_grid(outcome: FitOutcome, logarithmic: bool = False) -> Floats:
    x = outcome.points.x.values[outcome.points.present]
    count = 60 if outcome.fit.is_line else 400 if len(x) < 100 else 1600
    return floats((np.geomspace if logarithmic else np.linspace)(x.min(), x.max(), count))


def fit_plot(outcome: FitOutcome, notation: Notation) -> Drawing:
    fit, points, curve, wording = outcome.fit, outcome.points, outcome.curve, notation.wording
    x, y = (np.where(points.present, axis.values, np.nan) for axis in (points.x, points.y))
    dx, dy = error_bars(points.x, outcome), error_bars(points.y, outcome)
    log_x, log_y = log_axes(fit.sheet)
    x_span = span_of(x, [x - dx, x + dx], fit.sheet.x_range, log_x, fit.x)
    grid = curve_grid(outcome, log_x) if curve.is_drawable else x
    overlays = _overlays(outcome, grid, notation) if curve.is_drawable else []
    # A band may flare far out; the points decide what is worth the paper.
    reach = np.nanmax(y + dy) - np.nanmin(y - dy)
    drawn = [curve.at(grid), *(curve.at(item.x) + offset for item in overlays for offset in item.offsets)]
    nearby = [np.clip(line, np.nanmin(y - dy) - reach / 3, np.nanmax(y + dy) + reach / 3) for line in drawn]
    y_span = span_of(y, [y - dy, y + dy, *nearby], fit.sheet.y_range, log_y, fit.y)
    named = (points.x.estimate.named, points.y.estimate.named)
    symbols = (notation.symbol(fit.x), notation.symbol(fit.y))
    page = grid_page(
        fit.sheet,
        (x_span, y_span),
        named,
        symbols,
        notation,
        outcome.construction.layout if outcome.construction else None,
    )
    left_out = points.present & ~points.used

    def draw(panel: Panel, shown: Callable[[Floats, Floats], Floats], with_dx: bool) -> None:
        """`shown` gives the panel's height for an x and a distance from the curve."""
        heights = shown(x, y - curve.at(x))
        bars = np.abs(shown(x, dy) - shown(x, 0 * dy))
        for rows, style, key in (
            (points.used, styles.marker_style(0), "points"),
            (left_out, styles.EXCLUDED, "excluded"),
        ):
            panel.points(
                x[rows], heights[rows], dx[rows] * with_dx, bars[rows], style, wording[f"legend.{key}"]
            )
        style = styles.CURVE if curve.is_drawable else replace(styles.CURVE, marker="dash", marker_size=6)
        panel.line(
            grid, shown(grid, 0 * grid), style, wording["legend.line" if fit.is_line else "legend.curve"]
        )
        for item in overlays:
            lines = [shown(item.x, offset) for offset in item.offsets]
            if item.style is styles.BAND:
                panel.between(item.x, lines[0], lines[1], item.style, item.label)
            else:
                for line in lines:
                    panel.line(item.x, line, item.style, item.label)

    def residual(at: Floats, distance: Floats) -> Floats:
        # Over several decades, absolute residuals would show only the largest values.
        return 100 * distance / np.abs(curve.at(at)) if log_y else distance

    draw(page.main, lambda at, distance: curve.at(at) + distance, with_dx=True)
    if outcome.construction and not log_y:
        _slope_triangle(page.main, outcome, notation)
    if page.layout.residual_cm:
        sizes = [residual(x, np.abs(y - curve.at(x)) + dy)[points.used]]
        sizes += [residual(item.x, np.abs(item.offsets[0])) for item in overlays if item.style is styles.TUBE]
        largest = float(np.max(np.nan_to_num(np.concatenate(sizes), posinf=0)))
        unit = symbol_unit("%") if log_y else named[1].unit.of_differences
        draw(_residual_panel(page, largest, unit, notation), residual, with_dx=False)
    return page.main.canvas.drawing()


def _overlays(outcome: FitOutcome, grid: Floats, notation: Notation) -> list[_Overlay]:
    wording, curve, overlays = notation.wording, outcome.curve, []
    if construction := outcome.construction:
        overlays += _construction(construction, outcome, grid, notation)
    else:
        band = outcome.band(grid)
        key = "legend.band" if notation.convention.separate else "legend.band_total"
        overlays.append(_Overlay(grid, (-band, band), styles.BAND, wording[key]))
    if (tube := outcome.tube) and tube.limits:
        edges = tuple(edge.at(grid) - curve.at(grid) for edge in (tube.limits.upper, tube.limits.lower))
        overlays.append(_Overlay(grid, edges, styles.TUBE, wording["legend.tube"]))
        if tube.limits.crossed and not outcome.construction:
            overlays += _limiting_lines(tube.limits, outcome, grid, notation)
    elif tube:
        width = np.interp(grid, tube.x, tube.dy) + np.abs(curve.slope_by(outcome.fit.x, grid)) * np.interp(
            grid, tube.x, tube.dx
        )
        overlays.append(_Overlay(grid, (width, -width), styles.TUBE, wording["legend.tube"]))
    return overlays


def _limiting_lines(limits: Limits, outcome: FitOutcome, grid: Floats, notation: Notation) -> list[_Overlay]:
    lines = (
        (limits.steepest, styles.STEEP, "legend.steepest"),
        (limits.flattest, styles.FLAT, "legend.flattest"),
    )
    return [
        _Overlay(grid, (line.at(grid) - outcome.curve.at(grid),), style, notation.wording[key])
        for line, style, key in lines
    ]


def _construction(
    construction: Construction, outcome: FitOutcome, grid: Floats, notation: Notation
) -> list[_Overlay]:
    limits, points, curve = construction.limits, outcome.points, outcome.curve
    overlays = _limiting_lines(limits, outcome, grid, notation)
    if limits.crossed:
        edges = tuple(edge.at(grid) - curve.at(grid) for edge in (limits.upper, limits.lower))
        overlays.insert(0, _Overlay(grid, edges, styles.EDGE, notation.wording["legend.edges"]))
    if construction.case == "support-points" and points.used.sum() <= MOST_ERROR_BARS:
        x, dx, dy = (values[points.used] for values in (points.x.values, points.x.bars, points.y.bars))
        shift = dx * (1 if curve.slope_by(outcome.fit.x, x[0]) >= 0 else -1)
        places, heights = np.r_[x - shift, x + shift], np.r_[curve.at(x) + dy, curve.at(x) - dy]
        overlays.insert(
            0,
            _Overlay(
                places, (heights - curve.at(places),), styles.SUPPORT, notation.wording["legend.support"]
            ),
        )
    return overlays


def _slope_triangle(panel: Panel, outcome: FitOutcome, notation: Notation) -> None:
    fit, used = outcome.fit, outcome.points.x.values[outcome.points.used]
    x = floats([used.min(), used.max()])
    y = outcome.curve.at(x)
    rising = y[1] >= y[0]
    corner = (x[1], y[0]) if rising else (x[0], y[1])
    panel.line([x[0], corner[0], x[1]], [y[0], corner[1], y[1]], styles.TRIANGLE)

    def leg(name: str, ends: Floats) -> Math:
        symbol, unit = notation.symbol(name), notation.named[name].unit.of_differences
        length = notation.size(ends[1] - ends[0], unit, 5)
        return Math(f"{indexed(symbol, '2')} - {indexed(symbol, '1')} = {length}")

    (across, up), (corner_x, corner_y) = panel.at(x, y), map(float, panel.at(*corner))
    inward = -1 if rising else 1
    along = corner_x + inward * float(np.ptp(across)) / 3
    panel.canvas.label(Label(along, corner_y + 2, leg(fit.x, x), 10, has_backing=True))
    if np.ptp(up) > 60:
        # Upright text has its letters to the left of its baseline.
        beside, height = corner_x + (-2.5 if rising else 4.5), float(np.mean(up) - np.ptp(up) / 8)
        panel.canvas.label(Label(beside, height, leg(fit.y, y), 10, is_upright=True, has_backing=True))


def _residual_panel(page: GridPage, largest: float, unit: Unit, notation: Notation) -> Panel:
    half = page.layout.residual_cm // 2
    step = scale_for((0, largest or 1), half).per_cm
    axis = LinearAxis(Scale(-half, step, 2 * half))
    panel = page.residual_panel(axis)
    panel.paper(plain=page.sheet.paper == "plain")
    panel.label_y(axis.labelling("r", unit, notation.numerals, room=6))
    return panel
