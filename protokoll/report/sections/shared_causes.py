"""Where the values in a formula go back to the same measurement: their covariance, or a total derivative."""

import math
from collections.abc import Sequence

from protokoll.analysis.budget import Budget
from protokoll.analysis.combination import Cross, Sum, Term
from protokoll.analysis.derivation import CommonInput, common_inputs
from protokoll.analysis.engine import Analysis
from protokoll.definition.model import is_over_samples
from protokoll.nodes.blocks import Paragraph
from protokoll.nodes.inline import Inline, Math, Once
from protokoll.notation.expressions import fraction, operand
from protokoll.notation.symbols import grouped, indexed
from protokoll.report.building import Blocks, equation, paragraph
from protokoll.report.context import Context
from protokoll.report.sections.terms import Terms

_MOST_WORKED = 6

_MOST_PRODUCTS = 8
"""With more common causes, as where many samples meet, only their sum is printed."""


def write_shared_causes(
    context: Context, whole: Sum, budget: Budget, terms: Terms, analysis: Analysis
) -> Blocks:
    for cross in whole.all_crosses()[:_MOST_WORKED]:
        yield from _covariance(context, cross, terms, analysis)
    yield paragraph(_further(context, whole.all_crosses()))
    by_source: dict[str, list[Term]] = {}
    for term in whole.terms():
        if term.is_total_derivative:
            by_source.setdefault(term.name, []).append(term)
    for source, found in by_source.items():
        yield from _total_derivatives(context, source, found, budget, terms)


def _further(context: Context, crosses: Sequence[Cross]) -> Inline | None:
    if len(crosses) <= _MOST_WORKED:
        return None
    return context.say("propagation.more_covariances", count=len(crosses))


def state_covariances(context: Context, crosses: list[Cross], terms: Terms, analysis: Analysis) -> Paragraph:
    """Their amounts alone, where a derivation is cut short."""
    amounts = [
        Math(f"{terms.covariance_symbol(cross)} = {terms.covariance(cross)}")
        for cross in crosses[:_MOST_WORKED]
        if not _is_of_one_fit(cross, analysis)
    ]
    return paragraph(
        context.say("propagation.covariances", amounts=context.listed(amounts)) if amounts else None,
        _further(context, crosses),
    )


def _covariance(context: Context, cross: Cross, terms: Terms, analysis: Analysis) -> Blocks:
    notation = context.notation
    if not cross.causes:
        is_stated = all(name in analysis.measurements for name in cross.names) and all(
            slope is not None for slope in cross.slopes
        )
        if is_stated:
            yield paragraph(_from_correlation(context, cross, terms, analysis))
        else:
            yield from _amount_alone(context, cross, terms)
        return
    if _is_of_one_fit(cross, analysis):
        return
    inputs = common_inputs(cross, analysis)
    causes = {cause.name: cause for cause in cross.causes}
    if inputs and inputs[0].name not in causes:
        # One calculated value stands for all that lies behind it.
        causes = {inputs[0].name: next(iter(cross.causes))}
    is_over_rows = any(is_over_samples(context.definition.named[name]) for name in cross.names)
    # Means that take their scatter may be paired through it, which no product of slopes shows.
    are_paired = all(name in analysis.means and analysis.means[name].excess for name in cross.names)
    if is_over_rows or are_paired or len(causes) > _MOST_PRODUCTS:
        yield from _amount_alone(context, cross, terms)
        return
    products = []
    for name, cause in causes.items():
        symbol = notation.symbol(name)
        # Between series of one length, and where the series itself is one of the two, only one row counts.
        is_summed = cause.is_series and name not in cross.names and not inputs
        below = indexed(symbol, "i") if is_summed else grouped(symbol)
        slopes = (
            fraction(rf"\partial {grouped(notation.symbol(item))}", rf"\partial {below}")
            for item in cross.names
            if item != name
        )
        measured = analysis.measurements.get(name)
        is_whole = measured is None or len(measured.causes) == sum(item.name == name for item in cross.causes)
        if inputs:
            common = next(item for item in inputs if item.name == name)
            is_whole = math.isclose(terms.at(common.size), terms.at(analysis.estimates[name].total))
        label = "total" if is_whole and not context.convention.separate else cause.part
        size = notation.size_symbol(symbol, label, "i" * is_summed)
        products.append(r"\sum " * is_summed + r"\,".join([*slopes, f"({size})^2"]))
    sources = context.symbols(causes)
    dependent = [context.symbol(name) for name in cross.names if name not in causes]
    key = "propagation.common_source" if len(dependent) == 2 else "propagation.own_source"
    yield paragraph(context.say(key, names=context.listed(dependent), sources=sources))
    steps = [" + ".join(products)]
    if inputs:
        steps.append(" + ".join(_product(context, item, cross, terms) for item in inputs))
    yield equation(terms.covariance_symbol(cross), *steps, terms.covariance(cross))


