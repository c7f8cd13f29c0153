"""However a file is damaged, the outcome is a result or a message."""

import io
import random
import re
import struct
import zipfile
from contextlib import suppress

import pytest
from datafiles.formats import samples

from protokoll.basics.problems import InputError, Refusal

PER_CENT = [[("eta", "General")], [(0.1, "0%")], [(0.25, "0.0%")]]
SAMPLES = {
    "labx": samples.LABX,
    "zipped labx": samples.zipped({"data.xml": samples.LABX}),
    "lab": samples.LAB,
    "Spe": samples.SPE.encode(),
    "mca": samples.MCA.encode(),
    "Ocean Optics": samples.OCEAN.encode(),
    "asc": samples.ASC.encode(),
    "cur": samples.CUR.encode(),
    "cmbl": samples.CMBL.encode(),
    "gambl": samples.gambl(samples.CMBL)[:4096],
    "qti": samples.QTI.encode(),
    "sciprj": samples.SCIPRJ.encode(),
    "wav": samples.wav(bytes(range(24)), bits=24, channels=2, is_extensible=True),
    "float wav": samples.wav(struct.pack("<4f", 0, 0.5, -1, 2), bits=32, kind=3),
    "phyphox": samples.zipped({"Raw Data.csv": '"Time (s)";"a"\n0,0E0;1,5E0\n1,0E0;2,5E0\n'}),
}
# Each of these costs a process.
WORKBOOKS = {
    "xlsx": samples.formatted_xlsx(PER_CENT),
    "xls": samples.formatted_xls(PER_CENT),
    "ods": samples.ods(samples.ods_row("eta") + samples.ods_row(0.1, rows=2).replace("float", "percentage")),
}
HUGE_NUMBERS = [b"1000000000", b"9" * 5000, b"1e999", b"1e308", b"1e-999999999", b"-1", b"0", b"\xff" * 4]


def mutate(content, chance):
    start = chance.randrange(len(content) + 1)
    end = start + chance.choice([1, 1, 2, 8, 40, 200])
    numbers = list(re.finditer(rb"\d+", content))
    match chance.choice(["delete", "duplicate", "splice", "flip", "truncate", "number"]):
        case "delete":
            return content[:start] + content[end:]
        case "duplicate":
            return content[:end] + content[start:]
        case "splice":
            other = chance.choice(list(SAMPLES.values()))
            return content[:start] + other[chance.randrange(len(other)) :][:60] + content[start:]
        case "flip":
            return content[:start] + chance.randbytes(1) + content[start + 1 :]
        case "number" if numbers:
            number = chance.choice(numbers)
            return content[: number.start()] + chance.choice(HUGE_NUMBERS) + content[number.end() :]
    return content[:start]


def damage(content, seed):
    chance = random.Random(seed)
    # A checksum stops most damage to an archive before it reaches a parser.
    if content.startswith(b"PK") and seed % 4:
        archive = zipfile.ZipFile(io.BytesIO(content))
        members = {name: archive.read(name) for name in archive.namelist()}
        name = chance.choice(list(members))
        return samples.zipped(members | {name: mutate(members[name], chance)})
    for _ in range(chance.randint(1, 3)):
        content = mutate(content, chance)
    return content


def ask_everything(content):
    with suppress(InputError, Refusal):
        file = samples.read(content)
        file.describe()
        for name in (None, "1", "2", "3", "t"):
            with suppress(InputError, Refusal):
                file.column(name, run=1).typed(0)
        file.first_table_columns()


@pytest.mark.parametrize("name", SAMPLES)
def test_damaged_files(name):
    for seed in range(100):
        ask_everything(damage(SAMPLES[name], seed))


@pytest.mark.parametrize("name", WORKBOOKS)
def test_damaged_workbooks(name):
    for seed in range(6):
        ask_everything(damage(WORKBOOKS[name], seed))
