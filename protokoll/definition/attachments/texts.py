"""Finding the texts that a report does not print, and the sources that it does not cite."""

import re
from collections.abc import Collection, Iterator
from functools import cached_property
from typing import Any

from protokoll.basics.decoding import decode
from protokoll.definition.documents.files import Files, SourceFile
from protokoll.definition.model import Writing
from protokoll.definition.names.scopes import local_name
from protokoll.definition.presentation.outline import HANDOUT_TEXTS, is_printed
from protokoll.definition.prose.bibliography import PRINTED_FIELDS
from protokoll.definition.prose.bibtex import parse_entries
from protokoll.definition.prose.comments import without_comments
from protokoll.mathematics.expanding.macros import Macro, take_macros
from protokoll.nodes.inline import Citation
from protokoll.nodes.walking import find

_COMMAND = re.compile(r"\\([A-Za-z]+)")


def is_text_path(path: tuple[str, ...]) -> bool:
    """Whether the path leads to the key `text` of the top level, a part or a sample."""
    return path[-1:] == ("text",) and is_scope_path(path[:-1])


def is_scope_path(path: tuple[str, ...]) -> bool:
    """Whether the path leads to the top level, a part or a sample."""
    match path:
        case () | ("parts", _) | ("parts", _, "samples", _):
            return True
    return False


class WithheldTexts:
    """The texts that are not attached: the notes, those of the handout, and those not in the outline."""

    def __init__(self, files: Files, merged: dict[str, Any], writing: Writing) -> None:
        self._files, self._merged, self._writing = files, merged, writing

    def withholds_text(self, key: str) -> bool:
        """Whether the text with this key, such as `notes`, is left out."""
        return self._is_for_others(key) or not is_printed(key, self._writing.outline)

    def _is_for_others(self, key: str) -> bool:
        is_section = any(entry.key == key for entry in self._writing.outline)
        return key == "notes" or (key in HANDOUT_TEXTS and not is_section)

    def withholds_file(self, source: SourceFile) -> bool:
        """Whether only withheld texts need the file."""
        return all(key and self.withholds_text(key) for key in self._files.needed_by[source.path])

    @cached_property
    def cited(self) -> set[str]:
        """The keys of the sources that the report lists."""
        texts = self._writing.texts
        printed = [texts[key] for key in texts if not self.withholds_text(local_name(key))]
        citations = find((*printed, *self._writing.lines.values()), Citation)
        return {key for citation in citations for key in citation.keys}

    def stand_in(self, key: str) -> str:
        """Return what takes a withheld text's place: those of its macros that printed texts use."""
        macros = self._macros.get(key, {})
        definitions = "".join(_definition(name, macros[name]) for name in macros if name in self._used)
        # The report says that a text was left out, and so will its repetition.
        return definitions if self._is_for_others(key) else definitions + "…"

    @cached_property
    def _strings(self) -> list[tuple[str, str]]:
        """Every string that may hold a macro, with the key of its text or with an empty key."""
        strings = list(_strings_in(self._merged, ()))
        for source in self._files.read.values():
            if source.role in ("text", "bibliography"):
                strings += [(key, decode(source.content)) for key in self._files.needed_by[source.path]]
        return [(key, without_comments(text)) for key, text in strings if "\\" in text]

    @cached_property
    def _macros(self) -> dict[str, dict[str, Macro]]:
        macros: dict[str, dict[str, Macro]] = {}
        for key, text in self._strings:
            if key and self.withholds_text(key):
                macros.setdefault(key, {}).update(take_macros(text)[1])
        return macros

    @cached_property
    def _used(self) -> set[str]:
        """The commands in what is printed, and in the macros that those call."""
        bodies = {name: macro.body for macros in self._macros.values() for name, macro in macros.items()}
        waiting = [text for key, text in self._strings if not key or not self.withholds_text(key)]
        used: set[str] = set()
        while waiting:
            names = set(_COMMAND.findall(waiting.pop())) - used
            used |= names
            waiting += [bodies[name] for name in names if name in bodies]
        return used


def _strings_in(content: Any, path: tuple[str, ...]) -> Iterator[tuple[str, str]]:
    if isinstance(content, str):
        key_of_text = path[-1] if is_text_path(path[:-1]) else ""
        yield key_of_text, content
    elif isinstance(content, dict):
        for key, value in content.items():
            yield from _strings_in(value, (*path, key))
    elif isinstance(content, list):
        for entry in content:
            yield from _strings_in(entry, path)


def _definition(name: str, macro: Macro) -> str:
    count = f"[{macro.arguments}]" if macro.arguments else ""
    default = "" if macro.default is None else f"[{macro.default}]"
    return f"\\newcommand{{\\{name}}}{count}{default}{{{macro.body}}}\n"


def cited_entries(source: SourceFile, cited: Collection[str]) -> bytes:
    """Return a BibTeX file with only the cited entries, and only the fields that can be printed."""
    lines = []
    for entry in parse_entries(decode(source.content), ""):
        if entry.key in cited:
            printed = [name for name in entry.fields if name in PRINTED_FIELDS]
            fields = [f"  {name} = {{{entry.fields[name]}}}," for name in printed]
            lines += [f"{entry.opening},", *fields, "}"]
    return ("\n".join(lines) + "\n").encode()
