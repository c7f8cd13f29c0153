"""A weighted or arithmetic mean: its table, its uncertainties and Birge's test."""

import math

import numpy as np

from protokoll.analysis.engine import Analysis
from protokoll.analysis.means import MeanOutcome
from protokoll.definition.model import Formula, Quantity
from protokoll.nodes.inline import Inline, Math, Reference
from protokoll.nodes.pictures import Drawing
from protokoll.notation.expressions import fraction
from protokoll.notation.rounding import significant
from protokoll.notation.symbols import grouped, indexed
from protokoll.report.building import Blocks, equation, figure, paragraph, table
from protokoll.report.columns import (
    extended,
    shown_rows,
    sizes_for_column,
    text_column,
    values_for_column,
)
from protokoll.report.context import Context


def _member_symbol(context: Context, outcome: MeanOutcome) -> str:
    members = outcome.mean.members
    return context.notation.symbol(members[0]) if len(members) == 1 else "x"


def _symbols(context: Context, outcome: MeanOutcome) -> tuple[str, str, str]:
    """Of one value, its uncertainty and its weight."""
    member = _member_symbol(context, outcome)
    size = context.notation.size_symbol(member, "stat" if context.convention.separate else "total", "i")
    weight = context.helper_symbol("weight")
    return indexed(member, "i"), size, f"{weight}_i"


def series_in_table(context: Context, outcome: MeanOutcome, analysis: Analysis) -> str | None:
    """The calculated series that this mean's table shows in full, so that it needs no table of its own."""
    member, *others = (analysis.estimates[name] for name in outcome.mean.members)
    if (
        outcome.mean.is_call
        or others
        or not isinstance(member.named, Formula)
        or member.named.unit != outcome.mean.unit
    ):
        return None
    if any(member.named.name in (fit.x, fit.y) for fit in context.definition.fits):
        return None
    sizes = getattr(member, analysis.propagation.convention.portions[0])
    is_whole = outcome.weights.all() and np.allclose(outcome.sizes, sizes, rtol=1e-9, atol=0)
    return member.named.name if is_whole else None


def _repeats_readings(context: Context, outcome: MeanOutcome) -> bool:
    """Whether the mean's table would hold nothing but a series as it was read."""
    mean = outcome.mean
    member = context.definition.named[mean.members[0]]
    if not isinstance(member, Quantity) or member.kind != "values" or len(mean.members) > 1:
        return False
    if not context.definition.has_section("procedure"):
        return False
    is_as_read = member.record and not member.record.row_repeats and not member.offset
    is_referred_to = context.is_referred_to(f"tab:mean:{mean.name}", f"tab:{mean.name}")
    return bool(is_as_read) and not (outcome.weighted or np.ptp(outcome.sizes) or is_referred_to)


def mean_title(context: Context, outcome: MeanOutcome) -> Inline:
    key = "heading.weighted" if outcome.weighted else "heading.arithmetic"
    return context.say(key, name=context.symbol(outcome.mean.name))


