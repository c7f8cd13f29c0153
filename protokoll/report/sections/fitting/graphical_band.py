"""The graphical method's uncertainties: the band around the points, and the limiting lines within it."""

from protokoll.analysis.fitting.graphical import CASES, Construction
from protokoll.analysis.fitting.lines import LimitingLines
from protokoll.analysis.fitting.outcome import FitOutcome
from protokoll.nodes.inline import Inline, Math, joined
from protokoll.notation.fit_letters import fit_letter
from protokoll.notation.numbers import working_digits
from protokoll.report.building import Blocks, paragraph
from protokoll.report.context import Context
from protokoll.report.sections.fitting.limiting_lines import write_half_differences

_LISTED_ROWS = 8
_HALF_SQUARES_IN_CM = 20


def write_graphical_uncertainty(
    context: Context, outcome: FitOutcome, construction: Construction, label: str
) -> Blocks:
    """Says how the band was drawn, and works out its limiting lines. `label` is the results' index."""
    limits, case = construction.limits, construction.case
    key = "graphical.on_totals" if construction.on_totals else f"graphical.case{CASES.index(case) + 1}"
    yield paragraph(
        context.say(key),
        context.say("graphical.chosen") if outcome.fit.case else None,
        context.say(f"graphical.{case}", share=Math(context.numerals.percent(construction.share_inside))),
        _describe_width(context, outcome, construction),
        _describe_centre(context, outcome, limits),
        _describe_points_inside(context, outcome, construction) if case == "support-points" else None,
    )
    count = None
    if not construction.on_totals and not construction.layout:
        key = "graphical.root_n" if construction.divisor > 1 else "graphical.few"
        count = context.say(key, root=root_of_count(context))
    lines = context.say(_lines_key(outcome, construction))
    yield paragraph(lines, count, context.say("graphical.half_difference"))
    yield from write_half_differences(context, outcome, limits, label, construction.divisor)


def root_of_count(context: Context) -> Math:
    """√n, by which the band's uncertainties are divided where there are many points."""
    return Math(rf"\sqrt{{{fit_letter(context.notation, 'count')}}}")


def _describe_points_inside(context: Context, outcome: FitOutcome, construction: Construction) -> Inline:
    """Says how many points lie in the band, as a check where the error bars gave its width."""
    rows, count = [str(row + 1) for row in construction.outside], outcome.quality.count
    if not rows:
        return context.say("graphical.all_inside")
    share = Math(context.numerals.percent(construction.share_inside))
    inside = context.say("graphical.inside", inside=count - len(rows), count=count, share=share)
    if not construction.on_totals or len(rows) > _LISTED_ROWS:
        return inside
    key = "graphical.outside_row" if len(rows) == 1 else "graphical.outside_rows"
    return joined([inside, context.say(key, rows=context.listed(rows))])


def _describe_width(context: Context, outcome: FitOutcome, construction: Construction) -> Inline:
    """States the band's half-width: half a square of the paper, or else what it is at both ends."""
    notation, fit, points, limits = context.notation, outcome.fit, outcome.points, construction.limits
    x_unit, y_unit = notation.uncertainty_unit(fit.x), notation.uncertainty_unit(fit.y)
    if layout := construction.layout:
        x = Math(notation.uncertainty(layout.x.per_cm / _HALF_SQUARES_IN_CM, x_unit))
        y = Math(notation.uncertainty(layout.y.per_cm / _HALF_SQUARES_IN_CM, y_unit))
        return context.say("graphical.half_square", x=x, y=y)
    first = Math(notation.uncertainty(abs(limits.upper.first[1] - limits.lower.first[1]) / 2, y_unit))
    last = Math(notation.uncertainty(abs(limits.upper.last[1] - limits.lower.last[1]) / 2, y_unit))
    key = "graphical.even_width" if first == last else "graphical.width"
    width = context.say(key, first=first, last=last)
    if construction.case in ("support-points", "envelope") and points.x.bars[points.used].any():
        return joined([context.say("graphical.with_x", x=context.symbol(fit.x)), width])
    return width


def _describe_centre(context: Context, outcome: FitOutcome, limits: LimitingLines) -> Inline:
    """States the line's height at both ends. With the band's half-width, that gives the corners."""
    unit, heights = context.notation.named[outcome.fit.y].unit, []
    for upper, lower in ((limits.upper.first, limits.lower.first), (limits.upper.last, limits.lower.last)):
        height = working_digits((upper[1] + lower[1]) / 2, abs(upper[1] - lower[1]) / 2)
        heights.append(Math(context.numerals.quantity(height, unit)))
    return context.say("graphical.centre", first=heights[0], last=heights[1])


def _lines_key(outcome: FitOutcome, construction: Construction) -> str:
    """The wording key of the sentence on how the limiting lines run through the band."""
    if len(outcome.fit.free) == 1:
        return "graphical.one_parameter"
    if not construction.limits.crossed:
        return "graphical.edges"
    return "graphical.crossed_totals" if construction.on_totals else "graphical.crossed"
