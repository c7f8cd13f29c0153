"""All that a user wrote for the reader: texts, outline, bibliography, symbols, and names with formulas."""

import re
from collections.abc import Collection, Iterator
from dataclasses import replace
from typing import Any

from protokoll.basics.notices import Notice
from protokoll.basics.problems import Problems
from protokoll.definition.conventions import Convention
from protokoll.definition.documents.document import Entries, Items, Place
from protokoll.definition.documents.files import Files
from protokoll.definition.documents.validation import validated
from protokoll.definition.model import Handout, Named, OutlineEntry, Plot, Writing
from protokoll.definition.names.namespace import Namespace
from protokoll.definition.names.parts import Layout
from protokoll.definition.names.scopes import TOP, Scope
from protokoll.definition.presentation.handout import read_handout
from protokoll.definition.presentation.letters import find_missing_letters
from protokoll.definition.presentation.outline import HANDOUT_TEXTS, check_texts, read_outline
from protokoll.definition.presentation.sentences import MATH_OR_SLOT, shipped_wording
from protokoll.definition.prose import ProseReader, TextSource, read_source
from protokoll.definition.schema import ExperimentSpec, Language, TextSpec
from protokoll.mathematics.errors import MathError
from protokoll.mathematics.expansion import expand
from protokoll.mathematics.mathml import parse
from protokoll.nodes.blocks import Block, Show, Source
from protokoll.nodes.inline import Inline, Reference
from protokoll.nodes.walking import rewrite

_PRINTED_KEYS = ("title", "institution", "place", "name", "caption", "reason", "criterion", "source")
_PRINTED_BELOW = (("labels",), ("accept",))
_PRINTED_WHOLE = ("conditions", "outline")
"""Every key and value below these is printed."""


