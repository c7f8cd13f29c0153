"""Explains limiting lines: those drawn with a ruler, and those calculated from the systematic tube."""

from protokoll.definition.model import Fit
from protokoll.nodes.blocks import Block, ItemList, UserText
from protokoll.nodes.inline import Inline, Math, Reference
from protokoll.notation.numbers import over_unit
from protokoll.notation.symbols import indexed
from protokoll.report.building import Blocks, paragraph, table
from protokoll.report.columns import text_column
from protokoll.report.context import Context
from protokoll.report.handout.blanks import blank_column, in_one_row, sample_caption
from protokoll.report.handout.recipes import FitRecipe, LineSymbols
from protokoll.report.sections.common.latex import word_indexed

_BY_DRAWING_ACCURACY = 4
_BANDS = {
    1: "handout.band_scatter",
    2: "handout.band_bars",
    3: "handout.band_envelope",
    _BY_DRAWING_ACCURACY: "handout.band_drawing",
}
"""The sentence on how to draw the band, for each `case` of the graphical method."""


def write_construction(context: Context, recipe: FitRecipe, line: LineSymbols) -> Blocks:
    """Write the graphical method as a numbered list of steps."""
    on_totals = context.convention.band == "totals"
    draw, limits = "handout.draw_line", "handout.limits_crossed"
    if not line.intercept:
        draw, limits = "handout.draw_origin", "handout.limits_origin"
    elif on_totals and recipe.is_correlated:
        limits = "handout.limits_edges"
    last_step: list[Block] = [paragraph(context.say("handout.half_spread"))]
    if on_totals:
        last_step.append(_half_spreads(context, line, "total"))
    elif recipe.case == _BY_DRAWING_ACCURACY:
        last_step.append(_half_spreads(context, line, "stat"))
    else:
        root = rf"\sqrt{{{context.letter('count')}}}"
        last_step.append(_half_spreads(context, line, "stat", rf"2\,{root}"))
        last_step.append(paragraph(context.say("handout.root_n", root=Math(root))))
    steps = (
        (paragraph(context.say(draw)),),
        (paragraph(*_describe_band(context, recipe, on_totals=on_totals)),),
        (paragraph(context.say(limits)),),
        (paragraph(context.say("handout.triangle")), in_one_row(*_two_point_formulas(line))),
        tuple(last_step),
    )
    yield UserText((ItemList(steps, start=1),))


def _describe_band(context: Context, recipe: FitRecipe, *, on_totals: bool) -> list[Inline]:
    share = Math(r"95\,\%") if on_totals else Math(r"68\,\%")
    if recipe.case:
        return [context.say(_BANDS[recipe.case], share=share)]
    sentences = [context.say("handout.band_bars"), context.say("handout.band_check", share=share)]
    return sentences if on_totals else [*sentences, context.say("handout.band_otherwise", share=share)]


def _two_point_formulas(line: LineSymbols) -> list[str]:
    x1, y1 = word_indexed(line.x, "A"), word_indexed(line.y, "A")
    x2, y2 = word_indexed(line.x, "B"), word_indexed(line.y, "B")
    slope = rf"{line.slope} = \dfrac{{{y2} - {y1}}}{{{x2} - {x1}}}"
    return [slope, rf"{line.intercept} = {y1} - {line.slope}\,{x1}"] if line.intercept else [slope]


def _half_spreads(context: Context, line: LineSymbols, part: str, divisor: str = "2") -> Block:
    """Give each parameter's uncertainty as the spread between the two limiting lines, over `divisor`."""

    def half_spread(symbol: str) -> str:
        spread = " - ".join(word_indexed(symbol, end) for end in ("max", "min"))
        uncertainty = context.notation.uncertainty_symbol(symbol, part)
        return rf"{uncertainty} = \dfrac{{\left|{spread}\right|}}{{{divisor}}}"

    return in_one_row(*(half_spread(symbol) for symbol in (line.slope, line.intercept) if symbol))


def write_table_of_lines(context: Context, fit: Fit, line: LineSymbols) -> Blocks:
    """Write the empty table for two points on each of the three lines, and the lines' parameters."""
    x, y = (context.definition.named[name].unit for name in (fit.x, fit.y))
    keys = ("handout.line_best", "handout.line_steepest", "handout.line_flattest")
    names, heads = [context.say(key) for key in keys], []
    for point in (r"\mathrm{A}", r"\mathrm{B}"):
        heads += [over_unit(indexed(line.x, point), x), over_unit(indexed(line.y, point), y)]
    heads.append(over_unit(line.slope, y.for_differences / x.for_differences))
    if line.intercept:
        heads.append(over_unit(line.intercept, y))
    columns = [text_column(context.say("handout.head_line"), names)]
    columns += [blank_column(Math(head), len(names)) for head in heads]
    label = f"tab:lines:{fit.name}"
    yield paragraph(context.say("handout.table_of_lines", table=Reference(label)))
    caption = sample_caption(context, context.say("handout.caption_lines"), fit.scope)
    yield table(caption, columns, label, blank=True)


def write_tube(context: Context, recipe: FitRecipe, line: LineSymbols) -> Blocks:
    """Write the formulas for the limiting lines through the corners of the tube, for a rising line."""
    last, slope = context.letter("count"), line.slope
    x1, xn = indexed(line.x, "1"), indexed(line.x, last)
    dx1, dxn = (context.notation.uncertainty_symbol(line.x, "syst", row) for row in ("1", last))
    dy1, dyn = (context.notation.uncertainty_symbol(line.y, "syst", row) for row in ("1", last))
    limit = word_indexed(slope, "max/min")
    if not line.intercept:
        yield paragraph(context.say("handout.tube_origin", last=Math(last)))
        yield in_one_row(rf"{limit} = \dfrac{{{slope}\,{xn} \pm {dyn}}}{{{xn} \mp {dxn}}}")
    else:
        lines_key = "handout.tube_edges" if recipe.is_correlated else "handout.tube_crossed"
        yield paragraph(context.say("handout.tube", last=Math(last)), context.say(lines_key))
        sign, y_sign, x_sign = ("-", r"\pm", r"\mp") if recipe.is_correlated else ("+", r"\mp", r"\pm")
        rise = rf"{slope}\,({xn} - {x1}) \pm ({dyn} {sign} {dy1})"
        yield in_one_row(rf"{limit} = \dfrac{{{rise}}}{{{xn} - {x1} \mp ({dxn} {sign} {dx1})}}")
        height = rf"{line.intercept} + {slope}\,{x1} {y_sign} {dy1}"
        intercept = word_indexed(line.intercept, "max/min")
        yield in_one_row(rf"{intercept} = {height} - {limit}\,({x1} {x_sign} {dx1})")
    x_uncertainty = Math(context.notation.uncertainty_symbol(line.x, "syst"))
    yield paragraph(context.say("handout.tube_signs", size=x_uncertainty), context.say("handout.half_spread"))
    yield _half_spreads(context, line, "syst")
