"""The short form of propagation for a product of powers: relative uncertainties times their exponents."""

from collections.abc import Mapping

from protokoll.algebra.symbolic import exponents
from protokoll.analysis.engine import Analysis
from protokoll.analysis.estimate import Estimate
from protokoll.analysis.explaining.derivation import Derivation
from protokoll.analysis.uncertainty.sums import CovarianceTerm, Portion, Sum, Term
from protokoll.definition.model import Formula
from protokoll.nodes.blocks import Equation
from protokoll.notation.expressions import bracketed, fraction, operand
from protokoll.report.building import equation
from protokoll.report.context import Context
from protokoll.report.sections.uncertainty.sums import TermFormat, needs_brackets, sum_steps
from protokoll.report.sections.uncertainty.terms import TermPrinter


def relative_form_exponents(
    estimate: Estimate, derivation: Derivation, row: int, analysis: Analysis
) -> dict[str, float] | None:
    """The operands' exponents, if the relative form gives this result's uncertainty in that row."""
    named = estimate.named
    if not isinstance(named, Formula) or derivation.basis != "operands":
        return None
    if any(term.is_total_derivative for whole in derivation.budget.sums.values() for term in whole.terms()):
        return None
    involved = [estimate, *(analysis.estimates[name] for name in derivation.budget.rows)]
    if any(value.named.unit.is_celsius or not _value_in(value, row) for value in involved):
        return None
    return exponents(named.expression)


def _value_in(estimate: Estimate, row: int) -> float:
    return float(estimate.value[row] if estimate.value.ndim else estimate.value)


class RelativeForm:
    """Writes the sums of one result as relative uncertainties times their exponents."""

    def __init__(self, context: Context, powers: Mapping[str, float], terms: TermPrinter) -> None:
        self._notation, self._numerals = context.notation, context.numerals
        self._estimate, self._estimates = terms.estimate, terms.analysis.estimates
        self._exponents, self._terms = powers, terms

    def equation(self, portion: Portion, whole: Sum) -> Equation:
        """The equation that gives the relative uncertainty, in per cent."""
        name, value = self._estimate.named.name, _value_in(self._estimate, self._terms.row)
        symbol = self._notation.symbol(name)
        left = fraction(self._notation.delta(name, portion), symbol if value > 0 else f"|{symbol}|")
        share = self._numerals.percent(self._terms.at(whole.contribution) / abs(value), 3)
        return equation(left, *self._steps(whole), share)

    def direct_equation(self, portion: Portion, whole: Sum, *, with_symbols: bool = True) -> Equation:
        """The equation solved for the absolute uncertainty, which saves a step where there is one term."""
        named, row = self._estimate.named, self._terms.row
        factors = [self._notation.symbol(named.name), self._value(named.name)]
        if _value_in(self._estimate, row) < 0:
            factors = [bracketed(factor, "|", "|") for factor in factors]
        shares = self._steps(whole)
        if needs_brackets(whole):
            shares = [bracketed(share) for share in shares]
        steps = [rf"{factor}\cdot {share}" for factor, share in zip(factors, shares, strict=False)]
        steps = steps if with_symbols else steps[1:]
        amount = self._notation.uncertainty(self._terms.at(whole.contribution), named.unit)
        return equation(self._notation.delta(named.name, portion), *steps, amount)

    def _steps(self, whole: Sum) -> list[str]:
        symbols = TermFormat(self._term_symbols, self._covariance_symbols, self._is_positive)
        numbers = TermFormat(self._term_numbers, self._covariance_numbers, self._is_positive)
        return sum_steps(whole, symbols, numbers)

    def _is_positive(self, term: Term) -> bool:
        return term not in self._terms.signed and _value_in(self._estimates[term.name], self._terms.row) > 0

    def _value(self, name: str) -> str:
        return self._notation.operand(self._estimates[name], self._terms.row, self._terms.extra)

    def _times(self, factor: float, ratio: str) -> str:
        sign = "-" if factor < 0 else ""
        if abs(factor) == 1:
            return sign + ratio
        return rf"{sign}{self._numerals.digits(abs(factor), 4)}\cdot {ratio}"

    def _exponent(self, term: Term) -> float:
        power = self._exponents[term.name]
        return power if term in self._terms.signed else abs(power)

    def _term_symbols(self, term: Term) -> str:
        ratio = fraction(self._terms.uncertainty_symbol(term), self._notation.symbol(term.name))
        return self._times(self._exponent(term), ratio)

    def _term_numbers(self, term: Term) -> str:
        ratio = fraction(self._terms.uncertainty(term), self._value(term.name))
        return self._times(self._exponent(term), ratio)

    def _covariance_term(self, term: CovarianceTerm, covariance: str, values: str) -> str:
        first, second = (self._exponents[name] for name in term.names)
        return self._times(2 * first * second, fraction(covariance, values))

    def _covariance_symbols(self, term: CovarianceTerm) -> str:
        values = r"\cdot ".join(map(self._notation.symbol, term.names))
        return self._covariance_term(term, self._terms.covariance_symbol(term), values)

    def _covariance_numbers(self, term: CovarianceTerm) -> str:
        values = r"\cdot ".join(operand(self._value(name)) for name in term.names)
        return self._covariance_term(term, self._terms.covariance(term), values)
