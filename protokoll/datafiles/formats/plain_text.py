"""Text and CSV of no known format, whose layout is found from its cells."""

from protokoll.datafiles.formats.common.source import Source
from protokoll.datafiles.tables.runs import read_tables
from protokoll.datafiles.tables.table import Table
from protokoll.datafiles.text.dialect import Dialect
from protokoll.datafiles.text.grid import Grid, rows_of
from protokoll.datafiles.text.separators import find_separator

NAME = "text"


def recognises(source: Source) -> bool:
    return source.encoding is not None


def read(source: Source) -> list[Table]:
    return read_lines(source.lines(), source.name, source.dialect)


def read_lines(lines: list[str], name: str, dialect: Dialect, sheet: str | None = None) -> list[Table]:
    """The tables in the lines of a text file."""
    separator = find_separator(lines, name, dialect)
    rows, line_numbers = rows_of(lines)
    grid = Grid(name, rows, separator, sheet, line_numbers, may_be_wide=dialect.along == "rows")
    return read_tables(grid, dialect)
