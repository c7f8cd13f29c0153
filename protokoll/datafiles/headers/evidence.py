"""Whether a text beside a column's name is its unit, and which one.

`U/V` is a voltage in volts but `dV/V` a ratio; `T (C)` is in Celsius but `Q (C)` in coulombs. The evidence is
how the text is set off from the name, and what the name suggests.
"""

import re
from dataclasses import replace
from decimal import Decimal
from enum import Enum

from protokoll.basics.units import ARBITRARY, ONE, Unit, parse_unit
from protokoll.datafiles.headers.names import is_count, suggested_kinds, symbol_in, without_difference
from protokoll.datafiles.headers.spellings import (
    Reading,
    as_written,
    bare_unit,
    in_other_case,
    is_common,
    is_unit_in_any_case,
    known_unit,
    per_interval,
    says_no_unit,
)
from protokoll.datafiles.headers.stated_unit import NO_UNIT, Origin, StatedUnit


class Joint(Enum):
    """How a unit is set off from its name."""

    MARKED = "U [V], U in V, or a setting that names the unit"
    BRACKETS = "U (V)"
    CALL = "U(V)"
    SLASH = "U / V"
    QUOTIENT = "U/V"
    ROW = "V alone, below or above U"


SURE_LETTERS = frozenset("smgVAKNWJ°%Ω")
"""Single letters that are far more often a unit than a quantity's symbol."""

_SECOND_MEANINGS = {
    "C": "°C",
    "°": "°C",
    "min": "arcmin",
    "s": "arcsec",
    "′": "min",
    "″": "s",
}
_STANDARD_GRAVITY = Decimal("9.80665")
_COMMON_QUOTIENTS = re.compile(r"k?m/[sh]|m/s(?:\^?2|²)|[NV]/c?m|[Ul]/(?:s|min|h)|g/(?:m?l|cm\^?[3³])|J/K")
_Readings = tuple[list[Reading], bool]
"""The likeliest first, and whether that one is doubtful."""


def state_unit(name: str, text: str, joint: Joint, origin: Origin) -> StatedUnit | None:
    """What the text says of the unit of the column with this name. None if it says that there is none."""
    text = bare_unit(text)
    if says_no_unit(text):
        return None
    if joint == Joint.QUOTIENT and (rate := per_interval(text)):
        return StatedUnit(text, (Reading(None, only_for=ONE), rate), origin)  # Impulse/10s
    kinds = suggested_kinds(name)
    if text == "min" and joint in (Joint.BRACKETS, Joint.CALL) and kinds and not confirms(name, text):
        return StatedUnit(text, (NO_UNIT, Reading(parse_unit(text))), origin)  # a minimum
    readings, is_doubtful = _meanings(name, text, kinds)
    if readings and joint in (Joint.SLASH, Joint.QUOTIENT):
        readings, is_doubtful = _after_slash(name, text, kinds, (readings, is_doubtful))
    if len(text) == 1 and text.isalpha() and joint != Joint.MARKED and not _fits(readings, kinds):
        if joint not in (Joint.SLASH, Joint.QUOTIENT) and _is_own_symbol(name, text, kinds):
            return None
        if joint in (Joint.BRACKETS, Joint.CALL) and as_written(text) is None:
            return None  # as in Probe (B)
        if readings and readings[0] == as_written(text):
            readings, is_doubtful = _lone_letter(name, text, joint, kinds, (readings, is_doubtful))
    return StatedUnit(text, tuple(dict.fromkeys(readings)), origin, is_doubtful)


def name_as_unit(name: str, origin: Origin, *, among_units: bool, left: Unit | None) -> StatedUnit | None:
    """The unit of a column that is called `Volt` or `mV`.

    `among_units` says that all the others have such names, and `left` is the unit of the column before.
    """
    is_spelled_out = len(name) > 3 and name.isalpha()
    reading = as_written(name)
    if reading is None or not (is_spelled_out or is_common(name) or _COMMON_QUOTIENTS.fullmatch(name)):
        return None
    readings = [reading, *_second_meanings(name, reading)]
    if left and left.angles and reading.unit and reading.unit.is_like("s"):
        readings.reverse()  # Grad, Minuten
    if is_spelled_out or among_units or not name.isalpha():
        return StatedUnit(name, (*readings, NO_UNIT), origin)
    # ms may as well be the mass of a sample.
    return StatedUnit(name, (NO_UNIT, *readings), origin, is_doubtful=True)


def confirms(name: str, text: str) -> bool:
    """Whether the text is a unit of the kind that the name suggests."""
    kinds = suggested_kinds(name)
    if not kinds or not is_unit_in_any_case(text):
        return False
    readings, _ = _meanings(name, bare_unit(text), kinds)
    return _fits(readings, kinds)


