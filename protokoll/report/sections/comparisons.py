"""A result against the literature or against another result: the inequality, its numbers and the verdict."""

import math
from collections.abc import Sequence
from decimal import Decimal

import numpy as np

from protokoll.analysis.comparisons import OwnComparison
from protokoll.analysis.engine import Analysis
from protokoll.analysis.estimate import Comparison, Estimate
from protokoll.analysis.levels import student_factor
from protokoll.basics.units import Unit
from protokoll.definition.model import Literature, LiteratureRange, is_over_samples
from protokoll.nodes.blocks import Column, Paragraph
from protokoll.nodes.inline import Inline, LineBreak, Math, Once, joined, span
from protokoll.notation.expressions import bracketed, fraction, operand
from protokoll.notation.numbers import to_digits, with_unit, working_digits
from protokoll.notation.rounding import at_place, decimal_of, place_of, significant
from protokoll.notation.symbols import indexed
from protokoll.report.building import Blocks, equation, paragraph, table
from protokoll.report.columns import (
    amount_column,
    row_number_column,
    shown_rows,
    sizes_for_column,
    text_column,
)
from protokoll.report.context import Context
from protokoll.report.sections.differences import write_by_covariance
from protokoll.report.sections.references import describe_reference, literature_tex
from protokoll.report.sections.rules import agreement_factor
from protokoll.report.sections.samples import sample_column

_MOST_TERMS = 12
_SIGNIFICANT_SIGMAS = 2
_LENIENT_SIGMAS = 1.9
"""A threshold of this many σ allows for chance already."""


def deviation_tex(context: Context, comparison: Comparison) -> str | None:
    """In per cent of the other value."""
    if comparison.relative is None:
        return None
    return rf"{_percent_digits(context, comparison).removeprefix('-')}\,\%"


def _percent_digits(context: Context, comparison: Comparison) -> str:
    """With its sign. It follows from the distance as that is printed, and has no more digits."""
    percent, distance = 100 * (comparison.relative or 0), _printed_distance(comparison)
    digits = len(distance.as_tuple().digits)
    if digits > 2 or distance == decimal_of(comparison.difference, 12):
        return _two_digits(context, percent)
    return context.numerals.decimal(significant(percent * float(distance) / comparison.difference, digits))


def _printed_distance(comparison: Comparison) -> Decimal:
    """It ends with the third digit of the result's uncertainty, unless the inequality needs more."""
    digits, own = _digits(comparison), math.hypot(*comparison.own)
    distance = to_digits(comparison.difference, digits)
    if not own or digits > 3 or place_of(distance) >= (finest := place_of(significant(own, 3))):
        return distance
    return at_place(decimal_of(comparison.difference), finest)


def _distance_tex(context: Context, comparison: Comparison, unit: Unit) -> str:
    return with_unit(context.numerals.decimal(_printed_distance(comparison)), unit.of_differences)


def _standard(comparison: Comparison | None) -> float | None:
    """The σ in which the deviation is counted."""
    return comparison.difference / abs(comparison.sigmas) if comparison and comparison.sigmas else None


def sigmas_tex(context: Context, comparison: Comparison) -> str | None:
    """In standard uncertainties."""
    return None if comparison.sigmas is None else rf"{_sigma_digits(context, abs(comparison.sigmas))}\,\sigma"


def _two_digits(context: Context, number: float) -> str:
    rounded = at_place(decimal_of(number), 0) if 10 <= abs(number) < 1e6 else significant(number, 2)
    return context.numerals.decimal(rounded)


def _sigma_digits(context: Context, sigmas: float) -> str:
    """Less than a hundredth of σ says nothing."""
    return (
        _two_digits(context, sigmas)
        if abs(sigmas) >= 0.1
        else context.numerals.plain(at_place(decimal_of(sigmas), -2))
    )


def write_comparisons(context: Context, estimate: Estimate, analysis: Analysis) -> Blocks:
    """All that a single value is compared with."""
    literature = estimate.named.literature
    if estimate.comparison and isinstance(literature, LiteratureRange):
        yield from _with_range(context, estimate, estimate.comparison, literature)
    elif estimate.comparison and isinstance(literature, Literature):
        yield from _with_literature(context, estimate, estimate.comparison, literature)
    for own in analysis.comparisons:
        if own.name == estimate.named.name and not own.theirs.ndim and (comparison := own.at()):
            yield from _with_result(context, own, comparison, analysis)


