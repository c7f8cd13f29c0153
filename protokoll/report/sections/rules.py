"""The course's rules in words, made from the convention's keys and not from its name.

A rule is stated only if the experiment has something that it applies to.
"""

from collections.abc import Iterator

from protokoll.analysis.fitting.rules import systematic_rule
from protokoll.analysis.uncertainty.levels import normal_factor
from protokoll.definition.model import Quantity
from protokoll.nodes.inline import Inline, Math, joined
from protokoll.report.assumptions import Assumption, assumed_correlations, taken_as_independent
from protokoll.report.building import Blocks, equation, paragraph
from protokoll.report.context import Context
from protokoll.report.sections.common.course_terms import (
    confidence_text,
    digit_bound,
    level_text,
    rounding_text,
    say_with_factor,
)
from protokoll.report.sections.common.latex import factor_prefix
from protokoll.report.sections.common.phrases import distinct_symbols, with_one_stop


def write_rules(context: Context, *, complete: bool) -> Blocks:
    """Writes the rules. A report leaves out what its steps show anyway, and a handout is `complete`."""
    titles = context.convention.title
    title = titles.get(context.wording.language) or next(iter(titles.values()), context.convention.name)
    yield paragraph(
        context.say("rules.source", title=title), *_describe_level_and_parts(context, complete=complete)
    )
    yield from _write_assumptions(context)
    if not complete:
        return
    yield from _write_measuring_rules(context)
    yield from _write_propagation_rules(context)
    yield paragraph(*dict.fromkeys(_describe_fit_rules(context)), *_describe_result_rules(context))


def _describe_level_and_parts(context: Context, *, complete: bool) -> Iterator[Inline]:
    """The confidence level, and how limits, parts and correlations enter an uncertainty."""
    convention, definition, say = context.convention, context.definition, context.say
    if convention.expanded:
        yield say("rules.expanded", level=level_text(context))
    else:
        yield say("rules.level_sentence", term=say("term.the_level"), percent=confidence_text(context))
    has_limits = any(quantity.limits for quantity in definition.quantities)
    if has_limits or (complete and any(map(_has_unknown_instrument, definition.quantities))):
        yield say(f"rules.limits_{convention.limits}")
    if complete and convention.limits == "distribution":
        yield from _describe_other_distributions(context)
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


def _describe_other_distributions(context: Context) -> Iterator[Inline]:
    """Names the limits that are not rectangular, since a handout has no worked line to show that."""
    limits = [
        (quantity.name, limit) for quantity in context.definition.quantities for limit in quantity.limits
    ]
    for distribution in ("triangular", "arcsine"):
        names = [name for name, limit in limits if limit.distribution == distribution]
        if names:
            yield context.say(f"rules.limit_{distribution}", names=distinct_symbols(context, names))


def _has_unknown_instrument(quantity: Quantity) -> bool:
    """Whether the student is left to find the limit of the quantity's instrument."""
    return quantity.record is None and not (quantity.instrument or quantity.counts)


def _has_parts(quantity: Quantity) -> bool:
    """Whether the quantity's uncertainty has several components, so that the rule for adding them matters."""
    record = quantity.record
    is_repeated = quantity.kind == "readings" or bool(record and record.row_repeats)
    stated = (quantity.stat is not None, quantity.syst, quantity.division, quantity.digit)
    others = (quantity.counts or is_repeated or quantity.repeatability, quantity.standard_syst)
    return sum(map(bool, (*stated, *others))) + len(quantity.limits) + len(quantity.calculated) > 1


def _write_assumptions(context: Context) -> Blocks:
    """States the assumed correlations. A handout leaves it to the student to say why they hold."""
    for assumption in assumed_correlations(context.definition):
        yield paragraph(_describe_assumption(context, assumption))
        if assumption.lacks_reason and context.variant == "draft":
            key = "prompt.correlation_fit" if assumption.fit else "prompt.correlation"
            yield context.note("prompt", context.say(key, names=_subject(context, assumption)))


def _subject(context: Context, assumption: Assumption) -> Inline:
    """What an assumption is about: the axes of its fit, or else its quantities."""
    if fit := assumption.fit:
        return context.seen_from(fit.scope).axes_of(fit)
    return distinct_symbols(context, assumption.names)


def _describe_assumption(context: Context, assumption: Assumption) -> Inline:
    names = _subject(context, assumption)
    if assumption.is_ignored:
        return context.say("assumed.ignored", names=names)
    key = f"assumed.fit_{assumption.correlation}" if assumption.fit else f"assumed.{assumption.correlation}"
    sentence = context.say(key, names=names)
    if not assumption.reason or context.variant == "handout":
        return sentence
    reason = context.say("assumed.reason", reason=context.user_text(assumption.reason))
    return joined([sentence, with_one_stop(reason)])


