"""The discussion: each rounded result, its comparison with the literature, and what would improve it."""

from collections.abc import Iterator

from protokoll.analysis.engine import Analysis
from protokoll.analysis.estimate import Estimate
from protokoll.definition.model import Mean
from protokoll.nodes.blocks import Heading, ResultBlock
from protokoll.nodes.inline import Inline, Math, Once, joined, span
from protokoll.notation.rounding import digits_by_rule, round_uncertainty
from protokoll.report.building import Blocks, paragraph, subsection, with_remark
from protokoll.report.context import Context
from protokoll.report.sections.common.course_terms import describe_raised, level_text, rounding_text
from protokoll.report.sections.conclusions.comparisons import write_comparisons
from protokoll.report.sections.conclusions.improvement import describe_improvement
from protokoll.report.sections.conclusions.summary import write_summary
from protokoll.report.sections.fitting.quality import write_fit_quality
from protokoll.report.sections.user_text import write_subsection


def write_discussion(context: Context, analysis: Analysis) -> Blocks:
    """Writes the whole section. With parts, each result stands in its part, and one table gathers them."""
    if context.definition.parts:
        yield from write_summary(context, analysis)
        yield from subsection(context.say("heading.limits"), _write_improvements_of_parts(context, analysis))
    else:
        yield from _write_results(context, analysis)
        for name in dict.fromkeys(pair.name for pair in analysis.comparisons):
            if name not in context.definition.discussed:
                yield from write_comparisons(context, analysis.estimates[name], analysis)
        quality = write_fit_quality(context, context.topic.fits, analysis)
        yield from subsection(context.say("heading.quality"), quality)
    yield from write_subsection(context, "discussion", analysis)


def _write_results(context: Context, analysis: Analysis) -> Blocks:
    """Writes each result with what limits it. A limit that repeats the previous one is put briefly."""
    last_limit: Inline | None = None
    for name in context.definition.discussed:
        yield Heading(context.say("heading.result", name=context.title_and_symbol(name)))
        yield from write_result(context, analysis.estimates[name], analysis)
        limit, *advice = describe_improvement(context, analysis.estimates[name], analysis) or [""]
        opening = limit
        if limit and limit == last_limit and (source := analysis.improvements[name].name) != name:
            is_alone = len(analysis.estimates[name].budget_by_source.rows) == 1
            key = "improvement.again_only" if is_alone else "improvement.again"
            opening = context.say(key, name=context.symbol(source))
        yield paragraph(opening, *advice)
        last_limit = limit


def _write_improvements_of_parts(context: Context, analysis: Analysis) -> Blocks:
    """Says what limits each result. Results of one part with the same sentences share a paragraph."""
    for topic in (topic for topic in context.topics.derived if topic.detail != "results"):
        in_topic, place = context.within(topic), context.place_of(topic.scope)
        alike: dict[tuple[Inline, ...], list[str]] = {}
        for name in (name for name in context.definition.discussed if name in topic.names):
            if sentences := describe_improvement(in_topic, analysis.estimates[name], analysis):
                alike.setdefault(tuple(sentences), []).append(name)
        for advice, names in alike.items():
            others = map(in_topic.title_and_symbol_in_sentence, names[1:])
            opening = in_topic.listed([in_topic.title_and_symbol(names[0]), *others])
            if [place] != [in_topic.user_text(context.definition.named[name].title) for name in names]:
                opening = with_remark(opening, place)
            yield paragraph(span(opening, ":"), *advice)


def write_result(context: Context, estimate: Estimate, analysis: Analysis) -> Blocks:
    """Writes the rounded result in its box, the remarks on it, and what it is compared with."""
    yield _result_box(context, estimate, analysis)
    if estimate.total:
        yield paragraph(
            _describe_parts(context, estimate),
            describe_raised(context, estimate),
            _describe_relative(context, estimate),
            _describe_interval(context, estimate),
        )
        steps = joined(_describe_rounding(context, estimate))
        yield from context.explain("rounding", rule=Once(rounding_text(context)), steps=steps)
    yield from write_comparisons(context, estimate, analysis)


