"""The tables of calculated series."""

from collections.abc import Sequence

from protokoll.analysis.engine import Analysis
from protokoll.definition.model import Fit, Formula, Mean, SeriesOperation, Step
from protokoll.notation.series import is_condition
from protokoll.report.brevity import is_theory_curve
from protokoll.report.building import Blocks
from protokoll.report.columns import MOST_PRINTED_ROWS, TRACE_FROM, shown_rows
from protokoll.report.context import Context
from protokoll.report.sections.fitting.graphical import series_in_points_tables
from protokoll.report.sections.steps.means import series_in_table
from protokoll.report.sections.tables.estimate_columns import estimate_columns
from protokoll.report.sections.tables.series import table_groups, write_numbered_table


def write_calculated_tables(context: Context, steps: Sequence[Step], analysis: Analysis) -> Blocks:
    """Writes the tables of those series among the steps that hold something new."""
    means = (analysis.means[step.name] for step in context.topic.steps if isinstance(step, Mean))
    shown = {series_in_table(context, mean, analysis) for mean in means}
    series = (step for step in steps if isinstance(step, Formula | SeriesOperation) and step.is_series)
    names = [step.name for step in series if step.name not in shown and _needs_table(context, step, analysis)]
    yield from write_series_tables(context, names, analysis)


def write_series_tables(context: Context, names: Sequence[str], analysis: Analysis) -> Blocks:
    """Writes these series with their uncertainties. Those that belong together share a table."""
    counts = {name: len(analysis.estimates[name].value) for name in names}
    for group in table_groups(context.definition, counts):
        yield from _write_table(context, group, analysis)


def _needs_table(context: Context, step: Formula | SeriesOperation, analysis: Analysis) -> bool:
    if context.is_referred_to(f"tab:{step.name}", f"tab:calculated:{step.name}"):
        return True
    if isinstance(step, Formula) and context.is_brief(step) and is_theory_curve(step, analysis):
        return False
    users, count = context.definition.users.get(step.name, ()), len(analysis.estimates[step.name].value)
    is_intermediate = bool(users) and not any(isinstance(user, Fit | Mean) for user in users)
    detail = context.topic.detail
    if is_intermediate and (detail == "results" or (detail == "short" and step.is_unnamed)):
        return False
    if isinstance(step, SeriesOperation):
        is_plain = step.picks_rows or is_condition(step) or step.function in ("index", "readings")
        return not is_plain and count <= MOST_PRINTED_ROWS
    return count <= (TRACE_FROM if detail == "full" and not step.is_unnamed else MOST_PRINTED_ROWS)


def _write_table(context: Context, names: Sequence[str], analysis: Analysis) -> Blocks:
    """Writes series of one length, except those that a table of the user's or of a fit has already."""
    estimates, elsewhere = analysis.estimates, set(context.names_in_user_tables)
    labels = [label for name in names for label in (*context.labels("tab", name), f"tab:calculated:{name}")]
    if not context.is_referred_to(*labels):
        elsewhere |= series_in_points_tables(context, analysis)
    names = [name for name in names if name not in elsewhere]
    if not names:
        return
    label, count = f"tab:calculated:{names[0]}", len(estimates[names[0]].value)
    rows = shown_rows(count)
    columns = [column for name in names for column in estimate_columns(context, estimates[name], rows)]
    caption = context.say("caption.series", names=context.symbols(names))
    yield from write_numbered_table(context, caption, count, columns, names, label)