def _digits(comparison: Comparison) -> int:
    """Enough to tell the two sides of the inequality apart."""
    sides = comparison.difference, comparison.threshold
    return next((n for n in range(3, 9) if to_digits(sides[0], n) != to_digits(sides[1], n)), 3)


def _subtractable(working: Decimal, value: float, distance: Decimal) -> Decimal:
    """The value with up to three more digits, so that the printed subtraction comes out."""
    exact = decimal_of(value, 13)
    if exact == working or place_of(distance) >= place_of(working):
        return working
    return at_place(exact, max(place_of(distance), place_of(working) - 3))


def _distance(
    context: Context, estimate: Estimate, other: tuple[str, Decimal], comparison: Comparison
) -> Blocks:
    """`other` is its symbol and its number."""
    notation, unit, distance = context.notation, estimate.named.unit, _printed_distance(comparison)
    ours = _subtractable(notation.working(estimate), float(estimate.value), distance)
    first, second = (with_unit(context.numerals.decimal(number), unit) for number in (ours, other[1]))
    yield equation(
        f"|{notation.symbol(estimate.named.name)} - {other[0]}|",
        bracketed(f"{first} - {operand(second)}", "|", "|"),
        _distance_tex(context, comparison, unit),
    )


def _with_literature(
    context: Context, estimate: Estimate, comparison: Comparison, literature: Literature
) -> Blocks:
    named = estimate.named
    stated = describe_reference(context, named, literature) if context.definition.parts else None
    verdict = _verdict(context, comparison, named.unit, "literature")
    if context.repeats("literature", named.name):
        yield paragraph(stated, *_figures(context, comparison, named.unit), verdict.text)
        return
    lead = _lead(context, comparison, f"literature.{context.convention.literature}")
    yield paragraph(stated, _expanded_reference(context, estimate, comparison), lead)
    yield from _calculation(context, estimate, comparison, literature)
    yield verdict


def _with_range(
    context: Context, estimate: Estimate, comparison: Comparison, ends: LiteratureRange
) -> Blocks:
    named = estimate.named
    if context.definition.parts:
        stated = describe_reference(context, named, ends)
    else:
        stated = context.say(
            "introduction.range",
            name=context.symbol(named.name),
            value=Math(literature_tex(context, named, ends)),
        )
    if comparison.is_inside:
        yield paragraph(stated, context.say("range.inside"))
        return
    end = ends.nearest_end(float(estimate.value))
    side = context.say(
        "range.below" if end is ends.low else "range.above", end=Math(literature_tex(context, named, end))
    )
    verdict = _verdict(context, comparison, named.unit, "range")
    if context.repeats("literature", named.name):
        yield paragraph(stated, side, *_figures(context, comparison, named.unit), verdict.text)
        return
    yield paragraph(stated, side, _lead(context, comparison, "range.threshold"))
    yield from _calculation(context, estimate, comparison, end)
    yield verdict


def _figures(context: Context, comparison: Comparison, unit: Unit) -> list[Inline]:
    """What the two sides of the inequality are, where their calculation is not shown again."""
    if comparison.agrees is None:
        return []
    distance = Math(_distance_tex(context, comparison, unit))
    threshold = Math(context.notation.size(comparison.threshold, unit, _digits(comparison)))
    return [
        context.say("literature.figures", distance=distance, threshold=threshold),
        Once(describe_threshold(context, context.convention.literature)),
    ]


def _reference_symbol(context: Context, name: str) -> str:
    return indexed(context.notation.symbol(name), rf"\mathrm{{{context.wording['index.literature']}}}")


def _expanded_reference(context: Context, estimate: Estimate, comparison: Comparison) -> Inline | None:
    """The step from the reference value's standard uncertainty to its expanded one."""
    if context.convention.literature != "en" or not estimate.expansion or not comparison.theirs:
        return None
    named, factor = estimate.named, float(student_factor(context.convention.confidence, np.inf))
    standard, expanded = (
        context.notation.size(size, named.unit) for size in (comparison.theirs / factor, comparison.theirs)
    )
    symbol = f"{context.helper_symbol('expanded')}({_reference_symbol(context, named.name)})"
    step = rf"{symbol} = {context.numerals.digits(factor, 4)}\cdot {standard} = {expanded}"
    return context.say("literature.normal", expanded=Math(step))


def _lead(context: Context, comparison: Comparison, key: str, **names: Inline) -> Inline:
    """What the distance is measured by. `key` is the sentence for a threshold without a factor."""
    if not comparison.threshold:
        return context.say("compare.distance" if names else "literature.distance", **names)
    if factor := agreement_factor(context):
        return context.say(f"agreement.{key}", factor=factor, **names)
    return context.say(key, **names)


