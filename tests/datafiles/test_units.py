"""Units in files: what is taken for one, what the user's unit settles, and where each came from."""

import pytest
from support import evaluated, refusal, run, warning_codes, write

import protokoll
from protokoll.basics.units import parse_unit
from protokoll.datafiles import read_data_file


def column_of(text, name="2", expected=None, **keys):
    """`|` ends a line and `>` is a tab."""
    file = read_data_file(text.replace("|", "\n").replace(">", "\t").encode(), "a.csv")
    return file.column(name, expected=expected and parse_unit(expected), **keys)


def assert_quiet(column):
    unit = column.column_unit
    assert (column.notes, unit.unknown, unit.is_doubtful, unit.unplaced) == ((), None, False, None)


@pytest.mark.parametrize(
    ("header", "expected", "unit", "value"),
    [
        ("T2/T3", None, None, 2),
        ("m1 / m2", None, None, 2),
        ("A/m2", None, "m^2", 2),
        ("dW/W", "1", None, 2),
        ("dU/V", None, "V", 2),
        ("N/min", None, "1/min", 2),
        ("N/min", "1", None, 2),
        ("Impulse / s", None, "1/s", 2),
        ("Rate [/s]", None, "1/s", 2),
        ("t [/s]", None, "s", 2),
        ("T (C)", None, "°C", 2),
        ("T (C)", "K", "°C", 2),
        ("Q (C)", None, "C", 2),
        ("Wert [C]", "°C", "°C", 2),
        ("Wert [C]", "nC", "C", 2),
        ("T in Grad", None, "°C", 2),
        ("phi in Grad", None, "°", 2),
        ("MASSE (G)", None, "g", 2),
        ("B (G)", None, "G", 2),
        ("WERT (G)", "mT", "G", 2),
        ("WERT (G)", "kg", "g", 2),
        ("Impulse pro Minute", None, "1/min", 2),
        ("N/10s", "1/s", "1/s", 0.2),
        ("N/10s", "1", None, 2),
        ("Impulsbreite / ms", None, "ms", 2),
        ("Zählrate_1 / s", None, "1/s", 2),
        ("A/1/s", None, "1/s", 2),
        ("Impulse pro 10 s", None, None, 2),
        ("1/T [10^-3/K]", None, "1/K", 2e-3),
        ("d [1/100 mm]", None, "mm", 0.02),
        ("d [0,01 mm]", None, "mm", 0.02),
        ("U/mV bei 2 A", None, "mV", 2),
        ("U in mV bei 20 °C", None, "mV", 2),
        ("U (B = 0.5 T, mV)", None, "mV", 2),
        ("Winkel[°]+-5", None, "°", 2),
        ("P,mBar", None, "mbar", 2),
        ("U_S,A", None, None, 2),
        ("time_min", None, "min", 2),
        ("temp_C", None, "°C", 2),
        ("voltage_mv", None, "mV", 2),
        ("I_A", "mA", None, 2),
        ("t_min", None, None, 2),
        ("U (min)", None, None, 2),
        ("U (max)", None, None, 2),
        ("Anzahl (N)", None, None, 2),
        ("Kanal (A)", None, None, 2),
        ("ACC (G)", "1", None, 2),
        ("TIME (MS)", None, "ms", 2),
        ("VOLTAGE (MV)", "mV", "mV", 2),
        ("f (KHz)", None, "kHz", 2),
        ("Minuten", None, "min", 2),
        ("Minuten", "°", "arcmin", 2),
        ("Minuten", "1", None, 2),
        ("I (a.u.)", None, "a.u.", 2),
        ("I (a.u.)", "%", None, 2),
        ("I [arb. units]", "V", None, 2),
        ("p [10^5 Pa]", None, "Pa", 2e5),
        ("P [10^5 PA]", "kPa", "Pa", 2e5),
        ("t （ms）", None, "ms", 2),
        ("p/10^5Pa", None, "Pa", 2e5),
        ("I / (10⁻³ A)", None, "A", 2e-3),
        ("I (1e-6 A)", None, "A", 2e-6),
        ("n [10^10]", "1/m^3", None, 2e10),
        ("I in mu A", None, "µA", 2),
        ("t/mus", None, "µs", 2),
        (r"$U / \si{\volt}$", None, "V", 2),
        (r"{$v \mathbin{/} \unit{\kilo\meter\per\hour}$}", None, "km/h", 2),
        (r"$I/10^{-6}\si{\ampere}$", None, "A", 2e-6),
        (r"$\frac{U}{\mathrm{mV}}$", None, "mV", 2),
        (r"$T\,/\,^\circ$C", None, "°C", 2),
        ("m/V", "g/cm^3", None, 2),
        ("F/A", "Pa", None, 2),
        ("R(T)", "Ω", None, 2),
        ("x/V", None, "V", 2),
        ("Masse (m)", None, None, 2),
        ("Höhe (h)", "s", None, 2),
        ("Zeit (h)", None, "h", 2),
        ("Messung 1 (a)", "s", None, 2),
        ("m (Probe 1)", None, None, 2),
        ("km/h", None, "km/h", 2),
        ("Geschwindigkeit km/h", None, "km/h", 2),
        ("Kraft N", None, "N", 2),
        ("Weg s", None, None, 2),
        ("U (Vpp)", None, "V", 2),
    ],
)
def test_a_header_that_is_clear_or_settled(header, expected, unit, value):
    column = column_of(f"Nr;{header}|1;2|2;3", expected=expected)
    assert column.unit == (parse_unit(unit) if unit else None)
    assert column.values[0] == pytest.approx(value, rel=1e-15)
    assert float(column.typed(0)) == pytest.approx(value, rel=1e-15)
    assert_quiet(column)


