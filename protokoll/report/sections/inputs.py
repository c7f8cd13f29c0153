"""The uncertainties of what was measured directly: each component with its numbers, then the overview."""

from collections.abc import Iterator

import numpy as np

from protokoll.analysis.causes import Origin
from protokoll.analysis.engine import Analysis
from protokoll.analysis.estimate import Estimate
from protokoll.analysis.readings import Measurement
from protokoll.basics.arrays import Floats
from protokoll.definition.model import Formula, Quantity, SeriesOperation
from protokoll.nodes.inline import Inline, Math, Styled, joined, span
from protokoll.notation.numbers import over_unit
from protokoll.report.building import Blocks, paragraph, table
from protokoll.report.columns import amount_column, text_column
from protokoll.report.context import Context
from protokoll.report.sections.input_steps import write_input_steps
from protokoll.report.sections.rules import digit_bound
from protokoll.report.sections.series_tables import has_unused_sizes

_TALLIES = ("histogram", "bins", "std", "count")


def write_inputs(context: Context, analysis: Analysis) -> Blocks:
    """Of the topic's quantities."""
    measurements = {
        quantity.name: analysis.measurements[quantity.name] for quantity in context.topic.quantities
    }
    uncertain = [analysis.estimates[name] for name, item in measurements.items() if item.components]
    samples = {read.sample.cause.name for read in analysis.read.values() if read.sample}
    exact = [name for name, item in measurements.items() if not item.components and name not in samples]
    exact = [name for name in exact if not _is_only_tallied(context, name)]
    is_tabulated = context.shows("overview") and len(uncertain) > (1 if context.topic.detail == "full" else 3)
    has_table = is_tabulated or context.is_referred_to("tab:inputs")
    stated: list[Inline] = []
    likewise: list[Inline] = []
    sentences: list[Inline] = []
    has_titles = False
    for estimate in uncertain:
        measurement = measurements[estimate.named.name]
        quantity = measurement.quantity
        sentences += _calculated_sizes(context, quantity, analysis)
        if len(quantity.calculated) == len(measurement.components) == 1:
            continue
        if _is_only_stated(context, measurement):
            stated += _stated_sizes(context, measurement)
        elif context.is_brief(quantity):
            likewise += _with_origins(context, measurement, list(_even_sizes(context, estimate)))
        else:
            has_titles = True
            yield from write_input_steps(context, measurement, estimate)
    sentences += _left_out(context, analysis)
    if likewise and not has_table:
        sentences.append(context.say("inputs.likewise", sizes=context.listed(likewise)))
    if stated and not has_table:
        sentences.append(context.say("inputs.stated", sizes=context.listed(stated)))
    if not has_table and (extents := list(_extents(context, uncertain))):
        sentences.append(context.say("inputs.extents", extents=context.listed(extents)))
    scattering = {fit.noise.scatter.name for fit in analysis.fits.values() if fit.noise.scatter}
    unknown = [
        name
        for name in exact
        if name in scattering or (context.definition.named[name].is_series and _is_analysed(context, name))
    ]
    for key, names in (
        ("inputs.exact", [name for name in exact if name not in unknown]),
        ("inputs.unstated", unknown),
    ):
        sentences += [context.say(key, names=context.symbols(names))] if names else []
    for link in analysis.propagation.links:
        if not link.first.is_estimated and link.first.name in measurements:
            rho = Math(rf"\varrho = {context.numerals.digits(float(np.mean(link.rho)))}")
            key = "inputs.pearson" if link.scatter_only else f"inputs.correlated_{link.first.part}"
            first, second = context.symbol(link.first.name), context.symbol(link.second.name)
            sentences.append(context.say(key, first=first, second=second, rho=rho))
    if sentences and has_titles and len(measurements) > 1:
        # Or they would seem to be about the last quantity alone.
        sentences.insert(0, Styled("bold", span(context.say("heading.further"), ".")))
    yield paragraph(*dict.fromkeys(sentences))
    if uncertain and has_table:
        yield from _overview(context, uncertain)


def _left_out(context: Context, analysis: Analysis) -> Iterator[Inline]:
    """Why a division or digit does not count. The sample that is shown also speaks for the others."""
    everywhere: list[str] = []
    for quantity in context.topic.quantities:
        own = analysis.measurements[quantity.name]
        alike = [item for item in analysis.measurements.values() if _is_alike(item.quantity, quantity)]
        name = context.symbol(quantity.name)
        if all(_lacks(item, "division") for item in alike):
            everywhere.append(quantity.name)
        elif any("division" in item.left_out for item in alike):
            yield context.say("left_out.division_where", name=name)
        if len(alike) == 1 and not quantity.is_series and "digit" in own.left_out:
            yield context.say(
                "left_out.digit", name=name, bound=digit_bound(context), inequality=_beyond(context, own)
            )
        elif all(_lacks(item, "digit") for item in alike):
            yield context.say("left_out.digit_everywhere", name=name, bound=digit_bound(context))
        elif any("digit" in item.left_out for item in alike):
            yield context.say("left_out.digit_where", name=name, bound=digit_bound(context))
    if everywhere:
        yield context.say("left_out.division", names=context.symbols(everywhere))


