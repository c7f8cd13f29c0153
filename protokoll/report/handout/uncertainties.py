"""Writes the course's rules, and the empty tables for the inputs' uncertainties and contributions."""

import math
from collections.abc import Iterator
from decimal import Decimal

from protokoll.analysis.uncertainty.levels import student_factor
from protokoll.definition.model import CurveReading, Formula, NamedValue, Parameter, Quantity, SeriesOperation
from protokoll.nodes.blocks import AnswerLines, Column
from protokoll.nodes.inline import Inline, Math, Reference
from protokoll.notation.numbers import over_unit
from protokoll.notation.symbols import grouped
from protokoll.report.building import Blocks, paragraph, table, with_remark
from protokoll.report.columns import text_column
from protokoll.report.context import Context
from protokoll.report.handout import blanks
from protokoll.report.handout.planning import MeasurementPlan
from protokoll.report.handout.recipes import recipe_of
from protokoll.report.sections.common.phrases import uncertainty_head
from protokoll.report.sections.rules import write_rules

_MOST_LINES = 6
_DEGREES_OF_FREEDOM = (1, 2, 3, 4, 5, 7, 10, 15, 20, 50, math.inf)


def write_blank_uncertainties(context: Context, plan: MeasurementPlan) -> Blocks:
    """Write the whole section."""
    yield from write_rules(context, complete=True)
    if plan.read_together and context.convention.propagation == "gauss":
        yield from _covariance(context, plan)
    if context.convention.expanded:
        yield from _expansion(context)
    if context.shows("overview"):
        yield from _overview(context, plan)
    # Of a part's samples, the first stands for all.
    scopes = {topic.scope for topic in context.topics.derived}
    discussed = [context.definition.named[name] for name in context.definition.discussed]
    results = [result for result in discussed if result.scope in scopes]
    derived = [result for result in results if isinstance(result, Formula | CurveReading)]
    if derived:
        names = blanks.local_symbols(context, derived)
        key = "handout.derive" if len(derived) == 1 else "handout.derive_several"
        yield paragraph(context.say(key, names=names))
        yield AnswerLines(min(3 * len(derived), _MOST_LINES))
    if context.shows("budget"):
        yield from _budgets(context, plan, results)


def _covariance(context: Context, plan: MeasurementPlan) -> Blocks:
    """Explain the covariance term by Pearson's r, which holds whatever factor the uncertainties have."""
    named, notation = context.definition.named, context.notation
    paired = blanks.local_symbols(context, [named[name] for names in plan.read_together for name in names])
    dx, dy = notation.uncertainty_symbol(r"\bar{x}", "stat"), notation.uncertainty_symbol(r"\bar{y}", "stat")
    term = Math(rf"2\,r\,\frac{{\partial F}}{{\partial x}}\,\frac{{\partial F}}{{\partial y}}\,{dx}\,{dy}")
    variance = Math(f"({notation.uncertainty_symbol('F', context.convention.portions[0])})^2")
    yield paragraph(context.say("handout.paired", names=paired, size=variance, term=term))
    x, y = r"(x_i - \bar{x})", r"(y_i - \bar{y})"
    yield blanks.in_one_row(rf"r = \dfrac{{\sum {x}\,{y}}}{{\sqrt{{\sum {x}^2\,\sum {y}^2}}}}")


def _expansion(context: Context) -> Blocks:
    """Explain the expanded uncertainty by the Welch-Satterthwaite formula, with a table of factors."""
    probability = context.convention.confidence
    uncertainty = context.notation.uncertainty_symbol("F")
    letter = context.letter("coverage")
    expanded = Math(rf"{letter}\,{uncertainty}")
    yield paragraph(context.say("handout.expansion", expanded=expanded, factor=Math(letter)))
    yield blanks.in_one_row(rf"\nu_\mathrm{{eff}} = \dfrac{{{{{uncertainty}}}^4}}{{\sum u_i^4/\nu_i}}")
    columns = [text_column(Math(r"\nu_\mathrm{eff}"), [Math(letter)], "center")]
    for dof in _DEGREES_OF_FREEDOM:
        head = Math(r"\infty") if math.isinf(dof) else Math(str(dof))
        factor = context.numerals.decimal(Decimal(f"{float(student_factor(probability, dof)):.2f}"))
        columns.append(text_column(head, [Math(factor)], "center"))
    yield table("", columns)


def _blank_table(context: Context, first_key: str, titles: list[Inline], keys: list[str]) -> list[Column]:
    """Make a column of titles, and an empty column for each of the wording's keys."""
    empty = [blanks.blank_column(context.say(key), len(titles)) for key in keys]
    return [text_column(context.say(first_key), titles), *empty]


def _overview(context: Context, plan: MeasurementPlan) -> Blocks:
    """Write the empty table of all inputs' uncertainties."""
    inputs = list(_overview_inputs(context, plan))
    if not inputs:
        return
    keys = ["term.stat", "term.syst"]
    if not context.convention.separate:
        keys.append("term.total")
    titles = [_input_title(context, quantity) for quantity in inputs]
    columns = _blank_table(context, "head.uncertainty", titles, keys)
    has_series = any(quantity.is_series for quantity in inputs)
    on_series = context.say("handout.overview_series") if has_series else None
    yield paragraph(context.say("handout.overview", table=Reference("tab:inputs")), on_series)
    yield table(context.say("caption.overview"), columns, "tab:inputs", blank=True)


