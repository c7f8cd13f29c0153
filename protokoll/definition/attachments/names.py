"""What the attached files are called. They find each other as before, and tell no absolute path."""

import os
import posixpath
from collections.abc import Sequence
from pathlib import Path
from typing import Any

from protokoll.definition.documents.files import SourceFile, absolute


class Names:
    """Files keep their places among each other.

    One that lies elsewhere and was named by the caller or by an absolute path moves, with all that it
    names, into a folder `extern-N` beside the experiment file.
    """

    def __init__(self, folder: Path, sources: Sequence[SourceFile]) -> None:
        self._sources, folder = sources, absolute(folder)
        anchors = {source.path: _anchor(source) for source in sources}
        around = _common_folder([path for path, anchor in anchors.items() if not anchor], folder)
        # A file may be reached in two ways, so an anchor within another's folder stays there.
        starts = [around, *sorted({anchor for anchor in anchors.values() if anchor})]
        groups: dict[Path, list[Path]] = {around: []}
        for path, anchor in anchors.items():
            start = next(start for start in starts if (anchor or around).is_relative_to(start))
            groups.setdefault(start, []).append(path)
        top = _common_folder(groups[around], folder)
        self._home = folder.relative_to(top)
        self._names = {path: absolute(path).relative_to(top) for path in groups.pop(around)}
        for number, paths in enumerate(groups.values(), 1):
            top = _common_folder(paths)
            for path in paths:
                self._names[path] = self._home / f"extern-{number}" / absolute(path).relative_to(top)

    def of(self, source: SourceFile | None) -> str:
        """None stands for an experiment that came as a dict."""
        return (self._names[source.path] if source else self._home / "experiment.yaml").as_posix()

    def from_experiment(self, source: SourceFile) -> str:
        """As the experiment file would name it."""
        return Path(os.path.relpath(self._names[source.path], self._home)).as_posix()

    def relative(self, content: Any, holder: SourceFile | None) -> Any:
        """A text or document of this file, with relative paths in place of the absolute ones."""
        start = posixpath.dirname(self.of(holder)) or "."
        folders = {}
        for source in self._sources:
            typed = source.name.removesuffix(Path(source.name).name)
            if Path(typed).is_absolute() and len(Path(typed).parts) > 1:
                folder = posixpath.relpath(posixpath.dirname(self.of(source)) or ".", start)
                folders[typed] = "" if folder == "." else f"{folder}/"
        return _replaced(content, sorted(folders.items(), reverse=True)) if folders else content


def _anchor(source: SourceFile) -> Path | None:
    """The folder from which this file is reached, unless relative paths lead there from the experiment."""
    if source.name and not Path(source.name).is_absolute():
        return _anchor(source.referrer) if source.referrer else None
    return None if source.role == "experiment" else absolute(source.path).parent


def _common_folder(files: list[Path], *folders: Path) -> Path:
    return Path(os.path.commonpath([*folders, *(absolute(file).parent for file in files)]))


def _replaced(content: Any, folders: list[tuple[str, str]]) -> Any:
    if isinstance(content, dict):
        return {key: _replaced(value, folders) for key, value in content.items()}
    if isinstance(content, list):
        return [_replaced(item, folders) for item in content]
    if isinstance(content, str):
        for typed, relative in folders:
            content = content.replace(typed, relative)
    return content
