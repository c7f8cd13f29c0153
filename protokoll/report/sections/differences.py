"""The uncertainty of the difference of two results that share a few measured quantities."""

import math

from protokoll.analysis.comparisons import OwnComparison
from protokoll.analysis.engine import Analysis
from protokoll.notation.expressions import bracketed, operand
from protokoll.report.building import Blocks, equation, paragraph
from protokoll.report.context import Context
from protokoll.report.sections.terms import derivative_symbol

_MOST_SHARED = 3
_LEAST_REMAINDER = 0.3
"""Of the larger uncertainty. Where more cancels, the printed digits would not give what is left."""

_DIGITS = 4


def write_by_covariance(
    context: Context, own: OwnComparison, analysis: Analysis, left: str, total: str
) -> Blocks:
    """From the two uncertainties and their covariance; nothing where these do not give it.

    `left` and `total` are its symbol and its amount, in LaTeX.
    """
    notation, sides = context.notation, [analysis.estimates[name] for name in (own.name, own.other)]
    unit, sizes = notation.size_unit(own.name), [float(side.total) for side in sides]
    shared = [name for name in sides[0].sources.rows if name in sides[1].sources.rows]
    if notation.size_unit(own.other) != unit or not 0 < len(shared) <= _MOST_SHARED:
        return
    symbols, numbers, covariance = [], [], 0.0
    for name in shared:
        rows = [side.sources.rows[name] for side in sides]
        slopes = [float(row.slope) for row in rows if row.slope is not None]
        if len(slopes) < 2 or notation.named[name].is_series or name in (own.name, own.other):
            return
        size, per = float(analysis.estimates[name].total), notation.size_unit(name)
        covariance += math.prod(slopes) * size**2
        partials = [derivative_symbol(context, side.named.name, name) for side in sides]
        symbols.append(r"\,".join([*partials, f"{bracketed(notation.delta(name))}^2"]))
        factors = [operand(notation.reduced(slope, unit / per)) for slope in slopes]
        numbers.append(r"\cdot ".join([*factors, f"{bracketed(notation.size(size, per, _DIGITS))}^2"]))
    found, variance = float(own.difference.total), sum(size**2 for size in sizes) - 2 * covariance
    if found < _LEAST_REMAINDER * max(sizes) or not math.isclose(variance, found**2, rel_tol=1e-6):
        return
    names = [own.name, own.other]
    symbol = rf"\mathrm{{cov}}({', '.join(map(notation.symbol, names))})"
    amount = notation.size(covariance, unit**2, _DIGITS)
    yield paragraph(
        context.say("compare.covariance", names=context.symbols(names), sources=context.symbols(shared))
    )
    yield equation(symbol, " + ".join(symbols), " + ".join(numbers), amount)
    squares = " + ".join(f"{bracketed(notation.delta(name))}^2" for name in names)
    put_in = " + ".join(f"{bracketed(notation.size(size, unit, _DIGITS))}^2" for size in sizes)
    yield equation(
        left, rf"\sqrt{{{squares} - 2\,{symbol}}}", rf"\sqrt{{{put_in} - 2\cdot {operand(amount)}}}", total
    )
