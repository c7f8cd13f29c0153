"""The only door to the file system for what an experiment file names."""

import os
import unicodedata
from collections.abc import Iterable, Iterator
from contextlib import contextmanager
from dataclasses import dataclass, field
from fnmatch import fnmatch
from itertools import takewhile
from pathlib import Path, PurePosixPath

from protokoll.basics.problems import Location, Refusal, located, quoted, suggestion

Stamps = dict[Path, tuple[int, int] | None]


def stamps_of(paths: Iterable[Path]) -> Stamps:
    def stamp(path: Path) -> tuple[int, int] | None:
        try:
            status = path.stat()
        except (OSError, ValueError):
            return None
        return status.st_mtime_ns, status.st_size

    return {path: stamp(path) for path in paths}


def absolute(path: Path) -> Path:
    """Without `..`, and without following links."""
    return Path(os.path.normpath(path.absolute()))


def composed(name: str) -> str:
    """With each umlaut as one character. macOS stores it as a letter and two dots."""
    return unicodedata.normalize("NFC", name)


def as_stored(folder: Path, name: str) -> Path:
    """The path of this name, with each umlaut in the form that the file system has."""
    path = folder
    for step in Path(name).parts:
        if not step.isascii() and not os.path.lexists(path / step):
            step = next((own for own in _names_in(path) if composed(own) == composed(step)), step)
        path /= step
    return path


def _names_in(folder: Path) -> list[str]:
    try:
        return sorted(path.name for path in folder.iterdir())
    except (OSError, ValueError):
        return []


def _other_spellings(path: Path) -> list[Path]:
    """Under which the first missing step of the path may yet be saved."""
    missing = [step for step in (path, *path.parents) if step.name and not os.path.lexists(step)]
    if not missing or missing[-1].name.isascii():
        return []
    return [missing[-1].with_name(unicodedata.normalize(form, missing[-1].name)) for form in ("NFC", "NFD")]


@dataclass(frozen=True)
class SourceFile:
    path: Path
    content: bytes
    role: str
    """`experiment`, `include`, `data`, `text`, `bibliography` or `image`."""

    name: str = ""
    """As it was typed where it was first named; empty if the caller named it."""

    referrer: "SourceFile | None" = None

    @property
    def owner(self) -> "SourceFile | None":
        """The YAML file that this is, or on whose behalf it was read."""
        if self.role in ("experiment", "include"):
            return self
        return self.referrer.owner if self.referrer else None


@dataclass
class Files:
    """Reads files inside the allowed folders, and remembers them."""

    folder: Path
    """Where relative paths of an experiment given as a dict start."""

    roots: list[Path]
    include_roots: list[Path] = field(default_factory=list)
    """Folders from which only YAML includes may come."""

    read: dict[Path, SourceFile] = field(default_factory=dict)
    wanted: Stamps = field(default_factory=dict)
    """As each was when it was asked for, also if it could not be read; `watch` waits for them to differ."""

    text_key: str = ""
    """That of the text which is being read, such as `notes`."""

    needed_by: dict[Path, set[str]] = field(default_factory=dict)
    """The keys of the texts that need each file, and an empty key for anything else that does."""

    @contextmanager
    def reading_text(self, key: str) -> Iterator[None]:
        """What is read meanwhile is needed by the text with this key."""
        outer, self.text_key = self.text_key, key
        try:
            yield
        finally:
            self.text_key = outer

    def owner_of(self, location: Location) -> SourceFile | None:
        """The YAML file that has this place, or names the file that has it."""
        known = self.read.get(Path(location.file))
        return known.owner if known else None

    def trusted(self, path: Path, role: str, limit: int) -> SourceFile:
        """A file that the caller named."""
        with located(Location(str(path))):
            return self._load(path, role, limit)

    def referred(self, name: str, referrer: Location, role: str, limit: int) -> SourceFile:
        """A file named in another one, relative to it."""
        path = self._allowed(name, referrer, role)
        return self._load(path, role, limit, name, self.read.get(Path(referrer.file)))

    def matching(self, pattern: str, referrer: Location) -> list[str]:
        """The names of the data files that fit a pattern with * or ?, relative to the file that has it."""
        steps = PurePosixPath(pattern.replace("\\", "/")).parts
        fixed = list(takewhile(lambda step: not set(step) & set("*?"), steps[:-1]))
        if not steps or any(step == ".." or "**" in step for step in steps[len(fixed) :]):
            raise Refusal(f"cannot use the pattern {quoted(pattern)}", "Write it like daten/stufe-*.csv.")
        start = PurePosixPath(*fixed)
        folder = self._allowed(str(start), referrer, "data")
        # A new file changes the folder's stamp.
        self.wanted = stamps_of([folder]) | self.wanted
        found = [folder]
        for step in steps[len(fixed) :]:
            fitting = composed(step).replace("[", "[[]")
            found = [
                path / name for path in found for name in _names_in(path) if fnmatch(composed(name), fitting)
            ]
        files = (path for path in found if path.is_file() and not path.name.startswith((".", "~$")))
        return [str(start / path.relative_to(folder).as_posix()) for path in files]

    def _allowed(self, name: str, referrer: Location, role: str) -> Path:
        known = self.read.get(Path(referrer.file))
        folder = known.path.parent if known else self.folder
        if "://" in name or "\0" in name:
            raise Refusal(f"{quoted(name)} is not a local file", "Save a copy beside the experiment file.")
        path = as_stored(folder, name.replace("\\", "/"))
        allowed = [*self.roots, *(self.include_roots if role == "include" else [])]
        # What a course's own files name is the course's choice, so their folder is open to them alone.
        owner = self.owner_of(referrer)
        allowed += [owner.path.parent] if owner and owner.role == "include" else []
        try:
            inside = any(path.resolve().is_relative_to(root.resolve()) for root in allowed)
        except (OSError, RuntimeError, ValueError):
            raise Refusal(f"cannot follow the path {quoted(name)}", "Name an ordinary file.") from None
        if not inside:
            raise Refusal(
                f"{quoted(name)} lies outside the experiment's folder",
                "Copy it beside the experiment file, or allow its folder with --root.",
            )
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
                close = suggestion(path.name, neighbours)
                remedy = close if close.startswith("Did") else "Check its name and folder."
                raise Refusal(f"there is no file {quoted(path.name)} in {quoted(path.parent)}", remedy)
            if path.stat().st_size > limit:
                raise Refusal(
                    f"{quoted(path.name)} is larger than the limit of {limit / 2**20:.3g} MB",
                    "Use a smaller file; long series belong in a data file.",
                )
            self.read[path] = SourceFile(path, path.read_bytes(), role, name, referrer)
        except OSError as error:
            remedy = "Check that you may read it and that no other program locks it."
            raise Refusal(f"cannot read {quoted(path.name)}: {error.strerror}", remedy) from None
        return self.read[path]
