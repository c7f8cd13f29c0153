"""QtiPlot projects (.qti): each `<table>` is a sheet, with tabs between its cells."""

import re

from protokoll.basics.problems import InputError, Location, error_at
from protokoll.datafiles.formats.common.channels import read_count
from protokoll.datafiles.formats.common.project_sheets import Sheet, SheetColumn, tables_of_sheets
from protokoll.datafiles.formats.common.sizes import check_size
from protokoll.datafiles.formats.common.source import Source
from protokoll.datafiles.tables.table import Table

NAME = "QtiPlot project"
# SciDAVis kept this layout in its first version.
_SIGNATURE = re.compile(r"(?:QtiPlot \S+|SciDAVis 0\.1\.\S+) project file")
_ROLE = re.compile(r"\[(?:X|Y|Z|xEr|yEr|L)\]$")


def recognises(source: Source) -> bool:
    return bool(_SIGNATURE.match(source.opening))


def read(source: Source) -> list[Table]:
    # The lines of a project's plots and pictures may be longer than a table's.
    check_size(source, rows=source.text.count("\n") // 2)
    lines = source.text.split("\n")
    sheets = []
    column_count = cell_count = 0
    start = None
    for row, line in enumerate(lines):
        if line == "<table>" and start is None:
            start = row
        elif line == "</table>" and start is not None:
            cell_count += sum(line.count("\t") for line in lines[start:row])
            check_size(source, all_columns=column_count, cells=cell_count)
            sheets.append(_read_sheet(source, lines, range(start + 1, row)))
            column_count += len(sheets[-1].columns)
            start = None
    if start is not None:
        raise _damage(source, start, "the table has no end")
    return tables_of_sheets(source, sheets)


def _read_sheet(source: Source, lines: list[str], rows: range) -> Sheet:
    sheet = Sheet(lines[rows.start].partition("\t")[0])
    is_data = has_data = False
    for row in rows[1:]:
        key, *cells = lines[row].split("\t")
        if key in ("<data>", "</data>"):
            is_data, has_data = key == "<data>", True
        elif is_data:
            _add_row(source, sheet, row, key, cells)
        elif key == "header":
            check_size(source, columns=len(cells))
            sheet.columns = [SheetColumn(_ROLE.sub("", cell)) for cell in cells]
        elif key == "Comments":
            for column, comment in zip(sheet.columns, cells, strict=False):
                column.comment = comment
    if not has_data:
        raise _damage(source, rows.start, "the table has no section <data>")
    return sheet


def _add_row(source: Source, sheet: Sheet, row: int, key: str, cells: list[str]) -> None:
    if not key and not any(cells):
        return
    number = read_count(key)
    if number is None:
        raise _damage(source, row, "the row does not start with its number")
    if any(cells[len(sheet.columns) :]):
        raise _damage(source, row, f"the row has more cells than the table's {len(sheet.columns)} columns")
    for column, cell in zip(sheet.columns, cells, strict=False):
        if number in column.cells:
            raise _damage(source, row, f"the row number {number} occurs twice")
        if cell.strip():
            column.cells[number] = cell.strip()


def _damage(source: Source, row: int, cause: str) -> InputError:
    return error_at(Location(source.name, row + 1), cause, "Export the table from QtiPlot as ASCII.")