def _times_factor(context: Context, tex: str, *, is_sum: bool = False) -> str:
    factor = agreement_factor(context)
    if factor is None:
        return tex
    return rf"{factor.tex}\cdot {bracketed(tex) if is_sum else tex}"


def _calculation(
    context: Context, estimate: Estimate, comparison: Comparison, literature: Literature
) -> Blocks:
    """The distance from a reference value, and the threshold."""
    notation, convention, named = context.notation, context.convention, estimate.named
    symbol, unit, digits = notation.symbol(named.name), named.unit, _digits(comparison)
    reference = _reference_symbol(context, named.name)
    theirs = (
        literature.typed if len(literature.typed.as_tuple().digits) < 15 else to_digits(literature.value, 12)
    )
    yield from _distance(context, estimate, (reference, theirs), comparison)
    if comparison.agrees is not None:
        labels = ("stat", "syst") if len(comparison.own) == 2 else ("total",)
        symbols = [notation.size_symbol(symbol, label) for label in labels] + [
            notation.size_symbol(reference)
        ]
        if convention.literature == "en" and estimate.expansion:
            symbols = [f"{context.helper_symbol('expanded')}({item})" for item in (symbol, reference)]
        sizes = zip(symbols, (*comparison.own, comparison.theirs), strict=True)
        present = [(tex, notation.size(size, unit)) for tex, size in sizes if size]
        is_linear = convention.literature == "overlap"
        formula, put_in = _added(present, is_linear=is_linear)
        sides = (
            _times_factor(context, tex, is_sum=is_linear and len(present) > 1) for tex in (formula, put_in)
        )
        yield equation(*sides, notation.size(comparison.threshold, unit, digits))
        if convention.literature == "en":
            ratio = convention.agreement * comparison.difference / comparison.threshold
            quotient = fraction(f"|{symbol} - {reference}|", formula)
            yield equation("E_n", quotient, context.numerals.digits(ratio, digits))


def _added(terms: Sequence[tuple[str, str]], *, is_linear: bool) -> list[str]:
    """The sum of these terms, in symbols and in numbers."""
    if is_linear or len(terms) < 2:
        return [" + ".join(side) for side in zip(*terms, strict=True)]
    return [r"\sqrt{" + " + ".join(f"({tex})^2" for tex in side) + "}" for side in zip(*terms, strict=True)]


def _with_result(context: Context, own: OwnComparison, comparison: Comparison, analysis: Analysis) -> Blocks:
    notation, estimate, other = context.notation, analysis.estimates[own.name], analysis.estimates[own.other]
    unit, digits = estimate.named.unit, _digits(comparison)
    factor = other.named.unit.factor_to(unit)
    theirs = notation.working(other)
    if other.named.unit != unit:
        theirs = working_digits(float(own.theirs), float(other.total) * factor)
    theirs = _subtractable(theirs, float(own.theirs), _printed_distance(comparison))
    names = {"name": context.symbol(own.name), "other": context.located(own.other)}
    lead = _lead(context, comparison, "compare.difference", **names)
    yield paragraph(*context.explain_indices(own.other), lead)
    yield from _distance(context, estimate, (notation.symbol(own.other), theirs), comparison)
    if comparison.agrees is not None:
        difference = f"({notation.symbol(own.name)} - {notation.symbol(own.other)})"
        total = notation.size(float(own.difference.total), unit, digits)
        left = rf"\Delta{difference}" if context.convention.symbol == "delta" else f"u{difference}"
        if own.is_correlated and (blocks := list(write_by_covariance(context, own, analysis, left, total))):
            yield from blocks
        elif own.is_correlated:
            steps = _by_source(context, own, unit)
            yield paragraph(context.say("compare.shared", names=context.symbols([own.name, own.other])))
            yield equation(left, *steps, total)
            yield paragraph(_name_sources(context, own, unit, are_shown=bool(steps)))
        else:
            sizes = ((own.name, float(estimate.total)), (own.other, float(other.total) * factor))
            present = [(notation.delta(name), notation.size(size, unit)) for name, size in sizes if size]
            amounts, whole = [size for _, size in sizes], float(own.difference.total)
            is_linear = abs(sum(amounts) - whole) < abs(math.hypot(*amounts) - whole)
            yield equation(left, *_added(present, is_linear=is_linear), total)
        if context.convention.literature == "en" and own.difference.expansion:
            expanded = rf"{context.numerals.digits(float(own.difference.expansion.factor), 4)}\cdot {total}"
            size = notation.size(float(own.difference.expansion.expanded), unit, digits)
            yield equation(context.helper_symbol("expanded") + difference, expanded, size)
    yield _verdict(context, comparison, unit, "compare", name=names["name"], other=context.symbol(own.other))


