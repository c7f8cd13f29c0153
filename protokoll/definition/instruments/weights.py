"""A mass that is made up of weights, as in `200 g + 2 × 20 g`. Its limit is the sum of the pieces' limits."""

import re
from collections.abc import Sequence
from dataclasses import replace
from decimal import Decimal
from typing import Any

import numpy as np

from protokoll.basics.arrays import floats
from protokoll.basics.numerals import PLUS_MINUS
from protokoll.basics.problems import Refusal, quoted
from protokoll.basics.units import Unit
from protokoll.definition.documents.document import Place
from protokoll.definition.instruments.catalogue import CatalogueRule, rule_for
from protokoll.definition.model import Limit, Record, Terms
from protokoll.definition.quantities.amounts import Amount, parse_terms, parse_value
from protokoll.definition.quantities.records import convert_number, entries_of, read_typed_record
from protokoll.definition.quantities.uncertainties import ReadingScale

_PLUS = re.compile(r"(?<=[\w)])(?<![\d.][eE])\s*\+(?![-/])\s*")
_TIMES = re.compile(r"(?<![\d.,])([1-9]\d?)\s*[×x*·]\s*(?!10\s*(?:\^|\*\*|[⁻⁰¹²³⁴-⁹]))(?=[\d.,])")
_BRACKETED = re.compile(r"^\(([^()]*)\)\s*(\w*)$")
_MOST_PIECES = 200


def parse_pieces(text: Any, unit: Unit | None) -> Terms:
    """Returns the pieces of a sum, or none if the text is no sum. `unit` is the quantity's, if stated."""
    if not isinstance(text, str) or not _is_sum(text):
        return ()
    if PLUS_MINUS.search(text):
        raise Refusal(f"{quoted(text)} is a sum with an uncertainty", "Give that under 'stat'.")
    pieces: list[Amount] = []
    for term in _PLUS.split(_BRACKETED.sub(r"\1 \2", text.strip())):
        count = _TIMES.match(term)
        if count:
            pieces += [parse_value(term[count.end() :])] * int(count[1])
        else:
            pieces.append(parse_value(term))
    if len(pieces) > _MOST_PIECES or any(piece.number <= 0 for piece in pieces):
        raise Refusal(f"{quoted(text)} is no sum of weights", f"Add up to {_MOST_PIECES} positive masses.")
    units = {stated for stated in (unit, *(piece.unit for piece in pieces)) if stated is not None}
    if len(units) > 1 and any(piece.unit is None for piece in pieces):
        raise Refusal(f"not every piece of {quoted(text)} has a unit", "Write it after each.")
    return _with_unit(pieces, next(iter(units), None))


def _with_unit(pieces: Sequence[Amount], unit: Unit | None) -> Terms:
    """Returns the pieces with this unit for each that has none."""
    return tuple(replace(piece, unit=unit) if piece.unit is None else piece for piece in pieces)


def _is_sum(text: str) -> bool:
    value = PLUS_MINUS.split(text)[0].strip()
    return bool(_PLUS.search(value) or _TIMES.match(value))


def entries_with_sums(given: str | list[Any], place: Place) -> list[tuple[Any, Place]]:
    """Splits a list like `entries_of`, but a space beside + or × starts no new entry."""
    if isinstance(given, str):
        given = _TIMES.sub(r"\1×", _PLUS.sub(" + ", given))
    return entries_of(given, place)


def refuse_sums(entries: Sequence[tuple[Any, Place]], unit: Unit | None) -> None:
    """Refuses a sum of masses without a set of weights, since a limit could mean each piece or all."""
    for entry, place in entries:
        if not isinstance(entry, str) or "+" not in entry:
            continue
        try:
            pieces = parse_pieces(entry, unit)
        except Refusal:
            continue  # Reading the entry reports it.
        if pieces and all(piece.unit is not None and piece.unit.is_like("kg") for piece in pieces):
            remedy = (
                "Name an instrument with 'catalog: handelsgewicht' or 'catalog: feingewicht', "
                "or write the total."
            )
            raise place.error(f"{quoted(entry)} is a sum, but the instrument is no set of weights", remedy)


