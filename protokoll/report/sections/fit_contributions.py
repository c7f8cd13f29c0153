"""What the measured quantities contribute to a fit's results, and how a read value gets its uncertainty."""

import math

from protokoll.analysis.derivation import Entrance, entrances_of
from protokoll.analysis.engine import Analysis
from protokoll.analysis.fitting.outcome import FitOutcome
from protokoll.analysis.fitting.reading import ReadOutcome, SampleScatter
from protokoll.definition.model import CurveReading
from protokoll.nodes.inline import Inline, Math, joined, span
from protokoll.notation.expressions import fraction, operand
from protokoll.notation.numbers import over_unit
from protokoll.notation.symbols import grouped, indexed
from protokoll.report.building import Blocks, equation, paragraph, table
from protokoll.report.columns import (
    amount_column,
    text_column,
)
from protokoll.report.context import Context
from protokoll.report.sections.line_sums import line_roles

_ORDER = ("weights", "sample", "tube", "carried", "single")


def further_entrances(name: str, outcome: FitOutcome, analysis: Analysis) -> list[Entrance]:
    """Those that neither the fit's standard error nor its limiting lines account for."""
    is_drawn = outcome.tube.gives_sizes if outcome.tube else bool(outcome.construction)
    found = entrances_of(analysis.estimates[name], outcome.fit.name, analysis.propagation)
    return [
        entrance
        for entrance, amount in found.items()
        if amount and entrance.way != "weights" and not (entrance.way == "tube" and is_drawn)
    ]


def write_contributions(context: Context, outcome: FitOutcome, analysis: Analysis) -> Blocks:
    fit, notation = outcome.fit, context.notation
    names = [*fit.free, *(reading.name for reading in fit.readings)]
    # A read value that is discussed gets a derivation of its own.
    underived = [name for name in names if name in fit.free or name not in context.definition.discussed]
    if not any(further_entrances(name, outcome, analysis) for name in underived):
        return
    amounts = {name: entrances_of(analysis.estimates[name], fit.name, analysis.propagation) for name in names}
    entrances = dict.fromkeys(key for found in amounts.values() for key in found)
    in_parameters = {entrance for name in fit.free for entrance in amounts[name]}
    sentences = []
    for way, key in (("carried", "fit.common"), ("single", "fit.carried")):
        sources = dict.fromkeys(item.name for item in entrances if item.way == way and item in in_parameters)
        if sources:
            sentences.append(context.say(key, names=context.symbols(sources)))
    if departing := [name for name in names if analysis.estimates[name].uncertain.departs_from_recipes]:
        sentences.append(context.say("fit.through_ends", names=context.symbols(departing)))
    ordered = sorted(entrances, key=lambda item: _ORDER.index(item.way))
    if len(names) == 1:
        unit = notation.size_unit(names[0])
        shares = [
            joined([_entrance_label(context, item), Math(notation.size(amounts[names[0]][item], unit))])
            for item in ordered
        ]
        size = Math(notation.delta(names[0]))
        yield paragraph(*sentences, context.say("fit.shares", size=size, shares=joined(shares, "; ")))
        return
    yield paragraph(*sentences)
    heads = [Math(over_unit(notation.delta(name), notation.size_unit(name))) for name in names]
    columns = [text_column("", heads)]
    for entrance in ordered:
        sizes = [context.numerals.digits(found.get(entrance, 0)) for found in amounts.values()]
        columns.append(amount_column(_entrance_label(context, entrance), sizes))
    is_signed = any(amount < 0 for found in amounts.values() for amount in found.values())
    remarks = [context.say("caption.contributions"), *[context.say("caption.signs")] * is_signed]
    yield table(joined(remarks), columns, f"tab:contributions:{fit.name}")


def _entrance_label(context: Context, entrance: Entrance) -> Inline:
    how = context.say("index.sample" if entrance.way == "sample" else f"index.{entrance.part}")
    return span(context.symbol(entrance.name), " (", how, ")")


