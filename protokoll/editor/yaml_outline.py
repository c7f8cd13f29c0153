"""Where each value of a YAML text stands, to the character."""

import re
from collections.abc import Iterator
from dataclasses import dataclass, field
from typing import Any, Literal

import yaml

from protokoll.definition.documents.yaml_reader import parse_events


@dataclass
class YamlValue:
    """A value and its place in the text. `end` leaves out the spaces and comments that follow it."""

    kind: Literal["scalar", "mapping", "list"]
    start: int
    end: int
    has_brackets: bool = False
    children: list["YamlChild"] = field(default_factory=list)

    def literal_spans(self, text: str) -> Iterator[tuple[int, int]]:
        """Yield the stretches of the text in which a # does not start a comment."""
        if self.kind == "scalar" and text.startswith(("|", ">"), self.start):
            yield end_of_line(text, self.start), self.end
        elif self.kind == "scalar":
            yield self.start, self.end
        for child in self.children:
            yield child.start, child.key_end
            yield from child.value.literal_spans(text)


@dataclass
class YamlChild:
    """An entry of a mapping or an item of a list. It starts at its key or its dash."""

    key: str | None
    start: int
    key_end: int
    value: YamlValue


def outline_of(text: str) -> YamlValue:
    """Return the root value of a text that `read_yaml` accepts."""
    events = iter(parse_events(text))
    first = next(event for event in events if isinstance(event, yaml.NodeEvent))
    return _read_value(first, events, text)


def end_of_line(text: str, position: int) -> int:
    """Return the position of the next line break, or of the text's end."""
    found = text.find("\n", position)
    return len(text) if found < 0 else found


def start_of_line(text: str, position: int) -> int:
    """Return the position after the previous line break."""
    return text.rfind("\n", 0, position) + 1


def _read_value(event: Any, events: Iterator[Any], text: str) -> YamlValue:
    start, end = event.start_mark.index, event.end_mark.index
    if not isinstance(event, yaml.CollectionStartEvent):
        return YamlValue("scalar", start, start + len(text[start:end].rstrip(" \n")))
    is_mapping = isinstance(event, yaml.MappingStartEvent)
    value = YamlValue("mapping" if is_mapping else "list", start, start, bool(event.flow_style))
    inner: Any
    for inner in events:
        if isinstance(inner, yaml.CollectionEndEvent):
            break
        child = _read_entry(inner, events, text) if is_mapping else _read_item(inner, events, text, value)
        value.children.append(child)
        value.end = child.value.end
    if value.has_brackets:
        value.end = inner.end_mark.index
    return value


def _read_entry(key: Any, events: Iterator[Any], text: str) -> YamlChild:
    colon = re.compile(r"\s*:|").match(text, key.end_mark.index)
    assert colon is not None
    value = _read_value(next(events), events, text)
    return _child(key.value, key.start_mark.index, colon.end(), value)


def _read_item(event: Any, events: Iterator[Any], text: str, parent: YamlValue) -> YamlChild:
    value = _read_value(event, events, text)
    if parent.has_brackets:
        return YamlChild(None, value.start, value.start, value)
    dash = re.compile(r"(?m)#.*|-(?=\s|$)")
    start = next(found.start() for found in dash.finditer(text, parent.end) if found[0] == "-")
    return _child(None, start, start + 1, value)


def _child(key: str | None, start: int, key_end: int, value: YamlValue) -> YamlChild:
    if value.start == value.end:
        # The parser puts an empty value wherever it noticed that there is none.
        value.start = value.end = key_end
    return YamlChild(key, start, key_end, value)
