"""An entry of the bibliography as it is printed, after biblatex's numeric style."""

import re
from collections.abc import Callable
from dataclasses import dataclass
from typing import TypeAlias

from protokoll.definition.prose.bibtex import Entry
from protokoll.definition.prose.commands import WEB_ADDRESS
from protokoll.definition.prose.symbols import FIXED_SPACE
from protokoll.definition.schema import Language
from protokoll.nodes.blocks import SourceFields
from protokoll.nodes.inline import Inline, Link, Styled, joined, parts_of, span

Convert: TypeAlias = Callable[[str], Inline]
"""Turns a field's LaTeX into nodes."""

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
_ISO_DATE = re.compile(r"(\d{4})-(\d\d)-(\d\d)")


def format_entry(entry: Entry, convert: Convert, language: Language) -> Inline:
    """Authors. *Title*. Edition. Place: publisher, year, pages. Address."""
    style = _Style(entry, convert, language)
    title = _join_sentences([style.field("title"), style.field("subtitle")])
    sentences = [
        style.authors(),
        Styled("italic", title) if title else "",
        *style.container(),
        style.edition(),
        style.kind_of_work(),
        style.field("howpublished"),
        style.imprint(),
        style.field("note"),
        style.address(),
        style.field("addendum"),
    ]
    text = _join_sentences(sentences) or entry.key
    return text if _ends_sentence(text) else span(text, ".")


def name_authors(entry: Entry, convert: Convert, language: Language) -> Inline:
    """The family names, as a sentence mentions them."""
    style = _Style(entry, convert, language)
    return style.list_names(style.raw("author", "editor"), with_given_names=False)


def list_fields(entry: Entry, convert: Convert, language: Language) -> SourceFields:
    """What `format_entry` prints, field by field."""
    style = _Style(entry, convert, language)
    is_article = bool(style.raw("journaltitle", "journal"))
    is_report = entry.kind in ("report", "techreport")
    kind_of_work = style.raw("type") or entry.kind
    fields: dict[str, Inline] = {
        "title": _join_sentences([style.field("title"), style.field("subtitle")]),
        "journaltitle": style.field("journaltitle", "journal"),
        "booktitle": "" if is_article else style.field("booktitle"),
        "volume": style.field("volume"),
        "number": style.field("number", "issue") if is_article or is_report else "",
        "edition": style.field("edition"),
        "type": style.word(kind_of_work) if kind_of_work in _THESES else style.field("type"),
        "publisher": "" if is_article else style.publisher(),
        "location": "" if is_article else style.place(),
        "year": style.year(),
        "pages": convert(style.page_range()),
        "note": _join_sentences([style.field(name) for name in ("howpublished", "note", "addendum")]),
        "doi": style.doi(),
        "url": _unescape(style.raw("url")),
        "urldate": style.field("urldate", "lastchecked"),
    }
    filled = tuple((name, value) for name, value in fields.items() if value)
    return SourceFields(entry.kind, style.split_names("author"), style.split_names("editor"), filled)


@dataclass(frozen=True)
class _Style:
    entry: Entry
    convert: Convert
    language: Language

    def raw(self, *names: str) -> str:
        """The first of these fields that is filled."""
        return next(filter(None, map(self.entry.fields.get, names)), "")

    def field(self, *names: str) -> Inline:
        return self.convert(self.raw(*names))

    def word(self, key: str) -> str:
        return _WORDS[key][self.language]

    def list_names(self, field: str, with_given_names: bool = True) -> Inline:
        names = [name for name in _split_outside_braces(field, r"\sand\s") if name]
        is_cut = len(names) > _NAMES_SHOWN or "others" in names[1:]
        shown = []
        for name in names[:1] if is_cut else names:
            given, family = _split_name(name)
            shown.append(self.convert(f"{given} {family}".strip() if with_given_names else family))
        if is_cut:
            return span(shown[0], self.word("others"))
        return joined([joined(shown[:-1], ", "), *shown[-1:]], self.word("and"))

    def split_names(self, field: str) -> tuple[tuple[Inline, Inline], ...]:
        """A list that ends in "others" is given as it is printed, as if that were one name."""
        names = [name for name in _split_outside_braces(self.raw(field), r"\sand\s") if name]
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
        """The journal or book that the work is part of."""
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

    def kind_of_work(self) -> Inline:
        kind = self.raw("type") or self.entry.kind
        if kind in _THESES:
            return self.word(kind)
        is_report = self.entry.kind in ("report", "techreport")
        return joined([self.field("type"), self.field("number") if is_report else ""])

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
        depth += (token[0] == "{") - (token[0] == "}")
        if token[1] and depth == 0:
            parts.append(text[start : token.start()].strip())
            start = token.end()
    return [*parts, text[start:].strip()]


def _split_name(name: str) -> tuple[str, str]:
    """The given names and the family name, from "Muster, Anna" or "Anna von Muster"."""
    family, *others = _split_outside_braces(name, ",")
    if others:
        return others[-1], " ".join([family, *others[:-1]])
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
