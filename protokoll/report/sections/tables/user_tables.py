"""The tables that the user has put together."""

from itertools import chain

from protokoll.analysis.engine import Analysis
from protokoll.basics import limits
from protokoll.basics.problems import Refusal, located
from protokoll.definition.model import Formula, Quantity, UserTable, is_over_samples
from protokoll.definition.names.scopes import Scope
from protokoll.definition.quantities.rows import common_length
from protokoll.nodes.blocks import Column
from protokoll.nodes.inline import joined, plain_text, span
from protokoll.report.building import Blocks
from protokoll.report.columns import row_number_column, shown_rows
from protokoll.report.context import Context
from protokoll.report.sections.common.lookups import samples_of
from protokoll.report.sections.common.phrases import describe_sample
from protokoll.report.sections.lab_day.samples import sample_column
from protokoll.report.sections.measured.readings import label_column, raw_columns
from protokoll.report.sections.tables.estimate_columns import rounded_columns
from protokoll.report.sections.tables.layout import Rows, lay_out_columns, table_labels, write_split_table


def write_user_tables(context: Context, analysis: Analysis, *, of_readings: bool) -> Blocks:
    """Writes the topic's tables that hold only readings, or else those with calculated values."""
    named = context.definition.named
    for user_table in context.topic.tables:
        has_only_readings = all(
            isinstance(named[name], Quantity) for name in user_table.columns if name in named
        )
        if has_only_readings == of_readings:
            yield from _write_table(context, user_table, analysis)


def _write_table(context: Context, user_table: UserTable, analysis: Analysis) -> Blocks:
    """Writes one table, with readings as they were typed, and calculated values rounded as results are."""
    definition = context.definition
    numbers = [name for name in user_table.columns if name not in definition.labels]
    lengths = {name: analysis.estimates[name].value.size for name in numbers}
    lengths |= {
        name: len(definition.labels[name].texts) for name in user_table.columns if name not in numbers
    }
    with located(user_table.location, f"tables.{user_table.name}"):
        count = common_length(lengths) or 0
        rows = _rows(user_table, count)
    columns = [column for name in user_table.columns for column in _columns(context, name, rows, analysis)]
    part = _part_of_samples(context, numbers)
    if part is not None and not _names_samples(context, user_table, part):
        columns.insert(0, sample_column(context, part, rows))
    elif _are_rows_cited(context, user_table):
        columns.insert(0, row_number_column(rows))
    caption = context.user_text(user_table.caption) or context.say(
        "caption.own", names=context.symbols(numbers)
    )
    remarks = [describe_sample(context, user_table.scope)]
    if None in rows:
        remarks.append(context.say("caption.excerpt", count=count, attached=context.attachment_words))
    if any(remarks) and not plain_text(caption).endswith((".", "!", "?")):
        caption = span(caption, ".")
    labels = [f"tab:own:{user_table.name}", *context.labels_and_bare_names("tab", user_table.name)]
    labels += table_labels(context, numbers)
    pieces = lay_out_columns(columns, rows)
    yield from write_split_table(context, joined([caption, *remarks]), pieces, *labels)


def _part_of_samples(context: Context, names: list[str]) -> Scope | None:
    """The part whose samples are the rows of these series, if they are."""
    series = [context.definition.named[name] for name in names]
    expressions = [named for named in series if isinstance(named, Formula) and named.is_unnamed]
    series += [context.definition.named[used] for expression in expressions for used in expression.uses]
    return next((named.scope for named in series if is_over_samples(named)), None)


def _names_samples(context: Context, user_table: UserTable, scope: Scope) -> bool:
    """Whether one of the table's text columns holds the titles of this part's samples."""
    titles, labels = [sample.title for sample in samples_of(context, scope)], context.definition.labels
    return any(list(labels[name].texts) == titles for name in user_table.columns if name in labels)


def _are_rows_cited(context: Context, user_table: UserTable) -> bool:
    """Whether a fit of one of the table's columns names rows by their number."""
    return any(
        (fit.rows or fit.excluded) and not {fit.x, fit.y}.isdisjoint(user_table.columns)
        for fit in context.definition.fits
    )


def _rows(user_table: UserTable, count: int) -> list[int | None]:
    """The rows to print: those that the user has named, or else all or an excerpt."""
    if not user_table.rows:
        return shown_rows(count)
    if beyond := [row for ends in user_table.rows for row in ends if row and row > count]:
        raise Refusal(f"there is no row {beyond[0]}", f"The rows are 1 to {count}.")
    spans = [range(first - 1, last or count) for first, last in user_table.rows]
    if sum(map(len, spans)) > limits.PRINTED_ROWS:
        cause = f"more than {limits.PRINTED_ROWS} rows would be printed"
        raise Refusal(cause, "Name fewer, as in rows: 1-200. The data file is attached to the PDF anyway.")
    return list(chain(*spans))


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
