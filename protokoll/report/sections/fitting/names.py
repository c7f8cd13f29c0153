"""What the report calls a fit, and whether it is only a rival to another."""

from protokoll.analysis.fitting.outcome import FitOutcome
from protokoll.definition.model import Fit
from protokoll.nodes.inline import Inline
from protokoll.report.context import Context
from protokoll.report.sections.common.lookups import is_used_later
from protokoll.report.topics import results_of


def is_only_compared(context: Context, fit: Fit) -> bool:
    """Whether the report goes on with a rival model of the same series, and with nothing of this one."""

    def is_continued(candidate: Fit) -> bool:
        return bool(candidate.readings) or any(is_used_later(context, name) for name in results_of(candidate))

    rivals = [candidate for candidate in context.topic.fits if _points_of(candidate) == _points_of(fit)]
    return not is_continued(fit) and any(map(is_continued, rivals))


def _points_of(fit: Fit) -> tuple[object, ...]:
    return fit.x, fit.y, set(fit.excluded), fit.rows, fit.where


def fit_name(context: Context, fit: Fit) -> Inline:
    """The fit's title, or else its axes, with a number where those do not tell it from the others."""
    if fit.title:
        return context.user_text(fit.title)
    axes = context.axes_of(fit)
    neighbours = [other for other in context.definition.fits if other.scope == fit.scope]
    alike = [other.name for other in neighbours if (other.x, other.y) == (fit.x, fit.y)]
    if len(alike) == 1:
        return axes
    return context.say("fit.numbered", axes=axes, number=alike.index(fit.name) + 1)


def fit_kind(outcome: FitOutcome) -> str:
    """The last word of the wording keys for a fit's heading and caption: graphical, line or curve."""
    if outcome.construction:
        return "graphical"
    return "line" if outcome.fit.is_line else "curve"


def fit_title(context: Context, outcome: FitOutcome) -> Inline:
    """The heading of a fit: its kind, and its name if it has a title or is one of several."""
    kind = context.say(f"heading.{fit_kind(outcome)}")
    if outcome.fit.title or len(context.topic.fits) > 1:
        return context.say("heading.named_fit", kind=kind, name=fit_name(context, outcome.fit))
    return kind
