"""Text and CSV of no known format, whose layout is found from its cells."""

from protokoll.datafiles.formats.common.raw_file import RawFile
from protokoll.datafiles.tables.runs import read_tables
from protokoll.datafiles.tables.table import DataTable
from protokoll.datafiles.text.dialect import FileDialect
from protokoll.datafiles.text.grid import Grid, join_broken_rows
from protokoll.datafiles.text.separators import find_separator

NAME = "text"


def recognises(raw: RawFile) -> bool:
    """Whether the file is text at all."""
    return raw.encoding is not None


def read(raw: RawFile) -> list[DataTable]:
    """Return the tables in the text."""
    return read_lines(raw.lines(), raw.name, raw.dialect)


def read_lines(
    lines: list[str], name: str, dialect: FileDialect, sheet: str | None = None
) -> list[DataTable]:
    """Find the separator of these lines, and return the tables in them."""
    separator = find_separator(lines, name, dialect)
    rows, line_numbers = join_broken_rows(lines)
    grid = Grid(name, rows, separator, sheet, line_numbers, may_be_wide=dialect.along == "rows")
    return read_tables(grid, dialect)