def _by_source(context: Context, own: OwnComparison, unit: Unit) -> list[str]:
    """What each measured quantity contributes to the difference, if these simply add up."""
    sizes = [float(row.total) for row in own.difference.sources.rows.values() if row.total]
    total, terms = float(own.difference.total), [("", context.notation.size(size, unit)) for size in sizes]
    for is_linear, found in ((True, sum(sizes)), (False, sum(size**2 for size in sizes) ** 0.5)):
        if 1 < len(sizes) <= _MOST_TERMS and abs(found - total) < 1e-6 * total:
            return _added(terms, is_linear=is_linear)[1:]
    return []


def _name_sources(context: Context, own: OwnComparison, unit: Unit, *, are_shown: bool) -> Inline | None:
    """With their contributions, unless the equation has shown these."""
    sizes = {name: float(row.total) for name, row in own.difference.sources.rows.items() if row.total}
    if are_shown or len(sizes) == 1:
        key = "compare.sources" if are_shown else "compare.source"
        return context.say(key, names=context.listed(map(context.symbol, sizes)))
    if not 1 < len(sizes) <= _MOST_TERMS:
        return None
    contributions = (
        context.say(
            "compare.contribution", size=Math(context.notation.size(size, unit)), name=context.symbol(name)
        )
        for name, size in sizes.items()
    )
    return context.say("compare.contributions", contributions=context.listed(contributions))


def _deviation(context: Context, comparison: Comparison, unit: Unit) -> Inline | None:
    """In per cent, and in σ where the course asks for that."""
    standard = _standard(comparison) if context.shows("sigmas") else None
    forms = deviation_tex(context, comparison), sigmas_tex(context, comparison) if standard else None
    figures = [Math(tex) for tex in forms if tex]
    if not figures or not _printed_distance(comparison):
        return None
    key = "compare.deviation" if len(figures) == 1 else "compare.deviation_both"
    sentence = context.say(key, first=figures[0], second=figures[-1])
    if not standard:
        return sentence
    if comparison.agrees is not None and math.isclose(standard, comparison.threshold):
        # The inequality has just shown its size.
        return joined([sentence, Once(context.say("compare.sigma", sigma=Math(r"\sigma")))])
    sigma = Math(rf"\sigma = {context.notation.size(standard, unit)}")
    return joined([sentence, context.say("compare.sigma", sigma=sigma)])


def _verdict(context: Context, comparison: Comparison, unit: Unit, kind: str, **names: Inline) -> Paragraph:
    digits, has_factor = _digits(comparison), context.convention.agreement != 1
    deviation = _deviation(context, comparison, unit)
    if comparison.agrees is None:
        return paragraph(deviation, context.say("literature.no_verdict"))
    left = _distance_tex(context, comparison, unit)
    right = context.notation.size(comparison.threshold, unit, digits)
    if has_factor:
        uncertainty = context.notation.size(comparison.threshold / context.convention.agreement, unit, digits)
        right = f"{_times_factor(context, uncertainty)} = {right}"
    inequality = Math(f"{left} < {right}" if comparison.agrees else rf"{left} \geq {right}")
    key = f"{kind}.agrees" if comparison.agrees else f"{kind}.differs"
    verdict = context.say(f"agreement.{key}" if has_factor else key, inequality=inequality, **names)
    if comparison.agrees:
        return paragraph(verdict, deviation)
    ratio = comparison.difference / comparison.threshold
    sigmas = abs(comparison.sigmas or math.inf)
    may_be_chance = sigmas < _SIGNIFICANT_SIGMAS and sigmas / ratio < _LENIENT_SIGMAS
    reading = context.say(
        "literature.slightly" if may_be_chance else "literature.clearly",
        ratio=Math(context.numerals.digits(ratio, 2 if ratio > 1.1 else digits)),
    )
    return paragraph(verdict, deviation, reading)


