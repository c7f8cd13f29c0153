"""A straight line by least squares, as it is worked with a pocket calculator."""

from dataclasses import dataclass

from protokoll.analysis.fitting.rules import takes_student_factor
from protokoll.analysis.levels import normal_factor, probability_of, student_factor
from protokoll.basics.units import ONE
from protokoll.definition.model import Fit
from protokoll.nodes.inline import Inline, Math, Reference
from protokoll.notation.numbers import over_unit
from protokoll.notation.symbols import indexed
from protokoll.report.building import Blocks, paragraph, table
from protokoll.report.columns import text_column
from protokoll.report.context import Context
from protokoll.report.handout.blanks import blank_column, in_one_row, of_sample
from protokoll.report.handout.planning import Plan
from protokoll.report.handout.recipes import Line, Recipe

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


def write_regression(context: Context, plan: Plan, fit: Fit, recipe: Recipe, line: Line) -> Blocks:
    """The weights, the sums with their table, and the parameters with their uncertainties."""
    terms = _terms(context, recipe, line)
    written = [rf"\sum {term}" if term else count_symbol(context) for term in terms]
    bare = _Sums(*written)
    sums = _Sums(*(rf"\left(\sum {term}\right)" if term else count_symbol(context) for term in terms))
    yield paragraph(
        context.say("handout.least_squares", count=Math(count_symbol(context))),
        *describe_weights(context, recipe, line.y),
    )
    yield from write_table_of_sums(context, plan, fit, recipe, line)
    if context.shows("sums") and line.intercept:
        stated = [f"{name} = {text}" for name, text in zip(_SUM_NAMES, written, strict=True)]
        sums = bare = _Sums(*_SUM_NAMES)
        yield paragraph(context.say("handout.sums"))
        yield in_one_row(*stated[:3])
        yield in_one_row(*stated[3:], _determinant(context, sums))
    elif line.intercept:
        yield paragraph(context.say("handout.determinant"))
        yield in_one_row(_determinant(context, sums))
    yield from _parameters(context, line, sums, bare)
    yield from _uncertainties(context, plan, fit, recipe, line, bare)


def count_symbol(context: Context) -> str:
    """For the number of points."""
    return context.helper_symbol("count")


def weight_symbol(context: Context) -> str:
    """For the weight of point i."""
    return indexed(context.helper_symbol("weight"), "i")


def _terms(context: Context, recipe: Recipe, line: Line) -> list[str]:
    x, y = indexed(line.x, "i"), indexed(line.y, "i")
    weight = "" if recipe.weights == "none" else weight_symbol(context)
    products: list[list[str]] = [[], [x], [f"{x}^2"], [y], [x, y]]
    return [r"\,".join(filter(None, [weight, *factors])) for factors in products]


def describe_weights(context: Context, recipe: Recipe, y: str) -> list[Inline]:
    """The sentences that say which uncertainties of `y` weight the points."""
    if recipe.weights == "none":
        return [context.say("handout.weights_none")]
    size = context.notation.size_symbol(y, recipe.weights, "i")
    weights = Math(f"{weight_symbol(context)} = 1/({size})^2")
    key = "handout.weights_stat" if recipe.weights == "stat" else "handout.weights_total"
    sentences = [context.say(key, weights=weights)]
    if context.convention.fit_errors == "student":
        sentences.append(context.say("handout.weights_standard"))
    return sentences


def _determinant(context: Context, sums: _Sums) -> str:
    return rf"{context.helper_symbol('determinant')} = {sums.w}\,{sums.wxx} - {sums.wx}^2"


def _parameters(context: Context, line: Line, sums: _Sums, bare: _Sums) -> Blocks:
    if not line.intercept:
        yield paragraph(context.say("handout.slope"))
        yield in_one_row(rf"{line.slope} = \dfrac{{{bare.wxy}}}{{{bare.wxx}}}")
        return
    determinant = context.helper_symbol("determinant")
    formulas = (
        rf"{line.slope} = \dfrac{{{sums.w}\,{sums.wxy} - {sums.wx}\,{sums.wy}}}{{{determinant}}}",
        rf"{line.intercept} = \dfrac{{{sums.wxx}\,{sums.wy} - {sums.wx}\,{sums.wxy}}}{{{determinant}}}",
    )
    terms = {"slope": context.say("term.slope"), "intercept": context.say("term.intercept")}
    yield paragraph(context.say("handout.parameters", **terms))
    if context.shows("sums"):
        yield in_one_row(*formulas)
    else:
        yield from map(in_one_row, formulas)


def _uncertainties(context: Context, plan: Plan, fit: Fit, recipe: Recipe, line: Line, sums: _Sums) -> Blocks:
    determinant = context.helper_symbol("determinant")
    factors, remarks = error_factors(context, plan, fit, recipe)
    if recipe.weights == "none":
        yield paragraph(context.say("handout.scatter"))
        yield in_one_row(_scatter(context, fit, line, ""))
    elif recipe.scales_errors:
        yield paragraph(context.say("handout.scaled"))
        yield in_one_row(_scatter(context, fit, line, weight_symbol(context)))
    factor = "".join(rf"{item}\," for item in factors)
    part = "stat" if recipe.systematic else "total"
    slope = context.notation.size_symbol(line.slope, part)
    formulas = [rf"{slope} = {factor}\sqrt{{\dfrac{{1}}{{{sums.wxx}}}}}"]
    if line.intercept:
        intercept = context.notation.size_symbol(line.intercept, part)
        formulas = [
            rf"{slope} = {factor}\sqrt{{\dfrac{{{sums.w}}}{{{determinant}}}}}",
            rf"{intercept} = {factor}\sqrt{{\dfrac{{{sums.wxx}}}{{{determinant}}}}}",
        ]
    yield paragraph(context.say("handout.errors_stat" if recipe.systematic else "handout.errors"))
    yield in_one_row(*formulas)
    if recipe.may_lack_weights:
        remarks.append(_without_weights(context, fit, line, is_scaled=recipe.scales_errors))
    yield paragraph(*remarks)