@pytest.mark.parametrize(
    ("header", "expected", "unit"),
    [
        ("dV/V", None, None),
        ("dV/V", "mV", "V"),
        ("Wert (C)", None, "C"),
        ("m/V", None, "V"),
        ("VOLTAGE (MV)", "V", "mV"),
        ("ms", None, None),
        ("ms", "s", "ms"),
        ("Wert (d)", "s", "d"),
    ],
)
def test_a_header_that_stays_doubtful(header, expected, unit):
    column = column_of(f"Nr;{header}|1;2|2;3", expected=expected)
    assert (column.unit, column.column_unit.is_doubtful) == (parse_unit(unit) if unit else None, True)


@pytest.mark.parametrize(
    ("text", "name", "unit"),
    [
        ("#dx, T, N|#mm, ms, 1|1 2.5 3|2 3.5 4", "T", "ms"),
        ("# t # U|# s # mV|1 2.5|2 3.5", "U", "mV"),
        ("#T/°C t/ms große Kugel|1 2.5|2 3.5", "t", "ms"),
        ("t U|s mV (geschätzt)|1 2.5|2 3.5", "U", "mV"),
        ("t;h|cm;mm, Lineal|1;2,5|2;3,5", "h", "mm"),
        ("k;h;f|nur grob abgelesen;cm;Nullpunkt verschoben|1;2,5;1|2;3,5;2", "h", "cm"),
        ("(in cm),(1% vom Endwert, in Bar),(in mm)|l,dp,h|1,7,2.5|2,8,3.5", "h", "mm"),
        ("(in cm),(1% vom Endwert, in Bar),(in mm)|l,dp,h|1,2.5,7|2,3.5,8", "dp", "bar"),
        ("t;U|1;2,5|2;3,5|s;mV", "U", "mV"),
        ("Nr;t;U|1;1;2,5|2;2;3,5||Einheit;s;mV", "U", "mV"),
        ("# Spalte 1: t in s|# Spalte 2: U in mV|1 2.5|2 3.5", "U", "mV"),
        ("in s,C1 in V|2.5,1|3.5,2", "1", "s"),
        ("Fläche;Volumen|m2;m3|1;2,5|2;3,5", "Volumen", "m^3"),
        ("Grad;Minuten|1;2,5|2;3,5", "Minuten", "arcmin"),
        ("t,,U,|1,s,2.5,mV|2,s,3.5,mV", "U", "mV"),
        ("t;R|1;2,5 /s|2;3,5 /s", "R", "1/s"),
        ("T;U|2,5 C;1|3,5 C;2", "T", "°C"),
        ("Y_Unit_Label>kg>N|X_Value>a>b|0>1>2.5|1>2>3.5", "b", "N"),
        ("Source,CH2,|Vertical Units,V,|Probe Type,0,|Waveform Data,|-0.1,2.5,|0.0,3.5,", "CH2", "V"),
        ("t_s,x_m|1,2.5|2,3.5", "x_m", "m"),
        ("Tijd;Ch1|Sec;mBar|1;2,5|2;3,5", "Ch1", "mbar"),
        ("No,Value,Mode,Unit|1,2.5,DC,mV|2,3.5,DC,mV", "Value", "mV"),
        ("# Einheiten: s, mV|t,U|1,2.5|2,3.5", "U", "mV"),
        ("Zeit t/s Spannung U/mV|1 2.5|2 3.5", "U", "mV"),
        ("; t/s U/mV|1 2.5|2 3.5", "U", "mV"),
        ("#f:>phi: [°]>U:|1>2.5>3|2>3.5>4", "phi", "°"),
        ("# Schwelle 9mV, Stufe 32||#Scheibennummer>Counts|2.5>1|3.5>2", "Scheibennummer", None),
        ("Operator,Tom|Mode,A|1,2.5|2,3.5", "2", None),
        ("Titel;;|d1;d2;d3|1;2,5;3|2;3,5;4", "d2", None),
        ("Links;Rechts|m2;m3|1;2,5|2;3,5", "m3", None),
        ("Durchmesser;Höhe|d;h|1;2,5|2;3,5", "2", None),
        ("t (a);t (b)|2,5;1|3,5;2", "1", None),
        ("# Aufgabe 2 (d)|2.5|3.5", "1", None),
        ("Dauer in s: 60|2.5|3.5", "1", None),
        ("Integrationszeit (usec): 5000 (USB0A00001)|1>2.5|2>3.5", "2", None),
    ],
)
def test_units_around_a_table(text, name, unit):
    column = column_of(text, name)
    assert (column.values.tolist(), column.unit) == ([2.5, 3.5], parse_unit(unit) if unit else None)
    assert_quiet(column)