def _is_alike(other: Quantity, quantity: Quantity) -> bool:
    """Whether it is this quantity, or the same one of another sample."""
    return other.name == quantity.name or bool(
        quantity.scope.sample and other.written_as == quantity.written_as
    )


def _lacks(measurement: Measurement, origin: Origin) -> bool:
    """Whether this component is left out in all rows."""
    rows = measurement.left_out.get(origin)
    return rows is not None and bool(np.all(rows | np.isnan(measurement.value)))


def _beyond(context: Context, measurement: Measurement) -> Math:
    """The standard deviation against the bound for the digit."""
    quantity, scatter, count = measurement.quantity, measurement.scatters[0], context.convention.digit_up_to
    assert scatter and quantity.digit and count is not None
    deviation, digit = (
        context.notation.size(size, quantity.unit, 4)
        for size in (scatter.deviation, float(quantity.digit.size))
    )
    bound = rf"{context.numerals.digits(count, 6)}\cdot {digit}"
    return Math(f"{context.helper_symbol('deviation')} = {deviation} > {bound}")


def _is_analysed(context: Context, name: str) -> bool:
    """Whether a step may estimate this series' scatter, so that it is not simply taken as exact."""
    return any(not isinstance(step, Formula) for step in context.definition.users.get(name, ()))


def _is_only_tallied(context: Context, name: str) -> bool:
    """Whether only the spread of its values is studied, so that nobody misses an uncertainty of each."""
    users = context.definition.users.get(name, ())
    return bool(users) and all(
        isinstance(step, SeriesOperation) and step.function in _TALLIES for step in users
    )


def _with_origins(context: Context, measurement: Measurement, sizes: list[Inline]) -> list[Inline]:
    """After the last of these sizes, what they are made of."""
    keys = [f"component.{item.origin}" for item in measurement.components if item.origin != "scatter"]
    keys[:0] = [f"term.{scatter.estimator}" for scatter in measurement.scatters if scatter]
    origins = joined(map(context.say, dict.fromkeys(keys)), "; ")
    return [*sizes[:-1], span(sizes[-1], " (", origins, ")")] if sizes else []


def _calculated_sizes(context: Context, quantity: Quantity, analysis: Analysis) -> Iterator[Inline]:
    notation = context.notation
    for part, name in quantity.calculated.items():
        size = notation.symbol(name)
        if not notation.named[name].is_series:
            size += f" = {notation.value(analysis.estimates[name])}"
        yield context.say(f"inputs.calculated_{part}", name=context.symbol(quantity.name), size=Math(size))


def _even_sizes(context: Context, estimate: Estimate) -> Iterator[Inline]:
    """Those that are the same in all rows. The others are given by their extent."""
    notation, named = context.notation, estimate.named
    for portion in context.convention.portions:
        sizes = getattr(estimate, portion)
        low, high = (notation.size(float(end), named.unit) for end in (np.nanmin(sizes), np.nanmax(sizes)))
        if low == high and np.any(sizes > 0):
            yield Math(f"{notation.delta(named.name, portion)} = {low}")


def _is_only_stated(context: Context, measurement: Measurement) -> bool:
    """Whether its uncertainty takes no calculation."""
    components = measurement.components
    if any(item.origin != "stated" or np.ptp(item.amount) for item in components):
        return False
    parts = {item.part for item in components} if context.convention.separate else {"total"}
    return len(components) == len(parts)


def _stated_sizes(context: Context, measurement: Measurement) -> Iterator[Inline]:
    notation, quantity = context.notation, measurement.quantity
    for component in measurement.components:
        symbol = notation.delta(quantity.name, component.part if context.convention.separate else "total")
        yield Math(f"{symbol} = {notation.size(float(np.max(component.amount)), quantity.unit)}")


def _extents(context: Context, estimates: list[Estimate]) -> Iterator[Inline]:
    """How far the uncertainty of a series departs from that of its sample row."""
    notation = context.notation
    for estimate in (item for item in estimates if not has_unused_sizes(context, item.named.name)):
        name, unit = estimate.named.name, estimate.named.unit
        for portion in context.convention.portions:
            sizes = getattr(estimate, portion)
            low, high = (
                Math(notation.size(float(end), unit)) for end in (np.nanmin(sizes), np.nanmax(sizes))
            )
            if low != high:
                yield context.say(
                    "inputs.extent", size=Math(notation.delta(name, portion)), low=low, high=high
                )


def _overview(context: Context, estimates: list[Estimate]) -> Blocks:
    def extent(sizes: Floats | None) -> str | None:
        if sizes is None or not np.any(sizes > 0):
            return None
        ends = dict.fromkeys(
            context.numerals.digits(float(size)) for size in (np.nanmin(sizes), np.nanmax(sizes))
        )
        return r"\ \ldots\ ".join(ends)

    heads = [
        Math(over_unit(context.notation.delta(item.named.name), item.named.unit.of_differences))
        for item in estimates
    ]
    columns = [text_column("", heads)]
    for part in ("stat", "syst") if context.convention.separate else ("stat", "syst", "total"):
        columns.append(
            amount_column(context.say(f"term.{part}"), [extent(getattr(item, part)) for item in estimates])
        )
    varies = any(np.nanmax(item.total) > np.nanmin(item.total) for item in estimates)
    yield table(
        context.say("caption.overview_series" if varies else "caption.overview"), columns, "tab:inputs"
    )
