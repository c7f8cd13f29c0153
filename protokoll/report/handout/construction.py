"""Limiting lines: drawn with a ruler, or calculated from the corners of the systematic tube."""

from protokoll.definition.model import Fit
from protokoll.nodes.blocks import Block, ItemList, OwnText
from protokoll.nodes.inline import Inline, Math, Reference
from protokoll.notation.numbers import over_unit
from protokoll.notation.symbols import indexed
from protokoll.report.building import Blocks, paragraph, table
from protokoll.report.columns import text_column
from protokoll.report.context import Context
from protokoll.report.handout.blanks import blank_column, in_one_row, of_sample
from protokoll.report.handout.recipes import Line, Recipe
from protokoll.report.handout.regression import count_symbol

_BY_DRAWING_ACCURACY = 4
_BANDS = {
    1: "handout.band_scatter",
    2: "handout.band_bars",
    3: "handout.band_envelope",
    _BY_DRAWING_ACCURACY: "handout.band_drawing",
}


def write_construction(context: Context, recipe: Recipe, line: Line) -> Blocks:
    """The graphical method, step by step."""
    on_totals = context.convention.band == "totals"
    limits = "handout.limits_crossed"
    if not line.intercept:
        limits = "handout.limits_origin"
    elif on_totals and recipe.is_correlated:
        limits = "handout.limits_edges"
    root = rf"\sqrt{{{count_symbol(context)}}}"
    halves: list[Block] = [paragraph(context.say("handout.half_spread"))]
    if on_totals:
        halves.append(_half_spreads(context, line, "total"))
    elif recipe.case == _BY_DRAWING_ACCURACY:
        halves.append(_half_spreads(context, line, "stat"))
    else:
        halves.append(_half_spreads(context, line, "stat", rf"2\,{root}"))
        halves.append(paragraph(context.say("handout.root_n", root=Math(root))))
    steps: list[tuple[Block, ...]] = [
        (paragraph(context.say("handout.draw_line" if line.intercept else "handout.draw_origin")),),
        (paragraph(*_band(context, recipe, on_totals)),),
        (paragraph(context.say(limits)),),
        (paragraph(context.say("handout.triangle")), in_one_row(*_from_two_points(line))),
        tuple(halves),
    ]
    yield OwnText((ItemList(tuple(steps), start=1),))


def _band(context: Context, recipe: Recipe, on_totals: bool) -> list[Inline]:
    share = Math(r"95\,\%" if on_totals else r"68\,\%")
    if recipe.case:
        return [context.say(_BANDS[recipe.case], share=share)]
    sentences = [context.say("handout.band_bars"), context.say("handout.band_check", share=share)]
    return sentences if on_totals else [*sentences, context.say("handout.band_otherwise", share=share)]


def _from_two_points(line: Line) -> list[str]:
    (x1, x2), (y1, y2) = (
        (indexed(axis, r"\mathrm{A}"), indexed(axis, r"\mathrm{B}")) for axis in (line.x, line.y)
    )
    slope = rf"{line.slope} = \dfrac{{{y2} - {y1}}}{{{x2} - {x1}}}"
    return [slope, rf"{line.intercept} = {y1} - {line.slope}\,{x1}"] if line.intercept else [slope]


def _half_spreads(context: Context, line: Line, part: str, divisor: str = "2") -> Block:
    def half_spread(symbol: str) -> str:
        spread = " - ".join(indexed(symbol, rf"\mathrm{{{end}}}") for end in ("max", "min"))
        return rf"{context.notation.size_symbol(symbol, part)} = \dfrac{{\left|{spread}\right|}}{{{divisor}}}"

    return in_one_row(*(half_spread(symbol) for symbol in (line.slope, line.intercept) if symbol))


def write_table_of_lines(context: Context, fit: Fit, line: Line) -> Blocks:
    """For the two points that are read from each of the three lines, and what follows from them."""
    x, y = (context.definition.named[name].unit for name in (fit.x, fit.y))
    names = [
        context.say(key) for key in ("handout.line_best", "handout.line_steepest", "handout.line_flattest")
    ]
    heads = [
        over_unit(indexed(symbol, rf"\mathrm{{{point}}}"), unit)
        for point in "AB"
        for symbol, unit in ((line.x, x), (line.y, y))
    ]
    heads.append(over_unit(line.slope, y.of_differences / x.of_differences))
    if line.intercept:
        heads.append(over_unit(line.intercept, y))
    columns = [text_column(context.say("handout.head_line"), names)]
    columns += [blank_column(Math(head), len(names)) for head in heads]
    label = f"tab:lines:{fit.name}"
    yield paragraph(context.say("handout.table_of_lines", table=Reference(label)))
    yield table(
        of_sample(context, context.say("handout.caption_lines"), fit.scope), columns, label, blank=True
    )


def write_tube(context: Context, recipe: Recipe, line: Line) -> Blocks:
    """The limiting lines through the corners of the tube, for a rising line."""
    last, slope = count_symbol(context), line.slope
    x1, xn = indexed(line.x, "1"), indexed(line.x, last)
    dx1, dxn, dy1, dyn = (
        context.notation.size_symbol(axis, "syst", row) for axis in (line.x, line.y) for row in ("1", last)
    )
    limit = indexed(slope, r"\mathrm{max/min}")
    if not line.intercept:
        yield paragraph(context.say("handout.tube_origin", last=Math(last)))
        yield in_one_row(rf"{limit} = \dfrac{{{slope}\,{xn} \pm {dyn}}}{{{xn} \mp {dxn}}}")
    else:
        course = "handout.tube_edges" if recipe.is_correlated else "handout.tube_crossed"
        yield paragraph(context.say("handout.tube", last=Math(last)), context.say(course))
        sign, up, across = ("-", r"\pm", r"\mp") if recipe.is_correlated else ("+", r"\mp", r"\pm")
        rise = rf"{slope}\,({xn} - {x1}) \pm ({dyn} {sign} {dy1})"
        yield in_one_row(rf"{limit} = \dfrac{{{rise}}}{{{xn} - {x1} \mp ({dxn} {sign} {dx1})}}")
        height = rf"{line.intercept} + {slope}\,{x1} {up} {dy1}"
        intercept = indexed(line.intercept, r"\mathrm{max/min}")
        yield in_one_row(rf"{intercept} = {height} - {limit}\,({x1} {across} {dx1})")
    size = Math(context.notation.size_symbol(line.x, "syst"))
    yield paragraph(context.say("handout.tube_signs", size=size), context.say("handout.half_spread"))
    yield _half_spreads(context, line, "syst")
