"""The columns of data files that an experiment names, with the notices about them."""

from collections.abc import Iterator
from decimal import Decimal
from pathlib import PurePath
from typing import TYPE_CHECKING

from protokoll.basics import limits
from protokoll.basics.notices import Notice
from protokoll.basics.problems import quoted
from protokoll.basics.units import ONE, Unit
from protokoll.definition.documents.document import Place
from protokoll.definition.documents.files import Files
from protokoll.definition.model import Record
from protokoll.definition.quantities.amounts import Amount
from protokoll.definition.quantities.records import convert_number, with_all_digits, without_noise
from protokoll.definition.quantities.rows import parse_row_span
from protokoll.definition.schema import FileSpec
from protokoll.definition.unit_rules.temperatures import sounds_like_a_difference

if TYPE_CHECKING:
    from protokoll.datafiles import DataColumn, DataFile

_OVERRIDE_REMEDY = (
    "If the file is wrong or was misunderstood, add 'unit' beside 'column': it replaces the file's unit."
)


class Columns:
    """Hands out columns of data files, and reads each file once.

    Notices about them are collected in `notices`.
    """

    def __init__(self, files: Files, notices: list[Notice]) -> None:
        self._files, self._notices = files, notices
        self._data_files: dict[object, DataFile] = {}

    def get(self, spec: FileSpec, place: Place, name: str, unit: Unit | None) -> "DataColumn":
        """Returns a column in the file's unit.

        `unit` is the quantity's, and settles what the file leaves open.
        """
        data_file, file = self._open_file(spec, place)
        with place.locate_errors():
            rows = _rows_of(spec)
            column = data_file.column(
                spec.column, sheet=spec.sheet, run=spec.run, rows=rows, unit=spec.unit, expected=unit
            )
        self._notices += _notices_about_cells(column, name, file)
        if notice := _notice_about_unit(column, name, file):
            self._notices.append(notice)
        return column

    def texts(self, spec: FileSpec, place: Place) -> list[str]:
        """Returns a column's cells as they are written."""
        data_file, _ = self._open_file(spec, place)
        with place.locate_errors():
            return data_file.texts(spec.column, sheet=spec.sheet, run=spec.run, rows=_rows_of(spec))

    def repeats(self, spec: FileSpec, place: Place, name: str, unit: Unit | None) -> tuple[Amount, ...]:
        """Returns a column as one row of repeats, in the unit that the file gives it."""
        column = self._get_convertible(spec, place, name, unit)
        amounts = []
        for row, value in enumerate(column.values):
            if (typed := column.typed(row)) is not None:
                amounts.append(Amount(with_all_digits(typed, value), column.unit))
        return tuple(amounts)

    def record(
        self, spec: FileSpec, place: Place, name: str, unit: Unit | None, *, is_difference: bool | None
    ) -> tuple[Record, Unit]:
        """Returns a column's record and unit: the quantity's `unit`, or the file's if the quantity has none.

        A difference takes no offset between °C and kelvin. `is_difference` is None where nothing says so.
        """
        column = self._get_convertible(spec, place, name, unit)
        file_unit = column.unit if column.unit is not None else unit or ONE
        unit = file_unit if unit is None else unit
        factor = file_unit.factor_to(unit)
        offset = 0 if is_difference else file_unit.offset_to(unit)
        if offset and is_difference is None and sounds_like_a_difference(column.name):
            details = {"typed": quoted(column.name)[1:-1]}
            notice = Notice("celsius-difference", (name,), details, "doubt.column_of_differences")
            self._notices.append(notice)

        def typed(row: int) -> Decimal | None:
            number = column.typed(row)
            return None if number is None else convert_number(without_noise(number), factor, offset)

        stat = None if column.stat is None else column.stat * factor
        # The report prints the origin, and should not tell the folders of this machine.
        path = PurePath(spec.file or "")
        origin = path.name if path.is_absolute() else spec.file
        return Record(column.values * factor + offset, typed, stat=stat, origin=origin), unit

    def _get_convertible(self, spec: FileSpec, place: Place, name: str, unit: Unit | None) -> "DataColumn":
        """Returns a column like `get`, but refuses one whose unit cannot be converted to `unit`."""
        column = self.get(spec, place, name, unit)
        if column.unit is None or unit is None or column.unit.dimension == unit.dimension:
            return column
        source = _describe_unit_origin(column, self._open_file(spec, place)[1])
        cause = (
            f"{column.unit.description} cannot be converted to {unit.description}; the unit is from {source}"
        )
        remedy = "Use a unit of the same kind."
        raise place.error(cause, remedy if spec.unit else f"{remedy} {_OVERRIDE_REMEDY}")

    def _open_file(self, spec: FileSpec, place: Place) -> tuple["DataFile", str]:
        """Returns the parsed data file and its name."""
        from protokoll.datafiles import FileDialect, read_data_file

        if spec.file is None:
            remedy = "Add 'file' here, or once for all columns: in the sample, the part or at the top level."
            raise place.error("no file is named for this column", remedy)
        named_at = place / "file"
        with named_at.locate_errors():
            source = self._files.read_referred(spec.file, named_at.location, "data", limits.DATA_FILE_BYTES)
        dialect = FileDialect(spec.decimal, spec.separator, spec.along)
        key = source.path, dialect
        if key not in self._data_files:
            with place.locate_errors():
                self._data_files[key] = read_data_file(source.content, str(source.path), dialect)
        return self._data_files[key], source.path.name


def _rows_of(spec: FileSpec) -> tuple[int, int | None] | None:
    return None if spec.rows is None else parse_row_span(spec.rows)


def _describe_unit_origin(column: "DataColumn", file: str) -> str:
    """Says where a column's unit comes from, such as `the header 'T (C)' in line 1 of a.csv`."""
    stated = column.column_unit.stated
    if stated is None:
        return file
    origin = stated.origin
    if column.column_unit.is_overridden:
        return origin.place
    if origin.line is None:
        return f"{origin.place} ({file})"
    return f"{origin.place} {quoted(origin.text)} in line {origin.line} of {file}"


def _notices_about_cells(column: "DataColumn", name: str, file: str) -> Iterator[Notice]:
    for notice in column.notices:
        details = {
            "file": file,
            "note": notice.sentence,
            "kind": notice.wording_key,
            "typed": " ".join(quoted(notice.typed)[1:-1].split()),
            "lines": notice.first_lines,
        }
        yield Notice("data-file", (name,), details)


def _notice_about_unit(column: "DataColumn", name: str, file: str) -> Notice | None:
    """Returns a notice if the file's unit is unknown, doubtful, or belongs to no certain column."""
    unit = column.column_unit
    if unit.unplaced:
        origin, code, phrase = unit.unplaced, "doubtful-unit", "doubt.unit_unplaced"
    elif unit.stated and unit.unknown:
        origin, code, phrase = unit.stated.origin, "unknown-unit", None
    elif unit.stated and unit.is_doubtful:
        origin, code = unit.stated.origin, "doubtful-unit"
        phrase = None if unit.unit else "doubt.unit_not_taken"
    else:
        return None
    details = {
        "file": file if origin.line is None else f"{file}:{origin.line}",
        "typed": unit.unknown or quoted(origin.text)[1:-1],
        "unit": str(unit.unit or ""),
    }
    return Notice(code, (name,), details, phrase)
