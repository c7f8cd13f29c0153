"""CASSY Lab 2 (.labx): XML, plain or zipped. A quantity is a `<channels>`, with a `<channel>` a run."""

import math
from dataclasses import dataclass, field

from protokoll.basics.decoding import decode
from protokoll.basics.problems import quoted
from protokoll.datafiles.formats.common.cassy_channels import cassy_channel, time_channel, with_greek
from protokoll.datafiles.formats.common.channels import count_notices, read_count
from protokoll.datafiles.formats.common.raw_file import RawFile
from protokoll.datafiles.formats.common.recording import Channel, Recording, tables_of_recordings
from protokoll.datafiles.formats.common.xml_elements import read_elements, root_tag
from protokoll.datafiles.notices import DataNotice
from protokoll.datafiles.tables.table import DataTable

NAME = "CASSY Lab 2"
_MEMBER = "data.xml"
_QUANTITY = ("allchannels", "channels")
_CHANNEL = (*_QUANTITY, "channel")
_VALUE = (*_CHANNEL, "values", "value")
_SECONDS_IN = {"ns": 1e-9, "μs": 1e-6, "µs": 1e-6, "ms": 1e-3, "min": 60, "h": 3600, "d": 86400}


@dataclass
class _StoredChannel:
    quantity: str = ""
    symbol: str = ""
    unit: str = ""
    values: list[str] = field(default_factory=list)
    declared_count: int | None = None
    has_timescale: bool = False


def recognises(raw: RawFile) -> bool:
    """Whether the file, or the `data.xml` in it, is XML with the root `cassylab`."""
    if raw.archive and _MEMBER in raw.archive.names:
        return b"<cassylab" in raw.archive.read(_MEMBER)
    return root_tag(raw.opening) == "cassylab"


def read(raw: RawFile) -> list[DataTable]:
    """Return a table for each run."""
    runs, interval = _read_runs(raw)
    recordings = [_recording_of(runs[number], number, interval) for number in sorted(runs)]
    return tables_of_recordings(raw, recordings)


def _read_runs(raw: RawFile) -> tuple[dict[int, list[_StoredChannel]], str]:
    """Return the channels with values by their run, and the interval between samples in seconds."""
    text = decode(raw.archive.read(_MEMBER)) if raw.archive else raw.text
    runs: dict[int, list[_StoredChannel]] = {}
    channel = _StoredChannel()
    channel_count = 0
    run = 1
    interval = ""
    for path, attributes, content in read_elements(text, raw.name, "CASSY Lab"):
        if path == _VALUE:
            value = content.strip()
            channel.values.append("" if value == "NaN" else value)
        elif path == (*_CHANNEL, "quantity"):
            channel.quantity = content.strip()
        elif path == (*_CHANNEL, "symbol"):
            channel.symbol = content.strip()
        elif path == (*_CHANNEL, "unit"):
            channel.unit = content.strip()
        elif path == (*_CHANNEL, "values"):
            channel.declared_count = read_count(attributes.get("count", ""))
        elif path == _CHANNEL:
            channel.has_timescale = attributes.get("timescale", "0") != "0"
            if channel.values:
                runs.setdefault(run, []).append(channel)
                channel_count += 1
                raw.check_size(rows=len(channel.values), columns=len(runs[run]), all_columns=channel_count)
            channel = _StoredChannel()
            run += 1
        elif path == _QUANTITY:
            run = 1
        interval = attributes.get("oscinterval", interval)
    return runs, interval


def _recording_of(stored_channels: list[_StoredChannel], run: int, interval: str) -> Recording:
    """Return one run. Times may be stored in seconds although they are displayed in another unit."""
    # A formula may be called t as well, but it comes after the clock and is stored as it is displayed.
    clock = next((stored for stored in stored_channels if _is_called_time(stored)), None)
    channels: list[Channel] = []
    notices: list[DataNotice] = []
    for stored in stored_channels:
        symbol = quoted(stored.symbol)
        notices += count_notices(stored.declared_count, len(stored.values), f"values of {symbol}")
        is_scaled_time = with_greek(stored.unit) in _SECONDS_IN
        in_seconds = is_scaled_time and stored.has_timescale
        if stored.has_timescale and not is_scaled_time and stored.unit != "s":
            text = f"{symbol} is read in {quoted(stored.unit)}, but CASSY may store it in another unit"
            notices.append(DataNotice(None, text, "data.stored_unit", stored.symbol))
        if stored is clock and is_scaled_time and not stored.has_timescale:
            in_seconds = not _has_step(stored, interval, _SECONDS_IN[with_greek(stored.unit)])
            if in_seconds and not _has_step(stored, interval, 1):
                text = f"{symbol} is taken to be stored in seconds; compare it with CASSY's table"
                notices.append(DataNotice(None, text, "data.stored_seconds", stored.symbol))
        make_channel = time_channel if in_seconds else cassy_channel
        channels.append(make_channel(stored.quantity, stored.symbol, stored.unit, stored.values))
    return Recording(channels, run=run, notices=tuple(notices))


def _is_called_time(stored: _StoredChannel) -> bool:
    return stored.symbol == "t" and stored.quantity in ("Zeit", "Time")


def _has_step(stored: _StoredChannel, interval: str, seconds_per_unit: float) -> bool:
    """Whether the first two times lie one interval apart, if they are stored in this unit."""
    try:
        step = float(stored.values[1]) - float(stored.values[0])
        return math.isclose(step * seconds_per_unit, float(interval), rel_tol=0.01)
    except (ValueError, IndexError):
        return False
