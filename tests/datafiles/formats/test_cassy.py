import pytest
from datafiles.formats.samples import (
    FFT,
    FORMULA,
    LAB,
    LABX,
    RESISTANCE,
    lab,
    lab_block,
    lab_channel,
    labx,
    labx_channel,
    read,
    seen,
)

from protokoll.basics.problems import InputError, Refusal


def test_labx_time_keeps_its_digits_in_milliseconds():
    time = read(LABX).column("t", run=1)
    assert ([str(time.typed(row)) for row in range(3)], str(time.unit)) == (["0", "0.5", "1"], "ms")


@pytest.mark.parametrize(
    "name", ["2", "U_A1", "Spannung", "Voltage", "Spannung U_A1", "U_A1 / V", '"Spannung" U_A1 / V']
)
def test_labx_names(name):
    assert seen(read(LABX), name, run=2) == ([8, 4.25], "V")


@pytest.mark.parametrize("name", ["3", "&J_A11", "J_A11", "ϑ_A11", "θ_A11"])
def test_greek_letters_in_a_channel_that_only_the_second_run_has(name):
    assert seen(read(LABX), name, run=2) == ([None, 21], "°C")


@pytest.mark.parametrize(
    ("unit", "attributes", "values", "expected"),
    [
        ("min", 'timescale="2"', [0, 20], ([0, 20], "s")),
        ("&amp;ms", 'timescale="4"', [0, "2E-06"], ([0, 2], "µs")),
        ("s", "", [0, 2], ([0, 2], "s")),
        ("ms", "", [0, 0.002], ([0, 2], "ms")),
        ("ms", "", [0, 2], ([0, 2], "ms")),
    ],
)
def test_labx_time_by_its_scale_or_the_interval(unit, attributes, values, expected):
    content = labx(labx_channel("Zeit", "t", unit, values, attributes), settings='<a oscinterval="0.002"/>')
    assert seen(read(content), "t") == expected


def test_labx_time_without_evidence_is_doubted():
    time = read(labx(labx_channel("Zeit", "t", "ms", [0, 0.002]))).column("t")
    assert time.values.tolist() == [0, 2]
    assert "stored in seconds" in time.notes[0]


def test_labx_formula_called_t_is_a_column_and_stored_as_displayed():
    file = read(labx(labx_channel("Zeit", "t", "s", [0, 1]), labx_channel("Zeit", "t", "ms", [5, 6])))
    assert seen(file, "2") == ([5, 6], "ms")


def test_labx_damage():
    assert "declares 3 values" in read(LABX.replace(b"<value>5</value>", b"")).column("2", run=1).notes[0]
    with pytest.raises(InputError, match="a:5: the XML is damaged"):
        read(LABX.replace(b"3.125</value>", b"3.125"))
    with pytest.raises(InputError, match="50 levels"):
        read("<cassylab>" + "<a>" * 60)


def test_lab_runs_and_spectrum():
    file = read(LAB)
    assert seen(file, "t", run=1) == ([0, 0.01], "ms")
    assert seen(file, "R_A1", run=1) == ([2.5, None], "kΩ")
    assert seen(file, "Länge", run=2) == seen(file, "4", run=2) == ([7], "cm")
    assert seen(file, "f") == ([0, 500], "Hz")
    assert seen(file, "f_1") == ([0.25, 1.5], "V")
    assert "lines 35-36" in file.describe()
    assert "line 38" in file.describe()


def test_lab_spectra_of_several_runs_are_sheets():
    blocks = lab_block("1 0 2", "NAN NAN NAN", "1 0 3") + lab_block("0 4", "NAN NAN", "0 5")
    assert seen(read(lab([RESISTANCE, FFT], blocks)), "f_1", sheet="FFT 2") == ([5], "V")


def test_lab_minutes_are_stored_as_seconds():
    assert seen(read(lab([RESISTANCE], lab_block("1 0 2", "2 20 3"), "min")), "t") == ([0, 20], "s")


def test_lab_with_fewer_rows_than_declared():
    column = read(lab([RESISTANCE], lab_block("1 0 2", "2 1 3", declared=10**9))).column("R_A1")
    assert column.values.tolist() == [2, 3]
    assert "declares 1000000000 rows but has 2" in column.notes[0]


def test_lab_that_is_cut_off_within_a_number():
    content = lab([RESISTANCE], lab_block("1 0 2", "2 1 3.75"))
    column = read(content[: content.index(b".75")]).column("R_A1")
    assert (column.values.tolist(), len(column.notes)) == ([2], 1)


def test_lab_channel_without_a_column_shifts_no_name():
    other = lab_channel("10 0 -1 0", 20, "Masse", "m", "g")
    file = read(lab([RESISTANCE, other, FORMULA], lab_block("1 0 2 7", "2 1 3 8")))
    assert file.column("R_A1").values.tolist() == [2, 3]
    assert "only the first 3 have names" in file.column("4").notes[0]
    with pytest.raises(Refusal, match="no column"):
        file.column("m")


def test_lab_row_with_a_cell_missing():
    with pytest.raises(InputError, match="a:36: the row has 3 cells in place of 4"):
        read(LAB.replace(b"1E-5\t", b""))
