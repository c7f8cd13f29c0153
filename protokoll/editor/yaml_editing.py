"""Changing a YAML text only where its content differs, so that comments, order and spacing stay."""

import re
from collections.abc import Iterator
from dataclasses import dataclass
from typing import Any

from protokoll.basics.problems import InputError, Problems, Refusal
from protokoll.definition.attachments.pruning import plain_copy
from protokoll.definition.attachments.yaml_writer import write_in_line
from protokoll.definition.documents.yaml_reader import read_yaml, with_plain_spaces
from protokoll.editor.yaml_outline import YamlChild, YamlValue, end_of_line, outline_of, start_of_line

_INDENT = "  "
_COMMENT = re.compile(r"[ \t]*#.*")


@dataclass(frozen=True)
class _Edit:
    """Replace the characters from `start` to `end` by `text`."""

    start: int
    end: int
    text: str


def content_of(text: str, file: str) -> dict[str, Any]:
    """Read YAML as ordinary dicts, lists, text and None. Raises `InputError`."""
    content: dict[str, Any] = plain_copy(read_yaml(text.encode(), file, Problems()).content)
    return content


def with_content(text: str, wanted: dict[str, Any]) -> str:
    """Change the text so that it reads as `wanted`. The result is read back, and refused if it differs."""
    old = content_of(text, "")
    if old == wanted:
        return text
    text = with_plain_spaces(text if text.endswith("\n") else text + "\n")
    edits = list(_Differ(text).within_mapping(outline_of(text), old, wanted, in_brackets=False))
    # From the end, so that the places stay valid. Two insertions at one place keep their order.
    edits.sort(key=lambda edit: edit.start)
    for edit in reversed(edits):
        text = text[: edit.start] + edit.text + text[edit.end :]
    try:
        if content_of(text, "") == wanted:
            return text
    except InputError:
        pass
    raise Refusal("this cannot be changed without changing other entries", "Change it in the file itself.")


