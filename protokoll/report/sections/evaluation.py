"""Auswertung: means of the repeats, then each step with its numbers."""

from collections.abc import Mapping, Sequence
from itertools import groupby

import numpy as np
from markupsafe import Markup

from protokoll.algebra.tree import Expression, names_in
from protokoll.analysis.engine import Analysis
from protokoll.analysis.estimate import Estimate
from protokoll.analysis.readings import Measurement
from protokoll.basics.version import __version__
from protokoll.definition.model import Fit, Formula, Mean
from protokoll.definition.temperatures import on_celsius_scale
from protokoll.notation.expressions import Printer, fraction
from protokoll.notation.numbers import with_unit, working_digits
from protokoll.notation.rounding import decimal_of
from protokoll.notation.symbols import barred, indexed
from protokoll.plots.figures import Figures
from protokoll.report.columns import Column, shown_rows, sizes_for_column, values_for_column
from protokoll.report.equations import Step
from protokoll.report.sections.fits import write_fit
from protokoll.report.sections.introduction import formula_step
from protokoll.report.sections.means import write_mean
from protokoll.report.sections.series_tables import excluded_rows, series_tables
from protokoll.report.writer import Writer


def write_evaluation(writer: Writer, analysis: Analysis, figures: Figures) -> None:
    writer.section("evaluation")
    writer.paragraph(writer.say("evaluation.software", version=__version__), writer.say("evaluation.digits"))
    prepared = [item for item in analysis.measurements.values() if any(item.scatters) or item.quantity.offset]
    if prepared:
        writer.heading(
            writer.say(
                "heading.averages" if any(any(item.scatters) for item in prepared) else "heading.corrections"
            )
        )
    for measurement in prepared:
        _prepare(writer, measurement, analysis.estimates[measurement.quantity.name], figures)
    for is_series, steps in groupby(
        writer.definition.steps, lambda step: isinstance(step, Formula) and step.is_series
    ):
        if is_series:
            _series(writer, [step for step in steps if isinstance(step, Formula)], analysis)
            continue
        for is_formula, run in groupby(steps, lambda step: isinstance(step, Formula)):
            _single_steps(writer, list(run), analysis, figures, is_formula)
    for plot in writer.definition.plots:
        pairs = [*((analysis.fits[name].fit.x, analysis.fits[name].fit.y) for name in plot.fits), *plot.pairs]
        x, y = (writer.listed(map(writer.symbol, dict.fromkeys(names))) for names in zip(*pairs, strict=True))
        caption = Markup.escape(plot.sheet.caption or "") or writer.say("caption.plot", x=x, y=y)
        link = writer.sheet(figures["plot", plot.name], caption)
        writer.paragraph(
            writer.say("evaluation.plot_fits" if plot.fits else "evaluation.plot", figure=link, x=x, y=y)
        )


def _single_steps(
    writer: Writer,
    steps: Sequence[Formula | Mean | Fit],
    analysis: Analysis,
    figures: Figures,
    are_formulas: bool,
) -> None:
    if are_formulas:
        names = [step.name for step in steps]
        final = (
            names if len(names) <= 4 else [name for name in names if name in writer.definition.final] or names
        )
        writer.heading(writer.say("heading.calculation", names=writer.listed(map(writer.symbol, final[:6]))))
    for step in steps:
        if isinstance(step, Formula):
            key = "evaluation.first" if step is steps[0] else "evaluation.next"
            writer.paragraph(
                _in_kelvin(writer, step, analysis.estimates, 0),
                writer.say(key, name=writer.described(step.name), equation=writer.references[step.name]),
            )
            _worked(writer, step, analysis.estimates, 0)
        elif isinstance(step, Mean):
            write_mean(writer, analysis.means[step.name], analysis, figures["mean", step.name])
        else:
            write_fit(writer, analysis.fits[step.name], analysis, figures.get(("fit", step.name)))


def numbers_step(writer: Writer, expression: Expression, estimates: Mapping[str, Estimate], row: int) -> Step:
    printer = Printer(
        writer.numerals,
        lambda name: writer.notation.operand(estimates[name], row),
        with_numbers=True,
    )
    return Step(printer.tex(expression), printer.pieces(expression))


def _in_kelvin(
    writer: Writer, formula: Formula, estimates: Mapping[str, Estimate], row: int
) -> Markup | None:
    """Each conversion from °C, where it is first needed."""
    notation, conversions = writer.notation, []
    for name in names_in(formula.expression):
        estimate = estimates[name]
        is_shown = isinstance(estimate.named, Formula) and not estimate.named.is_series
        if on_celsius_scale(estimate.named) and not is_shown and writer.is_first(f"kelvin {name}"):
            at = row if estimate.named.is_series else 0
            symbol = (
                indexed(notation.symbol(name), str(row + 1))
                if estimate.named.is_series
                else notation.symbol(name)
            )
            conversions.append(
                writer.math(f"{symbol} = {notation.value(estimate, at)} = {notation.operand(estimate, at)}")
            )
    return writer.say("evaluation.in_kelvin", conversions=writer.listed(conversions)) if conversions else None


