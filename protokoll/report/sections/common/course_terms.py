"""Single rules of the course in words, for the sections that cite them where they apply."""

from protokoll.analysis.estimate import Estimate
from protokoll.nodes.inline import Inline, Math, joined, span
from protokoll.report.context import Context
from protokoll.report.sections.common.phrases import uncertainty_equation


def confidence_text(context: Context) -> Inline:
    """The confidence level in per cent, and in σ if the course states it so."""
    convention = context.convention
    percent = Math(rf"{context.numerals.digits(100 * convention.confidence, 6)}\,\%")
    if not convention.sigmas:
        return percent
    sigmas = Math(rf"{context.numerals.digits(convention.sigmas)}\sigma")
    return context.say("rules.level_sigmas", percent=percent, sigmas=sigmas)


def level_text(context: Context) -> Inline:
    """The confidence level after the course's word for it."""
    return joined([context.say("term.level"), confidence_text(context)])


def parameter_words(context: Context) -> dict[str, Inline]:
    """The slots for what the course calls slope and intercept."""
    return {"slope": context.say("term.slope"), "intercept": context.say("term.intercept")}


def agreement_factor(context: Context) -> Math | None:
    """The factor on the threshold of comparisons, unless it is 1."""
    factor = context.convention.agreement
    return None if factor == 1 else Math(context.numerals.digits(factor, 6))


def digit_bound(context: Context) -> Inline:
    """The standard deviation beyond which the digit is left out, as in 3 Digits."""
    count = context.convention.digit_up_to or 0
    word = context.say("word.digit" if count == 1 else "word.digits")
    return span(Math(context.numerals.digits(count, 6)), "\u00a0", word)


def say_with_factor(context: Context, key: str, key_with_factor: str, /, **slots: Inline | int) -> Inline:
    """A sentence on a comparison, in its second wording where the course has a factor of agreement."""
    if factor := agreement_factor(context):
        return context.say(key_with_factor, factor=factor, **slots)
    return context.say(key, **slots)


def uses_en_number(context: Context) -> bool:
    """Whether the course compares by Eₙ, the distance over the expanded uncertainty of the difference."""
    return context.convention.literature == "en"


def rounding_text(context: Context) -> Inline:
    """Says how a result and its uncertainty are rounded."""
    convention = context.convention
    rule, below = convention.rounding, convention.rounding.two_digits_below
    if below in (1, 10):
        digits = context.say("rules.digits_one" if below == 1 else "rules.digits_two")
    elif below.is_integer():
        digits = context.say("rules.digits_first", bound=Math(context.numerals.digits(below - 1)))
    else:
        digits = context.say("rules.digits_mantissa", bound=Math(context.numerals.digits(below)))
    is_plain = convention.separate and convention.split == "plain"
    direction = context.say(f"rules.direction_{rule.uncertainty}")
    split = context.say("rules.split_plain") if is_plain else None
    return joined([digits, direction, split, context.say(f"rules.ties_{rule.ties}")])


def describe_raised(context: Context, *estimates: Estimate) -> Inline | None:
    """Says which uncertainties were rounded up, and not to the nearest digit, if there are any."""
    equations = []
    for estimate in (estimate for estimate in estimates if not estimate.bounds):
        amounts = {portion: float(getattr(estimate, portion) or 0) for portion in context.convention.portions}
        raised = context.notation.forms.raised_by_five_percent_rule(list(amounts.values()))
        for portion, amount in amounts.items():
            if amount in raised:
                equations.append(uncertainty_equation(context, estimate.named.name, portion, amount))
    return context.say("result.raised", sizes=context.listed(equations)) if equations else None
