"""How uncertain a fit's parameters are: covariance, graphical construction and systematic tube."""

import numpy as np
from markupsafe import Markup

from protokoll.analysis.engine import Analysis
from protokoll.analysis.fitting.graphical import CASES, Construction
from protokoll.analysis.fitting.lines import Limits
from protokoll.analysis.fitting.outcome import FitOutcome
from protokoll.analysis.fitting.tube import Tube
from protokoll.basics.units import Unit
from protokoll.notation.expressions import fraction, operand
from protokoll.notation.numbers import with_unit, working_digits
from protokoll.notation.rounding import at_place, decimal_of, place_of, significant
from protokoll.notation.symbols import indexed
from protokoll.report.columns import text_column
from protokoll.report.sections.fits import fit_title, line_roles, sum_digits, sum_units
from protokoll.report.writer import Writer

_MATRIX_UP_TO = 7


def own_label(writer: Writer, outcome: FitOutcome, analysis: Analysis) -> str:
    """The index of the uncertainty that the fit itself gives."""
    if writer.convention.separate or outcome.tube:
        return "stat"
    return (
        "fit" if any(len(analysis.estimates[name].budget.rows) > 1 for name in outcome.fit.free) else "total"
    )


def write_fit_uncertainty(writer: Writer, outcome: FitOutcome, analysis: Analysis) -> None:
    writer.heading(fit_title(writer, outcome))
    label = own_label(writer, outcome, analysis)
    roles = line_roles(outcome) if outcome.fit.method == "least-squares" else None
    if outcome.construction:
        _construction(writer, outcome, outcome.construction, label)
    else:
        _standard_errors(writer, outcome, roles, label)
        if len(outcome.fit.free) > 1:
            _covariance(writer, outcome, roles)
    if outcome.tube:
        _tube(writer, outcome, outcome.tube)
    elif outcome.points.weighting != "total" and any(
        np.any(axis.syst > 0) for axis in (outcome.points.x, outcome.points.y)
    ):
        writer.paragraph(writer.say("fit.no_systematics"))
    _summary(writer, outcome, analysis)


def _unit(writer: Writer, name: str) -> Unit:
    return writer.definition.named[name].unit.of_differences


def _standard_errors(writer: Writer, outcome: FitOutcome, roles: tuple[str, str] | None, label: str) -> None:
    notation, fit, quality = writer.notation, outcome.fit, outcome.quality
    factors, numbers = [], []
    if outcome.factor != 1:
        symbol = writer.helper_symbol("student") if writer.convention.fit_errors == "student" else "k"
        factors, numbers = [symbol], [writer.numerals.digits(outcome.factor, 4)]
    level = (
        writer.say("fit.factor", factor=writer.math(f"{factors[0]} = {numbers[0]}"), dof=quality.dof)
        if factors
        else None
    )
    if factors == ["k"]:
        level = writer.say("fit.normal_factor", factor=writer.math(f"k = {numbers[0]}"))
    if outcome.points.weighting == "none":
        deviation = notation.size(quality.residual_std or 0, _unit(writer, fit.y), 4)
        writer.paragraph(writer.say("fit.from_scatter"))
        variance = fraction(r"\sum r_i^2", f"n - {len(fit.free)}")
        writer.equation("s_r", rf"\sqrt{{{variance}}}", deviation)
        factors, numbers = [*factors, "s_r"], [*numbers, deviation]
    is_standard = writer.convention.fit_errors == "standard"
    if roles is None:
        writer.paragraph(
            writer.say("fit.from_matrix_scaled" if outcome.points.weighting == "none" else "fit.from_matrix"),
            level,
            writer.say("fit.standard") if is_standard else None,
        )
        return
    writer.paragraph(
        level,
        writer.say("fit.standard") if is_standard else None,
        writer.say("fit.from_sums_stat" if label == "stat" else "fit.from_sums"),
    )
    sums, digits = outcome.sums, sum_digits(outcome)
    w_unit, x_unit, _ = sum_units(outcome)
    determinant = notation.size(sums.determinant, w_unit**2 * x_unit**2, min(digits, 5))
    for name, symbol, number, unit in (
        (roles[1], "A_{11}", sums.a11, w_unit),
        (roles[0], "A_{22}", sums.a22, w_unit * x_unit**2),
    ):
        writer.equation(
            notation.delta(name, label),
            r"\,".join([*factors, rf"\sqrt{{{fraction(symbol, 'D')}}}"]),
            r"\cdot ".join([*numbers, rf"\sqrt{{{fraction(notation.size(number, unit, 5), determinant)}}}"]),
            notation.size(outcome.errors[fit.free.index(name)], _unit(writer, name)),
        )


def _covariance(writer: Writer, outcome: FitOutcome, roles: tuple[str, str] | None) -> None:
    free, notation = outcome.fit.free, writer.notation
    if len(free) == 2:
        pair = f"({notation.symbol(free[0])}, {notation.symbol(free[1])})"
        by_sums = (
            ["-" + fraction("A_{12}", "D")]
            if roles and outcome.factor == 1 and outcome.points.weighting != "none"
            else []
        )
        writer.paragraph(
            writer.say(
                "fit.covariance", rho=writer.math(rf"\varrho = {_rho(writer, outcome.correlation[0, 1])}")
            )
        )
        unit = _unit(writer, free[0]) * _unit(writer, free[1])
        writer.equation(rf"\mathrm{{cov}}{pair}", *by_sums, notation.size(outcome.covariance[0, 1], unit, 4))
        return
    if len(free) > _MATRIX_UP_TO:
        writer.paragraph(writer.say("fit.matrix_too_large"))
        return
    writer.paragraph(writer.say("fit.matrix", table=writer.next_table()))
    columns = [text_column(Markup(), [writer.symbol(name) for name in free], "center")]
    for j, name in enumerate(free):
        cells = [
            writer.math(
                _rho(writer, outcome.correlation[i, j])
                if i > j
                else writer.numerals.decimal(significant(outcome.covariance[i, j], 3))
            )
            for i in range(len(free))
        ]
        columns.append(text_column(writer.symbol(name), cells, "center"))
    writer.table(writer.say("caption.matrix"), columns)


