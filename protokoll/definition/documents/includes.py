"""`extends` and `course`: several files become one document whose entries keep their own file and line."""

from collections.abc import Mapping
from typing import Any

from protokoll.basics import limits
from protokoll.basics.notices import Notice
from protokoll.basics.numerals import read_numeral
from protokoll.basics.problems import Problems
from protokoll.definition.documents.document import Entries, Place
from protokoll.definition.documents.files import Files
from protokoll.definition.documents.inheritance import Inheritance
from protokoll.definition.documents.validation import validated
from protokoll.definition.documents.yaml_reader import read_yaml
from protokoll.definition.quantities.quantity import KINDS
from protokoll.definition.schema import FORMAT, CourseSpec


def combined(
    root: Place, course: Place | None, files: Files, problems: Problems, notices: list[Notice]
) -> Place:
    """The experiment on top of what it extends, on top of its course."""
    inherited = Inheritance()
    entries = _extended(root, files, problems, inherited, 0)
    notices += inherited.notices(entries)
    merged = Place(entries, root.location)
    if course is None and isinstance(entries.get("course"), str):
        course = _included(merged / "course", files, problems)
    if course is None:
        return merged
    _require_known_format(course)
    validated(CourseSpec, course)
    return Place(merged_over(course.content, entries), root.location)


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
    document: Place, files: Files, problems: Problems, inherited: Inheritance, depth: int
) -> Entries:
    _require_known_format(document)
    own: Entries = document.content
    if not isinstance(own.get("extends"), str):
        return own
    if depth == limits.INCLUDE_DEPTH:
        raise (document / "extends").error("the files extend each other in a circle", "Check each 'extends'.")
    base = _extended(_included(document / "extends", files, problems), files, problems, inherited, depth + 1)
    return merged_over(inherited.handed_down(base, own, merged_over(base, own)), own)


def merged_over(base: Entries, own: Entries, path: tuple[str, ...] = ()) -> Entries:
    """Mappings are merged key by key; anything else in `own` replaces what `base` has."""
    merged = base.without()
    is_quantity = path[-2:-1] == ("quantities",)
    if is_quantity and any(map(own.get, KINDS)):
        # Readings also take the place of a value, and so on.
        merged = base.without(*(kind for kind in KINDS if kind not in own))
    for key, value in own.items():
        inherited, here = merged.get(key), (*path, key)
        if path[-1:] == ("quantities",) and isinstance(value, str):
            value = _entry("value", value, own, key)
        if isinstance(inherited, str) and isinstance(value, Entries) and (short := _short_for(here, value)):
            inherited = _entry(short, inherited, base, key)
        if isinstance(value, str) and isinstance(inherited, Entries) and _short_for(here, {}) == "file":
            value = _entry("file", value, own, key)
        starts_afresh = isinstance(value, Entries) and here == ("convention",) and "base" in value
        if isinstance(inherited, Entries) and isinstance(value, Entries) and not starts_afresh:
            merged.put(key, merged_over(inherited, value, here), own.locations[key])
        elif value is not None or key not in merged:
            merged.put(key, value, own.locations[key])
    return merged


def _short_for(path: tuple[str, ...], additions: Mapping[str, Any]) -> str | None:
    """The key that a bare text at this place stands for, if these additions leave it in force."""
    section = path[-2] if len(path) > 1 else None
    if path == ("convention",):
        return "base"
    if section == "formulas":
        return "expr"
    if section == "quantities":
        return None if any(kind in additions for kind in KINDS) else "value"
    if section == "samples" or (path[-1] == "file" and "quantities" not in path and "text" not in path):
        return "file"
    return "evaluation" if path[-1] == "text" and len(path) > 1 else None


def _entry(key: str, value: str, parent: Entries, parent_key: str) -> Entries:
    entries = Entries()
    entries.put(key, value, parent.locations[parent_key])
    return entries
