"""The terms of one result's uncertainty, in symbols and in numbers."""

from collections.abc import Iterable

import numpy as np

from protokoll.analysis.causes import Cause
from protokoll.analysis.combination import Cross, Term
from protokoll.analysis.derivation import Derivation
from protokoll.analysis.engine import Analysis
from protokoll.analysis.estimate import Estimate
from protokoll.basics.arrays import Floats
from protokoll.notation.expressions import fraction, operand
from protokoll.notation.symbols import grouped, indexed
from protokoll.report.context import Context
from protokoll.report.operand_digits import SIZE_DIGITS, SLOPE_DIGITS
from protokoll.report.sections.formulas import sample_row
from protokoll.report.sections.sums import Spelling


def share_symbol(context: Context, name: str, sources: Iterable[str], label: str = "total") -> str:
    """ΔF[x]: the share of an uncertainty that goes back to these measured quantities."""
    notation = context.notation
    inside = [
        rf"\text{{{context.wording['index.scatter']}}}" if source == name else notation.symbol(source)
        for source in dict.fromkeys(sources)
    ]
    return rf"{notation.delta(name, label)}\,[{', '.join(inside)}]"


def derivative_symbol(context: Context, of: str, by: str, *, is_total: bool = False) -> str:
    """∂F/∂x, or dF/dx where it runs through formulas in between."""
    sign = r"\mathrm{d}" if is_total else r"\partial "
    return fraction(*(sign + grouped(context.notation.symbol(name)) for name in (of, by)))


def _label(causes: Iterable[Cause]) -> str:
    parts = {cause.part for cause in causes}
    return parts.pop() if len(parts) == 1 else "total"


class Terms:
    """Spells the terms of one derivation, for a series in its sample row."""

    def __init__(
        self, context: Context, estimate: Estimate, derivation: Derivation, analysis: Analysis, extra: int = 0
    ) -> None:
        """The numbers get `extra` more digits than usual."""
        self.extra = extra
        self._chain, self.signed = derivation.chain, derivation.signed_terms
        self._context, self._notation, self._analysis = context, context.notation, analysis
        self._estimate, self._name = estimate, estimate.named.name
        self.row = sample_row(estimate)
        self.symbols = Spelling(self._term_symbols, self._cross_symbols)
        self.numbers = Spelling(self._term_numbers, self._cross_numbers)

    def at(self, numbers: Floats) -> float:
        return float(numbers[self.row] if numbers.ndim else numbers)

    def is_indirect(self, of: str, by: str) -> bool:
        """Whether the chain rule leads from one to the other through a formula in between."""
        between = (name for name in self._chain.get(of, ()) if name in self._chain)
        return any(by in self._analysis.estimates[name].leaves for name in between)

    def partial(self, name: str, of: str | None = None) -> str:
        of = of or self._name
        return derivative_symbol(self._context, of, name, is_total=self.is_indirect(of, name))

    def size(self, term: Term) -> str:
        """With its sign only where that counts."""
        size = self.at(term.size)
        return self._notation.size(
            size if term in self.signed else abs(size),
            self._notation.size_unit(term.name),
            SIZE_DIGITS + self.extra,
        )

    def total_derivative(self, term: Term) -> str:
        below = self._notation.symbol(term.name)
        below = grouped(below) if term.row is None else indexed(below, str(term.row + 1))
        return fraction(rf"\mathrm{{d}}{grouped(self._notation.symbol(self._name))}", rf"\mathrm{{d}}{below}")

    def slope(self, name: str, slope: Floats, of: str | None = None) -> str:
        unit = self._notation.size_unit(of or self._name) / self._notation.size_unit(name)
        return self._notation.reduced(self.at(slope), unit, SLOPE_DIGITS + self.extra)

    def is_share(self, term: Term) -> bool:
        return "[" in self.size_symbol(term).rpartition(r"\,")[2]

    def size_symbol(self, term: Term) -> str:
        """Its index says when the term is only a part of that input's uncertainty."""
        notation, label = self._notation, _label(term.causes)
        is_separate = self._context.convention.separate
        if term.slope is None:
            whole = self._estimate.sources.rows.get(term.name)
            is_all = not is_separate and whole is not None and self._equal(term.size, whole.total)
            return share_symbol(self._context, self._name, [term.name], "total" if is_all else label)
        source = self._analysis.estimates[term.name]
        if term.row is not None:
            return notation.size_symbol(notation.symbol(term.name), label, str(term.row + 1))
        if not is_separate and self._equal(term.size, source.total):
            return notation.delta(term.name)
        if label != "total" and self._is_whole_part(term, source):
            return notation.delta(term.name, label)
        if term.name in self._analysis.measurements:
            return notation.delta(
                term.name, f"{label},{self._context.wording['index.part']}".removeprefix("total,")
            )
        return share_symbol(self._context, term.name, (cause.name for cause in term.causes), label)

    def _is_whole_part(self, term: Term, source: Estimate) -> bool:
        return self._equal(term.size, self._analysis.propagation.size(source.uncertain, term.causes[0].part))

    def _equal(self, size: Floats, whole: Floats) -> bool:
        return bool(np.isclose(abs(self.at(size)), self.at(whole), rtol=1e-9, atol=0))

    def _term_symbols(self, term: Term) -> str:
        if term.slope is None or term.name == self._name:
            return self.size_symbol(term)
        slope = self.total_derivative(term) if term.is_total_derivative else self.partial(term.name)
        return rf"{slope}\,{self.size_symbol(term)}"

    def _term_numbers(self, term: Term) -> str:
        if term.slope is None or term.name == self._name:
            unit = self._notation.size_unit(self._name)
            return self._notation.size(self.at(term.amount), unit, SIZE_DIGITS + self.extra)
        return rf"{self.slope(term.name, term.slope)}\cdot {operand(self.size(term))}"

    def covariance_symbol(self, cross: Cross) -> str:
        names = [
            self._notation.symbol(name) if slope is not None else self._piece_symbol(name)
            for name, slope in zip(cross.names, cross.slopes, strict=True)
        ]
        return rf"\mathrm{{cov}}({', '.join(names)})"

    def _piece_symbol(self, name: str) -> str:
        return rf"{self._notation.symbol(self._name)}\,[{self._notation.symbol(name)}]"

    def covariance(self, cross: Cross) -> str:
        first, second = (
            self._notation.size_unit(self._name if slope is None else name)
            for name, slope in zip(cross.names, cross.slopes, strict=True)
        )
        return self._notation.size(self.at(cross.covariance), first * second, 4)

    def _cross_symbols(self, cross: Cross) -> str:
        sloped = (name for name, slope in zip(cross.names, cross.slopes, strict=True) if slope is not None)
        return r"\,".join(["2", *map(self.partial, sloped), self.covariance_symbol(cross)])

    def _cross_numbers(self, cross: Cross) -> str:
        pairs = zip(cross.names, cross.slopes, strict=True)
        factors = [self.slope(name, slope) for name, slope in pairs if slope is not None]
        return r"\cdot ".join(["2", *map(operand, [*factors, self.covariance(cross)])])