def write_series_comparisons(context: Context, analysis: Analysis) -> Blocks:
    """A table for each series of the topic that is compared row by row."""
    names = set(context.topic.names)
    for own in analysis.comparisons:
        if own.name not in names or not own.theirs.ndim:
            continue
        rows, label = shown_rows(len(own.theirs)), f"tab:compared:{own.name}:{own.other}"
        stacks = [
            named
            for name in (own.name, own.other)
            if is_over_samples(named := context.definition.named[name])
        ]
        first = sample_column(context, stacks[0].scope, rows) if stacks else row_number_column(rows)
        yield paragraph(count_agreements(context, own))
        difference = f"{context.notation.symbol(own.name)} - {context.notation.symbol(own.other)}"
        found = [None if row is None else own.at(row) for row in rows]
        columns = distance_columns(context, f"|{difference}|", own.named.unit, found)
        columns += verdict_columns(context, found, own.named.unit, is_even=True)
        caption = context.say(
            "caption.compared", name=context.symbol(own.name), other=context.symbol(own.other)
        )
        yield table(joined([caption, describe_threshold(context, "difference")]), [first, *columns], label)


def describe_threshold(context: Context, criterion: str) -> Inline:
    """For the caption of a table. `criterion` is the convention's, or `difference` between own values."""
    if criterion == "difference" and context.convention.literature == "en" and context.convention.expanded:
        criterion = "expanded_difference"
    if factor := agreement_factor(context):
        return context.say(f"agreement.threshold_{criterion}", factor=factor)
    return context.say(f"caption.threshold_{criterion}")


def count_agreements(context: Context, own: OwnComparison) -> Inline | None:
    """In how many rows a series agrees with the other, if that can be judged."""
    is_judged = own.threshold > 0
    if not is_judged.any():
        return None
    agreeing = int(np.sum(np.abs(own.difference.value[is_judged]) < own.threshold[is_judged] * (1 - 1e-12)))
    names = {"name": context.symbol(own.name), "other": context.symbol(own.other)}
    if factor := agreement_factor(context):
        return context.say("agreement.count", count=agreeing, of=int(is_judged.sum()), factor=factor, **names)
    return context.say("compare.count", count=agreeing, of=int(is_judged.sum()), **names)


def distance_columns(
    context: Context, head: str, unit: Unit, rows: Sequence[Comparison | None]
) -> list[Column]:
    """Distance and threshold. `head` is that of the distance."""
    unit = unit.of_differences
    columns = [
        context.number_column(head, unit, sizes_for_column([row.difference if row else None for row in rows]))
    ]
    if any(row and row.threshold for row in rows):
        thresholds = sizes_for_column([row.threshold if row else None for row in rows])
        columns.append(
            context.number_column(rf"\text{{{context.wording['head.threshold']}}}", unit, thresholds)
        )
    return columns


def verdict_columns(
    context: Context, rows: Sequence[Comparison | None], unit: Unit | None, *, is_even: bool = False
) -> list[Column]:
    """The deviation in per cent, in σ if the course asks for that, and whether it agrees. No column is empty.

    Where the rows share a `unit`, σ itself gets a column. `is_even` is for the rows of one series,
    whose per cents share a decimal place.
    """
    shares = [None if row is None or row.relative is None else 100 * row.relative for row in rows]
    digits = [_percent_digits(context, row) if row and row.relative is not None else None for row in rows]
    if is_even:
        digits = [
            None if size is None else context.numerals.decimal(size)
            for size in sizes_for_column(shares, 2, even=True)
        ]
    sigmas = [
        None if row is None or row.sigmas is None else _sigma_digits(context, row.sigmas) for row in rows
    ]
    columns = []
    if any(digits):
        columns.append(
            amount_column(context.say("head.deviation"), [tex and rf"{tex}\,\%" for tex in digits])
        )
    if any(sigmas) and context.shows("sigmas"):
        if unit is not None:
            sizes = [context.notation.size(size, unit) if size else None for size in map(_standard, rows)]
            columns.append(amount_column(Math(r"\sigma"), sizes))
        columns.append(amount_column(context.say("head.sigmas"), sigmas))
    if any(sigmas):
        columns.append(agreement_column(context, rows))
    return columns


def agreement_column(context: Context, rows: Sequence[Comparison | None]) -> Column:
    """Yes or no, by the course's criterion."""
    words = {True: context.say("word.yes"), False: context.say("word.no"), None: "–"}
    head = context.say("head.agrees")
    if factor := agreement_factor(context):
        head = span(head, LineBreak(), context.say("agreement.head", factor=factor))
    return text_column(head, [words[row.agrees if row else None] for row in rows], "center")
