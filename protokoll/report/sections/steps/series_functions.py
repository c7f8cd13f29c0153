"""What a series function has done, in words and with its result."""

from collections.abc import Iterator

import numpy as np

from protokoll.analysis.engine import Analysis
from protokoll.analysis.estimate import Estimate
from protokoll.analysis.series.call import SeriesOutcome
from protokoll.definition.model import Mean, SeriesOperation
from protokoll.nodes.inline import Inline, Math, Once
from protokoll.notation.series import is_condition, negated_peaks_as_minima
from protokoll.report.columns import MOST_PRINTED_ROWS
from protokoll.report.context import Context
from protokoll.report.sections.common.phrases import describe_uncertainties, value_equation
from protokoll.report.sections.steps.peaks_and_zeros import argument_math, describe_search

_SEARCHES = ("peaks", "minima", "zeros")

_PLAIN_FROM_SYMBOL = ("row", "rows", "index", "readings")
"""The functions that need no sentence within an expression, since their symbol says all."""

_NO_FORMULA = ("row", "argmin", "argmax", "std", "count")
"""The functions whose formula is not printed, since it would only be a second symbol for the result."""

_WITH_A_ROW = ("min", "max", "argmin", "argmax", "at")
"""The functions whose sentence names a row, which only helps where the whole table is printed."""

_WITH_A_RULE = ("sum", "cumsum", "diff", "integral", "derivative", "at", "smooth", "peaks", "zeros")
"""The functions for which the wording has a sentence on how they carry the uncertainty on."""


def describe_operation(
    context: Context, step: SeriesOperation, analysis: Analysis
) -> Iterator[Inline | None]:
    """Says what one series function has done, and how it carries the uncertainties on."""
    if is_condition(step) or (step.is_unnamed and step.function in _PLAIN_FROM_SYMBOL):
        return
    estimate, outcome = analysis.estimates[step.name], analysis.series[step.name]
    step = negated_peaks_as_minima(step, context.definition.named)
    key, slots = f"series.{_sentence_key(step, analysis)}", _slots(context, step, estimate, outcome)
    if step.title and step.title in context.wording[key]:
        # Or it would read "the frequencies f (frequencies)".
        slots["name"] = context.symbol(step.name)
    yield context.say(key, **slots)
    if step.function in _SEARCHES:
        yield from describe_search(context, step, analysis)
    elif step.function in _WITH_A_RULE and estimate.budget_by_source.rows:
        yield Once(context.say(f"series.carries_{step.function}"))
    if not step.is_series:
        yield describe_uncertainties(context, estimate)


def _sentence_key(step: SeriesOperation, analysis: Analysis) -> str:
    """The last word of the wording key for an operation: its function, or a special case of that."""
    function = step.function
    if function in (*_SEARCHES, "where", "rows", "bins") and analysis.estimates[step.name].value.size == 1:
        return f"{function}_one"
    if function == "rows" and len(step.arguments) > 3:
        return "strided"
    if function == "at" and step.is_series:
        return "at_series"
    if function in _WITH_A_ROW and analysis.estimates[step.uses[0]].value.size > MOST_PRINTED_ROWS:
        return f"{function}_unlisted"
    if function in ("bins", "histogram") and _are_whole_numbers(step, analysis):
        return f"{function}_whole"
    return function


def _are_whole_numbers(step: SeriesOperation, analysis: Analysis) -> bool:
    """Whether each class of a histogram is one whole number."""
    values = analysis.estimates[step.uses[0]].value
    has_one_each = analysis.estimates[step.name].value.size == np.nanmax(values) - np.nanmin(values) + 1
    return has_one_each and not any(step.arguments[1:]) and not np.any(np.nan_to_num(values) % 1)


def _slots(
    context: Context, step: SeriesOperation, estimate: Estimate, outcome: SeriesOutcome
) -> dict[str, Inline | int]:
    """All that the sentence of any series function may name: its arguments, counts, rows and result."""
    notation, figures = context.notation, outcome.figures
    slots: dict[str, Inline | int] = {"name": context.symbol_and_title(step.name)}
    for slot, argument in zip(("y", "x", "third", "fourth"), step.arguments, strict=False):
        if argument:
            slots[slot] = argument_math(context, argument)
    slots["count"] = int(figures.get("count", estimate.value.size))
    slots["members"] = context.symbols(step.uses)
    if outcome.rows is not None:
        slots |= {"first": int(outcome.rows[0]) + 1, "last": int(outcome.rows[-1]) + 1}
    if "row" in figures:
        slots["first"] = int(figures["row"])
    if "width" in figures:
        slots["width"] = Math(notation.uncertainty(figures["width"], notation.named[step.uses[0]].unit))
    if step.function == "frequencies":
        slots["width"] = Math(notation.uncertainty(float(estimate.value[0]), step.unit))
    if not step.is_series:
        steps = dict.fromkeys([notation.symbol(step.name), notation.operation(step)])
        shown = list(steps)[:1] if step.function in _NO_FORMULA else list(steps)
        value = Math(" = ".join([*shown, notation.value(estimate)]))
        slots["result"] = _with_title(context, step, value)
    return slots


def _with_title(context: Context, step: SeriesOperation | Mean, value: Math) -> Inline:
    title = context.title_in_sentence(step.title)
    return context.say("series.titled", value=value, title=title) if title else value


def describe_mean(context: Context, mean: Mean, analysis: Analysis) -> Iterator[Inline | None]:
    """States the result of `mean(y)`, and also its uncertainty where no derivation follows."""
    estimate, outcome = analysis.estimates[mean.name], analysis.means[mean.name]
    result = _with_title(context, mean, value_equation(context, estimate))
    yield context.say("series.mean", count=outcome.count, y=context.symbol(mean.members[0]), result=result)
    if context.is_brief(mean) and context.topic.detail != "results" and estimate.total:
        deviation = context.notation.uncertainty(float(np.nanstd(outcome.values, ddof=1)), mean.unit, 4)
        key = "series.mean_scatter" if outcome.excess else "series.mean_carried"
        if outcome.excess and outcome.basis == "propagated":
            key = "series.mean_dependent"
        yield context.say(key, scatter=Math(f"{context.letter('deviation')} = {deviation}"))
        yield describe_uncertainties(context, estimate)
