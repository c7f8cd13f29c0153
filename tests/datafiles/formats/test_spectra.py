import pytest
from datafiles.formats.samples import ASC, CUR, MCA, OCEAN, SPE, read, seen

from protokoll.basics.problems import InputError, Refusal
from protokoll.datafiles import FileDialect, read_data_file


def test_maestro():
    file = read(SPE)
    assert seen(file, "Kanal") == seen(file, "1") == ([2, 3, 4], "")
    assert seen(file, "counts") == ([3, 17, 5], "")
    assert seen(file, "E") == ([1 + 4 + 2, 1 + 6 + 4.5, 1 + 8 + 8], "keV")


def test_maestro_calibrations():
    assert seen(read(SPE.replace("keV", "MEV")), "E")[1] == "MeV"
    linear = SPE.partition("$MCA_CAL")[0]
    assert seen(read(linear.replace(".", ",")), "energy") == ([5, 7, 9], "keV")
    for none in ("0 0", "0 1"):
        with pytest.raises(Refusal, match="no column"):
            read(linear.replace("1.000000 2.000000", none)).column("energy")


def test_maestro_with_other_than_the_declared_channels():
    assert "1000000000 channels but has 3" in read(SPE.replace("2 4", "0 999999999")).column("N").notes[0]
    with pytest.raises(InputError, match="a:8: '1x7'"):
        read(SPE.replace("17", "1x7")).column("N")


def test_amptek():
    file = read(MCA)
    assert seen(file, "1") == ([0, 12, 7], "")
    assert seen(file, "channel") == ([0, 1, 2], "")
    assert seen(file, "energy") == ([5, 15, 25], "eV")
    assert "cut off" in read(MCA.partition("<<END")[0]).column("1").notes[0]
    with pytest.raises(InputError, match="a:13: the line is empty"):
        read(MCA.replace("\n12\n", "\n\n"))


@pytest.mark.parametrize(
    "text",
    [
        OCEAN,
        OCEAN.replace(",", "."),
        OCEAN.replace(",", ".").replace("\t", ","),
        OCEAN.replace("\t", ";"),
        OCEAN.replace("Begin Processed Spectral Data", "Beginn der verarbeiteten Spektraldaten"),
        OCEAN.partition(">>>>>End")[0].replace("Processed ", ""),
    ],
)
def test_ocean_optics(text):
    file = read(text)
    assert seen(file, "Wellenlänge") == ([500.1, 500.3], "nm")
    assert seen(file, "2") == ([401.471, -1.25], "")


def test_ocean_optics_with_the_key_decimal():
    file = read_data_file(OCEAN.encode(), "a", FileDialect(decimal=","))
    assert seen(file, "2") == ([401.471, -1.25], "")


def test_ocean_optics_variants():
    assert seen(read(f"XAxis mode: Raman Shifts\n{OCEAN}"), "1") == ([500.1, 500.3], "")
    assert seen(read(OCEAN + OCEAN.replace("-1,250", "7")), "2", run=2) == ([401.471, 7], "")
    assert seen(read(">>>>>Begin Spectral Data<<<<<\nW\tD\tP\n500\t1\t2\n"), "P") == ([2], "")
    assert "declares 3 rows" in read(OCEAN.replace(": 2\n", ": 3\n")).column("2").notes[0]


def test_ocean_optics_refusals():
    with pytest.raises(InputError, match="a:2: the file is a time series"):
        read(">>>>>Begin Spectral Data<<<<<\n\t\t500\t501\t502\n2026-01-15 10:20:30\t17\t1\t2\t3\n")
    with pytest.raises(InputError, match="a:6: the row has 1 cells"):
        read(OCEAN.replace("500,30\t", ""))


@pytest.mark.parametrize(
    ("axes", "names", "units"),
    [
        ("CM-1\n%T", ("Wellenzahl", "T"), ("1/cm", "%")),
        ("NM\nA", ("wavelength", "A"), ("nm", "")),
        ("PUNKTE\nEGY", ("x", "y"), ("", "")),
    ],
)
def test_perkin_elmer(axes, names, units):
    file = read(ASC.replace("CM-1\n%T", axes))
    assert seen(file, names[0]) == seen(file, "1") == ([4000, 3999], units[0])
    assert seen(file, names[1]) == seen(file, "2") == ([98.5, 97.25], units[1])


def test_wsxm():
    file = read(CUR)
    assert seen(file, "I_1") == ([0.5, None], "nA")
    assert seen(file, "3") == seen(file, "x2") == ([-1.5, 1.5], "mV")
    scaled = read(CUR.replace("[Header end]", "Conversion Factor 00: 2.5 nN\n[Header end]")).column("4")
    assert (scaled.unit, "not applied" in scaled.notes[0]) == (None, True)
