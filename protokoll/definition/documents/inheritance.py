"""What a file with readings of its own does not take over from the file that it extends."""

from collections.abc import Iterator, Mapping, Sequence
from typing import Any

from protokoll.basics.notices import Notice
from protokoll.basics.problems import Location
from protokoll.definition.documents.document import Entries, Place
from protokoll.definition.documents.origins import NumbersOrigin, origins_in
from protokoll.definition.names.scopes import TOP, Scope
from protokoll.definition.quantities.quantity import KINDS

ABOUT_INHERITING = ("inherited-readings", "inherited-text")
"""The codes of the warnings that a supervisor's file may accept on behalf of the files that extend it."""

_PERSONAL_TEXTS = ("procedure", "discussion")
"""The texts that tell what one group did and found."""

_Path = tuple[str, ...]


class Inheritance:
    """Follows one chain of `extends`, from the innermost file to the experiment."""

    def __init__(self) -> None:
        self._reading_notices: list[Notice] = []
        self._foreign_texts: dict[_Path, Location] = {}

    def inheritable(self, base: Entries, extending: Entries, merged: Entries) -> Entries:
        """Returns what of `base` the extending file inherits.

        `merged` is that file merged over all of `base`.
        """
        if not _brings_numbers(extending):
            return base
        surviving, of_base = set(origins_in(merged)), origins_in(base)
        replaced = [origin for origin in of_base if origin not in surviving]
        # A group that forgot a series must not get the supervisor's sample unawares.
        self._reading_notices = [
            Notice("inherited-readings", (origin.scope.key(origin.name),), {"file": extending["extends"]})
            for origin in of_base
            if origin in surviving and origin.is_reading
        ]
        authors = _authors(extending)
        if not authors and not replaced:
            # Only a file that says so is by the authors of the readings that it replaces.
            authors = _authors(base)
        is_by_same_authors = bool(authors) and authors == _authors(base)
        is_accepted = "inherited-text" in _as_mapping(base.get("accept"))
        keeps_texts = is_by_same_authors or is_accepted or not replaced
        template = _as_template(base, extending, TOP, replaced, keeps_texts=keeps_texts)
        if not is_by_same_authors:
            self._foreign_texts = dict(_personal_texts_in(template))
        return template

    def notices(self, merged: Entries) -> Iterator[Notice]:
        """Yields a notice for each reading and personal text that the merged experiment has from others."""
        yield from self._reading_notices
        for path, location in _personal_texts_in(merged):
            if self._foreign_texts.get(path) == location:
                details = {"within": ".".join(path[:-1]), "key": path[-1], "place": location.short}
                yield Notice("inherited-text", details=details)


def _parts_and_samples(document: Entries, extending: Any) -> Iterator[tuple[str, str, Entries, Any]]:
    """Yields for each part or sample its section, its key, its entry, and what `extending` adds to it."""
    for section in ("parts", "samples"):
        given = _as_mapping(extending.get(section))
        for key, entry in _as_mapping(document.get(section)).items():
            if isinstance(entry, Entries):
                added = given.get(key)
                yield section, key, entry, added if isinstance(added, dict) else {"file": added}


def _as_template(
    base: Entries, extending: Any, scope: Scope, replaced: Sequence[NumbersOrigin], *, keeps_texts: bool
) -> Entries:
    """Returns `base` without what holds only for its own readings: claims, exclusions and the like."""
    template = base.without("claims")
    measured = {origin.name for origin in replaced if _concerns(origin, scope)}
    measured |= _measured_names(extending)
    for section in ("quantities", "fits", "parts", "samples"):
        if isinstance(base.get(section), Entries):
            template[section] = base[section].copy()
    for section in ("quantities", "fits"):
        for name, entry in _as_mapping(base.get(section)).items():
            if isinstance(entry, Entries) and (section == "fits" or name in measured):
                template[section][name] = entry.without("exclude")
    if isinstance(base.get("accept"), Entries):
        template["accept"] = base["accept"].only(*ABOUT_INHERITING)
    if isinstance(base.get("text"), Entries) and not keeps_texts:
        template["text"] = base["text"].without(*_PERSONAL_TEXTS)
    for section, key, entry, added in _parts_and_samples(base, extending):
        inner = Scope(key) if section == "parts" else Scope(scope.part, key)
        template[section][key] = _as_template(entry, added, inner, replaced, keeps_texts=keeps_texts)
    return template


def _concerns(origin: NumbersOrigin, scope: Scope) -> bool:
    """Whether these numbers are used in this scope. A part's numbers are those of its samples too."""
    if origin.part != scope.part:
        return False
    return not scope.sample or origin.scope.sample in (None, scope.sample)


def _personal_texts_in(document: Entries, path: _Path = ()) -> Iterator[tuple[_Path, Location]]:
    """Yields the path and location of each personal text, also in parts and samples."""
    texts = Place(document, Location("")) / "text"
    for key in _PERSONAL_TEXTS:
        if (texts / key).content:
            yield (*path, key), (texts / key).location
    for _, key, entry, _ in _parts_and_samples(document, {}):
        yield from _personal_texts_in(entry, (*path, key))


def _authors(document: Entries) -> Any:
    authors = document.get("authors") or []
    return [authors] if isinstance(authors, str) else authors


def _brings_numbers(document: Any) -> bool:
    """Whether a document, part or sample has readings or names a data file.

    A bare text is a sample's file.
    """
    if not isinstance(document, Entries):
        return isinstance(document, str)
    if _measured_names(document) or document.get("file") or isinstance(document.get("samples"), str | list):
        return True
    inner = [*_as_mapping(document.get("parts")).values(), *_as_mapping(document.get("samples")).values()]
    return any(map(_brings_numbers, inner))


def _as_mapping(content: Any) -> Mapping[str, Any]:
    return content if isinstance(content, dict) else {}


def _measured_names(document: Mapping[str, Any]) -> set[str]:
    """Returns the names of the document's quantities that have numbers or name a column."""
    return {
        name
        for name, entry in _as_mapping(document.get("quantities")).items()
        if (isinstance(entry, str) and entry) or any(map(_as_mapping(entry).get, KINDS))
    }
