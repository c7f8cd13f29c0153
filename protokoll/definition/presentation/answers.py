"""`accept`: the author's answers to warnings, and which warning each one answers."""

from collections.abc import Iterable, Iterator, Mapping

from protokoll.basics.notices import FAULTS_OF_THE_PAGE, Notice
from protokoll.basics.problems import Location, Problems, quoted, suggestion
from protokoll.definition.documents.document import Entries, Place
from protokoll.definition.documents.inheritance import ABOUT_INHERITING
from protokoll.definition.model import Answer, Definition, Fit
from protokoll.definition.names.scopes import TOP, Scope
from protokoll.definition.presentation.sentences import shipped_wording


def read_answers(written: Mapping[Scope, Place], problems: Problems) -> Iterator[Answer]:
    """Those of the top level, the parts and the samples."""
    for scope, place in written.items():
        given = place / "accept"
        for code in given.content if isinstance(given.content, Entries) else ():
            with problems.gather():
                yield _read_answer(scope, code, given / code)


def _read_answer(scope: Scope, code: str, place: Place) -> Answer:
    codes = [key.removeprefix("warning.") for key in shipped_wording("en") if key.startswith("warning.")]
    if code not in codes:
        remedy = suggestion(code, [known for known in codes if known not in FAULTS_OF_THE_PAGE])
        if not remedy.startswith("Did"):
            remedy = "Use the code that the terminal shows in [ ] after the warning, such as chi2-high."
        raise place.error(f"no warning has the code {quoted(code)}", remedy)
    if code in FAULTS_OF_THE_PAGE:
        remedy = "It means that the report is not printed as you wrote it. Mend the place that it names."
        raise place.error("this warning cannot be accepted", remedy)
    reason = place.content if isinstance(place.content, str) else ""
    if not any(map(str.isalnum, reason)) or reason.strip().lower() in ("true", "yes", "ja", "false", "no"):
        raise place.error("there is no reason", "Say in a sentence why it is fine; the report prints that.")
    return Answer(scope, code, reason, place.location)


def fit_of(notice: Notice, definition: Definition) -> Fit | None:
    """The fit that a warning is about."""
    return next((fit for fit in definition.fits if fit.name == notice.details.get("fit")), None)


def scope_of(notice: Notice, definition: Definition) -> Scope:
    """The part or sample that a warning is about."""
    if fit := fit_of(notice, definition):
        return fit.scope
    if within := notice.details.get("within"):
        return Scope(*str(within).split("."))
    for name in notice.names:
        if named := definition.named.get(name) or definition.labels.get(name):
            return named.scope
    return TOP


def location_of(notice: Notice, definition: Definition) -> Location | None:
    """Where the fit or the name is defined that a warning is about."""
    if fit := fit_of(notice, definition):
        return fit.location
    return next((definition.named[name].location for name in notice.names if name in definition.named), None)


def answer_to(notice: Notice, definition: Definition) -> Answer | None:
    """The nearest one: of its sample, its part or the top level."""
    fitting = {answer.scope: answer for answer in definition.answers if answer.code == notice.code}
    scopes = scope_of(notice, definition).outwards() if fitting else []
    return next((fitting[scope] for scope in scopes if scope in fitting), None)


def idle_answers(notices: Iterable[Notice], definition: Definition) -> list[Answer]:
    """Those that answer none of these warnings, and are not meant for the groups of a definition."""
    used = {answer_to(notice, definition) for notice in notices}
    return [item for item in definition.answers if item not in used and item.code not in ABOUT_INHERITING]
