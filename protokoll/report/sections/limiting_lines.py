"""Uncertainties from two limiting lines: the graphical method's band, and the systematic tube."""

from markupsafe import Markup

from protokoll.analysis.fitting.graphical import CASES, Construction
from protokoll.analysis.fitting.lines import Limits
from protokoll.analysis.fitting.outcome import FitOutcome
from protokoll.analysis.fitting.tube import Tube
from protokoll.definition.schema import Correlated
from protokoll.notation.expressions import fraction, operand
from protokoll.notation.numbers import with_unit, working_digits
from protokoll.notation.rounding import at_place, decimal_of, place_of, significant
from protokoll.notation.symbols import indexed
from protokoll.report.columns import text_column
from protokoll.report.sections.fits import line_roles
from protokoll.report.writer import Writer


def _limiting_slopes(writer: Writer, outcome: FitOutcome, limits: Limits, slope: str) -> None:
    """Each from the two corners that it runs through."""
    spread = abs(limits.steepest.slope - limits.flattest.slope) / 2 or abs(limits.steepest.slope) / 100 or 1
    width = limits.steepest.last[0] - limits.steepest.first[0]
    sizes = {
        outcome.fit.y: spread * width,
        outcome.fit.x: spread * width / (abs(limits.steepest.slope) or spread),
    }
    units = [writer.notation.size_unit(name) for name in (outcome.fit.y, outcome.fit.x, slope)]
    to_unit = (units[0] / units[1]).factor_to(units[2])
    for end, line in (("max", limits.steepest), ("min", limits.flattest)):
        legs = []
        for (name, size), axis in zip(sizes.items(), (1, 0), strict=True):
            last, first = (
                writer.numerals.decimal(working_digits(corner[axis], size))
                for corner in (line.last, line.first)
            )
            unit, leg = writer.notation.size_unit(name), f"{last} - {operand(first)}"
            legs.append(with_unit(f"({leg})", unit) if unit else leg)
        place = place_of(significant(spread * to_unit, 3))
        number = writer.numerals.decimal(at_place(decimal_of(line.slope * to_unit), place))
        symbol = indexed(writer.notation.symbol(slope), rf"\mathrm{{{end}}}")
        writer.equation(symbol, fraction(*legs), with_unit(number, writer.notation.size_unit(slope)))


def _half_differences(
    writer: Writer, outcome: FitOutcome, limits: Limits, label: str, divisor: float = 1
) -> None:
    notation = writer.notation
    roles = line_roles(outcome)
    if roles:
        _limiting_slopes(writer, outcome, limits, roles[1])
    for name in reversed(roles) if roles else outcome.fit.free:
        index, symbol, unit = (
            outcome.fit.free.index(name),
            notation.symbol(name),
            writer.notation.size_unit(name),
        )
        size = abs(float(limits.half_spread[index]))
        place = place_of(significant(size or abs(outcome.curve.values[index]) * 1e-2 or 1, 3))
        high, low = (
            at_place(decimal_of(values[index]), place)
            for values in (limits.steepest_values, limits.flattest_values)
        )
        high, low = max(high, low), min(high, low)
        difference = f"{writer.numerals.decimal(high)} - {operand(writer.numerals.decimal(low))}"
        extremes = " - ".join(indexed(symbol, rf"\mathrm{{{end}}}") for end in ("max", "min"))
        below = ("2", "2") if divisor == 1 else (r"2\,\sqrt{n}", rf"2\,\sqrt{{{outcome.quality.count}}}")
        numbers = with_unit(f"({difference})", unit) if unit else difference
        writer.equation(
            notation.delta(name, label),
            fraction(extremes, below[0]),
            fraction(numbers, below[1]),
            notation.size(size / divisor, unit),
        )


def _ends(writer: Writer, outcome: FitOutcome, limits: Limits) -> Markup:
    """The band's half-width at its first and last point."""
    halves = [
        abs(limits.upper.first[1] - limits.lower.first[1]) / 2,
        abs(limits.upper.last[1] - limits.lower.last[1]) / 2,
    ]
    first, last = (
        writer.math(writer.notation.size(half, writer.notation.size_unit(outcome.fit.y))) for half in halves
    )
    return writer.say("graphical.width" if first != last else "graphical.even_width", first=first, last=last)


