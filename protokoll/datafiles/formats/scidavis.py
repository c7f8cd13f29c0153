"""SciDAVis projects (.sciprj): laid out like QtiPlot's, but with each table as XML."""

import re

from protokoll.basics.problems import quoted
from protokoll.datafiles.formats.common.channels import read_count
from protokoll.datafiles.formats.common.project_sheets import ProjectSheet, SheetColumn, tables_of_sheets
from protokoll.datafiles.formats.common.raw_file import RawFile
from protokoll.datafiles.formats.common.xml_elements import read_elements
from protokoll.datafiles.notices import DataNotice
from protokoll.datafiles.tables.table import DataTable

NAME = "SciDAVis project"
_SIGNATURE = re.compile(r"SciDAVis \S+ project file")
_TABLE_START = re.compile(r"\n<table>\n\d+\n")
_TABLE_END = "</table>"


def recognises(raw: RawFile) -> bool:
    """Whether the first line names a project of SciDAVis."""
    return bool(_SIGNATURE.match(raw.opening))


def read(raw: RawFile) -> list[DataTable]:
    """Return the project's tables, each as a sheet."""
    opening, *parts = _TABLE_START.split(raw.text)
    sheets = []
    column_count = 0
    line = opening.count("\n") + 1
    for part in parts:
        line += 3  # the line breaks in _TABLE_START
        xml, end, _ = part.partition(_TABLE_END)
        sheets.append(_read_sheet(raw, xml + end, line))
        line += part.count("\n")
        column_count += max(len(sheets[-1].columns), 1)
        raw.check_size(all_columns=column_count)
    return tables_of_sheets(raw, sheets)


def _read_sheet(raw: RawFile, xml: str, line: int) -> ProjectSheet:
    sheet = ProjectSheet()
    column = SheetColumn()
    is_masked = False
    for path, attributes, content in read_elements(xml, raw.name, "SciDAVis", line):
        if path == ("column", "row") and attributes.get("invalid") != "yes":
            number = read_count(attributes.get("index", ""))
            if number is None or number in column.cells:
                cause = "a row of the table has no number of its own"
                raise raw.error(line, cause, "Save the file again in SciDAVis.")
            if content.strip():
                column.cells[number] = content.strip()
        elif path == ("column", "comment"):
            column.comment = content
        elif path == ("column", "mask"):
            is_masked = True
        elif path == ("column",):
            column.name = attributes.get("name", "")
            sheet.columns.append(column)
            raw.check_size(columns=len(sheet.columns))
            if is_masked:
                text = f"The masked cells of column {quoted(column.name)} are read like the others"
                sheet.notices += (DataNotice(None, text, "data.masked", column.name),)
            column = SheetColumn()
            is_masked = False
        elif not path:
            sheet.name = attributes.get("name", "")
    return sheet
