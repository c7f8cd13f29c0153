"""The steps of an evaluation that earn points, each with what it should give."""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass, replace
from itertools import product

import numpy as np

from protokoll.analysis.engine import Analysis
from protokoll.definition.model import Fit, Formula, Mean
from protokoll.nodes.inline import Inline, LineBreak, Math, joined, span
from protokoll.report.context import Context
from protokoll.report.sections.common.latex import extent_tex
from protokoll.report.sections.common.lookups import derived_results, is_used_later
from protokoll.report.sections.common.phrases import value_equation
from protokoll.report.sections.solution.expectations import expected_result, result_label

_MOST_STEPS = 12
"""More steps than this do not fit on the sheet."""

_MOST_LINES = 8
_SMALLEST_SHARE = 0.5
_COARSE_PARTS = 50
"""A large rest is handed out in so many parts, so that any number of points takes few rounds."""


@dataclass(frozen=True)
class MarkedStep:
    """One row of the marking sheet. The points are shared out in proportion to the rows' weights."""

    text: Inline
    expected: Inline = ""
    weight: int = 1
    points: float = 0


def marked_steps(context: Context, analysis: Analysis, points: float) -> list[MarkedStep]:
    """Divides the evaluation as finely as the sheet and the points allow. The steps share all `points`."""
    topics = [topic for topic in context.topics.derived if topic.names]
    in_detail = [step for topic in topics for step in _steps_of(context.within(topic), analysis)]
    by_result = [_whole_result(context, analysis, name) for name in derived_results(context)]
    by_part = [MarkedStep(context.title_of(part.scope), weight=2) for part in context.definition.parts]
    rounding = MarkedStep(context.say("step.rounding"), by_result[0].expected if len(by_result) == 1 else "")
    for steps in (in_detail, by_result, by_part):
        with_rounding = [*steps, rounding]
        if steps and len(with_rounding) <= min(_MOST_STEPS, points / _SMALLEST_SHARE):
            return _with_points(with_rounding, points)
    return []


def _whole_result(context: Context, analysis: Analysis, name: str) -> MarkedStep:
    """One step for a result. That of the first sample lists the results of all samples."""
    definition = context.definition
    family = definition.family_of(name)
    names = [other for other in definition.discussed if family and definition.family_of(other) == family]
    results = [expected_result(context, analysis.estimates[other]) for other in names or [name]]
    return MarkedStep(result_label(context, name, with_sample=False), _lines(results), weight=2)


def _with_points(steps: Sequence[MarkedStep], points: float) -> list[MarkedStep]:
    """Gives each step the smallest share, and the rest by the highest averages (Sainte-Laguë)."""
    share = 1 if points >= sum(step.weight for step in steps) else _SMALLEST_SHARE
    given = [float(share)] * len(steps)
    while (left := round(points - sum(given), 9)) > 0:
        last_first = reversed(range(len(steps)))
        neediest = min(last_first, key=lambda row: (given[row] + share / 2) / steps[row].weight)
        given[neediest] += min(max(share, left // _COARSE_PARTS), left)
    return [replace(step, points=earned) for step, earned in zip(steps, given, strict=True)]


def _steps_of(context: Context, analysis: Analysis) -> Iterator[MarkedStep]:
    """The finest division of one topic's evaluation."""
    estimates, discussed = analysis.estimates, context.definition.discussed
    measured = [
        quantity for quantity in context.topic.quantities if not (quantity.is_unnamed or quantity.given)
    ]
    if repeated := [quantity.name for quantity in measured if quantity.kind == "readings"]:
        yield _value_step(context, analysis, repeated, "step.averages")
    if uncertain := [quantity.name for quantity in measured if estimates[quantity.name].total.any()]:
        yield _uncertainty_step(context, analysis, uncertain)
    for step in context.topic.steps:
        if isinstance(step, Fit):
            yield from _steps_of_fit(context, analysis, step)
        elif step.is_unnamed:
            continue
        elif step.is_series and isinstance(step, Formula):
            yield MarkedStep(context.say("step.series", names=context.symbol(step.name)))
        elif not step.is_series:
            yield _value_step(context, analysis, [step.name])
            if (step.name in discussed or isinstance(step, Mean)) and estimates[step.name].total:
                yield _uncertainty_step(context, analysis, [step.name])


def _steps_of_fit(context: Context, analysis: Analysis, fit: Fit) -> Iterator[MarkedStep]:
    text = context.say("step.fit", x=context.symbol(fit.x), y=context.symbol(fit.y))
    if fit.title:
        text = span(text, " (", context.user_text(fit.title), ")")
    yield MarkedStep(text, _values(context, analysis, fit.free), weight=2)
    read = [reading.name for reading in fit.readings]
    if single := [name for name in read if not analysis.estimates[name].value.ndim]:
        yield _value_step(context, analysis, single)
    if wanted := [name for name in fit.free if is_used_later(context, name)] + read:
        yield _uncertainty_step(context, analysis, wanted)


def _value_step(
    context: Context, analysis: Analysis, names: list[str], key: str = "step.value"
) -> MarkedStep:
    return MarkedStep(context.say(key, names=context.symbols(names)), _values(context, analysis, names))


def _values(context: Context, analysis: Analysis, names: Sequence[str]) -> Inline:
    return _lines([value_equation(context, analysis.estimates[name]) for name in names])


def _uncertainty_step(context: Context, analysis: Analysis, names: Sequence[str]) -> MarkedStep:
    """The step for these uncertainties. Those of a series are expected from the least to the largest."""
    lines = []
    for name, portion in product(names, context.convention.portions):
        if np.nanmax(getattr(analysis.estimates[name], portion)):
            ends = dict.fromkeys(extent_tex(context, analysis.estimates[name], portion))
            lines.append(Math(f"{context.notation.delta(name, portion)} = " + r"\,\ldots\,".join(ends)))
    return MarkedStep(context.say("step.uncertainty", names=context.symbols(names)), _lines(lines), weight=2)


def _lines(lines: Sequence[Inline]) -> Inline:
    """The lines of one cell. If they are too many, it stays empty, and the solution's pages have them."""
    return joined(lines, LineBreak()) if len(lines) <= _MOST_LINES else ""