def read_weighed_record(
    entries: Sequence[tuple[Any, Place]], unit: Unit | None, *, is_single: bool
) -> tuple[Record, Unit]:
    """Returns the record and its unit like `read_typed_record`, but an entry may be a sum of pieces."""
    sums: list[Terms] = []
    totals: list[tuple[Any, Place]] = []
    for entry, place in entries:
        with place.locate_errors():
            if isinstance(entry, list) and any(parse_pieces(text, unit) for text in entry):
                raise Refusal("a row of repeats cannot hold sums", "Write one sum a row.")
            pieces = parse_pieces(entry, unit)
            sums.append(pieces)
            totals.append(((_total(pieces, unit),) if pieces else entry, place))
    record, unit = read_typed_record(totals, unit, is_difference=False, is_single=is_single)
    if any(sums):
        record = replace(record, pieces=tuple(_with_unit(row, unit) for row in sums))
    return record, unit


def _total(pieces: Terms, unit: Unit | None) -> Amount:
    """Returns the sum in this unit, or else in that of the first piece."""
    unit = pieces[0].unit if unit is None else unit
    total = Decimal(0)
    for piece in pieces:
        if piece.unit is None or unit is None:
            total += piece.number
        else:
            total += convert_number(piece.number, piece.unit.factor_to(unit), exact=True).normalize()
    return Amount(total, unit)


def pieces_in(record: Record, row: int, unit: Unit) -> Terms:
    """Returns the weights that make up a row.

    A number that is no sum is one piece; a gap and zero have none.
    """
    number = float(record.numbers.flat[row])
    if np.isnan(number) or not number:
        return ()
    if record.pieces and record.pieces[row]:
        return record.pieces[row]
    return (Amount(Decimal(f"{number:.12g}"), unit),)


def limit_of_pieces(rules: list[CatalogueRule], record: Record, scale: ReadingScale) -> Limit:
    """Returns each row's limit as the sum of its pieces' limits. Repeats get the mean of their sums.

    Raises `Refusal` for a piece that the set does not have.
    """
    if not scale.unit:
        raise Refusal("weights need a unit", "Write it after the numbers, or add 'unit: g'.")
    tolerances: dict[Amount, Terms] = {}
    limits: dict[Amount, tuple[float, float]] = {}
    # Each row's limit and its relative part; gaps stay gaps.
    sums = np.zeros(2) * np.abs(record.numbers).reshape(-1, 1)
    for row in range(record.numbers.size):
        pieces = pieces_in(record, row, scale.unit)
        for piece in pieces:
            if piece in tolerances:
                continue
            of_piece = replace(scale, reading=floats(piece.difference_in(scale.unit)))
            rule = rule_for(rules, replace(of_piece, range=None, division=None))
            if rule is None:
                raise _no_piece(piece, rules, row if record.numbers.ndim else None)
            terms = tolerances[piece] = parse_terms(rule.limit)
            limits[piece] = float(of_piece.total(terms)), float(of_piece.relative_part(terms))
        if pieces:
            sums[row] = np.sum([limits[piece] for piece in pieces], axis=0)
    half_width, relative = sums.T if scale.reading.ndim else np.nanmean(sums, axis=0)
    return Limit(floats(half_width), (), np.nan_to_num(floats(relative)), tolerances)


def listed_tolerances(rules: list[CatalogueRule]) -> dict[Amount, Terms]:
    """Returns the limit of each piece that the rules name."""
    return {parse_value(text): parse_terms(rule.limit) for rule in rules for text in rule.readings}


def _no_piece(piece: Amount, rules: list[CatalogueRule], row: int | None) -> Refusal:
    mass = f"{piece.number:f} {piece.unit or ''}".strip()
    where = "" if row is None else f" in row {row + 1}"
    known = ", ".join(text for rule in rules for text in rule.readings)
    remedy = "Write the pieces that were used, as in 200 g + 50 g + 2 g, or give the instrument a 'limit'."
    return Refusal(
        f"{mass}{where} is no single piece of this set of weights",
        f"{remedy} The set has {known}." if known else remedy,
    )
