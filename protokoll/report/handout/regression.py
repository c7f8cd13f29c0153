"""Explains the least-squares fit of a straight line, as it is worked with a pocket calculator."""

from dataclasses import dataclass

from protokoll.analysis.fitting.rules import takes_student_factor
from protokoll.analysis.uncertainty.levels import normal_factor, probability_of, student_factor
from protokoll.basics.units import ONE
from protokoll.nodes.inline import Inline, Math, Reference
from protokoll.notation.numbers import over_unit
from protokoll.notation.symbols import indexed
from protokoll.report.building import Blocks, paragraph, table
from protokoll.report.columns import text_column
from protokoll.report.context import Context
from protokoll.report.handout.blanks import blank_column, in_one_row, sample_caption
from protokoll.report.handout.recipes import FitRecipe, LineSymbols
from protokoll.report.sections.common.course_terms import parameter_words

_LONGEST_TABLE = 20
_SUM_NAMES = ("A_{11}", "A_{12}", "A_{22}", "C_1", "C_2")


@dataclass(frozen=True)
class _Sums:
    """What the formulas call the sums over w, w·x, w·x², w·y and w·x·y, in LaTeX."""

    w: str
    wx: str
    wxx: str
    wy: str
    wxy: str


def write_regression(context: Context, recipe: FitRecipe, line: LineSymbols) -> Blocks:
    """Write the weights, the sums with their table, and the formulas for parameters and uncertainties."""
    terms = _summands(context, recipe, line)
    count = context.letter("count")
    # Without weights, the first sum is the number of points. Within products, a sum needs brackets.
    written = [rf"\sum {term}" if term else count for term in terms]
    bare = _Sums(*written)
    sums = _Sums(*(rf"\left(\sum {term}\right)" if term else count for term in terms))
    opening = context.say("handout.least_squares", count=Math(count))
    yield paragraph(opening, *describe_weights(context, recipe, line.y))
    yield from write_table_of_sums(context, recipe, line)
    if context.shows("sums") and line.intercept:
        stated = [f"{name} = {text}" for name, text in zip(_SUM_NAMES, written, strict=True)]
        sums = bare = _Sums(*_SUM_NAMES)
        yield paragraph(context.say("handout.sums"))
        yield in_one_row(*stated[:3])
        yield in_one_row(*stated[3:], _determinant_formula(context, sums))
    elif line.intercept:
        yield paragraph(context.say("handout.determinant"))
        yield in_one_row(_determinant_formula(context, sums))
    yield from _write_parameters(context, line, sums, bare)
    yield from _write_uncertainties(context, recipe, line, bare)


def weight_symbol(context: Context) -> str:
    """Return the symbol for the weight of point i."""
    return indexed(context.letter("weight"), "i")


def dof_tex(context: Context, recipe: FitRecipe) -> str:
    """Return the degrees of freedom as a formula, such as n - 2."""
    return f"{context.letter('count')} - {len(recipe.fit.free)}"


def _summands(context: Context, recipe: FitRecipe, line: LineSymbols) -> list[str]:
    """Return the terms of the five sums: w, w·x, w·x², w·y and w·x·y. Without weights, the first is empty."""
    x, y = indexed(line.x, "i"), indexed(line.y, "i")
    weight = weight_symbol(context) if recipe.is_weighted else ""
    products: list[list[str]] = [[], [x], [f"{x}^2"], [y], [x, y]]
    return [r"\,".join(filter(None, [weight, *factors])) for factors in products]


def describe_weights(context: Context, recipe: FitRecipe, y: str) -> list[Inline]:
    """Return the sentences that say which uncertainties of `y` weight the points."""
    if not recipe.is_weighted:
        return [context.say("handout.weights_none")]
    uncertainty = context.notation.uncertainty_symbol(y, recipe.weights, "i")
    weights = Math(f"{weight_symbol(context)} = 1/({uncertainty})^2")
    key = "handout.weights_stat" if recipe.weights == "stat" else "handout.weights_total"
    sentences = [context.say(key, weights=weights)]
    if takes_student_factor(recipe.fit, context.convention):
        sentences.append(context.say("handout.weights_standard"))
    return sentences


