"""How well each fit describes its points, and how models of the same points compare."""

from collections.abc import Iterator, Sequence
from decimal import Decimal

import numpy as np

from protokoll.analysis.engine import Analysis
from protokoll.analysis.fitting.outcome import FitOutcome
from protokoll.analysis.fitting.quality import Quality
from protokoll.basics.units import ONE
from protokoll.definition.model import Fit
from protokoll.nodes.blocks import Column
from protokoll.nodes.inline import Inline, Math, Once, Reference, Styled, joined, span
from protokoll.notation.fit_letters import fit_letter
from protokoll.notation.rounding import at_place, decimal_of, significant
from protokoll.notation.symbols import indexed
from protokoll.report.building import Blocks, paragraph, table
from protokoll.report.columns import (
    PRINTED_WHOLE,
    row_number_column,
    sizes_for_column,
    text_column,
    values_for_column,
)
from protokoll.report.context import Context
from protokoll.report.sections.fits import fit_name, is_only_compared
from protokoll.report.table_shapes import fold_columns
from protokoll.solver.minimisation.separation import is_linear

_SIGNIFICANT = 0.05
_LISTED_ROWS = 8


def write_fit_quality(context: Context, fits: Sequence[Fit], analysis: Analysis) -> Blocks:
    """The course's tests for these fits, without a heading. A rival shows only in the comparison."""
    outcomes = [analysis.fits[fit.name] for fit in fits]
    groups: dict[tuple[str, str, bytes], list[FitOutcome]] = {}
    for outcome in outcomes:
        fit = outcome.fit
        groups.setdefault((fit.x, fit.y, outcome.points.used.tobytes()), []).append(outcome)
        tests = list(filter(None, _tests(context, outcome)))
        if tests and not is_only_compared(context, fit):
            opening = Styled("bold", span(fit_name(context, fit), "."))
            yield paragraph(opening if len(outcomes) > 1 else None, *tests)
            yield from _residuals(context, outcome)
    for rivals in groups.values():
        if len(rivals) > 1:
            yield from _comparison(context, rivals)


def scatter_symbol(context: Context) -> str:
    """The standard deviation of the residuals."""
    return f"s_{{{fit_letter(context.notation, 'residual')}}}"


def _departs_from_weights(context: Context, outcome: FitOutcome) -> bool:
    """Whether a χ² is printed that rests on other uncertainties than the weights do."""
    is_printed = (
        context.shows("chi2") or context.shows("chi2-interval")
    ) and outcome.quality.p_value is not None
    return is_printed and not outcome.construction and not outcome.is_weighted_by_its_noise


def _residuals(context: Context, outcome: FitOutcome) -> Blocks:
    """The terms of such a χ²."""
    rows = list(map(int, np.flatnonzero(outcome.points.used)))
    if (
        not _departs_from_weights(context, outcome)
        or len(rows) > PRINTED_WHOLE
        or context.is_brief(outcome.fit)
    ):
        return
    residual, unit = fit_letter(context.notation, "residual"), context.notation.size_unit(outcome.fit.y)
    sizes = outcome.noise.spread[rows].tolist()
    columns = [
        row_number_column(rows),
        context.number_column(residual, unit, values_for_column(outcome.residuals.tolist(), min(sizes))),
        context.number_column(context.notation.size_symbol(residual), unit, sizes_for_column(sizes)),
    ]
    yield table(context.say("caption.chi2_terms"), fold_columns(columns), f"tab:residuals:{outcome.fit.name}")


def _basis_of_chi2(context: Context, outcome: FitOutcome) -> list[Inline]:
    fit, points = outcome.fit, outcome.points
    if outcome.construction and points.x.bars[points.used].any():
        return [context.say("quality.with_x", x=context.symbol(fit.x))]
    if not _departs_from_weights(context, outcome):
        return [Once(context.say("quality.pearson"))] if fit.method == "poisson" else []
    letter = fit_letter(context.notation, "residual")
    terms = rf"\chi^2 = \sum ({indexed(letter, 'i')}/{context.notation.size_symbol(letter, row='i')})^2"
    return [context.say("quality.shared", x=context.symbol(fit.x), y=context.symbol(fit.y), sum=Math(terms))]


