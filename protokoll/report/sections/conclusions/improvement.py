"""What limits a result most, what halving it would gain, and how that could be done."""

import numpy as np

from protokoll.analysis.engine import Analysis
from protokoll.analysis.estimate import Estimate
from protokoll.analysis.explaining.halving import total_if_halved
from protokoll.analysis.explaining.improvement import Improvement
from protokoll.analysis.steps.means import MeanOutcome
from protokoll.analysis.uncertainty.uncertain import Route
from protokoll.nodes.inline import Inline, Math, Once
from protokoll.notation.numbers import with_unit
from protokoll.report.context import Context

_LEAST_GAIN = 0.005
"""Halving a source is worth mentioning only if the uncertainty falls by at least this share."""


def describe_improvement(context: Context, estimate: Estimate, analysis: Analysis) -> list[Inline]:
    """Says what limits a result and how to improve it, unless it is a reading with one kind of error."""
    improvement = analysis.improvements.get(estimate.named.name)
    if improvement is None or not estimate.total:
        return []
    if not (limit := _describe_limit(context, estimate, improvement, analysis)):
        return []
    part = context.say(f"improvement.{improvement.part}")
    key = _advice_key(improvement, analysis)
    advice = [Once(context.say(f"advice.{key}", part=part))] if key else []
    before, after = float(estimate.total), total_if_halved(estimate.named.name, analysis)
    if after is None or abs(after / before - 0.5) < _LEAST_GAIN:
        # That half of the only source is half of all goes without saying.
        return [limit, *advice]
    if after > (1 - _LEAST_GAIN) * before:
        return [limit]
    notation, unit = context.notation, estimate.named.unit
    halved = Math(notation.delta(improvement.name, _label(context, improvement, analysis)))
    lowered = Math(with_unit(context.numerals.digits(after), unit.for_differences))
    gain = context.say(
        "improvement.gain", size=halved, before=Math(notation.uncertainty(before, unit)), after=lowered
    )
    return [limit, gain, *advice]


def _describe_limit(
    context: Context, estimate: Estimate, improvement: Improvement, analysis: Analysis
) -> Inline | None:
    """Names the largest source of a result's uncertainty, unless that would say nothing."""
    name = improvement.name
    if mean := _scattering_mean(improvement, analysis):
        key, name = "scatter", mean.mean.name
    elif improvement.origin == "fit":
        key = "residuals"
    elif name != estimate.named.name:
        key = "only" if len(estimate.budget_by_source.rows) == 1 else "largest"
        key += "" if improvement.has_other_part else "_part"
    elif improvement.has_other_part:
        key = "own"
    else:
        return None
    described = context.symbol(name) if mean else context.symbol_and_title(name)
    part = context.say(f"improvement.{improvement.part}")
    return context.say(f"improvement.{key}", subject=context.subject(name), name=described, part=part)


def _scattering_mean(improvement: Improvement, analysis: Analysis) -> MeanOutcome | None:
    """The mean whose excess scatter is the largest source, if there is one."""
    components = improvement.route.source.components
    means = (mean for mean in analysis.means.values() if mean.excess and mean.excess.components == components)
    return next(means, None)


def _label(context: Context, improvement: Improvement, analysis: Analysis) -> str:
    """The index of the halved uncertainty: its part, unless that is all which the quantity has."""
    measurement = analysis.measurements[improvement.route.source.name]
    has_both = len({component.part for component in measurement.components}) > 1
    return improvement.part if has_both or context.convention.separate else "total"


def _averages_down(route: Route, analysis: Analysis) -> bool:
    """Whether many rows enter, each with an error of its own."""
    if route.role == "weights":
        return True
    source = route.source
    mean = analysis.means.get(route.via or "")
    if mean and mean.basis == "internal" and not analysis.propagation.convention.separate:
        return not source.is_common and route.weights is not None
    is_summed = route.weights is not None and int(np.count_nonzero(route.weights)) > 2
    return is_summed and source.adding == "gauss" and not source.is_common


def _advice_key(improvement: Improvement, analysis: Analysis) -> str | None:
    """The wording key of what would lower the largest source. None where the file does not tell."""
    route, origin = improvement.route, improvement.origin
    if mean := _scattering_mean(improvement, analysis):
        return "excess" if mean.internal else "scatter"
    if route.fit and route.role:
        construction = analysis.fits[route.fit].construction
        if construction and (route.role == "weights" or construction.on_totals):
            return "graphical"
        if improvement.part == "syst":
            return "averaged" if _averages_down(route, analysis) else "tube"
        if _averages_down(route, analysis):
            return "counts" if origin == "counts" else "fit"
    if improvement.part == "syst" and _averages_down(route, analysis):
        return "averaged"
    if origin == "stated" and improvement.part == "stat":
        return None
    if improvement.is_estimated or origin == "stated":
        return f"stated_{improvement.part}"
    measurement = analysis.measurements[route.source.name]
    if origin == "limit" and measurement.quantity.range:
        return "range"
    if origin == "scatter" and any(
        scatter and scatter.estimator != "std" for scatter in measurement.scatters
    ):
        return "few"
    return origin
