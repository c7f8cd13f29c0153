"""The tables that the user has put together."""

from dataclasses import replace

from protokoll.analysis.engine import Analysis
from protokoll.basics import limits
from protokoll.basics.problems import Refusal, located
from protokoll.definition.model import Formula, OwnTable, Quantity, is_over_samples
from protokoll.definition.names.scopes import Scope
from protokoll.definition.quantities.rows import common_length
from protokoll.nodes.blocks import Cell, Column
from protokoll.nodes.inline import joined, plain_text, span
from protokoll.report.building import Blocks, table
from protokoll.report.columns import row_number_column, shown_rows
from protokoll.report.context import Context
from protokoll.report.sections.estimate_columns import Rows, rounded_columns
from protokoll.report.sections.readings import label_column, raw_columns
from protokoll.report.sections.samples import sample_column
from protokoll.report.table_shapes import fold_columns, split_columns


def holds_only_readings(context: Context, own: OwnTable) -> bool:
    """Then it stands with the readings, and else after the steps."""
    named = context.definition.named
    return all(name not in named or isinstance(named[name], Quantity) for name in own.columns)


def write_own_table(context: Context, own: OwnTable, analysis: Analysis) -> Blocks:
    """Readings are as typed, and calculated values rounded as results are."""
    definition = context.definition
    numbers = [name for name in own.columns if name not in definition.labels]
    lengths = {name: analysis.estimates[name].value.size for name in numbers}
    lengths |= {name: len(definition.labels[name].texts) for name in own.columns if name not in numbers}
    with located(own.location, f"tables.{own.name}"):
        count = common_length(lengths) or 0
        rows = _rows(own, count)
    columns = [column for name in own.columns for column in _columns(context, name, rows, analysis)]
    items = [definition.named[name] for name in numbers]
    operands = [used for item in items if isinstance(item, Formula) and item.is_unnamed for used in item.uses]
    over_samples = list(filter(is_over_samples, [*items, *(definition.named[name] for name in operands)]))
    if over_samples and not _names_samples(context, own, over_samples[0].scope):
        columns.insert(0, sample_column(context, over_samples[0].scope, rows))
    elif _are_rows_cited(context, own):
        columns.insert(0, row_number_column(rows))
    columns = [_with_gaps(column, rows) for column in columns]
    caption = context.own(own.caption) or context.say("caption.own", names=context.symbols(numbers))
    remarks = [
        context.say("caption.of_sample", title=context.title_of(own.scope)) if own.scope.sample else None,
        context.say("caption.excerpt", count=count, attached=context.attached) if None in rows else None,
    ]
    if any(remarks) and not plain_text(caption).endswith((".", "!", "?")):
        caption = span(caption, ".")
    first, *others = split_columns(columns)
    labels = [*context.labels("", own.name), *context.labels("tab", own.name)]
    labels += [label for name in numbers for label in context.labels("tab", name)]
    yield table(joined([caption, *remarks]), _folded(first, rows), f"tab:own:{own.name}", *labels)
    for group in others:
        yield table(context.say("caption.continued"), _folded(group, rows))


def _names_samples(context: Context, own: OwnTable, part: Scope) -> bool:
    """Whether one of its text columns holds the samples' titles."""
    definition = context.definition
    titles = [sample.title for item in definition.parts if item.scope == part for sample in item.samples]
    return any(
        list(definition.labels[name].texts) == titles for name in own.columns if name in definition.labels
    )


def _are_rows_cited(context: Context, own: OwnTable) -> bool:
    """Whether a fit of one of its columns names rows by their number."""
    return any(
        (fit.rows or fit.excluded) and not {fit.x, fit.y}.isdisjoint(own.columns)
        for fit in context.definition.fits
    )


def _rows(own: OwnTable, count: int) -> list[int | None]:
    if not own.rows:
        return shown_rows(count)
    if beyond := [row for span in own.rows for row in span if row and row > count]:
        raise Refusal(f"there is no row {beyond[0]}", f"The rows are 1 to {count}.")
    spans = [range(first - 1, last or count) for first, last in own.rows]
    if sum(map(len, spans)) > limits.PRINTED_ROWS:
        cause = f"more than {limits.PRINTED_ROWS} rows would be printed"
        raise Refusal(cause, "Name fewer, as in rows: 1-200. The data file is attached to the PDF anyway.")
    return [row for span in spans for row in span]


def _columns(context: Context, name: str, rows: Rows, analysis: Analysis) -> list[Column]:
    if name in context.definition.labels:
        return [label_column(context, context.definition.labels[name], rows)]
    estimate = analysis.estimates[name]
    named = estimate.named
    if isinstance(named, Quantity) and named.kind == "values" and not (named.offset or named.digits):
        assert named.record is not None
        if not named.record.row_repeats:
            return raw_columns(context, named, rows)
    return rounded_columns(context, estimate, rows)


def _with_gaps(column: Column, rows: Rows) -> Column:
    cells = (Cell("…") if row is None else cell for row, cell in zip(rows, column.cells, strict=True))
    return replace(column, cells=tuple(cells))


def _folded(columns: list[Column], rows: Rows) -> list[Column]:
    return columns if None in rows else fold_columns(columns)