def write_covariance(context: Context, plan: Plan, fit: Fit, recipe: Recipe, line: Line) -> Blocks:
    """That of slope and intercept, and how it enters a result."""
    factors, _ = error_factors(context, plan, fit, recipe)
    squares = "".join(rf"{{{item}}}^2\," for item in factors)
    pair = rf"\operatorname{{cov}}({line.intercept}, {line.slope})"
    slopes = "".join(
        rf"\frac{{\partial F}}{{\partial {{{item}}}}}\," for item in (line.intercept, line.slope)
    )
    size = context.notation.size_symbol("F", "stat" if recipe.systematic else "total")
    yield paragraph(
        context.say("handout.covariance", size=Math(f"({size})^2"), term=Math(rf"2\,{slopes}{pair}"))
    )
    wx = _SUM_NAMES[1] if context.shows("sums") else rf"\sum {_terms(context, recipe, line)[1]}"
    yield in_one_row(rf"{pair} = -{squares}\dfrac{{{wx}}}{{{context.helper_symbol('determinant')}}}")


def scatter_symbol(context: Context) -> str:
    """For the standard deviation of the residuals."""
    return indexed(context.helper_symbol("deviation"), "r")


def _scatter(context: Context, fit: Fit, line: Line, weight: str) -> str:
    model = " - ".join(filter(None, [line.intercept, rf"{line.slope}\,{indexed(line.x, 'i')}"]))
    squares = rf"\sum {weight}\left({indexed(line.y, 'i')} - {model}\right)^2"
    freedom = f"{count_symbol(context)} - {len(fit.free)}"
    return rf"{scatter_symbol(context)} = \sqrt{{\dfrac{{{squares}}}{{{freedom}}}}}"


def _without_weights(context: Context, fit: Fit, line: Line, *, is_scaled: bool) -> Inline:
    weight = Math(f"{weight_symbol(context)} = 1")
    if is_scaled:
        return context.say("handout.no_weights_scaled", y=Math(line.y), weight=weight)
    scatter = scatter_symbol(context)
    level = normal_factor(context.convention) if context.convention.fit_errors == "level" else 1
    factor = Math(scatter if level == 1 else rf"{context.numerals.digits(level)}\,{scatter}")
    squares = Math(rf"{scatter}^2 = \sum r_i^2/({count_symbol(context)} - {len(fit.free)})")
    return context.say("handout.no_weights", y=Math(line.y), weight=weight, factor=factor, scatter=squares)


def error_factors(context: Context, plan: Plan, fit: Fit, recipe: Recipe) -> tuple[list[str], list[Inline]]:
    """What the standard errors are multiplied by, in LaTeX, and the sentences that explain it."""
    convention, factors, remarks = context.convention, list[str](), list[Inline]()
    level = normal_factor(convention)
    # These fits give single standard deviations, whatever the level of the points' uncertainties.
    is_standard = recipe.weights == "none" or recipe.method == "poisson"
    needs_level = convention.fit_errors == "level" if is_standard else recipe.scales_errors
    if takes_student_factor(fit, convention):
        factors.append(context.helper_symbol("student"))
        remarks.append(describe_student_factor(context, plan, fit))
    elif level != 1 and needs_level:
        factors.append(context.numerals.digits(level))
    if recipe.weights == "none" or recipe.scales_errors:
        factors.append(scatter_symbol(context))
    return factors, remarks


def describe_student_factor(context: Context, plan: Plan, fit: Fit) -> Inline:
    """With its value for the planned number of points, since a pocket calculator has no such key."""
    symbol, count = context.helper_symbol("student"), max(plan.rows(fit.y), len(fit.free) + 1)
    factor = float(student_factor(probability_of(context.convention), count - len(fit.free)))
    return context.say(
        "handout.student_fit",
        symbol=Math(symbol),
        dof=Math(f"{count_symbol(context)} - {len(fit.free)}"),
        count=count,
        value=Math(f"{symbol} = {context.numerals.digits(factor, 4)}"),
    )


def write_table_of_sums(context: Context, plan: Plan, fit: Fit, recipe: Recipe, line: Line) -> Blocks:
    """A row for each point, or only the sums where a calculator's memory must do."""
    named = context.definition.named
    x, y = named[fit.x].unit.of_differences, named[fit.y].unit.of_differences
    weight = ONE if recipe.weights == "none" else y**-2
    units = (weight, weight * x, weight * x**2, weight * y, weight * x * y)
    heads = list(zip(_terms(context, recipe, line), units, strict=True))
    if not line.intercept:
        heads = heads[::2]
    rows = plan.rows(fit.y) if plan.rows(fit.y) <= _LONGEST_TABLE else 0
    numbers: list[Inline] = [*(str(row + 1) for row in range(rows)), context.say("head.sum")]
    columns = [text_column(Math("i") if rows else "", numbers, "center")]
    columns += [blank_column(Math(over_unit(term, unit)), rows + 1) for term, unit in heads if term]
    labels = context.labels("tab:sums", fit.name)
    yield paragraph(context.say("handout.table_of_sums", table=Reference(labels[0])))
    yield table(
        of_sample(context, context.say("handout.caption_sums"), fit.scope),
        columns,
        *labels,
        footer=rows > 0,
        blank=True,
    )
