"""Where the values in a formula go back to the same measurement: their covariance, or a total derivative."""

from protokoll.analysis.budget import Budget
from protokoll.analysis.combination import Cross, Sum, Term
from protokoll.analysis.engine import Analysis
from protokoll.notation.expressions import fraction, operand
from protokoll.notation.symbols import grouped, indexed
from protokoll.report.equations import Step
from protokoll.report.sections.terms import Terms
from protokoll.report.writer import Writer

_MOST_WORKED = 6


def write_shared_causes(writer: Writer, whole: Sum, budget: Budget, terms: Terms, analysis: Analysis) -> None:
    for cross in whole.all_crosses()[:_MOST_WORKED]:
        _covariance(writer, cross, terms, analysis)
    by_source: dict[str, list[Term]] = {}
    for term in whole.terms():
        if term.is_total_derivative:
            by_source.setdefault(term.name, []).append(term)
    for source, found in by_source.items():
        _total_derivatives(writer, source, found, budget, terms)


def _covariance(writer: Writer, cross: Cross, terms: Terms, analysis: Analysis) -> None:
    notation, names = writer.notation, writer.listed(map(writer.symbol, cross.names))
    if not cross.causes:
        is_stated = all(name in analysis.measurements for name in cross.names) and all(
            slope is not None for slope in cross.slopes
        )
        if not is_stated:
            writer.paragraph(writer.say("propagation.linked", names=names))
            writer.equation(terms.covariance_symbol(cross), terms.covariance(cross))
        return
    if _is_of_one_fit(cross, analysis):
        return
    causes = {cause.name: cause for cause in cross.causes}
    products = []
    for name, cause in causes.items():
        symbol = notation.symbol(name)
        below = indexed(symbol, "i") if cause.is_series else grouped(symbol)
        slopes = (
            fraction(rf"\partial {grouped(notation.symbol(item))}", rf"\partial {below}")
            for item in cross.names
            if item != name
        )
        measured = analysis.measurements.get(name)
        is_whole = measured is None or len(measured.causes) == sum(item.name == name for item in cross.causes)
        label = "total" if is_whole and not writer.convention.separate else cause.part
        size = notation.size_symbol(symbol, label, "i" * cause.is_series)
        # Where the series itself is one of the two, only its row counts.
        is_summed = cause.is_series and name not in cross.names
        products.append(r"\sum " * is_summed + r"\,".join([*slopes, f"({size})^2"]))
    sources = writer.listed(map(writer.symbol, causes))
    dependent = [writer.symbol(name) for name in cross.names if name not in causes]
    key = "propagation.common_source" if len(dependent) == 2 else "propagation.own_source"
    writer.paragraph(writer.say(key, names=writer.listed(dependent), sources=sources))
    writer.equation(terms.covariance_symbol(cross), _sum_of(products), terms.covariance(cross))


def _is_of_one_fit(cross: Cross, analysis: Analysis) -> bool:
    """Then the fit's own section gives the covariance."""
    for outcome in analysis.fits.values():
        if set(cross.names) <= set(outcome.fit.free) and not outcome.construction:
            own = outcome.covariance[tuple(map(outcome.fit.free.index, cross.names))]
            return bool(abs(own - cross.covariance) <= 1e-6 * abs(own))
    return False


def _total_derivatives(writer: Writer, source: str, found: list[Term], budget: Budget, terms: Terms) -> None:
    notation, cause = writer.notation, found[0].causes[0]
    ways = {name: row for name, row in budget.rows.items() if cause in row.operand.uncertain.effects}
    slots = {"names": writer.listed(map(writer.symbol, ways)), "source": writer.symbol(source)}
    if found[0].slope is None:
        writer.paragraph(writer.say("propagation.back_to_rows", **slots))
        return
    writer.paragraph(writer.say("propagation.total_derivative", **slots))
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
        steps = [_sum_of(symbols), _sum_of(numbers)] if len(symbols) == len(ways) else []
        writer.equation(terms.total_derivative(term), *steps, terms.slope(source, term.slope))


def _sum_of(products: list[str]) -> Step:
    return Step(" + ".join(products), [products[0], *(f"+ {product}" for product in products[1:])])
