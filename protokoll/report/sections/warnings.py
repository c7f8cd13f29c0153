"""The doubts about the results, each with the part and sample that it concerns."""

from collections.abc import Iterable

from protokoll.basics.notices import Notice
from protokoll.definition.scopes import TOP, Scope, local_name
from protokoll.nodes.inline import Inline, span
from protokoll.report.building import Blocks
from protokoll.report.context import Context
from protokoll.report.sections.fits import fit_name
from protokoll.report.topics import Topic

_SAMPLES_IN_FULL = 2


def write_warnings(context: Context, notices: Iterable[Notice]) -> Blocks:
    """Where many samples of a part have the same doubt, the later ones are only named."""
    alike: dict[object, dict[Inline, Scope]] = {}
    for notice in notices:
        scope, text = _text(context, notice)
        subject = tuple(map(local_name, (*notice.names, str(notice.details.get("fit")))))
        key = (scope.part, notice.code, subject) if scope.sample else text
        alike.setdefault(key, {})[text] = scope
    for texts in alike.values():
        sentences, later = list(texts), list(texts.values())[_SAMPLES_IN_FULL:]
        yield from (context.note("warning", text) for text in sentences[:_SAMPLES_IN_FULL])
        if later:
            titles = context.listed(map(context.title_of, dict.fromkeys(later)))
            yield context.note("warning", context.say("samples.same_warning", titles=titles))


def _text(context: Context, notice: Notice) -> tuple[Scope, Inline]:
    definition = context.definition
    fit = next((fit for fit in definition.fits if fit.name == notice.details.get("fit")), None)
    scopes = [definition.named[name].scope for name in notice.names if name in definition.named]
    scope = fit.scope if fit else next(iter(scopes), TOP)
    own = context.within(Topic(scope, definition.detail))
    slots: dict[str, Inline] = {"fit": fit_name(own, fit)} if fit else {}
    if "instrument" in notice.details:
        slots["instrument"] = local_name(str(notice.details["instrument"]))

    def name_of(name: str) -> Inline:
        return own.symbol(name) if name in definition.named else local_name(name)

    text = context.wording.notice(notice, name_of, slots)
    place = context.place_of(scope)
    return scope, span(place, ": ", text) if place else text
