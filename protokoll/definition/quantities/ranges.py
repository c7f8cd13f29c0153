"""A range as a table of literature values gives it: `102-125 GPa`, `102 bis 125`, `(1.0 … 1.2)e-3`."""

import re

from protokoll.basics.measurements import BRACKETED, times_power_of_ten, with_plain_signs
from protokoll.basics.numerals import split_power, text_after_numeral
from protokoll.basics.problems import Refusal, quoted
from protokoll.basics.units import is_unit, parse_unit

_LONGEST = 200
_DOTS = re.compile(r"\.{2,}|\\l?dots")
_OPENING = re.compile(r"^(?:von|from|zwischen|between)\s+")
# A dash with a space before it and none after is the sign of a second number.
_SEPARATOR = re.compile(r"…|—|(?<![^\W\d])(?:bis|to|und|and)(?![^\W\d])|--?(?=\s)|(?<![\seE^({*])-")


def split_range(text: str) -> tuple[str, str] | None:
    """Returns both ends, each with the unit and power of ten that they share. None if it is no range."""
    if len(text) > _LONGEST:
        return None
    plain = _OPENING.sub("", _DOTS.sub("…", with_plain_signs(text)))
    power, shared = 0, ""
    if bracketed := BRACKETED.fullmatch(plain):
        plain = bracketed[1]
        power, shared = split_power(bracketed[2])
    for separator in _SEPARATOR.finditer(plain):
        first, last = plain[: separator.start()], plain[separator.end() :]
        first_unit, last_unit = _unit_after(first), _unit_after(last)
        if first_unit is None or last_unit is None or (shared and last_unit):
            continue
        # The dash in `5 s-1` or `8.3 J mol-1 K-1` is that of an exponent.
        if first_unit and not (last_unit and parse_unit(first_unit).is_like(last_unit)):
            continue
        if not first_unit:
            first = f"{first} {last_unit}"
        return (
            f"{times_power_of_ten(first, power)} {shared}".strip(),
            f"{times_power_of_ten(last, power)} {shared}".strip(),
        )
    return None


def could_be_repeats(text: str) -> bool:
    """Whether a range also reads as two repeats with a gap between them, as `102 - 125` does."""
    return bool(re.search(r"\s(?:--?|—)\s", with_plain_signs(text))) and split_range(text) is not None


def refuse_range(text: str) -> None:
    """Raises `Refusal` if the text is a range, for places where one value is expected."""
    if split_range(text):
        remedy = "Write one value; an uncertainty follows ±. Only 'literature' takes a range."
        raise Refusal(f"{quoted(text)} is a range, where one value is expected", remedy)


def _unit_after(text: str) -> str | None:
    """Returns the unit after a number, empty for a bare number. None if the text is anything else."""
    unit = text_after_numeral(text)
    return unit if unit is not None and is_unit(unit) else None
