"""Invented tables whose rows or columns are easy to drop or shift. `¶` ends a line and `>` is a tab."""

import numpy as np
import pytest

from protokoll.basics import limits
from protokoll.basics.problems import InputError, Refusal
from protokoll.basics.units import parse_unit
from protokoll.datafiles import FileDialect, read_data_file

NAN = float("nan")
TABULAR = (
    r"Wir haben 3 Proben & 2 Waagen.¶\begin{tabular}{S[table-format=1.1] c c}¶\toprule¶"
    r"{$U / \si{\volt}$} & \multicolumn{2}{c}{$I \:/\: \si{\milli\ampere}$} \\ \midrule¶"
    r"1{,}5 & $2{,}5$ & 0,1 \\ % gut¶\num{2,5} &¶3,5 & 0,1 \\ \hline¶3,5 & 4,5 & 0,2¶\end{tabular}¶Seite 7"
)
ALONG_ROWS = "t / s;0;1;2¶U / mV;1,5;;3,5"


def read(text, **dialect):
    return read_data_file(
        text.replace("¶", "\n").replace(">", "\t").encode(), "a.csv", FileDialect(**dialect)
    )


@pytest.mark.parametrize(
    ("text", "name", "unit", "values"),
    [
        ("Probe,m¶* Zinn,14.2¶Blei,22.6", "m", None, [14.2, 22.6]),
        ("Probe m¶Zinn 14.2¶*Blei 22.6¶Zink 7", "2", None, [14.2, 22.6, 7]),
        ("1>2>3¶4 5>6¶7>8 9", "2", None, [2, 5, 8]),
        ("a>b>c¶1>2>3¶4 5 6¶7>8>9", "b", None, [2, 5, 8]),
        ("n a b¶P1 2>2.5¶P2 4>4.7", "a", None, [2, 4]),
        ("Probe>m¶Rohr 1.5>2.5¶Rohr 2.5>3.5", "2", None, [2.5, 3.5]),
        ("Datum>I>m¶>µA>g ± 1¶2026-01-15 22:20:30>1,5>86¶2026-01-15 22:22:18>2,5>8", "3", "g", [86, 8]),
        ("Probe 1>2.5¶Probe 2>3.5", "2", None, [2.5, 3.5]),
        ("n>N¶0>>>15>>#14>>16¶5>>>12", "N", None, [15, 12]),
        ("2355,49,7.76¶2008,45,7.60", "2", None, [49, 45]),
        ("0,107¶1,191¶-1,-75", "2", None, [107, 191, -75]),
        ("Bereich,20¶Filter,aus¶Stufe,12¶¶# t/s,U/mV¶1,2.5¶2,3.5", "U", "mV", [2.5, 3.5]),
        ("Gerät: A¶Dauer (ms): 50 (A)¶Probe  x/cm  y/cm¶Holz  1  7¶Zink  2  8", "y", "cm", [7, 8]),
        ("f/Hz,-15,30¶33,34,-45¶50,60,-124", "f", "Hz", [33, 50]),
        ("a;b;;;¶1;2;;x;y / mm¶2;3;;7;8¶3;4;;8;9¶4;5;;;", "y", "mm", [8, 9]),
        ("a;b;;;¶1;2;;x;y / mm¶2;3;;7;8¶3;4;;8;9¶4;5;;;", "2", None, [2, 3, 4, 5]),
        (";;Ring;r¶;;1;0,5¶Nr;s / mm;2;0,9¶1;12;3;1,2¶2;24;4;1,4", "s", "mm", [12, 24]),
        (";;Ring;r¶;;1;0,5¶Nr;s / mm;2;0,9¶1;12;3;1,2¶2;24;4;1,4", "4", None, [0.5, 0.9, 1.2, 1.4]),
        ("a;b;;x;y¶1;2;;7;8¶2;3;;8;9¶3;4;;Mittelwert;8,5¶4;5;;;", "b", None, [2, 3, 4, 5]),
        ("a;b;;x;y¶1;2;;7;8¶2;3;;8;9¶3;4;;;", "y", None, [8, 9, NAN]),
        (TABULAR, "U", "V", [1.5, 2.5, 3.5]),
        (TABULAR, "I", "mA", [2.5, 3.5, 4.5]),
        (r"#T #p¶¶19 & 0.057 \\¶20 & 0.076 \\", "p", None, [0.057, 0.076]),
        ("1 & 2.5¶2 & 3.5", "2", None, [2.5, 3.5]),
        ("Versuch 3¶¶| t | U (mV) |¶|--:|:--|¶| 1 | 2,5 |¶| 2 | **3,5** |¶¶Ende 4", "U", "mV", [2.5, 3.5]),
        (ALONG_ROWS, "U", "mV", [1.5, NAN, 3.5]),
        (ALONG_ROWS, "t", "s", [0, 1, 2]),
        ("Messung 1 2 3¶T / s 1,5 2,5 3,5", "T", "s", [1.5, 2.5, 3.5]),
        ("v;km/h;1;2;3¶t;s;4;5;6", "v", "km/h", [1, 2, 3]),
        ("T: 2,01 2,03 1,99 s", None, "s", [2.01, 2.03, 1.99]),
        ("x = [2.01, 2.03, 1.99]", "x", None, [2.01, 2.03, 1.99]),
        ("x 1 2 3¶y 4 5 6 7", "y", None, [4, 5, 6, 7]),
        (";A;B¶m [g];1,5;2,5¶V [ml];1;2", "V", "ml", [1, 2]),
        ("t;U/mV;;Masse;200¶1;1,5;;Länge;50¶2;2,7;;;¶3;4,2;;Mittelwert;2,8", "U", "mV", [1.5, 2.7, 4.2]),
        ("t U Bemerkung¶1 1.5¶2 2.7 neu justiert¶3 4.2", "U", None, [1.5, 2.7, 4.2]),
        ('"U","I"¶"1",1.5,7¶"2",2.7,8', "U", None, [1.5, 2.7]),
        ('"U" "I"¶"1" 1.5 7¶"2" 2.7 8', "I", None, [7, 8]),
        ("Integration time: 100 ms¶1 1.5¶2 2.7", "2", None, [1.5, 2.7]),
        (r"\(t\) & \makecell{U\\(mV)} \\¶1 & 2.5 \\¶2 & 1~V \\", "U", "mV", [2.5, 1000]),
        ("Date,Time¶2026-01-15,10:00¶2026-01-15,11:00", "Time", "s", [36000, 39600]),
        ("Uhrzeit;Datum¶10:00;15.01.2026¶12:00;16.01.2026", "Datum", "s", [0, 93600]),
        ("Datum;Zeit¶15.01.2026;10:00¶;11:00¶16.01.2026;12:00", "Datum", "s", [0, 3600, 93600]),
        ("Datum;Dauer¶15.01.2026;12:30:00¶16.01.2026;12:40:00", "Dauer", "s", [45000, 45600]),
        ("Datum;Zeit¶15.01.2026;1:23¶16.01.2026;1:25", "Zeit", "s", [83, 85]),
        ("Datum;Zeit¶15.01.2026;1:23¶16.01.2026;1:25", "Datum", "s", [0, 86400]),
        ("Zeit;T¶10:00 Uhr;1¶10:30 Uhr;2", "Zeit", "s", [36000, 37800]),
        ("φ;x¶1;2¶2;3", "phi", None, [1, 2]),
        ("Zeit t / ms;x¶1;2¶2;3", "t", "ms", [1, 2]),
    ],
)
def test_read_exactly_and_without_notes(text, name, unit, values):
    column = read(text).column(name)
    np.testing.assert_array_equal(column.values, values)
    assert (column.unit, column.notes) == (parse_unit(unit) if unit else None, ())


