"""Parsing a BibTeX file. Each entry is parsed alone, so that a broken one does not hide the next."""

import re
from collections.abc import Iterator
from dataclasses import dataclass
from typing import Any, NamedTuple

from protokoll.basics.problems import Location

_ENTRY_CHARACTERS = 50_000
_FIELD_CHARACTERS = 5_000
_STRING_CHARACTERS = 200
_MONTHS = ("jan", "feb", "mar", "apr", "may", "jun", "jul", "aug", "sep", "oct", "nov", "dec")
_ENTRY_START = re.compile(r"(?:^|(?<=\}))[ \t]{0,40}@ ?(\w{1,40})\s{0,9}[{(]", re.M)
_COMMENT_LINE = re.compile(r"^[ \t]*%.*", re.M)
_MISSING_COMMA = re.compile(r"(?<=\})(?=[ \t]*\n[ \t]*[A-Za-z]{2,20}[ \t]*=[ \t]*\{)")


class BibFault(NamedTuple):
    """Why an entry could not be read to its end."""

    cause: str
    location: Location


@dataclass(frozen=True)
class BibEntry:
    """One entry. Its kind and the names of its fields are in lower case, and their values are LaTeX."""

    kind: str
    key: str
    fields: dict[str, str]
    location: Location
    faults: tuple[BibFault, ...]

    @property
    def opening(self) -> str:
        """The start of the entry, such as `@book{demtroeder`."""
        return f"@{self.kind}{{{self.key}"


class _Strings(dict[str, str]):
    """What `@string` defines. An undefined name, as in `month = Mai`, stands for itself."""

    def __setitem__(self, name: str, value: str) -> None:
        super().__setitem__(name.lower(), value[:_STRING_CHARACTERS])

    def __missing__(self, name: str) -> str:
        return self.get(name.lower(), name)


def parse_entries(content: str, file: str) -> Iterator[BibEntry]:
    """Yield every entry, with as many of its fields as can be read."""
    content = _MISSING_COMMA.sub(",", _COMMENT_LINE.sub("", content))
    strings = _Strings({month: str(number) for number, month in enumerate(_MONTHS, start=1)})
    starts = list(_ENTRY_START.finditer(content))
    ends = [start.start() for start in starts[1:]] + [len(content)]
    line, counted = 1, 0
    for start, end in zip(starts, ends, strict=False):
        line += content.count("\n", counted, start.start())
        counted = start.start()
        kind = start[1].lower()
        if kind not in ("comment", "preamble"):
            source = content[counted : min(end, counted + _ENTRY_CHARACTERS)]
            entry = _parse_entry(source, kind, strings, Location(file, line))
            if kind != "string":
                yield entry


def _parse_entry(source: str, kind: str, strings: _Strings, location: Location) -> BibEntry:
    from pybtex.database.input.bibtex import LowLevelParser

    faults: list[BibFault] = []

    def note_fault(error: Any) -> None:
        line = (location.line or 1) + (error.lineno or 1) - 1
        if error.args[0].startswith("premature"):
            faults.append(BibFault("a brace is not closed", location))
        else:
            faults.append(BibFault(f"broken entry: {error.args[0]}", Location(location.file, line)))

    parser = LowLevelParser(source, macros=strings, handle_error=note_fault)
    next(iter(parser), None)
    fields: dict[str, str] = {}
    for name, parts in parser.current_fields:
        fields.setdefault(name.lower(), " ".join("".join(parts)[:_FIELD_CHARACTERS].split()))
    key = parser.current_entry_key or ""
    if "=" in key:  # the key is missing, and the first field was taken for it
        key = ""
    return BibEntry(kind, key, fields, location, tuple(faults[:1]))