def _overview_inputs(context: Context, plan: MeasurementPlan) -> Iterator[Quantity]:
    parts = context.definition.parts
    with_tables = {sample.scope for part in parts for sample in part.samples[: blanks.MOST_SAMPLES]}
    derived = {topic.scope for topic in context.topics.derived}
    for topic in blanks.all_topics(context):
        for quantity in topic.quantities:
            # A series has its uncertainties beside its readings, so that of the first sample will do here.
            is_listed = topic.scope in derived or (topic.scope in with_tables and not quantity.is_series)
            if is_listed and plan.is_uncertain(quantity) and quantity.kind != "constant":
                yield quantity


def _input_title(context: Context, quantity: Quantity) -> Inline:
    head = uncertainty_head(context.seen_from(quantity.scope), quantity.name)
    return with_remark(head, context.place_of(quantity.scope))


def _budgets(context: Context, plan: MeasurementPlan, results: list[NamedValue]) -> Blocks:
    """Write an empty budget for each result. One with a single row is printed only if no budget has more."""
    budgets = {
        result.name: _contributions(context.seen_from(result.scope), plan, result) for result in results
    }
    fewest_rows = 2 if any(len(rows) > 1 for rows in budgets.values()) else 1
    budgets = {name: rows for name, rows in budgets.items() if len(rows) >= fewest_rows}
    if not budgets:
        return
    tables = context.listed(Reference(f"tab:budget:{name}") for name in budgets)
    is_split = any(not isinstance(row, Math) for rows in budgets.values() for row in rows)
    on_split = context.say("handout.budget_split") if is_split else None
    yield paragraph(context.say("handout.budget", tables=tables), on_split, leads_on=True)
    keys = ["term.stat", "term.syst"] if context.convention.separate else ["head.value"]
    for name, rows in budgets.items():
        result = context.definition.named[name]
        local = context.seen_from(result.scope)
        total = uncertainty_head(local, result.name)
        columns = _blank_table(context, "handout.head_contribution", [*rows, total], keys)
        subject = with_remark(local.symbol(name), context.place_of(result.scope))
        caption = context.say("caption.budget", name=subject)
        yield table(caption, columns, *context.labels("tab:budget", name), footer=True, blank=True)


def _contributions(context: Context, plan: MeasurementPlan, result: NamedValue) -> list[Inline]:
    """Return the titles of a budget's rows, such as |∂g/∂l| Δl."""
    if isinstance(result, Parameter):
        return _rows_per_series(context, plan, result, uncertainty_head(context, result.name))
    notation, rows = context.notation, list[Inline]()
    for named in _propagation_inputs(context, plan, result):
        above, below = grouped(notation.symbol(result.name)), grouped(notation.symbol(named.name))
        product = rf"\left|\partial {above}/\partial {below}\right|\,{notation.delta(named.name)}"
        term = Math(over_unit(product, result.unit.for_differences))
        rows += _rows_per_series(context, plan, named, term) or [term]
    return rows


def _propagation_inputs(context: Context, plan: MeasurementPlan, result: NamedValue) -> list[NamedValue]:
    """Return where propagation by hand starts: at readings, means, fits and the results of other parts."""
    inputs, waiting = list[NamedValue](), list[str]()
    if isinstance(result, Formula):
        waiting = list(result.uses)
    elif isinstance(result, CurveReading):
        waiting = list(plan.fit_of[result.name].free)
        if isinstance(result.given, str):
            waiting.append(result.given)
    seen = set(waiting)
    while waiting:
        named = context.definition.named[waiting.pop(0)]
        if isinstance(named, Formula) and named.scope.part == result.scope.part:
            waiting[:0] = [name for name in named.uses if name not in seen]
            seen.update(named.uses)
        elif plan.is_uncertain(named) and not _is_exact(named):
            inputs.append(named)
    return inputs


def _is_exact(named: NamedValue) -> bool:
    is_count = isinstance(named, SeriesOperation) and named.function == "count"
    return is_count or (isinstance(named, Parameter) and named.fixed is not None)


def _rows_per_series(context: Context, plan: MeasurementPlan, named: NamedValue, term: Math) -> list[Inline]:
    """Split a calculated line's term into a row for each measured series, as its formulas give them."""
    fit = plan.fit_of.get(named.name)
    if fit is None or fit.method != "least-squares":
        return []
    recipe = recipe_of(fit, plan, context.convention)
    in_scope = [quantity for quantity in plan.inputs_per_point(fit) if quantity.scope == fit.scope]
    series = [quantity.name for quantity in in_scope if plan.is_uncertain(quantity)]
    if recipe.shape == "curve" or not recipe.systematic or len(series) < 2:
        return []
    return [context.say("handout.share", term=term, name=context.symbol(name)) for name in series]
