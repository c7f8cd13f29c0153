"""WAV: a time in seconds, and each channel as a fraction of full scale.

The chunks are read here, since `wave` knows no floats and scipy fails on a recording that is cut off.
"""

import struct
from dataclasses import dataclass, replace
from decimal import Decimal

import numpy as np

from protokoll.basics import limits
from protokoll.basics.arrays import Floats
from protokoll.basics.problems import Refusal
from protokoll.datafiles.formats.common.channels import count_notices, named_channel
from protokoll.datafiles.formats.common.raw_file import RawFile
from protokoll.datafiles.formats.common.recording import Recording, tables_of_recordings
from protokoll.datafiles.notices import DataNotice
from protokoll.datafiles.tables.table import DataTable, TimeAxis

NAME = "WAV"
_INTEGER, _FLOAT, _EXTENSIBLE = 1, 3, 0xFFFE
_SAMPLE_BYTES = {_INTEGER: (1, 2, 3, 4), _FLOAT: (4, 8)}
_FORMAT = struct.Struct("<HHIIHH")
_SUBFORMAT = slice(24, 26)
_UNKNOWN_SIZES = (0, 0xFFFFFFFF)
"""What a recorder writes while it does not know the length yet."""
_MOST_CHUNKS = 1000
_SIDES = (("left", "links", "L"), ("right", "rechts", "R"))
_REMEDY = "Export it again as WAV with 16-bit PCM, for example in Audacity."


@dataclass(frozen=True)
class _Encoding:
    is_float: bool
    channels: int
    rate: int
    sample_bytes: int
    bits: int


def recognises(raw: RawFile) -> bool:
    """Whether the file is a RIFF container of the type WAVE."""
    return raw.content.startswith(b"RIFF") and raw.content[8:12] == b"WAVE"


def read(raw: RawFile) -> list[DataTable]:
    """Return one table with the time and a column for each channel."""
    description, data, declared_bytes = _find_chunks(raw.content)
    encoding = _read_encoding(description)
    frame_bytes = encoding.channels * encoding.sample_bytes
    count = len(data) // frame_bytes
    raw.check_size(columns=1 + encoding.channels)
    _check_length(count, encoding)
    samples = _decode(data[: count * frame_bytes], encoding).reshape(count, encoding.channels)
    time = named_channel(["t", "Time", "Zeit"], [str(number) for number in range(count)], "s")
    channels = [replace(time, axis=TimeAxis(Decimal(0), 1 / Decimal(encoding.rate), is_numbered=True))]
    notices = count_notices(declared_bytes // frame_bytes, count, "samples")
    for index, signal in enumerate(samples.T):
        names = _channel_names(index, encoding.channels)
        channels.append(named_channel(names, _as_cells(signal)))
        if _is_clipped(signal, encoding):
            text = f"Column '{names[0]}' stays at full scale in places, so the recording is clipped"
            notices += (DataNotice(None, text, "data.clipped", names[0]),)
    return tables_of_recordings(raw, [Recording(channels, notices=notices)])


def _find_chunks(content: bytes) -> tuple[bytes, memoryview, int]:
    """Return the description of the format, the samples, and how many bytes of them are declared."""
    description = b""
    position = 12  # after "RIFF", the file's size and "WAVE"
    for _ in range(_MOST_CHUNKS):
        start = position + 8  # after the chunk's name and size
        if start > len(content):
            break
        name, size = struct.unpack_from("<4sI", content, position)
        if name == b"fmt ":
            description = content[start : start + size]
        elif name == b"data":
            rest = memoryview(content)[start:]
            if size in _UNKNOWN_SIZES:
                return description, rest, len(rest)
            return description, rest[:size], size
        position = start + size
        # A chunk of odd size is padded with a zero, which some programs forget.
        if size % 2 and content[position : position + 1] == b"\0":
            position += 1
    raise Refusal("the WAV file is damaged: it has no samples", _REMEDY)


def _read_encoding(description: bytes) -> _Encoding:
    if len(description) < _FORMAT.size:
        raise Refusal("the WAV file is damaged: its format is not stated", _REMEDY)
    kind, channels, rate, bytes_per_second, frame_bytes, bits = _FORMAT.unpack_from(description)
    if kind == _EXTENSIBLE:
        kind = int.from_bytes(description[_SUBFORMAT], "little")
    if kind not in _SAMPLE_BYTES:
        raise Refusal("the WAV file is compressed", _REMEDY)
    sample_bytes = frame_bytes // max(channels, 1)
    is_consistent = frame_bytes == channels * sample_bytes and 1 < bits <= 8 * sample_bytes
    if not is_consistent or not rate or bytes_per_second != rate * frame_bytes:
        raise Refusal("the WAV file is damaged: its sizes and its rate contradict each other", _REMEDY)
    if sample_bytes not in _SAMPLE_BYTES[kind]:
        raise Refusal(f"WAV with {bits} bits a sample is not read", _REMEDY)
    return _Encoding(kind == _FLOAT, channels, rate, sample_bytes, bits)


def _check_length(count: int, encoding: _Encoding) -> None:
    most = min(limits.ROWS, limits.TABLE_CELLS // (1 + encoding.channels))
    if count > most:
        tenths_that_fit = 10 * most // encoding.rate
        raise Refusal(
            f"the recording lasts {count / encoding.rate:.1f} s and has more than {most:,} samples",
            f"Cut it to {tenths_that_fit / 10:g} s or less, for example in Audacity.",
        )


def _decode(data: memoryview, encoding: _Encoding) -> Floats:
    """Return the samples as fractions of full scale."""
    size = encoding.sample_bytes
    if encoding.is_float:
        with np.errstate(invalid="ignore"):
            return np.frombuffer(data, f"<f{size}").astype(np.float64)
    if size == 1:
        return (np.frombuffer(data, np.uint8).astype(np.float64) - 128) / 128
    # With zeros below, samples of every size become 32-bit integers of one scale.
    padded = np.zeros((len(data) // size, 4), np.uint8)
    padded[:, 4 - size :] = np.frombuffer(data, np.uint8).reshape(-1, size)
    return padded.view("<i4").ravel().astype(np.float64) / 2**31


def _as_cells(signal: Floats) -> list[str]:
    """Return the samples as text. Equal ones share their string, which saves most of the time and memory."""
    levels, indices = np.unique(signal, return_inverse=True)
    texts = np.array([repr(level) for level in levels.tolist()], dtype=object)
    cells: list[str] = texts[indices].tolist()
    return cells


def _channel_names(index: int, count: int) -> list[str]:
    numbered = [f"CH{index + 1}", f"channel {index + 1}", f"Kanal {index + 1}"]
    if count == 1:
        return ["amplitude", "signal", "y", "mono", *numbered]
    if count == 2:
        return [*_SIDES[index], *numbered, "amplitude"]
    return [*numbered, "amplitude"]


def _is_clipped(signal: Floats, encoding: _Encoding) -> bool:
    """Whether the signal stays at full scale. One sample there is only the peak of a normalised recording."""
    # A file of more bits often comes from a converter of 16.
    full_scale = 1 - 2.0 ** (1 - min(encoding.bits, 16))
    is_held = signal[1:] == signal[:-1]
    return bool(np.any(is_held & (np.abs(signal[1:]) >= full_scale)))
