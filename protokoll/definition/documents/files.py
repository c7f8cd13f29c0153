"""Reads the files that an experiment names, and keeps them within the allowed folders."""

import os
import unicodedata
from collections.abc import Iterable, Iterator
from contextlib import contextmanager
from dataclasses import dataclass, field
from fnmatch import fnmatch
from itertools import takewhile
from pathlib import Path, PurePosixPath

from protokoll.basics.problems import Location, Refusal, located, quoted
from protokoll.definition.documents.validation import close_match_or

Stamps = dict[Path, tuple[int, int] | None]
"""For each file, its time of change and its size, or None if it is missing."""


def stamps_of(paths: Iterable[Path]) -> Stamps:
    """Returns the present stamps of these files. A later call gives others if a file has changed."""

    def stamp(path: Path) -> tuple[int, int] | None:
        try:
            status = path.stat()
        except (OSError, ValueError):
            return None
        return status.st_mtime_ns, status.st_size

    return {path: stamp(path) for path in paths}


def absolute_path(path: Path) -> Path:
    """Returns the absolute path without `..`. Unlike `Path.resolve`, it does not follow links."""
    return Path(os.path.normpath(path.absolute()))


def normalise_name(name: str) -> str:
    """Returns the name with each umlaut as one character (NFC). macOS stores a letter and two dots."""
    return unicodedata.normalize("NFC", name)


def find_stored_path(folder: Path, name: str) -> Path:
    """Returns the path of `name` in `folder`, with each umlaut in the form that the file system has."""
    path = folder
    for step in Path(name).parts:
        if not step.isascii() and not os.path.lexists(path / step):
            step = next(
                (stored for stored in _names_in(path) if normalise_name(stored) == normalise_name(step)), step
            )
        path /= step
    return path


def _names_in(folder: Path) -> list[str]:
    try:
        return sorted(path.name for path in folder.iterdir())
    except (OSError, ValueError):
        return []


def _other_spellings(path: Path) -> list[Path]:
    """Returns both Unicode forms under which the first missing step of the path may yet be saved."""
    missing = [step for step in (path, *path.parents) if step.name and not os.path.lexists(step)]
    if not missing or missing[-1].name.isascii():
        return []
    return [missing[-1].with_name(unicodedata.normalize(form, missing[-1].name)) for form in ("NFC", "NFD")]


@dataclass(frozen=True)
class SourceFile:
    """A file that was read for an experiment."""

    path: Path
    content: bytes
    role: str
    """What it was read as: `experiment`, `include`, `data`, `text`, `bibliography` or `image`."""

    name: str = ""
    """Its path as typed where it was first named; empty if the caller named it."""

    referrer: "SourceFile | None" = None
    """The file in which it was first named."""

    @property
    def owner(self) -> "SourceFile | None":
        """This file if it is YAML, else the YAML file on whose behalf it was read."""
        if self.role in ("experiment", "include"):
            return self
        return self.referrer.owner if self.referrer else None


