import io
import struct
from decimal import Decimal

import numpy as np
import pytest
from datafiles.formats.samples import read, seen, wav
from scipy.io import wavfile

from protokoll.basics.problems import InputError


@pytest.mark.parametrize("is_extensible", [False, True])
@pytest.mark.parametrize(
    ("bits", "kind", "data"),
    [
        (8, 1, bytes([128, 192, 96])),
        (16, 1, struct.pack("<3h", 0, 2**14, -(2**13))),
        (24, 1, bytes.fromhex("000000 000040 0000e0")),
        (32, 1, struct.pack("<3i", 0, 2**30, -(2**29))),
        (32, 3, struct.pack("<3f", 0, 0.5, -0.25)),
        (64, 3, struct.pack("<3d", 0, 0.5, -0.25)),
    ],
)
def test_encodings(bits, kind, data, is_extensible):
    file = read(wav(data, bits=bits, kind=kind, is_extensible=is_extensible))
    assert seen(file, "amplitude") == ([0, 0.5, -0.25], "")
    assert seen(file, "Zeit") == ([0, 1 / 8000, 2 / 8000], "s")
    assert file.column("t", rows=(3, 3)).typed(0) == Decimal("0.00025")


def test_stereo_as_scipy_writes_it():
    samples = np.random.default_rng(1).integers(-30000, 30000, (500, 2), dtype=np.int16)
    content = io.BytesIO()
    wavfile.write(content, 44100, samples)
    file = read(content.getvalue())
    assert seen(file, "left")[0] == (samples[:, 0] / 32768).tolist()
    assert seen(file, "CH2")[0] == seen(file, "3")[0] == (samples[:, 1] / 32768).tolist()
    assert file.column("t").values == pytest.approx(np.arange(500) / 44100, rel=1e-14)


def test_recording_that_is_cut_off():
    column = read(wav(struct.pack("<4h", 0, 2**14, 5, 6))[:-15]).column("2")
    assert column.values.tolist() == [0, 0.5]
    assert "declares 4 samples but has 2" in column.notes[0]


def test_clipping():
    assert read(wav(struct.pack("<3h", 0, 32767, 0))).column("2").notes == ()
    assert "clipped" in read(wav(struct.pack("<3h", 0, 32767, 32767))).column("2").notes[0]


@pytest.mark.parametrize(
    ("build", "words"),
    [
        (lambda: wav(bytes(2 * 44100 * 30), rate=44100), r"lasts 30.0 s(?s:.*)Cut it to 22.6 s"),
        (lambda: wav(bytes(8), kind=7), "compressed"),
        (lambda: wav(bytes(8), rate=0), "damaged"),
        (lambda: wav(bytes(8))[:40], "no samples"),
    ],
)
def test_refusals(build, words):
    with pytest.raises(InputError, match=words):
        read(build())
