"""The course's rules in words, made from the convention's keys and not from its name.

A rule is stated only if the experiment has something that it applies to.
"""

from collections.abc import Iterator

from protokoll.analysis.estimate import Estimate
from protokoll.analysis.fitting.rules import systematic_rule
from protokoll.analysis.levels import normal_factor
from protokoll.definition.model import Quantity
from protokoll.nodes.inline import Inline, Math, joined, span
from protokoll.report.assumptions import Assumption, assumed_correlations, taken_as_independent
from protokoll.report.building import Blocks, equation, paragraph
from protokoll.report.context import Context
from protokoll.report.sections.instruments import distinct_symbols, with_one_stop


def convention_title(context: Context) -> str:
    convention = context.convention
    return convention.title.get(context.wording.language) or next(
        iter(convention.title.values()), convention.name
    )


def _percent(context: Context) -> Inline:
    convention = context.convention
    percent = Math(rf"{context.numerals.digits(100 * convention.confidence, 6)}\,\%")
    if not convention.sigmas:
        return percent
    sigmas = Math(rf"{context.numerals.digits(convention.sigmas)}\sigma")
    return context.say("rules.level_sigmas", percent=percent, sigmas=sigmas)


def level_text(context: Context) -> Inline:
    return joined([context.say("term.level"), _percent(context)])


def agreement_factor(context: Context) -> Math | None:
    """The factor on the threshold of comparisons, unless it is 1."""
    factor = context.convention.agreement
    return None if factor == 1 else Math(context.numerals.digits(factor, 6))


def digit_bound(context: Context) -> Inline:
    """The standard deviation beyond which the digit is left out, as in 3 Digits."""
    count = context.convention.digit_up_to or 0
    word = context.say("word.digit" if count == 1 else "word.digits")
    return span(Math(context.numerals.digits(count, 6)), "\u00a0", word)


def compare_rule(context: Context) -> Inline:
    """When two of one's own results agree."""
    factor = agreement_factor(context)
    return (
        context.say("agreement.compare_rule", factor=factor)
        if factor
        else context.say("handout.compare_rule")
    )


def rounding_text(context: Context) -> Inline:
    """How a result and its uncertainty are rounded."""
    convention = context.convention
    rule, below = convention.rounding, convention.rounding.two_digits_below
    if below in (1, 10):
        digits = context.say("rules.digits_one" if below == 1 else "rules.digits_two")
    elif below.is_integer():
        digits = context.say("rules.digits_first", bound=Math(context.numerals.digits(below - 1)))
    else:
        digits = context.say("rules.digits_mantissa", bound=Math(context.numerals.digits(below)))
    is_plain = convention.separate and convention.split == "plain"
    return joined(
        [
            digits,
            context.say(f"rules.direction_{rule.uncertainty}"),
            context.say("rules.split_plain") if is_plain else None,
            context.say(f"rules.ties_{rule.ties}"),
        ]
    )


def describe_raised(context: Context, *estimates: Estimate) -> Inline | None:
    """Why an uncertainty was not rounded to the nearest digit."""
    notation, amounts = context.notation, []
    for estimate in (item for item in estimates if not item.bounds):
        named = estimate.named
        sizes = {portion: float(getattr(estimate, portion) or 0) for portion in context.convention.portions}
        raised = notation.forms.raised(list(sizes.values()))
        amounts += [
            Math(f"{notation.delta(named.name, portion)} = {notation.size(size, named.unit)}")
            for portion, size in sizes.items()
            if size in raised
        ]
    return context.say("result.raised", sizes=context.listed(amounts)) if amounts else None


def write_rules(context: Context, *, complete: bool) -> Blocks:
    """A report leaves out what its steps show anyway; a handout states everything."""
    yield paragraph(
        context.say("rules.source", title=convention_title(context)),
        *_level_and_parts(context, complete=complete),
    )
    yield from _assumptions(context)
    if not complete:
        return
    yield from _measuring(context)
    yield from _propagating(context)
    yield paragraph(*dict.fromkeys(_fitting(context)), *_concluding(context))