def _tests(context: Context, outcome: FitOutcome) -> Iterator[Inline | None]:
    if context.shows("chi2") or context.shows("chi2-interval"):
        yield from _chi2(context, outcome)
    if context.shows("r2") or context.shows("adjusted-r2"):
        yield from _determination(context, outcome)
    if context.shows("binomial"):
        yield _outside(context, outcome.quality)


def _probability(context: Context, probability: float, digits: int = 2) -> Inline:
    if probability < 0.0001:
        return context.say("quality.less_than", bound=Math(context.numerals.percent(0.0001, 1)))
    if probability > 0.995:
        return context.say("quality.more_than", bound=Math(context.numerals.percent(0.99)))
    return Math(context.numerals.percent(probability, digits))


def _chi2(context: Context, outcome: FitOutcome) -> list[Inline]:
    quality = outcome.quality
    numerals, reduced = context.numerals, quality.reduced_chi2
    if not quality.dof:
        return [context.say("quality.no_freedom")]
    if reduced is None or quality.chi2 is None or quality.p_value is None:
        if outcome.fit.method == "poisson":
            return [context.say("quality.sparse")]
        if quality.chi2 is None:
            return [context.say("quality.unweighted")]
        return [] if outcome.noise.is_independent else [context.say("quality.correlated")]
    low, high = quality.interval
    places = -2 if quality.dof < 2000 else -3
    ends = (numerals.plain(at_place(decimal_of(end), places)) for end in (low, high))
    interval = Math("[" + r";\ ".join(ends) + "]")
    shown = at_place(decimal_of(reduced), places)
    if not 0.1 < reduced < 100:
        shown = significant(reduced, 3 if reduced > 1 else 2)
    dof = fit_letter(context.notation, "dof")
    figures = context.say(
        "quality.chi2_one" if quality.dof == 1 else "quality.chi2",
        chi2=Math(rf"\chi^2 = {numerals.digits(quality.chi2)}"),
        dof=Math(f"{dof} = {quality.dof}"),
        reduced=Math(rf"\chi^2/{dof} = {numerals.decimal(shown)}"),
    )
    figures = joined([*_basis_of_chi2(context, outcome), figures])
    side = reading = "above" if reduced > high else "below"
    if low <= reduced <= high:
        side, reading = "within", "fine"
    elif min(quality.p_value, 1 - quality.p_value) >= _SIGNIFICANT:
        reading = "chance" if context.shows("chi2-interval") else "fine"
    if not context.shows("chi2-interval"):
        return [figures, context.say(f"quality.reading_{reading}")]
    where = context.say(
        f"quality.{side}", interval=interval, probability=_probability(context, quality.p_value)
    )
    return [figures, where, context.say(f"quality.reading_{reading}")]


def _near_one(number: float) -> Decimal:
    """With two digits of what is missing to one."""
    gap = significant(1 - number, 2)
    return at_place(decimal_of(number), max(-10, min(-3, int(gap.as_tuple().exponent))))


def _determination(context: Context, outcome: FitOutcome) -> Iterator[Inline]:
    fit, quality = outcome.fit, outcome.quality
    if quality.r2 is None or quality.adjusted_r2 is None:
        return
    r2, adjusted = (
        context.numerals.decimal(_near_one(number)) for number in (quality.r2, quality.adjusted_r2)
    )
    stated = Math(f"{_r2_symbol(context)} = {r2}")
    if context.shows("adjusted-r2"):
        yield context.say("quality.r2", r2=stated, adjusted=Math(adjusted))
    else:
        yield context.say("quality.plain_r2", r2=stated)
    if not is_linear(fit.numeric, fit.free):
        yield Once(context.say("quality.r2_not_linear"))


def _r2_symbol(context: Context) -> str:
    return f"{fit_letter(context.notation, 'determination')}^2"


