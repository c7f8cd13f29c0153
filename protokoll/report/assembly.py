"""Assembles a whole report as one tree: its sections in the outline's order, numbered and linked."""

import datetime
from collections.abc import Iterable, Mapping
from dataclasses import dataclass, replace
from itertools import takewhile

from protokoll.analysis.engine import Analysis
from protokoll.basics.notices import Notice, without_repeats
from protokoll.basics.variants import Variant
from protokoll.definition.model import Definition, OutlineEntry
from protokoll.definition.presentation.outline import BUILT_IN, INTRODUCTORY_TEXTS
from protokoll.definition.presentation.sentences import section_title
from protokoll.mathematics.digit_groups import group_digits
from protokoll.nodes.blocks import Bibliography, Block, Contents, Heading, Section
from protokoll.nodes.inline import Inline, Math
from protokoll.nodes.pictures import Image
from protokoll.nodes.resolving import resolve
from protokoll.nodes.tidying import tidy
from protokoll.plots.figures import Drawings, drawings_of
from protokoll.report.building import Blocks
from protokoll.report.context import Context
from protokoll.report.finishing import finish_formulas
from protokoll.report.handout.planning import MeasurementPlan
from protokoll.report.handout.plots import write_sheets
from protokoll.report.handout.sections import QUESTIONS, handout_outline, write_handout_section
from protokoll.report.handout.texts import without_unprinted_texts
from protokoll.report.sections.discussion import write_discussion
from protokoll.report.sections.evaluation import write_evaluation
from protokoll.report.sections.introduction import write_definitions, write_introduction
from protokoll.report.sections.lab_day.parts import LabDayWriter
from protokoll.report.sections.procedure import write_procedure
from protokoll.report.sections.rules import write_rules
from protokoll.report.sections.uncertainties import write_uncertainties
from protokoll.report.sections.user_text import write_all_texts, write_text_or_prompt
from protokoll.report.sections.warnings import insert_warnings
from protokoll.report.title import TitleRow, title_rows

_UNNUMBERED = ("abstract", "contents", "bibliography")
_USING_FORMULAS = ("evaluation", "uncertainties", "discussion")
_TITLE_KEYS = {"procedure": "heading.procedure_section", "discussion": "heading.discussion_section"}
_WORDS = ("page", "of", "table", "figure", "section", "scratch")


@dataclass(frozen=True, kw_only=True)
class Document:
    """A finished report or handout. It is all that a format is given."""

    language: str
    variant: Variant
    kind: str
    """What this variant is called in the report's language."""

    title: Inline
    code: str | None
    institution: Inline
    logo: Image | None
    authors: tuple[str, ...]
    date: datetime.date | None
    fields: tuple[TitleRow, ...]
    sections: tuple[Section, ...]
    results: Mapping[str, Math]
    """The final results by name, for templates that print them elsewhere."""

    words: Mapping[str, str]
    """The words that a template needs, such as "page" and "table", in the report's language."""

    attachments: Mapping[str, bytes]
    notices: tuple[Notice, ...]


def assemble_report(
    analysis: Analysis, variant: Variant, *, sheets_apart: bool = False, can_attach: bool = True
) -> Document:
    """Assemble a draft or a solution.

    `sheets_apart` is for a format that puts full-page plots at the end, and numbers them A1, A2, …
    Without `can_attach`, the text does not claim that the data are attached.
    """
    definition = analysis.definition if can_attach else replace(analysis.definition, attachments={})
    context = Context(without_unprinted_texts(definition, variant), variant, analysis)
    drawings = drawings_of(analysis, context.notation)
    sections = []
    for entry in _complete_outline(context.definition):
        blocks = _report_blocks(context, entry.key, analysis, drawings)
        sections.append(_make_section(context, entry, _with_definitions(context, entry.key, blocks)))
    if variant == "solution":
        sections = _with_supervision(context, sections, analysis)
    notices = [notice for notice in analysis.notices if variant == "solution" or not notice.quotes_notes]
    document = _finish_document(context, sections, notices, sheets_apart=sheets_apart)
    if document.notices:
        # Some notices only arise in resolving, and printing them can shift numbers, so it is done again.
        warned = insert_warnings(context, sections, document.notices)
        document = _finish_document(context, warned, document.notices, sheets_apart=sheets_apart)
    results = {
        name: Math(group_digits(context.notation.result(analysis.estimates[name])))
        for name in context.definition.final
    }
    return replace(document, results=results)


def assemble_handout(definition: Definition, *, sheets_apart: bool = False) -> Document:
    """Assemble the sheets for the students. `definition` must have been loaded without readings."""
    context = Context(definition, "handout")
    outline, plan = handout_outline(context, _complete_outline(definition)), MeasurementPlan(definition)
    sections = [
        _make_section(context, entry, _handout_blocks(context, plan, entry.key, outline)) for entry in outline
    ]
    sections = [section for section in sections if section.blocks]
    if definition.has_section("evaluation"):
        # The grid paper comes last, where it interrupts nothing and can be taken off.
        last = max(index for index, section in enumerate(sections) if section.key != "bibliography")
        with_sheets = (*sections[last].blocks, *write_sheets(context, plan))
        sections[last] = replace(sections[last], blocks=with_sheets)
    document = _finish_document(context, sections, definition.writing.notices, sheets_apart=sheets_apart)
    return replace(document, authors=(), date=None, attachments={})


