"""The files from which an evaluation can be repeated, for attaching to the report."""

import os
from collections.abc import Iterator
from pathlib import Path
from typing import Any

import yaml

from protokoll.basics.problems import Problems
from protokoll.definition.files import Files
from protokoll.definition.yaml_reader import read_yaml


def attachments(files: Files, given: Any | None) -> dict[str, bytes]:
    """`given` is an experiment that came as a dict. Notes for supervisors never travel along."""
    sources = [source for source in files.read.values() if source.role != "notes"]
    folders = [files.folder, *(source.path.parent for source in sources)]
    top = os.path.commonpath([os.path.normpath(folder.absolute()) for folder in folders])
    attached = {"experiment.yaml": _dumped(given)} if given else {}
    for source in sources:
        content = source.content
        if source.role in ("experiment", "include"):
            document = read_yaml(content, "", Problems()).content
            content = _dumped(document) if _has_notes(document) else content
        attached[Path(os.path.relpath(source.path, top)).as_posix()] = content
    return attached


def _has_notes(document: Any) -> bool:
    return "marking" in document or any("notes" in texts for texts in _texts_in(document))


def _texts_in(document: Any) -> Iterator[dict[str, Any]]:
    """Those of the top level, the parts and their samples."""
    if not isinstance(document, dict):
        return
    if isinstance(document.get("text"), dict):
        yield document["text"]
    for key in ("parts", "samples"):
        for inner in document[key].values() if isinstance(document.get(key), dict) else ():
            yield from _texts_in(inner)


def _dumped(document: Any) -> bytes:
    public = _plain(document)
    public.pop("marking", None)
    for texts in _texts_in(public):
        texts.pop("notes", None)
    return yaml.safe_dump(public, allow_unicode=True, sort_keys=False, default_flow_style=None).encode()


def _plain(content: Any) -> Any:
    if isinstance(content, dict):
        return {key: _plain(value) for key, value in content.items()}
    return [_plain(item) for item in content] if isinstance(content, list) else content
