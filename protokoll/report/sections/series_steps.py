"""What a series function has done, in words and with its result."""

import numpy as np

from protokoll.analysis.engine import Analysis
from protokoll.analysis.estimate import Estimate
from protokoll.analysis.series.call import SeriesOutcome
from protokoll.definition.model import Constant, Mean, SeriesOperation
from protokoll.nodes.inline import Inline, Math, Once
from protokoll.notation.numbers import with_unit
from protokoll.notation.series import as_told, is_condition
from protokoll.report.columns import PRINTED_WHOLE
from protokoll.report.context import Context
from protokoll.report.sections.features import describe_search

_PLAIN_FROM_SYMBOL = ("row", "rows", "index", "readings")
"""Within an expression, these need no sentence."""

_NO_FORMULA = ("row", "argmin", "argmax", "std", "count")
"""Written out, these would only be a second symbol for the result."""

_WITH_A_ROW = ("min", "max", "argmin", "argmax", "at")
"""Their sentences name a row, which only helps where the whole table is printed."""

_WITH_A_RULE = ("sum", "cumsum", "diff", "integral", "derivative", "at", "smooth", "peaks", "zeros")
"""The wording says how these carry the uncertainty on."""


def describe_operation(context: Context, step: SeriesOperation, analysis: Analysis) -> list[Inline]:
    """The sentences about one operation."""
    if is_condition(step) or (step.is_unnamed and step.function in _PLAIN_FROM_SYMBOL):
        return []
    estimate, outcome = analysis.estimates[step.name], analysis.series[step.name]
    step = as_told(step, context.definition.named)
    key, is_search = step.function, step.function in ("peaks", "minima", "zeros")
    if (is_search or key in ("where", "rows", "bins")) and estimate.value.size == 1:
        key += "_one"
    if key == "rows" and len(step.arguments) > 3:
        key = "strided"
    if key == "at" and step.is_series:
        key = "at_series"
    if key in _WITH_A_ROW and analysis.estimates[step.uses[0]].value.size > PRINTED_WHOLE:
        key += "_unlisted"
    if key in ("bins", "histogram") and _are_whole_numbers(step, analysis):
        key += "_whole"
    slots = _slots(context, step, estimate, outcome, analysis)
    if step.title and step.title in context.wording[f"series.{key}"]:
        # Or it would read "the frequencies f (frequencies)".
        slots["name"] = context.symbol(step.name)
    sentences = [context.say(f"series.{key}", **slots)]
    if is_search:
        sentences += describe_search(context, step, analysis)
    elif step.function in _WITH_A_RULE and estimate.sources.rows:
        sentences.append(Once(context.say(f"series.carries_{step.function}")))
    if not step.is_series:
        sentences += describe_sizes(context, estimate)
    return sentences


def _are_whole_numbers(step: SeriesOperation, analysis: Analysis) -> bool:
    """Whether each class of a histogram is one whole number."""
    values = analysis.estimates[step.uses[0]].value
    has_one_each = analysis.estimates[step.name].value.size == np.nanmax(values) - np.nanmin(values) + 1
    return has_one_each and not any(step.arguments[1:]) and not np.any(np.nan_to_num(values) % 1)


def _slots(
    context: Context, step: SeriesOperation, estimate: Estimate, outcome: SeriesOutcome, analysis: Analysis
) -> dict[str, Inline | int]:
    notation, figures = context.notation, outcome.figures
    slots: dict[str, Inline | int] = {"name": context.described(step.name)}
    for slot, argument in zip(("y", "x", "third", "fourth"), step.arguments, strict=False):
        if isinstance(argument, Constant):
            slots[slot] = Math(with_unit(context.numerals.decimal(argument.typed), argument.unit))
        elif argument:
            slots[slot] = context.symbol(argument)
    slots["count"] = int(figures.get("count", estimate.value.size))
    slots["members"] = context.symbols(step.uses)
    if outcome.rows is not None:
        slots |= {"first": int(outcome.rows[0]) + 1, "last": int(outcome.rows[-1]) + 1}
    if "row" in figures:
        slots["first"] = int(figures["row"])
    if "width" in figures:
        slots["width"] = Math(notation.size(figures["width"], notation.named[step.uses[0]].unit))
    if step.function == "frequencies":
        slots["width"] = Math(notation.size(float(estimate.value[0]), step.unit))
    if not step.is_series:
        steps = dict.fromkeys([notation.symbol(step.name), notation.operation(step)])
        shown = list(steps)[:1] if step.function in _NO_FORMULA else list(steps)
        value = Math(" = ".join([*shown, notation.value(estimate)]))
        slots["result"] = _with_title(context, step, value)
    return slots


def _with_title(context: Context, step: SeriesOperation | Mean, value: Math) -> Inline:
    title = context.in_sentence(step.title)
    return context.say("series.titled", value=value, title=title) if title else value


def describe_mean(context: Context, mean: Mean, analysis: Analysis) -> list[Inline]:
    """The sentences about `mean(y)`."""
    notation, estimate, outcome = context.notation, analysis.estimates[mean.name], analysis.means[mean.name]
    value = Math(f"{notation.symbol(mean.name)} = {notation.value(estimate)}")
    y = context.symbol(mean.members[0])
    sentences = [
        context.say("series.mean", count=outcome.count, y=y, result=_with_title(context, mean, value))
    ]
    if context.is_brief(mean) and context.topic.detail != "results" and estimate.total:
        deviation = notation.size(float(np.nanstd(outcome.values, ddof=1)), mean.unit, 4)
        scatter = Math(f"{context.helper_symbol('deviation')} = {deviation}")
        key = "series.mean_scatter" if outcome.excess else "series.mean_carried"
        if outcome.excess and outcome.basis == "propagated":
            key = "series.mean_dependent"
        sentences.append(context.say(key, scatter=scatter))
        sentences += describe_sizes(context, estimate)
    return sentences


def describe_sizes(context: Context, *estimates: Estimate) -> list[Inline]:
    """One sentence with the uncertainties of these single values, if they have any."""
    sizes = [size for estimate in estimates for size in size_equations(context, estimate)]
    key = "series.sizes" if len(sizes) == 1 else "series.sizes_several"
    return [context.say(key, sizes=context.listed(sizes))] if sizes else []


def size_equations(context: Context, estimate: Estimate) -> list[Math]:
    """Δx = … for each portion of a single value's uncertainty that is not zero."""
    notation, named = context.notation, estimate.named
    return [
        Math(f"{notation.delta(named.name, portion)} = {notation.size(float(size), named.unit)}")
        for portion in context.convention.portions
        if (size := getattr(estimate, portion))
    ]
