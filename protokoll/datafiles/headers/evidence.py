"""Deciding whether a text beside a column's name is its unit, and which one.

`U/V` is a voltage in volts but `dV/V` a ratio; `T (C)` is in Celsius but `Q (C)` in coulombs. The evidence is
how the text is set off from the name, and what the name suggests.
"""

import re
from dataclasses import replace
from decimal import Decimal
from enum import Enum

from protokoll.basics.units import ARBITRARY_UNITS, ONE, Unit, parse_unit
from protokoll.datafiles.headers.names import is_count, suggested_kinds, symbol_in, without_difference
from protokoll.datafiles.headers.spellings import (
    UnitMeaning,
    bare_unit,
    is_common_unit,
    is_unit_in_any_case,
    known_unit,
    rate_per_interval,
    says_no_unit,
    unit_as_written,
    units_in_other_case,
)
from protokoll.datafiles.headers.stated_unit import NO_UNIT, StatedUnit, UnitOrigin


class UnitMarking(Enum):
    """How a unit is set off from its name."""

    MARKED = "U [V], U in V, or a setting that names the unit"
    BRACKETS = "U (V)"
    CALL = "U(V)"
    SLASH = "U / V"
    QUOTIENT = "U/V"
    ROW = "V alone, below or above U"


SURE_LETTERS = frozenset("smgVAKNWJ°%Ω")
"""Single letters that are far more often a unit than a quantity's symbol."""

_SECOND_MEANINGS = {"C": "°C", "°": "°C", "min": "arcmin", "s": "arcsec", "′": "min", "″": "s"}
_STANDARD_GRAVITY = Decimal("9.80665")
_PLAIN_NUMBER = UnitMeaning(None, only_for=ONE)
"""The meaning "no unit", which holds only if the user's quantity has no dimension either."""
_COMMON_QUOTIENTS = re.compile(r"k?m/[sh]|m/s(?:\^?2|²)|[NV]/c?m|[Ul]/(?:s|min|h)|g/(?:m?l|cm\^?[3³])|J/K")
AFTER_SLASH = (UnitMarking.SLASH, UnitMarking.QUOTIENT)
IN_PARENTHESES = (UnitMarking.BRACKETS, UnitMarking.CALL)

_Guess = tuple[list[UnitMeaning], bool]
"""The meanings of a text with the likeliest first, and whether that one is doubtful."""


def interpret_unit(name: str, text: str, marking: UnitMarking, origin: UnitOrigin) -> StatedUnit | None:
    """Return the units that the text may mean for a column of this name, or None if it states no unit."""
    text = bare_unit(text)
    if says_no_unit(text):
        return None
    if marking == UnitMarking.QUOTIENT and (rate := rate_per_interval(text)):
        return StatedUnit(text, (_PLAIN_NUMBER, rate), origin)  # Impulse/10s
    kinds = suggested_kinds(name)
    if text == "min" and marking in IN_PARENTHESES and kinds and not name_confirms_unit(name, text):
        return StatedUnit(text, (NO_UNIT, UnitMeaning(parse_unit(text))), origin)  # a minimum
    meanings, is_doubtful = _meanings(name, text, kinds)
    if meanings and marking in AFTER_SLASH:
        meanings, is_doubtful = _after_slash(name, text, kinds, (meanings, is_doubtful))
    if len(text) == 1 and text.isalpha() and marking != UnitMarking.MARKED and not _fits(meanings, kinds):
        if marking not in AFTER_SLASH and _is_own_symbol(name, text, kinds):
            return None
        if marking in IN_PARENTHESES and unit_as_written(text) is None:
            return None  # as in Probe (B)
        if meanings and meanings[0] == unit_as_written(text):
            meanings, is_doubtful = _lone_letter(name, text, marking, kinds, (meanings, is_doubtful))
    return StatedUnit(text, tuple(dict.fromkeys(meanings)), origin, is_doubtful)


def name_as_unit(name: str, origin: UnitOrigin, *, among_units: bool, left: Unit | None) -> StatedUnit | None:
    """Return the unit of a column that is called `Volt` or `mV`, or None for any other name.

    `among_units` says that all the others have such names, and `left` is the unit of the column before.
    """
    is_spelled_out = len(name) > 3 and name.isalpha()
    meaning = unit_as_written(name)
    if meaning is None or not (is_spelled_out or is_common_unit(name) or _COMMON_QUOTIENTS.fullmatch(name)):
        return None
    meanings = [meaning, *_second_meanings(name, meaning)]
    if left and left.angle_exponent and meaning.unit and meaning.unit.is_like("s"):
        meanings.reverse()  # Grad, Minuten
    if is_spelled_out or among_units or not name.isalpha():
        return StatedUnit(name, (*meanings, NO_UNIT), origin)
    # ms may as well be the mass of a sample.
    return StatedUnit(name, (NO_UNIT, *meanings), origin, is_doubtful=True)


