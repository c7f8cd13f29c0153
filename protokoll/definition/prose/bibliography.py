"""Formatting an entry of the bibliography after biblatex's numeric style."""

import re
from collections.abc import Callable
from dataclasses import dataclass
from typing import TypeAlias

from protokoll.definition.prose.bibtex import BibEntry
from protokoll.definition.prose.commands import WEB_ADDRESS
from protokoll.definition.prose.symbols import FIXED_SPACE
from protokoll.definition.schema import Language
from protokoll.nodes.blocks import BibliographyFields
from protokoll.nodes.inline import Inline, Link, Styled, joined, parts_of, span

Convert: TypeAlias = Callable[[str], Inline]
"""A function that turns a field's LaTeX into nodes."""

PRINTED_FIELDS = (
    *("author", "editor", "title", "subtitle", "journaltitle", "journal", "booktitle", "volume", "number"),
    *("issue", "edition", "type", "howpublished", "publisher", "institution", "school", "organization"),
    *("location", "address", "date", "year", "pages", "note", "doi", "url", "urldate", "lastchecked"),
    "addendum",
)
_NAMES_SHOWN = 3
_WORDS = {
    "and": {"de": " und ", "en": " and "},
    "others": {"de": " u.\u202fa.", "en": " et al."},
    "editor": {"de": " (Hrsg.)", "en": " (ed.)"},
    "edition": {"de": "Aufl.", "en": "ed."},
    "volume": {"de": "Bd.", "en": "Vol."},
    "page": {"de": "S.", "en": "p."},
    "pages": {"de": "S.", "en": "pp."},
    "visited": {"de": "besucht am", "en": "visited on"},
    "phdthesis": {"de": "Dissertation", "en": "PhD thesis"},
    "mastersthesis": {"de": "Masterarbeit", "en": "Master’s thesis"},
    "mathesis": {"de": "Masterarbeit", "en": "Master’s thesis"},
    "bathesis": {"de": "Bachelorarbeit", "en": "Bachelor’s thesis"},
}
_THESES = ("phdthesis", "mastersthesis", "mathesis", "bathesis")
_REPORTS = ("report", "techreport")
_ISO_DATE = re.compile(r"(\d{4})-(\d\d)-(\d\d)")


def format_entry(entry: BibEntry, convert: Convert, language: Language) -> Inline:
    """Return the entry as printed: Authors. *Title*. Edition. Place: publisher, year, pages. Address."""
    writer = _EntryWriter(entry, convert, language)
    title = writer.title()
    sentences = [
        writer.authors(),
        Styled("italic", title) if title else "",
        *writer.container(),
        writer.edition(),
        writer.kind_of_work(),
        writer.field("howpublished"),
        writer.imprint(),
        writer.field("note"),
        writer.address(),
        writer.field("addendum"),
    ]
    text = _join_sentences(sentences) or entry.key
    return text if _ends_sentence(text) else span(text, ".")


def name_authors(entry: BibEntry, convert: Convert, language: Language) -> Inline:
    """Return the authors' family names, as a sentence mentions them."""
    writer = _EntryWriter(entry, convert, language)
    return writer.list_names(writer.raw("author", "editor"), with_given_names=False)


def list_fields(entry: BibEntry, convert: Convert, language: Language) -> BibliographyFields:
    """Return what `format_entry` prints field by field, for exports that format the entry themselves."""
    writer = _EntryWriter(entry, convert, language)
    is_article = bool(writer.raw("journaltitle", "journal"))
    fields: dict[str, Inline] = {
        "title": writer.title(),
        "journaltitle": writer.field("journaltitle", "journal"),
        "booktitle": "" if is_article else writer.field("booktitle"),
        "volume": writer.field("volume"),
        "number": writer.field("number", "issue") if is_article or entry.kind in _REPORTS else "",
        "edition": writer.field("edition"),
        "type": writer.thesis() or writer.field("type"),
        "publisher": "" if is_article else writer.publisher(),
        "location": "" if is_article else writer.place(),
        "year": writer.year(),
        "pages": convert(writer.page_range()),
        "note": _join_sentences([writer.field(name) for name in ("howpublished", "note", "addendum")]),
        "doi": writer.doi(),
        "url": _unescape(writer.raw("url")),
        "urldate": writer.field("urldate", "lastchecked"),
    }
    filled = tuple((name, value) for name, value in fields.items() if value)
    return BibliographyFields(entry.kind, writer.split_names("author"), writer.split_names("editor"), filled)


