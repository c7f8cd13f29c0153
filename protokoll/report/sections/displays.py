"""The tables and plots that the user has asked for, beside those of the steps."""

from protokoll.analysis.engine import Analysis
from protokoll.definition.model import Plot
from protokoll.nodes.inline import Math, Reference, joined
from protokoll.plots.figures import Drawings
from protokoll.report.building import Blocks, figure, paragraph
from protokoll.report.context import Context
from protokoll.report.sections.conclusions.comparison_tables import write_series_comparisons
from protokoll.report.sections.tables.user_tables import write_user_tables

_PLOT_KEYS = (
    ("evaluation.plot", "caption.plot"),
    ("evaluation.plot_fit", "caption.plot_fit"),
    ("evaluation.plot_fits", "caption.plot_fits"),
)
"""The sentence and the caption for a plot with no fit, one, and several."""


def write_tables_and_plots(context: Context, analysis: Analysis, drawings: Drawings) -> Blocks:
    """Writes the topic's own tables and plots, and its series beside those that they are compared with."""
    yield from write_user_tables(context, analysis, of_readings=False)
    for plot in context.topic.plots:
        yield from write_plot(context, plot, analysis, drawings)
    yield from write_series_comparisons(context, analysis)


def write_plot(context: Context, plot: Plot, analysis: Analysis, drawings: Drawings) -> Blocks:
    """Writes a plot other than that of one fit, and points to it unless the user's text does."""
    fits = [analysis.fits[name].fit for name in plot.fits]
    pairs = [*((fit.x, fit.y) for fit in fits), *plot.pairs, *plot.curves]
    # The legend tells the samples apart, so their symbols need no index.
    plain = context.notation.seen_from(None)
    x = context.listed(dict.fromkeys(Math(plain.symbol(name)) for name, _ in pairs))
    y = context.listed(dict.fromkeys(Math(plain.symbol(name)) for _, name in pairs))
    label, (key, caption_key) = f"fig:plot:{plot.name}", _PLOT_KEYS[min(len(fits), 2)]
    aliases = context.labels_and_bare_names("fig", plot.name)
    sample = context.title_of(plot.sample) if plot.sample else None
    if not context.is_referred_to(*aliases):
        yield paragraph(joined([sample, context.say(key, figure=Reference(label), x=x, y=y)], ": "))
    of_sample = context.say("caption.of_sample", title=sample) if sample else None
    zoom = context.say("caption.zoom") if plot.options.zoom else None
    usual = joined([context.say(caption_key, x=x, y=y), of_sample, zoom])
    caption = context.user_text(plot.options.caption) or usual
    yield figure(caption, drawings["plot", plot.name], label, *aliases)