def _rho(writer: Writer, rho: float) -> str:
    return writer.numerals.plain(at_place(decimal_of(rho), -3 if abs(rho) < 0.9995 else -6))


def _limiting_slopes(writer: Writer, outcome: FitOutcome, limits: Limits, slope: str) -> None:
    """Each from the two corners that it runs through."""
    spread = abs(limits.steepest.slope - limits.flattest.slope) / 2 or abs(limits.steepest.slope) / 100 or 1
    width = limits.steepest.last[0] - limits.steepest.first[0]
    sizes = {
        outcome.fit.y: spread * width,
        outcome.fit.x: spread * width / (abs(limits.steepest.slope) or spread),
    }
    for end, line in (("max", limits.steepest), ("min", limits.flattest)):
        legs = []
        for (name, size), axis in zip(sizes.items(), (1, 0), strict=True):
            last, first = (
                writer.numerals.decimal(working_digits(corner[axis], size))
                for corner in (line.last, line.first)
            )
            unit, leg = _unit(writer, name), f"{last} - {operand(first)}"
            legs.append(with_unit(f"({leg})", unit) if unit else leg)
        number = writer.numerals.decimal(at_place(decimal_of(line.slope), place_of(significant(spread, 3))))
        symbol = indexed(writer.notation.symbol(slope), rf"\mathrm{{{end}}}")
        writer.equation(symbol, fraction(*legs), with_unit(number, _unit(writer, slope)))


def _half_differences(
    writer: Writer, outcome: FitOutcome, limits: Limits, label: str, divisor: float = 1
) -> None:
    notation = writer.notation
    roles = line_roles(outcome)
    if roles:
        _limiting_slopes(writer, outcome, limits, roles[1])
    for name in reversed(roles) if roles else outcome.fit.free:
        index, symbol, unit = outcome.fit.free.index(name), notation.symbol(name), _unit(writer, name)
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
    first, last = (writer.math(writer.notation.size(half, _unit(writer, outcome.fit.y))) for half in halves)
    return writer.say("graphical.width" if first != last else "graphical.even_width", first=first, last=last)


def _construction(writer: Writer, outcome: FitOutcome, construction: Construction, label: str) -> None:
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
            writer.math(notation.size(scale.per_cm / 20, _unit(writer, name)))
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


def _tube(writer: Writer, outcome: FitOutcome, tube: Tube) -> None:
    fit, notation = outcome.fit, writer.notation
    if tube.limits is None:
        writer.paragraph(
            writer.say("tube.curve"),
            writer.say("tube.curve_full" if tube.correlation == "full" else "tube.curve_open"),
        )
        return
    lines = "one_parameter" if len(fit.free) == 1 else tube.correlation
    writer.paragraph(
        writer.say("tube.line", table=writer.next_table()),
        writer.say(f"tube.{lines}"),
        writer.say("graphical.half_difference"),
    )
    _half_differences(writer, outcome, tube.limits, "syst")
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


def _summary(writer: Writer, outcome: FitOutcome, analysis: Analysis) -> None:
    fit, notation = outcome.fit, writer.notation
    names = [*fit.free, *(reading.name for reading in fit.readings)]
    results = [
        writer.math(f"{notation.symbol(name)} = {notation.result(analysis.estimates[name])}")
        for name in names
    ]
    added = (
        writer.say(f"fit.total_{writer.convention.total}")
        if outcome.tube and not writer.convention.separate
        else None
    )
    read = writer.say("fit.read_uncertainty") if fit.readings else None
    carried = dict.fromkeys(
        source for name in fit.free for source in analysis.estimates[name].budget.rows if source != name
    )
    shared = writer.say("fit.carried", names=writer.listed(map(writer.symbol, carried))) if carried else None
    is_worked = outcome.construction or (line_roles(outcome) and fit.method == "least-squares")
    if is_worked and len(results) <= 2:
        writer.paragraph(added, read, shared, writer.say("fit.summary", results=writer.listed(results)))
        return
    writer.paragraph(added, read, shared, writer.say("fit.summary_table", table=writer.next_table()))
    columns = [text_column(writer.say("head.quantity"), [writer.titled(name) for name in names])]
    for part, sizes in (
        (("stat", outcome.errors), ("syst", outcome.tube.sizes))
        if outcome.tube
        else ((own_label(writer, outcome, analysis), outcome.errors),)
    ):
        cells = [
            writer.math(notation.size(abs(size), _unit(writer, name)))
            for name, size in zip(fit.free, sizes, strict=True)
        ]
        columns.append(
            text_column(
                writer.say(f"term.{part}" if part in ("stat", "syst") else "head.uncertainty"),
                cells + [Markup("–")] * len(fit.readings),
            )
        )
    columns.append(
        text_column(
            writer.say("head.result"),
            [writer.math(notation.result(analysis.estimates[name])) for name in names],
        )
    )
    writer.table(writer.say("caption.fit_results"), columns)
