"""The folder that the editor was started in. Nothing outside it is listed or written."""

import re
from collections.abc import Iterator
from dataclasses import replace
from itertools import count, islice
from pathlib import Path, PurePosixPath
from typing import Any

from protokoll.basics.output import write_atomically, write_together
from protokoll.basics.problems import Location, error_at, quoted
from protokoll.course.discovery import top_level
from protokoll.course.examples import COURSE_EXAMPLE, example_files, shipped_examples
from protokoll.definition.attachments.yaml_writer import write_in_line
from protokoll.definition.documents.files import absolute_path, find_stored_path, normalise_name
from protokoll.definition.loading import Choices
from protokoll.definition.presentation.outline import HANDOUT_TEXTS
from protokoll.editor.draft import Draft
from protokoll.editor.pages import Pages

_SUFFIXES = (".yaml", ".yml")
_DEEPEST = 2
_MOST_FILES = 500
_MOST_OPEN = 8
_GROUP_ENTRIES = "authors:\ndate:\nquantities:\ntext:\n"
_UNSAFE_IN_NAME = re.compile(r"[^\w.+-]+")
_WINDOWS_DEVICES = re.compile(r"(?i)(con|prn|aux|nul|com\d|lpt\d)(\..*)?")


class Workspace:
    """The editor's folder. A file's name is its path below that folder."""

    def __init__(self, folder: Path, choices: Choices) -> None:
        self.folder = folder.resolve()
        self._choices = replace(choices, include_root=self.folder)
        self._drafts: dict[Path, Draft] = {}

    def draft(self, name: str) -> Draft:
        """Return the experiment with this name, and keep it open."""
        path = self._experiment_path(name)
        if path not in self._drafts:
            # Each keeps its pages, so only the latest are remembered.
            latest = list(self._drafts.items())[1 - _MOST_OPEN :]
            self._drafts = dict([*latest, (path, Draft(path, self._choices))])
        return self._drafts[path]

    def pages(self, name: str) -> Pages | None:
        """Find the preview with this name among the open experiments."""
        previews = [draft.pages for draft in self._drafts.values()]
        return next((pages for pages in previews if pages.name == name), None)

    def experiments(self) -> list[dict[str, Any]]:
        """Describe the experiments in the folder and two levels below, for the start page."""
        documents = {}
        for path in islice(_yaml_files(self.folder, _DEEPEST), _MOST_FILES):
            document = top_level(path)
            # A file that cannot be read is listed too, so that its author finds it again.
            if document is None or document.keys() & {"quantities", "parts", "extends"}:
                documents[path] = document or {}
        bases = {path: _base_of(path, document) for path, document in documents.items()}
        listed = []
        for path, document in documents.items():
            base = bases[path] if bases[path] in documents else None
            details = {
                "file": self._name_of(path),
                "extends": self._name_of(base) if base else None,
                "is_definition": path in bases.values() or _awaits_authors(document),
                "new_name": _free_name(path.with_name(f"{path.stem}-protokoll.yaml")).name,
            }
            listed.append(_description(documents[base] if base else {}, document) | details)
        return listed

    def is_definition(self, name: str) -> bool:
        """Tell whether a file is a course's definition, which students extend and do not fill in."""
        name = self._name_of(self._experiment_path(name))
        return any(entry["is_definition"] for entry in self.experiments() if entry["file"] == name)

    def start_from_definition(self, definition: str, name: str) -> str:
        """Write a new file beside the definition that extends it, and return its name."""
        base = self._experiment_path(definition)
        name = _safe_name(name)
        path = base.with_name(name if name.lower().endswith(_SUFFIXES) else f"{name}.yaml")
        if path.exists() or path.is_symlink():
            raise error_at(Location(path.name), "this file exists already", "Choose another name.")
        extends = f"extends: {write_in_line(base.name, in_brackets=False)}\n"
        write_atomically(path, (extends + _GROUP_ENTRIES).encode())
        return self._name_of(path)

    def start_from_example(self, example: str) -> str:
        """Copy the example into a new folder, and return the name of the file to edit."""
        main = {**shipped_examples(), **COURSE_EXAMPLE}.get(example)
        if main is None:
            cause = f"there is no example {quoted(example)}"
            raise error_at(Location("edit"), cause, "Choose one of the list.")
        folder = _free_name(self.folder / example)
        write_together({folder / name: content for name, content in example_files(main).items()})
        name = self._name_of(folder / main.name)
        if example in COURSE_EXAMPLE:
            return self.start_from_definition(name, f"{main.stem}-protokoll")
        return name

    def store(self, experiment: str, name: str, content: bytes) -> str:
        """Put a file beside the experiment. It never replaces another, so its name may change."""
        wanted = self._experiment_path(experiment).with_name(_safe_name(name))
        for path in _numbered(wanted):
            if path.is_file() and not path.is_symlink() and path.read_bytes() == content:
                break
            if not path.exists() and not path.is_symlink():
                write_atomically(path, content)
                break
        return path.name

    def _experiment_path(self, name: str) -> Path:
        path = self.folder / name
        try:
            is_inside = all(place.resolve().is_relative_to(self.folder) for place in (path, path.parent))
            if is_inside and path.suffix.lower() in _SUFFIXES and path.is_file():
                return path.parent.resolve() / path.name
        except (OSError, RuntimeError, ValueError):
            pass
        cause = "there is no such experiment in this folder"
        raise error_at(Location(name), cause, "Choose one of the list.")

    def _name_of(self, path: Path) -> str:
        return path.relative_to(self.folder).as_posix()


