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
from protokoll.grading.feedback import FeedbackWriter
from protokoll.grading.result_numbers import ResultNumbers, numbers_of
from protokoll.nodes.blocks import Heading, Table
from protokoll.nodes.inline import Inline, LineBreak, Math, Reference, Styled, joined, span
from protokoll.notation.numbers import with_unit
from protokoll.notation.rounding import at_place, decimal_of, place_of, round_uncertainty
from protokoll.report.building import Blocks, paragraph, table
from protokoll.report.columns import text_column
from protokoll.report.context import Context
from protokoll.report.sections.common.lookups import derived_results

_NONE = "–"
_MOST_RESULTS = 6
"""So many results get their common slips. Each takes several runs of the engine."""

_MOST_SLIPS = 16


def result_label(context: Context, name: str, *, with_sample: bool = True) -> Inline:
    """Names a result in a table: title, symbol, sample, and section if another part has the same name."""
    definition = context.definition
    scope = definition.named[name].scope
    sample = context.title_of(scope) if scope.sample and with_sample else None
    label = joined([context.seen_from(scope).title_and_symbol(name), sample], ", ")
    namesakes = [result for result in definition.discussed if local_name(result) == local_name(name)]
    if not scope.part or all(definition.named[result].scope.part == scope.part for result in namesakes):
        return label
    if not definition.has_section("evaluation"):
        return span(label, " (", context.title_of(Scope(scope.part)), ")")
    section = Reference(f"sec:part:{scope.part}", "number")
    return span(label, " (", context.say("head.section"), "\u00a0", section, ")")


def expected_result(context: Context, estimate: Estimate) -> Inline:
    """The rounded result, with a second line for the expanded uncertainty where the course asks for one."""
    result = Math(context.notation.result(estimate))
    expanded = context.notation.expanded_result(estimate)
    if expanded is None:
        return result
    return span(result, LineBreak(), context.say("expected.expanded", result=Math(expanded)))


def write_expected_results(context: Context, analysis: Analysis) -> Blocks:
    """Writes the table that opens the solution: each result, and how far a student's may be off."""
    names, estimates = context.definition.discussed, analysis.estimates
    if not names:
        return
    leeways = leeways_of(analysis, names)
    cells_by_head = {
        "head.result": [expected_result(context, estimates[name]) for name in names],
        "expected.of_value": [_value_leeway(context, estimates[name], leeways[name]) for name in names],
        "expected.of_uncertainty": [_uncertainty_leeway(leeways[name]) for name in names],
    }
    is_drawn = any(leeway.is_drawn for leeway in leeways.values())
    legend = [context.say("expected.leeway_drawn" if is_drawn else "expected.leeway")]
    targets = [_target(context, estimates[name]) for name in names]
    if set(targets) != {_NONE}:
        cells_by_head["expected.target"] = targets
        legend.append(context.say("expected.target_meaning"))
    columns = [text_column(context.say("head.quantity"), [result_label(context, name) for name in names])]
    columns += [text_column(context.say(key), cells, "center") for key, cells in cells_by_head.items()]
    # Without a number, so that the other tables have the same ones as in the draft.
    yield Table("", tuple(columns))
    yield paragraph(*legend)


def _value_leeway(context: Context, estimate: Estimate, leeway: Leeway) -> Inline:
    """How far a student's value may be off, rounded up to whole units of the result's last digit."""
    place = place_of(context.notation.rounded(estimate).value)
    if context.convention.separate and estimate.total:
        larger = max(float(estimate.stat or 0), float(estimate.syst or 0))
        place = place_of(round_uncertainty(larger, context.convention.rounding))
    if leeway.value_shift < 10.0 ** (place - 2):
        return Math(r"\pm 0")
    amount = at_place(decimal_of(leeway.value_shift, 6), place, ROUND_UP)
    return Math(with_unit(rf"\pm {context.numerals.decimal(amount)}", estimate.named.unit.for_differences))


def _uncertainty_leeway(leeway: Leeway) -> Inline:
    percent = math.ceil(round(100 * leeway.uncertainty_share, 2))
    return Math(rf"\pm {percent}\,\%") if percent else _NONE


def _target(context: Context, estimate: Estimate) -> Inline:
    """The interval in which a result of this uncertainty agrees with the literature."""
    reference, comparison = estimate.named.literature, estimate.comparison
    if reference is None or comparison is None or not comparison.threshold:
        return _NONE
    low = reference if isinstance(reference, Literature) else reference.low
    high = reference if isinstance(reference, Literature) else reference.high
    ends = low.value - comparison.threshold, high.value + comparison.threshold
    return Math(context.notation.forms.interval(*ends, comparison.threshold, estimate.named.unit))


def write_common_slips(context: Context, analysis: Analysis) -> Blocks:
    """Writes a table of the slips that would change the rounded numbers of each derived result."""
    names = derived_results(context)[:_MOST_RESULTS]
    rows: list[tuple[Inline, Inline]] = []
    for name in names:
        slip_rows = list(islice(_slip_rows(context, analysis, name), _MOST_SLIPS // len(names)))
        if slip_rows and len(names) > 1:
            # In a column of its own, the label would leave the slips too little room.
            rows.append((Styled("italic", result_label(context, name)), ""))
        rows += slip_rows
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
    """Each common slip with the result that it gives. Slips that print alike are listed once."""
    estimate = analysis.estimates[name]
    in_scope = context.seen_from(estimate.named.scope)
    feedback = FeedbackWriter(in_scope.notation, in_scope.symbol)
    seen = {_result_tex(context, estimate, numbers_of(estimate, analysis.propagation))}
    for slip, numbers in common_slips(analysis, name):
        if (tex := _result_tex(context, estimate, numbers)) not in seen:
            seen.add(tex)
            yield feedback.describe_slip(slip), Math(tex)


def _result_tex(context: Context, estimate: Estimate, numbers: ResultNumbers) -> str:
    forms, unit = context.notation.forms, estimate.named.unit
    if not numbers.total:
        return with_unit(context.numerals.digits(numbers.value, 4), unit)
    if estimate.bounds:
        return forms.asymmetric(numbers.value, numbers.plus, numbers.minus, unit)
    if context.convention.separate:
        return forms.with_parts(numbers.value, numbers.stat, numbers.syst, unit)
    return forms.with_total(numbers.value, numbers.total, unit)
