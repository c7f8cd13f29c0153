"""A weighted or arithmetic mean: its value, its table and its plot."""

import numpy as np

from protokoll.analysis.engine import Analysis
from protokoll.analysis.estimate import Estimate
from protokoll.analysis.steps.means import MeanOutcome
from protokoll.basics.arrays import Floats
from protokoll.definition.model import Formula, Quantity
from protokoll.nodes.blocks import Column, Equation
from protokoll.nodes.inline import Inline, Math, Reference
from protokoll.nodes.pictures import Drawing
from protokoll.notation.expressions import fraction
from protokoll.notation.symbols import indexed
from protokoll.report.building import Blocks, equation, figure, paragraph, table
from protokoll.report.columns import (
    shown_rows,
    text_column,
    uncertainties_for_column,
    values_for_column,
    with_last_cell,
)
from protokoll.report.context import Context
from protokoll.report.sections.common.latex import weight_symbol
from protokoll.report.sections.tables.layout import numbers_in

_SUM_DIGITS = 6


def mean_symbols(context: Context, outcome: MeanOutcome) -> tuple[str, str, str]:
    """The symbols for one of the mean's values, for its uncertainty and for its weight."""
    member = context.notation.member_symbol(outcome.mean)
    uncertainty = context.notation.uncertainty_symbol(member, context.convention.portions[0], "i")
    return indexed(member, "i"), uncertainty, weight_symbol(context)


def series_in_table(context: Context, outcome: MeanOutcome, analysis: Analysis) -> str | None:
    """The calculated series that this mean's table shows in full, so that it needs no table of its own."""
    mean, member = outcome.mean, analysis.estimates[outcome.mean.members[0]]
    is_one_formula = len(mean.members) == 1 and isinstance(member.named, Formula)
    if mean.is_call or not is_one_formula or member.named.unit != mean.unit:
        return None
    if any(member.named.name in (fit.x, fit.y) for fit in context.definition.fits):
        return None
    uncertainties = getattr(member, analysis.propagation.convention.portions[0])
    is_whole = outcome.weights.all() and np.allclose(outcome.uncertainties, uncertainties, rtol=1e-9, atol=0)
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
    return bool(is_as_read) and not (outcome.weighted or np.ptp(outcome.uncertainties) or is_referred_to)


def common_sources(outcome: MeanOutcome, analysis: Analysis) -> list[str]:
    """The measured quantities that move all values together, in the portion that gives the weights."""
    portion = analysis.propagation.convention.portions[0]
    if not analysis.propagation.uncertainty(outcome.common, portion):
        return []
    return [source.name for source in outcome.common.effects if portion in (source.part, "total")]


def write_mean(context: Context, outcome: MeanOutcome, analysis: Analysis, drawing: Drawing) -> Blocks:
    """Works out the mean's value, with the table and the plot of its members."""
    mean, symbol = outcome.mean, context.symbol(outcome.mean.name)
    _, uncertainty, weight = mean_symbols(context, outcome)
    has_table = not _repeats_readings(context, outcome)
    slots: dict[str, Inline] = {
        "table": Reference(f"tab:mean:{mean.name}" if has_table else f"tab:{mean.members[0]}"),
        "figure": Reference(f"fig:mean:{mean.name}"),
        "weights": Math(f"{weight} = 1/({uncertainty})^2"),
    }
    common = common_sources(outcome, analysis) if outcome.internal else []
    yield paragraph(
        context.say("mean.of_counts") if outcome.of_counts else None,
        context.say("mean.own_only", names=context.symbols(common), size=Math(uncertainty))
        if common
        else None,
        context.say("mean.weighted" if outcome.weighted else "mean.arithmetic", **slots),
    )
    yield _mean_equation(context, outcome, analysis.estimates[mean.name])
    if outcome.weighted:
        yield from context.explain("weights")
    if has_table:
        series = series_in_table(context, outcome, analysis)
        labels = [f"tab:{name}" for name in (f"mean:{mean.name}", mean.name, series) if name]
        columns = _columns(context, outcome, analysis.estimates[series].syst if series else None)
        yield table(context.say("caption.mean", name=symbol), columns, *labels, footer=outcome.weighted)
    caption = context.say("caption.mean_plot", name=symbol)
    yield figure(caption, drawing, f"fig:mean:{mean.name}", f"fig:{mean.name}")


def _mean_equation(context: Context, outcome: MeanOutcome, estimate: Estimate) -> Equation:
    notation, unit = context.notation, outcome.mean.unit.for_differences
    value, _, weight = mean_symbols(context, outcome)
    total = float(np.sum((outcome.weights * outcome.values)[outcome.weights > 0]))
    digits = max(_SUM_DIGITS, len(notation.working_number(estimate).as_tuple().digits) + 1)
    if outcome.weighted:
        symbols = fraction(rf"\sum {weight}\,{value}", rf"\sum {weight}")
        weights = notation.uncertainty(outcome.weights.sum(), unit**-2, digits)
        numbers = fraction(notation.uncertainty(total, unit**-1, digits), weights)
    else:
        symbols = rf"\dfrac{{1}}{{{context.letter('count')}}}\,\sum {value}"
        numbers = fraction(notation.uncertainty(total, unit, digits), str(outcome.count))
    return equation(notation.symbol(outcome.mean.name), symbols, numbers, notation.value(estimate))


def _columns(context: Context, outcome: MeanOutcome, syst: Floats | None) -> list[Column]:
    """The values with their uncertainties, and `syst` if given. A weighted mean also gets its two sums."""
    value, uncertainty, weight = mean_symbols(context, outcome)
    mean, unit, rows = outcome.mean, outcome.mean.unit.for_differences, shown_rows(len(outcome.values))
    used = [row if row is not None and outcome.weights[row] else None for row in rows]
    columns = [text_column(Math("i"), ["…" if row is None else str(row + 1) for row in rows], "center")]
    if len(mean.members) > 1:
        names = ["…" if row is None else context.symbol(mean.members[row]) for row in rows]
        columns.append(text_column(context.say("head.quantity"), names, "center"))
    typical = float(np.nanmedian(outcome.uncertainties)) or outcome.external
    values = values_for_column(numbers_in(used, outcome.values), typical)
    columns.append(context.number_column(value, mean.unit, values))
    if outcome.internal:
        amounts = uncertainties_for_column(numbers_in(used, outcome.uncertainties))
        columns.append(context.number_column(uncertainty, unit, amounts))
    if syst is not None and syst.any():
        head = context.notation.uncertainty_symbol(context.notation.member_symbol(outcome.mean), "syst", "i")
        columns.append(context.number_column(head, unit, uncertainties_for_column(numbers_in(used, syst))))
    if not outcome.weighted:
        return columns
    columns = [
        with_last_cell(columns[0], context.say("head.sum")),
        *(with_last_cell(column, "") for column in columns[1:]),
    ]
    products = outcome.weights * outcome.values
    for head, power, terms in ((weight, -2, outcome.weights), (rf"{weight}\,{value}", -1, products)):
        amounts = uncertainties_for_column([*numbers_in(used, terms), np.nansum(terms)], _SUM_DIGITS)
        columns.append(context.number_column(head, unit**power, amounts))
    return columns
