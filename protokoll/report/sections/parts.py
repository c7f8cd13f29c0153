"""A lab day in the evaluation: each part with its text, readings, steps and results."""

from collections.abc import Iterable, Sequence
from dataclasses import replace
from functools import partial

from protokoll.analysis.engine import Analysis
from protokoll.analysis.estimate import Estimate
from protokoll.definition.model import Fit, LabPart, Step
from protokoll.nodes.blocks import Block, Heading, Paragraph, Steps
from protokoll.nodes.inline import Inline, Math, Reference, Styled, joined, span
from protokoll.plots.figures import Drawings
from protokoll.report.building import Blocks, paragraph, subsection
from protokoll.report.context import Context
from protokoll.report.sections.comparisons import write_comparisons
from protokoll.report.sections.departures import write_departures
from protokoll.report.sections.discussion import write_result
from protokoll.report.sections.evaluation import (
    write_displays,
    write_opening,
    write_plot,
    write_prepared,
    write_steps,
)
from protokoll.report.sections.fit_quality import write_fit_quality
from protokoll.report.sections.own_tables import holds_only_readings, write_own_table
from protokoll.report.sections.own_text import write_own_text
from protokoll.report.sections.part_readings import (
    write_measured,
    write_readings_of_samples,
)
from protokoll.report.sections.rules import write_rules
from protokoll.report.sections.sample_comparisons import write_sample_comparisons
from protokoll.report.sections.samples import write_sample_table
from protokoll.report.sections.series_steps import size_equations
from protokoll.report.sections.uncertainties import write_input_uncertainties, write_uncertainties
from protokoll.report.topics import PartTopics, Topic, results_of


