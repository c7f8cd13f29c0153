"""The uncertainties of what was measured directly: each component with its numbers, then the overview."""

from collections.abc import Iterator
from itertools import product

import numpy as np

from protokoll.analysis.engine import Analysis
from protokoll.analysis.estimate import Estimate
from protokoll.analysis.measuring.readings import Measurement
from protokoll.analysis.uncertainty.sources import Origin
from protokoll.basics.arrays import Floats
from protokoll.definition.model import Formula, Quantity, SeriesOperation
from protokoll.nodes.blocks import Table
from protokoll.nodes.inline import Inline, Math, joined, span
from protokoll.report.building import Blocks, paragraph, table
from protokoll.report.columns import decimal_column, text_column
from protokoll.report.context import Context
from protokoll.report.sections.common.course_terms import digit_bound
from protokoll.report.sections.common.latex import extent_tex
from protokoll.report.sections.common.phrases import (
    run_in_title,
    uncertainty_equation,
    uncertainty_head,
    value_equation,
)
from protokoll.report.sections.tables.series import has_unused_uncertainties
from protokoll.report.sections.uncertainty.input_steps import write_input_steps

_TALLIES = ("histogram", "bins", "std", "count")


_MOST_WITHOUT_TABLE = 3
"""So many uncertainties stand in the text of a short report. A full one has a table for more than one."""


def write_inputs(context: Context, analysis: Analysis) -> Blocks:
    """Writes the uncertainties of the topic's quantities: worked out, only stated, or in a table."""
    measurements = [analysis.measurements[quantity.name] for quantity in context.topic.quantities]
    uncertain = [measurement for measurement in measurements if measurement.components]
    estimates = [analysis.estimates[measurement.quantity.name] for measurement in uncertain]
    is_long = len(uncertain) > (1 if context.topic.detail == "full" else _MOST_WITHOUT_TABLE)
    has_table = (context.shows("overview") and is_long) or context.is_referred_to("tab:inputs")
    stated: list[Inline] = []
    likewise: list[Inline] = []
    sentences: list[Inline] = []
    has_titles = False
    for measurement, estimate in zip(uncertain, estimates, strict=True):
        quantity = measurement.quantity
        sentences += _describe_calculated(context, quantity, analysis)
        if len(quantity.calculated) == len(measurement.components) == 1:
            continue
        if _is_only_stated(context, measurement):
            stated += _stated_equations(context, measurement)
        elif context.is_brief(quantity):
            likewise += _with_origins(context, measurement, list(_constant_equations(context, estimate)))
        else:
            has_titles = True
            yield from write_input_steps(context, measurement, estimate)
    sentences += _describe_left_out(context, analysis)
    if not has_table:
        sentences += _describe_amounts(context, likewise, stated, estimates)
    sentences += [*_describe_exact(context, analysis), *_describe_correlations(context, analysis)]
    if sentences and has_titles and len(measurements) > 1:
        # Or they would seem to be about the last quantity alone.
        sentences.insert(0, run_in_title(context.say("heading.further")))
    yield paragraph(*dict.fromkeys(sentences))
    if uncertain and has_table:
        yield _overview(context, estimates)


def _describe_amounts(
    context: Context, likewise: list[Inline], stated: list[Inline], estimates: list[Estimate]
) -> Iterator[Inline]:
    """The sentences that stand in for the overview: the uncertainties that were not worked out."""
    if likewise:
        yield context.say("inputs.likewise", sizes=context.listed(likewise))
    if stated:
        yield context.say("inputs.stated", sizes=context.listed(stated))
    if extents := list(_extents(context, estimates)):
        yield context.say("inputs.extents", extents=context.listed(extents))


