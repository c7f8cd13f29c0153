"""The table of all final results of a lab day, with their comparisons."""

from collections.abc import Iterator
from typing import NamedTuple

from protokoll.analysis.engine import Analysis
from protokoll.analysis.estimate import Comparison, Estimate
from protokoll.definition.model import LiteratureRange, Named
from protokoll.nodes.inline import Inline, Math, Reference, joined, span
from protokoll.notation.numbers import with_unit
from protokoll.notation.rounding import round_uncertainty
from protokoll.report.building import Blocks, paragraph, table
from protokoll.report.columns import text_column
from protokoll.report.context import Context
from protokoll.report.sections.comparisons import count_agreements, verdict_columns
from protokoll.report.sections.references import literature_tex
from protokoll.report.sections.rules import level_text


class _Row(NamedTuple):
    section: Inline
    quantity: Inline
    result: Inline
    other: Inline = "–"
    comparison: Comparison | None = None
    expanded: Inline = ""


def write_summary(context: Context, analysis: Analysis) -> Blocks:
    """A result with several comparisons takes a row for each."""
    rows = [
        row
        for name in context.definition.discussed
        for row in _rows(context, analysis.estimates[name], analysis)
    ]
    if rows:
        columns = [text_column(context.say("head.quantity"), [row.quantity for row in rows])]
        if context.definition.has_section("evaluation") and len({row.section for row in rows} - {""}) > 1:
            columns.append(text_column(context.say("head.section"), [row.section for row in rows], "center"))
        columns.append(text_column(context.say("head.result"), [row.result for row in rows], "center"))
        if context.convention.expanded:
            expanded = Math(context.helper_symbol("expanded"))
            columns.append(text_column(expanded, [row.expanded for row in rows], "center"))
        if any(row.comparison for row in rows):
            columns.append(text_column(context.say("head.reference"), [row.other for row in rows], "center"))
            columns += verdict_columns(context, [row.comparison for row in rows])
        key = "caption.summary_expanded" if context.convention.expanded else "caption.summary"
        remarks = [
            context.say(key, level=level_text(context), symbol=Math(context.helper_symbol("expanded")))
        ]
        results = [context.definition.named[name] for name in context.definition.discussed]
        if any(isinstance(named.literature, LiteratureRange) for named in results):
            remarks.append(context.say("range.distance"))
        yield table(joined(remarks), columns, "tab:results")
    derived = {name for topic in context.topics.derived for name in topic.names}
    of_series = [own for own in analysis.comparisons if own.theirs.ndim and own.name in derived]
    for own in of_series:
        if sentence := count_agreements(context, own):
            yield paragraph(joined([context.place_of(own.named.scope), sentence], ": "))


def _label(context: Context, named: Named) -> Inline:
    """Of several samples' rows, only the first has the quantity's title."""
    if not named.scope.sample:
        return context.titled(named.name)
    family = context.definition.family_of(named.name)
    first = next(
        name for name in context.definition.discussed if context.definition.family_of(name) == family
    )
    quantity = context.titled(named.name) if first == named.name else context.symbol(named.name)
    return joined([quantity, context.title_of(named.scope)], ", ")


def _rows(context: Context, estimate: Estimate, analysis: Analysis) -> Iterator[_Row]:
    named, notation = estimate.named, context.notation
    scope = named.scope
    section: Inline = Reference(f"sec:part:{scope.part}", "number") if scope.part else "–"
    if named.name in context.topics.after.names:
        section = Reference("sec:together", "number")
    quantity = _label(context, named)
    others: list[tuple[Inline, Comparison | None]] = []
    if named.literature:
        others.append((Math(literature_tex(context, named, named.literature)), estimate.comparison))
    for own in analysis.comparisons:
        if own.name == named.name and not own.theirs.ndim:
            others.append((_other_result(context, own.other, analysis), own.at()))
    first = _Row(
        section,
        quantity,
        Math(notation.result(estimate)),
        expanded=_expanded(context, estimate),
    )
    yield first._replace(other=others[0][0], comparison=others[0][1]) if others else first
    yield from (_Row("", "", "", *other) for other in others[1:])


def _other_result(context: Context, name: str, analysis: Analysis) -> Inline:
    """One that has a row of its own is only pointed to."""
    scope = context.definition.named[name].scope
    if name not in context.definition.discussed:
        return Math(f"{context.notation.symbol(name)} = {context.notation.result(analysis.estimates[name])}")
    place: list[Inline] = [context.title_of(scope)] if scope.sample else []
    if scope.part and context.definition.has_section("evaluation"):
        place.insert(0, Reference(f"sec:part:{scope.part}", "number"))
    symbol = context.symbol(name)
    return span(symbol, " (", joined(place, ", "), ")") if place else symbol


def _expanded(context: Context, estimate: Estimate) -> Inline:
    if not estimate.expansion or not estimate.total:
        return "–"
    size = round_uncertainty(float(estimate.expansion.expanded), context.convention.rounding)
    return Math(with_unit(context.numerals.decimal(size), estimate.named.unit.of_differences))
