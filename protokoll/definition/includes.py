"""`extends` and `course`: several files become one document whose entries keep their own file and line."""

from collections.abc import Mapping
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
    document: Place, files: Files, problems: Problems, notices: list[Notice], depth: int
) -> Entries:
    _require_known_format(document)
    own: Entries = document.content
    if not isinstance(own.get("extends"), str):
        return own
    if depth == limits.INCLUDE_DEPTH:
        raise (document / "extends").error("the files extend each other in a circle", "Check each 'extends'.")
    base = _extended(_included(document / "extends", files, problems), files, problems, notices, depth + 1)
    if _brings_numbers(own):
        base = _as_template(base, own, own["extends"], notices)
    return merged_over(base, own)


def _as_template(base: Entries, own: Any, file: str, notices: list[Notice], prefix: str = "") -> Entries:
    """A group that forgot a series must not get the supervisor's sample unawares, nor its exclusions."""
    own = own if isinstance(own, Entries) else {"file": own}
    measured = _with_numbers(own)
    has_own_files = own.get("file") or own.get("samples")
    for name, entry in _with_numbers(base).items():
        numbers = entry.get("readings") or entry.get("values")
        is_sample = numbers or (entry.get("value") and "instrument" in entry)
        if isinstance(numbers, dict) and "file" not in numbers:
            is_sample = (base.get("file") or base.get("samples")) and not has_own_files
        if name not in measured and is_sample and "given" not in entry:
            notices.append(Notice("inherited-readings", (prefix + name,), {"file": file}))
    base = base.without()
    for key in ("quantities", "fits", "parts", "samples"):
        if not isinstance(base.get(key), Entries):
            continue
        base[key] = inner = base[key].without()
        given = own[key] if isinstance(own.get(key), dict) else {}
        for name, entry in inner.items():
            if not isinstance(entry, Entries):
                continue
            if key in ("parts", "samples"):
                inner[name] = _as_template(entry, given.get(name), file, notices, f"{prefix}{name}.")
            elif key == "fits" or name in measured:
                inner[name] = entry.without("exclude")
    return base


def _brings_numbers(document: Any) -> bool:
    if not isinstance(document, Entries):
        return isinstance(document, str)
    inner = [*_values_of(document.get("parts")), *_values_of(document.get("samples"))]
    names_files = document.get("file") or isinstance(document.get("samples"), str | list)
    return bool(_with_numbers(document) or names_files) or any(map(_brings_numbers, inner))


def _values_of(entries: Any) -> list[Any]:
    return list(entries.values()) if isinstance(entries, dict) else []


def _with_numbers(document: Mapping[str, Any]) -> dict[str, Any]:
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


def merged_over(base: Entries, own: Entries, path: tuple[str, ...] = ()) -> Entries:
    """Mappings are merged key by key; anything else in `own` replaces what `base` has."""
    in_quantity = path[-2:-1] == ("quantities",)
    replaced = [kind for kind in KINDS if kind not in own] if in_quantity and any(map(own.get, KINDS)) else []
    merged = base.without(*replaced)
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
