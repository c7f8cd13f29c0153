"""Diskussion: each rounded result, its comparison with the literature, and what would improve it."""

from protokoll.analysis.engine import Analysis
from protokoll.analysis.estimate import Estimate
from protokoll.definition.model import Mean
from protokoll.nodes.blocks import Heading, Result
from protokoll.nodes.inline import Inline, Math, Once, joined, span
from protokoll.notation.numbers import with_unit
from protokoll.notation.rounding import digits_by_rule, round_uncertainty
from protokoll.report.building import Blocks, paragraph, subsection
from protokoll.report.context import Context
from protokoll.report.sections.comparisons import write_comparisons
from protokoll.report.sections.fit_quality import write_fit_quality
from protokoll.report.sections.improvement import describe_improvement
from protokoll.report.sections.own_text import write_subsection
from protokoll.report.sections.rules import describe_raised, level_text, rounding_text
from protokoll.report.sections.summary import write_summary


def write_discussion(context: Context, analysis: Analysis) -> Blocks:
    """The whole section. With parts, each result has been stated in its part, and one table gathers them."""
    if context.definition.parts:
        yield from write_summary(context, analysis)
        yield from subsection(context.say("heading.limits"), _improvements_of_parts(context, analysis))
    else:
        yield from _results(context, analysis)
        for name in dict.fromkeys(own.name for own in analysis.comparisons):
            if name not in context.definition.discussed:
                yield from write_comparisons(context, analysis.estimates[name], analysis)
        quality = write_fit_quality(context, context.topic.fits, analysis)
        yield from subsection(context.say("heading.quality"), quality)
    yield from write_subsection(context, "discussion", analysis)


def _results(context: Context, analysis: Analysis) -> Blocks:
    last_limit: Inline | None = None
    for name in context.definition.discussed:
        yield Heading(context.say("heading.result", name=context.titled(name)))
        yield from write_result(context, analysis.estimates[name], analysis)
        limit, *advice = describe_improvement(context, analysis.estimates[name], analysis) or [""]
        opening = limit
        if limit and limit == last_limit and (source := analysis.improvements[name].name) != name:
            is_alone = len(analysis.estimates[name].sources.rows) == 1
            key = "improvement.again_only" if is_alone else "improvement.again"
            opening = context.say(key, name=context.symbol(source))
        yield paragraph(opening, *advice)
        last_limit = limit


def _improvements_of_parts(context: Context, analysis: Analysis) -> Blocks:
    """Results of one part for which the same holds share a paragraph."""
    for topic in (topic for topic in context.topics.derived if topic.detail != "results"):
        own, place = context.within(topic), context.place_of(topic.scope)
        alike: dict[tuple[Inline, ...], list[str]] = {}
        for name in (name for name in context.definition.discussed if name in topic.names):
            if sentences := describe_improvement(own, analysis.estimates[name], analysis):
                alike.setdefault(tuple(sentences), []).append(name)
        for shared, names in alike.items():
            opening = own.listed([own.titled(names[0]), *map(own.in_list, names[1:])])
            if place and [place] != [own.own(context.definition.named[name].title) for name in names]:
                opening = span(opening, " (", place, ")")
            yield paragraph(span(opening, ":"), *shared)


def write_result(context: Context, estimate: Estimate, analysis: Analysis) -> Blocks:
    """The rounded result in its box, and what it is compared with."""
    yield from _result(context, estimate, analysis)
    yield from write_comparisons(context, estimate, analysis)


