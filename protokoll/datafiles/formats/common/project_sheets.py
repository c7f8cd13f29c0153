"""The tables of QtiPlot and of its offshoot SciDAVis, which number their rows and leave out empty ones."""

import re
from dataclasses import dataclass, field, replace

from protokoll.datafiles.formats.common.channels import named_channel, tidy
from protokoll.datafiles.formats.common.recording import Channel, Recording, tables_of
from protokoll.datafiles.formats.common.sizes import check_size
from protokoll.datafiles.formats.common.source import Source
from protokoll.datafiles.headers.labels import read_label
from protokoll.datafiles.headers.spellings import as_written
from protokoll.datafiles.tables.table import Remark, Table

_FULL_PRECISION = re.compile(r"-?\d\.\d{13,17}e[+-]\d{2,3}")


@dataclass
class SheetColumn:
    name: str = ""
    comment: str = ""
    cells: dict[int, str] = field(default_factory=dict)
    """By their row, counted from 0."""


@dataclass
class Sheet:
    name: str = ""
    columns: list[SheetColumn] = field(default_factory=list)
    doubts: tuple[Remark, ...] = ()


def tables_of_sheets(source: Source, sheets: list[Sheet]) -> list[Table]:
    recordings = []
    cell_count = 0
    for sheet in sheets:
        row_count = max((max(column.cells, default=-1) + 1 for column in sheet.columns), default=0)
        cell_count += row_count * len(sheet.columns)
        check_size(source, rows=row_count, cells=cell_count)
        if row_count:
            channels = [_channel_of(column, row_count) for column in sheet.columns]
            recordings.append(Recording(channels, tidy(sheet.name), doubts=sheet.doubts))
    return tables_of(source, recordings)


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
    if len(comment.name) > 1 and as_written(column.comment):
        return named_channel(names[:-1], cells, column.comment)
    return named_channel(names, cells)
