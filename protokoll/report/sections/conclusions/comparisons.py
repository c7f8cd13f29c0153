"""A single result against the literature or another result: the inequality, its numbers and the verdict."""

import math
from collections.abc import Iterator
from decimal import Decimal

from protokoll.analysis.engine import Analysis
from protokoll.analysis.estimate import Comparison, Estimate
from protokoll.analysis.steps.comparisons import ResultComparison
from protokoll.analysis.uncertainty.levels import student_factor
from protokoll.basics.units import Unit
from protokoll.definition.model import Literature, LiteratureRange
from protokoll.nodes.blocks import Equation
from protokoll.nodes.inline import Inline, Math, Once, joined
from protokoll.notation.expressions import bracketed, fraction, operand
from protokoll.notation.numbers import to_digits, working_digits
from protokoll.notation.rounding import at_place, decimal_of, place_of
from protokoll.report.building import Blocks, equation, paragraph
from protokoll.report.context import Context
from protokoll.report.sections.common.course_terms import agreement_factor, say_with_factor, uses_en_number
from protokoll.report.sections.common.latex import added_tex
from protokoll.report.sections.common.lookups import single_comparisons
from protokoll.report.sections.conclusions.comparison_tables import describe_threshold
from protokoll.report.sections.conclusions.deviations import (
    describe_deviation,
    distance_tex,
    inequality_digits,
    printed_distance,
)
from protokoll.report.sections.conclusions.differences import write_difference_uncertainty
from protokoll.report.sections.conclusions.literature import (
    describe_reference,
    is_calculated,
    literature_symbol,
    literature_tex,
)

_SIGNIFICANT_SIGMAS = 2
_LENIENT_SIGMAS = 1.9
"""A threshold of this many σ allows for chance already."""


_CLEAR_RATIO = 1.1
"""Above this ratio, two digits show that the distance exceeds the threshold."""


def write_comparisons(context: Context, estimate: Estimate, analysis: Analysis) -> Blocks:
    """Compares a single value with the literature, and with each other result that the file names."""
    literature = estimate.named.literature
    if estimate.comparison and isinstance(literature, LiteratureRange):
        yield from _compare_with_range(context, estimate, estimate.comparison, literature)
    elif estimate.comparison and isinstance(literature, Literature):
        yield from _compare_with_literature(context, estimate, estimate.comparison, literature)
    for pair in single_comparisons(estimate.named.name, analysis):
        if comparison := pair.at():
            yield from _compare_with_result(context, pair, comparison, analysis)


def _compare_with_literature(
    context: Context, estimate: Estimate, comparison: Comparison, literature: Literature
) -> Blocks:
    named = estimate.named
    stated = describe_reference(context, named, literature) if context.definition.parts else None
    verdict = _verdict(context, comparison, named.unit, "literature")
    if context.is_repeated("literature", named.name):
        yield paragraph(stated, *_describe_sides(context, comparison, named.unit), verdict)
        return
    criterion = _describe_criterion(context, comparison, f"literature.{context.convention.literature}")
    yield paragraph(stated, _describe_expansion(context, estimate, comparison), criterion)
    yield from _write_distance_and_threshold(context, estimate, comparison, literature)
    yield paragraph(verdict)


def _compare_with_range(
    context: Context, estimate: Estimate, comparison: Comparison, ends: LiteratureRange
) -> Blocks:
    """Says that the result lies within the literature's range, or compares it with the nearer end."""
    named = estimate.named
    if context.definition.parts:
        stated = describe_reference(context, named, ends)
    else:
        value = Math(literature_tex(context, named, ends))
        stated = context.say("introduction.range", name=context.symbol(named.name), value=value)
    if comparison.is_inside:
        yield paragraph(stated, context.say("range.inside"))
        return
    end = ends.nearest_end(float(estimate.value))
    key = "range.below" if end is ends.low else "range.above"
    side = context.say(key, end=Math(literature_tex(context, named, end)))
    verdict = _verdict(context, comparison, named.unit, "range")
    if context.is_repeated("literature", named.name):
        yield paragraph(stated, side, *_describe_sides(context, comparison, named.unit), verdict)
        return
    yield paragraph(stated, side, _describe_criterion(context, comparison, "range.threshold"))
    yield from _write_distance_and_threshold(context, estimate, comparison, end)
    yield paragraph(verdict)


