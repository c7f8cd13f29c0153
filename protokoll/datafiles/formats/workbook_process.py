"""A script: a workbook on standard input becomes JSON, with each sheet's name and tab-separated text.

Its arguments are the decimal mark and the most cells and characters. It exits with 1 for a damaged file.
"""

import contextlib
import datetime
import io
import json
import sys

_MEMORY_BYTES = 700 * 2**20
_MOST_SHEETS = 200
_MOST_ROWS = 2**21
_TOO_LARGE = 3


def _limit_memory() -> None:
    if sys.platform != "win32":
        import resource

        with contextlib.suppress(ValueError, OSError):  # a tighter limit is in force, or none can be set
            resource.setrlimit(resource.RLIMIT_CORE, (0, 0))
            resource.setrlimit(resource.RLIMIT_AS, (_MEMORY_BYTES, _MEMORY_BYTES))


def _cell_text(cell: object, decimal: str) -> str:
    if isinstance(cell, float):
        # A spreadsheet shows 15 digits; the rest is binary noise.
        return f"{cell:.15g}".replace(".", decimal)
    if isinstance(cell, datetime.time):
        cell = datetime.datetime.combine(datetime.date.min, cell) - datetime.datetime.min
    if isinstance(cell, datetime.timedelta):
        minutes, seconds = divmod(round(abs(cell.total_seconds()), 3), 60)
        clock = f"{minutes // 60:.0f}:{minutes % 60:02.0f}:{seconds:06.3f}".rstrip("0").rstrip(".")
        return ("-" if cell.days < 0 else "") + clock.replace(".", decimal)
    text = " ".join(str(cell).replace("\0", "").split())
    return '"' + text.replace('"', '""') + '"' if '"' in text else text


def _convert(decimal: str, cells_left: int, characters_left: int) -> None:
    from python_calamine import CalamineWorkbook, SheetTypeEnum

    workbook = CalamineWorkbook.from_filelike(io.BytesIO(sys.stdin.buffer.read()))
    names = [sheet.name for sheet in workbook.sheets_metadata if sheet.typ == SheetTypeEnum.WorkSheet]
    sheets: list[tuple[str, str]] = []
    rows_left = _MOST_ROWS
    for name in names:
        sheet = workbook.get_sheet_by_name(name)
        if sheet.end is None:
            continue
        rows_left -= sheet.end[0] + 1
        cells_left -= (sheet.end[0] + 1) * (sheet.end[1] + 1)
        if min(cells_left, rows_left) < 0 or len(sheets) == _MOST_SHEETS:
            raise MemoryError
        lines = []
        for row in sheet.to_python(skip_empty_area=False):
            lines.append("\t".join([_cell_text(cell, decimal) for cell in row]))
            characters_left -= len(lines[-1])
            if characters_left < 0:
                raise MemoryError
        sheets.append((name, "\n".join(lines)))
    json.dump(sheets, sys.stdout)


if __name__ == "__main__":
    _limit_memory()
    try:
        _convert(sys.argv[1], int(sys.argv[2]), int(sys.argv[3]))
    except Exception as error:
        # The parser has a limit of its own, which only its message tells from damage.
        sys.exit(_TOO_LARGE if isinstance(error, MemoryError) or "limit" in str(error) else 1)
