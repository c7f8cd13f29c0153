"""Uncertainties from two limiting lines: the graphical method's band, and the systematic tube."""

from protokoll.analysis.fitting.graphical import CASES, Construction
from protokoll.analysis.fitting.lines import Limits
from protokoll.analysis.fitting.outcome import FitOutcome
from protokoll.analysis.fitting.tube import Tube
from protokoll.definition.schema import Correlated
from protokoll.nodes.inline import Inline, Math, span
from protokoll.notation.expressions import fraction, operand
from protokoll.notation.numbers import with_unit, working_digits
from protokoll.notation.rounding import at_place, decimal_of, place_of, significant
from protokoll.notation.symbols import indexed
from protokoll.report.building import Blocks, equation, paragraph
from protokoll.report.context import Context
from protokoll.report.sections.line_sums import line_roles


def _limiting_slopes(context: Context, outcome: FitOutcome, limits: Limits, slope: str) -> Blocks:
    """Each from the two corners that it runs through."""
    spread = abs(limits.steepest.slope - limits.flattest.slope) / 2 or abs(limits.steepest.slope) / 100 or 1
    width = limits.steepest.last[0] - limits.steepest.first[0]
    sizes = {
        outcome.fit.y: spread * width,
        outcome.fit.x: spread * width / (abs(limits.steepest.slope) or spread),
    }
    units = [context.notation.size_unit(name) for name in (outcome.fit.y, outcome.fit.x, slope)]
    to_unit = (units[0] / units[1]).factor_to(units[2])
    for end, line in (("max", limits.steepest), ("min", limits.flattest)):
        legs = []
        for (name, size), axis in zip(sizes.items(), (1, 0), strict=True):
            last, first = (
                context.numerals.decimal(working_digits(corner[axis], size))
                for corner in (line.last, line.first)
            )
            unit, leg = context.notation.size_unit(name), f"{last} - {operand(first)}"
            legs.append(with_unit(f"({leg})", unit) if unit else leg)
        place = place_of(significant(spread * to_unit, 3))
        number = context.numerals.decimal(at_place(decimal_of(line.slope * to_unit), place))
        symbol = indexed(context.notation.symbol(slope), rf"\mathrm{{{end}}}")
        yield equation(symbol, fraction(*legs), with_unit(number, context.notation.size_unit(slope)))


def _half_differences(
    context: Context, outcome: FitOutcome, limits: Limits, label: str, divisor: float = 1
) -> Blocks:
    notation = context.notation
    roles = line_roles(outcome)
    if roles:
        yield from _limiting_slopes(context, outcome, limits, roles[1])
    for name in reversed(roles) if roles else outcome.fit.free:
        index, symbol, unit = (
            outcome.fit.free.index(name),
            notation.symbol(name),
            context.notation.size_unit(name),
        )
        size = abs(float(limits.half_spread[index]))
        place = place_of(significant(size or abs(outcome.curve.values[index]) * 1e-2 or 1, 3))
        high, low = (
            at_place(decimal_of(values[index]), place)
            for values in (limits.steepest_values, limits.flattest_values)
        )
        high, low = max(high, low), min(high, low)
        difference = f"{context.numerals.decimal(high)} - {operand(context.numerals.decimal(low))}"
        extremes = " - ".join(indexed(symbol, rf"\mathrm{{{end}}}") for end in ("max", "min"))
        below = ("2", "2") if divisor == 1 else (r"2\,\sqrt{n}", rf"2\,\sqrt{{{outcome.quality.count}}}")
        numbers = with_unit(f"({difference})", unit) if unit else difference
        yield equation(
            notation.delta(name, label),
            fraction(extremes, below[0]),
            fraction(numbers, below[1]),
            notation.size(size / divisor, unit),
        )


def _ends(context: Context, outcome: FitOutcome, limits: Limits) -> Inline:
    """The band's half-width at its first and last point."""
    halves = [
        abs(limits.upper.first[1] - limits.lower.first[1]) / 2,
        abs(limits.upper.last[1] - limits.lower.last[1]) / 2,
    ]
    first, last = (
        Math(context.notation.size(half, context.notation.size_unit(outcome.fit.y))) for half in halves
    )
    return context.say("graphical.width" if first != last else "graphical.even_width", first=first, last=last)


