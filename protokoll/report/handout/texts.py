"""The supervisor's safety notes, steps and questions."""

from collections.abc import Iterator, Sequence
from dataclasses import replace

from protokoll.analysis.engine import Analysis
from protokoll.basics.variants import Variant
from protokoll.definition.model import Definition
from protokoll.definition.names.scopes import TOP, Scope, local_name
from protokoll.definition.presentation.outline import HANDOUT_TEXTS
from protokoll.nodes.blocks import Block, Heading, ItemList, Lines, OwnText, Paragraph, Target
from protokoll.nodes.inline import Reference, plain_text
from protokoll.nodes.walking import find
from protokoll.report.building import Blocks
from protokoll.report.context import Context
from protokoll.report.sections.own_text import write_all_texts

_ANSWER = Lines(3)
_BENCH_HEADINGS = {"safety": "handout.heading_safety", "instructions": "handout.heading_instructions"}


def is_for_handout(context: Context, key: str, scope: Scope | None = None) -> bool:
    """Whether this scope, or any, has such a text, and the outline has not made it the report's own."""
    definition = context.definition
    is_written = scope.key(key) in definition.writing.texts if scope else definition.has_text(key)
    return is_written and not definition.has_section(key)


def has_own_steps(context: Context, scope: Scope) -> bool:
    """Whether the handout prints instructions for this part. Those of the top level cover all parts."""
    definition = context.definition
    is_printed = (
        not definition.has_section("instructions") or "instructions" in definition.writing.handout.sections
    )
    return is_printed and any(
        around.key("instructions") in definition.writing.texts for around in (scope, TOP)
    )


def as_handed_out(key: str, blocks: Blocks) -> Blocks:
    """Safety notes get a frame, and questions get room for their answers."""
    for block in blocks:
        if isinstance(block, OwnText) and key == "safety":
            yield replace(block, is_framed=True)
        elif isinstance(block, OwnText) and key == "questions":
            yield OwnText(tuple(_with_room(block.blocks)))
        else:
            yield block


def without_unprinted_texts(definition: Definition, variant: Variant) -> Definition:
    """For a draft or solution, which would else print a table that only a handout's text refers to."""
    texts = definition.writing.texts
    hidden = {key for key in HANDOUT_TEXTS if not definition.has_section(key)}
    if variant == "solution":
        questions = tuple(text for key, text in texts.items() if local_name(key) == "questions")
        hidden = set() if any(find(questions, Reference)) else hidden - {"questions"}
    kept = {key: text for key, text in texts.items() if local_name(key) not in hidden}
    if len(kept) == len(texts):
        return definition
    return replace(definition, writing=replace(definition.writing, texts=kept))


def write_questions(context: Context, analysis: Analysis) -> Blocks:
    """For the solution: the handout's questions as a subsection, with the results filled in.

    The safety notes or the steps come along if a question refers to something in them.
    """
    if not is_for_handout(context, "questions"):
        return
    questions = tuple(write_all_texts(context, "questions", analysis))
    wanted = {reference.label.replace("-", ":", 1) for reference in find(questions, Reference)}
    for key, title in _BENCH_HEADINGS.items():
        blocks = (
            Heading(context.say(title), labels=(f"sec:{key}",)),
            *write_all_texts(context, key, analysis),
        )
        labels = {label.replace("-", ":", 1) for target in find(blocks, Target) for label in target.labels}
        if is_for_handout(context, key) and not wanted.isdisjoint(labels):
            yield from blocks
    yield Heading(context.say("handout.heading_questions"), labels=("sec:questions",))
    yield from questions


def _with_room(blocks: Sequence[Block], *, is_item: bool = False) -> Iterator[Block]:
    """Lines follow each item of a list, and each paragraph that asks, after its formulas and pictures."""
    is_open, has_room = is_item, False
    for index, block in enumerate(blocks):
        if isinstance(block, ItemList):
            yield replace(block, items=tuple(tuple(_with_room(item, is_item=True)) for item in block.items))
            is_open, has_room = False, True
            continue
        if is_open and not is_item and _starts_anew(block):
            yield _ANSWER
            is_open, has_room = False, True
        if isinstance(block, Paragraph):
            is_open = is_open or _asks(block) or not (is_item or _leads_up(block, index, blocks))
            yield replace(block, leads_on=True)
        else:
            yield block
    if is_open or not has_room:
        yield _ANSWER


def _starts_anew(block: Block) -> bool:
    """Unlike the rest of a sentence after a displayed formula."""
    if isinstance(block, Paragraph):
        return not plain_text(block.text)[:1].islower()
    return isinstance(block, Heading)


def _asks(block: Block) -> bool:
    return isinstance(block, Paragraph) and "?" in plain_text(block.text)


def _leads_up(paragraph: Paragraph, index: int, blocks: Sequence[Block]) -> bool:
    """As one before a list does, one that ends in a colon, and a first one right before a question."""
    later = blocks[index + 1 :]
    is_opening = index == 0 and any(map(_asks, later[:1]))
    has_list = any(isinstance(block, ItemList) for block in later)
    return is_opening or has_list or (plain_text(paragraph.text).endswith(":") and any(map(_asks, later)))
