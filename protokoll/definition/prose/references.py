"""The rules for labels, for references to them, and for citations."""

import re
from typing import Literal

from protokoll.definition.prose.pieces import LabelMark, Piece, Unnumbered, split_line
from protokoll.definition.prose.scanner import Command, Scanner, ScanResult, ScanRule
from protokoll.definition.prose.text import Range
from protokoll.nodes.inline import Citation, Inline, Reference, joined, span
from protokoll.nodes.labels import unresolved_notice

_FORMS: dict[str, Literal["named", "number", "bracketed"]] = {
    **dict.fromkeys(("autoref", "Autoref", "cref", "Cref", "vref", "nameref"), "named"),
    **dict.fromkeys(("ref", "subref", "labelcref"), "number"),
    "eqref": "bracketed",
}
_CITING = ("cite", "parencite", "autocite", "footcite", "citep", "supercite", "smartcite", "footfullcite")
_NAMING_AUTHORS = ("textcite", "Textcite", "citet")
_AND = {"de": " und ", "en": " and "}
_KEY = r"\w(?:[\w:./+-]*\w)?"
_CITED_ITEM = re.compile(rf"(?:(?P<before>[^@]*)\s|)-?@(?P<key>{_KEY})\s*,?\s*(?P<note>[^@]*)")
_CROSS_REFERENCE = re.compile(r"(?:fig|tbl|tab|eq|sec|abb|gl)[:-]", re.I)
_LOCATOR = re.compile(r" \[((?:S\.|Seite|Kap|pp?\.)[^\[\]\n]{1,40})\]")
_NAMED_BEFORE = re.compile(
    r"\b(?:Abbildung|Abb\.|Tabelle|Tab\.|Abschnitt|Kapitel|Figure|Fig\.|Table|Section)[ ~]$"
)


def _cite(scanner: Scanner, keys: list[str], note: Inline = "") -> Inline:
    """Return the citation of the known keys, and `[key?]` with a notice for each other one."""
    context = scanner.context
    known = [key for key in keys if key in context.citable]
    unknown = [key for key in keys if key not in context.citable]
    for key in known:
        for notice in context.citable[key].notices:
            context.notify(notice)
    for key in unknown:
        context.notify(unresolved_notice(key, scanner.location))
    missing = [f"[{key}?]" for key in unknown]
    if known:
        return joined([Citation(tuple(known), note), *missing])
    return joined([*missing, note])


def _read_note(scanner: Scanner, part: Range | None) -> tuple[Inline, list[Piece]]:
    return split_line(scanner.read(part)) if part else ("", [])


def _split_names(scanner: Scanner, part: Range | None) -> list[str]:
    return [name.strip() for name in scanner.text_of(part).split(",") if name.strip()]


def _read_cite(scanner: Scanner, name: str) -> ScanResult:
    first, second = scanner.take_option(), scanner.take_option()
    keys = _split_names(scanner, scanner.take_group())
    if not keys:
        return None
    # As in biblatex, a single option is the note after the citation.
    before, outside = _read_note(scanner, first) if second else ("", [])
    note, further = _read_note(scanner, second or first)
    entry = scanner.context.citable.get(keys[0])
    authors = entry.authors if entry and name in (*_NAMING_AUTHORS, "citeauthor") else ""
    return [joined([before, authors, _cite(scanner, keys, note)]), *outside, *further]


def _match_citations(chars: str, inside: Range) -> list[re.Match[str]]:
    """Match each citation in `vgl. @a, S. 12; @b`. Return no match at all unless every part is one."""
    citations = []
    position = inside.start
    for part in chars[inside.start : inside.end].split(";"):
        start = position + len(part) - len(part.lstrip())
        citation = _CITED_ITEM.fullmatch(chars, start, position + len(part))
        if not citation:
            return []
        citations.append(citation)
        position += len(part) + 1
    return citations


