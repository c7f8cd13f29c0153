"""The settings, units and time axes that oscilloscopes write above or beside their samples."""

import re
from dataclasses import replace
from itertools import pairwise

from protokoll.basics.numerals import read_numeral
from protokoll.datafiles.headers.labels import Label
from protokoll.datafiles.headers.stated_unit import Origin
from protokoll.datafiles.tables.table import Field, Table, TimeAxis
from protokoll.datafiles.text.cells import EMPTY, NUMBER, TEXT
from protokoll.datafiles.text.grid import Grid

_PREAMBLE_ROWS = 80
_SETTING = re.compile(
    r"record length|sample (?:interval|rate)|trigger (?:point|time)|(?:horizontal|vertical) (?:units?|scale"
    r"|offset|position|delay)|probe atten\w*|zero index|firmware version|[xy] ?units?:?",
    re.IGNORECASE,
)
_UNITS = re.compile(r"(?:(horizontal|x)|vertical|y) ?units?:?|y_unit_label", re.IGNORECASE)
_START_AND_STEP = re.compile(r"\bt0 ?= ?([-+.\deE]+)[\s,;]+tInc ?= ?([-+.\deE]+)")


def hide_settings(grid: Grid) -> None:
    """Keep an oscilloscope's settings from being taken for data, whether above the samples or beside them."""
    beside: list[int] = []
    for row, pattern in enumerate(grid.patterns[:_PREAMBLE_ROWS]):
        cells = grid.cells(row)
        for index, cell in enumerate(cells):
            if cell.casefold() == "record length" and pattern[index + 3 : index + 5] == 2 * NUMBER:
                beside += range(index, index + 3)
        if beside:
            hidden = {pattern: _without(pattern, beside) for pattern in set(grid.patterns)}
            grid.patterns[row:] = map(hidden.__getitem__, grid.patterns[row:])
            return
        if cells and cells[0].casefold() == "waveform data":  # GW Instek
            grid.patterns[: row + 1] = [EMPTY] * (row + 1)
        elif cells and _SETTING.fullmatch(cells[0]) and (NUMBER in pattern or _UNITS.fullmatch(cells[0])):
            grid.patterns[row] = EMPTY


def apply_settings(table: Table) -> None:
    """Give the table the time axis and the units that the settings state."""
    _add_time_axis(table)
    for row in range(min(_PREAMBLE_ROWS, len(table.grid.lines))):
        if "nit" in table.grid.lines[row].lower():
            _apply_units(table, row)
        if "Source" in table.grid.lines[row] and not table.header.rows:
            _name_channels(table, table.grid.cells(row))


def _without(pattern: str, hidden: list[int]) -> str:
    return "".join(EMPTY if index in hidden else kind for index, kind in enumerate(pattern))


def _name_channels(table: Table, cells: list[str]) -> None:
    """From `Source,CH1`, which stands above or beside each pair of a time and a channel."""
    sources = [name for key, name in pairwise(cells) if key == "Source" and name]
    fields = [field for field in table.fields if field.numeric]
    if len(fields) != 2 * len(sources):
        return
    for time, channel, source in zip(fields[::2], fields[1::2], sources, strict=True):
        time.label = replace(time.label, name="Time" if time is fields[0] else f"Time {source}")
        channel.label = replace(channel.label, name=source)


def _apply_units(table: Table, row: int) -> None:
    cells = table.grid.cells(row)
    keys = [(index, match) for index, cell in enumerate(cells) if (match := _UNITS.fullmatch(cell))]
    ends = [index for index, _ in keys[1:]] + [max(len(cells), table.profile.filled[-1] + 1)]
    origin = Origin("the setting", table.grid.text(row), table.grid.line(row))
    for (start, key), end in zip(keys, ends, strict=False):
        # Each channel may repeat the whole layout further right.
        fields = [field for field in table.fields if field.numeric and start <= field.index < end]
        units = [
            (index, word.split(":")[-1])
            for index in range(start + 1, min(end, len(cells)))
            for word in cells[index].split()
            if read_numeral(word.split(":")[-1]) is None
        ]
        if key[1]:  # Tektronix writes S for seconds
            pairs = [(field, "s" if unit == "S" else unit) for field in fields[:1] for _, unit in units[:1]]
        else:
            pairs = _channels_with_units(fields, units)
        for field, unit in pairs:
            if not field.label.has_known_unit:
                field.label = field.label.with_unit(unit, origin)


def _channels_with_units(fields: list[Field], units: list[tuple[int, str]]) -> list[tuple[Field, str]]:
    """`fields` mostly start with the time. `units` has the index of each unit's cell."""
    channels = fields if len(fields) == len(units) > 1 and fields[0].index else fields[1:] or fields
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


def _add_time_axis(table: Table) -> None:
    grid = table.grid
    for row in range(max(0, table.rows[0] - 3), table.rows[0]):
        names = grid.cells(row)
        if found := _START_AND_STEP.search(grid.lines[row]):
            start, step, counted = found[1], found[2], False
        elif "Start" in names and "Increment" in names and grid.patterns[row + 1].startswith((TEXT, EMPTY)):
            start, step = (grid.cell(row + 1, names.index(name)) for name in ("Start", "Increment"))
            counted = names[0] == "X"
        else:
            continue
        first, interval = read_numeral(start), read_numeral(step)
        if (
            first is None
            or interval is None
            or abs(first.number) > 1e15
            or not 1e-18 < interval.number < 1e15
        ):
            raise grid.error(row, "cannot read the start and step of the time axis", "Export the file again.")
        axis = TimeAxis(first.number, interval.number, counted)
        origin = Origin("the start and step", grid.text(row), grid.line(row))
        table.fields = [field for field in table.fields if field.numeric]
        if counted and table.fields:
            time = table.fields[0]
            time.label, time.axis = Label(time.name, ("Time",)).with_unit("s", origin), axis
        elif not any(field.name.casefold() == "time" for field in table.fields):
            index = table.profile.filled[-1] + 1
            label = Label("Time", ("X",)).with_unit("s", origin)
            table.fields.append(Field(index, label, numeric=True, axis=axis))