def _level_and_parts(context: Context, *, complete: bool) -> Iterator[Inline]:
    convention, definition, say = context.convention, context.definition, context.say
    if convention.expanded:
        yield say("rules.expanded", level=level_text(context))
    else:
        yield say("rules.level_sentence", term=say("term.the_level"), percent=_percent(context))
    if any(item.limits or (complete and _is_open(item)) for item in definition.quantities):
        yield say(f"rules.limits_{convention.limits}")
    if complete and convention.limits == "distribution":
        yield from _other_distributions(context)
    if not convention.separate:
        if complete or any(map(_has_parts, definition.quantities)):
            yield say(f"rules.total_{convention.total}")
        if definition.steps:
            yield say(f"rules.{convention.propagation}", term=say(f"term.{convention.propagation}"))
    elif definition.steps:
        method = "all_maximum" if convention.propagation == "maximum" else convention.systematic
        yield say(f"rules.separate_{method}", gauss=say("term.gauss"), maximum=say("term.maximum"))
    else:
        yield say("rules.separate")
    if not definition.steps or convention.propagation == "maximum":
        return
    if not convention.stat_correlations:
        yield say("rules.uncorrelated")
    elif any(correlation.part == "stat" for correlation in definition.correlations):
        yield say("rules.covariances")
    for names in taken_as_independent(definition):
        yield say("assumed.independent", names=distinct_symbols(context, names))


def _other_distributions(context: Context) -> Iterator[Inline]:
    """A handout has no worked line that would show the divisor of a limit that is not rectangular."""
    for distribution in ("triangular", "arcsine"):
        names = [
            quantity.name
            for quantity in context.definition.quantities
            if any(limit.distribution == distribution for limit in quantity.limits)
        ]
        if names:
            yield context.say(f"rules.limit_{distribution}", names=distinct_symbols(context, names))


def _is_open(quantity: Quantity) -> bool:
    """Whether the student is left to find its instrument's limit."""
    return quantity.record is None and not (quantity.instrument or quantity.counts)


def _has_parts(quantity: Quantity) -> bool:
    """Whether it has both a statistical and a systematic part, or several of one kind."""
    record = quantity.record
    is_repeated = quantity.kind == "readings" or bool(record and record.row_repeats)
    stated = (quantity.stat is not None, quantity.syst, quantity.division, quantity.digit)
    others = (quantity.counts or is_repeated or quantity.repeatability, quantity.standard_syst)
    return sum(map(bool, (*stated, *others))) + len(quantity.limits) + len(quantity.calculated) > 1


def _assumptions(context: Context) -> Blocks:
    """A handout states them too, but leaves it to the student to say why they hold."""
    for assumption in assumed_correlations(context.definition):
        yield paragraph(_assumed(context, assumption))
        if assumption.lacks_reason and context.variant == "draft":
            key = "prompt.correlation_fit" if assumption.fit else "prompt.correlation"
            yield context.note("prompt", context.say(key, names=_subject(context, assumption)))


def _subject(context: Context, assumption: Assumption) -> Inline:
    if fit := assumption.fit:
        plain = context.notation.seen_from(fit.scope)
        return context.say("word.over", y=Math(plain.symbol(fit.y)), x=Math(plain.symbol(fit.x)))
    return distinct_symbols(context, assumption.names)


def _assumed(context: Context, assumption: Assumption) -> Inline:
    names = _subject(context, assumption)
    if assumption.is_ignored:
        return context.say("assumed.ignored", names=names)
    key = f"assumed.fit_{assumption.correlation}" if assumption.fit else f"assumed.{assumption.correlation}"
    sentence = context.say(key, names=names)
    if not assumption.reason or context.variant == "handout":
        return sentence
    reason = context.say("assumed.reason", reason=context.own(assumption.reason))
    return joined([sentence, with_one_stop(reason)])


def _measuring(context: Context) -> Blocks:
    """The statistical part of what is measured directly."""
    convention, say, quantities = context.convention, context.say, context.definition.quantities
    repeated = [item for item in quantities if _may_be_repeated(item)]
    factor = normal_factor(convention)
    multiple = "" if factor == 1 else rf"{context.numerals.digits(factor)}\,"
    sentences = list(_reading_off(context, repeated))
    if any(item.counts for item in quantities):
        sentences.append(say("rules.counts", size=Math(rf"{multiple}\sqrt{{N}}")))
    if not repeated:
        yield paragraph(*sentences)
        return
    if convention.student and not convention.expanded:
        multiple = rf"{context.helper_symbol('student')}\,"
        sentences.append(say("rules.student", factor=Math(context.helper_symbol("student"))))
    if convention.few_below and not convention.student and convention.few_readings != "std":
        sentences.append(say(f"rules.few_{convention.few_readings}", count=convention.few_below))
    name = context.wording["term.std"]
    yield paragraph(*sentences, say("rules.repeats", term=name[:1].upper() + name[1:]))
    n = context.helper_symbol("count")
    yield equation(
        context.notation.size_symbol(r"\bar{x}", "stat"),
        rf"{multiple}\dfrac{{{context.helper_symbol('deviation')}}}{{\sqrt{{{n}}}}}",
        rf"{multiple}\sqrt{{\dfrac{{\sum (x_i - \bar{{x}})^2}}{{{n}\,({n} - 1)}}}}",
    )


