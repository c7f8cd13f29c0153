"""Invented tables in the layouts of instruments and of people. `|` ends a line and `>` is a tab."""

import numpy as np
import pytest

from protokoll.basics.problems import InputError, Refusal
from protokoll.basics.units import parse_unit
from protokoll.datafiles import FileDialect, read_data_file

NAN = float("nan")
PASCO = '"Time (s) Run #2","x (m) Run #2","Time (s) Run #5","x (m) Run #5"|0,1.5,0,2.5|1,1.6,1,2.6|,,2,2.7'
GRAPHICAL = (
    "Data Set 1:Time(s),Data Set 1:F(N),Data Set 2:Time(s),Data Set 2:F(N)|0,1.5,0,2|1,2.5,1,3|2,3.5,,"
)
LOGGER_PRO = "Vernier Format 2|a.cmbl 5/5/2019 9:37:43 .|Run {}|Time>Position|t>x|s>m||0>{}|0.1>1.6||"
TEKTRONIX = (
    "Model,MSO2024|Firmware Version,1.30||Point Format,Y,|Horizontal Units,S,|Sample Interval,1e-03,|"
    "Filter Frequency,2e8,|Record Length,2,|Gating,0.0% to 100.0%,|Probe Attenuation,10,10|"
    "Vertical Units,V,A|Label,,|TIME,CH1,CH2|-1e-3,0.1,0.2|0,0.2,0.3"
)


def read(text, **dialect):
    return read_data_file(
        text.replace("|", "\n").replace(">", "\t").encode(), "a.csv", FileDialect(**dialect)
    )