@pytest.mark.parametrize(
    ("text", "values", "note"),
    [
        ("n,m¶#1,14.2¶2,22.6¶3,1.5", [22.6, 1.5], "comment mark is skipped (line 2)"),
        ("n,m¶1,14.2¶2,22.6¶%3,1.5", [14.2, 22.6], "comment mark is skipped (line 4)"),
        (r"1 & 2 \\¶% 2 & 3 \\¶3 & 4 \\", [2, 4], "inside the table (line 2)"),
        ("Nr;U¶Unsicherheit;0,1¶1;1,5¶2;2,7", [1.5, 2.7], "directly above the values"),
        ("P1 2.10>2.5¶P2 4.30>4.7", [2.5, 4.7], "'P1 2.10' is read as one cell"),
        ("100 200>5¶101 300>6", [5, 6], "'100 200' is read as one cell"),
        (ALONG_ROWS, [0, 1.5], "rows seem to be series"),
    ],
)
def test_nothing_is_dropped_or_shifted_without_a_word(text, values, note):
    column = read(text).column("2")
    assert column.values.tolist() == values
    assert note in " ".join(column.notes)


def test_a_row_far_from_the_sample_that_lacks_a_tab():
    rows = [f"{n}>{n}.5>7" for n in range(1000)]
    rows[701] = "701 701.5>7"
    assert "may hold two values" in " ".join(read("¶".join(rows)).column("2").notes)


def test_the_key_along():
    assert read("1;2;3¶4;5;6", along="rows").column("2").values.tolist() == [4, 5, 6]
    assert read(ALONG_ROWS, along="columns").column("2").notes == ()
    wide = ";".join(map(str, range(limits.COLUMNS + 1)))
    assert read(wide, along="rows").column(None).values.sum() == limits.COLUMNS * (limits.COLUMNS + 1) / 2
    with pytest.raises(InputError, match="along: rows"):
        read(wide)


