"""What a file with readings of its own does not take over from the file that it extends."""

from collections.abc import Iterator, Mapping, Sequence
from typing import Any

from protokoll.basics.notices import Notice
from protokoll.basics.problems import Location
from protokoll.definition.documents.document import Entries, Place
from protokoll.definition.documents.origins import Origin, origins_in
from protokoll.definition.names.scopes import TOP, Scope
from protokoll.definition.quantities.quantity import KINDS

ABOUT_INHERITING = ("inherited-readings", "inherited-text")
"""The warnings that a definition may answer for its groups."""

_ACCOUNTS = ("procedure", "discussion")
"""The texts that tell what one group did and found."""

_Path = tuple[str, ...]


class Inheritance:
    """Follows one chain of `extends`, from the innermost file to the experiment."""

    def __init__(self) -> None:
        self._readings: list[Notice] = []
        self._texts: dict[_Path, Location] = {}

    def handed_down(self, base: Entries, own: Entries, merged: Entries) -> Entries:
        """What `own` is to be merged over. `merged` is what it gives over the whole of `base`."""
        if not _brings_numbers(own):
            return base
        in_force, of_base = set(origins_in(merged)), origins_in(base)
        replaced = [origin for origin in of_base if origin not in in_force]
        # A group that forgot a series must not get the supervisor's sample unawares.
        self._readings = [
            Notice("inherited-readings", (origin.scope.key(origin.name),), {"file": own["extends"]})
            for origin in of_base
            if origin in in_force and origin.is_reading
        ]
        authors = _authors(own)
        if not authors and not replaced:
            # Only a file that says so is by the authors of the readings that it replaces.
            authors = _authors(base)
        is_by_same_authors = bool(authors) and authors == _authors(base)
        is_meant = isinstance(base.get("accept"), Entries) and "inherited-text" in base["accept"]
        keeps_accounts = is_by_same_authors or is_meant or not replaced
        template = _as_template(base, own, TOP, replaced, keeps_accounts)
        if not is_by_same_authors:
            self._texts = dict(_accounts_in(template))
        return template

    def notices(self, merged: Entries) -> Iterator[Notice]:
        """About what the experiment has from others in the end."""
        yield from self._readings
        for path, location in _accounts_in(merged):
            if self._texts.get(path) == location:
                details = {"within": ".".join(path[:-1]), "key": path[-1], "place": location.short}
                yield Notice("inherited-text", details=details)


def _inner(document: Entries, own: Any) -> Iterator[tuple[str, str, Entries, Mapping[str, Any]]]:
    """Each part or sample: its section, its key, itself, and what `own` adds to it."""
    for section in ("parts", "samples"):
        given = _mapping(own.get(section))
        for key, entry in _mapping(document.get(section)).items():
            if isinstance(entry, Entries):
                added = given.get(key)
                yield section, key, entry, added if isinstance(added, dict) else {"file": added}


def _as_template(
    base: Entries, own: Mapping[str, Any], scope: Scope, replaced: Sequence[Origin], keeps_accounts: bool
) -> Entries:
    """Without what holds only for the readings of `base`."""
    template = base.without("claims")
    measured = _with_numbers(own) | {origin.name for origin in replaced if _concerns(origin, scope)}
    for section in ("quantities", "fits", "parts", "samples"):
        if isinstance(base.get(section), Entries):
            template[section] = base[section].without()
    for section in ("quantities", "fits"):
        for name, entry in _mapping(base.get(section)).items():
            if isinstance(entry, Entries) and (section == "fits" or name in measured):
                template[section][name] = entry.without("exclude")
    if isinstance(answers := base.get("accept"), Entries):
        template["accept"] = answers.without(*answers.keys() - set(ABOUT_INHERITING))
    if isinstance(base.get("text"), Entries) and not keeps_accounts:
        template["text"] = base["text"].without(*_ACCOUNTS)
    for section, key, entry, added in _inner(base, own):
        inner = Scope(key) if section == "parts" else Scope(scope.part, key)
        template[section][key] = _as_template(entry, added, inner, replaced, keeps_accounts)
    return template


def _concerns(origin: Origin, scope: Scope) -> bool:
    """What a part says holds for its samples too."""
    if origin.part != scope.part:
        return False
    return not scope.sample or origin.scope.sample in (None, scope.sample)


def _accounts_in(document: Entries, path: _Path = ()) -> Iterator[tuple[_Path, Location]]:
    texts = Place(document, Location("")) / "text"
    for key in _ACCOUNTS:
        if (texts / key).content:
            yield (*path, key), (texts / key).location
    for _, key, entry, _ in _inner(document, {}):
        yield from _accounts_in(entry, (*path, key))


def _authors(document: Entries) -> Any:
    authors = document.get("authors") or []
    return [authors] if isinstance(authors, str) else authors


def _names_files(document: Mapping[str, Any]) -> bool:
    return bool(document.get("file")) or isinstance(document.get("samples"), str | list)


def _brings_numbers(document: Any) -> bool:
    if not isinstance(document, Entries):
        return isinstance(document, str)
    inner = [*_mapping(document.get("parts")).values(), *_mapping(document.get("samples")).values()]
    return bool(_with_numbers(document)) or _names_files(document) or any(map(_brings_numbers, inner))


def _mapping(content: Any) -> Mapping[str, Any]:
    return content if isinstance(content, dict) else {}


def _with_numbers(document: Mapping[str, Any]) -> set[str]:
    """The names of its own quantities that have numbers or name a column."""
    return {
        name
        for name, entry in _mapping(document.get("quantities")).items()
        if (isinstance(entry, str) and entry) or any(map(_mapping(entry).get, KINDS))
    }