def _result_box(context: Context, estimate: Estimate, analysis: Analysis) -> ResultBlock:
    notation, convention = context.notation, context.convention
    is_interval = convention.notation == "interval" and not convention.separate and not estimate.bounds
    relation = r"\in" if is_interval and estimate.total else "="
    symbol, remark = notation.symbol(estimate.named.name), _describe_level(context, estimate, analysis)
    lines: list[Inline] = [Math(f"{symbol} {relation} {notation.result(estimate)}")]
    if estimate.expansion and (expanded := notation.expanded_result(estimate)):
        factor = context.numerals.digits(float(estimate.expansion.factor))
        coverage = Math(f"{context.letter('coverage')} = {factor}")
        key = "result.combined" if len(estimate.budget_by_source.rows) > 1 else "result.standard"
        lines = [
            context.say(key, result=lines[0]),
            context.say("result.expanded", result=Math(f"{symbol} = {expanded}"), factor=coverage),
        ]
        remark = context.say("result.coverage", level=level_text(context))
    return ResultBlock(tuple(lines), remark if estimate.total else context.say("result.exact"))


def _describe_level(context: Context, estimate: Estimate, analysis: Analysis) -> Inline:
    """The remark in the result's box: the rule that gave the uncertainty, and its confidence level."""
    convention, level = context.convention, level_text(context)
    uses_fit = any(route.role == "weights" for route in estimate.uncertain.sensitivities)
    if uses_fit and convention.fit_errors == "standard":
        level = context.say("result.standard_error")
    if _is_propagated(estimate, analysis) and not convention.separate:
        return span(context.say(f"term.{convention.propagation}"), ", ", level)
    return level


def _describe_rounding(context: Context, estimate: Estimate) -> Iterator[Inline]:
    """For a worked solution, each uncertainty before and after rounding."""
    rule, unit = context.convention.rounding, estimate.named.unit.for_differences
    portions = [float(getattr(estimate, portion) or 0) for portion in context.convention.portions]
    for uncertainty in filter(None, estimate.bounds or portions):
        exact = Math(context.notation.uncertainty(uncertainty, unit, 4))
        rounded = Math(context.numerals.quantity(round_uncertainty(uncertainty, rule), unit))
        yield context.say(f"why.rounded_{digits_by_rule(uncertainty, rule)}", size=exact, rounded=rounded)


def _is_propagated(estimate: Estimate, analysis: Analysis) -> bool:
    """Whether the course's rule of propagation gave the result's uncertainty, or that of its members."""
    named = estimate.named
    if not isinstance(named, Mean):
        return len(estimate.budget.rows) > 1 and not estimate.bounds
    members = (analysis.estimates[name] for name in named.members)
    return not analysis.means[named.name].excess and all(
        _is_propagated(member, analysis) for member in members
    )


def _describe_parts(context: Context, estimate: Estimate) -> Inline | None:
    """Where the statistical and systematic parts are kept apart, says which of them the result shows."""
    notation, unit = context.notation, estimate.named.unit
    if not context.convention.separate or estimate.bounds:
        return None
    stat, syst = float(estimate.stat or 0), float(estimate.syst or 0)
    if not stat or not syst:
        sentence = context.say("result.only_stat" if stat else "result.only_syst")
        # Later results say it with their relative uncertainty.
        return Once(sentence) if notation.relative(estimate) else sentence
    if dropped := notation.forms.dropped_part(stat, syst):
        smaller = Math(notation.uncertainty(min(stat, syst), unit, 2))
        ratio = Math(context.numerals.digits(max(stat, syst) / min(stat, syst), 2))
        return context.say(f"result.dropped_{dropped}", size=smaller, ratio=ratio)
    return Once(context.say("result.brackets")) if notation.forms.has_brackets(stat, syst) else None


def _describe_relative(context: Context, estimate: Estimate) -> Inline | None:
    notation = context.notation
    if estimate.bounds or not (total := notation.relative(estimate)):
        return None
    if context.convention.separate and estimate.stat and estimate.syst:
        stat = Math(notation.relative(estimate, float(estimate.stat)) or "")
        syst = Math(notation.relative(estimate, float(estimate.syst)) or "")
        return context.say("result.relative_parts", stat=stat, syst=syst, total=Math(total))
    if context.convention.separate:
        part = context.say("improvement.stat" if estimate.stat else "improvement.syst")
        return context.say("result.relative_part", part=part, total=Math(total))
    if estimate.expansion:
        return context.say("result.relative_standard", total=Math(total))
    return context.say("result.relative", term=context.say("term.relative"), total=Math(total))


def _describe_interval(context: Context, estimate: Estimate) -> Inline | None:
    convention, forms = context.convention, context.notation.forms
    is_wanted = context.shows("interval") and convention.notation != "interval"
    if not is_wanted or convention.separate or estimate.bounds:
        return None
    interval = forms.with_total(float(estimate.value), float(estimate.total), estimate.named.unit, "interval")
    return context.say("result.interval", interval=Math(interval))
