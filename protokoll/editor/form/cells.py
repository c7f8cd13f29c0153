"""A list of numbers as the rows of a grid, and back. The digits stay as they were typed."""

import math
import re
from decimal import Decimal
from typing import Any

from protokoll.basics.numerals import DIGITS
from protokoll.basics.units import ONE, Unit
from protokoll.datafiles import DataColumn
from protokoll.definition.documents.document import Place
from protokoll.definition.instruments.weights import entries_with_sums
from protokoll.definition.quantities.records import comma_shift, entries_of, split_labels, with_all_digits

Rows = list[list[str]]
"""A row has one cell, or one for each repeat."""

_GAP = "-"
_BARE_NUMBER = re.compile(rf"[+-]?{DIGITS}(?<![.,])(?:[eE][+-]?[0-9]+)?")


def rows_of(place: Place) -> Rows | None:
    """Split typed numbers into rows. Return None if a row is more than a grid can hold, such as a file."""
    given = place.content or []
    if isinstance(given, str) and place.path[-1] == "labels":
        return [[label] for label in split_labels(given)]
    split = entries_with_sums if isinstance(given, str) and re.search(r"\+ |[×*]", given) else entries_of
    rows = [_cells_of(entry) for entry, _ in split(given, place)]
    if not all(isinstance(cell, str) for row in rows for cell in row):
        return None
    if rows and not any(rows[-1]):
        # The grid drops empty rows at its end, which would shorten the series.
        rows[-1] = [_GAP]
    return rows


def _cells_of(entry: Any) -> list[Any]:
    cells = entry if isinstance(entry, list) else [entry]
    return ["" if cell is None else cell for cell in cells]


def rows_of_file(column: DataColumn, unit: Unit | None, count: int, decimal_mark: str) -> Rows:
    """Return a column's first rows, in `unit` if that only moves the comma. Else each cell has its unit."""
    shift = _decimal_shift(column.unit, unit)
    suffix = f" {column.unit}" if shift is None else ""
    rows = []
    for row, value in enumerate(column.values[:count]):
        typed = column.typed(row)
        if typed is None:
            rows.append([_GAP])
            continue
        cell = _digits(with_all_digits(typed, value).scaleb(shift or 0))
        if column.stat is not None and not math.isnan(column.stat[row]):
            cell = f"{cell} ± {_digits(Decimal(f'{column.stat[row]:.13g}').scaleb(shift or 0))}"
            cell = f"({cell})" if suffix else cell
        rows.append([cell.replace(".", decimal_mark) + suffix])
    return rows


def _decimal_shift(file_unit: Unit | None, wanted: Unit | None) -> int | None:
    """Return by how many places a conversion moves the comma, or None if it does more than that."""
    if file_unit is None or file_unit == (wanted or ONE):
        return 0
    if wanted is None or file_unit.dimension != wanted.dimension or file_unit.offset_to(wanted):
        return None
    return comma_shift(file_unit.factor_to(wanted))


def _digits(number: Decimal) -> str:
    is_moderate = number.adjusted() > -7 and int(number.as_tuple().exponent) <= 0
    return f"{number:f}" if is_moderate else f"{number:e}"


def content_from_rows(rows: Rows, old: Any, key: str) -> str | list[Any] | None:
    """Return what replaces `old` under `key`. A list stays a list, and a text stays a text if it can."""
    rows = [_without_empty_end([cell.strip() for cell in row]) for row in rows]
    while rows and not rows[-1]:
        rows.pop()
    if not rows:
        return None
    items = [_item(row, "" if key == "labels" else _GAP) for row in rows]
    if isinstance(old, list) and not (_is_mostly_quoted(old) and _fit_in_one_text(items, key)):
        for index, (row, item) in enumerate(zip(rows, old, strict=False)):
            if row == _without_empty_end(_cells_of(item)):
                items[index] = item
        return items
    if _fit_in_one_text(items, key):
        return ("; " if isinstance(old, str) and ";" in old else " ").join(items)
    return items


def _is_mostly_quoted(items: list[Any]) -> bool:
    """Recognise a list that the form made from a text with decimal commas, for a half-typed cell."""
    return 2 * sum(isinstance(item, str) and "," in item for item in items) > len(items)


def _fit_in_one_text(items: list[Any], key: str) -> bool:
    """Tell whether the cells are bare numbers. In one text, a unit could be taken for a neighbour's."""
    are_bare = all(isinstance(item, str) and (item == _GAP or _BARE_NUMBER.fullmatch(item)) for item in items)
    return are_bare and key in ("readings", "values")


def _item(row: list[str], gap: str) -> Any:
    cells = [cell or gap for cell in row] or [gap]
    return cells if len(cells) > 1 else cells[0]


def _without_empty_end(cells: list[str]) -> list[str]:
    while cells and not cells[-1]:
        cells = cells[:-1]
    return cells
