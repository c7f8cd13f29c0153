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
from protokoll.nodes.inline import Inline, Math, Once, Reference, joined
from protokoll.notation.fit_letters import fit_letter
from protokoll.notation.rounding import at_place, decimal_of, place_of, significant
from protokoll.notation.symbols import indexed
from protokoll.report.building import Blocks, paragraph, table
from protokoll.report.columns import (
    MOST_PRINTED_ROWS,
    row_number_column,
    text_column,
    uncertainties_for_column,
    values_for_column,
)
from protokoll.report.context import Context
from protokoll.report.sections.common.phrases import run_in_title
from protokoll.report.sections.fitting.names import fit_name, is_only_compared
from protokoll.report.table_shapes import fold_columns
from protokoll.solver.minimisation.separation import is_linear

_SIGNIFICANT = 0.05
_LISTED_ROWS = 8
_MOST_FOR_BINOMIAL = 100
"""With more points, the probability of one exact count says nothing, and only their share is stated."""

_FINE_FROM_DOF = 2000
"""From so many degrees of freedom on, χ²/f needs a third decimal to be told from its interval's ends."""


def write_fit_quality(context: Context, fits: Sequence[Fit], analysis: Analysis) -> Blocks:
    """Writes the course's tests for these fits, without a heading, and compares models of the same points."""
    by_points: dict[tuple[str, str, bytes], list[FitOutcome]] = {}
    for fit in fits:
        outcome = analysis.fits[fit.name]
        by_points.setdefault((fit.x, fit.y, outcome.points.used.tobytes()), []).append(outcome)
        tests = joined(_describe_tests(context, outcome))
        if tests and not is_only_compared(context, fit):
            yield paragraph(run_in_title(fit_name(context, fit)) if len(fits) > 1 else None, tests)
            yield from _write_residuals(context, outcome)
    for rivals in by_points.values():
        if len(rivals) > 1:
            yield from _write_comparison(context, rivals)


def scatter_symbol(context: Context) -> str:
    """The symbol for the standard deviation of the residuals."""
    return f"s_{{{fit_letter(context.notation, 'residual')}}}"


def _shows_chi2(context: Context) -> bool:
    return context.shows("chi2") or context.shows("chi2-interval")


def _departs_from_weights(context: Context, outcome: FitOutcome) -> bool:
    """Whether a χ² is printed that rests on other uncertainties than the weights do."""
    is_printed = _shows_chi2(context) and outcome.quality.p_value is not None
    return is_printed and not outcome.construction and not outcome.is_weighted_by_its_noise


def _write_residuals(context: Context, outcome: FitOutcome) -> Blocks:
    """Writes the terms of a χ² that rests on other uncertainties than the weights do."""
    rows = list(map(int, np.flatnonzero(outcome.points.used)))
    has_room = len(rows) <= MOST_PRINTED_ROWS and not context.is_brief(outcome.fit)
    if not has_room or not _departs_from_weights(context, outcome):
        return
    residual = fit_letter(context.notation, "residual")
    unit = context.notation.uncertainty_unit(outcome.fit.y)
    spreads = outcome.noise.spread[rows].tolist()
    uncertainty = context.notation.uncertainty_symbol(residual)
    columns = [
        row_number_column(rows),
        context.number_column(residual, unit, values_for_column(outcome.residuals.tolist(), min(spreads))),
        context.number_column(uncertainty, unit, uncertainties_for_column(spreads)),
    ]
    yield table(context.say("caption.chi2_terms"), fold_columns(columns), f"tab:residuals:{outcome.fit.name}")


def _describe_chi2_basis(context: Context, outcome: FitOutcome) -> Inline | None:
    """Says which uncertainties χ² rests on, where these are not simply the weights."""
    fit, points = outcome.fit, outcome.points
    if outcome.construction and points.x.bars[points.used].any():
        return context.say("quality.with_x", x=context.symbol(fit.x))
    if not _departs_from_weights(context, outcome):
        return Once(context.say("quality.pearson")) if fit.method == "poisson" else None
    letter = fit_letter(context.notation, "residual")
    uncertainty = context.notation.uncertainty_symbol(letter, row="i")
    terms = rf"\chi^2 = \sum ({indexed(letter, 'i')}/{uncertainty})^2"
    return context.say("quality.shared", x=context.symbol(fit.x), y=context.symbol(fit.y), sum=Math(terms))


