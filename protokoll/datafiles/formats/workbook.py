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
from protokoll.datafiles.formats.common.source import Source
from protokoll.datafiles.headers.spellings import EVERYDAY
from protokoll.datafiles.tables.runs import read_tables
from protokoll.datafiles.tables.table import Table
from protokoll.datafiles.text.grid import Grid, split_lines

NAME = "spreadsheet"
_SECONDS = 30
_OLD_EXCEL = b"\xd0\xcf\x11\xe0"
_WORKBOOK_PARTS = {"xl/workbook.xml", "xl/workbook.bin", "content.xml"}


def recognises(source: Source) -> bool:
    if source.archive:
        return not _WORKBOOK_PARTS.isdisjoint(source.archive.names)
    return source.content.startswith(_OLD_EXCEL)


def read(source: Source) -> list[Table]:
    hides_errors = source.archive is not None and source.archive.scan_workbook()
    tables: list[Table] = []
    for sheet, text in _sheets(source):
        lines = split_lines(text, source.name)
        grid = Grid(source.name, lines, "\t", sheet, has_true_numbers=True, hides_errors=hides_errors)
        tables += read_tables(grid, source.dialect)
    return tables


def _sheets(source: Source) -> list[tuple[str, str]]:
    """Each sheet's name and tab-separated text."""
    script = Path(__file__).with_name("workbook_process.py")
    arguments = [
        source.dialect.decimal or ".",
        str(limits.TABLE_CELLS),
        str(limits.DATA_FILE_BYTES),
        json.dumps(EVERYDAY),
    ]
    try:
        # -P keeps this folder off the path, where its modules could hide the standard library's.
        done = subprocess.run(
            [sys.executable, "-P", str(script), *arguments],
            input=source.content,
            capture_output=True,
            timeout=_SECONDS,
            check=False,
        )
    except subprocess.TimeoutExpired:
        raise Refusal(
            f"reading the spreadsheet takes over {_SECONDS} s", "Export the table as CSV."
        ) from None
    if done.returncode == 1:
        raise Refusal(
            "the file is damaged, has a password, or is no spreadsheet",
            "Open it in a spreadsheet program and save it again, without a password.",
        )
    if done.returncode:
        raise Refusal(
            f"the spreadsheet is damaged or too large; its sheets may span {limits.TABLE_CELLS:,} cells",
            "Delete stray cells far from the table, or export the table as CSV.",
        )
    return [(sheet, text) for sheet, text in json.loads(done.stdout)]
