"""What a file with readings of its own does not take over from the file that it extends."""

from collections.abc import Iterator, Mapping
from typing import Any

from protokoll.basics.notices import Notice
from protokoll.basics.problems import Location
from protokoll.definition.document import Entries, Place
from protokoll.definition.quantities import KINDS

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

    def handed_down(self, base: Entries, own: Entries) -> Entries:
        """What `own` is merged over."""
        if not _brings_numbers(own):
            return base
        self._readings = list(_forgotten_readings(base, own, own["extends"]))
        is_replaced = _replaces_numbers(base, own)
        # Only a file that says so is by the authors of the readings that it replaces.
        authors = _authors(own) or ([] if is_replaced else _authors(base))
        is_by_same_authors = bool(authors) and authors == _authors(base)
        is_meant = isinstance(base.get("accept"), Entries) and "inherited-text" in base["accept"]
        keeps_accounts = is_by_same_authors or is_meant or not is_replaced
        template = _as_template(base, own, keeps_accounts)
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


def _as_template(base: Entries, own: Mapping[str, Any], keeps_accounts: bool) -> Entries:
    """Without what holds only for the readings of `base`."""
    template, measured = base.without("claims"), _with_numbers(own)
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
        template[section][key] = _as_template(entry, added, keeps_accounts)
    return template


def _accounts_in(document: Entries, path: _Path = ()) -> Iterator[tuple[_Path, Location]]:
    texts = Place(document, Location("")) / "text"
    for key in _ACCOUNTS:
        if (texts / key).content:
            yield (*path, key), (texts / key).location
    for _, key, entry, _ in _inner(document, {}):
        yield from _accounts_in(entry, (*path, key))


def _forgotten_readings(
    base: Entries, own: Mapping[str, Any], file: str, prefix: str = ""
) -> Iterator[Notice]:
    """A group that forgot a series must not get the supervisor's sample unawares."""
    measured = _with_numbers(own)
    has_own_files = own.get("file") or own.get("samples")
    for name, entry in _with_numbers(base).items():
        numbers = entry.get("readings") or entry.get("values")
        is_sample = numbers or (entry.get("value") and "instrument" in entry)
        if _is_open_column(numbers):
            is_sample = (base.get("file") or base.get("samples")) and not has_own_files
        if name not in measured and is_sample and "given" not in entry:
            yield Notice("inherited-readings", (prefix + name,), {"file": file})
    for _, key, inner, added in _inner(base, own):
        yield from _forgotten_readings(inner, added, file, f"{prefix}{key}.")


def _replaces_numbers(base: Entries, own: Mapping[str, Any]) -> bool:
    """Whether `base` has sample readings, in whose place `own` has others."""
    measured = _with_numbers(own)
    for name, entry in _with_numbers(base).items():
        numbers = next(filter(None, map(entry.get, KINDS)))
        is_there = not _is_open_column(numbers) or _names_files(base)
        if name in measured and is_there and "given" not in entry:
            return True
    samples = _mapping(base.get("samples"))
    replaced = [samples.get(key) for key in _mapping(own.get("samples"))]
    if any(isinstance(sample, str) for sample in replaced) or (_names_files(base) and _names_files(own)):
        return True
    return any(_replaces_numbers(inner, added) for _, _, inner, added in _inner(base, own))


def _authors(document: Entries) -> Any:
    authors = document.get("authors") or []
    return [authors] if isinstance(authors, str) else authors


def _is_open_column(numbers: Any) -> bool:
    return isinstance(numbers, dict) and not numbers.get("file")


def _names_files(document: Mapping[str, Any]) -> bool:
    return bool(document.get("file")) or isinstance(document.get("samples"), str | list)


def _brings_numbers(document: Any) -> bool:
    if not isinstance(document, Entries):
        return isinstance(document, str)
    inner = [*_mapping(document.get("parts")).values(), *_mapping(document.get("samples")).values()]
    return bool(_with_numbers(document)) or _names_files(document) or any(map(_brings_numbers, inner))


def _mapping(content: Any) -> Mapping[str, Any]:
    return content if isinstance(content, dict) else {}


def _with_numbers(document: Mapping[str, Any]) -> dict[str, Any]:
    entries = {
        name: {"value": entry} if isinstance(entry, str) else entry
        for name, entry in _mapping(document.get("quantities")).items()
    }
    return {
        name: entry
        for name, entry in entries.items()
        if isinstance(entry, dict) and any(map(entry.get, KINDS))
    }
