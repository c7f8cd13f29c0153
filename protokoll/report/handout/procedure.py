"""Writes what a student needs at the bench: safety, instruments, conditions, steps and empty tables."""

from collections.abc import Iterator, Sequence

from protokoll.definition.model import Quantity
from protokoll.definition.names.scopes import TOP, Scope
from protokoll.nodes.blocks import AnswerLines, Heading, ItemList, UserText
from protokoll.nodes.inline import Inline, Reference, Styled, joined, span
from protokoll.report.building import Blocks, paragraph, table
from protokoll.report.columns import decimal_column, text_column
from protokoll.report.context import Context
from protokoll.report.handout import blanks
from protokoll.report.handout.planning import MeasurementPlan, stated_rows
from protokoll.report.handout.readings import write_blank_readings
from protokoll.report.handout.texts import as_handed_out, has_instructions, is_for_handout
from protokoll.report.sections.common.lookups import samples_of
from protokoll.report.sections.measured.instruments import write_instruments
from protokoll.report.sections.measured.readings import typed_value_tex
from protokoll.report.sections.user_text import write_user_text
from protokoll.report.topics import PartTopics

_OBSERVATIONS = AnswerLines(3)


def write_blank_procedure(context: Context, plan: MeasurementPlan) -> Blocks:
    """Write the whole section. Each part has its steps and tables together."""
    common = context.topics.before.quantities
    if is_for_handout(context, "safety", TOP):
        yield Heading(context.say("handout.heading_safety"), labels=("sec:safety",))
        yield from as_handed_out("safety", write_user_text(context, "safety", None))
    if instruments := list(write_instruments(context, context.definition.quantities)):
        yield Heading(context.say("heading.instruments"))
        yield from instruments
    yield from _write_given_values(context)
    yield from _write_conditions(context)
    if steps := list(_write_steps(context, plan, TOP, common)):
        yield Heading(context.say("handout.heading_instructions"), labels=("sec:instructions",))
        yield from steps
    if tables := list(write_blank_readings(context, plan, common)):
        key = "heading.common" if context.topics.parts else "heading.readings"
        yield Heading(context.say(key))
        if any(quantity.record is None for quantity in common):
            yield paragraph(context.say("handout.readings"), leads_on=True)
        yield from tables
    for part in context.topics.parts:
        if blocks := list(_write_part(context.within(part.whole), plan, part)):
            scope = part.part.scope
            keys = [key for key in ("safety", "instructions") if is_for_handout(context, key, scope)]
            yield Heading(context.title_of(scope), labels=tuple(f"sec:{key}" for key in keys))
            yield from blocks
    yield Heading(context.say("heading.observations"))
    yield _OBSERVATIONS


def _write_part(context: Context, plan: MeasurementPlan, part: PartTopics) -> Blocks:
    scope, samples = part.part.scope, part.samples[: blanks.MOST_SAMPLES]
    yield from _write_safety(context, scope)
    for sample in part.samples:
        yield from _write_safety(context, sample.scope)
    for_all = [*part.shared.quantities, *part.whole.quantities]
    of_first = [quantity for sample in samples[:1] for quantity in sample.quantities]
    yield from _write_steps(context, plan, scope, for_all, of_first)
    for sample in part.samples:
        if is_for_handout(context, "instructions", sample.scope):
            yield paragraph(Styled("italic", span(context.title_of(sample.scope), ":")), leads_on=True)
            yield from write_user_text(context, sample.scope.key("instructions"), None)
    of_samples = [quantity for sample in samples for quantity in sample.quantities]
    yield from write_blank_readings(context, plan, [*part.shared.quantities, *of_samples])
    if len(samples) < len(part.samples):
        yield paragraph(context.say("handout.further_samples", count=len(part.samples) - len(samples)))
    yield from write_blank_readings(context, plan, part.whole.quantities)


def _write_safety(context: Context, scope: Scope) -> Blocks:
    """Write the safety notes of a part or sample. They have no heading, so their frame holds a title."""
    if not is_for_handout(context, "safety", scope):
        return
    sample = context.title_of(scope) if scope.sample else None
    title = joined([context.say("handout.heading_safety"), sample], ": ")
    for text in write_user_text(context, scope.key("safety"), None):
        assert isinstance(text, UserText)
        yield UserText((paragraph(Styled("bold", title), leads_on=True), *text.blocks), is_framed=True)


def _write_given_values(context: Context) -> Blocks:
    recorded = [quantity for quantity in context.definition.quantities if quantity.record]
    given = [quantity for quantity in recorded if quantity.kind in ("value", "constant")]
    if not given:
        return
    yield Heading(context.say("heading.given"))
    values = [typed_value_tex(context, quantity) for quantity in given]
    columns = [blanks.title_column(context, given), decimal_column(context.say("head.value"), values)]
    stats = [quantity.stat for quantity in given]
    systs = [
        quantity.syst.magnitude if quantity.syst else quantity.standard_syst or None for quantity in given
    ]
    for head, uncertainties in (("term.stat", stats), ("term.syst", systs)):
        if any(uncertainty is not None for uncertainty in uncertainties):
            cells = [
                None if stated is None else context.notation.uncertainty(float(stated), quantity.unit)
                for quantity, stated in zip(given, uncertainties, strict=True)
            ]
            columns.append(decimal_column(context.say(head), cells))
    yield table(context.say("caption.given"), columns, *blanks.table_labels(context, given))


