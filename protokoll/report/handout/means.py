"""Explains how repeated readings, and several results, are averaged."""

from collections.abc import Sequence

from protokoll.analysis.uncertainty.levels import scatter_factor
from protokoll.basics.arrays import floats
from protokoll.definition.model import Mean, Quantity
from protokoll.nodes.inline import Inline, Math
from protokoll.notation.symbols import indexed
from protokoll.report.building import Blocks, paragraph
from protokoll.report.context import Context
from protokoll.report.handout.blanks import in_one_row, method_heading
from protokoll.report.handout.planning import MeasurementPlan
from protokoll.report.handout.regression import weight_symbol


def describe_repeats(context: Context, plan: MeasurementPlan, quantities: Sequence[Quantity]) -> list[Inline]:
    """Return the sentences that ask for the means of repeated readings."""
    in_rows = context.definition.writing.handout.repeats
    averaged = [quantity.name for quantity in quantities if quantity.kind == "readings"]
    by_row = [quantity.name for quantity in quantities if quantity.name in in_rows]
    sentences = []
    if averaged:
        key = "handout.average" if len(averaged) == 1 else "handout.average_each"
        sentences.append(context.say(key, names=context.symbols(averaged)))
    if by_row:
        sentences.append(context.say("handout.average_rows", names=context.symbols(by_row)))
    counts = {*map(plan.rows, averaged), *(in_rows[name] for name in by_row)}
    return [*sentences, *_describe_student_factors(context, counts)]


def _describe_student_factors(context: Context, counts: set[int]) -> list[Inline]:
    """State Student's factor for each number of repeats, since a pocket calculator has no key for it."""
    convention, symbol = context.convention, context.letter("student")
    if not convention.student or convention.expanded:
        return []
    sentences = []
    for count in sorted(counts - {1}):
        factor = context.numerals.digits(float(scatter_factor(convention, floats(count - 1))), 4)
        value = Math(f"{symbol} = {factor}")
        sentences.append(context.say("handout.student_repeats", count=count, value=value))
    return sentences


def write_mean(context: Context, plan: MeasurementPlan, mean: Mean) -> Blocks:
    """Ask for an arithmetic mean, or explain a weighted one with the course's rule for its uncertainty."""
    if mean.weighted:
        yield from _write_weighted_mean(context, mean)
    else:
        count = plan.rows(mean.members[0]) if len(mean.members) == 1 else len(mean.members)
        task = context.say("handout.mean_arithmetic", name=context.symbol(mean.name))
        yield paragraph(task, *_describe_student_factors(context, {count}))


def _write_weighted_mean(context: Context, mean: Mean) -> Blocks:
    convention, notation = context.convention, context.notation
    name, weight, part = notation.symbol(mean.name), weight_symbol(context), convention.portions[0]
    member = notation.symbol(mean.members[0]) if len(mean.members) == 1 else context.letter("member")
    x_i, dx_i = indexed(member, "i"), notation.uncertainty_symbol(member, part, "i")
    total, uncertainty = rf"\sum {weight}", notation.uncertainty_symbol(name, part)
    yield method_heading(context, context.say("heading.weighted", name=Math(name)))
    yield paragraph(context.say("handout.mean_weighted", name=Math(name), values=Math(x_i)))
    formulas = [rf"{weight} = \dfrac{{1}}{{({dx_i})^2}}", rf"{name} = \dfrac{{{total}\,{x_i}}}{{{total}}}"]
    internal = rf"\dfrac{{1}}{{\sqrt{{{total}}}}}"
    if convention.mean == "weighted-average":
        yield in_one_row(*formulas, rf"{uncertainty} = \dfrac{{{total}\,{dx_i}}}{{{total}}}")
    elif convention.mean == "internal":
        yield in_one_row(*formulas, f"{uncertainty} = {internal}")
    else:
        yield in_one_row(*formulas)
        yield from _larger_of_two(context, name, internal, rf"{total}\,({x_i} - {name})^2", total)
    systematic = "handout.mean_systematic" if convention.separate else "handout.mean_common"
    yield paragraph(context.say(systematic))


def _larger_of_two(context: Context, name: str, internal: str, squares: str, weight_sum: str) -> Blocks:
    """Explain the internal and the external uncertainty, of which the larger counts, and the Birge ratio."""
    u_int, u_ext = (context.notation.uncertainty_symbol(name, label) for label in ("int", "ext"))
    count = context.letter("count")
    external = rf"\sqrt{{\dfrac{{{squares}}}{{({count} - 1)\,{weight_sum}}}}}"
    yield paragraph(context.say("handout.mean_larger", count=Math(count)))
    yield in_one_row(f"{u_int} = {internal}", f"{u_ext} = {external}")
    if context.shows("birge"):
        ratio, interval = Math(f"Z^2 = ({u_ext}/{u_int})^2"), Math(rf"1 \pm \sqrt{{2/({count} - 1)}}")
        yield paragraph(context.say("handout.birge", ratio=ratio, interval=interval))
