"""YAML to a document. Scalars stay text, so `010` is ten, `no` is a name and `0.30` keeps its zero."""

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
from protokoll.definition.documents.fences import refuse_fence

_LOADER = getattr(yaml, "CSafeLoader", yaml.SafeLoader)
_NULLS = {"", "~", "null", "Null", "NULL"}
_CURLY_QUOTED = re.compile(r"[„“”‚‘’«»]([^„“”‚‘’«»]*)[“”‘’«»]")
_DOUBLE_QUOTED = re.compile(r'"(?:[^"\\]|\\.)*"', re.S)
_LATEX_COMMAND = re.compile(r"(?<!\\)\\(?:[A-Za-z]|[,;!%{}()\[\]])")
_MATH = re.compile(r"\$[^$]+\$")
_YAML_ESCAPE = re.compile(r"\\(?:u[0-9A-Fa-f]{4}|U[0-9A-Fa-f]{8}|x[0-9A-Fa-f]{2}|n(?![ue]\b|abla|eq\b))")
_PICKED_ROWS = re.compile(
    r"[^\s:,{}\[\]\"'][^:,{}\[\]\"'\n]{0,60}(?<=[\w)])\[[^\[\]\n]{0,60}\][^,{}\[\]\n]{0,60}"
)
_OPEN_CALL = re.compile(rf"\b(?:{'|'.join(SERIES_FUNCTIONS)})\(")
_COMMA_REMEDY = "YAML splits at every comma inside [ ] and { }. Write a decimal point, or a list as 1,5; 2,5"


def read_yaml(content: bytes, file: str, problems: Problems) -> Place:
    """The document's root. Faults that leave it readable go to `problems`; others are raised."""
    with located(Location(file)):
        text = _repaired(decode(content))
    try:
        return _root(text, file, problems)
    except InputError as error:
        refuse_fence(text, file, error.problems[0].line)
        raise


def _root(text: str, file: str, problems: Problems) -> Place:
    try:
        root = _Builder(text, file, problems).document()
    except yaml.YAMLError as error:
        raise _syntax_error(error, text, file) from None
    if not isinstance(root, Entries):
        raise error_at(
            Location(file, 1),
            "the file is empty or has no keys",
            "It needs lines such as 'quantities:'. 'protokoll init' writes a starter.",
        )
    return Place(root, Location(file, 1))


def with_plain_spaces(text: str) -> str:
    """Without the tabs and no-break spaces that editors put where YAML needs a space."""
    text = re.sub(r"(?m)^[ \t\u00a0]+", lambda indent: indent[0].replace("\u00a0", " ").expandtabs(4), text)
    return re.sub(r"(?<=[:,-])[\t\u00a0]", " ", text)


def parse_events(text: str) -> list[Any]:
    """The parser's events, whose marks count characters of `text`. Raises `yaml.YAMLError`."""
    try:
        return list(yaml.parse(text, _LOADER))
    except yaml.YAMLError:
        return list(yaml.parse(_without_escapes(text), _LOADER))


def _without_escapes(text: str) -> str:
    """With every backslash pair blanked, the scanner finds the quoted scalars without choking on LaTeX."""
    return re.sub(r"\\[^\n]", "__", text)


def _repaired(text: str) -> str:
    """Undo what editors do to a file: tabs and no-break spaces as indentation, LaTeX in double quotes."""
    text = with_plain_spaces(text)
    if "\\" not in text:
        return text
    spans = []
    try:
        for count, token in enumerate(yaml.scan(_without_escapes(text), _LOADER)):
            if getattr(token, "style", None) == '"':
                spans.append(token.start_mark.index)
            if count > limits.YAML_NODES:
                break
    except yaml.YAMLError:
        pass  # The real parse reports it.
    pieces, done = [], 0
    for start in spans:
        if scalar := _DOUBLE_QUOTED.match(text, start):
            pieces += [text[done:start], _latex_kept(scalar[0])]
            done = scalar.end()
    return "".join([*pieces, text[done:]])


