"""The columns of data files that an experiment names, with the warnings about them."""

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
from protokoll.definition.quantities.records import converted, with_all_digits, without_noise
from protokoll.definition.quantities.rows import row_span
from protokoll.definition.schema import FileSpec
from protokoll.definition.unit_rules.temperatures import sounds_like_a_difference

if TYPE_CHECKING:
    from protokoll.datafiles import Column, DataFile

_MOST_LINES = 5
_OVERRIDE = (
    "If the file is wrong or was misunderstood, add 'unit' beside 'column': it replaces the file's unit."
)


class Columns:
    """Hands out columns of data files, each of which is read once."""

    def __init__(self, files: Files, notices: list[Notice]) -> None:
        self._files, self._notices = files, notices
        self._read: dict[object, DataFile] = {}

    def get(self, spec: FileSpec, place: Place, name: str, unit: Unit | None) -> "Column":
        """In the file's unit. `unit` is the quantity's, which settles what the file leaves open."""
        table, file = self._table(spec, place)
        with place.blamed():
            column = table.column(
                spec.column,
                sheet=spec.sheet,
                run=spec.run,
                rows=_rows_of(spec),
                unit=spec.unit,
                expected=unit,
            )
        self._notices += _findings_in(column, name, file)
        if doubt := _doubt_about_unit(column, name, file):
            self._notices.append(doubt)
        return column

    def texts(self, spec: FileSpec, place: Place) -> list[str]:
        """A column's cells as they are written."""
        table, _ = self._table(spec, place)
        with place.blamed():
            return table.texts(spec.column, sheet=spec.sheet, run=spec.run, rows=_rows_of(spec))

    def repeats(self, spec: FileSpec, place: Place, name: str, unit: Unit | None) -> tuple[Amount, ...]:
        """A column as one row of repeats, in the unit that the file gives it."""
        column = self._convertible(spec, place, name, unit)
        amounts = []
        for row, value in enumerate(column.values):
            if (typed := column.typed(row)) is not None:
                amounts.append(Amount(with_all_digits(typed, value), column.unit))
        return tuple(amounts)

    def record(
        self, spec: FileSpec, place: Place, name: str, unit: Unit | None, is_size: bool | None
    ) -> tuple[Record, Unit]:
        """A column in the quantity's unit, or in its own if the quantity has none.

        `is_size`: whether the numbers are differences, which °C and kelvin measure alike. None if unsaid.
        """
        column = self._convertible(spec, place, name, unit)
        theirs = column.unit if column.unit is not None else unit or ONE
        unit = theirs if unit is None else unit
        factor, offset = theirs.factor_to(unit), 0 if is_size else theirs.offset_to(unit)
        if offset and is_size is None and sounds_like_a_difference(column.name):
            details = {"typed": quoted(column.name)[1:-1]}
            self._notices.append(
                Notice("celsius-difference", (name,), details, "doubt.column_of_differences")
            )

        def typed(row: int) -> Decimal | None:
            number = column.typed(row)
            return None if number is None else converted(without_noise(number), factor, offset)

        stat = None if column.stat is None else column.stat * factor
        # The report prints it, and should not tell the folders of this machine.
        path = PurePath(spec.file or "")
        origin = path.name if path.is_absolute() else spec.file
        return Record(column.values * factor + offset, typed, stat=stat, origin=origin), unit

    def _convertible(self, spec: FileSpec, place: Place, name: str, unit: Unit | None) -> "Column":
        column = self.get(spec, place, name, unit)
        if column.unit is None or unit is None or column.unit.dimension == unit.dimension:
            return column
        source = _source(column, self._table(spec, place)[1])
        cause = f"{column.unit.described} cannot be converted to {unit.described}; the unit is from {source}"
        remedy = "Use a unit of the same kind."
        raise place.error(cause, remedy if spec.unit else f"{remedy} {_OVERRIDE}")

    def _table(self, spec: FileSpec, place: Place) -> tuple["DataFile", str]:
        """With the file's name."""
        from protokoll.datafiles import Dialect, read_data_file

        if spec.file is None:
            remedy = "Add 'file' here, or once for all columns: in the sample, the part or at the top level."
            raise place.error("no file is named for this column", remedy)
        with (place / "file").blamed():
            source = self._files.referred(
                spec.file, (place / "file").location, "data", limits.DATA_FILE_BYTES
            )
        dialect = Dialect(spec.decimal, spec.separator, spec.along)
        if (source.path, dialect) not in self._read:
            with place.blamed():
                self._read[source.path, dialect] = read_data_file(source.content, str(source.path), dialect)
        return self._read[source.path, dialect], source.path.name


def _rows_of(spec: FileSpec) -> tuple[int, int | None] | None:
    return None if spec.rows is None else row_span(spec.rows)


def _source(column: "Column", file: str) -> str:
    """Such as `the header 'T (C)' in line 1 of a.csv`."""
    stated = column.column_unit.stated
    if stated is None:
        return file
    origin = stated.origin
    if column.column_unit.is_overridden:
        return origin.place
    if origin.line is None:
        return f"{origin.place} ({file})"
    return f"{origin.place} {quoted(origin.text)} in line {origin.line} of {file}"


def _findings_in(column: "Column", name: str, file: str) -> Iterator[Notice]:
    for finding in column.findings:
        lines = [*map(str, finding.lines[:_MOST_LINES]), *["…"] * (len(finding.lines) > _MOST_LINES)]
        details = {
            "file": file,
            "note": finding.sentence,
            "kind": finding.kind,
            "typed": " ".join(quoted(finding.typed)[1:-1].split()),
            "lines": ", ".join(lines),
        }
        yield Notice("data-file", (name,), details)


def _doubt_about_unit(column: "Column", name: str, file: str) -> Notice | None:
    unit = column.column_unit
    if unit.unplaced:
        origin, code, phrase = unit.unplaced, "doubtful-unit", "doubt.unit_unplaced"
    elif unit.stated and unit.unknown:
        origin, code, phrase = unit.stated.origin, "unknown-unit", None
    elif unit.stated and unit.is_doubtful:
        origin, code, phrase = (
            unit.stated.origin,
            "doubtful-unit",
            None if unit.unit else "doubt.unit_not_taken",
        )
    else:
        return None
    details = {
        "file": file if origin.line is None else f"{file}:{origin.line}",
        "typed": unit.unknown or quoted(origin.text)[1:-1],
        "unit": str(unit.unit or ""),
    }
    return Notice(code, (name,), details, phrase)
