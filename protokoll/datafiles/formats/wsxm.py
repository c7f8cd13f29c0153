"""WSxM curves (.cur): settings up to `[Header end]`, then x and y of each curve side by side."""

import re

from protokoll.datafiles.formats.common.channels import count_notices, named_channel, read_count
from protokoll.datafiles.formats.common.marked_table import find_marker, read_between
from protokoll.datafiles.formats.common.raw_file import RawFile
from protokoll.datafiles.formats.common.recording import Channel, Recording, tables_of_recordings
from protokoll.datafiles.notices import DataNotice
from protokoll.datafiles.tables.table import DataTable

NAME = "WSxM curve"
_START = "[Header end]"
_SIGNATURE = re.compile(r"WSxM file copyright.*\n(?!.*Image file)")
_START_LINE = re.compile(rf"^{re.escape(_START)}", re.MULTILINE)
_NOT_A_NUMBER = re.compile(r"-?1\.#(?:QNAN|IND)0*")
_ONE = re.compile(r"1(?:\.0*)?(?: |$)")
_ZERO = re.compile(r"-?0(?:\.0*)?(?: |$)")
_UNCONVERTED = "The file states a conversion for y, which is not applied: y is read as stored, without a unit"


def recognises(raw: RawFile) -> bool:
    """Whether the file is from WSxM, is no image, and has the end of a header."""
    return bool(_SIGNATURE.match(raw.opening) and _START_LINE.search(raw.text))


def read(raw: RawFile) -> list[DataTable]:
    """Return one table with x and y of each curve, in the units that the settings state."""
    lines = raw.lines()
    start = find_marker(lines, _START)
    assert start is not None
    table = read_between(raw, lines, start, None)
    settings = {}
    for line in lines[:start]:
        key, _, value = line.partition(":")
        settings[key.strip().casefold()] = value.strip()
    notices = count_notices(read_count(settings.get("number of points", "")), len(table.line_numbers))
    if _states_conversion(settings):
        settings["y axis unit"] = ""
        notices += (DataNotice(None, _UNCONVERTED, "data.unconverted"),)
    channels = []
    for index, written in enumerate(table.columns):
        cells = ["" if _NOT_A_NUMBER.fullmatch(cell) else cell for cell in written]
        if len(table.columns) % 2:
            channels.append(Channel("", cells))
            continue
        curve, axis = divmod(index, 2)
        letter = "xy"[axis]
        names = [settings.get(f"{letter} axis text", "").partition("[")[0].strip() or letter, letter]
        if len(table.columns) > 2:
            names = [f"{name}_{curve + 1}" for name in names] + names
        channels.append(named_channel(names, cells, settings.get(f"{letter} axis unit", "")))
    return tables_of_recordings(raw, [Recording(channels, line_numbers=table.line_numbers, notices=notices)])


def _states_conversion(settings: dict[str, str]) -> bool:
    if settings.get("channel is inverted") == "Yes":
        return True
    factor = settings.get("conversion factor 00", "1")
    offset = settings.get("conversion offset 00", "0")
    return not (_ONE.match(factor) and _ZERO.match(offset))
