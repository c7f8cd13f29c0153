"""What the samples of a part are compared with, as one table for each compared value."""

from collections.abc import Iterator, Sequence
from typing import NamedTuple

from protokoll.analysis.engine import Analysis
from protokoll.analysis.estimate import Comparison
from protokoll.definition.model import LiteratureRange, NamedValue
from protokoll.nodes.inline import Inline, Math, Reference, joined
from protokoll.report.building import Blocks, paragraph, table
from protokoll.report.columns import text_column
from protokoll.report.context import Context
from protokoll.report.sections.conclusions.comparison_tables import (
    agreement_column,
    count_agreements,
    describe_threshold,
    distance_columns,
    verdict_columns,
)
from protokoll.report.sections.conclusions.literature import literature_symbol, literature_tex
from protokoll.report.topics import Topic


class _Row(NamedTuple):
    """One sample's result, and the symbol and the value of what it is compared with."""

    named: NamedValue
    other: str
    value: str
    comparison: Comparison | None
    source: str | None = None


def write_sample_comparisons(context: Context, samples: Sequence[Topic], analysis: Analysis) -> Blocks:
    """Writes a table for each compared single value, and a sentence for each later sample's series."""
    tables: dict[tuple[str, str], list[_Row]] = {}
    for row in _rows(context, samples, analysis):
        symbol = context.notation.seen_from(None).symbol(row.named.name)
        tables.setdefault((symbol, row.other), []).append(row)
    for (symbol, other), rows in tables.items():
        # Values in different units cannot share the columns of their distances.
        for unit in dict.fromkeys(row.named.unit for row in rows):
            yield from _write_table(context, symbol, other, [row for row in rows if row.named.unit == unit])
    later = {topic.scope for topic in samples[1:]}
    of_series = [pair for pair in analysis.comparisons if pair.other_value.ndim and pair.named.scope in later]
    yield paragraph(*(count_agreements(context, pair) for pair in of_series))


def _rows(context: Context, samples: Sequence[Topic], analysis: Analysis) -> Iterator[_Row]:
    notation, scopes = context.notation.seen_from(None), {topic.scope for topic in samples}
    for estimate in (analysis.estimates[name] for topic in samples for name in topic.names):
        named = estimate.named
        if literature := named.literature:
            other, value = literature_symbol(notation, named.name), literature_tex(context, named, literature)
            yield _Row(named, other, value, estimate.comparison, literature.source)
    for pair in analysis.comparisons:
        if pair.named.scope in scopes and not pair.other_value.ndim:
            other = notation.seen_from(pair.named.scope).symbol(pair.other)
            yield _Row(pair.named, other, notation.result(analysis.estimates[pair.other]), pair.at())


def _write_table(context: Context, symbol: str, other: str, rows: Sequence[_Row]) -> Blocks:
    comparisons = [row.comparison for row in rows]
    columns = [
        text_column(context.say("head.sample"), [context.title_of(row.named.scope) for row in rows]),
        text_column(Math(other), [Math(row.value) for row in rows], "center"),
        *distance_columns(context, f"|{symbol} - {other}|", rows[0].named.unit, comparisons),
    ]
    # The deviations of final results stand in the summary.
    are_results = all(row.named.name in context.definition.discussed for row in rows)
    if are_results and context.definition.has_section("discussion"):
        columns.append(agreement_column(context, comparisons))
    else:
        columns += verdict_columns(context, comparisons, rows[0].named.unit)
    sources = dict.fromkeys(context.user_text(row.source) for row in rows if row.source)
    criterion = context.convention.literature if rows[0].named.literature else "difference"
    has_range = any(isinstance(row.named.literature, LiteratureRange) for row in rows)
    remarks = [
        context.say("caption.compared", name=Math(symbol), other=Math(other)),
        describe_threshold(context, criterion),
        context.say("range.distance") if has_range else None,
        context.say("caption.source", sources=context.listed(sources)) if sources else None,
    ]
    label = f"tab:compared:{rows[0].named.name}:{other}"
    if verdicts := [
        comparison.agrees for comparison in comparisons if comparison and comparison.agrees is not None
    ]:
        slots: dict[str, Inline] = {"table": Reference(label), "name": Math(symbol), "other": Math(other)}
        yield paragraph(context.say("compare.samples", count=sum(verdicts), of=len(verdicts), **slots))
    yield table(joined(remarks), columns, label)