def write_construction(writer: Writer, outcome: FitOutcome, construction: Construction, label: str) -> None:
    limits, notation, fit = construction.limits, writer.notation, outcome.fit
    number = CASES.index(construction.case) + 1
    named = (
        writer.say("graphical.on_totals") if construction.on_totals else writer.say(f"graphical.case{number}")
    )
    how = writer.say(
        f"graphical.{construction.case}",
        share=writer.math(writer.numerals.percent(construction.share_inside)),
    )
    width = _ends(writer, outcome, limits)
    if layout := construction.layout:
        x, y = (
            writer.math(notation.size(scale.per_cm / 20, writer.notation.size_unit(name)))
            for scale, name in ((layout.x, fit.x), (layout.y, fit.y))
        )
        width = writer.say("graphical.half_square", x=x, y=y)
    writer.paragraph(named, writer.say("graphical.chosen") if fit.case else None, how, width)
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
        else writer.say("graphical.root_n" if construction.divisor > 1 else "graphical.few")
    )
    writer.paragraph(writer.say(f"graphical.{lines}"), count, writer.say("graphical.half_difference"))
    _half_differences(writer, outcome, limits, label, construction.divisor)


def write_tube(writer: Writer, outcome: FitOutcome, tube: Tube, label: str) -> None:
    fit, is_full = outcome.fit, tube.correlation == "full"
    if tube.limits:
        lines = "one_parameter" if len(fit.free) == 1 else tube.correlation
        writer.paragraph(
            writer.say("tube.line", table=writer.next_table()),
            writer.say(f"tube.{lines}"),
            writer.say("graphical.half_difference"),
        )
        _half_differences(writer, outcome, tube.limits, label)
        _table_of_ends(writer, outcome, tube)
    elif tube.gives_sizes:
        writer.paragraph(
            writer.say("tube.curve"), writer.say("tube.curve_full" if is_full else "tube.curve_open")
        )
    else:
        _by_instrument(writer, outcome, tube)


def _by_instrument(writer: Writer, outcome: FitOutcome, tube: Tube) -> None:
    """Without corners, each measured series gives its own contribution."""
    fit, points = outcome.fit, outcome.points
    sources: dict[Correlated, dict[str, None]] = {}
    for cause in (*points.x.systematic.effects, *points.y.systematic.effects):
        assert cause.group is not None
        correlation = fit.systematic or cause.group.correlation
        sources.setdefault(correlation, {})[cause.name] = None
    sentences = [writer.say("tube.by_series")]
    for correlation, names in sources.items():
        key = "line" if correlation == "unknown" and fit.is_line else correlation
        slots = {"names": writer.listed(map(writer.symbol, names)), "table": writer.next_table()}
        sentences.append(writer.say(f"tube.series_{key}", **slots))
    writer.paragraph(*sentences)
    if fit.is_line and "unknown" in sources:
        _table_of_ends(writer, outcome, tube)


def _table_of_ends(writer: Writer, outcome: FitOutcome, tube: Tube) -> None:
    fit, notation = outcome.fit, writer.notation
    ends, x, y = [0, -1], notation.symbol(fit.x), notation.symbol(fit.y)
    x_unit, y_unit = (notation.named[name].unit for name in (fit.x, fit.y))
    heights = outcome.curve.at(tube.x[ends])
    finest = float(min((size for size in tube.dy[ends] if size), default=abs(heights[1] - heights[0]) * 1e-3))
    columns = [
        text_column(writer.say("head.point"), [writer.say("word.first"), writer.say("word.last")]),
        writer.number_column(
            x,
            x_unit,
            [working_digits(value, size) for value, size in zip(tube.x[ends], tube.dx[ends], strict=True)],
        ),
        writer.number_column(
            notation.size_symbol(x, "syst"),
            x_unit.of_differences,
            [significant(size, 3) for size in tube.dx[ends]],
        ),
        writer.number_column(f"f({x})", y_unit, [working_digits(value, finest) for value in heights]),
        writer.number_column(
            notation.size_symbol(y, "syst"),
            y_unit.of_differences,
            [significant(size, 3) for size in tube.dy[ends]],
        ),
    ]
    writer.table(writer.say("caption.tube"), columns)
    writer.explain("tube")
