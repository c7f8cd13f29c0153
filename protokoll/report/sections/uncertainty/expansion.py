"""The expanded uncertainty of JCGM 100, and the degrees of freedom behind its factor."""

import math
from collections.abc import Sequence
from itertools import combinations

from protokoll.analysis.engine import Analysis
from protokoll.analysis.estimate import Estimate, Expansion
from protokoll.analysis.uncertainty.degrees_of_freedom import Contribution, DofTerm, list_dof_terms
from protokoll.nodes.inline import Math
from protokoll.notation.expressions import bracketed, fraction, operand
from protokoll.notation.numbers import to_digits
from protokoll.report.building import Blocks, equation, paragraph
from protokoll.report.context import Context
from protokoll.report.sections.uncertainty.terms import derivative_symbol, share_symbol

_PRACTICALLY_NORMAL = 10_000
_MOST_TERMS = 6
_DIGITS = 4
"""Fourth powers magnify rounding, so their numbers get a digit more than usual."""


def write_expansion(context: Context, estimate: Estimate, expansion: Expansion, analysis: Analysis) -> Blocks:
    """Writes the degrees of freedom if they are finite, the coverage factor and the expanded uncertainty."""
    notation, name, unit = context.notation, estimate.named.name, estimate.named.unit
    factor, dof = context.numerals.digits(float(expansion.factor), 4), float(expansion.dof)
    key, whole_dof = "gum.normal", 0
    if dof < _PRACTICALLY_NORMAL:
        yield from _DegreesOfFreedomWriter(context, estimate, analysis).write(dof)
        whole_dof = max(1, math.floor(dof * (1 + 1e-12)))
        key = "gum.student_one" if whole_dof == 1 else "gum.student"
    elif context.is_repeated("expansion", name):
        return
    k = context.letter("coverage")
    is_rounded = whole_dof > 0 and dof - whole_dof > 1e-6
    yield paragraph(
        context.say("gum.rounded") if is_rounded else None,
        context.say(key, factor=Math(f"{k} = {factor}"), dof=whole_dof),
    )
    yield equation(
        f"{context.letter('expanded')}({notation.symbol(name)})",
        rf"{k}\,{notation.delta(name)}",
        rf"{factor}\cdot {_standard_tex(context, estimate, expansion)}",
        notation.uncertainty(float(expansion.expanded), unit),
    )


def _standard_tex(context: Context, estimate: Estimate, expansion: Expansion) -> str:
    """The standard uncertainty, with the digits that it takes to get the expanded one as it is printed."""
    to_tex, unit = context.notation.uncertainty, estimate.named.unit
    total, factor = float(estimate.total), float(to_digits(float(expansion.factor), 4))
    printed = to_tex(float(expansion.expanded), unit)
    enough = (n for n in range(3, 7) if to_tex(factor * float(to_digits(total, n)), unit) == printed)
    return to_tex(total, unit, next(enough, _DIGITS))


