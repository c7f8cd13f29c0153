"""SciDAVis projects (.sciprj): laid out like QtiPlot's, but with each table as XML."""

import re

from protokoll.basics.problems import Location, error_at, quoted
from protokoll.datafiles.formats.common.channels import read_count
from protokoll.datafiles.formats.common.project_sheets import Sheet, SheetColumn, tables_of_sheets
from protokoll.datafiles.formats.common.sizes import check_size
from protokoll.datafiles.formats.common.source import Source
from protokoll.datafiles.formats.common.xml_elements import read_elements
from protokoll.datafiles.tables.table import Remark, Table

NAME = "SciDAVis project"
_SIGNATURE = re.compile(r"SciDAVis \S+ project file")
_TABLE_START = re.compile(r"\n<table>\n\d+\n")
_TABLE_END = "</table>"


def recognises(source: Source) -> bool:
    return bool(_SIGNATURE.match(source.opening))


def read(source: Source) -> list[Table]:
    opening, *parts = _TABLE_START.split(source.text)
    sheets = []
    column_count = 0
    line = opening.count("\n") + 1
    for part in parts:
        line += 3
        xml, end, _ = part.partition(_TABLE_END)
        sheets.append(_read_sheet(source, xml + end, line))
        line += part.count("\n")
        column_count += max(len(sheets[-1].columns), 1)
        check_size(source, all_columns=column_count)
    return tables_of_sheets(source, sheets)


def _read_sheet(source: Source, xml: str, line: int) -> Sheet:
    sheet = Sheet()
    column = SheetColumn()
    is_masked = False
    for path, attributes, content in read_elements(xml, source.name, "SciDAVis", line):
        if path == ("column", "row") and attributes.get("invalid") != "yes":
            number = read_count(attributes.get("index", ""))
            if number is None or number in column.cells:
                cause = "a row of the table has no number of its own"
                raise error_at(Location(source.name, line), cause, "Save the file again in SciDAVis.")
            if content.strip():
                column.cells[number] = content.strip()
        elif path == ("column", "comment"):
            column.comment = content
        elif path == ("column", "mask"):
            is_masked = True
        elif path == ("column",):
            column.name = attributes.get("name", "")
            sheet.columns.append(column)
            check_size(source, columns=len(sheet.columns))
            if is_masked:
                doubt = f"The masked cells of column {quoted(column.name)} are read like the others"
                sheet.doubts += (Remark(None, doubt, "data.masked", column.name),)
            column = SheetColumn()
            is_masked = False
        elif not path:
            sheet.name = attributes.get("name", "")
    return sheet
