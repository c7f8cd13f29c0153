"""Spreadsheets, CASSY files and archives with invented numbers, and the limits on all formats."""

import datetime
import io

import openpyxl
import pytest
from datafiles.formats.samples import LABX, ods, ods_row, xlsx, zipped

from protokoll.basics import limits
from protokoll.basics.problems import InputError, Refusal
from protokoll.datafiles import FileDialect, read_data_file


def test_sheets():
    content = xlsx(A=[["t", "U"], [1, 0.1 + 0.2], [2, "1,5"]], B=[["t", "I"], [3, 1.234], [4, 987]])
    file = read_data_file(content, "a.xlsx")
    with pytest.raises(Refusal, match="key sheet: 'A', 'B'"):
        file.column("t")
    assert file.column("t", sheet="b").values.tolist() == [3, 4]
    assert file.column("U").values.tolist() == [0.3, 1.5]
    assert (file.column("I").values.tolist(), file.column("I").notes) == ([1.234, 987], ())
    assert [column.sheet for column in file.first_table_columns()] == ["A", None]
    assert read_data_file(content, "a.xlsx", FileDialect(decimal=",")).column("I").values[0] == 1.234


def test_dates_times_and_errors_in_cells():
    rows = [
        ["t", "U", "I"],
        [datetime.time(0, 1, 23, 400_000), 2.5, "#DIV/0!"],
        [datetime.time(0, 2, 10), datetime.date(2026, 5, 1), 3],
    ]
    file = read_data_file(xlsx(A=rows), "a.xlsx")
    assert file.column("t").values.tolist() == [83.4, 130]
    assert "line 2" in file.column("I").notes[0]
    with pytest.raises(InputError, match=r"a\.xlsx:3: .* is a date"):
        file.column("U")


def test_ods():
    column = read_data_file(ods(ods_row("l / cm") + ods_row(1.5) + ods_row(2.5, rows=2)), "a.ods").column("l")
    assert (column.values.tolist(), str(column.unit)) == ([1.5, 2.5, 2.5], "cm")


@pytest.mark.parametrize("content", [LABX, zipped({"data.xml": LABX})], ids=["plain", "zipped"])
def test_labx(content):
    file = read_data_file(content, "a.labx")
    assert file.column("U_A1", run=1).values.tolist() == [5, 3.125, 1.5]
    time = file.column("Zeit", run=2)  # stored as 0 and 0.0005 s
    assert (time.values.tolist(), str(time.unit), time.notes) == ([0, 0.5], "ms", ())


def test_phyphox_archive():
    members = {"Raw Data.csv": '"Time (s)";"a"\n0,0E0;1,5E0\n1,0E0;2,5E0\n', "meta/time.csv": "a;b\n1;2\n"}
    assert read_data_file(zipped(members), "a.zip").column("2").values.tolist() == [1.5, 2.5]


def sparse_sheet():
    workbook = openpyxl.Workbook()
    workbook.active["A1"] = workbook.active["XFD1048576"] = 1
    content = io.BytesIO()
    workbook.save(content)
    return content.getvalue()


@pytest.mark.parametrize(
    ("build", "words"),
    [
        (sparse_sheet, "too large"),
        (lambda: ods(ods_row(1, rows=1_000_000, columns=16_000)), "too large|damaged"),
        (lambda: xlsx(A=[[1]])[:-40], "damaged"),
        (lambda: b"\xd0\xcf\x11\xe0" + bytes(600), "damaged"),
        (lambda: zipped({"content.xml": '<!DOCTYPE a [<!ENTITY b "c">]><a>&b;</a>'}), "entities"),
        (lambda: b'<?xml version="1.0"?><!DOCTYPE a [<!ENTITY b "c">]><cassylab/>', "DOCTYPE"),
        (lambda: b"%PDF-1.7\n1 0 obj\n", "is a PDF"),
        (lambda: bytes(range(1, 9)) * 20, "neither text nor"),
        (lambda: b"1;" * (limits.COLUMNS + 1), "columns"),
        (lambda: b"1\n" * (limits.ROWS + 1), "rows"),
    ],
)
def test_refusals(build, words):
    with pytest.raises(InputError, match=words):
        read_data_file(build(), "a")


def test_archive_that_unpacks_too_far(monkeypatch):
    monkeypatch.setattr(limits, "UNPACKED_BYTES", 2**20)
    with pytest.raises(InputError, match="unpacks to more than 1 MB"):
        read_data_file(zipped({"xl/workbook.xml": " " * 2**21}), "a.xlsx")


def test_an_instruments_format_ignores_the_key_decimal():
    channel = "<quantity>Spannung</quantity><symbol>U</symbol><values><value>1.234</value></values>"
    text = (
        f"<cassylab><allchannels><channels><channel>{channel}</channel></channels></allchannels></cassylab>"
    )
    assert read_data_file(text.encode(), "a.labx", FileDialect(decimal=",")).column("U").values.tolist() == [
        1.234
    ]