def _meanings(name: str, text: str, kinds: list[Unit]) -> _Readings:
    """Every unit that the text may stand for."""
    written = as_written(text)
    if written and str(written.unit) in ARBITRARY:
        return [written, NO_UNIT], False
    if text == "F" and any(kind.is_temperature for kind in kinds):
        return [], False  # Fahrenheit
    readings, has_rivals = _in_any_case(name, text, kinds)
    if written and not _fits([written], kinds):
        readings += _second_meanings(text, written)
    if text in ("g", "G"):
        readings.append(Reading(parse_unit("m/s^2"), _STANDARD_GRAVITY))
    confirmed = [reading for reading in readings if _fits([reading], kinds)]
    if not confirmed:
        return readings, has_rivals or text == "C"
    if confirmed[0].factor == _STANDARD_GRAVITY:
        readings.append(Reading(None, only_for=ONE))
    return confirmed + readings, has_rivals and len(confirmed) > 1


def _in_any_case(name: str, text: str, kinds: list[Unit]) -> _Readings:
    """A header in capitals writes MV for mV, and G for g."""
    written, variants = as_written(text), in_other_case(text)
    if written is None:
        if len(text) == 1:
            variants = [variant for variant in variants if _fits([variant], kinds)]
        return variants, len(variants) > 1
    if variants and f"{name}{text}".isupper() and (len(text) > 1 or not symbol_in(name)):
        return [*variants, written], True
    return [written, *(variant for variant in variants if not _fits([written], [variant.unit or ONE]))], False


def _second_meanings(text: str, written: Reading) -> list[Reading]:
    """Degrees of temperature, and minutes and seconds of arc."""
    other = _SECOND_MEANINGS.get(str(written.unit))
    return [replace(written, unit=parse_unit(other))] if other and text != "s" else []


def _after_slash(name: str, text: str, kinds: list[Unit], meanings: _Readings) -> _Readings:
    """The slash may belong to a ratio, to a rate, or to a unit that is the whole header."""
    readings, is_doubtful = meanings
    first = readings[0].unit
    if name != text and without_difference(name) == text:
        return [NO_UNIT, *readings], True
    whole = known_unit(f"{name}/{text}")
    as_whole = [Reading(whole)] if whole else []
    plain_number = Reading(None, only_for=ONE)
    if first and first.is_like("s") and is_count(name) and not _fits(readings, kinds):
        return [replace(readings[0], unit=first**-1), *readings, *as_whole, plain_number], False
    is_everyday_quotient = is_common(name) or _COMMON_QUOTIENTS.fullmatch(f"{name}/{text}")
    if whole and is_everyday_quotient and not _fits(readings, kinds):
        return [*as_whole, *readings], False
    if len(text) == 1 and name != text and symbol_in(name) == text:
        return [*readings, plain_number], True  # V2/V
    return [*readings, *as_whole], is_doubtful


def _is_own_symbol(name: str, letter: str, kinds: list[Unit]) -> bool:
    """As in `Masse (m)`, `Höhe (h)` or `Anzahl (N)`."""
    if is_count(name) and is_count(letter):
        return True
    return not symbol_in(name) and any(kind in kinds for kind in suggested_kinds(letter))


def _lone_letter(name: str, letter: str, joint: Joint, kinds: list[Unit], meanings: _Readings) -> _Readings:
    """A letter that the name does not confirm may be a symbol, as in `m/V` and `R(T)`."""
    readings, is_doubtful = meanings
    is_tight = joint in (Joint.QUOTIENT, Joint.CALL)
    if letter not in SURE_LETTERS:
        if kinds and is_tight:
            return [NO_UNIT, *readings], True
        return [*readings, NO_UNIT], True
    if joint in (Joint.SLASH, Joint.QUOTIENT):
        others = [ONE] + [kind / divisor for kind in kinds for divisor in suggested_kinds(letter)]
    else:
        others = kinds if joint == Joint.CALL else []
    unitless = [Reading(None, only_for=kind) for kind in others]
    is_general = symbol_in(name) in ("x", "y", "z", "A")  # whatever a sensor gives
    return [*readings, *unitless], is_doubtful or (is_tight and bool(kinds) and not is_general)


def _fits(readings: list[Reading], kinds: list[Unit]) -> bool:
    """Whether the likeliest reading is of one of these kinds."""
    unit = readings[0].unit if readings else None
    return unit is not None and any(
        unit.dimension == kind.dimension and unit.angles == kind.angles for kind in kinds
    )