def write_reading(
    context: Context, reading: CurveReading, outcome: FitOutcome, read: ReadOutcome, own_label: str
) -> Blocks:
    """The curve's own uncertainty at that place, and the sample's. The label is that of the parameters."""
    notation, fit, unit = context.notation, outcome.fit, reading.unit
    lever, slope = abs(read.lever), abs(float(outcome.curve.slope_by(fit.x, read.x)))
    x_unit, y_unit = notation.size_unit(fit.x), notation.size_unit(fit.y)
    is_solved = reading.given_axis == "y"

    def carried_over(height: float) -> str:
        size = notation.size(height, y_unit)
        return fraction(size, notation.reduced(slope, y_unit / x_unit)) if is_solved else size

    def over_slope(tex: str) -> str:
        return (
            fraction(tex, rf"|\partial f/\partial {grouped(notation.symbol(fit.x))}|") if is_solved else tex
        )

    kind = "band" if outcome.construction else "covariance"
    yield paragraph(
        context.say(f"fit.read_{kind}", name=context.symbol(reading.name)),
        context.say("fit.read_solved") if is_solved else None,
    )
    if read.output.size and not outcome.construction:
        yield from _band_at(context, outcome, read.x, read.output.size / lever, own_label)
    label = "stat" if context.convention.separate else context.wording["index.fit"]
    for part, size in ((label, read.output.size), ("syst", read.output.tube_size)):
        if not size:
            continue
        if part == "syst":
            yield paragraph(context.say("fit.read_tube"))
        left = notation.delta(reading.name, ",".join(dict.fromkeys([part, context.wording["index.fit"]])))
        height = notation.size_symbol("f", "syst" if part == "syst" else "total")
        yield equation(left, over_slope(height), carried_over(size / lever), notation.size(size, unit))
    if read.sample and reading.repeats:
        left = notation.delta(reading.name, context.wording["index.sample"])
        yield from _sample(context, read.sample, reading.repeats, outcome)
        size = float(read.sample.cause.size)
        symbol = notation.delta(fit.y, context.wording["index.sample"])
        if is_solved and size:
            yield equation(left, over_slope(symbol), carried_over(size), notation.size(size * lever, unit))


def _band_at(context: Context, outcome: FitOutcome, x: float, height: float, label: str) -> Blocks:
    notation, fit = context.notation, outcome.fit
    steps = [r"\sqrt{J^\mathrm{T}\,C\,J}"]
    if roles := line_roles(outcome):
        a, b = map(fit.free.index, roles)
        place, symbol = notation.size(x, notation.named[fit.x].unit, 5), notation.symbol(fit.x)
        units = [notation.size_unit(name) for name in roles]
        pair = ", ".join(map(notation.symbol, roles))
        symbols = [
            f"({notation.delta(roles[0], label)})^2",
            rf"+ ({symbol}\,{notation.delta(roles[1], label)})^2",
            rf"+ 2\,{symbol}\,\mathrm{{cov}}({pair})",
        ]
        numbers = [
            f"({notation.size(outcome.errors[a], units[0], 4)})^2",
            rf"+ ({place}\cdot {notation.size(outcome.errors[b], units[1], 4)})^2",
            rf"+ 2\cdot {operand(place)}\cdot "
            + operand(notation.size(outcome.covariance[a, b], units[0] * units[1], 4)),
        ]
        steps = [rf"\sqrt{{{' '.join(terms)}}}" for terms in (symbols, numbers)]
    yield equation(notation.size_symbol("f"), *steps, notation.size(height, notation.size_unit(fit.y)))


def _sample(context: Context, sample: SampleScatter, repeats: int, outcome: FitOutcome) -> Blocks:
    notation, unit = context.notation, context.notation.size_unit(outcome.fit.y)
    one = notation.size_symbol(indexed(notation.symbol(outcome.fit.y), "i"))
    symbols, numbers = (
        fraction(one, r"\sqrt{m}"),
        fraction(notation.size(sample.one_reading, unit), rf"\sqrt{{{repeats}}}"),
    )
    sentences = [context.say("fit.sample", count=Math(f"m = {repeats}"))]
    if sample.stated >= sample.one_reading / math.sqrt(repeats):
        yield paragraph(*sentences, context.say("fit.sample_covered"))
        return
    steps = [symbols, numbers]
    if sample.stated:
        stated = notation.size(sample.stated, unit)
        sentences.append(context.say("fit.sample_stated", size=Math(stated)))
        is_linear = context.convention.propagation == "maximum"
        steps = [
            f"{numbers} - {stated}" if is_linear else rf"\sqrt{{\left({numbers}\right)^2 - ({stated})^2}}"
        ]
    yield paragraph(*sentences, leads_on=True)
    left = notation.delta(outcome.fit.y, context.wording["index.sample"])
    yield equation(left, *steps, notation.size(float(sample.cause.size), unit))
