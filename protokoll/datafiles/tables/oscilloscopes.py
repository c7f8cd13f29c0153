"""Reading the settings, units and time axes that oscilloscopes write above or beside their samples."""

import re
from collections.abc import Iterator
from dataclasses import replace
from itertools import pairwise

from protokoll.basics.numerals import read_numeral
from protokoll.datafiles.headers.labels import ColumnLabel
from protokoll.datafiles.headers.stated_unit import UnitOrigin
from protokoll.datafiles.tables.table import DataTable, TableField, TimeAxis
from protokoll.datafiles.text.cells import EMPTY, NUMBER, TEXT
from protokoll.datafiles.text.grid import Grid

_PREAMBLE_ROWS = 80
_LEAST_SECONDS, _MOST_SECONDS = 1e-18, 1e15
_SETTING = re.compile(
    r"record length|sample (?:interval|rate)|trigger (?:point|time)|(?:horizontal|vertical) (?:units?|scale"
    r"|offset|position|delay)|probe atten\w*|zero index|firmware version|[xy] ?units?:?",
    re.IGNORECASE,
)
_UNITS = re.compile(r"(?:(?P<horizontal>horizontal|x)|vertical|y) ?units?:?|y_unit_label", re.IGNORECASE)
_START_AND_STEP = re.compile(r"\bt0 ?= ?([-+.\deE]+)[\s,;]+tInc ?= ?([-+.\deE]+)")


def hide_settings(grid: Grid) -> None:
    """Keep an oscilloscope's settings from being taken for data, whether above the samples or beside them."""
    beside: list[int] = []
    for row, pattern in enumerate(grid.patterns[:_PREAMBLE_ROWS]):
        cells = grid.cells(row)
        for index, cell in enumerate(cells):
            # Tektronix writes three columns of settings, and then the time and the voltage.
            if cell.casefold() == "record length" and pattern[index + 3 : index + 5] == 2 * NUMBER:
                beside += range(index, index + 3)
        if beside:
            hidden = {pattern: _blank_out(pattern, beside) for pattern in set(grid.patterns)}
            grid.patterns[row:] = map(hidden.__getitem__, grid.patterns[row:])
            return
        if cells and cells[0].casefold() == "waveform data":  # GW Instek
            grid.patterns[: row + 1] = [EMPTY] * (row + 1)
        elif cells and _SETTING.fullmatch(cells[0]) and (NUMBER in pattern or _UNITS.fullmatch(cells[0])):
            grid.patterns[row] = EMPTY


def apply_settings(table: DataTable) -> None:
    """Give the table the time axis and the units that the settings state."""
    _add_time_axis(table)
    for row in range(min(_PREAMBLE_ROWS, len(table.grid.lines))):
        if "nit" in table.grid.lines[row].lower():  # a quick test for "unit"
            _apply_units(table, row)
        if "Source" in table.grid.lines[row] and not table.header.rows:
            _name_channels(table, table.grid.cells(row))


def _blank_out(pattern: str, hidden: list[int]) -> str:
    return "".join(EMPTY if index in hidden else kind for index, kind in enumerate(pattern))


def _name_channels(table: DataTable, cells: list[str]) -> None:
    """Name the columns after `Source,CH1`, which stands above or beside each pair of time and channel."""
    sources = [name for key, name in pairwise(cells) if key == "Source" and name]
    fields = [field for field in table.fields if field.is_numeric]
    if len(fields) != 2 * len(sources):
        return
    for time, channel, source in zip(fields[::2], fields[1::2], sources, strict=True):
        time.label = replace(time.label, name="Time" if time is fields[0] else f"Time {source}")
        channel.label = replace(channel.label, name=source)


