"""The tables of QtiPlot and of its offshoot SciDAVis, which number their rows and leave out empty ones."""

import re
from dataclasses import dataclass, field, replace

from protokoll.datafiles.formats.common.channels import named_channel, tidy_name
from protokoll.datafiles.formats.common.raw_file import RawFile
from protokoll.datafiles.formats.common.recording import Channel, Recording, tables_of_recordings
from protokoll.datafiles.headers.labels import read_label
from protokoll.datafiles.headers.spellings import unit_as_written
from protokoll.datafiles.notices import DataNotice
from protokoll.datafiles.tables.table import DataTable

_FULL_PRECISION = re.compile(r"-?\d\.\d{13,17}e[+-]\d{2,3}")


@dataclass
class SheetColumn:
    """A column as the project stores it, with the user's comment on it."""

    name: str = ""
    comment: str = ""
    cells: dict[int, str] = field(default_factory=dict)
    """The filled cells by their row, counted from 0."""


@dataclass
class ProjectSheet:
    """One table of a project."""

    name: str = ""
    columns: list[SheetColumn] = field(default_factory=list)
    notices: tuple[DataNotice, ...] = ()


def tables_of_sheets(raw: RawFile, sheets: list[ProjectSheet]) -> list[DataTable]:
    """Return a table for each sheet that has values."""
    recordings = []
    cell_count = 0
    for sheet in sheets:
        row_count = max((max(column.cells, default=-1) + 1 for column in sheet.columns), default=0)
        cell_count += row_count * len(sheet.columns)
        raw.check_size(rows=row_count, cells=cell_count)
        if row_count:
            channels = [_channel_of(column, row_count) for column in sheet.columns]
            recordings.append(Recording(channels, tidy_name(sheet.name), notices=sheet.notices))
    return tables_of_recordings(raw, recordings)


def _channel_of(column: SheetColumn, row_count: int) -> Channel:
    cells = [""] * row_count
    for row, cell in column.cells.items():
        # The programs pad what was typed with zeros and binary noise.
        cells[row] = f"{float(cell):.15g}" if _FULL_PRECISION.fullmatch(cell) else cell
    heading, comment = read_label(column.name), read_label(column.comment)
    names = [heading.name, *heading.aliases, comment.name]
    # A comment is free text, so only a known unit is taken from it.
    if heading.stated or comment.has_known_unit:
        return replace(named_channel(names, cells), stated=heading.stated or comment.stated)
    if len(comment.name) > 1 and unit_as_written(column.comment):
        return named_channel(names[:-1], cells, column.comment)
    return named_channel(names, cells)
