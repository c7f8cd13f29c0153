"""All that a user wrote for the reader: texts, outline, bibliography, symbols, and names with formulas."""

import re
from collections.abc import Collection, Iterator
from dataclasses import replace
from typing import Any

from protokoll.basics.notices import Notice
from protokoll.definition.conventions import Convention
from protokoll.definition.documents.document import Entries, Items, Place
from protokoll.definition.documents.files import Files
from protokoll.definition.documents.validation import read_spec
from protokoll.definition.model import Handout, OutlineEntry, Plot, UserTable, Writing
from protokoll.definition.names.namespace import Namespace
from protokoll.definition.names.parts import ExperimentStructure
from protokoll.definition.names.scopes import TOP, Scope, local_name
from protokoll.definition.presentation.handout import read_handout
from protokoll.definition.presentation.letters import find_missing_letters
from protokoll.definition.presentation.outline import HANDOUT_TEXTS, check_texts, read_outline
from protokoll.definition.presentation.sentences import MATH_OR_SLOT, shipped_wording
from protokoll.definition.prose import ProseReader, TextSource, read_text_source
from protokoll.definition.prose.sources import is_one_text
from protokoll.definition.schema import ExperimentSpec, Language, TextSpec
from protokoll.mathematics.errors import MathError
from protokoll.mathematics.expanding.expansion import expand
from protokoll.mathematics.mathml import parse
from protokoll.nodes.blocks import BibliographyEntry, Block, Show
from protokoll.nodes.inline import Inline, Reference
from protokoll.nodes.walking import rewrite

_Sources = dict[tuple[Scope, str], TextSource]
"""Texts by their scope and their key, such as `task`."""

_PRINTED_KEYS = ("title", "institution", "place", "name", "caption", "reason", "criterion", "source")
_PRINTED_BELOW = (("labels",), ("accept",))
_PRINTED_WHOLE = ("conditions", "outline")
"""Every key and value below these is printed."""


