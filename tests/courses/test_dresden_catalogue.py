"""Every legible limit in the appendix of Dresden's script. As a minor subject, a limit counts as it is."""

import pytest
from pytest import approx
from support import evaluated, refusal


def experiment(instrument, unit, **quantity):
    return {
        "convention": "dresden-nebenfach",
        "instruments": {"device": instrument},
        "quantities": {"x": {"unit": unit, "instrument": "device", **quantity}},
    }


def measured(instrument, unit, **quantity):
    return evaluated(**experiment(instrument, unit, **quantity))["quantities"]["x"]


# Entry, its settings, unit, and the limit for each reading.
LIMITS = [
    ("stahlmassstab", {}, "mm", {0: 0.05, 400: 0.25}),
    ("schulmassstab", {}, "mm", {0: 0.2, 400: 0.4}),
    ("bueromassstab", {}, "mm", {0: 0.2, 300: 0.5}),
    ("messschieber", {}, "mm", {0: 0.05, 100: 0.1}),
    ("digitaler-messschieber", {}, "mm", {1: 0.03, 200: 0.03, 200.01: 0.04}),
    ("bosch-glm-30", {}, "m", {1: 0.002, 30: 0.002}),
    *[
        (entry, {"mode": grade, "range": f"{end} mm"}, "µm", {2000: limit})
        for entry in ("messuhr", "buegelmessschraube")
        for grade, limits in [("grade-1", (10, 15, 22)), ("grade-2", (15, 25, 40))]
        for end, limit in zip((3, 10, 25), limits, strict=True)
    ],
    ("massstabpruefokular", {}, "µm", {500: 20}),
    ("massstabmessplatte", {}, "µm", {500: 2}),
    ("winkelmesser", {"mode": "100-mm"}, "°", {0: 10 / 60, 80: 18 / 60}),
    ("winkelmesser", {"mode": "150-mm"}, "°", {0: 10 / 60, 80: 14 / 60}),
    ("winkelmesser", {"mode": "200-mm"}, "°", {0: 10 / 60, 80: 14 / 60}),
    *[
        ("messzylinder", {"range": f"{size} ml"}, "ml", {8: limit})
        for size, limit in {10: 0.1, 25: 0.5, 50: 0.5, 100: 1, 250: 2, 500: 5, 1000: 10, 2000: 20}.items()
    ],
    ("pyknometer", {"mode": "class-a"}, "ml", {10: 0.001, 10.01: 0.002, 50: 0.002, 50.01: 0.003}),
    *[
        ("pyknometer", {"mode": "class-b", "range": f"{size} ml"}, "ml", {size + 0.02: limit})
        for size, limit in {1: 0.003, 5: 0.003, 10: 0.005, 25: 0.01, 50: 0.02}.items()
    ],
    ("stoppuhr", {"mode": "30-s"}, "s", {0: 0.2, 100: 0.25}),
    ("stoppuhr", {"mode": "60-s"}, "s", {0: 0.4, 100: 0.45}),
    ("digitale-stoppuhr", {}, "s", {1: 0.01, 100: 0.01}),
    ("balkenwaage", {"range": "200 g"}, "g", {10: 0.0008, 80: 0.0016, 150: 0.002}),
    ("balkenwaage", {"range": "800 g"}, "g", {10: 0.002, 700: 0.007}),
    ("balkenwaage", {"range": "5 kg"}, "g", {10: 0.01, 4000: 0.04}),
    ("balkenwaage", {"range": "800 g", "limit": "5 mg"}, "g", {10: 0.005, 700: 0.007}),
    ("handelsgewicht", {}, "g", {2000: 1.2, 1000: 0.8, 500: 0.5, 200: 0.2, 100: 0.12, 50: 0.1, 20: 0.06}),
    ("handelsgewicht", {}, "g", dict.fromkeys([10, 5, 2, 1], 0.04)),
    ("feingewicht", {}, "mg", {1e6: 7.5, 5e5: 3, 2e5: 1.5, 1e5: 0.75, 5e4: 0.45, 2e4: 0.3, 1e4: 0.23}),
    ("feingewicht", {}, "mg", {5000: 0.23, 2000: 0.15, 1000: 0.15, 500: 0.075, 200: 0.075, 100: 0.075}),
    ("feingewicht", {}, "mg", {50: 0.045, 20: 0.045, **dict.fromkeys([10, 5, 2, 1, 0.5], 0.03)}),
    ("mettler-ae-260", {}, "g", {1: 0.001, 205: 0.001}),
    ("mettler-pm-3000", {}, "g", {1: 0.1, 3100: 0.1}),
    ("manometer", {"class": 1.6, "range": "10 bar"}, "bar", {1: 0.16, 9: 0.16}),
    ("laborthermometer", {"division": "1 K"}, "°C", {-5: 0.7, 59: 0.7, 61: 1, 109: 1, 111: 1.5, 209: 1.5}),
    ("laborthermometer", {"division": "1 K"}, "°C", {211: 2, 309: 2, 311: 2.5, 400: 2.5}),
    ("laborthermometer", {"division": "0.5 K"}, "°C", {-5: 0.5, 59: 0.5, 111: 1, 209: 1, 211: 1.5, 310: 1.5}),
    (
        "laborthermometer",
        {"division": "0.2 K"},
        "°C",
        {0: 0.2, 59: 0.2, 61: 0.3, 109: 0.3, 111: 0.5, 210: 0.5},
    ),
    ("laborthermometer", {"division": "0.1 K"}, "°C", {-5: 0.15, 59: 0.15, 61: 0.25, 110: 0.25}),
    ("laborthermometer", {"division": "0.1 K"}, "K", {293.15: 0.15, 353.15: 0.25}),
    ("kalorimeterthermometer", {}, "°C", {20: 0.02}),
    ("analoges-messgeraet", {"class": 1.5, "range": "400 mA"}, "mA", {20: 6, 390: 6}),
    ("zungenfrequenzmesser", {"limit": "0.5 %"}, "Hz", {50: 0.25}),
    ("joy-it-vm-533", {}, "V", {100: 1.3, 500: 2.5}),
    ("widerstandssatz", {}, "Ω", {0.05: 0.0205, 0.1: 0.0201, 9.9: 0.0299, 10: 0.021, 1000: 0.12}),
]