def _result(context: Context, estimate: Estimate, analysis: Analysis) -> Blocks:
    notation, convention, named = context.notation, context.convention, estimate.named
    symbol, total = notation.symbol(named.name), float(estimate.total)
    relation = (
        r"\in"
        if convention.notation == "interval" and not convention.separate and total and not estimate.bounds
        else "="
    )
    lines: list[Inline] = [Math(f"{symbol} {relation} {notation.result(estimate)}")]
    uses_fit = any(route.role == "weights" for route in estimate.uncertain.slopes)
    remark = (
        context.say("result.standard_error")
        if uses_fit and convention.fit_errors == "standard"
        else level_text(context)
    )
    if _is_propagated(estimate, analysis) and not convention.separate:
        remark = span(context.say(f"term.{convention.propagation}"), ", ", remark)
    if estimate.expansion and (expanded := notation.expanded_result(estimate)):
        factor = context.numerals.digits(float(estimate.expansion.factor))
        coverage = Math(f"{context.helper_symbol('coverage')} = {factor}")
        key = "result.combined" if len(estimate.sources.rows) > 1 else "result.standard"
        lines = [
            context.say(key, result=lines[0]),
            context.say("result.expanded", result=Math(f"{symbol} = {expanded}"), factor=coverage),
        ]
        remark = context.say("result.coverage", level=level_text(context))
    yield Result(tuple(lines), remark if total else context.say("result.exact"))
    if not total:
        return
    yield paragraph(
        *_parts(context, estimate),
        describe_raised(context, estimate),
        _relative(context, estimate),
        _interval(context, estimate),
    )
    sizes = (
        [float(size) for size in (estimate.stat, estimate.syst) if size] if convention.separate else [total]
    )
    steps = [
        context.say(
            f"why.rounded_{digits_by_rule(size, convention.rounding)}",
            size=Math(notation.size(size, named.unit, 4)),
            rounded=Math(
                with_unit(
                    context.numerals.decimal(round_uncertainty(size, convention.rounding)),
                    named.unit.of_differences,
                )
            ),
        )
        for size in (estimate.bounds or sizes)
        if size
    ]
    yield from context.explain(
        "rounding",
        rule=Once(rounding_text(context)),
        steps=joined(steps),
    )


def _is_propagated(estimate: Estimate, analysis: Analysis) -> bool:
    """Whether the course's rule of propagation gave its uncertainty, or that of the values it averages."""
    named = estimate.named
    if not isinstance(named, Mean):
        return len(estimate.budget.rows) > 1 and not estimate.bounds
    members = (analysis.estimates[name] for name in named.members)
    return not analysis.means[named.name].excess and all(_is_propagated(item, analysis) for item in members)


def _parts(context: Context, estimate: Estimate) -> list[Inline]:
    notation, unit = context.notation, estimate.named.unit
    if not context.convention.separate or estimate.bounds:
        return []
    stat, syst = float(estimate.stat or 0), float(estimate.syst or 0)
    if not stat or not syst:
        sentence = context.say("result.only_stat" if stat else "result.only_syst")
        # Later results say it with their relative uncertainty.
        return [Once(sentence) if notation.relative(estimate) else sentence]
    if dropped := notation.forms.dropped_part(stat, syst):
        ratio = Math(context.numerals.digits(max(stat, syst) / min(stat, syst), 2))
        return [
            context.say(
                f"result.dropped_{dropped}",
                size=Math(notation.size(min(stat, syst), unit, 2)),
                ratio=ratio,
            )
        ]
    return [Once(context.say("result.brackets"))] if notation.forms.has_brackets(stat, syst) else []


def _relative(context: Context, estimate: Estimate) -> Inline | None:
    notation = context.notation
    if estimate.bounds or not (total := notation.relative(estimate)):
        return None
    if context.convention.separate and estimate.stat and estimate.syst:
        stat, syst = (
            Math(notation.relative(estimate, float(size)) or "") for size in (estimate.stat, estimate.syst)
        )
        return context.say("result.relative_parts", stat=stat, syst=syst, total=Math(total))
    if context.convention.separate:
        part = context.say("improvement.stat" if estimate.stat else "improvement.syst")
        return context.say("result.relative_part", part=part, total=Math(total))
    if estimate.expansion:
        return context.say("result.relative_standard", total=Math(total))
    return context.say("result.relative", term=context.say("term.relative"), total=Math(total))


def _interval(context: Context, estimate: Estimate) -> Inline | None:
    convention = context.convention
    is_wanted = context.shows("interval") and convention.notation != "interval"
    if not is_wanted or convention.separate or estimate.bounds:
        return None
    interval = context.notation.forms.merged(
        float(estimate.value), float(estimate.total), estimate.named.unit, "interval"
    )
    return context.say("result.interval", interval=Math(interval))
