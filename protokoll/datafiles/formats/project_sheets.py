"""The tables of QtiPlot and of its offshoot SciDAVis, which number their rows and leave out empty ones."""

import re
from dataclasses import dataclass, field

from protokoll.basics.problems import Refusal
from protokoll.basics.units import parse_unit
from protokoll.datafiles.formats.channels import check_size, named_channel, tidy
from protokoll.datafiles.formats.recording import Channel, Recording, tables_of
from protokoll.datafiles.formats.source import Source
from protokoll.datafiles.tables.table import Table

_FULL_PRECISION = re.compile(r"-?\d\.\d{13,17}e[+-]\d{2,3}")
# One letter after a bare slash or bracket is more often a symbol, as in dW/W or U(t).
_NAME_AND_UNIT = (
    re.compile(r"(.*?) ?\[([^\[\]]+)\]"),
    re.compile(r"(.*?)(?:^| )\(([^()]+)\)"),
    re.compile(r"(.*?)\(([^()]{2,})\)"),
    re.compile(r"(.*?)(?:^in | in | / )(.+)"),
    re.compile(r"(.+?)/([^\d]{2,})"),
)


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
    doubts: tuple[str, ...] = ()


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
    heading, comment = tidy(column.name), tidy(column.comment)
    name, unit = _split_unit(heading)
    if len(comment) > 1 and _is_unit(comment):
        long_name, comment_unit = "", comment
    else:
        long_name, comment_unit = _split_unit(comment)
    return named_channel([name or heading, heading, long_name], cells, unit or comment_unit)


def _split_unit(text: str) -> tuple[str, str]:
    """Names and comments are free text, so only a known unit is taken for one."""
    for pattern in _NAME_AND_UNIT:
        parts = pattern.fullmatch(text)
        if parts and _is_unit(parts[2]):
            return parts[1], parts[2]
    return text, ""


def _is_unit(text: str) -> bool:
    if len(text) > 40 or text[0].isdigit():
        return False
    try:
        parse_unit(text)
    except Refusal:
        return False
    return True