def _from_correlation(context: Context, cross: Cross, terms: Terms, analysis: Analysis) -> Inline:
    """The inputs' section has the correlation coefficient, but the sum takes the covariance."""
    links = (
        link for link in analysis.propagation.links if {link.first.name, link.second.name} == {*cross.names}
    )
    is_of_scatter = any(link.scatter_only for link in links if link.first.part == cross.part)
    sizes = []
    for name in cross.names:
        parts = [component.part for component in analysis.measurements[name].components]
        label: str = cross.part if context.convention.separate or len(set(parts)) > 1 else "total"
        if is_of_scatter and parts.count("stat") > 1:
            # The scatter is the first of the statistical components.
            label = "stat,1"
        sizes.append(context.notation.delta(name, label))
    steps = [terms.covariance_symbol(cross), r"\,".join([r"\varrho", *sizes]), terms.covariance(cross)]
    return Once(context.say("propagation.correlated", covariance=Math(" = ".join(steps))))


def _amount_alone(context: Context, cross: Cross, terms: Terms) -> Blocks:
    yield paragraph(context.say("propagation.linked", names=context.symbols(cross.names)))
    yield equation(terms.covariance_symbol(cross), terms.covariance(cross))


def _product(context: Context, common: CommonInput, cross: Cross, terms: Terms) -> str:
    """What one measured value adds to a covariance, in numbers."""
    pairs = zip(cross.names, common.slopes, strict=True)
    slopes = [
        operand(terms.slope(common.name, slope, of=name)) for name, slope in pairs if name != common.name
    ]
    size = context.notation.size(terms.at(common.size), context.notation.size_unit(common.name))
    return r"\cdot ".join([*slopes, f"({size})^2"])


def _is_of_one_fit(cross: Cross, analysis: Analysis) -> bool:
    """Then the fit's own section gives the covariance."""
    for outcome in analysis.fits.values():
        if set(cross.names) <= set(outcome.fit.free) and not outcome.construction:
            own = outcome.covariance[tuple(map(outcome.fit.free.index, cross.names))]
            return bool(abs(own - cross.covariance) <= 1e-6 * abs(own))
    return False


def _total_derivatives(
    context: Context, source: str, found: list[Term], budget: Budget, terms: Terms
) -> Blocks:
    notation, cause = context.notation, found[0].causes[0]
    ways = {name: row for name, row in budget.rows.items() if cause in row.operand.uncertain.effects}
    slots = {"names": context.symbols(ways), "source": context.symbol(source)}
    if found[0].slope is None:
        yield paragraph(context.say("propagation.back_to_rows", **slots))
        return
    yield paragraph(context.say("propagation.total_derivative", **slots))
    # The statistical and the systematic part of one value have the same derivative.
    distinct = {(term.row, terms.slope(source, term.slope)): term for term in found if term.slope is not None}
    for term in distinct.values():
        below = notation.symbol(source)
        below = grouped(below) if term.row is None else indexed(below, str(term.row + 1))
        symbols, numbers = [], []
        for name, row in ways.items():
            inner = row.operand.uncertain.effects[term.causes[0]].by_row
            if row.slope is None or inner is None:
                continue
            symbols.append(terms.partial(name))
            numbers.append(operand(terms.slope(name, row.slope)))
            if name != source:
                symbols[-1] += r"\," + fraction(
                    rf"\partial {grouped(notation.symbol(name))}", rf"\partial {below}"
                )
                slope = terms.slope(source, inner if term.row is None else inner[term.row], of=name)
                numbers[-1] += rf"\cdot {operand(slope)}"
        assert term.slope is not None
        steps = [" + ".join(symbols), " + ".join(numbers)] if len(symbols) == len(ways) else []
        yield equation(terms.total_derivative(term), *steps, terms.slope(source, term.slope))