@pytest.mark.parametrize(
    ("text", "name", "unit", "values"),
    [
        (TEKTRONIX, "time", "s", [-0.001, 0]),
        (TEKTRONIX, "CH2", "A", [0.2, 0.3]),
        (TEKTRONIX, "2", "V", [0.1, 0.2]),
        ('"Record Length",2,"Points",-1e-3,0.5|"Sample Interval",1e-3,s,0,0.6', "5", None, [0.5, 0.6]),
        ("CH1V,t0 =-2.0e-03, tInc = 1.0e-03,|1.2,,|1.6,,|1.7,,", "Time", "s", [-0.002, -0.001, 0]),
        ("Time(s),CH1V|-1e-3,1.2|0,1.3", "CH1", "V", [1.2, 1.3]),
        ("X,CH1,|Second,Volt,|-1e-3,1.2,|0,1.3,", "X", "s", [-0.001, 0]),
        ("x-axis,1|second,Volt|-2e-3,|-1e-3,+1.2E+00|0,+1.3E+00", "1", "V", [NAN, 1.2, 1.3]),
        ('"Latest: Time (s)","Latest: Force (N)"|0,1.5|1,2.5', "Force", "N", [1.5, 2.5]),
        ('"Time (s)">"a (m/s^2)"|0,000E0>9,810E0|1,000E-2>NaN', "a", "m/s^2", [9.81, NAN]),
        ("t / s  U / mV|1  2,5|2  3,5", "U", "mV", [2.5, 3.5]),
        ("Zeit in s Spannung in V|1 2,5|2 3,5", "Spannung", "V", [2.5, 3.5]),
        ("Time (s) Channel A (V)|1 2.5|2 3.5", "Channel A", "V", [2.5, 3.5]),
        ("Zeit s Weg m|1 2|3 4", "Weg", "m", [2, 4]),
        ("x>y|5>>1|1000>2", "y", None, [1, 2]),
        ("x>y>z|5>>1|6>2>3", "y", None, [NAN, 2]),
        ("5>>1>>7|6>>2>>8", "3", None, [7, 8]),
        ("# Zeit t in ms, Spannung U in mV|t,U|1,2.5|2,3.5", "U", "mV", [2.5, 3.5]),
        ("Einheit: mV||U|1,5|2,5", "U", "mV", [1.5, 2.5]),
        ("U|Einheit: mV|1,5|2,5", "U", "mV", [1.5, 2.5]),
        ("in mA;in V|Reihe A;|I;U|1;2|3;4", "I", "mA", [1, 3]),
        ("Zeit;Anzahl|s;1|1;2|3;4", "Zeit", "s", [1, 3]),
        ("Zeit;Weg|t;s|1;2|3;4", "s", None, [2, 4]),
        ("t;T|1;2|3;4", "T", None, [2, 4]),
        ("Messung 1|U/V|1,5|2,5", "U", "V", [1.5, 2.5]),
        ("Reihe A;Reihe B|m (kg);T (°C)|1;2|3;4", "m", "kg", [1, 3]),
        ("x;v|m;m/s|1;2|3;4", "v", "m/s", [2, 4]),
        ("t;U|-;-|1;2|3;4", "U", None, [2, 4]),
        ('"Zeit|in s";"U|in V"|1;2|3;4', "U", "V", [2, 4]),
        ("sep=;|t;U|1,5;2", "t", None, [1.5]),
        ("Gruppe;1|t;U|5;2|6;3", "1", None, [5, 6]),
        ("Name:;Max|Datum:;03.11.2026|Masse;12,5||t;U|1;2|2;3", "2", None, [2, 3]),
        ("t;U;;Masse;0,5|1;2;;Länge;3|2;3|3;4", "U", None, [2, 3, 4]),
        ("t;U|1;2|2;4|3;5||Steigung;2|Achse;3|Fehler;4|R;5", "2", None, [2, 4, 5]),
        ("a;b|1;2|2;3|3;4||c;d|5;6|6;7|7;9", "b", None, [2, 3, 4]),
        ("Probe;m / g|klein;1,5|mittel;2,5|groß;3", None, "g", [1.5, 2.5, 3]),
        ("Probe 1,2.5|Probe 2,3.5", "2", None, [2.5, 3.5]),
        ('t;U;Notiz|1;2;"|2;3;"|3;4;', "U", None, [2, 3, 4]),
        ("f / Hz;10 cm;20 cm|1;2;3|2;3;4", "20 cm", None, [3, 4]),
        ("t|1,5|2,5", None, None, [1.5, 2.5]),
        ("2,01|1,99", None, None, [2.01, 1.99]),
        ("x,y|1,5|2,7", "y", None, [5, 7]),
        ("t;U;N|0,5;1 234,5;12 000|1;2,5;900|2;3;15", "U", None, [1234.5, 2.5, 3]),
        ("t;U|1;−1,5|2;1,2·10^-3|3;2,5 # gut", "U", None, [-1.5, 0.0012, 2.5]),
        ("U;I|3,1 V;850 mA|3,2 V;1,2 A", "I", "mA", [850, 1200]),
        ("U I|3,1 V 5 mA|3,2 V 6 mA", "I", "mA", [5, 6]),
        ("Zeit;Wert;Einheit|1;850;mV|2;1,2;V", "Wert", "mV", [850, 1200]),
        ("t;phi|1:23,4;12°30'|59,8;13°", "t", "s", [83.4, 59.8]),
        ("t;phi|1:23,4;12°30'|59,8;13°", "phi", "°", [12.5, 13]),
        ("Uhrzeit;T|10:30;20|10:45;21", "Uhrzeit", "s", [37800, 38700]),
        ("t;U||1;2||2;3||3;4|", "U", None, [2, 3, 4]),
    ],
)
def test_ordinary_files_read_without_notes(text, name, unit, values):
    column = read(text).column(name)
    np.testing.assert_allclose(column.values, values, rtol=1e-12)
    assert column.unit == (parse_unit(unit) if unit else None)
    assert column.notes == ()


