"""The terms of one result's uncertainty, in symbols and in numbers."""

from collections.abc import Iterable

import numpy as np

from protokoll.analysis.engine import Analysis
from protokoll.analysis.estimate import Estimate
from protokoll.analysis.explaining.derivation import Derivation
from protokoll.analysis.uncertainty.sources import ErrorSource
from protokoll.analysis.uncertainty.sums import CovarianceTerm, Term
from protokoll.basics.arrays import Floats
from protokoll.notation.expressions import fraction, operand
from protokoll.notation.symbols import grouped, indexed
from protokoll.report.context import Context
from protokoll.report.operand_digits import SENSITIVITY_DIGITS, UNCERTAINTY_DIGITS
from protokoll.report.sections.common.latex import covariance_tex
from protokoll.report.sections.steps.formulas import sample_row
from protokoll.report.sections.uncertainty.sums import TermFormat


def share_symbol(context: Context, name: str, sources: Iterable[str], label: str = "total") -> str:
    """The symbol ΔF[x], for the share of an uncertainty that goes back to these measured quantities."""
    notation = context.notation
    inside = [
        rf"\text{{{context.wording['index.scatter']}}}" if source == name else notation.symbol(source)
        for source in dict.fromkeys(sources)
    ]
    return rf"{notation.delta(name, label)}\,[{', '.join(inside)}]"


def derivative_symbol(context: Context, of: str, by: str, *, is_total: bool = False) -> str:
    """The symbol ∂F/∂x, or dF/dx where the derivative runs through formulas in between."""
    sign = r"\mathrm{d}" if is_total else r"\partial "
    return fraction(*(sign + grouped(context.notation.symbol(name)) for name in (of, by)))


def _part_of(sources: Iterable[ErrorSource]) -> str:
    """The part that all these error sources belong to, stat or syst, and else `total`."""
    parts = {source.part for source in sources}
    return parts.pop() if len(parts) == 1 else "total"


def _known_sensitivities(term: CovarianceTerm) -> list[tuple[str, Floats]]:
    """Those operands of a covariance term that have a derivative, each with its value."""
    pairs = zip(term.names, term.sensitivities, strict=True)
    return [(name, sensitivity) for name, sensitivity in pairs if sensitivity is not None]