def _with_supervision(context: Context, sections: list[Section], analysis: Analysis) -> list[Section]:
    """Add a solution's first section, the expected results, and its last, with what else a tutor needs."""
    from protokoll.report.sections.solution.expectations import write_expected_results
    from protokoll.report.sections.solution.supervision import write_supervision

    last = _make_section(context, OutlineEntry("supervision"), write_supervision(context, analysis))
    if expected := tuple(write_expected_results(context, analysis)):
        heading = Heading(context.say("heading.expected"), 1, is_numbered=False)
        return [Section("(expected)", heading, expected), *sections, last]
    return [*sections, last]


def _complete_outline(definition: Definition) -> list[OutlineEntry]:
    """Return the outline, with a bibliography added if it has none, since what is cited must be listed."""
    outline = list(definition.writing.outline)
    return outline if definition.has_section("bibliography") else [*outline, OutlineEntry("bibliography")]


def _report_blocks(context: Context, key: str, analysis: Analysis, drawings: Drawings) -> Blocks:
    if key == "procedure":
        yield from write_procedure(context, analysis)
    elif key == "evaluation" and context.definition.parts:
        yield from LabDayWriter(context, analysis, drawings).write_evaluation()
    elif key == "evaluation":
        yield from write_evaluation(context, analysis, drawings)
    elif key == "uncertainties":
        yield from write_all_texts(context, key, analysis)
        yield from write_rules(context, complete=False)
        if context.definition.parts:
            yield from LabDayWriter(context, analysis, drawings).write_uncertainties()
        else:
            yield from write_uncertainties(context, analysis, drawings)
    elif key == "discussion":
        yield from write_discussion(context, analysis)
    else:
        yield from _common_blocks(context, key, analysis)


def _handout_blocks(context: Context, plan: MeasurementPlan, key: str, outline: list[OutlineEntry]) -> Blocks:
    if key in ("introduction", "contents", "bibliography", *INTRODUCTORY_TEXTS):
        return _common_blocks(context, key, None)
    return write_handout_section(context, plan, key, outline)


def _common_blocks(context: Context, key: str, analysis: Analysis | None) -> Blocks:
    """Write a section that reports and handouts have alike."""
    if key not in ("introduction", "contents", "bibliography"):
        yield from write_text_or_prompt(context, key, analysis)
        return
    yield from write_all_texts(context, key, analysis)
    if key == "introduction":
        yield from write_introduction(context, analysis)
    elif key == "contents":
        yield Contents()
    else:
        yield Bibliography(context.definition.writing.bibliography)


def _with_definitions(context: Context, key: str, blocks: Iterable[Block]) -> list[Block]:
    """Without an introduction, put the formulas before the first heading of the first section to use them."""
    listed, definition = list(blocks), context.definition
    using_formulas = [entry.key for entry in definition.writing.outline if entry.key in _USING_FORMULAS]
    if not definition.has_section("introduction") and not definition.parts and using_formulas[:1] == [key]:
        opening = list(takewhile(lambda block: not isinstance(block, Heading), listed))
        return [*opening, *write_definitions(context), *listed[len(opening) :]]
    return listed


def _make_section(context: Context, entry: OutlineEntry, blocks: Iterable[Block]) -> Section:
    key = entry.key
    usual = section_title(key, context.wording.get(_TITLE_KEYS.get(key, f"heading.{key}"), ""))
    title = context.user_text(entry.title) or usual
    includes_uncertainties = key == "evaluation" and not context.definition.has_section("uncertainties")
    if includes_uncertainties and not entry.title and context.variant != "handout":
        title = context.say("heading.evaluation_with_uncertainties", evaluation=usual)
    # A course's HTML templates know the built-in sections by their keys.
    anchor = key if key in BUILT_IN else ""
    label = "sec:questions" if key == QUESTIONS else f"sec:{key}"
    heading = Heading(title, 1, is_numbered=key not in _UNNUMBERED, labels=(label,), anchor=anchor)
    return Section(key, heading, tuple(blocks))


def _finish_document(
    context: Context, sections: list[Section], notices: Iterable[Notice], *, sheets_apart: bool
) -> Document:
    """Tidy, number and link the sections, and add the header and all notices."""
    definition, header = context.definition, context.definition.header
    words = {key: context.wording[f"word.{key}"] for key in _WORDS}
    finished, faults = finish_formulas(tidy(sections))
    resolved = resolve(finished, words, sheets_apart=sheets_apart)
    kind = context.wording[f"kind.{context.variant}"]
    return Document(
        language=definition.language,
        variant=context.variant,
        kind=kind,
        title=context.user_text(header.title) or kind,
        code=header.code,
        institution=context.user_text(header.institution),
        logo=header.logo,
        authors=header.authors,
        date=header.date,
        fields=tuple(title_rows(context)),
        sections=resolved.sections,
        results={},
        words=words,
        attachments=definition.attachments,
        notices=without_repeats([*notices, *faults, *resolved.notices]),
    )
