"""How well each fit describes its points, and how models of the same points compare."""

from collections.abc import Sequence
from decimal import Decimal

from markupsafe import Markup

from protokoll.analysis.engine import Analysis
from protokoll.analysis.estimate import Estimate
from protokoll.analysis.fitting.outcome import FitOutcome
from protokoll.analysis.fitting.quality import Quality
from protokoll.basics.units import ONE
from protokoll.notation.rounding import at_place, decimal_of, significant
from protokoll.report.columns import text_column
from protokoll.report.writer import Writer

_SIGNIFICANT = 0.05
_LISTED_ROWS = 8


def write_fit_quality(writer: Writer, analysis: Analysis, undiscussed: Sequence[Estimate]) -> None:
    if not analysis.fits:
        return
    writer.heading(writer.say("heading.quality"))
    groups: dict[tuple[str, str, bytes], list[FitOutcome]] = {}
    for outcome in analysis.fits.values():
        fit = outcome.fit
        groups.setdefault((fit.x, fit.y, outcome.points.used.tobytes()), []).append(outcome)
        opening = Markup("<b>{}.</b>").format(fit.title or fit.name) if len(analysis.fits) > 1 else None
        others = [
            writer.math(f"{writer.notation.symbol(item.named.name)} = {writer.notation.result(item)}")
            for item in undiscussed
            if item.named.name in fit.free and len(fit.free) <= 3
        ]
        further = writer.say("quality.further", results=writer.listed(others)) if others else None
        writer.paragraph(opening, *_chi2(writer, outcome), _determination(writer, outcome.quality))
        excluded = (
            writer.say("fit.excluded", row=row + 1, reason=reason.rstrip("."))
            for row, reason in sorted(fit.excluded.items())[:_LISTED_ROWS]
        )
        writer.paragraph(_outside(writer, outcome.quality), *excluded)
        writer.paragraph(further)
    for rivals in groups.values():
        if len(rivals) > 1:
            _comparison(writer, rivals)


def _probability(writer: Writer, probability: float, digits: int = 2) -> Markup:
    if probability < 0.0001:
        return writer.say("quality.less_than", bound=writer.math(writer.numerals.percent(0.0001, 1)))
    if probability > 0.995:
        return writer.say("quality.more_than", bound=writer.math(writer.numerals.percent(0.99)))
    return writer.math(writer.numerals.percent(probability, digits))


def _chi2(writer: Writer, outcome: FitOutcome) -> list[Markup]:
    quality = outcome.quality
    numerals, reduced = writer.numerals, quality.reduced_chi2
    if not quality.dof:
        return [writer.say("quality.no_freedom")]
    if reduced is None or quality.chi2 is None or quality.p_value is None:
        if outcome.fit.method == "poisson":
            return [writer.say("quality.sparse")]
        return [writer.say("quality.unweighted")] if quality.chi2 is None else []
    low, high = quality.interval
    places = -2 if quality.dof < 2000 else -3
    ends = (numerals.plain(at_place(decimal_of(end), places)) for end in (low, high))
    interval = writer.math("[" + r";\ ".join(ends) + "]")
    shown = at_place(decimal_of(reduced), places) if 0.1 < reduced < 100 else significant(reduced, 2)
    figures = writer.say(
        "quality.chi2",
        chi2=writer.math(rf"\chi^2 = {numerals.digits(quality.chi2)}"),
        dof=writer.math(f"f = {quality.dof}"),
        reduced=writer.math(rf"\chi^2/f = {numerals.decimal(shown)}"),
    )
    side = "within" if low <= reduced <= high else "above" if reduced > high else "below"
    is_significant = min(quality.p_value, 1 - quality.p_value) < _SIGNIFICANT
    reading = "fine" if side == "within" else side if is_significant else "chance"
    where = writer.say(
        f"quality.{side}", interval=interval, probability=_probability(writer, quality.p_value)
    )
    return [figures, where, writer.say(f"quality.reading_{reading}")]


def _near_one(number: float) -> Decimal:
    """With two digits of what is missing to one."""
    gap = significant(1 - number, 2)
    return at_place(decimal_of(number), max(-10, min(-3, int(gap.as_tuple().exponent))))


def _determination(writer: Writer, quality: Quality) -> Markup | None:
    if quality.r2 is None or quality.adjusted_r2 is None:
        return None
    r2, adjusted = (
        writer.numerals.decimal(_near_one(number)) for number in (quality.r2, quality.adjusted_r2)
    )
    return writer.say("quality.r2", r2=writer.math(f"R^2 = {r2}"), adjusted=writer.math(adjusted))


def _outside(writer: Writer, quality: Quality) -> Markup | None:
    count = len(quality.outside)
    if not quality.dof:
        return None
    if quality.count > 100:
        return writer.say(
            "quality.outside_share",
            count=count,
            of=quality.count,
            share=writer.math(writer.numerals.percent(count / quality.count)),
        )
    key = "none" if not count else "one" if count == 1 else "several" if count <= _LISTED_ROWS else "many"
    rows = writer.listed(str(row + 1) for row in quality.outside)
    where = writer.say(f"quality.outside_{key}", count=count, of=quality.count, rows=rows)
    return Markup(" ").join(
        [
            where,
            writer.say("quality.binomial", probability=_probability(writer, quality.outside_probability, 3)),
        ]
    )


def _comparison(writer: Writer, rivals: Sequence[FitOutcome]) -> None:
    qualities = [outcome.quality for outcome in rivals]
    names = [Markup.escape(outcome.fit.title or outcome.fit.name) for outcome in rivals]
    columns = [
        text_column(
            writer.say("head.model"),
            [
                Markup("{} {}").format(name, writer.references[f"model {outcome.fit.name}"])
                for name, outcome in zip(names, rivals, strict=True)
            ],
        ),
        writer.number_column("f", ONE, [Decimal(quality.dof) for quality in qualities]),
    ]
    reduced = [quality.reduced_chi2 for quality in qualities]
    if None not in reduced:
        columns.append(
            writer.number_column(r"\chi^2/f", ONE, [significant(number or 0, 3) for number in reduced])
        )
        chances = [
            Markup("–") if quality.p_value is None else _probability(writer, quality.p_value)
            for quality in qualities
        ]
        columns.append(text_column(writer.math("p"), chances, "center"))
    for head, numbers in (
        ("R^2", [q.r2 for q in qualities]),
        (rf"R_\mathrm{{{writer.wording['index.adjusted']}}}^2", [q.adjusted_r2 for q in qualities]),
    ):
        columns.append(
            writer.number_column(
                head, ONE, [None if number is None else _near_one(number) for number in numbers]
            )
        )
    scores = reduced if None not in reduced else [quality.residual_std for quality in qualities]
    best = None
    if None not in scores:
        name = names[min(range(len(names)), key=lambda index: scores[index] or 0)]
        best = writer.say("quality.best_chi2" if scores is reduced else "quality.best_scatter", name=name)
    writer.paragraph(writer.say("quality.comparison", table=writer.next_table()), best)
    writer.table(writer.say("caption.comparison"), columns)