def _describe_tests(context: Context, outcome: FitOutcome) -> Iterator[Inline | None]:
    if _shows_chi2(context):
        yield from _describe_chi2(context, outcome)
    if context.shows("r2") or context.shows("adjusted-r2"):
        yield from _describe_r2(context, outcome)
    if context.shows("binomial"):
        yield _describe_outside(context, outcome.quality)


def _probability(context: Context, probability: float, digits: int = 2) -> Inline:
    """A probability in per cent, or only a bound for it where it is extreme."""
    if probability < 0.0001:
        return context.say("quality.less_than", bound=Math(context.numerals.percent(0.0001, 1)))
    if probability > 0.995:
        return context.say("quality.more_than", bound=Math(context.numerals.percent(0.99)))
    return Math(context.numerals.percent(probability, digits))


def _describe_chi2(context: Context, outcome: FitOutcome) -> Iterator[Inline | None]:
    """States χ² and what it says about the model, or why this fit has none."""
    quality = outcome.quality
    if not quality.dof:
        yield context.say("quality.no_freedom")
    elif quality.reduced_chi2 is not None and quality.chi2 is not None and quality.p_value is not None:
        yield _describe_chi2_basis(context, outcome)
        yield _state_chi2(context, quality.chi2, quality.reduced_chi2, quality.dof)
        yield from _judge_chi2(context, quality, quality.reduced_chi2, quality.p_value)
    elif outcome.fit.method == "poisson":
        yield context.say("quality.sparse")
    elif quality.chi2 is None:
        yield context.say("quality.unweighted")
    elif not outcome.noise.is_independent:
        yield context.say("quality.correlated")


def _rounded_chi2(reduced: float, dof: int) -> Decimal:
    return at_place(decimal_of(reduced), -2 if dof < _FINE_FROM_DOF else -3)


def _state_chi2(context: Context, chi2: float, reduced: float, dof: int) -> Inline:
    shown, letter = _rounded_chi2(reduced, dof), fit_letter(context.notation, "dof")
    if not 0.1 < reduced < 100:
        shown = significant(reduced, 3 if reduced > 1 else 2)
    return context.say(
        "quality.chi2_one" if dof == 1 else "quality.chi2",
        chi2=Math(rf"\chi^2 = {context.numerals.digits(chi2)}"),
        dof=Math(f"{letter} = {dof}"),
        reduced=Math(rf"\chi^2/{letter} = {context.numerals.decimal(shown)}"),
    )


def _judge_chi2(context: Context, quality: Quality, reduced: float, p_value: float) -> Iterator[Inline]:
    """Says where the reduced χ² lies against its expected interval, and what follows from that."""
    low, high = quality.interval
    side = verdict = "above" if reduced > high else "below"
    if low <= reduced <= high:
        side, verdict = "within", "fine"
    elif min(p_value, 1 - p_value) >= _SIGNIFICANT:
        verdict = "chance" if context.shows("chi2-interval") else "fine"
    if context.shows("chi2-interval"):
        first, last = (context.numerals.plain(_rounded_chi2(end, quality.dof)) for end in (low, high))
        interval = Math(rf"[{first};\ {last}]")
        yield context.say(f"quality.{side}", interval=interval, probability=_probability(context, p_value))
    yield context.say(f"quality.reading_{verdict}")


def _rounded_r2(number: float) -> Decimal:
    """Rounds an R² so that it shows two digits of what is missing to one, and three to ten decimals."""
    gap = significant(1 - number, 2)
    return at_place(decimal_of(number), max(-10, min(-3, place_of(gap))))


def _describe_r2(context: Context, outcome: FitOutcome) -> Iterator[Inline]:
    """States the coefficient of determination, R²."""
    fit, quality = outcome.fit, outcome.quality
    if quality.r2 is None or quality.adjusted_r2 is None:
        return
    stated = Math(f"{_r2_symbol(context)} = {context.numerals.decimal(_rounded_r2(quality.r2))}")
    if context.shows("adjusted-r2"):
        adjusted = context.numerals.decimal(_rounded_r2(quality.adjusted_r2))
        yield context.say("quality.r2", r2=stated, adjusted=Math(adjusted))
    else:
        yield context.say("quality.plain_r2", r2=stated)
    if not is_linear(fit.numeric, fit.free):
        yield Once(context.say("quality.r2_not_linear"))


def _r2_symbol(context: Context) -> str:
    return f"{fit_letter(context.notation, 'determination')}^2"


