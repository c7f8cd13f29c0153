"""The course's rules, and the empty tables of the inputs' uncertainties and of their contributions."""

import math
from decimal import Decimal

from protokoll.analysis.levels import student_factor
from protokoll.definition.model import CurveReading, Formula, Named, Parameter, Quantity, SeriesOperation
from protokoll.nodes.blocks import Column, Lines
from protokoll.nodes.inline import Inline, Math, Reference, joined, span
from protokoll.notation.numbers import over_unit
from protokoll.notation.symbols import grouped
from protokoll.report.building import Blocks, paragraph, table
from protokoll.report.columns import text_column
from protokoll.report.context import Context
from protokoll.report.handout import blanks
from protokoll.report.handout.planning import Plan
from protokoll.report.handout.recipes import recipe_of
from protokoll.report.sections.rules import write_rules

_MOST_LINES = 6
_DEGREES_OF_FREEDOM = (1, 2, 3, 4, 5, 7, 10, 15, 20, 50, math.inf)


def write_blank_uncertainties(context: Context, plan: Plan) -> Blocks:
    """The whole section."""
    yield from write_rules(context, complete=True)
    if plan.read_together and context.convention.propagation == "gauss":
        yield from _covariance(context, plan)
    if context.convention.expanded:
        yield from _expansion(context)
    if context.shows("overview"):
        yield from _overview(context, plan)
    # Of a part's samples, the first stands for all.
    scopes = {topic.scope for topic in context.topics.derived}
    results = [
        item
        for item in map(context.definition.named.__getitem__, context.definition.discussed)
        if item.scope in scopes
    ]
    derived = [item for item in results if isinstance(item, Formula | CurveReading)]
    if derived:
        names = blanks.own_symbols(context, derived)
        key = "handout.derive" if len(derived) == 1 else "handout.derive_several"
        yield paragraph(context.say(key, names=names))
        yield Lines(min(3 * len(derived), _MOST_LINES))
    if context.shows("budget"):
        yield from _budgets(context, plan, results)


def _covariance(context: Context, plan: Plan) -> Blocks:
    """By Pearson's coefficient, which holds whatever factor the means' uncertainties have been given."""
    named, size_symbol = context.definition.named, context.notation.size_symbol
    items = [named[name] for names in plan.read_together for name in names]
    sizes = r"\,".join(size_symbol(rf"\bar{{{letter}}}", "stat") for letter in "xy")
    term = Math(rf"2\,r\,\frac{{\partial F}}{{\partial x}}\,\frac{{\partial F}}{{\partial y}}\,{sizes}")
    size = Math(f"({size_symbol('F', context.convention.portions[0])})^2")
    yield paragraph(
        context.say("handout.paired", names=blanks.own_symbols(context, items), size=size, term=term)
    )
    x, y = (rf"({letter}_i - \bar{{{letter}}})" for letter in "xy")
    yield blanks.in_one_row(rf"r = \dfrac{{\sum {x}\,{y}}}{{\sqrt{{\sum {x}^2\,\sum {y}^2}}}}")


def _expansion(context: Context) -> Blocks:
    """With some coverage factors, since a pocket calculator has no key for them."""
    probability = context.convention.confidence
    size = context.notation.size_symbol("F")
    letter = context.helper_symbol("coverage")
    expanded = Math(rf"{letter}\,{size}")
    yield paragraph(context.say("handout.expansion", expanded=expanded, factor=Math(letter)))
    yield blanks.in_one_row(rf"\nu_\mathrm{{eff}} = \dfrac{{{{{size}}}^4}}{{\sum u_i^4/\nu_i}}")
    columns = [text_column(Math(r"\nu_\mathrm{eff}"), [Math(letter)], "center")]
    for dof in _DEGREES_OF_FREEDOM:
        head = Math(r"\infty" if math.isinf(dof) else str(dof))
        factor = context.numerals.decimal(Decimal(f"{float(student_factor(probability, dof)):.2f}"))
        columns.append(text_column(head, [Math(factor)], "center"))
    yield table("", columns)


def _size_columns(context: Context, keys: list[str], rows: int) -> list[Column]:
    return [blanks.blank_column(context.say(key), rows) for key in keys]


