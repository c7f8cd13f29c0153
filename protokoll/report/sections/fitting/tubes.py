"""The tube: the strip around a fitted line that the systematic uncertainties of its points allow."""

from collections.abc import Iterator

from protokoll.analysis.fitting.lines import LimitingLines
from protokoll.analysis.fitting.outcome import FitOutcome
from protokoll.analysis.fitting.tube import Tube
from protokoll.definition.schema import Correlated
from protokoll.nodes.inline import Inline, Math, span
from protokoll.notation.numbers import working_digits
from protokoll.notation.rounding import at_place, decimal_of, place_of, significant
from protokoll.report.building import Blocks, paragraph
from protokoll.report.context import Context
from protokoll.report.sections.fitting.limiting_lines import write_half_differences


def write_tube(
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


def write_by_instrument(context: Context, outcome: FitOutcome, tube: Tube) -> Blocks:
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
