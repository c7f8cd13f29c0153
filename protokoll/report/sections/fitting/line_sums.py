"""A straight line from the sums of the normal equations, as it is calculated by hand."""

import itertools
import math
from dataclasses import replace
from typing import NamedTuple

import numpy as np

from protokoll.analysis.engine import Analysis
from protokoll.analysis.fitting.outcome import FitOutcome
from protokoll.basics.arrays import floats
from protokoll.basics.units import ONE, Unit
from protokoll.nodes.blocks import Column
from protokoll.nodes.inline import Inline, Math, Reference
from protokoll.notation.expressions import bracketed, fraction
from protokoll.notation.fit_letters import fit_letter, sum_letter
from protokoll.notation.numbers import with_unit
from protokoll.notation.rounding import significant
from protokoll.notation.symbols import indexed
from protokoll.report.building import Blocks, equation, paragraph, table
from protokoll.report.columns import MOST_PRINTED_ROWS, decimal_column, text_column, uncertainties_for_column
from protokoll.report.context import Context
from protokoll.report.sections.common.course_terms import parameter_words
from protokoll.report.sections.common.latex import weight_symbol


class LineParameters(NamedTuple):
    """The names of the two parameters of y = a + b·x."""

    intercept: str
    slope: str


def intercept_and_slope(outcome: FitOutcome) -> LineParameters | None:
    """Tells which parameter is which, if the model is a + b·x with no factor but those of units."""
    if not outcome.fit.is_line or len(outcome.fit.free) != 2:
        return None
    _, x, y = sum_units(outcome)
    units = {parameter.name: parameter.unit.for_differences for parameter in outcome.fit.parameters}
    jacobian = dict(zip(outcome.fit.free, outcome.curve.jacobian(floats([0, 1])), strict=True))
    values = dict(zip(outcome.fit.free, outcome.curve.values, strict=True))
    for intercept, slope in itertools.permutations(outcome.fit.free):
        if units[intercept].dimension != y.dimension or units[slope].dimension != (y / x).dimension:
            continue
        to_y, per_x = units[intercept].factor_to(y), units[slope].factor_to(y / x)
        gradients = [jacobian[intercept] / to_y, jacobian[slope] / per_x]
        a, b = values[intercept] * to_y, values[slope] * per_x
        is_plain = np.allclose(gradients, [[1, 1], [0, 1]], rtol=1e-12, atol=1e-14)
        heights = outcome.curve.at(floats([0, 1]))
        if is_plain and np.allclose(heights, [a, a + b], rtol=1e-9, atol=1e-12 * (abs(a) + abs(b))):
            return LineParameters(intercept, slope)
    return None


def shows_sums(context: Context, outcome: FitOutcome) -> bool:
    """Whether this fit is worked by its sums, provided that it is a plain line."""
    fit = outcome.fit
    is_wanted = context.shows("sums") and not context.is_brief(fit)
    return (is_wanted or context.is_referred_to(f"tab:sums:{fit.name}")) and fit.method == "least-squares"


def shows_formulas(context: Context, outcome: FitOutcome) -> bool:
    """Whether this fit, if it is a plain line, is worked by the closed formulas for equal weights."""
    fit = outcome.fit
    is_wanted = context.shows("line-formulas") and not context.is_referred_to(f"tab:parameters:{fit.name}")
    is_plain = fit.method == "least-squares" and outcome.points.weighting == "none"
    return is_wanted and is_plain and not context.is_brief(fit)


def plain_denominator(context: Context, outcome: FitOutcome) -> str:
    """The denominator of the formulas for equal weights: n Σx² − (Σx)²."""
    x, count = indexed(context.notation.symbol(outcome.fit.x), "i"), fit_letter(context.notation, "count")
    return rf"{count}\,\sum {x}^2 - \left(\sum {x}\right)^2"


def matrix_symbols(context: Context, outcome: FitOutcome) -> tuple[str, str, str]:
    """Σw, Σwx and Σwx²: by the letters of the table of sums if there is one, and else written out."""
    if shows_sums(context, outcome):
        return _sum_letters(context)[:3]
    x, weight = indexed(context.notation.symbol(outcome.fit.x), "i"), weight_symbol(context)
    if outcome.points.weighting == "none":
        return fit_letter(context.notation, "count"), rf"\sum {x}", rf"\sum {x}^2"
    return rf"\sum {weight}", rf"\sum {weight}\,{x}", rf"\sum {weight}\,{x}^2"


