"""Draws an entry of `plots`: several series, fitted curves and formulas on the same axes."""

from collections.abc import Iterable
from dataclasses import replace

import numpy as np

from protokoll.analysis.engine import Analysis
from protokoll.basics.arrays import Floats
from protokoll.definition.model import NamedValue, Plot
from protokoll.nodes.inline import Inline, joined
from protokoll.nodes.pictures import Drawing, Style
from protokoll.notation.estimates import Notation
from protokoll.plots import styles
from protokoll.plots.composition import PanelContent, PlotContent, compose
from protokoll.plots.conversion import convert_estimate
from protokoll.plots.findings import feature_markers, prolongations
from protokoll.plots.fitted_curve import curve_layers, fitted_range
from protokoll.plots.formula_curves import formula_curve
from protokoll.plots.graphs import Layer, Polyline
from protokoll.plots.legends import LegendTexts, has_legend_entry
from protokoll.plots.marks import mark_lines
from protokoll.plots.rows import row_roles, share_outside_legend, split_by_role
from protokoll.plots.series import Series, form_of, style_of
from protokoll.plots.sheets import AxisTitle

_MOST_SYMBOLS_IN_TITLE = 4
_THIN_CURVE = 0.5


def series_plot(plot: Plot, analysis: Analysis, notation: Notation) -> Drawing:
    """Draw the plot, in the units of its first pair of x and y."""
    return compose(_ContentBuilder(plot, analysis, notation).content(), plot.options, notation.wording)