def _worked(writer: Writer, formula: Formula, estimates: Mapping[str, Estimate], row: int) -> None:
    estimate, symbol = estimates[formula.name], writer.notation.symbol(formula.name)
    steps = [] if formula.is_series else [formula_step(writer, formula.expression)]
    if names_in(formula.expression):
        steps.append(numbers_step(writer, formula.expression, estimates, row))
    in_kelvin = [writer.notation.operand(estimate, row)] if on_celsius_scale(formula) else []
    writer.equation(
        indexed(symbol, str(row + 1)) if formula.is_series else symbol,
        *steps,
        *in_kelvin,
        writer.notation.value(estimate, row),
    )


def sample_row(estimate: Estimate) -> int:
    """The first row that shows something."""
    telling = np.nan_to_num(estimate.value * (estimate.total if np.any(estimate.total > 0) else 1)) != 0
    return int(np.argmax(telling if telling.any() else ~np.isnan(estimate.value)))


def estimate_columns(writer: Writer, estimate: Estimate) -> list[Column]:
    """A series and its uncertainties, the values to the uncertainty's third digit."""
    rows, named = shown_rows(len(estimate.value)), estimate.named
    symbol = writer.notation.symbol(named.name)
    picked = [None if row is None or np.isnan(estimate.value[row]) else row for row in rows]
    totals = [float(estimate.total[row]) for row in picked if row is not None and estimate.total[row]]
    values = [None if row is None else writer.notation.working(estimate, row) for row in picked]
    if totals and max(totals) < 30 * min(totals):
        values = values_for_column(
            [None if row is None else estimate.value[row] for row in picked], float(np.median(totals))
        )
    columns = [writer.number_column(symbol, named.unit, values)]
    parts = (
        {"stat": estimate.stat, "syst": estimate.syst}
        if writer.convention.separate
        else {"total": estimate.total}
    )
    for label, sizes in parts.items():
        if sizes is not None and np.any(sizes > 0):
            numbers = sizes_for_column([None if row is None else sizes[row] for row in picked])
            columns.append(
                writer.number_column(
                    writer.notation.size_symbol(symbol, label), named.unit.of_differences, numbers
                )
            )
    return columns


def _series(writer: Writer, formulas: Sequence[Formula], analysis: Analysis) -> None:
    estimates = analysis.estimates
    writer.heading(writer.say("heading.series"))
    by_length: dict[int, list[Formula]] = {}
    for formula in formulas:
        by_length.setdefault(len(estimates[formula.name].value), []).append(formula)
    for count, members in by_length.items():
        for formula in members:
            row = sample_row(estimates[formula.name])
            key = "evaluation.series" if formula is members[0] else "evaluation.series_next"
            writer.paragraph(
                _in_kelvin(writer, formula, estimates, row),
                writer.say(
                    key,
                    name=writer.symbol(formula.name),
                    equation=writer.references[formula.name],
                    row=row + 1,
                ),
            )
            _worked(writer, formula, estimates, row)
        names = [formula.name for formula in members]
        writer.paragraph(writer.say("evaluation.series_table", table=writer.next_table()))
        beside = dict.fromkeys(
            fit.x for fit in writer.definition.fits if fit.y in names and fit.x not in names
        )
        columns = [
            writer.number_column(
                writer.notation.symbol(name),
                estimates[name].named.unit,
                [
                    None
                    if row is None or np.isnan(estimates[name].value[row])
                    else writer.notation.working(estimates[name], row)
                    for row in shown_rows(count)
                ],
            )
            for name in beside
        ]
        columns += [column for name in names for column in estimate_columns(writer, estimates[name])]
        caption = writer.say("caption.series", names=writer.listed(map(writer.symbol, names)))
        series_tables(writer, caption, count, columns, excluded_rows(writer.definition, names))


def _prepare(writer: Writer, measurement: Measurement, estimate: Estimate, figures: Figures) -> None:
    quantity, notation = measurement.quantity, writer.notation
    symbol, name, unit = notation.symbol(quantity.name), writer.symbol(quantity.name), quantity.unit
    scatter = None if quantity.is_series or not measurement.scatters else measurement.scatters[0]
    if scatter:
        mean = with_unit(writer.numerals.decimal(working_digits(scatter.mean, float(estimate.total))), unit)
        total = with_unit(writer.numerals.decimal(decimal_of(scatter.mean * scatter.count, 12)), unit)
        writer.paragraph(writer.say("evaluation.mean", name=name, count=writer.math(f"n = {scatter.count}")))
        writer.equation(
            barred(symbol),
            rf"\dfrac{{1}}{{n}}\,\sum {indexed(symbol, 'i')}",
            fraction(total, str(scatter.count)),
            mean,
        )
        if drawing := figures.get(("histogram", quantity.name)):
            writer.paragraph(writer.say("evaluation.histogram", figure=writer.next_figure()))
            writer.figure(drawing, writer.say("caption.histogram", name=name, count=scatter.count))
    if quantity.offset:
        offset = writer.math(notation.size(quantity.offset, unit, 10))
        key = "evaluation.offset_series" if quantity.is_series else "evaluation.offset"
        writer.paragraph(
            writer.say(
                key, name=name, offset=offset, result=writer.math(f"{symbol} = {notation.value(estimate)}")
            )
        )
    if quantity.is_series:
        averaged = writer.say("evaluation.row_means", name=name) if measurement.scatters else None
        writer.paragraph(averaged, writer.say("evaluation.series_table", table=writer.next_table()))
        marked = excluded_rows(writer.definition, [quantity.name])
        series_tables(
            writer,
            writer.say("caption.series", names=name),
            len(estimate.value),
            estimate_columns(writer, estimate),
            marked,
        )
