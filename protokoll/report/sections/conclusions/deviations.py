"""How far a result lies from what it is compared with: as a distance, in per cent and in σ."""

import math
from decimal import Decimal

from protokoll.analysis.estimate import Comparison
from protokoll.basics.units import Unit
from protokoll.nodes.inline import Inline, Math, Once, joined
from protokoll.notation.numbers import to_digits
from protokoll.notation.rounding import at_place, decimal_of, place_of, significant
from protokoll.report.context import Context

_USUAL_DIGITS = 3
_ENOUGH_DIGITS = range(_USUAL_DIGITS, 9)


def inequality_digits(comparison: Comparison) -> int:
    """How many digits it takes to tell the distance from the threshold, and at least three."""
    distance, threshold = comparison.difference, comparison.threshold
    return next(
        (n for n in _ENOUGH_DIGITS if to_digits(distance, n) != to_digits(threshold, n)), _USUAL_DIGITS
    )


def printed_distance(comparison: Comparison) -> Decimal:
    """The distance, rounded at the third digit of the result's uncertainty unless the verdict needs more."""
    digits, uncertainty = inequality_digits(comparison), math.hypot(*comparison.result_uncertainties)
    distance = to_digits(comparison.difference, digits)
    if not uncertainty or digits > _USUAL_DIGITS:
        return distance
    finest = place_of(significant(uncertainty, _USUAL_DIGITS))
    return distance if place_of(distance) >= finest else at_place(decimal_of(comparison.difference), finest)


def distance_tex(context: Context, comparison: Comparison, unit: Unit) -> str:
    """The printed distance with its unit."""
    return context.numerals.quantity(printed_distance(comparison), unit.for_differences)


def deviation_tex(context: Context, comparison: Comparison) -> str | None:
    """The distance in per cent of the other value, or None where a ratio has no meaning."""
    if comparison.relative is None:
        return None
    return rf"{percent_digits(context, comparison).removeprefix('-')}\,\%"


def percent_digits(context: Context, comparison: Comparison) -> str:
    """The signed number of per cent. It follows from the printed distance, and has no more digits."""
    relative = comparison.relative or 0
    percent, distance = 100 * relative, printed_distance(comparison)
    digits = len(distance.as_tuple().digits)
    if digits > 2 or distance == decimal_of(comparison.difference, 12):
        return _two_digits(context, percent)
    return context.numerals.decimal(significant(percent * float(distance) / comparison.difference, digits))


def one_sigma(comparison: Comparison | None) -> float | None:
    """The standard uncertainty of the difference, which is the σ that the distance is counted in."""
    return comparison.difference / abs(comparison.sigmas) if comparison and comparison.sigmas else None


def sigmas_tex(context: Context, comparison: Comparison) -> str | None:
    """The distance as a multiple of σ, or None where there is no uncertainty."""
    return None if comparison.sigmas is None else rf"{sigma_digits(context, abs(comparison.sigmas))}\,\sigma"


def sigma_digits(context: Context, sigmas: float) -> str:
    """A number of σ with two digits, but no finer than a hundredth, which would say nothing."""
    if abs(sigmas) >= 0.1:
        return _two_digits(context, sigmas)
    return context.numerals.plain(at_place(decimal_of(sigmas), -2))


def _two_digits(context: Context, number: float) -> str:
    """The number with two significant digits, or as a whole number if it lies between ten and a million."""
    rounded = at_place(decimal_of(number), 0) if 10 <= abs(number) < 1e6 else significant(number, 2)
    return context.numerals.decimal(rounded)


def describe_deviation(context: Context, comparison: Comparison, unit: Unit) -> Inline | None:
    """States the distance in per cent, and also in σ where the course asks for that."""
    sigma = one_sigma(comparison) if context.shows("sigmas") else None
    in_sigmas = sigmas_tex(context, comparison) if sigma else None
    figures = [Math(tex) for tex in (deviation_tex(context, comparison), in_sigmas) if tex]
    if not figures or not printed_distance(comparison):
        return None
    key = "compare.deviation" if len(figures) == 1 else "compare.deviation_both"
    sentence = context.say(key, first=figures[0], second=figures[-1])
    if not sigma:
        return sentence
    if comparison.agrees is not None and math.isclose(sigma, comparison.threshold):
        # The inequality has just shown how large σ is.
        return joined([sentence, Once(context.say("compare.sigma", sigma=Math(r"\sigma")))])
    stated = Math(rf"\sigma = {context.notation.uncertainty(sigma, unit)}")
    return joined([sentence, context.say("compare.sigma", sigma=stated)])
