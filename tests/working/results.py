"""Rounded results such as `(9,82 ± 0,04) m/s²`, and the reference values printed like them."""

import re

from working.calculator import calculate, last_place, with_unit
from working.parser import Unreadable, parse, symbol
from working.symbols import indexed
from working.tokens import normalised
from working.values import Value

_RESULT = re.compile(r"\(?(-?[\d.]+)((?:±[\d.]+(?:_\\mathrm\{\w+\})?)*)\)?(.*)")
_SIZE = re.compile(r"±([\d.]+)(?:_\\mathrm\{(\w+))?")


def _split(tex):
    """The digits of the value, those of each uncertainty with its part, and what makes a value of digits."""
    plain = re.sub(r"[~ ]*±[~ ]*", "±", normalised(tex).strip("~ "))
    if "±" not in plain and (concise := re.fullmatch(r"(-?[\d.]+)\(([\d.]+)\)(.*)", plain)):
        value, size, rest = concise.groups()
        decimals = len(value.partition(".")[2])
        size = size if "." in size else f"{int(size) / 10**decimals:.{decimals}f}"
        plain = f"({value}±{size}){rest}"
    plain = re.sub(r"(?<=[\d.])\((\d+)\)", r"\1", plain)
    if not (match := _RESULT.fullmatch(plain)):
        raise Unreadable(tex)
    unit = match[3].strip("~ *")
    return match[1], _SIZE.findall(match[2]), parse(unit) if unit else None


def _size(number, unit):
    """An uncertainty is a difference, also in °C."""
    return number * calculate(unit) if unit else number


def read_result(page, name, tex, place, is_expanded=False):
    """The value is rounded to the nearest digit. An uncertainty may also be rounded up."""
    digits, sizes, unit = _split(tex)
    value = Value(float(digits)).widened(last_place(digits) / 2)
    page.claim("result", f"{name} = {tex}", place, symbol(name), with_unit(value, unit))
    for digits, part in sizes:
        step = last_place(digits)
        size = Value(float(digits) - step / 4).widened(step * 3 / 4)
        size_name = f"U({name})" if is_expanded else indexed(f"Δ{name}", part)
        page.claim("result", f"{name} = {tex}", place, symbol(size_name), _size(size, unit))


def read_reference(page, name, tex, place):
    digits, sizes, unit = _split(tex)
    name = indexed(name, "Lit")
    page.state(name, with_unit(Value(float(digits)), unit), place)
    for digits, _ in sizes:
        page.state(f"Δ{name}", _size(Value(float(digits)), unit), place)
