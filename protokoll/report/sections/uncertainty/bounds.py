"""The asymmetric uncertainty of a result, from the largest and the smallest value that it can take."""

from protokoll.analysis.estimate import Estimate
from protokoll.notation.expressions import operand
from protokoll.notation.numbers import working_digits
from protokoll.report.building import Blocks, equation, paragraph
from protokoll.report.context import Context
from protokoll.report.sections.common.latex import word_indexed


def write_bounds(context: Context, estimate: Estimate, bounds: tuple[float, float]) -> Blocks:
    """Writes the distances from the value up to its maximum and down to its minimum, which are `bounds`."""
    notation, name, unit = context.notation, estimate.named.name, estimate.named.unit
    symbol, value, (plus, minus) = notation.symbol(name), float(estimate.value), bounds
    largest, centre, smallest = (
        context.numerals.quantity(working_digits(number, max(bounds)), unit)
        for number in (value + plus, value, value - minus)
    )
    upwards = f"{word_indexed(symbol, 'max')} - {symbol}", f"{largest} - {operand(centre)}"
    downwards = f"{symbol} - {word_indexed(symbol, 'min')}", f"{centre} - {operand(smallest)}"
    yield paragraph(context.say("bounds.introduction", name=context.symbol(name)))
    yield equation(notation.delta(name, "+"), *upwards, notation.uncertainty(plus, unit))
    yield equation(notation.delta(name, "-"), *downwards, notation.uncertainty(minus, unit))
