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
from protokoll.datafiles.dialect import Dialect
from protokoll.datafiles.grid import Grid, split_lines

_SECONDS = 30


def read_workbook(content: bytes, name: str, dialect: Dialect, *, hides_errors: bool) -> list[Grid]:
    script = Path(__file__).with_name("workbook_process.py")
    arguments = [dialect.decimal or ".", str(limits.TABLE_CELLS), str(limits.DATA_FILE_BYTES)]
    try:
        # -P keeps this folder off the path, where its modules could hide the standard library's.
        done = subprocess.run(
            [sys.executable, "-P", str(script), *arguments],
            input=content,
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
    return [
        Grid(name, split_lines(text, name), "\t", sheet, from_spreadsheet=True, hides_errors=hides_errors)
        for sheet, text in json.loads(done.stdout)
    ]