def write_mean(context: Context, outcome: MeanOutcome, analysis: Analysis, drawing: Drawing) -> Blocks:
    """Its value, with the table and plot of its members."""
    mean, notation = outcome.mean, context.notation
    value, size, weight = _symbols(context, outcome)
    estimate, unit = analysis.estimates[mean.name], mean.unit.of_differences
    has_table = not _repeats_readings(context, outcome)
    used = outcome.weights > 0
    weighted_sum = float(np.sum((outcome.weights * outcome.values)[used]))
    slots: dict[str, Inline] = {
        "table": Reference(f"tab:mean:{mean.name}" if has_table else f"tab:{mean.members[0]}"),
        "figure": Reference(f"fig:mean:{mean.name}"),
        "weights": Math(f"{weight} = 1/({size})^2"),
    }
    portion = analysis.propagation.convention.portions[0]
    has_common = outcome.internal and analysis.propagation.size(outcome.common, portion)
    yield paragraph(
        context.say("mean.of_counts") if outcome.of_counts else None,
        context.say("mean.own_only") if has_common else None,
        context.say("mean.weighted" if outcome.weighted else "mean.arithmetic", **slots),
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
    yield equation(notation.symbol(mean.name), *steps, notation.value(estimate))
    if outcome.weighted:
        yield from context.explain("weights")
    if has_table:
        yield from _table(context, outcome, analysis)
    caption = context.say("caption.mean_plot", name=context.symbol(mean.name))
    yield figure(caption, drawing, f"fig:mean:{mean.name}", f"fig:{mean.name}")


def _table(context: Context, outcome: MeanOutcome, analysis: Analysis) -> Blocks:
    value, size, weight = _symbols(context, outcome)
    mean, unit = outcome.mean, outcome.mean.unit.of_differences
    rows = shown_rows(len(outcome.values))
    picked = [row if row is not None and outcome.weights[row] else None for row in rows]
    labels = ["…" if row is None else str(row + 1) for row in rows]
    columns = [text_column(Math("i"), labels, "center")]
    if len(mean.members) > 1:
        names = ["…" if row is None else context.symbol(mean.members[row]) for row in rows]
        columns.append(text_column(context.say("head.quantity"), names, "center"))
    typical = float(np.nanmedian(outcome.sizes)) or outcome.external
    values = values_for_column([None if row is None else outcome.values[row] for row in picked], typical)
    columns.append(context.number_column(value, mean.unit, values))
    if outcome.internal:
        columns.append(
            context.number_column(
                size, unit, sizes_for_column([None if row is None else outcome.sizes[row] for row in picked])
            )
        )
    series = series_in_table(context, outcome, analysis)
    syst = analysis.estimates[series].syst if series else None
    if syst is not None and syst.any():
        head = context.notation.size_symbol(_member_symbol(context, outcome), "syst", "i")
        sizes = sizes_for_column([None if row is None else syst[row] for row in picked])
        columns.append(context.number_column(head, unit, sizes))
    if outcome.weighted:
        columns = [
            extended(column, context.say("head.sum") if column is columns[0] else "") for column in columns
        ]
        for head, power, numbers in (
            (weight, -2, outcome.weights),
            (rf"{weight}\,{value}", -1, outcome.weights * outcome.values),
        ):
            terms = [None if row is None else numbers[row] for row in picked]
            columns.append(
                context.number_column(head, unit**power, sizes_for_column([*terms, np.nansum(numbers)], 6))
            )
    yield table(
        context.say("caption.mean", name=context.symbol(mean.name)),
        columns,
        f"tab:mean:{mean.name}",
        f"tab:{mean.name}",
        *([f"tab:{series}"] if series else []),
        footer=outcome.weighted,
    )


def write_mean_uncertainty(context: Context, outcome: MeanOutcome) -> Blocks:
    """The one that counts; the internal and the external one together only where the course compares them."""
    notation, mean = context.notation, outcome.mean
    value, size, weight = _symbols(context, outcome)
    symbol, unit, name = notation.symbol(mean.name), mean.unit, context.symbol(mean.name)
    deviation = f"({value} - {grouped(symbol)})^2"
    if outcome.basis == "weighted-average":
        formula = (
            fraction(rf"\sum {weight}\,{size}", rf"\sum {weight}")
            if outcome.weighted
            else rf"\dfrac{{1}}{{n}}\,\sum {size}"
        )
        yield paragraph(context.say("mean.basis.weighted-average"))
        average = float(np.nansum(outcome.weights * outcome.sizes) / outcome.weights.sum())
        label = context.wording["index.part"] if outcome.common.slopes else "total"
        yield equation(notation.delta(mean.name, label), formula, notation.size(average, unit))
    if outcome.weighted:
        internal = [fraction("1", rf"\sqrt{{\sum {weight}}}")]
        external = fraction(rf"\sum {weight}\,{deviation}", rf"(n - 1)\,\sum {weight}")
    else:
        internal = [rf"\dfrac{{1}}{{n}}\,\sqrt{{\sum ({size})^2}}"]
        external = fraction(rf"\sum {deviation}", r"n\,(n - 1)")
    factor = "" if outcome.factor == 1 else rf"{context.numerals.digits(outcome.factor, 4)}\cdot "
    inner = equation(notation.delta(mean.name, "int"), *internal, notation.size(outcome.internal, unit))
    outer = equation(
        notation.delta(mean.name, "ext"),
        rf"{factor}\sqrt{{{external}}}",
        notation.size(outcome.external, unit),
    )
    is_averaged = outcome.basis == "weighted-average"
    basis = (
        None if is_averaged or not outcome.internal else context.say(f"mean.basis.{outcome.basis}", name=name)
    )
    if not outcome.internal:
        yield from (paragraph(context.say("mean.scatter")), outer)
    elif context.shows("birge") or context.convention.mean == "larger" or outcome.basis == "external":
        yield from (paragraph(context.say("mean.comparison" if is_averaged else "mean.both")), inner, outer)
        if context.shows("birge"):
            yield from _birge(context, outcome)
        yield paragraph(_birge_verdict(context, outcome) if context.shows("birge") else None, basis)
    elif outcome.basis == "internal":
        yield from (paragraph(context.say("mean.internal")), inner)
    elif outcome.basis == "propagated":
        yield paragraph(context.say("mean.dependent"))


def _birge(context: Context, outcome: MeanOutcome) -> Blocks:
    ratio = fraction(*(f"({context.notation.delta(outcome.mean.name, kind)})^2" for kind in ("ext", "int")))
    has_student = not math.isclose(outcome.level, outcome.factor)
    if has_student:
        factors = (context.numerals.digits(number, 4) for number in (outcome.level, outcome.factor))
        ratio = rf"\left({fraction(*factors)}\right)^2\,{ratio}"
    yield paragraph(context.say("mean.birge_without_student" if has_student else "mean.birge"))
    yield equation("Z^2", ratio, context.numerals.decimal(significant(outcome.z2 or 0, 3)))


def _birge_verdict(context: Context, outcome: MeanOutcome) -> Inline:
    low, high = (context.numerals.digits(round(end, 2)) for end in outcome.interval)
    verdict = "within" if outcome.consistent else "above" if (outcome.z2 or 0) > 1 else "below"
    return context.say(f"mean.birge_{verdict}", interval=Math(rf"[{low};\ {high}]"))
