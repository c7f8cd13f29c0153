"""A weighted or arithmetic mean: its table, its uncertainties and Birge's test."""

import math

import numpy as np
from markupsafe import Markup

from protokoll.analysis.engine import Analysis
from protokoll.analysis.means import MeanOutcome
from protokoll.notation.expressions import fraction
from protokoll.notation.rounding import significant
from protokoll.notation.symbols import grouped, indexed
from protokoll.plots.figures import Drawing
from protokoll.report.blocks import Cell
from protokoll.report.columns import Column, shown_rows, sizes_for_column, text_column, values_for_column
from protokoll.report.equations import Step
from protokoll.report.writer import Writer


def _member_symbol(writer: Writer, outcome: MeanOutcome) -> str:
    members = outcome.mean.members
    return writer.notation.symbol(members[0]) if len(members) == 1 else "x"


def _symbols(writer: Writer, outcome: MeanOutcome) -> tuple[str, str, str]:
    """Of one value, its uncertainty and its weight."""
    member = _member_symbol(writer, outcome)
    size = writer.notation.size_symbol(member, "stat" if writer.convention.separate else "total", "i")
    weight = writer.helper_symbol("weight")
    return indexed(member, "i"), size, f"{weight}_i"


def write_mean(writer: Writer, outcome: MeanOutcome, analysis: Analysis, drawing: Drawing) -> None:
    mean, notation = outcome.mean, writer.notation
    value, size, weight = _symbols(writer, outcome)
    estimate, unit = analysis.estimates[mean.name], mean.unit.of_differences
    writer.heading(
        writer.say(
            "heading.weighted" if outcome.weighted else "heading.arithmetic", name=writer.symbol(mean.name)
        )
    )
    used = outcome.weights > 0
    weighted_sum = float(np.sum((outcome.weights * outcome.values)[used]))
    slots = {
        "table": writer.next_table(),
        "figure": writer.next_figure(),
        "weights": writer.math(f"{weight} = 1/({size})^2"),
    }
    portion = analysis.propagation.portions[0]
    has_common = outcome.internal and analysis.propagation.size(outcome.common, portion)
    writer.paragraph(
        writer.say("mean.of_counts") if outcome.of_counts else None,
        writer.say("mean.own_only") if has_common else None,
        writer.say("mean.weighted" if outcome.weighted else "mean.arithmetic", **slots),
    )
    if outcome.weighted:
        steps = [
            fraction(rf"\sum {weight}\,{value}", rf"\sum {weight}"),
            fraction(
                notation.size(weighted_sum, unit**-1, 8), notation.size(outcome.weights.sum(), unit**-2, 8)
            ),
        ]
    else:
        steps = [
            rf"\dfrac{{1}}{{n}}\,\sum {value}",
            fraction(notation.size(weighted_sum, unit, 8), str(outcome.count)),
        ]
    writer.equation(notation.symbol(mean.name), *steps, notation.value(estimate))
    if outcome.weighted:
        writer.explain("weights")
    _table(writer, outcome)
    writer.figure(drawing, writer.say("caption.mean_plot", name=writer.symbol(mean.name)))


def _table(writer: Writer, outcome: MeanOutcome) -> None:
    value, size, weight = _symbols(writer, outcome)
    mean, unit = outcome.mean, outcome.mean.unit.of_differences
    rows = shown_rows(len(outcome.values))
    picked = [row if row is not None and outcome.weights[row] else None for row in rows]
    labels = [Markup("…") if row is None else Markup(row + 1) for row in rows]
    columns = [text_column(writer.math("i"), labels, "center")]
    if len(mean.members) > 1:
        names = [Markup("…") if row is None else writer.symbol(mean.members[row]) for row in rows]
        columns.append(text_column(writer.say("head.quantity"), names, "center"))
    typical = float(np.nanmedian(outcome.sizes)) or outcome.external
    values = values_for_column([None if row is None else outcome.values[row] for row in picked], typical)
    columns.append(writer.number_column(value, mean.unit, values))
    if outcome.internal:
        columns.append(
            writer.number_column(
                size, unit, sizes_for_column([None if row is None else outcome.sizes[row] for row in picked])
            )
        )
    if outcome.weighted:
        columns = [
            Column(
                column.head,
                [*column.cells, Cell(writer.say("head.sum") if column is columns[0] else Markup())],
            )
            for column in columns
        ]
        for head, power, numbers in (
            (weight, -2, outcome.weights),
            (rf"{weight}\,{value}", -1, outcome.weights * outcome.values),
        ):
            terms = [None if row is None else numbers[row] for row in picked]
            columns.append(
                writer.number_column(head, unit**power, sizes_for_column([*terms, np.nansum(numbers)], 6))
            )
    writer.table(writer.say("caption.mean", name=writer.symbol(mean.name)), columns, footer=outcome.weighted)


