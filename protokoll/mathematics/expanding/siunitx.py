"""The commands of siunitx, versions 2 and 3."""

import re
from collections.abc import Callable

from protokoll.mathematics.errors import MathError
from protokoll.mathematics.expanding.siunitx_numbers import SiunitxSettings, write_number
from protokoll.mathematics.expanding.siunitx_units import ANGLE_UNITS, write_unit
from protokoll.mathematics.tokens import Reader, join

SIUNITX_ARGUMENTS = {
    **dict.fromkeys(["num", "si", "unit", "ang", "numlist", "numproduct", "tablenum", "sisetup"], 1),
    **dict.fromkeys(["SI", "qty", "numrange", "SIlist", "qtylist", "qtyproduct"], 2),
    **dict.fromkeys(["SIrange", "qtyrange"], 3),
}
"""How many arguments each command takes."""

_WITH_UNIT = ("SI", "qty", "si", "unit")
_OPTION = re.compile(r"([\w-]+)\s*(?:=\s*((?:\{(?:[^{}]|\{[^{}]*\})*\}|\\.|[^,])*))?")


def read_siunitx(command: str, reader: Reader, usual: SiunitxSettings, resolve: Callable[[str], str]) -> str:
    """Take a command's arguments and return its LaTeX. `resolve` replaces the user's macros in them."""
    name = command[1:]
    settings = SiunitxSettings(usual.comma, {**usual.options, **read_options(reader.option() or "")})
    arguments = [resolve(reader.argument(command))]
    # Version 2 allows a sign ahead of the number: \SI{5}[\$]{}.
    sign_before = reader.option() if name == "SI" else None
    while len(arguments) < SIUNITX_ARGUMENTS[name]:
        arguments.append(resolve(reader.argument(command)))
    if name == "sisetup":
        return ""
    if name == "ang":
        return _write_angle(arguments[0], settings)
    typed_unit = arguments.pop() if name.startswith(_WITH_UNIT) else ""
    unit = write_unit(typed_unit, settings.options.get("per-mode") or settings.options.get("per", "power"))
    if not arguments:
        return unit
    if typed_unit.lstrip().startswith(r"\per") and unit.startswith("1/"):
        # In 5 1/s, the 1 could be read as a digit of the number.
        unit = unit[1:]
    if name.endswith("range"):
        return _write_range(arguments, unit, settings)
    if name.endswith("list"):
        return _write_list(_split_list(arguments[0]), unit, settings)
    factors = re.split(r"(?<=[0-9)])\s*x\s*(?=[-+0-9.,])", arguments[0])
    product = r" \times ".join(_write_quantity(factor, unit, settings) for factor in factors)
    return join([write_unit(sign_before or ""), product])


def read_options(tex: str) -> dict[str, str]:
    """Read `key = value, switch`. A switch has the value `true`."""
    options = {}
    for option in _OPTION.finditer(tex):
        value = "true" if option[2] is None else option[2].strip()
        if value.startswith("{") and value.endswith("}"):
            value = value[1:-1]
        options[option[1]] = value
    return options


def _write_quantity(number: str, unit: str, settings: SiunitxSettings) -> str:
    return _append_unit(write_number(number, settings, before_unit=bool(unit)), unit)


def _append_unit(number: str, unit: str) -> str:
    if not number or not unit or unit in ANGLE_UNITS or unit.startswith("/"):
        return number + unit
    return rf"{number}\,{unit}"


def _write_angle(tex: str, settings: SiunitxSettings) -> str:
    parts = tex.split(";")
    if len(parts) > len(ANGLE_UNITS):
        raise MathError(r"\ang takes degrees, minutes and seconds, and no more")
    pairs = zip(parts, ANGLE_UNITS, strict=False)
    return "".join(_write_quantity(part, unit, settings) for part, unit in pairs if part.strip())


def _split_list(tex: str) -> list[str]:
    return [entry for entry in re.split(r"(?<!\\);", tex) if entry.strip()]


def _write_range(numbers: list[str], unit: str, settings: SiunitxSettings) -> str:
    phrase = settings.options.get("range-phrase", " bis " if settings.comma else " to ")
    return _write_series(numbers, [phrase], unit, settings, settings.options.get("range-units", "repeat"))


def _write_list(numbers: list[str], unit: str, settings: SiunitxSettings) -> str:
    phrases = [", "] * (len(numbers) - 2)
    if len(numbers) > 1:
        phrases.append(" und " if settings.comma else " and ")
    return _write_series(numbers, phrases, unit, settings, settings.options.get("list-units", "repeat"))


def _write_series(
    numbers: list[str], phrases: list[str], unit: str, settings: SiunitxSettings, mode: str
) -> str:
    """Write numbers with phrases between them. `mode` says whether the unit is repeated or comes once."""
    repeats = mode == "repeat"
    pieces = []
    for number, phrase in zip(numbers, ["", *phrases], strict=False):
        if phrase:
            pieces.append(rf"\text{{{phrase}}}")
        written = _write_quantity(number, unit if repeats else "", settings)
        # After a word, a minus must not be spaced as a subtraction.
        pieces.append(f"{{{written}}}" if phrase and written.startswith(("-", "+")) else written)
    series = "".join(pieces)
    if repeats:
        return series
    return _append_unit(f"({series})" if unit and mode.startswith("bracket") else series, unit)
