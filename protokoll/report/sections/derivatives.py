"""The derivatives that a result's uncertainty needs: of its own formula, or by the chain rule."""

from collections import Counter
from collections.abc import Mapping

import numpy as np

from protokoll.algebra.symbolic import derivative
from protokoll.algebra.tree import names_in
from protokoll.analysis.derivation import Derivation
from protokoll.analysis.engine import Analysis
from protokoll.analysis.estimate import Estimate
from protokoll.basics.arrays import Floats
from protokoll.basics.units import Unit
from protokoll.definition.model import CurveReading, Fit, Formula, Named
from protokoll.nodes.blocks import Equation
from protokoll.nodes.inline import Inline
from protokoll.notation.expressions import fraction, operand
from protokoll.report.building import Blocks, equation, paragraph
from protokoll.report.context import Context
from protokoll.report.sections.formulas import numbers_step
from protokoll.report.sections.terms import Terms, derivative_symbol
from protokoll.report.topics import results_of

_MOST_DERIVATIVES = 24
_LONGEST_CHAIN = 40


class Derivatives:
    """Writes them for one result, each with its numbers."""

    def __init__(
        self, context: Context, estimate: Estimate, derivation: Derivation, terms: Terms, analysis: Analysis
    ) -> None:
        self._context, self._derivation, self._terms = context, derivation, terms
        self._named, self._estimates = estimate.named, analysis.estimates
        self._slopes = {
            name: row.slope
            for name, row in derivation.budget.rows.items()
            if row.slope is not None and name != estimate.named.name
        }

    def lead(self) -> Inline | None:
        """What opens the sum where no derivative is worth printing."""
        context, slopes = self._context, self._slopes
        are_ones = all(np.all(np.abs(slope) == 1) for slope in slopes.values())
        if slopes and len(slopes) <= _MOST_DERIVATIVES and not (are_ones and context.topic.detail != "full"):
            return None
        return opening_of_sum(context, self._named, self._terms.row)

    def why_chain(self) -> Inline | None:
        """Why the sum goes back beyond the values that the formula names, if it does."""
        context, name, chain = self._context, self._named.name, self._derivation.chain
        if not chain:
            return None
        causes = {operand: self._origins(operand) for operand in chain[name]}
        counts = Counter(origin for origins in causes.values() for origin in origins)
        sharing = [
            operand for operand, origins in causes.items() if any(counts[item] > 1 for item in origins)
        ]
        names, sources = context.symbols(sharing or causes), context.symbols(self._slopes)
        return context.say("propagation.chain", name=context.symbol(name), names=names, sources=sources)

    def _origins(self, name: str) -> set[object]:
        """The measured quantities and the instruments whose errors are in this value."""
        causes = self._estimates[name].uncertain.effects
        return {cause.name for cause in causes} | {cause.group for cause in causes if cause.group}

    def write(self) -> Blocks:
        context, named, slopes, chain = self._context, self._named, self._slopes, self._derivation.chain
        name = context.symbol(named.name)
        sample = context.say("propagation.sample", row=self._terms.row + 1) if named.is_series else None
        if self.lead():
            return
        if self._derivation.basis == "operands" and isinstance(named, Formula):
            key = "propagation.with_derivative" if len(slopes) == 1 else "propagation.with_derivatives"
            yield paragraph(sample, context.say(key, name=name))
            yield from self._partials(named, slopes)
        elif chain and sum(map(len, chain.values())) <= _LONGEST_CHAIN:
            yield paragraph(sample, self.why_chain())
            yield from self._chain_rule()
        else:
            fit = next((fit for fit in context.definition.fits if named.name in results_of(fit)), None)
            key = "propagation.through_fit" if fit else "propagation.numeric"
            yield paragraph(sample, context.say(key, name=name, names=context.symbols(slopes)), leads_on=True)
            for source, slope in slopes.items():
                steps = self._of_line(fit, source, slope) if fit else []
                yield equation(self._terms.partial(source), *steps, self._terms.slope(source, slope))

    def _of_line(self, fit: Fit, source: str, slope: Floats) -> list[str]:
        """For a value read from a line at `source`: the line's slope, or its reciprocal."""
        named, context = self._named, self._context
        if not fit.is_line or not isinstance(named, CurveReading) or source != named.given:
            return []
        found = derivative(fit.model, fit.x)
        if found is None:
            return []
        steps = [context.notation.formula(found)]
        if names_in(found):
            steps.append(numbers_step(context, found, self._estimates, 0))
        return [fraction("1", step) for step in steps] if named.given_axis == "y" else steps

    def _partials(self, formula: Formula, slopes: Mapping[str, Floats]) -> Blocks:
        context, terms = self._context, self._terms
        for name, slope in slopes.items():
            found = derivative(formula.expression, name)
            steps = [] if found is None else [context.notation.formula(found)]
            if found is not None and names_in(found):
                steps.append(numbers_step(context, found, self._estimates, terms.row))
            steps += self._in_radians(formula.name, name, slope)
            left = derivative_symbol(context, formula.name, name)
            yield equation(left, *steps, terms.slope(name, slope, of=formula.name))

    def _in_radians(self, of: str, by: str, slope: Floats) -> list[str]:
        """What a calculator shows, where the slope is then converted to degrees."""
        notation = self._context.notation
        unit = notation.size_unit(of) / notation.size_unit(by)
        radians = Unit(tuple(("rad" if symbol == "°" else symbol, power) for symbol, power in unit.powers))
        if radians == unit:
            return []
        return [notation.size(self._terms.at(slope) * unit.factor_to(radians), radians, 4)]

    def _chain_rule(self) -> Blocks:
        for name, slopes in self._derivation.chain.items():
            estimate = self._estimates[name]
            assert isinstance(estimate.named, Formula)
            yield from self._partials(estimate.named, slopes)
            for source in self._derivation.totals[name]:
                if self._terms.is_indirect(name, source):
                    yield self._total(name, source)

    def _total(self, name: str, source: str) -> Equation:
        """The sum over each operand by which the source reaches this formula."""
        terms, chain, totals = self._terms, self._derivation.chain, self._derivation.totals
        symbols, numbers = [], []
        for way, slope in chain[name].items():
            outer = derivative_symbol(self._context, name, way)
            number = operand(terms.slope(way, slope, of=name))
            if way == source:
                symbols.append(outer)
                numbers.append(number)
            elif source in totals.get(way, ()):
                inner = terms.slope(source, totals[way][source], of=way)
                symbols.append(rf"{outer}\,{terms.partial(source, of=way)}")
                numbers.append(rf"{number}\cdot {operand(inner)}")
        result = terms.slope(source, totals[name][source], of=name)
        return equation(terms.partial(source, of=name), " + ".join(symbols), " + ".join(numbers), result)


def opening_of_sum(context: Context, named: Named, row: int) -> Inline:
    """Says whose uncertainty follows, and for a series in which row."""
    if named.is_series:
        return context.say("propagation.of_row", name=context.symbol(named.name), row=row + 1)
    return context.say("propagation.of", name=context.symbol(named.name))