@pytest.mark.parametrize(
    "text",
    [
        "# alle Längen in mm||a b c|1 2 3|2 3 4",
        "#d[m], d_max1[mm], d_max2[mm]...|1>2>3>4|2>3>4>5",
        "# l1, l2, l3 in mm|1 2 3|2 3 4",
        "in mm;;|l_a;l_b;l_c|1;2;3|2;3;4",
    ],
)
def test_units_that_fit_no_column_are_pointed_out(text):
    assert "mm" in column_of(text).column_unit.unplaced.text
    assert column_of(text, expected="cm").column_unit.unplaced
    assert_quiet(column_of(text, expected="kg"))
    assert_quiet(column_of(text, expected="cm", unit="mm"))


@pytest.mark.parametrize(
    ("header", "expected"), [("t_min", "s"), ("U..mV.", "V"), ("t min", "s"), ("x_m", "cm"), ("T_C", "K")]
)
def test_what_may_be_an_index_or_a_unit_is_pointed_out_if_it_matters(header, expected):
    assert column_of(f"Nr;{header}|1;2|2;3", expected=expected).column_unit.unplaced.text == header


def test_multiples_of_gravity_keep_their_accuracy_as_repeats(tmp_path):
    write(tmp_path / "a.csv", "ACC (G)\n2\n3")
    path = write(tmp_path / "a.yaml", "quantities: {a: {unit: m/s^2, values: [{file: a.csv}, 1]}}")
    assert results_of(path)["quantities"]["a"]["value"] == pytest.approx([2.5 * 9.80665, 1], rel=1e-12)


def test_a_step_in_kelvin_gets_no_offset():
    results = evaluated(quantities={"Delta_T": {"unit": "K", "value": "5 °C"}})
    assert results["quantities"]["Delta_T"]["value"] == 5