def _overview(context: Context, plan: Plan) -> Blocks:
    shown = {
        sample.scope for part in context.definition.parts for sample in part.samples[: blanks.MOST_SAMPLES]
    }
    # A series has its uncertainties beside its readings, so that of one sample will do here.
    firsts = {topic.scope for topic in context.topics.derived}
    inputs = [
        item
        for topic in blanks.all_topics(context)
        for item in topic.quantities
        if plan.is_uncertain(item) and item.kind != "constant"
        if item.scope in firsts or (item.scope in shown and not item.is_series)
    ]
    if not inputs:
        return
    keys = ["term.stat", "term.syst", *([] if context.convention.separate else ["term.total"])]
    names = text_column(context.say("head.uncertainty"), [_input_title(context, item) for item in inputs])
    yield paragraph(
        context.say("handout.overview", table=Reference("tab:inputs")),
        context.say("handout.overview_series") if any(item.is_series for item in inputs) else None,
    )
    yield table(
        context.say("caption.overview"),
        [names, *_size_columns(context, keys, len(inputs))],
        "tab:inputs",
        blank=True,
    )


def _input_title(context: Context, item: Quantity) -> Inline:
    size = blanks.seen_from(context, item.scope).notation.delta(item.name)
    head, place = Math(over_unit(size, item.unit.of_differences)), context.place_of(item.scope)
    return span(head, " (", place, ")") if place else head


def _budgets(context: Context, plan: Plan, results: list[Named]) -> Blocks:
    """A table of one row is printed only where there is no other."""
    definition = context.definition
    found = {item.name: _contributions(blanks.seen_from(context, item.scope), plan, item) for item in results}
    least = 2 if any(len(rows) > 1 for rows in found.values()) else 1
    budgets = {name: rows for name, rows in found.items() if len(rows) >= least}
    if not budgets:
        return
    tables = context.listed(Reference(f"tab:budget:{name}") for name in budgets)
    is_split = any(not isinstance(row, Math) for rows in budgets.values() for row in rows)
    yield paragraph(
        context.say("handout.budget", tables=tables),
        context.say("handout.budget_split") if is_split else None,
        leads_on=True,
    )
    keys = ["term.stat", "term.syst"] if context.convention.separate else ["head.value"]
    for name, rows in budgets.items():
        item = definition.named[name]
        own = blanks.seen_from(context, item.scope)
        total = Math(over_unit(own.notation.delta(name), item.unit.of_differences))
        columns = [text_column(context.say("handout.head_contribution"), [*rows, total])]
        place = context.place_of(item.scope)
        caption = context.say(
            "caption.budget", name=joined([own.symbol(name), place and span("(", place, ")")])
        )
        labels = context.labels("tab:budget", name)
        yield table(
            caption,
            [*columns, *_size_columns(context, keys, len(rows) + 1)],
            *labels,
            footer=True,
            blank=True,
        )


def _contributions(context: Context, plan: Plan, result: Named) -> list[Inline]:
    notation, unit, rows = context.notation, result.unit.of_differences, list[Inline]()
    if isinstance(result, Parameter):
        return _shares(context, plan, result, Math(over_unit(notation.delta(result.name), unit)))
    for item in _inputs_of(context, plan, result):
        above, below = (grouped(notation.symbol(one.name)) for one in (result, item))
        product = rf"\left|\partial {above}/\partial {below}\right|\,{notation.delta(item.name)}"
        term = Math(over_unit(product, unit))
        rows += _shares(context, plan, item, term) or [term]
    return rows


def _inputs_of(context: Context, plan: Plan, result: Named) -> list[Named]:
    """Where propagation by hand starts: at readings, means, fits, and the results of other parts."""
    named, found, waiting = context.definition.named, list[Named](), list[str]()
    if isinstance(result, Formula):
        waiting = list(result.uses)
    elif isinstance(result, CurveReading):
        waiting = list(plan.fit_of[result.name].free)
        if isinstance(result.given, str):
            waiting.append(result.given)
    seen = set(waiting)
    while waiting:
        item = named[waiting.pop(0)]
        if isinstance(item, Formula) and item.scope.part == result.scope.part:
            waiting[:0] = [name for name in item.uses if name not in seen]
            seen.update(item.uses)
        elif plan.is_uncertain(item) and not _is_exact(item):
            found.append(item)
    return found


def _is_exact(item: Named) -> bool:
    is_count = isinstance(item, SeriesOperation) and item.function == "count"
    return is_count or (isinstance(item, Parameter) and item.fixed is not None)


def _shares(context: Context, plan: Plan, item: Named, term: Math) -> list[Inline]:
    """A row for each measured series behind a calculated line, since its formulas give these one by one."""
    fit = plan.fit_of.get(item.name)
    if fit is None or fit.method != "least-squares":
        return []
    recipe = recipe_of(fit, plan, context.convention)
    series = [one for one in plan.behind_points(fit) if one.scope == fit.scope and plan.is_uncertain(one)]
    if recipe.shape == "curve" or not recipe.systematic or len(series) < 2:
        return []
    return [context.say("handout.share", term=term, name=context.symbol(one.name)) for one in series]
