"""The table for the final results, what to compare them with, and room to discuss them."""

from protokoll.definition.model import Named
from protokoll.definition.names.scopes import Scope
from protokoll.nodes.blocks import Lines
from protokoll.nodes.inline import Inline, Reference, Styled, span
from protokoll.report.building import Blocks, paragraph, table
from protokoll.report.columns import text_column
from protokoll.report.context import Context
from protokoll.report.handout import blanks
from protokoll.report.sections.references import describe_reference
from protokoll.report.sections.rules import compare_rule

_ROOM = Lines(6)


def write_blank_discussion(context: Context) -> Blocks:
    """The whole section, or nothing where there is no result."""
    definition = context.definition
    results = [definition.named[name] for name in definition.discussed]
    if not results:
        return
    heads = blanks.size_heads(context)
    if context.convention.expanded:
        heads = [*heads, context.say("handout.head_expanded")]
    columns = blanks.quantity_columns(context, results, heads)
    parts = [item.scope.part for item in results]
    if len(set(parts)) > 1 and definition.has_section("evaluation"):
        sections: list[Inline] = [Reference(f"sec:part:{part}", "number") if part else "" for part in parts]
        columns.insert(0, text_column(context.say("head.section"), sections))
    is_single = len(results) == 1
    yield paragraph(
        context.say("handout.result" if is_single else "handout.results", table=Reference("tab:results")),
        leads_on=True,
    )
    yield table(context.say("caption.results"), columns, "tab:results", blank=True)
    yield from _comparisons(context)
    yield paragraph(context.say("handout.discuss" if is_single else "handout.discuss_several"), leads_on=True)
    yield _ROOM


def _comparisons(context: Context) -> Blocks:
    """A paragraph for each part or sample that has something to compare."""
    by_scope: dict[Scope, list[Named]] = {}
    for topic in blanks.all_topics(context):
        for item in map(context.definition.named.__getitem__, topic.names):
            if item.literature or item.compared:
                by_scope.setdefault(item.scope, []).append(item)
    for scope, items in by_scope.items():
        place = context.place_of(scope)
        own = blanks.seen_from(context, scope)
        yield paragraph(place and Styled("italic", span(place, ":")), *_describe_comparisons(own, items))
    if len(context.definition.writing.handout.literature) > 1:
        yield paragraph(context.say("handout.compare_printed_several"))
    if any(item.compared for items in by_scope.values() for item in items):
        yield paragraph(compare_rule(context))


def _describe_comparisons(context: Context, items: list[Named]) -> list[Inline]:
    printed = context.definition.writing.handout.literature
    sentences = [
        describe_reference(context, item, item.literature)
        for item in items
        if item.literature and item.name in printed
    ]
    if sentences and len(printed) == 1:
        sentences.append(context.say("handout.compare_printed"))
    if withheld := [item.name for item in items if item.literature and item.name not in printed]:
        sentences.append(context.say("handout.compare", names=context.symbols(withheld)))
    for item in items:
        if item.compared:
            others = context.listed(map(context.located, item.compared))
            sentences.append(
                context.say("handout.compare_own", name=context.symbol(item.name), others=others)
            )
    return sentences
