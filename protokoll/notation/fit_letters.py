"""The letters in the description of a fit, such as r for a residual, chosen to differ from all quantities.

Unlike `Notation.letter`, these avoid the symbols of all parts, and so mean the same throughout a report.
"""

from functools import lru_cache
from itertools import product

from protokoll.notation.estimates import Notation
from protokoll.notation.letters import LETTERS, Role, look_of
from protokoll.notation.symbols import indexed


def fit_letter(notation: Notation, role: Role) -> str:
    """Return the first free letter for this role. If all are taken, the usual one gets the fit's index."""
    free = (letter for letter in LETTERS[role] if look_of(letter) not in _taken_looks(notation))
    return next(free, with_fit_index(notation, LETTERS[role][0]))


def with_fit_index(notation: Notation, symbol: str) -> str:
    """Add the index to a symbol that marks it as belonging to the fit."""
    return indexed(symbol, rf"\mathrm{{{notation.wording['index.fit']}}}")


def sum_letter(notation: Notation, letter: str, indices: tuple[str, ...]) -> str:
    """Return the letter for a line's sums A₁₁ … C₂. It is calligraphic if, say, a capacitor is called C₂."""
    return rf"\mathcal{{{letter}}}" if _is_any_taken(notation, (letter,), indices) else letter


def corner_indices(notation: Notation, symbols: tuple[str, ...]) -> tuple[str, str]:
    """Return the indices for the two ends of a slope triangle, on axes with these symbols.

    They are A and B, or else P and Q. Digits would be read as the numbers of rows.
    """
    usual = r"\mathrm{A}", r"\mathrm{B}"
    return (r"\mathrm{P}", r"\mathrm{Q}") if _is_any_taken(notation, symbols, usual) else usual


def _is_any_taken(notation: Notation, symbols: tuple[str, ...], indices: tuple[str, ...]) -> bool:
    looks = (look_of(indexed(symbol, index)) for symbol, index in product(symbols, indices))
    return not _taken_looks(notation).isdisjoint(looks)


@lru_cache(maxsize=4)
def _taken_looks(notation: Notation) -> frozenset[str]:
    """Return the looks of the symbols of all parts, and that of the weights' letter."""
    unindexed = notation.seen_from(None)
    symbols = [unindexed.symbol(name) for name, named in notation.named.items() if not named.is_unnamed]
    return frozenset(map(look_of, [*symbols, notation.wording["symbol.weight"]]))
