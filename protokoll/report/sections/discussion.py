"""Diskussion: each rounded result, its comparison with the literature, and what would improve it."""

from markupsafe import Markup, escape

from protokoll.analysis.engine import Analysis
from protokoll.analysis.estimate import Estimate
from protokoll.analysis.improvement import Improvement
from protokoll.basics.notices import Notice
from protokoll.definition.model import Quantity
from protokoll.notation.numbers import with_unit
from protokoll.notation.rounding import digits_by_rule, round_uncertainty
from protokoll.report.blocks import Result
from protokoll.report.sections.fit_quality import write_fit_quality
from protokoll.report.sections.introduction import own_text
from protokoll.report.sections.literature import write_comparison
from protokoll.report.sections.rules import level_text, rounding_text
from protokoll.report.writer import Writer


def write_discussion(writer: Writer, analysis: Analysis) -> None:
    writer.section("discussion_section")
    results = [analysis.estimates[name] for name in writer.definition.final]
    main = [analysis.estimates[name] for name in writer.definition.discussed]
    for estimate in main:
        writer.heading(writer.say("heading.result", name=writer.titled(estimate.named.name)))
        _result(writer, estimate)
        if estimate.comparison and estimate.named.literature:
            write_comparison(writer, estimate, estimate.comparison, estimate.named.literature)
        if improvement := analysis.improvements.get(estimate.named.name):
            _improvement(writer, estimate, improvement, analysis)
    write_fit_quality(writer, analysis, [item for item in results if item not in main])
    own_text(writer, "discussion", analysis.estimates)
    notices = [*analysis.notices, *writer.notices]
    if notices:
        writer.heading(writer.say("heading.warnings"))
    for text in dict.fromkeys(_warning(writer, notice) for notice in notices):
        writer.note("warning", text)


def _warning(writer: Writer, notice: Notice) -> Markup:
    return Markup(
        writer.wording.notice(
            notice,
            lambda name: str(writer.symbol(name)),
            lambda text: str(escape(text)),
            lambda tex: str(writer.math(tex)),
        )
    )


def _result(writer: Writer, estimate: Estimate) -> None:
    notation, convention, named = writer.notation, writer.convention, estimate.named
    symbol, value, total = notation.symbol(named.name), float(estimate.value), float(estimate.total)
    relation = (
        r"\in"
        if convention.notation == "interval" and not convention.separate and total and not estimate.bounds
        else "="
    )
    lines = [writer.math(f"{symbol} {relation} {notation.result(estimate)}")]
    uses_fit = any(route.role == "weights" for route in estimate.uncertain.slopes)
    remark = (
        writer.say("result.standard_error")
        if uses_fit and convention.fit_errors == "standard"
        else level_text(writer)
    )
    if not convention.separate and len(estimate.budget.rows) > 1 and not estimate.bounds:
        remark = Markup("{}, {}").format(writer.say(f"term.{convention.propagation}"), remark)
    if estimate.expansion and total:
        expanded = notation.forms.merged(value, float(estimate.expansion.expanded), named.unit, "plus-minus")
        factor = writer.math(f"k = {writer.numerals.digits(float(estimate.expansion.factor))}")
        lines = [
            writer.say("result.standard", result=lines[0]),
            writer.say("result.expanded", result=writer.math(f"{symbol} = {expanded}"), factor=factor),
        ]
        remark = level_text(writer)
    writer.add(Result(lines, remark if total else writer.say("result.exact")))
    if not total:
        return
    writer.paragraph(*_parts(writer, estimate), _relative(writer, estimate), _interval(writer, estimate))
    sizes = (
        [float(size) for size in (estimate.stat, estimate.syst) if size] if convention.separate else [total]
    )
    steps = [
        writer.say(
            f"why.rounded_{digits_by_rule(size, convention.rounding)}",
            size=writer.math(notation.size(size, named.unit, 4)),
            rounded=writer.math(
                with_unit(
                    writer.numerals.decimal(round_uncertainty(size, convention.rounding)),
                    named.unit.of_differences,
                )
            ),
        )
        for size in (estimate.bounds or sizes)
        if size
    ]
    writer.explain(
        "rounding",
        rule=rounding_text(writer) if writer.is_first("rounding rule") else "",
        steps=Markup(" ").join(steps),
    )


