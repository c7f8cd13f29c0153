"""An entry of `plots`: several series, fitted curves and formulas on the same axes."""

from collections import Counter
from collections.abc import Iterable
from dataclasses import replace

import numpy as np

from protokoll.analysis.engine import Analysis
from protokoll.basics.arrays import Floats
from protokoll.definition.model import Named, Plot
from protokoll.nodes.inline import Inline, joined
from protokoll.nodes.pictures import Drawing, Style
from protokoll.notation.estimates import Notation
from protokoll.plots import styles
from protokoll.plots.composition import Content, Picture, compose
from protokoll.plots.conversion import converted, converted_size
from protokoll.plots.findings import found_markers, prolongations
from protokoll.plots.fitted_curve import curve_layers, fitted_range
from protokoll.plots.formula_curves import formula_curve
from protokoll.plots.graphs import Layer, Path
from protokoll.plots.legends import Legends, is_named
from protokoll.plots.marks import mark_lines
from protokoll.plots.rows import roles_in, split_by_role, with_common_sample
from protokoll.plots.series import Series, form_of, style_of
from protokoll.plots.sheets import Title

_MOST_SYMBOLS = 4
_THIN_CURVE = 0.5


def series_plot(plot: Plot, analysis: Analysis, notation: Notation) -> Drawing:
    """In the units of its first pair of x and y."""
    return compose(_Gathering(plot, analysis, notation).content(), plot.sheet, notation.wording)