def _write_conditions(context: Context) -> Blocks:
    """Print the conditions that the supervisor prescribes, and ask for the others."""
    conditions = context.definition.header.conditions or {}
    prescribed = context.definition.writing.handout.conditions
    if conditions:
        yield Heading(context.say("heading.conditions"))
    stated = [joined([context.user_text(name), context.user_text(conditions[name])]) for name in prescribed]
    if stated:
        yield paragraph(context.say("handout.prescribed", conditions=joined(stated, "; ")))
    if asked := [name for name in conditions if name not in prescribed]:
        names = text_column(context.say("head.quantity"), [context.user_text(name) for name in asked])
        yield paragraph(context.say("handout.conditions"))
        yield table("", [names, blanks.blank_column(context.say("head.value"), len(asked))], blank=True)


def _write_steps(
    context: Context,
    plan: MeasurementPlan,
    scope: Scope,
    quantities: Sequence[Quantity],
    of_sample: Sequence[Quantity] = (),
) -> Blocks:
    """Write the supervisor's instructions, or else a step for each thing to measure.

    `of_sample` has the quantities of the first sample, which are measured again for each of the others.
    """
    if is_for_handout(context, "instructions", scope):
        yield from write_user_text(context, scope.key("instructions"), None)
    if has_instructions(context, scope):
        return
    steps = list(_generated_steps(context, plan, [*quantities, *of_sample]))
    repeated = [quantity for quantity in of_sample if quantity.record is None]
    samples = samples_of(context, scope)
    if repeated and len(samples) > 1:
        titles = context.listed(context.title_of(sample.scope) for sample in samples[1:])
        names = blanks.local_symbols(context, repeated)
        steps.append(context.say("handout.step_samples", names=names, samples=titles))
    if len(steps) == 1:
        yield paragraph(steps[0])
    elif steps:
        yield UserText((ItemList(tuple((paragraph(step),) for step in steps), start=1),))


def _generated_steps(
    context: Context, plan: MeasurementPlan, quantities: Sequence[Quantity]
) -> Iterator[Inline]:
    """Yield steps that say what to measure and where to write it. A definition does not tell how."""
    groups: dict[tuple[str, int], list[Quantity]] = {}
    # In the order of the tables, of which that for single values is the first.
    for quantity in sorted(quantities, key=lambda quantity: quantity.kind != "value"):
        kind: str = "trace" if quantity.name in plan.on_computer else quantity.kind
        rows = plan.rows(quantity.name) if kind in ("readings", "values") else 1
        groups.setdefault((kind, rows), []).append(quantity)
    for members in groups.values():
        if any(quantity.record is None for quantity in members):
            yield _measuring_step(context, plan, members)
    for names in plan.read_together:
        if paired := [quantity for quantity in quantities if quantity.name in names]:
            yield context.say("handout.step_paired", names=blanks.local_symbols(context, paired))
    for quantity in quantities:
        if count := context.definition.writing.handout.repeats.get(quantity.name):
            symbol = blanks.local_symbols(context, [quantity])
            yield context.say("handout.step_rows", names=symbol, count=count)
    if shifted := [quantity for quantity in quantities if quantity.offset and not quantity.record]:
        reference = Reference(f"tab:offset:{shifted[0].name}")
        symbols = blanks.local_symbols(context, shifted)
        yield context.say("handout.step_offsets", names=symbols, table=reference)


def _measuring_step(context: Context, plan: MeasurementPlan, members: Sequence[Quantity]) -> Inline:
    """Word the step for quantities of one kind and length, of which some may be given."""
    measured = [quantity for quantity in members if quantity.record is None]
    first, names = measured[0], _list_with_titles(context, measured)
    if first.name in plan.on_computer:
        return context.say("handout.record", names=names)
    reference = Reference(f"tab:{first.name}")
    if first.kind == "value":
        key = "handout.step_value" if len(measured) == 1 else "handout.step_values"
        return context.say(key, names=names, table=reference)
    if first.kind == "readings":
        key = "handout.step_repeats" if any(map(stated_rows, members)) else "handout.step_several"
        return context.say(key, names=names, table=reference, count=plan.rows(first.name))
    if given := [quantity for quantity in members if quantity.record] or plan.settings(first):
        settings = _list_with_titles(context, given)
        return context.say("handout.step_given", names=names, table=reference, given=settings)
    return context.say("handout.step_series", names=names, table=reference)


def _list_with_titles(context: Context, quantities: Sequence[Quantity]) -> Inline:
    return context.listed(
        context.seen_from(quantity.scope).symbol_and_title(quantity.name) for quantity in quantities
    )
