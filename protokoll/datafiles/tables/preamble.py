"""Units and time axes that stand outside a table's header, as oscilloscopes write them."""

import re
from dataclasses import replace

from protokoll.basics.numerals import read_numeral
from protokoll.basics.units import symbol_unit
from protokoll.datafiles.headers.labels import Label, known_unit, read_label
from protokoll.datafiles.tables.table import Field, Table, TimeAxis
from protokoll.datafiles.text.cells import EMPTY, NUMBER, TEXT
from protokoll.datafiles.text.grid import Grid

_PREAMBLE_ROWS = 80
_SETTING = re.compile(
    r"record length|sample (?:interval|rate)|trigger (?:point|time)|(?:horizontal|vertical) (?:units?|scale"
    r"|offset|position|delay)|probe atten\w*|zero index|firmware version|[xy] ?units?:?",
    re.IGNORECASE,
)
_UNITS = re.compile(r"(?:(horizontal|x)|vertical|y) ?units?:?", re.IGNORECASE)
_STATED_UNIT = re.compile(
    r'(?:(\w+)[ _-])?(?:units?|einheit)(?: (?:of |von )?(\w+))? ?[:=;,\t"][:=;,\t" ]*(\S+)', re.IGNORECASE
)
_START_AND_STEP = re.compile(r"\bt0 ?= ?([-+.\deE]+)[\s,;]+tInc ?= ?([-+.\deE]+)")
_SECOND = symbol_unit("s")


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
        if cells and _SETTING.fullmatch(cells[0]) and (NUMBER in pattern or _UNITS.fullmatch(cells[0])):
            grid.patterns[row] = EMPTY


def apply_preamble(table: Table) -> None:
    rows = range(min(_PREAMBLE_ROWS, len(table.grid.lines)))
    _add_time_axis(table)
    for row in rows:
        if "nit" in table.grid.lines[row].lower():
            _apply_scope_units(table, table.grid.cells(row))
    above = range(max(0, table.rows[0] - _PREAMBLE_ROWS), table.rows[0])
    prose = [table.grid.lines[row][:500] for row in above if row not in table.header.rows]
    phrases = [phrase.strip(' #%".') for line in prose for phrase in re.split(r"[,;:\t]", line)]
    explained = [label for label in map(read_label, filter(None, phrases[:100])) if label.unit is not None]
    for field in table.fields:
        if field.label.unit is None and field.label.unknown_unit is None and field.label.name:
            _apply_explanation(field, explained)
    for line in prose:
        if stated := _STATED_UNIT.fullmatch(line.strip(' #%";,\t')):
            _apply_stated_unit(table, stated[1] or stated[2], stated[3])


def _apply_stated_unit(table: Table, name: str | None, unit: str) -> None:
    """From a line like `Time unit: ms`, or `Einheit: mV` where only one column lacks a unit."""
    fields = [field for field in table.fields if field.numeric and field.label.unit is None]
    if name:
        fields = [field for field in fields if field.name.casefold() == name.casefold()]
    if len(fields) == 1 and known_unit(unit) is not None:
        fields[0].label = fields[0].label.with_unit(unit)


def _apply_explanation(field: Field, explained: list[Label]) -> None:
    """From a line like `# Zeit t in ms`, or from a name like `Volt`."""
    name = field.label.name
    units = {label.unit for label in explained if name in (label.name, label.name.split()[-1])}
    if len(units) == 1:
        field.label = replace(field.label, unit=units.pop())
    elif len(name) > 3 and name.isalpha():
        field.label = replace(field.label, unit=known_unit(name))


def _without(pattern: str, hidden: list[int]) -> str:
    return "".join(EMPTY if index in hidden else kind for index, kind in enumerate(pattern))


def _apply_scope_units(table: Table, cells: list[str]) -> None:
    keys = [(index, match) for index, cell in enumerate(cells) if (match := _UNITS.fullmatch(cell))]
    ends = [index for index, _ in keys[1:]] + [max(len(cells), table.profile.filled[-1] + 1)]
    for (start, key), end in zip(keys, ends, strict=False):
        # Each channel may repeat the whole layout further right.
        fields = [field for field in table.fields if field.numeric and start <= field.index < end]
        units = [word.split(":")[-1] for cell in cells[start + 1 : end] for word in cell.split()]
        units = [unit for unit in units if read_numeral(unit) is None]
        if key[1]:  # Tektronix writes S for seconds
            fields, units = fields[:1], ["s" if unit == "S" else unit for unit in units]
        else:
            fields = fields[1:] or fields
            units = units * len(fields) if len(units) == 1 else units
        for field, unit in zip(fields, units, strict=False):
            if field.label.unit is None:
                field.label = field.label.with_unit(unit)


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
        table.fields = [field for field in table.fields if field.numeric]
        if counted and table.fields:
            time = table.fields[0]
            time.label, time.axis = Label(time.name, ("Time",), _SECOND), axis
        elif not any(field.name.casefold() == "time" for field in table.fields):
            index = table.profile.filled[-1] + 1
            table.fields.append(Field(index, Label("Time", ("X",), _SECOND), numeric=True, axis=axis))
