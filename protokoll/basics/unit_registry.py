"""What Pint knows of a unit. Its answers are kept in the cache, since importing it is slow."""

from collections.abc import Callable
from fractions import Fraction
from functools import cache
from typing import Any

from protokoll.basics.cache import cached, source_stamp
from protokoll.basics.resources import DATA

Powers = tuple[tuple[str, Fraction], ...]
"""Unit symbols or base dimensions, each with its exponent."""

# "ft" is no femtotonne and "ha" no hectoyear.
_WITHOUT_PREFIX = {"tonne", "dalton", "year", "day", "hour", "minute", "turn", "inch", "percent", "celsius"}


@cache
def known_names() -> frozenset[str]:
    """Return all names and symbols that `data/units.txt` defines, without prefixed forms."""
    return frozenset(_cached_answer("names", lambda: list(_registry())))


@cache
def symbol_for(word: str) -> str | None:
    """Return the standard symbol for a word, such as "s" for "Sekunden", or None if it is no unit."""
    symbol: str | None = _cached_answer(f"symbol {word}", lambda: _find_symbol(word))
    return symbol


@cache
def meaning_of(symbol: str) -> tuple[float, Powers]:
    """Return the size of a symbol's unit in the coherent SI unit, and its dimension."""
    scale, dimension = _cached_answer(f"meaning {symbol}", lambda: _find_meaning(symbol))
    return scale, tuple((base, Fraction(power)) for base, power in dimension)


def _cached_answer(question: str, ask: Callable[[], Any]) -> Any:
    stamp = source_stamp("pint", __file__, DATA / "units.txt")
    return cached(f"{stamp} {question}", ask)


@cache
def _registry() -> Any:
    import pint

    return pint.UnitRegistry(str(DATA / "units.txt"))


def _find_symbol(word: str) -> str | None:
    # Case decides between milli and mega, so it is only ignored in words that are spelled out.
    is_plural = len(word) > 4 and word.lower().removesuffix("s") in known_names()
    is_spelled_out = len(word) > 6 or (len(word) > 2 and word.lower() in known_names()) or is_plural
    name = _pint_name(word)
    if not name and is_spelled_out:
        name = _pint_name(word.lower())
    return None if name is None else str(_registry().get_symbol(name))


def _find_meaning(symbol: str) -> tuple[float, list[tuple[str, str]]]:
    name = _pint_name(symbol)
    dimension = {base: Fraction(power) for base, power in _registry().get_dimensionality(name).items()}
    # The registry's root unit of mass is the gram.
    scale = _registry().get_root_units(name)[0] / 1000.0 ** dimension.get("[mass]", 0)
    return float(scale), [(base, str(power)) for base, power in dimension.items()]


def _pint_name(word: str) -> str | None:
    """The registry's full name for a word, such as "millimeter" for "mm", or None."""
    if word in known_names():
        return str(_registry().get_name(word))
    candidates = _registry().parse_unit_name(word)
    # Pint drops a plural s from anything, which would make "Hs" henry.
    singulars = _registry().parse_unit_name(word[:-1]) if word.endswith("s") and len(word) < 5 else ()
    names = [
        (prefix, name)
        for prefix, name, suffix in candidates
        if (prefix, name, suffix) not in singulars and not (prefix and name in _WITHOUT_PREFIX)
    ]
    return "".join(min(names)) if names else None