def write_construction(
    context: Context, outcome: FitOutcome, construction: Construction, label: str
) -> Blocks:
    limits, notation, fit = construction.limits, context.notation, outcome.fit
    number = CASES.index(construction.case) + 1
    named = (
        context.say("graphical.on_totals")
        if construction.on_totals
        else context.say(f"graphical.case{number}")
    )
    how = context.say(
        f"graphical.{construction.case}",
        share=Math(context.numerals.percent(construction.share_inside)),
    )
    width = _ends(context, outcome, limits)
    if layout := construction.layout:
        x, y = (
            Math(notation.size(scale.per_cm / 20, context.notation.size_unit(name)))
            for scale, name in ((layout.x, fit.x), (layout.y, fit.y))
        )
        width = context.say("graphical.half_square", x=x, y=y)
    yield paragraph(named, context.say("graphical.chosen") if fit.case else None, how, width)
    lines = (
        "one_parameter"
        if len(fit.free) == 1
        else "edges"
        if not limits.crossed
        else "crossed_totals"
        if construction.on_totals
        else "crossed"
    )
    count = (
        None
        if construction.on_totals or layout
        else context.say("graphical.root_n" if construction.divisor > 1 else "graphical.few")
    )
    yield paragraph(context.say(f"graphical.{lines}"), count, context.say("graphical.half_difference"))
    yield from _half_differences(context, outcome, limits, label, construction.divisor)


def write_tube(context: Context, outcome: FitOutcome, tube: Tube, label: str) -> Blocks:
    fit, is_full = outcome.fit, tube.correlation == "full"
    if tube.limits:
        lines = "one_parameter" if len(fit.free) == 1 else tube.correlation
        first, last = _tube_ends(context, outcome, tube)
        yield paragraph(
            context.say("tube.around_line", first=first, last=last),
            context.say(f"tube.{lines}"),
            context.say("graphical.half_difference"),
        )
        yield from _half_differences(context, outcome, tube.limits, label)
        yield from context.explain("tube")
    elif tube.gives_sizes:
        yield paragraph(
            context.say("tube.curve"), context.say("tube.curve_full" if is_full else "tube.curve_open")
        )
    else:
        yield from _by_instrument(context, outcome, tube)


def _by_instrument(context: Context, outcome: FitOutcome, tube: Tube) -> Blocks:
    """Without corners, each measured series gives its own contribution."""
    fit, points = outcome.fit, outcome.points
    sources: dict[Correlated, dict[str, None]] = {}
    for cause in (*points.x.systematic.effects, *points.y.systematic.effects):
        assert cause.group is not None
        correlation = fit.systematic or cause.group.correlation
        sources.setdefault(correlation, {})[cause.name] = None
    sentences = [context.say("tube.by_series")]
    for correlation, names in sources.items():
        if correlation == "unknown" and fit.is_line:
            first, last = _tube_ends(context, outcome, tube)
            sentences.append(
                context.say("tube.series_ends", names=context.symbols(names), first=first, last=last)
            )
        else:
            sentences.append(context.say(f"tube.series_{correlation}", names=context.symbols(names)))
    yield paragraph(*sentences)
    if fit.is_line and "unknown" in sources:
        yield from context.explain("tube")


def _tube_ends(context: Context, outcome: FitOutcome, tube: Tube) -> list[Inline]:
    """The line's first and last point, with the systematic uncertainties there."""
    fit, ends = outcome.fit, [0, -1]
    heights = outcome.curve.at(tube.x[ends])
    fine = abs(heights[1] - heights[0]) * 1e-3

    def coordinate(name: str, value: float, size: float, otherwise: float = 0) -> Math:
        unit = context.definition.named[name].unit
        if not size:
            return Math(with_unit(context.numerals.decimal(working_digits(value, otherwise)), unit))
        rounded = significant(size, 3)
        return Math(
            context.notation.forms.plus_minus(at_place(decimal_of(value), place_of(rounded)), rounded, unit)
        )

    return [
        span(
            "[",
            coordinate(fit.x, tube.x[end], tube.dx[end]),
            "; ",
            coordinate(fit.y, height, tube.dy[end], fine),
            "]",
        )
        for end, height in zip(ends, heights, strict=True)
    ]