def _describe_exact(context: Context, analysis: Analysis) -> Iterator[Inline]:
    """Names the quantities without an uncertainty: those taken as exact, and those whose scatter tells it."""
    samples = {read.sample.source.name for read in analysis.read.values() if read.sample}
    scattering = {fit.noise.scatter.name for fit in analysis.fits.values() if fit.noise.scatter}
    names: dict[str, list[str]] = {"inputs.exact": [], "inputs.unstated": []}
    for quantity in context.topic.quantities:
        name = quantity.name
        if not (analysis.measurements[name].components or name in samples or _is_only_tallied(context, name)):
            has_scatter = name in scattering or (quantity.is_series and _is_analysed(context, name))
            names["inputs.unstated" if has_scatter else "inputs.exact"].append(name)
    return (context.say(key, names=context.symbols(names[key])) for key in names if names[key])


def _describe_correlations(context: Context, analysis: Analysis) -> Iterator[Inline]:
    """States the correlation coefficients between the topic's quantities and other measured ones."""
    names = {quantity.name for quantity in context.topic.quantities}
    for correlation in analysis.propagation.correlations:
        first, second = correlation.first, correlation.second
        if not first.is_estimated and first.name in names:
            rho = Math(rf"\varrho = {context.numerals.digits(float(np.mean(correlation.rho)))}")
            key = "inputs.pearson" if correlation.scatter_only else f"inputs.correlated_{first.part}"
            yield context.say(
                key, first=context.symbol(first.name), second=context.symbol(second.name), rho=rho
            )


def _describe_left_out(context: Context, analysis: Analysis) -> Iterator[Inline]:
    """Says why a division or digit does not count. The sample that is shown also speaks for the others."""
    everywhere: list[str] = []
    for quantity in context.topic.quantities:
        alike = [twin for twin in analysis.measurements.values() if _is_alike(twin.quantity, quantity)]
        name, bound = context.symbol(quantity.name), digit_bound(context)
        if all(_lacks(twin, "division") for twin in alike):
            everywhere.append(quantity.name)
        elif any("division" in twin.left_out for twin in alike):
            yield context.say("left_out.division_where", name=name)
        if len(alike) == 1 and not quantity.is_series and "digit" in alike[0].left_out:
            inequality = _digit_inequality(context, alike[0])
            yield context.say("left_out.digit", name=name, bound=bound, inequality=inequality)
        elif all(_lacks(twin, "digit") for twin in alike):
            yield context.say("left_out.digit_everywhere", name=name, bound=bound)
        elif any("digit" in twin.left_out for twin in alike):
            yield context.say("left_out.digit_where", name=name, bound=bound)
    if everywhere:
        yield context.say("left_out.division", names=context.symbols(everywhere))


def _is_alike(other: Quantity, quantity: Quantity) -> bool:
    """Whether `other` is this quantity, or the same one of another sample."""
    is_of_other_sample = bool(quantity.scope.sample) and other.written_as == quantity.written_as
    return other.name == quantity.name or is_of_other_sample


def _lacks(measurement: Measurement, origin: Origin) -> bool:
    """Whether this component is left out in all rows."""
    rows = measurement.left_out.get(origin)
    return rows is not None and bool(np.all(rows | np.isnan(measurement.value)))


def _digit_inequality(context: Context, measurement: Measurement) -> Math:
    """The inequality s > n · digit, which shows why the digit is left out."""
    quantity, scatter, count = measurement.quantity, measurement.scatters[0], context.convention.digit_up_to
    assert scatter and quantity.digit and count is not None
    deviation = context.notation.uncertainty(scatter.deviation, quantity.unit, 4)
    digit = context.notation.uncertainty(float(quantity.digit.magnitude), quantity.unit, 4)
    bound = rf"{context.numerals.digits(count, 6)}\cdot {digit}"
    return Math(f"{context.letter('deviation')} = {deviation} > {bound}")


def _is_analysed(context: Context, name: str) -> bool:
    """Whether a step may estimate this series' scatter, so that it is not simply taken as exact."""
    return any(not isinstance(step, Formula) for step in context.definition.users.get(name, ()))


