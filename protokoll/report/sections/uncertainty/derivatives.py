"""The derivatives that a result's uncertainty needs: of its own formula, or by the chain rule."""

from collections import Counter
from collections.abc import Mapping

import numpy as np

from protokoll.algebra.symbolic import derivative
from protokoll.algebra.tree import Expression, names_in
from protokoll.basics.arrays import Floats
from protokoll.basics.units import Unit
from protokoll.definition.model import CurveReading, Fit, Formula
from protokoll.nodes.blocks import Equation
from protokoll.nodes.inline import Inline
from protokoll.notation.expressions import fraction, operand
from protokoll.report.building import Blocks, equation, paragraph
from protokoll.report.context import Context
from protokoll.report.sections.steps.formulas import expression_with_numbers
from protokoll.report.sections.uncertainty.terms import TermPrinter, derivative_symbol
from protokoll.report.topics import results_of

_MOST_DERIVATIVES = 24
_LONGEST_CHAIN = 40


class DerivativeWriter:
    """Writes the derivatives that one result's uncertainty needs, each with its numbers."""

    def __init__(self, context: Context, terms: TermPrinter) -> None:
        self._context, self._derivation, self._terms = context, terms.derivation, terms
        self._named, self._estimates = terms.estimate.named, terms.analysis.estimates
        self._sensitivities = {
            name: row.sensitivity
            for name, row in terms.derivation.budget.rows.items()
            if row.sensitivity is not None and name != self._named.name
        }

    @property
    def is_worth_printing(self) -> bool:
        """Whether there are derivatives, but not too many. Only a full report prints them if all are ±1."""
        are_ones = all(np.all(np.abs(sensitivity) == 1) for sensitivity in self._sensitivities.values())
        are_trivial = are_ones and self._context.topic.detail != "full"
        return 0 < len(self._sensitivities) <= _MOST_DERIVATIVES and not are_trivial

    def describe_chain(self) -> Inline | None:
        """Says why the sum goes back beyond the values that the formula names, if it does."""
        context, name, chain = self._context, self._named.name, self._derivation.chain
        if not chain:
            return None
        origins = {used: self._origins(used) for used in chain[name]}
        counts = Counter(origin for behind in origins.values() for origin in behind)
        sharing = [used for used, behind in origins.items() if any(counts[origin] > 1 for origin in behind)]
        names, sources = context.symbols(sharing or origins), context.symbols(self._sensitivities)
        return context.say("propagation.chain", name=context.symbol(name), names=names, sources=sources)

    def _origins(self, name: str) -> set[object]:
        """The measured quantities and the instruments whose errors are in this value."""
        sources = self._estimates[name].uncertain.effects
        return {source.name for source in sources} | {source.group for source in sources if source.group}

    def write(self) -> Blocks:
        """Writes the derivatives from the result's formula, by the chain rule, or else only as numbers."""
        context, named, sensitivities = self._context, self._named, self._sensitivities
        name, chain = context.symbol(named.name), self._derivation.chain
        sample = context.say("propagation.sample", row=self._terms.row + 1) if named.is_series else None
        if self._derivation.basis == "operands" and isinstance(named, Formula):
            key = "propagation.with_derivative" if len(sensitivities) == 1 else "propagation.with_derivatives"
            yield paragraph(sample, context.say(key, name=name))
            yield from self._write_partials(named, sensitivities)
        elif chain and sum(map(len, chain.values())) <= _LONGEST_CHAIN:
            yield paragraph(sample, self.describe_chain())
            yield from self._write_chain_rule()
        else:
            fit = next((fit for fit in context.definition.fits if named.name in results_of(fit)), None)
            key = "propagation.through_fit" if fit else "propagation.numeric"
            lead = context.say(key, name=name, names=context.symbols(sensitivities))
            yield paragraph(sample, lead, leads_on=True)
            for source, sensitivity in sensitivities.items():
                steps = self._line_slope_steps(fit, source) if fit else []
                amount = self._terms.sensitivity(source, sensitivity)
                yield equation(self._terms.partial(source), *steps, amount)

    def _line_slope_steps(self, fit: Fit, source: str) -> list[str]:
        """For a value read from a line at `source`, the line's slope or its reciprocal."""
        named = self._named
        if not fit.is_line or not isinstance(named, CurveReading) or source != named.given:
            return []
        steps = self._derivative_steps(fit.model, fit.x, row=0)
        return [fraction("1", step) for step in steps] if named.given_axis == "y" else steps

    def _derivative_steps(self, expression: Expression, by: str, row: int) -> list[str]:
        """The derivative in symbols and then with numbers put in, as far as it can be written."""
        derived = derivative(expression, by)
        if derived is None:
            return []
        steps = [self._context.notation.formula(derived)]
        if names_in(derived):
            steps.append(expression_with_numbers(self._context, derived, self._estimates, row))
        return steps

    def _write_partials(self, formula: Formula, sensitivities: Mapping[str, Floats]) -> Blocks:
        for name, sensitivity in sensitivities.items():
            steps = self._derivative_steps(formula.expression, name, self._terms.row)
            steps += self._in_radians(formula.name, name, sensitivity)
            left = derivative_symbol(self._context, formula.name, name)
            yield equation(left, *steps, self._terms.sensitivity(name, sensitivity, of=formula.name))

    def _in_radians(self, of: str, by: str, sensitivity: Floats) -> list[str]:
        """The step that a calculator shows, where the sensitivity is then converted to degrees."""
        notation = self._context.notation
        unit = notation.uncertainty_unit(of) / notation.uncertainty_unit(by)
        radians = Unit(tuple(("rad" if symbol == "°" else symbol, power) for symbol, power in unit.powers))
        if radians == unit:
            return []
        return [notation.uncertainty(self._terms.at(sensitivity) * unit.factor_to(radians), radians, 4)]

    def _write_chain_rule(self) -> Blocks:
        for name, sensitivities in self._derivation.chain.items():
            estimate = self._estimates[name]
            assert isinstance(estimate.named, Formula)
            yield from self._write_partials(estimate.named, sensitivities)
            for source in self._derivation.totals[name]:
                if self._terms.is_indirect(name, source):
                    yield self._total_derivative(name, source)

    def _total_derivative(self, name: str, source: str) -> Equation:
        """The sum over each operand by which the source reaches this formula."""
        terms, chain, totals = self._terms, self._derivation.chain, self._derivation.totals
        symbols, numbers = [], []
        for via, sensitivity in chain[name].items():
            outer = derivative_symbol(self._context, name, via)
            number = operand(terms.sensitivity(via, sensitivity, of=name))
            if via == source:
                symbols.append(outer)
                numbers.append(number)
            elif source in totals.get(via, ()):
                inner = terms.sensitivity(source, totals[via][source], of=via)
                symbols.append(rf"{outer}\,{terms.partial(source, of=via)}")
                numbers.append(rf"{number}\cdot {operand(inner)}")
        result = terms.sensitivity(source, totals[name][source], of=name)
        return equation(terms.partial(source, of=name), " + ".join(symbols), " + ".join(numbers), result)
