"""Where the values in a formula go back to the same measurement: their covariance, or a total derivative."""

import math
from collections.abc import Mapping, Sequence

from protokoll.analysis.engine import Analysis
from protokoll.analysis.explaining.derivation import CommonInput, common_inputs
from protokoll.analysis.uncertainty.budget import BudgetRow
from protokoll.analysis.uncertainty.sums import CovarianceTerm, Sum, Term
from protokoll.definition.model import is_over_samples
from protokoll.nodes.blocks import Paragraph
from protokoll.nodes.inline import Inline, Math, Once
from protokoll.notation.expressions import operand
from protokoll.notation.symbols import grouped, indexed
from protokoll.report.building import Blocks, equation, paragraph
from protokoll.report.context import Context
from protokoll.report.sections.common.latex import partial_tex
from protokoll.report.sections.uncertainty.terms import TermPrinter

_MOST_WORKED = 6

_MOST_PRODUCTS = 8
"""With more common sources, as where many samples meet, only their sum is printed."""


def write_shared_sources(context: Context, whole: Sum, printer: TermPrinter) -> Blocks:
    """Works out the covariances and the total derivatives that the terms of this sum need."""
    for covariance_term in whole.all_covariance_terms()[:_MOST_WORKED]:
        yield from _write_covariance(context, covariance_term, printer)
    yield paragraph(_describe_further(context, whole.all_covariance_terms()))
    by_source: dict[str, list[Term]] = {}
    for term in whole.terms():
        if term.is_total_derivative:
            by_source.setdefault(term.name, []).append(term)
    for source, terms in by_source.items():
        yield from _write_total_derivatives(context, source, terms, printer)


def _describe_further(context: Context, terms: Sequence[CovarianceTerm]) -> Inline | None:
    """Says how many covariances there are, if not all of them are printed."""
    if len(terms) <= _MOST_WORKED:
        return None
    return context.say("propagation.more_covariances", count=len(terms))


def state_covariances(context: Context, terms: list[CovarianceTerm], printer: TermPrinter) -> Paragraph:
    """A paragraph with only the amounts of the covariances, for a derivation that is cut short."""
    amounts = [
        Math(f"{printer.covariance_symbol(term)} = {printer.covariance(term)}")
        for term in terms[:_MOST_WORKED]
        if not _is_of_one_fit(term, printer.analysis)
    ]
    return paragraph(
        context.say("propagation.covariances", amounts=context.listed(amounts)) if amounts else None,
        _describe_further(context, terms),
    )


def _write_covariance(context: Context, term: CovarianceTerm, printer: TermPrinter) -> Blocks:
    """Works out one covariance from its common sources or a stated correlation, or else only states it."""
    analysis = printer.analysis
    if not term.sources:
        are_measured = all(name in analysis.measurements for name in term.names)
        if are_measured and all(sensitivity is not None for sensitivity in term.sensitivities):
            yield paragraph(_describe_by_correlation(context, term, printer))
        else:
            yield from _write_amount_alone(context, term, printer)
        return
    if _is_of_one_fit(term, analysis):
        return
    inputs = {common.name: common for common in common_inputs(term, analysis)}
    sources = {source.name: source for source in term.sources}
    if inputs and next(iter(inputs)) not in sources:
        # One calculated value stands for all that lies behind it.
        sources = {next(iter(inputs)): term.sources[0]}
    is_over_rows = any(is_over_samples(context.definition.named[name]) for name in term.names)
    # Means that take their scatter may be paired through it, which no product of sensitivities shows.
    are_paired = all(name in analysis.means and analysis.means[name].excess for name in term.names)
    if is_over_rows or are_paired or len(sources) > _MOST_PRODUCTS:
        yield from _write_amount_alone(context, term, printer)
        return
    products = []
    for name, source in sources.items():
        is_whole = _is_wholly_shared(name, term, inputs.get(name), printer)
        label = "total" if is_whole and not context.convention.separate else source.part
        # Between series of one length, and where the series itself is one of the two, only one row counts.
        is_summed = source.is_series and name not in term.names and not inputs
        products.append(_product_in_symbols(context, name, term, label, is_summed=is_summed))
    steps = [" + ".join(products)]
    if inputs:
        numbers = (_product_in_numbers(context, common, term, printer) for common in inputs.values())
        steps.append(" + ".join(numbers))
    dependent = [context.symbol(name) for name in term.names if name not in sources]
    key = "propagation.common_source" if len(dependent) == 2 else "propagation.own_source"
    yield paragraph(context.say(key, names=context.listed(dependent), sources=context.symbols(sources)))
    yield equation(printer.covariance_symbol(term), *steps, printer.covariance(term))


def _is_wholly_shared(
    name: str, term: CovarianceTerm, common: CommonInput | None, printer: TermPrinter
) -> bool:
    """Whether all of this value's uncertainty enters the covariance, and not only one part."""
    if common:
        return math.isclose(
            printer.at(common.uncertainty), printer.at(printer.analysis.estimates[name].total)
        )
    measured = printer.analysis.measurements.get(name)
    return measured is None or len(measured.sources) == sum(source.name == name for source in term.sources)


