"""Asks for the plots, and provides the blank paper for them."""

from collections.abc import Sequence
from dataclasses import dataclass, replace

from protokoll.definition.model import PlotOptions
from protokoll.definition.names.scopes import TOP, Scope
from protokoll.nodes.inline import Inline, Once, Reference, joined
from protokoll.plots.sheets import blank_page
from protokoll.report.building import Blocks, figure
from protokoll.report.context import Context
from protokoll.report.handout.blanks import local_symbols, sample_caption
from protokoll.report.handout.planning import MeasurementPlan
from protokoll.report.topics import Topic

_LOGARITHMIC = {"semilog": "handout.plot_semilog", "loglog": "handout.plot_loglog"}


@dataclass(frozen=True)
class _PlotTask:
    """A plot that the student has to draw."""

    x: str
    y: str
    keys: tuple[str, ...]
    """The names of the fits and plots that it stands for."""

    options: PlotOptions
    sample: Scope
    has_several_samples: bool = False
    curves: tuple[str, ...] = ()

    @property
    def label(self) -> str:
        return f"fig:blank:{self.x}:{self.y}"


def _plot_tasks(context: Context, topics: Sequence[Topic]) -> list[_PlotTask]:
    """Return a task for each pair of axes. Fits and plots on the same axes share one."""
    named = context.definition.named
    fits = {fit.name: fit for fit in context.definition.fits}
    tasks: dict[tuple[str, str], _PlotTask] = {}

    def add(task: _PlotTask) -> None:
        if earlier := tasks.get((task.x, task.y)):
            task = replace(task, keys=earlier.keys + task.keys, curves=earlier.curves + task.curves)
        tasks[task.x, task.y] = task

    for topic in topics:
        for fit in topic.fits:
            if fit.plotted:
                add(_PlotTask(fit.x, fit.y, (fit.name,), fit.plot_options, fit.scope))
        for plot in topic.plots:
            pairs = [*plot.pairs, *((fits[name].x, fits[name].y) for name in plot.fits)]
            if pairs:
                x, y = pairs[0]
                has_several = len({named[name].scope for _, name in pairs if named[name].scope.sample}) > 1
                curves = tuple(name for _, name in plot.curves)
                add(_PlotTask(x, y, (plot.name,), plot.options, plot.sample or TOP, has_several, curves))
    return list(tasks.values())


def _axis_slots(context: Context, task: _PlotTask) -> dict[str, Inline]:
    scope = context.definition.named[task.y].scope
    local = context.seen_from(scope) if scope.sample else context
    return {"x": local.symbol(task.x), "y": local.symbol(task.y)}


def describe_plots(context: Context, plan: MeasurementPlan, topics: Sequence[Topic]) -> list[Inline]:
    """Return the sentences that ask for these topics' plots."""
    sentences = []
    for task in _plot_tasks(context, topics):
        if task.y in plan.on_computer:
            sentences.append(context.say("handout.plot_trace", **_axis_slots(context, task)))
        else:
            key = "handout.plot_samples" if task.has_several_samples else "handout.plot"
            plot = context.say(key, figure=Reference(task.label), **_axis_slots(context, task))
            paper = _LOGARITHMIC.get(task.options.paper)
            sentences.append(joined([plot, context.say(paper)]) if paper else plot)
            if context.convention.separate:
                sentences.append(Once(context.say("handout.bars_stat")))
        if task.curves:
            curves = (context.definition.named[name] for name in task.curves)
            sentences.append(context.say("handout.plot_curves", names=local_symbols(context, curves)))
    return list(dict.fromkeys(sentences))


def write_sheets(context: Context, plan: MeasurementPlan) -> Blocks:
    """Write a page of grid paper for each plot that is drawn by hand."""
    topics = context.topics
    of_parts = [topic for part in topics.parts for topic in (*part.samples, part.side_by_side, part.across)]
    for task in _plot_tasks(context, [topics.before, *of_parts, topics.after]):
        if task.y not in plan.on_computer:
            caption = context.say("caption.blank", **_axis_slots(context, task))
            labels = [task.label]
            for key in task.keys:
                labels += context.labels_and_bare_names("fig", key)
            yield figure(sample_caption(context, caption, task.sample), blank_page(task.options), *labels)
