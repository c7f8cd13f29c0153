"""PerkinElmer ASCII (.asc): the axes after `#GR`, and x and y after `#DATA`."""

import re

from protokoll.basics.problems import Refusal
from protokoll.datafiles.formats.common.channels import count_notices, named_channel, read_count
from protokoll.datafiles.formats.common.marked_table import find_marker, read_between
from protokoll.datafiles.formats.common.raw_file import RawFile
from protokoll.datafiles.formats.common.recording import Channel, Recording, tables_of_recordings
from protokoll.datafiles.tables.table import DataTable

NAME = "PerkinElmer ASCII"
_SIGNATURE = re.compile(r"PE [A-Z]{2}\b.*\bASCII\b")
_POINTS_LINE = 7
"""The line with the number of points, counted from `#GR`."""

_WAVELENGTH = ("wavelength", "Wellenlänge", "λ", "lambda")
_TIME = ("t", "time", "Zeit")
_AXES = {
    "NM": (_WAVELENGTH, "nm"),
    "CM-1": (("wavenumber", "Wellenzahl", "k", "ν"), "1/cm"),
    "S": (_TIME, "s"),
    "SEC": (_TIME, "s"),
    "MIN": (_TIME, "min"),
    "%T": (("transmittance", "Transmission", "T"), "%"),
    "%R": (("reflectance", "Reflexion", "R"), "%"),
    "A": (("absorbance", "Absorbanz", "Extinktion", "Absorption"), ""),
    "EGY": (("energy", "Energie", "intensity", "Intensität"), ""),
    "INT": (("intensity", "Intensität", "I"), ""),
}
"""The names and the unit for what the file calls an axis. Other words, such as PUNKTE, are only names."""


def recognises(raw: RawFile) -> bool:
    """Whether the first line is like `PE UV … ASCII`."""
    return bool(_SIGNATURE.match(raw.opening))


def read(raw: RawFile) -> list[DataTable]:
    """Return one table, whose two columns are named after the file's axes."""
    lines = raw.lines()
    start = find_marker(lines, "#DATA")
    if start is None:
        raise Refusal("the PerkinElmer file has no line #DATA", "Export the spectrum again as ASCII.")
    table = read_between(raw, lines, start, None)
    axes_row = find_marker(lines[:start], "#GR")
    settings = {} if axes_row is None else dict(enumerate(lines[axes_row:start]))
    channels = [Channel("", cells) for cells in table.columns]
    if len(channels) == 2:
        x, y = table.columns
        channels = [_axis("x", settings.get(1, ""), x), _axis("y", settings.get(2, ""), y)]
    notices = count_notices(read_count(settings.get(_POINTS_LINE, "")), len(table.line_numbers))
    return tables_of_recordings(raw, [Recording(channels, line_numbers=table.line_numbers, notices=notices)])


def _axis(letter: str, word: str, cells: list[str]) -> Channel:
    word = word.strip(" \t,;")
    names, unit = _AXES.get(word.upper(), ((), ""))
    return named_channel([*names, letter, word], cells, unit)
