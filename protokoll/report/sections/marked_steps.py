"""The steps of an evaluation that earn points, each with what it should give."""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass, replace

import numpy as np

from protokoll.analysis.engine import Analysis
from protokoll.definition.model import Fit, Formula, Mean
from protokoll.nodes.inline import Inline, LineBreak, Math, joined, span
from protokoll.report.context import Context
from protokoll.report.sections.expectations import expected_result, result_label

_MOST_STEPS = 12
"""More do not fit on the sheet."""

_MOST_LINES = 8
_SMALLEST_SHARE = 0.5
_COARSE_PARTS = 50
"""A large rest is handed out in such parts, so that any number of points takes few rounds."""


@dataclass(frozen=True)
class MarkedStep:
    text: Inline
    expected: Inline = ""
    weight: int = 1
    points: float = 0


def marked_steps(context: Context, analysis: Analysis, points: float) -> list[MarkedStep]:
    """As finely as the sheet and the points allow. Their points add up to `points`."""
    topics = [topic for topic in context.topics.derived if topic.names]
    in_detail = [step for topic in topics for step in _steps_of(context.within(topic), analysis)]
    derived = {name for topic in topics for name in topic.names}
    by_result = [
        _whole_result(context, analysis, name) for name in context.definition.discussed if name in derived
    ]
    by_part = [MarkedStep(context.title_of(part.scope), weight=2) for part in context.definition.parts]
    rounding = MarkedStep(context.say("step.rounding"), by_result[0].expected if len(by_result) == 1 else "")
    for steps in (in_detail, by_result, by_part):
        with_rounding = [*steps, rounding]
        if steps and len(with_rounding) <= min(_MOST_STEPS, points / _SMALLEST_SHARE):
            return _with_points(with_rounding, points)
    return []


def _whole_result(context: Context, analysis: Analysis, name: str) -> MarkedStep:
    """The first sample's result stands for those of all."""
    definition = context.definition
    family = definition.family_of(name)
    names = [other for other in definition.discussed if family and definition.family_of(other) == family]
    results = [expected_result(context, analysis.estimates[other]) for other in names or [name]]
    return MarkedStep(result_label(context, name, with_sample=False), _lines(results), weight=2)


def _with_points(steps: Sequence[MarkedStep], points: float) -> list[MarkedStep]:
    """Each step gets the smallest share. The rest goes, in shares, to the step furthest below its due."""
    share = 1 if points >= sum(step.weight for step in steps) else _SMALLEST_SHARE
    given = [float(share)] * len(steps)
    while (left := round(points - sum(given), 9)) > 0:
        neediest = min(
            reversed(range(len(steps))), key=lambda row: (given[row] + share / 2) / steps[row].weight
        )
        given[neediest] += min(max(share, left // _COARSE_PARTS), left)
    return [replace(step, points=own) for step, own in zip(steps, given, strict=True)]


def _steps_of(context: Context, analysis: Analysis) -> Iterator[MarkedStep]:
    topic = context.topic
    estimates, discussed = analysis.estimates, context.definition.discussed
    measured = [item.name for item in topic.quantities if not item.is_unnamed and not item.given]
    repeated = [item.name for item in topic.quantities if item.kind == "readings" and item.name in measured]
    if repeated:
        text = context.say("step.averages", names=context.symbols(repeated))
        yield MarkedStep(text, _values(context, analysis, repeated))
    if uncertain := [name for name in measured if estimates[name].total.any()]:
        yield _uncertainty_step(context, analysis, uncertain)
    for step in topic.steps:
        if isinstance(step, Fit):
            text = context.say("step.fit", x=context.symbol(step.x), y=context.symbol(step.y))
            if step.title:
                text = span(text, " (", context.own(step.title), ")")
            yield MarkedStep(text, _values(context, analysis, step.free), weight=2)
            read = [reading.name for reading in step.readings]
            if single := [name for name in read if not estimates[name].value.ndim]:
                text = context.say("step.value", names=context.symbols(single))
                yield MarkedStep(text, _values(context, analysis, single))
            wanted = [name for name in step.free if name in discussed or name in context.definition.users]
            wanted += read
            if wanted:
                yield _uncertainty_step(context, analysis, wanted)
        elif step.is_unnamed:
            continue
        elif step.is_series and isinstance(step, Formula):
            yield MarkedStep(context.say("step.series", names=context.symbol(step.name)))
        elif not step.is_series:
            text = context.say("step.value", names=context.symbol(step.name))
            yield MarkedStep(text, _values(context, analysis, [step.name]))
            if (step.name in discussed or isinstance(step, Mean)) and estimates[step.name].total:
                yield _uncertainty_step(context, analysis, [step.name])


def _uncertainty_step(context: Context, analysis: Analysis, names: Sequence[str]) -> MarkedStep:
    text = context.say("step.uncertainty", names=context.symbols(names))
    return MarkedStep(text, _sizes(context, analysis, names), weight=2)


def _values(context: Context, analysis: Analysis, names: Sequence[str]) -> Inline:
    notation = context.notation
    return _lines(
        [Math(f"{notation.symbol(name)} = {notation.value(analysis.estimates[name])}") for name in names]
    )


def _sizes(context: Context, analysis: Analysis, names: Sequence[str]) -> Inline:
    """For a series, from the least to the largest."""
    notation, lines = context.notation, list[Inline]()
    for name in names:
        estimate, unit = analysis.estimates[name], context.definition.named[name].unit
        for portion in context.convention.portions:
            sizes = getattr(estimate, portion)
            if np.nanmax(sizes):
                ends = dict.fromkeys(notation.size(float(end(sizes)), unit) for end in (np.nanmin, np.nanmax))
                lines.append(Math(f"{notation.delta(name, portion)} = " + r"\,\ldots\,".join(ends)))
    return _lines(lines)


def _lines(lines: Sequence[Inline]) -> Inline:
    """Too many are left to the solution's own pages."""
    return joined(lines, LineBreak()) if len(lines) <= _MOST_LINES else ""