class WritingReader:
    def __init__(self, root: Place, files: Files, problems: Problems) -> None:
        self._root, self._files, self._problems = root, files, problems
        self._notices: list[Notice] = []

    def read(
        self,
        spec: ExperimentSpec,
        layout: Layout,
        namespace: Namespace,
        plots: Collection[Plot],
        shown: Collection[str],
        convention: Convention,
        language: Language,
    ) -> Writing:
        """`shown` are the keys of the plots and tables."""
        given = dict(self._sources(spec.text, self._root / "text", TOP))
        for scope, place in layout.written.items():
            with self._problems.gather():
                given |= self._sources(_texts_of_part(place / "text"), place / "text", scope)
        macros = TextSource(spec.macros or "", (self._root / "macros").location, "macros")
        reader = ProseReader(self._files, namespace, language, [macros, *given.values()], self._notices)
        bibliography = tuple(self._bibliography(spec, reader))
        texts: dict[str, tuple[Block, ...]] = {}
        targets = {*namespace.directory.places, *namespace.fit_keys, *shown}
        outline = self._outline(spec, convention, list(dict.fromkeys(key for _, key in given)))
        not_in_draft = {"notes", *HANDOUT_TEXTS} - {entry.key for entry in outline}
        for (scope, key), source in given.items():
            start = len(self._notices)
            self._notices += find_missing_letters(source.text, source.location)
            with self._problems.gather():
                if blocks := reader.blocks(source, scope):
                    texts[scope.key(key)] = _with_own_labels(blocks, scope, targets)
            if key in not_in_draft:
                self._notices[start:] = [
                    replace(notice, is_of_notes=True) for notice in self._notices[start:]
                ]
        bibliography += reader.typed_sources
        lines = dict(self._lines(self._root, reader))
        lines |= self._captions_of_samples(plots, reader)
        lines |= self._lines_of_convention(convention, language, reader)
        handout = Handout()
        with self._problems.gather():
            handout = read_handout(spec, self._root / "handout", namespace.named, outline)
        return Writing(
            texts=texts,
            outline=outline,
            handout=handout,
            has_default_outline=spec.outline is None and convention.outline is None,
            bibliography=bibliography,
            symbols=dict(self._symbols(list(namespace.named.values()), reader)),
            lines=lines,
            notices=tuple(self._notices),
        )

    def _sources(
        self, texts: TextSpec, place: Place, scope: Scope
    ) -> Iterator[tuple[tuple[Scope, str], TextSource]]:
        for key, given in texts:
            with self._problems.gather():
                if given:
                    own = place / key if key in place.content and isinstance(place.content, dict) else place
                    yield (scope, key), read_source(given, own, self._files)

    def _bibliography(self, spec: ExperimentSpec, reader: ProseReader) -> Iterator[Source]:
        place = self._root / "bibliography"
        for name in spec.bibliography:
            with self._problems.gather(), place.blamed():
                yield from reader.read_bibliography(place, name)

    def _outline(
        self, spec: ExperimentSpec, convention: Convention, keys: list[str]
    ) -> tuple[OutlineEntry, ...]:
        given, place = spec.outline, self._root / "outline"
        if given is None:
            given, place = convention.outline, self._root / "convention" / "outline"
        with self._problems.gather():
            outline = read_outline(given, place, keys)
            if given is None and spec.parts:
                # Each part derives its uncertainties itself.
                outline = tuple(entry for entry in outline if entry.key != "uncertainties")
            self._notices += check_texts(self._root / "text", keys, outline)
            return outline
        return ()

    def _symbols(self, named: list[Named], reader: ProseReader) -> Iterator[tuple[str, str]]:
        for item in named:
            if not item.symbol:
                continue
            try:
                symbol = expand(item.symbol.strip("$"), reader.dialect)
                parse(symbol)
                yield item.name, symbol
            except MathError as error:
                details = {"source": item.symbol[:80], "cause": error.cause, "place": item.location.short}
                self._notices.append(Notice("latex", details=details, phrase="doubt.symbol"))

    def _lines(self, place: Place, reader: ProseReader) -> Iterator[tuple[str, Inline]]:
        """Each printed string of the file that may be more than plain text."""
        content, path = place.content, place.path
        if isinstance(content, str) and not _is_text(path):
            self._notices += find_missing_letters(content, place.location)
            if path[-1] == "source":
                yield content, reader.cited(content, place.location)
            elif path[-1] in _PRINTED_KEYS or path[0] in _PRINTED_WHOLE or path[-2:-1] in _PRINTED_BELOW:
                yield content, reader.line(content, place.location)
        elif isinstance(content, Entries) and not _is_text(path):
            for key in content:
                start = len(self._notices)
                if path == ("conditions",) or path[-1:] == ("marks",):
                    yield key, reader.line(key, (place / key).location)
                yield from self._lines(place / key, reader)
                if (*path, key) == ("marking",):
                    self._notices[start:] = [
                        replace(item, is_of_notes=True) for item in self._notices[start:]
                    ]
        elif isinstance(content, Items) and path[-1] not in ("values", "readings"):
            for index in range(len(content)):
                yield from self._lines(place / index, reader)

    def _captions_of_samples(self, plots: Collection[Plot], reader: ProseReader) -> dict[str, Inline]:
        """Each is a caption and a title from the file, whose doubts have been noted already."""
        start = len(self._notices)
        lines = {
            plot.sheet.caption: reader.line(plot.sheet.caption, plot.location)
            for plot in plots
            if plot.sample and plot.sheet.caption
        }
        del self._notices[start:]
        return lines

    def _lines_of_convention(
        self, convention: Convention, language: Language, reader: ProseReader
    ) -> dict[str, Inline]:
        """Its outline's titles, and the formulas in its sentences, each with its dollar signs."""
        location = (self._root / "convention").location
        texts = [
            title for item in convention.outline or () if isinstance(item, dict) for title in item.values()
        ]
        for key, sentence in convention.wording.get(language, {}).items():
            texts += [f"${tex}$" for tex, _ in MATH_OR_SLOT.findall(sentence) if tex]
            if key not in shipped_wording(language) and not key.startswith(("mode.", "heading.", "prompt.")):
                self._notices.append(Notice("unknown-wording", details={"key": key}))
        return {text: reader.line(text, location) for text in texts if text}


def _is_text(path: tuple[str | int, ...]) -> bool:
    """Whether this is the key `text` of the top level, a part or a sample."""
    return path[-1:] == ("text",) and (len(path) == 1 or path[-3:-2] in (("parts",), ("samples",)))


def _texts_of_part(place: Place) -> TextSpec:
    """A bare text, or one file, opens the part's evaluation."""
    if isinstance(place.content, str) or (isinstance(place.content, dict) and "file" in place.content):
        entries = Entries()
        entries.put("evaluation", place.content, place.location)
        place = replace(place, content=entries)
    return validated(TextSpec, place)


def _with_own_labels(blocks: tuple[Block, ...], scope: Scope, targets: set[str]) -> tuple[Block, ...]:
    """In a part's text, `@gerade` is that part's, whatever the other parts call theirs."""

    def change(node: Any) -> Any:
        if not isinstance(node, Reference | Show):
            return node
        kind = re.match(r"(?:(?:fig|tab|eq)[:-])?", node.label)
        name = node.label[kind.end() :] if kind else node.label
        keys = [around.key(name) for around in scope.outwards()[:-1] if around.key(name) in targets]
        return replace(node, label=node.label.removesuffix(name) + keys[0]) if keys else node

    return blocks if scope == TOP else rewrite(blocks, change)
