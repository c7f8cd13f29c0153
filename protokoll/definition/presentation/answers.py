"""`accept`: the author's answers to warnings, and which warning each one answers."""

from collections.abc import Iterable, Iterator, Mapping

from protokoll.basics.notices import UNANSWERABLE_CODES, Notice
from protokoll.basics.problems import Location, Problems, quoted
from protokoll.definition.documents.document import Place
from protokoll.definition.documents.inheritance import ABOUT_INHERITING
from protokoll.definition.documents.validation import close_match_or
from protokoll.definition.model import Answer, Definition, Fit
from protokoll.definition.names.scopes import TOP, Scope
from protokoll.definition.presentation.sentences import shipped_wording


def read_answers(written: Mapping[Scope, Place], problems: Problems) -> Iterator[Answer]:
    """Yields the entries of `accept` in each of these scopes."""
    for scope, place in written.items():
        for code, entry in (place / "accept").children().items():
            with problems.gather():
                yield _read_answer(scope, code, entry)


def _read_answer(scope: Scope, code: str, place: Place) -> Answer:
    codes = [key.removeprefix("warning.") for key in shipped_wording("en") if key.startswith("warning.")]
    if code not in codes:
        advice = "Use the code that the terminal shows in [ ] after the warning, such as chi2-high."
        remedy = close_match_or(advice, code, [known for known in codes if known not in UNANSWERABLE_CODES])
        raise place.error(f"no warning has the code {quoted(code)}", remedy)
    if code in UNANSWERABLE_CODES:
        remedy = "It means that the report is not printed as you wrote it. Mend the place that it names."
        raise place.error("this warning cannot be accepted", remedy)
    reason = place.content if isinstance(place.content, str) else ""
    if not any(map(str.isalnum, reason)) or reason.strip().lower() in ("true", "yes", "ja", "false", "no"):
        raise place.error("there is no reason", "Say in a sentence why it is fine; the report prints that.")
    return Answer(scope, code, reason, place.location)


def fit_of(notice: Notice, definition: Definition) -> Fit | None:
    """Returns the fit that a notice is about, if it is about one."""
    return next((fit for fit in definition.fits if fit.name == notice.details.get("fit")), None)


def scope_of(notice: Notice, definition: Definition) -> Scope:
    """Returns the part or sample that a notice is about, or else the top level."""
    if fit := fit_of(notice, definition):
        return fit.scope
    if within := notice.details.get("within"):
        return Scope(*str(within).split("."))
    for name in notice.names:
        if named := definition.named.get(name) or definition.labels.get(name):
            return named.scope
    return TOP


def location_of(notice: Notice, definition: Definition) -> Location | None:
    """Returns where the fit or the value that a notice is about is defined."""
    if fit := fit_of(notice, definition):
        return fit.location
    return next((definition.named[name].location for name in notice.names if name in definition.named), None)


def answer_to(notice: Notice, definition: Definition) -> Answer | None:
    """Returns the nearest answer that accepts this notice: of its sample, its part or the top level."""
    fitting = {answer.scope: answer for answer in definition.answers if answer.code == notice.code}
    scopes = scope_of(notice, definition).outwards() if fitting else []
    return next((fitting[scope] for scope in scopes if scope in fitting), None)


def idle_answers(notices: Iterable[Notice], definition: Definition) -> list[Answer]:
    """Returns the answers that accept none of these notices, and are not meant for extending files."""
    used = {answer_to(notice, definition) for notice in notices}
    unused = [answer for answer in definition.answers if answer not in used]
    return [answer for answer in unused if answer.code not in ABOUT_INHERITING]