def _outside(context: Context, quality: Quality) -> Inline | None:
    count = len(quality.outside)
    if not quality.dof:
        return None
    verdict = context.say(
        "quality.too_many" if quality.outside_tail < _SIGNIFICANT else "quality.as_expected"
    )
    if quality.count > 100:
        share = Math(context.numerals.percent(count / quality.count))
        return joined(
            [context.say("quality.outside_share", count=count, of=quality.count, share=share), verdict]
        )
    key = "quality.outside_several" if count <= _LISTED_ROWS else "quality.outside_many"
    key = "quality.outside_one" if count == 1 else key
    rows = context.listed(str(row + 1) for row in quality.outside)
    probability = _probability(context, quality.outside_probability, 3)
    if not count:
        return context.say(
            "quality.outside_none", count=count, of=quality.count, rows=rows, probability=probability
        )
    where = context.say(key, count=count, of=quality.count, rows=rows)
    return joined([where, context.say("quality.binomial", probability=probability), verdict])


def _comparison(context: Context, rivals: Sequence[FitOutcome]) -> Blocks:
    qualities = [outcome.quality for outcome in rivals]
    names = [fit_name(context, outcome.fit) for outcome in rivals]
    dof = fit_letter(context.notation, "dof")
    columns = [
        text_column(
            context.say("head.model"),
            [
                joined([name, Reference(f"eq:model:{outcome.fit.name}")])
                for name, outcome in zip(names, rivals, strict=True)
            ],
        ),
        context.number_column(dof, ONE, [Decimal(quality.dof) for quality in qualities]),
    ]
    reduced = [quality.reduced_chi2 for quality in qualities]
    is_by_chi2 = None not in reduced and (context.shows("chi2") or context.shows("chi2-interval"))
    caption = [context.say("caption.comparison", dof=Math(dof))]
    if is_by_chi2:
        columns.append(_reduced_column(context, reduced))
    else:
        scatters = sizes_for_column([quality.residual_std for quality in qualities])
        columns.append(
            context.number_column(
                scatter_symbol(context), context.notation.size_unit(rivals[0].fit.y), scatters
            )
        )
        caption.append(context.say("caption.scatter", symbol=Math(scatter_symbol(context))))
    if is_by_chi2 and context.shows("chi2-interval"):
        chances = [
            "–" if quality.p_value is None else _probability(context, quality.p_value)
            for quality in qualities
        ]
        columns.append(text_column(Math(fit_letter(context.notation, "probability")), chances, "center"))
    if context.shows("r2"):
        columns.append(_near_one_column(context, _r2_symbol(context), [quality.r2 for quality in qualities]))
    if context.shows("adjusted-r2"):
        head = rf"R_\mathrm{{{context.wording['index.adjusted']}}}^2"
        columns.append(_near_one_column(context, head, [quality.adjusted_r2 for quality in qualities]))
    scores = reduced if is_by_chi2 else [quality.residual_std for quality in qualities]
    best = None
    if None not in scores:
        name = names[min(range(len(names)), key=lambda index: scores[index] or 0)]
        key = "quality.best_chi2" if is_by_chi2 else "quality.best_scatter"
        best = context.say(key, name=name, reduced=Math(rf"\chi^2/{dof}"))
    yield paragraph(best)
    yield table(joined(caption), columns, f"tab:comparison:{rivals[0].fit.name}")


def quality_columns(context: Context, outcomes: Sequence[FitOutcome | None]) -> list[Column]:
    """The course's figure of merit for one fit of each sample."""
    reduced = [outcome.quality.reduced_chi2 if outcome else None for outcome in outcomes]
    if context.shows("chi2") and any(reduced):
        return [_reduced_column(context, reduced)]
    if context.shows("r2"):
        return [
            _near_one_column(
                context,
                _r2_symbol(context),
                [outcome.quality.r2 if outcome else None for outcome in outcomes],
            )
        ]
    return []


def _reduced_column(context: Context, reduced: Sequence[float | None]) -> Column:
    numbers = [None if number is None else significant(number, 3) for number in reduced]
    return context.number_column(rf"\chi^2/{fit_letter(context.notation, 'dof')}", ONE, numbers)


def _near_one_column(context: Context, head: str, numbers: Sequence[float | None]) -> Column:
    return context.number_column(
        head, ONE, [None if number is None else _near_one(number) for number in numbers]
    )
