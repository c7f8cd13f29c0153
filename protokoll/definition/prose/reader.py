"""The reader of all texts and bibliographies of one experiment."""

import re
from collections.abc import Iterable
from dataclasses import replace

from protokoll.basics.decoding import decode
from protokoll.basics.notices import Notice
from protokoll.basics.problems import Location, located, quoted
from protokoll.definition.documents.document import Place
from protokoll.definition.documents.files import Files
from protokoll.definition.names.namespace import Namespace
from protokoll.definition.names.scopes import TOP, Scope
from protokoll.definition.prose import syntaxes
from protokoll.definition.prose.arranging import arrange, normalise_levels
from protokoll.definition.prose.bibliography import format_entry, list_fields, name_authors
from protokoll.definition.prose.bibtex import BibEntry, parse_entries
from protokoll.definition.prose.context import Citable, ProseContext, latex_notice
from protokoll.definition.prose.environments import BIBITEM
from protokoll.definition.prose.footnotes import find_footnotes, read_unused_footnotes
from protokoll.definition.prose.inputs import assemble_text
from protokoll.definition.prose.markdown import parse_blocks
from protokoll.definition.prose.markdown_habits import find_addresses
from protokoll.definition.prose.pieces import split_line
from protokoll.definition.prose.preamble import find_image_folders, find_notation
from protokoll.definition.prose.scanner import Scanner, Syntax
from protokoll.definition.prose.sources import TextSource
from protokoll.definition.prose.state import TextState
from protokoll.definition.prose.text import IndexedText
from protokoll.definition.prose.values import resolve_placeholders
from protokoll.definition.schema import Language
from protokoll.mathematics.expanding.expansion import MathDialect
from protokoll.mathematics.expanding.macros import Macro, take_macros
from protokoll.nodes.blocks import BibliographyEntry, Block, Divider
from protokoll.nodes.inline import Inline

_BIBLIOGRAPHY_BYTES = 2 * 2**20
_DELIMITER = re.compile(r" ?\\(?:(?:begin|end)\{[a-z]{1,20}\*?\}|[\[\]]) ?")
_MACRO_USE = re.compile(r"(?<!command\{)(?<!command)(?<!\\def)\\([A-Za-z]+)")
_MAY_BE_MARKUP = re.compile(r"[\\$~@{\"'`„]|--")


