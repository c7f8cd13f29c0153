"""The zip in which phyphox packs its CSV files, with a folder about the phone beside them."""

from protokoll.basics import limits
from protokoll.basics.decoding import decode
from protokoll.datafiles.formats.common.source import Source
from protokoll.datafiles.formats.plain_text import read_lines
from protokoll.datafiles.tables.table import Table
from protokoll.datafiles.text.grid import split_lines, too_large

NAME = "archive of CSV files"
_MOST_TABLES = 20


def recognises(source: Source) -> bool:
    return 0 < len(_members(source)) <= _MOST_TABLES


def read(source: Source) -> list[Table]:
    assert source.archive
    tables: list[Table] = []
    line_count = 0
    for member in _members(source):
        lines = split_lines(decode(source.archive.read(member)), source.name)
        line_count += len(lines)
        if line_count > 2 * limits.ROWS:
            raise too_large(source.name, f"{limits.ROWS:,} rows")
        tables += read_lines(lines, source.name, source.dialect, sheet=member[: -len(".csv")])
    return tables


def _members(source: Source) -> list[str]:
    names = source.archive.names if source.archive else []
    return [name for name in names if name.lower().endswith(".csv") and "/" not in name]
