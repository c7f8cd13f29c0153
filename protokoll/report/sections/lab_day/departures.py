"""Where a sample's evaluation differs from that of the first sample, which the report works through."""

import re
from collections.abc import Sequence
from dataclasses import replace

from protokoll.analysis.engine import Analysis
from protokoll.definition.model import Definition, Fit, Formula, Mean, Step
from protokoll.definition.names.scopes import Scope
from protokoll.nodes.blocks import Steps
from protokoll.nodes.inline import Inline, span
from protokoll.notation.series import is_condition
from protokoll.plots.figures import Drawings
from protokoll.report.building import Blocks, paragraph
from protokoll.report.context import Context
from protokoll.report.sections.common.exclusions import describe_excluded_readings, describe_used_rows
from protokoll.report.sections.evaluation import write_step_values
from protokoll.report.sections.fitting.names import fit_name
from protokoll.report.topics import Topic


def write_departures(
    context: Context, samples: Sequence[Topic], analysis: Analysis, drawings: Drawings
) -> Blocks:
    """Works out the steps in which later samples differ. A fit with only another range takes one line."""
    definition, (first, *others) = context.definition, samples
    usual_ranges = {_range_key(definition, fit, first.scope) for fit in first.fits}
    ranges: list[tuple[Inline, Inline]] = []
    for topic in others:
        in_sample = context.within(replace(topic, detail="results"))
        steps = departing_steps(definition, topic, first)
        for fit in topic.fits:
            is_worked_out = any(fit is step for step in steps)
            if not is_worked_out and _range_key(definition, fit, topic.scope) not in usual_ranges:
                ranges.append(_range_line(in_sample, fit))
        exclusions = [describe_excluded_readings(in_sample, quantity) for quantity in topic.quantities]
        if steps or any(exclusions):
            opening = in_sample.say("samples.departs", title=context.title_of(topic.scope))
            yield paragraph(opening, *exclusions, leads_on=True)
            yield from write_step_values(in_sample, steps, analysis, drawings)
    if ranges:
        yield paragraph(context.say("samples.ranges"), leads_on=True)
        yield Steps("", tuple(ranges))


def departing_steps(definition: Definition, sample: Topic, first: Topic) -> list[Step]:
    """The steps of a sample that differ from the first sample's in more than a fit's range."""
    usual = {_calculation_key(definition, step, first.scope) for step in first.steps}
    steps = [step for step in sample.steps if isinstance(step, Fit) or not is_condition(step)]
    return [step for step in steps if _calculation_key(definition, step, sample.scope) not in usual]


def _range_line(context: Context, fit: Fit) -> tuple[Inline, Inline]:
    """The label and the text of a line that says which rows a sample's fit uses."""
    label = context.title_of(fit.scope)
    if len(context.topic.fits) > 1:
        label = span(label, ", ", fit_name(context, fit))
    return label, describe_used_rows(context, fit) or context.say("samples.all_rows")


def _calculation_key(definition: Definition, step: Step, scope: Scope) -> str:
    """A text that is equal for the steps of two samples if they calculate in the same way."""
    calculation: object
    if isinstance(step, Fit):
        constraints = [(parameter.fixed, parameter.lower, parameter.upper) for parameter in step.parameters]
        calculation = step.x, step.y, step.model, step.method, step.scales_errors, constraints
    elif isinstance(step, Formula):
        calculation = step.expression
    elif isinstance(step, Mean):
        calculation = step.members, step.weighted
    else:
        calculation = step.function, step.arguments
    return _without_sample(definition, repr((step.name, calculation)), scope)


def _range_key(definition: Definition, fit: Fit, scope: Scope) -> str:
    """A text that is equal for the fits of two samples if they select the same rows."""
    return _without_sample(definition, repr((fit.name, fit.rows, fit.where, fit.excluded)), scope)


def _without_sample(definition: Definition, text: str, scope: Scope) -> str:
    """Takes the sample's prefix off each name in the text, also where samples share a quantity."""
    prefix = scope.key("")
    for alias, holder in definition.aliases.items():
        if alias.startswith(prefix):
            text = re.sub(rf"(?<![\w.]){re.escape(holder)}(?![\w.])", alias.removeprefix(prefix), text)
    return text.replace(prefix, "")