class _Gathering:
    """Gives each series and curve its style and legend.

    Each pair of x and y has a colour, and so has each sample that has only curves. A curve that
    belongs to one of several of these takes its colour, and a sample's only curve shares its legend entry.
    """

    def __init__(self, plot: Plot, analysis: Analysis, notation: Notation) -> None:
        self._plot, self._analysis, self._notation = plot, analysis, notation
        self._legends = Legends(plot, analysis, notation)
        self._outcomes = [analysis.fits[name] for name in plot.fits]
        fitted = [(outcome.fit.x, outcome.fit.y) for outcome in self._outcomes]
        self._pairs = list(dict.fromkeys([*fitted, *plot.pairs]))
        x, y = (self._pairs or plot.curves)[0]
        self._axes = (analysis.definition.named[x], analysis.definition.named[y])
        self._samples = [plot.sample_titles.get(y) or plot.sample_titles.get(x) for x, y in self._pairs]
        for _, name in plot.curves:
            if (sample := plot.sample_titles.get(name)) and sample not in self._samples:
                self._samples.append(sample)
        self._count = len(self._samples)
        self._fit_owners = [self._pairs.index(pair) for pair in fitted]
        self._curve_owners = [self._owner_of_curve(name) for _, name in plot.curves]
        self._lines_of = Counter([*self._fit_owners, *self._curve_owners])
        self._texts = self._legends.of_series(self._pairs)
        self._rows = [self._rows_of(index) for index in range(len(self._pairs))]

    def content(self) -> Content:
        plot, analysis, wording = self._plot, self._analysis, self._notation.wording
        parts = [self._parts_of(index) for index in range(len(self._pairs))]
        # The legend names every series before the rows that were left out.
        series = [used for used, *_ in parts] + [part for _, *others in parts for part in others]
        prolonged = self._prolongations()
        layers = [
            *self._curves(),
            *prolonged,
            *(found_markers(item, analysis, self._axes, wording) for item in plot.found),
        ]
        titled = self._pairs or plot.curves
        remark: Inline = ""
        if self._count > styles.MOST_DISTINCT:
            remark = wording.sentence("legend.ramp", {"count": str(self._count)})
        return Content(
            x_title=Title(self._symbols(x for x, _ in titled), self._axes[0].unit),
            main=Picture(
                Title(self._symbols(y for _, y in titled), self._axes[1].unit),
                with_common_sample(series),
                layers,
            ),
            marks=mark_lines(plot.sheet, self._axes, analysis),
            x_shown=[self._values(x, self._axes[0])[0] for x, _ in plot.curves]
            + [path.x for path in prolonged],
            remark=remark,
        )

    def _owner_of_curve(self, name: str) -> int | None:
        sample = self._plot.sample_titles.get(name)
        return self._samples.index(sample) if sample else None

    def _symbols(self, names: Iterable[str]) -> str:
        symbols = list(dict.fromkeys(map(self._notation.symbol, names)))
        if len(symbols) > _MOST_SYMBOLS:
            symbols = [symbols[0], r"\dots", symbols[-1]]
        return r",\ ".join(symbols)

    def _values(self, name: str, axis: Named) -> tuple[Floats, Floats]:
        """With their error bars."""
        estimate = self._analysis.estimates[name]
        sizes = estimate.total
        if self._notation.convention.separate and estimate.stat is not None:
            sizes = estimate.stat
        return converted(estimate.value, estimate.named, axis), converted_size(sizes, estimate, axis)

    def _rows_of(self, index: int) -> Series:
        (x, dx), (y, dy) = map(self._values, self._pairs[index], self._axes)
        present = ~np.isnan(x + y)
        form = form_of(x[present], self._plot.sheet)
        legend = self._texts[index] if is_named(index, self._count) else ""
        return Series(x, y, dx, dy, form, style_of(form, index, self._count, int(present.sum())), legend)

    def _parts_of(self, index: int) -> list[Series]:
        rows = self._rows[index]
        if rows.is_dense and (self._lines_of[index] or self._lines_of[None]):
            rows = replace(rows, style=styles.under_curve(rows.style))
        if rows.form == "line" and 1 < self._count <= styles.MOST_DISTINCT:
            rows = replace(
                rows, tag=styles.tag_style(index, self._count), tag_phase=(index + 0.5) / self._count
            )
        owned = zip(self._outcomes, self._fit_owners, strict=True)
        roles = roles_in([outcome for outcome, owner in owned if owner == index], rows.is_present)
        return split_by_role(rows, roles, self._pairs[index], self._plot.sheet, self._notation.wording)

    def _curves(self) -> list[Layer]:
        plot, legends = self._plot, self._legends
        names = [*plot.fits, *(name for _, name in plot.curves)]
        owners = [*self._fit_owners, *self._curve_owners]
        texts = legends.of_fits(self._outcomes)
        texts += [joined([legends.sample(name), legends.of_quantity(name)], ": ") for _, name in plot.curves]
        layers: list[Layer] = []
        for index, (name, owner, text) in enumerate(zip(names, owners, texts, strict=True)):
            style = self._curve_style(index, owners)
            if owner is not None and not is_named(owner, self._count):
                text = ""
            elif owner is not None and self._lines_of[owner] == 1 and name in plot.sample_titles:
                text = self._shared_text(owner, name)
            if index < len(self._outcomes):
                outcome = self._outcomes[index]
                layers += curve_layers(outcome, fitted_range(outcome), self._axes, style, text)
            else:
                curve = plot.curves[index - len(self._outcomes)]
                layers.append(formula_curve(curve, self._analysis, self._axes, style, text))
        return layers

    def _prolongations(self) -> list[Path]:
        owners, paths = [*self._fit_owners, *self._curve_owners], []
        for index, outcome in enumerate(self._outcomes):
            style = self._curve_style(index, owners)
            paths += prolongations(outcome, self._analysis, self._axes, self._plot.sheet, style)
        return paths

    def _shared_text(self, owner: int, name: str) -> Inline:
        if owner < len(self._pairs) and self._samples[owner]:
            return self._texts[owner]
        return self._legends.sample(name)

    def _curve_style(self, index: int, owners: list[int | None]) -> Style:
        owner = owners[index]
        if owner is None or self._count == 1:
            return styles.curve_style(index)
        has_rows = owner < len(self._pairs)
        colour = (self._rows[owner].style if has_rows else styles.marker_style(owner, self._count)).colour
        rank = owners[:index].count(owner)
        if self._count > styles.MOST_DISTINCT:
            return replace(styles.curve_style(rank, colour), width=_THIN_CURVE)
        # Where the legend shows a curve with its markers, those tell it from the others.
        is_told_by_markers = has_rows and self._samples[owner] is not None
        return styles.curve_style(rank if is_told_by_markers else index, colour)