def _apply_units(table: DataTable, row: int) -> None:
    """Give the columns the units from a setting like `Vertical Units,V`, if the row holds one."""
    cells = table.grid.cells(row)
    keys = [(index, match) for index, cell in enumerate(cells) if (match := _UNITS.fullmatch(cell))]
    ends = [index for index, _ in keys[1:]] + [max(len(cells), table.profile.filled_columns[-1] + 1)]
    origin = UnitOrigin("the setting", table.grid.text(row), table.grid.line(row))
    for (start, key), end in zip(keys, ends, strict=False):
        # Each channel may repeat the whole layout further right.
        fields = [field for field in table.fields if field.is_numeric and start <= field.index < end]
        units = list(_units_in(cells[:end], start + 1))
        if not fields or not units:
            continue
        if key["horizontal"]:
            time_unit = "s" if units[0][1] == "S" else units[0][1]  # Tektronix writes S for seconds
            pairs = [(fields[0], time_unit)]
        else:
            pairs = _channels_with_units(fields, units)
        for field, unit in pairs:
            if not field.label.has_known_unit:
                field.label = field.label.with_unit(unit, origin)


def _units_in(cells: list[str], start: int) -> Iterator[tuple[int, str]]:
    """Yield each word from the cell `start` on that is no number, with its cell's index. `CH1:V` gives V."""
    for index, cell in enumerate(cells[start:], start):
        for word in cell.split():
            unit = word.rpartition(":")[2]
            if read_numeral(unit) is None:
                yield index, unit


def _channels_with_units(
    fields: list[TableField], units: list[tuple[int, str]]
) -> list[tuple[TableField, str]]:
    """Pair the channels with their units. `fields` mostly start with the time, which is left out."""
    has_no_time = len(fields) == 1 or (len(fields) == len(units) and fields[0].index > 0)
    channels = fields if has_no_time else fields[1:]
    if len(units) == 1:
        return [(channel, units[0][1]) for channel in channels]
    by_index = dict(units)
    if len(units) == len(channels) or not by_index.keys() <= {channel.index for channel in channels}:
        return [(channel, unit) for channel, (_, unit) in zip(channels, units, strict=False)]
    # Each stands above its channel, and "CH1 Peak Detect" has the unit of CH1.
    by_name = {channel.name: by_index[channel.index] for channel in channels if channel.index in by_index}
    return [
        (channel, by_index.get(channel.index) or by_name.get(channel.name.split()[0], ""))
        for channel in channels
    ]


def _add_time_axis(table: DataTable) -> None:
    """Calculate the times from a start and a step, if the rows just above the table state them."""
    grid = table.grid
    for row in range(max(0, table.rows[0] - 3), table.rows[0]):
        axis = _read_time_axis(grid, row)
        if axis is None:
            continue
        origin = UnitOrigin("the start and step", grid.text(row), grid.line(row))
        table.fields = [field for field in table.fields if field.is_numeric]
        if axis.is_numbered and table.fields:
            time = table.fields[0]
            time.label, time.axis = ColumnLabel(time.name, ("Time",)).with_unit("s", origin), axis
        elif not any(field.name.casefold() == "time" for field in table.fields):
            index = table.profile.filled_columns[-1] + 1
            label = ColumnLabel("Time", ("X",)).with_unit("s", origin)
            table.fields.append(TableField(index, label, is_numeric=True, axis=axis))


def _read_time_axis(grid: Grid, row: int) -> TimeAxis | None:
    """Read `t0 = …, tInc = …` in this row, or the values below its cells `Start` and `Increment`."""
    names = grid.cells(row)
    if match := _START_AND_STEP.search(grid.lines[row]):
        texts = list(match.groups())
    elif "Start" in names and "Increment" in names and grid.patterns[row + 1].startswith((TEXT, EMPTY)):
        texts = [grid.cell(row + 1, names.index(name)) for name in ("Start", "Increment")]
    else:
        return None
    start, step = map(read_numeral, texts)
    if start and step and abs(start.number) <= _MOST_SECONDS and _LEAST_SECONDS < step.number < _MOST_SECONDS:
        return TimeAxis(start.number, step.number, is_numbered=not match and names[0] == "X")
    raise grid.error(row, "cannot read the start and step of the time axis", "Export the file again.")
