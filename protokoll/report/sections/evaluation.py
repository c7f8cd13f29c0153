"""The evaluation: the steps of one topic in their order, each with its numbers."""

from collections.abc import Callable, Iterable, Iterator, Sequence
from itertools import groupby
from typing import TypeAlias

from protokoll.analysis.engine import Analysis
from protokoll.basics.version import __version__
from protokoll.definition.model import Fit, Formula, Mean, SeriesOperation, Step
from protokoll.nodes.blocks import Block, Heading, Paragraph
from protokoll.nodes.inline import Inline
from protokoll.plots.figures import Drawings
from protokoll.report.building import Blocks, paragraph, subsection
from protokoll.report.context import Context
from protokoll.report.sections.displays import write_tables_and_plots
from protokoll.report.sections.fitting.fits import write_fit
from protokoll.report.sections.fitting.names import fit_title
from protokoll.report.sections.introduction import write_model
from protokoll.report.sections.measured.repeats import write_means_and_offsets
from protokoll.report.sections.rules import write_rules
from protokoll.report.sections.steps.formulas import (
    names_for_heading,
    write_series_formulas,
    write_single_formulas,
)
from protokoll.report.sections.steps.means import write_mean
from protokoll.report.sections.steps.series_functions import describe_mean, describe_operation
from protokoll.report.sections.tables.calculated import write_calculated_tables
from protokoll.report.sections.uncertainties import write_input_uncertainties, write_step_uncertainty
from protokoll.report.sections.user_text import write_user_text
from protokoll.report.topics import results_of

Conclusion: TypeAlias = Callable[[Step], Iterable[Block]]


def write_opening(context: Context, analysis: Analysis) -> Blocks:
    """Writes what the section starts with: the user's text, and the remarks on software and digits."""
    yield from write_user_text(context, "evaluation", analysis)
    yield paragraph(context.say("evaluation.software", version=__version__), context.say("evaluation.digits"))


def write_evaluation(context: Context, analysis: Analysis, drawings: Drawings) -> Blocks:
    """Writes the section for an experiment without parts."""
    yield from write_opening(context, analysis)
    measurements = [analysis.measurements[quantity.name] for quantity in context.topic.quantities]
    has_means = any(any(measurement.scatters) for measurement in measurements)
    title = context.say("heading.averages" if has_means else "heading.corrections")
    yield from subsection(title, write_means_and_offsets(context, analysis, drawings))
    if derives_in_place(context):
        yield Heading(context.say("heading.uncertainties"), labels=("sec:uncertainties",))
        yield from write_user_text(context, "uncertainties", analysis)
        yield from write_rules(context, complete=False)
        yield from write_input_uncertainties(context, analysis, drawings)
    yield from write_steps(context, analysis, drawings)
    yield from write_tables_and_plots(context, analysis, drawings)


def derives_in_place(context: Context) -> bool:
    """Whether each uncertainty follows its value, since the outline has no section for uncertainties."""
    return not context.definition.has_section("uncertainties")


def write_steps(
    context: Context, analysis: Analysis, drawings: Drawings, conclude: Conclusion = lambda step: ()
) -> Blocks:
    """Writes the topic's steps under their headings, with their uncertainties unless those have a section.

    `conclude` gives the blocks that follow each step.
    """
    previous: Step | None = None
    for run in _runs_of(context, context.topic.steps):
        written = _write_run(context, run, analysis, drawings, conclude)
        blocks = [block for block in written if not isinstance(block, Paragraph) or block.text]
        if blocks and (derives_in_place(context) or not _continues(previous, run)):
            yield Heading(_title(context, run, analysis))
        yield from blocks
        previous = run[-1]


