"""The forms in which a result is printed."""

import pytest
from support import evaluated


def printed(changes, **quantity):
    found = evaluated(convention=changes, language="en", quantities={"x": quantity})
    return found["quantities"]["x"]["text"].replace("_", " ").replace(" · ", "·")


@pytest.mark.parametrize(
    ("split", "value", "stat", "syst", "text"),
    [
        ("auto", 9.8124, 0.021, 0.013, "9.812 ± 0.021 stat ± 0.013 syst"),
        ("auto", 9.8124, 0.062, 0.013, "9.81(2) ± 0.06(2) stat ± 0.013 syst"),
        ("auto", 9.8124, 0.013, 0.13, "9.81(2) ± 0.013 stat ± 0.13(0) syst"),
        ("auto", 9.8124, 0.013, 0.131, "9.81 ± 0.13"),
        ("auto", 9.8124, 0, 0.05, "9.81 ± 0.05"),
        ("auto", -9.8124, 0.062, 0.013, "−9.81(2) ± 0.06(2) stat ± 0.013 syst"),
        ("drop", 9.8124, 0.021, 0.013, "9.812 ± 0.021"),
        ("brackets", 9.81246, 0.0013, 0.52, "9.8(125) ± 0.0013 stat ± 0.5(200) syst"),
        ("brackets", 123.44, 6.2, 1.3, "123.(4) ± 6.(2) stat ± 1.3 syst"),
        ("brackets", 1234.4, 62, 1.3, "(1.23(44) ± 0.06(20) stat ± 0.0013 syst)·10³"),
        ("brackets", 1.2344e-7, 6.2e-9, 1.3e-9, "(1.23(4) ± 0.06(2) stat ± 0.013 syst)·10⁻⁷"),
    ],
)
def test_separate_parts(split, value, stat, syst, text):
    assert printed({"split": split}, value=value, stat=stat, syst=syst) == text


@pytest.mark.parametrize(
    ("notation", "powers", "value", "unit", "text"),
    [
        ("plus-minus", "ten", "12345 ± 234", "Ω", "(1.235 ± 0.023)·10⁴ Ω"),
        ("plus-minus", "ten", "12345 ± 23", "Ω", "(12345 ± 23) Ω"),
        ("plus-minus", "ten", "0.001234 ± 0.000021", "A", "(0.001234 ± 0.000021) A"),
        ("plus-minus", "ten", "-6.328e-7 ± 1.2e-9", "m", "(−6.328 ± 0.012)·10⁻⁷ m"),
        ("plus-minus", "ten", "9.9996e8 ± 1.2e7", "Hz", "(1.000 ± 0.012)·10⁹ Hz"),
        ("plus-minus", "ten", "-3 ± 450", "m", "(0.0 ± 4.5)·10² m"),
        ("plus-minus", "prefix", "12345 ± 234", "Ω", "(12.35 ± 0.23) kΩ"),
        ("plus-minus", "prefix", "6.328e-7 ± 1.2e-9", "m", "(632.8 ± 1.2) nm"),
        ("plus-minus", "prefix", "4700 ± 120", "nF", "(4.70 ± 0.12) µF"),
        ("plus-minus", "prefix", "0.0123 ± 0.0012", "kg", "(12.3 ± 1.2) g"),
        ("plus-minus", "prefix", "650 ± 120", "V", "(0.65 ± 0.12) kV"),
        ("plus-minus", "prefix", "5120 ± 150", "m/s", "(5.12 ± 0.15) km/s"),
        ("plus-minus", "prefix", "2.5e-6 ± 1.2e-7", "m^2", "(2.50 ± 0.12)·10⁻⁶ m²"),
        ("plus-minus", "prefix", "1250 ± 12", "°C", "(1250 ± 12) °C"),
        ("plus-minus", "prefix", "0.0123 ± 0.0012", "°C", "(0.0123 ± 0.0012) °C"),
        ("concise", "ten", "9.8124 ± 0.0213", "m", "9.812(21) m"),
        ("concise", "ten", "12345 ± 234", "Ω", "1.235(23)·10⁴ Ω"),
        ("concise", "ten", "12345 ± 23", "Ω", "12345(23) Ω"),
        ("concise", "ten", "5.4321 ± 0.0996", "m", "5.43(10) m"),
        ("concise", "prefix", "6.328e-7 ± 1.2e-9", "m", "632.8(1.2) nm"),
        ("interval", "ten", "0.1 ± 0.25", "V", "[−0.15; 0.35] V"),
        ("interval", "ten", "0.25 ± 0.25", "V", "[0.00; 0.50] V"),
        ("interval", "prefix", "12345 ± 234", "Ω", "[12.12; 12.58] kΩ"),
        ("relative", "ten", "-8 ± 0.2", "V", "−8.00 V (1 ± 2.5 %)"),
        ("relative", "ten", "0 ± 0.2", "V", "(0.00 ± 0.20) V"),
        ("relative", "ten", "20 ± 0.2", "°C", "(20.00 ± 0.20) °C"),
        ("concise", "ten", "1200", "m", "1200 m"),
    ],
)
def test_notations_and_powers(notation, powers, value, unit, text):
    assert (
        printed({"base": "mediziner", "notation": notation, "powers": powers}, value=value, unit=unit) == text
    )


@pytest.mark.parametrize(
    ("rounding", "size", "percent"),
    [
        ("two-digits", 0.125, "1.3"),
        ("pdg", 0.625, "6.3"),
        ("dresden-pdg", 0.625, "6.2"),
        ("two-digits", 0.621, "6.2"),
        ("one-digit-up", 0.621, "6.3"),
        ("two-digits-up", 0.07, "0.70"),
        ("two-digits", 0.996, "10"),
    ],
)
def test_a_relative_uncertainty_has_two_digits_and_follows_the_rule(rounding, size, percent):
    changes = {"base": "mediziner", "notation": "relative", "rounding": rounding}
    assert printed(changes, value=10, stat=size).endswith(f"(1 ± {percent} %)")


@pytest.mark.parametrize(
    ("formula", "value", "text"),
    [
        ("1/x", "2 ± 1", "0.50+0.50/−0.17"),
        ("x^2", "0 ± 2", "0.0+4.0/−0.0"),
        ("10^x", "1 ± 1", "10.0+90.0/−9.0"),
    ],
)
def test_asymmetric_bounds_share_the_finer_place(formula, value, text):
    found = evaluated(
        convention="t-faktor",
        language="en",
        quantities={"x": {"value": value}},
        formulas={"F": {"expr": formula, "asymmetric": True}},
    )
    assert found["quantities"]["F"]["text"].replace(" ", "") == text