def write_plain_sums(context: Context, outcome: FitOutcome, opening: Inline) -> Blocks:
    """States Σw, Σwx and Σwx², and works out their determinant. `opening` begins the paragraph."""
    sums, (w_unit, x_unit, _), digits = outcome.sums, sum_units(outcome), _sum_digits(outcome)
    a11, a12, a22 = matrix_symbols(context, outcome)
    entries = (a11, sums.a11, w_unit), (a12, sums.a12, w_unit * x_unit), (a22, sums.a22, w_unit * x_unit**2)
    stated = [
        Math(f"{tex} = {context.notation.uncertainty(number, unit, digits)}") for tex, number, unit in entries
    ]
    yield paragraph(opening, context.say("fit.from_stated_sums", sums=context.listed(stated)))
    first = a11 if outcome.points.weighting == "none" else bracketed(a11)
    yield equation(
        context.letter("determinant"),
        rf"{first}\,\left({a22}\right) - \left({a12}\right)^2",
        context.notation.uncertainty(sums.determinant, w_unit**2 * x_unit**2, 5),
    )


def write_line_formulas(
    context: Context, outcome: FitOutcome, analysis: Analysis, line: LineParameters
) -> Blocks:
    """Writes slope and intercept for equal weights, after the four sums that they need."""
    notation, fit, sums, digits = context.notation, outcome.fit, outcome.sums, _sum_digits(outcome)
    _, x_unit, y_unit = sum_units(outcome)
    x, y = (indexed(notation.symbol(name), "i") for name in (fit.x, fit.y))
    count = fit_letter(notation, "count")
    terms = (
        (x, sums.a12, x_unit),
        (f"{x}^2", sums.a22, x_unit**2),
        (y, sums.c1, y_unit),
        (rf"{x}\,{y}", sums.c2, x_unit * y_unit),
    )
    stated = [
        Math(rf"\sum {term} = {notation.uncertainty(number, unit, digits)}") for term, number, unit in terms
    ]
    listed = context.listed([Math(f"{count} = {outcome.quality.count}"), *stated])
    yield paragraph(context.say("fit.plain_sums", sums=listed, **parameter_words(context)))
    of_x, of_squares, of_y, of_products = (rf"\left(\sum {term}\right)" for term, *_ in terms)
    for name, numerator in (
        (line.slope, rf"{count}\,\sum {x}\,{y} - {of_x}{of_y}"),
        (line.intercept, f"{of_squares}{of_y} - {of_x}{of_products}"),
    ):
        formula = fraction(numerator, plain_denominator(context, outcome))
        yield equation(notation.symbol(name), formula, notation.value(analysis.estimates[name]))


def sum_units(outcome: FitOutcome) -> tuple[Unit, Unit, Unit]:
    """The units of the weights, of x and of y, as they enter the sums."""
    x, y = (axis.estimate.named.unit.for_differences for axis in (outcome.points.x, outcome.points.y))
    return ONE if outcome.points.weighting == "none" else y**-2, x, y


def _sum_digits(outcome: FitOutcome) -> int:
    """How many digits the sums need for their determinant, which is a difference of nearly equal numbers."""
    sums = outcome.sums
    return min(15, 6 + max(0, round(math.log10(sums.a11 * sums.a22 / sums.determinant))))


def _sum_letters(context: Context) -> tuple[str, str, str, str, str]:
    """The symbols A₁₁, A₁₂, A₂₂, C₁ and C₂, with other letters where quantities have these."""
    a = sum_letter(context.notation, "A", ("11", "12", "22"))
    c = sum_letter(context.notation, "C", ("1", "2"))
    return f"{a}_{{11}}", f"{a}_{{12}}", f"{a}_{{22}}", f"{c}_1", f"{c}_2"