def examples() -> list[dict[str, Any]]:
    """Describe the shipped examples, beginning with the course's definition."""
    paths = {**COURSE_EXAMPLE, **shipped_examples()}
    return [_description({}, top_level(path) or {}) | {"name": name} for name, path in paths.items()]


def _description(base: dict[str, Any], document: dict[str, Any]) -> dict[str, Any]:
    texts = {key: document.get(key) or base.get(key) for key in ("title", "code")}
    authors = document.get("authors")
    texts["authors"] = ", ".join(map(str, authors)) if isinstance(authors, list) else authors
    texts["date"] = document.get("date")
    return {key: text if isinstance(text, str) else "" for key, text in texts.items()}


def _base_of(path: Path, document: dict[str, Any]) -> Path | None:
    name = document.get("extends")
    return (
        absolute_path(find_stored_path(path.parent, name))
        if isinstance(name, str) and "\0" not in name
        else None
    )


def _awaits_authors(document: dict[str, Any]) -> bool:
    """Tell whether a file defines an experiment for others, and so names no authors itself."""
    if not document or document.get("authors"):
        return False
    if "extends" in document:
        return "authors" not in document and bool(document.keys() & {"title", "formulas", "fits"})
    texts = document["text"] if isinstance(document.get("text"), dict) else {}
    if document.keys() & {"course", "marking", "handout"} or texts.keys() & {"notes", *HANDOUT_TEXTS}:
        return True
    return "authors" not in document or _leaves_readings_open(document)


def _leaves_readings_open(content: object) -> bool:
    if not isinstance(content, dict):
        return False
    is_open = any(kind in content and content[kind] is None for kind in ("value", "readings", "values"))
    return is_open or any(map(_leaves_readings_open, content.values()))


def _yaml_files(folder: Path, depth: int) -> Iterator[Path]:
    try:
        paths = sorted(path for path in folder.iterdir() if path.name[0] != "." and not path.is_symlink())
        yield from [path for path in paths if path.suffix.lower() in _SUFFIXES and path.is_file()]
        folders = [path for path in paths if depth and path.is_dir()]
    except OSError:
        return
    for path in folders:
        yield from _yaml_files(path, depth - 1)


def _safe_name(name: str) -> str:
    """Strip a file name of folders, and of what Markdown or some file system cannot take."""
    without_folders = normalise_name(name).replace("\\", "/").rpartition("/")[2]
    path = PurePosixPath(_UNSAFE_IN_NAME.sub("-", without_folders).strip(".-"))
    name = (path.stem[:60].strip(".-") or "datei") + path.suffix[:12]
    return f"_{name}" if _WINDOWS_DEVICES.fullmatch(name) else name


def _numbered(path: Path) -> Iterator[Path]:
    yield path
    for number in count(2):
        yield path.with_stem(f"{path.stem}-{number}")


def _free_name(wanted: Path) -> Path:
    return next(path for path in _numbered(wanted) if not path.exists() and not path.is_symlink())
