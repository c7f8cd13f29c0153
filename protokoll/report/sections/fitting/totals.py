"""The end of a fit's uncertainties: how the contributions add up, and the rounded results."""

import math
from collections.abc import Iterator, Mapping, Sequence
from itertools import product
from typing import Literal, TypeAlias

from protokoll.analysis.engine import Analysis
from protokoll.analysis.fitting.outcome import FitOutcome
from protokoll.analysis.uncertainty.sums import Portion
from protokoll.nodes.blocks import Column
from protokoll.nodes.inline import Inline, Math, joined
from protokoll.report.building import Blocks, equation, paragraph, table
from protokoll.report.columns import decimal_column, text_column
from protokoll.report.context import Context
from protokoll.report.sections.common.course_terms import describe_raised
from protokoll.report.sections.fitting.entrances import contributions_to, further_entrances
from protokoll.report.sections.uncertainty.sums import TermFormat, sum_steps

_Total: TypeAlias = tuple[str, Portion]
"""One uncertainty of a result: the result's name and the portion."""

_Adding: TypeAlias = Literal["quadrature", "linear", "mixed"]


def write_fit_results(context: Context, outcome: FitOutcome, analysis: Analysis) -> Blocks:
    """Writes the total uncertainties, and the rounded results that the discussion does not take up."""
    fit, notation, estimates = outcome.fit, context.notation, analysis.estimates
    names, label = [*fit.free, *(reading.name for reading in fit.readings)], f"tab:results:{fit.name}"
    if context.is_referred_to(label):
        yield paragraph(_describe_adding(context, outcome, {}, analysis))
        yield table(context.say("caption.fit_results"), list(_columns(context, names, analysis)), label)
        return
    lacking = [name for name in names if _lacks_total(context, name, outcome, analysis)]
    undiscussed = [name for name in names if name not in context.definition.discussed]
    summary = None
    if undiscussed and context.topic.detail == "full":
        results = (
            Math(f"{notation.symbol(name)} = {notation.result(estimates[name])}") for name in undiscussed
        )
        raised = describe_raised(context, *(estimates[name] for name in undiscussed))
        summary = joined([context.say("fit.summary", results=context.listed(results)), raised])
    yield from _write_totals(context, outcome, lacking, analysis, summary)


def _lacks_total(context: Context, name: str, outcome: FitOutcome, analysis: Analysis) -> bool:
    """Whether the page has only parts of this result's uncertainty, and no derivation of it follows."""
    if further_entrances([name], outcome, analysis):
        return name not in context.definition.discussed
    if name not in outcome.fit.free:
        return True
    return bool(outcome.tube and not (outcome.tube.prescribes_uncertainties and context.convention.separate))


def _write_totals(
    context: Context, outcome: FitOutcome, names: Sequence[str], analysis: Analysis, ending: Inline | None
) -> Blocks:
    """Says how the contributions add up, and states the totals. `ending` ends the last paragraph."""
    notation = context.notation
    totals: dict[_Total, str] = {}
    addings: dict[_Total, _Adding] = {}
    for name, portion in product(names, context.convention.portions):
        if amount := float(getattr(analysis.estimates[name], portion)):
            totals[name, portion] = notation.uncertainty_of(name, amount)
            if adding := _adding_in_table(name, portion, outcome, analysis):
                addings[name, portion] = adding
    rule, key = _describe_adding(context, outcome, addings, analysis), "fit.totals"
    if addings and not _are_alike(addings):
        # No sentence tells how they add. So those that later steps use are worked out, or else the first.
        worked = [total for total in addings if total[0] in context.definition.users] or list(addings)[:1]
        yield paragraph(rule, context.say("fit.added_up"))
        for name, portion in worked:
            steps = _sum_in_numbers(context, name, portion, analysis)
            yield equation(notation.delta(name, portion), *steps, totals.pop((name, portion)))
        rule, key = None, "fit.totals_likewise"
    stated = [Math(f"{notation.delta(name, portion)} = {tex}") for (name, portion), tex in totals.items()]
    yield paragraph(rule, context.say(key, sizes=context.listed(stated)) if stated else None, ending)


