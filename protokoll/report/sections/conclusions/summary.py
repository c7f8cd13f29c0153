"""The table of all final results of a lab day, with their comparisons."""

from collections.abc import Iterator, Sequence
from functools import partial
from typing import NamedTuple

from protokoll.analysis.engine import Analysis
from protokoll.analysis.estimate import Comparison, Estimate
from protokoll.definition.model import LiteratureRange
from protokoll.nodes.blocks import Column
from protokoll.nodes.inline import Inline, Math, Reference, joined, span
from protokoll.notation.rounding import round_uncertainty
from protokoll.report.building import Blocks, paragraph, table
from protokoll.report.columns import text_column
from protokoll.report.context import Context
from protokoll.report.sections.common.course_terms import level_text
from protokoll.report.sections.common.lookups import single_comparisons
from protokoll.report.sections.conclusions.comparison_tables import count_agreements, verdict_columns
from protokoll.report.sections.conclusions.literature import literature_tex
from protokoll.report.table_shapes import is_legible


class _Row(NamedTuple):
    """The cells of one row. A result that is compared several times has a row for each comparison."""

    section: Inline
    quantity: Inline
    titled: Inline
    """As `quantity`, but with the title even where an earlier sample's row has it."""

    result: Inline
    expanded: Inline
    other: Inline = "–"
    comparison: Comparison | None = None
    is_first: bool = True
    """Whether it is the result's first row, the only one that names the result."""


def write_summary(context: Context, analysis: Analysis) -> Blocks:
    """Writes the table of results, and a sentence for each series that is compared row by row."""
    results = (analysis.estimates[name] for name in context.definition.discussed)
    if rows := [row for estimate in results for row in _rows(context, estimate, analysis)]:
        yield from _write_tables(context, rows)
    for pair in analysis.comparisons:
        is_shown = pair.other_value.ndim and pair.name in context.topics.derived_names
        if is_shown and (sentence := count_agreements(context, pair)):
            yield paragraph(joined([context.place_of(pair.named.scope), sentence], ": "))


def _write_tables(context: Context, rows: Sequence[_Row]) -> Blocks:
    """Writes one table, unless that would shrink below reading size. Then the comparisons get their own."""
    key = "caption.summary_expanded" if context.convention.expanded else "caption.summary"
    caption = context.say(key, level=level_text(context), symbol=Math(context.letter("expanded")))
    results = [context.definition.named[name] for name in context.definition.discussed]
    has_range = any(isinstance(named.literature, LiteratureRange) for named in results)
    remark = context.say("range.distance") if has_range else None
    has_sections = context.definition.has_section("evaluation") and len({row.section for row in rows}) > 1
    naming_columns = partial(_naming_columns, context, has_sections=has_sections)
    columns = [*naming_columns(rows), *_result_columns(context, rows)]
    compared = _comparing_columns(context, rows)
    if not compared or is_legible([*columns, *compared]):
        yield table(joined([caption, remark]), [*columns, *compared], "tab:results")
        return
    firsts = [row for row in rows if row.is_first]
    yield table(caption, [*naming_columns(firsts), *_result_columns(context, firsts)], "tab:results")
    others = [row._replace(quantity=row.titled, is_first=True) for row in rows if row.comparison]
    columns = [*naming_columns(others), *_comparing_columns(context, others)]
    yield table(joined([context.say("caption.summary_compared"), remark]), columns)


def _naming_columns(context: Context, rows: Sequence[_Row], *, has_sections: bool) -> Iterator[Column]:
    yield text_column(context.say("head.quantity"), [row.quantity if row.is_first else "" for row in rows])
    if has_sections:
        sections = [row.section if row.is_first else "" for row in rows]
        yield text_column(context.say("head.section"), sections, "center")


def _result_columns(context: Context, rows: Sequence[_Row]) -> Iterator[Column]:
    results = [row.result if row.is_first else "" for row in rows]
    yield text_column(context.say("head.result"), results, "center")
    if context.convention.expanded:
        uncertainties = [row.expanded if row.is_first else "" for row in rows]
        yield text_column(Math(context.letter("expanded")), uncertainties, "center")


def _comparing_columns(context: Context, rows: Sequence[_Row]) -> list[Column]:
    if not any(row.comparison for row in rows):
        return []
    others = text_column(context.say("head.reference"), [row.other for row in rows], "center")
    return [others, *verdict_columns(context, [row.comparison for row in rows], None)]


def _is_first_of_family(context: Context, name: str) -> bool:
    """Whether no earlier result is the same quantity of another sample."""
    family_of = context.definition.family_of
    return name == next(
        other for other in context.definition.discussed if family_of(other) == family_of(name)
    )


def _rows(context: Context, estimate: Estimate, analysis: Analysis) -> Iterator[_Row]:
    named, notation = estimate.named, context.notation
    scope = named.scope
    section: Inline = Reference(f"sec:part:{scope.part}", "number") if scope.part else "–"
    if named.name in context.topics.after.names:
        section = Reference("sec:together", "number")
    titled = quantity = context.title_and_symbol(named.name)
    if scope.sample:
        titled = quantity = joined([titled, context.title_of(scope)], ", ")
        if not _is_first_of_family(context, named.name):
            quantity = joined([context.symbol(named.name), context.title_of(scope)], ", ")
    others: list[tuple[Inline, Comparison | None]] = []
    if named.literature:
        others.append((Math(literature_tex(context, named, named.literature)), estimate.comparison))
    for pair in single_comparisons(named.name, analysis):
        others.append((_other_result(context, pair.other, analysis), pair.at()))
    result = Math(notation.result(estimate))
    first = _Row(section, quantity, titled, result, _expanded_uncertainty(context, estimate))
    if not others:
        yield first
    for index, (other, comparison) in enumerate(others):
        yield first._replace(other=other, comparison=comparison, is_first=index == 0)


def _other_result(context: Context, name: str, analysis: Analysis) -> Inline:
    """The cell for a result that another is compared with. One with a row of its own is only pointed to."""
    scope = context.definition.named[name].scope
    if name not in context.definition.discussed:
        return Math(f"{context.notation.symbol(name)} = {context.notation.result(analysis.estimates[name])}")
    place: list[Inline] = [context.title_of(scope)] if scope.sample else []
    if scope.part and context.definition.has_section("evaluation"):
        place.insert(0, Reference(f"sec:part:{scope.part}", "number"))
    symbol = context.symbol(name)
    return span(symbol, " (", joined(place, ", "), ")") if place else symbol


def _expanded_uncertainty(context: Context, estimate: Estimate) -> Inline:
    if not estimate.expansion or not estimate.total:
        return "–"
    uncertainty = round_uncertainty(float(estimate.expansion.expanded), context.convention.rounding)
    return Math(context.numerals.quantity(uncertainty, estimate.named.unit.for_differences))