def quantity_from(folder, text, unit=None, override=None):
    write(folder / "a.csv", text.replace("|", "\n"))
    options = f", unit: '{override}'" if override else ""
    entry = f"values: {{file: a.csv, column: 2{options}}}" + (f", unit: '{unit}'" if unit else "")
    return write(folder / "a.yaml", f"quantities:\n  x: {{{entry}}}")


def results_of(path):
    return protokoll.analyse(protokoll.load(path)).to_dict()


@pytest.mark.parametrize(
    ("text", "unit", "override", "values"),
    [
        ("n;U / V|1;2|2;3", "V", "mV", [0.002, 0.003]),
        ("n;U / mA|1;2|2;3", "V", "kV", [2000, 3000]),
        ("n;p / 10^5 Pa|1;2|2;3", "Pa", "hPa", [200, 300]),
        ("n;I*10^3 / A|1;2|2;3", "mA", "10^-3 A", [2, 3]),
        ("n;p / atü|1;2|2;3", "kPa", "bar", [200, 300]),
        ("n;U|1;2 V|2;3 V", "V", "mV", [0.002, 0.003]),
        ("n;U|1;2|2;3 V", "V", "mV", [0.002, 3]),
        ("n;dV/V|1;2|2;3", "%", "1", [200, 300]),
        ("n;t|1;1:30|2;2:00", "min", "h", [90, 120]),
    ],
)
def test_the_reference_overrides_the_file(tmp_path, text, unit, override, values):
    results = results_of(quantity_from(tmp_path, text, unit, override))
    assert results["quantities"]["x"]["value"] == pytest.approx(values)
    assert warning_codes(results) == set()


@pytest.mark.parametrize(
    ("text", "unit", "code", "words"),
    [
        ("n;Wert (C)|1;2|2;3", None, "doubtful-unit", "read as C from 'Wert (C)' (a.csv:1)"),
        ("n;dV/V|1;2|2;3", None, "doubtful-unit", "'dV/V' (a.csv:1) may hold a unit"),
        ("Titel||# alles in mm|1;2;3|2;3;4", "cm", "doubtful-unit", "'# alles in mm' (a.csv:3)"),
        ("n;p|s;atü|1;2|2;3", "bar", "unknown-unit", "(a.csv:2) gives the unknown unit 'atü'"),
        ("n;I*10^3 / A|1;2|2;3", "A", "data-file", "is not applied"),
        ("n;I [A] x 10^-3|1;2|2;3", "A", "data-file", "is not applied"),
        ("n;N (x1000)|1;2|2;3", "1", "data-file", "is not applied"),
        ("n;p / atü|1;2|2;3", None, "unknown-unit", "taken unchanged"),
        ("n;T (F)|1;2|2;3", "°C", "unknown-unit", "'F'"),
        ("n;dT (°C)|1;2|2;3", "K", "celsius-difference", "'dT'"),
        ("n;Zeit|1;13:50|2;14:00", "min", "data-file", "as minutes and seconds"),
        ("n;Uhrzeit|1;10.00|2;10.30", "h", "data-file", "as a decimal number"),
        ("n;t in min:s:cs|1;00:01:50|2;00:02:10", "s", "data-file", "with hours"),
    ],
)
def test_a_warning_says_where_the_unit_stands(tmp_path, text, unit, code, words):
    (warning,) = results_of(quantity_from(tmp_path, text, unit))["warnings"]
    assert warning["code"] == code
    assert words in warning["message"]


def test_an_error_and_the_description_say_where_the_unit_stands(tmp_path):
    message = refusal(quantity_from(tmp_path, "Titel|n;x|s;mV|1;2|2;3", "mm"))
    assert "the row of units 'mV' in line 3 of a.csv" in message
    assert "add 'unit' beside 'column'" in message
    assert "the row of units in line 3" in run("data", tmp_path / "a.csv").stdout
    assert "of the file reference" in refusal(quantity_from(tmp_path, "n;x|1;2|2;3", "mm", "s"))
