"""Leaving out means, sums and other calculations that touch a table but are not its data."""

import re

from protokoll.basics.problems import quoted
from protokoll.datafiles.notices import DataNotice
from protokoll.datafiles.tables.table import DataTable
from protokoll.datafiles.text.cells import EMPTY, NUMERIC, TEXT, kind_at
from protokoll.datafiles.text.grid import Grid, pick_rows

_MOST_NOTICES = 100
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


def is_summary_row(grid: Grid, row: int) -> bool:
    """Whether a cell of the row starts with a word like `Mittelwert` or `sum`."""
    return TEXT in grid.patterns[row] and any(map(_SUMMARY.match, grid.cells(row)))


def is_summary_heading(cell: str) -> bool:
    """Whether the cell may head a calculation. Words like `Fehler` and `total` count here too."""
    return bool(_SUMMARY.match(cell) or _SUMMARY_AT_THE_END.match(cell))


def drop_summaries(table: DataTable) -> None:
    """Remove the rows of calculations from the table, and add a notice for each."""
    grid, first_column = table.grid, table.profile.key_columns[0]
    suspects = {pattern for pattern in set(pick_rows(grid.patterns, table.rows)) if TEXT in pattern}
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
        elif kind_at(grid.patterns[row], first_column) != EMPTY:
            break
    dropped.update(table.rows[end:])
    if len(dropped) == len(table.rows):
        return
    for row in sorted(dropped)[:_MOST_NOTICES]:
        text = f"Skipped {quoted(grid.text(row))}, which is taken for a calculation"
        table.notices.append(DataNotice(row, text, "data.calculated", grid.text(row)))
    table.rows = [row for row in table.rows if row not in dropped]


def _has_summary_word(table: DataTable, patterns: set[str]) -> bool:
    """Whether rows with these patterns may name a summary. It is quick, since most labels repeat."""
    rows = [row for row in table.rows if table.grid.patterns[row] in patterns]
    indices = {index for pattern in patterns for index, kind in enumerate(pattern) if kind == TEXT}
    if len(indices) > _MOST_TEXT_COLUMNS:
        return True
    return any(_SUMMARY.match(cell) for index in indices for cell in set(table.grid.column(index, rows)))


def _is_summary(table: DataTable, row: int) -> bool:
    """Whether the row is labelled as a summary. A remark to the right of a complete row does not count."""
    key = table.profile.key_columns
    complete = all(kind_at(table.grid.patterns[row], index) in NUMERIC for index in key)
    end = key[0] if complete else key[-1] + 2
    return any(map(_SUMMARY.match, table.grid.cells(row)[:end]))


def _has_label(table: DataTable, row: int) -> bool:
    """Whether the row starts with text where the table's first row does not."""
    grid, key = table.grid, table.profile.key_columns
    pattern, first = grid.patterns[row], grid.patterns[table.rows[0]]
    if len(table.profile.filled_columns) == 1:
        return False
    if TEXT in pattern[: key[0]]:
        is_unusual = TEXT not in first[: key[0]] and not table.profile.is_labelled
        if is_unusual or any(map(_SUMMARY_AT_THE_END.match, grid.cells(row)[: key[0]])):
            return True
    return "".join(kind_at(pattern, index) for index in key).lstrip(EMPTY).startswith(TEXT)