def test_the_end_of_series_along_rows():
    column = read("Nr;1;2;3;Mittelwert¶T/s;1,5;2,7;4,2;2,8").column("T")
    assert (column.values.tolist(), "'Mittelwert'" in column.notes[0]) == ([1.5, 2.7, 4.2], True)
    with pytest.raises(Refusal, match="2 runs"):
        read("t/s;1;2¶U/mV;1,5;2,7¶¶t/s;3¶U/mV;4,2").column("U")


def test_a_row_with_nothing_before_its_mean_is_no_series():
    with pytest.raises(Refusal, match="no column 'T'"):
        read("Nr;1;Mittelwert;x¶T/s;;1;2").column("T")


def test_a_row_under_units_is_no_series():
    with pytest.raises(Refusal, match="no column 'Blei'"):
        read("Probe;m/g;V/ml¶Blei;1;2¶Zinn;3;4").column("Blei")


@pytest.mark.parametrize(
    ("text", "name", "line", "words"),
    [
        ("U¶1,5?¶2,7¶4,2", "1", 2, "is not a number"),
        ("t;1;2;3¶U;1;x;3¶I;1;2;3", "U", 2, "'x'"),
        (r"\begin{tabular}{r@{,}l}¶1 & 5 \\¶2 & 5¶\end{tabular}", "1", 1, "decimal mark"),
        (r"a & b \\ \hline¶\hline¶1 & 2 \\¶2 & x \\¶3 & 4", "b", 4, "'x'"),
        ("t,T¶01/02/2026 10:00,1¶01/03/2026 10:00,2", "t", 3, "day or the month"),
        ("t,T¶30.01.2026 10:00,1¶30.02.2026 10:00,2", "t", 3, "no day"),
        ("t,T¶30.01.2026 10:00,1¶12.5,2", "t", 3, "no date"),
        ("Zeit;U¶01.05.2026;1¶03.05.2026;2", "Zeit", 2, "is a date"),
    ],
)
def test_faults_name_their_line(text, name, line, words):
    with pytest.raises(InputError, match=words) as raised:
        read(text).column(name)
    assert raised.value.problems[0].line == line


@pytest.mark.parametrize(
    ("first", "second", "seconds"),
    [
        ("2026-01-15 10:20:30", "2026-01-15 10:21:00.25", 30.25),
        ("2026-02-28T23:59:00Z", "2026-03-01T00:01:00Z", 120),
        ("2028-02-28T12:00", "2028-03-01T12:00", 2 * 86400),
        ("2026-03-29T01:59:00+01:00", "2026-03-29T03:01:00+02:00", 120),
        ("31.12.2025 23:59:59,5", "1.1.2026 0:00:01", 1.5),
        ("01/15/2026 11:59:00 AM", "01/15/2026 12:01:00 PM", 120),
        ("01/15/26 11:59:00 PM", "01/16/26 12:01:00 AM", 120),
        ("01/02/2026 10:00", "01/02/2026 11:00", 3600),
        ("31/01/2026 10:00", "01/02/2026 10:00", 86400),
        ("31-Mar-2026 10:00:00", "01-Apr-2026 10:00:05", 86405),
        ("Tue Apr 23 09:13:51 UTC+0 2019", "Tue Apr 23 09:14:01 UTC+0 2019", 10),
        ("15.01.2026;23:59:00", "16.01.2026;00:01:00", 120),
        ("2026-01-15_10-00-00", "2026-01-15_10-01-00", 60),
        ("15.01.2026", "18.01.2026", 3 * 86400),
    ],
)
def test_dates_are_seconds_since_the_first(first, second, seconds):
    header = "Datum;Uhrzeit;T" if ";" in first else "Datum;T"
    file = read(f"{header}¶{first};20¶{second};21")
    column = file.column("Datum")
    assert (column.values.tolist(), str(column.unit), column.notes) == ([0, seconds], "s", ())
    assert file.column("Datum", rows=(2, 2)).values.tolist() == [seconds]
    assert file.column("T").values.tolist() == [20, 21]


def test_dates_between_spaces():
    file = read("Zeit T¶2026-01-15 10:00:00 20.5¶2026-01-15 10:00:30 21.5")
    assert (file.column("Zeit").values.tolist(), file.column("T").values.tolist()) == ([0, 30], [20.5, 21.5])


def test_clocks_that_pass_midnight_or_are_put_back():
    alone = read("Uhrzeit;T¶23:59;20¶00:01;21").column("Uhrzeit")
    assert (alone.values.tolist(), "next day (line 3)" in alone.notes[0]) == ([86340, 86460], True)
    dated = read("Tag;Zeit¶15.01.2026;10:00:00¶17.01.2026;10:00:00").column("Zeit")
    assert (dated.values.tolist(), dated.notes) == ([36000, 36000 + 2 * 86400], ())
    times = "¶".join(f"2026-10-25 02:{minute};1" for minute in (30, 59, 10))
    assert "runs backwards, as when clocks are changed (line 3)" in read(times).column("1").notes[0]