def _compare_with_result(
    context: Context, pair: ResultComparison, comparison: Comparison, analysis: Analysis
) -> Blocks:
    estimate, other = analysis.estimates[pair.name], analysis.estimates[pair.other]
    unit, symbol, their_symbol = estimate.named.unit, context.symbol(pair.name), context.symbol(pair.other)
    theirs = context.notation.working_number(other)
    if other.named.unit != unit:
        uncertainty = float(other.total) * other.named.unit.factor_to(unit)
        theirs = working_digits(float(pair.other_value), uncertainty)
    theirs = _with_digits_to_subtract(theirs, float(pair.other_value), comparison)
    names = {"name": symbol, "other": context.symbol_and_origin(pair.other)}
    criterion = _describe_criterion(context, comparison, "compare.difference", **names)
    yield paragraph(*context.explain_indices(pair.other), criterion)
    yield _distance_equation(context, estimate, their_symbol.tex, theirs, comparison)
    if comparison.agrees is not None:
        yield from write_difference_uncertainty(context, pair, analysis, inequality_digits(comparison))
    yield paragraph(_verdict(context, comparison, unit, "compare", name=symbol, other=their_symbol))


def _describe_sides(context: Context, comparison: Comparison, unit: Unit) -> Iterator[Inline]:
    """States the two sides of the inequality, where their calculation is not shown again."""
    if comparison.agrees is not None:
        distance = Math(distance_tex(context, comparison, unit))
        threshold = context.notation.uncertainty(comparison.threshold, unit, inequality_digits(comparison))
        yield context.say("literature.figures", distance=distance, threshold=Math(threshold))
        yield Once(describe_threshold(context, context.convention.literature))


def _describe_expansion(context: Context, estimate: Estimate, comparison: Comparison) -> Inline | None:
    """The step from the reference value's standard uncertainty to its expanded one, which Eₙ needs."""
    if not uses_en_number(context) or not estimate.expansion or not comparison.other_uncertainty:
        return None
    named, factor = estimate.named, float(student_factor(context.convention.confidence, math.inf))
    standard = context.notation.uncertainty(comparison.other_uncertainty / factor, named.unit)
    expanded = context.notation.uncertainty(comparison.other_uncertainty, named.unit)
    symbol = f"{context.letter('expanded')}({literature_symbol(context.notation, named.name)})"
    step = rf"{symbol} = {context.numerals.digits(factor, 4)}\cdot {standard} = {expanded}"
    return context.say("literature.normal", expanded=Math(step))


def _describe_criterion(context: Context, comparison: Comparison, key: str, **names: Inline) -> Inline:
    """Says what the distance is measured against. `key` is the sentence for a threshold without a factor."""
    if not comparison.threshold:
        return context.say("compare.distance" if names else "literature.distance", **names)
    return say_with_factor(context, key, f"agreement.{key}", **names)


def _with_digits_to_subtract(working: Decimal, value: float, comparison: Comparison) -> Decimal:
    """The value with up to three digits more than `working`, so that the printed subtraction comes out."""
    exact, distance = decimal_of(value, 13), printed_distance(comparison)
    if exact == working or place_of(distance) >= place_of(working):
        return working
    return at_place(exact, max(place_of(distance), place_of(working) - 3))


def _distance_equation(
    context: Context, estimate: Estimate, their_symbol: str, theirs: Decimal, comparison: Comparison
) -> Equation:
    notation, unit = context.notation, estimate.named.unit
    ours = _with_digits_to_subtract(notation.working_number(estimate), float(estimate.value), comparison)
    first, second = (context.numerals.quantity(number, unit) for number in (ours, theirs))
    symbols = f"|{notation.symbol(estimate.named.name)} - {their_symbol}|"
    numbers = bracketed(f"{first} - {operand(second)}", "|", "|")
    return equation(symbols, numbers, distance_tex(context, comparison, unit))


