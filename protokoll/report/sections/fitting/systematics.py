"""How the systematic uncertainties of the points reach a fit's results, by each rule.

The tube is the strip around a fitted line that these uncertainties allow.
"""

from collections.abc import Iterable, Iterator

import numpy as np

from protokoll.analysis.engine import Analysis
from protokoll.analysis.fitting.lines import LimitingLines
from protokoll.analysis.fitting.outcome import FitOutcome
from protokoll.analysis.fitting.parameters import parameter_output
from protokoll.analysis.fitting.shifts import Refits
from protokoll.analysis.fitting.tracing import propagated_adding
from protokoll.analysis.fitting.tube import Tube
from protokoll.analysis.uncertainty.sources import Adding
from protokoll.basics.arrays import Floats
from protokoll.definition.schema import Correlated
from protokoll.nodes.blocks import Column
from protokoll.nodes.inline import Inline, Math, Reference, span
from protokoll.notation.expressions import bracketed
from protokoll.notation.fit_letters import fit_letter
from protokoll.notation.numbers import over_unit, working_digits
from protokoll.notation.rounding import at_place, decimal_of, place_of, significant
from protokoll.notation.symbols import indexed
from protokoll.report.building import Blocks, equation, paragraph, table
from protokoll.report.columns import decimal_column, text_column
from protokoll.report.context import Context
from protokoll.report.sections.common.latex import partial_tex
from protokoll.report.sections.fitting.limiting_lines import write_half_differences


def write_systematics(
    context: Context, outcome: FitOutcome, tube: Tube, label: str, analysis: Analysis
) -> Blocks:
    """Writes what the fit's rule makes of them. `label` is the index of the resulting uncertainties."""
    if tube.refits:
        yield from _write_refits(context, outcome, tube.refits, label, analysis)
    elif tube.limits:
        yield from _write_tube(context, outcome, tube, tube.limits, label)
    elif tube.shifts is not None:
        yield from _write_patterns(context, outcome, tube.shifts, label)
    elif tube.rule == "propagated":
        yield from _write_sums_over_rows(context, outcome)
    else:
        yield from _write_by_instrument(context, outcome, tube)


def _write_refits(
    context: Context, outcome: FitOutcome, refits: Refits, label: str, analysis: Analysis
) -> Blocks:
    """Writes the shift method: the results of fitting again with each axis moved up and down."""
    fit, notation = outcome.fit, context.notation
    outputs = [parameter_output(name, outcome) for name in fit.free]
    outputs += [analysis.read[reading.name].output for reading in fit.readings]
    results = {output.name: output.shifted for output in outputs if output.shifted}
    axes = {axis: getattr(fit, axis) for axis in refits.curves}
    heads = [Math(over_unit(notation.symbol(name), notation.named[name].unit)) for name in results]
    columns = [text_column("", heads)]
    # One digit more than the uncertainty has, since it comes from differences.
    places = {
        name: place_of(significant(shifted.uncertainty or float(analysis.estimates[name].total) or 1, 4))
        for name, shifted in results.items()
    }
    for axis, moved in axes.items():
        for side, sign in enumerate("+-"):
            values = [
                context.numerals.decimal(at_place(decimal_of(shifted.values[axis][side]), places[name]))
                for name, shifted in results.items()
            ]
            head = Math(f"{notation.symbol(moved)} {sign} {notation.delta(moved, 'syst')}")
            columns.append(decimal_column(head, values))
    totals = [shifted.uncertainty for shifted in results.values()]
    columns.append(_column(context, _uncertainty_head(context, label), totals))
    first, *second = map(context.symbol, axes.values())
    reference = Reference(f"tab:shifts:{fit.name}")
    if second:
        yield paragraph(context.say("systematic.shift_both", y=first, x=second[0], table=reference))
    else:
        yield paragraph(context.say("systematic.shift_one", name=first, table=reference))
    yield table(context.say("caption.shifts"), columns, f"tab:shifts:{fit.name}")


def _uncertainty_head(context: Context, label: str) -> Math:
    """The head of a column of uncertainties: Δ or u, with this index."""
    letter = r"\Delta" if context.convention.symbol == "delta" else "u"
    return Math(rf"{letter}_{{\mathrm{{{label}}}}}")


def _column(context: Context, head: Inline, amounts: Iterable[float]) -> Column:
    return decimal_column(head, list(map(context.numerals.digits, amounts)))


