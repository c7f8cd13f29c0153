"""The course's rules in words, made from the convention's keys and not from its name."""

from markupsafe import Markup

from protokoll.analysis.levels import normal_factor
from protokoll.report.writer import Writer


def convention_title(writer: Writer) -> str:
    convention = writer.convention
    return convention.title.get(writer.wording.language) or next(
        iter(convention.title.values()), convention.name
    )


def _percent(writer: Writer) -> Markup:
    convention = writer.convention
    percent = writer.math(rf"{writer.numerals.digits(100 * convention.confidence, 6)}\,\%")
    if not convention.sigmas:
        return percent
    sigmas = writer.math(rf"{writer.numerals.digits(convention.sigmas)}\sigma")
    return writer.say("rules.level_sigmas", percent=percent, sigmas=sigmas)


def level_text(writer: Writer) -> Markup:
    return Markup("{} {}").format(writer.say("term.level"), _percent(writer))


def rounding_text(writer: Writer) -> Markup:
    rule = writer.convention.rounding
    below = rule.two_digits_below
    digits = "one" if below == 1 else "two" if below == 10 else "first" if below.is_integer() else "mantissa"
    bound = writer.math(writer.numerals.digits(below - 1 if digits == "first" else below))
    return Markup(" ").join(
        [
            writer.say(f"rules.digits_{digits}", bound=bound),
            writer.say(f"rules.direction_{rule.uncertainty}"),
            writer.say(f"rules.ties_{rule.ties}"),
        ]
    )


def write_rules(writer: Writer, *, complete: bool) -> None:
    """A report leaves out what its steps show anyway; a handout states everything."""
    convention, say = writer.convention, writer.say
    if convention.separate:
        method = "all_maximum" if convention.propagation == "maximum" else convention.systematic
        propagation = say(f"rules.separate_{method}", gauss=say("term.gauss"), maximum=say("term.maximum"))
    else:
        propagation = Markup(" ").join(
            [
                say(f"rules.total_{convention.total}"),
                say(f"rules.{convention.propagation}", term=say(f"term.{convention.propagation}")),
            ]
        )
    level = say("rules.level_sentence", term=say("term.the_level"), percent=_percent(writer))
    if convention.expanded:
        level = say("rules.expanded", level=level_text(writer))
    writer.paragraph(
        say("rules.source", title=convention_title(writer)),
        level,
        say(f"rules.limits_{convention.limits}"),
        propagation,
    )
    if not complete:
        return
    factor = normal_factor(convention)
    multiple = (
        rf"{writer.helper_symbol('student')}\,"
        if convention.student and not convention.expanded
        else ""
        if factor == 1
        else rf"{writer.numerals.digits(factor)}\,"
    )
    few = (
        say(f"rules.few_{convention.few_readings}", count=convention.few_below)
        if convention.few_below and not convention.student and convention.few_readings != "std"
        else None
    )
    name = say("term.std")
    writer.paragraph(say("rules.division"), few, say("rules.repeats", term=name[:1].upper() + name[1:]))
    deviation = writer.helper_symbol("deviation")
    writer.equation(
        writer.notation.size_symbol(r"\bar{x}", "stat"),
        rf"{multiple}\dfrac{{{deviation}}}{{\sqrt{{n}}}}",
        rf"{multiple}\sqrt{{\dfrac{{\sum (x_i - \bar{{x}})^2}}{{n\,(n - 1)}}}}",
    )
    writer.paragraph(say("rules.formula"))
    gauss = convention.propagation == "gauss"
    forms = (
        {"stat": gauss, "syst": gauss and convention.systematic == "groups"}
        if convention.separate
        else {"total": gauss}
    )
    for label, is_gauss in forms.items():
        term = rf"\dfrac{{\partial F}}{{\partial x_i}}\,{writer.notation.size_symbol('x_i', label)}"
        formula = rf"\sqrt{{\sum \left({term}\right)^2}}" if is_gauss else rf"\sum \left|{term}\right|"
        writer.equation(writer.notation.size_symbol("F", label), formula)
    groups = say("rules.groups") if forms.get("syst") else None
    fit = (
        say(
            "rules.fit_graphical"
            if convention.fit_method == "graphical"
            else f"rules.fit_{convention.fit_weights}"
        )
        if writer.definition.fits
        else None
    )
    writer.paragraph(groups, fit, rounding_text(writer), say(f"rules.literature_{convention.literature}"))
