"""Writing what was entered in the form into the file."""

import re
import unicodedata
from collections.abc import Sequence
from typing import Annotated, Any, Literal

from pydantic import AfterValidator, BaseModel, ConfigDict, Field

from protokoll.basics.problems import Location, located
from protokoll.definition.documents.files import Files
from protokoll.definition.documents.yaml_reader import with_plain_spaces
from protokoll.editor.form.cells import content_from_rows
from protokoll.editor.form.entries import OwnEntries
from protokoll.editor.form.model import KeyPath
from protokoll.editor.storage import StoredText
from protokoll.editor.yaml_editing import content_of, with_content

_LINE_ENDS = re.compile("\r\n|[\r\v\f\x85\u2028\u2029]")
_NOT_IN_YAML = re.compile("[\x00-\x08\x0e-\x1f\x7f-\x9f\ud800-\udfff\ufeff\ufffe\uffff]")


def _storable(text: str) -> str:
    """Clean pasted text of the characters that YAML refuses or reads as something else."""
    text = _NOT_IN_YAML.sub("", _LINE_ENDS.sub("\n", text))
    return with_plain_spaces(unicodedata.normalize("NFC", text))


_Text = Annotated[str, AfterValidator(_storable)]
_Line = Annotated[str, AfterValidator(lambda text: re.sub(r"[\n\t]", " ", _storable(text)).strip())]


class _Change(BaseModel):
    model_config = ConfigDict(extra="forbid")

    path: KeyPath = Field(min_length=1, max_length=8)
    stamp: str
    """The stamp of the entry when the browser last saw it."""


class LineChange(_Change):
    """A new value for a field of one line."""

    kind: Literal["line"]
    value: _Line


class InstrumentChange(_Change):
    """The name of an instrument that exists only for as long as it has one."""

    kind: Literal["instrument"]
    value: _Line
    path: KeyPath = Field(min_length=3, max_length=3)
    quantity: KeyPath = Field(min_length=2, max_length=8)


class TextChange(_Change):
    """A new text of several lines."""

    kind: Literal["text"]
    value: _Text


class ListChange(_Change):
    """New names of authors, or of the samples' files."""

    kind: Literal["names", "files"]
    value: list[_Line] | None


class ColumnChange(_Change):
    """New rows for a column of the grid, or the keys that choose a data file's column."""

    kind: Literal["column"]
    value: list[list[_Line]] | dict[str, str | None]


class ExclusionsChange(_Change):
    """The rows that are left out, each with its reason."""

    kind: Literal["exclusions"]
    value: list[tuple[_Line, _Line]]


Change = Annotated[
    LineChange | InstrumentChange | TextChange | ListChange | ColumnChange | ExclusionsChange,
    Field(discriminator="kind"),
]


def save_changes(stored: StoredText, files: Files, changes: Sequence[Change]) -> list[dict[str, Any]]:
    """Save each change whose entry has not been changed elsewhere, and return what came of each."""
    own = OwnEntries(content_of(stored.text, str(stored.path)), stored.path, files)
    conflicts = [change.path for change in changes if change.stamp != own.stamp(change.path)]
    text_files: list[tuple[StoredText, str]] = []
    for change in changes:
        if change.path in conflicts:
            continue
        if isinstance(change, TextChange) and (text_file := own.text_file(change.path)):
            text_files.append((text_file, change.value.rstrip() + "\n"))
            continue
        _apply(change, own)
    with located(Location(str(stored.path))):
        stored.replace_with(with_content(stored.text, own.content))
    for text_file, text in text_files:
        text_file.replace_with(text)
    return [_outcome(change.path, own, is_saved=change.path not in conflicts) for change in changes]


def _outcome(path: KeyPath, own: OwnEntries, *, is_saved: bool) -> dict[str, Any]:
    """Return the entry's new stamp and, if the change was not saved, what the file has in its place."""
    outcome: dict[str, Any] = {"is_saved": is_saved, "stamp": own.stamp(path)}
    if not is_saved:
        text_file = own.text_file(path)
        outcome["content"] = text_file.text if text_file else own.get(path)
    return outcome


def _apply(change: Change, own: OwnEntries) -> None:
    content = _content(change, own.get(change.path))
    if isinstance(change, InstrumentChange):
        own.set((*change.quantity, "instrument"), change.path[-2] if content else None)
        if content is None:
            own.remove(change.path[:-1])
    if content is None and change.path[-2:-1] == ("accept",):
        own.remove(change.path)
    else:
        own.set(change.path, content)


def _content(change: Change, old: Any) -> Any:
    """Return what the file gets in place of `old`."""
    match change:
        case LineChange() | InstrumentChange():
            return change.value or None
        case TextChange():
            text = change.value.rstrip().lstrip("\n")
            return f"{text}\n" if "\n" in text else text or None
        case ListChange():
            return change.value
        case ExclusionsChange():
            return [_exclusion(rows, reason) for rows, reason in change.value if rows or reason] or None
    if isinstance(change.value, dict):
        return dict(change.value)
    return content_from_rows(change.value, old, change.path[-1])


def _exclusion(rows: str, reason: str) -> dict[str, str | None]:
    return {"row" if rows.isdecimal() else "rows": rows or None, "reason": reason or None}