def write_sums(context: Context, outcome: FitOutcome, analysis: Analysis, line: LineParameters) -> Blocks:
    """Writes the table of sums of the normal equations, and slope and intercept from them (Cramer's rule)."""
    notation, sums, fit = context.notation, outcome.sums, outcome.fit
    w_unit, x_unit, y_unit = sum_units(outcome)
    x, y = (indexed(notation.symbol(name), "i") for name in (fit.x, fit.y))
    determinant, weight = context.letter("determinant"), weight_symbol(context)
    w = "" if outcome.points.weighting == "none" else rf"{weight}\,"
    a11, a12, a22, c1, c2 = _sum_letters(context)
    entries = [
        (a11, rf"\sum {weight}" if w else fit_letter(notation, "count"), sums.a11, w_unit),
        (a12, rf"\sum {w}{x}", sums.a12, w_unit * x_unit),
        (a22, rf"\sum {w}{x}^2", sums.a22, w_unit * x_unit**2),
        (c1, rf"\sum {w}{y}", sums.c1, w_unit * y_unit),
        (c2, rf"\sum {w}{x}\,{y}", sums.c2, w_unit * x_unit * y_unit),
        (determinant, rf"{a11}\,{a22} - {a12}^2", sums.determinant, w_unit**2 * x_unit**2),
    ]
    if context.variant == "solution" and outcome.quality.count <= MOST_PRINTED_ROWS:
        heads = [(term.removeprefix(r"\sum "), unit) for _, term, _, unit in entries[:-1]]
        yield from _write_terms(context, outcome, heads)
    columns: list[Column] = []
    for half in (entries[:3], entries[3:]):
        definitions = [Math(f"{symbol} = {term}") for symbol, term, *_ in half]
        columns.append(replace(text_column(context.say("head.sum"), definitions), opens_block=bool(columns)))
        values = _lined_up(context, [(number, unit) for *_, number, unit in half], _sum_digits(outcome))
        columns.append(decimal_column(context.say("head.value"), values))
    label = f"tab:sums:{fit.name}"
    yield table(context.say("caption.sums"), columns, label)
    yield paragraph(context.say("fit.sums", table=Reference(label), **parameter_words(context)))
    numerators = {line.slope: rf"{c2}\,{a11} - {c1}\,{a12}", line.intercept: rf"{c1}\,{a22} - {c2}\,{a12}"}
    for name, numerator in numerators.items():
        value = notation.value(analysis.estimates[name])
        yield equation(notation.symbol(name), fraction(numerator, determinant), value)


def _lined_up(context: Context, amounts: list[tuple[float, Unit]], digits: int) -> list[str]:
    """The sums in LaTeX. If they differ much, each gets a power of ten, so that their digits line up."""
    numbers = [significant(number, digits) for number, _ in amounts]
    powers = [number.adjusted() for number in numbers if number]
    if max(powers, default=0) - min(powers, default=0) < 2 and all(abs(power) < 4 for power in powers):
        return [context.notation.uncertainty(number, unit, digits) for number, unit in amounts]
    values = []
    for number, (_, unit) in zip(numbers, amounts, strict=True):
        power = number.adjusted() if number else 0
        mantissa = context.numerals.plain(number.scaleb(-power))
        values.append(with_unit(rf"{mantissa}\cdot 10^{{{power}}}" if power else mantissa, unit))
    return values


def _write_terms(context: Context, outcome: FitOutcome, heads: list[tuple[str, Unit]]) -> Blocks:
    """Writes each point's term of each sum, for a tutor to check against."""
    points = outcome.points
    w, x, y = outcome.weights, points.x.values[points.used], points.y.values[points.used]
    rows = [str(row + 1) for row in np.flatnonzero(points.used)]
    columns = [text_column(Math("i"), [*rows, context.say("head.sum")], "center")]
    for (head, unit), terms in zip(heads, (w, w * x, w * x * x, w * y, w * x * y), strict=True):
        if head != fit_letter(context.notation, "count"):
            numbers = uncertainties_for_column([*terms, terms.sum()], 6, even=True)
            columns.append(context.number_column(head, unit, numbers))
    yield table(context.say("caption.terms"), columns, f"tab:terms:{outcome.fit.name}", footer=True)
