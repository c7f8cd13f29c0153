"""What the student has before them at the bench: safety, instruments, conditions, steps and empty tables."""

from collections.abc import Iterator, Sequence

from protokoll.definition.model import Quantity
from protokoll.definition.names.scopes import TOP, Scope
from protokoll.nodes.blocks import Heading, ItemList, Lines, OwnText
from protokoll.nodes.inline import Inline, Reference, Styled, joined, span
from protokoll.report.building import Blocks, paragraph, table
from protokoll.report.columns import amount_column, text_column
from protokoll.report.context import Context
from protokoll.report.handout import blanks
from protokoll.report.handout.planning import Plan, stated_rows
from protokoll.report.handout.readings import write_blank_readings
from protokoll.report.handout.texts import as_handed_out, has_own_steps, is_for_handout
from protokoll.report.sections.instruments import write_instruments
from protokoll.report.sections.own_text import write_own_text
from protokoll.report.sections.readings import typed_value
from protokoll.report.topics import PartTopics

_OBSERVATIONS = Lines(3)


def write_blank_procedure(context: Context, plan: Plan) -> Blocks:
    """The whole section. Each part has its steps and tables together."""
    common = context.topics.before.quantities
    if is_for_handout(context, "safety", TOP):
        yield Heading(context.say("handout.heading_safety"), labels=("sec:safety",))
        yield from as_handed_out("safety", write_own_text(context, "safety", None))
    if instruments := list(write_instruments(context, context.definition.quantities)):
        yield Heading(context.say("heading.instruments"))
        yield from instruments
    yield from _given(context)
    yield from _conditions(context)
    if steps := list(_steps(context, plan, TOP, common)):
        yield Heading(context.say("handout.heading_instructions"), labels=("sec:instructions",))
        yield from steps
    if tables := list(write_blank_readings(context, plan, common)):
        yield Heading(context.say("heading.common" if context.topics.parts else "heading.readings"))
        if any(quantity.record is None for quantity in common):
            yield paragraph(context.say("handout.readings"), leads_on=True)
        yield from tables
    for part in context.topics.parts:
        if blocks := list(_of_part(context.within(part.own), plan, part)):
            keys = [
                key for key in ("safety", "instructions") if is_for_handout(context, key, part.part.scope)
            ]
            labels = tuple(f"sec:{key}" for key in keys)
            yield Heading(context.title_of(part.part.scope), labels=labels)
            yield from blocks
    yield Heading(context.say("heading.observations"))
    yield _OBSERVATIONS


def _of_part(context: Context, plan: Plan, part: PartTopics) -> Blocks:
    scope, samples = part.part.scope, part.samples[: blanks.MOST_SAMPLES]
    yield from _safety_of(context, scope)
    for sample in part.samples:
        yield from _safety_of(context, sample.scope)
    for_all = [*part.shared.quantities, *part.own.quantities]
    of_first = [quantity for sample in samples[:1] for quantity in sample.quantities]
    yield from _steps(context, plan, scope, for_all, of_first)
    for sample in part.samples:
        if is_for_handout(context, "instructions", sample.scope):
            yield paragraph(Styled("italic", span(context.title_of(sample.scope), ":")), leads_on=True)
            yield from write_own_text(context, sample.scope.key("instructions"), None)
    of_samples = [quantity for sample in samples for quantity in sample.quantities]
    yield from write_blank_readings(context, plan, [*part.shared.quantities, *of_samples])
    if len(samples) < len(part.samples):
        yield paragraph(context.say("handout.further_samples", count=len(part.samples) - len(samples)))
    yield from write_blank_readings(context, plan, part.own.quantities)


def _safety_of(context: Context, scope: Scope) -> Blocks:
    """A part's notes have no heading of their own, so the frame says what they are."""
    if not is_for_handout(context, "safety", scope):
        return
    title = joined(
        [context.say("handout.heading_safety"), context.title_of(scope) if scope.sample else None], ": "
    )
    for text in write_own_text(context, scope.key("safety"), None):
        assert isinstance(text, OwnText)
        yield OwnText((paragraph(Styled("bold", title), leads_on=True), *text.blocks), is_framed=True)


def _given(context: Context) -> Blocks:
    given = [q for q in context.definition.quantities if q.record and q.kind in ("value", "constant")]
    if not given:
        return
    yield Heading(context.say("heading.given"))
    values = [typed_value(context, quantity) for quantity in given]
    columns = [blanks.title_column(context, given), amount_column(context.say("head.value"), values)]
    stats = [quantity.stat for quantity in given]
    systs = [quantity.syst.size if quantity.syst else quantity.standard_syst or None for quantity in given]
    for head, sizes in (("term.stat", stats), ("term.syst", systs)):
        if any(size is not None for size in sizes):
            cells = [
                None if size is None else context.notation.size(float(size), quantity.unit)
                for quantity, size in zip(given, sizes, strict=True)
            ]
            columns.append(amount_column(context.say(head), cells))
    yield table(context.say("caption.given"), columns, *blanks.table_labels(context, given))


