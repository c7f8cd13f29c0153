"""What the measured quantities contribute to a fit's results, and how a read value gets its uncertainty."""

import math

from markupsafe import Markup

from protokoll.analysis.derivation import Entrance, entrances_of
from protokoll.analysis.engine import Analysis
from protokoll.analysis.fitting.outcome import FitOutcome
from protokoll.analysis.fitting.reading import ReadOutcome, SampleScatter
from protokoll.definition.model import CurveReading
from protokoll.notation.expressions import fraction, operand
from protokoll.notation.numbers import over_unit
from protokoll.notation.symbols import grouped, indexed
from protokoll.report.columns import text_column
from protokoll.report.equations import Step
from protokoll.report.sections.fits import line_roles
from protokoll.report.writer import Writer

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


def write_contributions(writer: Writer, outcome: FitOutcome, analysis: Analysis) -> None:
    fit, notation = outcome.fit, writer.notation
    names = [*fit.free, *(reading.name for reading in fit.readings)]
    if not any(further_entrances(name, outcome, analysis) for name in names):
        return
    amounts = {name: entrances_of(analysis.estimates[name], fit.name, analysis.propagation) for name in names}
    entrances = dict.fromkeys(key for found in amounts.values() for key in found)
    in_parameters = {entrance for name in fit.free for entrance in amounts[name]}
    sentences = []
    for way, key in (("carried", "fit.common"), ("single", "fit.carried")):
        sources = dict.fromkeys(item.name for item in entrances if item.way == way and item in in_parameters)
        if sources:
            sentences.append(writer.say(key, names=writer.listed(map(writer.symbol, sources))))
    if departing := [name for name in names if analysis.estimates[name].uncertain.departs_from_recipes]:
        sentences.append(writer.say("fit.through_ends", names=writer.listed(map(writer.symbol, departing))))
    writer.paragraph(*sentences, writer.say("fit.contributions", table=writer.next_table()))
    heads = [writer.math(over_unit(notation.delta(name), notation.size_unit(name))) for name in names]
    columns = [text_column(Markup(), heads)]
    for entrance in sorted(entrances, key=lambda item: _ORDER.index(item.way)):
        cells = [
            writer.math(writer.numerals.digits(found[entrance]) if found.get(entrance) else "0")
            for found in amounts.values()
        ]
        how = writer.say("index.sample" if entrance.way == "sample" else f"index.{entrance.part}")
        columns.append(
            text_column(Markup("{} ({})").format(writer.symbol(entrance.name), how), cells, "center")
        )
    is_signed = any(amount < 0 for found in amounts.values() for amount in found.values())
    remarks = [writer.say("caption.contributions"), *[writer.say("caption.signs")] * is_signed]
    writer.table(Markup(" ").join(remarks), columns)


def write_reading(
    writer: Writer, reading: CurveReading, outcome: FitOutcome, read: ReadOutcome, own_label: str
) -> None:
    """The curve's own uncertainty at that place, and the sample's. The label is that of the parameters."""
    notation, fit, unit = writer.notation, outcome.fit, reading.unit
    lever, slope = abs(read.lever), abs(float(outcome.curve.slope_by(fit.x, read.x)))
    x_unit, y_unit = notation.size_unit(fit.x), notation.size_unit(fit.y)
    is_solved = reading.given_axis == "y"

    def carried_over(height: float) -> str:
        size = notation.size(height, y_unit)
        return fraction(size, notation.size(slope, y_unit / x_unit, 4)) if is_solved else size

    def over_slope(tex: str) -> str:
        return (
            fraction(tex, rf"|\partial f/\partial {grouped(notation.symbol(fit.x))}|") if is_solved else tex
        )

    kind = "band" if outcome.construction else "covariance"
    writer.paragraph(
        writer.say(f"fit.read_{kind}", name=writer.symbol(reading.name)),
        writer.say("fit.read_solved") if is_solved else None,
    )
    if read.output.size and not outcome.construction:
        _band_at(writer, outcome, read.x, read.output.size / lever, own_label)
    label = "stat" if writer.convention.separate else writer.wording["index.fit"]
    for part, size in ((label, read.output.size), ("syst", read.output.tube_size)):
        if not size:
            continue
        if part == "syst":
            writer.paragraph(writer.say("fit.read_tube"))
        left = notation.delta(reading.name, ",".join(dict.fromkeys([part, writer.wording["index.fit"]])))
        height = notation.size_symbol("f", "syst" if part == "syst" else "total")
        writer.equation(left, over_slope(height), carried_over(size / lever), notation.size(size, unit))
    if read.sample and reading.repeats:
        left = notation.delta(reading.name, writer.wording["index.sample"])
        _sample(writer, read.sample, reading.repeats, outcome)
        size = float(read.sample.cause.size)
        symbol = notation.delta(fit.y, writer.wording["index.sample"])
        if is_solved and size:
            writer.equation(left, over_slope(symbol), carried_over(size), notation.size(size * lever, unit))


def _band_at(writer: Writer, outcome: FitOutcome, x: float, height: float, label: str) -> None:
    notation, fit = writer.notation, outcome.fit
    steps: list[str | Step] = [r"\sqrt{J^\mathrm{T}\,C\,J}"]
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
        steps = [
            Step(rf"\sqrt{{{' '.join(terms)}}}", [f"[{terms[0]}", terms[1], f"{terms[2]}]^{{1/2}}"])
            for terms in (symbols, numbers)
        ]
    writer.equation(notation.size_symbol("f"), *steps, notation.size(height, notation.size_unit(fit.y)))


def _sample(writer: Writer, sample: SampleScatter, repeats: int, outcome: FitOutcome) -> None:
    notation, unit = writer.notation, writer.notation.size_unit(outcome.fit.y)
    one = notation.size_symbol(indexed(notation.symbol(outcome.fit.y), "i"))
    symbols, numbers = (
        fraction(one, r"\sqrt{m}"),
        fraction(notation.size(sample.one_reading, unit), rf"\sqrt{{{repeats}}}"),
    )
    sentences = [writer.say("fit.sample", count=writer.math(f"m = {repeats}"))]
    if sample.stated >= sample.one_reading / math.sqrt(repeats):
        writer.paragraph(*sentences, writer.say("fit.sample_covered"))
        return
    steps = [symbols, numbers]
    if sample.stated:
        stated = notation.size(sample.stated, unit)
        sentences.append(writer.say("fit.sample_stated", size=writer.math(stated)))
        is_linear = writer.convention.propagation == "maximum"
        steps = [
            f"{numbers} - {stated}" if is_linear else rf"\sqrt{{\left({numbers}\right)^2 - ({stated})^2}}"
        ]
    writer.paragraph(*sentences, leads_on=True)
    left = notation.delta(outcome.fit.y, writer.wording["index.sample"])
    writer.equation(left, *steps, notation.size(float(sample.cause.size), unit))