def _may_be_repeated(quantity: Quantity) -> bool:
    """Without its readings, nothing tells whether the rows of a series are repeats."""
    if quantity.counts or quantity.kind not in ("readings", "values"):
        return False
    return quantity.kind == "readings" or quantity.record is None or bool(quantity.record.row_repeats)


def _reading_off(context: Context, repeated: list[Quantity]) -> Iterator[Inline]:
    convention, say, quantities = context.convention, context.say, context.definition.quantities
    if any(item.division or _is_open(item) for item in quantities):
        yield say("rules.division", part=say("term.stat"))
        if convention.division == "without-scatter" and any(
            item.division or _is_open(item) for item in repeated
        ):
            yield say("rules.division_left_out")
    if any(item.digit or _is_open(item) for item in quantities):
        factor = normal_factor(convention)
        multiple = "" if factor == 1 else rf"{context.numerals.digits(factor)}\cdot "
        size = rf"1\text{{ {context.wording['word.digit']}}}"
        if convention.digit == "full-width":
            size = rf"{multiple}{size}/\sqrt{{12}}"
        elif convention.limits != "as-is":
            size = rf"{multiple}{size}/\sqrt{{3}}"
        yield say("rules.digit", size=Math(size), part=say("term.stat"))
        if convention.digit_up_to is not None and any(item.digit or _is_open(item) for item in repeated):
            yield say("rules.digit_left_out", bound=digit_bound(context))


def _propagating(context: Context) -> Blocks:
    convention = context.convention
    if not context.definition.steps:
        return
    yield paragraph(context.say("rules.formula"))
    gauss = convention.propagation == "gauss"
    forms = {"total": gauss}
    if convention.separate:
        forms = {"stat": gauss, "syst": gauss and convention.systematic == "groups"}
    for label, is_gauss in forms.items():
        term = rf"\dfrac{{\partial F}}{{\partial x_i}}\,{context.notation.size_symbol('x_i', label)}"
        formula = rf"\sqrt{{\sum \left({term}\right)^2}}" if is_gauss else rf"\sum \left|{term}\right|"
        yield equation(context.notation.size_symbol("F", label), formula)
    yield paragraph(context.say("rules.groups") if forms.get("syst") else None)


def _fitting(context: Context) -> Iterator[Inline]:
    convention, say, fits = context.convention, context.say, context.definition.fits
    if any(fit.method == "graphical" for fit in fits):
        yield say("rules.fit_graphical")
    if any(fit.method == "poisson" for fit in fits):
        yield say("rules.fit_poisson")
    calculated = [fit for fit in fits if fit.method not in ("graphical", "poisson")]
    if calculated:
        yield say(f"rules.fit_{convention.weights_in_fits}")
        if convention.fit_errors != "level":
            yield say(f"rules.fit_errors_{convention.fit_errors}")
    if convention.fit_weights != "none" and any(fit.scales_errors for fit in calculated):
        yield say("rules.fit_scaled")
    systematic = {systematic_rule(fit, convention) for fit in fits}
    if "shift" in systematic:
        yield say("rules.fit_shift")
    elif "propagated" in systematic:
        yield say("rules.fit_propagated")


def _concluding(context: Context) -> Iterator[Inline]:
    convention = context.convention
    yield rounding_text(context)
    if convention.separate and convention.split != "plain":
        yield context.say(f"rules.split_{convention.split}")
    if any(named.literature for named in context.definition.named.values()):
        if factor := agreement_factor(context):
            yield context.say(f"agreement.rule_{convention.literature}", factor=factor)
        else:
            yield context.say(f"rules.literature_{convention.literature}")