@dataclass(frozen=True)
class _EntryWriter:
    """Formats the parts of one entry. A part is empty if the entry lacks its fields."""

    entry: BibEntry
    convert: Convert
    language: Language

    def raw(self, *names: str) -> str:
        """Return the LaTeX of the first of these fields that is filled."""
        return next(filter(None, map(self.entry.fields.get, names)), "")

    def field(self, *names: str) -> Inline:
        """Return the first of these fields that is filled, as nodes."""
        return self.convert(self.raw(*names))

    def word(self, key: str) -> str:
        return _WORDS[key][self.language]

    def list_names(self, field: str, *, with_given_names: bool = True) -> Inline:
        """Return the names in a field's text as "A, B and C", or as "A et al." if there are more."""
        names = _split_authors(field)
        is_cut = len(names) > _NAMES_SHOWN or "others" in names[1:]
        shown = []
        for given, family in map(_split_name, names[:1] if is_cut else names):
            name = f"{given} {family}".strip() if with_given_names else family
            shown.append(self.convert(name))
        if is_cut:
            return span(shown[0], self.word("others"))
        return joined([joined(shown[:-1], ", "), *shown[-1:]], self.word("and"))

    def split_names(self, field: str) -> tuple[tuple[Inline, Inline], ...]:
        """Return each person's given and family name. A list with "others" counts as one family name."""
        names = _split_authors(self.raw(field))
        if "others" in names[1:]:
            return (("", self.list_names(self.raw(field))),)
        return tuple((self.convert(given), self.convert(family)) for given, family in map(_split_name, names))

    def editors(self) -> Inline:
        names = self.list_names(self.raw("editor"))
        return span(names, self.word("editor")) if names else ""

    def authors(self) -> Inline:
        if self.raw("booktitle"):
            return self.list_names(self.raw("author"))
        return self.list_names(self.raw("author")) or self.editors()

    def container(self) -> list[Inline]:
        """Return the sentences on the journal or book that the work is part of."""
        volume = self.field("volume")
        if journal := self.field("journaltitle", "journal"):
            issue = joined([volume, self.field("number", "issue")], ".")
            year = span("(", self.year(), ")") if self.year() else ""
            return [joined([joined(["In:", journal, issue, year]), self.pages()], ", ")]
        numbered = span(self.word("volume"), FIXED_SPACE, volume) if volume else ""
        if book := self.field("booktitle"):
            return [span("In: ", joined([self.editors(), book], ": ")), numbered]
        return [numbered]

    def edition(self) -> Inline:
        number = self.raw("edition").removesuffix(".")
        if not re.fullmatch("[0-9]{1,3}", number):
            return self.field("edition")
        ending = "." if self.language == "de" else _english_ordinal_ending(int(number))
        return f"{number}{ending}{FIXED_SPACE}{self.word('edition')}"

    def title(self) -> Inline:
        return _join_sentences([self.field("title"), self.field("subtitle")])

    def thesis(self) -> str:
        """Return the word for the kind of thesis, or an empty text for any other work."""
        kind = self.raw("type") or self.entry.kind
        return self.word(kind) if kind in _THESES else ""

    def kind_of_work(self) -> Inline:
        names = ("type", "number") if self.entry.kind in _REPORTS else ("type",)
        return self.thesis() or joined(map(self.field, names))

    def year(self) -> Inline:
        year = re.search(r"\d{4}", self.raw("date"))
        return self.field("year") or (year[0] if year else self.field("date"))

    def page_range(self) -> str:
        return re.sub(r" ?[-–]+ ?", "–", self.raw("pages"))

    def pages(self) -> Inline:
        pages = self.page_range()
        word = self.word("pages" if "–" in pages or "," in pages else "page")
        return span(word, FIXED_SPACE, self.convert(pages)) if pages else ""

    def publisher(self) -> Inline:
        return self.field("publisher", "institution", "school", "organization")

    def place(self) -> Inline:
        return self.convert(self.raw("location", "address").replace(" and ", ", "))

    def imprint(self) -> Inline:
        """Return "Place: publisher, year, pages". For an article, `container` has these."""
        if self.raw("journaltitle", "journal"):
            return ""
        publisher, place = self.publisher(), self.place()
        return joined([joined([place, publisher], ": "), self.year(), self.pages()], ", ")

    def doi(self) -> str:
        return re.sub(r"^(?:https?://(?:dx\.)?doi\.org/|doi: ?)", "", _unescape(self.raw("doi")))

    def address(self) -> Inline:
        if doi := self.doi():
            return span("DOI: ", Link("https://doi.org/" + doi, doi))
        url = _unescape(self.raw("url"))
        visited = self.raw("urldate", "lastchecked")
        if self.language == "de":
            visited = _ISO_DATE.sub(r"\3.\2.\1", visited)
        visit = span(f"({self.word('visited')} ", self.convert(visited), ")") if visited else ""
        if not url:
            return visit
        return joined(["URL:", Link(url, url) if WEB_ADDRESS.match(url) else url, visit])


def _unescape(address: str) -> str:
    return re.sub(r"\\url|\\(?=[_%&#~])|[{}]", "", address.replace(r"\textunderscore ", "_"))


def _english_ordinal_ending(number: int) -> str:
    if number % 100 in (11, 12, 13):
        return "th"
    return {1: "st", 2: "nd", 3: "rd"}.get(number % 10, "th")


def _split_outside_braces(text: str, separator: str) -> list[str]:
    parts: list[str] = []
    depth = start = 0
    for token in re.finditer(rf"\\.|[{{}}]|({separator})", text):
        depth += {"{": 1, "}": -1}.get(token[0], 0)
        if token[1] and depth == 0:
            parts.append(text[start : token.start()].strip())
            start = token.end()
    return [*parts, text[start:].strip()]


def _split_authors(text: str) -> list[str]:
    return [name for name in _split_outside_braces(text, r"\sand\s") if name]


def _split_name(name: str) -> tuple[str, str]:
    """Return the given names and the family name of "Muster, Anna" or "Anna von Muster"."""
    family, *rest = _split_outside_braces(name, ",")
    if rest:
        return rest[-1], " ".join([family, *rest[:-1]])
    words = _split_outside_braces(name, " ")
    first = next((index for index, word in enumerate(words) if word[:1].islower()), len(words) - 1)
    return " ".join(words[:first]), " ".join(words[first:])


def _ends_sentence(text: Inline) -> bool:
    last = parts_of(text)[-1]
    if isinstance(last, Styled):
        return _ends_sentence(last.content)
    return isinstance(last, str) and last.endswith((".", "?", "!"))


def _join_sentences(sentences: list[Inline]) -> Inline:
    text: Inline = ""
    for sentence in filter(None, sentences):
        if text:
            text = span(text, " " if _ends_sentence(text) else ". ")
        text = span(text, sentence)
    return text