class _DegreesOfFreedomWriter:
    """Writes the Welch–Satterthwaite formula with one term for each source."""

    def __init__(self, context: Context, estimate: Estimate, analysis: Analysis) -> None:
        self._context, self._notation, self._analysis = context, context.notation, analysis
        self._estimate, self._name = estimate, estimate.named.name

    def write(self, dof: float) -> Blocks:
        """Writes the formula, unless the one source's degrees of freedom are simply the result's."""
        context, notation, total = self._context, self._notation, float(self._estimate.total)
        sources = list_dof_terms(self._estimate.uncertain, total, self._analysis.propagation.correlations)
        if len(sources) == 1 and len(sources[0].members) == 1 and math.isclose(sources[0].uncertainty, total):
            return
        numerator = f"{notation.delta(self._name)}^4"
        steps = [fraction(numerator, rf"\sum ({context.letter('sensitivity')}_i\,u(x_i))^4/\nu_i")]
        if 0 < len(sources) <= _MOST_TERMS:
            for source in sources:
                if len(source.members) > 1:
                    yield from self._write_pooled(source)
            symbols, numbers = zip(*map(self._term, sources), strict=True)
            dofs = [notation.dof(source.dof) for source in sources]
            steps = [
                fraction(numerator, _fourth_powers(symbols, dofs)),
                fraction(f"{bracketed(self._amount(total))}^4", _fourth_powers(numbers, dofs)),
            ]
        yield paragraph(context.say("gum.welch"))
        yield equation(r"\nu_\mathrm{eff}", *steps, notation.dof(dof))

    def _amount(self, uncertainty: float) -> str:
        return self._notation.uncertainty(uncertainty, self._estimate.named.unit, _DIGITS)

    def _share(self, source: DofTerm) -> str:
        """The symbol for what one source contributes to the result's uncertainty."""
        parts = {member.component.part for member in source.members}
        names = (member.source.name for member in source.members)
        return share_symbol(self._context, self._name, names, parts.pop() if len(parts) == 1 else "total")

    def _term(self, source: DofTerm) -> tuple[str, str]:
        """What one source contributes, in symbols and in numbers."""
        first, *others = source.members
        if others or first.sensitivity is None:
            return self._share(source), self._amount(source.uncertainty)
        return self._product(first)

    def _product(self, member: Contribution) -> tuple[str, str]:
        """Sensitivity times uncertainty for one component, in symbols and in numbers."""
        notation, name = self._notation, member.source.name
        parts = [component.part for component in self._analysis.measurements[name].components]
        label: str = "total" if len(parts) == 1 else member.component.part
        if parts.count(member.component.part) > 1:
            label += f",{self._context.wording['index.part']}"
        symbol = notation.delta(name, label)
        uncertainty = notation.uncertainty_of(name, float(member.component.uncertainty), _DIGITS)
        if name == self._name:
            return symbol, uncertainty
        partial = derivative_symbol(self._context, self._name, name)
        return rf"{partial}\,{symbol}", rf"{self._sensitivity(member)}\cdot {uncertainty}"

    def _sensitivity(self, member: Contribution) -> str:
        assert member.sensitivity is not None
        return self._notation.sensitivity(self._name, member.source.name, member.sensitivity)

    def _write_pooled(self, source: DofTerm) -> Blocks:
        """Adds up components that were estimated from the same data, with their covariances."""
        names = dict.fromkeys(member.source.name for member in source.members)
        key = "gum.pooled" if len(names) > 1 else "gum.pooled_parts"
        yield paragraph(self._context.say(key, names=self._context.symbols(names)))
        steps = []
        have_sensitivities = all(member.sensitivity is not None for member in source.members)
        if have_sensitivities and len(source.members) <= _MOST_TERMS:
            terms = [f"{bracketed(self._product(member)[1])}^2" for member in source.members]
            for pair in combinations(source.members, 2):
                terms += self._covariance_terms(*pair)
            steps.append(rf"\sqrt{{{' + '.join(terms)}}}")
        yield equation(self._share(source), *steps, self._amount(source.uncertainty))

    def _covariance_terms(self, first: Contribution, second: Contribution) -> list[str]:
        notation, sources = self._notation, {first.source, second.source}
        unit = notation.uncertainty_unit(first.source.name) * notation.uncertainty_unit(second.source.name)
        terms = []
        for correlation in self._analysis.propagation.correlations:
            if {correlation.first, correlation.second} == sources:
                covariance = notation.uncertainty(float(correlation.covariance), unit, _DIGITS)
                factors = ["2", self._sensitivity(first), self._sensitivity(second), covariance]
                terms.append(r"\cdot ".join(map(operand, factors)))
        return terms


def _fourth_powers(terms: Sequence[str], dofs: Sequence[str]) -> str:
    return " + ".join(f"{bracketed(term)}^4/{dof}" for term, dof in zip(terms, dofs, strict=True))