def _parts(writer: Writer, estimate: Estimate) -> list[Markup]:
    notation, unit = writer.notation, estimate.named.unit
    if not writer.convention.separate or estimate.bounds:
        return []
    stat, syst = float(estimate.stat or 0), float(estimate.syst or 0)
    if not stat or not syst:
        return [writer.say("result.only_stat" if stat else "result.only_syst")]
    if dropped := notation.forms.dropped_part(stat, syst):
        ratio = writer.math(writer.numerals.digits(max(stat, syst) / min(stat, syst), 2))
        return [
            writer.say(
                f"result.dropped_{dropped}",
                size=writer.math(notation.size(min(stat, syst), unit, 2)),
                ratio=ratio,
            )
        ]
    return [writer.say("result.brackets")] if notation.forms.has_brackets(stat, syst) else []


def _relative(writer: Writer, estimate: Estimate) -> Markup | None:
    notation = writer.notation
    if estimate.bounds or not (total := notation.relative(estimate)):
        return None
    if writer.convention.separate and estimate.stat and estimate.syst:
        stat, syst = (
            writer.math(notation.relative(estimate, float(size)) or "")
            for size in (estimate.stat, estimate.syst)
        )
        return writer.say("result.relative_parts", stat=stat, syst=syst, total=writer.math(total))
    return writer.say("result.relative", term=writer.say("term.relative"), total=writer.math(total))


def _interval(writer: Writer, estimate: Estimate) -> Markup | None:
    convention = writer.convention
    if (
        convention.separate
        or estimate.bounds
        or convention.notation == "interval"
        or not convention.student
        or convention.confidence < 0.9
    ):
        return None
    interval = writer.notation.forms.merged(
        float(estimate.value), float(estimate.total), estimate.named.unit, "interval"
    )
    return writer.say("result.interval", interval=writer.math(interval))


def _improvement(writer: Writer, estimate: Estimate, improvement: Improvement, analysis: Analysis) -> None:
    source, unit = analysis.estimates[improvement.name].named, estimate.named.unit
    slots = {"name": writer.described(source.name), "part": writer.say(f"improvement.{improvement.part}")}
    if not isinstance(source, Quantity) and not source.is_series:
        key = "scatter"
    elif source.name != estimate.named.name:
        key = "only" if len(estimate.sources.rows) == 1 else "largest"
        key += "" if improvement.has_other_part else "_part"
    elif improvement.has_other_part:
        key = "own"
    else:
        return
    sentences = [writer.say(f"improvement.{key}", **slots)]
    if improvement.total_if_halved < 0.995 * float(estimate.total):
        before, after = (
            writer.math(writer.notation.size(size, unit))
            for size in (float(estimate.total), improvement.total_if_halved)
        )
        sentences.append(writer.say("improvement.gain", before=before, after=after))
        advice = _advice(improvement, analysis)
        if writer.is_first(f"advice {advice}"):
            sentences.append(writer.say(f"advice.{advice}"))
    writer.paragraph(*sentences)


def _advice(improvement: Improvement, analysis: Analysis) -> str:
    route = improvement.route
    if route.fit and route.role:
        construction = analysis.fits[route.fit].construction
        if construction and (route.role == "weights" or construction.on_totals):
            return "graphical"
        if improvement.part == "syst":
            return "tube"
        return "counts" if improvement.origin == "counts" else "fit"
    if improvement.origin in ("stated", "mean", "fit"):
        return f"stated_{improvement.part}"
    return improvement.origin
