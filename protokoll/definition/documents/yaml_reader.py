"""Reads YAML into a document.

Scalars stay text, so `010` is ten, `no` is a name and `0.30` keeps its zero.
"""

import re
from collections.abc import Iterator
from itertools import pairwise
from typing import Any

import yaml

from protokoll.algebra.series import SERIES_FUNCTIONS
from protokoll.basics import limits
from protokoll.basics.decoding import decode
from protokoll.basics.problems import InputError, Location, Problems, error_at, located, quoted
from protokoll.definition.documents.document import Entries, Items, Place
from protokoll.definition.documents.syntax_errors import refuse_fence, refuse_tab, syntax_error

_LOADER = getattr(yaml, "CSafeLoader", yaml.SafeLoader)
_NULLS = {"", "~", "null", "Null", "NULL"}
_CURLY_QUOTED = re.compile(r"[„“”‚‘’«»]([^„“”‚‘’«»]*)[“”‘’«»]")
_DOUBLE_QUOTED = re.compile(r'"(?:[^"\\]|\\.)*"', re.S)
_LATEX_COMMAND = re.compile(r"(?<!\\)\\(?:[A-Za-z]|[,;!%{}()\[\]])")
_MATH = re.compile(r"\$[^$]+\$")
_YAML_ESCAPE = re.compile(r"\\(?:u[0-9A-Fa-f]{4}|U[0-9A-Fa-f]{8}|x[0-9A-Fa-f]{2}|n(?![ue]\b|abla|eq\b))")
_OPEN_CALL = re.compile(rf"\b(?:{'|'.join(SERIES_FUNCTIONS)})\(")
_COMMA_REMEDY = "YAML splits at every comma inside [ ] and { }. Write a decimal point, or a list as 1,5; 2,5"

_LONGEST_REPAIRED_SCALAR = 20_000
_CHARACTERS_PER_NODE = 20
"""An alias of a long text counts as several nodes, so that aliases cannot blow up a small file."""


def read_yaml(content: bytes, file: str, problems: Problems) -> Place:
    """Returns the root of a YAML file. Faults that leave it readable go to `problems`; others are raised."""
    with located(Location(file)):
        typed = decode(content)
    text = _repair(typed)
    try:
        return _parse_document(text, file, problems)
    except InputError as error:
        refuse_fence(text, file, error.problems[0].line)
        refuse_tab(typed, error.problems[0])
        raise


def _parse_document(text: str, file: str, problems: Problems) -> Place:
    try:
        root = _DocumentBuilder(text, file, problems).document()
    except yaml.YAMLError as error:
        raise syntax_error(error, text, file) from None
    if not isinstance(root, Entries):
        remedy = (
            "It needs lines such as 'quantities:'. 'protokoll init' writes a starter, also for a data file."
        )
        raise error_at(Location(file, 1), "the file is empty or has no keys", remedy)
    return Place(root, Location(file, 1))


def with_plain_spaces(text: str) -> str:
    """Replaces the tabs and no-break spaces that editors put where YAML needs a space."""
    text = re.sub(r"(?m)^[ \t\u00a0]+", lambda indent: indent[0].replace("\u00a0", " ").expandtabs(4), text)
    return re.sub(r"(?<=[:,-])[\t\u00a0]", " ", text)


def parse_events(text: str) -> list[Any]:
    """Returns the parser's events, whose marks count characters of `text`. Raises `yaml.YAMLError`."""
    try:
        return list(yaml.parse(text, _LOADER))
    except yaml.YAMLError:
        return list(yaml.parse(_without_escapes(text), _LOADER))


def _without_escapes(text: str) -> str:
    """Blanks every backslash pair, so that the scanner finds quoted scalars even if they hold LaTeX."""
    return re.sub(r"\\[^\n]", "__", text)


