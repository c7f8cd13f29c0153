"""Small pieces of LaTeX that several sections write in the same way."""

from collections.abc import Iterable, Sequence

import numpy as np

from protokoll.analysis.estimate import Estimate
from protokoll.notation.expressions import fraction
from protokoll.notation.symbols import indexed
from protokoll.report.context import Context


def partial_tex(of: str, by: str) -> str:
    """The partial derivative of one symbol with respect to another, as a fraction."""
    return fraction(rf"\partial {of}", rf"\partial {by}")


def covariance_tex(symbols: Iterable[str]) -> str:
    """The symbol for the covariance of two values: cov(a, b)."""
    return rf"\mathrm{{cov}}({', '.join(symbols)})"


def added_tex(terms: Sequence[str], *, is_linear: bool) -> str:
    """The sum of the terms, either plain or in quadrature. A single term stays as it is."""
    if is_linear or len(terms) < 2:
        return " + ".join(terms)
    squares = " + ".join(f"({term})^2" for term in terms)
    return rf"\sqrt{{{squares}}}"


def word_indexed(symbol: str, word: str) -> str:
    """The symbol with a word such as "max" as an upright index."""
    return indexed(symbol, rf"\mathrm{{{word}}}")


def wording_tex(context: Context, key: str) -> str:
    """The wording with this key as plain text within a formula."""
    return rf"\text{{{context.wording[key]}}}"


def factor_prefix(context: Context, factor: float, digits: int = 3, times: str = r"\cdot ") -> str:
    """A factor with its multiplication sign, to put before a term. A factor of 1 is left out."""
    return "" if factor == 1 else context.numerals.digits(factor, digits) + times


def extent_tex(context: Context, estimate: Estimate, portion: str) -> tuple[str, str]:
    """The least and the largest uncertainty among the rows of a series, each with its unit."""
    amounts, unit = getattr(estimate, portion), estimate.named.unit
    low, high = float(np.nanmin(amounts)), float(np.nanmax(amounts))
    return context.notation.uncertainty(low, unit), context.notation.uncertainty(high, unit)


def weight_symbol(context: Context) -> str:
    """The symbol for the weight of one point or value."""
    return context.letter("weight") + "_i"
