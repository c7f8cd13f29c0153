"""What each measured quantity contributes to the uncertainties of a fit's results."""

from collections.abc import Iterator, Mapping, Sequence

from protokoll.analysis.engine import Analysis
from protokoll.analysis.explaining.derivation import Entrance
from protokoll.analysis.fitting.outcome import FitOutcome
from protokoll.nodes.blocks import Table
from protokoll.nodes.inline import Inline, Math, joined, span
from protokoll.report.building import Blocks, paragraph, table
from protokoll.report.columns import decimal_column, text_column
from protokoll.report.context import Context
from protokoll.report.sections.common.phrases import uncertainty_head
from protokoll.report.sections.fitting.entrances import contributions_to, further_entrances, shared_value
from protokoll.report.sections.fitting.point_sums import write_shares

_ORDER = ("weights", "sample", "tube", "carried", "single")


def write_contributions(context: Context, outcome: FitOutcome, analysis: Analysis) -> Blocks:
    """Lists all contributions, if a result has any beyond the fit's own and gets no derivation later."""
    fit, notation = outcome.fit, context.notation
    names = [*fit.free, *(reading.name for reading in fit.readings)]
    # A read value that is discussed gets a derivation of its own.
    underived = [name for name in names if name in fit.free or name not in context.definition.discussed]
    if not further_entrances(underived, outcome, analysis):
        return
    amounts = {name: contributions_to(name, outcome, analysis) for name in names}
    of_parameters = list(dict.fromkeys(entrance for name in fit.free for entrance in amounts[name]))
    common, carried = _describe_common_errors(context, outcome, of_parameters, analysis)
    yield paragraph(common)
    yield from write_shares(context, outcome, _summed_over_points(context, outcome, analysis), analysis)
    remarks = carried, _describe_departures(context, outcome, names, analysis)
    entrances = dict.fromkeys(entrance for name in names for entrance in amounts[name])
    ordered = sorted(entrances, key=lambda entrance: _ORDER.index(entrance.way))
    if len(names) > 1:
        yield paragraph(*remarks)
        yield _table(context, amounts, ordered, f"tab:contributions:{fit.name}")
        return
    name = names[0]
    stated = {key: Math(notation.uncertainty_of(name, amounts[name][key])) for key in ordered}
    shares = joined((span(_label(context, key), " ", amount) for key, amount in stated.items()), "; ")
    yield paragraph(*remarks, context.say("fit.shares", size=Math(notation.delta(name)), shares=shares))


def _table(
    context: Context, amounts: Mapping[str, Mapping[Entrance, float]], entrances: list[Entrance], label: str
) -> Table:
    """A table with a row for each result and a column for each entrance."""
    heads = [uncertainty_head(context, name) for name in amounts]
    columns = [text_column(context.say("fit.contribution_to"), heads)]
    for entrance in entrances:
        cells = [context.numerals.digits(row.get(entrance, 0)) for row in amounts.values()]
        columns.append(decimal_column(_label(context, entrance), cells))
    is_signed = any(amount < 0 for row in amounts.values() for amount in row.values())
    signs = context.say("caption.signs") if is_signed else None
    return table(joined([context.say("caption.contributions"), signs]), columns, label)


def _label(context: Context, entrance: Entrance) -> Inline:
    kind = context.say("index.sample" if entrance.way == "sample" else f"index.{entrance.part}")
    return span(context.symbol(entrance.name), " (", kind, ")")


def _describe_departures(
    context: Context, outcome: FitOutcome, names: Sequence[str], analysis: Analysis
) -> Inline | None:
    """Says for which results the systematic errors are propagated otherwise than the course prescribes."""
    departing = [name for name in names if analysis.estimates[name].uncertain.departs_from_prescribed]
    key = "fit.through_ends" if outcome.fit.is_line else "fit.through_shifts"
    if outcome.tube and outcome.tube.refits:
        key = "systematic.linear"
    return context.say(key, names=context.symbols(departing)) if departing else None


def _summed_over_points(context: Context, outcome: FitOutcome, analysis: Analysis) -> Iterator[Entrance]:
    """The systematic errors of the points for which the page has no formula yet."""
    is_propagated = outcome.tube is not None and outcome.tube.rule == "propagated"
    for entrance in further_entrances(outcome.fit.free, outcome, analysis):
        has_formula = entrance.way == "tube" and is_propagated
        is_of_one_value = entrance.way == "single" and shared_value(context, outcome, entrance.name, analysis)
        if entrance.part == "syst" and not has_formula and not is_of_one_value:
            yield entrance


def _describe_common_errors(
    context: Context, outcome: FitOutcome, entrances: Sequence[Entrance], analysis: Analysis
) -> tuple[Inline | None, Inline | None]:
    """Two sentences on errors that move all points together: an instrument's, and a single value's."""
    common: list[str] = []
    sources_of: dict[str, list[str]] = {}
    for entrance in entrances:
        value = shared_value(context, outcome, entrance.name, analysis) if entrance.way == "single" else None
        if value:
            sources_of.setdefault(value, []).append(entrance.name)
        elif entrance.way == "single" and entrance.part == "stat":
            sources_of.setdefault(entrance.name, [])
        elif entrance.way in ("carried", "single"):
            common.append(entrance.name)
    values: list[Inline] = []
    for name, sources in sources_of.items():
        symbol, behind = context.symbol(name), [source for source in sources if source != name]
        with_sources = context.say("fit.value_from", name=symbol, sources=context.symbols(behind))
        values.append(with_sources if behind else symbol)
    return (
        context.say("fit.common", names=context.symbols(common)) if common else None,
        context.say("fit.carried", names=context.listed(values)) if values else None,
    )
