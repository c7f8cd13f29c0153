"""What is to be plotted, and the blank paper for it."""

from collections.abc import Sequence
from dataclasses import dataclass, replace

from protokoll.definition.model import Sheet
from protokoll.definition.names.scopes import TOP, Scope
from protokoll.nodes.inline import Inline, Once, Reference, joined
from protokoll.plots.sheets import blank_page
from protokoll.report.building import Blocks, sheet
from protokoll.report.context import Context
from protokoll.report.handout.blanks import of_sample, own_symbols, seen_from
from protokoll.report.handout.planning import Plan
from protokoll.report.topics import Topic

_LOGARITHMIC = {"semilog": "handout.plot_semilog", "loglog": "handout.plot_loglog"}


@dataclass(frozen=True)
class _Drawing:
    x: str
    y: str
    keys: tuple[str, ...]
    """Of the fits and plots that it stands for."""

    sheet: Sheet
    sample: Scope
    has_several_samples: bool = False
    curves: tuple[str, ...] = ()

    @property
    def label(self) -> str:
        return f"fig:blank:{self.x}:{self.y}"


def _drawings(context: Context, topics: Sequence[Topic]) -> list[_Drawing]:
    """One for each pair of axes."""
    named = context.definition.named
    fits = {fit.name: fit for fit in context.definition.fits}
    drawn: dict[tuple[str, str], _Drawing] = {}

    def add(drawing: _Drawing) -> None:
        if earlier := drawn.get((drawing.x, drawing.y)):
            drawing = replace(
                drawing, keys=earlier.keys + drawing.keys, curves=earlier.curves + drawing.curves
            )
        drawn[drawing.x, drawing.y] = drawing

    for topic in topics:
        for fit in topic.fits:
            if fit.plotted:
                add(_Drawing(fit.x, fit.y, (fit.name,), fit.sheet, fit.scope))
        for plot in topic.plots:
            pairs = [*plot.pairs, *((fits[name].x, fits[name].y) for name in plot.fits)]
            if pairs:
                x, y = pairs[0]
                has_several = len({named[name].scope for _, name in pairs if named[name].scope.sample}) > 1
                curves = tuple(name for _, name in plot.curves)
                add(_Drawing(x, y, (plot.name,), plot.sheet, plot.sample or TOP, has_several, curves))
    return list(drawn.values())


def _axes(context: Context, drawing: _Drawing) -> dict[str, Inline]:
    scope = context.definition.named[drawing.y].scope
    own = seen_from(context, scope) if scope.sample else context
    return {"x": own.symbol(drawing.x), "y": own.symbol(drawing.y)}


def describe_plots(context: Context, plan: Plan, topics: Sequence[Topic]) -> list[Inline]:
    """The sentences that ask for these topics' plots."""
    sentences = []
    for drawing in _drawings(context, topics):
        if drawing.y in plan.on_computer:
            sentences.append(context.say("handout.plot_trace", **_axes(context, drawing)))
        else:
            key = "handout.plot_samples" if drawing.has_several_samples else "handout.plot"
            plot = context.say(key, figure=Reference(drawing.label), **_axes(context, drawing))
            paper = _LOGARITHMIC.get(drawing.sheet.paper)
            sentences.append(joined([plot, context.say(paper) if paper else None]))
            if context.convention.separate:
                sentences.append(Once(context.say("handout.bars_stat")))
        if drawing.curves:
            curves = (context.definition.named[name] for name in drawing.curves)
            sentences.append(context.say("handout.plot_curves", names=own_symbols(context, curves)))
    return list(dict.fromkeys(sentences))


def write_sheets(context: Context, plan: Plan) -> Blocks:
    """A page of grid paper for each plot that is drawn by hand."""
    topics = context.topics
    of_parts = [topic for part in topics.parts for topic in (*part.samples, part.of_samples, part.across)]
    for drawing in _drawings(context, [topics.before, *of_parts, topics.after]):
        if drawing.y not in plan.on_computer:
            caption = of_sample(
                context, context.say("caption.blank", **_axes(context, drawing)), drawing.sample
            )
            labels = [
                label for key in drawing.keys for kind in ("", "fig") for label in context.labels(kind, key)
            ]
            yield sheet(caption, blank_page(drawing.sheet), drawing.label, *labels)