def _write_patterns(context: Context, outcome: FitOutcome, shifts: Floats, label: str) -> Blocks:
    """Writes the tube around a curve, with the change of each parameter in each pattern of shifts."""
    fit, notation = outcome.fit, context.notation
    is_full = shifts.shape[1] == 1
    correlation = context.say("tube.curve_full" if is_full else "tube.curve_open")
    yield paragraph(context.say("tube.curve"), correlation)
    heads = [Math(over_unit(notation.symbol(name), notation.uncertainty_unit(name))) for name in fit.free]
    columns = [text_column("", heads)]
    for name, patterns in zip((fit.y, fit.x), abs(shifts), strict=True):
        if not patterns.any():
            continue
        for key, changes in zip(("tube.along", "tube.tilted"), patterns, strict=False):
            # What is left of a change that the model cannot follow is the solver's rounding.
            amounts = np.where(changes > 1e-9 * outcome.errors, changes, 0)
            columns.append(_column(context, context.say(key, name=context.symbol(name)), amounts))
    totals = abs(shifts).max(axis=1).sum(axis=0)
    columns.append(_column(context, _uncertainty_head(context, label), totals))
    yield table(context.say("caption.patterns"), columns, f"tab:shifts:{fit.name}")


def _write_sums_over_rows(context: Context, outcome: FitOutcome) -> Blocks:
    """For each way of adding, names the series that it holds for, and writes the sum for the first."""
    notation, points = context.notation, outcome.points
    by_adding: dict[Adding, list[str]] = {}
    for source in (*points.y.systematic.effects, *points.x.systematic.effects):
        adding = propagated_adding(source, outcome.fit, context.convention)
        by_adding.setdefault(adding, []).append(source.name)
    parameter = fit_letter(notation, "parameter")
    opening: Inline | None = context.say("systematic.propagated")
    for adding, names in by_adding.items():
        symbol = notation.symbol(names[0])
        uncertainty = notation.uncertainty_symbol(symbol, "syst", "i")
        term = rf"{partial_tex(parameter, indexed(symbol, 'i'))}\,{uncertainty}"
        key, formula = {
            "gauss": ("systematic.gauss", rf"\sqrt{{\sum {bracketed(term)}^2}}"),
            "absolute": ("systematic.absolute", rf"\sum {bracketed(term, '|', '|')}"),
            "signed": ("systematic.signed", rf"\sum {term}"),
        }[adding]
        yield paragraph(opening, context.say(key, names=context.symbols(names), parameter=Math(parameter)))
        yield equation(rf"{notation.uncertainty_symbol(parameter, 'syst')}\,[{symbol}]", formula)
        opening = None


def _write_tube(
    context: Context, outcome: FitOutcome, tube: Tube, limits: LimitingLines, label: str
) -> Blocks:
    """Describes the tube around a straight line, and works out its limiting lines."""
    lines = "one_parameter" if len(outcome.fit.free) == 1 else tube.correlation
    first, last = _tube_ends(context, outcome, tube)
    yield paragraph(
        context.say("tube.around_line", first=first, last=last),
        context.say(f"tube.{lines}"),
        context.say("graphical.half_difference"),
    )
    yield from write_half_differences(context, outcome, limits, label)
    yield from context.explain("tube")


def _write_by_instrument(context: Context, outcome: FitOutcome, tube: Tube) -> Blocks:
    """Says how each measured series contributes by itself, where the tube has no limiting lines."""
    fit, points = outcome.fit, outcome.points
    by_correlation: dict[Correlated, list[str]] = {}
    for source in (*points.x.systematic.effects, *points.y.systematic.effects):
        assert source.group is not None
        by_correlation.setdefault(fit.systematic or source.group.correlation, []).append(source.name)
    sentences = [context.say("tube.by_series")]
    for correlation, names in by_correlation.items():
        symbols = context.symbols(names)
        if correlation == "unknown" and fit.is_line:
            first, last = _tube_ends(context, outcome, tube)
            sentences.append(context.say("tube.series_ends", names=symbols, first=first, last=last))
        else:
            sentences.append(context.say(f"tube.series_{correlation}", names=symbols))
    yield paragraph(*sentences)
    if fit.is_line and "unknown" in by_correlation:
        yield from context.explain("tube")


def _tube_ends(context: Context, outcome: FitOutcome, tube: Tube) -> Iterator[Inline]:
    """The line's first and last point as [x; y], with the systematic uncertainties there."""
    fit, ends = outcome.fit, [0, -1]
    heights = outcome.curve.at(tube.x[ends])

    def coordinate(name: str, value: float, uncertainty: float, resolution: float = 0) -> Math:
        unit = context.definition.named[name].unit
        if not uncertainty:
            return Math(context.numerals.quantity(working_digits(value, resolution), unit))
        rounded = significant(uncertainty, 3)
        centre = at_place(decimal_of(value), place_of(rounded))
        return Math(context.notation.forms.plus_minus(centre, rounded, unit))

    for end, height in zip(ends, heights, strict=True):
        x = coordinate(fit.x, tube.x[end], tube.dx[end])
        y = coordinate(fit.y, height, tube.dy[end], resolution=abs(heights[1] - heights[0]) * 1e-3)
        yield span("[", x, "; ", y, "]")
