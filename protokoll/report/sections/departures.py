"""What a sample does otherwise than the first, which stands for all."""

import re
from collections.abc import Sequence
from dataclasses import replace

from protokoll.analysis.engine import Analysis
from protokoll.definition.model import Definition, Fit, Formula, Mean, Step
from protokoll.definition.names.scopes import Scope
from protokoll.nodes.blocks import Steps
from protokoll.nodes.inline import Inline, joined, span
from protokoll.notation.series import is_condition
from protokoll.plots.figures import Drawings
from protokoll.report.building import Blocks, paragraph
from protokoll.report.context import Context
from protokoll.report.sections.evaluation import write_step_values
from protokoll.report.sections.fits import describe_exclusions, describe_range, fit_name
from protokoll.report.topics import Topic


def write_departures(
    context: Context, samples: Sequence[Topic], analysis: Analysis, drawings: Drawings
) -> Blocks:
    """Another range of a fit takes a line, and any other step is worked out."""
    definition, (first, *others) = context.definition, samples
    usual_ranges = {_range(definition, fit, first.scope) for fit in first.fits}
    ranges: list[tuple[Inline, Inline]] = []
    for topic in others:
        own, steps = (
            context.within(replace(topic, detail="results")),
            departing_steps(definition, topic, first),
        )
        for fit in topic.fits:
            is_worked_out = any(fit is step for step in steps)
            if not is_worked_out and _range(definition, fit, topic.scope) not in usual_ranges:
                ranges.append(_range_line(own, fit))
        sentences = [
            sentence
            for item in topic.quantities
            for sentence in describe_exclusions(
                own, item.excluded, "evaluation.excluded", name=own.symbol(item.name)
            )
        ]
        if steps or sentences:
            yield paragraph(
                own.say("samples.departs", title=own.title_of(topic.scope)), *sentences, leads_on=True
            )
            yield from write_step_values(own, steps, analysis, drawings)
    if ranges:
        yield paragraph(context.say("samples.ranges"), leads_on=True)
        yield Steps("", tuple(ranges))


def departing_steps(definition: Definition, sample: Topic, first: Topic) -> list[Step]:
    """Those that differ from the first sample's in more than a fit's range."""
    usual = {_recipe(definition, step, first.scope) for step in first.steps}
    steps = [step for step in sample.steps if isinstance(step, Fit) or not is_condition(step)]
    return [step for step in steps if _recipe(definition, step, sample.scope) not in usual]


def _range_line(context: Context, fit: Fit) -> tuple[Inline, Inline]:
    label = context.title_of(fit.scope)
    if len(context.topic.fits) > 1:
        label = span(label, ", ", fit_name(context, fit))
    sentences = [*describe_range(context, fit), *describe_exclusions(context, fit.excluded, "fit.excluded")]
    return label, joined(sentences or [context.say("samples.all_rows")])


def _recipe(definition: Definition, step: Step, scope: Scope) -> str:
    doing: object
    if isinstance(step, Fit):
        held = [(item.fixed, item.lower, item.upper) for item in step.parameters]
        doing = step.x, step.y, step.model, step.method, step.scales_errors, held
    elif isinstance(step, Formula):
        doing = step.expression
    elif isinstance(step, Mean):
        doing = step.members, step.weighted
    else:
        doing = step.function, step.arguments
    return _without_sample(definition, repr((step.name, doing)), scope)


def _range(definition: Definition, fit: Fit, scope: Scope) -> str:
    return _without_sample(definition, repr((fit.name, fit.rows, fit.where, fit.excluded)), scope)


def _without_sample(definition: Definition, text: str, scope: Scope) -> str:
    """The same words for all samples, whether a quantity is the sample's own or shared with others."""
    prefix = scope.key("")
    for alias, holder in definition.aliases.items():
        if alias.startswith(prefix):
            text = re.sub(rf"(?<![\w.]){re.escape(holder)}(?![\w.])", alias.removeprefix(prefix), text)
    return text.replace(prefix, "")
