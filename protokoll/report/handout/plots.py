"""What is to be plotted, and the blank paper for it."""

from collections.abc import Sequence
from dataclasses import dataclass

from protokoll.definition.model import Sheet
from protokoll.definition.scopes import TOP, Scope
from protokoll.nodes.inline import Inline, Once, Reference
from protokoll.plots.sheets import blank_page
from protokoll.report.building import Blocks, sheet
from protokoll.report.context import Context
from protokoll.report.handout.blanks import of_sample, seen_from
from protokoll.report.handout.planning import Plan
from protokoll.report.topics import Topic


@dataclass(frozen=True)
class _Drawing:
    x: str
    y: str
    keys: tuple[str, ...]
    """Of the fits and plots that it stands for."""

    sheet: Sheet
    sample: Scope

    @property
    def label(self) -> str:
        return f"fig:blank:{self.x}:{self.y}"


def _drawings(context: Context, topics: Sequence[Topic]) -> list[_Drawing]:
    """One for each pair of axes."""
    fits = {fit.name: fit for fit in context.definition.fits}
    drawn: dict[tuple[str, str], _Drawing] = {}

    def add(axes: tuple[str, str], key: str, paper: Sheet, sample: Scope) -> None:
        earlier = drawn[axes].keys if axes in drawn else ()
        drawn[axes] = _Drawing(*axes, (*earlier, key), paper, sample)

    for topic in topics:
        for fit in topic.fits:
            if fit.plotted:
                add((fit.x, fit.y), fit.name, fit.sheet, fit.scope)
        for plot in topic.plots:
            pairs = [*plot.pairs, *((fits[name].x, fits[name].y) for name in plot.fits)]
            if pairs:
                add(pairs[0], plot.name, plot.sheet, plot.sample or TOP)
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
            sentences.append(
                context.say("handout.plot", figure=Reference(drawing.label), **_axes(context, drawing))
            )
            if context.convention.separate:
                sentences.append(Once(context.say("handout.bars_stat")))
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