def _write_measuring_rules(context: Context) -> Blocks:
    """Writes the rules for the statistical part of what is measured directly."""
    convention, say, quantities = context.convention, context.say, context.definition.quantities
    multiple = factor_prefix(context, normal_factor(convention), times=r"\,")
    sentences = list(_describe_reading_rules(context))
    if any(quantity.counts for quantity in quantities):
        sentences.append(say("rules.counts", size=Math(rf"{multiple}\sqrt{{N}}")))
    if not any(map(_may_be_repeated, quantities)):
        yield paragraph(*sentences)
        return
    if convention.student and not convention.expanded:
        multiple = rf"{context.letter('student')}\,"
        sentences.append(say("rules.student", factor=Math(context.letter("student"))))
    if convention.few_below and not convention.student and convention.few_readings != "std":
        sentences.append(say(f"rules.few_{convention.few_readings}", count=convention.few_below))
    name = context.wording["term.std"]
    yield paragraph(*sentences, say("rules.repeats", term=name[:1].upper() + name[1:]))
    n = context.letter("count")
    yield equation(
        context.notation.uncertainty_symbol(r"\bar{x}", "stat"),
        rf"{multiple}\dfrac{{{context.letter('deviation')}}}{{\sqrt{{{n}}}}}",
        rf"{multiple}\sqrt{{\dfrac{{\sum (x_i - \bar{{x}})^2}}{{{n}\,({n} - 1)}}}}",
    )


def _may_be_repeated(quantity: Quantity) -> bool:
    """Whether the quantity has repeats. A series without readings may have, since nothing tells yet."""
    if quantity.counts or quantity.kind not in ("readings", "values"):
        return False
    return quantity.kind == "readings" or quantity.record is None or bool(quantity.record.row_repeats)


def _describe_reading_rules(context: Context) -> Iterator[Inline]:
    """The rules for a scale's division and a display's last digit."""
    convention, say, quantities = context.convention, context.say, context.definition.quantities
    on_scales = [
        quantity for quantity in quantities if quantity.division or _has_unknown_instrument(quantity)
    ]
    on_displays = [quantity for quantity in quantities if quantity.digit or _has_unknown_instrument(quantity)]
    if on_scales:
        yield say("rules.division", part=say("term.stat"))
        if convention.division == "without-scatter" and any(map(_may_be_repeated, on_scales)):
            yield say("rules.division_left_out")
    if on_displays:
        factor = factor_prefix(context, normal_factor(convention))
        uncertainty = rf"1\text{{ {context.wording['word.digit']}}}"
        if convention.digit == "full-width":
            uncertainty = rf"{factor}{uncertainty}/\sqrt{{12}}"
        elif convention.limits != "as-is":
            uncertainty = rf"{factor}{uncertainty}/\sqrt{{3}}"
        yield say("rules.digit", size=Math(uncertainty), part=say("term.stat"))
        if convention.digit_up_to is not None and any(map(_may_be_repeated, on_displays)):
            yield say("rules.digit_left_out", bound=digit_bound(context))


def _write_propagation_rules(context: Context) -> Blocks:
    """Writes the general formulas of propagation."""
    convention = context.convention
    if not context.definition.steps:
        return
    yield paragraph(context.say("rules.formula"))
    gauss = convention.propagation == "gauss"
    forms = {"total": gauss}
    if convention.separate:
        forms = {"stat": gauss, "syst": gauss and convention.systematic == "groups"}
    for label, is_gauss in forms.items():
        term = rf"\dfrac{{\partial F}}{{\partial x_i}}\,{context.notation.uncertainty_symbol('x_i', label)}"
        formula = rf"\sqrt{{\sum \left({term}\right)^2}}" if is_gauss else rf"\sum \left|{term}\right|"
        yield equation(context.notation.uncertainty_symbol("F", label), formula)
    yield paragraph(context.say("rules.groups") if forms.get("syst") else None)


def _describe_fit_rules(context: Context) -> Iterator[Inline]:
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


def _describe_result_rules(context: Context) -> Iterator[Inline]:
    """The rules for rounding a result, and for comparing it with the literature."""
    convention = context.convention
    yield rounding_text(context)
    if convention.separate and convention.split != "plain":
        yield context.say(f"rules.split_{convention.split}")
    if any(named.literature for named in context.definition.named.values()):
        criterion = convention.literature
        yield say_with_factor(context, f"rules.literature_{criterion}", f"agreement.rule_{criterion}")


def describe_agreement_rule(context: Context) -> Inline:
    """Says when two results of the same experiment agree."""
    return say_with_factor(context, "handout.compare_rule", "agreement.compare_rule")
