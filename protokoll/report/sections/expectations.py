"""For the solution: the expected results with their leeway, and what common slips would give."""

import math
from collections.abc import Iterator
from decimal import ROUND_UP
from itertools import islice

from protokoll.analysis.engine import Analysis
from protokoll.analysis.estimate import Estimate
from protokoll.definition.model import Literature
from protokoll.definition.names.scopes import Scope, local_name
from protokoll.grading.expectations import Leeway, common_slips, leeways_of
from protokoll.grading.figures import Figures, figures_of
from protokoll.grading.findings import Findings
from protokoll.nodes.blocks import Heading, Table
from protokoll.nodes.inline import Inline, LineBreak, Math, Reference, Styled, joined, span
from protokoll.notation.numbers import with_unit
from protokoll.notation.rounding import at_place, decimal_of, place_of, round_uncertainty
from protokoll.report.building import Blocks, paragraph, table
from protokoll.report.columns import text_column
from protokoll.report.context import Context
from protokoll.report.topics import Topic

_NONE = "–"
_MOST_RESULTS = 6
"""So many results get their common slips. Each takes several runs of the engine."""

_MOST_SLIPS = 16


def result_label(context: Context, name: str, *, with_sample: bool = True) -> Inline:
    """Its title and symbol, its sample, and its section if another part has a result of that name."""
    definition = context.definition
    scope = definition.named[name].scope
    own = context.within(Topic(scope, definition.detail))
    sample = context.title_of(scope) if scope.sample and with_sample else None
    label = joined([own.titled(name), sample], ", ")
    namesakes = (
        definition.named[other] for other in definition.discussed if local_name(other) == local_name(name)
    )
    if not scope.part or all(item.scope.part == scope.part for item in namesakes):
        return label
    if not definition.has_section("evaluation"):
        return span(label, " (", context.title_of(Scope(scope.part)), ")")
    section = Reference(f"sec:part:{scope.part}", "number")
    return span(label, " (", context.say("head.section"), "\u00a0", section, ")")


def expected_result(context: Context, estimate: Estimate) -> Inline:
    """With a second line for the expanded uncertainty, where the course asks for one."""
    result = Math(context.notation.result(estimate))
    expanded = context.notation.expanded_result(estimate)
    if expanded is None:
        return result
    return span(result, LineBreak(), context.say("expected.expanded", result=Math(expanded)))


def write_expected_results(context: Context, analysis: Analysis) -> Blocks:
    """The table that opens the solution."""
    names = context.definition.discussed
    if not names:
        return
    estimates, leeways = [analysis.estimates[name] for name in names], leeways_of(analysis, names)
    columns = [
        text_column(context.say("head.quantity"), [result_label(context, name) for name in names]),
        text_column(
            context.say("head.result"), [expected_result(context, item) for item in estimates], "center"
        ),
    ]
    of_values = [_value_leeway(context, item, leeways[item.named.name]) for item in estimates]
    of_sizes = [_uncertainty_leeway(leeways[name]) for name in names]
    columns.append(text_column(context.say("expected.of_value"), of_values, "center"))
    columns.append(text_column(context.say("expected.of_uncertainty"), of_sizes, "center"))
    is_drawn = any(leeway.is_drawn for leeway in leeways.values())
    legend = [context.say("expected.leeway_drawn" if is_drawn else "expected.leeway")]
    targets = [_target(context, item) for item in estimates]
    if set(targets) != {_NONE}:
        columns.append(text_column(context.say("expected.target"), targets, "center"))
        legend.append(context.say("expected.target_meaning"))
    # Without a number, so that the other tables have the same ones as in the draft.
    yield Table("", tuple(columns))
    yield paragraph(*legend)


def _value_leeway(context: Context, estimate: Estimate, leeway: Leeway) -> Inline:
    """In whole units of the result's last digit."""
    place = place_of(context.notation.rounded(estimate).value)
    if context.convention.separate and estimate.total:
        larger = max(float(estimate.stat or 0), float(estimate.syst or 0))
        place = place_of(round_uncertainty(larger, context.convention.rounding))
    if leeway.of_value < 10.0 ** (place - 2):
        return Math(r"\pm 0")
    size = at_place(decimal_of(leeway.of_value, 6), place, ROUND_UP)
    return Math(with_unit(rf"\pm {context.numerals.decimal(size)}", estimate.named.unit.of_differences))


def _uncertainty_leeway(leeway: Leeway) -> Inline:
    percent = math.ceil(round(100 * leeway.of_uncertainty, 2))
    return Math(rf"\pm {percent}\,\%") if percent else _NONE


def _target(context: Context, estimate: Estimate) -> Inline:
    """Where a result of this uncertainty agrees with the literature."""
    reference, comparison = estimate.named.literature, estimate.comparison
    if reference is None or comparison is None or not comparison.threshold:
        return _NONE
    low, high = (
        (reference, reference) if isinstance(reference, Literature) else (reference.low, reference.high)
    )
    ends = low.value - comparison.threshold, high.value + comparison.threshold
    return Math(context.notation.forms.interval(*ends, comparison.threshold, estimate.named.unit))


def write_common_slips(context: Context, analysis: Analysis) -> Blocks:
    """For each result that the report derives, the slips that change its rounded numbers."""
    derived = {name for topic in context.topics.derived for name in topic.names}
    names = [name for name in context.definition.discussed if name in derived][:_MOST_RESULTS]
    rows: list[tuple[Inline, Inline]] = []
    for name in names:
        found = list(islice(_slip_rows(context, analysis, name), _MOST_SLIPS // len(names)))
        if found and len(names) > 1:
            # In a column of its own, the label would leave the slips too little room.
            rows.append((Styled("italic", result_label(context, name)), ""))
        rows += found
    if not rows:
        return
    slips, results = zip(*rows, strict=True)
    columns = [
        text_column(context.say("head.slip"), slips),
        text_column(context.say("head.result"), results, "center"),
    ]
    if len(names) > 1:
        caption = context.say("expected.slips")
    else:
        caption = context.say("expected.slips_of", name=context.symbol(names[0]))
    yield Heading(context.say("heading.slips"))
    yield table(caption, columns, "tab:slips")


def _slip_rows(context: Context, analysis: Analysis, name: str) -> Iterator[tuple[Inline, Inline]]:
    estimate = analysis.estimates[name]
    own = context.within(Topic(estimate.named.scope, context.definition.detail))
    findings = Findings(own.notation, own.symbol)
    seen = {_figures_tex(context, estimate, figures_of(estimate, analysis.propagation))}
    for slip, figures in common_slips(analysis, name):
        if (tex := _figures_tex(context, estimate, figures)) not in seen:
            seen.add(tex)
            yield findings.slip(slip), Math(tex)


def _figures_tex(context: Context, estimate: Estimate, figures: Figures) -> str:
    forms, unit = context.notation.forms, estimate.named.unit
    if not figures.total:
        return with_unit(context.numerals.digits(figures.value, 4), unit)
    if estimate.bounds:
        return forms.asymmetric(figures.value, figures.plus, figures.minus, unit)
    if context.convention.separate:
        return forms.separate(figures.value, figures.stat, figures.syst, unit)
    return forms.merged(figures.value, figures.total, unit)