def _conditions(context: Context) -> Blocks:
    """Those that the supervisor prescribes are printed, and the others are asked for."""
    conditions = context.definition.header.conditions or {}
    prescribed = context.definition.writing.handout.conditions
    if conditions:
        yield Heading(context.say("heading.conditions"))
    stated = [joined([context.own(name), context.own(conditions[name])]) for name in prescribed]
    if stated:
        yield paragraph(context.say("handout.prescribed", conditions=joined(stated, "; ")))
    if asked := [name for name in conditions if name not in prescribed]:
        names = text_column(context.say("head.quantity"), [context.own(name) for name in asked])
        yield paragraph(context.say("handout.conditions"))
        yield table("", [names, blanks.blank_column(context.say("head.value"), len(asked))], blank=True)


def _steps(
    context: Context,
    plan: Plan,
    scope: Scope,
    quantities: Sequence[Quantity],
    of_sample: Sequence[Quantity] = (),
) -> Blocks:
    """The supervisor's, or else one for each thing to measure."""
    if is_for_handout(context, "instructions", scope):
        yield from write_own_text(context, scope.key("instructions"), None)
    if has_own_steps(context, scope):
        return
    steps = list(_plain_steps(context, plan, [*quantities, *of_sample]))
    repeated = [item for item in of_sample if item.record is None]
    samples = next((part.samples for part in context.definition.parts if part.scope == scope), ())
    if repeated and len(samples) > 1:
        titles = context.listed(context.title_of(sample.scope) for sample in samples[1:])
        names = blanks.own_symbols(context, repeated)
        steps.append(context.say("handout.step_samples", names=names, samples=titles))
    if len(steps) == 1:
        yield paragraph(steps[0])
    elif steps:
        yield OwnText((ItemList(tuple((paragraph(step),) for step in steps), start=1),))


def _plain_steps(context: Context, plan: Plan, quantities: Sequence[Quantity]) -> Iterator[Inline]:
    """They say what to measure and where to write it. A definition does not tell how."""
    groups: dict[tuple[str, int], list[Quantity]] = {}
    # In the order of the tables, of which that for single values is the first.
    for item in sorted(quantities, key=lambda item: item.kind != "value"):
        kind: str = "trace" if item.name in plan.on_computer else item.kind
        rows = plan.rows(item.name) if kind in ("readings", "values") else 1
        groups.setdefault((kind, rows), []).append(item)
    for members in groups.values():
        if any(item.record is None for item in members):
            yield _measuring_step(context, plan, members)
    for names in plan.read_together:
        if paired := [item for item in quantities if item.name in names]:
            yield context.say("handout.step_paired", names=blanks.own_symbols(context, paired))
    for item in quantities:
        if count := context.definition.writing.handout.repeats.get(item.name):
            yield context.say("handout.step_rows", names=blanks.own_symbols(context, [item]), count=count)
    if shifted := [item for item in quantities if item.offset and not item.record]:
        where = Reference(f"tab:offset:{shifted[0].name}")
        yield context.say("handout.step_offsets", names=blanks.own_symbols(context, shifted), table=where)


def _measuring_step(context: Context, plan: Plan, members: Sequence[Quantity]) -> Inline:
    """For quantities of one kind and length, of which some may be given."""
    measured = [item for item in members if item.record is None]
    first, names = measured[0], _described(context, measured)
    if first.name in plan.on_computer:
        return context.say("handout.record", names=names)
    where = Reference(f"tab:{first.name}")
    if first.kind == "value":
        key = "handout.step_value" if len(measured) == 1 else "handout.step_values"
        return context.say(key, names=names, table=where)
    if first.kind == "readings":
        key = "handout.step_repeats" if any(map(stated_rows, members)) else "handout.step_several"
        return context.say(key, names=names, table=where, count=plan.rows(first.name))
    if given := [item for item in members if item.record] or plan.settings(first):
        return context.say("handout.step_given", names=names, table=where, given=_described(context, given))
    return context.say("handout.step_series", names=names, table=where)


def _described(context: Context, items: Sequence[Quantity]) -> Inline:
    return context.listed(blanks.seen_from(context, item.scope).described(item.name) for item in items)