def _latex_kept(scalar: str) -> str:
    def keep(command: re.Match[str]) -> str:
        in_math = any(math.start() < command.start() < math.end() for math in _MATH.finditer(scalar))
        escape = _YAML_ESCAPE.match(scalar, command.start())
        is_latex = not escape or (in_math and re.match(r"\\n[a-z]{2}", scalar[command.start() :]))
        return "\\" + command[0] if is_latex else command[0]

    return _LATEX_COMMAND.sub(keep, scalar) if len(scalar) < 20_000 else scalar


def _syntax_error(error: yaml.YAMLError, text: str, file: str) -> Exception:
    lines = text.split("\n")
    marks = [getattr(error, name, None) for name in ("context_mark", "problem_mark")]
    unclosed = "flow" in str(getattr(error, "context", "")) or "quoted" in str(getattr(error, "context", ""))
    mark = (marks[0] if unclosed else None) or marks[1]
    line = min(mark.line, len(lines) - 1) if mark else text.count("\n", 0, getattr(error, "position", 0))
    problem = getattr(error, "problem", None) or getattr(error, "reason", "unreadable")
    remedy = "Check the indentation: entries of one level start in the same column."
    if unclosed and (
        picked := _PICKED_ROWS.search("\n".join(lines[line : (marks[1].line if marks[1] else line) + 1]))
    ):
        remedy = f'Inside {{ }} and [ ], an expression with [ or a comma needs quotes: "{picked[0].strip()}".'
    elif unclosed:
        remedy = "Close every [ ], { } and quote. Put text that holds a comma, colon or bracket in 'quotes'."
    elif re.search(r":.*(: |:$)|: +[%@`*&!{]", lines[line]):
        remedy = "Put text in 'quotes' if it holds ': ' or starts with one of % @ * & ! {"
    cause = f"not valid YAML ({problem}): {quoted(lines[line].strip())}"
    return error_at(Location(file, line + 1), cause, remedy)