def _repair(text: str) -> str:
    """Mends what YAML would refuse: tabs and no-break spaces as indentation, and LaTeX in double quotes."""
    text = with_plain_spaces(text)
    if "\\" not in text:
        return text
    quote_starts = []
    try:
        for count, token in enumerate(yaml.scan(_without_escapes(text), _LOADER)):
            if getattr(token, "style", None) == '"':
                quote_starts.append(token.start_mark.index)
            if count > limits.YAML_NODES:
                break
    except yaml.YAMLError:
        pass  # The real parse reports it.
    pieces, copied_to = [], 0
    for start in quote_starts:
        if scalar := _DOUBLE_QUOTED.match(text, start):
            pieces += [text[copied_to:start], _protect_latex(scalar[0])]
            copied_to = scalar.end()
    return "".join([*pieces, text[copied_to:]])


def _protect_latex(scalar: str) -> str:
    """Doubles the backslash of each LaTeX command in a double-quoted scalar. YAML's escapes stay."""

    def keep(command: re.Match[str]) -> str:
        in_math = any(math.start() < command.start() < math.end() for math in _MATH.finditer(scalar))
        escape = _YAML_ESCAPE.match(scalar, command.start())
        is_latex = not escape or (in_math and re.match(r"\\n[a-z]{2}", scalar[command.start() :]))
        return "\\" + command[0] if is_latex else command[0]

    return _LATEX_COMMAND.sub(keep, scalar) if len(scalar) < _LONGEST_REPAIRED_SCALAR else scalar


class _DocumentBuilder:
    """Builds `Entries` and `Items` from the parser's events, within the limits on size and depth."""

    def __init__(self, text: str, file: str, problems: Problems) -> None:
        self._events: Iterator[Any] = yaml.parse(text, _LOADER)
        self._file, self._problems = file, problems
        self._anchors: dict[str, tuple[Any, int]] = {}
        self._nodes = self._aliases = 0

    def document(self) -> Any:
        """Reads all events, and returns the root of the file's only document."""
        root = None
        for event in self._events:
            if isinstance(event, yaml.NodeEvent):
                if root is not None and getattr(event, "value", None) != "":
                    raise self._error(event, "a second YAML document starts here", "Remove the '---'.")
                root = root or self._read_node(event, 0)
        return root

    def _locate(self, event: Any) -> Location:
        return Location(self._file, event.start_mark.line + 1)

    def _error(self, event: Any, cause: str, remedy: str) -> InputError:
        return error_at(self._locate(event), cause, remedy)

    def _read_node(self, event: Any, depth: int) -> Any:
        nodes_before = self._nodes
        self._nodes += 1
        if depth > limits.YAML_DEPTH:
            raise self._error(event, f"nested more than {limits.YAML_DEPTH} levels deep", "Flatten it.")
        if isinstance(event, yaml.AliasEvent):
            value = self._resolve_alias(event)
        elif event.tag:
            raise self._error(event, f"the tag {quoted(event.tag)} is not allowed", "Remove it.")
        elif isinstance(event, yaml.ScalarEvent):
            value = _text_of(event)
        elif isinstance(event, yaml.SequenceStartEvent):
            value = self._read_list(event, depth)
        else:
            value = self._read_mapping(event, depth)
        if self._nodes > limits.YAML_NODES or self._aliases > limits.YAML_ALIASES:
            cause = f"more than {limits.YAML_NODES} entries or {limits.YAML_ALIASES} aliases"
            raise self._error(event, cause, "Keep long series in a data file, and use fewer aliases.")
        if event.anchor and not isinstance(event, yaml.AliasEvent):
            self._anchors[event.anchor] = value, self._nodes - nodes_before
        return value

    def _resolve_alias(self, event: Any) -> Any:
        if event.anchor not in self._anchors:
            remedy = "Put text that starts with * in 'quotes'."
            raise self._error(event, f"unknown alias {quoted('*' + event.anchor)}", remedy)
        value, node_count = self._anchors[event.anchor]
        self._aliases += 1
        self._nodes += node_count
        if isinstance(value, str):
            self._nodes += len(value) // _CHARACTERS_PER_NODE
        return value

    def _read_list(self, start: Any, depth: int) -> Items:
        items, events = Items(), []
        while not isinstance(event := next(self._events), yaml.SequenceEndEvent):
            items.append(self._read_node(event, depth + 1))
            items.locations.append(self._locate(event))
            events.append(event)
            if start.flow_style and len(events) > 1:
                self._refuse_split_call(*events[-2:])
        if start.flow_style and (split := _find_split_decimal(events)):
            self._report_comma(*split)
        return items

    def _read_mapping(self, start: Any, depth: int) -> Entries:
        entries, merge_sources, previous = Entries(), [], None
        while not isinstance(key := next(self._events), yaml.MappingEndEvent):
            if not isinstance(key, yaml.ScalarEvent):
                raise self._error(key, "a key must be a word", "Put text that starts with { in 'quotes'.")
            if start.flow_style:
                self._refuse_split_call(previous, key)
            event = next(self._events)
            value = self._read_node(event, depth + 1)
            if start.flow_style and value is None and _is_joined_by_comma(previous, key):
                self._report_comma(previous, key)
            elif key.value == "<<":
                merge_sources += value if isinstance(value, Items) else [value]
            elif key.value in entries:
                cause = f"{quoted(key.value)} is already defined in line {entries.locations[key.value].line}"
                self._problems.add(self._locate(key), cause, "Rename or remove one of the two.")
            else:
                entries.put(key.value, value, self._locate(key))
            previous = event
        for source in merge_sources:
            if not isinstance(source, Entries):
                raise self._error(start, "'<<' needs a mapping", "Refer to one, as in <<: *name.")
            for name, value in source.without(*entries).items():
                entries.put(name, value, source.locations[name])
        return entries

    def _refuse_split_call(self, left: Any, right: Any) -> None:
        """Raises an error if YAML has cut a call such as `peaks(U, t)` in two at its comma."""
        if not (_is_unquoted(left) and _is_unquoted(right)):
            return
        if _OPEN_CALL.search(left.value) and left.value.count("(") > left.value.count(")"):
            cause = f"YAML splits {quoted(left.value + ', ' + right.value)} at its comma"
            remedy = 'Inside { } and [ ], put such an expression in quotes, as in "peaks(U, t)".'
            raise self._error(left, cause, remedy)

    def _report_comma(self, left: Any, right: Any) -> None:
        cause = f"{quoted(left.value + ',' + right.value)} looks like a decimal comma"
        self._problems.add(self._locate(left), cause, _COMMA_REMEDY + " without brackets.")


