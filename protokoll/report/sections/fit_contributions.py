"""What the measured quantities contribute to a fit's results, and how a read value gets its uncertainty."""

import math
from collections.abc import Iterable, Sequence

from protokoll.analysis.combination import Portion
from protokoll.analysis.derivation import Entrance, entrances_of
from protokoll.analysis.engine import Analysis
from protokoll.analysis.fitting.outcome import FitOutcome
from protokoll.analysis.fitting.reading import ReadOutcome, SampleScatter
from protokoll.definition.model import CurveReading, Formula, Mean, SeriesOperation
from protokoll.nodes.inline import Inline, Math, Once, joined, span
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
from protokoll.report.sections.fit_shares import write_shares
from protokoll.report.sections.line_sums import line_roles
from protokoll.report.sections.sums import Spelling, sum_step
from protokoll.report.sections.terms import share_symbol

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
    common, carried = _around_the_weights(
        context, outcome, [item for item in entrances if item in in_parameters], analysis
    )
    yield paragraph(common)
    yield from write_shares(context, outcome, _summed_over_points(context, outcome, analysis), analysis)
    sentences = [carried]
    if departing := [name for name in names if analysis.estimates[name].uncertain.departs_from_recipes]:
        key = "fit.through_ends" if fit.is_line else "fit.through_shifts"
        key = "systematic.linear" if outcome.tube and outcome.tube.refits else key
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
    columns = [text_column(context.say("fit.contribution_to"), heads)]
    for entrance in ordered:
        sizes = [context.numerals.digits(found.get(entrance, 0)) for found in amounts.values()]
        columns.append(amount_column(_entrance_label(context, entrance), sizes))
    is_signed = any(amount < 0 for found in amounts.values() for amount in found.values())
    remarks = [context.say("caption.contributions"), *[context.say("caption.signs")] * is_signed]
    yield table(joined(remarks), columns, f"tab:contributions:{fit.name}")


def _summed_over_points(context: Context, outcome: FitOutcome, analysis: Analysis) -> list[Entrance]:
    """The systematic errors of the points for which the page has no formula yet."""
    is_propagated = outcome.tube is not None and outcome.tube.rule == "propagated"
    further = (item for name in outcome.fit.free for item in further_entrances(name, outcome, analysis))
    return [
        item
        for item in dict.fromkeys(further)
        if item.part == "syst" and not (item.way == "tube" and is_propagated)
        if item.way != "single" or not shared_value(context, outcome, item.name, analysis)
    ]


def _around_the_weights(
    context: Context, outcome: FitOutcome, entrances: Sequence[Entrance], analysis: Analysis
) -> tuple[Inline | None, Inline | None]:
    """Which errors move all points together: an instrument's, or that of a value behind all of them."""
    common: dict[str, None] = {}
    values: dict[str, list[str]] = {}
    for item in entrances:
        if item.way == "single" and (value := shared_value(context, outcome, item.name, analysis)):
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
    return (
        context.say("fit.common", names=context.symbols(common)) if common else None,
        context.say("fit.carried", names=context.listed(named)) if named else None,
    )


def shared_value(context: Context, outcome: FitOutcome, source: str, analysis: Analysis) -> str | None:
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
    elif (
        outcome.tube
        and _adds_linearly_then_not(context)
        and (apart := _beside_the_points(ways, outcome, analysis))
    ):
        if all(_is_sum_then_quadrature(name, outcome, analysis) for name, _ in ways):
            added = context.say("fit.total_sum_first", names=context.symbols(apart))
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


def _adds_linearly_then_not(context: Context) -> bool:
    """Whether the parts of one quantity are added, and those of different ones in quadrature."""
    convention = context.convention
    return convention.total == "sum" and convention.propagation != "maximum" and not convention.separate


def _beside_the_points(
    results: Iterable[tuple[str, Portion]], outcome: FitOutcome, analysis: Analysis
) -> list[str]:
    """The measured quantities that reach these results otherwise than as errors of the points."""
    further = (item for name, _ in results for item in further_entrances(name, outcome, analysis))
    return list(dict.fromkeys(item.name for item in further if item.way != "tube"))


def _is_sum_then_quadrature(name: str, outcome: FitOutcome, analysis: Analysis) -> bool:
    by_way: dict[str, list[float]] = {"weights": [], "tube": []}
    beside: dict[str, float] = {}
    for item, amount in entrances_of(
        analysis.estimates[name], outcome.fit.name, analysis.propagation
    ).items():
        if item.way in by_way:
            by_way[item.way].append(amount)
        else:
            beside[item.name] = beside.get(item.name, 0) + abs(amount)
    of_points = sum(math.hypot(*amounts) for amounts in by_way.values())
    return math.isclose(math.hypot(of_points, *beside.values()), float(analysis.estimates[name].total))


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
    context: Context, reading: CurveReading, outcome: FitOutcome, analysis: Analysis, own_label: str
) -> Blocks:
    """The curve's own uncertainty at that place, and the sample's. The label is that of the parameters."""
    notation, fit, unit = context.notation, outcome.fit, reading.unit
    read = analysis.read[reading.name]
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
    label = "stat" if context.convention.separate else context.wording["index.fit"]
    shares = {part: _own_share(context, reading.name, part, outcome, analysis) for part in (label, "syst")}
    yield paragraph(
        context.say(f"fit.read_{kind}", name=context.symbol(reading.name), function=Math(function)),
        _root_n(context, outcome),
        context.say("fit.read_solved") if is_solved else None,
        Once(context.say("propagation.share")) if any(shares.values()) else None,
    )
    if read.output.size and not outcome.construction:
        yield from _band_at(context, reading, outcome, read, own_label)
    for part, size in ((label, read.output.size), ("syst", read.output.tube_size)):
        if not size or (part == "syst" and read.output.shifted):
            continue
        if part == "syst":
            yield paragraph(
                context.say("fit.read_limits" if outcome.tube and outcome.tube.limits else "fit.read_tube")
            )
        index = ",".join(dict.fromkeys([part, context.wording["index.fit"]]))
        left = shares[part] or notation.delta(reading.name, index)
        height = notation.size_symbol(function, "syst" if part == "syst" else "total")
        yield equation(left, over_slope(height), carried_over(size / lever), notation.size(size, unit))
    if read.sample and reading.repeats:
        left = notation.delta(reading.name, context.wording["index.sample"])
        yield from _sample(context, read.sample, reading.repeats, outcome)
        size = float(read.sample.cause.size)
        symbol = notation.delta(fit.y, context.wording["index.sample"])
        if is_solved and size:
            yield equation(left, over_slope(symbol), carried_over(size), notation.size(size * lever, unit))


def _own_share(context: Context, name: str, part: str, outcome: FitOutcome, analysis: Analysis) -> str | None:
    """What a later derivation calls the share that the fit gives a read value, if one follows."""
    found = entrances_of(analysis.estimates[name], outcome.fit.name, analysis.propagation)
    if context.convention.separate:
        found = {item: amount for item, amount in found.items() if item.part == part}
    way = "tube" if part == "syst" else "weights"
    sources = {item.name for item in found if item.way == way}
    is_whole = len(sources) == 1 and all(item.way == way for item in found if item.name in sources)
    if is_whole and name in context.definition.discussed and further_entrances(name, outcome, analysis):
        return share_symbol(context, name, sources, part if context.convention.separate else "total")
    return None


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