def write_mean_uncertainty(writer: Writer, outcome: MeanOutcome) -> None:
    notation, mean = writer.notation, outcome.mean
    value, size, weight = _symbols(writer, outcome)
    symbol, unit, name = notation.symbol(mean.name), mean.unit, writer.symbol(mean.name)
    deviation = f"({value} - {grouped(symbol)})^2"
    if outcome.basis == "weighted-average":
        formula = (
            fraction(rf"\sum {weight}\,{size}", rf"\sum {weight}")
            if outcome.weighted
            else rf"\dfrac{{1}}{{n}}\,\sum {size}"
        )
        writer.paragraph(writer.say("mean.basis.weighted-average"))
        average = float(np.nansum(outcome.weights * outcome.sizes) / outcome.weights.sum())
        label = writer.wording["index.part"] if outcome.common.slopes else "total"
        writer.equation(notation.delta(mean.name, label), formula, notation.size(average, unit))
    writer.paragraph(
        writer.say(
            "mean.comparison"
            if outcome.basis == "weighted-average"
            else "mean.both"
            if outcome.internal
            else "mean.scatter"
        )
    )
    if outcome.weighted:
        internal = [fraction("1", rf"\sqrt{{\sum {weight}}}")]
        external = fraction(rf"\sum {weight}\,{deviation}", rf"(n - 1)\,\sum {weight}")
    else:
        internal = [rf"\dfrac{{1}}{{n}}\,\sqrt{{\sum ({size})^2}}"]
        external = fraction(rf"\sum {deviation}", r"n\,(n - 1)")
    if outcome.internal:
        writer.equation(notation.delta(mean.name, "int"), *internal, notation.size(outcome.internal, unit))
    factor = "" if outcome.factor == 1 else rf"{writer.numerals.digits(outcome.factor, 4)}\cdot "
    writer.equation(
        notation.delta(mean.name, "ext"),
        rf"{factor}\sqrt{{{external}}}",
        notation.size(outcome.external, unit),
    )
    if outcome.z2 is not None:
        ratio = fraction(f"({notation.delta(mean.name, 'ext')})^2", f"({notation.delta(mean.name, 'int')})^2")
        has_student = not math.isclose(outcome.level, outcome.factor)
        if has_student:
            factors = (writer.numerals.digits(number, 4) for number in (outcome.level, outcome.factor))
            ratio = rf"\left({fraction(*factors)}\right)^2\,{ratio}"
        writer.paragraph(writer.say("mean.birge_without_student" if has_student else "mean.birge"))
        writer.equation("Z^2", Step(ratio), writer.numerals.decimal(significant(outcome.z2, 3)))
        writer.paragraph(
            birge_verdict(writer, outcome),
            None
            if outcome.basis == "weighted-average"
            else writer.say(f"mean.basis.{outcome.basis}", name=name),
        )


def birge_verdict(writer: Writer, outcome: MeanOutcome) -> Markup:
    low, high = (writer.numerals.digits(round(end, 2)) for end in outcome.interval)
    verdict = "within" if outcome.consistent else "above" if (outcome.z2 or 0) > 1 else "below"
    return writer.say(f"mean.birge_{verdict}", interval=writer.math(rf"[{low};\ {high}]"))
