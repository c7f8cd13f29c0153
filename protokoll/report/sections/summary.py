"""The table of all final results of a lab day, with their comparisons."""

from collections.abc import Iterator, Sequence
from typing import NamedTuple

from protokoll.analysis.engine import Analysis
from protokoll.analysis.estimate import Comparison, Estimate
from protokoll.definition.model import LiteratureRange, Named
from protokoll.nodes.blocks import Column
from protokoll.nodes.inline import Inline, Math, Reference, joined, span
from protokoll.notation.numbers import with_unit
from protokoll.notation.rounding import round_uncertainty
from protokoll.report.building import Blocks, paragraph, table
from protokoll.report.columns import text_column
from protokoll.report.context import Context
from protokoll.report.sections.comparisons import count_agreements, verdict_columns
from protokoll.report.sections.references import literature_tex
from protokoll.report.sections.rules import level_text
from protokoll.report.table_shapes import is_legible


class _Row(NamedTuple):
    section: Inline
    quantity: Inline
    titled: Inline
    """With the quantity's title, even where an earlier sample's row has it."""

    result: Inline
    expanded: Inline
    other: Inline = "–"
    comparison: Comparison | None = None
    is_first: bool = True
    """Of the rows of one result."""


def write_summary(context: Context, analysis: Analysis) -> Blocks:
    """A result with several comparisons takes a row for each."""
    rows = [
        row
        for name in context.definition.discussed
        for row in _rows(context, analysis.estimates[name], analysis)
    ]
    if rows:
        yield from _tables(context, rows)
    derived = {name for topic in context.topics.derived for name in topic.names}
    of_series = [own for own in analysis.comparisons if own.theirs.ndim and own.name in derived]
    for own in of_series:
        if sentence := count_agreements(context, own):
            yield paragraph(joined([context.place_of(own.named.scope), sentence], ": "))


def _tables(context: Context, rows: Sequence[_Row]) -> Blocks:
    """One table, unless that would shrink below reading size. Then the comparisons get their own."""
    key = "caption.summary_expanded" if context.convention.expanded else "caption.summary"
    caption = context.say(key, level=level_text(context), symbol=Math(context.helper_symbol("expanded")))
    results = [context.definition.named[name] for name in context.definition.discussed]
    has_range = any(isinstance(named.literature, LiteratureRange) for named in results)
    remark = context.say("range.distance") if has_range else None
    has_sections = context.definition.has_section("evaluation") and len({row.section for row in rows}) > 1
    columns = [*_naming_columns(context, rows, has_sections), *_result_columns(context, rows)]
    compared = _comparing_columns(context, rows)
    if not compared or is_legible([*columns, *compared]):
        yield table(joined([caption, remark]), [*columns, *compared], "tab:results")
        return
    firsts = [row for row in rows if row.is_first]
    columns = [*_naming_columns(context, firsts, has_sections), *_result_columns(context, firsts)]
    yield table(caption, columns, "tab:results")
    others = [row._replace(quantity=row.titled, is_first=True) for row in rows if row.comparison]
    columns = [*_naming_columns(context, others, has_sections), *_comparing_columns(context, others)]
    yield table(joined([context.say("caption.summary_compared"), remark]), columns)


def _naming_columns(context: Context, rows: Sequence[_Row], has_sections: bool) -> list[Column]:
    columns = [
        text_column(context.say("head.quantity"), [row.quantity if row.is_first else "" for row in rows])
    ]
    if has_sections:
        sections = [row.section if row.is_first else "" for row in rows]
        columns.append(text_column(context.say("head.section"), sections, "center"))
    return columns


def _result_columns(context: Context, rows: Sequence[_Row]) -> list[Column]:
    results = [row.result if row.is_first else "" for row in rows]
    columns = [text_column(context.say("head.result"), results, "center")]
    if context.convention.expanded:
        sizes = [row.expanded if row.is_first else "" for row in rows]
        columns.append(text_column(Math(context.helper_symbol("expanded")), sizes, "center"))
    return columns


def _comparing_columns(context: Context, rows: Sequence[_Row]) -> list[Column]:
    if not any(row.comparison for row in rows):
        return []
    others = text_column(context.say("head.reference"), [row.other for row in rows], "center")
    return [others, *verdict_columns(context, [row.comparison for row in rows], None)]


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
    titled = joined([context.titled(named.name), context.title_of(scope) if scope.sample else None], ", ")
    first = _Row(section, quantity, titled, Math(notation.result(estimate)), _expanded(context, estimate))
    yield first._replace(other=others[0][0], comparison=others[0][1]) if others else first
    for other, comparison in others[1:]:
        yield first._replace(other=other, comparison=comparison, is_first=False)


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
