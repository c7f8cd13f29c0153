"""A script: a workbook on standard input becomes JSON, with each sheet's name and tab-separated text.

Its arguments are the decimal mark, the most cells and characters, and in JSON the units of formats.
It exits with 1 for a damaged file.
It imports nothing from the package, which would take longer than most workbooks do.
"""

import contextlib
import datetime
import io
import json
import posixpath
import re
import sys
import zipfile
from collections.abc import Iterator
from typing import Any
from xml.etree import ElementTree

_MEMORY_BYTES = 700 * 2**20
_MOST_SHEETS = 200
_MOST_ROWS = 2**21
_MOST_COLUMNS = 2**14
_TOO_LARGE = 3
_BUILT_IN_PERCENT = {"9": "0%", "10": "0.00%"}
_FORMAT_LITERAL = re.compile(r'"[^"]*"|[\\_*].|\[[^\]]*\]')
_UNIT_LITERAL = re.compile(r'(?:[0#?]|General)((?:"[^"]*"|\\.| )+)(?:;|$)')
_ODS_FORMAT = re.compile(rb"percentage|<text:p>[-\d.,]+ [^\d<]{1,5}</text:p>")
_ISO_DURATION = re.compile(r"PT(\d{1,6})H(\d\d)M(\d\d(?:\.\d+)?)S")
_CELL_ADDRESS = re.compile(r"([A-Z]{1,3})(\d+)")

_UNITS = frozenset(json.loads(sys.argv[4]))

_CellUnits = dict[int, dict[int, str]]
"""The unit that a cell shows, by its row and column, both counted from 0."""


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
    if isinstance(cell, datetime.datetime):
        rounded = cell + datetime.timedelta(microseconds=500)
        return rounded.isoformat(" ", "milliseconds").removesuffix(".000")
    if isinstance(cell, datetime.time):
        cell = datetime.datetime.combine(datetime.date.min, cell) - datetime.datetime.min
    # From 24 hours on, a duration in an ods file arrives as it is stored.
    if isinstance(cell, str) and (duration := _ISO_DURATION.fullmatch(cell)):
        hours, minutes, seconds = map(float, duration.groups())
        cell = datetime.timedelta(hours=hours, minutes=minutes, seconds=seconds)
    if isinstance(cell, datetime.timedelta):
        minutes, seconds = divmod(round(abs(cell.total_seconds()), 3), 60)
        clock = f"{minutes // 60:.0f}:{minutes % 60:02.0f}:{seconds:06.3f}".rstrip("0").rstrip(".")
        sign = "-" if cell.days < 0 else ""
        return sign + clock.replace(".", decimal)
    text = " ".join(str(cell).replace("\0", "").split())
    return '"' + text.replace('"', '""') + '"' if '"' in text else text


def _row_text(cells: list[Any], units: dict[int, str], decimal: str) -> str:
    """Return a row with tabs between its cells, and with the units that their formats show."""
    texts = [_cell_text(cell, decimal) for cell in cells]
    for column, unit in units.items():
        cell = cells[column] if column < len(cells) else None
        if isinstance(cell, float | int) and not isinstance(cell, bool):
            shown = cell * 100.0 if unit == "%" else cell
            texts[column] = f"{_cell_text(shown, decimal)} {unit}"
    return "\t".join(texts)


def _restore_midnights(rows: list[list[Any]]) -> None:
    """Turn bare dates into midnights in columns of dates with times. The parser drops 00:00."""
    dated = [cells for cells in rows if datetime.date in map(type, cells)]
    if not dated:
        return
    timed = {column for cells in rows for column, cell in enumerate(cells) if type(cell) is datetime.datetime}
    for cells in dated:
        for column in timed:
            if type(cells[column]) is datetime.date:
                cells[column] = datetime.datetime.combine(cells[column], datetime.time.min)


def _shown_units(content: bytes) -> dict[str, _CellUnits]:
    """Return the units that cell formats add, as in 10 % for 0.1, by sheet. The main parser omits them."""
    if not content.startswith(b"PK"):
        return _units_in_xls(content)
    archive = zipfile.ZipFile(io.BytesIO(content))
    names = archive.namelist()
    if "xl/workbook.xml" in names and "xl/styles.xml" in names:
        return _units_in_xlsx(archive)
    if "content.xml" in names and _ODS_FORMAT.search(archive.read("content.xml")):
        return _units_in_ods(archive)
    return {}


def _unit_of(number_format: str) -> str:
    """Return the unit that a number format shows, or an empty text. A quoted % does not scale the number."""
    if "%" in _FORMAT_LITERAL.sub("", number_format):
        return "%"
    literal = _UNIT_LITERAL.search(number_format)
    text = re.sub(r'["\\]', "", literal[1]).strip() if literal else ""
    return text if text in _UNITS else ""


