"""Means, sums and other calculations that touch a table but are not its data."""

import re

from protokoll.basics.problems import quoted
from protokoll.datafiles.tables.table import Remark, Table
from protokoll.datafiles.text.cells import EMPTY, NUMERIC, TEXT, kind_at
from protokoll.datafiles.text.grid import Grid, picked

_MOST_REMARKS = 100
_MOST_TEXT_COLUMNS = 3
_SUMMARY = re.compile(
    r"\W*(?:(?:mittelwerte?|mittl|mw|durchschnitt|summen?|median|varianz|mean|average|avg|sum|variance"
    r"|standard ?(?:abw|dev|fehler|err)\w*|st(?:d|abw|dabw|d?dev)\w*)\b|[Ø⌀∅Σ∑](?!\W*\d)|\w[\u0304\u0305])",
    re.IGNORECASE,
)
# These may also label a row of data, as "mittel" does between "klein" and "groß".
_SUMMARY_AT_THE_END = re.compile(
    r"\W*(?:mittel|gesamt|total|ergebnis|result|sigma|σ|fehler|error|abweichung|unsicherheit|steigung|slope)\b",
    re.IGNORECASE,
)


def names_summary(grid: Grid, row: int) -> bool:
    return TEXT in grid.patterns[row] and any(map(_SUMMARY.match, grid.cells(row)))


def is_summary_heading(cell: str) -> bool:
    return bool(_SUMMARY.match(cell) or _SUMMARY_AT_THE_END.match(cell))


def drop_summaries(table: Table) -> None:
    grid, lead = table.grid, table.profile.key[0]
    suspects = {pattern for pattern in set(picked(grid.patterns, table.rows)) if TEXT in pattern}
    if not suspects:
        return
    dropped = set()
    if _has_summary_word(table, suspects):
        dropped = {row for row in table.rows if grid.patterns[row] in suspects and _is_summary(table, row)}
    end = len(table.rows)
    # Below the last ordinary row, a label of any wording starts the calculations.
    for position in reversed(range(1, len(table.rows))):
        row = table.rows[position]
        if row in dropped or _has_label(table, row):
            end = position
        elif kind_at(grid.patterns[row], lead) != EMPTY:
            break
    dropped.update(table.rows[end:])
    if len(dropped) == len(table.rows):
        return
    for row in sorted(dropped)[:_MOST_REMARKS]:
        doubt = f"Skipped {quoted(grid.text(row))}, which is taken for a calculation"
        table.remarks.append(Remark(row, doubt, "data.calculated", grid.text(row)))
    table.rows = [row for row in table.rows if row not in dropped]


def _has_summary_word(table: Table, patterns: set[str]) -> bool:
    """A quick look at the rows with these patterns, since most labels of a long table repeat."""
    rows = [row for row in table.rows if table.grid.patterns[row] in patterns]
    indices = {index for pattern in patterns for index, kind in enumerate(pattern) if kind == TEXT}
    if len(indices) > _MOST_TEXT_COLUMNS:
        return True
    return any(_SUMMARY.match(cell) for index in indices for cell in set(table.grid.column(index, rows)))


def _is_summary(table: Table, row: int) -> bool:
    """A remark to the right of a complete row does not make it a summary."""
    key = table.profile.key
    complete = all(kind_at(table.grid.patterns[row], index) in NUMERIC for index in key)
    return any(map(_SUMMARY.match, table.grid.cells(row)[: key[0] if complete else key[-1] + 2]))


def _has_label(table: Table, row: int) -> bool:
    """Whether the row starts with text where the table's first row does not."""
    grid, key = table.grid, table.profile.key
    pattern, first = grid.patterns[row], grid.patterns[table.rows[0]]
    if len(table.profile.filled) == 1:
        return False
    if TEXT in pattern[: key[0]]:
        is_unusual = TEXT not in first[: key[0]] and not table.profile.labelled
        if is_unusual or any(map(_SUMMARY_AT_THE_END.match, grid.cells(row)[: key[0]])):
            return True
    return "".join(kind_at(pattern, index) for index in key).lstrip(EMPTY).startswith(TEXT)