class _Differ:
    """Finds the edits that turn one content into another."""

    def __init__(self, text: str) -> None:
        self._text = text

    def within_mapping(
        self, mapping: YamlValue, old: dict[str, Any], new: dict[str, Any], in_brackets: bool
    ) -> Iterator[_Edit]:
        """Yield the edits that change, remove and add the entries of a mapping."""
        # Of a key that stands twice, the first counts.
        children = {child.key: child for child in reversed(mapping.children) if child.key != "<<"}
        for key, child in children.items():
            if key in new:
                yield from self._edits_for(child, old[key], new[key], in_brackets or mapping.has_brackets)
            else:
                yield self._removal(child)
        # An entry that only `<<` brings is overridden by a new one.
        added = [key for key in new if key not in children and (key not in old or old[key] != new[key])]
        last = mapping.children[-1]
        for key in added:
            if mapping.has_brackets:
                entry = write_in_line({key: new[key]}, in_brackets=True)[1:-1]
                yield _Edit(last.value.end, last.value.end, self._gap_after(last) + f", {entry}")
            else:
                yield self._lines_after(last, _entry_lines(key, new[key], self._indent_of(last)))

    def _edits_for(self, child: YamlChild, old: Any, new: Any, in_brackets: bool) -> Iterator[_Edit]:
        value = child.value
        if old == new:
            return
        if value.kind == "mapping" and isinstance(new, dict) and self._can_keep_mapping(value, old, new):
            yield from self.within_mapping(value, old, new, in_brackets)
        elif value.kind == "list" and isinstance(new, list) and self._can_keep_list(value, old, new):
            yield from self._within_list(value, old, new, in_brackets or value.has_brackets)
        else:
            yield self._replacement(child, new, in_brackets)

    def _can_keep_mapping(self, mapping: YamlValue, old: dict[str, Any], new: dict[str, Any]) -> bool:
        if not old.keys() & new.keys():
            return False
        if old.keys() <= new.keys():
            return True
        return not mapping.has_brackets and self._starts_line(mapping.children[0])

    def _can_keep_list(self, items: YamlValue, old: list[Any], new: list[Any]) -> bool:
        if items.has_brackets:
            return len(old) == len(new)
        return bool(new)

    def _within_list(
        self, items: YamlValue, old: list[Any], new: list[Any], in_brackets: bool
    ) -> Iterator[_Edit]:
        """Yield the edits of a list. Rows keep their places, so it grows or shrinks only at its end."""
        for child, old_item, new_item in zip(items.children, old, new, strict=False):
            yield from self._edits_for(child, old_item, new_item, in_brackets)
        yield from map(self._removal, items.children[len(new) :])
        last = items.children[-1]
        for item in new[len(old) :]:
            yield self._lines_after(last, [_item_line(item, self._indent_of(last))])

    def _replacement(self, child: YamlChild, new: Any, in_brackets: bool) -> _Edit:
        text, value, indent = self._text, child.value, self._indent_of(child)
        if in_brackets:
            return self._replacement_in_brackets(child, new)
        end = end_of_line(text, value.end)
        if child.key is None or (value.has_brackets and new is not None and not isinstance(new, str)):
            first, *others = [write_in_line(new, in_brackets=False)]
        else:
            first, *others = _value_lines(new, indent)
        gap = text[child.key_end : value.start]
        if not gap or not gap.isspace() or "\n" in gap:
            gap = " "
        head = gap + first if first else ""
        comments = self._comments(child, end)
        if comments and "\n" not in text[child.key_end : comments[0].start()]:
            comment = comments.pop(0)
            column = comment.end() - len(comment[0].lstrip()) - child.key_end
            least_gap = "  " if comment[0].startswith("  ") else " "
            head = (head + least_gap).ljust(column) + comment[0].lstrip()
        others += [indent + comment[0].lstrip() for comment in comments]
        return _Edit(child.key_end, end, "\n".join([head, *others]))

    def _replacement_in_brackets(self, child: YamlChild, new: Any) -> _Edit:
        text, value = self._text, child.value
        written = write_in_line(new, in_brackets=True)
        start, end = value.start, value.end
        if child.key is not None:
            colon = "" if text[child.key_end - 1] == ":" else ":"
            written = f"{colon} {'' if new is None else written}"
            start = child.key_end
        if value.start == value.end and (padding := re.compile(r" +(?=[,}])").match(text, end)):
            end = padding.end()
        indent = self._indent_of(child)
        written += "".join(f" {comment[0].lstrip()}\n{indent}" for comment in self._comments(child, end))
        return _Edit(start, end, written)

    def _removal(self, child: YamlChild) -> _Edit:
        """Remove an entry, but keep its comments."""
        end, indent = end_of_line(self._text, child.value.end), self._indent_of(child)
        kept = "".join(f"{indent}{comment[0].lstrip()}\n" for comment in self._comments(child, end))
        return _Edit(start_of_line(self._text, child.start), end + 1, kept)

    def _lines_after(self, child: YamlChild, lines: list[str]) -> _Edit:
        position = end_of_line(self._text, child.value.end) + 1
        return _Edit(position, position, "".join(f"{line}\n" for line in lines))

    def _comments(self, child: YamlChild, end: int) -> list[re.Match[str]]:
        """Find the comments between an entry's key and `end`."""
        comments, position = list[re.Match[str]](), child.key_end
        for start, stop in [*child.value.literal_spans(self._text), (end, end)]:
            comments += _COMMENT.finditer(self._text, position, start)
            position = max(position, stop)
        return comments

    def _gap_after(self, child: YamlChild) -> str:
        """Return the space that the colon of an empty entry needs, also before a comma."""
        return " " if child.value.start == child.value.end else ""

    def _indent_of(self, child: YamlChild) -> str:
        return " " * (child.start - start_of_line(self._text, child.start))

    def _starts_line(self, child: YamlChild) -> bool:
        return self._text.endswith(self._indent_of(child), 0, child.start)


def _entry_lines(key: str, content: Any, indent: str) -> list[str]:
    first, *others = _value_lines(content, indent)
    return [f"{indent}{write_in_line(key, in_brackets=False)}: {first}".rstrip(), *others]


def _item_line(content: Any, indent: str) -> str:
    return f"{indent}- {write_in_line(content, in_brackets=False)}"


def _value_lines(content: Any, indent: str) -> list[str]:
    """Write what follows the colon of a key with this indentation, and the lines below it."""
    inner = indent + _INDENT
    if content is None:
        return [""]
    if isinstance(content, str) and re.fullmatch(r"(?s).*[^\n]\n", content):
        # The digit says how deep the text is indented, where its first line cannot.
        header = f"|{len(_INDENT)}" if content[0] in " \n" else "|"
        return [header, *(inner + line if line else "" for line in content[:-1].split("\n"))]
    if isinstance(content, dict) and content and "column" not in content:
        return ["", *(line for key, entry in content.items() for line in _entry_lines(key, entry, inner))]
    if isinstance(content, list) and any(isinstance(item, list | dict) for item in content):
        return ["", *(_item_line(item, inner) for item in content)]
    return [write_in_line(content, in_brackets=False)]
