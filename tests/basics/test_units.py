import math

import pytest

from protokoll.basics.problems import Refusal
from protokoll.basics.units import parse_unit


@pytest.mark.parametrize(
    ("typed", "reference", "factor"),
    [
        ("kOhm", "V/A", 1e3),
        ("MΩ", "Ω", 1e6),
        ("mOhm", "Ω", 1e-3),
        ("uF", "F", 1e-6),
        ("\u03bcF", "\u00b5F", 1),
        ("\\muA", "A", 1e-6),
        ("Sekunden", "ms", 1e3),
        ("Millivolt", "V", 1e-3),
        ("Grad", "rad", math.pi / 180),
        ("U/min", "Hz", 1 / 60),
        ("Imp/s", "Bq", 1),
        ("gauss", "mT", 0.1),
        ("Gs", "T", 1e-4),
        ("g/cm³", "kg/m3", 1e3),
        ("cm s⁻²", "m/s^2", 0.01),
        ("Nm", "J", 1),
        ("Vs", "Wb", 1),
        ("mAh", "C", 3.6),
        ("mPas", "Pa*s", 1e-3),
        ("kWh", "MJ", 3.6),
        ("J/(g*°C)", "J/kg K", 1e3),
        ("Torr", "hPa", 1013.25 / 760),
        ("ml", "cm^3", 1),
        ("min", "s", 60),
        ("%", "1", 0.01),
        ("mu A", "A", 1e-6),
        ("mus", "s", 1e-6),
        ("k Ohm", "Ω", 1e3),
        ("gcm^2", "kgm^2", 1e-7),
        ("°K", "K", 1),
        ("Volts", "mV", 1e3),
        ("a.u.", "1", 1),
        ("willk. Einh.", "w.E.", 1),
    ],
)
def test_spelling(typed, reference, factor):
    assert parse_unit(typed).factor_to(parse_unit(reference)) == pytest.approx(factor, rel=1e-12)


@pytest.mark.parametrize(
    "typed",
    [
        "metr",
        "KHz",
        "mv",
        "ft",
        "ha",
        "Hs",
        "J/kg*K",
        "m^9^9^9",
        "m^99",
        "(m",
        "m/",
        "2 m",
        "°F",
        "10^3 m",
        "(" * 500,
    ],
)
def test_what_could_be_misread_is_refused(typed):
    with pytest.raises(Refusal):
        parse_unit(typed)
