"""Several series and fitted curves on one page."""

from dataclasses import dataclass

import numpy as np

from protokoll.analysis.engine import Analysis
from protokoll.analysis.estimate import Estimate
from protokoll.basics.arrays import Floats
from protokoll.definition.model import Named, Plot
from protokoll.nodes.inline import Math, joined
from protokoll.nodes.pictures import Drawing
from protokoll.notation.estimates import Notation
from protokoll.plots.fit_plot import curve_grid
from protokoll.plots.sheets import grid_page, log_axes, span_of
from protokoll.plots.styles import curve_style, marker_style


@dataclass(frozen=True, eq=False)
class _Coordinates:
    values: Floats
    sizes: Floats


def _converted(values: Floats, named: Named, target: Named) -> Floats:
    offset = 0 if named.is_difference else named.unit.offset_to(target.unit)
    return values * named.unit.factor_to(target.unit) + offset


def _coordinates(estimate: Estimate, target: Named, separate: bool) -> _Coordinates:
    sizes = estimate.stat if separate and estimate.stat is not None else estimate.total
    return _Coordinates(
        _converted(estimate.value, estimate.named, target), sizes * estimate.named.unit.factor_to(target.unit)
    )


def series_plot(plot: Plot, analysis: Analysis, notation: Notation) -> Drawing:
    named, estimates = analysis.definition.named, analysis.estimates
    outcomes = [analysis.fits[name] for name in plot.fits]
    pairs = list(dict.fromkeys([*((item.fit.x, item.fit.y) for item in outcomes), *plot.pairs]))
    targets = (named[pairs[0][0]], named[pairs[0][1]])
    series = [
        [
            _coordinates(estimates[name], target, notation.convention.separate)
            for name, target in zip(pair, targets, strict=True)
        ]
        for pair in pairs
    ]
    spans = []
    for axis, wanted in enumerate((plot.sheet.x_range, plot.sheet.y_range)):
        each = [
            span_of(
                item.values,
                [item.values - item.sizes, item.values + item.sizes],
                wanted,
                log_axes(plot.sheet)[axis],
                pair[axis],
            )
            for pair, item in zip(pairs, (both[axis] for both in series), strict=True)
        ]
        spans.append((min(low for low, _ in each), max(high for _, high in each)))
    x_symbol, y_symbol = (
        r",\ ".join(dict.fromkeys(notation.symbol(pair[axis]) for pair in pairs)) for axis in (0, 1)
    )
    page = grid_page(plot.sheet, (spans[0], spans[1]), targets, (x_symbol, y_symbol), notation)
    for index, ((x, y), (_, name)) in enumerate(zip(series, pairs, strict=True)):
        rows = ~np.isnan(x.values + y.values)
        label = joined([analysis.definition.inline(named[name].title), Math(notation.symbol(name))])
        page.main.points(
            x.values[rows], y.values[rows], x.sizes[rows], y.sizes[rows], marker_style(index), label
        )
    for index, outcome in enumerate(outcomes):
        if outcome.curve.is_drawable:
            fit, grid = outcome.fit, curve_grid(outcome, log_axes(plot.sheet)[0])
            x_line, y_line = (
                _converted(grid, named[fit.x], targets[0]),
                _converted(outcome.curve.at(grid), named[fit.y], targets[1]),
            )
            page.main.line(
                x_line, y_line, curve_style(index), analysis.definition.inline(fit.title or fit.name)
            )
    return page.main.canvas.drawing()
