"""The uncertainty of the difference of two results, which may share measured quantities."""

import math

from protokoll.analysis.engine import Analysis
from protokoll.analysis.steps.comparisons import ResultComparison
from protokoll.basics.units import Unit
from protokoll.nodes.inline import Math
from protokoll.notation.expressions import bracketed, operand
from protokoll.report.building import Blocks, equation, paragraph
from protokoll.report.context import Context
from protokoll.report.sections.common.course_terms import uses_en_number
from protokoll.report.sections.common.latex import added_tex, covariance_tex
from protokoll.report.sections.uncertainty.terms import derivative_symbol

_MOST_SHARED = 3
_LEAST_REMAINDER = 0.3
"""As a share of the larger uncertainty. Where more cancels, the printed digits would not give the rest."""

_MOST_TERMS = 12
_DIGITS = 4


def write_difference_uncertainty(
    context: Context, pair: ResultComparison, analysis: Analysis, digits: int
) -> Blocks:
    """Works out the uncertainty of the difference to so many digits, and expands it for Eₙ."""
    notation, unit = context.notation, analysis.estimates[pair.name].named.unit
    difference = f"({notation.symbol(pair.name)} - {notation.symbol(pair.other)})"
    left = rf"\Delta{difference}" if context.convention.symbol == "delta" else f"u{difference}"
    total = notation.uncertainty(float(pair.difference.total), unit, digits)
    if not pair.is_correlated:
        yield equation(left, *_independent_steps(context, pair, analysis), total)
    elif blocks := list(_write_by_covariance(context, pair, analysis, left, total)):
        yield from blocks
    else:
        yield from _write_by_source(context, pair, unit, left, total)
    if uses_en_number(context) and pair.difference.expansion:
        product = rf"{context.numerals.digits(float(pair.difference.expansion.factor), 4)}\cdot {total}"
        expanded = notation.uncertainty(float(pair.difference.expansion.expanded), unit, digits)
        yield equation(context.letter("expanded") + difference, product, expanded)


def _independent_steps(context: Context, pair: ResultComparison, analysis: Analysis) -> list[str]:
    """The sum of the two results' uncertainties, in symbols and in numbers."""
    notation, ours, theirs = context.notation, analysis.estimates[pair.name], analysis.estimates[pair.other]
    unit, total = ours.named.unit, float(pair.difference.total)
    amounts = float(ours.total), float(theirs.total) * theirs.named.unit.factor_to(unit)
    sides = zip((pair.name, pair.other), amounts, strict=True)
    terms = [(notation.delta(name), notation.uncertainty(amount, unit)) for name, amount in sides if amount]
    is_linear = abs(sum(amounts) - total) < abs(math.hypot(*amounts) - total)
    return [added_tex(side, is_linear=is_linear) for side in zip(*terms, strict=True)]


def _write_by_source(context: Context, pair: ResultComparison, unit: Unit, left: str, total: str) -> Blocks:
    """Names what each measured quantity contributes: in the equation if these simply add up, else below."""
    amounts = {
        name: float(row.total) for name, row in pair.difference.budget_by_source.rows.items() if row.total
    }
    terms = {name: context.notation.uncertainty(amount, unit) for name, amount in amounts.items()}
    whole, are_few = float(pair.difference.total), 1 < len(terms) <= _MOST_TERMS
    is_linear = abs(sum(amounts.values()) - whole) < 1e-6 * whole
    is_quadrature = abs(math.hypot(*amounts.values()) - whole) < 1e-6 * whole
    names = context.listed(map(context.symbol, terms))
    yield paragraph(context.say("compare.shared", names=context.symbols([pair.name, pair.other])))
    if are_few and (is_linear or is_quadrature):
        yield equation(left, added_tex(list(terms.values()), is_linear=is_linear), total)
        yield paragraph(context.say("compare.sources", names=names))
        return
    yield equation(left, total)
    if len(terms) == 1:
        yield paragraph(context.say("compare.source", names=names))
    elif are_few:
        contributions = (
            context.say("compare.contribution", size=Math(term), name=context.symbol(name))
            for name, term in terms.items()
        )
        yield paragraph(context.say("compare.contributions", contributions=context.listed(contributions)))


def _write_by_covariance(
    context: Context, pair: ResultComparison, analysis: Analysis, left: str, total: str
) -> Blocks:
    """Works it out from the two uncertainties and their covariance; nothing if these do not give it.

    `left` and `total` are the symbol and the amount of the difference's uncertainty, in LaTeX.
    """
    notation, sides = context.notation, [analysis.estimates[name] for name in (pair.name, pair.other)]
    unit, uncertainties = notation.uncertainty_unit(pair.name), [float(side.total) for side in sides]
    shared = [name for name in sides[0].budget_by_source.rows if name in sides[1].budget_by_source.rows]
    if notation.uncertainty_unit(pair.other) != unit or not 0 < len(shared) <= _MOST_SHARED:
        return
    symbols, numbers, covariance = [], [], 0.0
    for name in shared:
        rows = [side.budget_by_source.rows[name] for side in sides]
        sensitivities = [float(row.sensitivity) for row in rows if row.sensitivity is not None]
        if len(sensitivities) < 2 or notation.named[name].is_series or name in (pair.name, pair.other):
            return
        uncertainty = float(analysis.estimates[name].total)
        covariance += math.prod(sensitivities) * uncertainty**2
        partials = [derivative_symbol(context, side.named.name, name) for side in sides]
        symbols.append(r"\,".join([*partials, f"{bracketed(notation.delta(name))}^2"]))
        factors = [operand(notation.sensitivity(pair.name, name, number)) for number in sensitivities]
        square = f"{bracketed(notation.uncertainty_of(name, uncertainty, _DIGITS))}^2"
        numbers.append(r"\cdot ".join([*factors, square]))
    whole, variance = float(pair.difference.total), sum(side**2 for side in uncertainties) - 2 * covariance
    if whole < _LEAST_REMAINDER * max(uncertainties) or not math.isclose(variance, whole**2, rel_tol=1e-6):
        return
    names = [pair.name, pair.other]
    symbol = covariance_tex(map(notation.symbol, names))
    amount = notation.uncertainty(covariance, unit**2, _DIGITS)
    yield paragraph(
        context.say("compare.covariance", names=context.symbols(names), sources=context.symbols(shared))
    )
    yield equation(symbol, " + ".join(symbols), " + ".join(numbers), amount)
    squares = " + ".join(f"{bracketed(notation.delta(name))}^2" for name in names)
    put_in = " + ".join(f"{bracketed(notation.uncertainty(side, unit, _DIGITS))}^2" for side in uncertainties)
    steps = rf"\sqrt{{{squares} - 2\,{symbol}}}", rf"\sqrt{{{put_in} - 2\cdot {operand(amount)}}}"
    yield equation(left, *steps, total)
