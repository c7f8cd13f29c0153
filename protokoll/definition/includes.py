"""`extends` and `course`: several files become one document whose entries keep their own file and line."""

from typing import Any

from protokoll.basics import limits
from protokoll.basics.notices import Notice
from protokoll.basics.numerals import read_numeral
from protokoll.basics.problems import Problems
from protokoll.definition.document import Entries, Place
from protokoll.definition.files import Files
from protokoll.definition.quantities import KINDS
from protokoll.definition.schema import FORMAT, CourseSpec
from protokoll.definition.validation import validated
from protokoll.definition.yaml_reader import read_yaml


def combined(
    root: Place, course: Place | None, files: Files, problems: Problems, notices: list[Notice]
) -> Place:
    """The experiment on top of what it extends, on top of its course."""
    entries = _extended(root, files, problems, notices, 0)
    merged = Place(entries, root.location)
    if course is None and isinstance(entries.get("course"), str):
        course = _included(merged / "course", files, problems)
    if course is None:
        return merged
    _require_known_format(course)
    validated(CourseSpec, course)
    return Place(_merged(course.content, entries), root.location)


def _require_known_format(document: Place) -> None:
    place = document / "format"
    version = read_numeral(place.content) if isinstance(place.content, str) else None
    if version and version.number > FORMAT:
        raise place.error(
            f"this file has format {place.content}, this program reads {FORMAT}", "Please upgrade protokoll."
        )


def _included(place: Place, files: Files, problems: Problems) -> Place:
    with place.blamed():
        source = files.referred(place.content, place.location, "include", limits.YAML_BYTES)
    return read_yaml(source.content, str(source.path), problems)


def _extended(
    document: Place, files: Files, problems: Problems, notices: list[Notice], depth: int
) -> Entries:
    _require_known_format(document)
    own: Entries = document.content
    if not isinstance(own.get("extends"), str):
        return own
    if depth == limits.INCLUDE_DEPTH:
        raise (document / "extends").error("the files extend each other in a circle", "Check each 'extends'.")
    base = _extended(_included(document / "extends", files, problems), files, problems, notices, depth + 1)
    measured = _with_numbers(own)
    if measured:
        # A group that forgot a series must not get the supervisor's sample unawares, nor its exclusions.
        for name, entry in _with_numbers(base).items():
            is_sample = (
                entry.get("readings") or entry.get("values") or (entry.get("value") and "instrument" in entry)
            )
            if name not in measured and is_sample and "given" not in entry:
                notices.append(Notice("inherited-readings", (name,), {"file": own["extends"]}))
        base = _without_exclusions(base)
    return _merged(base, own)


def _with_numbers(document: Entries) -> dict[str, Any]:
    quantities = document.get("quantities")
    entries = {
        name: {"value": entry} if isinstance(entry, str) else entry
        for name, entry in (quantities.items() if isinstance(quantities, dict) else ())
    }
    return {
        name: entry
        for name, entry in entries.items()
        if isinstance(entry, dict) and any(map(entry.get, KINDS))
    }


def _without_exclusions(document: Entries) -> Entries:
    if not isinstance(fits := document.get("fits"), Entries):
        return document
    document, fits = document.without(), fits.without()
    fits.update({name: fit.without("exclude") for name, fit in fits.items() if isinstance(fit, Entries)})
    document["fits"] = fits
    return document


def _merged(base: Entries, own: Entries, path: tuple[str, ...] = ()) -> Entries:
    in_quantity = len(path) == 2 and path[0] == "quantities"
    replaced = [kind for kind in KINDS if kind not in own] if in_quantity and any(map(own.get, KINDS)) else []
    merged = base.without(*replaced)
    for key, value in own.items():
        inherited = merged.get(key)
        if (*path, key) == ("convention",) and isinstance(inherited, str):
            inherited = _entry("base", inherited, base, key) if isinstance(value, Entries) else inherited
        if path == ("quantities",) and isinstance(value, str):
            value = _entry("value", value, own, key)
        starts_afresh = isinstance(value, Entries) and (*path, key) == ("convention",) and "base" in value
        if isinstance(inherited, Entries) and isinstance(value, Entries) and not starts_afresh:
            merged.put(key, _merged(inherited, value, (*path, key)), own.locations[key])
        elif value is not None or key not in merged:
            merged.put(key, value, own.locations[key])
    return merged


def _entry(key: str, value: str, parent: Entries, parent_key: str) -> Entries:
    entries = Entries()
    entries.put(key, value, parent.locations[parent_key])
    return entries