def _write_distance_and_threshold(
    context: Context, estimate: Estimate, comparison: Comparison, literature: Literature
) -> Blocks:
    """Works out both sides of the inequality for a reference value, and Eₙ where the course uses that."""
    notation, convention, named = context.notation, context.convention, estimate.named
    symbol, reference = notation.symbol(named.name), literature_symbol(notation, named.name)
    theirs = to_digits(literature.value, 12) if is_calculated(literature) else literature.typed
    yield _distance_equation(context, estimate, reference, theirs, comparison)
    if comparison.agrees is None:
        return
    if uses_en_number(context) and estimate.expansion:
        symbols = [f"{context.letter('expanded')}({tex})" for tex in (symbol, reference)]
    else:
        labels = ("stat", "syst") if len(comparison.result_uncertainties) == 2 else ("total",)
        symbols = [notation.delta(named.name, label) for label in labels]
        symbols.append(notation.uncertainty_symbol(reference))
    amounts = zip(symbols, (*comparison.result_uncertainties, comparison.other_uncertainty), strict=True)
    terms = [(tex, notation.uncertainty(amount, named.unit)) for tex, amount in amounts if amount]
    is_linear, digits = convention.literature == "overlap", inequality_digits(comparison)
    formula, numbers = (added_tex(side, is_linear=is_linear) for side in zip(*terms, strict=True))
    steps = (_times_factor(context, tex, is_sum=is_linear and len(terms) > 1) for tex in (formula, numbers))
    yield equation(*steps, notation.uncertainty(comparison.threshold, named.unit, digits))
    if uses_en_number(context):
        ratio = convention.agreement * comparison.difference / comparison.threshold
        quotient = fraction(f"|{symbol} - {reference}|", formula)
        yield equation("E_n", quotient, context.numerals.digits(ratio, digits))


def _times_factor(context: Context, tex: str, *, is_sum: bool = False) -> str:
    """The term multiplied by the course's factor of agreement, if it has one."""
    factor = agreement_factor(context)
    term = bracketed(tex) if is_sum else tex
    return rf"{factor.tex}\cdot {term}" if factor else tex


def _verdict(context: Context, comparison: Comparison, unit: Unit, kind: str, **names: Inline) -> Inline:
    """The inequality in numbers and what follows from it. `kind` is the first word of its wording keys."""
    deviation = describe_deviation(context, comparison, unit)
    if comparison.agrees is None:
        return joined([deviation, context.say("literature.no_verdict")])
    digits, factor = inequality_digits(comparison), context.convention.agreement
    key, sign = (f"{kind}.agrees", "<") if comparison.agrees else (f"{kind}.differs", r"\geq")
    threshold = context.notation.uncertainty(comparison.threshold, unit, digits)
    if factor != 1:
        uncertainty = context.notation.uncertainty(comparison.threshold / factor, unit, digits)
        key, threshold = f"agreement.{key}", f"{_times_factor(context, uncertainty)} = {threshold}"
    inequality = Math(f"{distance_tex(context, comparison, unit)} {sign} {threshold}")
    excess = None if comparison.agrees else _describe_excess(context, comparison)
    return joined([context.say(key, inequality=inequality, **names), deviation, excess])


def _describe_excess(context: Context, comparison: Comparison) -> Inline:
    """Says by what factor the distance exceeds the threshold, and whether chance could explain that."""
    ratio, sigmas = comparison.difference / comparison.threshold, abs(comparison.sigmas or math.inf)
    may_be_chance = sigmas < _SIGNIFICANT_SIGMAS and sigmas / ratio < _LENIENT_SIGMAS
    key = "literature.slightly" if may_be_chance else "literature.clearly"
    digits = 2 if ratio > _CLEAR_RATIO else inequality_digits(comparison)
    return context.say(key, ratio=Math(context.numerals.digits(ratio, digits)))