def _are_alike(addings: Mapping[_Total, _Adding]) -> bool:
    return set(addings.values()) in ({"quadrature"}, {"linear"})


def _describe_adding(
    context: Context, outcome: FitOutcome, addings: Mapping[_Total, _Adding], analysis: Analysis
) -> Inline | None:
    """The sentence on how the contributions add up, if one sentence is true for all results."""
    convention = context.convention
    if _are_alike(addings):
        key = "fit.added_quadrature" if "quadrature" in addings.values() else "fit.added_linearly"
        return joined([context.say(key), context.say("fit.parts_apart") if convention.separate else None])
    if not outcome.tube:
        return None
    names, sums_parts = [name for name, _ in addings], convention.total == "sum"
    beside = [
        entrance.name for entrance in further_entrances(names, outcome, analysis) if entrance.way != "tube"
    ]
    if beside and sums_parts and convention.propagation != "maximum" and not convention.separate:
        is_true = all(_is_sum_then_quadrature(name, outcome, analysis) for name in names)
        return context.say("fit.total_sum_first", names=context.symbols(beside)) if is_true else None
    if outcome.tube.rule == "propagated" and sums_parts:
        return context.say("fit.total_by_point")
    is_linear = sums_parts or convention.propagation == "maximum"
    key = "fit.total_sum" if is_linear else "fit.total_quadrature"
    return None if convention.separate else context.say(key)


def _is_sum_then_quadrature(name: str, outcome: FitOutcome, analysis: Analysis) -> bool:
    """Whether the total is the plain sum of the points' two parts, with all else added in quadrature."""
    by_way: dict[str, list[float]] = {"weights": [], "tube": []}
    beside: dict[str, float] = {}
    for entrance, amount in contributions_to(name, outcome, analysis).items():
        if entrance.way in by_way:
            by_way[entrance.way].append(amount)
        else:
            beside[entrance.name] = beside.get(entrance.name, 0) + abs(amount)
    of_points = sum(math.hypot(*amounts) for amounts in by_way.values())
    return math.isclose(math.hypot(of_points, *beside.values()), float(analysis.estimates[name].total))


def _adding_in_table(name: str, portion: Portion, outcome: FitOutcome, analysis: Analysis) -> _Adding | None:
    """How a result's numbers in the table of contributions give its total. None if nothing is added."""
    contributions = contributions_to(name, outcome, analysis).items()
    amounts = [
        abs(amount) for entrance, amount in contributions if amount and portion in (entrance.part, "total")
    ]
    if len(amounts) < 2 or not further_entrances([name], outcome, analysis):
        return None
    total = float(getattr(analysis.estimates[name], portion))
    if math.isclose(math.hypot(*amounts), total):
        return "quadrature"
    return "linear" if math.isclose(sum(amounts), total) else "mixed"


def _sum_in_numbers(context: Context, name: str, portion: Portion, analysis: Analysis) -> list[str]:
    """The step of an equation that adds up the contributions, unless they are too many to print."""
    notation, unit = context.notation, context.notation.uncertainty_unit(name)
    numbers = TermFormat(
        term=lambda term: notation.uncertainty(float(term.contribution), unit),
        covariance_term=lambda term: notation.uncertainty(float(term.contribution), unit**2),
        is_positive=lambda term: bool(term.contribution > 0),
    )
    return sum_steps(analysis.estimates[name].budget_by_source.sums[portion], numbers)


def _columns(context: Context, names: Sequence[str], analysis: Analysis) -> Iterator[Column]:
    """The columns of the table of results: the name, each portion's uncertainty, and the rounded result."""
    notation, estimates = context.notation, [analysis.estimates[name] for name in names]
    yield text_column(context.say("head.quantity"), [context.title_and_symbol(name) for name in names])
    for portion in analysis.propagation.convention.portions:
        totals = [(float(getattr(estimate, portion)), estimate.named.unit) for estimate in estimates]
        cells = [notation.uncertainty(total, unit) if total else None for total, unit in totals]
        if any(cells):
            key = "head.uncertainty" if portion == "total" else f"term.{portion}"
            yield decimal_column(context.say(key), cells)
    yield text_column(context.say("head.result"), [Math(notation.result(estimate)) for estimate in estimates])
