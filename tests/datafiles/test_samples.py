"""The files in tests/cases/input/data, against the numbers that were written into them.

The numbers are invented. The layouts follow those of instruments and spreadsheets.
"""

from pathlib import Path

import numpy as np
import pytest

from protokoll.basics.problems import Refusal
from protokoll.basics.units import parse_unit
from protokoll.datafiles import DataFile, read_data_file

DATA = Path(__file__).parents[1] / "cases/input/data"
SAMPLES = sorted(path.name for path in DATA.iterdir() if path.suffix.lower() in (".csv", ".txt", ".xlsx"))
NAN = float("nan")


def sample(name: str) -> DataFile:
    return read_data_file((DATA / name).read_bytes(), name)


@pytest.mark.parametrize(
    ("name", "column", "unit", "values"),
    [
        ("cassy.txt", "I_B1", "A", [0.0001, 0.0037, 0.00725, 0.0109, 0.0145, 0.0182, 0.02185, 0.0254]),
        ("excel_bom_footer.csv", "I", "mA", [0.0, 2.15, 4.33, 6.35, 8.56, 10.6, 13.0]),
        ("excel_cp1252.csv", "Widerstand", "Ohm", [998.2, 1035.9, 1074.0, 1113.6, 1151.4, 1188.9, 1228.7]),
        ("excel_de.csv", "y", None, [1.12, 1.3, 1.58, 1.71, 2.05, 2.2, 2.49, 2.8]),
        ("excel.xlsx", "U_Klemme", "V", [11.9, 11.7, 11.4, 10.8, 9.9, 8.85, 7.8]),
        ("hash_comma.csv", "T", "s", [8.12, 7.21, 6.3, 5.44, 4.61, 3.9, 3.35]),
        ("hash_unitrow.txt", "Dm", "mm", [0.04, 0.15, 0.32, 0.55, 0.83, 1.14, 1.49]),
        ("keysight.csv", "x-axis", "s", [-0.0015, -0.001, -0.0005, 0.0, 0.0005, 0.001, 0.0015, 0.002]),
        (
            "keysight.csv",
            "1",
            "V",
            [-1.20603015, -0.8442211, -0.44221105, -0.0, 0.40201005, 0.8040201, 1.24623115, 1.6080402],
        ),
        (
            "pasco_capstone.csv",
            "Position",
            "m",
            [0.312, 0.3385, 0.3561, 0.359, 0.3466, 0.3228, 0.2957, 0.275],
        ),
        (
            "pasco_glx_utf16.txt",
            "Temperatur 2",
            "°C",
            [21.38, 21.38, 21.4, 21.43, 21.49, 21.56, 21.66, 21.78],
        ),
        ("phyphox.csv", "Acceleration z", "m/s^2", [9.79, 9.93, 10.08, 10.12, 9.98, 9.76, 9.58, 9.52]),
        (
            "picoscope.csv",
            "Channel A",
            "V",
            [4.981234, 4.981234, 4.965975, 3.341782, 2.243119, 1.503031, 1.007113, 0.671412],
        ),
        ("pm_missing.txt", "Q", "nC", [NAN, 3.1, 5.42, 7.95, 10.31, 12.8, 15.06]),
        ("rigol.csv", "X", "s", [-2e-05, -1.5e-05, -1e-05, -5e-06, 0.0, 5e-06, 1e-05, 1.5e-05]),
        ("rigol.csv", "CH1", "V", [-1.52, -1.48, -0.96, 0.12, 1.08, 1.46, 1.5, 1.52]),
        (
            "tektronix_tbs.CSV",
            "4",
            "s",
            [0.0, 0.002, 0.004, 0.006, 0.008, 0.01, 0.012, 0.014, 0.016, 0.018, 0.02, 0.022],
        ),
        ("tektronix_tbs.CSV", "5", "V", [2.4, 1.96, 1.6, 1.32, 1.08, 0.88, 0.72, 0.6, 0.48, 0.4, 0.32, 0.26]),
        ("video_trailing.csv", "X Position", "cm", [3.1, 2.84, 2.07, 0.95, -0.33, -1.55, -2.5, -3.0]),
    ],
)
def test_values_and_unit(name, column, unit, values):
    found = sample(name).column(column)
    np.testing.assert_allclose(found.values, values, rtol=1e-12)
    assert found.unit == (parse_unit(unit) if unit else None)


@pytest.mark.parametrize("name", SAMPLES)
def test_listed_columns_are_clean_and_select_themselves(name):
    file = sample(name)
    columns = file.first_table_columns()
    assert len(columns) >= 2
    for column in columns:
        again = file.column(column.name, sheet=column.sheet, run=column.run)
        np.testing.assert_array_equal(again.values, column.values)
        assert column.notes == ()


def test_runs_are_never_joined():
    file = sample("cassy_runs.txt")
    with pytest.raises(Refusal, match="key run: 1, 2"):
        file.column("U_A1")
    assert file.column("U_A1", run=1).values.tolist() == [5, 3.035, 1.84, 1.115, 0.675, 0.41]
    assert file.column("U_A1", run=2).values.tolist() == [8, 4.85, 2.945, 1.785, 1.08, 0.655]
    with pytest.raises(Refusal, match="no run 3"):
        file.column("U_A1", run=3)


@pytest.mark.parametrize("name", ["U_A1", "u_a1", "Spannung", "U_A1 / V", "2", "UA1"])
def test_forgiving_names(name):
    assert sample("cassy.txt").column(name).number == 2


def test_unknown_column_lists_the_known_ones():
    with pytest.raises(Refusal, match="'Time', 'Channel A'"):
        sample("picoscope.csv").column("Strom")


def test_uncertainties_and_typed_digits():
    column = sample("pm_missing.txt").column("Q")
    np.testing.assert_array_equal(column.stat, [NAN, 0.03, 0.05, 0.07, 0.09, 0.11, 0.13])
    assert column.typed(0) is None
    assert str(column.typed(1)) == "3.10"
    assert str(sample("hash_comma.csv").column("T").typed(2)) == "6.30"


def test_rows_count_data_rows():
    file = sample("hash_comma.csv")
    assert file.column("r", rows=(2, 3)).values.tolist() == [26, 22]
    assert file.column("r", rows=(6, None)).values.tolist() == [10, 6]
    with pytest.raises(Refusal, match="1 to 7"):
        file.column("r", rows=(5, 8))


def test_description():
    text = sample("cassy_runs.txt").describe()
    for fact in ("UTF-8", "Separator: tab", "decimal mark: comma", "Run 2: 6 rows, lines 17-22", "MIN=0"):
        assert fact in text
    assert "2 U_A1 V 6 8, 4.85" in " ".join(text.split())