def _read_bracketed(scanner: Scanner, match: re.Match[str]) -> ScanResult:
    """Read `[vgl. @a, S. 12; @b]`. Neighbours share one pair of brackets unless a note stands between."""
    citations = _match_citations(scanner.text.chars, Range(*match.span(1)))
    if not citations:
        return None
    cited: list[Inline] = []
    outside: list[Piece] = []
    keys: list[str] = []
    for citation, following in zip(citations, [*citations[1:], None], strict=True):
        prefix = Range(*citation.span("before")) if citation["before"] else None
        before, outside_before = _read_note(scanner, prefix)
        note, outside_note = _read_note(scanner, Range(*citation.span("note")))
        cited.append(before)
        outside += [*outside_before, *outside_note]
        key = citation["key"]
        if key not in scanner.context.citable and _CROSS_REFERENCE.match(key):
            cited += [_refer(scanner, key), note]
        else:
            keys.append(key)
        if keys and (note or not following or following["before"]):
            cited.append(_cite(scanner, keys, note))
            keys = []
    return [joined(cited), *outside]


def _refer(scanner: Scanner, label: str) -> Reference:
    # "Abbildung @aufbau" must not read "Abbildung Abbildung 1".
    is_named = _NAMED_BEFORE.search(scanner.before[-12:])
    return Reference(label, "number" if is_named else "named", scanner.location)


def _read_at(scanner: Scanner, match: re.Match[str]) -> ScanResult:
    """Read `@name` as a citation if a source has that key, and else as a reference to a label."""
    name = match[1]
    if name not in scanner.context.citable:
        return [_refer(scanner, name)] if name[0].isalpha() else None
    locator = scanner.take(_LOCATOR)
    note, outside = _read_note(scanner, Range(*locator.span(1))) if locator else ("", [])
    return [_cite(scanner, [name], note), *outside]


def _read_at_key(scanner: Scanner, match: re.Match[str]) -> ScanResult:
    """Read `@name` in a line where nothing can be referred to, so that it can only mean a source."""
    if match[1] in scanner.context.citable:
        return _read_at(scanner, match)
    scanner.context.notify(unresolved_notice(match[1], scanner.location))
    return [match[0]]


def _read_reference(scanner: Scanner, name: str) -> ScanResult:
    argument = scanner.take_group()
    labels = _split_names(scanner, argument) if name.lower() == "cref" else [scanner.text_of(argument)]
    if not any(labels):
        return None
    *first, last = (Reference(label, _FORMS[name], scanner.location) for label in labels)
    return [span(joined(first, ", "), _AND[scanner.context.language], last) if first else last]


def _read_label(scanner: Scanner, name: str) -> ScanResult:
    label = scanner.text_of(scanner.take_group())
    return [LabelMark(label)] if label else None


def _read_attributes(scanner: Scanner, match: re.Match[str]) -> ScanResult:
    words = match[1].split()
    labels: list[Piece] = [LabelMark(word[1:]) for word in words if word.startswith("#")]
    return [*labels, Unnumbered()] if "-" in words or ".unnumbered" in words else labels


CITING_COMMANDS: dict[str, Command] = dict.fromkeys(
    (*_CITING, *_NAMING_AUTHORS, "Cite", "Parencite", "Autocite", "citeauthor", "fullcite"), _read_cite
)
COMMANDS: dict[str, Command] = {
    **CITING_COMMANDS,
    **dict.fromkeys(_FORMS, _read_reference),
    "label": _read_label,
}

_BRACKETED = ScanRule(r"\[((?=[^\[\]@]{0,100}@)[^\[\]]{2,500})\](?!\()", _read_bracketed)
_AT = r"(?<![\w/@.+])(?<!\w-)@(\w(?:[\w:.-]*\w)?)"
_ATTRIBUTE = r"(?:#[^\W\d][\w:.-]*|-|\.unnumbered|\.unlisted)"
CITING_RULES = (_BRACKETED, ScanRule(_AT, _read_at_key))
RULES = (
    _BRACKETED,
    ScanRule(_AT, _read_at),
    ScanRule(rf"\{{ ?((?!- ?\}}[ \t]*\S){_ATTRIBUTE}(?: +{_ATTRIBUTE}){{0,5}}) ?\}}", _read_attributes),
)
