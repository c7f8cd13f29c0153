"""What is done to the readings before any step: repeats are averaged, and known offsets are taken off."""

from protokoll.analysis.engine import Analysis
from protokoll.definition.model import Quantity
from protokoll.nodes.inline import Inline, Math, Reference
from protokoll.notation.expressions import fraction
from protokoll.notation.numbers import working_digits
from protokoll.notation.rounding import decimal_of
from protokoll.notation.symbols import barred, indexed
from protokoll.plots.figures import Drawings
from protokoll.report.building import Blocks, equation, figure, paragraph
from protokoll.report.context import Context
from protokoll.report.sections.common.exclusions import describe_excluded_readings
from protokoll.report.sections.common.phrases import value_equation
from protokoll.report.sections.tables.calculated import write_series_tables


def write_means_and_offsets(context: Context, analysis: Analysis, drawings: Drawings) -> Blocks:
    """Writes which of the topic's readings are excluded, their means, and their corrected values."""
    quantities = context.topic.quantities
    for quantity in quantities:
        yield paragraph(describe_excluded_readings(context, quantity))
    yield from _write_means_of_repeats(context, analysis, drawings)
    series = [quantity for quantity in quantities if quantity.is_series]
    averaged = [quantity.name for quantity in series if any(analysis.measurements[quantity.name].scatters)]
    means = context.say("evaluation.row_means", name=context.symbols(averaged)) if averaged else None
    offsets = (_describe_offset(context, quantity, analysis) for quantity in quantities if quantity.offset)
    yield paragraph(means, *offsets)
    changed = [quantity.name for quantity in series if quantity.offset or quantity.name in averaged]
    yield from write_series_tables(context, changed, analysis)


def _describe_offset(context: Context, quantity: Quantity, analysis: Analysis) -> Inline:
    offset = Math(context.notation.uncertainty(quantity.offset, quantity.unit, 10))
    result = value_equation(context, analysis.estimates[quantity.name])
    key = "evaluation.offset_series" if quantity.is_series else "evaluation.offset"
    return context.say(key, name=context.symbol(quantity.name), offset=offset, result=result)


def _write_means_of_repeats(context: Context, analysis: Analysis, drawings: Drawings) -> Blocks:
    """Works out the mean of each single value that was read several times, and shows its histogram."""
    names = [quantity.name for quantity in context.topic.quantities if not quantity.is_series]
    scatters = {
        name: scatter for name in names for scatter in analysis.measurements[name].scatters if scatter
    }
    numerals, n = context.numerals, context.letter("count")
    if len(scatters) > 1:
        yield paragraph(context.say("evaluation.means"))
    for name, scatter in scatters.items():
        symbol, estimate = context.symbol(name), analysis.estimates[name]
        unit = estimate.named.unit
        mean = numerals.quantity(working_digits(scatter.mean, float(estimate.total)), unit)
        total = numerals.quantity(decimal_of(scatter.mean * scatter.count, 12), unit)
        if len(scatters) == 1:
            yield paragraph(context.say("evaluation.mean", name=symbol, count=Math(f"{n} = {scatter.count}")))
        formula = rf"\dfrac{{1}}{{{n}}}\,\sum {indexed(symbol.tex, 'i')}"
        yield equation(barred(symbol.tex), formula, fraction(total, str(scatter.count)), mean)
    for name, scatter in scatters.items():
        if drawing := drawings.get(("histogram", name)):
            label, symbol = f"fig:histogram:{name}", context.symbol(name)
            yield paragraph(context.say("evaluation.histogram", figure=Reference(label), name=symbol))
            caption = context.say("caption.histogram", name=symbol, count=scatter.count)
            yield figure(caption, drawing, label, f"fig:{name}")
