"""The columns that an instrument's own format states, so that nothing about them is guessed."""

from collections.abc import Sequence
from dataclasses import dataclass, replace

from protokoll.basics.units import ONE
from protokoll.datafiles.formats.common.raw_file import RawFile
from protokoll.datafiles.headers.header import TableHeader
from protokoll.datafiles.headers.labels import ColumnLabel
from protokoll.datafiles.headers.spellings import UnitMeaning
from protokoll.datafiles.headers.stated_unit import StatedUnit, UnitOrigin
from protokoll.datafiles.notices import DataNotice
from protokoll.datafiles.tables.table import DataTable, TableField, TimeAxis
from protokoll.datafiles.text.grid import Grid, lines_of_columns
from protokoll.datafiles.text.profile import profile_columns


@dataclass(frozen=True)
class Channel:
    """One column as an instrument's format states it."""

    name: str
    cells: Sequence[str]
    """Numbers with a decimal point, in `unit`. An empty cell is a gap."""

    unit: str = ""
    aliases: tuple[str, ...] = ()
    axis: TimeAxis | None = None
    """If set, the cells are the samples' numbers, from which the times are calculated."""

    stated: StatedUnit | None = None
    """It replaces `unit` where the unit was read from a heading that the user typed."""


@dataclass(frozen=True)
class Recording:
    """The channels of one run or one sheet."""

    channels: Sequence[Channel]
    sheet: str | None = None
    run: int | None = 1
    """The run's number, or None for a table that is set aside, such as the spectrum of a signal."""

    line_numbers: Sequence[int] | None = None
    """The line of each row, if the file has one for each."""

    notices: tuple[DataNotice, ...] = ()


def tables_of_recordings(raw: RawFile, recordings: Sequence[Recording]) -> list[DataTable]:
    """Return a table for each recording that has values, and check the limits on size."""
    raw.check_size(
        rows=max(map(_row_count, recordings), default=0),
        all_columns=sum(len(recording.channels) for recording in recordings),
        cells=sum(_row_count(recording) * len(recording.channels) for recording in recordings),
    )
    tables = [_table_of(raw, recording) for recording in recordings if _has_values(recording)]
    return [table for table in tables if table.profile.numeric_columns]


def _row_count(recording: Recording) -> int:
    return max((len(channel.cells) for channel in recording.channels), default=0)


def _has_values(recording: Recording) -> bool:
    return any(cell.strip(' \t\n"') for channel in recording.channels for cell in channel.cells)


def _table_of(raw: RawFile, recording: Recording) -> DataTable:
    lines = lines_of_columns([channel.cells for channel in recording.channels])
    grid = Grid(
        raw.name,
        lines,
        "\t",
        recording.sheet,
        recording.line_numbers,
        has_lines=recording.line_numbers is not None,
        has_comments=False,
        has_true_numbers=True,
    )
    profile = profile_columns(grid.patterns)
    numeric = profile.numeric_columns
    fields = [
        TableField(i, _label_of(channel), is_numeric=i in numeric, run=recording.run, axis=channel.axis)
        for i, channel in enumerate(recording.channels)
    ]
    header = TableHeader({field.index: field.label for field in fields})
    notices = list(recording.notices)
    rows = list(range(len(lines)))
    is_aside = recording.run is None
    return DataTable(grid, header, profile, rows, notices, fields, is_aside=is_aside, is_stated=True)


def _label_of(channel: Channel) -> ColumnLabel:
    label = ColumnLabel(channel.name, channel.aliases, channel.stated)
    label = label.with_unit(channel.unit, UnitOrigin("the file's format", channel.unit))
    if label.stated is None or label.unit is None or not label.unit.dimension:
        return label
    # A format may only imply its units, and then a user can ask for the bare numbers.
    meanings = (*label.stated.meanings, UnitMeaning(None, only_for=ONE))
    return replace(label, stated=replace(label.stated, meanings=meanings))
