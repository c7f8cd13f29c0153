"""Which experiment files a folder holds, and where each report goes."""

import contextlib
import os
from collections import Counter
from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from pathlib import Path, PurePosixPath

from protokoll.basics import limits
from protokoll.basics.problems import InputError, Location, Problems, error_at
from protokoll.definition.documents.files import absolute_path, find_stored_path
from protokoll.definition.documents.yaml_reader import read_yaml
from protokoll.definition.schema import CourseSpec

_EXPERIMENT_KEYS = {"quantities", "parts", "extends", "formulas", "fits", "authors", "text", "claims"}
_SHARED_KEYS = {*CourseSpec.model_fields, "base", "confidence"} - {"format"}
"""Keys that mark a file as a course file or a convention."""


@dataclass(frozen=True)
class ExperimentFile:
    """An experiment file that the caller named, or that lies in a folder which the caller named."""

    path: Path
    folder: Path | None
    """The folder that the caller named, or None if the caller named the file itself."""

    name: PurePosixPath
    """Its report's path below the output folder, without a suffix."""

    label: str
    """What a table calls it: its path below the folder that holds all that the caller named."""

    title: str = ""
    authors: str = ""
    """Title, authors and language are read from this file alone, so they are known even if it has errors."""

    language: str | None = None
    is_extended: bool = False
    extends_another: bool = False


def discover(paths: Sequence[Path], output: Path) -> list[ExperimentFile]:
    """Return each file that is named, and the experiments below each folder, but not those below `output`."""
    files = _candidates(paths, output)
    documents = {key: top_level(file) for key, (file, _) in files.items()}
    files = {key: entry for key, entry in files.items() if entry[1] is None or _is_experiment(documents[key])}
    bases = {
        key: find_stored_path(key.parent, text).resolve()
        for key in files
        if (text := _text(documents[key], "extends"))
    }
    names = _distinct_names(list(files.values()))
    folders = {absolute_path(path if path.is_dir() else path.parent) for path in paths}
    return [
        ExperimentFile(
            path=file,
            folder=folder,
            name=name,
            label=_below(file, folders),
            title=_title(documents[key], file),
            authors=_authors(documents[key]),
            language=_text(documents[key], "language"),
            is_extended=key in bases.values(),
            extends_another=bases.get(key) in files,
        )
        for (key, (file, folder)), name in zip(files.items(), names, strict=True)
    ]


def _candidates(paths: Sequence[Path], output: Path) -> dict[Path, tuple[Path, Path | None]]:
    """Return each YAML file with the folder that it was found in, by its resolved path."""
    files: dict[Path, tuple[Path, Path | None]] = {}
    for path in paths:
        if not path.is_dir():
            files.setdefault(path.resolve(), (path, None))
            continue
        inside = list(_yaml_files(path, output))
        if not inside:
            remedy = "Name an experiment file or its folder."
            raise error_at(Location(str(path)), "this folder holds no YAML file", remedy)
        for file in inside:
            files.setdefault(file.resolve(), (file, path))
    return files


def _below(file: Path, folders: set[Path]) -> str:
    try:
        return Path(os.path.relpath(file, os.path.commonpath(folders))).as_posix()
    except ValueError:
        # They lie on different drives.
        return file.as_posix()


def _yaml_files(folder: Path, output: Path) -> Iterator[Path]:
    for parent, folders, names in os.walk(folder):
        folders[:] = sorted(
            name for name in folders if name[0] != "." and Path(parent, name).resolve() != output.resolve()
        )
        yield from (
            Path(parent, name)
            for name in sorted(names)
            if name[0] != "." and name.lower().endswith((".yaml", ".yml"))
        )


def top_level(path: Path) -> dict[str, object] | None:
    """Return the top-level entries of a YAML file, or None if it is unreadable. Its build will say why."""
    with contextlib.suppress(OSError, InputError):
        if path.is_file() and not path.is_symlink() and path.stat().st_size <= limits.YAML_BYTES:
            return dict(read_yaml(path.read_bytes(), str(path), Problems()).content)
    return None


def _text(document: dict[str, object] | None, key: str) -> str | None:
    text = (document or {}).get(key)
    return text if isinstance(text, str) and "\0" not in text else None


def _title(document: dict[str, object] | None, file: Path) -> str:
    code, title = _text(document, "code"), _text(document, "title") or file.stem
    return f"{code}: {title}" if code else title


def _authors(document: dict[str, object] | None) -> str:
    given = (document or {}).get("authors")
    names = given if isinstance(given, list) else [given]
    return ", ".join(name for name in names if isinstance(name, str))


def _is_experiment(document: dict[str, object] | None) -> bool:
    """Tell an experiment from a course file, convention or catalogue.

    An unclear file counts as an experiment, so that its errors get reported.
    """
    if document is None or document.keys() & _EXPERIMENT_KEYS:
        return True
    is_catalogue = all(
        isinstance(entry, dict) and "name" in entry for key, entry in document.items() if key != "format"
    )
    is_shared = document.keys() & _SHARED_KEYS and not isinstance(document.get("title"), str)
    return not (is_catalogue or is_shared)


def _distinct_names(files: Sequence[tuple[Path, Path | None]]) -> list[PurePosixPath]:
    """Name each file's report. Where names clash, folders are put in front: `gruppe1/pendel`."""
    parts = [[*absolute_path(file).parts[1:-1], file.stem] for file, _ in files]
    depths = [1] * len(files)
    while True:
        names = ["/".join(own[-depth:]) for own, depth in zip(parts, depths, strict=True)]
        counts = Counter(name.lower() for name in [*names, "index"])
        clashing = []
        for index, (name, own) in enumerate(zip(names, parts, strict=True)):
            # No folder tells a.yaml from a.yml beside it.
            twins = parts.count(own)
            would_a_folder_help = depths[index] < len(own) and (twins == 1 or names.count(name) > twins)
            if counts[name.lower()] > 1 and would_a_folder_help:
                clashing.append(index)
        if not clashing:
            return _number_repeats(names)
        for index in clashing:
            depths[index] += 1


def _number_repeats(names: Sequence[str]) -> list[PurePosixPath]:
    numbered = []
    seen: Counter[str] = Counter()
    for name in names:
        seen[name.lower()] += 1
        count = seen[name.lower()]
        numbered.append(PurePosixPath(name if count == 1 else f"{name}-{count}"))
    return numbered
