"""Writes a handout's discussion: the table for the results, what to compare them with, and empty lines."""

from protokoll.definition.model import NamedValue
from protokoll.definition.names.scopes import Scope
from protokoll.nodes.blocks import AnswerLines
from protokoll.nodes.inline import Inline, Reference, Styled, span
from protokoll.report.building import Blocks, paragraph, table
from protokoll.report.columns import text_column
from protokoll.report.context import Context
from protokoll.report.handout import blanks
from protokoll.report.sections.conclusions.literature import describe_reference
from protokoll.report.sections.rules import describe_agreement_rule

_ROOM = AnswerLines(6)


def write_blank_discussion(context: Context) -> Blocks:
    """Write the whole section, or nothing if the experiment has no result."""
    definition = context.definition
    results = [definition.named[name] for name in definition.discussed]
    if not results:
        return
    heads = blanks.uncertainty_heads(context)
    if context.convention.expanded:
        heads = [*heads, context.say("handout.head_expanded")]
    columns = blanks.quantity_columns(context, results, heads)
    parts = [named.scope.part for named in results]
    if len(set(parts)) > 1 and definition.has_section("evaluation"):
        sections: list[Inline] = [Reference(f"sec:part:{part}", "number") if part else "" for part in parts]
        columns.insert(0, text_column(context.say("head.section"), sections))
    fill_in = "handout.result" if len(results) == 1 else "handout.results"
    yield paragraph(context.say(fill_in, table=Reference("tab:results")), leads_on=True)
    yield table(context.say("caption.results"), columns, "tab:results", blank=True)
    yield from _comparisons(context)
    discuss = "handout.discuss" if len(results) == 1 else "handout.discuss_several"
    yield paragraph(context.say(discuss), leads_on=True)
    yield _ROOM


def _comparisons(context: Context) -> Blocks:
    """Write a paragraph for each part or sample that has something to compare."""
    by_scope: dict[Scope, list[NamedValue]] = {}
    for topic in blanks.all_topics(context):
        for named in (context.definition.named[name] for name in topic.names):
            if named.literature or named.compared:
                by_scope.setdefault(named.scope, []).append(named)
    for scope, quantities in by_scope.items():
        place = context.place_of(scope)
        opening = Styled("italic", span(place, ":")) if place else None
        yield paragraph(opening, *_describe_comparisons(context.seen_from(scope), quantities))
    if len(context.definition.writing.handout.literature) > 1:
        yield paragraph(context.say("handout.compare_printed_several"))
    if any(named.compared for quantities in by_scope.values() for named in quantities):
        yield paragraph(describe_agreement_rule(context))


def _describe_comparisons(context: Context, quantities: list[NamedValue]) -> list[Inline]:
    printed = context.definition.writing.handout.literature
    sentences = [
        describe_reference(context, named, named.literature)
        for named in quantities
        if named.literature and named.name in printed
    ]
    if sentences and len(printed) == 1:
        sentences.append(context.say("handout.compare_printed"))
    if withheld := [named.name for named in quantities if named.literature and named.name not in printed]:
        sentences.append(context.say("handout.compare", names=context.symbols(withheld)))
    for named in quantities:
        if named.compared:
            others = context.listed(map(context.symbol_and_origin, named.compared))
            symbol = context.symbol(named.name)
            sentences.append(context.say("handout.compare_own", name=symbol, others=others))
    return sentences
