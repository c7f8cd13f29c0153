"""How repeats and several results are averaged."""

from collections.abc import Sequence

from protokoll.analysis.levels import scatter_factor
from protokoll.basics.arrays import floats
from protokoll.definition.model import Mean, Quantity
from protokoll.nodes.inline import Inline, Math
from protokoll.notation.symbols import indexed
from protokoll.report.building import Blocks, paragraph
from protokoll.report.context import Context
from protokoll.report.handout.blanks import in_one_row, method_heading
from protokoll.report.handout.planning import Plan
from protokoll.report.handout.regression import count_symbol, weight_symbol


def describe_repeats(context: Context, plan: Plan, quantities: Sequence[Quantity]) -> list[Inline]:
    """The sentences that ask for the means of repeated readings."""
    in_rows = context.definition.writing.handout.repeats
    whole = [item.name for item in quantities if item.kind == "readings"]
    by_row = [item.name for item in quantities if item.name in in_rows]
    sentences = []
    if whole:
        key = "handout.average" if len(whole) == 1 else "handout.average_each"
        sentences.append(context.say(key, names=context.symbols(whole)))
    if by_row:
        sentences.append(context.say("handout.average_rows", names=context.symbols(by_row)))
    counts = {*map(plan.rows, whole), *(in_rows[name] for name in by_row)}
    return [*sentences, *_student_factors(context, counts)]


def _student_factors(context: Context, counts: set[int]) -> list[Inline]:
    """A pocket calculator has no key for them."""
    convention, symbol = context.convention, context.helper_symbol("student")
    if not convention.student or convention.expanded:
        return []
    sentences = []
    for count in sorted(counts - {1}):
        factor = context.numerals.digits(float(scatter_factor(convention, floats(count - 1))), 4)
        sentences.append(
            context.say("handout.student_repeats", count=count, value=Math(f"{symbol} = {factor}"))
        )
    return sentences


def write_mean(context: Context, plan: Plan, mean: Mean) -> Blocks:
    """Its formula, and that of its uncertainty by the course's rule."""
    convention, notation = context.convention, context.notation
    name, is_of_series = notation.symbol(mean.name), len(mean.members) == 1
    if not mean.weighted:
        count = plan.rows(mean.members[0]) if is_of_series else len(mean.members)
        yield paragraph(
            context.say("handout.mean_arithmetic", name=Math(name)), *_student_factors(context, {count})
        )
        return
    member = notation.symbol(mean.members[0]) if is_of_series else context.helper_symbol("member")
    part, value = convention.portions[0], indexed(member, "i")
    weight, size = weight_symbol(context), notation.size_symbol(member, part, "i")
    total, own = rf"\sum {weight}", notation.size_symbol(name, part)
    yield method_heading(context, context.say("heading.weighted", name=Math(name)))
    yield paragraph(context.say("handout.mean_weighted", name=Math(name), values=Math(value)))
    formulas = [rf"{weight} = \dfrac{{1}}{{({size})^2}}", rf"{name} = \dfrac{{{total}\,{value}}}{{{total}}}"]
    internal = rf"\dfrac{{1}}{{\sqrt{{{total}}}}}"
    if convention.mean == "weighted-average":
        yield in_one_row(*formulas, rf"{own} = \dfrac{{{total}\,{size}}}{{{total}}}")
    elif convention.mean == "internal":
        yield in_one_row(*formulas, f"{own} = {internal}")
    else:
        yield in_one_row(*formulas)
        yield from _larger_of_two(context, name, internal, rf"{total}\,({value} - {name})^2", total)
    yield paragraph(context.say("handout.mean_systematic" if convention.separate else "handout.mean_common"))


def _larger_of_two(context: Context, name: str, internal: str, squares: str, total: str) -> Blocks:
    inner, outer = (context.notation.size_symbol(name, label) for label in ("int", "ext"))
    count = count_symbol(context)
    yield paragraph(context.say("handout.mean_larger", count=Math(count)))
    yield in_one_row(
        f"{inner} = {internal}", rf"{outer} = \sqrt{{\dfrac{{{squares}}}{{({count} - 1)\,{total}}}}}"
    )
    if context.shows("birge"):
        ratio, interval = Math(f"Z^2 = ({outer}/{inner})^2"), Math(rf"1 \pm \sqrt{{2/({count} - 1)}}")
        yield paragraph(context.say("handout.birge", ratio=ratio, interval=interval))
