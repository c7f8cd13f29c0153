"""What both versions of CASSY Lab share: Greek letters, and a time that is stored in seconds."""

import re
from collections.abc import Sequence
from dataclasses import replace
from decimal import Decimal

from protokoll.datafiles.formats.common.channels import named_channel, tidy_name
from protokoll.datafiles.formats.common.recording import Channel

# The Symbol font, with the usual theta and phi in place of their variants.
_GREEK = str.maketrans(
    "abcdefghijklmnopqrstuvwxyzABCDEFGHIJKLMNOPQRSTUVWXYZ",
    "αβχδεφγηιφκλμνοπθρστυϖωξψζΑΒΧΔΕΦΓΗΙϑΚΛΜΝΟΠΘΡΣΤΥςΩΞΨΖ",
)
_MARKED_LETTER = re.compile(r"&([A-Za-z])")
_PLACES = {"ms": 3, "μs": 6, "µs": 6, "ns": 9}
_NUMBER = re.compile(r"-?\d{1,30}(?:\.\d{1,30})?(?:[eE][+-]?\d{1,2})?")
_SAME_QUANTITIES = (
    ("Zeit", "Time"),
    ("Frequenz", "Frequency"),
    ("Spannung", "Voltage"),
    ("Stromstärke", "Strom", "Current"),
    ("Temperatur", "Temperature"),
)


def cassy_channel(quantity: str, symbol: str, unit: str, cells: Sequence[str]) -> Channel:
    """Return a channel that answers to every part of its heading in CASSY's text export."""
    quantity, symbol, unit = tidy_name(quantity), tidy_name(symbol), tidy_name(unit)
    names = [symbol, symbol.replace("&", ""), with_greek(symbol), quantity, f"{quantity} {symbol}"]
    for synonyms in _SAME_QUANTITIES:
        if quantity in synonyms:
            names += synonyms
    channel = named_channel(names, cells, with_greek(unit))
    headings = [f'"{quantity}" {symbol}']
    if unit:
        headings = [f"{symbol} / {unit}", f'"{quantity}" {symbol} / {unit}']
    return replace(channel, aliases=(*channel.aliases, *headings))


def time_channel(quantity: str, symbol: str, unit: str, seconds: Sequence[str]) -> Channel:
    """Return a channel for times stored in seconds.

    It is in the displayed unit if only the decimal point moves. Minutes would have to be rounded.
    """
    places = _PLACES.get(with_greek(unit.strip()))
    if places is None:
        displayed = cassy_channel(quantity, symbol, unit, seconds)
        return replace(displayed, unit="s", aliases=(f"{symbol} / s", *displayed.aliases))
    return cassy_channel(quantity, symbol, unit, [_move_point(cell, places) for cell in seconds])


def with_greek(text: str) -> str:
    """Replace CASSY's codes for Greek letters: `k&W` gives `kΩ`."""
    return _MARKED_LETTER.sub(lambda marked: marked[1].translate(_GREEK), text)


def _move_point(cell: str, places: int) -> str:
    if _NUMBER.fullmatch(cell):
        return f"{Decimal(cell).scaleb(places):f}"
    # With its unit, any other number is still converted, and anything else is reported.
    return f"{cell} s" if cell else ""