class WritingReader:
    """Parses the texts of a document, and every other string in it that the report prints."""

    def __init__(self, root: Place, files: Files, namespace: Namespace) -> None:
        self._root, self._files, self._namespace, self._problems = root, files, namespace, namespace.problems
        self._notices: list[Notice] = []

    def read(
        self,
        spec: ExperimentSpec,
        structure: ExperimentStructure,
        plots: Collection[Plot],
        tables: Collection[UserTable],
        convention: Convention,
        language: Language,
    ) -> Writing:
        """Returns all that the user wrote. The texts may refer to these plots and tables."""
        namespace = self._namespace
        sources = self._read_sources(spec.text, self._root / "text", TOP)
        for scope, place in structure.written.items():
            with self._problems.gather():
                sources |= self._read_sources(_texts_of_part(place / "text"), place / "text", scope)
        macros = TextSource(spec.macros or "", (self._root / "macros").location, "macros")
        reader = ProseReader(self._files, namespace, language, [macros, *sources.values()], self._notices)
        bibliography = tuple(self._read_bibliography(spec, reader))
        outline = self._read_outline(spec, convention, list(dict.fromkeys(key for _, key in sources)))
        texts = self._parse_texts(sources, outline, _targets(namespace, plots, tables), reader)
        bibliography += reader.typed_sources
        lines = dict(self._read_lines(self._root, reader))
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
            symbols=dict(self._read_symbols(reader)),
            lines=lines,
            notices=tuple(self._notices),
        )

    def _read_sources(self, texts: TextSpec, place: Place, scope: Scope) -> _Sources:
        """Returns the texts of one scope unparsed, each as typed or as read from its file."""
        sources = {}
        for key, given in texts:
            if given:
                with self._problems.gather():
                    written_at = place.children().get(key, place)
                    sources[scope, key] = read_text_source(given, written_at, self._files)
        return sources

    def _parse_texts(
        self, sources: _Sources, outline: tuple[OutlineEntry, ...], targets: set[str], reader: ProseReader
    ) -> dict[str, tuple[Block, ...]]:
        texts = {}
        not_in_draft = {"notes", *HANDOUT_TEXTS} - {entry.key for entry in outline}
        for (scope, key), source in sources.items():
            start = len(self._notices)
            self._notices += find_missing_letters(source.text, source.location)
            with self._problems.gather():
                if blocks := reader.blocks(source, scope):
                    texts[scope.key(key)] = _with_local_labels(blocks, scope, targets)
            if key in not_in_draft:
                self._keep_for_solution(start)
        return texts

    def _keep_for_solution(self, start: int) -> None:
        """Lets only the solution print the notices from this index on, which may quote what a draft hides."""
        self._notices[start:] = [replace(notice, quotes_notes=True) for notice in self._notices[start:]]

    def _read_bibliography(self, spec: ExperimentSpec, reader: ProseReader) -> Iterator[BibliographyEntry]:
        place = self._root / "bibliography"
        for name in spec.bibliography:
            with self._problems.gather(), place.locate_errors():
                yield from reader.read_bibliography(place, name)

    def _read_outline(
        self, spec: ExperimentSpec, convention: Convention, keys: list[str]
    ) -> tuple[OutlineEntry, ...]:
        """Returns the file's outline, else the convention's, else the default.

        `keys` are those with a text.
        """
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

    def _read_symbols(self, reader: ProseReader) -> Iterator[tuple[str, str]]:
        """Yields each key with its symbol in plain LaTeX.

        One that cannot be typeset gets a notice instead.
        """
        for value in self._namespace.named.values():
            if not value.symbol:
                continue
            try:
                symbol = expand(value.symbol.strip("$"), reader.dialect)
                parse(symbol)
                yield value.name, symbol
            except MathError as error:
                details = {"source": value.symbol[:80], "cause": error.cause, "place": value.location.short}
                self._notices.append(Notice("latex", details=details, phrase="doubt.symbol"))

    def _read_lines(self, place: Place, reader: ProseReader) -> Iterator[tuple[str, Inline]]:
        """Yields each printed string at or below this place that may hold more than plain text, parsed."""
        content, path = place.content, place.path
        if isinstance(content, str) and not _is_text_key(path):
            self._notices += find_missing_letters(content, place.location)
            if path[-1] == "source":
                yield content, reader.cited(content, place.location)
            elif path[-1] in _PRINTED_KEYS or path[0] in _PRINTED_WHOLE or path[-2:-1] in _PRINTED_BELOW:
                yield content, reader.line(content, place.location)
        elif isinstance(content, Entries) and not _is_text_key(path):
            for key in content:
                start = len(self._notices)
                if path == ("conditions",) or path[-1:] == ("marks",):
                    yield key, reader.line(key, (place / key).location)
                yield from self._read_lines(place / key, reader)
                if (*path, key) == ("marking",):
                    self._keep_for_solution(start)
        elif isinstance(content, Items) and path[-1] not in ("values", "readings"):
            for element in place.elements():
                yield from self._read_lines(element, reader)

    def _captions_of_samples(self, plots: Collection[Plot], reader: ProseReader) -> dict[str, Inline]:
        """Parses the captions that got a sample's title. Their notices would be repeats, and are dropped."""
        start = len(self._notices)
        lines = {
            plot.options.caption: reader.line(plot.options.caption, plot.location)
            for plot in plots
            if plot.sample and plot.options.caption
        }
        del self._notices[start:]
        return lines

    def _lines_of_convention(
        self, convention: Convention, language: Language, reader: ProseReader
    ) -> dict[str, Inline]:
        """Parses the titles of a convention's outline, and each `$…$` in its sentences."""
        location = (self._root / "convention").location
        titled = [entry for entry in convention.outline or () if isinstance(entry, dict)]
        texts = [title for entry in titled for title in entry.values()]
        for key, sentence in convention.wording.get(language, {}).items():
            texts += [f"${tex}$" for tex, _ in MATH_OR_SLOT.findall(sentence) if tex]
            if key not in shipped_wording(language) and not key.startswith(("mode.", "heading.", "prompt.")):
                self._notices.append(Notice("unknown-wording", details={"key": key}))
        return {text: reader.line(text, location) for text in texts if text}


def _is_text_key(path: tuple[str | int, ...]) -> bool:
    """Whether this is the key `text` of the top level, a part or a sample."""
    return path[-1:] == ("text",) and (len(path) == 1 or path[-3:-2] in (("parts",), ("samples",)))


def _texts_of_part(place: Place) -> TextSpec:
    """Returns the texts of a part or sample. A bare text, or one file, opens its evaluation."""
    if is_one_text(place.content):
        place = replace(place, content=Entries.single("evaluation", place.content, place.location))
    return read_spec(TextSpec, place)


def _targets(namespace: Namespace, plots: Collection[Plot], tables: Collection[UserTable]) -> set[str]:
    """Returns the keys that a text can refer to. The key of plots that are drawn apart means the first."""
    shown = {plot.name for plot in plots} | {table.name for table in tables}
    drawn_apart = {plot.scope.key(local_name(plot.name)) for plot in plots if plot.sample}
    return {*namespace.directory.places, *namespace.fit_keys, *shown, *drawn_apart}


def _with_local_labels(blocks: tuple[Block, ...], scope: Scope, targets: set[str]) -> tuple[Block, ...]:
    """Puts the scope before each label that it defines, so that `@gerade` in a part means that part's fit."""

    def change(node: Any) -> Any:
        if not isinstance(node, Reference | Show):
            return node
        name = re.sub(r"^(?:fig|tab|eq)[:-]", "", node.label)
        keys = [around.key(name) for around in scope.outwards()[:-1] if around.key(name) in targets]
        return replace(node, label=node.label.removesuffix(name) + keys[0]) if keys else node

    return blocks if scope == TOP else rewrite(blocks, change)
