"""Looking into a dropped file before it is stored."""

from typing import Any

from protokoll.basics import limits
from protokoll.basics.problems import Location, Refusal, located
from protokoll.datafiles import FileDialect, read_data_file
from protokoll.definition.documents.files import Files
from protokoll.definition.pictures.images import image_from_bytes
from protokoll.definition.schema import Language
from protokoll.editor.form.cells import rows_of_file
from protokoll.editor.form.source import unit_text

_MOST_COLUMNS = 200
_FIRST_ROWS = 4


def columns_in(content: bytes, name: str, decimal: str | None, language: Language) -> list[dict[str, Any]]:
    """Describe each column of numbers: the keys that select it, and its first rows. Raises `InputError`."""
    with located(Location(name)):
        columns = read_data_file(content, name, FileDialect(decimal)).all_columns()
        if not columns:
            raise Refusal("the file has no rows of numbers", "Check that it holds the measurements.")
    described = []
    for column in columns[:_MOST_COLUMNS]:
        keys = {"column": column.name, "sheet": column.sheet, "run": column.run, "decimal": decimal}
        rows = rows_of_file(column, column.unit, _FIRST_ROWS, "," if language == "de" else ".")
        described.append(
            {
                "keys": {key: str(value) for key, value in keys.items() if value is not None},
                "unit": unit_text(str(column.unit or column.unknown_unit or "")),
                "count": len(column.values),
                "first": [row[0] for row in rows],
            }
        )
    return described


def check_image(content: bytes, name: str, files: Files) -> None:
    """Raise `InputError` unless a report can print this image."""
    with located(Location(name)):
        if len(content) > limits.IMAGE_BYTES:
            cause = f"it is larger than the limit of {limits.IMAGE_BYTES // 2**20} MB"
            raise Refusal(cause, "Save it with fewer pixels.")
        image_from_bytes(content, name, Location(name), files)