def _determinant_formula(context: Context, sums: _Sums) -> str:
    return rf"{context.letter('determinant')} = {sums.w}\,{sums.wxx} - {sums.wx}^2"


def _write_parameters(context: Context, line: LineSymbols, sums: _Sums, bare: _Sums) -> Blocks:
    if not line.intercept:
        yield paragraph(context.say("handout.slope"))
        yield in_one_row(rf"{line.slope} = \dfrac{{{bare.wxy}}}{{{bare.wxx}}}")
        return
    determinant = context.letter("determinant")
    formulas = (
        rf"{line.slope} = \dfrac{{{sums.w}\,{sums.wxy} - {sums.wx}\,{sums.wy}}}{{{determinant}}}",
        rf"{line.intercept} = \dfrac{{{sums.wxx}\,{sums.wy} - {sums.wx}\,{sums.wxy}}}{{{determinant}}}",
    )
    yield paragraph(context.say("handout.parameters", **parameter_words(context)))
    if context.shows("sums"):
        yield in_one_row(*formulas)
    else:
        yield from map(in_one_row, formulas)


def _write_uncertainties(context: Context, recipe: FitRecipe, line: LineSymbols, sums: _Sums) -> Blocks:
    determinant = context.letter("determinant")
    factors, remarks = error_factors(context, recipe)
    if not recipe.is_weighted or recipe.scales_errors:
        yield paragraph(context.say("handout.scaled" if recipe.is_weighted else "handout.scatter"))
        yield in_one_row(_scatter_formula(context, recipe, line))
    factor = "".join(rf"{symbol}\," for symbol in factors)
    part, key = ("stat", "handout.errors_stat") if recipe.systematic else ("total", "handout.errors")
    slope = context.notation.uncertainty_symbol(line.slope, part)
    formulas = [rf"{slope} = {factor}\sqrt{{\dfrac{{1}}{{{sums.wxx}}}}}"]
    if line.intercept:
        intercept = context.notation.uncertainty_symbol(line.intercept, part)
        formulas = [
            rf"{slope} = {factor}\sqrt{{\dfrac{{{sums.w}}}{{{determinant}}}}}",
            rf"{intercept} = {factor}\sqrt{{\dfrac{{{sums.wxx}}}{{{determinant}}}}}",
        ]
    yield paragraph(context.say(key))
    yield in_one_row(*formulas)
    if recipe.may_lack_weights:
        remarks.append(_describe_unweighted_fallback(context, recipe, line))
    yield paragraph(*remarks)


def write_covariance(context: Context, recipe: FitRecipe, line: LineSymbols) -> Blocks:
    """Write the covariance of intercept and slope, and how it enters a result."""
    factors, _ = error_factors(context, recipe)
    squares = "".join(rf"{{{factor}}}^2\," for factor in factors)
    covariance = rf"\operatorname{{cov}}({line.intercept}, {line.slope})"
    partials = [rf"\frac{{\partial F}}{{\partial {{{symbol}}}}}" for symbol in (line.intercept, line.slope)]
    term = Math(r"\,".join(["2", *partials, covariance]))
    part = "stat" if recipe.systematic else "total"
    variance = Math(f"({context.notation.uncertainty_symbol('F', part)})^2")
    yield paragraph(context.say("handout.covariance", size=variance, term=term))
    wx = _SUM_NAMES[1] if context.shows("sums") else rf"\sum {_summands(context, recipe, line)[1]}"
    yield in_one_row(rf"{covariance} = -{squares}\dfrac{{{wx}}}{{{context.letter('determinant')}}}")


def scatter_symbol(context: Context) -> str:
    """Return the symbol for the standard deviation of the residuals."""
    return indexed(context.letter("deviation"), "r")