class LabDay:
    """Writes the sections that an experiment with parts has otherwise than one without."""

    def __init__(self, context: Context, analysis: Analysis, drawings: Drawings) -> None:
        self._context, self._analysis, self._drawings = context, analysis, drawings
        self._derives = not context.definition.has_section("uncertainties")
        self._has_readings = not context.gathers_readings

    def write_evaluation(self) -> Blocks:
        """What all parts share, the parts, and what builds on them."""
        context, topics = self._context, self._context.topics
        yield from write_opening(context, self._analysis)
        if self._derives:
            yield from write_own_text(context, "uncertainties", self._analysis)
            yield from write_rules(context, complete=False)
        yield from subsection(context.say("heading.common"), self._whole_topic(topics.before))
        for part in topics.parts:
            yield part_heading(context, part.part)
            yield from self._part(part)
        yield from subsection(
            context.say("heading.together"), self._whole_topic(topics.after), "sec:together"
        )

    def write_uncertainties(self) -> Blocks:
        """For an outline that gives them a section of their own."""
        context, topics = self._context, self._context.topics
        sections = [(context.say("heading.common"), [topics.before])]
        sections += [(context.title_of(part.part.scope), part.derived) for part in topics.parts]
        for title, members in [*sections, (context.say("heading.together"), [topics.after])]:
            blocks: list[Block] = []
            for topic in members:
                blocks += _inside(
                    write_uncertainties(context.within(topic), self._analysis, self._drawings), topic
                )
            yield from subsection(title, blocks)

    def _part(self, topics: PartTopics) -> Blocks:
        analysis, scope = self._analysis, topics.part.scope
        context = self._context.within(topics.own)
        yield from write_own_text(context, scope.key("evaluation"), analysis)
        if self._derives:
            yield from write_own_text(context, scope.key("uncertainties"), analysis)
        yield from self._taken_over(context, topics.derived)
        if topics.samples:
            yield from self._samples(context, topics)
        if self._has_readings:
            yield from write_measured(context.within(topics.across), analysis)
        yield from self._whole_topic(topics.across)

    def _taken_over(self, context: Context, topics: Sequence[Topic]) -> Blocks:
        """The values that come from other parts, each with the section that has it."""
        used = [name for topic in topics for step in topic.steps for name in step.uses]
        by_part: dict[str | None, list[str]] = {}
        for named in (context.definition.named[name] for name in dict.fromkeys(used)):
            if named.scope.part not in (None, context.topic.scope.part) and not named.is_unnamed:
                by_part.setdefault(named.scope.part, []).append(named.name)
        for part, names in by_part.items():
            values = [_with_sizes(context, self._analysis.estimates[name]) for name in names]
            key = "parts.taken" if len(values) == 1 else "parts.taken_several"
            yield paragraph(
                context.say(key, section=Reference(f"sec:part:{part}"), values=context.listed(values)),
                *(sentence for name in names for sentence in context.explain_indices(name)),
            )

    def _whole_topic(self, topic: Topic) -> Blocks:
        context, analysis = self._context.within(topic), self._analysis
        if topic is self._context.topics.after:
            yield from self._taken_over(context, [topic])
        yield from self._worked(context)
        yield from write_displays(context.within(replace(topic, plots=())), analysis, self._drawings)
        yield from self._results(context, [quantity.name for quantity in topic.quantities])

    def _worked(self, context: Context) -> Blocks:
        analysis, drawings = self._analysis, self._drawings
        yield from write_prepared(context, analysis, drawings)
        if self._derives:
            yield from _inside(write_input_uncertainties(context, analysis, drawings), context.topic)
        yield from self._plots(context, None)
        steps = write_steps(context, analysis, drawings, partial(self._conclude, context))
        yield from _inside(steps, context.topic)

    def _conclude(self, context: Context, step: Step) -> Blocks:
        """A step's plots, a fit's tests, and the results. Those of samples stand in their table."""
        yield from self._plots(context, step)
        if isinstance(step, Fit):
            rivals = [fit for fit in context.topic.fits if (fit.x, fit.y) == (step.x, step.y)]
            if step is rivals[-1]:
                yield from write_fit_quality(context, rivals, self._analysis)
        if not step.scope.sample:
            yield from self._results(context, results_of(step))

    def _plots(self, context: Context, after: Step | None) -> Blocks:
        for plot in context.topics.plots_after(after, context.topic):
            yield from write_plot(context, plot, self._analysis, self._drawings)

    def _results(self, context: Context, names: Sequence[str]) -> Blocks:
        for name in names:
            write = write_result if name in context.definition.discussed else write_comparisons
            yield from write(context, self._analysis.estimates[name], self._analysis)

    def _samples(self, context: Context, topics: PartTopics) -> Blocks:
        analysis, (first, *others) = self._analysis, topics.samples
        shared = context.within(topics.shared)
        if self._has_readings:
            yield from write_readings_of_samples(context, topics, analysis)
        for topic in topics.samples:
            keys = ("evaluation", "uncertainties") if self._derives else ("evaluation",)
            texts = [
                block for key in keys for block in write_own_text(context, topic.scope.key(key), analysis)
            ]
            yield from _under_title(context.title_of(topic.scope), texts)
        common = list(self._worked(shared))
        yield from common
        if others:
            key = "samples.example" if len(others) > 1 else "samples.example_one"
            example = paragraph(context.say(key, title=context.title_of(first.scope)), leads_on=True)
            # Or the samples would seem to belong under the last shared quantity's title.
            has_titles = any(isinstance(block, Steps | Heading) for block in common)
            yield from _under_title(context.say("heading.samples"), [example]) if has_titles else [example]
        yield from self._worked(context.within(first))
        yield from write_displays(context.within(replace(first, tables=())), analysis, self._drawings)
        yield from write_departures(context, topics.samples, analysis, self._drawings)
        yield from self._calculated_tables(context, topics)
        yield from write_displays(context.within(topics.of_samples), analysis, self._drawings)
        yield from write_sample_table(context, topics, analysis)
        yield from write_sample_comparisons(context, topics.samples, analysis)

    def _calculated_tables(self, context: Context, topics: PartTopics) -> Blocks:
        for topic in topics.samples:
            for own in topic.tables:
                if not holds_only_readings(context, own):
                    yield from write_own_table(context.within(topic), own, self._analysis)


def _under_title(title: Inline, blocks: Sequence[Block]) -> Blocks:
    """A sample's own text, with the title run into its first paragraph."""
    opening = Styled("bold", span(title, "."))
    if blocks and isinstance(blocks[0], Paragraph):
        yield replace(blocks[0], text=span(opening, " ", blocks[0].text))
        yield from blocks[1:]
    elif blocks:
        yield paragraph(opening, leads_on=True)
        yield from blocks


def part_heading(context: Context, part: LabPart) -> Heading:
    """A text can refer to it by the part's key."""
    key = str(part.scope.part)
    return Heading(context.title_of(part.scope), labels=(f"sec:part:{key}", f"sec:{key}", key))


def _with_sizes(context: Context, estimate: Estimate) -> Inline:
    """A value to calculate on, with its uncertainty in brackets."""
    notation, named = context.notation, estimate.named
    if named.is_series:
        return context.symbol(named.name)
    remarks = size_equations(context, estimate)
    value = Math(f"{notation.symbol(named.name)} = {notation.value(estimate)}")
    return span(value, " (", joined(remarks, "; "), ")") if remarks else value


def _inside(blocks: Iterable[Block], topic: Topic) -> Blocks:
    """Within a part, a step has a small heading if all is derived, and else none."""
    for block in blocks:
        if not isinstance(block, Heading):
            yield block
        elif topic.detail == "full":
            yield replace(block, level=3, is_numbered=False)
