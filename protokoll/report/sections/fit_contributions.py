"""What the measured quantities contribute to a fit's results, and how a read value gets its uncertainty."""

import math
from collections.abc import Sequence

from protokoll.analysis.combination import Portion
from protokoll.analysis.derivation import Entrance, entrances_of
from protokoll.analysis.engine import Analysis
from protokoll.analysis.fitting.outcome import FitOutcome
from protokoll.analysis.fitting.reading import ReadOutcome, SampleScatter
from protokoll.definition.model import CurveReading, Formula, Mean, SeriesOperation
from protokoll.nodes.inline import Inline, Math, joined, span
from protokoll.notation.expressions import fraction, operand
from protokoll.notation.fit_letters import fit_letter, fitted
from protokoll.notation.numbers import over_unit
from protokoll.notation.symbols import grouped, indexed
from protokoll.report.building import Blocks, equation, paragraph, table
from protokoll.report.columns import (
    amount_column,
    text_column,
)
from protokoll.report.context import Context
from protokoll.report.sections.line_sums import line_roles
from protokoll.report.sections.sums import Spelling, sum_step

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
    sentences = _around_the_weights(
        context, outcome, [item for item in entrances if item in in_parameters], analysis
    )
    if departing := [name for name in names if analysis.estimates[name].uncertain.departs_from_recipes]:
        key = "systematic.linear" if outcome.tube and outcome.tube.refits else "fit.through_ends"
        sentences.append(context.say(key, names=context.symbols(departing)))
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


def _around_the_weights(
    context: Context, outcome: FitOutcome, entrances: Sequence[Entrance], analysis: Analysis
) -> list[Inline]:
    """Which errors move all points together: an instrument's, or that of a value behind all of them."""
    common: dict[str, None] = {}
    values: dict[str, list[str]] = {}
    for item in entrances:
        if item.way == "single" and (value := _shared_value(context, outcome, item.name, analysis)):
            values.setdefault(value, []).append(item.name)
        elif item.way == "single" and item.part == "stat":
            values.setdefault(item.name, [])
        elif item.way in ("carried", "single"):
            common[item.name] = None
    named: list[Inline] = []
    for value, sources in values.items():
        if behind := [name for name in dict.fromkeys(sources) if name != value]:
            named.append(
                context.say("fit.value_from", name=context.symbol(value), sources=context.symbols(behind))
            )
        else:
            named.append(context.symbol(value))
    sentences = [context.say("fit.common", names=context.symbols(common))] if common else []
    if named:
        sentences.append(context.say("fit.carried", names=context.listed(named)))
    return sentences


def _shared_value(context: Context, outcome: FitOutcome, source: str, analysis: Analysis) -> str | None:
    """The single value nearest to the fit through which a measured quantity enters all its points."""
    fit, named = outcome.fit, context.definition.named
    waiting = [fit.y, fit.x, *outcome.points.others]
    for name in waiting:
        item = named[name]
        is_of_one_row = item.scope.sample and item.scope != fit.scope and item.scope.part == fit.scope.part
        if not item.is_series and not item.is_unnamed and not is_of_one_row and name in analysis.estimates:
            if any(cause.name == source for cause in analysis.estimates[name].uncertain.effects):
                return name
        elif isinstance(item, Formula | Mean | SeriesOperation):
            waiting += [used for used in item.uses if used not in waiting]
    return None


def write_totals(
    context: Context,
    outcome: FitOutcome,
    names: Sequence[str],
    analysis: Analysis,
    then: Inline | None = None,
) -> Blocks:
    """How the parts add up, and the whole uncertainties of these results. `then` ends the paragraph."""
    notation, convention = context.notation, context.convention
    sizes: dict[tuple[str, Portion], str] = {
        (name, portion): notation.size(size, notation.size_unit(name))
        for name in names
        for portion in convention.portions
        if (size := float(getattr(analysis.estimates[name], portion)))
    }
    tabulated = [key for key in sizes if further_entrances(key[0], outcome, analysis)]
    ways = {key: way for key in tabulated if (way := _way_of_adding(*key, outcome, analysis))}
    kinds, added = set(ways.values()), None
    if len(kinds) == 1 and "mixed" not in kinds:
        added = context.say("fit.added_quadrature" if "quadrature" in kinds else "fit.added_linearly")
        added = joined([added, context.say("fit.parts_apart") if convention.separate else None])
    elif outcome.tube and outcome.tube.rule == "propagated" and convention.total == "sum":
        added = context.say("fit.total_by_point")
    elif outcome.tube and not convention.separate:
        is_linear = convention.total == "sum" or convention.propagation == "maximum"
        added = context.say("fit.total_sum" if is_linear else "fit.total_quadrature")
    worked = []
    if len(kinds) > 1 or "mixed" in kinds:
        # Those that the report goes on with, or else the first as an example.
        worked = [key for key in ways if key[0] in context.definition.users] or list(ways)[:1]
    if worked:
        yield paragraph(added, context.say("fit.added_up"))
        added = None
    for name, portion in worked:
        yield equation(
            notation.delta(name, portion),
            *_sum_in_numbers(context, name, portion, analysis),
            sizes.pop((name, portion)),
        )
    totals = [Math(f"{notation.delta(*key)} = {size}") for key, size in sizes.items()]
    key = "fit.totals_likewise" if worked else "fit.totals"
    yield paragraph(added, context.say(key, sizes=context.listed(totals)) if totals else None, then)