@pytest.mark.parametrize(("entry", "settings", "unit", "limits"), LIMITS, ids=[row[0] for row in LIMITS])
def test_limit(entry, settings, unit, limits):
    found = measured({"catalog": entry, **settings}, unit, values=list(limits))
    assert found["syst"] == approx(list(limits.values()))


def decades(first, last):
    return [float(f"{first * 10**step:g}") for step in range(9) if first * 10**step <= last * 1.001]


UNITS = {"voltage": "V", "current": "A", "resistance": "Ω", "frequency": "Hz"}
M_3610 = {
    "dc-voltage": [([*decades(0.2, 200), 1000], 0.3, 1)],
    "ac-voltage": [([0.2], 1.2, 3), (decades(2, 200), 0.8, 3)],
    "dc-current": [([2e-4], 0.5, 1), ([0.2, 2], 1.2, 1), ([10], 2, 5)],
}
# For each mode: ranges, per cent of the reading, digits.
MULTIMETERS = {
    "hgl-2000-n": {
        "dc-voltage": [(decades(0.2, 200), 0.5, 1), ([1000], 0.8, 1)],
        "ac-voltage": [([0.2], 1.2, 3), (decades(2, 200), 0.8, 3)],
        "dc-current": [([2e-4], 0.8, 1), ([0.2, 2], 1.2, 1), ([10], 2, 5)],
        "ac-current": [([2e-4], 1.8, 3), ([0.002, 0.02], 1, 3)],
    },
    "m-3610-b": M_3610,
    "vc-220": M_3610,
    "multimeter-91": {
        "dc-voltage": [([*decades(0.2, 200), 1000], 0.5, 1)],
        "ac-voltage": [(decades(0.2, 200), 1.2, 1)],
        "dc-current": [([2e-4, 0.2, 2], 1, 1), ([10], 2, 3)],
    },
    "peaktech-2015": {
        "dc-voltage": [(decades(0.4, 400), 0.5, 4), ([1000], 1, 4)],
        "ac-voltage": [(decades(4, 400), 0.8, 6), ([750], 1, 8)],
        "dc-current": [(decades(4e-4, 0.4), 1, 10), ([20], 1.2, 10)],
        "ac-current": [(decades(4e-4, 0.4), 1.5, 5), ([20], 2, 15)],
        "resistance": [([400], 0.8, 5), (decades(4e3, 4e6), 0.8, 4), ([4e7], 1.2, 5)],
    },
    "peaktech-2010": {
        "dc-voltage": [(decades(0.2, 200), 0.5, 3), ([1000], 1, 5)],
        "ac-voltage": [([0.2], 1.2, 3), (decades(2, 200), 1, 3), ([750], 1, 8)],
        "dc-current": [([0.002, 0.02], 0.8, 3), ([0.2], 1.2, 4), ([20], 2, 5)],
        "ac-current": [([0.002, 0.02], 1, 5), ([0.2], 2, 5), ([20], 3, 10)],
        "resistance": [([200, 2e3], 0.8, 5), (decades(2e4, 2e6), 0.8, 3), ([2e7], 1, 15), ([2e9], 5, 20)],
        "frequency": [([*decades(2e3, 2e6), 1e7], 0.5, 4)],
    },
    "peaktech-3725": {
        "dc-voltage": [(decades(0.2, 200), 0.5, 1), ([600], 0.8, 2)],
        "ac-voltage": [([0.2], 1.2, 3), (decades(2, 200), 0.8, 3), ([600], 1.2, 3)],
        "dc-current": [(decades(2e-5, 2e-3), 0.8, 1), ([0.2], 1.5, 1), ([10], 2, 5)],
        "ac-current": [(decades(2e-5, 2e-3), 1, 3), ([0.2], 1.8, 3), ([10], 3, 7)],
        "resistance": [([200], 0.8, 3), (decades(2e3, 2e6), 0.8, 1), ([2e7], 1, 5), ([2e9], 5, 10)],
        "frequency": [([*decades(2e3, 2e6), 1e7], 0.1, 3)],
    },
}


