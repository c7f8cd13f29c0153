"""The letters that the account of a fit brings along. Each gives way to a quantity that has it."""

from functools import lru_cache

from protokoll.notation.estimates import Notation
from protokoll.notation.letters import LETTERS, Role, look_of
from protokoll.notation.symbols import indexed


def fit_letter(notation: Notation, role: Role) -> str:
    """The usual letter, or else a spare one, or else the usual one with an index."""
    free = (letter for letter in LETTERS[role] if look_of(letter) not in _taken(notation))
    return next(free, fitted(notation, LETTERS[role][0]))


def fitted(notation: Notation, symbol: str) -> str:
    """With the index that marks what belongs to the fit."""
    return indexed(symbol, rf"\mathrm{{{notation.wording['index.fit']}}}")


def sum_letter(notation: Notation, letter: str, indices: tuple[str, ...]) -> str:
    """For the sums A₁₁ … C₂ of a line, which capacitors or areas may share a symbol with."""
    is_taken = any(look_of(indexed(letter, index)) in _taken(notation) for index in indices)
    return rf"\mathcal{{{letter}}}" if is_taken else letter


def corner_indices(notation: Notation, symbols: tuple[str, ...]) -> tuple[str, str]:
    """For the two corners of a slope triangle, on axes with these symbols. Digits would mean rows."""
    usual = r"\mathrm{A}", r"\mathrm{B}"
    is_taken = any(
        look_of(indexed(symbol, index)) in _taken(notation) for symbol in symbols for index in usual
    )
    return (r"\mathrm{P}", r"\mathrm{Q}") if is_taken else usual


@lru_cache(maxsize=4)
def _taken(notation: Notation) -> frozenset[str]:
    """Those of all parts, so that a letter has one meaning throughout the report."""
    plain = notation.seen_from(None)
    symbols = [plain.symbol(name) for name, item in notation.named.items() if not item.is_unnamed]
    return frozenset(map(look_of, [*symbols, notation.wording["symbol.weight"]]))
