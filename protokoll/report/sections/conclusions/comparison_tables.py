"""Comparisons in tables: series row by row, and the columns that all such tables share."""

from collections.abc import Iterator, Sequence

import numpy as np

from protokoll.analysis.engine import Analysis
from protokoll.analysis.estimate import Comparison
from protokoll.analysis.steps.comparisons import ResultComparison
from protokoll.basics.units import Unit
from protokoll.definition.model import is_over_samples
from protokoll.nodes.blocks import Column, Table
from protokoll.nodes.inline import Inline, LineBreak, Math, joined, span
from protokoll.report.building import Blocks, paragraph, table
from protokoll.report.columns import (
    decimal_column,
    row_number_column,
    shown_rows,
    text_column,
    uncertainties_for_column,
)
from protokoll.report.context import Context
from protokoll.report.sections.common.course_terms import agreement_factor, say_with_factor, uses_en_number
from protokoll.report.sections.common.latex import wording_tex
from protokoll.report.sections.conclusions.deviations import one_sigma, percent_digits, sigma_digits
from protokoll.report.sections.lab_day.samples import sample_column

_JUST_UNDER_ONE = 1 - 1e-12
"""A distance that equals the threshold but for rounding errors does not agree."""


def write_series_comparisons(context: Context, analysis: Analysis) -> Blocks:
    """Writes a table for each series of the topic that is compared row by row."""
    names = set(context.topic.names)
    for pair in analysis.comparisons:
        if pair.name in names and pair.other_value.ndim:
            yield paragraph(count_agreements(context, pair))
            yield _series_table(context, pair)


def _series_table(context: Context, pair: ResultComparison) -> Table:
    rows, unit = shown_rows(len(pair.other_value)), pair.named.unit
    sides = [context.definition.named[name] for name in (pair.name, pair.other)]
    over_samples = next(filter(is_over_samples, sides), None)
    comparisons = [None if row is None else pair.at(row) for row in rows]
    name, other = context.symbol(pair.name), context.symbol(pair.other)
    columns = [
        sample_column(context, over_samples.scope, rows) if over_samples else row_number_column(rows),
        *distance_columns(context, f"|{name.tex} - {other.tex}|", unit, comparisons),
        *verdict_columns(context, comparisons, unit, is_one_series=True),
    ]
    caption = [context.say("caption.compared", name=name, other=other), describe_threshold(context)]
    return table(joined(caption), columns, f"tab:compared:{pair.name}:{pair.other}")


def describe_threshold(context: Context, criterion: str = "difference") -> Inline:
    """Says what the threshold is. `criterion` is the convention's, or `difference` between two results."""
    if criterion == "difference" and uses_en_number(context) and context.convention.expanded:
        criterion = "expanded_difference"
    return say_with_factor(context, f"caption.threshold_{criterion}", f"agreement.threshold_{criterion}")


def count_agreements(context: Context, pair: ResultComparison) -> Inline | None:
    """Says in how many rows one series agrees with the other, if any row has an uncertainty to judge by."""
    is_judged = pair.threshold > 0
    if not is_judged.any():
        return None
    agrees = np.abs(pair.difference.value[is_judged]) < pair.threshold[is_judged] * _JUST_UNDER_ONE
    names = {"name": context.symbol(pair.name), "other": context.symbol(pair.other)}
    counts = {"count": int(agrees.sum()), "of": len(agrees)}
    return say_with_factor(context, "compare.count", "agreement.count", **counts, **names)


def distance_columns(
    context: Context, head: str, unit: Unit, rows: Sequence[Comparison | None]
) -> Iterator[Column]:
    """A column of the distances under `head`, and one of the thresholds if there are any."""
    distances = uncertainties_for_column([row.difference if row else None for row in rows])
    yield context.number_column(head, unit.for_differences, distances)
    if any(row and row.threshold for row in rows):
        thresholds = uncertainties_for_column([row.threshold if row else None for row in rows])
        yield context.number_column(wording_tex(context, "head.threshold"), unit.for_differences, thresholds)


def verdict_columns(
    context: Context, rows: Sequence[Comparison | None], unit: Unit | None, *, is_one_series: bool = False
) -> Iterator[Column]:
    """The deviation in per cent, in σ if the course asks for that, and whether it agrees. No column is empty.

    Where the rows share a `unit`, σ itself gets a column. The per cents of one series share a decimal place.
    """
    percents = [percent_digits(context, row) if row and row.relative is not None else None for row in rows]
    if is_one_series:
        exact = [100 * row.relative if row and row.relative is not None else None for row in rows]
        rounded = uncertainties_for_column(exact, 2, even=True)
        percents = [None if number is None else context.numerals.decimal(number) for number in rounded]
    sigmas = [sigma_digits(context, row.sigmas) if row and row.sigmas is not None else None for row in rows]
    if any(percents):
        cells = [rf"{tex}\,\%" if tex else None for tex in percents]
        yield decimal_column(context.say("head.deviation"), cells)
    if any(sigmas) and context.shows("sigmas"):
        if unit is not None:
            cells = [
                context.notation.uncertainty(sigma, unit) if sigma else None for sigma in map(one_sigma, rows)
            ]
            yield decimal_column(Math(r"\sigma"), cells)
        yield decimal_column(context.say("head.sigmas"), sigmas)
    if any(sigmas):
        yield agreement_column(context, rows)


def agreement_column(context: Context, rows: Sequence[Comparison | None]) -> Column:
    """A column that says yes or no for each comparison, by the course's criterion."""
    words = {True: context.say("word.yes"), False: context.say("word.no"), None: "–"}
    head = context.say("head.agrees")
    if factor := agreement_factor(context):
        head = span(head, LineBreak(), context.say("agreement.head", factor=factor))
    return text_column(head, [words[row.agrees if row else None] for row in rows], "center")