@pytest.mark.parametrize(("entry", "mode"), [(e, mode) for e, modes in MULTIMETERS.items() for mode in modes])
def test_multimeter_with_another_range_in_each_row(entry, mode):
    rows = [(end, percent, digits) for ends, percent, digits in MULTIMETERS[entry][mode] for end in ends]
    ends = [end for end, _, _ in rows]
    found = measured(
        {"catalog": entry, "mode": mode},
        UNITS[mode.split("-")[-1]],
        values=[end / 2 for end in ends],
        range=ends,
        digit=[end / 2000 for end in ends],
    )
    assert found["syst"] == approx([end * (percent / 200 + digits / 2000) for end, percent, digits in rows])


def test_a_negative_reading_has_the_limit_of_the_positive_one():
    meter = {"catalog": "peaktech-2010", "mode": "dc-voltage", "range": "20 V", "digit": "10 mV"}
    assert measured(meter, "V", value=-12)["syst"] == approx(0.09)


@pytest.mark.parametrize(
    ("instrument", "unit", "stat"),
    [
        ({"catalog": "mettler-ae-260"}, "mg", (1**2 + (2 * 0.5) ** 2) ** 0.5),
        ({"catalog": "mettler-pm-3000"}, "g", (0.1**2 + (2 * 0.03) ** 2) ** 0.5),
        ({"catalog": "winkelmesser", "mode": "100-mm"}, "°", 0.5),
    ],
)
def test_resolution_and_repeatability(instrument, unit, stat):
    assert measured(instrument, unit, value=50)["stat"] == approx(stat)


def test_a_reading_outside_its_range_names_the_row():
    meter = {"catalog": "peaktech-2010", "mode": "dc-voltage", "digit": "1 mV"}
    message = refusal(experiment(meter, "V", values=[1.5, -2.5, 15], range=[2, 2, 20]))
    assert "row 2" in message and "outside the range" in message


@pytest.mark.parametrize(
    ("entry", "settings", "unit", "reading"),
    [
        ("hgl-2000-n", {"mode": "dc-current", "range": "20 mA", "digit": "10 µA"}, "mA", 12),
        ("hgl-2000-n", {"mode": "ac-current", "range": "2 A", "digit": "1 mA"}, "A", 1),
        ("vc-220", {"mode": "resistance", "range": "200 Ω", "digit": "0.1 Ω"}, "Ω", 100),
        ("peaktech-3725", {"mode": "dc-current", "range": "20 mA", "digit": "10 µA"}, "mA", 12),
        ("laborthermometer", {"division": "0.5 K"}, "°C", 80),
        ("laborthermometer", {"division": "0.1 K"}, "°C", 120),
        ("laborthermometer", {"division": "1 K"}, "°C", -20),
        ("feingewicht", {}, "kg", 2),
        ("handelsgewicht", {}, "mg", 500),
        ("bosch-glm-30", {}, "m", 31),
        ("mettler-ae-260", {}, "g", 206),
        ("joy-it-vm-533", {}, "V", 4),
        ("normalwiderstand", {}, "Ω", 100),
    ],
)
def test_what_the_tables_lack_asks_for_a_limit(entry, settings, unit, reading):
    assert "'limit'" in refusal(experiment({"catalog": entry, **settings}, unit, value=reading))


def test_a_multimeter_needs_its_range():
    meter = {"catalog": "peaktech-2010", "mode": "dc-voltage", "digit": "1 mV"}
    assert "'range'" in refusal(experiment(meter, "V", value=1))
