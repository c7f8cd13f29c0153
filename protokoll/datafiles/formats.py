"""From bytes to grids. The content decides the format, since instruments and people misname files."""

from protokoll.basics import limits
from protokoll.basics.decoding import decode_with_encoding
from protokoll.basics.problems import Location, Refusal, error_at, located
from protokoll.datafiles.datafile import DataFile
from protokoll.datafiles.dialect import Dialect
from protokoll.datafiles.grid import Grid, rows_of, split_lines, too_large
from protokoll.datafiles.runs import read_tables
from protokoll.datafiles.separators import find_separator

_ZIP = b"PK\x03\x04"
_OLD_EXCEL = b"\xd0\xcf\x11\xe0"
_WORKBOOK_PARTS = {"xl/workbook.xml", "xl/workbook.bin", "content.xml"}
_MOST_PACKED_TABLES = 20
_EXPORT = "Export the measurement as CSV, text or xlsx."
_UNSAID = Dialect()


def read_data_file(content: bytes, name: str, dialect: Dialect = _UNSAID) -> DataFile:
    """Find the tables in a file. `name` is for messages."""
    dialect.check()
    if len(content) > limits.DATA_FILE_BYTES:
        raise too_large(name, f"{limits.DATA_FILE_BYTES // 2**20} MB")
    with located(Location(name)):
        form, grids = _read_grids(content, name, dialect)
    tables = [table for grid in grids for table in read_tables(grid)]
    if not tables:
        if not any(line.strip() for grid in grids for line in grid.lines):
            raise error_at(Location(name), "the file is empty", "Export or save it again.")
        remedy = "Check that it holds the measurements; the key separator says how its columns are separated."
        raise error_at(Location(name), "the file has no rows of numbers", remedy)
    return DataFile(name, form, tables, dialect)


def _read_grids(content: bytes, name: str, dialect: Dialect) -> tuple[str, list[Grid]]:
    if content.startswith(_ZIP):
        return _read_archive(content, name, dialect)
    if content.startswith(_OLD_EXCEL):
        from protokoll.datafiles.workbook import read_workbook

        return "spreadsheet", read_workbook(content, name, dialect, hides_errors=False)
    try:
        text, encoding = decode_with_encoding(content)
    except Refusal:
        raise Refusal("the file is neither text nor a spreadsheet", _EXPORT) from None
    start = text[:2000].lstrip()
    if start.startswith(("<?xml", "<cassylab", "<!DOCTYPE", "<!doctype", "<html")):
        from protokoll.datafiles.labx import read_labx

        return "CASSY Lab 2", [read_labx(text, name)]
    if start.startswith("CL4") and name.lower().endswith(".lab"):
        raise Refusal("the format of CASSY Lab 1 cannot be read", "Save it as .labx or text in CASSY Lab.")
    return f"text in {encoding}", [_text_grid(text, name, dialect)]


def _read_archive(content: bytes, name: str, dialect: Dialect) -> tuple[str, list[Grid]]:
    from protokoll.datafiles.archive import Archive
    from protokoll.datafiles.labx import read_labx
    from protokoll.datafiles.workbook import read_workbook

    archive = Archive(content)
    if _WORKBOOK_PARTS.intersection(archive.names):
        return "spreadsheet", read_workbook(content, name, dialect, hides_errors=archive.scan_workbook())
    if "data.xml" in archive.names:
        return "CASSY Lab 2", [read_labx(decode_with_encoding(archive.read("data.xml"))[0], name)]
    # phyphox packs its CSV files, with a folder about the phone beside them.
    members = [member for member in archive.names if member.lower().endswith(".csv") and "/" not in member]
    if not 0 < len(members) <= _MOST_PACKED_TABLES:
        raise Refusal("the archive is no spreadsheet, CASSY file or phyphox export", f"Unpack it. {_EXPORT}")
    grids: list[Grid] = []
    for member in members:
        grids.append(_text_grid(decode_with_encoding(archive.read(member))[0], name, dialect, member[:-4]))
        if sum(len(grid.lines) for grid in grids) > 2 * limits.ROWS:
            raise too_large(name, f"{limits.ROWS:,} rows")
    return "archive of CSV files", grids


def _text_grid(text: str, name: str, dialect: Dialect, sheet: str | None = None) -> Grid:
    lines = split_lines(text, name)
    separator = find_separator(lines, name, dialect)
    rows, line_numbers = rows_of(lines)
    return Grid(name, rows, separator, sheet, line_numbers)
