"""A weighted or arithmetic mean: its value, its table and its plot."""

import numpy as np

from protokoll.analysis.engine import Analysis
from protokoll.analysis.means import MeanOutcome
from protokoll.definition.model import Formula, Quantity
from protokoll.nodes.inline import Inline, Math, Reference
from protokoll.nodes.pictures import Drawing
from protokoll.notation.expressions import fraction
from protokoll.notation.symbols import indexed
from protokoll.report.building import Blocks, equation, figure, paragraph, table
from protokoll.report.columns import (
    extended,
    shown_rows,
    sizes_for_column,
    text_column,
    values_for_column,
)
from protokoll.report.context import Context

_SUM_DIGITS = 6


def member_symbol(context: Context, outcome: MeanOutcome) -> str:
    """What stands for any one of its values."""
    members = outcome.mean.members
    if len(members) == 1:
        return context.notation.symbol(members[0])
    # In the budget of JCGM 100, x stands for the inputs.
    return context.helper_symbol("output" if context.convention.expanded else "member")


def mean_symbols(context: Context, outcome: MeanOutcome) -> tuple[str, str, str]:
    """Of one value, its uncertainty and its weight."""
    member = member_symbol(context, outcome)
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


def common_sources(outcome: MeanOutcome, analysis: Analysis) -> list[str]:
    """The measured quantities that move all values together, in the portion that gives the weights."""
    portion = analysis.propagation.convention.portions[0]
    if not analysis.propagation.size(outcome.common, portion):
        return []
    return list(
        dict.fromkeys(cause.name for cause in outcome.common.effects if portion in (cause.part, "total"))
    )


def mean_title(context: Context, outcome: MeanOutcome) -> Inline:
    key = "heading.weighted" if outcome.weighted else "heading.arithmetic"
    return context.say(key, name=context.symbol(outcome.mean.name))


def write_mean(context: Context, outcome: MeanOutcome, analysis: Analysis, drawing: Drawing) -> Blocks:
    """Its value, with the table and plot of its members."""
    mean, notation = outcome.mean, context.notation
    value, size, weight = mean_symbols(context, outcome)
    estimate, unit = analysis.estimates[mean.name], mean.unit.of_differences
    has_table = not _repeats_readings(context, outcome)
    used = outcome.weights > 0
    weighted_sum = float(np.sum((outcome.weights * outcome.values)[used]))
    slots: dict[str, Inline] = {
        "table": Reference(f"tab:mean:{mean.name}" if has_table else f"tab:{mean.members[0]}"),
        "figure": Reference(f"fig:mean:{mean.name}"),
        "weights": Math(f"{weight} = 1/({size})^2"),
    }
    common = common_sources(outcome, analysis) if outcome.internal else []
    yield paragraph(
        context.say("mean.of_counts") if outcome.of_counts else None,
        context.say("mean.own_only", names=context.symbols(common), size=Math(size)) if common else None,
        context.say("mean.weighted" if outcome.weighted else "mean.arithmetic", **slots),
    )
    digits = max(_SUM_DIGITS, len(notation.working(estimate).as_tuple().digits) + 1)
    if outcome.weighted:
        steps = [
            fraction(rf"\sum {weight}\,{value}", rf"\sum {weight}"),
            fraction(
                notation.size(weighted_sum, unit**-1, digits),
                notation.size(outcome.weights.sum(), unit**-2, digits),
            ),
        ]
    else:
        steps = [
            rf"\dfrac{{1}}{{{context.helper_symbol('count')}}}\,\sum {value}",
            fraction(notation.size(weighted_sum, unit, digits), str(outcome.count)),
        ]
    yield equation(notation.symbol(mean.name), *steps, notation.value(estimate))
    if outcome.weighted:
        yield from context.explain("weights")
    if has_table:
        yield from _table(context, outcome, analysis)
    caption = context.say("caption.mean_plot", name=context.symbol(mean.name))
    yield figure(caption, drawing, f"fig:mean:{mean.name}", f"fig:{mean.name}")


def _table(context: Context, outcome: MeanOutcome, analysis: Analysis) -> Blocks:
    value, size, weight = mean_symbols(context, outcome)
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
        head = context.notation.size_symbol(member_symbol(context, outcome), "syst", "i")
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
                context.number_column(
                    head, unit**power, sizes_for_column([*terms, np.nansum(numbers)], _SUM_DIGITS)
                )
            )
    yield table(
        context.say("caption.mean", name=context.symbol(mean.name)),
        columns,
        f"tab:mean:{mean.name}",
        f"tab:{mean.name}",
        *([f"tab:{series}"] if series else []),
        footer=outcome.weighted,
    )