def _is_only_tallied(context: Context, name: str) -> bool:
    """Whether only the spread of a series is studied, so that nobody misses an uncertainty of each value."""
    users = context.definition.users.get(name, ())
    are_tallies = (isinstance(step, SeriesOperation) and step.function in _TALLIES for step in users)
    return bool(users) and all(are_tallies)


def _with_origins(context: Context, measurement: Measurement, equations: list[Inline]) -> list[Inline]:
    """The equations, with what the uncertainties are made of in brackets after the last."""
    keys = [f"term.{scatter.estimator}" for scatter in measurement.scatters if scatter]
    origins = (component.origin for component in measurement.components)
    keys += [f"component.{origin}" for origin in origins if origin != "scatter"]
    words = joined(map(context.say, dict.fromkeys(keys)), "; ")
    return [*equations[:-1], span(equations[-1], " (", words, ")")] if equations else []


def _describe_calculated(context: Context, quantity: Quantity, analysis: Analysis) -> Iterator[Inline]:
    """Says which uncertainties of a quantity are the result of a formula."""
    for part, name in quantity.calculated.items():
        estimate = analysis.estimates[name]
        stated = context.symbol(name) if estimate.named.is_series else value_equation(context, estimate)
        yield context.say(f"inputs.calculated_{part}", name=context.symbol(quantity.name), size=stated)


def _constant_equations(context: Context, estimate: Estimate) -> Iterator[Inline]:
    """Δx = … for each portion that is the same in all rows. The others are given by their extent."""
    for portion in context.convention.portions:
        low, high = extent_tex(context, estimate, portion)
        if low == high and np.any(getattr(estimate, portion) > 0):
            yield Math(f"{context.notation.delta(estimate.named.name, portion)} = {low}")


def _is_only_stated(context: Context, measurement: Measurement) -> bool:
    """Whether the quantity's uncertainties stand in the file as they are, and take no calculation."""
    components = measurement.components
    if any(component.origin != "stated" or np.ptp(component.uncertainty) for component in components):
        return False
    parts = {component.part for component in components} if context.convention.separate else {"total"}
    return len(components) == len(parts)


def _stated_equations(context: Context, measurement: Measurement) -> Iterator[Inline]:
    for component in measurement.components:
        label = component.part if context.convention.separate else "total"
        uncertainty = float(np.max(component.uncertainty))
        yield uncertainty_equation(context, measurement.quantity.name, label, uncertainty)


def _extents(context: Context, estimates: list[Estimate]) -> Iterator[Inline]:
    """The least and the largest uncertainty of each series, where its sample row does not stand for all."""
    for estimate, portion in product(estimates, context.convention.portions):
        name, (low, high) = estimate.named.name, extent_tex(context, estimate, portion)
        if low != high and not has_unused_uncertainties(context, name):
            symbol = Math(context.notation.delta(name, portion))
            yield context.say("inputs.extent", size=symbol, low=Math(low), high=Math(high))


def _overview(context: Context, estimates: list[Estimate]) -> Table:
    """A table with each quantity's uncertainties. Those of a series are given from least to largest."""

    def extent(amounts: Floats | None) -> str | None:
        if amounts is None or not np.any(amounts > 0):
            return None
        ends = (context.numerals.digits(float(end)) for end in (np.nanmin(amounts), np.nanmax(amounts)))
        return r"\ \ldots\ ".join(dict.fromkeys(ends))

    columns = [text_column("", [uncertainty_head(context, estimate.named.name) for estimate in estimates])]
    for portion in dict.fromkeys(["stat", "syst", *context.convention.portions]):
        cells = [extent(getattr(estimate, portion)) for estimate in estimates]
        columns.append(decimal_column(context.say(f"term.{portion}"), cells))
    varies = any(np.nanmax(estimate.total) > np.nanmin(estimate.total) for estimate in estimates)
    key = "caption.overview_series" if varies else "caption.overview"
    return table(context.say(key), columns, "tab:inputs")