def name_confirms_unit(name: str, text: str) -> bool:
    """Whether the text is a unit of the kind that the name suggests."""
    kinds = suggested_kinds(name)
    if not kinds or not is_unit_in_any_case(text):
        return False
    meanings, _ = _meanings(name, bare_unit(text), kinds)
    return _fits(meanings, kinds)


def _meanings(name: str, text: str, kinds: list[Unit]) -> _Guess:
    """Return every unit that the text may stand for, with those of the suggested `kinds` first."""
    written = unit_as_written(text)
    if written and str(written.unit) in ARBITRARY_UNITS:
        return [written, NO_UNIT], False
    if text == "F" and any(kind.is_temperature for kind in kinds):
        return [], False  # Fahrenheit
    meanings, has_rivals = _in_any_case(name, text, kinds)
    if written and not _fits([written], kinds):
        meanings += _second_meanings(text, written)
    if text in ("g", "G"):
        meanings.append(UnitMeaning(parse_unit("m/s^2"), _STANDARD_GRAVITY))
    confirmed = [meaning for meaning in meanings if _fits([meaning], kinds)]
    if not confirmed:
        return meanings, has_rivals or text == "C"
    if confirmed[0].factor == _STANDARD_GRAVITY:
        meanings.append(_PLAIN_NUMBER)
    return confirmed + meanings, has_rivals and len(confirmed) > 1


def _in_any_case(name: str, text: str, kinds: list[Unit]) -> _Guess:
    """Return the meanings in any letter case, since a header in capitals writes MV for mV."""
    written, variants = unit_as_written(text), units_in_other_case(text)
    if written is None:
        if len(text) == 1:
            variants = [variant for variant in variants if _fits([variant], kinds)]
        return variants, len(variants) > 1
    if variants and f"{name}{text}".isupper() and (len(text) > 1 or not symbol_in(name)):
        return [*variants, written], True
    of_other_kinds = [variant for variant in variants if not _fits([written], [variant.unit or ONE])]
    return [written, *of_other_kinds], False


def _second_meanings(text: str, written: UnitMeaning) -> list[UnitMeaning]:
    """Return what else the unit may mean, such as °C for C, or minutes of arc for min."""
    other = _SECOND_MEANINGS.get(str(written.unit))
    return [replace(written, unit=parse_unit(other))] if other and text != "s" else []


def _after_slash(name: str, text: str, kinds: list[Unit], guess: _Guess) -> _Guess:
    """Add the meanings where the slash belongs to a ratio, a rate, or a unit that is the whole header."""
    meanings, is_doubtful = guess
    first = meanings[0].unit
    if name != text and without_difference(name) == text:
        return [NO_UNIT, *meanings], True
    whole = known_unit(f"{name}/{text}")
    as_whole = [UnitMeaning(whole)] if whole else []
    if first and first.is_like("s") and is_count(name) and not _fits(meanings, kinds):
        return [replace(meanings[0], unit=first**-1), *meanings, *as_whole, _PLAIN_NUMBER], False
    is_everyday_quotient = is_common_unit(name) or _COMMON_QUOTIENTS.fullmatch(f"{name}/{text}")
    if whole and is_everyday_quotient and not _fits(meanings, kinds):
        return [*as_whole, *meanings], False
    if len(text) == 1 and name != text and symbol_in(name) == text:
        return [*meanings, _PLAIN_NUMBER], True  # V2/V
    return [*meanings, *as_whole], is_doubtful


def _is_own_symbol(name: str, letter: str, kinds: list[Unit]) -> bool:
    """Whether the letter is the quantity's symbol, as in `Masse (m)`, `Höhe (h)` or `Anzahl (N)`."""
    if is_count(name) and is_count(letter):
        return True
    return not symbol_in(name) and any(kind in kinds for kind in suggested_kinds(letter))


def _lone_letter(name: str, letter: str, marking: UnitMarking, kinds: list[Unit], guess: _Guess) -> _Guess:
    """Add the meaning "no unit" for a letter that may be a symbol, as in `m/V` and `R(T)`."""
    meanings, is_doubtful = guess
    is_tight = marking in (UnitMarking.QUOTIENT, UnitMarking.CALL)
    if letter not in SURE_LETTERS:
        if kinds and is_tight:
            return [NO_UNIT, *meanings], True
        return [*meanings, NO_UNIT], True
    if marking in AFTER_SLASH:
        symbol_kinds = [ONE] + [kind / divisor for kind in kinds for divisor in suggested_kinds(letter)]
    else:
        symbol_kinds = kinds if marking == UnitMarking.CALL else []
    unitless = [UnitMeaning(None, only_for=kind) for kind in symbol_kinds]
    is_general = symbol_in(name) in ("x", "y", "z", "A")  # whatever a sensor gives
    return [*meanings, *unitless], is_doubtful or (is_tight and bool(kinds) and not is_general)


def _fits(meanings: list[UnitMeaning], kinds: list[Unit]) -> bool:
    """Whether the likeliest meaning is of one of these kinds."""
    unit = meanings[0].unit if meanings else None
    wanted = [(kind.dimension, kind.angle_exponent) for kind in kinds]
    return unit is not None and (unit.dimension, unit.angle_exponent) in wanted
