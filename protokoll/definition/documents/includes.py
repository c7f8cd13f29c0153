"""`extends` and `course`: several files become one document whose entries keep their own file and line."""

from collections.abc import Mapping
from pathlib import Path
from typing import Any

from protokoll.basics import limits
from protokoll.basics.notices import Notice
from protokoll.basics.numerals import read_numeral
from protokoll.basics.problems import Problems
from protokoll.definition.documents.document import Entries, Place
from protokoll.definition.documents.files import Files
from protokoll.definition.documents.inheritance import Inheritance
from protokoll.definition.documents.validation import read_spec
from protokoll.definition.documents.yaml_reader import read_yaml
from protokoll.definition.quantities.quantity import KINDS
from protokoll.definition.schema import FORMAT, CourseSpec


def merge_includes(
    root: Place, course_file: Path | None, files: Files, problems: Problems
) -> tuple[Place, list[Notice]]:
    """Merges the experiment over what it extends, and that over its course.

    `course_file` is one that the caller chose, in place of the experiment's own `course`.
    Returns the merged document, and notices about the readings and texts that it inherits from others.
    """
    course = None
    if course_file:
        source = files.read_trusted(course_file, "include", limits.YAML_BYTES)
        course = read_yaml(source.content, str(course_file), problems)
    inheritance = Inheritance()
    entries = _merge_extended(root, files, problems, inheritance, depth=0)
    notices = list(inheritance.notices(entries))
    if course is None and isinstance(entries.get("course"), str):
        course = _read_include(Place(entries, root.location) / "course", files, problems)
    if course is not None:
        _require_known_format(course)
        read_spec(CourseSpec, course)
        entries = merge_entries(course.content, entries)
    return Place(entries, root.location), notices


def _require_known_format(document: Place) -> None:
    place = document / "format"
    version = read_numeral(place.content) if isinstance(place.content, str) else None
    if version and version.number > FORMAT:
        cause = f"this file has format {place.content}, this program reads {FORMAT}"
        raise place.error(cause, "Please upgrade protokoll.")


def _read_include(place: Place, files: Files, problems: Problems) -> Place:
    with place.locate_errors():
        source = files.read_referred(place.content, place.location, "include", limits.YAML_BYTES)
    return read_yaml(source.content, str(source.path), problems)


def _merge_extended(
    document: Place, files: Files, problems: Problems, inheritance: Inheritance, depth: int
) -> Entries:
    """Returns the document merged over the whole chain of files that it extends."""
    _require_known_format(document)
    entries: Entries = document.content
    if not isinstance(entries.get("extends"), str):
        return entries
    if depth == limits.INCLUDE_DEPTH:
        raise (document / "extends").error("the files extend each other in a circle", "Check each 'extends'.")
    extended = _read_include(document / "extends", files, problems)
    base = _merge_extended(extended, files, problems, inheritance, depth + 1)
    return merge_entries(inheritance.inheritable(base, entries, merge_entries(base, entries)), entries)


def merge_entries(base: Entries, changes: Entries, path: tuple[str, ...] = ()) -> Entries:
    """Returns `base` with its mappings merged key by key, and anything else in `changes` put in its place."""
    merged = base.copy()
    is_quantity = path[-2:-1] == ("quantities",)
    if is_quantity and any(map(changes.get, KINDS)):
        # Readings also take the place of a value, and so on.
        merged = base.without(*(kind for kind in KINDS if kind not in changes))
    for key, value in changes.items():
        inherited, here, location = merged.get(key), (*path, key), changes.locations[key]
        if path[-1:] == ("quantities",) and isinstance(value, str):
            value = Entries.single("value", value, location)
        # Where a bare text meets a mapping, the text is spelled out so that both can be merged.
        if isinstance(inherited, str) and isinstance(value, Entries):
            if implied := _implied_key(here, value):
                inherited = Entries.single(implied, inherited, base.locations[key])
        elif isinstance(value, str) and isinstance(inherited, Entries) and _implied_key(here, {}) == "file":
            value = Entries.single("file", value, location)
        starts_afresh = isinstance(value, Entries) and here == ("convention",) and "base" in value
        if isinstance(inherited, Entries) and isinstance(value, Entries) and not starts_afresh:
            merged.put(key, merge_entries(inherited, value, here), location)
        elif value is not None or key not in merged:
            merged.put(key, value, location)
    return merged


def _implied_key(path: tuple[str, ...], additions: Mapping[str, Any]) -> str | None:
    """Returns the key that a bare text at this path stands for. None if `additions` replace the text."""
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
