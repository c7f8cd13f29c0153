"""The zip in which phyphox packs its CSV files, with a folder about the phone beside them."""

from protokoll.basics import limits
from protokoll.basics.decoding import decode
from protokoll.datafiles.formats.common.raw_file import RawFile
from protokoll.datafiles.formats.plain_text import read_lines
from protokoll.datafiles.tables.table import DataTable
from protokoll.datafiles.text.grid import split_lines, too_large

NAME = "archive of CSV files"
_MOST_TABLES = 20


def recognises(raw: RawFile) -> bool:
    """Whether the file is a zip archive with a few CSV files at its top level."""
    return 0 < len(_members(raw)) <= _MOST_TABLES


def read(raw: RawFile) -> list[DataTable]:
    """Return the tables of all CSV files, each of which counts as a sheet."""
    assert raw.archive
    tables: list[DataTable] = []
    line_count = 0
    for member in _members(raw):
        lines = split_lines(decode(raw.archive.read(member)), raw.name)
        line_count += len(lines)
        if line_count > 2 * limits.ROWS:
            raise too_large(raw.name, f"{limits.ROWS:,} rows")
        tables += read_lines(lines, raw.name, raw.dialect, sheet=member[: -len(".csv")])
    return tables


def _members(raw: RawFile) -> list[str]:
    names = raw.archive.names if raw.archive else []
    return [name for name in names if name.lower().endswith(".csv") and "/" not in name]
