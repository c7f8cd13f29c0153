"""Ortec Maestro and the IAEA's format (.Spe): sections that open with a line like `$DATA:`."""

import re

from protokoll.basics.problems import Refusal
from protokoll.datafiles.formats.common import pulse_heights
from protokoll.datafiles.formats.common.channels import count_notices
from protokoll.datafiles.formats.common.marked_table import find_marker
from protokoll.datafiles.formats.common.raw_file import RawFile
from protokoll.datafiles.formats.common.recording import Channel, Recording, tables_of_recordings
from protokoll.datafiles.tables.table import DataTable

NAME = "Maestro spectrum"
_SIGNATURE = re.compile(r"\$(?:SPEC_ID|SPEC_REM|APPLICATION_ID|MCA_166_ID|DATE_MEA|MEAS_TIM|DATA): *\n")
_CHANNEL_RANGE = re.compile(r"\s*(\d{1,12})\s+(\d{1,12})\s*")
_MOST_COEFFICIENTS = 5
_REMEDY = "Save the spectrum again as ASCII SPE."


def recognises(raw: RawFile) -> bool:
    """Whether the file starts with the name of a known section."""
    return bool(_SIGNATURE.match(raw.opening))


def read(raw: RawFile) -> list[DataTable]:
    """Return one table with the channels, the counts and, if the file is calibrated, the energies."""
    lines = raw.lines()
    rows = _section(lines, "$DATA:")
    if not rows:
        raise Refusal("the spectrum has no section $DATA", _REMEDY)
    channel_range = _CHANNEL_RANGE.fullmatch(lines[rows[0]])
    if channel_range is None:
        raise raw.error(rows[0] + 1, "the first and last channel are missing", _REMEDY)
    first, last = int(channel_range[1]), int(channel_range[2])
    counts: list[str] = []
    line_numbers: list[int] = []
    for row in rows[1:]:
        cells = lines[row].split()
        counts += cells
        line_numbers += [row + 1] * len(cells)
        raw.check_size(rows=len(counts))
    numbers = range(first, first + len(counts))
    channels = [pulse_heights.channel_column(numbers), pulse_heights.counts_column(counts)]
    if counts and (energy := _energy(lines, numbers)):
        channels.append(energy)
    notices = count_notices(last - first + 1, len(counts), "channels")
    return tables_of_recordings(raw, [Recording(channels, line_numbers=line_numbers, notices=notices)])


def _section(lines: list[str], name: str) -> range:
    start = find_marker(lines, name)
    if start is None:
        return range(0)
    end = find_marker(lines, "$", start + 1)
    return range(start + 1, len(lines) if end is None else end)


def _energy(lines: list[str], numbers: range) -> Channel | None:
    """Return the energies from `$MCA_CAL`, or else from `$ENER_FIT`, which lacks the square and the unit."""
    # In $MCA_CAL, the number of coefficients stands on a line before them.
    for row in [*_section(lines, "$MCA_CAL:")[:2], *_section(lines, "$ENER_FIT:")[:1]]:
        coefficients = pulse_heights.leading_numbers(lines[row])
        if not any(coefficients[1:]) or len(coefficients) > _MOST_COEFFICIENTS:
            continue
        unit = " ".join(lines[row].split()[len(coefficients) :])
        is_channel_number = coefficients[:2] == [0, 1] and not any(coefficients[2:])
        if is_channel_number and not unit:
            return None
        unit = pulse_heights.energy_unit(unit) or unit or "keV"
        return pulse_heights.energy_column(numbers, coefficients, unit)
    return None
