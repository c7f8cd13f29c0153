"""A lab day in the evaluation: each part with its text, readings, steps and results."""

from collections.abc import Iterable, Sequence
from dataclasses import replace
from functools import partial

from protokoll.analysis.engine import Analysis
from protokoll.analysis.estimate import Estimate
from protokoll.definition.model import Fit, LabPart, Step
from protokoll.definition.names.scopes import Scope
from protokoll.nodes.blocks import Block, Heading, Paragraph, Steps
from protokoll.nodes.inline import Inline, Reference, joined, span
from protokoll.plots.figures import Drawings
from protokoll.report.building import Blocks, paragraph, subsection
from protokoll.report.context import Context
from protokoll.report.sections.common.phrases import run_in_title, uncertainty_equations, value_equation
from protokoll.report.sections.conclusions.comparisons import write_comparisons
from protokoll.report.sections.discussion import write_result
from protokoll.report.sections.displays import write_plot, write_tables_and_plots
from protokoll.report.sections.evaluation import derives_in_place, write_opening, write_steps
from protokoll.report.sections.fitting.quality import write_fit_quality
from protokoll.report.sections.lab_day.departures import write_departures
from protokoll.report.sections.lab_day.part_readings import write_readings_of_samples, write_topic_readings
from protokoll.report.sections.lab_day.sample_comparisons import write_sample_comparisons
from protokoll.report.sections.lab_day.samples import write_sample_table
from protokoll.report.sections.measured.repeats import write_means_and_offsets
from protokoll.report.sections.rules import write_rules
from protokoll.report.sections.tables.user_tables import write_user_tables
from protokoll.report.sections.uncertainties import write_input_uncertainties, write_uncertainties
from protokoll.report.sections.user_text import write_user_text
from protokoll.report.topics import PartTopics, Topic, results_of


