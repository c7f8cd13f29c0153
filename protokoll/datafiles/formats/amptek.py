"""Amptek (.mca): the counts between `<<DATA>>` and `<<END>>`, and points of calibration above."""

from protokoll.basics.problems import Refusal
from protokoll.datafiles.formats.common import pulse_heights
from protokoll.datafiles.formats.common.marked_table import find_marker, read_between
from protokoll.datafiles.formats.common.raw_file import RawFile
from protokoll.datafiles.formats.common.recording import Channel, Recording, tables_of_recordings
from protokoll.datafiles.notices import DataNotice
from protokoll.datafiles.tables.table import DataTable

NAME = "Amptek spectrum"
_REMEDY = "Save the spectrum again."


def recognises(raw: RawFile) -> bool:
    """Whether the file starts with one of Amptek's markers."""
    return raw.opening.startswith(("<<PMCA", "<<CALIBRATION>>", "<<DATA>>"))


def read(raw: RawFile) -> list[DataTable]:
    """Return one table with the counts, the channels and, if the file is calibrated, the energies."""
    lines = raw.lines()
    start = find_marker(lines, "<<DATA>>")
    if start is None:
        raise Refusal("the Amptek file has no line <<DATA>>", _REMEDY)
    end = find_marker(lines, "<<", start + 1)
    table = read_between(raw, lines, start, end)
    if len(table.columns) > 1:
        raise raw.error(table.line_numbers[0], "the line has several counts", _REMEDY)
    numbers = range(len(table.line_numbers))
    channels = [pulse_heights.counts_column(table.columns[0]), pulse_heights.channel_column(numbers)]
    if energy := _energy(lines[:start], numbers):
        channels.append(energy)
    cut_off = DataNotice(None, "The line <<END>> is missing, so the file may be cut off", "data.no_end")
    notices = (cut_off,) if end is None else ()
    return tables_of_recordings(raw, [Recording(channels, line_numbers=table.line_numbers, notices=notices)])


def _energy(settings: list[str], numbers: range) -> Channel | None:
    """Return the energies by a least-squares line through the calibration's pairs of channel and energy."""
    start = find_marker(settings, "<<CALIBRATION>>")
    if start is None:
        return None
    section = settings[start + 1 : find_marker(settings, "<<", start + 1)]
    points = [point for point in map(pulse_heights.leading_numbers, section) if len(point) == 2]
    if not points:
        return None
    mean_channel = sum(channel for channel, _ in points) / len(points)
    mean_energy = sum(energy for _, energy in points) / len(points)
    spread = sum((channel - mean_channel) * (channel - mean_channel) for channel, _ in points)
    covariance = sum((channel - mean_channel) * (energy - mean_energy) for channel, energy in points)
    if not spread or not covariance:
        return None
    slope = covariance / spread
    unit = pulse_heights.energy_unit(section[0])
    return pulse_heights.energy_column(numbers, [mean_energy - slope * mean_channel, slope], unit)