@dataclass
class Files:
    """Reads files inside the allowed folders, and remembers them."""

    folder: Path
    """Where relative paths of an experiment given as a dict start."""

    roots: list[Path]
    """The folders, with all below them, from which files may be read."""

    include_roots: list[Path] = field(default_factory=list)
    """Folders from which only YAML includes may come."""

    read: dict[Path, SourceFile] = field(default_factory=dict)
    wanted: Stamps = field(default_factory=dict)
    """The stamp of each file when it was asked for, even if it was missing. `watch` waits for a change."""

    text_key: str = ""
    """The key of the text that is being read, such as `notes`; empty outside of texts."""

    needed_by: dict[Path, set[str]] = field(default_factory=dict)
    """For each file, the keys of the texts that need it, and an empty key if anything else does."""

    @contextmanager
    def reading_text(self, key: str) -> Iterator[None]:
        """Returns a context in which each file that is read counts as needed by the text with this key."""
        outer, self.text_key = self.text_key, key
        try:
            yield
        finally:
            self.text_key = outer

    def owner_of(self, location: Location) -> SourceFile | None:
        """Returns the YAML file that has this location, or that names the file which has it."""
        known = self.read.get(Path(location.file))
        return known.owner if known else None

    def read_trusted(self, path: Path, role: str, limit: int) -> SourceFile:
        """Reads a file that the caller named, which may lie anywhere. `limit` is in bytes."""
        with located(Location(str(path))):
            return self._load(path, role, limit)

    def read_referred(self, name: str, referrer: Location, role: str, limit: int) -> SourceFile:
        """Reads a file that is named at `referrer`, relative to that file.

        It must be in an allowed folder.
        """
        path = self._allowed_path(name, referrer, role)
        return self._load(path, role, limit, name, self.read.get(Path(referrer.file)))

    def find_matching(self, pattern: str, referrer: Location) -> list[str]:
        """Returns the names of the data files that fit a pattern with * or ?, relative to `referrer`."""
        steps = PurePosixPath(pattern.replace("\\", "/")).parts
        fixed = list(takewhile(lambda step: not set(step) & set("*?"), steps[:-1]))
        if not steps or any(step == ".." or "**" in step for step in steps[len(fixed) :]):
            raise Refusal(f"cannot use the pattern {quoted(pattern)}", "Write it like daten/stufe-*.csv.")
        start = PurePosixPath(*fixed)
        folder = self._allowed_path(str(start), referrer, "data")
        # A new file changes the folder's stamp.
        self.wanted = stamps_of([folder]) | self.wanted
        paths = [folder]
        for step in steps[len(fixed) :]:
            glob = normalise_name(step).replace("[", "[[]")
            children = [path / name for path in paths for name in _names_in(path)]
            paths = [child for child in children if fnmatch(normalise_name(child.name), glob)]
        files = (path for path in paths if path.is_file() and not path.name.startswith((".", "~$")))
        return [str(start / path.relative_to(folder).as_posix()) for path in files]

    def _allowed_path(self, name: str, referrer: Location, role: str) -> Path:
        known = self.read.get(Path(referrer.file))
        folder = known.path.parent if known else self.folder
        if "://" in name or "\0" in name:
            raise Refusal(f"{quoted(name)} is not a local file", "Save a copy beside the experiment file.")
        path = find_stored_path(folder, name.replace("\\", "/"))
        allowed = self.roots + self.include_roots if role == "include" else list(self.roots)
        # What a course's own files name is the course's choice, so their folder is open to them alone.
        owner = self.owner_of(referrer)
        if owner and owner.role == "include":
            allowed.append(owner.path.parent)
        try:
            inside = any(path.resolve().is_relative_to(root.resolve()) for root in allowed)
        except (OSError, RuntimeError, ValueError):
            raise Refusal(f"cannot follow the path {quoted(name)}", "Name an ordinary file.") from None
        if not inside:
            remedy = "Copy it beside the experiment file, or allow its folder with --root."
            raise Refusal(f"{quoted(name)} lies outside the experiment's folder", remedy)
        self.wanted = stamps_of(_other_spellings(path)) | self.wanted
        return path

    def _load(
        self, path: Path, role: str, limit: int, name: str = "", referrer: SourceFile | None = None
    ) -> SourceFile:
        self.wanted = stamps_of([path]) | self.wanted
        self.needed_by.setdefault(path, set()).add(self.text_key)
        if path in self.read:
            return self.read[path]
        try:
            if not path.is_file():
                neighbours = [file.name for file in path.parent.glob("*") if file.is_file()]
                wanted = path.name if path.suffix else f"{path.name}.yaml"
                remedy = close_match_or("Check its name and folder.", wanted, neighbours)
                folder = Path.cwd().name if path.parent == Path() else path.parent
                raise Refusal(f"there is no file {quoted(path.name)} in {quoted(folder)}", remedy)
            if path.stat().st_size > limit:
                cause = f"{quoted(path.name)} is larger than the limit of {limit / 2**20:.3g} MB"
                raise Refusal(cause, "Use a smaller file; long series belong in a data file.")
            self.read[path] = SourceFile(path, path.read_bytes(), role, name, referrer)
        except OSError as error:
            remedy = "Check that you may read it and that no other program locks it."
            raise Refusal(f"cannot read {quoted(path.name)}: {error.strerror}", remedy) from None
        return self.read[path]
