"""Naming the attached files, so that they still find each other and reveal no absolute path."""

import os
import posixpath
from collections.abc import Sequence
from pathlib import Path
from typing import Any

from protokoll.definition.attachments.pruning import plain_copy
from protokoll.definition.documents.files import SourceFile, absolute_path


class AttachmentNames:
    """The name of each attached file. Files keep their places relative to each other.

    One that lies elsewhere and was named by the caller or by an absolute path moves, with all that it
    names, into a folder `extern-N` beside the experiment file.
    """

    def __init__(self, folder: Path, sources: Sequence[SourceFile]) -> None:
        self._sources, folder = sources, absolute_path(folder)
        local, *external = _group_by_folder(sources, folder)
        top = _common_folder(local, folder)
        self._home = folder.relative_to(top)
        self._names = {path: absolute_path(path).relative_to(top) for path in local}
        for number, paths in enumerate(external, 1):
            top = _common_folder(paths)
            for path in paths:
                self._names[path] = self._home / f"extern-{number}" / absolute_path(path).relative_to(top)

    def of(self, source: SourceFile | None) -> str:
        """Return a file's name among the attachments. None stands for an experiment that came as a dict."""
        name = self._names[source.path] if source else self._home / "experiment.yaml"
        return name.as_posix()

    def from_experiment(self, source: SourceFile) -> str:
        """Return the path by which the attached experiment file would name this file."""
        return Path(os.path.relpath(self._names[source.path], self._home)).as_posix()

    def with_relative_paths(self, content: Any, holder: SourceFile | None) -> Any:
        """Return a text or document from the file `holder`, with relative paths for the absolute ones."""
        start = posixpath.dirname(self.of(holder)) or "."
        folders = {}
        for source in self._sources:
            typed = source.name.removesuffix(Path(source.name).name)
            if Path(typed).is_absolute() and len(Path(typed).parts) > 1:
                folder = posixpath.relpath(posixpath.dirname(self.of(source)) or ".", start)
                folders[typed] = "" if folder == "." else f"{folder}/"

        def replace_folders(text: str) -> str:
            for typed, relative in sorted(folders.items(), reverse=True):
                text = text.replace(typed, relative)
            return text

        return plain_copy(content, replace_folders) if folders else content


def _group_by_folder(sources: Sequence[SourceFile], folder: Path) -> list[list[Path]]:
    """Return the files around the experiment's folder, and then one group for each place elsewhere."""
    anchors = {source.path: _anchor(source) for source in sources}
    around = _common_folder([path for path, anchor in anchors.items() if not anchor], folder)
    # A file may be reached in two ways, so an anchor within another's folder stays there.
    starts = [around, *sorted({anchor for anchor in anchors.values() if anchor})]
    groups: dict[Path, list[Path]] = {around: []}
    for path, anchor in anchors.items():
        start = next(start for start in starts if (anchor or around).is_relative_to(start))
        groups.setdefault(start, []).append(path)
    return list(groups.values())


def _anchor(source: SourceFile) -> Path | None:
    """Return the folder from which this file is reached, or None if relative paths lead there."""
    if source.name and not Path(source.name).is_absolute():
        return _anchor(source.referrer) if source.referrer else None
    return None if source.role == "experiment" else absolute_path(source.path).parent


def _common_folder(files: list[Path], *folders: Path) -> Path:
    return Path(os.path.commonpath([*folders, *(absolute_path(file).parent for file in files)]))