class _ContentBuilder:
    """Gives each series and curve its style and legend.

    Each pair of x and y is a group with one colour, and so is each sample that has only curves. Among several
    groups, a curve takes the colour of its group, and a sample's only curve shares the sample's legend entry.
    Groups are numbered with the pairs first, and curves with the fits first.
    """

    def __init__(self, plot: Plot, analysis: Analysis, notation: Notation) -> None:
        self._plot, self._analysis, self._notation = plot, analysis, notation
        self._legends = LegendTexts(plot, analysis, notation)
        self._outcomes = [analysis.fits[name] for name in plot.fits]
        fitted = [(outcome.fit.x, outcome.fit.y) for outcome in self._outcomes]
        self._pairs = list(dict.fromkeys([*fitted, *plot.pairs]))
        x, y = (self._pairs or plot.curves)[0]
        self._axes = (analysis.definition.named[x], analysis.definition.named[y])
        self._group_samples = [plot.sample_titles.get(y) or plot.sample_titles.get(x) for x, y in self._pairs]
        self._curve_groups: list[int | None] = [self._pairs.index(pair) for pair in fitted]
        for _, name in plot.curves:
            sample = plot.sample_titles.get(name)
            if sample and sample not in self._group_samples:
                self._group_samples.append(sample)
            self._curve_groups.append(self._group_samples.index(sample) if sample else None)
        self._group_count = len(self._group_samples)
        self._series_texts = self._legends.of_series(self._pairs)
        self._series = [self._whole_series(group) for group in range(len(self._pairs))]

    def content(self) -> PlotContent:
        plot, analysis, wording = self._plot, self._analysis, self._notation.wording
        split = [self._split_series(group) for group in range(len(self._pairs))]
        # The legend names every series before the rows that were left out.
        series = [parts[0] for parts in split] + [unused for parts in split for unused in parts[1:]]
        prolonged = self._prolongations()
        curves = self._curves()
        markers = [feature_markers(marked, analysis, self._axes, wording) for marked in plot.features]
        x_names, y_names = zip(*(self._pairs or plot.curves), strict=True)
        y_title = self._title(y_names, self._axes[1])
        marks = mark_lines(plot.options, self._axes, analysis)
        curve_x = [self._values_and_bars(x, self._axes[0])[0] for x, _ in plot.curves]
        remark: Inline = ""
        if self._group_count > styles.MOST_DISTINCT:
            remark = wording.sentence("legend.ramp", {"count": str(self._group_count)})
        return PlotContent(
            x_title=self._title(x_names, self._axes[0]),
            main=PanelContent(y_title, share_outside_legend(series), [*curves, *prolonged, *markers]),
            marks=marks,
            x_shown=curve_x + [line.x for line in prolonged],
            remark=remark,
        )

    def _title(self, names: Iterable[str], axis: NamedValue) -> AxisTitle:
        symbols = list(dict.fromkeys(map(self._notation.symbol, names)))
        if len(symbols) > _MOST_SYMBOLS_IN_TITLE:
            symbols = [symbols[0], r"\dots", symbols[-1]]
        return AxisTitle(r",\ ".join(symbols), axis.unit)

    def _values_and_bars(self, name: str, axis: NamedValue) -> tuple[Floats, Floats]:
        """Return a series' values and error bars, which are statistical if the parts are kept apart."""
        estimate = self._analysis.estimates[name]
        if self._notation.convention.separate and estimate.stat is not None:
            return convert_estimate(estimate, estimate.stat, axis)
        return convert_estimate(estimate, estimate.total, axis)

    def _whole_series(self, group: int) -> Series:
        (x, dx), (y, dy) = map(self._values_and_bars, self._pairs[group], self._axes)
        present = ~np.isnan(x + y)
        form = form_of(x[present], self._plot.options)
        legend = self._series_texts[group] if has_legend_entry(group, self._group_count) else ""
        style = style_of(form, group, self._group_count, int(present.sum()))
        return Series(x, y, dx, dy, form, style, legend)

    def _split_series(self, group: int) -> list[Series]:
        """Return a group's used rows in their final style, and then those that its fits leave out."""
        series, count = self._series[group], self._group_count
        if series.is_dense and (group in self._curve_groups or None in self._curve_groups):
            series = replace(series, style=styles.under_curve(series.style))
        if series.form == "line" and 1 < count <= styles.MOST_DISTINCT:
            series = replace(series, tag=styles.tag_style(group, count), tag_phase=(group + 0.5) / count)
        pair = self._pairs[group]
        fits = [outcome for outcome in self._outcomes if (outcome.fit.x, outcome.fit.y) == pair]
        roles = row_roles(fits, series.is_present)
        return split_by_role(series, roles, pair, self._plot.options, self._notation.wording)

    def _curves(self) -> list[Layer]:
        legends, fit_texts = self._legends, self._legends.of_fits(self._outcomes)
        layers: list[Layer] = []
        for index, outcome in enumerate(self._outcomes):
            text = self._curve_text(index, self._plot.fits[index], fit_texts[index])
            layers += curve_layers(outcome, fitted_range(outcome), self._axes, self._curve_style(index), text)
        for index, (x, y) in enumerate(self._plot.curves, len(self._outcomes)):
            text = self._curve_text(index, y, joined([legends.sample(y), legends.of_quantity(y)], ": "))
            layers.append(formula_curve((x, y), self._analysis, self._axes, self._curve_style(index), text))
        return layers

    def _prolongations(self) -> list[Polyline]:
        lines = []
        for index, outcome in enumerate(self._outcomes):
            style = self._curve_style(index)
            lines += prolongations(outcome, self._analysis, self._axes, self._plot.options, style)
        return lines

    def _has_sample_series(self, group: int) -> bool:
        return group < len(self._pairs) and self._group_samples[group] is not None

    def _curve_text(self, index: int, name: str, full_text: Inline) -> Inline:
        """Return a curve's legend: its full text, or that of its sample if it is the sample's only curve."""
        group = self._curve_groups[index]
        if group is None:
            return full_text
        if not has_legend_entry(group, self._group_count):
            return ""
        if self._curve_groups.count(group) > 1 or name not in self._plot.sample_titles:
            return full_text
        return self._series_texts[group] if self._has_sample_series(group) else self._legends.sample(name)

    def _curve_style(self, index: int) -> Style:
        group, count = self._curve_groups[index], self._group_count
        if group is None or count == 1:
            return styles.curve_style(index)
        group_style = (
            self._series[group].style if group < len(self._pairs) else styles.marker_style(group, count)
        )
        index_in_group = self._curve_groups[:index].count(group)
        if count > styles.MOST_DISTINCT:
            return replace(styles.curve_style(index_in_group, group_style.colour), width=_THIN_CURVE)
        # Where the legend shows a curve with its markers, those tell it from the others, and dashes need not.
        dashes = index_in_group if self._has_sample_series(group) else index
        return styles.curve_style(dashes, group_style.colour)
