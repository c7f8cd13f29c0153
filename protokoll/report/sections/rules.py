"""The course's rules in words, made from the convention's keys and not from its name."""

from protokoll.analysis.levels import normal_factor
from protokoll.nodes.inline import Inline, Math, joined
from protokoll.report.building import Blocks, equation, paragraph
from protokoll.report.context import Context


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


def rounding_text(context: Context) -> Inline:
    rule = context.convention.rounding
    below = rule.two_digits_below
    digits = "one" if below == 1 else "two" if below == 10 else "first" if below.is_integer() else "mantissa"
    bound = Math(context.numerals.digits(below - 1 if digits == "first" else below))
    return joined(
        [
            context.say(f"rules.digits_{digits}", bound=bound),
            context.say(f"rules.direction_{rule.uncertainty}"),
            context.say(f"rules.ties_{rule.ties}"),
        ]
    )


def write_rules(context: Context, *, complete: bool) -> Blocks:
    """A report leaves out what its steps show anyway; a handout states everything."""
    convention, say = context.convention, context.say
    if convention.separate:
        method = "all_maximum" if convention.propagation == "maximum" else convention.systematic
        propagation = say(f"rules.separate_{method}", gauss=say("term.gauss"), maximum=say("term.maximum"))
    else:
        propagation = joined(
            [
                say(f"rules.total_{convention.total}"),
                say(f"rules.{convention.propagation}", term=say(f"term.{convention.propagation}")),
            ]
        )
    level = say("rules.level_sentence", term=say("term.the_level"), percent=_percent(context))
    if convention.expanded:
        level = say("rules.expanded", level=level_text(context))
    yield paragraph(
        say("rules.source", title=convention_title(context)),
        level,
        say(f"rules.limits_{convention.limits}"),
        propagation,
    )
    if not complete:
        return
    factor = normal_factor(convention)
    multiple = (
        rf"{context.helper_symbol('student')}\,"
        if convention.student and not convention.expanded
        else ""
        if factor == 1
        else rf"{context.numerals.digits(factor)}\,"
    )
    few = (
        say(f"rules.few_{convention.few_readings}", count=convention.few_below)
        if convention.few_below and not convention.student and convention.few_readings != "std"
        else None
    )
    name = context.wording["term.std"]
    yield paragraph(say("rules.division"), few, say("rules.repeats", term=name[:1].upper() + name[1:]))
    deviation = context.helper_symbol("deviation")
    yield equation(
        context.notation.size_symbol(r"\bar{x}", "stat"),
        rf"{multiple}\dfrac{{{deviation}}}{{\sqrt{{n}}}}",
        rf"{multiple}\sqrt{{\dfrac{{\sum (x_i - \bar{{x}})^2}}{{n\,(n - 1)}}}}",
    )
    yield paragraph(say("rules.formula"))
    gauss = convention.propagation == "gauss"
    forms = (
        {"stat": gauss, "syst": gauss and convention.systematic == "groups"}
        if convention.separate
        else {"total": gauss}
    )
    for label, is_gauss in forms.items():
        term = rf"\dfrac{{\partial F}}{{\partial x_i}}\,{context.notation.size_symbol('x_i', label)}"
        formula = rf"\sqrt{{\sum \left({term}\right)^2}}" if is_gauss else rf"\sum \left|{term}\right|"
        yield equation(context.notation.size_symbol("F", label), formula)
    groups = say("rules.groups") if forms.get("syst") else None
    fit = (
        say(
            "rules.fit_graphical"
            if convention.fit_method == "graphical"
            else f"rules.fit_{convention.fit_weights}"
        )
        if context.definition.fits
        else None
    )
    yield paragraph(groups, fit, rounding_text(context), say(f"rules.literature_{convention.literature}"))
