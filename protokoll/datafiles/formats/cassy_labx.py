"""CASSY Lab 2 files, rewritten in the layout of CASSY's own text export."""

from collections import Counter
from dataclasses import dataclass, field
from xml.parsers import expat

from protokoll.basics import limits
from protokoll.basics.decoding import decode
from protokoll.basics.problems import Refusal
from protokoll.datafiles.formats.recording import Channel, Recording, tables_of
from protokoll.datafiles.formats.source import Source
from protokoll.datafiles.tables.table import Table

NAME = "CASSY Lab 2"
_DEEPEST = 50
_MOST_ELEMENTS = 3_000_000


@dataclass
class _Channel:
    facts: dict[str, str] = field(default_factory=dict)
    values: list[str] = field(default_factory=list)

    @property
    def heading(self) -> str:
        quantity, symbol, unit = (self.facts.get(key, "") for key in ("quantity", "symbol", "unit"))
        return f'"{quantity}" {symbol}' + (f" / {unit}" if unit else "")


class _ChannelCollector:
    def __init__(self) -> None:
        self.channels: list[_Channel] = []
        self._path: list[str] = []
        self._text: list[str] = []
        self._elements = 0

    def start(self, tag: str, _attributes: object) -> None:
        if not self._path and tag != "cassylab":
            raise Refusal(
                "the file is XML or HTML, but not from CASSY Lab", "Export it as CSV, text or xlsx."
            )
        self._path.append(tag)
        self._text.clear()
        self._elements += 1
        if (
            len(self._path) > _DEEPEST
            or self._elements > _MOST_ELEMENTS
            or len(self.channels) > limits.COLUMNS
        ):
            raise _too_large()
        if self._path[-2:] == ["channels", "channel"]:
            self.channels.append(_Channel())

    def text(self, text: str) -> None:
        self._text.append(text)

    def end(self, tag: str) -> None:
        self._path.pop()
        text = " ".join("".join(self._text)[:200].replace('"', "").split())
        self._text.clear()
        if self._path[-3:] == ["channels", "channel", "values"]:
            self.channels[-1].values.append(text or "NaN")
        elif self._path[-2:] == ["channels", "channel"]:
            self.channels[-1].facts[tag] = text


def recognises(source: Source) -> bool:
    if source.archive:
        return "data.xml" in source.archive.names
    return source.opening.startswith(("<?xml", "<cassylab", "<!DOCTYPE", "<!doctype", "<html"))


def read(source: Source) -> list[Table]:
    text = decode(source.archive.read("data.xml")) if source.archive else source.text
    collector = _ChannelCollector()
    parser = expat.ParserCreate()
    parser.buffer_text = True
    parser.StartElementHandler = collector.start
    parser.EndElementHandler = collector.end
    parser.CharacterDataHandler = collector.text
    parser.StartDoctypeDeclHandler = _refuse_doctype
    try:
        parser.Parse(text.lstrip(), True)
    except expat.ExpatError as error:
        raise Refusal(
            f"the XML is damaged in line {error.lineno}", "Save the file again in CASSY Lab."
        ) from None
    recordings = [
        Recording(
            [Channel(c.facts["symbol"], c.values, c.facts["unit"], (c.facts["quantity"],)) for c in run],
            run=number,
        )
        for number, run in enumerate(_runs(collector.channels), 1)
    ]
    return tables_of(source, recordings)


def _runs(channels: list[_Channel]) -> list[list[_Channel]]:
    """Every run repeats the channels, so the second channel with some symbol is in the second run."""
    runs: dict[int, list[_Channel]] = {}
    seen: Counter[str] = Counter()
    for channel in channels:
        symbol = channel.facts.get("symbol") or channel.heading
        if channel.values:
            runs.setdefault(seen[symbol], []).append(channel)
        seen[symbol] += 1
    return [runs[number] for number in sorted(runs)]


def _too_large() -> Refusal:
    return Refusal("the file has too many values or channels", "Export the run that you need as text.")


def _refuse_doctype(*_declaration: object) -> None:
    raise Refusal("XML and HTML with a DOCTYPE are not read", "Export the measurement as CSV, text or xlsx.")