@pytest.mark.parametrize(
    ("header", "name", "unit"),
    [
        ("T[s]", "T", "s"),
        ("R (in kOhm)", "R", "kΩ"),
        ("1/T in 1/K", "1/T", "1/K"),
        ("c / J/(kg K)", "c", "J/(kg*K)"),
        ("m/V (g/cm³)", "m/V", "g/cm^3"),
        ("v/m/s", "v", "m/s"),
        ("n in U/min", "n", "U/min"),
        ("Temperatur (innen) / °C", "Temperatur (innen)", "°C"),
        ("t / s (gestoppt)", "t", "s"),
        ("t_ms", "t", "ms"),
        ("ZEIT (S)", "ZEIT", "s"),
        ("Sekunden", "Sekunden", "s"),
        ("U_A", "U_A", None),
        ("U(t)", "U(t)", None),
        ("ln(A)", "ln(A)", None),
        ("U/U0", "U/U0", None),
    ],
)
def test_units_in_headers(header, name, unit):
    column = read(f"Nr;{header}|1;2|2;3").column("2")
    assert (column.name, column.unknown_unit) == (name, None)
    assert str(column.unit) == str(parse_unit(unit) if unit else None)


def test_unknown_unit_is_handed_on():
    column = read("Nr;p / atü|1;2|2;3").column("p")
    assert (column.unit, column.unknown_unit) == (None, "atü")


@pytest.mark.parametrize("cell", ["3,10 ± 0,03", "3.10+-0.03", "(3,10 +/- 0,03) V", "3.10(3)"])
def test_uncertainty_in_a_cell(cell):
    column = read(f"x;y|1;{cell}").column("y")
    assert (str(column.typed(0)), column.stat.tolist()) == ("3.10", [0.03])


@pytest.mark.parametrize(
    ("text", "name", "runs"),
    [
        (PASCO, "x", {2: [1.5, 1.6], 5: [2.5, 2.6, 2.7]}),
        (GRAPHICAL, "F", {1: [1.5, 2.5, 3.5], 2: [2, 3]}),
        (LOGGER_PRO.format(1, 1.5) + LOGGER_PRO.format(2, 2.5), "Position", {1: [1.5, 1.6], 2: [2.5, 1.6]}),
        ("t;U;t;U|1;2;1;3|2;3;2;4", "U", {1: [2, 3], 2: [3, 4]}),
        ("t;U|1;2|2;4|t;U|1;3|2;5", "U", {1: [2, 4], 2: [3, 5]}),
        ("t;U|1;2|2;4|3;5||1;3|2;5|3;6", "U", {1: [2, 4, 5], 2: [3, 5, 6]}),
        ("Messung 1|t;U|1;2|2;4||Messung 2|1;3|2;5", "U", {1: [2, 4], 2: [3, 5]}),
    ],
)
def test_runs(text, name, runs):
    file = read(text)
    with pytest.raises(Refusal, match="key run"):
        file.column(name)
    assert {run: file.column(name, run=run).values.tolist() for run in runs} == runs


