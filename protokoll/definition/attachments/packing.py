"""Deciding which files are attached, and in what form."""

from collections.abc import Mapping
from pathlib import Path
from typing import Any

from protokoll.basics.decoding import decode
from protokoll.basics.problems import Problems
from protokoll.definition.attachments.names import AttachmentNames
from protokoll.definition.attachments.pruning import Pruner, plain_copy
from protokoll.definition.attachments.texts import WithheldTexts, cited_entries
from protokoll.definition.attachments.yaml_writer import write_yaml
from protokoll.definition.conventions import DEFAULT
from protokoll.definition.documents.document import Place, from_python
from protokoll.definition.documents.files import Files, SourceFile
from protokoll.definition.documents.yaml_reader import read_yaml
from protokoll.definition.model import Writing
from protokoll.definition.names.parts import as_list
from protokoll.definition.prose.comments import without_comments

_DEFAULTS = {"language": "de", "convention": DEFAULT}


def pack_attachments(
    files: Files, own: Place, merged: Place, writing: Writing, chosen: Mapping[str, Any]
) -> dict[str, bytes]:
    """Return the content of each attachment by its name.

    `own` is the experiment file, and `merged` the same over its includes. `chosen` has the caller's choices,
    such as the language, which replace the file's keys.
    """
    return _Packer(files, own, merged, writing, chosen).pack()


class _Packer:
    def __init__(
        self, files: Files, own: Place, merged: Place, writing: Writing, chosen: Mapping[str, Any]
    ) -> None:
        self._files, self._experiment_file, self._merged, self._chosen = files, own, merged, chosen
        self._withheld = WithheldTexts(files, merged.content, writing)
        self._pruner = Pruner(merged.content, self._withheld)
        self._sources = [file for file in files.read.values() if not self._withheld.withholds_file(file)]
        self._names = AttachmentNames(files.folder, self._sources)

    def pack(self) -> dict[str, bytes]:
        main = next((source for source in self._sources if source.role == "experiment"), None)
        attached = {self._names.of(main): self._experiment(main)}
        for source in self._sources:
            if self._names.of(source) not in attached:
                attached[self._names.of(source)] = self._content(source)
        return attached

    def _experiment(self, source: SourceFile | None) -> bytes:
        """Return the experiment file, which stays as its author typed it unless something must go."""
        typed = plain_copy(self._experiment_file.content)
        document = self._names.with_relative_paths(self._pruner.experiment(typed), source) | self._choices()
        return source.content if source and document == typed else write_yaml(document)

    def _choices(self) -> dict[str, Any]:
        """Return the caller's choices as keys of the experiment file."""
        keys = {}
        for key, choice in self._chosen.items():
            if isinstance(choice, Mapping):
                rules = {"base": DEFAULT, **plain_copy(from_python(choice, self._experiment_file.location))}
                keys[key] = self._names.with_relative_paths(rules, None)
            elif choice and (source := self._files.read.get(Path(choice))):
                keys[key] = self._names.from_experiment(source)
            elif choice and choice != self._merged.content.get(key, _DEFAULTS.get(key)):
                keys[key] = choice
        return keys

    def _content(self, source: SourceFile) -> bytes:
        if source.role == "include":
            return write_yaml(self._names.with_relative_paths(self._included(source), source))
        if source.role == "bibliography":
            return cited_entries(source, self._withheld.cited)
        if source.role == "text":
            typed = decode(source.content)
            text = self._names.with_relative_paths(without_comments(typed), source)
            return source.content if text == typed else (text or "\n").encode()
        return source.content

    def _included(self, source: SourceFile) -> dict[str, Any]:
        document: dict[str, Any] = plain_copy(read_yaml(source.content, "", Problems()).content)
        if source.name in as_list(self._merged.content.get("catalogs") or []):
            return self._pruner.catalogue(document)
        if self._is_merged(source):
            return self._pruner.included(document)
        return document

    def _is_merged(self, source: SourceFile) -> bool:
        """Whether the file is a course file or is extended. Any other include is a convention."""
        if source.path == self._chosen["course"] or source.name == self._merged.content.get("course"):
            return True
        referrer = source.referrer
        document = read_yaml(referrer.content, "", Problems()) if referrer else self._experiment_file
        return bool(source.name == document.content.get("extends"))