class LabDayWriter:
    """Writes the evaluation and the uncertainties of an experiment that has parts."""

    def __init__(self, context: Context, analysis: Analysis, drawings: Drawings) -> None:
        self._context, self._analysis, self._drawings = context, analysis, drawings
        self._derives_in_place = derives_in_place(context)
        self._has_readings = not context.gathers_readings

    def write_evaluation(self) -> Blocks:
        """Writes what all parts share, then the parts, and then what builds on them."""
        context, topics = self._context, self._context.topics
        yield from write_opening(context, self._analysis)
        if self._derives_in_place:
            yield from write_user_text(context, "uncertainties", self._analysis)
            yield from write_rules(context, complete=False)
        yield from subsection(context.say("heading.common"), self._write_topic(topics.before))
        for part in topics.parts:
            yield part_heading(context, part.part)
            yield from self._write_part(part)
        blocks = [*self._write_taken_over([topics.after]), *self._write_topic(topics.after)]
        yield from subsection(context.say("heading.together"), blocks, "sec:together")

    def write_uncertainties(self) -> Blocks:
        """Writes the uncertainties of all parts, for an outline that gives them a section of their own."""
        context, topics = self._context, self._context.topics
        sections = [(context.say("heading.common"), [topics.before])]
        sections += [(context.title_of(part.part.scope), part.derived) for part in topics.parts]
        for title, members in [*sections, (context.say("heading.together"), [topics.after])]:
            blocks: list[Block] = []
            for topic in members:
                written = write_uncertainties(context.within(topic), self._analysis, self._drawings)
                blocks += _with_small_headings(written, topic)
            yield from subsection(title, blocks)

    def _write_part(self, topics: PartTopics) -> Blocks:
        context, analysis = self._context.within(topics.whole), self._analysis
        yield from self._write_texts(context, topics.part.scope)
        yield from self._write_taken_over(topics.derived)
        if topics.samples:
            yield from self._write_samples(context, topics)
        if self._has_readings:
            yield from write_topic_readings(context.within(topics.across), analysis)
        yield from self._write_topic(topics.across)

    def _write_texts(self, context: Context, scope: Scope) -> Blocks:
        """Writes the user's own texts for a part or sample."""
        yield from write_user_text(context, scope.key("evaluation"), self._analysis)
        if self._derives_in_place:
            yield from write_user_text(context, scope.key("uncertainties"), self._analysis)

    def _write_taken_over(self, topics: Sequence[Topic]) -> Blocks:
        """States the values that these topics take from other parts, as seen from the last of them."""
        context = self._context.within(topics[-1])
        used = [name for topic in topics for step in topic.steps for name in step.uses]
        by_part: dict[str | None, list[str]] = {}
        for named in (context.definition.named[name] for name in dict.fromkeys(used)):
            if named.scope.part not in (None, context.topic.scope.part) and not named.is_unnamed:
                by_part.setdefault(named.scope.part, []).append(named.name)
        for part, names in by_part.items():
            values = [_with_uncertainties(context, self._analysis.estimates[name]) for name in names]
            key = "parts.taken" if len(values) == 1 else "parts.taken_several"
            yield paragraph(
                context.say(key, section=Reference(f"sec:part:{part}"), values=context.listed(values)),
                *(sentence for name in names for sentence in context.explain_indices(name)),
            )

    def _write_topic(self, topic: Topic) -> Blocks:
        context, analysis = self._context.within(topic), self._analysis
        yield from self._work_through(context)
        yield from write_tables_and_plots(context.within(replace(topic, plots=())), analysis, self._drawings)
        yield from self._write_results(context, [quantity.name for quantity in topic.quantities])

    def _work_through(self, context: Context) -> Blocks:
        """Works through one topic: its means of repeats, its inputs' uncertainties and its steps."""
        analysis, drawings = self._analysis, self._drawings
        yield from write_means_and_offsets(context, analysis, drawings)
        if self._derives_in_place:
            inputs = write_input_uncertainties(context, analysis, drawings)
            yield from _with_small_headings(inputs, context.topic)
        yield from self._write_plots(context, None)
        steps = write_steps(context, analysis, drawings, partial(self._conclude, context))
        yield from _with_small_headings(steps, context.topic)

    def _conclude(self, context: Context, step: Step) -> Blocks:
        """Writes what follows a step: its plots, a fit's tests, and its results, except a sample's."""
        yield from self._write_plots(context, step)
        if isinstance(step, Fit):
            rivals = [fit for fit in context.topic.fits if (fit.x, fit.y) == (step.x, step.y)]
            if step is rivals[-1]:
                yield from write_fit_quality(context, rivals, self._analysis)
        if not step.scope.sample:
            yield from self._write_results(context, results_of(step))

    def _write_plots(self, context: Context, after: Step | None) -> Blocks:
        for plot in context.topics.plots_after(after, context.topic):
            yield from write_plot(context, plot, self._analysis, self._drawings)

    def _write_results(self, context: Context, names: Sequence[str]) -> Blocks:
        for name in names:
            write = write_result if name in context.definition.discussed else write_comparisons
            yield from write(context, self._analysis.estimates[name], self._analysis)

    def _write_samples(self, context: Context, topics: PartTopics) -> Blocks:
        """Works through the first sample, says how the others depart from it, and tabulates all."""
        analysis, (first, *others) = self._analysis, topics.samples
        if self._has_readings:
            yield from write_readings_of_samples(context, topics, analysis)
        for topic in topics.samples:
            texts = list(self._write_texts(context, topic.scope))
            yield from _under_title(context.title_of(topic.scope), texts)
        common = list(self._work_through(context.within(topics.shared)))
        yield from common
        if others:
            key = "samples.example" if len(others) > 1 else "samples.example_one"
            example = paragraph(context.say(key, title=context.title_of(first.scope)), leads_on=True)
            # Or the samples would seem to belong under the last shared quantity's title.
            has_titles = any(isinstance(block, Steps | Heading) for block in common)
            yield from _under_title(context.say("heading.samples"), [example]) if has_titles else [example]
        yield from self._work_through(context.within(first))
        yield from write_tables_and_plots(context.within(replace(first, tables=())), analysis, self._drawings)
        yield from write_departures(context, topics.samples, analysis, self._drawings)
        for topic in topics.samples:
            yield from write_user_tables(context.within(topic), analysis, of_readings=False)
        yield from write_tables_and_plots(context.within(topics.side_by_side), analysis, self._drawings)
        yield from write_sample_table(context, topics, analysis)
        yield from write_sample_comparisons(context, topics.samples, analysis)


def _under_title(title: Inline, blocks: Sequence[Block]) -> Blocks:
    """The blocks with the title run into their first paragraph."""
    opening = run_in_title(title)
    if blocks and isinstance(blocks[0], Paragraph):
        yield replace(blocks[0], text=span(opening, " ", blocks[0].text))
        yield from blocks[1:]
    elif blocks:
        yield paragraph(opening, leads_on=True)
        yield from blocks


def part_heading(context: Context, part: LabPart) -> Heading:
    """The heading of a part, to which a text can refer by the part's key."""
    key = str(part.scope.part)
    return Heading(context.title_of(part.scope), labels=(f"sec:part:{key}", f"sec:{key}", key))


def _with_uncertainties(context: Context, estimate: Estimate) -> Inline:
    """A value to calculate on, with its uncertainty in brackets."""
    if estimate.named.is_series:
        return context.symbol(estimate.named.name)
    value, remarks = value_equation(context, estimate), uncertainty_equations(context, estimate)
    return span(value, " (", joined(remarks, "; "), ")") if remarks else value


def _with_small_headings(blocks: Iterable[Block], topic: Topic) -> Blocks:
    """Adapts the steps' headings to their place within a part: small in a full report, and else left out."""
    for block in blocks:
        if not isinstance(block, Heading):
            yield block
        elif topic.detail == "full":
            yield replace(block, level=3, is_numbered=False)
