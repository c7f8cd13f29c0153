"""Decides which sections a handout has, and what goes into each."""

from protokoll.definition.model import OutlineEntry
from protokoll.nodes.blocks import Heading
from protokoll.report.building import Blocks
from protokoll.report.context import Context
from protokoll.report.handout.discussion import write_blank_discussion
from protokoll.report.handout.evaluation import EvaluationWriter
from protokoll.report.handout.planning import MeasurementPlan
from protokoll.report.handout.procedure import write_blank_procedure
from protokoll.report.handout.texts import as_handed_out, is_for_handout
from protokoll.report.handout.uncertainties import write_blank_uncertainties
from protokoll.report.sections.introduction import write_definitions
from protokoll.report.sections.user_text import write_all_texts

QUESTIONS = "(questions)"
"""The key of the section for the questions, if no discussion ends with them. `questions` may be in use."""


def handout_outline(context: Context, outline: list[OutlineEntry]) -> list[OutlineEntry]:
    """Return the report's outline, with sections added for what only a handout has."""
    definition, entries = context.definition, list(outline)

    def insert(entry: OutlineEntry, *later: str) -> None:
        """Insert the entry before the first of these sections, or else at the end."""
        keys = [existing.key for existing in entries]
        entries.insert(min((keys.index(key) for key in later if key in keys), default=len(keys)), entry)

    if definition.writing.has_default_outline and not definition.has_section("uncertainties"):
        insert(OutlineEntry("uncertainties"), "discussion")
    has_bench_texts = is_for_handout(context, "safety") or is_for_handout(context, "instructions")
    if has_bench_texts and not definition.has_section("procedure"):
        insert(OutlineEntry("procedure"), "evaluation", "uncertainties", "discussion", "bibliography")
    if is_for_handout(context, "questions") and not definition.has_section("discussion"):
        insert(OutlineEntry(QUESTIONS, context.wording["handout.heading_questions"]), "bibliography")
    return entries


def write_handout_section(
    context: Context, plan: MeasurementPlan, key: str, outline: list[OutlineEntry]
) -> Blocks:
    """Write one section. A user's section stays empty unless it is handed out, as it may tell results."""
    if key == "procedure":
        yield from write_blank_procedure(context, plan)
    elif key == "evaluation":
        yield from _evaluation(context, plan, {entry.key for entry in outline})
    elif key == "uncertainties":
        yield from write_blank_uncertainties(context, plan)
    elif key == "discussion":
        yield from write_blank_discussion(context)
        if is_for_handout(context, "questions"):
            yield Heading(context.say("handout.heading_questions"), labels=("sec:questions",))
            yield from _questions(context)
    elif key == QUESTIONS:
        yield from _questions(context)
    elif key in context.definition.writing.handout.sections:
        yield from as_handed_out(key, write_all_texts(context, key, None))


def _questions(context: Context) -> Blocks:
    return as_handed_out("questions", write_all_texts(context, "questions", None))


def _evaluation(context: Context, plan: MeasurementPlan, sections: set[str]) -> Blocks:
    """Write the evaluation, which also takes in whatever the outline has no section for."""
    has_definitions = "introduction" not in sections and not context.definition.parts
    if has_definitions:
        yield from write_definitions(context)
    if "procedure" not in sections:
        yield from write_blank_procedure(context, plan)
    if "procedure" not in sections or has_definitions:
        yield Heading(context.say("handout.heading_tasks"))
    yield from EvaluationWriter(context, plan).write()
    if "uncertainties" not in sections:
        yield Heading(context.say("heading.uncertainties"), labels=("sec:uncertainties",))
        yield from write_blank_uncertainties(context, plan)
    if "discussion" not in sections and context.definition.discussed:
        yield Heading(context.say("heading.discussion_section"), labels=("sec:discussion",))
        yield from write_blank_discussion(context)
