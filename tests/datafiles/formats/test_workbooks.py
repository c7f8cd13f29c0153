import datetime

import pytest
from datafiles.formats.samples import formatted_xls, formatted_xlsx, ods, ods_row, read, seen

BUILDERS = pytest.mark.parametrize("build", [formatted_xlsx, formatted_xls])


@BUILDERS
def test_per_cent_is_read_as_shown(build):
    scaled = ["0%", "0.00%", "0.0\\ %", "[Red]0%;-0%"]
    literal = ['0" %"', "0\\%", "0_%", "General"]
    rows = [[("eta / %", "0%"), ("x", "General")]]
    rows += [[(0.07, shown), (0.07, printed)] for shown, printed in zip(scaled, literal, strict=True)]
    file = read(build(rows))
    assert file.texts("eta") == ["7 %"] * 4
    assert seen(file, "eta") == ([7] * 4, "%")
    assert seen(file, "x") == ([0.07] * 4, "")


@BUILDERS
def test_a_unit_in_the_number_format(build):
    rows = [[("U / V", "General"), ("n", "General")]]
    rows += [[(1.5, shown), (3, '0" Stück"')] for shown in ('0.0" mV"', "0.0\\ \\m\\V", "General")]
    file = read(build(rows))
    assert seen(file, "U") == ([0.0015, 0.0015, 1.5], "V")
    assert seen(file, "n") == ([3] * 3, "")


def test_a_unit_in_the_number_format_of_ods():
    cell = '<table:table-cell office:value-type="float" office:value="1.25"><text:p>1,3 mV</text:p>'
    file = read(ods(f"<table:table-row>{cell}</table:table-cell></table:table-row>" * 2))
    assert seen(file, "1") == ([1.25, 1.25], "mV")


def test_per_cent_in_repeated_cells_of_ods():
    cells = (
        '<table:table-cell table:number-columns-repeated="2" office:value-type="float" office:value="0.5"/>'
        '<table:table-cell office:value-type="percentage" office:value="0.125"/>'
    )
    rows = f'<table:table-row table:number-rows-repeated="2">{cells}</table:table-row>'
    file = read(
        ods('<table:table-row table:number-rows-repeated="3"><table:table-cell/></table:table-row>' + rows)
    )
    assert seen(file, "2") == ([0.5, 0.5], "")
    assert seen(file, "3") == ([12.5, 12.5], "%")


@BUILDERS
def test_dates_times_and_durations(build):
    moments = [46037 + 37230.123 / 86400, 46038]
    rows = [[(name, "General") for name in ("n", "date", "time", "duration")]]
    for moment in moments:
        rows.append(
            [
                (1, "0"),
                (moment, "yyyy-mm-dd hh:mm:ss"),
                (83.4 / 86400, "mm:ss.0"),
                (90030 / 86400, "[h]:mm:ss"),
            ]
        )
    file = read(build(rows))
    assert file.texts("date") == ["2026-01-15 10:20:30.123", "2026-01-16 00:00:00"]
    assert seen(file, "time") == ([83.4, 83.4], "s")
    assert seen(file, "duration") == ([90030, 90030], "s")


def test_dates_and_durations_in_ods():
    moment = datetime.datetime(2026, 1, 15, 10, 20, 30, 123000).isoformat()
    cells = (
        '<table:table-cell office:value-type="float" office:value="1"/>'
        f'<table:table-cell office:value-type="date" office:date-value="{moment}"/>'
        '<table:table-cell office:value-type="time" office:time-value="PT00H01M23.4S"/>'
        '<table:table-cell office:value-type="time" office:time-value="PT25H00M30S"/>'
    )
    file = read(ods(ods_row("a", columns=4) + f"<table:table-row>{cells}</table:table-row>" * 2))
    assert file.texts("2") == ["2026-01-15 10:20:30.123"] * 2
    assert seen(file, "3") == ([83.4, 83.4], "s")
    assert seen(file, "4") == ([90030, 90030], "s")