def _way_of_adding(name: str, portion: Portion, outcome: FitOutcome, analysis: Analysis) -> str | None:
    """What the numbers of its row in the table of contributions show. None for a single one."""
    estimate = analysis.estimates[name]
    found = entrances_of(estimate, outcome.fit.name, analysis.propagation)
    amounts = [abs(amount) for item, amount in found.items() if amount and portion in (item.part, "total")]
    whole = float(getattr(estimate, portion))
    if len(amounts) < 2:
        return None
    if math.isclose(math.hypot(*amounts), whole):
        return "quadrature"
    return "linear" if math.isclose(sum(amounts), whole) else "mixed"


def _sum_in_numbers(context: Context, name: str, portion: Portion, analysis: Analysis) -> list[str]:
    notation, unit = context.notation, context.notation.size_unit(name)
    spelling = Spelling(
        term=lambda term: notation.size(float(term.amount), unit),
        cross=lambda cross: notation.size(float(cross.amount), unit**2),
        is_positive=lambda term: bool(term.amount > 0),
    )
    return list(filter(None, [sum_step(analysis.estimates[name].sources.sums[portion], spelling)]))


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
    function, roles = fitted(notation, notation.symbol(fit.y)), line_roles(outcome)

    def carried_over(height: float) -> str:
        size = notation.size(height, y_unit)
        return fraction(size, notation.reduced(slope, y_unit / x_unit)) if is_solved else size

    def over_slope(tex: str) -> str:
        derivative = rf"\partial {function}/\partial {grouped(notation.symbol(fit.x))}"
        return fraction(tex, f"|{notation.symbol(roles[1]) if roles else derivative}|") if is_solved else tex

    kind = "band" if outcome.construction else "covariance"
    yield paragraph(
        context.say(f"fit.read_{kind}", name=context.symbol(reading.name), function=Math(function)),
        _root_n(context, outcome),
        context.say("fit.read_solved") if is_solved else None,
    )
    if read.output.size and not outcome.construction:
        yield from _band_at(context, reading, outcome, read, own_label)
    label = "stat" if context.convention.separate else context.wording["index.fit"]
    for part, size in ((label, read.output.size), ("syst", read.output.tube_size)):
        if not size or (part == "syst" and read.output.shifted):
            continue
        if part == "syst":
            yield paragraph(
                context.say("fit.read_limits" if outcome.tube and outcome.tube.limits else "fit.read_tube")
            )
        left = notation.delta(reading.name, ",".join(dict.fromkeys([part, context.wording["index.fit"]])))
        height = notation.size_symbol(function, "syst" if part == "syst" else "total")
        yield equation(left, over_slope(height), carried_over(size / lever), notation.size(size, unit))
    if read.sample and reading.repeats:
        left = notation.delta(reading.name, context.wording["index.sample"])
        yield from _sample(context, read.sample, reading.repeats, outcome)
        size = float(read.sample.cause.size)
        symbol = notation.delta(fit.y, context.wording["index.sample"])
        if is_solved and size:
            yield equation(left, over_slope(symbol), carried_over(size), notation.size(size * lever, unit))


def _root_n(context: Context, outcome: FitOutcome) -> Inline | None:
    if not outcome.construction or outcome.construction.divisor == 1:
        return None
    return context.say("graphical.root_n", root=Math(rf"\sqrt{{{fit_letter(context.notation, 'count')}}}"))


def _band_at(
    context: Context, reading: CurveReading, outcome: FitOutcome, read: ReadOutcome, label: str
) -> Blocks:
    notation, fit, x = context.notation, outcome.fit, read.x
    gradient, covariance = fit_letter(notation, "jacobian"), fit_letter(notation, "covariance")
    steps = [rf"\sqrt{{{gradient}^\mathrm{{T}}\,{covariance}\,{gradient}}}"]
    if roles := line_roles(outcome):
        a, b = map(fit.free.index, roles)
        place, symbol = notation.size(x, notation.named[fit.x].unit, 5), notation.symbol(fit.x)
        own_x = reading.name if reading.given_axis == "y" else reading.given
        symbol = notation.symbol(own_x) if isinstance(own_x, str) else grouped(symbol)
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
    else:
        y_unit = notation.size_unit(fit.y)
        slopes = [
            Math(
                rf"\partial {grouped(notation.symbol(fit.y))}/\partial {grouped(notation.symbol(name))} = "
                + notation.reduced(float(slope), y_unit / notation.size_unit(name))
            )
            for name, slope in zip(fit.free, outcome.curve.jacobian(x), strict=True)
        ]
        yield paragraph(
            context.say(
                "fit.read_slopes",
                covariance=Math(covariance),
                jacobian=Math(gradient),
                slopes=context.listed(slopes),
            )
        )
    height = notation.size(read.output.size / abs(read.lever), notation.size_unit(fit.y))
    yield equation(notation.size_symbol(fitted(notation, notation.symbol(fit.y))), *steps, height)


def _sample(context: Context, sample: SampleScatter, repeats: int, outcome: FitOutcome) -> Blocks:
    notation, unit = context.notation, context.notation.size_unit(outcome.fit.y)
    one = notation.size_symbol(indexed(notation.symbol(outcome.fit.y), "i"))
    letter = fit_letter(notation, "repeats")
    symbols, numbers = (
        fraction(one, rf"\sqrt{{{letter}}}"),
        fraction(notation.size(sample.one_reading, unit), rf"\sqrt{{{repeats}}}"),
    )
    sentences = [context.say("fit.sample", count=Math(f"{letter} = {repeats}"))]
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
