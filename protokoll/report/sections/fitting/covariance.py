"""The covariances between a fit's parameters."""

import math
from itertools import combinations

from protokoll.analysis.fitting.outcome import FitOutcome
from protokoll.nodes.blocks import Block
from protokoll.nodes.inline import Inline, Math
from protokoll.notation.expressions import fraction
from protokoll.notation.fit_letters import fit_letter
from protokoll.notation.rounding import at_place, decimal_of, significant
from protokoll.report.building import Blocks, equation, paragraph, table
from protokoll.report.columns import decimal_column, text_column
from protokoll.report.context import Context
from protokoll.report.sections.common.latex import covariance_tex
from protokoll.report.sections.fitting.line_sums import matrix_symbols

_PAIRS_IN_TEXT = 2
_MATRIX_UP_TO = 7
_ROUNDING_NOISE = 1e-7
"""A correlation below this is only the solver's rounding, and its covariance is printed as zero."""


def error_factors(context: Context, outcome: FitOutcome) -> dict[str, float]:
    """The factors on the standard errors, by their symbols: that of the confidence level, then that of χ²."""
    factors = {}
    level = outcome.factor / (outcome.scale or 1)
    if not math.isclose(level, 1):
        is_student = context.convention.fit_errors == "student"
        symbol = context.letter("student") if is_student else fit_letter(context.notation, "level")
        factors[symbol] = level
    if outcome.scale:
        factors[fit_letter(context.notation, "scale")] = outcome.scale
    return factors


def needed_pairs(context: Context, outcome: FitOutcome) -> list[tuple[int, int]]:
    """The pairs of parameters, by their indices, whose covariance a later step or the course asks for."""
    free = outcome.fit.free
    pairs = list(combinations(range(len(free)), 2))
    if outcome.fit.readings or context.shows("covariance"):
        return pairs
    budgets = (derivation.budget for derivation in context.derivations.values())
    used = {frozenset(term.names) for budget in budgets for term in budget.covariance_terms}
    return [(i, j) for i, j in pairs if {free[i], free[j]} in used]


def write_covariance(context: Context, outcome: FitOutcome, *, is_by_sums: bool) -> Blocks:
    """Writes the covariances that are needed: many as a matrix, a line's from its sums, else in the text."""
    notation, pairs = context.notation, needed_pairs(context, outcome)
    if len(pairs) > _PAIRS_IN_TEXT or context.is_referred_to(f"tab:covariances:{outcome.fit.name}"):
        yield _matrix(context, outcome)
        yield paragraph(_describe_factor(context, outcome))
        return
    sentences = []
    # Nothing is calculated from the coefficient, so only a course that works with it gets it.
    has_rho = context.shows("covariance") or context.shows("sums")
    for i, j in pairs:
        names = outcome.fit.free[i], outcome.fit.free[j]
        left = covariance_tex(map(notation.symbol, names))
        unit = notation.uncertainty_unit(names[0]) * notation.uncertainty_unit(names[1])
        amount = notation.uncertainty(_covariance_entry(outcome, i, j), unit, 4)
        rho = Math(rf"\varrho = {_correlation_tex(context, outcome.correlation[i, j])}")
        if is_by_sums and outcome.factor == 1 and outcome.points.weighting != "none":
            lead = context.say("fit.covariance", rho=rho) if has_rho else context.say("fit.covariance_plain")
            quotient = fraction(matrix_symbols(context, outcome)[1], context.letter("determinant"))
            yield paragraph(lead)
            yield equation(left, f"-{quotient}", amount)
        else:
            key, covariance = "fit.pair" if has_rho else "fit.pair_plain", Math(f"{left} = {amount}")
            sentences.append(context.say(key, names=context.symbols(names), covariance=covariance, rho=rho))
    yield paragraph(*sentences, _describe_factor(context, outcome) if pairs else None)


def _describe_factor(context: Context, outcome: FitOutcome) -> Inline | None:
    """Says that the covariances hold the square of the factors on the standard errors."""
    if not (factors := error_factors(context, outcome)):
        return None
    squares = r"\,".join(f"{symbol}^2" for symbol in factors)
    amount = context.numerals.digits(outcome.factor**2, 4)
    return context.say("fit.covariance_factor", factor=Math(f"{squares} = {amount}"))


def _matrix(context: Context, outcome: FitOutcome) -> Block:
    """A table with the covariances on and above its diagonal, and the correlation coefficients below."""
    free = outcome.fit.free
    if len(free) > _MATRIX_UP_TO:
        return paragraph(context.say("fit.matrix_too_large"))

    def entry(i: int, j: int) -> str:
        if i > j:
            return _correlation_tex(context, outcome.correlation[i, j])
        return context.numerals.decimal(significant(_covariance_entry(outcome, i, j), 3))

    columns = [text_column("", [context.symbol(name) for name in free], "center")]
    for j, name in enumerate(free):
        columns.append(decimal_column(context.symbol(name), [entry(i, j) for i in range(len(free))]))
    return table(context.say("caption.matrix"), columns, f"tab:covariances:{outcome.fit.name}")


def _covariance_entry(outcome: FitOutcome, i: int, j: int) -> float:
    return 0.0 if abs(outcome.correlation[i, j]) < _ROUNDING_NOISE else float(outcome.covariance[i, j])


def _correlation_tex(context: Context, rho: float) -> str:
    """A correlation coefficient with three decimals, or with six where three would give ±1."""
    return context.numerals.plain(at_place(decimal_of(rho), -3 if abs(rho) < 0.9995 else -6))
