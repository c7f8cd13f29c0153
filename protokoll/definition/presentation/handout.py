"""What a handout may print of the things that could give an answer away."""

import re
from collections.abc import Collection, Mapping, Sequence

from protokoll.basics.problems import quoted, suggestion
from protokoll.definition.documents.document import Place
from protokoll.definition.model import Handout, NamedValue, OutlineEntry, Quantity
from protokoll.definition.names.scopes import local_name
from protokoll.definition.presentation.outline import BUILT_IN
from protokoll.definition.quantities.literature import UNREAD_LITERATURE
from protokoll.definition.schema import ExperimentSpec

_BOUND_WORDS = (
    r"höchstens|mindestens|maximal|minimal|max\.?|min\.?|bis( zu)?|(nicht )?(unter|über)"
    r"|(nicht )?(mehr|weniger|kleiner|größer) als"
    r"|at (most|least)|up to|(not )?(below|above|under|over)|(no |not )?(more|less) than"
)
_BOUND = re.compile(
    rf"^({_BOUND_WORDS})\s*(\$|\\\w+\{{)?[-−+±]?\d|[≤≥]|(?<![-\w])[<>]=?\s*\$?[-−]?\d|\\[lg]eq?(?![a-z])",
    re.IGNORECASE,
)
"""Matches a condition that states a bound, such as "höchstens 5°", and so is an instruction and no reading.
"""


def read_handout(
    spec: ExperimentSpec, place: Place, named: Mapping[str, NamedValue], outline: Sequence[OutlineEntry]
) -> Handout:
    """Returns what the handout prints. `place` is that of the key `handout`."""
    chosen, conditions = spec.handout, spec.conditions or {}
    if chosen.conditions is None:
        prescribed = [name for name, text in conditions.items() if text and _BOUND.search(text.strip())]
    else:
        # A course's choice also reaches its experiments that have no conditions.
        if conditions:
            _require_known(chosen.conditions, conditions, place / "conditions", "under 'conditions'")
        prescribed = [name for name, text in conditions.items() if text and name in chosen.conditions]
    user_sections = [entry.key for entry in outline if entry.key not in BUILT_IN]
    _require_known(chosen.sections, user_sections, place / "sections", "a section of your own in 'outline'")
    series = [value for value in named.values() if isinstance(value, Quantity) and value.kind == "values"]
    repeats: dict[str, int] = {}
    for name, count in chosen.repeats.items():
        repeats |= dict.fromkeys(_keys_called([name], series, place / "repeats", "a measured series"), count)
    compared = [value for value in named.values() if value.literature]
    literature = _printed_literature(chosen.literature, compared, place / "literature")
    return Handout(tuple(prescribed), frozenset(literature), tuple(chosen.sections), repeats)


def _printed_literature(
    chosen: bool | list[str] | None, compared: list[NamedValue], place: Place
) -> list[str]:
    """Returns the keys whose literature value is printed: by default those with a source.

    A value without a source may be the supervisor's own, for a sample that is meant to be unknown.
    """
    if isinstance(chosen, list):
        names = _keys_called(chosen, compared, place, "a result with 'literature'")
    elif chosen is None:
        names = [value.name for value in compared if value.literature and value.literature.source]
    else:
        names = [value.name for value in compared if chosen]
    # Without readings, the unit of a result may be unknown, and so may its literature value.
    unread = {value.name for value in compared if value.literature is UNREAD_LITERATURE}
    return [name for name in names if name not in unread]


def _keys_called(typed: Sequence[str], values: Sequence[NamedValue], place: Place, what: str) -> list[str]:
    """Returns the keys of the values with these names.

    A name without its part or sample means all that have it.
    """
    keys: dict[str, list[str]] = {}
    for value in values:
        key = value.name
        for spelling in dict.fromkeys((local_name(key), value.scope.key_in_part(key), key)):
            keys.setdefault(spelling, []).append(key)
    _require_known(typed, keys, place, what)
    return [key for name in typed for key in keys[name]]


def _require_known(typed: Sequence[str], known: Collection[str], place: Place, what: str) -> None:
    for name in typed:
        if name not in known:
            remedy = suggestion(name, known) if known else "Take it out."
            raise place.error(f"{quoted(name)} is not {what}", remedy)
