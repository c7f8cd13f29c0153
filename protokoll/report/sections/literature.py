"""The comparison of a result with its reference value: the inequality, its numbers and the verdict."""

from decimal import Decimal

from protokoll.analysis.estimate import Comparison, Estimate
from protokoll.definition.model import Literature
from protokoll.nodes.inline import Math
from protokoll.notation.expressions import bracketed, fraction, operand
from protokoll.notation.numbers import to_digits, with_unit
from protokoll.notation.rounding import at_place, decimal_of, place_of
from protokoll.notation.symbols import indexed
from protokoll.report.building import Blocks, equation, paragraph
from protokoll.report.context import Context


def _subtractable(working: Decimal, estimate: Estimate, distance: Decimal) -> Decimal:
    """The value with up to three more digits, so that the printed subtraction comes out."""
    exact = decimal_of(float(estimate.value), 13)
    if exact == working or place_of(distance) >= place_of(working):
        return working
    return at_place(exact, max(place_of(distance), place_of(working) - 3))


def write_comparison(
    context: Context, estimate: Estimate, comparison: Comparison, literature: Literature
) -> Blocks:
    notation, convention, named = context.notation, context.convention, estimate.named
    symbol, unit = notation.symbol(named.name), named.unit
    reference = indexed(symbol, rf"\mathrm{{{context.wording['index.literature']}}}")
    # Enough digits to tell the two sides apart.
    digits = next(
        (n for n in range(3, 9) if to_digits(comparison.difference, n) != to_digits(comparison.threshold, n)),
        3,
    )
    theirs = context.numerals.decimal(
        literature.typed if len(literature.typed.as_tuple().digits) < 15 else to_digits(literature.value, 12)
    )
    theirs = with_unit(theirs, unit)
    yield paragraph(
        context.say(f"literature.{convention.literature if comparison.threshold else 'distance'}")
    )
    distance = f"|{symbol} - {reference}|"
    ours = _subtractable(notation.working(estimate), estimate, to_digits(comparison.difference, digits))
    numbers = bracketed(f"{with_unit(context.numerals.decimal(ours), unit)} - {operand(theirs)}", "|", "|")
    yield equation(distance, numbers, notation.size(comparison.difference, unit, digits))
    if comparison.agrees is None:
        yield paragraph(context.say("literature.no_verdict"))
        return
    labels = ("stat", "syst") if len(comparison.own) == 2 else ("total",)
    symbols = [notation.size_symbol(symbol, label) for label in labels] + [notation.size_symbol(reference)]
    if convention.literature == "en" and estimate.expansion:
        symbols = [f"U({symbol})", f"U({reference})"]
    present = [
        (tex, notation.size(size, unit))
        for tex, size in zip(symbols, (*comparison.own, comparison.theirs), strict=True)
        if size
    ]
    sides = [list(side) for side in zip(*present, strict=True)]
    is_linear = convention.literature == "overlap" or len(present) < 2
    formula, put_in = (
        " + ".join(side) if is_linear else r"\sqrt{" + " + ".join(f"({tex})^2" for tex in side) + "}"
        for side in sides
    )
    threshold = notation.size(comparison.threshold, unit, digits)
    yield equation(formula, put_in, threshold)
    sign = "<" if comparison.agrees else r"\geq"
    inequality = Math(f"{notation.size(comparison.difference, unit, digits)} {sign} {threshold}")
    ratio = comparison.difference / comparison.threshold
    if convention.literature == "en":
        yield equation("E_n", fraction(distance, formula), context.numerals.digits(ratio, digits))
    sentences = [
        context.say("literature.agrees" if comparison.agrees else "literature.differs", inequality=inequality)
    ]
    if not comparison.agrees:
        may_be_chance = convention.confidence < 0.7 and not convention.expanded and ratio < 2
        sentences.append(
            context.say(
                "literature.slightly" if may_be_chance else "literature.clearly",
                ratio=Math(context.numerals.digits(ratio, 2 if ratio > 1.1 else digits)),
            )
        )
    yield paragraph(*sentences)
