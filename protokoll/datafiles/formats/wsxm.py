"""WSxM curves (.cur): settings up to `[Header end]`, then x and y of each curve side by side."""

import re

from protokoll.datafiles.formats.common.channels import count_doubts, named_channel, read_count
from protokoll.datafiles.formats.common.marked_table import find_marker, read_between
from protokoll.datafiles.formats.common.recording import Channel, Recording, tables_of
from protokoll.datafiles.formats.common.source import Source
from protokoll.datafiles.tables.table import Remark, Table

NAME = "WSxM curve"
_START = "[Header end]"
_SIGNATURE = re.compile(r"WSxM file copyright.*\n(?!.*Image file)")
_START_LINE = re.compile(rf"^{re.escape(_START)}", re.MULTILINE)
_NOT_A_NUMBER = re.compile(r"-?1\.#(?:QNAN|IND)0*")
_ONE = re.compile(r"1(?:\.0*)?(?: |$)")
_ZERO = re.compile(r"-?0(?:\.0*)?(?: |$)")
_UNCONVERTED = "The file states a conversion for y, which is not applied: y is read as stored, without a unit"


def recognises(source: Source) -> bool:
    return bool(_SIGNATURE.match(source.opening) and _START_LINE.search(source.text))


def read(source: Source) -> list[Table]:
    lines = source.lines()
    start = find_marker(lines, _START)
    assert start is not None
    table = read_between(source, lines, start, None)
    settings = {}
    for line in lines[:start]:
        key, _, value = line.partition(":")
        settings[key.strip().casefold()] = value.strip()
    doubts = count_doubts(read_count(settings.get("number of points", "")), len(table.line_numbers))
    if _states_conversion(settings):
        settings["y axis unit"] = ""
        doubts += (Remark(None, _UNCONVERTED, "data.unconverted"),)
    channels = []
    for place, written in enumerate(table.columns):
        cells = ["" if _NOT_A_NUMBER.fullmatch(cell) else cell for cell in written]
        if len(table.columns) % 2:
            channels.append(Channel("", cells))
            continue
        curve, axis = divmod(place, 2)
        letter = "xy"[axis]
        names = [settings.get(f"{letter} axis text", "").partition("[")[0].strip() or letter, letter]
        if len(table.columns) > 2:
            names = [f"{name}_{curve + 1}" for name in names] + names
        channels.append(named_channel(names, cells, settings.get(f"{letter} axis unit", "")))
    return tables_of(source, [Recording(channels, line_numbers=table.line_numbers, doubts=doubts)])


def _states_conversion(settings: dict[str, str]) -> bool:
    if settings.get("channel is inverted") == "Yes":
        return True
    factor = settings.get("conversion factor 00", "1")
    offset = settings.get("conversion offset 00", "0")
    return not (_ONE.match(factor) and _ZERO.match(offset))
