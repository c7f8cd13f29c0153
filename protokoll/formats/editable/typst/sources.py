"""The cited sources as a BibLaTeX file, written anew from their fields.

A user's own file cannot be passed on: Typst refuses much that BibTeX takes, and runs its formulas as code.
"""

import re
from collections.abc import Sequence

from protokoll.basics.typesetter import TypesettingError
from protokoll.formats.editable.typst.context import TypstContext
from protokoll.formats.typst_source import printable
from protokoll.mathematics.mathml import parse
from protokoll.mathematics.tree import MathStyle
from protokoll.mathematics.typst_export.writer import write_formula
from protokoll.nodes.blocks import BibliographyEntry, BibliographyFields
from protokoll.nodes.inline import Footnote, Inline, Link, Math, Span, Styled, plain_text
from protokoll.nodes.walking import find

SOURCES = "sources.bib"

_HEAD = "% Add sources here in BibLaTeX's format, and cite them in main.typ as @key or @key[page].\n"
_ESCAPES = str.maketrans({"\\": r"\textbackslash{}", **{sign: "\\" + sign for sign in "{}$%&#_"}})
_KINDS = {
    **{kind: kind for kind in ("book", "manual", "online", "report", "thesis", "unpublished")},
    **dict.fromkeys(["phdthesis", "mastersthesis", "mathesis", "bathesis"], "thesis"),
    **dict.fromkeys(["www", "electronic"], "online"),
    "techreport": "report",
}
_VERBATIM = {
    "url": r"(https?|ftp)://[^\s{}\\]+",
    "doi": r"[^\s{}\\]+",
    "year": r"[0-9]{4}",
    "urldate": r"[0-9]{4}-[0-9]{2}-[0-9]{2}",
}
"""Typst takes these fields only in these forms. In any other, they join the note."""

_PLAIN_NAME = re.compile(r"[^\W\d_]([^\W\d_]|[.’-]| (?!and ))*")


def write_sources(sources: Sequence[BibliographyEntry], context: TypstContext) -> bytes:
    """Return the content of sources.bib.

    An entry that Typst refuses becomes one note, as the PDF prints it.
    """
    entries = [_entry(source, source.fields, context) for source in sources]
    if entries and not _is_accepted(entries, context):
        for index, source in enumerate(sources):
            if not _is_accepted([entries[index]], context):
                entries[index] = _entry(source, None, context)
    return "\n".join([_HEAD, *entries]).encode()


def _is_accepted(entries: Sequence[str], context: TypstContext) -> bool:
    try:
        context.ruler.check(f'#bibliography("{SOURCES}", full: true)', {SOURCES: "\n".join(entries).encode()})
    except TypesettingError:
        return False
    return True


def _entry(source: BibliographyEntry, fields: BibliographyFields | None, context: TypstContext) -> str:
    shown: object = fields
    if fields is None or not _can_be_listed(fields):
        kind, values, shown = "misc", {"note": _value(source.text)}, source.text
    else:
        kind, values = _kind(fields), _values(fields)
    if any(find(shown, Styled)) or any(find(shown, Footnote)) or not all(map(_formula, find(shown, Math))):
        complaint = f"the source {source.key} is listed as plain text, without its own formatting"
        context.complaints.append(complaint)
    lines = [f"  {name} = {{{value}}}," for name, value in values.items() if value]
    return "\n".join([f"@{kind}{{{context.labels[source.anchor]},", *lines, "}\n"])


def _can_be_listed(fields: BibliographyFields) -> bool:
    """Whether there are fields, and no name with an equals sign, which Typst would silently leave out."""
    names = [plain_text(part) for name in (*fields.authors, *fields.editors) for part in name]
    return bool(names or fields.others) and not any("=" in name for name in names)


def _kind(fields: BibliographyFields) -> str:
    """Return a kind of entry under which Typst prints all the fields that this one has."""
    names = dict(fields.others).keys()
    if "journaltitle" in names:
        return "article"
    if "booktitle" in names:
        return "inproceedings" if fields.kind == "inproceedings" else "incollection"
    return _KINDS.get(fields.kind, "misc")


def _values(fields: BibliographyFields) -> dict[str, str]:
    values = {"author": _names(fields.authors), "editor": _names(fields.editors)}
    is_article = _kind(fields) == "article"
    notes: list[Inline] = []
    for name, value in fields.others:
        if name in _VERBATIM and isinstance(value, str) and re.fullmatch(_VERBATIM[name], value):
            values[name] = value
        elif name in _VERBATIM or name == "note" or (is_article and name in ("edition", "type")):
            notes.append(value)
        elif name in ("publisher", "location"):
            # A bare "and" would make a list of "Wiley and Sons".
            values[name] = re.sub(r"(?<= )and(?= )(?=[^$]*$)", "{and}", _value(value))
        else:
            values[name] = _value(value)
    sentences = [_value(note).removesuffix(".") for note in notes]
    return {**values, "note": ". ".join(sentences)}


def _names(names: Sequence[tuple[Inline, Inline]]) -> str:
    written = []
    for given, family in names:
        parts = [plain_text(part) for part in (family, given) if part]
        if len(parts) == 2 and all(_PLAIN_NAME.fullmatch(part) for part in parts):
            written.append(", ".join(parts))
        else:
            written.append(f"{{{_value(' '.join(reversed(parts)))}}}")
    return " and ".join(written)


def _value(node: Inline) -> str:
    match node:
        case Span(parts):
            return "".join(map(_value, parts))
        case Styled(_, inner):
            return _value(inner)
        case Footnote(words):
            return f" ({_value(words)})"
        case Link(address, words) if address.removeprefix("mailto:") != plain_text(words):
            return f"{_value(words)} ({_value(address)})"
        case Math() if formula := _formula(node):
            return f"${formula}$"
    # An empty group keeps two hyphens from becoming a dash.
    return re.sub("-(?=-)", "-{}", printable(plain_text(node)).translate(_ESCAPES))


def _formula(math: Math) -> str:
    """Write a formula, or return an empty string if it needs the style file or holds BibTeX's syntax."""
    formula = write_formula([parse(math.tex)], MathStyle.TEXT)
    is_plain = not re.search(r"[\\$%{}@~#]|--|\b(text(it|bf|sc)|boxed|v?phantom|smash)\(|\bper\b", formula)
    return formula if is_plain else ""
