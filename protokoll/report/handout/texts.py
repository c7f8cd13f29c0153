"""Handles the supervisor's texts for a handout: safety notes, instructions and questions."""

from collections.abc import Iterator, Sequence
from dataclasses import replace

from protokoll.analysis.engine import Analysis
from protokoll.basics.variants import Variant
from protokoll.definition.model import Definition
from protokoll.definition.names.scopes import TOP, Scope, local_name
from protokoll.definition.presentation.outline import HANDOUT_TEXTS
from protokoll.nodes.blocks import AnswerLines, Block, Heading, ItemList, Paragraph, Target, UserText
from protokoll.nodes.inline import Reference, plain_text
from protokoll.nodes.labels import with_colon
from protokoll.nodes.walking import find
from protokoll.report.building import Blocks
from protokoll.report.context import Context
from protokoll.report.sections.user_text import write_all_texts

_ANSWER = AnswerLines(3)
_BENCH_HEADINGS = {"safety": "handout.heading_safety", "instructions": "handout.heading_instructions"}


def is_for_handout(context: Context, key: str, scope: Scope | None = None) -> bool:
    """Tell whether this scope, or any, has a text with this key that is not a section of the outline."""
    definition = context.definition
    is_written = scope.key(key) in definition.writing.texts if scope else definition.has_text(key)
    return is_written and not definition.has_section(key)


def has_instructions(context: Context, scope: Scope) -> bool:
    """Tell whether the handout prints instructions for this part. Those of the top level cover all parts."""
    definition, writing = context.definition, context.definition.writing
    is_printed = not definition.has_section("instructions") or "instructions" in writing.handout.sections
    return is_printed and any(owner.key("instructions") in writing.texts for owner in (scope, TOP))


def as_handed_out(key: str, blocks: Blocks) -> Blocks:
    """Put a frame around safety notes, and lines for the answers after questions."""
    for block in blocks:
        if isinstance(block, UserText) and key == "safety":
            yield replace(block, is_framed=True)
        elif isinstance(block, UserText) and key == "questions":
            yield UserText(tuple(_with_answer_lines(block.blocks)))
        else:
            yield block


def without_unprinted_texts(definition: Definition, variant: Variant) -> Definition:
    """Drop the handout's texts for a draft or solution, which would else print the tables they refer to."""
    texts = definition.writing.texts
    hidden = {key for key in HANDOUT_TEXTS if not definition.has_section(key)}
    if variant == "solution":
        questions = tuple(text for key, text in texts.items() if local_name(key) == "questions")
        # A question may refer to something in the other texts.
        hidden = set() if any(find(questions, Reference)) else hidden - {"questions"}
    kept = {key: text for key, text in texts.items() if local_name(key) not in hidden}
    if len(kept) == len(texts):
        return definition
    return replace(definition, writing=replace(definition.writing, texts=kept))


def write_questions(context: Context, analysis: Analysis) -> Blocks:
    """Write the handout's questions for the solution, as a subsection with the results filled in.

    The safety notes or the instructions come along if a question refers to something in them.
    """
    if not is_for_handout(context, "questions"):
        return
    questions = tuple(write_all_texts(context, "questions", analysis))
    wanted = {with_colon(reference.label) for reference in find(questions, Reference)}
    for key, title in _BENCH_HEADINGS.items():
        heading = Heading(context.say(title), labels=(f"sec:{key}",))
        blocks = (heading, *write_all_texts(context, key, analysis))
        labels = {with_colon(label) for target in find(blocks, Target) for label in target.labels}
        if is_for_handout(context, key) and not wanted.isdisjoint(labels):
            yield from blocks
    yield Heading(context.say("handout.heading_questions"), labels=("sec:questions",))
    yield from questions


def _with_answer_lines(blocks: Sequence[Block], *, is_item: bool = False) -> Iterator[Block]:
    """Add lines after each item of a list, and after each question with its formulas and pictures."""
    needs_answer, has_lines = is_item, False
    for index, block in enumerate(blocks):
        if isinstance(block, ItemList):
            items = tuple(tuple(_with_answer_lines(item, is_item=True)) for item in block.items)
            yield replace(block, items=items)
            needs_answer, has_lines = False, True
            continue
        if needs_answer and not is_item and _starts_anew(block):
            yield _ANSWER
            needs_answer, has_lines = False, True
        if isinstance(block, Paragraph):
            needs_answer = needs_answer or _asks(block) or not (is_item or _leads_up(block, index, blocks))
            yield replace(block, leads_on=True)
        else:
            yield block
    if needs_answer or not has_lines:
        yield _ANSWER


def _starts_anew(block: Block) -> bool:
    """Tell whether a block starts something new, unlike the rest of a sentence after a formula."""
    if isinstance(block, Paragraph):
        return not plain_text(block.text)[:1].islower()
    return isinstance(block, Heading)


def _asks(block: Block) -> bool:
    return isinstance(block, Paragraph) and "?" in plain_text(block.text)


def _leads_up(paragraph: Paragraph, index: int, blocks: Sequence[Block]) -> bool:
    """Tell whether a paragraph only introduces a list or a question that follows, and needs no answer."""
    later = blocks[index + 1 :]
    is_opening = index == 0 and any(map(_asks, later[:1]))
    has_list = any(isinstance(block, ItemList) for block in later)
    return is_opening or has_list or (plain_text(paragraph.text).endswith(":") and any(map(_asks, later)))
