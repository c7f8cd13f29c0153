"""Labels, references to them, and citations."""

import re
from typing import Literal

from protokoll.definition.prose.pieces import Label, Piece, Unnumbered, split_line
from protokoll.definition.prose.scanner import Command, Found, Rule, Scanner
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
_CITED_ITEM = re.compile(rf"(?:([^@]*)\s|)-?@({_KEY})\s*,?\s*([^@]*)")
_CROSS_REFERENCE = re.compile(r"(?:fig|tbl|tab|eq|sec|abb|gl)[:-]", re.I)
_LOCATOR = re.compile(r" \[((?:S\.|Seite|Kap|pp?\.)[^\[\]\n]{1,40})\]")
_NAMED_BEFORE = re.compile(
    r"\b(?:Abbildung|Abb\.|Tabelle|Tab\.|Abschnitt|Kapitel|Figure|Fig\.|Table|Section)[ ~]$"
)


def _cite(scanner: Scanner, keys: list[str], note: Inline = "") -> Inline:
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
    return [name.strip() for name in scanner.cut(part).split(",") if name.strip()]


def _read_cite(scanner: Scanner, name: str) -> Found:
    first, second = scanner.take_option(), scanner.take_option()
    keys = _split_names(scanner, scanner.take_group())
    if not keys:
        return None
    before, others = _read_note(scanner, first if second else None)
    note, further = _read_note(scanner, second or first)
    entry = scanner.context.citable.get(keys[0])
    authors = entry.authors if entry and name in (*_NAMING_AUTHORS, "citeauthor") else ""
    return [joined([before, authors, _cite(scanner, keys, note)]), *others, *further]


def _read_bracketed(scanner: Scanner, match: re.Match[str]) -> Found:
    """`[vgl. @a, S. 12; @b]`. Neighbours share one pair of brackets as long as no note stands between."""
    items: list[re.Match[str]] = []
    position = match.start(1)
    for part in match[1].split(";"):
        start = position + len(part) - len(part.lstrip())
        item = _CITED_ITEM.fullmatch(scanner.text.chars, start, position + len(part))
        if not item:
            return None
        items.append(item)
        position += len(part) + 1
    cited: list[Inline] = []
    others: list[Piece] = []
    keys: list[str] = []
    for item, following in zip(items, [*items[1:], None], strict=True):
        before, first_others = _read_note(scanner, Range(*item.span(1)) if item[1] else None)
        note, last_others = _read_note(scanner, Range(*item.span(3)))
        cited.append(before)
        others += [*first_others, *last_others]
        if item[2] not in scanner.context.citable and _CROSS_REFERENCE.match(item[2]):
            cited += [_refer(scanner, item[2]), note]
        else:
            keys.append(item[2])
        if keys and (note or not following or following[1]):
            cited.append(_cite(scanner, keys, note))
            keys = []
    return [joined(cited), *others]


def _refer(scanner: Scanner, label: str) -> Reference:
    # "Abbildung @aufbau" must not read "Abbildung Abbildung 1".
    is_named = _NAMED_BEFORE.search(scanner.text.line_before(scanner.start)[-12:])
    return Reference(label, "number" if is_named else "named", scanner.location)


def _read_at(scanner: Scanner, match: re.Match[str]) -> Found:
    name = match[1]
    if name not in scanner.context.citable:
        return [_refer(scanner, name)] if name[0].isalpha() else None
    locator = scanner.take(_LOCATOR)
    note, others = _read_note(scanner, Range(*locator.span(1)) if locator else None)
    return [_cite(scanner, [name], note), *others]


def _read_at_key(scanner: Scanner, match: re.Match[str]) -> Found:
    """Where nothing can be referred to, `@name` can only mean a source."""
    if match[1] in scanner.context.citable:
        return _read_at(scanner, match)
    scanner.context.notify(unresolved_notice(match[1], scanner.location))
    return [match[0]]


def _read_reference(scanner: Scanner, name: str) -> Found:
    argument = scanner.take_group()
    labels = _split_names(scanner, argument) if name.lower() == "cref" else [scanner.cut(argument)]
    if not any(labels):
        return None
    *first, last = (Reference(label, _FORMS[name], scanner.location) for label in labels)
    return [span(joined(first, ", "), _AND[scanner.context.language], last) if first else last]


def _read_label(scanner: Scanner, name: str) -> Found:
    label = scanner.cut(scanner.take_group())
    return [Label(label)] if label else None


def _read_attributes(scanner: Scanner, match: re.Match[str]) -> Found:
    words = match[1].split()
    labels: list[Piece] = [Label(word[1:]) for word in words if word.startswith("#")]
    return [*labels, Unnumbered()] if "-" in words or ".unnumbered" in words else labels


CITING_COMMANDS: dict[str, Command] = dict.fromkeys(
    (*_CITING, *_NAMING_AUTHORS, "Cite", "Parencite", "Autocite", "citeauthor", "fullcite"), _read_cite
)
COMMANDS: dict[str, Command] = {
    **CITING_COMMANDS,
    **dict.fromkeys(_FORMS, _read_reference),
    "label": _read_label,
}

_BRACKETED = Rule(r"\[((?=[^\[\]@]{0,100}@)[^\[\]]{2,500})\](?!\()", _read_bracketed)
_AT = r"(?<![\w/@.+])(?<!\w-)@(\w(?:[\w:.-]*\w)?)"
_ATTRIBUTE = r"(?:#[^\W\d][\w:.-]*|-|\.unnumbered|\.unlisted)"
CITING_RULES = (_BRACKETED, Rule(_AT, _read_at_key))
RULES = (
    _BRACKETED,
    Rule(_AT, _read_at),
    Rule(rf"\{{ ?((?!- ?\}}[ \t]*\S){_ATTRIBUTE}(?: +{_ATTRIBUTE}){{0,5}}) ?\}}", _read_attributes),
)
