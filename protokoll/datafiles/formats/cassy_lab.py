"""CASSY Lab 1 (.lab): a list of channels, a block of rows, and with an FFT a second block."""

import re
from dataclasses import dataclass
from itertools import takewhile

from protokoll.basics.problems import InputError
from protokoll.datafiles.formats.common.cassy_channels import cassy_channel, time_channel
from protokoll.datafiles.formats.common.channels import count_notices, read_count
from protokoll.datafiles.formats.common.raw_file import RawFile
from protokoll.datafiles.formats.common.recording import Channel, Recording, tables_of_recordings
from protokoll.datafiles.notices import DataNotice
from protokoll.datafiles.tables.table import DataTable

NAME = "CASSY Lab 1"
_SIGNATURE = re.compile(r"C[LV]\d *\n\S+ \S+ *\n")
_INDEX_ROW, _TIME_ROW, _FREQUENCY_ROW, _COUNT_ROW = 2, 6, 10, 14
_SETTINGS = re.compile(r"\d+(?: [-+.\dEINAF]+){24,} *")
"""The line above a channel's name. It has 29 numbers, the first of which is the kind of channel."""
_SENSOR_KINDS = ("1", "2")
_FIXED_COLUMNS = 2
"""The index n and the time t stand before the channels."""
_BLOCK_SIZE = re.compile(r"(\d{1,12}) (\d{1,12}) *")
# A calculated channel has the line "10 operation operand formula". Its operand is -1 if it has none.
_WITH_OPERAND = re.compile(r"10 \d+ \d+ ")
_FFT = "10 4 "


@dataclass(frozen=True)
class _Heading:
    """The description of one channel."""

    quantity: str
    symbol: str
    unit: str
    origin: str = ""
    """The line that says where the values come from."""

    is_sensor: bool = False
    is_clock: bool = False


@dataclass(frozen=True)
class _Block:
    """A block of rows of values, with the number of columns that the file declares for it."""

    width: int
    rows: range
    """Where its rows are in the file."""

    notices: tuple[DataNotice, ...]


def recognises(raw: RawFile) -> bool:
    """Whether the file starts with a version like `CL4`, and a line of two words."""
    return bool(_SIGNATURE.match(raw.text))


def read(raw: RawFile) -> list[DataTable]:
    """Return a table for each run, and one for each FFT spectrum."""
    lines = raw.lines()
    headings, end = _read_headings(raw, lines)
    main = _find_block(raw, lines, end)
    if main is None:
        raise _damage(raw, end, "the size of the table is missing")
    spectrum = _find_block(raw, lines, main.rows.stop)
    transforms = _find_transforms(headings, main, spectrum)
    columns = [_fixed_heading(lines, _INDEX_ROW), _fixed_heading(lines, _TIME_ROW)]
    notices = main.notices
    if transforms is None:
        columns += _certain_headings(headings, main)
        text = (
            f"The file has {main.width} columns for {_FIXED_COLUMNS + len(headings)} channels, "
            f"so only the first {len(columns)} have names; compare them with CASSY's table"
        )
        notices += (DataNotice(None, text, "data.unnamed_columns"),)
    else:
        columns += [heading for index, heading in enumerate(headings) if index not in transforms]
    recordings = [
        Recording(channels, run=run, line_numbers=numbers, notices=notices)
        for run, (channels, numbers) in enumerate(_read_runs(raw, lines, main, columns), 1)
    ]
    if spectrum:
        recordings += _read_spectra(raw, lines, spectrum, [headings[index] for index in transforms or []])
    return tables_of_recordings(raw, recordings)


def _fixed_heading(lines: list[str], row: int) -> _Heading:
    quantity, symbol, unit = lines[row : row + 3]
    return _Heading(quantity, symbol, unit, is_clock=row == _TIME_ROW)


def _read_headings(raw: RawFile, lines: list[str]) -> tuple[list[_Heading], int]:
    """Return the channels after n, t and f, and the row at which their list ends."""
    count = read_count(lines[_COUNT_ROW].partition(" ")[0]) if len(lines) > _COUNT_ROW else None
    if count is None:
        raise _damage(raw, min(_COUNT_ROW, len(lines) - 1), "the number of channels is missing")
    raw.check_size(columns=count)
    headings: list[_Heading] = []
    start = row = _COUNT_ROW + 1
    while len(headings) < count:
        if row + 4 >= len(lines):
            raise _damage(raw, _COUNT_ROW, f"only {len(headings)} of {count} channels are described")
        if _SETTINGS.fullmatch(lines[row]):
            quantity, symbol, unit = lines[row + 1 : row + 4]
            is_sensor = lines[row].partition(" ")[0] in _SENSOR_KINDS
            headings.append(_Heading(quantity, symbol, unit, lines[start], is_sensor=is_sensor))
            start = row = row + 5
        else:
            row += 1
    return headings, row