def _runs_of(context: Context, steps: Sequence[Step]) -> list[list[Step]]:
    """Groups the steps that share a heading: each fit and mean alone, and runs of series or single values."""

    def kind(step: Step) -> str:
        if _stands_alone(step):
            return f"step {step.name}"
        # A piece of an expression goes with the step that it is a piece of.
        while not isinstance(step, Fit) and step.is_unnamed and context.definition.users.get(step.name):
            step = context.definition.users[step.name][0]
            if _stands_alone(step):
                return "series"
        return "series" if context.definition.named[step.name].is_series else "single values"

    return [list(run) for _, run in groupby(steps, kind)]


def _stands_alone(step: Step) -> bool:
    """Whether it is a fit, or a mean other than a call of `mean(y)` within a formula."""
    return isinstance(step, Fit) or (isinstance(step, Mean) and not step.is_call)


def _write_run(
    context: Context, run: Sequence[Step], analysis: Analysis, drawings: Drawings, conclude: Conclusion
) -> Blocks:
    last = run[-1]
    has_series = not isinstance(last, Fit) and last.is_series
    batches = [run] if has_series or not derives_in_place(context) else _one_by_one(run)
    for steps in batches:
        yield from write_step_values(context, steps, analysis, drawings)
        for step in steps:
            if derives_in_place(context):
                yield from write_step_uncertainty(context, step, analysis, drawings)
            yield from conclude(step)


def _one_by_one(run: Sequence[Step]) -> Iterator[list[Step]]:
    """Splits a run so that each uncertainty follows its value. Series functions share a paragraph."""
    for is_sentence, alike in groupby(run, lambda step: isinstance(step, SeriesOperation)):
        steps = list(alike)
        yield from [steps] if is_sentence else ([step] for step in steps)


def write_step_values(
    context: Context, steps: Sequence[Step], analysis: Analysis, drawings: Drawings
) -> Blocks:
    """Writes how these steps give their values, without headings or uncertainties."""
    sentences: list[Inline | None] = []
    for _, alike in groupby(steps, lambda step: step.is_series if isinstance(step, Formula) else step.name):
        first, *others = alike
        if isinstance(first, SeriesOperation):
            sentences += describe_operation(context, first, analysis)
            continue
        if isinstance(first, Mean) and first.is_call:
            sentences += describe_mean(context, first, analysis)
            continue
        yield paragraph(*sentences)
        sentences = []
        formulas = [step for step in (first, *others) if isinstance(step, Formula)]
        if isinstance(first, Mean):
            yield from write_mean(context, analysis.means[first.name], analysis, drawings["mean", first.name])
        elif isinstance(first, Fit):
            if context.definition.parts:
                yield from write_model(context, first)
            drawing = drawings.get(("fit", first.name))
            yield from write_fit(context, analysis.fits[first.name], analysis, drawing)
        elif first.is_series:
            yield from write_series_formulas(context, formulas, analysis)
        else:
            yield from write_single_formulas(context, formulas, analysis.estimates)
    yield paragraph(*sentences)
    yield from write_calculated_tables(context, steps, analysis)


def _continues(previous: Step | None, run: Sequence[Step]) -> bool:
    """Whether the run is one formula that uses the fit or mean before it, and so needs no heading."""
    step = run[0]
    if len(run) > 1 or not isinstance(step, Formula) or step.is_series:
        return False
    return isinstance(previous, Fit | Mean) and not set(results_of(previous)).isdisjoint(step.uses)


def _title(context: Context, run: Sequence[Step], analysis: Analysis) -> Inline:
    """The heading of a run of steps."""
    last = run[-1]
    if isinstance(last, Fit):
        return fit_title(context, analysis.fits[last.name])
    if isinstance(last, Mean) and not last.is_call:
        key = "heading.weighted" if analysis.means[last.name].weighted else "heading.arithmetic"
        return context.say(key, name=context.symbol(last.name))
    names = [step.name for step in run if not isinstance(step, Fit) and not step.is_unnamed]
    if last.is_series or not names:
        return context.say("heading.series")
    return context.say("heading.calculation", names=names_for_heading(context, names))
