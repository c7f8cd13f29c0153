"""xlsx, xls and ods.

The parser allocates the whole rectangle that a sheet claims, and aborts when memory runs out.
So it runs in a process of its own, with limits on memory and time.
"""

import json
import subprocess
import sys
from pathlib import Path

from protokoll.basics import limits
from protokoll.basics.problems import Refusal
from protokoll.datafiles.formats.common.raw_file import RawFile
from protokoll.datafiles.headers.spellings import EVERYDAY_UNITS
from protokoll.datafiles.tables.runs import read_tables
from protokoll.datafiles.tables.table import DataTable
from protokoll.datafiles.text.grid import Grid, split_lines

NAME = "spreadsheet"
_SECONDS = 30
_OLD_EXCEL = b"\xd0\xcf\x11\xe0"
_WORKBOOK_PARTS = {"xl/workbook.xml", "xl/workbook.bin", "content.xml"}


def recognises(raw: RawFile) -> bool:
    """Whether the file is a zip archive with a workbook in it, or has the signature of an xls file."""
    if raw.archive:
        return not _WORKBOOK_PARTS.isdisjoint(raw.archive.names)
    return raw.content.startswith(_OLD_EXCEL)


def read(raw: RawFile) -> list[DataTable]:
    """Return the tables on all sheets."""
    hides_errors = raw.archive is not None and raw.archive.scan_workbook()
    tables: list[DataTable] = []
    for sheet, text in _read_sheets(raw):
        lines = split_lines(text, raw.name)
        grid = Grid(raw.name, lines, "\t", sheet, has_true_numbers=True, hides_errors=hides_errors)
        tables += read_tables(grid, raw.dialect)
    return tables


def _read_sheets(raw: RawFile) -> list[tuple[str, str]]:
    """Run `workbook_process.py`, and return each sheet's name and tab-separated text."""
    script = Path(__file__).with_name("workbook_process.py")
    arguments = [
        raw.dialect.decimal or ".",
        str(limits.TABLE_CELLS),
        str(limits.DATA_FILE_BYTES),
        json.dumps(EVERYDAY_UNITS),
    ]
    try:
        # -P keeps this folder off the path, where its modules could hide the standard library's.
        process = subprocess.run(
            [sys.executable, "-P", str(script), *arguments],
            input=raw.content,
            capture_output=True,
            timeout=_SECONDS,
            check=False,
        )
    except subprocess.TimeoutExpired:
        cause = f"reading the spreadsheet takes over {_SECONDS} s"
        raise Refusal(cause, "Export the table as CSV.") from None
    if process.returncode == 1:
        raise Refusal(
            "the file is damaged, has a password, or is no spreadsheet",
            "Open it in a spreadsheet program and save it again, without a password.",
        )
    if process.returncode:
        raise Refusal(
            f"the spreadsheet is damaged or too large; its sheets may span {limits.TABLE_CELLS:,} cells",
            "Delete stray cells far from the table, or export the table as CSV.",
        )
    return [(sheet, text) for sheet, text in json.loads(process.stdout)]