class _Builder:
    def __init__(self, text: str, file: str, problems: Problems) -> None:
        self._events: Iterator[Any] = yaml.parse(text, _LOADER)
        self._file, self._problems = file, problems
        self._anchors: dict[str, tuple[Any, int]] = {}
        self._nodes = self._aliases = 0

    def document(self) -> Any:
        root = None
        for event in self._events:
            if isinstance(event, yaml.NodeEvent):
                if root is not None and getattr(event, "value", None) != "":
                    raise error_at(self._at(event), "a second YAML document starts here", "Remove the '---'.")
                root = root or self._node(event, 0)
        return root

    def _at(self, event: Any) -> Location:
        return Location(self._file, event.start_mark.line + 1)

    def _node(self, event: Any, depth: int) -> Any:
        before = self._nodes
        self._nodes += 1
        if depth > limits.YAML_DEPTH:
            raise error_at(
                self._at(event), f"nested more than {limits.YAML_DEPTH} levels deep", "Flatten it."
            )
        if isinstance(event, yaml.AliasEvent):
            value = self._aliased(event)
        elif event.tag:
            raise error_at(self._at(event), f"the tag {quoted(event.tag)} is not allowed", "Remove it.")
        elif isinstance(event, yaml.ScalarEvent):
            value = _scalar(event)
        elif isinstance(event, yaml.SequenceStartEvent):
            value = self._items(event, depth)
        else:
            value = self._entries(event, depth)
        if self._nodes > limits.YAML_NODES or self._aliases > limits.YAML_ALIASES:
            cause = f"more than {limits.YAML_NODES} entries or {limits.YAML_ALIASES} aliases"
            raise error_at(self._at(event), cause, "Keep long series in a data file, and use fewer aliases.")
        if event.anchor and not isinstance(event, yaml.AliasEvent):
            self._anchors[event.anchor] = value, self._nodes - before
        return value

    def _aliased(self, event: Any) -> Any:
        if event.anchor not in self._anchors:
            remedy = "Put text that starts with * in 'quotes'."
            raise error_at(self._at(event), f"unknown alias {quoted('*' + event.anchor)}", remedy)
        value, size = self._anchors[event.anchor]
        self._aliases += 1
        self._nodes += size + (len(value) // 20 if isinstance(value, str) else 0)
        return value

    def _items(self, start: Any, depth: int) -> Items:
        items, events = Items(), []
        while not isinstance(event := next(self._events), yaml.SequenceEndEvent):
            items.append(self._node(event, depth + 1))
            items.locations.append(self._at(event))
            events.append(event)
            if start.flow_style and len(events) > 1:
                self._refuse_split_call(*events[-2:])
        if start.flow_style and (split := _split_decimal(events)):
            self._report_comma(*split)
        return items

    def _entries(self, start: Any, depth: int) -> Entries:
        entries, inherited, previous = Entries(), [], None
        while not isinstance(key := next(self._events), yaml.MappingEndEvent):
            if not isinstance(key, yaml.ScalarEvent):
                raise error_at(
                    self._at(key), "a key must be a word", "Put text that starts with { in 'quotes'."
                )
            if start.flow_style:
                self._refuse_split_call(previous, key)
            event = next(self._events)
            value = self._node(event, depth + 1)
            if start.flow_style and value is None and _joined_by_comma(previous, key):
                self._report_comma(previous, key)
            elif key.value == "<<":
                inherited += value if isinstance(value, Items) else [value]
            elif key.value in entries:
                cause = f"{quoted(key.value)} is already defined in line {entries.locations[key.value].line}"
                self._problems.add(self._at(key), cause, "Rename or remove one of the two.")
            else:
                entries.put(key.value, value, self._at(key))
            previous = event
        for source in inherited:
            if not isinstance(source, Entries):
                raise error_at(self._at(start), "'<<' needs a mapping", "Refer to one, as in <<: *name.")
            for name, value in source.without(*entries).items():
                entries.put(name, value, source.locations[name])
        return entries

    def _refuse_split_call(self, left: Any, right: Any) -> None:
        """YAML has cut `peaks(U, t)` in two."""
        if not all(isinstance(event, yaml.ScalarEvent) and not event.style for event in (left, right)):
            return
        if _OPEN_CALL.search(left.value) and left.value.count("(") > left.value.count(")"):
            cause = f"YAML splits {quoted(left.value + ', ' + right.value)} at its comma"
            remedy = 'Inside { } and [ ], put such an expression in quotes, as in "peaks(U, t)".'
            raise error_at(self._at(left), cause, remedy)

    def _report_comma(self, left: Any, right: Any) -> None:
        cause = f"{quoted(left.value + ',' + right.value)} looks like a decimal comma"
        self._problems.add(self._at(left), cause, _COMMA_REMEDY + " without brackets.")


def _scalar(event: Any) -> str | None:
    if event.style:
        return str(event.value)
    if event.value in _NULLS:
        return None
    return curly[1] if (curly := _CURLY_QUOTED.fullmatch(event.value)) else str(event.value)


def _joined_by_comma(left: Any, right: Any) -> bool:
    """Whether only a comma stands between a whole number and more digits."""
    return (
        all(isinstance(event, yaml.ScalarEvent) and not event.style for event in (left, right))
        and right.start_mark.index - left.end_mark.index == 1
        and re.search(r"(?<![.\d])\d+$", left.value[-40:]) is not None
        and re.match(r"\d+(?![.\d])", right.value) is not None
    )


def _split_decimal(events: list[Any]) -> tuple[Any, Any] | None:
    """`[1,5, 2,5]` and `[2,01,2,03]` give themselves away; `[1,5,2]` is three numbers."""
    pairs = list(pairwise(events))
    joined = [pair for pair in pairs if _joined_by_comma(*pair)]
    spaced = any(
        right.start_mark.index - left.end_mark.index > 1 and right.start_mark.line == left.end_mark.line
        for left, right in pairs
    )
    odd = any(re.search(r"^0\d|[;\s±(]", right.value) for _, right in joined)
    wrapped_pairs = len(joined) * 2 == len(events) > 2
    return joined[0] if joined and (spaced or odd or wrapped_pairs) else None