@pytest.mark.parametrize(
    ("text", "values", "note"),
    [
        ("t;U|1;2|2;4||3;5", [2, 4, 5], "empty line (line 4)"),
        ("t;U|1;2|2;4|Pause|3;5", [2, 4, 5], "'Pause' inside the table (line 4)"),
        ("t;U|1;2|#2;4|3;5", [2, 5], "line 3"),
        ("t;U|1;2|2;4|Mittelwert;3", [2, 4], "'Mittelwert 3'"),
        ("Nr;t;U|a;1;2|b;2;4|Summe;3;6", [2, 4], "'Summe 3 6'"),
        (";t;U|;1;2|;2;4|Spanne;1;2", [2, 4], "'Spanne 1 2'"),
        ("U|1,2|1,4|Mittelwert|1,3", [1.2, 1.4], "'Mittelwert'"),
        ("t;U|1;2|2;4|3;5|;3,67|;1,5", [2, 4, 5, 3.67, 1.5], "key rows"),
        ("U|1,2|1,3|1,5|1,3333", [1.2, 1.3, 1.5, 1.3333], "key rows"),
        ("t;U|1;2|2;4|3;5||Steigung;2||4;6|5;7", [2, 4, 5], "line"),
        ("t;U|1;1.234,5|2;987,1|3;1.500", [1234.5, 987.1, 1500], "thousands"),
        ("U|1.234,5|987,1", [1234.5, 987.1], "thousands"),
        ('t,U|1,"1,234.5"|2,987.1', [1234.5, 987.1], "thousands"),
        ("t;U|1;1,5|2;1.5|3;2,5", [1.5, 1.5, 2.5], "'1.5' (line 3)"),
        ("t;U|1;1.200|2;1.350", [1.2, 1.35], "key decimal"),
        ("t;U|1;2,5|2;3;5|3;4,5", [2.5, 3, 4.5], "more numbers"),
        ("t;U|s;mV|1;2|2;3|;V|3;4|4;5", [2, 3], "further down"),
        ("t;U|s;mV|1;2|2;3||s;V|3;4|4;5", [2, 3], "further down"),
        ("t;U|1;987|2;1.234", [987, 1.234], "key decimal"),
        ("t;U|1;#DIV/0!|2;∞|3;2", [NAN, NAN, 2], "read as a gap"),
        ("t,U|1,2.5|2,3.5|3", [2.5, 3.5, NAN], "line 4"),
    ],
)
def test_doubts_become_notes(text, values, note):
    column = read(text).column("U")
    np.testing.assert_array_equal(column.values, values)
    assert note in " ".join(column.notes)


def test_rows_settle_a_doubt():
    assert read("t;U|1;2|2;4|3;5|;3,67").column("U", rows=(1, 3)).notes == ()
    assert read("t U|1 2|2 4|3").column("U", rows=(1, 2)).values.tolist() == [2, 4]


@pytest.mark.parametrize(
    ("text", "line", "words"),
    [
        ("1,5|2,5", 1, "separator"),
        ("t,U|0,5,1,2|1,0,2,3", 2, "decimal commas"),
        ("t;U|0,5;987|1,5;1.234", 3, "decimal"),
        ("0,5, 1,2|1,5, 2,4", 1, "decimal commas"),
        ("t;U|1;1,5|2;1.234", 3, "decimal"),
        ("t;U|1;1.2.3|2;1.5|3;2.5", 2, "'1.2.3'"),
        ("t;U|1;1|2;2|3;1O,5", 4, "'1O,5'"),
        ("t;U|1;Fehler|2;2|3;1", 2, "'Fehler'"),
        ("t;U|1;1|2;2|3;1l", 4, "'1l'"),
        ("t;U|1;1|2;2|3;1_000", 4, "'1_000'"),
        ("t;U|1;1|2;1e999|3;1", 3, "'1e999'"),
        ("t;U|1;01. Mai|2;2,5|3;3,5", 2, "date"),
        ("t;U / V|1;2|2;3 mA", 3, "not in V"),
        ("t U I|1 2 3|2 4|3 5 6", 3, "key rows"),
        ("t;U|1;NaN|2;NaN", 2, "no values"),
        ("t;U", None, "no rows"),
        ("", None, "empty"),
    ],
)
def test_faults_name_line_and_cause(text, line, words):
    with pytest.raises(InputError, match=words) as raised:
        read(text).column("2")
    assert raised.value.problems[0].line == line


def test_dialect_settles_ambiguities():
    assert read("1,5|2,5", decimal=",").column(None).values.tolist() == [1.5, 2.5]
    assert read("1,5|2,5", separator=",").column("2").values.tolist() == [5, 5]
    assert read("t;U|0,5;987|1,5;1.234", decimal=",").column("U").values.tolist() == [987, 1234]
    assert read("t;U|0,5;987|1,5;1.234", decimal=".").column("U").values.tolist() == [987, 1.234]


def test_repeated_names_need_a_number():
    file = read("t;U;U|1;2;3|2;3;4")
    with pytest.raises(Refusal, match="2 columns called 'U'"):
        file.column("U")
    with pytest.raises(Refusal, match="key column"):
        file.column(None)
    assert [column.name for column in file.first_table_columns()] == ["t", "2", "3"]
