"""How well each fit describes its points, and how models of the same points compare."""

from collections.abc import Iterator, Sequence
from decimal import Decimal

from protokoll.analysis.engine import Analysis
from protokoll.analysis.fitting.outcome import FitOutcome
from protokoll.analysis.fitting.quality import Quality
from protokoll.basics.units import ONE
from protokoll.definition.model import Fit
from protokoll.nodes.blocks import Column
from protokoll.nodes.inline import Inline, Math, Reference, Styled, joined, span
from protokoll.notation.rounding import at_place, decimal_of, significant
from protokoll.report.building import Blocks, paragraph, table
from protokoll.report.columns import (
    sizes_for_column,
    text_column,
)
from protokoll.report.context import Context
from protokoll.report.sections.fits import fit_name, is_only_compared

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
    for rivals in groups.values():
        if len(rivals) > 1:
            yield from _comparison(context, rivals)


def _tests(context: Context, outcome: FitOutcome) -> Iterator[Inline | None]:
    if context.shows("chi2") or context.shows("chi2-interval"):
        yield from _chi2(context, outcome)
    if context.shows("r2") or context.shows("adjusted-r2"):
        yield _determination(context, outcome.quality)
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
    shown = at_place(decimal_of(reduced), places) if 0.1 < reduced < 100 else significant(reduced, 2)
    figures = context.say(
        "quality.chi2",
        chi2=Math(rf"\chi^2 = {numerals.digits(quality.chi2)}"),
        dof=Math(f"f = {quality.dof}"),
        reduced=Math(rf"\chi^2/f = {numerals.decimal(shown)}"),
    )
    side = "within" if low <= reduced <= high else "above" if reduced > high else "below"
    is_significant = min(quality.p_value, 1 - quality.p_value) < _SIGNIFICANT
    reading = "fine" if side == "within" else side if is_significant else "chance"
    if not context.shows("chi2-interval"):
        reading = "fine" if reading == "chance" else reading
        return [figures, context.say(f"quality.reading_{reading}")]
    where = context.say(
        f"quality.{side}", interval=interval, probability=_probability(context, quality.p_value)
    )
    return [figures, where, context.say(f"quality.reading_{reading}")]


def _near_one(number: float) -> Decimal:
    """With two digits of what is missing to one."""
    gap = significant(1 - number, 2)
    return at_place(decimal_of(number), max(-10, min(-3, int(gap.as_tuple().exponent))))


def _determination(context: Context, quality: Quality) -> Inline | None:
    if quality.r2 is None or quality.adjusted_r2 is None:
        return None
    r2, adjusted = (
        context.numerals.decimal(_near_one(number)) for number in (quality.r2, quality.adjusted_r2)
    )
    if not context.shows("adjusted-r2"):
        return context.say("quality.plain_r2", r2=Math(f"R^2 = {r2}"))
    return context.say("quality.r2", r2=Math(f"R^2 = {r2}"), adjusted=Math(adjusted))


def _outside(context: Context, quality: Quality) -> Inline | None:
    count = len(quality.outside)
    if not quality.dof:
        return None
    if quality.count > 100:
        return context.say(
            "quality.outside_share",
            count=count,
            of=quality.count,
            share=Math(context.numerals.percent(count / quality.count)),
        )
    key = "none" if not count else "one" if count == 1 else "several" if count <= _LISTED_ROWS else "many"
    rows = context.listed(str(row + 1) for row in quality.outside)
    where = context.say(f"quality.outside_{key}", count=count, of=quality.count, rows=rows)
    return joined(
        [
            where,
            context.say(
                "quality.binomial", probability=_probability(context, quality.outside_probability, 3)
            ),
        ]
    )


def _comparison(context: Context, rivals: Sequence[FitOutcome]) -> Blocks:
    qualities = [outcome.quality for outcome in rivals]
    names = [fit_name(context, outcome.fit) for outcome in rivals]
    columns = [
        text_column(
            context.say("head.model"),
            [
                joined([name, Reference(f"eq:model:{outcome.fit.name}")])
                for name, outcome in zip(names, rivals, strict=True)
            ],
        ),
        context.number_column("f", ONE, [Decimal(quality.dof) for quality in qualities]),
    ]
    reduced = [quality.reduced_chi2 for quality in qualities]
    if None not in reduced:
        columns.append(_reduced_column(context, reduced))
    else:
        scatters = sizes_for_column([quality.residual_std for quality in qualities])
        columns.append(context.number_column("s_r", context.notation.size_unit(rivals[0].fit.y), scatters))
    if None not in reduced and context.shows("chi2-interval"):
        chances = [
            "–" if quality.p_value is None else _probability(context, quality.p_value)
            for quality in qualities
        ]
        columns.append(text_column(Math("p"), chances, "center"))
    if context.shows("r2"):
        columns.append(_near_one_column(context, "R^2", [quality.r2 for quality in qualities]))
    if context.shows("adjusted-r2"):
        head = rf"R_\mathrm{{{context.wording['index.adjusted']}}}^2"
        columns.append(_near_one_column(context, head, [quality.adjusted_r2 for quality in qualities]))
    scores = reduced if None not in reduced else [quality.residual_std for quality in qualities]
    best = None
    if None not in scores:
        name = names[min(range(len(names)), key=lambda index: scores[index] or 0)]
        best = context.say("quality.best_chi2" if scores is reduced else "quality.best_scatter", name=name)
    yield paragraph(best)
    yield table(context.say("caption.comparison"), columns, f"tab:comparison:{rivals[0].fit.name}")


def quality_columns(context: Context, outcomes: Sequence[FitOutcome | None]) -> list[Column]:
    """The course's figure of merit for one fit of each sample."""
    reduced = [outcome.quality.reduced_chi2 if outcome else None for outcome in outcomes]
    if context.shows("chi2") and any(reduced):
        return [_reduced_column(context, reduced)]
    if context.shows("r2"):
        return [
            _near_one_column(
                context, "R^2", [outcome.quality.r2 if outcome else None for outcome in outcomes]
            )
        ]
    return []


def _reduced_column(context: Context, reduced: Sequence[float | None]) -> Column:
    numbers = [None if number is None else significant(number, 3) for number in reduced]
    return context.number_column(r"\chi^2/f", ONE, numbers)


def _near_one_column(context: Context, head: str, numbers: Sequence[float | None]) -> Column:
    return context.number_column(
        head, ONE, [None if number is None else _near_one(number) for number in numbers]
    )
