"""The columns that an instrument's own format states, so that nothing about them is guessed."""

from collections.abc import Sequence
from dataclasses import dataclass, replace

from protokoll.basics.units import ONE
from protokoll.datafiles.formats.common.sizes import check_size
from protokoll.datafiles.formats.common.source import Source
from protokoll.datafiles.headers.header import Header
from protokoll.datafiles.headers.labels import Label
from protokoll.datafiles.headers.spellings import Reading
from protokoll.datafiles.headers.stated_unit import Origin, StatedUnit
from protokoll.datafiles.tables.table import Field, Remark, Table, TimeAxis
from protokoll.datafiles.text.grid import Grid, lines_of_columns
from protokoll.datafiles.text.profile import profile_of


@dataclass(frozen=True)
class Channel:
    name: str
    cells: Sequence[str]
    """Numbers with a decimal point, in `unit`. An empty cell is a gap."""

    unit: str = ""
    aliases: tuple[str, ...] = ()
    axis: TimeAxis | None = None
    """If set, the cells are the samples' numbers, from which the times are calculated."""

    stated: StatedUnit | None = None
    """In place of `unit`, where it was read from a heading that the user typed."""


@dataclass(frozen=True)
class Recording:
    """One run, or one sheet."""

    channels: Sequence[Channel]
    sheet: str | None = None
    run: int | None = 1
    """None for a table that is found only by its columns' names, such as the spectrum of a signal."""

    line_numbers: Sequence[int] | None = None
    """The line of each row, if the file has one for each."""

    doubts: tuple[Remark, ...] = ()


def tables_of(source: Source, recordings: Sequence[Recording]) -> list[Table]:
    """A table for each recording that has values. The limits on size are checked here."""
    check_size(
        source,
        rows=max(map(_row_count, recordings), default=0),
        all_columns=sum(len(recording.channels) for recording in recordings),
        cells=sum(_row_count(recording) * len(recording.channels) for recording in recordings),
    )
    tables = [_table_of(source, recording) for recording in recordings if _has_values(recording)]
    return [table for table in tables if table.profile.numeric]


def _row_count(recording: Recording) -> int:
    return max((len(channel.cells) for channel in recording.channels), default=0)


def _has_values(recording: Recording) -> bool:
    return any(cell.strip(' \t\n"') for channel in recording.channels for cell in channel.cells)


def _table_of(source: Source, recording: Recording) -> Table:
    lines = lines_of_columns([channel.cells for channel in recording.channels])
    grid = Grid(
        source.name,
        lines,
        "\t",
        recording.sheet,
        recording.line_numbers,
        has_lines=recording.line_numbers is not None,
        has_comments=False,
        has_true_numbers=True,
    )
    profile = profile_of(grid.patterns)
    fields = [
        Field(index, _label_of(channel), index in profile.numeric, recording.run, channel.axis)
        for index, channel in enumerate(recording.channels)
    ]
    header = Header({field.index: field.label for field in fields})
    remarks = list(recording.doubts)
    rows = list(range(len(lines)))
    return Table(grid, header, profile, rows, remarks, fields, aside=recording.run is None, is_stated=True)


def _label_of(channel: Channel) -> Label:
    label = Label(channel.name, channel.aliases, channel.stated)
    label = label.with_unit(channel.unit, Origin("the file's format", channel.unit))
    if label.stated is None or label.unit is None or not label.unit.dimension:
        return label
    # A format may only imply its units, and then a user can ask for the bare numbers.
    readings = (*label.stated.readings, Reading(None, only_for=ONE))
    return replace(label, stated=replace(label.stated, readings=readings))
