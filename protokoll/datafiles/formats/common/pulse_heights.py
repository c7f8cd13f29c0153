"""The columns of a multichannel analyser's spectrum."""

import math
import re
from collections.abc import Sequence

from protokoll.datafiles.formats.common.channels import named_channel
from protokoll.datafiles.formats.common.recording import Channel

_ENERGY_UNIT = re.compile(r"\b[km]?ev\b", re.IGNORECASE)
_ENERGY_UNITS = {"ev": "eV", "kev": "keV", "mev": "MeV"}


def counts_column(cells: Sequence[str]) -> Channel:
    """Return the column with the number of events in each of the analyser's channels."""
    return named_channel(["counts", "N", "count", "Ereignisse", "Impulse", "Anzahl", "Zählungen"], cells)


def channel_column(numbers: range) -> Channel:
    """Return the column that numbers the analyser's channels."""
    return named_channel(["channel", "Kanal", "Kanalnummer", "ch"], [str(number) for number in numbers])


def energy_column(numbers: range, coefficients: Sequence[float], unit: str) -> Channel:
    """Return each channel's energy by the calibration's polynomial, whose constant term comes first."""
    cells = []
    for number in numbers:
        energy = 0.0
        for coefficient in reversed(coefficients):
            energy = energy * number + coefficient
        cells.append(f"{energy:.10g}")
    return named_channel(["energy", "Energie", "E"], cells, unit)


def energy_unit(text: str) -> str:
    """Return the unit of energy that a text names in any letter case, or an empty text."""
    unit = _ENERGY_UNIT.search(text)
    return _ENERGY_UNITS[unit[0].casefold()] if unit else ""


def leading_numbers(line: str) -> list[float]:
    """Return a line's numbers up to its first word. They may have a decimal point or comma."""
    numbers = []
    for word in line.split():
        try:
            number = float(word.replace(",", "."))
        except ValueError:
            break
        if not math.isfinite(number):
            break
        numbers.append(number)
    return numbers