class TermPrinter:
    """Writes the terms of one derivation in LaTeX, for a series in its sample row."""

    def __init__(
        self, context: Context, estimate: Estimate, derivation: Derivation, analysis: Analysis, extra: int = 0
    ) -> None:
        """The numbers get `extra` more digits than usual."""
        self.extra = extra
        self.derivation, self.signed = derivation, derivation.signed_terms
        self._context, self._notation, self.analysis = context, context.notation, analysis
        self.estimate, self._name = estimate, estimate.named.name
        self.row = sample_row(estimate)
        self.symbols = TermFormat(self._term_symbols, self._covariance_symbols)
        self.numbers = TermFormat(self._term_numbers, self._covariance_numbers)

    def at(self, numbers: Floats) -> float:
        """The number in the sample row, or the only one."""
        return float(numbers[self.row] if numbers.ndim else numbers)

    def is_indirect(self, of: str, by: str) -> bool:
        """Whether the chain rule leads from `by` to `of` through a formula in between."""
        between = (name for name in self.derivation.chain.get(of, ()) if name in self.derivation.chain)
        return any(by in self.analysis.estimates[name].leaves for name in between)

    def partial(self, name: str, of: str | None = None) -> str:
        """The symbol for the derivative of the result, or of `of`, with respect to `name`."""
        of = of or self._name
        return derivative_symbol(self._context, of, name, is_total=self.is_indirect(of, name))

    def uncertainty(self, term: Term) -> str:
        """The operand's uncertainty in this term with its unit, and with its sign only where that counts."""
        amount = self.at(term.uncertainty) if term in self.signed else abs(self.at(term.uncertainty))
        return self._notation.uncertainty_of(term.name, amount, UNCERTAINTY_DIGITS + self.extra)

    def variable(self, term: Term) -> str:
        """The term's operand as it stands below a derivative's bar, with its row if it has one."""
        symbol = self._notation.symbol(term.name)
        return grouped(symbol) if term.row is None else indexed(symbol, str(term.row + 1))

    def total_derivative(self, term: Term) -> str:
        """The symbol dF/dx, for a value x on which several operands depend."""
        result = grouped(self._notation.symbol(self._name))
        return fraction(rf"\mathrm{{d}}{result}", rf"\mathrm{{d}}{self.variable(term)}")

    def sensitivity(self, name: str, sensitivity: Floats, of: str | None = None) -> str:
        """The derivative of the result, or of `of`, with respect to `name`, as a number with its unit."""
        digits = SENSITIVITY_DIGITS + self.extra
        return self._notation.sensitivity(of or self._name, name, self.at(sensitivity), digits)

    def is_share(self, term: Term) -> bool:
        """Whether the term's uncertainty is written as ΔF[x], which the report then has to explain."""
        return "[" in self.uncertainty_symbol(term).rpartition(r"\,")[2]

    def uncertainty_symbol(self, term: Term) -> str:
        """The symbol for the term's uncertainty. Its index says when that is only a part of the operand's."""
        notation, label = self._notation, _part_of(term.sources)
        is_separate = self._context.convention.separate
        if term.sensitivity is None:
            whole = self.estimate.budget_by_source.rows.get(term.name)
            is_all = not is_separate and whole is not None and self._are_equal(term.uncertainty, whole.total)
            return share_symbol(self._context, self._name, [term.name], "total" if is_all else label)
        estimate = self.analysis.estimates[term.name]
        if term.row is not None:
            return notation.uncertainty_symbol(notation.symbol(term.name), label, str(term.row + 1))
        if not is_separate and self._are_equal(term.uncertainty, estimate.total):
            return notation.delta(term.name)
        if label != "total" and self._is_whole_part(term, estimate):
            return notation.delta(term.name, label)
        if term.name in self.analysis.measurements:
            index = f"{label},{self._context.wording['index.part']}".removeprefix("total,")
            return notation.delta(term.name, index)
        return share_symbol(self._context, term.name, (source.name for source in term.sources), label)

    def _is_whole_part(self, term: Term, estimate: Estimate) -> bool:
        whole = self.analysis.propagation.uncertainty(estimate.uncertain, term.sources[0].part)
        return self._are_equal(term.uncertainty, whole)

    def _are_equal(self, amount: Floats, whole: Floats) -> bool:
        return bool(np.isclose(abs(self.at(amount)), self.at(whole), rtol=1e-9, atol=0))

    def _term_symbols(self, term: Term) -> str:
        if term.sensitivity is None or term.name == self._name:
            return self.uncertainty_symbol(term)
        derivative = self.total_derivative(term) if term.is_total_derivative else self.partial(term.name)
        return rf"{derivative}\,{self.uncertainty_symbol(term)}"

    def _term_numbers(self, term: Term) -> str:
        if term.sensitivity is None or term.name == self._name:
            digits = UNCERTAINTY_DIGITS + self.extra
            return self._notation.uncertainty_of(self._name, self.at(term.contribution), digits)
        return rf"{self.sensitivity(term.name, term.sensitivity)}\cdot {operand(self.uncertainty(term))}"

    def covariance_symbol(self, term: CovarianceTerm) -> str:
        """The symbol cov(a, b). An operand without a derivative appears as its share of the result, F[a]."""
        symbol = self._notation.symbol
        return covariance_tex(
            rf"{symbol(self._name)}\,[{symbol(name)}]" if sensitivity is None else symbol(name)
            for name, sensitivity in zip(term.names, term.sensitivities, strict=True)
        )

    def covariance(self, term: CovarianceTerm) -> str:
        """The covariance of the term's two operands, as a number with its unit."""
        first, second = (
            self._notation.uncertainty_unit(self._name if sensitivity is None else name)
            for name, sensitivity in zip(term.names, term.sensitivities, strict=True)
        )
        return self._notation.uncertainty(self.at(term.covariance), first * second, 4)

    def _covariance_symbols(self, term: CovarianceTerm) -> str:
        names = (name for name, _ in _known_sensitivities(term))
        return r"\,".join(["2", *map(self.partial, names), self.covariance_symbol(term)])

    def _covariance_numbers(self, term: CovarianceTerm) -> str:
        factors = [self.sensitivity(name, sensitivity) for name, sensitivity in _known_sensitivities(term)]
        return r"\cdot ".join(["2", *map(operand, [*factors, self.covariance(term)])])