class ProseReader:
    """Turns texts into nodes. A macro that one of the sources defines holds in all of them."""

    def __init__(
        self,
        files: Files,
        namespace: Namespace,
        language: Language,
        sources: Iterable[TextSource],
        notices: list[Notice],
    ) -> None:
        macros: dict[str, Macro] = {}
        notation: dict[str, str] = {}
        self._context = ProseContext(files, namespace, language, MathDialect(language == "de", {}), notices)
        for source in sources:
            with files.reading_text(source.key):
                chars = assemble_text(source, self._context).without_unclosed_braces()
            self._context.citable |= {key.strip(): Citable() for key in BIBITEM.findall(chars)}
            macros |= take_macros(chars)[1]
            notation |= find_notation(chars)
            self._context.image_folders = self._context.image_folders or find_image_folders(chars)
            if source.subject == "macros":
                # Unlike the texts, it is never scanned, which would give these notices.
                for name, cause in self._context.refused_inputs.items():
                    self._context.notify(latex_notice(rf"\input{{{name}}}", cause, source.location))
        self.dialect = self._context.dialect = MathDialect(language == "de", macros, notation)

    @property
    def typed_sources(self) -> tuple[BibliographyEntry, ...]:
        """The `\\bibitem`s of the texts that `blocks` has read so far."""
        return tuple(self._context.typed_sources)

    def blocks(self, source: TextSource, scope: Scope = TOP) -> tuple[Block, ...]:
        """Return a whole text as blocks. A missing image or a wrong `{{ }}` raises `InputError`."""
        self._context.scope = scope
        with self._context.files.reading_text(source.key):
            return self._read_blocks(source)

    def _read_blocks(self, source: TextSource) -> tuple[Block, ...]:
        text = assemble_text(source, self._context, lambda typed: _spell_out_delimiters(typed, self.dialect))
        state = TextState(self._context, text, source.subject)
        state.footnotes, state.addresses = find_footnotes(text.chars), find_addresses(text.chars)
        scanner = Scanner(state, syntaxes.PROSE, text, 0, len(text.chars))
        pieces = parse_blocks(scanner.scan(), state.addresses) + read_unused_footnotes(scanner)
        state.problems.raise_any()
        blocks = arrange(pieces)
        if blocks[:1] == (Divider(ends_page=True),):
            # It would leave the heading above the text alone on its page.
            blocks = blocks[1:]
        with located(source.location, source.subject):
            return resolve_placeholders(normalise_levels(blocks), self._context)

    def line(self, text: str, location: Location) -> Inline:
        """Read a name, title or caption, which has no Markdown but formulas and LaTeX's simple commands."""
        return _read_line(text, location, self._context, syntaxes.LINE)

    def cited(self, text: str, location: Location) -> Inline:
        """Read a line as `line` does, and its citations too."""
        return _read_line(text, location, self._context, syntaxes.CITED)

    def read_bibliography(self, place: Place, name: str) -> tuple[BibliographyEntry, ...]:
        """Return a BibTeX file's entries, which can be cited from now on. Of equal keys, the first counts."""
        files = self._context.files
        with place.locate_errors():
            file = files.read_referred(name, place.location, "bibliography", _BIBLIOGRAPHY_BYTES)
            content = decode(file.content)
        entries = list(parse_entries(content, str(file.path)))
        if content.strip() and not any(entry.key for entry in entries) and not _holds_only_comments(content):
            remedy = "Export the sources as BibTeX or BibLaTeX."
            raise place.error(f"{quoted(name)} has no BibTeX entry", remedy)
        return tuple(filter(None, map(self._add_entry, entries)))

    def _add_entry(self, entry: BibEntry) -> BibliographyEntry | None:
        """Make the entry citable and return it formatted, or None if its key is missing or taken."""
        citable = self._context.citable
        notices = [latex_notice(entry.opening, fault.cause, fault.location) for fault in entry.faults]
        if not entry.key:
            self._context.notify(latex_notice(entry.opening, "an entry without a key", entry.location))
            return None
        if first := citable.get(entry.key):
            if not first.notices:
                repeated = latex_notice(entry.opening, "the key is used twice", entry.location)
                citable[entry.key] = replace(first, notices=(repeated,))
            return None
        # The entry's notices are held back until it is cited.
        context = replace(self._context, notices=notices, _given=set())

        def convert(tex: str) -> Inline:
            return _read_line(tex, entry.location, context, syntaxes.BIBTEX, is_latex=True)

        text = format_entry(entry, convert, context.language)
        citable[entry.key] = Citable(name_authors(entry, convert, context.language), tuple(notices))
        return BibliographyEntry(entry.key, text, list_fields(entry, convert, context.language))


def _spell_out_delimiters(text: str, dialect: MathDialect) -> str:
    r"""Replace macros such as `\be` for `\begin{equation}`, which make sense only in pairs."""
    bodies = {name: macro.body for name, macro in dialect.macros.items() if _DELIMITER.fullmatch(macro.body)}
    return _MACRO_USE.sub(lambda use: bodies.get(use[1], use[0]), text) if bodies else text


def _holds_only_comments(content: str) -> bool:
    return all(line.lstrip().startswith(("%", "@")) for line in content.split("\n") if line.strip())


def _read_line(
    line: str, location: Location, context: ProseContext, syntax: Syntax, *, is_latex: bool = False
) -> Inline:
    if not _MAY_BE_MARKUP.search(line):
        return line
    text = IndexedText(line, location, counts_lines=False)
    scanner = Scanner(TextState(context, text), syntax, text, 0, len(line), is_latex=is_latex)
    return split_line(scanner.read_rest())[0]
