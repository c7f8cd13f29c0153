"""All that a user wrote for the reader: texts, outline, bibliography, symbols, and names with formulas."""

from collections.abc import Iterator
from dataclasses import replace

from protokoll.basics.notices import Notice
from protokoll.basics.problems import Problems
from protokoll.definition.conventions import Convention
from protokoll.definition.document import Entries, Items, Place
from protokoll.definition.files import Files
from protokoll.definition.letters import find_missing_letters
from protokoll.definition.model import Named, OutlineEntry, Writing
from protokoll.definition.namespace import Namespace
from protokoll.definition.outline import check_texts, read_outline
from protokoll.definition.prose import ProseReader, TextSource, read_source
from protokoll.definition.schema import ExperimentSpec, Language
from protokoll.definition.sentences import MATH_OR_SLOT, shipped_wording
from protokoll.mathematics.errors import MathError
from protokoll.mathematics.expansion import expand
from protokoll.mathematics.mathml import parse
from protokoll.nodes.blocks import Block, Source
from protokoll.nodes.inline import Inline

_PRINTED_KEYS = ("title", "institution", "place", "name", "caption", "reason", "criterion", "source")
_PRINTED_WHOLE = ("conditions", "outline")
"""Every key and value below these is printed."""


class WritingReader:
    def __init__(self, root: Place, files: Files, problems: Problems) -> None:
        self._root, self._files, self._problems = root, files, problems
        self._notices: list[Notice] = []

    def read(
        self, spec: ExperimentSpec, namespace: Namespace, convention: Convention, language: Language
    ) -> Writing:
        given = dict(self._sources(spec))
        macros = TextSource(spec.macros or "", (self._root / "macros").location, "macros")
        reader = ProseReader(self._files, namespace, language, [macros, *given.values()], self._notices)
        bibliography = tuple(self._bibliography(spec, reader))
        texts: dict[str, tuple[Block, ...]] = {}
        for key, source in given.items():
            start = len(self._notices)
            self._notices += find_missing_letters(source.text, source.location)
            with self._problems.gather():
                if blocks := reader.blocks(source):
                    texts[key] = blocks
            if key == "notes":
                self._notices[start:] = [
                    replace(notice, is_of_notes=True) for notice in self._notices[start:]
                ]
        bibliography += reader.typed_sources
        lines = dict(self._lines(self._root, reader))
        lines |= self._lines_of_convention(convention, language, reader)
        return Writing(
            texts=texts,
            outline=self._outline(spec, convention, [key for key, text in spec.text if text]),
            has_default_outline=spec.outline is None and convention.outline is None,
            bibliography=bibliography,
            symbols=dict(self._symbols(list(namespace.named.values()), reader)),
            lines=lines,
            notices=tuple(self._notices),
        )

    def _sources(self, spec: ExperimentSpec) -> Iterator[tuple[str, TextSource]]:
        for key, given in spec.text:
            with self._problems.gather():
                if given:
                    yield key, read_source(given, self._root / "text" / key, self._files)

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
        if isinstance(content, str):
            self._notices += find_missing_letters(content, place.location)
            if path[-1] == "source":
                yield content, reader.cited(content, place.location)
            elif path[-1] in _PRINTED_KEYS or path[0] in _PRINTED_WHOLE:
                yield content, reader.line(content, place.location)
        elif isinstance(content, Entries) and path != ("text",):
            for key in content:
                if path == ("conditions",):
                    yield key, reader.line(key, (place / key).location)
                yield from self._lines(place / key, reader)
        elif isinstance(content, Items) and path[-1] not in ("values", "readings"):
            for index in range(len(content)):
                yield from self._lines(place / index, reader)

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
