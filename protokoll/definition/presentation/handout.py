"""What a handout may print of the things that could give an answer away."""

import math
import re
from collections.abc import Collection, Mapping, Sequence

from protokoll.basics.problems import quoted, suggestion
from protokoll.definition.documents.document import Place
from protokoll.definition.model import Handout, Literature, Named, OutlineEntry, Quantity
from protokoll.definition.names.scopes import Scope, local_name
from protokoll.definition.presentation.outline import BUILT_IN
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


def read_handout(
    spec: ExperimentSpec, place: Place, named: Mapping[str, Named], outline: Sequence[OutlineEntry]
) -> Handout:
    """`place` is that of the key `handout`."""
    chosen, conditions = spec.handout, spec.conditions or {}
    if chosen.conditions is None:
        prescribed = [name for name, text in conditions.items() if text and _BOUND.search(text.strip())]
    else:
        # A course's choice also reaches its experiments that have no conditions.
        if conditions:
            _require_known(chosen.conditions, conditions, place / "conditions", "under 'conditions'")
        prescribed = [name for name, text in conditions.items() if text and name in chosen.conditions]
    own_sections = [entry.key for entry in outline if entry.key not in BUILT_IN]
    _require_known(chosen.sections, own_sections, place / "sections", "a section of your own in 'outline'")
    series = [item for item in named.values() if isinstance(item, Quantity) and item.kind == "values"]
    repeats = {
        name: count
        for typed, count in chosen.repeats.items()
        for name in _called([typed], series, place / "repeats", "a measured series")
    }
    compared = [item for item in named.values() if item.literature]
    literature = _printed_literature(chosen.literature, compared, place / "literature")
    return Handout(tuple(prescribed), frozenset(literature), tuple(chosen.sections), repeats)


def _printed_literature(chosen: bool | list[str] | None, compared: list[Named], place: Place) -> list[str]:
    """A value without a source may be the supervisor's own, for a sample that is meant to be unknown."""
    if isinstance(chosen, list):
        names = _called(chosen, compared, place, "a result with 'literature'")
    elif chosen is None:
        names = [item.name for item in compared if item.literature and item.literature.source]
    else:
        names = [item.name for item in compared if chosen]
    # Without readings, the unit of a result may be unknown, and its literature value is then NaN.
    unread = {
        item.name
        for item in compared
        if isinstance(item.literature, Literature) and math.isnan(item.literature.value)
    }
    return [name for name in names if name not in unread]


def _called(typed: Sequence[str], items: Sequence[Named], place: Place, what: str) -> list[str]:
    """The keys of these items. A name without its part or sample stands for all that have it."""
    keys: dict[str, list[str]] = {}
    for item in items:
        name = local_name(item.name)
        for spelling in dict.fromkeys((name, Scope(item.scope.part).key(name), item.name)):
            keys.setdefault(spelling, []).append(item.name)
    _require_known(typed, keys, place, what)
    return [key for name in typed for key in keys[name]]


def _require_known(typed: Sequence[str], known: Collection[str], place: Place, what: str) -> None:
    for name in typed:
        if name not in known:
            remedy = suggestion(name, known) if known else "Take it out."
            raise place.error(f"{quoted(name)} is not {what}", remedy)