def _text_of(scalar: Any) -> str | None:
    """Returns a scalar's text, without the curly quotes that a word processor puts for straight ones."""
    if scalar.style:
        return str(scalar.value)
    if scalar.value in _NULLS:
        return None
    curly = _CURLY_QUOTED.fullmatch(scalar.value)
    return curly[1] if curly else str(scalar.value)


def _is_unquoted(event: Any) -> bool:
    return isinstance(event, yaml.ScalarEvent) and not event.style


def _is_joined_by_comma(left: Any, right: Any) -> bool:
    """Whether only a comma stands between a whole number and more digits."""
    if not (_is_unquoted(left) and _is_unquoted(right)) or right.start_mark.index - left.end_mark.index != 1:
        return False
    # Only the end of a long scalar is searched, for speed.
    return bool(re.search(r"(?<![.\d])\d+$", left.value[-40:]) and re.match(r"\d+(?![.\d])", right.value))


def _find_split_decimal(events: list[Any]) -> tuple[Any, Any] | None:
    """Returns the two halves of the first number in a list that seems to have a decimal comma.

    `[1,5, 2,5]` and `[2,01,2,03]` have one; `[1,5,2]` is three numbers.
    """
    pairs = list(pairwise(events))
    joined = [pair for pair in pairs if _is_joined_by_comma(*pair)]
    has_spaced_commas = any(
        right.start_mark.index - left.end_mark.index > 1 and right.start_mark.line == left.end_mark.line
        for left, right in pairs
    )
    has_odd_decimals = any(re.search(r"^0\d|[;\s±(]", right.value) for _, right in joined)
    is_all_pairs = len(joined) * 2 == len(events) > 2
    return joined[0] if joined and (has_spaced_commas or has_odd_decimals or is_all_pairs) else None