def _find_block(raw: RawFile, lines: list[str], row: int) -> _Block | None:
    """Return the block whose numbers of columns and rows stand in this row, or None."""
    size = _BLOCK_SIZE.fullmatch(lines[row]) if row < len(lines) else None
    if size is None:
        return None
    end = row + 1
    # Settings follow the last block, so the last line of the file is a row only if it was cut off.
    while end < len(lines) - 1 and "\t" in lines[end]:
        end += 1
    rows = range(row + 1, end)
    width = int(size[1])
    if rows:
        raw.check_size(rows=len(rows), columns=width, cells=width * len(rows))
    return _Block(width, rows, count_notices(int(size[2]), len(rows)))


def _find_transforms(headings: list[_Heading], main: _Block, spectrum: _Block | None) -> list[int] | None:
    """Return the indices of the FFT channels, which have no column in the main block. None if unsure."""
    missing = _FIXED_COLUMNS + len(headings) - main.width
    if missing == 0:
        return []
    indices = [index for index, heading in enumerate(headings) if heading.origin.startswith(_FFT)]
    if len(indices) == missing:
        return indices
    indices = [index for index, heading in enumerate(headings) if _WITH_OPERAND.match(heading.origin)]
    if len(indices) == missing and spectrum and spectrum.width == 1 + missing:
        return indices
    return None


def _certain_headings(headings: list[_Heading], main: _Block) -> list[_Heading]:
    """Return the leading sensors, which have a column even if channels and columns do not match."""
    sensors = list(takewhile(lambda heading: heading.is_sensor, headings))
    if len(sensors) <= main.width - _FIXED_COLUMNS <= len(headings):
        return sensors
    return []


def _read_spectra(raw: RawFile, lines: list[str], block: _Block, headings: list[_Heading]) -> list[Recording]:
    """Read the second block, with f and the FFT channels. The spectra of several runs become sheets."""
    columns = [_fixed_heading(lines, _FREQUENCY_ROW), *headings]
    if len(columns) != block.width:
        columns = []
    spectra = _read_runs(raw, lines, block, columns)
    recordings = []
    for run, (channels, numbers) in enumerate(spectra, 1):
        sheet = f"FFT {run}" if len(spectra) > 1 or not columns else None
        recordings.append(Recording(channels, sheet, None, numbers, block.notices))
    return recordings


def _read_runs(
    raw: RawFile, lines: list[str], block: _Block, headings: list[_Heading]
) -> list[tuple[list[Channel], range]]:
    """Return each run's channels and line numbers. A row of nothing but NAN parts two runs."""
    runs: list[tuple[list[Channel], range]] = []
    rows: list[list[str]] = []
    for row in block.rows:
        cells = ["" if cell == "NAN" else cell for cell in lines[row].removesuffix("\t").split("\t")]
        if len(cells) != block.width:
            raise _damage(raw, row, f"the row has {len(cells)} cells in place of {block.width}")
        if any(cells):
            rows.append(cells)
        if rows and (not any(cells) or row == block.rows[-1]):
            last_line = row + 1 if any(cells) else row
            runs.append((_channels_of(rows, headings), range(last_line - len(rows) + 1, last_line + 1)))
            raw.check_size(all_columns=len(runs) * block.width)
            rows = []
    return runs


def _channels_of(rows: list[list[str]], headings: list[_Heading]) -> list[Channel]:
    channels = []
    for index, cells in enumerate(zip(*rows, strict=True)):
        if index >= len(headings):
            channels.append(Channel("", cells))
            continue
        heading = headings[index]
        make_channel = time_channel if heading.is_clock else cassy_channel
        channels.append(make_channel(heading.quantity, heading.symbol, heading.unit, cells))
    return channels


def _damage(raw: RawFile, row: int, cause: str) -> InputError:
    return raw.error(row + 1, cause, "Save the file again in CASSY Lab.")