def _product_in_symbols(
    context: Context, name: str, term: CovarianceTerm, label: str, *, is_summed: bool
) -> str:
    """What one common value x adds to a covariance: ∂a/∂x ∂b/∂x (Δx)², or a sum of that over its rows."""
    notation, symbol = context.notation, context.notation.symbol(name)
    below = indexed(symbol, "i") if is_summed else grouped(symbol)
    factors = [partial_tex(grouped(notation.symbol(side)), below) for side in term.names if side != name]
    uncertainty = notation.uncertainty_symbol(symbol, label, "i" if is_summed else "")
    product = r"\,".join([*factors, f"({uncertainty})^2"])
    return rf"\sum {product}" if is_summed else product


def _describe_by_correlation(context: Context, term: CovarianceTerm, printer: TermPrinter) -> Inline:
    """Turns a correlation coefficient from the inputs' section into the covariance that the sum takes."""
    is_of_scatter = any(
        correlation.scatter_only and correlation.first.part == term.part
        for correlation in printer.analysis.propagation.correlations
        if {correlation.first.name, correlation.second.name} == set(term.names)
    )
    uncertainties = []
    for name in term.names:
        parts = [component.part for component in printer.analysis.measurements[name].components]
        label: str = term.part if context.convention.separate or len(set(parts)) > 1 else "total"
        if is_of_scatter and parts.count("stat") > 1:
            # The scatter is the first of the statistical components.
            label = "stat,1"
        uncertainties.append(context.notation.delta(name, label))
    product = r"\,".join([r"\varrho", *uncertainties])
    steps = [printer.covariance_symbol(term), product, printer.covariance(term)]
    return Once(context.say("propagation.correlated", covariance=Math(" = ".join(steps))))


def _write_amount_alone(context: Context, term: CovarianceTerm, printer: TermPrinter) -> Blocks:
    yield paragraph(context.say("propagation.linked", names=context.symbols(term.names)))
    yield equation(printer.covariance_symbol(term), printer.covariance(term))


def _product_in_numbers(
    context: Context, common: CommonInput, term: CovarianceTerm, printer: TermPrinter
) -> str:
    """What one measured value adds to a covariance, in numbers."""
    factors = [
        operand(printer.sensitivity(common.name, sensitivity, of=name))
        for name, sensitivity in zip(term.names, common.sensitivities, strict=True)
        if name != common.name
    ]
    uncertainty = context.notation.uncertainty_of(common.name, printer.at(common.uncertainty))
    return r"\cdot ".join([*factors, f"({uncertainty})^2"])


def _is_of_one_fit(term: CovarianceTerm, analysis: Analysis) -> bool:
    """Whether both values are parameters of one fit, whose own section gives their covariance."""
    for outcome in analysis.fits.values():
        if set(term.names) <= set(outcome.fit.free) and not outcome.construction:
            of_fit = outcome.covariance[tuple(map(outcome.fit.free.index, term.names))]
            return bool(abs(of_fit - term.covariance) <= 1e-6 * abs(of_fit))
    return False


def _write_total_derivatives(
    context: Context, source: str, terms: list[Term], printer: TermPrinter
) -> Blocks:
    """Works out the derivative with respect to a measured value on which several operands depend."""
    first = terms[0]
    operands = {
        name: row
        for name, row in printer.derivation.budget.rows.items()
        if first.sources[0] in row.operand.uncertain.effects
    }
    key = "propagation.back_to_rows" if first.sensitivity is None else "propagation.total_derivative"
    yield paragraph(context.say(key, names=context.symbols(operands), source=context.symbol(source)))
    if first.sensitivity is None:
        return
    # The statistical and the systematic part of one value have the same derivative.
    distinct = {
        (term.row, printer.sensitivity(source, term.sensitivity)): term
        for term in terms
        if term.sensitivity is not None
    }
    for (_, amount), term in distinct.items():
        yield equation(printer.total_derivative(term), *_chain_rule(context, term, operands, printer), amount)


def _chain_rule(
    context: Context, term: Term, operands: Mapping[str, BudgetRow], printer: TermPrinter
) -> list[str]:
    """The sum over the operands in symbols and in numbers, or nothing if one of them has no derivative."""
    symbols, numbers = [], []
    for name, row in operands.items():
        inner = row.operand.uncertain.effects[term.sources[0]].by_row
        if row.sensitivity is None or inner is None:
            return []
        symbols.append(printer.partial(name))
        numbers.append(operand(printer.sensitivity(name, row.sensitivity)))
        if name != term.name:
            in_row = inner if term.row is None else inner[term.row]
            sensitivity = printer.sensitivity(term.name, in_row, of=name)
            symbols[-1] += r"\," + partial_tex(grouped(context.notation.symbol(name)), printer.variable(term))
            numbers[-1] += rf"\cdot {operand(sensitivity)}"
    return [" + ".join(symbols), " + ".join(numbers)]
