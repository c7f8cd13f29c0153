"""What the grid shows of a column that comes from a data file."""

from contextlib import suppress
from dataclasses import dataclass

from protokoll.basics import limits
from protokoll.basics.problems import InputError, Refusal
from protokoll.definition.documents.document import Place
from protokoll.definition.documents.validation import read_spec
from protokoll.definition.quantities.columns import Columns
from protokoll.definition.quantities.records import read_unit
from protokoll.definition.schema import FileSpec
from protokoll.editor.form.cells import Rows, rows_of_file
from protokoll.editor.form.model import MOST_ROWS
from protokoll.editor.form.source import FormSource, text_at
from protokoll.editor.storage import fingerprint

_MOST_KEPT = 2000


@dataclass(frozen=True)
class Excerpt:
    """The first rows of a column, and how many rows it has in all."""

    rows: Rows
    count: int


class FileColumns:
    """A cache of excerpts: the form is made anew at every change, and a long file is slow to read."""

    def __init__(self) -> None:
        self._kept: dict[object, Excerpt] = {}

    def excerpt(self, source: FormSource, place: Place, unit: Place, columns: Columns) -> Excerpt:
        """Return a column's first rows, or none if it cannot be read. The build then says why."""
        with suppress(InputError, Refusal):
            spec, location = read_spec(FileSpec, place), (place / "file").location
            file = source.own.files.read_referred(spec.file or "", location, "data", limits.DATA_FILE_BYTES)
            key = fingerprint(file.content), repr(spec), text_at(unit), place.path[-1], source.language
            if key not in self._kept:
                if len(self._kept) > _MOST_KEPT:
                    self._kept.clear()
                self._kept[key] = _read(spec, place, unit, columns, "," if source.language == "de" else ".")
            return self._kept[key]
        return Excerpt([], 0)


def _read(spec: FileSpec, place: Place, unit: Place, columns: Columns, decimal_mark: str) -> Excerpt:
    if place.path[-1] == "labels":
        texts = columns.texts(spec, place)
        return Excerpt([[text] for text in texts[:MOST_ROWS]], len(texts))
    wanted = read_unit(text_at(unit) or None, unit)
    column = columns.get(spec, place, "", wanted)
    return Excerpt(rows_of_file(column, wanted, MOST_ROWS, decimal_mark), len(column.values))
