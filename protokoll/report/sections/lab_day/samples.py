"""The results of all samples of a part, as the rows of one table."""

from collections.abc import Iterator

import numpy as np

from protokoll.analysis.engine import Analysis
from protokoll.definition.model import Parameter, Quantity, SeriesOperation, is_over_samples
from protokoll.definition.names.scopes import Scope, local_name
from protokoll.nodes.blocks import Column
from protokoll.nodes.inline import Inline, Math, Reference, joined
from protokoll.report.building import Blocks, paragraph
from protokoll.report.columns import text_column
from protokoll.report.context import Context
from protokoll.report.sections.common.lookups import samples_of
from protokoll.report.sections.fitting.quality import quality_columns
from protokoll.report.sections.tables.estimate_columns import estimate_columns
from protokoll.report.sections.tables.layout import Rows, write_split_table
from protokoll.report.table_shapes import split_columns
from protokoll.report.topics import PartTopics


def sample_column(context: Context, scope: Scope, rows: Rows) -> Column:
    """The titles of these samples of a part, each after its index if a formula shows one."""
    definition = context.definition
    samples = [sample.scope for sample in samples_of(context, scope)]
    steps = (step for step in definition.steps if not is_over_samples(step))
    uses = ((step.scope, definition.named[name].scope) for step in steps for name in step.uses)
    has_indices = any(used in samples and used != user for user, used in uses)

    def title(sample: Scope) -> Inline:
        tag = context.notation.sample_tag(sample) if has_indices else None
        return joined([tag, context.title_of(sample)], ": ")

    titles = ["" if row is None else title(samples[row]) for row in rows]
    return text_column(context.say("head.sample", **context.sample_words(scope)), titles)


def write_sample_table(context: Context, topics: PartTopics, analysis: Analysis) -> Blocks:
    """Writes a row for each sample, with all single values that differ between them and that matter."""
    rows, scope = range(len(topics.samples)), topics.part.scope
    columns: list[Column] = []
    for series in _series_to_show(context, scope, analysis):
        if set(series.uses) <= set(context.definition.discussed):
            results = [
                Math(context.notation.result(analysis.estimates[row])) if isinstance(row, str) else "–"
                for row in series.arguments
            ]
            columns.append(text_column(context.symbol(series.name), results, "center"))
        else:
            columns += _value_columns(context, series, analysis)
    has_user_table = bool(topics.side_by_side.tables)
    key = "caption.samples_further" if has_user_table else "caption.samples"
    caption = context.say(key if columns else "caption.sample_quality")
    for fit in topics.samples[0].fits:
        outcomes = [analysis.fits.get(topic.scope.key(local_name(fit.name))) for topic in topics.samples]
        columns += quality_columns(context, outcomes)
    if not columns:
        return
    pieces = split_columns([sample_column(context, scope, rows), *columns])
    labels = f"tab:samples:{scope.part}", f"tab:{scope.part}"
    if len(rows) > 1 and not has_user_table and not context.is_referred_to(*labels):
        yield paragraph(context.say("samples.table", table=Reference(labels[0])))
    yield from write_split_table(context, caption, pieces, *labels)


def _value_columns(context: Context, series: SeriesOperation, analysis: Analysis) -> list[Column]:
    """The columns of one value of all samples, with its uncertainties. Typed values keep their digits."""
    columns = estimate_columns(context, analysis.estimates[series.name], range(len(series.arguments)))
    members = [context.definition.named[name] for name in series.uses]
    are_typed = all(isinstance(named, Quantity) and named.kind == "value" for named in members)
    if are_typed and all(named.unit == series.unit for named in members):
        typed = [
            context.notation.working_number(analysis.estimates[row]) if isinstance(row, str) else None
            for row in series.arguments
        ]
        columns[0] = context.number_column(context.notation.symbol(series.name), series.unit, typed)
    return columns


def _series_to_show(context: Context, scope: Scope, analysis: Analysis) -> Iterator[SeriesOperation]:
    """The series over the samples that get a column: results, readings, and used values that differ."""
    definition = context.definition
    position = {name: index for index, name in enumerate(definition.named)}
    operations = (step for step in definition.steps if isinstance(step, SeriesOperation))
    candidates = [step for step in operations if is_over_samples(step) and step.scope == scope]
    shown = {
        name for user_table in definition.tables if user_table.scope == scope for name in user_table.columns
    }
    for series in sorted(candidates, key=lambda step: position[step.uses[0]]):
        estimate, first = analysis.estimates[series.name], definition.named[series.uses[0]]
        is_same = not np.ptp(estimate.value) and not np.ptp(estimate.total)
        is_result = first.name in definition.discussed
        is_unused = isinstance(first, Parameter) and first.name not in definition.users
        is_known = is_same and not isinstance(first, Quantity)
        if series.name not in shown and (is_result or not (is_unused or is_known)):
            yield series
