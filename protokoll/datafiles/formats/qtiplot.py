"""QtiPlot projects (.qti): each `<table>` is a sheet, with tabs between its cells."""

import re

from protokoll.basics.problems import InputError
from protokoll.datafiles.formats.common.channels import read_count
from protokoll.datafiles.formats.common.project_sheets import ProjectSheet, SheetColumn, tables_of_sheets
from protokoll.datafiles.formats.common.raw_file import RawFile
from protokoll.datafiles.tables.table import DataTable

NAME = "QtiPlot project"
# SciDAVis kept this layout in its first version.
_SIGNATURE = re.compile(r"(?:QtiPlot \S+|SciDAVis 0\.1\.\S+) project file")
_ROLE = re.compile(r"\[(?:X|Y|Z|xEr|yEr|L)\]$")


def recognises(raw: RawFile) -> bool:
    """Whether the first line names a project of QtiPlot."""
    return bool(_SIGNATURE.match(raw.opening))


def read(raw: RawFile) -> list[DataTable]:
    """Return the project's tables, each as a sheet."""
    # The lines of a project's plots and pictures may be longer than a table's.
    raw.check_size(rows=raw.text.count("\n") // 2)
    lines = raw.text.split("\n")
    sheets = []
    column_count = cell_count = 0
    start = None
    for row, line in enumerate(lines):
        if line == "<table>" and start is None:
            start = row
        elif line == "</table>" and start is not None:
            cell_count += sum(line.count("\t") for line in lines[start:row])
            raw.check_size(all_columns=column_count, cells=cell_count)
            sheets.append(_read_sheet(raw, lines, range(start + 1, row)))
            column_count += len(sheets[-1].columns)
            start = None
    if start is not None:
        raise _damage(raw, start, "the table has no end")
    return tables_of_sheets(raw, sheets)


def _read_sheet(raw: RawFile, lines: list[str], rows: range) -> ProjectSheet:
    sheet = ProjectSheet(lines[rows.start].partition("\t")[0])
    is_data = has_data = False
    for row in rows[1:]:
        key, *cells = lines[row].split("\t")
        if key in ("<data>", "</data>"):
            is_data, has_data = key == "<data>", True
        elif is_data:
            _store_row(raw, sheet, row, key, cells)
        elif key == "header":
            raw.check_size(columns=len(cells))
            sheet.columns = [SheetColumn(_ROLE.sub("", cell)) for cell in cells]
        elif key == "Comments":
            for column, comment in zip(sheet.columns, cells, strict=False):
                column.comment = comment
    if not has_data:
        raise _damage(raw, rows.start, "the table has no section <data>")
    return sheet


def _store_row(raw: RawFile, sheet: ProjectSheet, row: int, key: str, cells: list[str]) -> None:
    """Store one row's cells in the sheet that is being built. `key` is the row's number as written."""
    if not key and not any(cells):
        return
    number = read_count(key)
    if number is None:
        raise _damage(raw, row, "the row does not start with its number")
    if any(cells[len(sheet.columns) :]):
        raise _damage(raw, row, f"the row has more cells than the table's {len(sheet.columns)} columns")
    for column, cell in zip(sheet.columns, cells, strict=False):
        if number in column.cells:
            raise _damage(raw, row, f"the row number {number} occurs twice")
        if cell.strip():
            column.cells[number] = cell.strip()


def _damage(raw: RawFile, row: int, cause: str) -> InputError:
    return raw.error(row + 1, cause, "Export the table from QtiPlot as ASCII.")