def _scatter_formula(context: Context, recipe: FitRecipe, line: LineSymbols) -> str:
    weight = weight_symbol(context) if recipe.is_weighted else ""
    model = " - ".join(filter(None, [line.intercept, rf"{line.slope}\,{indexed(line.x, 'i')}"]))
    squares = rf"\sum {weight}\left({indexed(line.y, 'i')} - {model}\right)^2"
    return rf"{scatter_symbol(context)} = \sqrt{{\dfrac{{{squares}}}{{{dof_tex(context, recipe)}}}}}"


def _describe_unweighted_fallback(context: Context, recipe: FitRecipe, line: LineSymbols) -> Inline:
    weight = Math(f"{weight_symbol(context)} = 1")
    if recipe.scales_errors:
        return context.say("handout.no_weights_scaled", y=Math(line.y), weight=weight)
    scatter = scatter_symbol(context)
    level = normal_factor(context.convention) if context.convention.fit_errors == "level" else 1
    factor = Math(scatter) if level == 1 else Math(rf"{context.numerals.digits(level)}\,{scatter}")
    squares = Math(rf"{scatter}^2 = \sum r_i^2/({dof_tex(context, recipe)})")
    return context.say("handout.no_weights", y=Math(line.y), weight=weight, factor=factor, scatter=squares)


def error_factors(context: Context, recipe: FitRecipe) -> tuple[list[str], list[Inline]]:
    """Return what the standard errors are multiplied by, in LaTeX, and the sentences that explain it."""
    convention, factors, remarks = context.convention, list[str](), list[Inline]()
    level = normal_factor(convention)
    # These fits give single standard deviations, whatever the level of the points' uncertainties.
    is_standard = not recipe.is_weighted or recipe.method == "poisson"
    needs_level = convention.fit_errors == "level" if is_standard else recipe.scales_errors
    if takes_student_factor(recipe.fit, convention):
        factors.append(context.letter("student"))
        remarks.append(describe_student_factor(context, recipe))
    elif level != 1 and needs_level:
        factors.append(context.numerals.digits(level))
    if not recipe.is_weighted or recipe.scales_errors:
        factors.append(scatter_symbol(context))
    return factors, remarks


def describe_student_factor(context: Context, recipe: FitRecipe) -> Inline:
    """State Student's factor for the planned number of points. A pocket calculator has no key for it."""
    symbol, parameters = context.letter("student"), len(recipe.fit.free)
    count = max(recipe.rows, parameters + 1)
    factor = float(student_factor(probability_of(context.convention), count - parameters))
    dof, value = Math(dof_tex(context, recipe)), Math(f"{symbol} = {context.numerals.digits(factor, 4)}")
    return context.say("handout.student_fit", symbol=Math(symbol), dof=dof, count=count, value=value)


def write_table_of_sums(context: Context, recipe: FitRecipe, line: LineSymbols) -> Blocks:
    """Write the empty table of the sums. It has a row for each point, unless there are too many."""
    named, fit = context.definition.named, recipe.fit
    x, y = named[fit.x].unit.for_differences, named[fit.y].unit.for_differences
    weight = y**-2 if recipe.is_weighted else ONE
    units = (weight, weight * x, weight * x**2, weight * y, weight * x * y)
    heads = list(zip(_summands(context, recipe, line), units, strict=True))
    if not line.intercept:
        # A line through the origin needs only w, w·x² and w·x·y.
        heads = heads[::2]
    rows = recipe.rows if recipe.rows <= _LONGEST_TABLE else 0
    numbers: list[Inline] = [*(str(row + 1) for row in range(rows)), context.say("head.sum")]
    first_head = Math("i") if rows else ""
    columns = [text_column(first_head, numbers, "center")]
    columns += [blank_column(Math(over_unit(term, unit)), rows + 1) for term, unit in heads if term]
    labels = context.labels("tab:sums", fit.name)
    yield paragraph(context.say("handout.table_of_sums", table=Reference(labels[0])))
    caption = sample_caption(context, context.say("handout.caption_sums"), fit.scope)
    yield table(caption, columns, *labels, footer=rows > 0, blank=True)
