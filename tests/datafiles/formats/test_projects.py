import pytest
from datafiles.formats.samples import CMBL, QTI, SCIPRJ, cmbl, data_set, gambl, read, seen

from protokoll.basics.problems import InputError


@pytest.mark.parametrize("content", [CMBL, gambl(CMBL)], ids=["cmbl", "gambl"])
def test_logger_pro(content):
    file = read(content)
    assert seen(file, "Position (m)", run=1) == ([None, 0.25, 1], "m")
    assert seen(file, "Latest: Position") == seen(file, "4", run=2) == ([0.5, None, None, 0.75], "m")
    assert file.texts("Remark") == ["a", "b", "c", "d"]


def test_logger_pro_spectrum_is_no_run():
    spectrum = data_set("FFT", ("Frequency", "f", "Hz", "5"), facts="<DataSetFFT>1</DataSetFFT>")
    file = read(cmbl(spectrum, data_set("Latest", ("Time", "t", "s", "1"))))
    assert (seen(file, "1"), seen(file, "f")) == (([1], "s"), ([5], "Hz"))


def test_logger_pro_doubts():
    assert "rows are in line" in read(CMBL.replace("Z2", "Z3")).column("x", run=2).notes[0]
    struck = CMBL.replace("<ColumnUnits>", "<StruckRows>1 2</StruckRows><ColumnUnits>")
    assert "struck through" in read(struck).column("x", run=2).notes[0]


def test_qtiplot():
    file = read(QTI)
    assert seen(file, "U", sheet="Tabelle1") == seen(file, "Spannung") == ([0.1, None, 3], "mV")
    assert str(file.column("Spannung").typed(0)) == "0.1"
    assert seen(file, "I") == ([2.5, None, None], "mA")
    assert seen(file, "T") == ([1, None, 2], "")
    assert seen(file, "U", sheet="Tabelle2") == ([7], "")


@pytest.mark.parametrize(
    ("name", "unit"), [("I[µA]", "µA"), ("I (A)", "A"), ("I/mA", "mA"), ("I(t)", ""), ("dW/W", "")]
)
def test_units_in_the_names_of_a_project(name, unit):
    assert seen(read(QTI.replace("T[yEr]", name)), name) == ([1, None, 2], unit)


def test_scidavis():
    file = read(SCIPRJ)
    assert seen(file, "t", sheet="Table1") == ([0.1, None, 3], "ms")
    assert seen(file, "2") == ([4, None, None], "")
    masked = SCIPRJ.replace("<comment>", '<mask start_row="0" end_row="0"/><comment>')
    assert "masked" in read(masked).column("t").notes[0]


@pytest.mark.parametrize(
    ("content", "words"),
    [
        (QTI.replace("\n2\t3.0", "\n1000000000\t3.0"), "1,000,000 rows"),
        (QTI.replace("\n2\t3.0", "\n999999\t3.0").replace("T[yEr]", "a\t" * 20), "10,000,000 cells"),
        (QTI.replace("\n2\t3.0", "\n0\t3.0"), "a:11: the row number 0 occurs twice"),
        (QTI.replace("2,5", "2\t5"), "a:10: the row has more cells"),
        (QTI.removesuffix("</table>\n"), "a:20: the table has no end"),
        (SCIPRJ.replace('index="2"', 'index="1000000000"'), "1,000,000 rows"),
        (SCIPRJ.replace("</comment>", ""), "a:5: the XML is damaged"),
        (CMBL.replace("Z2", "Z1000000000"), "1,000,000 rows"),
        (gambl(CMBL)[:1100], "damaged"),
    ],
    ids=range(9),
)
def test_damage(content, words):
    with pytest.raises(InputError, match=words):
        read(content)
