"""Ocean Optics SpectraSuite, OceanView and Jaz: a spectrum below `>>>>>Begin Spectral Data<<<<<`."""

import re
from itertools import pairwise

from protokoll.datafiles.formats.common.channels import count_notices, named_channel
from protokoll.datafiles.formats.common.marked_table import find_marker, read_between
from protokoll.datafiles.formats.common.raw_file import RawFile
from protokoll.datafiles.formats.common.recording import Channel, Recording, tables_of_recordings
from protokoll.datafiles.tables.table import DataTable

NAME = "Ocean Optics spectrum"
_MARKER = ">>>>>"
# The words are translated in some versions, but the one for spectrum stays much the same.
_START = re.compile(r"^>{5}[^<>\n]{0,60}(?:spe[ck]?tr|光谱)[^<>\n]{0,60}<{5}", re.IGNORECASE | re.MULTILINE)
_PIXELS = re.compile(r"^[^:\n]{0,40}p[ií]xel[^:\n]{0,40}: *(\d{1,12})\s*$", re.IGNORECASE | re.MULTILINE)
_AXIS_MODE = re.compile(r"^X[^:\n]{0,30}: *(.*)", re.MULTILINE)
_WAVELENGTH_MODE = re.compile(r"wavelength|wellenl|波长", re.IGNORECASE)
_COLUMN_LETTERS = re.compile(r"W(?:\t[A-Z])+\s*")
_WAVELENGTH = ("wavelength", "Wellenlänge", "λ", "lambda", "x")
_INTENSITY = ("intensity", "Intensität", "I", "counts", "y")


def recognises(raw: RawFile) -> bool:
    """Whether the marker of a spectrum stands near the start of the file."""
    return bool(_START.search(raw.opening))


def read(raw: RawFile) -> list[DataTable]:
    """Return a table for each spectrum. Spectra that were joined into one file are its runs."""
    lines = raw.lines()
    starts = [row for row, line in enumerate(lines) if _START.match(line.lstrip())]
    starts = [row for row in starts if lines[row].strip() == lines[starts[0]].strip()]
    recordings = []
    column_count = cell_count = 0
    for run, (top, start) in enumerate(pairwise([0, *starts]), 1):
        recording = _read_spectrum(raw, lines, start, "\n".join(lines[top:start]), run)
        recordings.append(recording)
        column_count += len(recording.channels)
        cell_count += sum(len(channel.cells) for channel in recording.channels)
        raw.check_size(all_columns=column_count, cells=cell_count)
    return tables_of_recordings(raw, recordings)


def _read_spectrum(raw: RawFile, lines: list[str], start: int, settings: str, run: int) -> Recording:
    first_line = "".join(lines[start + 1 : start + 2])
    if ":" in first_line or (first_line.startswith("\t") and len(first_line.split()) > 2):
        raise raw.error(
            start + 2,
            "the file is a time series with a whole spectrum in each row",
            "Save single spectra, or the trend at one wavelength, as columns.",
        )
    letters: list[str] = []
    if _COLUMN_LETTERS.fullmatch(first_line):
        letters = first_line.split()
        start += 1
    table = read_between(raw, lines, start, find_marker(lines, _MARKER, start + 1))
    x, *intensities = table.columns
    mode = _AXIS_MODE.search(settings)
    if not intensities:
        channels = [Channel("", x)]
    elif mode and not _WAVELENGTH_MODE.match(mode[1]):
        channels = [named_channel(["x", mode[1]], x)]
    else:
        channels = [named_channel([*_WAVELENGTH, *letters[:1]], x, "nm")]
    for index, cells in enumerate(intensities, 1):
        names = letters[index : index + 1]
        if len(intensities) == 1:
            names += _INTENSITY
        channels.append(named_channel(names, cells))
    pixels = _PIXELS.search(settings)
    notices = count_notices(int(pixels[1]), len(x)) if pixels else ()
    return Recording(channels, run=run, line_numbers=table.line_numbers, notices=notices)