def _units_in_xls(content: bytes) -> dict[str, _CellUnits]:
    import xlrd

    book = xlrd.open_workbook(
        file_contents=content,
        formatting_info=True,
        on_demand=True,
        ragged_rows=True,
        ignore_workbook_corruption=True,
        logfile=sys.stderr,
    )
    formats = {key: _unit_of(known.format_str or "") for key, known in book.format_map.items()}
    cell_styles = [style for style in book.xf_list if not style.is_style]
    styles = {style.xf_index: unit for style in cell_styles if (unit := formats.get(style.format_key))}
    if not styles:
        return {}
    by_sheet: dict[str, _CellUnits] = {}
    for name in book.sheet_names():
        sheet = book.sheet_by_name(name)
        by_sheet[name] = {}
        for row in range(sheet.nrows):
            units = (styles.get(sheet.cell_xf_index(row, column)) for column in range(sheet.row_len(row)))
            by_sheet[name][row] = {column: unit for column, unit in enumerate(units) if unit}
        book.unload_sheet(name)
    return by_sheet


def _units_in_xlsx(archive: zipfile.ZipFile) -> dict[str, _CellUnits]:
    style_sheet = ElementTree.fromstring(archive.read("xl/styles.xml"))
    formats = dict(_BUILT_IN_PERCENT)
    for custom in style_sheet.iterfind("{*}numFmts/{*}numFmt"):
        formats[custom.get("numFmtId", "")] = custom.get("formatCode", "")
    styles = {}
    for index, style in enumerate(style_sheet.iterfind("{*}cellXfs/{*}xf")):
        if unit := _unit_of(formats.get(style.get("numFmtId", ""), "")):
            styles[str(index)] = unit
    if not styles:
        return {}
    relations = ElementTree.fromstring(archive.read("xl/_rels/workbook.xml.rels"))
    targets = {relation.get("Id"): relation.get("Target", "") for relation in relations}
    members = {name.casefold(): name for name in archive.namelist()}
    by_sheet: dict[str, _CellUnits] = {}
    for sheet in ElementTree.fromstring(archive.read("xl/workbook.xml")).iterfind("{*}sheets/{*}sheet"):
        # Sheets for macros and the like may have no part.
        if target := targets.get(_attribute(sheet, "id")):
            member = members[posixpath.normpath(posixpath.join("/xl", target)).lstrip("/").casefold()]
            by_sheet[sheet.get("name", "")] = _styled_cells(archive, member, styles)
    return by_sheet


def _styled_cells(archive: zipfile.ZipFile, member: str, styles: dict[str, str]) -> _CellUnits:
    """Return the units of an xlsx sheet's cells. A row or cell without an address follows the one before."""
    cell_units: _CellUnits = {}
    row = -1
    for element in _stream(archive, member, {"row"}):
        row = int(element.get("r", row + 2)) - 1
        column = -1
        for cell in element.iterfind("{*}c"):
            column += 1
            if address := _CELL_ADDRESS.fullmatch(cell.get("r", "")):
                row, column = int(address[2]) - 1, _column_index(address[1])
            if unit := styles.get(cell.get("s", "0")):
                cell_units.setdefault(row, {})[column] = unit
    return cell_units


def _column_index(letters: str) -> int:
    number = 0
    for letter in letters:
        number = 26 * number + ord(letter) - ord("A") + 1
    return number - 1


def _units_in_ods(archive: zipfile.ZipFile) -> dict[str, _CellUnits]:
    by_sheet: dict[str, _CellUnits] = {}
    cell_units: _CellUnits = {}
    row = 0
    for element in _stream(archive, "content.xml", {"table", "table-row"}):
        if element.tag.endswith("}table"):
            by_sheet[_attribute(element, "name")] = cell_units
            cell_units, row = {}, 0
            continue
        columns: dict[int, str] = {}
        column = 0
        for cell in element:
            end = column + int(_attribute(cell, "number-columns-repeated") or 1)
            is_percent = _attribute(cell, "value-type") == "percentage"
            unit = "%" if is_percent else "".join(cell.itertext()).rpartition(" ")[2]
            if is_percent or unit in _UNITS:
                columns |= dict.fromkeys(range(column, min(end, _MOST_COLUMNS)), unit)
            column = end
        end = row + int(_attribute(element, "number-rows-repeated") or 1)
        if columns:
            cell_units.update(dict.fromkeys(range(row, min(end, _MOST_ROWS)), columns))
        row = end
    return by_sheet


def _stream(archive: zipfile.ZipFile, member: str, tags: set[str]) -> Iterator[ElementTree.Element]:
    """Yield the elements with these tags, and empty each after its use to save memory."""
    with archive.open(member) as stream:
        for _, element in ElementTree.iterparse(stream):
            if element.tag.rpartition("}")[2] in tags:
                yield element
                element.clear()


def _attribute(element: ElementTree.Element, name: str) -> str:
    """Return an attribute in whatever namespace, since these differ between the versions of a format."""
    return next((value for key, value in element.items() if key.endswith(f"}}{name}")), "")


def _convert(decimal: str, cells_left: int, characters_left: int) -> None:
    from python_calamine import CalamineWorkbook, SheetTypeEnum

    content = sys.stdin.buffer.read()
    workbook = CalamineWorkbook.from_filelike(io.BytesIO(content))
    shown_units = _shown_units(content)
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
        units = shown_units.get(name, {})
        rows = sheet.to_python(skip_empty_area=False)
        _restore_midnights(rows)
        for row, cells in enumerate(rows):
            lines.append(_row_text(cells, units.get(row, {}), decimal))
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