def _describe_outside(context: Context, quality: Quality) -> Inline | None:
    """Says which points lie more than 2σ from the curve, and how likely so many are (binomial test)."""
    if not quality.dof:
        return None
    count = len(quality.outside)
    is_too_many = quality.outside_tail < _SIGNIFICANT
    verdict = context.say("quality.too_many" if is_too_many else "quality.as_expected")
    if quality.count > _MOST_FOR_BINOMIAL:
        share = Math(context.numerals.percent(count / quality.count))
        where = context.say("quality.outside_share", count=count, of=quality.count, share=share)
        return joined([where, verdict])
    rows = context.listed(str(row + 1) for row in quality.outside)
    slots: dict[str, Inline | int] = {"count": count, "of": quality.count, "rows": rows}
    probability = _probability(context, quality.outside_probability, 3)
    if not count:
        return context.say("quality.outside_none", probability=probability, **slots)
    key = "quality.outside_several" if count <= _LISTED_ROWS else "quality.outside_many"
    where = context.say("quality.outside_one" if count == 1 else key, **slots)
    return joined([where, context.say("quality.binomial", probability=probability), verdict])


def _write_comparison(context: Context, rivals: Sequence[FitOutcome]) -> Blocks:
    """Writes a table of several models of the same points, and names the one that fits best."""
    first, qualities = rivals[0].fit, [outcome.quality for outcome in rivals]
    names, dof = [fit_name(context, outcome.fit) for outcome in rivals], fit_letter(context.notation, "dof")
    equations = (Reference(f"eq:model:{rival.fit.name}") for rival in rivals)
    models = map(joined, zip(names, equations, strict=True))
    columns = [
        text_column(context.say("head.model"), list(models)),
        context.number_column(dof, ONE, [Decimal(quality.dof) for quality in qualities]),
    ]
    caption = [context.say("caption.comparison", dof=Math(dof))]
    key, scores = "quality.best_chi2", [quality.reduced_chi2 for quality in qualities]
    if None not in scores and _shows_chi2(context):
        columns.append(_reduced_column(context, scores))
        if context.shows("chi2-interval"):
            p_values = [quality.p_value for quality in qualities]
            cells = ["–" if p_value is None else _probability(context, p_value) for p_value in p_values]
            columns.append(text_column(Math(fit_letter(context.notation, "probability")), cells, "center"))
    else:
        key, scores = "quality.best_scatter", [quality.residual_std for quality in qualities]
        symbol, unit = scatter_symbol(context), context.notation.uncertainty_unit(first.y)
        columns.append(context.number_column(symbol, unit, uncertainties_for_column(scores)))
        caption.append(context.say("caption.scatter", symbol=Math(symbol)))
    if context.shows("r2"):
        columns.append(_r2_column(context, _r2_symbol(context), [quality.r2 for quality in qualities]))
    if context.shows("adjusted-r2"):
        head = rf"R_\mathrm{{{context.wording['index.adjusted']}}}^2"
        columns.append(_r2_column(context, head, [quality.adjusted_r2 for quality in qualities]))
    if None not in scores:
        best = names[scores.index(min(score or 0 for score in scores))]
        yield paragraph(context.say(key, name=best, reduced=Math(rf"\chi^2/{dof}")))
    yield table(joined(caption), columns, f"tab:comparison:{first.name}")


def quality_columns(context: Context, outcomes: Sequence[FitOutcome | None]) -> list[Column]:
    """The column with the course's figure of merit for one fit of each sample, if the course has one."""
    reduced = [outcome.quality.reduced_chi2 if outcome else None for outcome in outcomes]
    if context.shows("chi2") and any(reduced):
        return [_reduced_column(context, reduced)]
    r2 = [outcome.quality.r2 if outcome else None for outcome in outcomes]
    return [_r2_column(context, _r2_symbol(context), r2)] if context.shows("r2") else []


def _reduced_column(context: Context, reduced: Sequence[float | None]) -> Column:
    numbers = [None if number is None else significant(number, 3) for number in reduced]
    return context.number_column(rf"\chi^2/{fit_letter(context.notation, 'dof')}", ONE, numbers)


def _r2_column(context: Context, head: str, numbers: Sequence[float | None]) -> Column:
    rounded = [None if number is None else _rounded_r2(number) for number in numbers]
    return context.number_column(head, ONE, rounded)
